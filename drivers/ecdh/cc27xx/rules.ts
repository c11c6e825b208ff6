// What TI's ECDH driver for the HSM adds to the portable rules: `curveType`, and its own checks and statuses.
import { checkMaterial } from '../../cryptoutils/checks';
import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import { warnOfF3 } from '../../cryptoutils/differences';
import { checkCurve } from '../../cryptoutils/ecc/checks';
import type { ECCParams_CurveParams as Curve } from '../../cryptoutils/ecc/ECCParams';
import { nameOfCurve } from '../../cryptoutils/ecc/names';
import * as points from '../../cryptoutils/ecc/points';
import { isInBuffer } from '../../cryptoutils/encodings';
import * as f3 from '../../ecc/cc27xx/f3-form';
import { validateOnHsm } from '../../ecc/cc27xx/hsm-steps';
import type { Caller, Request, Rule } from '../../ecc/driver';
import * as hints from '../../ecc/hints';
import { callRejected, type Steps } from '../../framework';
import type { EcdhBackEnd } from '../back-end';
import * as rules from '../rules';
import * as ecdh from '../types';
import { X_ALONE } from './ECDHLPF3HSM';
import * as hsm from './statuses';

type Generation = ecdh.ECDH_OperationGeneratePublicKey;
type Agreement = ecdh.ECDH_OperationComputeSharedSecret;

/** How one of the two calls differs from the other. The checks are in TI's order. */
interface Checks<O> {
  encodings(fn: string, operation: O): f3.Rejection | null;
  sizes(fn: string, operation: O, curve: Curve, order: points.ByteOrder): f3.Rejection | null;
  rule(backEnd: EcdhBackEnd, caller: Caller, operation: O, form?: rules.Form): Request | number;
}

const because = (status: number, reason: string | null): f3.Rejection | null =>
  reason === null ? null : { status, reason };

/** `curve` comes first, if the HSM has it. */
function curveOf(fn: string, { curve }: rules.Operation, curveType: number): Curve | undefined {
  const given = curve === null ? undefined : checkCurve(fn, 'operation.curve', curve);
  const name = given && nameOfCurve(given);
  return name === undefined || name === 'ed25519' ? f3.curveOfType(curveType) : given;
}

function privateSizeFault(fn: string, key: CryptoKey, { length }: Curve): string | null {
  if (isInBuffer(key))
    return hints.privateKeyLengthFault('myPrivateKey', checkMaterial(fn, 'myPrivateKey', key), length);
  const { keyLength } = key.u.keyStore;
  return keyLength === length ? null : `myPrivateKey's keyLength is ${keyLength}, and must be ${length}`;
}

/** A private key's value; null if it is in the key store, which checks its range, or on Curve25519, where any will do. */
function privateValue(fn: string, operation: rules.Operation, curve: Curve): bigint | null {
  const key = operation.myPrivateKey as CryptoKey;
  if (!isInBuffer(key) || points.isMontgomery(curve)) return null;
  return hints.valueOf(points.decodeScalar(checkMaterial(fn, 'myPrivateKey', key), rules.byteOrderOf(fn, operation)));
}

/** TI's header gives this limit, and no status for it. */
function warningOfOne(
  fn: string,
  operation: rules.Operation,
  curve: Curve,
  request: Request | number,
): Request | number {
  if (typeof request === 'number' || privateValue(fn, operation, curve) !== 1n) return request;
  return f3.onSuccess(request, () => warnOfF3(fn, 'fails', 'it cannot take a private key of 1. Use another'));
}

function withCurveType<O extends rules.Operation>(checks: Checks<O>): Rule<EcdhBackEnd, O> {
  return (backEnd, caller, operation) => {
    const { fn } = caller;
    const encodings = (): f3.Rejection | null =>
      f3.checkEncoding(fn, operation, 'myPrivateKey', 'filled', hsm.ECDHLPF3HSM_STATUS_INVALID_PRIVATE_KEY_ENCODING) ??
      checks.encodings(fn, operation);
    const curveType = f3.curveTypeOf(fn, operation);
    if (curveType === null) {
      const request = f3.tolerating(fn, checks.rule(backEnd, caller, operation), encodings);
      return warningOfOne(fn, operation, operation.curve as Curve, request);
    }

    const curve = curveOf(fn, operation, curveType);
    if (curve === undefined) {
      const reason = `operation.curveType is ${curveType}. Set it to one of the ECDH_TYPE_ constants, such as ECDH_TYPE_SEC_P_256_R1`;
      return callRejected(fn, hsm.ECDHLPF3HSM_STATUS_NO_VALID_CURVE_TYPE_PROVIDED, reason);
    }
    const order = rules.byteOrderOf(fn, operation);
    const mine = operation.myPrivateKey as CryptoKey;
    const rejection =
      encodings() ??
      because(hsm.ECDHLPF3HSM_STATUS_INVALID_PRIVATE_KEY_SIZE, privateSizeFault(fn, mine, curve)) ??
      checks.sizes(fn, operation, curve, order);
    if (rejection !== null) return f3.reject(fn, rejection);
    const value = privateValue(fn, operation, curve);
    if (value !== null && (value === 0n || value >= hints.valueOf(curve.order))) {
      const bytes = checkMaterial(fn, 'myPrivateKey', mine);
      const hint = value === 0n ? 'myPrivateKey is 0' : hints.hintForScalar('myPrivateKey', curve, bytes, order);
      return hints.withHint(fn, hsm.ECDHLPF3HSM_STATUS_INVALID_ECC_KEYS, hint);
    }
    const form = { curve, storeStatuses: {}, zero: null, smallOrder: ecdh.ECDH_STATUS_ERROR };
    const request = warningOfOne(fn, operation, curve, checks.rule(backEnd, caller, operation, form));
    return f3.inF3Form(request, ecdh.ECDH_STATUS_RESOURCE_UNAVAILABLE, { curve });
  };
}

export const generatePublicKey = withCurveType<Generation>({
  encodings: (fn, operation) =>
    f3.checkEncoding(fn, operation, 'myPublicKey', 'blank', hsm.ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_ENCODING),
  sizes(fn, { myPublicKey }, curve, order) {
    const { length } = checkMaterial(fn, 'myPublicKey', myPublicKey as CryptoKey);
    if (length === points.pointLength(curve, order)) return null;
    const reason = rules.faultOfFormat('myPublicKey', curve, length, order, null);
    return { status: hsm.ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_SIZE, reason };
  },
  rule: rules.generatePublicKey,
});

const THEIRS = 'theirPublicKey';

/** TI's driver polls for the HSM's check of the point, so a bad one fails the call itself, with no callback. */
function checkingPoint(fn: string, operation: Agreement, curve: Curve, request: Request): Request {
  const order = rules.byteOrderOf(fn, operation);
  const encoded = new Uint8Array(checkMaterial(fn, THEIRS, operation.theirPublicKey as CryptoKey));
  const check = { valid: false };
  function* prelude(): Steps {
    check.valid = (yield* validateOnHsm(curve, points.decodePoint(curve, encoded, order) as points.Point)) === 'valid';
  }
  function* steps(): Steps<number> {
    if (check.valid) return yield* request.steps;
    return hints.withHint(
      fn,
      hsm.ECDHLPF3HSM_STATUS_INVALID_ECC_KEYS,
      hints.hintForPoint(THEIRS, curve, encoded, order),
    );
  }
  return { ...request, prelude: prelude(), steps: steps() };
}

export const computeSharedSecret = withCurveType<Agreement>({
  encodings: (fn, operation) =>
    f3.checkEncoding(fn, operation, THEIRS, 'plaintext', hsm.ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_ENCODING) ??
    f3.checkEncoding(fn, operation, 'sharedSecret', 'blank', hsm.ECDHLPF3HSM_STATUS_INVALID_SHARED_SECRET_KEY_ENCODING),
  sizes(fn, { theirPublicKey, sharedSecret }, curve, order) {
    const theirs = checkMaterial(fn, THEIRS, theirPublicKey as CryptoKey);
    if (points.decodePoint(curve, theirs, order) === null) {
      const status =
        theirs.length === points.pointLength(curve, order)
          ? hsm.ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_OCTET_VALUE
          : hsm.ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_SIZE;
      const hint = hints.hintForPoint(THEIRS, curve, theirs, order);
      return { status, reason: rules.faultOfFormat(THEIRS, curve, theirs.length, order, hint) };
    }
    const { length } = checkMaterial(fn, 'sharedSecret', sharedSecret as CryptoKey);
    return because(hsm.ECDHLPF3HSM_STATUS_INVALID_SHARED_SECRET_KEY_SIZE, X_ALONE.lengthFault(curve, length));
  },
  rule(backEnd, caller, operation, form) {
    const request = rules.computeSharedSecret(backEnd, caller, operation, form);
    if (!form || typeof request === 'number' || points.isMontgomery(form.curve)) return request;
    return checkingPoint(caller.fn, operation, form.curve, request);
  },
});
