import { checkU32 } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import { numberFromBigEndian } from '../../hal/crypto/key-formats';
import { bytesArgument, Output, psaCall } from '../keys/call';
import { invalid, statusError } from '../keys/errors';
import { checkKeyId, type KeyId } from '../keys/ids';
import type { Key } from '../keys/key';
import type { AnyKeyId } from '../keys/key-ids';
import { unsuitable } from '../keys/policy';
import { withSecret } from '../keys/secrets';
import { keyStore } from '../keys/store';
import * as psa from '../keys/values';
import type { psa_algorithm_t, psa_status_t } from '../keys/values';
import { mismatch, requireKeyPair } from './asymmetric/errors';
import { rsaPrivatePower, rsaPublicPower } from './asymmetric/powers';
import { rsaPublicKeyOf } from './asymmetric/rsa-keys';
import { decodeOaep, decodeV15Message, encodeOaep, encodeV15Message } from './asymmetric/rsa-padding';

function rsaKeyFor(id: KeyId, usage: number, alg: number, label: Uint8Array): Key {
  const key = keyStore().use(id, usage, alg);
  const isV15 = alg === psa.PSA_ALG_RSA_PKCS1V15_CRYPT;
  const isRsa = isV15 || psa.PSA_ALG_IS_RSA_OAEP(alg);
  const { type } = key.attributes;
  // Other schemes of encryption exist, some of them for other kinds of key.
  if (!isRsa && (psa.PSA_ALG_IS_ASYMMETRIC_ENCRYPTION(alg) || psa.PSA_KEY_TYPE_IS_ECC(type))) {
    throw unsuitable(
      key.attributes,
      'the only asymmetric encryption is RSA, with PKCS#1 v1.5 or OAEP',
      psa.PSA_ERROR_NOT_SUPPORTED,
    );
  }
  if (!isRsa || !psa.PSA_KEY_TYPE_IS_RSA(type)) throw mismatch(key, alg);
  if (isV15 && label.length > 0) throw invalid('PKCS#1 v1.5 takes no salt');
  return key;
}

/**
 * Encrypts a short message to an RSA key. The padding is random, so no two ciphertexts are alike.
 * @param key - A public key or a key pair, with {@link PSA_KEY_USAGE_ENCRYPT}.
 * @param input - The message.
 * @param input_length - In bytes: at most the modulus's length less 11, or for OAEP less 2 and twice the hash's.
 * @param output - Gets the ciphertext; written only on success.
 * @param output_size - The room there, which must be at least the modulus's length.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if the key or algorithm is not for RSA encryption,
 * the message is too long, or PKCS#1 v1.5 is given a salt; {@link PSA_ERROR_NOT_SUPPORTED} for a hash other than
 * SHA-224, 256, 384 and 512, or a key in a secure element; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or
 * {@link psa_status_t | a common status}.
 */
export function psa_asymmetric_encrypt(
  key: AnyKeyId,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  salt: Uint8Array | null,
  salt_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_asymmetric_encrypt';
  const id = checkKeyId(fn, key);
  checkU32(fn, 'alg', alg);
  const message = bytesArgument(fn, 'input', input, input_length);
  const label = bytesArgument(fn, 'salt', salt, salt_length);
  const result = new Output(fn, 'output', output, output_size, output_length);
  return psaCall(fn, () => {
    const found = rsaKeyFor(id, psa.PSA_KEY_USAGE_ENCRYPT, alg, label);
    const length = found.attributes.bits / 8;
    result.require(length);
    const encoded = psa.PSA_ALG_IS_RSA_OAEP(alg)
      ? encodeOaep(length, psa.PSA_ALG_RSA_OAEP_GET_HASH(alg), label, message)
      : encodeV15Message(length, message);
    // Either encoding starts with a 0, so it is below the modulus.
    result.put(rsaPublicPower(found, encoded) as Uint8Array);
    encoded.fill(0);
  });
}

/**
 * Reverses {@link psa_asymmetric_encrypt}.
 * @param key - A key pair with {@link PSA_KEY_USAGE_DECRYPT}.
 * @param input - The ciphertext.
 * @param input_length - The modulus's length, in bytes.
 * @param output - Gets the message; written only on success.
 * @param output_size - The room there, which need only fit the message. {@link PSA_ASYMMETRIC_DECRYPT_OUTPUT_SIZE} is
 * enough.
 * @returns What {@link psa_asymmetric_encrypt} does; {@link PSA_ERROR_INVALID_PADDING} if the input is damaged, or was
 * made for another key, padding or label; {@link PSA_ERROR_INVALID_ARGUMENT} for a public key, or an input of another
 * length or not below the modulus.
 */
export function psa_asymmetric_decrypt(
  key: AnyKeyId,
  alg: psa_algorithm_t,
  input: Uint8Array | null,
  input_length: number,
  salt: Uint8Array | null,
  salt_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_asymmetric_decrypt';
  const id = checkKeyId(fn, key);
  checkU32(fn, 'alg', alg);
  const sealed = bytesArgument(fn, 'input', input, input_length);
  const label = bytesArgument(fn, 'salt', salt, salt_length);
  const result = new Output(fn, 'output', output, output_size, output_length);
  return psaCall(fn, () => {
    const found = rsaKeyFor(id, psa.PSA_KEY_USAGE_DECRYPT, alg, label);
    requireKeyPair(found);
    const [{ n }, length] = [rsaPublicKeyOf(found), found.attributes.bits / 8];
    if (sealed.length !== length)
      throw invalid(`input has ${sealed.length} bytes, and must have the modulus's ${length}`);
    if (numberFromBigEndian(sealed) >= n)
      throw invalid('input is not below the modulus, so it was not made for this key');
    const encoded = rsaPrivatePower(found, sealed);
    const message = psa.PSA_ALG_IS_RSA_OAEP(alg)
      ? decodeOaep(psa.PSA_ALG_RSA_OAEP_GET_HASH(alg), label, encoded)
      : decodeV15Message(encoded);
    withSecret(encoded, () => {
      if (message === null) throw statusError(psa.PSA_ERROR_INVALID_PADDING);
      withSecret(message, () => result.put(message));
    });
  });
}
