import * as current from '../../../keys/values';
import { macro } from '../../../keys/values/macro';
import * as algs from './algorithms';
import * as keys from './keys';
import { PSA_ALG_IS_RSA_OAEP } from './signatures';

export {
  PSA_ALG_TLS12_PSK_TO_MS_MAX_PSK_LEN,
  PSA_ASYMMETRIC_SIGNATURE_MAX_SIZE,
  PSA_BITS_TO_BYTES,
  PSA_BYTES_TO_BITS,
  PSA_ECDSA_SIGNATURE_SIZE,
  PSA_HASH_MAX_SIZE,
  PSA_HMAC_MAX_HASH_BLOCK_SIZE,
  PSA_KEY_EXPORT_ASN1_INTEGER_MAX_SIZE,
  PSA_KEY_EXPORT_DSA_PUBLIC_KEY_MAX_SIZE,
  PSA_MAC_MAX_SIZE,
  PSA_MAX_BLOCK_CIPHER_BLOCK_SIZE,
  PSA_VENDOR_ECC_MAX_CURVE_BITS,
  PSA_VENDOR_RSA_MAX_KEY_BITS,
} from '../../../keys/values';

const BLOCK_SIZES: Readonly<Partial<Record<number, number>>> = {
  [keys.PSA_KEY_TYPE_AES]: 16,
  [keys.PSA_KEY_TYPE_DES]: 8,
  [keys.PSA_KEY_TYPE_CAMELLIA]: 16,
  [keys.PSA_KEY_TYPE_ARC4]: 1,
};

/** The bytes in a block of a key type's cipher; 0 if it is no cipher's. */
export const PSA_BLOCK_CIPHER_BLOCK_SIZE = macro(
  'PSA_BLOCK_CIPHER_BLOCK_SIZE',
  (type: number) => BLOCK_SIZES[type] ?? 0,
);

/** The bytes in a hash or an HMAC; 0 for an unknown one. */
export const PSA_HASH_SIZE = macro('PSA_HASH_SIZE', (alg: number) =>
  [algs.PSA_ALG_MD2, algs.PSA_ALG_MD4].includes(algs.PSA_ALG_HMAC_GET_HASH(alg)) ? 16 : current.PSA_HASH_LENGTH(alg),
);

/** The bytes in a MAC. */
export const PSA_MAC_FINAL_SIZE = macro(
  'PSA_MAC_FINAL_SIZE',
  (key_type: number, _key_bits: number, alg: number) =>
    algs.PSA_MAC_TRUNCATED_LENGTH(alg) ||
    (algs.PSA_ALG_IS_HMAC(alg) && PSA_HASH_SIZE(alg)) ||
    (algs.PSA_ALG_IS_BLOCK_CIPHER_MAC(alg) && PSA_BLOCK_CIPHER_BLOCK_SIZE(key_type)),
);

/** The bytes in an authenticated cipher's tag; 0 for any other algorithm. */
export const PSA_AEAD_TAG_LENGTH = macro(
  'PSA_AEAD_TAG_LENGTH',
  (alg: number) =>
    algs.PSA_ALG_IS_AEAD(alg) && (alg & algs.PSA_ALG_AEAD_TAG_LENGTH_MASK) >>> algs.PSA_AEAD_TAG_LENGTH_OFFSET,
);

/** The room that {@link psa_aead_encrypt} needs. */
export const PSA_AEAD_ENCRYPT_OUTPUT_SIZE = macro(
  'PSA_AEAD_ENCRYPT_OUTPUT_SIZE',
  (alg: number, plaintext_length: number) => PSA_AEAD_TAG_LENGTH(alg) && plaintext_length + PSA_AEAD_TAG_LENGTH(alg),
);

/** The room that {@link psa_aead_decrypt} needs. */
export const PSA_AEAD_DECRYPT_OUTPUT_SIZE = macro(
  'PSA_AEAD_DECRYPT_OUTPUT_SIZE',
  (alg: number, ciphertext_length: number) =>
    PSA_AEAD_TAG_LENGTH(alg) && Math.max(ciphertext_length - PSA_AEAD_TAG_LENGTH(alg), 0),
);

/** The room that {@link psa_aead_finish} needs for ciphertext, which is none. */
export const PSA_AEAD_FINISH_OUTPUT_SIZE = macro('PSA_AEAD_FINISH_OUTPUT_SIZE', (_alg: number) => 0);

/** A lower bound on the bytes of an RSA block that go to padding. */
export const PSA_RSA_MINIMUM_PADDING_SIZE = macro('PSA_RSA_MINIMUM_PADDING_SIZE', (alg: number) =>
  PSA_ALG_IS_RSA_OAEP(alg) ? 2 * PSA_HASH_SIZE(alg) + 1 : 11,
);

/** The room that {@link psa_asymmetric_sign} needs. */
export const PSA_ASYMMETRIC_SIGN_OUTPUT_SIZE = macro(
  'PSA_ASYMMETRIC_SIGN_OUTPUT_SIZE',
  (key_type: number, key_bits: number, _alg: number) =>
    keys.PSA_KEY_TYPE_IS_RSA(key_type)
      ? current.PSA_BITS_TO_BYTES(key_bits)
      : keys.PSA_KEY_TYPE_IS_ECC(key_type) && current.PSA_ECDSA_SIGNATURE_SIZE(key_bits),
);

/** The room that {@link psa_asymmetric_encrypt} needs. */
export const PSA_ASYMMETRIC_ENCRYPT_OUTPUT_SIZE = macro(
  'PSA_ASYMMETRIC_ENCRYPT_OUTPUT_SIZE',
  (key_type: number, key_bits: number, _alg: number) =>
    keys.PSA_KEY_TYPE_IS_RSA(key_type) && current.PSA_BITS_TO_BYTES(key_bits),
);

/** Room enough for {@link psa_asymmetric_decrypt}. */
export const PSA_ASYMMETRIC_DECRYPT_OUTPUT_SIZE = macro(
  'PSA_ASYMMETRIC_DECRYPT_OUTPUT_SIZE',
  (key_type: number, key_bits: number, alg: number) =>
    keys.PSA_KEY_TYPE_IS_RSA(key_type) && current.PSA_BITS_TO_BYTES(key_bits) - PSA_RSA_MINIMUM_PADDING_SIZE(alg),
);

/** Room enough to export an RSA public key. */
export const PSA_KEY_EXPORT_RSA_PUBLIC_KEY_MAX_SIZE = macro(
  'PSA_KEY_EXPORT_RSA_PUBLIC_KEY_MAX_SIZE',
  (key_bits: number) => current.PSA_KEY_EXPORT_ASN1_INTEGER_MAX_SIZE(key_bits) + 36,
);

/** Room enough to export an RSA key pair. */
export const PSA_KEY_EXPORT_RSA_KEYPAIR_MAX_SIZE = macro('PSA_KEY_EXPORT_RSA_KEYPAIR_MAX_SIZE', (key_bits: number) =>
  current.PSA_KEY_EXPORT_RSA_KEY_PAIR_MAX_SIZE(key_bits),
);

/** Room enough to export a DSA key pair. */
export const PSA_KEY_EXPORT_DSA_KEYPAIR_MAX_SIZE = macro('PSA_KEY_EXPORT_DSA_KEYPAIR_MAX_SIZE', (key_bits: number) =>
  current.PSA_KEY_EXPORT_DSA_KEY_PAIR_MAX_SIZE(key_bits),
);

/** Room enough to export an elliptic public key. */
export const PSA_KEY_EXPORT_ECC_PUBLIC_KEY_MAX_SIZE = macro(
  'PSA_KEY_EXPORT_ECC_PUBLIC_KEY_MAX_SIZE',
  (key_bits: number) => 2 * current.PSA_BITS_TO_BYTES(key_bits) + 36,
);

/** The room needed to export an elliptic key pair. */
export const PSA_KEY_EXPORT_ECC_KEYPAIR_MAX_SIZE = macro('PSA_KEY_EXPORT_ECC_KEYPAIR_MAX_SIZE', (key_bits: number) =>
  current.PSA_BITS_TO_BYTES(key_bits),
);

/** Room enough for {@link psa_export_key}; 0 for an unknown type. */
export const PSA_KEY_EXPORT_MAX_SIZE = macro('PSA_KEY_EXPORT_MAX_SIZE', (key_type: number, key_bits: number) => {
  if (key_type === keys.PSA_KEY_TYPE_RSA_KEYPAIR) return PSA_KEY_EXPORT_RSA_KEYPAIR_MAX_SIZE(key_bits);
  if (key_type === keys.PSA_KEY_TYPE_RSA_PUBLIC_KEY) return PSA_KEY_EXPORT_RSA_PUBLIC_KEY_MAX_SIZE(key_bits);
  if (key_type === keys.PSA_KEY_TYPE_DSA_KEYPAIR) return PSA_KEY_EXPORT_DSA_KEYPAIR_MAX_SIZE(key_bits);
  if (key_type === keys.PSA_KEY_TYPE_DSA_PUBLIC_KEY) return current.PSA_KEY_EXPORT_DSA_PUBLIC_KEY_MAX_SIZE(key_bits);
  if (keys.PSA_KEY_TYPE_IS_ECC_PUBLIC_KEY(key_type)) return PSA_KEY_EXPORT_ECC_PUBLIC_KEY_MAX_SIZE(key_bits);
  const bare = [keys.PSA_KEY_TYPE_IS_UNSTRUCTURED, keys.PSA_KEY_TYPE_IS_ECC_KEYPAIR, keys.PSA_KEY_TYPE_IS_DH];
  return bare.some((is) => is(key_type)) ? current.PSA_BITS_TO_BYTES(key_bits) : 0;
});
