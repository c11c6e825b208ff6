// The curves, by PSA's family and size, and the form in which the store keeps their points.
import { numberFromBigEndian } from '../../hal/crypto/key-formats';
import { CryptoUtils_buffersMatch } from '../cryptoutils/CryptoUtils';
import { checkCurve } from '../cryptoutils/ecc/checks';
import * as params from '../cryptoutils/ecc/ECCParams';
import { decodePoint, encodePoint, isMontgomery, isWeierstrass, type ByteOrder } from '../cryptoutils/ecc/points';
import * as psa from './values';

type Params = params.ECCParams_CurveParams;

export interface Curve {
  readonly bits: number;
  readonly params: Params;
}

export interface Family {
  readonly curves: readonly Curve[];
  /** The sizes that PSA defines, and the chip has no curve for. */
  readonly absent: readonly number[];
}

/** The drivers' tables pad each number to whole words, and the back ends take them at the curve's length. */
const sized = (bits: number, table: Params): Curve => ({
  bits,
  params: checkCurve('PSA Crypto', 'curve', table),
});

export const FAMILIES: ReadonlyMap<number, Family> = new Map([
  [
    psa.PSA_ECC_FAMILY_SECP_R1,
    {
      curves: [
        sized(224, params.ECCParams_NISTP224),
        sized(256, params.ECCParams_NISTP256),
        sized(384, params.ECCParams_NISTP384),
        sized(521, params.ECCParams_NISTP521),
      ],
      absent: [192],
    },
  ],
  [
    psa.PSA_ECC_FAMILY_BRAINPOOL_P_R1,
    {
      curves: [
        sized(256, params.ECCParams_BrainpoolP256R1),
        sized(384, params.ECCParams_BrainpoolP384R1),
        sized(512, params.ECCParams_BrainpoolP512R1),
      ],
      absent: [160, 192, 224, 320],
    },
  ],
  [psa.PSA_ECC_FAMILY_MONTGOMERY, { curves: [sized(255, params.ECCParams_Curve25519)], absent: [448] }],
  [psa.PSA_ECC_FAMILY_TWISTED_EDWARDS, { curves: [sized(255, params.ECCParams_Ed25519)], absent: [448] }],
]);

/** Null unless that is a type and size of an elliptic-curve key. */
export function curveOf({ type, bits }: { readonly type: number; readonly bits: number }): Curve | null {
  if (!psa.PSA_KEY_TYPE_IS_ECC(type)) return null;
  return FAMILIES.get(psa.PSA_KEY_TYPE_ECC_GET_FAMILY(type))?.curves.find((curve) => curve.bits === bits) ?? null;
}

export const orderOf = (curve: Curve): bigint => numberFromBigEndian(curve.params.order.toReversed());

/** It compares every number. Using a private key on a curve that the caller made up would reveal the key. */
export function sameCurve(known: Params, given: Params): boolean {
  const { length } = known;
  if (length !== given.length || isWeierstrass(known) !== isWeierstrass(given)) return false;
  return (['prime', 'order', 'a', 'b', 'generatorX', 'generatorY'] as const).every((member) =>
    CryptoUtils_buffersMatch(known[member], given[member], length),
  );
}

export const storeOrder = (curve: Params): ByteOrder => (isMontgomery(curve) ? 'little' : 'big');

/** Rewrites a valid point in another of TI's formats. */
export function reorder(curve: Params, bytes: Uint8Array, from: ByteOrder, to: ByteOrder): Uint8Array {
  const point = from === to ? null : decodePoint(curve, bytes, from);
  return point === null ? bytes : encodePoint(curve, point, to);
}
