import { RANDOM_MAX_BYTES } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { warnOfF3 } from '../../cryptoutils/differences';

/** TI's driver keeps the place of the last, partial word in one byte. */
const PARTIAL_WORD_LIMIT = 256;

/** Reports a number of bytes that TI's driver for the HSM does not give. */
export function warnOfLength(fn: string, length: number): void {
  if (length > RANDOM_MAX_BYTES) {
    warnOfF3(
      fn,
      'returns RNG_STATUS_INVALID_INPUTS',
      `it gives at most ${RANDOM_MAX_BYTES} bytes a call. Ask for fewer`,
    );
  } else if (length > PARTIAL_WORD_LIMIT && length % 4 !== 0) {
    const reason = `above ${PARTIAL_WORD_LIMIT} bytes it fills only whole words. Ask for a multiple of 32 bits`;
    warnOfF3(fn, `leaves the last ${length % 4} of the ${length} bytes unwritten`, reason);
  }
}
