import {
  PSA_ERROR_ALREADY_EXISTS,
  PSA_ERROR_CORRUPTION_DETECTED,
  PSA_ERROR_DOES_NOT_EXIST,
  PSA_ERROR_GENERIC_ERROR,
  PSA_ERROR_INSUFFICIENT_DATA,
} from '../../storage/status';
import {
  PSA_ALG_AEAD_WITH_DEFAULT_LENGTH_TAG,
  PSA_ALG_AEAD_WITH_SHORTENED_TAG,
  PSA_ALG_STREAM_CIPHER,
} from './algorithms';
import { PSA_KEY_USAGE_SIGN_HASH, PSA_KEY_USAGE_VERIFY_HASH } from './key-policy';
import {
  PSA_BLOCK_CIPHER_BLOCK_LENGTH,
  PSA_DH_FAMILY_RFC7919,
  PSA_ECC_FAMILY_BRAINPOOL_P_R1,
  PSA_ECC_FAMILY_MONTGOMERY,
  PSA_ECC_FAMILY_SECP_K1,
  PSA_ECC_FAMILY_SECP_R1,
  PSA_ECC_FAMILY_SECP_R2,
  PSA_ECC_FAMILY_SECT_K1,
  PSA_ECC_FAMILY_SECT_R1,
  PSA_ECC_FAMILY_SECT_R2,
  PSA_KEY_TYPE_DH_GET_FAMILY,
  PSA_KEY_TYPE_ECC_GET_FAMILY,
  PSA_KEY_TYPE_RSA_KEY_PAIR,
} from './key-types';
import {
  PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE,
  PSA_EXPORT_KEY_OUTPUT_SIZE,
  PSA_HASH_LENGTH,
  PSA_MAC_LENGTH,
  PSA_SIGNATURE_MAX_SIZE,
  PSA_SIGN_OUTPUT_SIZE,
  PSA_TLS12_PSK_TO_MS_PSK_MAX_SIZE,
} from './sizes';

/** The older name of {@link PSA_ERROR_GENERIC_ERROR}. */
export const PSA_ERROR_UNKNOWN_ERROR = PSA_ERROR_GENERIC_ERROR;

/** The older name of {@link PSA_ERROR_ALREADY_EXISTS}. */
export const PSA_ERROR_OCCUPIED_SLOT = PSA_ERROR_ALREADY_EXISTS;

/** The older name of {@link PSA_ERROR_DOES_NOT_EXIST}. */
export const PSA_ERROR_EMPTY_SLOT = PSA_ERROR_DOES_NOT_EXIST;

/** The older name of {@link PSA_ERROR_INSUFFICIENT_DATA}. */
export const PSA_ERROR_INSUFFICIENT_CAPACITY = PSA_ERROR_INSUFFICIENT_DATA;

/** The older name of {@link PSA_ERROR_CORRUPTION_DETECTED}. */
export const PSA_ERROR_TAMPERING_DETECTED = PSA_ERROR_CORRUPTION_DETECTED;

/** The older name of {@link PSA_KEY_USAGE_SIGN_HASH}. */
export const PSA_KEY_USAGE_SIGN = PSA_KEY_USAGE_SIGN_HASH;

/** The older name of {@link PSA_KEY_USAGE_VERIFY_HASH}. */
export const PSA_KEY_USAGE_VERIFY = PSA_KEY_USAGE_VERIFY_HASH;

/** The older name of {@link PSA_SIGNATURE_MAX_SIZE}. */
export const PSA_ASYMMETRIC_SIGNATURE_MAX_SIZE = PSA_SIGNATURE_MAX_SIZE;

/** The older name of {@link PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE}. */
export const PSA_MAX_BLOCK_CIPHER_BLOCK_SIZE = PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE;

/** The older name of {@link PSA_TLS12_PSK_TO_MS_PSK_MAX_SIZE}. */
export const PSA_ALG_TLS12_PSK_TO_MS_MAX_PSK_LEN = PSA_TLS12_PSK_TO_MS_PSK_MAX_SIZE;

/** The older name of {@link PSA_KEY_TYPE_RSA_KEY_PAIR}. */
export const PSA_KEY_TYPE_RSA_KEYPAIR = PSA_KEY_TYPE_RSA_KEY_PAIR;

/** The older name of {@link PSA_SIGN_OUTPUT_SIZE}. */
export const PSA_ASYMMETRIC_SIGN_OUTPUT_SIZE = PSA_SIGN_OUTPUT_SIZE;

/** The older name of {@link PSA_EXPORT_KEY_OUTPUT_SIZE}. */
export const PSA_KEY_EXPORT_MAX_SIZE = PSA_EXPORT_KEY_OUTPUT_SIZE;

/** The older name of {@link PSA_BLOCK_CIPHER_BLOCK_LENGTH}. */
export const PSA_BLOCK_CIPHER_BLOCK_SIZE = PSA_BLOCK_CIPHER_BLOCK_LENGTH;

/** The older name of {@link PSA_HASH_LENGTH}. */
export const PSA_HASH_SIZE = PSA_HASH_LENGTH;

/** The older name of {@link PSA_MAC_LENGTH}. */
export const PSA_MAC_FINAL_SIZE = PSA_MAC_LENGTH;

/** The older name of {@link PSA_ALG_AEAD_WITH_DEFAULT_LENGTH_TAG}. */
export const PSA_ALG_AEAD_WITH_DEFAULT_TAG_LENGTH = PSA_ALG_AEAD_WITH_DEFAULT_LENGTH_TAG;

/** The older name of {@link PSA_ALG_AEAD_WITH_SHORTENED_TAG}. */
export const PSA_ALG_AEAD_WITH_TAG_LENGTH = PSA_ALG_AEAD_WITH_SHORTENED_TAG;

/** The older name of {@link PSA_ALG_STREAM_CIPHER}. Not supported. */
export const PSA_ALG_ARC4 = PSA_ALG_STREAM_CIPHER;

/** The older name of {@link PSA_ALG_STREAM_CIPHER}. Not supported. */
export const PSA_ALG_CHACHA20 = PSA_ALG_STREAM_CIPHER;

/** The older name of {@link PSA_KEY_TYPE_ECC_GET_FAMILY}. */
export const PSA_KEY_TYPE_GET_CURVE = PSA_KEY_TYPE_ECC_GET_FAMILY;

/** The older name of {@link PSA_KEY_TYPE_DH_GET_FAMILY}. */
export const PSA_KEY_TYPE_GET_GROUP = PSA_KEY_TYPE_DH_GET_FAMILY;

/** The older name of {@link PSA_ECC_FAMILY_SECP_R1}. */
export const PSA_ECC_CURVE_SECP224R1 = PSA_ECC_FAMILY_SECP_R1;

/** The older name of {@link PSA_ECC_FAMILY_SECP_R1}. */
export const PSA_ECC_CURVE_SECP256R1 = PSA_ECC_FAMILY_SECP_R1;

/** The older name of {@link PSA_ECC_FAMILY_SECP_R1}. */
export const PSA_ECC_CURVE_SECP384R1 = PSA_ECC_FAMILY_SECP_R1;

/** The older name of {@link PSA_ECC_FAMILY_SECP_R1}. */
export const PSA_ECC_CURVE_SECP521R1 = PSA_ECC_FAMILY_SECP_R1;

/** The older name of {@link PSA_ECC_FAMILY_BRAINPOOL_P_R1}. */
export const PSA_ECC_CURVE_BRAINPOOL_P256R1 = PSA_ECC_FAMILY_BRAINPOOL_P_R1;

/** The older name of {@link PSA_ECC_FAMILY_BRAINPOOL_P_R1}. */
export const PSA_ECC_CURVE_BRAINPOOL_P384R1 = PSA_ECC_FAMILY_BRAINPOOL_P_R1;

/** The older name of {@link PSA_ECC_FAMILY_BRAINPOOL_P_R1}. */
export const PSA_ECC_CURVE_BRAINPOOL_P512R1 = PSA_ECC_FAMILY_BRAINPOOL_P_R1;

/** The older name of {@link PSA_ECC_FAMILY_MONTGOMERY}. */
export const PSA_ECC_CURVE_CURVE25519 = PSA_ECC_FAMILY_MONTGOMERY;

/** The older name of {@link PSA_ECC_FAMILY_SECP_K1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECP160K1 = PSA_ECC_FAMILY_SECP_K1;

/** The older name of {@link PSA_ECC_FAMILY_SECP_K1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECP192K1 = PSA_ECC_FAMILY_SECP_K1;

/** The older name of {@link PSA_ECC_FAMILY_SECP_K1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECP224K1 = PSA_ECC_FAMILY_SECP_K1;

/** The older name of {@link PSA_ECC_FAMILY_SECP_K1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECP256K1 = PSA_ECC_FAMILY_SECP_K1;

/** The older name of {@link PSA_ECC_FAMILY_SECP_R1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECP160R1 = PSA_ECC_FAMILY_SECP_R1;

/** The older name of {@link PSA_ECC_FAMILY_SECP_R1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECP192R1 = PSA_ECC_FAMILY_SECP_R1;

/** The older name of {@link PSA_ECC_FAMILY_SECP_R2}. The curve is not supported. */
export const PSA_ECC_CURVE_SECP160R2 = PSA_ECC_FAMILY_SECP_R2;

/** The older name of {@link PSA_ECC_FAMILY_SECT_K1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT163K1 = PSA_ECC_FAMILY_SECT_K1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_K1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT233K1 = PSA_ECC_FAMILY_SECT_K1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_K1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT239K1 = PSA_ECC_FAMILY_SECT_K1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_K1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT283K1 = PSA_ECC_FAMILY_SECT_K1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_K1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT409K1 = PSA_ECC_FAMILY_SECT_K1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_K1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT571K1 = PSA_ECC_FAMILY_SECT_K1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_R1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT163R1 = PSA_ECC_FAMILY_SECT_R1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_R1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT193R1 = PSA_ECC_FAMILY_SECT_R1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_R1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT233R1 = PSA_ECC_FAMILY_SECT_R1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_R1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT283R1 = PSA_ECC_FAMILY_SECT_R1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_R1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT409R1 = PSA_ECC_FAMILY_SECT_R1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_R1}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT571R1 = PSA_ECC_FAMILY_SECT_R1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_R2}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT163R2 = PSA_ECC_FAMILY_SECT_R2;

/** The older name of {@link PSA_ECC_FAMILY_SECT_R2}. The curve is not supported. */
export const PSA_ECC_CURVE_SECT193R2 = PSA_ECC_FAMILY_SECT_R2;

/** The older name of {@link PSA_ECC_FAMILY_MONTGOMERY}. The curve is not supported. */
export const PSA_ECC_CURVE_CURVE448 = PSA_ECC_FAMILY_MONTGOMERY;

/** The older name of {@link PSA_ECC_FAMILY_SECP_R1}. */
export const PSA_ECC_CURVE_SECP_R1 = PSA_ECC_FAMILY_SECP_R1;

/** The older name of {@link PSA_ECC_FAMILY_BRAINPOOL_P_R1}. */
export const PSA_ECC_CURVE_BRAINPOOL_P_R1 = PSA_ECC_FAMILY_BRAINPOOL_P_R1;

/** The older name of {@link PSA_ECC_FAMILY_MONTGOMERY}. */
export const PSA_ECC_CURVE_MONTGOMERY = PSA_ECC_FAMILY_MONTGOMERY;

/** The older name of {@link PSA_ECC_FAMILY_SECP_K1}. No curve of the family is supported. */
export const PSA_ECC_CURVE_SECP_K1 = PSA_ECC_FAMILY_SECP_K1;

/** The older name of {@link PSA_ECC_FAMILY_SECP_R2}. No curve of the family is supported. */
export const PSA_ECC_CURVE_SECP_R2 = PSA_ECC_FAMILY_SECP_R2;

/** The older name of {@link PSA_ECC_FAMILY_SECT_K1}. No curve of the family is supported. */
export const PSA_ECC_CURVE_SECT_K1 = PSA_ECC_FAMILY_SECT_K1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_R1}. No curve of the family is supported. */
export const PSA_ECC_CURVE_SECT_R1 = PSA_ECC_FAMILY_SECT_R1;

/** The older name of {@link PSA_ECC_FAMILY_SECT_R2}. No curve of the family is supported. */
export const PSA_ECC_CURVE_SECT_R2 = PSA_ECC_FAMILY_SECT_R2;

/** The older name of {@link PSA_DH_FAMILY_RFC7919}. */
export const PSA_DH_GROUP_FFDHE2048 = PSA_DH_FAMILY_RFC7919;

/** The older name of {@link PSA_DH_FAMILY_RFC7919}. */
export const PSA_DH_GROUP_FFDHE3072 = PSA_DH_FAMILY_RFC7919;

/** The older name of {@link PSA_DH_FAMILY_RFC7919}. A group of this size is not supported. */
export const PSA_DH_GROUP_FFDHE4096 = PSA_DH_FAMILY_RFC7919;

/** The older name of {@link PSA_DH_FAMILY_RFC7919}. A group of this size is not supported. */
export const PSA_DH_GROUP_FFDHE6144 = PSA_DH_FAMILY_RFC7919;

/** The older name of {@link PSA_DH_FAMILY_RFC7919}. A group of this size is not supported. */
export const PSA_DH_GROUP_FFDHE8192 = PSA_DH_FAMILY_RFC7919;

/** The older name of {@link PSA_DH_FAMILY_RFC7919}. */
export const PSA_DH_GROUP_RFC7919 = PSA_DH_FAMILY_RFC7919;

/** The older name of {@link psa_ecc_family_t}. */
export type psa_ecc_curve_t = number;

/** The older name of {@link psa_dh_family_t}. */
export type psa_dh_group_t = number;
