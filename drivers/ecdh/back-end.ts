import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import type { Point } from '../cryptoutils/ecc/pka-steps';
import type { Steps } from '../cryptoutils/sharedresources/engine';

/** What ECDH needs of a chip. Numbers are little-endian, and the curve is in Weierstrass or Montgomery form. */
export interface EcdhBackEnd {
  publicKey(curve: ECCParams_CurveParams, privateKey: Uint8Array): Steps<Point | 'notBelowOrder' | 'infinity'>;
  sharedSecret(
    curve: ECCParams_CurveParams,
    privateKey: Uint8Array,
    theirs: Point,
  ): Steps<Point | 'offCurve' | 'infinity'>;
}
