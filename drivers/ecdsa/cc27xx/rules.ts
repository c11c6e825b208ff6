// What TI's ECDSA driver for the HSM adds to the portable rules. It takes the curve from `curveType` alone.
import { checkLength } from '../../../hal/core/arguments';
import { CryptoKey_KEYSTORE_HSM, type CryptoKey } from '../../cryptoutils/CryptoKey';
import { decodeScalar, isWeierstrass, pointLength } from '../../cryptoutils/ecc/points';
import { checkEncoding, curveOfType, curveTypeOf, inF3Form, reject, tolerating } from '../../ecc/cc27xx/f3-form';
import { multiplyOnHsm } from '../../ecc/cc27xx/hsm-steps';
import type { Caller, Request, Rule } from '../../ecc/driver';
import { HSM_REJECTED } from '../../ecc/hints';
import { callFailed, callRejected, type Steps } from '../../framework';
import { ECDSA_USAGES, forEcdsa } from '../../keys/crypto-key/key-uses';
import { fetchOperand, isStoredPair } from '../../keys/crypto-key/stored-key';
import { leading } from '../../monitors/keys';
import type { EcdsaBackEnd } from '../back-end';
import * as rules from '../rules';
import * as ecdsa from '../types';
import { ECDSALPF3HSM_STATUS_INVALID_KEY_ENCODING, ECDSALPF3HSM_STATUS_NO_VALID_CURVE_TYPE_PROVIDED } from './statuses';

/** SHA-512's. It is shorter than P-521's numbers. */
const LONGEST_DIGEST = 64;

type FormRule<O> = (backEnd: EcdsaBackEnd, caller: Caller, operation: O, form?: rules.Form) => Request | number;

function withCurveType<O extends rules.Operation>(keyName: keyof O & string, rule: FormRule<O>): Rule<EcdsaBackEnd, O> {
  return (backEnd, caller, operation) => {
    const { fn } = caller;
    const curveType = curveTypeOf(fn, operation);
    const status = ECDSALPF3HSM_STATUS_NO_VALID_CURVE_TYPE_PROVIDED;
    const fix = 'Set it to one of the ECDSA_TYPE_ constants, such as ECDSA_TYPE_SEC_P_256_R1';
    if (curveType === null) {
      const reason = `it ignores operation.curve, and reads operation.curveType. ${fix}`;
      return tolerating(fn, rule(backEnd, caller, operation), () => ({ status, reason }));
    }
    const curve = curveOfType(curveType);
    if (!curve || !isWeierstrass(curve)) return callRejected(fn, status, `operation.curveType is ${curveType}. ${fix}`);
    const rejection = checkEncoding(fn, operation, keyName, 'filled', ECDSALPF3HSM_STATUS_INVALID_KEY_ENCODING);
    if (rejection !== null) return reject(fn, rejection);
    const hashLength = Math.min(curve.length, LONGEST_DIGEST);
    const request = rule(backEnd, caller, operation, {
      curve,
      hashLength,
      usages: ECDSA_USAGES.f3,
      storeStatuses: { unsuitable: ecdsa.ECDSA_STATUS_INVALID_KEY_SIZE },
      statusOf: () => ecdsa.ECDSA_STATUS_ERROR,
    });
    return inF3Form(request, ecdsa.ECDSA_STATUS_RESOURCE_UNAVAILABLE, {
      curve,
      hash: leading(operation.hash, hashLength),
    });
  };
}

/** F3's key store gives the driver the public half of a key pair. The `CryptoKey` has that half's length. */
function verifyWithPair(
  backEnd: EcdsaBackEnd,
  fn: string,
  operation: ecdsa.ECDSA_OperationVerify,
  form: rules.Form,
): Request | number {
  const { curve } = form;
  const { encoding, u } = operation.theirPublicKey as CryptoKey;
  const length = checkLength(fn, "theirPublicKey's keyLength", u.keyStore.keyLength);
  if (length !== pointLength(curve, 'big')) {
    const reason = `theirPublicKey's keyLength is ${length}, and must be that of a point: ${pointLength(curve, 'big')}`;
    return callRejected(fn, ecdsa.ECDSA_STATUS_INVALID_KEY_SIZE, reason);
  }
  const pair = { encoding, u: { ...u, keyStore: { ...u.keyStore, keyLength: curve.length } } };
  const use = forEcdsa('private', curve, form.usages.verify);
  const material = fetchOperand(fn, 'theirPublicKey', pair, use, form.storeStatuses);
  if (typeof material === 'number') return material;
  const scalar = 'asset' in material ? material : decodeScalar(material, 'big');
  const verifyUnder = rules.verifier(backEnd, fn, operation, form);
  function* steps(): Steps<number> {
    const point = yield* multiplyOnHsm(curve, scalar);
    if (typeof point === 'string') return callFailed(fn, ecdsa.ECDSA_STATUS_ERROR, HSM_REJECTED);
    return yield* verifyUnder(point, () => null);
  }
  return { ...rules.VERIFICATION, steps: steps() };
}

export const sign = withCurveType<ecdsa.ECDSA_OperationSign>('myPrivateKey', rules.sign);

export const verify = withCurveType<ecdsa.ECDSA_OperationVerify>(
  'theirPublicKey',
  (backEnd, caller, operation, form) => {
    const key = operation.theirPublicKey;
    return form && key?.encoding === CryptoKey_KEYSTORE_HSM && isStoredPair(caller.fn, 'theirPublicKey', key)
      ? verifyWithPair(backEnd, caller.fn, operation, form)
      : rules.verify(backEnd, caller, operation, form);
  },
);
