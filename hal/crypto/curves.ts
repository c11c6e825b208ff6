// Modular and curve arithmetic on any parameters that firmware gives, from @noble/curves.
import type * as Weierstrass from '@noble/curves/abstract/weierstrass';
import { bytesOf } from '../core/bytes';
import { curveUtils, ed25519, modular, weierstrass } from './libraries';

/** An affine point. */
export interface Point {
  readonly x: bigint;
  readonly y: bigint;
}

/** The curve `y^2 = x^3 + a x + b` over the integers modulo the prime `p`. */
export interface Curve {
  readonly p: bigint;
  readonly a: bigint;
  readonly b: bigint;
}

/**
 * A point; the point at infinity; or `degenerate`, if there is no group to compute in (a singular curve, or a modulus
 * that is not prime) or the sum passes through a point of order two, which the library's formulas do not cover.
 */
export type PointResult = Point | 'infinity' | 'degenerate';

/** Null if there is none. */
export function inverse(value: bigint, modulus: bigint): bigint | null {
  const { invert } = modular();
  try {
    return invert(value, modulus);
  } catch {
    return null;
  }
}

export function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  if (modulus === 1n) return 0n;
  // The library's fields stop at 16,384 bits, which is all of the accelerator's RAM.
  return modular().pow(base % modulus, exponent, modulus);
}

/** The `b` that puts a point on the curve with this `p` and `a`. */
export function coefficientThrough({ x, y }: Point, p: bigint, a: bigint): bigint {
  return modular().mod(y * y - x * x * x - a * x, p);
}

type Group = Weierstrass.WeierstrassPointCons<bigint>;

/** The library's point class, for the curve that was used last. It is a pure function of the curve. */
let lastGroup: { readonly curve: Curve; readonly group: Group } | undefined;

function groupOf(curve: Curve, member: Point): Group {
  const { p, a, b } = curve;
  if (lastGroup?.curve.p === p && lastGroup.curve.a === a && lastGroup.curve.b === b) return lastGroup.group;
  // The order is unknown, and serves only as a bound on scalars: this one is above any that the RAM can hold.
  const order = 2n ** 16_383n + 1n;
  const group = weierstrass().weierstrassN({ p, a, b, n: order, h: 1n, Gx: member.x, Gy: member.y });
  lastGroup = { curve, group };
  return group;
}

function compute(curve: Curve, member: Point, operation: (group: Group) => InstanceType<Group>): PointResult {
  weierstrass();
  try {
    const result = operation(groupOf(curve, member));
    return result.is0() ? 'infinity' : result.toAffine();
  } catch {
    return 'degenerate';
  }
}

/** The points must be on the curve, with coordinates below `p`. Equal points are doubled. */
export function addPoints(curve: Curve, first: Point, second: Point): PointResult {
  return compute(curve, first, (group) => group.fromAffine(first).add(group.fromAffine(second)));
}

/** The point must be on the curve, with coordinates below `p`. The scalar may be any size. */
export function multiplyPoint(curve: Curve, point: Point, scalar: bigint): PointResult {
  return compute(curve, point, (group) => group.fromAffine(point).multiplyUnsafe(scalar));
}

const CURVE25519 = { p: 2n ** 255n - 19n, a: 486_662n };

/** RFC 7748's function, which alone covers the points of small order. It takes only clamped scalars. */
function x25519(scalar: bigint, x: bigint): bigint {
  const { numberToBytesLE, bytesToNumberLE } = curveUtils();
  const { scalarMult } = ed25519().x25519;
  try {
    return bytesToNumberLE(scalarMult(numberToBytesLE(scalar, 32), numberToBytesLE(x, 32)));
  } catch {
    // The library rejects a result of 0.
    return 0n;
  }
}

/** The x of a multiple of the point at `x` on `B y^2 = x^3 + a x^2 + x`, for any `B`. Infinity gives 0. */
export function multiplyMontgomery(p: bigint, a: bigint, x: bigint, scalar: bigint): bigint | 'degenerate' {
  const clamped = scalar >> 254n === 1n && scalar % 8n === 0n;
  if (clamped && p === CURVE25519.p && a === CURVE25519.a) return x25519(scalar, x);
  if (x === 0n) return 0n;

  // Choosing B so that y is 1 serves the curve and its twist alike. RFC 9380, appendix D.2, maps it to Weierstrass form.
  const { mod } = modular();
  const B = mod(x * x * x + a * x * x + x, p);
  const [overB, third] = [inverse(B, p), inverse(3n, p)];
  if (overB === null || third === null) return 'degenerate';
  const point = { x: mod((x + a * third) * overB, p), y: overB };
  const mappedA = mod((3n - a * a) * third * overB * overB, p);
  const result = multiplyPoint({ p, a: mappedA, b: coefficientThrough(point, p, mappedA) }, point, scalar);
  if (result === 'degenerate') return result;
  return result === 'infinity' ? 0n : mod(result.x * B - a * third, p);
}

/** Whether 32 bytes encode a point of Ed25519's main subgroup, as every public key does. */
export function isEd25519Key(bytes: Uint8Array): boolean {
  const { Point: group } = ed25519().ed25519;
  try {
    const point = group.fromBytes(bytesOf(bytes));
    return !point.is0() && point.isTorsionFree();
  } catch {
    return false;
  }
}

export function ed25519PublicKey(privateKey: Uint8Array): Uint8Array {
  return ed25519().ed25519.getPublicKey(bytesOf(privateKey));
}

/** RFC 8032's verification, of a 64-byte signature under a 32-byte key. */
export function ed25519Verifies(key: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  return ed25519().ed25519.verify(bytesOf(signature), bytesOf(message), bytesOf(key), { zip215: false });
}
