import { bytesArgument, psaCall, requireInit } from '../keys/call';
import type { psa_status_t } from '../keys/values';
import { randomBytes } from './entropy';

/**
 * Fills a buffer with random bytes.
 * @param output - Gets them; written only on success.
 * @param output_size - How many, which may be any number. With 0, `output` may be null.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} before {@link psa_crypto_init};
 * {@link PSA_ERROR_INSUFFICIENT_ENTROPY} if the HSM's noise source raises an alarm; or
 * {@link psa_status_t | a common status}.
 */
export function psa_generate_random(output: Uint8Array | null, output_size: number): psa_status_t {
  const fn = 'psa_generate_random';
  const buffer = bytesArgument(fn, 'output', output, output_size);
  return psaCall(fn, () => {
    requireInit();
    const bytes = randomBytes(buffer.length);
    buffer.set(bytes);
    bytes.fill(0);
  });
}
