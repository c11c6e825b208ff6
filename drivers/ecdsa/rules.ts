// The rules of ECDSA's API, whatever the chip: what is checked, in which order, and what each outcome is called.
import { checkBytes, checkStruct } from '../../hal/core/arguments';
import { SimulatorError } from '../../hal/core/errors';
import { checkKey } from '../cryptoutils/checks';
import { CryptoKey_BLANK_KEYSTORE, CryptoKey_KEYSTORE, type CryptoKey } from '../cryptoutils/CryptoKey';
import { checkCurve, checkMaterial } from '../cryptoutils/ecc/checks';
import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import {
  decodePoint,
  decodeScalar,
  describePoint,
  encodeScalar,
  isWeierstrass,
  pointLength,
} from '../cryptoutils/ecc/points';
import { baseEncoding, type HsmKey } from '../cryptoutils/encodings';
import { HSM_REFUSED } from '../ecc/cc27xx/hsm-steps';
import { hintForPoint, hintForSignature, hintForWrapping, refused, warnOfScalar } from '../ecc/hints';
import { callFailed, callRejected, checkApart, type Client, type Job, type MayBlock, type Steps } from '../framework';
import { forEcdsa } from '../keys/crypto-key/key-uses';
import { fetchKey, fetchOperand, oneStatus } from '../keys/crypto-key/stored-key';
import { guardedOnCurve } from '../monitors/keys';
import type { EcdsaBackEnd, Verdict } from './back-end';
import * as ecdsa from './types';

type Operation = ecdsa.ECDSA_OperationSign | ecdsa.ECDSA_OperationVerify;
type Notify = (status: number, operation: ecdsa.ECDSA_Operation, type: ecdsa.ECDSA_OperationType) => void;

const STATUSES: Record<Verdict, number> = {
  rNotBelowOrder: ecdsa.ECDSA_STATUS_R_LARGER_THAN_ORDER,
  sNotBelowOrder: ecdsa.ECDSA_STATUS_S_LARGER_THAN_ORDER,
  notBelowPrime: ecdsa.ECDSA_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME,
  offCurve: ecdsa.ECDSA_STATUS_PUBLIC_KEY_NOT_ON_CURVE,
  zero: ecdsa.ECDSA_STATUS_ERROR,
  mismatch: ecdsa.ECDSA_STATUS_ERROR,
  valid: ecdsa.ECDSA_STATUS_SUCCESS,
};

const MEMBERS = {
  [ecdsa.ECDSA_OPERATION_TYPE_SIGN]: { inputs: ['myPrivateKey', 'hash'], outputs: ['r', 's'] },
  [ecdsa.ECDSA_OPERATION_TYPE_VERIFY]: { inputs: ['theirPublicKey', 'hash', 'r', 's'], outputs: [] },
};

/** A view of exactly one of an operation's numbers. */
function checkNumber(fn: string, operation: Operation, name: 'hash' | 'r' | 's', length: number): Uint8Array {
  const bytes = checkBytes(fn, `operation.${name}`, operation[name], 0);
  if (bytes.length >= length) return bytes.subarray(0, length);
  throw new SimulatorError(
    'BUFFER_TOO_SHORT',
    `${fn}: operation.${name} holds ${bytes.length} bytes, but the curve's numbers have ${length}. Put zeros in front of it.`,
  );
}

/** Why the curve or the key cannot be used. As TI's driver reads no encoding, a buffer that is marked as blank can. */
function faultOfKind(curve: ECCParams_CurveParams, name: string, key: CryptoKey): string | null {
  if (!isWeierstrass(curve)) return 'the curve is not in Weierstrass form. For Ed25519, use the EDDSA driver';
  if (baseEncoding(key) !== CryptoKey_BLANK_KEYSTORE) return null;
  return `${name} is blank, and not yet in the key store. Set it up with KeyStore_PSA_initKey`;
}

/** TI's header has no status for the key store. */
const STORE_STATUSES = oneStatus(ecdsa.ECDSA_STATUS_ERROR);

/** A key's bytes or its asset, or the status that refuses it. */
function privateKeyOf(fn: string, name: string, key: CryptoKey, curve: ECCParams_CurveParams): HsmKey | number {
  if (baseEncoding(key) !== CryptoKey_KEYSTORE) return checkMaterial(fn, name, key);
  return fetchOperand(fn, name, key, forEcdsa('private', curve), STORE_STATUSES);
}

function publicKeyOf(fn: string, name: string, key: CryptoKey, curve: ECCParams_CurveParams): Uint8Array | number {
  if (baseEncoding(key) !== CryptoKey_KEYSTORE) return checkMaterial(fn, name, key);
  return fetchKey(fn, name, key, forEcdsa('public', curve), STORE_STATUSES);
}

/** An open handle. */
export class Signer {
  constructor(
    private readonly backEnd: EcdsaBackEnd,
    readonly client: Client,
    private readonly notify: Notify,
  ) {}

  sign(fn: string, operation: ecdsa.ECDSA_OperationSign): MayBlock<number> {
    const name = 'myPrivateKey';
    const curve = checkCurve(fn, 'operation.curve', checkStruct(fn, 'operation', operation).curve);
    const { length } = curve;
    const key = checkKey(fn, `operation.${name}`, operation.myPrivateKey);
    const wrongKind = faultOfKind(curve, name, key);
    if (wrongKind !== null) return callRejected(fn, ecdsa.ECDSA_STATUS_ERROR, wrongKind);
    const material = privateKeyOf(fn, name, key, curve);
    if (typeof material === 'number') return material;
    if (!('asset' in material) && material.length !== length) {
      const reason =
        hintForWrapping(name, material, 'private') ?? `${name} has ${material.length} bytes, and must have ${length}`;
      return callRejected(fn, ecdsa.ECDSA_STATUS_INVALID_KEY_SIZE, reason);
    }
    const hash = decodeScalar(checkNumber(fn, operation, 'hash', length), 'big');
    const r = checkBytes(fn, 'operation.r', operation.r, length).subarray(0, length);
    const s = checkBytes(fn, 'operation.s', operation.s, length).subarray(0, length);
    checkApart(fn, 'operation.r and operation.s', r, s);
    const scalar = 'asset' in material ? material : decodeScalar(material, 'big');

    const { backEnd } = this;
    function* steps(): Steps<number> {
      if (!('asset' in scalar)) warnOfScalar(fn, name, curve, scalar);
      const signature = yield* backEnd.sign(curve, scalar, hash);
      if (signature === 'rejected') return callFailed(fn, ecdsa.ECDSA_STATUS_ERROR, HSM_REFUSED);
      if (signature === null) {
        return callFailed(fn, ecdsa.ECDSA_STATUS_ERROR, "r or s came out as 0. Check the key and the curve's numbers");
      }
      backEnd.warnOfDifference(fn, curve);
      r.set(encodeScalar(signature.r, 'big'));
      s.set(encodeScalar(signature.s, 'big'));
      return ecdsa.ECDSA_STATUS_SUCCESS;
    }
    return this.run(fn, operation, ecdsa.ECDSA_OPERATION_TYPE_SIGN, steps());
  }

  verify(fn: string, operation: ecdsa.ECDSA_OperationVerify): MayBlock<number> {
    const name = 'theirPublicKey';
    const curve = checkCurve(fn, 'operation.curve', checkStruct(fn, 'operation', operation).curve);
    const key = checkKey(fn, `operation.${name}`, operation.theirPublicKey);
    const wrongKind = faultOfKind(curve, name, key);
    if (wrongKind !== null) return callRejected(fn, ecdsa.ECDSA_STATUS_ERROR, wrongKind);
    const material = publicKeyOf(fn, name, key, curve);
    if (typeof material === 'number') return material;
    const encoded = new Uint8Array(material);
    const hintForKey = (): string | null => hintForPoint(name, curve, encoded, 'big');
    const point = decodePoint(curve, encoded, 'big');
    if (point === null) {
      const found =
        encoded.length === pointLength(curve, 'big') ? 'does not start with 0x04' : `has ${encoded.length} bytes`;
      const sentences = [`${name} ${found}, and must be ${describePoint(curve, 'big')}`, hintForKey()];
      return callRejected(fn, ecdsa.ECDSA_STATUS_INVALID_KEY_SIZE, sentences.filter(Boolean).join('. '));
    }
    const copy = (member: 'hash' | 'r' | 's'): Uint8Array =>
      new Uint8Array(checkNumber(fn, operation, member, curve.length));
    const given = { hash: copy('hash'), r: copy('r'), s: copy('s') };
    const signature = { r: decodeScalar(given.r, 'big'), s: decodeScalar(given.s, 'big') };
    // DER that was passed whole as r shows only in the bytes beyond the curve's length.
    const longR = new Uint8Array((operation.r as Uint8Array).subarray(0, 2 * curve.length));

    const { backEnd } = this;
    const work = backEnd.verify(curve, point, decodeScalar(given.hash, 'big'), signature);
    const advise = (verdict: Verdict): string | null => {
      if (verdict === 'zero') return 'r or s is 0, which no signature has';
      if (verdict === 'notBelowPrime' || verdict === 'offCurve') return hintForKey();
      return hintForSignature(curve, point, { ...given, r: longR }) ?? hintForKey();
    };
    function* steps(): Steps<number> {
      const verdict = yield* work;
      if (verdict !== 'valid') return refused(fn, STATUSES[verdict], advise(verdict));
      backEnd.warnOfDifference(fn, curve);
      return STATUSES.valid;
    }
    return this.run(fn, operation, ecdsa.ECDSA_OPERATION_TYPE_VERIFY, steps());
  }

  private run(
    fn: string,
    operation: Operation,
    type: ecdsa.ECDSA_OperationType,
    steps: Steps<number>,
  ): MayBlock<number> {
    const union = { sign: operation, verify: operation } as ecdsa.ECDSA_Operation;
    const job: Job = { steps, callBack: (status) => this.notify(status, union, type) };
    return this.client.run(fn, guardedOnCurve(fn, this.client, job, operation, MEMBERS[type]));
  }
}
