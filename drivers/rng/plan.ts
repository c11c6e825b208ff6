// How random bytes become the bits, or the number in a range, that a call asks for.
import { checkBytes } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { CryptoUtils_limitOne, CryptoUtils_limitZero } from '../cryptoutils/CryptoUtils';
import { Draw } from '../trng/draw';

/** TI's driver draws every bit and starts again after a miss. With this many bits to spare, that takes minutes. */
const MAX_SPARE_BITS = 16;

export interface Plan {
  readonly draw: Draw;
  /** Turns the bytes of the finished draw into those for the caller. It may do so in place. */
  shape(drawn: Uint8Array): Uint8Array;
}

export interface Limits {
  readonly lower: Uint8Array | null;
  readonly upper: Uint8Array | null;
  readonly bigEndian: boolean;
}

export const bytesFor = (bits: number): number => Math.ceil(bits / 8);

/** `left + sign * right` in place, little-endian. True if it went below 0. */
function accumulate(left: Uint8Array, right: Uint8Array, sign: 1 | -1): boolean {
  let carry = 0;
  for (let place = 0; place < left.length; place++) {
    carry += (left[place] as number) + sign * (right[place] as number);
    left[place] = carry;
    carry >>= 8;
  }
  return carry < 0;
}

/** A limit as a little-endian number, with a byte to spare so that it can be `2^bits`, which it is cut down to. */
function readLimit(fn: string, name: string, limit: Uint8Array | null, bits: number, bigEndian: boolean): Uint8Array {
  const length = bytesFor(bits);
  const number = new Uint8Array(length + 1);
  if (limit === CryptoUtils_limitOne) number[0] = 1;
  else if (limit !== null && limit !== CryptoUtils_limitZero) {
    number.set(checkBytes(fn, name, limit, length).subarray(0, length));
    if (bigEndian) number.subarray(0, length).reverse();
  }
  if (limit === null || (number[bits >> 3] as number) >> (bits & 7) !== 0) number.fill(0)[bits >> 3] = 1 << (bits & 7);
  return number;
}

function warnIfNarrow(fn: string, span: Uint8Array, bits: number): void {
  const top = span.findLastIndex((byte) => byte !== 0);
  const spare = bits - (8 * top + 32 - Math.clz32(span[top] as number));
  if (spare < MAX_SPARE_BITS) return;
  machine().diagnose(
    'SDK_DIFFERENCE',
    `${fn}: the range is so narrow for ${bits} bits that TI's driver would need over 2^${spare} draws to hit it. Pass the bit length of the upper limit, or draw an offset and add it.`,
  );
}

/** Bits in the fewest bytes, with the spare ones at the top of the last byte cleared. */
export function planBits(bits: number): Plan {
  const last = bytesFor(bits) - 1;
  const shape = (drawn: Uint8Array): Uint8Array => {
    drawn[last] = (drawn[last] as number) & (0xff >> (-bits & 7));
    return drawn;
  };
  return { draw: Draw.of(last + 1), shape };
}

/** A uniform offset from the lower limit, so that the time does not depend on how narrow the range is. Null if empty. */
export function planRange(fn: string, { lower, upper, bigEndian }: Limits, bits: number): Plan | null {
  const least = readLimit(fn, 'lowerLimit', lower === null ? CryptoUtils_limitZero : lower, bits, bigEndian);
  const span = readLimit(fn, 'upperLimit', upper, bits, bigEndian);
  const draw = accumulate(span, least, -1) ? null : Draw.below(span, false);
  if (draw === null) return null;
  warnIfNarrow(fn, span, bits);
  const shape = (drawn: Uint8Array): Uint8Array => {
    accumulate(drawn, least, 1);
    const number = drawn.subarray(0, bytesFor(bits));
    return bigEndian ? number.reverse() : number;
  };
  return { draw, shape };
}
