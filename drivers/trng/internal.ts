// Random bytes for other drivers. They need no handle and no TRNG_init.
import { forChip } from '../framework';
import { drawFromQueue } from './cc26x2/random-request';
import { drawFromHsm } from './cc27xx/TRNGLPF3HSM';
import type { Draw } from './draw';

/** Spins until a draw is complete, and gives its bytes. Allowed in any context, on either chip. */
export function drawRandom(fn: string, draw: Draw): Uint8Array {
  return forChip({ CC2652R: drawFromQueue, CC2745R10: drawFromHsm })(fn, draw);
}
