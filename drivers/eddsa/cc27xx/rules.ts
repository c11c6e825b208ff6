// What TI's EDDSA driver for the HSM adds to the portable rules. It never reads `curve`.
import { ECCParams_Ed25519 } from '../../cryptoutils/ecc/ECCParams';
import { checkEncoding, inF3Form, reject, tolerating, type Rejection } from '../../ecc/cc27xx/f3-form';
import type { Rule } from '../../ecc/driver';
import type { EddsaBackEnd } from '../back-end';
import type * as operations from '../operations';
import * as rules from '../rules';
import { EDDSA_STATUS_ERROR, EDDSA_STATUS_S_LARGER_THAN_ORDER } from '../types';
import * as hsm from './statuses';

const BAD_ENCODING = hsm.EDDSALPF3HSM_STATUS_INVALID_KEY_ENCODING;

/** TI's driver gives one status for every bad signature. */
const withF3Statuses = (backEnd: EddsaBackEnd): EddsaBackEnd => ({
  ...backEnd,
  *verify(caller, signed) {
    const result = yield* backEnd.verify(caller, signed);
    return result.status === EDDSA_STATUS_S_LARGER_THAN_ORDER ? { status: EDDSA_STATUS_ERROR } : result;
  },
});

/** An operation is in F3's form unless its `curve` is Ed25519, as the CC2652R needs. */
function ignoringCurve<O extends Pick<operations.EDDSA_OperationSign, 'curve'>>(
  rule: rules.EddsaRule<O>,
  check: (fn: string, operation: O) => Rejection | null,
): Rule<EddsaBackEnd, O> {
  return (backEnd, caller, operation) => {
    const { fn } = caller;
    if (operation.curve !== null && rules.isEd25519(fn, operation.curve)) {
      return tolerating(fn, rule(backEnd, caller, operation), () => check(fn, operation));
    }
    const rejection = check(fn, operation);
    if (rejection !== null) return reject(fn, rejection);
    const resolved = { curve: ECCParams_Ed25519 };
    const request = rule(withF3Statuses(backEnd), caller, { ...operation, ...resolved }, {});
    return inF3Form(request, hsm.EDDSALPF3HSM_STATUS_RESOURCE_UNAVAILABLE, resolved);
  };
}

function checkMessage({ preHashedMessageLength }: { preHashedMessageLength: number }): Rejection | null {
  const reason = 'operation.preHashedMessageLength is 0. Pass at least one byte';
  return preHashedMessageLength === 0 ? { status: hsm.EDDSALPF3HSM_STATUS_INVALID_MESSAGE_LENGTH, reason } : null;
}

export const generatePublicKey = ignoringCurve(
  rules.generatePublicKey,
  (fn, operation) =>
    checkEncoding(fn, operation, 'myPrivateKey', 'filled', BAD_ENCODING) ??
    checkEncoding(fn, operation, 'myPublicKey', 'blank', BAD_ENCODING),
);

export const sign = ignoringCurve(
  rules.sign,
  (fn, operation) =>
    checkMessage(operation) ??
    checkEncoding(fn, operation, 'myPrivateKey', 'filled', BAD_ENCODING) ??
    checkEncoding(fn, operation, 'myPublicKey', 'filled', BAD_ENCODING),
);

export const verify = ignoringCurve(
  rules.verify,
  (fn, operation) => checkMessage(operation) ?? checkEncoding(fn, operation, 'theirPublicKey', 'filled', BAD_ENCODING),
);
