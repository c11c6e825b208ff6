// A driver's curves and points, as the key store knows them.
import { CryptoUtils_buffersMatch } from '../../cryptoutils/CryptoUtils';
import type { ECCParams_CurveParams } from '../../cryptoutils/ecc/ECCParams';
import { decodePoint, encodePoint, isMontgomery, isWeierstrass, type ByteOrder } from '../../cryptoutils/ecc/points';

/** Every number counts: a private key that could be used on a curve of the caller's own would not stay private. */
export function sameCurve(known: ECCParams_CurveParams, given: ECCParams_CurveParams): boolean {
  const { length } = known;
  if (length !== given.length || isWeierstrass(known) !== isWeierstrass(given)) return false;
  return (['prime', 'order', 'a', 'b', 'generatorX', 'generatorY'] as const).every((member) =>
    CryptoUtils_buffersMatch(known[member], given[member], length),
  );
}

export const storeOrder = (curve: ECCParams_CurveParams): ByteOrder => (isMontgomery(curve) ? 'little' : 'big');

/** Rewrites a valid point in another of TI's formats. */
export function reorder(curve: ECCParams_CurveParams, bytes: Uint8Array, from: ByteOrder, to: ByteOrder): Uint8Array {
  const point = from === to ? null : decodePoint(curve, bytes, from);
  return point === null ? bytes : encodePoint(curve, point, to);
}
