// Points and scalars between TI's byte formats and the accelerator's little-endian numbers. Every result is a copy.
import {
  ECCParams_CURVE_TYPE_MONTGOMERY,
  ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3,
  ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_GEN,
  type ECCParams_CurveParams,
} from './ECCParams';

/** An affine point, each coordinate of its curve's length. */
export interface Point {
  readonly x: Uint8Array;
  readonly y: Uint8Array;
}

/**
 * TI's two formats. `big`: a point is 0x04, x and y. `little`: it is x and y with no prefix, or x alone on a Montgomery
 * curve. Each number has the curve's length.
 */
export type ByteOrder = 'big' | 'little';

/** SEC 1's first byte of an uncompressed point. */
export const UNCOMPRESSED = 0x04;

export const isMontgomery = (curve: ECCParams_CurveParams): boolean =>
  curve.curveType === ECCParams_CURVE_TYPE_MONTGOMERY;

export const isWeierstrass = ({ curveType }: ECCParams_CurveParams): boolean =>
  curveType === ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3 || curveType === ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_GEN;

export const generatorOf = (curve: ECCParams_CurveParams): Point => ({ x: curve.generatorX, y: curve.generatorY });

export const isZero = (number: Uint8Array): boolean => number.every((byte) => byte === 0);

/** Turns a scalar or coordinate in this byte order into a little-endian number. */
export function decodeScalar(bytes: Uint8Array, order: ByteOrder): Uint8Array {
  const copy = new Uint8Array(bytes);
  return order === 'big' ? copy.reverse() : copy;
}

/** Turns a little-endian number into this byte order. */
export const encodeScalar = decodeScalar;

export function pointLength(curve: ECCParams_CurveParams, order: ByteOrder): number {
  if (order === 'big') return 2 * curve.length + 1;
  return isMontgomery(curve) ? curve.length : 2 * curve.length;
}

/** Names a point's format, for a message. */
export function describePoint(curve: ECCParams_CurveParams, order: ByteOrder): string {
  const [big, little] = isMontgomery(curve) ? ['0x04, X and zeros', 'X alone'] : ['0x04, X and Y', 'X and Y'];
  return `${pointLength(curve, order)} bytes (${order === 'big' ? big : little}, ${order}-endian)`;
}

/** Null if the length or the prefix is wrong. It does not check that the point is on the curve. */
export function decodePoint(curve: ECCParams_CurveParams, bytes: Uint8Array, order: ByteOrder): Point | null {
  const { length } = curve;
  if (bytes.length !== pointLength(curve, order) || (order === 'big' && bytes[0] !== UNCOMPRESSED)) return null;
  const body = order === 'big' ? bytes.subarray(1) : bytes;
  return {
    x: decodeScalar(body.subarray(0, length), order),
    y: isMontgomery(curve) ? new Uint8Array(length) : decodeScalar(body.subarray(length), order),
  };
}

export function encodePoint(curve: ECCParams_CurveParams, { x, y }: Point, order: ByteOrder): Uint8Array {
  const bytes = new Uint8Array(pointLength(curve, order));
  if (order === 'big') bytes[0] = UNCOMPRESSED;
  const body = order === 'big' ? bytes.subarray(1) : bytes;
  body.set(encodeScalar(x, order));
  if (!isMontgomery(curve)) body.set(encodeScalar(y, order), curve.length);
  return bytes;
}
