// EC-JPAKE's arithmetic as tokens to the CC27xx's HSM, which keeps nothing between them.
import { SimulatorError } from '../../../hal/core/errors';
import { asStep, compareScalars, eccAdd, modular, type Fault } from '../../accelerators/cc27xx/hsm-public-key';
import { multiplyOnHsm, packedPoint, unpackedPoint, validateOnHsm } from '../../ecc/cc27xx/hsm-steps';
import type { Steps } from '../../framework';
import type { EcjpakeBackEnd } from '../back-end';
import * as ecjpake from '../types';

const POINT_STATUSES: Partial<Record<'valid' | Fault, number>> = {
  valid: ecjpake.ECJPAKE_STATUS_SUCCESS,
  notBelowPrime: ecjpake.ECJPAKE_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME,
  offCurve: ecjpake.ECJPAKE_STATUS_PUBLIC_KEY_NOT_ON_CURVE,
};

/** The rules check their operands, so this fails only if other code has used the mailbox without the lock. */
function answered<T>(result: T | 'rejected'): T {
  if (result !== 'rejected') return result;
  throw new SimulatorError(
    'INVALID_STATE',
    "The HSM rejected a token in the middle of a driver's operation. Do not write to its registers meanwhile.",
  );
}

function* arithmetic(
  operation: Parameters<typeof modular>[0],
  modulus: Uint8Array,
  ...operands: [Uint8Array, Uint8Array?]
): Steps<Uint8Array> {
  const [a, b] = [operands[0].toReversed(), operands[1]?.toReversed()];
  try {
    return answered(yield* asStep(modular(operation, modulus.toReversed(), a, b))).reverse();
  } finally {
    a.fill(0);
    b?.fill(0);
  }
}

export const ECJPAKELPF3HSM: EcjpakeBackEnd = {
  wiping: (steps) => steps,
  *pointStatus(curve, point) {
    return POINT_STATUSES[yield* validateOnHsm(curve, point)] ?? ecjpake.ECJPAKE_STATUS_ERROR;
  },
  *compare(a, b) {
    return answered(yield* asStep(compareScalars(a.toReversed(), b.toReversed())));
  },
  reduce: (number, modulus) => arithmetic('reduce', modulus, number),
  subtractMod: (a, b, modulus) => arithmetic('subtract', modulus, a, b),
  multiplyMod: (a, b, modulus) => arithmetic('multiply', modulus, a, b),
  *addPoints(curve, first, second) {
    if (first === null || second === null) return first ?? second;
    const sum = answered(yield* asStep(eccAdd(curve, packedPoint(curve, first), packedPoint(curve, second))));
    return typeof sum === 'string' ? null : unpackedPoint(sum);
  },
  *multiplyPoint(curve, scalar, point) {
    const product = answered(yield* multiplyOnHsm(curve, scalar, point));
    return typeof product === 'string' ? null : product;
  },
};
