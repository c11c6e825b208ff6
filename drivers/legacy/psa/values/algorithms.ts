// The categories of algorithm, and the symmetric ones.
import { macro, predicate } from '../../../keys/values/macro';

/** A `PSA_ALG_` value of this generation, or 0 for none. The current values are different. */
export type psa_algorithm_t = number;

/** Marks an algorithm that this generation has no name for. The other bits are the current value. */
export const PSA_ALG_VENDOR_FLAG = 0x80000000;
/** The bits of an algorithm that hold its category. */
export const PSA_ALG_CATEGORY_MASK = 0x7f000000;
/** The category of hashes. */
export const PSA_ALG_CATEGORY_HASH = 0x1000000;
/** The category of MACs. */
export const PSA_ALG_CATEGORY_MAC = 0x2000000;
/** The category of unauthenticated ciphers. */
export const PSA_ALG_CATEGORY_CIPHER = 0x4000000;
/** The category of authenticated ciphers. */
export const PSA_ALG_CATEGORY_AEAD = 0x6000000;
/** The category of signatures. */
export const PSA_ALG_CATEGORY_SIGN = 0x10000000;
/** The category of public-key encryption. */
export const PSA_ALG_CATEGORY_ASYMMETRIC_ENCRYPTION = 0x12000000;
/** The category of key derivations. */
export const PSA_ALG_CATEGORY_KEY_DERIVATION = 0x20000000;
/** The category of key agreements. */
export const PSA_ALG_CATEGORY_KEY_AGREEMENT = 0x30000000;

/** The bits of an algorithm that hold its hash. */
export const PSA_ALG_HASH_MASK = 0xff;
/** MD2. Not supported. */
export const PSA_ALG_MD2 = 0x1000001;
/** MD4. Not supported. */
export const PSA_ALG_MD4 = 0x1000002;
/** MD5. Not supported. */
export const PSA_ALG_MD5 = 0x1000003;
/** RIPEMD-160. Not supported. */
export const PSA_ALG_RIPEMD160 = 0x1000004;
/** SHA-1. Not supported. */
export const PSA_ALG_SHA_1 = 0x1000005;
/** SHA-224, with a digest of 28 bytes. */
export const PSA_ALG_SHA_224 = 0x1000008;
/** SHA-256, with a digest of 32 bytes. */
export const PSA_ALG_SHA_256 = 0x1000009;
/** SHA-384, with a digest of 48 bytes. */
export const PSA_ALG_SHA_384 = 0x100000a;
/** SHA-512, with a digest of 64 bytes. */
export const PSA_ALG_SHA_512 = 0x100000b;
/** SHA-512/224. Not supported. */
export const PSA_ALG_SHA_512_224 = 0x100000c;
/** SHA-512/256. Not supported. */
export const PSA_ALG_SHA_512_256 = 0x100000d;
/** SHA3-224. Not supported. */
export const PSA_ALG_SHA3_224 = 0x1000010;
/** SHA3-256. Not supported. */
export const PSA_ALG_SHA3_256 = 0x1000011;
/** SHA3-384. Not supported. */
export const PSA_ALG_SHA3_384 = 0x1000012;
/** SHA3-512. Not supported. */
export const PSA_ALG_SHA3_512 = 0x1000013;
/** In the signature algorithm of a policy, allows every hash. */
export const PSA_ALG_ANY_HASH = 0x10000ff;

/** The bits that tell an HMAC from a block cipher's MAC. */
export const PSA_ALG_MAC_SUBCATEGORY_MASK = 0xc00000;
/** HMAC, less its hash. */
export const PSA_ALG_HMAC_BASE = 0x2800000;
/** The bits of a MAC algorithm that hold its shortened length. */
export const PSA_ALG_MAC_TRUNCATION_MASK = 0x3f00;
/** The lowest bit of {@link PSA_ALG_MAC_TRUNCATION_MASK}. */
export const PSA_MAC_TRUNCATION_OFFSET = 8;
/** What the block ciphers' MACs have in common. */
export const PSA_ALG_CIPHER_MAC_BASE = 0x2c00000;
/** CBC-MAC, which is safe only for messages of one fixed length. */
export const PSA_ALG_CBC_MAC = 0x2c00001;
/** CMAC, with an AES key. */
export const PSA_ALG_CMAC = 0x2c00002;
/** GMAC. Not supported. */
export const PSA_ALG_GMAC = 0x2c00003;

/** Set in a cipher that takes any number of bytes without padding. */
export const PSA_ALG_CIPHER_STREAM_FLAG = 0x800000;
/** Set in a mode of a block cipher. */
export const PSA_ALG_CIPHER_FROM_BLOCK_FLAG = 0x400000;
/** The RC4 stream cipher. Not supported, even in a policy. */
export const PSA_ALG_ARC4 = 0x4800001;
/** Counter mode. */
export const PSA_ALG_CTR = 0x4c00001;
/** Cipher feedback mode. Not supported. */
export const PSA_ALG_CFB = 0x4c00002;
/** Output feedback mode. Not supported. */
export const PSA_ALG_OFB = 0x4c00003;
/** XTS mode. Not supported. */
export const PSA_ALG_XTS = 0x44000ff;
/** CBC, for whole blocks only. */
export const PSA_ALG_CBC_NO_PADDING = 0x4600100;
/** CBC with PKCS#7 padding. */
export const PSA_ALG_CBC_PKCS7 = 0x4600101;

/** CCM, with a tag of 16 bytes. */
export const PSA_ALG_CCM = 0x6001001;
/** GCM, with a tag of 16 bytes. */
export const PSA_ALG_GCM = 0x6001002;
/** The bits of an authenticated cipher that hold its tag's length. */
export const PSA_ALG_AEAD_TAG_LENGTH_MASK = 0x3f00;
/** The lowest bit of {@link PSA_ALG_AEAD_TAG_LENGTH_MASK}. */
export const PSA_AEAD_TAG_LENGTH_OFFSET = 8;

/** 1 for an algorithm with {@link PSA_ALG_VENDOR_FLAG}, else 0. */
export const PSA_ALG_IS_VENDOR_DEFINED = predicate(
  'PSA_ALG_IS_VENDOR_DEFINED',
  (alg: number) => alg & PSA_ALG_VENDOR_FLAG,
);

/** 1 for a hash, else 0. */
export const PSA_ALG_IS_HASH = predicate(
  'PSA_ALG_IS_HASH',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_HASH,
);

/** 1 for a MAC, else 0. */
export const PSA_ALG_IS_MAC = predicate(
  'PSA_ALG_IS_MAC',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_MAC,
);

/** 1 for an unauthenticated cipher, else 0. */
export const PSA_ALG_IS_CIPHER = predicate(
  'PSA_ALG_IS_CIPHER',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_CIPHER,
);

/** 1 for an authenticated cipher, else 0. */
export const PSA_ALG_IS_AEAD = predicate(
  'PSA_ALG_IS_AEAD',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_AEAD,
);

/** 1 for a signature algorithm, else 0. */
export const PSA_ALG_IS_SIGN = predicate(
  'PSA_ALG_IS_SIGN',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_SIGN,
);

/** 1 for public-key encryption, else 0. */
export const PSA_ALG_IS_ASYMMETRIC_ENCRYPTION = predicate(
  'PSA_ALG_IS_ASYMMETRIC_ENCRYPTION',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_ASYMMETRIC_ENCRYPTION,
);

/** 1 for a key derivation on its own, else 0. */
export const PSA_ALG_IS_KEY_DERIVATION = predicate(
  'PSA_ALG_IS_KEY_DERIVATION',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_KEY_DERIVATION,
);

/** 1 for a key agreement, with or without a derivation, else 0. */
export const PSA_ALG_IS_KEY_AGREEMENT = predicate(
  'PSA_ALG_IS_KEY_AGREEMENT',
  (alg: number) => (alg & PSA_ALG_CATEGORY_MASK) === PSA_ALG_CATEGORY_KEY_AGREEMENT,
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

/** 1 for HMAC with any hash and length, else 0. */
export const PSA_ALG_IS_HMAC = predicate(
  'PSA_ALG_IS_HMAC',
  (alg: number) => (alg & (PSA_ALG_CATEGORY_MASK | PSA_ALG_MAC_SUBCATEGORY_MASK)) === PSA_ALG_HMAC_BASE,
);

/** 1 for CBC-MAC, CMAC or GMAC, else 0. */
export const PSA_ALG_IS_BLOCK_CIPHER_MAC = predicate(
  'PSA_ALG_IS_BLOCK_CIPHER_MAC',
  (alg: number) => (alg & (PSA_ALG_CATEGORY_MASK | PSA_ALG_MAC_SUBCATEGORY_MASK)) === PSA_ALG_CIPHER_MAC_BASE,
);

/** A MAC algorithm with any truncation undone. */
export const PSA_ALG_FULL_LENGTH_MAC = macro(
  'PSA_ALG_FULL_LENGTH_MAC',
  (alg: number) => alg & ~PSA_ALG_MAC_TRUNCATION_MASK,
);

/**
 * A MAC algorithm that gives only its first bytes.
 * @param mac_length - The bytes to keep. A MAC can be computed with 4 or more, up to its full length.
 */
export const PSA_ALG_TRUNCATED_MAC = macro(
  'PSA_ALG_TRUNCATED_MAC',
  (alg: number, mac_length: number) =>
    PSA_ALG_FULL_LENGTH_MAC(alg) | ((mac_length << PSA_MAC_TRUNCATION_OFFSET) & PSA_ALG_MAC_TRUNCATION_MASK),
);

/** How many bytes a MAC is cut to; 0 if it is whole. */
export const PSA_MAC_TRUNCATED_LENGTH = macro(
  'PSA_MAC_TRUNCATED_LENGTH',
  (alg: number) => (alg & PSA_ALG_MAC_TRUNCATION_MASK) >>> PSA_MAC_TRUNCATION_OFFSET,
);

/** 1 for a cipher that needs no whole blocks, else 0. */
export const PSA_ALG_IS_STREAM_CIPHER = predicate(
  'PSA_ALG_IS_STREAM_CIPHER',
  (alg: number) => PSA_ALG_IS_CIPHER(alg) && alg & PSA_ALG_CIPHER_STREAM_FLAG,
);

/** An authenticated cipher with a tag of so many bytes. */
export const PSA_ALG_AEAD_WITH_TAG_LENGTH = macro(
  'PSA_ALG_AEAD_WITH_TAG_LENGTH',
  (alg: number, tag_length: number) =>
    (alg & ~PSA_ALG_AEAD_TAG_LENGTH_MASK) | ((tag_length << PSA_AEAD_TAG_LENGTH_OFFSET) & PSA_ALG_AEAD_TAG_LENGTH_MASK),
);

/** CCM or GCM with its whole tag; 0 for any other algorithm. */
export const PSA_ALG_AEAD_WITH_DEFAULT_TAG_LENGTH = macro(
  'PSA_ALG_AEAD_WITH_DEFAULT_TAG_LENGTH',
  (alg: number) => [PSA_ALG_CCM, PSA_ALG_GCM].find((whole) => whole === PSA_ALG_AEAD_WITH_TAG_LENGTH(alg, 16)) ?? 0,
);
