// ECDH as one token to the CC27xx's HSM.
import { multiplyOnHsm, warnOfUnnamedCurve } from '../../ecc/cc27xx/hsm-steps';
import type { EcdhBackEnd } from '../back-end';

export const ECDHLPF3HSM: EcdhBackEnd = {
  *publicKey(curve, privateKey) {
    const point = yield* multiplyOnHsm(curve, privateKey);
    return typeof point !== 'string' || point === 'notBelowOrder' || point === 'infinity' ? point : 'rejected';
  },
  *sharedSecret(curve, privateKey, theirs) {
    const point = yield* multiplyOnHsm(curve, privateKey, theirs);
    return typeof point !== 'string' || point === 'offCurve' || point === 'infinity' ? point : 'rejected';
  },
  warnOfDifference: warnOfUnnamedCurve,
};
