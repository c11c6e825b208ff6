import * as params from '../../cryptoutils/ecc/ECCParams';
import * as bm from './constants';

export interface NamedCurve {
  readonly curve: params.ECCParams_CurveParams;
  /** The size of its prime. */
  readonly bits: number;
  /** Its family in a vector's header: 1 for Brainpool, and otherwise 0. */
  readonly domainId: number;
}

export const CURVES: Readonly<Record<number, NamedCurve>> = {
  [bm.HSMBareMetal_PK_CURVE_TYPE_SEC_P_224_R1]: { curve: params.ECCParams_NISTP224, bits: 224, domainId: 0 },
  [bm.HSMBareMetal_PK_CURVE_TYPE_SEC_P_256_R1]: { curve: params.ECCParams_NISTP256, bits: 256, domainId: 0 },
  [bm.HSMBareMetal_PK_CURVE_TYPE_SEC_P_384_R1]: { curve: params.ECCParams_NISTP384, bits: 384, domainId: 0 },
  [bm.HSMBareMetal_PK_CURVE_TYPE_SEC_P_521_R1]: { curve: params.ECCParams_NISTP521, bits: 521, domainId: 0 },
  [bm.HSMBareMetal_PK_CURVE_TYPE_BRP_P_256_R1]: { curve: params.ECCParams_BrainpoolP256R1, bits: 256, domainId: 1 },
  [bm.HSMBareMetal_PK_CURVE_TYPE_BRP_P_384_R1]: { curve: params.ECCParams_BrainpoolP384R1, bits: 384, domainId: 1 },
  [bm.HSMBareMetal_PK_CURVE_TYPE_BRP_P_512_R1]: { curve: params.ECCParams_BrainpoolP512R1, bits: 512, domainId: 1 },
  [bm.HSMBareMetal_PK_CURVE_TYPE_25519]: { curve: params.ECCParams_Curve25519, bits: 255, domainId: 0 },
};
