import type { Ref } from '../../../hal/core/ref';
import * as current from '../../psa';
import type { psa_mac_operation_t } from '../../psa';
import { betaCall } from './call';
import type { psa_algorithm_t, psa_key_handle_t, psa_status_t } from './values';

export { PSA_MAC_OPERATION_INIT, psa_mac_operation_init, psa_mac_operation_t } from '../../psa';

/**
 * Computes a whole message's HMAC, CMAC or CBC-MAC. It needs {@link PSA_KEY_USAGE_SIGN}.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if `alg` is no MAC, does not suit the key's type or
 * is longer than its full MAC, or for CBC-MAC of an empty message; {@link PSA_ERROR_NOT_SUPPORTED} for GMAC, another
 * hash, or a MAC of under 4 bytes; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_mac_compute(
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  mac: Uint8Array | null,
  mac_size: number,
  mac_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_mac_compute', (to) =>
    current.psa_mac_compute(to.key(handle), to.alg(alg), input, input_length, mac, mac_size, mac_length),
  );
}

/**
 * Checks a whole message's MAC. It needs {@link PSA_KEY_USAGE_VERIFY}.
 * @param mac - The MAC to expect.
 * @param mac_length - Its length in bytes.
 * @returns {@link PSA_SUCCESS} if it matches; {@link PSA_ERROR_INVALID_SIGNATURE} if it differs, or is not of the
 * algorithm's length; an error for the key, algorithm or message, as from {@link psa_mac_compute}.
 */
export function psa_mac_verify(
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  mac: Uint8Array | null,
  mac_length: number,
): psa_status_t {
  return betaCall('psa_mac_verify', (to) =>
    current.psa_mac_verify(to.key(handle), to.alg(alg), input, input_length, mac, mac_length),
  );
}

/**
 * Begins a MAC in parts, which {@link psa_mac_sign_finish} ends.
 * @returns {@link PSA_SUCCESS}; an error for the key or algorithm, as from {@link psa_mac_compute}; or
 * {@link psa_status_t | a common status}.
 */
export function psa_mac_sign_setup(
  operation: psa_mac_operation_t,
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
): psa_status_t {
  return betaCall('psa_mac_sign_setup', (to) =>
    current.psa_mac_sign_setup(operation, to.key(handle, operation), to.alg(alg)),
  );
}

/**
 * Begins a MAC in parts, which {@link psa_mac_verify_finish} ends.
 * @returns {@link PSA_SUCCESS}; an error for the key or algorithm, as from {@link psa_mac_compute}; or
 * {@link psa_status_t | a common status}.
 */
export function psa_mac_verify_setup(
  operation: psa_mac_operation_t,
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
): psa_status_t {
  return betaCall('psa_mac_verify_setup', (to) =>
    current.psa_mac_verify_setup(operation, to.key(handle, operation), to.alg(alg)),
  );
}

/**
 * Adds bytes to the message.
 * @returns {@link PSA_SUCCESS}, or {@link psa_status_t | a common status}.
 */
export function psa_mac_update(
  operation: psa_mac_operation_t,
  input: Uint8Array | null,
  input_length: number,
): psa_status_t {
  return betaCall('psa_mac_update', () => current.psa_mac_update(operation, input, input_length));
}

/**
 * Ends the operation, and gives the MAC.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BUFFER_TOO_SMALL}; {@link PSA_ERROR_BAD_STATE} if it was set up to
 * verify; {@link PSA_ERROR_INVALID_ARGUMENT} for CBC-MAC of an empty message; or
 * {@link psa_status_t | a common status}.
 */
export function psa_mac_sign_finish(
  operation: psa_mac_operation_t,
  mac: Uint8Array | null,
  mac_size: number,
  mac_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_mac_sign_finish', () => current.psa_mac_sign_finish(operation, mac, mac_size, mac_length));
}

/**
 * Ends the operation, and checks the MAC.
 * @param mac - The MAC to expect.
 * @param mac_length - Its length in bytes.
 * @returns {@link PSA_SUCCESS} if it matches; {@link PSA_ERROR_INVALID_SIGNATURE} if not; {@link PSA_ERROR_BAD_STATE}
 * if it was set up to sign; {@link PSA_ERROR_INVALID_ARGUMENT} for CBC-MAC of an empty message; or
 * {@link psa_status_t | a common status}.
 */
export function psa_mac_verify_finish(
  operation: psa_mac_operation_t,
  mac: Uint8Array | null,
  mac_length: number,
): psa_status_t {
  return betaCall('psa_mac_verify_finish', () => current.psa_mac_verify_finish(operation, mac, mac_length));
}

/**
 * Ends an operation and wipes what it holds. It is harmless on one that is not active.
 * @returns {@link PSA_SUCCESS}, unless it has interrupted another PSA call.
 */
export function psa_mac_abort(operation: psa_mac_operation_t): psa_status_t {
  return betaCall('psa_mac_abort', () => current.psa_mac_abort(operation));
}
