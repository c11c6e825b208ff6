// Why a key or a signature was rejected. A hint comes from the simulator and is not firmware: it takes no virtual time,
// touches no register, and never decides a status. Each function gives a clause for `callFailed`, or null.
import { concat } from '../../hal/core/bytes';
import { machine } from '../../hal/core/current';
import * as maths from '../../hal/crypto/curves';
import { numberFromBigEndian, startsWithSignature, wrappingOf } from '../../hal/crypto/key-formats';
import type { ECCParams_CurveParams as Curve } from '../cryptoutils/ecc/ECCParams';
import {
  decodePoint,
  decodeScalar,
  describePoint,
  pointLength,
  isMontgomery,
  UNCOMPRESSED,
  type ByteOrder,
  type Point,
} from '../cryptoutils/ecc/points';
import { callFailed } from '../framework';

/** Why an operation failed, if the HSM would not take its token. */
export const HSM_REJECTED = 'the HSM rejected the operation. A stored key must not be destroyed while it is in use';

/** Gives a status that needs no explanation. There is a diagnostic only if there is a hint. */
export function withHint(fn: string, status: number, hint: string | null): number {
  return hint === null ? status : callFailed(fn, status, hint);
}

export const valueOf = (littleEndian: Uint8Array): bigint => numberFromBigEndian(littleEndian.toReversed());
export const equationOf = ({ prime, a, b }: Curve): maths.Curve => ({
  p: valueOf(prime),
  a: valueOf(a),
  b: valueOf(b),
});
export const affine = ({ x, y }: Point): maths.Point => ({ x: valueOf(x), y: valueOf(y) });

function isOnCurve(curve: Curve, encoded: Point | null): boolean {
  if (encoded === null || isMontgomery(curve)) return encoded !== null;
  const [{ p, a, b }, point] = [equationOf(curve), affine(encoded)];
  return point.x < p && point.y < p && maths.coefficientThrough(point, p, a) === b % p;
}

/** A hint for a key of any kind that is still in DER or PEM. */
export function hintForWrapping(name: string, bytes: Uint8Array, kind: 'public' | 'private'): string | null {
  const wrapping = wrappingOf(bytes);
  return wrapping && `${name} is ${wrapping}, and the driver takes raw bytes. Convert it with ${kind}KeyFromKeyObject`;
}

/** Why a private key does not have the curve's length; null if it does. */
export function privateKeyLengthFault(name: string, bytes: Uint8Array, length: number): string | null {
  if (bytes.length === length) return null;
  return hintForWrapping(name, bytes, 'private') ?? `${name} has ${bytes.length} bytes, and must have ${length}`;
}

/** Says what format a point with a wrong length or prefix must have. */
export function pointFormatFault(name: string, curve: Curve, length: number, order: ByteOrder): string {
  const found = length === pointLength(curve, order) ? 'does not start with 0x04' : `has ${length} bytes`;
  return `${name} ${found}, and must be ${describePoint(curve, order)}`;
}

/** A change that may fix an input: how to say it, and its result, which is null where it does not apply. */
type Fix = readonly [how: string, apply: (bytes: Uint8Array) => Uint8Array | null];

const PREFIX = Uint8Array.of(UNCOMPRESSED);
const UNCHANGED: Fix = ['', (bytes) => bytes];
const REVERSED: Fix = ['with all its bytes reversed', (bytes) => bytes.toReversed()];
const PREFIXES: readonly Fix[] = [
  UNCHANGED,
  ['with the 0x04 prefix in front', (bytes) => concat(PREFIX, bytes)],
  ['without its 0x04 prefix', (bytes) => (bytes[0] === UNCOMPRESSED ? bytes.subarray(1) : null)],
  ['with the 0x04 prefix as its first byte', (bytes) => concat(PREFIX, bytes.subarray(1))],
];

/** The fixes that act on the last two numbers of this length. */
function coordinateFixes(length: number): Fix[] {
  const rearranged = (how: string, arrange: (x: Uint8Array, y: Uint8Array) => Uint8Array[]): Fix => [
    how,
    (bytes) => {
      if (bytes.length < 2 * length) return null;
      const [x, y] = [bytes.subarray(-2 * length, -length), bytes.subarray(-length)];
      return concat(bytes.subarray(0, -2 * length), ...arrange(x, y));
    },
  ];
  return [
    UNCHANGED,
    rearranged('with the bytes of each coordinate reversed', (x, y) => [x.toReversed(), y.toReversed()]),
    rearranged('with the bytes of X and Y reversed as one', (x, y) => [y.toReversed(), x.toReversed()]),
    rearranged('with X and Y swapped', (x, y) => [y, x]),
  ];
}

/** The fewest fixes, at most one of each stage, that make the bytes valid. */
function fewestFixes(
  bytes: Uint8Array,
  stages: readonly (readonly Fix[])[],
  isValid: (bytes: Uint8Array) => boolean,
): string | null {
  let trials = [{ bytes, steps: [] as string[] }];
  for (const stage of stages) {
    trials = trials.flatMap((trial) =>
      stage.flatMap(([how, apply]) => {
        const fixed = apply(trial.bytes);
        return fixed === null ? [] : [{ bytes: fixed, steps: how === '' ? trial.steps : [...trial.steps, how] }];
      }),
    );
  }
  const best = trials.sort((a, b) => a.steps.length - b.steps.length).find((trial) => isValid(trial.bytes));
  return best === undefined || best.steps.length === 0 ? null : best.steps.join(', and then ');
}

/** A hint for a public key that is a string of `length` bytes, as Ed25519's is. `isValid` sees only that length. */
export function hintForRawKey(
  name: string,
  bytes: Uint8Array,
  length: number,
  isValid: (bytes: Uint8Array) => boolean,
): string | null {
  const wrapped = hintForWrapping(name, bytes, 'public');
  if (wrapped !== null || bytes.length > length + 1) return wrapped;
  const fixes = fewestFixes(bytes, [PREFIXES, [UNCHANGED, REVERSED]], (key) => key.length === length && isValid(key));
  return fixes && `${name} would be valid ${fixes}`;
}

/** A hint for a public key that was rejected as a point in this byte order. */
export function hintForPoint(name: string, curve: Curve, bytes: Uint8Array, order: ByteOrder): string | null {
  const { length } = curve;
  const wrapped = hintForWrapping(name, bytes, 'public');
  if (wrapped !== null || bytes.length > 2 * length + 1) return wrapped;
  // Any x is a key on a Montgomery curve, so trying other arrangements proves nothing.
  if (isMontgomery(curve)) return order === 'little' ? hintForRawKey(name, bytes, length, () => true) : null;
  if (bytes.length === length + 1 && (bytes[0] === 0x02 || bytes[0] === 0x03)) {
    return `${name} is a compressed point, and the driver needs Y too. Expand it with node:crypto's ECDH.convertKey`;
  }
  const stages = [[UNCHANGED, REVERSED], PREFIXES, coordinateFixes(length)];
  const fixes = fewestFixes(bytes, stages, (key) => isOnCurve(curve, decodePoint(curve, key, order)));
  return fixes && `${name} would be valid ${fixes}`;
}

/**
 * A hint for a private key that was rejected, for its length or for not being below the order. It is correct to draw random keys
 * until one is accepted. So there is no hint if a random key would often get it, as on a Brainpool curve.
 */
export function hintForScalar(name: string, curve: Curve, bytes: Uint8Array, order: ByteOrder): string | null {
  if (bytes.length !== curve.length) return hintForWrapping(name, bytes, 'private');
  const [reversed, limit] = [valueOf(decodeScalar(bytes, order).reverse()), valueOf(curve.order)];
  const shareInRange = Number((limit << 16n) >> BigInt(8 * curve.length)) / 2 ** 16;
  const byChance = shareInRange * (1 - shareInRange);
  if (reversed === 0n || reversed >= limit || byChance > 0.01) return null;
  return `${name} is read as ${order}-endian, and would be valid with its bytes reversed`;
}

/** Warns of a private key that is out of range, where TI's driver uses it without a check. */
export function warnOfScalar(fn: string, name: string, curve: Curve, scalar: Uint8Array): void {
  const [value, reversed, order] = [valueOf(scalar), numberFromBigEndian(scalar), valueOf(curve.order)];
  if (value > 0n && value < order) return;
  const fault = value === 0n ? 'is 0' : "is not below the curve's order, and acts as its remainder";
  const fix =
    value > 0n && reversed < order
      ? 'It would be valid with its bytes reversed'
      : 'Use a key from 1 to the order less 1';
  machine().diagnose('VALUE_TRUNCATED', `${fn}: ${name} ${fault}. ${fix}.`);
}

/** What ECDSA's verification is given, big-endian. `r` and `s` may be longer than the curve's length. */
export interface SignedHash {
  readonly hash: Uint8Array;
  readonly r: Uint8Array;
  readonly s: Uint8Array;
}

function verifies(curve: Curve, key: Point, signed: SignedHash): boolean {
  const [equation, n] = [equationOf(curve), valueOf(curve.order)];
  const [r, s] = [numberFromBigEndian(signed.r), numberFromBigEndian(signed.s)];
  const w = r > 0n && r < n && s < n ? maths.inverse(s, n) : null;
  if (w === null) return false;
  const generator = affine({ x: curve.generatorX, y: curve.generatorY });
  const first = maths.multiplyPoint(equation, generator, (numberFromBigEndian(signed.hash) * w) % n);
  const second = maths.multiplyPoint(equation, affine(key), (r * w) % n);
  if (typeof first === 'string' || typeof second === 'string') return false;
  const sum = maths.addPoints(equation, first, second);
  return typeof sum !== 'string' && sum.x % n === r;
}

/** The lengths of the SHA-1 and SHA-2 digests. */
const DIGEST_LENGTHS = [20, 28, 32, 48, 64];

/** A hint for an ECDSA signature that was rejected. */
export function hintForSignature(curve: Curve, key: Point, given: SignedHash): string | null {
  const { length } = curve;
  const [hash, r, s] = [given.hash.subarray(0, length), given.r.subarray(0, length), given.s.subarray(0, length)];
  if (startsWithSignature(given.r.length > length ? given.r : concat(r, s)) || startsWithSignature(concat(r, s))) {
    return 'the signature is DER, and the driver takes r and s as raw numbers. Convert it with signatureFromDer';
  }
  if (!isOnCurve(curve, key)) return null;

  const each = { r: r.toReversed(), s: s.toReversed() };
  const trials: [string, Partial<SignedHash>][] = [
    ['with the bytes of r and of s reversed', each],
    ['with the bytes of r, of s and of the hash reversed', { ...each, hash: hash.toReversed() }],
    ['with all its bytes reversed, r and s as one', { r: each.s, s: each.r }],
    ['with the bytes of the hash reversed', { hash: hash.toReversed() }],
    ['with r and s swapped', { r: s, s: r }],
  ];
  const used = hash.findLastIndex((byte) => byte !== 0) + 1;
  const digestLength = DIGEST_LENGTHS.find((candidate) => candidate >= used && candidate < length);
  if (digestLength !== undefined) {
    trials.push(['with the zeros that pad the hash before it, not after', { hash: hash.subarray(0, digestLength) }]);
  }
  const found = trials.find(([, change]) => verifies(curve, key, { hash, r, s, ...change }));
  return found ? `the signature would be valid ${found[0]}` : null;
}
