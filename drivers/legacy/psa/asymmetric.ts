import type { Ref } from '../../../hal/core/ref';
import * as current from '../../psa';
import { betaCall } from './call';
import type { psa_algorithm_t, psa_key_handle_t, psa_status_t } from './values';

/**
 * Signs a hash with RSA or ECDSA.
 * @param handle - A key pair with {@link PSA_KEY_USAGE_SIGN}.
 * @param signature - Gets the signature. For ECDSA it is r and then s, big-endian and each of the curve's length.
 * @param signature_size - The room there, which must be at least {@link PSA_ASYMMETRIC_SIGN_OUTPUT_SIZE} bytes.
 * @param signature_length - Gets the number of bytes written; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for DSA, if the key is no key pair, or if it, the
 * algorithm and the hash's length do not go together; {@link PSA_ERROR_NOT_SUPPORTED} for a hash other than SHA-224,
 * 256, 384 and 512; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_asymmetric_sign(
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
  hash: Uint8Array | null,
  hash_length: number,
  signature: Uint8Array | null,
  signature_size: number,
  signature_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_asymmetric_sign', (to) =>
    current.psa_sign_hash(to.key(handle), to.alg(alg), hash, hash_length, signature, signature_size, signature_length),
  );
}

/**
 * Checks a hash's signature.
 * @param handle - A public key or a key pair, with {@link PSA_KEY_USAGE_VERIFY}.
 * @param signature - The signature, in the form that {@link psa_asymmetric_sign} gives.
 * @param signature_length - Its length in bytes.
 * @returns {@link PSA_SUCCESS} only if it is valid; {@link PSA_ERROR_INVALID_SIGNATURE} if not; an error for the
 * algorithm or hash, as from {@link psa_asymmetric_sign}; or {@link psa_status_t | a common status}.
 */
export function psa_asymmetric_verify(
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
  hash: Uint8Array | null,
  hash_length: number,
  signature: Uint8Array | null,
  signature_length: number,
): psa_status_t {
  return betaCall('psa_asymmetric_verify', (to) =>
    current.psa_verify_hash(to.key(handle), to.alg(alg), hash, hash_length, signature, signature_length),
  );
}

/**
 * Encrypts a short message with {@link PSA_ALG_RSA_OAEP} or {@link PSA_ALG_RSA_PKCS1V15_CRYPT}.
 * @param handle - An RSA public key or key pair, with {@link PSA_KEY_USAGE_ENCRYPT}.
 * @param input - The message.
 * @param input_length - In bytes: at most the modulus's length less 11, or for OAEP less 2 and twice the hash's.
 * @param output_size - The room in `output`, which must be at least the modulus's length.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if the key or algorithm is not for RSA encryption,
 * the message is too long, or PKCS#1 v1.5 is given a salt; {@link PSA_ERROR_NOT_SUPPORTED} for OAEP's hash;
 * {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_asymmetric_encrypt(
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  salt: Uint8Array | null,
  salt_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_asymmetric_encrypt', (to) =>
    current.psa_asymmetric_encrypt(
      to.key(handle),
      to.alg(alg),
      input,
      input_length,
      salt,
      salt_length,
      output,
      output_size,
      output_length,
    ),
  );
}

/**
 * Reverses {@link psa_asymmetric_encrypt}.
 * @param handle - An RSA key pair with {@link PSA_KEY_USAGE_DECRYPT}.
 * @param input - The ciphertext.
 * @param input_length - The modulus's length, in bytes.
 * @param output_size - The room in `output`, in bytes. {@link PSA_ASYMMETRIC_DECRYPT_OUTPUT_SIZE} is enough.
 * @returns What {@link psa_asymmetric_encrypt} does; {@link PSA_ERROR_INVALID_PADDING} for the wrong key, salt or
 * ciphertext; {@link PSA_ERROR_INVALID_ARGUMENT} for a public key, or an input of another length or not below the
 * modulus.
 */
export function psa_asymmetric_decrypt(
  handle: psa_key_handle_t,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  salt: Uint8Array | null,
  salt_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_asymmetric_decrypt', (to) =>
    current.psa_asymmetric_decrypt(
      to.key(handle),
      to.alg(alg),
      input,
      input_length,
      salt,
      salt_length,
      output,
      output_size,
      output_length,
    ),
  );
}

/**
 * Works out the secret that a key pair shares with a peer. Its bytes are biased, so for a key use
 * {@link psa_key_agreement}.
 * @param alg - {@link PSA_ALG_ECDH} or {@link PSA_ALG_FFDH}.
 * @param private_key - A key pair with {@link PSA_KEY_USAGE_DERIVE}.
 * @param peer_key - The peer's public key, as {@link psa_export_public_key} gives it.
 * @param peer_key_length - Its length in bytes.
 * @param output - Gets the secret: little-endian on Curve25519, and otherwise big-endian.
 * @param output_size - The room there, which must be at least the private key's length in bytes.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if `alg` is no agreement, the private key does not
 * suit it, or the peer's key is invalid; {@link PSA_ERROR_NOT_SUPPORTED} for an algorithm that includes a derivation;
 * {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_key_agreement_raw_shared_secret(
  alg: psa_algorithm_t,
  private_key: psa_key_handle_t,
  peer_key: Uint8Array | null,
  peer_key_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  return betaCall('psa_key_agreement_raw_shared_secret', (to) =>
    current.psa_raw_key_agreement(
      to.alg(alg),
      to.key(private_key),
      peer_key,
      peer_key_length,
      output,
      output_size,
      output_length,
    ),
  );
}
