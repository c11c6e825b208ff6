// The rules of ECDSA's API, whatever the chip: what is checked, in which order, and what each outcome is called.
import { checkBytes } from '../../hal/core/arguments';
import { SimulatorError } from '../../hal/core/errors';
import { checkKey, checkMaterial } from '../cryptoutils/checks';
import { CryptoKey_BLANK_KEYSTORE, CryptoKey_KEYSTORE, type CryptoKey } from '../cryptoutils/CryptoKey';
import { checkOperationCurve } from '../cryptoutils/ecc/checks';
import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import { decodePoint, decodeScalar, encodeScalar, isWeierstrass, type Point } from '../cryptoutils/ecc/points';
import { baseEncoding, type HsmKey } from '../cryptoutils/encodings';
import type { Caller, Request } from '../ecc/driver';
import * as hints from '../ecc/hints';
import { callFailed, callRejected, checkApart, type Steps } from '../framework';
import { ECDSA_USAGES, forEcdsa } from '../keys/crypto-key/key-uses';
import { fetchKey, fetchOperand, oneStatus, type KeyStatuses } from '../keys/crypto-key/stored-key';
import type { EcdsaBackEnd, VerifyResult } from './back-end';
import * as ecdsa from './types';

export type Operation = ecdsa.ECDSA_OperationSign | ecdsa.ECDSA_OperationVerify;

const STATUSES: Record<VerifyResult, number> = {
  rNotBelowOrder: ecdsa.ECDSA_STATUS_R_LARGER_THAN_ORDER,
  sNotBelowOrder: ecdsa.ECDSA_STATUS_S_LARGER_THAN_ORDER,
  notBelowPrime: ecdsa.ECDSA_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME,
  offCurve: ecdsa.ECDSA_STATUS_PUBLIC_KEY_NOT_ON_CURVE,
  zero: ecdsa.ECDSA_STATUS_ERROR,
  mismatch: ecdsa.ECDSA_STATUS_ERROR,
  valid: ecdsa.ECDSA_STATUS_SUCCESS,
};

/** How an operation is read, and what its outcomes are called. The SDKs differ in these. */
export interface Form {
  readonly curve: ECCParams_CurveParams;
  /** How many bytes of `hash` are read. */
  readonly hashLength: number;
  readonly usages: typeof ECDSA_USAGES.f2;
  readonly storeStatuses: KeyStatuses;
  statusOf(result: VerifyResult): number;
}

function f2Form(fn: string, operation: Operation): Form {
  const curve = checkOperationCurve(fn, operation);
  // TI's header has no status for the key store.
  const storeStatuses = oneStatus(ecdsa.ECDSA_STATUS_ERROR);
  return {
    curve,
    hashLength: curve.length,
    usages: ECDSA_USAGES.f2,
    storeStatuses,
    statusOf: (result) => STATUSES[result],
  };
}

/** A view of exactly one of an operation's numbers. */
function checkNumber(fn: string, operation: Operation, name: 'hash' | 'r' | 's', length: number): Uint8Array {
  const bytes = checkBytes(fn, `operation.${name}`, operation[name], 0);
  if (bytes.length >= length) return bytes.subarray(0, length);
  throw new SimulatorError(
    'BUFFER_TOO_SHORT',
    `${fn}: operation.${name} holds ${bytes.length} bytes, but this curve needs ${length}. Put zeros in front of it.`,
  );
}

/** Why the curve or the key cannot be used. TI's driver reads no encoding, so a key in a buffer may be blank. */
function faultOfKind(curve: ECCParams_CurveParams, name: string, key: CryptoKey): string | null {
  if (!isWeierstrass(curve)) return 'the curve is not in Weierstrass form. For Ed25519, use the EDDSA driver';
  if (baseEncoding(key) !== CryptoKey_BLANK_KEYSTORE) return null;
  return `${name} is blank, and not yet in the key store. Set it up with KeyStore_PSA_initKey`;
}

/** A copy of the digest, big-endian and of the curve's length. */
function hashOf(fn: string, operation: Operation, { curve, hashLength }: Form): Uint8Array {
  const hash = new Uint8Array(curve.length);
  hash.set(checkNumber(fn, operation, 'hash', hashLength), curve.length - hashLength);
  return hash;
}

/** A key's bytes or its asset, or the status that rejects it. */
function privateKeyOf(fn: string, name: string, key: CryptoKey, form: Form): HsmKey | number {
  if (baseEncoding(key) !== CryptoKey_KEYSTORE) return checkMaterial(fn, name, key);
  return fetchOperand(fn, name, key, forEcdsa('private', form.curve, form.usages.sign), form.storeStatuses);
}

function publicKeyOf(fn: string, name: string, key: CryptoKey, form: Form): Uint8Array | number {
  if (baseEncoding(key) !== CryptoKey_KEYSTORE) return checkMaterial(fn, name, key);
  return fetchKey(fn, name, key, forEcdsa('public', form.curve, form.usages.verify), form.storeStatuses);
}

export function sign(
  backEnd: EcdsaBackEnd,
  { fn }: Caller,
  operation: ecdsa.ECDSA_OperationSign,
  form = f2Form(fn, operation),
): Request | number {
  const name = 'myPrivateKey';
  const { curve } = form;
  const { length } = curve;
  const key = checkKey(fn, `operation.${name}`, operation.myPrivateKey);
  const wrongKind = faultOfKind(curve, name, key);
  if (wrongKind !== null) return callRejected(fn, ecdsa.ECDSA_STATUS_ERROR, wrongKind);
  const material = privateKeyOf(fn, name, key, form);
  if (typeof material === 'number') return material;
  const wrongSize = 'asset' in material ? null : hints.privateKeyLengthFault(name, material, length);
  if (wrongSize !== null) return callRejected(fn, ecdsa.ECDSA_STATUS_INVALID_KEY_SIZE, wrongSize);
  const hash = decodeScalar(hashOf(fn, operation, form), 'big');
  const r = checkBytes(fn, 'operation.r', operation.r, length).subarray(0, length);
  const s = checkBytes(fn, 'operation.s', operation.s, length).subarray(0, length);
  checkApart(fn, 'operation.r and operation.s', r, s);
  const scalar = 'asset' in material ? material : decodeScalar(material, 'big');

  function* steps(): Steps<number> {
    if (!('asset' in scalar)) hints.warnOfScalar(fn, name, curve, scalar);
    const signature = yield* backEnd.sign(curve, scalar, hash);
    if (signature === 'rejected') return callFailed(fn, ecdsa.ECDSA_STATUS_ERROR, hints.HSM_REJECTED);
    if (signature === null) {
      return callFailed(fn, ecdsa.ECDSA_STATUS_ERROR, "r or s came out as 0. Check the key and the curve's numbers");
    }
    backEnd.warnOfDifference(fn, curve);
    r.set(encodeScalar(signature.r, 'big'));
    s.set(encodeScalar(signature.s, 'big'));
    return ecdsa.ECDSA_STATUS_SUCCESS;
  }
  return { type: ecdsa.ECDSA_OPERATION_TYPE_SIGN, steps: steps(), inputs: [name, 'hash'], outputs: ['r', 's'] };
}

export function verify(
  backEnd: EcdsaBackEnd,
  { fn }: Caller,
  operation: ecdsa.ECDSA_OperationVerify,
  form = f2Form(fn, operation),
): Request | number {
  const name = 'theirPublicKey';
  const { curve } = form;
  const key = checkKey(fn, `operation.${name}`, operation.theirPublicKey);
  const wrongKind = faultOfKind(curve, name, key);
  if (wrongKind !== null) return callRejected(fn, ecdsa.ECDSA_STATUS_ERROR, wrongKind);
  const material = publicKeyOf(fn, name, key, form);
  if (typeof material === 'number') return material;
  const encoded = new Uint8Array(material);
  const hintForKey = (): string | null => hints.hintForPoint(name, curve, encoded, 'big');
  const point = decodePoint(curve, encoded, 'big');
  if (point === null) {
    const sentences = [hints.pointFormatFault(name, curve, encoded.length, 'big'), hintForKey()];
    return callRejected(fn, ecdsa.ECDSA_STATUS_INVALID_KEY_SIZE, sentences.filter(Boolean).join('. '));
  }
  return { ...VERIFICATION, steps: verifier(backEnd, fn, operation, form)(point, hintForKey) };
}

export const VERIFICATION = {
  type: ecdsa.ECDSA_OPERATION_TYPE_VERIFY,
  inputs: ['theirPublicKey', 'hash', 'r', 's'],
  outputs: [],
};

/** Checks and copies the digest and the signature. The result verifies them under a public key. */
export function verifier(
  backEnd: EcdsaBackEnd,
  fn: string,
  operation: ecdsa.ECDSA_OperationVerify,
  form: Form,
): (point: Point, hintForKey: () => string | null) => Steps<number> {
  const { curve } = form;
  const copy = (member: 'r' | 's'): Uint8Array => new Uint8Array(checkNumber(fn, operation, member, curve.length));
  const given = { hash: hashOf(fn, operation, form), r: copy('r'), s: copy('s') };
  const signature = { r: decodeScalar(given.r, 'big'), s: decodeScalar(given.s, 'big') };
  // DER that was passed whole as r shows only in the bytes beyond the curve's length.
  const longR = new Uint8Array((operation.r as Uint8Array).subarray(0, 2 * curve.length));

  return function* (point, hintForKey) {
    const hintFor = (result: VerifyResult): string | null => {
      if (result === 'zero') return 'r or s is 0, which no signature has';
      if (result === 'notBelowPrime' || result === 'offCurve') return hintForKey();
      return hints.hintForSignature(curve, point, { ...given, r: longR }) ?? hintForKey();
    };
    const result = yield* backEnd.verify(curve, point, decodeScalar(given.hash, 'big'), signature);
    if (result !== 'valid') return hints.withHint(fn, form.statusOf(result), hintFor(result));
    backEnd.warnOfDifference(fn, curve);
    return ecdsa.ECDSA_STATUS_SUCCESS;
  };
}
