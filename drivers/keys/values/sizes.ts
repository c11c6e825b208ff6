import {
  MBEDTLS_PSA_ALG_AEAD_EQUAL,
  PSA_ALG_AEAD_GET_TAG_LENGTH,
  PSA_ALG_CBC_NO_PADDING,
  PSA_ALG_CBC_PKCS7,
  PSA_ALG_CCM,
  PSA_ALG_CCM_STAR_NO_TAG,
  PSA_ALG_CFB,
  PSA_ALG_CHACHA20_POLY1305,
  PSA_ALG_CTR,
  PSA_ALG_ECB_NO_PADDING,
  PSA_ALG_GCM,
  PSA_ALG_HMAC_GET_HASH,
  PSA_ALG_IS_AEAD_ON_BLOCK_CIPHER,
  PSA_ALG_IS_BLOCK_CIPHER_MAC,
  PSA_ALG_IS_CIPHER,
  PSA_ALG_IS_HMAC,
  PSA_ALG_MD5,
  PSA_ALG_OFB,
  PSA_ALG_RIPEMD160,
  PSA_ALG_SHA3_224,
  PSA_ALG_SHA3_256,
  PSA_ALG_SHA3_384,
  PSA_ALG_SHA3_512,
  PSA_ALG_SHA_1,
  PSA_ALG_SHA_224,
  PSA_ALG_SHA_256,
  PSA_ALG_SHA_384,
  PSA_ALG_SHA_512,
  PSA_ALG_SHA_512_224,
  PSA_ALG_SHA_512_256,
  PSA_ALG_STREAM_CIPHER,
  PSA_ALG_XTS,
  PSA_MAC_TRUNCATED_LENGTH,
} from './algorithms';
import {
  PSA_BLOCK_CIPHER_BLOCK_LENGTH,
  PSA_KEY_TYPE_CHACHA20,
  PSA_KEY_TYPE_DSA_KEY_PAIR,
  PSA_KEY_TYPE_DSA_PUBLIC_KEY,
  PSA_KEY_TYPE_IS_DH,
  PSA_KEY_TYPE_IS_DH_KEY_PAIR,
  PSA_KEY_TYPE_IS_ECC,
  PSA_KEY_TYPE_IS_ECC_KEY_PAIR,
  PSA_KEY_TYPE_IS_RSA,
  PSA_KEY_TYPE_IS_UNSTRUCTURED,
  PSA_KEY_TYPE_RSA_KEY_PAIR,
} from './key-types';
import { macro } from './macro';
import { PSA_ALG_IS_RSA_OAEP, PSA_ALG_RSA_OAEP_GET_HASH } from './signatures';

/** Each hash's digest and block length. */
const HASHES: Readonly<Partial<Record<number, readonly [digest: number, block: number]>>> = {
  [PSA_ALG_MD5]: [16, 64],
  [PSA_ALG_RIPEMD160]: [20, 64],
  [PSA_ALG_SHA_1]: [20, 64],
  [PSA_ALG_SHA_224]: [28, 64],
  [PSA_ALG_SHA_256]: [32, 64],
  [PSA_ALG_SHA_384]: [48, 128],
  [PSA_ALG_SHA_512]: [64, 128],
  [PSA_ALG_SHA_512_224]: [28, 128],
  [PSA_ALG_SHA_512_256]: [32, 128],
  [PSA_ALG_SHA3_224]: [28, 144],
  [PSA_ALG_SHA3_256]: [32, 136],
  [PSA_ALG_SHA3_384]: [48, 104],
  [PSA_ALG_SHA3_512]: [64, 72],
};

/** Room for any digest. */
export const PSA_HASH_MAX_SIZE = 64;

/** The longest block of a supported hash. */
export const PSA_HMAC_MAX_HASH_BLOCK_SIZE = 128;

/** Room for any suspended hash. */
export const PSA_HASH_SUSPEND_OUTPUT_MAX_SIZE = 211;

/** Room for any MAC. */
export const PSA_MAC_MAX_SIZE = 64;

/** Room for any tag. */
export const PSA_AEAD_TAG_MAX_SIZE = 16;

/** Room for any generated nonce. */
export const PSA_AEAD_NONCE_MAX_SIZE = 13;

/** Room for the ciphertext that any {@link psa_aead_finish} gives. */
export const PSA_AEAD_FINISH_OUTPUT_MAX_SIZE = 16;

/** Room for the plaintext that any {@link psa_aead_verify} gives. */
export const PSA_AEAD_VERIFY_OUTPUT_MAX_SIZE = 16;

/** The longest cipher block. */
export const PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE = 16;

/** Room for any IV. */
export const PSA_CIPHER_IV_MAX_SIZE = 16;

/** Room for what any {@link psa_cipher_finish} gives. */
export const PSA_CIPHER_FINISH_OUTPUT_MAX_SIZE = 16;

/** The largest key of any type, in bits. */
export const PSA_MAX_KEY_BITS = 65528;

/** The largest RSA key, in bits. */
export const PSA_VENDOR_RSA_MAX_KEY_BITS = 4096;

/** The smallest RSA key that can be generated, in bits. */
export const PSA_VENDOR_RSA_GENERATE_MIN_KEY_BITS = 1024;

/** The largest Diffie-Hellman group that the size macros allow for, in bits. */
export const PSA_VENDOR_FFDH_MAX_KEY_BITS = 8192;

/** The largest curve, in bits. */
export const PSA_VENDOR_ECC_MAX_CURVE_BITS = 521;

/** Room for any ECDSA signature. */
export const PSA_VENDOR_ECDSA_SIGNATURE_MAX_SIZE = 132;

/** The highest cost of PBKDF2. */
export const PSA_VENDOR_PBKDF2_MAX_ITERATIONS = 0xffffffff;

/** The longest pre-shared key. */
export const PSA_TLS12_PSK_TO_MS_PSK_MAX_SIZE = 128;

/** The length of {@link PSA_ALG_TLS12_ECJPAKE_TO_PMS}'s input. */
export const PSA_TLS12_ECJPAKE_TO_PMS_INPUT_SIZE = 65;

/** The length of {@link PSA_ALG_TLS12_ECJPAKE_TO_PMS}'s output. */
export const PSA_TLS12_ECJPAKE_TO_PMS_DATA_SIZE = 32;

/** The longest label that TI's HSM takes for a derivation. Longer ones work here. */
export const PSA_KDF_LABEL_MAX_SIZE = 204;

/** Room for any signature. */
export const PSA_SIGNATURE_MAX_SIZE = 512;

/** Room for any RSA ciphertext. */
export const PSA_ASYMMETRIC_ENCRYPT_OUTPUT_MAX_SIZE = 512;

/** Room for any RSA plaintext. */
export const PSA_ASYMMETRIC_DECRYPT_OUTPUT_MAX_SIZE = 512;

/** Room for any exported key pair. */
export const PSA_EXPORT_KEY_PAIR_MAX_SIZE = 2363;

/** Room for any exported public key. */
export const PSA_EXPORT_PUBLIC_KEY_MAX_SIZE = 1024;

/** Room for any shared secret. */
export const PSA_RAW_KEY_AGREEMENT_OUTPUT_MAX_SIZE = 1024;

/** The bytes that hold this many bits. */
export const PSA_BITS_TO_BYTES = macro('PSA_BITS_TO_BYTES', (bits: number) => Math.ceil(bits / 8));

/** The bits in this many bytes. */
export const PSA_BYTES_TO_BITS = macro('PSA_BYTES_TO_BITS', (bytes: number) => bytes * 8);

/** The largest of three sizes. */
export const PSA_MAX_OF_THREE = macro('PSA_MAX_OF_THREE', (a: number, b: number, c: number) => Math.max(a, b, c));

/** A length, rounded up to whole blocks. */
export const PSA_ROUND_UP_TO_MULTIPLE = macro(
  'PSA_ROUND_UP_TO_MULTIPLE',
  (block_size: number, length: number) => Math.ceil(length / block_size) * block_size,
);

/** The digest length of a hash or its HMAC; 0 for an unknown one. */
export const PSA_HASH_LENGTH = macro('PSA_HASH_LENGTH', (alg: number) => HASHES[PSA_ALG_HMAC_GET_HASH(alg)]?.[0] ?? 0);

/** The block length of a hash or its HMAC; 0 for an unknown one. */
export const PSA_HASH_BLOCK_LENGTH = macro(
  'PSA_HASH_BLOCK_LENGTH',
  (alg: number) => HASHES[PSA_ALG_HMAC_GET_HASH(alg)]?.[1] ?? 0,
);

/** The length of the working state in a suspended hash. */
export const PSA_HASH_SUSPEND_HASH_STATE_FIELD_LENGTH = macro(
  'PSA_HASH_SUSPEND_HASH_STATE_FIELD_LENGTH',
  (alg: number) => (alg >= PSA_ALG_SHA_224 && alg <= PSA_ALG_SHA_512 ? PSA_HASH_BLOCK_LENGTH(alg) / 2 : 0),
);

/** The length of the byte count in a suspended hash. */
export const PSA_HASH_SUSPEND_INPUT_LENGTH_FIELD_LENGTH = macro(
  'PSA_HASH_SUSPEND_INPUT_LENGTH_FIELD_LENGTH',
  (alg: number) => PSA_HASH_SUSPEND_HASH_STATE_FIELD_LENGTH(alg) / 4,
);

/** Room for what {@link psa_hash_suspend} gives. */
export const PSA_HASH_SUSPEND_OUTPUT_SIZE = macro(
  'PSA_HASH_SUSPEND_OUTPUT_SIZE',
  (alg: number) =>
    4 +
    PSA_HASH_SUSPEND_INPUT_LENGTH_FIELD_LENGTH(alg) +
    PSA_HASH_SUSPEND_HASH_STATE_FIELD_LENGTH(alg) +
    PSA_HASH_BLOCK_LENGTH(alg) -
    1,
);

/** A MAC's length; 0 for an unknown one. */
export const PSA_MAC_LENGTH = macro(
  'PSA_MAC_LENGTH',
  (key_type: number, _key_bits: number, alg: number) =>
    PSA_MAC_TRUNCATED_LENGTH(alg) ||
    (PSA_ALG_IS_HMAC(alg) && PSA_HASH_LENGTH(alg)) ||
    (PSA_ALG_IS_BLOCK_CIPHER_MAC(alg) && PSA_BLOCK_CIPHER_BLOCK_LENGTH(key_type)),
);

/** The length of a generated nonce; 0 if the key type and the algorithm do not go together. */
export const PSA_AEAD_NONCE_LENGTH = macro('PSA_AEAD_NONCE_LENGTH', (key_type: number, alg: number) =>
  PSA_BLOCK_CIPHER_BLOCK_LENGTH(key_type) === 16
    ? (MBEDTLS_PSA_ALG_AEAD_EQUAL(alg, PSA_ALG_CCM) && 13) || (MBEDTLS_PSA_ALG_AEAD_EQUAL(alg, PSA_ALG_GCM) && 12)
    : key_type === PSA_KEY_TYPE_CHACHA20
      ? MBEDTLS_PSA_ALG_AEAD_EQUAL(alg, PSA_ALG_CHACHA20_POLY1305) && 12
      : 0,
);

/** A tag's length; 0 if the key type and the algorithm do not go together. */
export const PSA_AEAD_TAG_LENGTH = macro(
  'PSA_AEAD_TAG_LENGTH',
  (key_type: number, _key_bits: number, alg: number) =>
    PSA_AEAD_NONCE_LENGTH(key_type, alg) && PSA_ALG_AEAD_GET_TAG_LENGTH(alg),
);

/** Room for what {@link psa_aead_encrypt} gives. */
export const PSA_AEAD_ENCRYPT_OUTPUT_SIZE = macro(
  'PSA_AEAD_ENCRYPT_OUTPUT_SIZE',
  (key_type: number, alg: number, plaintext_length: number) =>
    PSA_AEAD_NONCE_LENGTH(key_type, alg) && plaintext_length + PSA_ALG_AEAD_GET_TAG_LENGTH(alg),
);

/** Room for what {@link psa_aead_encrypt} gives, with any algorithm. */
export const PSA_AEAD_ENCRYPT_OUTPUT_MAX_SIZE = macro(
  'PSA_AEAD_ENCRYPT_OUTPUT_MAX_SIZE',
  (plaintext_length: number) => plaintext_length + PSA_AEAD_TAG_MAX_SIZE,
);

/** Room for what {@link psa_aead_decrypt} gives. */
export const PSA_AEAD_DECRYPT_OUTPUT_SIZE = macro(
  'PSA_AEAD_DECRYPT_OUTPUT_SIZE',
  (key_type: number, alg: number, ciphertext_length: number) =>
    PSA_AEAD_NONCE_LENGTH(key_type, alg) && Math.max(ciphertext_length - PSA_ALG_AEAD_GET_TAG_LENGTH(alg), 0),
);

/** Room for what {@link psa_aead_decrypt} gives, with any algorithm. */
export const PSA_AEAD_DECRYPT_OUTPUT_MAX_SIZE = macro(
  'PSA_AEAD_DECRYPT_OUTPUT_MAX_SIZE',
  (ciphertext_length: number) => ciphertext_length,
);

/** Room for the ciphertext that {@link psa_aead_finish} gives. */
export const PSA_AEAD_FINISH_OUTPUT_SIZE = macro(
  'PSA_AEAD_FINISH_OUTPUT_SIZE',
  (key_type: number, alg: number) =>
    PSA_AEAD_NONCE_LENGTH(key_type, alg) &&
    PSA_ALG_IS_AEAD_ON_BLOCK_CIPHER(alg) &&
    PSA_BLOCK_CIPHER_BLOCK_LENGTH(key_type),
);

/** Room for the plaintext that {@link psa_aead_verify} gives. */
export const PSA_AEAD_VERIFY_OUTPUT_SIZE = macro('PSA_AEAD_VERIFY_OUTPUT_SIZE', (key_type: number, alg: number) =>
  PSA_AEAD_FINISH_OUTPUT_SIZE(key_type, alg),
);

/** Room for what {@link psa_aead_update} gives. */
export const PSA_AEAD_UPDATE_OUTPUT_SIZE = macro(
  'PSA_AEAD_UPDATE_OUTPUT_SIZE',
  (key_type: number, alg: number, input_length: number) =>
    PSA_AEAD_NONCE_LENGTH(key_type, alg) &&
    PSA_ROUND_UP_TO_MULTIPLE(PSA_AEAD_FINISH_OUTPUT_SIZE(key_type, alg) || 1, input_length),
);

/** Room for what {@link psa_aead_update} gives, with any algorithm. */
export const PSA_AEAD_UPDATE_OUTPUT_MAX_SIZE = macro('PSA_AEAD_UPDATE_OUTPUT_MAX_SIZE', (input_length: number) =>
  PSA_ROUND_UP_TO_MULTIPLE(PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE, input_length),
);

/** The length of a cipher's IV; 0 if it has none. */
export const PSA_CIPHER_IV_LENGTH = macro('PSA_CIPHER_IV_LENGTH', (key_type: number, alg: number) =>
  PSA_BLOCK_CIPHER_BLOCK_LENGTH(key_type) > 1 &&
  [PSA_ALG_CTR, PSA_ALG_CFB, PSA_ALG_OFB, PSA_ALG_XTS, PSA_ALG_CBC_NO_PADDING, PSA_ALG_CBC_PKCS7].includes(alg)
    ? PSA_BLOCK_CIPHER_BLOCK_LENGTH(key_type)
    : key_type === PSA_KEY_TYPE_CHACHA20 && alg === PSA_ALG_STREAM_CIPHER
      ? 12
      : alg === PSA_ALG_CCM_STAR_NO_TAG
        ? 13
        : 0,
);

/** Room for what {@link psa_cipher_encrypt} gives, its IV included. */
export const PSA_CIPHER_ENCRYPT_OUTPUT_SIZE = macro(
  'PSA_CIPHER_ENCRYPT_OUTPUT_SIZE',
  (key_type: number, alg: number, input_length: number) =>
    alg === PSA_ALG_CBC_PKCS7
      ? PSA_BLOCK_CIPHER_BLOCK_LENGTH(key_type) &&
        PSA_ROUND_UP_TO_MULTIPLE(PSA_BLOCK_CIPHER_BLOCK_LENGTH(key_type), input_length + 1) +
          PSA_CIPHER_IV_LENGTH(key_type, alg)
      : PSA_ALG_IS_CIPHER(alg) && input_length + PSA_CIPHER_IV_LENGTH(key_type, alg),
);

/** Room for what {@link psa_cipher_encrypt} gives, with any algorithm. */
export const PSA_CIPHER_ENCRYPT_OUTPUT_MAX_SIZE = macro(
  'PSA_CIPHER_ENCRYPT_OUTPUT_MAX_SIZE',
  (input_length: number) =>
    PSA_ROUND_UP_TO_MULTIPLE(PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE, input_length + 1) + PSA_CIPHER_IV_MAX_SIZE,
);

/** Room for what {@link psa_cipher_decrypt} gives. */
export const PSA_CIPHER_DECRYPT_OUTPUT_SIZE = macro(
  'PSA_CIPHER_DECRYPT_OUTPUT_SIZE',
  (key_type: number, alg: number, input_length: number) =>
    PSA_ALG_IS_CIPHER(alg) && PSA_BLOCK_CIPHER_BLOCK_LENGTH(key_type) && input_length,
);

/** Room for what {@link psa_cipher_decrypt} gives, with any algorithm. */
export const PSA_CIPHER_DECRYPT_OUTPUT_MAX_SIZE = macro(
  'PSA_CIPHER_DECRYPT_OUTPUT_MAX_SIZE',
  (input_length: number) => input_length,
);

/** Room for what {@link psa_cipher_update} gives. */
export const PSA_CIPHER_UPDATE_OUTPUT_SIZE = macro(
  'PSA_CIPHER_UPDATE_OUTPUT_SIZE',
  (key_type: number, alg: number, input_length: number) =>
    PSA_ALG_IS_CIPHER(alg) &&
    PSA_BLOCK_CIPHER_BLOCK_LENGTH(key_type) &&
    PSA_ROUND_UP_TO_MULTIPLE(
      [PSA_ALG_CBC_PKCS7, PSA_ALG_CBC_NO_PADDING, PSA_ALG_ECB_NO_PADDING].includes(alg)
        ? PSA_BLOCK_CIPHER_BLOCK_LENGTH(key_type)
        : 1,
      input_length,
    ),
);

/** Room for what {@link psa_cipher_update} gives, with any algorithm. */
export const PSA_CIPHER_UPDATE_OUTPUT_MAX_SIZE = macro('PSA_CIPHER_UPDATE_OUTPUT_MAX_SIZE', (input_length: number) =>
  PSA_ROUND_UP_TO_MULTIPLE(PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE, input_length),
);

/** Room for what {@link psa_cipher_finish} gives. */
export const PSA_CIPHER_FINISH_OUTPUT_SIZE = macro('PSA_CIPHER_FINISH_OUTPUT_SIZE', (key_type: number, alg: number) =>
  alg === PSA_ALG_CBC_PKCS7 ? PSA_BLOCK_CIPHER_BLOCK_LENGTH(key_type) : 0,
);

/** A lower bound on the bytes that RSA encryption's padding takes. */
export const PSA_RSA_MINIMUM_PADDING_SIZE = macro('PSA_RSA_MINIMUM_PADDING_SIZE', (alg: number) =>
  PSA_ALG_IS_RSA_OAEP(alg) ? 2 * PSA_HASH_LENGTH(PSA_ALG_RSA_OAEP_GET_HASH(alg)) + 1 : 11,
);

/** The length of a signature on a curve. */
export const PSA_ECDSA_SIGNATURE_SIZE = macro(
  'PSA_ECDSA_SIGNATURE_SIZE',
  (curve_bits: number) => 2 * PSA_BITS_TO_BYTES(curve_bits),
);

/** Room for a signature by such a key. */
export const PSA_SIGN_OUTPUT_SIZE = macro('PSA_SIGN_OUTPUT_SIZE', (key_type: number, key_bits: number, _alg: number) =>
  PSA_KEY_TYPE_IS_RSA(key_type)
    ? PSA_BITS_TO_BYTES(key_bits)
    : PSA_KEY_TYPE_IS_ECC(key_type) && PSA_ECDSA_SIGNATURE_SIZE(key_bits),
);

/** Room for what {@link psa_asymmetric_encrypt} gives. */
export const PSA_ASYMMETRIC_ENCRYPT_OUTPUT_SIZE = macro(
  'PSA_ASYMMETRIC_ENCRYPT_OUTPUT_SIZE',
  (key_type: number, key_bits: number, _alg: number) => PSA_KEY_TYPE_IS_RSA(key_type) && PSA_BITS_TO_BYTES(key_bits),
);

/** Room for what {@link psa_asymmetric_decrypt} gives. */
export const PSA_ASYMMETRIC_DECRYPT_OUTPUT_SIZE = macro(
  'PSA_ASYMMETRIC_DECRYPT_OUTPUT_SIZE',
  (key_type: number, key_bits: number, alg: number) =>
    PSA_KEY_TYPE_IS_RSA(key_type) && PSA_BITS_TO_BYTES(key_bits) - PSA_RSA_MINIMUM_PADDING_SIZE(alg),
);

/** Room for an integer in DER. */
export const PSA_KEY_EXPORT_ASN1_INTEGER_MAX_SIZE = macro(
  'PSA_KEY_EXPORT_ASN1_INTEGER_MAX_SIZE',
  (bits: number) => Math.floor(bits / 8) + 5,
);

/** Room for an RSA public key. */
export const PSA_KEY_EXPORT_RSA_PUBLIC_KEY_MAX_SIZE = macro(
  'PSA_KEY_EXPORT_RSA_PUBLIC_KEY_MAX_SIZE',
  (key_bits: number) => PSA_KEY_EXPORT_ASN1_INTEGER_MAX_SIZE(key_bits) + 11,
);

/** Room for an RSA private key. */
export const PSA_KEY_EXPORT_RSA_KEY_PAIR_MAX_SIZE = macro(
  'PSA_KEY_EXPORT_RSA_KEY_PAIR_MAX_SIZE',
  (key_bits: number) => 9 * PSA_KEY_EXPORT_ASN1_INTEGER_MAX_SIZE((key_bits >>> 1) + 1) + 14,
);

/** Room for a DSA public key. */
export const PSA_KEY_EXPORT_DSA_PUBLIC_KEY_MAX_SIZE = macro(
  'PSA_KEY_EXPORT_DSA_PUBLIC_KEY_MAX_SIZE',
  (key_bits: number) => 3 * PSA_KEY_EXPORT_ASN1_INTEGER_MAX_SIZE(key_bits) + 59,
);

/** Room for a DSA private key. */
export const PSA_KEY_EXPORT_DSA_KEY_PAIR_MAX_SIZE = macro(
  'PSA_KEY_EXPORT_DSA_KEY_PAIR_MAX_SIZE',
  (key_bits: number) => 3 * PSA_KEY_EXPORT_ASN1_INTEGER_MAX_SIZE(key_bits) + 75,
);

/** Room for a point on a curve. */
export const PSA_KEY_EXPORT_ECC_PUBLIC_KEY_MAX_SIZE = macro(
  'PSA_KEY_EXPORT_ECC_PUBLIC_KEY_MAX_SIZE',
  (key_bits: number) => 2 * PSA_BITS_TO_BYTES(key_bits) + 1,
);

/** Room for a private key on a curve. */
export const PSA_KEY_EXPORT_ECC_KEY_PAIR_MAX_SIZE = macro('PSA_KEY_EXPORT_ECC_KEY_PAIR_MAX_SIZE', (key_bits: number) =>
  PSA_BITS_TO_BYTES(key_bits),
);

/** Room for a Diffie-Hellman private key. */
export const PSA_KEY_EXPORT_FFDH_KEY_PAIR_MAX_SIZE = macro(
  'PSA_KEY_EXPORT_FFDH_KEY_PAIR_MAX_SIZE',
  (key_bits: number) => PSA_BITS_TO_BYTES(key_bits),
);

/** Room for a Diffie-Hellman public key. */
export const PSA_KEY_EXPORT_FFDH_PUBLIC_KEY_MAX_SIZE = macro(
  'PSA_KEY_EXPORT_FFDH_PUBLIC_KEY_MAX_SIZE',
  (key_bits: number) => PSA_BITS_TO_BYTES(key_bits),
);

/** Room for what {@link psa_export_public_key} gives. */
export const PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE = macro(
  'PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE',
  (key_type: number, key_bits: number) => {
    if (PSA_KEY_TYPE_IS_RSA(key_type)) return PSA_KEY_EXPORT_RSA_PUBLIC_KEY_MAX_SIZE(key_bits);
    if (PSA_KEY_TYPE_IS_ECC(key_type)) return PSA_KEY_EXPORT_ECC_PUBLIC_KEY_MAX_SIZE(key_bits);
    return PSA_KEY_TYPE_IS_DH(key_type) && PSA_BITS_TO_BYTES(key_bits);
  },
);

/** Room for what {@link psa_export_key} gives. */
export const PSA_EXPORT_KEY_OUTPUT_SIZE = macro('PSA_EXPORT_KEY_OUTPUT_SIZE', (key_type: number, key_bits: number) => {
  if (key_type === PSA_KEY_TYPE_RSA_KEY_PAIR) return PSA_KEY_EXPORT_RSA_KEY_PAIR_MAX_SIZE(key_bits);
  if (key_type === PSA_KEY_TYPE_DSA_KEY_PAIR) return PSA_KEY_EXPORT_DSA_KEY_PAIR_MAX_SIZE(key_bits);
  if (key_type === PSA_KEY_TYPE_DSA_PUBLIC_KEY) return PSA_KEY_EXPORT_DSA_PUBLIC_KEY_MAX_SIZE(key_bits);
  if (PSA_KEY_TYPE_IS_UNSTRUCTURED(key_type) || PSA_KEY_TYPE_IS_ECC_KEY_PAIR(key_type))
    return PSA_BITS_TO_BYTES(key_bits);
  return PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE(key_type, key_bits);
});

/** The length of the secret that such a key agrees on. */
export const PSA_RAW_KEY_AGREEMENT_OUTPUT_SIZE = macro(
  'PSA_RAW_KEY_AGREEMENT_OUTPUT_SIZE',
  (key_type: number, key_bits: number) =>
    (PSA_KEY_TYPE_IS_ECC_KEY_PAIR(key_type) || PSA_KEY_TYPE_IS_DH_KEY_PAIR(key_type)) && PSA_BITS_TO_BYTES(key_bits),
);
