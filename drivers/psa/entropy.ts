import { Draw, drawRandom } from '../trng/internal';

/** Fresh bytes from the device's TRNG. */
export function randomBytes(length: number): Uint8Array {
  return length === 0 ? new Uint8Array() : drawRandom('PSA Crypto', Draw.of(length));
}
