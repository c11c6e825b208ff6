import { macro, predicate } from './macro';

/** An algorithm with its parameters: a `PSA_ALG_` value. */
export type psa_algorithm_t = number;

/** No algorithm. */
export const PSA_ALG_NONE = 0;

/** Set in the algorithms that a vendor defines. */
export const PSA_ALG_VENDOR_FLAG = 0x80000000;

/** Mask of an algorithm's category. */
export const PSA_ALG_CATEGORY_MASK = 0x7f000000;

/** The category of hashes. */
export const PSA_ALG_CATEGORY_HASH = 0x2000000;

/** The category of MACs. */
export const PSA_ALG_CATEGORY_MAC = 0x3000000;

/** The category of unauthenticated ciphers. */
export const PSA_ALG_CATEGORY_CIPHER = 0x4000000;

/** The category of authenticated ciphers. */
export const PSA_ALG_CATEGORY_AEAD = 0x5000000;

/** The category of signatures. */
export const PSA_ALG_CATEGORY_SIGN = 0x6000000;

/** The category of public-key encryption. */
export const PSA_ALG_CATEGORY_ASYMMETRIC_ENCRYPTION = 0x7000000;

/** The category of key derivations. */
export const PSA_ALG_CATEGORY_KEY_DERIVATION = 0x8000000;

/** The category of key agreements. */
export const PSA_ALG_CATEGORY_KEY_AGREEMENT = 0x9000000;

/** Mask of the hash that an algorithm is built on. */
export const PSA_ALG_HASH_MASK = 0xff;

/** SHA-224. */
export const PSA_ALG_SHA_224 = 0x2000008;

/** SHA-256. */
export const PSA_ALG_SHA_256 = 0x2000009;

/** SHA-384. */
export const PSA_ALG_SHA_384 = 0x200000a;

/** SHA-512. */
export const PSA_ALG_SHA_512 = 0x200000b;

/** MD5. Not supported here. */
export const PSA_ALG_MD5 = 0x2000003;

/** RIPEMD-160. Not supported here. */
export const PSA_ALG_RIPEMD160 = 0x2000004;

/** SHA-1. Not supported here. */
export const PSA_ALG_SHA_1 = 0x2000005;

/** SHA-512/224. Not supported here. */
export const PSA_ALG_SHA_512_224 = 0x200000c;

/** SHA-512/256. Not supported here. */
export const PSA_ALG_SHA_512_256 = 0x200000d;

/** SHA3-224. Not supported here. */
export const PSA_ALG_SHA3_224 = 0x2000010;

/** SHA3-256. Not supported here. */
export const PSA_ALG_SHA3_256 = 0x2000011;

/** SHA3-384. Not supported here. */
export const PSA_ALG_SHA3_384 = 0x2000012;

/** SHA3-512. Not supported here. */
export const PSA_ALG_SHA3_512 = 0x2000013;

/** SHAKE256 with 512 bits of output. Not supported here. */
export const PSA_ALG_SHAKE256_512 = 0x2000015;

/** In a signature policy, allows every hash. It is not an algorithm to compute with. */
export const PSA_ALG_ANY_HASH = 0x20000ff;

/** Mask of the bits that tell HMAC from a cipher's MAC. */
export const PSA_ALG_MAC_SUBCATEGORY_MASK = 0xc00000;

/** What {@link PSA_ALG_HMAC} adds a hash to. */
export const PSA_ALG_HMAC_BASE = 0x3800000;

/** Mask of a truncated MAC's length. */
export const PSA_ALG_MAC_TRUNCATION_MASK = 0x3f0000;

/** Shift of a truncated MAC's length. */
export const PSA_MAC_TRUNCATION_OFFSET = 16;

/** In a policy, makes a MAC's length a minimum. */
export const PSA_ALG_MAC_AT_LEAST_THIS_LENGTH_FLAG = 0x8000;

/** The bits that MACs built on a block cipher share. */
export const PSA_ALG_CIPHER_MAC_BASE = 0x3c00000;

/** CBC-MAC, which is safe only if all messages have one length. */
export const PSA_ALG_CBC_MAC = 0x3c00100;

/** CMAC. */
export const PSA_ALG_CMAC = 0x3c00200;

/** Set in the ciphers that take any length without padding. */
export const PSA_ALG_CIPHER_STREAM_FLAG = 0x800000;

/** Set in the modes of a block cipher. */
export const PSA_ALG_CIPHER_FROM_BLOCK_FLAG = 0x400000;

/** The stream cipher that the key's type names. Not supported here. */
export const PSA_ALG_STREAM_CIPHER = 0x4800100;

/** Counter mode, with a 16-byte counter as its IV. */
export const PSA_ALG_CTR = 0x4c01000;

/** CFB mode. Not supported here. */
export const PSA_ALG_CFB = 0x4c01100;

/** OFB mode. Not supported here. */
export const PSA_ALG_OFB = 0x4c01200;

/** XTS mode. Not supported here. */
export const PSA_ALG_XTS = 0x440ff00;

/** ECB mode, on whole blocks. */
export const PSA_ALG_ECB_NO_PADDING = 0x4404400;

/** CBC mode, on whole blocks. */
export const PSA_ALG_CBC_NO_PADDING = 0x4404000;

/** CBC mode with PKCS #7 padding. */
export const PSA_ALG_CBC_PKCS7 = 0x4404100;

/** CCM* without a tag, which is a plain cipher with a 13-byte IV. */
export const PSA_ALG_CCM_STAR_NO_TAG = 0x4c01300;

/** Set in the authenticated modes of a block cipher. */
export const PSA_ALG_AEAD_FROM_BLOCK_FLAG = 0x400000;

/** CCM, with a 16-byte tag. */
export const PSA_ALG_CCM = 0x5500100;

/** GCM, with a 16-byte tag. */
export const PSA_ALG_GCM = 0x5500200;

/** ChaCha20-Poly1305. Not supported here. */
export const PSA_ALG_CHACHA20_POLY1305 = 0x5100500;

/** Mask of an authenticated cipher's tag length. */
export const PSA_ALG_AEAD_TAG_LENGTH_MASK = 0x3f0000;

/** Shift of an authenticated cipher's tag length. */
export const PSA_AEAD_TAG_LENGTH_OFFSET = 16;

/** In a policy, makes a tag's length a minimum. */
export const PSA_ALG_AEAD_AT_LEAST_THIS_LENGTH_FLAG = 0x8000;

/** Whether a vendor defined the algorithm. */
export const PSA_ALG_IS_VENDOR_DEFINED = predicate(
  'PSA_ALG_IS_VENDOR_DEFINED',
  (alg: number) => alg & PSA_ALG_VENDOR_FLAG,
);

/** Whether it is a hash. */
export const PSA_ALG_IS_HASH = predicate(
  'PSA_ALG_IS_HASH',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_HASH,
);

/** Whether it is a MAC. */
export const PSA_ALG_IS_MAC = predicate(
  'PSA_ALG_IS_MAC',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_MAC,
);

/** Whether it is an unauthenticated cipher. */
export const PSA_ALG_IS_CIPHER = predicate(
  'PSA_ALG_IS_CIPHER',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_CIPHER,
);

/** Whether it is an authenticated cipher. */
export const PSA_ALG_IS_AEAD = predicate(
  'PSA_ALG_IS_AEAD',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_AEAD,
);

/** Whether it is a signature scheme. */
export const PSA_ALG_IS_SIGN = predicate(
  'PSA_ALG_IS_SIGN',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_SIGN,
);

/** Whether it is public-key encryption. */
export const PSA_ALG_IS_ASYMMETRIC_ENCRYPTION = predicate(
  'PSA_ALG_IS_ASYMMETRIC_ENCRYPTION',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_ASYMMETRIC_ENCRYPTION,
);

/** Whether it is a key agreement. */
export const PSA_ALG_IS_KEY_AGREEMENT = predicate(
  'PSA_ALG_IS_KEY_AGREEMENT',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_KEY_AGREEMENT,
);

/** Whether it is a key derivation. */
export const PSA_ALG_IS_KEY_DERIVATION = predicate(
  'PSA_ALG_IS_KEY_DERIVATION',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_KEY_DERIVATION,
);

/** The hash that an algorithm is built on, or 0. */
export const PSA_ALG_GET_HASH = macro('PSA_ALG_GET_HASH', (alg: number) =>
  alg & PSA_ALG_HASH_MASK ? PSA_ALG_CATEGORY_HASH | (alg & PSA_ALG_HASH_MASK) : 0,
);

/** HMAC with a hash. */
export const PSA_ALG_HMAC = macro(
  'PSA_ALG_HMAC',
  (hash_alg: number) => PSA_ALG_HMAC_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** An HMAC's hash. */
export const PSA_ALG_HMAC_GET_HASH = macro(
  'PSA_ALG_HMAC_GET_HASH',
  (hmac_alg: number) => PSA_ALG_CATEGORY_HASH | (hmac_alg & PSA_ALG_HASH_MASK),
);

/** Whether it is an HMAC, truncated or not. */
export const PSA_ALG_IS_HMAC = predicate(
  'PSA_ALG_IS_HMAC',
  (alg: number) => (alg & (PSA_ALG_CATEGORY_MASK | PSA_ALG_MAC_SUBCATEGORY_MASK)) === PSA_ALG_HMAC_BASE,
);

/** Whether it is a MAC built on a block cipher. */
export const PSA_ALG_IS_BLOCK_CIPHER_MAC = predicate(
  'PSA_ALG_IS_BLOCK_CIPHER_MAC',
  (alg: number) => (alg & (PSA_ALG_CATEGORY_MASK | PSA_ALG_MAC_SUBCATEGORY_MASK)) === PSA_ALG_CIPHER_MAC_BASE,
);

/** A MAC without its truncation. */
export const PSA_ALG_FULL_LENGTH_MAC = macro(
  'PSA_ALG_FULL_LENGTH_MAC',
  (mac_alg: number) => mac_alg & ~(PSA_ALG_MAC_TRUNCATION_MASK | PSA_ALG_MAC_AT_LEAST_THIS_LENGTH_FLAG),
);

/** A MAC cut to a number of bytes. 0 means its full length. */
export const PSA_ALG_TRUNCATED_MAC = macro(
  'PSA_ALG_TRUNCATED_MAC',
  (mac_alg: number, mac_length: number) =>
    PSA_ALG_FULL_LENGTH_MAC(mac_alg) | ((mac_length << PSA_MAC_TRUNCATION_OFFSET) & PSA_ALG_MAC_TRUNCATION_MASK),
);

/** The bytes that a MAC is cut to; 0 if it is not. */
export const PSA_MAC_TRUNCATED_LENGTH = macro(
  'PSA_MAC_TRUNCATED_LENGTH',
  (mac_alg: number) => (mac_alg & PSA_ALG_MAC_TRUNCATION_MASK) >>> PSA_MAC_TRUNCATION_OFFSET,
);

/** A policy that allows a MAC at this length or longer. */
export const PSA_ALG_AT_LEAST_THIS_LENGTH_MAC = macro(
  'PSA_ALG_AT_LEAST_THIS_LENGTH_MAC',
  (mac_alg: number, min_mac_length: number) =>
    PSA_ALG_TRUNCATED_MAC(mac_alg, min_mac_length) | PSA_ALG_MAC_AT_LEAST_THIS_LENGTH_FLAG,
);

/** Whether it is a cipher that takes any length without padding. */
export const PSA_ALG_IS_STREAM_CIPHER = predicate(
  'PSA_ALG_IS_STREAM_CIPHER',
  (alg: number) => PSA_ALG_IS_CIPHER(alg) && alg & PSA_ALG_CIPHER_STREAM_FLAG,
);

/** Whether it is an authenticated mode of a block cipher. */
export const PSA_ALG_IS_AEAD_ON_BLOCK_CIPHER = predicate(
  'PSA_ALG_IS_AEAD_ON_BLOCK_CIPHER',
  (alg: number) => PSA_ALG_IS_AEAD(alg) && alg & PSA_ALG_AEAD_FROM_BLOCK_FLAG,
);

/** An authenticated cipher with a tag of this many bytes. */
export const PSA_ALG_AEAD_WITH_SHORTENED_TAG = macro(
  'PSA_ALG_AEAD_WITH_SHORTENED_TAG',
  (aead_alg: number, tag_length: number) =>
    (aead_alg & ~(PSA_ALG_AEAD_TAG_LENGTH_MASK | PSA_ALG_AEAD_AT_LEAST_THIS_LENGTH_FLAG)) |
    ((tag_length << PSA_AEAD_TAG_LENGTH_OFFSET) & PSA_ALG_AEAD_TAG_LENGTH_MASK),
);

/** An authenticated cipher's tag length in bytes. */
export const PSA_ALG_AEAD_GET_TAG_LENGTH = macro(
  'PSA_ALG_AEAD_GET_TAG_LENGTH',
  (aead_alg: number) => (aead_alg & PSA_ALG_AEAD_TAG_LENGTH_MASK) >>> PSA_AEAD_TAG_LENGTH_OFFSET,
);

/** Whether two authenticated ciphers differ at most in their tags. */
export const MBEDTLS_PSA_ALG_AEAD_EQUAL = predicate(
  'MBEDTLS_PSA_ALG_AEAD_EQUAL',
  (aead_alg_1: number, aead_alg_2: number) =>
    PSA_ALG_AEAD_WITH_SHORTENED_TAG(aead_alg_1, 0) === PSA_ALG_AEAD_WITH_SHORTENED_TAG(aead_alg_2, 0),
);

/** An authenticated cipher with its full tag; 0 for an unknown one. */
export const PSA_ALG_AEAD_WITH_DEFAULT_LENGTH_TAG = macro(
  'PSA_ALG_AEAD_WITH_DEFAULT_LENGTH_TAG',
  (aead_alg: number) =>
    [PSA_ALG_CCM, PSA_ALG_GCM, PSA_ALG_CHACHA20_POLY1305].find((alg) => MBEDTLS_PSA_ALG_AEAD_EQUAL(alg, aead_alg)) ?? 0,
);

/** A policy that allows an authenticated cipher with a tag of this length or longer. */
export const PSA_ALG_AEAD_WITH_AT_LEAST_THIS_LENGTH_TAG = macro(
  'PSA_ALG_AEAD_WITH_AT_LEAST_THIS_LENGTH_TAG',
  (aead_alg: number, min_tag_length: number) =>
    PSA_ALG_AEAD_WITH_SHORTENED_TAG(aead_alg, min_tag_length) | PSA_ALG_AEAD_AT_LEAST_THIS_LENGTH_FLAG,
);
