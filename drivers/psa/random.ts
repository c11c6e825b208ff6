import { bytesArgument, psaCall, requireInit } from './call';
import { randomBytes } from './entropy';
import type { psa_status_t } from './values';

/**
 * Fills a buffer of any size with random bytes, from an AES-256 CTR_DRBG that the TRNG seeds. The first call waits for
 * that seed. On the CC27xx they come from the HSM's DRBG. {@link PSA_ERROR_BAD_STATE} before {@link psa_crypto_init}.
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
