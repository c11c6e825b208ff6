import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import type { Point } from '../cryptoutils/ecc/points';
import type { HsmKey } from '../cryptoutils/encodings';
import type { Steps } from '../framework';

export interface Signature {
  readonly r: Uint8Array;
  readonly s: Uint8Array;
}

/** The result of a verification. The faults are in the order in which they are looked for. */
export type VerifyResult =
  'rNotBelowOrder' | 'sNotBelowOrder' | 'notBelowPrime' | 'offCurve' | 'zero' | 'mismatch' | 'valid';

/**
 * What ECDSA needs of a chip. Numbers are little-endian and of the curve's length, and the curve is in Weierstrass form.
 * `K` is a private key, which only on a chip with an HSM can be an asset, or be `rejected`.
 */
export interface EcdsaBackEnd<K extends HsmKey = HsmKey> {
  /** Null if r or s comes out as 0, which with a valid key and curve is too rare ever to be seen. */
  sign(curve: ECCParams_CurveParams, privateKey: K, hash: Uint8Array): Steps<Signature | null | 'rejected'>;
  verify(curve: ECCParams_CurveParams, publicKey: Point, hash: Uint8Array, signature: Signature): Steps<VerifyResult>;
  /** Says so if TI's driver for this chip would fail on a curve. */
  warnOfDifference(fn: string, curve: ECCParams_CurveParams): void;
}
