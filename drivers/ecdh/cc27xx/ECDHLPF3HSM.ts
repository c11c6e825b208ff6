// ECDH as one token to the CC27xx's HSM.
import { warnOfF3 } from '../../cryptoutils/differences';
import { encodeScalar, UNCOMPRESSED } from '../../cryptoutils/ecc/points';
import { multiplyOnHsm, warnOfUnnamedCurve } from '../../ecc/cc27xx/hsm-steps';
import type { EcdhBackEnd, SecretFormat } from '../back-end';

/** TI's driver clears the buffer and writes X alone, after 0x04 if it is big-endian. */
export const X_ALONE: SecretFormat = {
  lengthFault({ length: n }, length) {
    if ([n, 2 * n, 2 * n + 1].includes(length)) return null;
    return `sharedSecret has ${length} bytes, and must have ${n}, ${2 * n} or ${2 * n + 1}`;
  },
  write(fn, destination, x, order) {
    const prefixed = order === 'big' && destination.length > x.length;
    destination.fill(0).set(encodeScalar(x, order), Number(prefixed));
    if (prefixed) destination[0] = UNCOMPRESSED;
    else if (order === 'big') {
      const reason = `it puts 0x04 before X. Give a big-endian sharedSecret ${2 * x.length + 1} bytes`;
      warnOfF3(fn, "writes one byte beyond sharedSecret's buffer", reason);
    }
  },
};

export const ECDHLPF3HSM: EcdhBackEnd = {
  *publicKey(curve, privateKey) {
    const point = yield* multiplyOnHsm(curve, privateKey);
    return typeof point !== 'string' || point === 'notBelowOrder' || point === 'infinity' ? point : 'rejected';
  },
  *sharedSecret(curve, privateKey, theirs) {
    const point = yield* multiplyOnHsm(curve, privateKey, theirs);
    return typeof point !== 'string' || point === 'offCurve' || point === 'infinity' ? point : 'rejected';
  },
  secretFormat: X_ALONE,
  warnOfDifference: warnOfUnnamedCurve,
};
