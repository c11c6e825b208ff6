// ECDSA as one token to the CC27xx's HSM, which draws its own nonces.
import { asStep, ecdsaSign, ecdsaVerify, packed, unpacked } from '../../accelerators/cc27xx/hsm-public-key';
import type { ECCParams_CurveParams } from '../../cryptoutils/ecc/ECCParams';
import type { HsmKey } from '../../cryptoutils/encodings';
import { packedPoint, warnOfUnnamedCurve, withKey } from '../../ecc/cc27xx/hsm-steps';
import type { EcdsaBackEnd } from '../back-end';

/** @param hashBits - For RFC 6979's nonce, the size of its hash; 0 for a random one. */
export function* signOnHsm(
  curve: ECCParams_CurveParams,
  privateKey: HsmKey,
  hash: Uint8Array,
  hashBits = 0,
): ReturnType<EcdsaBackEnd['sign']> {
  const digest = packed(curve.length, hash);
  const signature = yield* withKey(curve, privateKey, (key) => ecdsaSign(curve, key, digest, hashBits));
  if (typeof signature === 'string') return signature === 'zero' ? null : 'rejected';
  const [r, s] = unpacked(signature);
  return { r, s };
}

export const ECDSALPF3HSM: EcdsaBackEnd = {
  sign: signOnHsm,
  *verify(curve, publicKey, hash, { r, s }) {
    const { length } = curve;
    const token = ecdsaVerify(curve, packedPoint(curve, publicKey), packed(length, hash), packed(length, r, s));
    const result = yield* asStep(token);
    const foreign =
      result === 'rejected' || result === 'infinity' || result === 'notBelowOrder' || result === 'smallOrder';
    return foreign ? 'mismatch' : result;
  },
  warnOfDifference: warnOfUnnamedCurve,
};
