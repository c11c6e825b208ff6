// The rules of EDDSA's calls, on any chip. Each checks its operation, and gives the steps or a status that rejects it.
// The steps work on copies: a message that changed between its two hashes would reveal the private key.
import { checkBytes, checkLength } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { checkKey, checkKeyBytes } from '../cryptoutils/checks';
import { CryptoKey_BLANK_KEYSTORE, CryptoKey_KEYSTORE, type CryptoKey } from '../cryptoutils/CryptoKey';
import { checkCurve } from '../cryptoutils/ecc/checks';
import { ECCParams_Ed25519, type ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import { nameOfCurve } from '../cryptoutils/ecc/names';
import { baseEncoding, isInBuffer, markFilled, type HsmKey } from '../cryptoutils/encodings';
import type { Caller, Request } from '../ecc/driver';
import { hintForWrapping, withHint } from '../ecc/hints';
import { callFailed, checkApart, checkWritable, type Steps } from '../framework';
import { forEddsa } from '../keys/crypto-key/key-uses';
import { prepareKey } from '../keys/crypto-key/pending-key';
import { fetchKey, fetchOperand, oneStatus, type KeyStatuses } from '../keys/crypto-key/stored-key';
import type { CurveMembers } from '../monitors/keys';
import { KEY_BYTES, type EddsaBackEnd, type SignedMessage } from './back-end';
import { hintForKey, hintForPair, hintForSignedMessage } from './hints';
import * as operations from './operations';
import * as eddsa from './types';

const STORE_FAILURE = eddsa.EDDSA_STATUS_KEYSTORE_GENERIC_FAILURE;
const STORE_STATUSES = { ...oneStatus(STORE_FAILURE), missing: eddsa.EDDSA_STATUS_KEYSTORE_INVALID_ID };

/** A rule, which may be given another SDK's statuses for the key store. */
export type EddsaRule<O> = (
  backEnd: EddsaBackEnd,
  caller: Caller,
  operation: O,
  store?: KeyStatuses,
) => Request | number;

/** Makes a rule from `check`, which gives the steps or an error status. */
function rule<O>(
  type: operations.EDDSA_OperationType,
  members: CurveMembers,
  check: (backEnd: EddsaBackEnd, caller: Caller, operation: O, store: KeyStatuses) => Steps<number> | number,
): EddsaRule<O> {
  return (backEnd, caller, operation, store = STORE_STATUSES) => {
    const steps = check(backEnd, caller, operation, store);
    return typeof steps === 'number' ? steps : { type, steps, ...members };
  };
}

export function isEd25519(fn: string, given: ECCParams_CurveParams | null): boolean {
  const curve = checkCurve(fn, 'operation.curve', given);
  return curve.curveType === ECCParams_Ed25519.curveType && nameOfCurve(curve, ['b']) === 'ed25519';
}

function curveStatus(fn: string, curve: ECCParams_CurveParams | null): number | null {
  return isEd25519(fn, curve)
    ? null
    : callFailed(fn, eddsa.EDDSA_STATUS_ERROR, 'operation.curve must be ECCParams_Ed25519');
}

/** A key's own 32 bytes, or the status that rejects it. As with TI's driver, it may be marked blank or not. */
function materialOf(
  fn: string,
  name: 'myPrivateKey' | 'myPublicKey' | 'theirPublicKey',
  given: CryptoKey | null,
  store: KeyStatuses,
): Uint8Array | number {
  const key = checkKey(fn, `operation.${name}`, given);
  if (baseEncoding(key) === CryptoKey_KEYSTORE) {
    return fetchKey(fn, name, key, forEddsa(name, ECCParams_Ed25519), store);
  }
  if (!isInBuffer(key)) {
    const fix = 'Set it up with CryptoKeyPlaintext_initKey, KeyStore_PSA_initKey or their initBlankKey forms';
    return callFailed(fn, eddsa.EDDSA_STATUS_ERROR, `${name} is not a plaintext key, or a stored one. ${fix}`);
  }
  const bytes = checkKeyBytes(fn, name, key);
  if (bytes.length === KEY_BYTES) return bytes;
  if (name !== 'myPrivateKey') return withHint(fn, eddsa.EDDSA_STATUS_INVALID_PUBLIC_KEY_SIZE, hintForKey(name, bytes));
  const joined = `${name} has 64 bytes. If it is NaCl's secret key, which ends in the public key, pass its first 32`;
  const hint = hintForWrapping(name, bytes, 'private') ?? (bytes.length === 2 * KEY_BYTES ? joined : null);
  return withHint(fn, eddsa.EDDSA_STATUS_INVALID_PRIVATE_KEY_SIZE, hint);
}

/** A copy of a private key's bytes, or its asset; or the status that rejects it. */
function privateKeyOf(fn: string, given: CryptoKey | null, store: KeyStatuses): HsmKey | number {
  const name = 'myPrivateKey';
  const key = checkKey(fn, `operation.${name}`, given);
  if (baseEncoding(key) === CryptoKey_KEYSTORE) {
    return fetchOperand(fn, name, key, forEddsa(name, ECCParams_Ed25519), store);
  }
  const bytes = materialOf(fn, name, key, store);
  return typeof bytes === 'number' ? bytes : new Uint8Array(bytes);
}

function messageOf(
  fn: string,
  operation: operations.EDDSA_OperationSign | operations.EDDSA_OperationVerify,
): Uint8Array {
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
    const reason = 'myPublicKey is in the key store already. Call KeyStore_PSA_initBlankKey';
    return callFailed(fn, eddsa.EDDSA_STATUS_ERROR, reason);
  }
  const pending = prepareKey(fn, 'myPublicKey', key, { curve: ECCParams_Ed25519 }, STORE_FAILURE);
  if (typeof pending === 'number') return pending;
  if (pending.bytes.length !== KEY_BYTES) return eddsa.EDDSA_STATUS_INVALID_PUBLIC_KEY_SIZE;
  return writing(steps, (publicKey) => {
    pending.bytes.set(publicKey);
    return pending.store();
  });
}

export const generatePublicKey = rule<operations.EDDSA_OperationGeneratePublicKey>(
  operations.EDDSA_OPERATION_TYPE_GENERATE_PUBLIC_KEY,
  { inputs: ['myPrivateKey'], outputs: ['myPublicKey'] },
  (backEnd, caller, operation, store) => {
    const { fn } = caller;
    const key = checkKey(fn, 'operation.myPublicKey', operation.myPublicKey);
    checkWritable(fn, 'myPublicKey', key);
    const privateKey = curveStatus(fn, operation.curve) ?? privateKeyOf(fn, operation.myPrivateKey, store);
    if (typeof privateKey === 'number') return privateKey;
    if (baseEncoding(key) === CryptoKey_BLANK_KEYSTORE || baseEncoding(key) === CryptoKey_KEYSTORE) {
      return storing(fn, key, backEnd.publicKey(caller, privateKey));
    }
    const output = materialOf(fn, 'myPublicKey', key, store);
    if (typeof output === 'number') return output;
    return writing(backEnd.publicKey(caller, privateKey), (publicKey) => {
      output.set(publicKey);
      markFilled(key);
      return eddsa.EDDSA_STATUS_SUCCESS;
    });
  },
);

export const sign = rule<operations.EDDSA_OperationSign>(
  operations.EDDSA_OPERATION_TYPE_SIGN,
  { inputs: ['myPrivateKey', 'myPublicKey', 'preHashedMessage'], outputs: ['R', 'S'] },
  (backEnd, caller, operation, store) => {
    const { fn } = caller;
    const message = messageOf(fn, operation);
    const R = checkBytes(fn, 'operation.R', operation.R, KEY_BYTES);
    const S = checkBytes(fn, 'operation.S', operation.S, KEY_BYTES);
    checkApart(fn, 'operation.R and operation.S', R.subarray(0, KEY_BYTES), S.subarray(0, KEY_BYTES));
    const privateKey = curveStatus(fn, operation.curve) ?? privateKeyOf(fn, operation.myPrivateKey, store);
    if (typeof privateKey === 'number') return privateKey;
    const publicKey = materialOf(fn, 'myPublicKey', operation.myPublicKey, store);
    if (typeof publicKey === 'number') return publicKey;
    const claimed = new Uint8Array(publicKey);
    const stored = baseEncoding(operation.myPrivateKey as CryptoKey) === CryptoKey_KEYSTORE;
    function* steps(key: HsmKey): Steps<number> {
      const signature = yield* backEnd.sign(caller, key, claimed, message);
      const unpaired = signature === eddsa.EDDSA_STATUS_KEY_ID_PARAM_MISMATCH;
      if (typeof signature === 'number' && !unpaired) return signature;
      const hint = 'asset' in key ? null : hintForPair(key, claimed);
      // Such a signature would reveal a key that its policy may not allow to be exported.
      if (typeof signature === 'number' || (stored && hint !== null)) {
        const status = stored ? STORE_FAILURE : eddsa.EDDSA_STATUS_KEY_ID_PARAM_MISMATCH;
        return callFailed(fn, status, hint ?? 'myPublicKey does not belong to myPrivateKey');
      }
      R.set(signature.R);
      S.set(signature.S);
      if (hint !== null) machine().diagnose('HARDWARE_MISUSE', `${fn}: ${hint}.`);
      return eddsa.EDDSA_STATUS_SUCCESS;
    }
    return steps(privateKey);
  },
);

function* verifyWithHints(backEnd: EddsaBackEnd, caller: Caller, signed: SignedMessage): Steps<number> {
  const { status, keyFault } = yield* backEnd.verify(caller, signed);
  if (keyFault !== undefined) {
    const hint = hintForSignedMessage(signed) ?? hintForKey('theirPublicKey', signed.publicKey);
    return callFailed(caller.fn, status, hint ?? `theirPublicKey ${keyFault}`);
  }
  const invalid = status === eddsa.EDDSA_STATUS_ERROR || status === eddsa.EDDSA_STATUS_S_LARGER_THAN_ORDER;
  return invalid ? withHint(caller.fn, status, hintForSignedMessage(signed)) : status;
}

export const verify = rule<operations.EDDSA_OperationVerify>(
  operations.EDDSA_OPERATION_TYPE_VERIFY,
  { inputs: ['theirPublicKey', 'preHashedMessage', 'R', 'S'], outputs: [] },
  (backEnd, caller, operation, store) => {
    const { fn } = caller;
    const message = messageOf(fn, operation);
    const half = (name: 'R' | 'S'): Uint8Array =>
      new Uint8Array(checkBytes(fn, `operation.${name}`, operation[name], 0).subarray(0, KEY_BYTES));
    const [R, S] = [half('R'), half('S')];
    const publicKey =
      curveStatus(fn, operation.curve) ?? materialOf(fn, 'theirPublicKey', operation.theirPublicKey, store);
    if (typeof publicKey === 'number') return publicKey;
    if (R.length < KEY_BYTES) return eddsa.EDDSA_STATUS_INVALID_R_SIZE;
    if (S.length < KEY_BYTES) return eddsa.EDDSA_STATUS_INVALID_S_SIZE;
    return verifyWithHints(backEnd, caller, { publicKey: new Uint8Array(publicKey), message, R, S });
  },
);
