import { HsmResult } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { describeResult } from '../../accelerators/cc27xx/hsm-token';
import { caller } from '../../keys/call';
import { statusError } from '../../keys/errors';
import { PSA_ERROR_HARDWARE_FAILURE, PSA_ERROR_INSUFFICIENT_ENTROPY } from '../../keys/values';
import { DrawFailure } from '../../trng/cc27xx/TRNGLPF3HSM';
import { Draw } from '../../trng/draw';
import { drawRandom } from '../../trng/internal';

/** The HSM has a DRBG of its own. */
export function fillFromHsm(piece: Uint8Array): void {
  try {
    const drawn = drawRandom(caller(), Draw.of(piece.length));
    piece.set(drawn);
    drawn.fill(0);
  } catch (error) {
    if (!(error instanceof DrawFailure)) throw error;
    const status = error.result === HsmResult.NOISE_ALARM ? PSA_ERROR_INSUFFICIENT_ENTROPY : PSA_ERROR_HARDWARE_FAILURE;
    throw statusError(status, describeResult(error.result));
  }
}
