import type { Ref } from '../../../hal/core/ref';
import * as current from '../../psa';
import type { psa_cipher_operation_t } from '../../psa';
import { betaCall } from './call';
import type { psa_algorithm_t, psa_key_handle_t, psa_status_t } from './values';

export { PSA_CIPHER_OPERATION_INIT, psa_cipher_operation_init, psa_cipher_operation_t } from '../../psa';

/**
 * Encrypts a whole message with AES in CBC or CTR. It needs {@link PSA_KEY_USAGE_ENCRYPT}.
 * @param output - Gets a random IV of 16 bytes, and then the ciphertext. Padding adds 1 to 16 bytes more.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if `alg` is no cipher, or CBC without padding is not
 * given whole blocks; {@link PSA_ERROR_NOT_SUPPORTED} for another mode, or a key that is not AES;
 * {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_cipher_encrypt(
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_cipher_encrypt', (to) =>
    current.psa_cipher_encrypt(to.key(handle), to.alg(alg), input, input_length, output, output_size, output_length),
  );
}

/**
 * Decrypts what {@link psa_cipher_encrypt} gave, IV first. It needs {@link PSA_KEY_USAGE_DECRYPT}.
 * @returns What {@link psa_cipher_encrypt} does; {@link PSA_ERROR_INVALID_ARGUMENT} if the input is shorter than an IV,
 * or a padded ciphertext is not one or more whole blocks; {@link PSA_ERROR_INVALID_PADDING} if its padding is
 * malformed.
 */
export function psa_cipher_decrypt(
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_cipher_decrypt', (to) =>
    current.psa_cipher_decrypt(to.key(handle), to.alg(alg), input, input_length, output, output_size, output_length),
  );
}

/**
 * Begins an encryption in parts. {@link psa_cipher_generate_iv} or {@link psa_cipher_set_iv} comes next.
 * @returns {@link PSA_SUCCESS}; an error for the key or algorithm, as from {@link psa_cipher_encrypt}; or
 * {@link psa_status_t | a common status}.
 */
export function psa_cipher_encrypt_setup(
  operation: psa_cipher_operation_t,
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
): psa_status_t {
  return betaCall('psa_cipher_encrypt_setup', (to) =>
    current.psa_cipher_encrypt_setup(operation, to.key(handle, operation), to.alg(alg)),
  );
}

/**
 * Begins a decryption in parts. {@link psa_cipher_set_iv} comes next.
 * @returns {@link PSA_SUCCESS}; an error for the key or algorithm, as from {@link psa_cipher_encrypt}; or
 * {@link psa_status_t | a common status}.
 */
export function psa_cipher_decrypt_setup(
  operation: psa_cipher_operation_t,
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
): psa_status_t {
  return betaCall('psa_cipher_decrypt_setup', (to) =>
    current.psa_cipher_decrypt_setup(operation, to.key(handle, operation), to.alg(alg)),
  );
}

/**
 * Sets a random IV for an encryption, and gives it.
 * @param iv - Gets the IV.
 * @param iv_size - The room there, which must be at least 16 bytes.
 * @param iv_length - Gets 16; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} for a decryption, or if there is an IV already;
 * {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_cipher_generate_iv(
  operation: psa_cipher_operation_t,
  iv: Uint8Array | null,
  iv_size: number,
  iv_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_cipher_generate_iv', () => current.psa_cipher_generate_iv(operation, iv, iv_size, iv_length));
}

/**
 * Sets the IV.
 * @param iv - The IV, or CTR's first counter block, which counts big-endian.
 * @param iv_length - 16 bytes.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for another length; {@link PSA_ERROR_BAD_STATE} if
 * there is an IV already; or {@link psa_status_t | a common status}.
 */
export function psa_cipher_set_iv(
  operation: psa_cipher_operation_t,
  iv: Uint8Array | null,
  iv_length: number,
): psa_status_t {
  return betaCall('psa_cipher_set_iv', () => current.psa_cipher_set_iv(operation, iv, iv_length));
}

/**
 * Transforms any number of bytes. CTR gives them all back at once, and CBC in whole blocks.
 * @param output_size - The room in `output`, in bytes. `input_length`, rounded up to a multiple of 16, is enough.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} without an IV; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or
 * {@link psa_status_t | a common status}.
 */
export function psa_cipher_update(
  operation: psa_cipher_operation_t,
  input: Uint8Array | null,
  input_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_cipher_update', () =>
    current.psa_cipher_update(operation, input, input_length, output, output_size, output_length),
  );
}

/**
 * Ends the operation, and gives what {@link PSA_ALG_CBC_PKCS7} has left, which is at most 16 bytes.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if the input had to be whole blocks and was not, or
 * a padded ciphertext was empty; {@link PSA_ERROR_INVALID_PADDING}; {@link PSA_ERROR_BUFFER_TOO_SMALL};
 * {@link PSA_ERROR_BAD_STATE} without an IV; or {@link psa_status_t | a common status}.
 */
export function psa_cipher_finish(
  operation: psa_cipher_operation_t,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_cipher_finish', () => current.psa_cipher_finish(operation, output, output_size, output_length));
}

/**
 * Ends an operation and wipes what it holds. It is harmless on one that is not active.
 * @returns {@link PSA_SUCCESS}, unless it has interrupted another PSA call.
 */
export function psa_cipher_abort(operation: psa_cipher_operation_t): psa_status_t {
  return betaCall('psa_cipher_abort', () => current.psa_cipher_abort(operation));
}
