// The rules of EDDSA's calls, on any chip. Each checks its operation, and gives the steps or a status that refuses it.
// The steps work on copies: a message that changed between its two hashes would give the private key away.
import { checkBytes, checkLength } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { checkKey } from '../cryptoutils/checks';
import {
  CryptoKey_BLANK_KEYSTORE,
  CryptoKey_BLANK_PLAINTEXT,
  CryptoKey_KEYSTORE,
  CryptoKey_PLAINTEXT,
  type CryptoKey,
} from '../cryptoutils/CryptoKey';
import { checkCurve } from '../cryptoutils/ecc/checks';
import { ECCParams_Ed25519, type ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import { baseEncoding, markFilled, type HsmKey } from '../cryptoutils/encodings';
import { hintForWrapping, refused } from '../ecc/hints';
import { callFailed, checkApart, checkWritable, type Steps } from '../framework';
import { forEddsa } from '../keys/crypto-key/key-uses';
import { prepareKey } from '../keys/crypto-key/pending-key';
import { fetchKey, fetchOperand, oneStatus } from '../keys/crypto-key/stored-key';
import { KEY_BYTES, type Caller, type EddsaBackEnd, type SignedMessage } from './back-end';
import { hintForKey, hintForPair, hintForSignedMessage } from './hints';
import type { EDDSA_OperationGeneratePublicKey, EDDSA_OperationSign, EDDSA_OperationVerify } from './operations';
import * as eddsa from './types';

export type Rule<O> = (backEnd: EddsaBackEnd, caller: Caller, operation: O) => Steps<number> | number;

const STORE_FAILURE = eddsa.EDDSA_STATUS_KEYSTORE_GENERIC_FAILURE;
const STORE_STATUSES = { ...oneStatus(STORE_FAILURE), missing: eddsa.EDDSA_STATUS_KEYSTORE_INVALID_ID };

function curveStatus(fn: string, given: ECCParams_CurveParams | null): number | null {
  const { curveType, length, b } = checkCurve(fn, 'operation.curve', given);
  const ed25519 = ECCParams_Ed25519;
  if (curveType === ed25519.curveType && length === KEY_BYTES && b.every((byte, at) => byte === ed25519.b[at]))
    return null;
  return callFailed(fn, eddsa.EDDSA_STATUS_ERROR, 'operation.curve must be ECCParams_Ed25519');
}

/** A key's own 32 bytes, or the status that refuses it. As with TI's driver, it may be marked blank or not. */
function materialOf(
  fn: string,
  name: 'myPrivateKey' | 'myPublicKey' | 'theirPublicKey',
  given: CryptoKey | null,
): Uint8Array | number {
  const key = checkKey(fn, `operation.${name}`, given);
  const [encoding, { u }] = [baseEncoding(key), key];
  if (encoding === CryptoKey_KEYSTORE)
    return fetchKey(fn, name, key, forEddsa(name, ECCParams_Ed25519), STORE_STATUSES);
  if (encoding !== CryptoKey_PLAINTEXT && encoding !== CryptoKey_BLANK_PLAINTEXT) {
    return callFailed(
      fn,
      eddsa.EDDSA_STATUS_ERROR,
      `${name} is not a plaintext key, or a stored one. Set it up with CryptoKeyPlaintext_initKey, KeyStore_PSA_initKey or a blank twin`,
    );
  }
  const length = checkLength(fn, `${name}'s keyLength`, u.plaintext.keyLength);
  const bytes = checkBytes(fn, `${name}'s keyMaterial`, u.plaintext.keyMaterial, length).subarray(0, length);
  if (length === KEY_BYTES) return bytes;
  if (name !== 'myPrivateKey') return refused(fn, eddsa.EDDSA_STATUS_INVALID_PUBLIC_KEY_SIZE, hintForKey(name, bytes));
  const joined = `${name} has 64 bytes. If it is NaCl's secret key, which ends in the public key, pass its first 32`;
  const advice = hintForWrapping(name, bytes, 'private') ?? (length === 2 * KEY_BYTES ? joined : null);
  return refused(fn, eddsa.EDDSA_STATUS_INVALID_PRIVATE_KEY_SIZE, advice);
}

/** A copy of a private key's bytes, or its asset; or the status that refuses it. */
function privateKeyOf(fn: string, given: CryptoKey | null): HsmKey | number {
  const name = 'myPrivateKey';
  const key = checkKey(fn, `operation.${name}`, given);
  if (baseEncoding(key) === CryptoKey_KEYSTORE) {
    return fetchOperand(fn, name, key, forEddsa(name, ECCParams_Ed25519), STORE_STATUSES);
  }
  const bytes = materialOf(fn, name, key);
  return typeof bytes === 'number' ? bytes : new Uint8Array(bytes);
}

function messageOf(fn: string, operation: EDDSA_OperationSign | EDDSA_OperationVerify): Uint8Array {
  const length = checkLength(fn, 'operation.preHashedMessageLength', operation.preHashedMessageLength);
  if (length === 0 && operation.preHashedMessage === null) return new Uint8Array();
  return new Uint8Array(
    checkBytes(fn, 'operation.preHashedMessage', operation.preHashedMessage, length).subarray(0, length),
  );
}

/** Hands the result of steps that succeed to `write`, which gives the status. */
function* writing<T extends object>(steps: Steps<T | number>, write: (result: T) => number): Steps<number> {
  const result = yield* steps;
  return typeof result === 'number' ? result : write(result);
}

/** Sends a public key to the key store. */
function storing(fn: string, key: CryptoKey, steps: Steps<Uint8Array | number>): Steps<number> | number {
  if (baseEncoding(key) === CryptoKey_KEYSTORE) {
    return callFailed(
      fn,
      eddsa.EDDSA_STATUS_ERROR,
      'myPublicKey is in the key store already. Call KeyStore_PSA_initBlankKey',
    );
  }
  const pending = prepareKey(fn, 'myPublicKey', key, { curve: ECCParams_Ed25519 }, STORE_FAILURE);
  if (typeof pending === 'number') return pending;
  if (pending.bytes.length !== KEY_BYTES) return eddsa.EDDSA_STATUS_INVALID_PUBLIC_KEY_SIZE;
  return writing(steps, (publicKey) => {
    pending.bytes.set(publicKey);
    return pending.store();
  });
}

export const generatePublicKey: Rule<EDDSA_OperationGeneratePublicKey> = (backEnd, caller, operation) => {
  const { fn } = caller;
  const key = checkKey(fn, 'operation.myPublicKey', operation.myPublicKey);
  checkWritable(fn, 'myPublicKey', key);
  const privateKey = curveStatus(fn, operation.curve) ?? privateKeyOf(fn, operation.myPrivateKey);
  if (typeof privateKey === 'number') return privateKey;
  if (baseEncoding(key) === CryptoKey_BLANK_KEYSTORE || baseEncoding(key) === CryptoKey_KEYSTORE) {
    return storing(fn, key, backEnd.publicKey(caller, privateKey));
  }
  const output = materialOf(fn, 'myPublicKey', key);
  if (typeof output === 'number') return output;
  return writing(backEnd.publicKey(caller, privateKey), (publicKey) => {
    output.set(publicKey);
    markFilled(key);
    return eddsa.EDDSA_STATUS_SUCCESS;
  });
};

export const sign: Rule<EDDSA_OperationSign> = (backEnd, caller, operation) => {
  const { fn } = caller;
  const message = messageOf(fn, operation);
  const R = checkBytes(fn, 'operation.R', operation.R, KEY_BYTES);
  const S = checkBytes(fn, 'operation.S', operation.S, KEY_BYTES);
  checkApart(fn, 'operation.R and operation.S', R.subarray(0, KEY_BYTES), S.subarray(0, KEY_BYTES));
  const privateKey = curveStatus(fn, operation.curve) ?? privateKeyOf(fn, operation.myPrivateKey);
  if (typeof privateKey === 'number') return privateKey;
  const publicKey = materialOf(fn, 'myPublicKey', operation.myPublicKey);
  if (typeof publicKey === 'number') return publicKey;
  const claimed = new Uint8Array(publicKey);
  const stored = baseEncoding(operation.myPrivateKey as CryptoKey) === CryptoKey_KEYSTORE;
  function* steps(key: HsmKey): Steps<number> {
    const signature = yield* backEnd.sign(caller, key, claimed, message);
    const unpaired = signature === eddsa.EDDSA_STATUS_KEY_ID_PARAM_MISMATCH;
    if (typeof signature === 'number' && !unpaired) return signature;
    const advice = 'asset' in key ? null : hintForPair(key, claimed);
    // Such a signature would give away a key that its policy may not let out.
    if (typeof signature === 'number' || (stored && advice !== null)) {
      const status = stored ? STORE_FAILURE : eddsa.EDDSA_STATUS_KEY_ID_PARAM_MISMATCH;
      return callFailed(fn, status, advice ?? 'myPublicKey does not belong to myPrivateKey');
    }
    R.set(signature.R);
    S.set(signature.S);
    if (advice !== null) machine().diagnose('HARDWARE_MISUSE', `${fn}: ${advice}.`);
    return eddsa.EDDSA_STATUS_SUCCESS;
  }
  return steps(privateKey);
};

function* explained(backEnd: EddsaBackEnd, caller: Caller, signed: SignedMessage): Steps<number> {
  const { status, keyFault } = yield* backEnd.verify(caller, signed);
  if (keyFault !== undefined) {
    const advice = hintForSignedMessage(signed) ?? hintForKey('theirPublicKey', signed.publicKey);
    return callFailed(caller.fn, status, advice ?? `theirPublicKey ${keyFault}`);
  }
  const judged = status === eddsa.EDDSA_STATUS_ERROR || status === eddsa.EDDSA_STATUS_S_LARGER_THAN_ORDER;
  return judged ? refused(caller.fn, status, hintForSignedMessage(signed)) : status;
}

export const verify: Rule<EDDSA_OperationVerify> = (backEnd, caller, operation) => {
  const { fn } = caller;
  const message = messageOf(fn, operation);
  const half = (name: 'R' | 'S'): Uint8Array =>
    new Uint8Array(checkBytes(fn, `operation.${name}`, operation[name], 0).subarray(0, KEY_BYTES));
  const [R, S] = [half('R'), half('S')];
  const publicKey = curveStatus(fn, operation.curve) ?? materialOf(fn, 'theirPublicKey', operation.theirPublicKey);
  if (typeof publicKey === 'number') return publicKey;
  if (R.length < KEY_BYTES) return eddsa.EDDSA_STATUS_INVALID_R_SIZE;
  if (S.length < KEY_BYTES) return eddsa.EDDSA_STATUS_INVALID_S_SIZE;
  return explained(backEnd, caller, { publicKey: new Uint8Array(publicKey), message, R, S });
};
