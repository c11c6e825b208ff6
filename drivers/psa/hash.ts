import { checkU32 } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import { bytesArgument, Output, psaCall } from '../keys/call';
import { badState, invalid } from '../keys/errors';
import { algorithmName } from '../keys/names';
import { PSA_ALG_IS_HASH, type psa_algorithm_t, type psa_status_t } from '../keys/values';
import { Operations } from './operation';
import { requireMatch } from './symmetric/bytes';
import { Digest, sizesOf } from './symmetric/digest';
import { hashOf } from './symmetric/primitives';
import { resume, suspend } from './symmetric/suspension';

/**
 * A hash in parts. It is inactive until set up, and again once it has ended, failed or been aborted. Do not
 * copy one that is active.
 */
export interface psa_hash_operation_t {
  /** Which kind of operation it is. */
  readonly kind: 'hash';
  /** The library's own. */
  state: unknown;
}

/** An inactive operation, to be copied: `{ ...PSA_HASH_OPERATION_INIT }`. */
export const PSA_HASH_OPERATION_INIT: Readonly<psa_hash_operation_t> = Object.freeze({ kind: 'hash', state: null });

/** @returns An inactive operation. */
export function psa_hash_operation_init(): psa_hash_operation_t {
  return { ...PSA_HASH_OPERATION_INIT };
}

/** Makes an inactive operation, as {@link psa_hash_operation_init} does. */
export function psa_hash_operation_t(): psa_hash_operation_t {
  return psa_hash_operation_init();
}

const operations = new Operations<'hash', Digest>('hash');

function requireHash(alg: number): number {
  if (PSA_ALG_IS_HASH(alg)) return alg;
  throw invalid(`${algorithmName(alg)} is not a hash algorithm`);
}

/**
 * Hashes a whole message.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if `alg` is no hash; {@link PSA_ERROR_NOT_SUPPORTED}
 * for a hash other than the four; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_hash_compute(
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  hash: Uint8Array | null,
  hash_size: number,
  hash_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_hash_compute';
  const algorithm = checkU32(fn, 'alg', alg);
  const data = bytesArgument(fn, 'input', input, input_length);
  const output = new Output(fn, 'hash', hash, hash_size, hash_length);
  return psaCall(fn, () => {
    output.require(sizesOf(requireHash(algorithm)).digestBytes);
    output.put(hashOf(algorithm, data));
  });
}

/**
 * Checks a whole message's hash.
 * @param hash - The digest to expect.
 * @param hash_length - Its length in bytes.
 * @returns {@link PSA_SUCCESS} if it matches; {@link PSA_ERROR_INVALID_SIGNATURE} if it differs, in its bytes or its
 * length; an error for `alg`, as from {@link psa_hash_compute}; or {@link psa_status_t | a common status}.
 */
export function psa_hash_compare(
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  hash: Uint8Array | null,
  hash_length: number,
): psa_status_t {
  const fn = 'psa_hash_compare';
  const algorithm = checkU32(fn, 'alg', alg);
  const data = bytesArgument(fn, 'input', input, input_length);
  const expected = bytesArgument(fn, 'hash', hash, hash_length);
  return psaCall(fn, () => requireMatch(hashOf(requireHash(algorithm), data), expected));
}

/**
 * Begins a hash in parts.
 * @param operation - One that is not active.
 * @returns {@link PSA_SUCCESS}; an error for `alg`, as from {@link psa_hash_compute}; {@link PSA_ERROR_BAD_STATE} if
 * the operation was active, which aborts it.
 */
export function psa_hash_setup(operation: psa_hash_operation_t, alg: psa_algorithm_t): psa_status_t {
  const fn = 'psa_hash_setup';
  const algorithm = checkU32(fn, 'alg', alg);
  return operations.setup(fn, operation, () => new Digest(requireHash(algorithm)));
}

/**
 * Adds any number of bytes to the message.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} if the operation is not active; or
 * {@link psa_status_t | a common status}.
 */
export function psa_hash_update(
  operation: psa_hash_operation_t,
  input: Uint8Array | null,
  input_length: number,
): psa_status_t {
  const fn = 'psa_hash_update';
  const data = bytesArgument(fn, 'input', input, input_length);
  return operations.step(fn, operation, (digest) => digest.update(data));
}

/**
 * Ends the operation, and gives the hash.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BUFFER_TOO_SMALL}, after which it has ended too; or
 * {@link psa_status_t | a common status}.
 */
export function psa_hash_finish(
  operation: psa_hash_operation_t,
  hash: Uint8Array | null,
  hash_size: number,
  hash_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_hash_finish';
  const output = new Output(fn, 'hash', hash, hash_size, hash_length);
  return operations.step(fn, operation, (digest) => output.put(digest.finish()), true);
}

/**
 * Ends the operation, and checks the hash.
 * @param hash - The digest to expect.
 * @param hash_length - Its length in bytes.
 * @returns {@link PSA_SUCCESS} if it matches; {@link PSA_ERROR_INVALID_SIGNATURE} if it differs, in its bytes or its
 * length; or {@link psa_status_t | a common status}.
 */
export function psa_hash_verify(
  operation: psa_hash_operation_t,
  hash: Uint8Array | null,
  hash_length: number,
): psa_status_t {
  const fn = 'psa_hash_verify';
  const expected = bytesArgument(fn, 'hash', hash, hash_length);
  return operations.step(fn, operation, (digest) => requireMatch(digest.finish(), expected), true);
}

/**
 * Copies an operation, after which the two are independent.
 * @param source_operation - An active one.
 * @param target_operation - One that is not active.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} if either is in the wrong state, which changes neither.
 */
export function psa_hash_clone(
  source_operation: Readonly<psa_hash_operation_t>,
  target_operation: psa_hash_operation_t,
): psa_status_t {
  const fn = 'psa_hash_clone';
  const source = operations.peek(fn, source_operation);
  if (source !== null && operations.peek(fn, target_operation) === null) {
    return operations.setup(fn, target_operation, () => source.clone());
  }
  return psaCall(fn, () => {
    throw badState(source === null ? 'the source is not active' : 'the target is active. Abort it first');
  });
}

/**
 * Ends the operation, and gives its state in PSA's portable form, which any device can resume.
 * @param hash_state - Gets the state, which holds the message's last bytes in the clear.
 * @param hash_state_size - The room there, in bytes. {@link PSA_HASH_SUSPEND_OUTPUT_SIZE} is enough.
 * @param hash_state_length - Gets the number of bytes written; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BUFFER_TOO_SMALL}, after which the state is lost;
 * {@link PSA_ERROR_BAD_STATE} if the operation is not active.
 */
export function psa_hash_suspend(
  operation: psa_hash_operation_t,
  hash_state: Uint8Array | null,
  hash_state_size: number,
  hash_state_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_hash_suspend';
  const output = new Output(fn, 'hash_state', hash_state, hash_state_size, hash_state_length);
  return operations.step(fn, operation, (digest) => output.put(suspend(digest)), true);
}

/**
 * Sets an operation up to go on with a suspended hash.
 * @param operation - One that is not active.
 * @param hash_state - What {@link psa_hash_suspend} gave.
 * @param hash_state_length - The length that it gave.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if the state is malformed;
 * {@link PSA_ERROR_NOT_SUPPORTED} for its hash, or a message of over 2^52 bytes; {@link PSA_ERROR_BAD_STATE} if the
 * operation was active, which aborts it.
 */
export function psa_hash_resume(
  operation: psa_hash_operation_t,
  hash_state: Uint8Array | null,
  hash_state_length: number,
): psa_status_t {
  const fn = 'psa_hash_resume';
  const suspended = bytesArgument(fn, 'hash_state', hash_state, hash_state_length);
  return operations.setup(fn, operation, () => resume(suspended));
}

/**
 * Ends an operation and wipes what it holds.
 * @param operation - Any, active or not.
 * @returns {@link PSA_SUCCESS}, unless it has interrupted another PSA call.
 */
export function psa_hash_abort(operation: psa_hash_operation_t): psa_status_t {
  return operations.abort('psa_hash_abort', operation);
}
