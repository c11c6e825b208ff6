import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import type { ByteOrder, Point } from '../cryptoutils/ecc/points';
import type { HsmKey } from '../cryptoutils/encodings';
import type { Steps } from '../framework';

export interface SecretFormat {
  /** Why a secret cannot have this many bytes; null if it can. */
  lengthFault(curve: ECCParams_CurveParams, length: number): string | null;
  write(fn: string, destination: Uint8Array, x: Uint8Array, order: ByteOrder): void;
}

/**
 * What ECDH needs of a chip. Numbers are little-endian, and the curve is in Weierstrass or Montgomery form. `K` is a
 * private key, which only on a chip with an HSM can be an asset, or be `rejected`.
 */
export interface EcdhBackEnd<K extends HsmKey = HsmKey> {
  publicKey(curve: ECCParams_CurveParams, privateKey: K): Steps<Point | 'notBelowOrder' | 'infinity' | 'rejected'>;
  sharedSecret(
    curve: ECCParams_CurveParams,
    privateKey: K,
    theirs: Point,
  ): Steps<Point | 'offCurve' | 'infinity' | 'rejected'>;
  /** How a secret goes into the caller's buffer, if not as a whole point. */
  readonly secretFormat?: SecretFormat;
  /** Says so if TI's driver for this chip would not have reached a result. */
  warnOfDifference(fn: string, curve: ECCParams_CurveParams, result: Point): void;
}
