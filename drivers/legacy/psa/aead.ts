import { ref, type Ref } from '../../../hal/core/ref';
import * as current from '../../psa';
import type { psa_aead_operation_t } from '../../psa';
import { betaCall } from './call';
import type { psa_algorithm_t, psa_key_handle_t, psa_status_t } from './values';

export { PSA_AEAD_OPERATION_INIT, psa_aead_operation_init, psa_aead_operation_t } from '../../psa';

/**
 * Encrypts a message with CCM or GCM, and puts the tag after it. It needs {@link PSA_KEY_USAGE_ENCRYPT}.
 * @param plaintext - The bytes to encrypt.
 * @param plaintext_length - Their number. With 0, `plaintext` may be null.
 * @param ciphertext - Gets the ciphertext and then the tag.
 * @param ciphertext_size - The room there, which must be at least {@link PSA_AEAD_ENCRYPT_OUTPUT_SIZE} bytes.
 * @param ciphertext_length - Gets the number of bytes written; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if `alg` is no AEAD, or for a length of nonce, tag
 * or message that the mode does not have; {@link PSA_ERROR_NOT_SUPPORTED} for a key that is not AES;
 * {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_aead_encrypt(
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
  nonce: Uint8Array | null,
  nonce_length: number,
  additional_data: Uint8Array | null,
  additional_data_length: number,
  plaintext: Uint8Array | null,
  plaintext_length: number,
  ciphertext: Uint8Array | null,
  ciphertext_size: number,
  ciphertext_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_aead_encrypt', (to) =>
    current.psa_aead_encrypt(
      to.key(handle),
      to.alg(alg),
      nonce,
      nonce_length,
      additional_data,
      additional_data_length,
      plaintext,
      plaintext_length,
      ciphertext,
      ciphertext_size,
      ciphertext_length,
    ),
  );
}

/**
 * Checks and decrypts a whole message. It needs {@link PSA_KEY_USAGE_DECRYPT}.
 * @param ciphertext - The ciphertext and then the tag.
 * @param ciphertext_length - The length of both, in bytes.
 * @param plaintext - Gets the plaintext; or as many zeros, if the message is not authentic.
 * @param plaintext_size - The room there, which must be at least {@link PSA_AEAD_DECRYPT_OUTPUT_SIZE} bytes.
 * @param plaintext_length - Gets the number of bytes written; 0 on failure.
 * @returns What {@link psa_aead_encrypt} does; {@link PSA_ERROR_INVALID_SIGNATURE} if the message is not authentic;
 * {@link PSA_ERROR_INVALID_ARGUMENT} if it is shorter than a tag.
 */
export function psa_aead_decrypt(
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
  nonce: Uint8Array | null,
  nonce_length: number,
  additional_data: Uint8Array | null,
  additional_data_length: number,
  ciphertext: Uint8Array | null,
  ciphertext_length: number,
  plaintext: Uint8Array | null,
  plaintext_size: number,
  plaintext_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_aead_decrypt', (to) =>
    current.psa_aead_decrypt(
      to.key(handle),
      to.alg(alg),
      nonce,
      nonce_length,
      additional_data,
      additional_data_length,
      ciphertext,
      ciphertext_length,
      plaintext,
      plaintext_size,
      plaintext_length,
    ),
  );
}

/**
 * Begins an encryption in parts, which {@link psa_aead_finish} ends.
 * @returns {@link PSA_SUCCESS}; an error for the key or algorithm, as from {@link psa_aead_encrypt}; or
 * {@link psa_status_t | a common status}.
 */
export function psa_aead_encrypt_setup(
  operation: psa_aead_operation_t,
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
): psa_status_t {
  return betaCall('psa_aead_encrypt_setup', (to) =>
    current.psa_aead_encrypt_setup(operation, to.key(handle, operation), to.alg(alg)),
  );
}

/**
 * Begins a decryption in parts. Do not trust its output until {@link psa_aead_verify} succeeds.
 * @returns {@link PSA_SUCCESS}; an error for the key or algorithm, as from {@link psa_aead_encrypt}; or
 * {@link psa_status_t | a common status}.
 */
export function psa_aead_decrypt_setup(
  operation: psa_aead_operation_t,
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
): psa_status_t {
  return betaCall('psa_aead_decrypt_setup', (to) =>
    current.psa_aead_decrypt_setup(operation, to.key(handle, operation), to.alg(alg)),
  );
}

/**
 * Sets a random nonce for an encryption, and gives it.
 * @param nonce - Gets the nonce.
 * @param nonce_size - The room there: at least 13 bytes for CCM, and 12 for GCM.
 * @param nonce_length - Gets the number of bytes written; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} for a decryption, or if there is a nonce already;
 * {@link PSA_ERROR_BUFFER_TOO_SMALL}; {@link PSA_ERROR_INVALID_ARGUMENT} if the declared plaintext is too long for such
 * a nonce; or {@link psa_status_t | a common status}.
 */
export function psa_aead_generate_nonce(
  operation: psa_aead_operation_t,
  nonce: Uint8Array | null,
  nonce_size: number,
  nonce_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_aead_generate_nonce', () =>
    current.psa_aead_generate_nonce(operation, nonce, nonce_size, nonce_length),
  );
}

/**
 * Sets the nonce.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for a length that the mode does not have, or that
 * leaves no room for the declared plaintext; {@link PSA_ERROR_BAD_STATE} if there is a nonce already; or
 * {@link psa_status_t | a common status}.
 */
export function psa_aead_set_nonce(
  operation: psa_aead_operation_t,
  nonce: Uint8Array | null,
  nonce_length: number,
): psa_status_t {
  return betaCall('psa_aead_set_nonce', () => current.psa_aead_set_nonce(operation, nonce, nonce_length));
}

/**
 * Declares how much data will come. CCM needs this before any of it.
 * @param ad_length - The bytes of additional data, over all the parts.
 * @param plaintext_length - The bytes of plaintext, over all the parts. The tag does not count.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} a second time, or after any data;
 * {@link PSA_ERROR_INVALID_ARGUMENT} if the plaintext is too long for the nonce; or
 * {@link psa_status_t | a common status}.
 */
export function psa_aead_set_lengths(
  operation: psa_aead_operation_t,
  ad_length: number,
  plaintext_length: number,
): psa_status_t {
  return betaCall('psa_aead_set_lengths', () => current.psa_aead_set_lengths(operation, ad_length, plaintext_length));
}

/**
 * Adds bytes that are authenticated but not encrypted.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} without a nonce or CCM's lengths, or after
 * {@link psa_aead_update}; {@link PSA_ERROR_INVALID_ARGUMENT} for more than was declared; or
 * {@link psa_status_t | a common status}.
 */
export function psa_aead_update_ad(
  operation: psa_aead_operation_t,
  input: Uint8Array | null,
  input_length: number,
): psa_status_t {
  return betaCall('psa_aead_update_ad', () => current.psa_aead_update_ad(operation, input, input_length));
}

/**
 * Encrypts or decrypts any number of bytes, and gives them all back at once.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} without a nonce or CCM's lengths;
 * {@link PSA_ERROR_INVALID_ARGUMENT} for more input or less additional data than was declared, or more than the nonce
 * serves; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_aead_update(
  operation: psa_aead_operation_t,
  input: Uint8Array | null,
  input_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_aead_update', () =>
    current.psa_aead_update(operation, input, input_length, output, output_size, output_length),
  );
}

/**
 * Ends an encryption, and gives the tag.
 * @param ciphertext - Never written, as no ciphertext is left over.
 * @param ciphertext_size - The room there, in bytes. With 0, `ciphertext` may be null.
 * @param ciphertext_length - Gets 0.
 * @param tag - Gets the tag.
 * @param tag_size - The room there, which must be at least {@link PSA_AEAD_TAG_LENGTH} bytes.
 * @param tag_length - Gets the number of bytes written; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} for a decryption, or without a nonce or CCM's lengths;
 * {@link PSA_ERROR_INVALID_ARGUMENT} after less data than was declared; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or
 * {@link psa_status_t | a common status}.
 */
export function psa_aead_finish(
  operation: psa_aead_operation_t,
  ciphertext: Uint8Array | null,
  ciphertext_size: number,
  ciphertext_length: Ref<number>,
  tag: Uint8Array | null,
  tag_size: number,
  tag_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_aead_finish', () =>
    current.psa_aead_finish(operation, ciphertext, ciphertext_size, ciphertext_length, tag, tag_size, tag_length),
  );
}

/**
 * Ends a decryption, and checks the tag.
 * @param tag - The tag that came with the message.
 * @param tag_length - Its length in bytes.
 * @returns {@link PSA_SUCCESS} if the message is authentic; {@link PSA_ERROR_INVALID_SIGNATURE} if not;
 * {@link PSA_ERROR_BAD_STATE} for an encryption, or without a nonce or CCM's lengths;
 * {@link PSA_ERROR_INVALID_ARGUMENT} after less data than was declared; or {@link psa_status_t | a common status}.
 */
export function psa_aead_verify(
  operation: psa_aead_operation_t,
  tag: Uint8Array | null,
  tag_length: number,
): psa_status_t {
  return betaCall('psa_aead_verify', () => current.psa_aead_verify(operation, null, 0, ref(0), tag, tag_length));
}

/**
 * Ends an operation and wipes what it holds. It is harmless on one that is not active.
 * @returns {@link PSA_SUCCESS}, unless it has interrupted another PSA call.
 */
export function psa_aead_abort(operation: psa_aead_operation_t): psa_status_t {
  return betaCall('psa_aead_abort', () => current.psa_aead_abort(operation));
}
