// The curves, by PSA's family and size.
import { numberFromBigEndian } from '../../hal/crypto/key-formats';
import { checkCurve } from '../cryptoutils/ecc/checks';
import * as params from '../cryptoutils/ecc/ECCParams';
import * as psa from './values';

export interface Curve {
  readonly bits: number;
  readonly params: params.ECCParams_CurveParams;
}

export interface Family {
  readonly curves: readonly Curve[];
  /** The sizes that PSA defines, and the chip has no curve for. */
  readonly absent: readonly number[];
}

/** The drivers' tables pad each number to whole words, and the back ends take them at the curve's length. */
const sized = (bits: number, table: params.ECCParams_CurveParams): Curve => ({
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
