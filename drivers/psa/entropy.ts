// PSA's random bytes. The CC2652R's TRNG takes 5 ms for every 8, so it only seeds a CTR_DRBG that runs on the
// accelerator. The CC27xx's HSM has a DRBG of its own.
import { deviceLocal } from '../../hal/core/current';
import { Generator } from '../aesctrdrbg/generator';
import { forChip } from '../framework';
import { caller } from '../keys/call';
import { withSecret } from '../keys/secrets';
import { Draw } from '../trng/draw';
import { drawRandom } from '../trng/internal';
import { fillFromHsm } from './cc27xx/entropy';
import { psaAccelerator, backEnds, PIECE_BYTES } from './symmetric/accelerator';

const KEY_BYTES = 32;
/** How many requests one seed serves, as in Mbed TLS. */
const RESEED_INTERVAL = 10_000;

const source = deviceLocal(() => ({ generator: null as Generator | null, requestsLeft: 0 }));

function seeded(): Generator {
  const unit = psaAccelerator();
  const generator = new Generator(backEnds.cipher, unit.client, KEY_BYTES, RESEED_INTERVAL);
  const seed = drawRandom(caller(), Draw.of(generator.seedLength));
  withSecret(seed, () => unit.use(generator.reseed(caller(), seed, new Uint8Array())));
  return generator;
}

function fillFromGenerator(piece: Uint8Array): void {
  const state = source();
  if (state.generator === null || state.requestsLeft === 0) {
    state.generator?.uninstantiate();
    state.generator = seeded();
    state.requestsLeft = RESEED_INTERVAL;
  }
  const { generator, requestsLeft } = state;
  // A request that is aborted may have wiped the generator, so only success keeps it in use.
  state.requestsLeft = 0;
  psaAccelerator().use(generator.generate(caller(), piece));
  state.requestsLeft = requestsLeft - 1;
}

/** Fresh bytes, which the device's `seed` makes repeatable. */
export function randomBytes(length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  const fill = forChip({ CC2652R: fillFromGenerator, CC2745R10: fillFromHsm });
  for (let offset = 0; offset < length; offset += PIECE_BYTES) fill(bytes.subarray(offset, offset + PIECE_BYTES));
  return bytes;
}
