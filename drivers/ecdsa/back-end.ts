import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import type { Point } from '../cryptoutils/ecc/pka-steps';
import type { Steps } from '../cryptoutils/sharedresources/engine';

export interface Signature {
  readonly r: Uint8Array;
  readonly s: Uint8Array;
}

/** What became of a verification. The faults are in the order in which they are looked for. */
export type Verdict =
  'rNotBelowOrder' | 'sNotBelowOrder' | 'notBelowPrime' | 'offCurve' | 'zero' | 'mismatch' | 'valid';

/** What ECDSA needs of a chip. Numbers are little-endian and of the curve's length, and the curve is in Weierstrass form. */
export interface EcdsaBackEnd {
  /** Null if r or s comes out as 0, which with a sound key and curve is too rare ever to be seen. */
  sign(curve: ECCParams_CurveParams, privateKey: Uint8Array, hash: Uint8Array): Steps<Signature | null>;
  verify(curve: ECCParams_CurveParams, publicKey: Point, hash: Uint8Array, signature: Signature): Steps<Verdict>;
}
