import { checkInteger, checkLength, checkRef, checkU32 } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import { makeStruct, StatusError } from '../framework';
import type { psa_key_attributes_t } from '../keys/attributes';
import { bytesArgument, psaCall, requireInit } from '../keys/call';
import { checkAttributes } from '../keys/checks';
import { throwIfError } from '../keys/errors';
import { checkKeyId, idOutput } from '../keys/ids';
import type { AnyKeyId } from '../keys/key-ids';
import { unsuitable } from '../keys/policy';
import { keyStore } from '../keys/store';
import * as psa from '../keys/values';
import type { psa_algorithm_t, psa_key_derivation_step_t, psa_status_t } from '../keys/values';
import { calledAs } from '../keys/vocabulary';
import { Derivation, RecoverableError } from './kdf/derivation';
import { Operations } from './operation';
import { requireMatch } from './symmetric/bytes';
import { checkU64 } from './u64';

/** A key derivation. Its members are private, as in C. */
export interface psa_key_derivation_operation_t {
  /** Tells it from the other operations. */
  readonly kind: 'key_derivation';
  /** The library's own. */
  state: unknown;
}

/** A derivation that is not set up. Copy it: `{ ...PSA_KEY_DERIVATION_OPERATION_INIT }`. */
export const PSA_KEY_DERIVATION_OPERATION_INIT: Readonly<psa_key_derivation_operation_t> = Object.freeze({
  kind: 'key_derivation',
  state: null,
});

/** Makes a derivation that is not set up. */
export function psa_key_derivation_operation_t(): psa_key_derivation_operation_t {
  return makeStruct('psa_key_derivation_operation_t', PSA_KEY_DERIVATION_OPERATION_INIT);
}

/** @returns A derivation that is not set up. */
export function psa_key_derivation_operation_init(): psa_key_derivation_operation_t {
  return psa_key_derivation_operation_t();
}

const operations = new Operations<'key_derivation', Derivation>('key_derivation');

/** Runs a call on an active derivation. Any failure but a {@link RecoverableError} ends it. */
function proceed(
  fn: string,
  operation: psa_key_derivation_operation_t,
  body: (state: Derivation) => void,
): psa_status_t {
  const outcome: { error?: RecoverableError } = {};
  const status = operations.step(fn, operation, (state) => {
    try {
      state.requireKeys();
      body(state);
    } catch (error) {
      if (!(error instanceof RecoverableError)) throw error;
      outcome.error = error;
    }
  });
  const { error } = outcome;
  return error ? psaCall(fn, () => throwIfError(error.status, error.reason)) : status;
}

const checkStep = (fn: string, value: unknown): number => checkInteger(fn, 'step', value, 0, 0xffff);

function verify(state: Derivation, expected: Uint8Array): void {
  const output = state.read(expected.length, psa.PSA_KEY_USAGE_VERIFY_DERIVATION);
  try {
    requireMatch(output, expected);
  } catch (error) {
    throw error instanceof StatusError ? new RecoverableError(error.status, null) : error;
  }
}

/**
 * Begins a derivation. Give its inputs in the order below, read its output in pieces of any size, and abort it. A call
 * that fails ends the operation unless it says otherwise, and so does destroying a key that was an input.
 *
 * | Algorithm | Inputs (optional ones in brackets) | Capacity in bytes |
 * | --- | --- | --- |
 * | HKDF | (SALT), SECRET; INFO at any point | 255 hashes |
 * | HKDF-Extract | SALT, SECRET | One hash |
 * | HKDF-Expand | SECRET, as long as the hash; INFO | 255 hashes |
 * | TLS 1.2 PRF | SEED, SECRET, LABEL | Unlimited |
 * | TLS 1.2 PSK-to-MS | SEED, (OTHER_SECRET), SECRET, LABEL | 48 |
 * | TLS 1.2 ECJPAKE-to-PMS | SECRET | 32, read at once |
 * | PBKDF2 | COST; SALT, once or more; PASSWORD | Unlimited |
 * | SP 800-108 | SECRET, as a key; (LABEL), (CONTEXT) | 2^29 - 1 |
 *
 * SP 800-108 mixes the capacity into its output, so set that to the length you want. With HMAC it has the values of
 * HKDF-Extract, and the first input decides: a secret means SP 800-108, and a salt means HKDF-Extract. Until then the
 * capacity is SP 800-108's.
 * @param operation - One that is not active.
 * @param alg - A derivation, or {@link PSA_ALG_KEY_AGREEMENT} of an agreement and a derivation.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for another kind of algorithm, a bare agreement
 * included; {@link PSA_ERROR_NOT_SUPPORTED} for a derivation, hash or agreement that is not available; or
 * {@link psa_status_t | a common status}.
 */
export function psa_key_derivation_setup(
  operation: psa_key_derivation_operation_t,
  alg: psa_algorithm_t,
): psa_status_t {
  const fn = 'psa_key_derivation_setup';
  const algorithm = checkU32(fn, 'alg', alg);
  return operations.setup(fn, operation, () => {
    requireInit();
    return new Derivation(algorithm);
  });
}

/**
 * Reads how much more output can be taken.
 * @param capacity - Gets the number of bytes; untouched on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} if the operation is not active, or one of its keys was
 * destroyed.
 */
export function psa_key_derivation_get_capacity(
  operation: psa_key_derivation_operation_t,
  capacity: Ref<number>,
): psa_status_t {
  const fn = calledAs('psa_key_derivation_get_capacity');
  checkRef(fn, 'capacity', capacity);
  return proceed(fn, operation, (state) => (capacity.value = state.capacity));
}

/**
 * Lowers the capacity.
 * @param capacity - The most bytes that may be taken from now on.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if that would raise it, which changes nothing;
 * {@link PSA_ERROR_BAD_STATE} once SP 800-108's output has begun; or {@link psa_status_t | a common status}.
 */
export function psa_key_derivation_set_capacity(
  operation: psa_key_derivation_operation_t,
  capacity: number,
): psa_status_t {
  const fn = calledAs('psa_key_derivation_set_capacity');
  checkLength(fn, 'capacity', capacity);
  return proceed(fn, operation, (state) => state.limit(capacity));
}

/**
 * Gives an input as bytes. A secret that is given so cannot be used to derive a key.
 * @param data - The input, which is copied.
 * @param data_length - In bytes. With 0, `data` may be null.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for a step or a value that the algorithm does not
 * take; {@link PSA_ERROR_BAD_STATE} for a step that is out of order, repeated, or after any output; or
 * {@link psa_status_t | a common status}.
 */
export function psa_key_derivation_input_bytes(
  operation: psa_key_derivation_operation_t,
  step: psa_key_derivation_step_t,
  data: Uint8Array | null,
  data_length: number,
): psa_status_t {
  const fn = 'psa_key_derivation_input_bytes';
  const [input, bytes] = [checkStep(fn, step), bytesArgument(fn, 'data', data, data_length)];
  return proceed(fn, operation, (state) => state.inputBytes(input, bytes));
}

/**
 * Gives an input that is a number, which is PBKDF2's cost. The output throws a `WAIT_LIMIT` error at once, rather than
 * hang the host, if it would take more iterations than a tenth of the device's `maxWaitEvents`.
 * @param step - {@link PSA_KEY_DERIVATION_INPUT_COST}.
 * @param value - The number of iterations, from 1.
 * @returns What {@link psa_key_derivation_input_bytes} does; {@link PSA_ERROR_NOT_SUPPORTED} above
 * {@link PSA_VENDOR_PBKDF2_MAX_ITERATIONS}.
 */
export function psa_key_derivation_input_integer(
  operation: psa_key_derivation_operation_t,
  step: psa_key_derivation_step_t,
  value: bigint | number,
): psa_status_t {
  const fn = 'psa_key_derivation_input_integer';
  const [input, integer] = [checkStep(fn, step), checkU64(fn, 'value', value)];
  return proceed(fn, operation, (state) => state.inputInteger(input, integer));
}

/**
 * Gives an input from a key, which must last as long as the operation. A secret is a {@link PSA_KEY_TYPE_DERIVE} key
 * (or a password, or for SP 800-108 its MAC's key), and any other input is raw data (or a pepper, for a salt). Output
 * needs {@link PSA_KEY_USAGE_DERIVE} of every input key, and verifying needs {@link PSA_KEY_USAGE_VERIFY_DERIVATION}.
 * If the secret is in a secure element, the element derives, and gives one output only.
 * @param key - A key whose policy has the operation's algorithm; or on the CC27xx, {@link PSA_KEY_ID_HSM_HUK}.
 * @returns What {@link psa_key_derivation_input_bytes} does; {@link PSA_ERROR_INVALID_ARGUMENT} if the key's type does
 * not suit the step; {@link PSA_ERROR_NOT_PERMITTED} if it has neither usage flag; {@link PSA_ERROR_NOT_SUPPORTED} if
 * the algorithm needs the bytes of a key in the HSM's asset store.
 */
export function psa_key_derivation_input_key(
  operation: psa_key_derivation_operation_t,
  step: psa_key_derivation_step_t,
  key: AnyKeyId,
): psa_status_t {
  const fn = 'psa_key_derivation_input_key';
  const [input, id] = [checkStep(fn, step), checkKeyId(fn, key)];
  return proceed(fn, operation, (state) => state.inputKey(input, id));
}

/**
 * Gives as an input the secret that a key pair shares with a peer.
 * @param step - Usually {@link PSA_KEY_DERIVATION_INPUT_SECRET}.
 * @param private_key - A key pair with {@link PSA_KEY_USAGE_DERIVE}, which must last as long as the operation.
 * @param peer_key - The peer's public key, as {@link psa_export_public_key} gives it.
 * @param peer_key_length - Its length in bytes.
 * @returns What {@link psa_key_derivation_input_bytes} does; {@link PSA_ERROR_INVALID_ARGUMENT} for a bad peer's key, a
 * private key that does not suit the agreement, or if the operation's algorithm has no agreement.
 */
export function psa_key_derivation_key_agreement(
  operation: psa_key_derivation_operation_t,
  step: psa_key_derivation_step_t,
  private_key: AnyKeyId,
  peer_key: Uint8Array | null,
  peer_key_length: number,
): psa_status_t {
  const fn = calledAs('psa_key_derivation_key_agreement');
  const [input, id] = [checkStep(fn, step), checkKeyId(fn, private_key)];
  const peer = bytesArgument(fn, 'peer_key', peer_key, peer_key_length);
  return proceed(fn, operation, (state) => state.inputAgreement(input, id, peer));
}

/**
 * Reads the next bytes of the output.
 * @param output - Gets them; written only on success.
 * @param output_length - How many to read.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INSUFFICIENT_DATA} beyond the capacity, which leaves the operation
 * active with a capacity of 0; {@link PSA_ERROR_BAD_STATE} if an input is missing; {@link PSA_ERROR_NOT_PERMITTED} if
 * an input key lacks {@link PSA_KEY_USAGE_DERIVE}; {@link PSA_ERROR_INVALID_ARGUMENT} for a part of ECJPAKE-to-PMS's
 * output; {@link PSA_ERROR_NOT_SUPPORTED} if the secret is the HUK or the TKDK; or
 * {@link psa_status_t | a common status}.
 */
export function psa_key_derivation_output_bytes(
  operation: psa_key_derivation_operation_t,
  output: Uint8Array | null,
  output_length: number,
): psa_status_t {
  const fn = calledAs('psa_key_derivation_output_bytes');
  const buffer = bytesArgument(fn, 'output', output, output_length);
  return proceed(fn, operation, (state) => {
    const bytes = state.read(buffer.length, psa.PSA_KEY_USAGE_DERIVE);
    buffer.set(bytes);
    bytes.fill(0);
  });
}

/**
 * Creates a key from the next bytes of the output.
 * @param attributes - The key's type, size in bits, policy and lifetime.
 * @param key - Gets its id; 0 on failure.
 * @returns What {@link psa_key_derivation_output_bytes} and {@link psa_import_key} do; {@link PSA_ERROR_NOT_PERMITTED}
 * unless the secret came from a key or a key agreement; {@link PSA_ERROR_INVALID_ARGUMENT} for a size of 0 or a public
 * key's type, or a lifetime or id that a key from the HUK or the TKDK cannot have; {@link PSA_ERROR_NOT_SUPPORTED} for
 * RSA.
 */
export function psa_key_derivation_output_key(
  attributes: Readonly<psa_key_attributes_t>,
  operation: psa_key_derivation_operation_t,
  key: Ref<AnyKeyId>,
): psa_status_t {
  const fn = calledAs('psa_key_derivation_output_key');
  const [wanted, put] = [checkAttributes(fn, attributes), idOutput(fn, key)];
  return proceed(fn, operation, (state) => put(state.createKey(wanted)));
}

/**
 * Compares the next bytes of the output with those expected, without revealing them.
 * @param expected_output - The bytes to expect.
 * @param output_length - Their number, which is taken from the capacity whether or not they match.
 * @returns What {@link psa_key_derivation_output_bytes} does, but with {@link PSA_KEY_USAGE_VERIFY_DERIVATION} as the
 * flag; {@link PSA_ERROR_INVALID_SIGNATURE} if they differ, which leaves the operation active.
 */
export function psa_key_derivation_verify_bytes(
  operation: psa_key_derivation_operation_t,
  expected_output: Uint8Array | null,
  output_length: number,
): psa_status_t {
  const fn = 'psa_key_derivation_verify_bytes';
  const expected = bytesArgument(fn, 'expected_output', expected_output, output_length);
  return proceed(fn, operation, (state) => verify(state, expected));
}

/**
 * Compares the next bytes of the output with those of a key.
 * @param expected - A {@link PSA_KEY_TYPE_PASSWORD_HASH} key, whose policy has {@link PSA_KEY_USAGE_VERIFY_DERIVATION}
 * and the operation's algorithm.
 * @returns What {@link psa_key_derivation_verify_bytes} does; {@link PSA_ERROR_INVALID_ARGUMENT} for a key of another
 * type.
 */
export function psa_key_derivation_verify_key(
  operation: psa_key_derivation_operation_t,
  expected: AnyKeyId,
): psa_status_t {
  const fn = 'psa_key_derivation_verify_key';
  const id = checkKeyId(fn, expected);
  return proceed(fn, operation, (state) => {
    const key = keyStore().use(id, psa.PSA_KEY_USAGE_VERIFY_DERIVATION, state.alg);
    if (key.attributes.type !== psa.PSA_KEY_TYPE_PASSWORD_HASH) {
      throw unsuitable(key.attributes, 'the expected output must be a key of type PSA_KEY_TYPE_PASSWORD_HASH');
    }
    verify(state, key.material);
  });
}

/**
 * Ends a derivation and wipes its secrets.
 * @param operation - Any, active or not.
 * @returns {@link PSA_SUCCESS}, unless it has interrupted another PSA call.
 */
export function psa_key_derivation_abort(operation: psa_key_derivation_operation_t): psa_status_t {
  return operations.abort(calledAs('psa_key_derivation_abort'), operation);
}
