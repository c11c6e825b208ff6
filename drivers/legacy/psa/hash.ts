import type { Ref } from '../../../hal/core/ref';
import * as current from '../../psa';
import type { psa_hash_operation_t } from '../../psa';
import { betaCall } from './call';
import type { psa_algorithm_t, psa_status_t } from './values';

export { PSA_HASH_OPERATION_INIT, psa_hash_operation_init, psa_hash_operation_t } from '../../psa';

/**
 * Hashes a whole message with SHA-224, 256, 384 or 512.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_NOT_SUPPORTED} for another hash; {@link PSA_ERROR_INVALID_ARGUMENT} if
 * `alg` is no hash; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_hash_compute(
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  hash: Uint8Array | null,
  hash_size: number,
  hash_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_hash_compute', (to) =>
    current.psa_hash_compute(to.alg(alg), input, input_length, hash, hash_size, hash_length),
  );
}

/**
 * Checks a whole message's hash.
 * @param hash - The digest to expect.
 * @param hash_length - Its length in bytes.
 * @returns {@link PSA_SUCCESS} if it matches; {@link PSA_ERROR_INVALID_SIGNATURE} if not; an error for `alg`, as from
 * {@link psa_hash_compute}; or {@link psa_status_t | a common status}.
 */
export function psa_hash_compare(
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  hash: Uint8Array | null,
  hash_length: number,
): psa_status_t {
  return betaCall('psa_hash_compare', (to) =>
    current.psa_hash_compare(to.alg(alg), input, input_length, hash, hash_length),
  );
}

/**
 * Begins a hash in parts.
 * @returns {@link PSA_SUCCESS}; an error for `alg`, as from {@link psa_hash_compute}; {@link PSA_ERROR_BAD_STATE} if
 * the operation was active, which aborts it.
 */
export function psa_hash_setup(operation: psa_hash_operation_t, alg: psa_algorithm_t): psa_status_t {
  return betaCall('psa_hash_setup', (to) => current.psa_hash_setup(operation, to.alg(alg)));
}

/**
 * Adds bytes to the message.
 * @returns {@link PSA_SUCCESS}, or {@link psa_status_t | a common status}.
 */
export function psa_hash_update(
  operation: psa_hash_operation_t,
  input: Uint8Array | null,
  input_length: number,
): psa_status_t {
  return betaCall('psa_hash_update', () => current.psa_hash_update(operation, input, input_length));
}

/**
 * Ends the operation, and gives the hash.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_hash_finish(
  operation: psa_hash_operation_t,
  hash: Uint8Array | null,
  hash_size: number,
  hash_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_hash_finish', () => current.psa_hash_finish(operation, hash, hash_size, hash_length));
}

/**
 * Ends the operation, and checks the hash.
 * @param hash - The digest to expect.
 * @param hash_length - Its length in bytes.
 * @returns {@link PSA_SUCCESS} if it matches; {@link PSA_ERROR_INVALID_SIGNATURE} if not; or
 * {@link psa_status_t | a common status}.
 */
export function psa_hash_verify(
  operation: psa_hash_operation_t,
  hash: Uint8Array | null,
  hash_length: number,
): psa_status_t {
  return betaCall('psa_hash_verify', () => current.psa_hash_verify(operation, hash, hash_length));
}

/**
 * Ends an operation and wipes what it holds. It is harmless on one that is not active.
 * @returns {@link PSA_SUCCESS}, unless it has interrupted another PSA call.
 */
export function psa_hash_abort(operation: psa_hash_operation_t): psa_status_t {
  return betaCall('psa_hash_abort', () => current.psa_hash_abort(operation));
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
  return betaCall('psa_hash_clone', () => current.psa_hash_clone(source_operation, target_operation));
}
