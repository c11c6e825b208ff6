// Between Ed25519's encoded points and Wei25519, the same group in the only form that the accelerator can add in.
// Both ways pass through Curve25519's u = (1 + y) / (1 - y) and v = c u / x (RFC 7748, 4.1). Wei25519 is (u + A / 3, v).
import { fromHex } from '../../../hal/core/bytes';
import { ECCParams_Ed25519 } from '../../cryptoutils/ecc/ECCParams';
import { isZero, type Point } from '../../cryptoutils/ecc/points';
import * as pka from '../../ecc/cc26x2/pka-steps';
import type { Steps } from '../../framework';
import { KEY_FAULTS } from '../back-end';

const { prime, b: D } = ECCParams_Ed25519;

const constant = (hex: string): Uint8Array => fromHex(hex).reverse();

const ONE = constant('01');
const A_THIRD = constant('2aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaad2451');
/** The square root of -486664 that takes one base point to the other. */
const C = constant('70d9120b9f5ff9442d84f723fc03b0813a5e2c2eb482e57d3391fb5500ba81e7');
const ROOT_OF_MINUS_ONE = constant('2b8324804fc1df0b2b4d00993dfbd7a72f431806ad2fe478c4ee1b274a0ea0b0');
/** (p - 5) / 8. */
const ROOT_EXPONENT = constant('0ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffd');

const plus = (a: Uint8Array, b: Uint8Array): Steps<Uint8Array> => pka.addMod(a, b, prime);
const minus = (a: Uint8Array, b: Uint8Array): Steps<Uint8Array> => pka.subtractMod(a, b, prime);
const times = (a: Uint8Array, b: Uint8Array): Steps<Uint8Array> => pka.multiplyMod(a, b, prime);

function* over(a: Uint8Array, b: Uint8Array): Steps<Uint8Array> {
  return yield* times(a, yield* pka.invertMod(b, prime));
}

const parityOf = (number: Uint8Array): number => (number[0] ?? 0) & 1;

/** A square root of u / v, if there is one (RFC 8032, 5.1.3). */
function* rootOfRatio(u: Uint8Array, v: Uint8Array): Steps<Uint8Array | null> {
  const candidate = yield* times(u, yield* pka.powerMod(yield* times(u, v), ROOT_EXPONENT, prime));
  const check = yield* times(v, yield* times(candidate, candidate));
  if ((yield* pka.compare(check, u)) === 0) return candidate;
  return isZero(yield* plus(check, u)) ? yield* times(candidate, ROOT_OF_MINUS_ONE) : null;
}

/** The negative of the point that a public key encodes, which is what verification adds; or why it is no key. */
export function* decodeNegated(key: Uint8Array): Steps<Point | string> {
  const top = key[31] ?? 0;
  const y = key.with(31, top & 0x7f);
  if ((yield* pka.compare(y, prime)) >= 0) return KEY_FAULTS.notBelowPrime;
  const ySquared = yield* times(y, y);
  const root = yield* rootOfRatio(yield* minus(ySquared, ONE), yield* plus(yield* times(D, ySquared), ONE));
  if (root === null) return KEY_FAULTS.offCurve;
  // The orders 1 and 2, the order 4, and the order 8, whose double has a y of 0.
  if (isZero(root) || isZero(y) || isZero(yield* plus(yield* times(root, root), ySquared))) {
    return KEY_FAULTS.smallOrder;
  }
  const x = parityOf(root) === top >> 7 ? yield* pka.subtract(prime, root) : root;
  const u = yield* over(yield* plus(y, ONE), yield* minus(ONE, y));
  return { x: yield* plus(u, A_THIRD), y: yield* over(yield* times(C, u), x) };
}

/** A point's 32 bytes. Null for infinity and for the point of order two, which the map leaves out. */
export function* encode(point: Point | null): Steps<Uint8Array | null> {
  if (point === null || isZero(point.y)) return null;
  const u = yield* minus(point.x, A_THIRD);
  const x = yield* over(yield* times(C, u), point.y);
  const y = yield* over(yield* minus(u, ONE), yield* plus(u, ONE));
  return y.with(31, (y[31] ?? 0) | (parityOf(x) << 7));
}
