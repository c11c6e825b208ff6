import { macro, predicate } from '../../../keys/values/macro';

/** Names an open slot, and is never 0. It is also the id that the current calls know the key by. */
export type psa_key_handle_t = number;
/** What a persistent key is stored under: from 1 to 0x3fffffff. */
export type psa_key_id_t = number;
/** Where a key is kept: {@link PSA_KEY_LIFETIME_VOLATILE} or {@link PSA_KEY_LIFETIME_PERSISTENT}. */
export type psa_key_lifetime_t = number;
/** `PSA_KEY_USAGE_` flags, joined with `|`. */
export type psa_key_usage_t = number;
/** A `PSA_KEY_TYPE_` value. It has 32 bits, and names an elliptic key's curve too. */
export type psa_key_type_t = number;
/** A curve's number in TLS: a `PSA_ECC_CURVE_` value. */
export type psa_ecc_curve_t = number;

/** The key is in RAM, until it is closed or the chip is reset. */
export const PSA_KEY_LIFETIME_VOLATILE = 0;
/** The key is in flash, until it is destroyed. */
export const PSA_KEY_LIFETIME_PERSISTENT = 1;

/** Allows {@link psa_export_key}. */
export const PSA_KEY_USAGE_EXPORT = 0x1;
/** Allows encryption of any kind. */
export const PSA_KEY_USAGE_ENCRYPT = 0x100;
/** Allows decryption of any kind. */
export const PSA_KEY_USAGE_DECRYPT = 0x200;
/** Allows making a signature or a MAC. */
export const PSA_KEY_USAGE_SIGN = 0x400;
/** Allows checking a signature or a MAC. */
export const PSA_KEY_USAGE_VERIFY = 0x800;
/** Allows key derivation and key agreement. */
export const PSA_KEY_USAGE_DERIVE = 0x1000;

/** The type of no key. */
export const PSA_KEY_TYPE_NONE = 0;
/** Marks a type that this generation has no name for. The other bits are the current value. */
export const PSA_KEY_TYPE_VENDOR_FLAG = 0x80000000;
/** The bits of a type that hold its category. */
export const PSA_KEY_TYPE_CATEGORY_MASK = 0x70000000;
/** The category of ciphers' keys. */
export const PSA_KEY_TYPE_CATEGORY_SYMMETRIC = 0x40000000;
/** The category of keys that are bytes of any length. */
export const PSA_KEY_TYPE_CATEGORY_RAW = 0x50000000;
/** The category of public keys. */
export const PSA_KEY_TYPE_CATEGORY_PUBLIC_KEY = 0x60000000;
/** The category of key pairs. */
export const PSA_KEY_TYPE_CATEGORY_KEY_PAIR = 0x70000000;
/** The bit that tells a key pair from its public key. */
export const PSA_KEY_TYPE_CATEGORY_FLAG_PAIR = 0x10000000;
/** Bytes that are only stored. */
export const PSA_KEY_TYPE_RAW_DATA = 0x50000001;
/** An HMAC key, of any length. */
export const PSA_KEY_TYPE_HMAC = 0x51000000;
/** A secret to derive keys from. */
export const PSA_KEY_TYPE_DERIVE = 0x52000000;
/** An AES key of 128, 192 or 256 bits. */
export const PSA_KEY_TYPE_AES = 0x40000001;
/** A DES or triple-DES key. Not supported. */
export const PSA_KEY_TYPE_DES = 0x40000002;
/** A Camellia key. Not supported. */
export const PSA_KEY_TYPE_CAMELLIA = 0x40000003;
/** An RC4 key. Not supported. */
export const PSA_KEY_TYPE_ARC4 = 0x40000004;
/** An RSA public key, as PKCS#1 DER. */
export const PSA_KEY_TYPE_RSA_PUBLIC_KEY = 0x60010000;
/** An RSA key pair, as PKCS#1 DER. */
export const PSA_KEY_TYPE_RSA_KEYPAIR = 0x70010000;
/** A DSA public key. Not supported. */
export const PSA_KEY_TYPE_DSA_PUBLIC_KEY = 0x60020000;
/** A DSA key pair. Not supported. */
export const PSA_KEY_TYPE_DSA_KEYPAIR = 0x70020000;
/** An elliptic public key's type, less its curve. */
export const PSA_KEY_TYPE_ECC_PUBLIC_KEY_BASE = 0x60030000;
/** An elliptic key pair's type, less its curve. */
export const PSA_KEY_TYPE_ECC_KEYPAIR_BASE = 0x70030000;
/** The bits of an elliptic type that hold its curve. */
export const PSA_KEY_TYPE_ECC_CURVE_MASK = 0xffff;
/** A Diffie-Hellman public key, in RFC 7919's group of 2,048 or 3,072 bits. */
export const PSA_KEY_TYPE_DH_PUBLIC_KEY = 0x60040000;
/** A Diffie-Hellman key pair, in RFC 7919's group of 2,048 or 3,072 bits. */
export const PSA_KEY_TYPE_DH_KEYPAIR = 0x70040000;

/** NIST's P-224. */
export const PSA_ECC_CURVE_SECP224R1 = 0x15;
/** NIST's P-256. */
export const PSA_ECC_CURVE_SECP256R1 = 0x17;
/** NIST's P-384. */
export const PSA_ECC_CURVE_SECP384R1 = 0x18;
/** NIST's P-521. */
export const PSA_ECC_CURVE_SECP521R1 = 0x19;
/** The Brainpool curve of 256 bits. */
export const PSA_ECC_CURVE_BRAINPOOL_P256R1 = 0x1a;
/** The Brainpool curve of 384 bits. */
export const PSA_ECC_CURVE_BRAINPOOL_P384R1 = 0x1b;
/** The Brainpool curve of 512 bits. */
export const PSA_ECC_CURVE_BRAINPOOL_P512R1 = 0x1c;
/** The curve of X25519. Its keys have 255 bits. */
export const PSA_ECC_CURVE_CURVE25519 = 0x1d;

/** SEC 2's sect163k1. Not supported. */
export const PSA_ECC_CURVE_SECT163K1 = 0x1;
/** SEC 2's sect163r1. Not supported. */
export const PSA_ECC_CURVE_SECT163R1 = 0x2;
/** SEC 2's sect163r2. Not supported. */
export const PSA_ECC_CURVE_SECT163R2 = 0x3;
/** SEC 2's sect193r1. Not supported. */
export const PSA_ECC_CURVE_SECT193R1 = 0x4;
/** SEC 2's sect193r2. Not supported. */
export const PSA_ECC_CURVE_SECT193R2 = 0x5;
/** SEC 2's sect233k1. Not supported. */
export const PSA_ECC_CURVE_SECT233K1 = 0x6;
/** SEC 2's sect233r1. Not supported. */
export const PSA_ECC_CURVE_SECT233R1 = 0x7;
/** SEC 2's sect239k1. Not supported. */
export const PSA_ECC_CURVE_SECT239K1 = 0x8;
/** SEC 2's sect283k1. Not supported. */
export const PSA_ECC_CURVE_SECT283K1 = 0x9;
/** SEC 2's sect283r1. Not supported. */
export const PSA_ECC_CURVE_SECT283R1 = 0xa;
/** SEC 2's sect409k1. Not supported. */
export const PSA_ECC_CURVE_SECT409K1 = 0xb;
/** SEC 2's sect409r1. Not supported. */
export const PSA_ECC_CURVE_SECT409R1 = 0xc;
/** SEC 2's sect571k1. Not supported. */
export const PSA_ECC_CURVE_SECT571K1 = 0xd;
/** SEC 2's sect571r1. Not supported. */
export const PSA_ECC_CURVE_SECT571R1 = 0xe;
/** SEC 2's secp160k1. Not supported. */
export const PSA_ECC_CURVE_SECP160K1 = 0xf;
/** SEC 2's secp160r1. Not supported. */
export const PSA_ECC_CURVE_SECP160R1 = 0x10;
/** SEC 2's secp160r2. Not supported. */
export const PSA_ECC_CURVE_SECP160R2 = 0x11;
/** SEC 2's secp192k1. Not supported. */
export const PSA_ECC_CURVE_SECP192K1 = 0x12;
/** SEC 2's secp192r1. Not supported. */
export const PSA_ECC_CURVE_SECP192R1 = 0x13;
/** SEC 2's secp224k1. Not supported. */
export const PSA_ECC_CURVE_SECP224K1 = 0x14;
/** SEC 2's secp256k1. Not supported. */
export const PSA_ECC_CURVE_SECP256K1 = 0x16;
/** The curve of X448. Not supported. */
export const PSA_ECC_CURVE_CURVE448 = 0x1e;

/** 1 for a type with {@link PSA_KEY_TYPE_VENDOR_FLAG}, else 0. */
export const PSA_KEY_TYPE_IS_VENDOR_DEFINED = predicate(
  'PSA_KEY_TYPE_IS_VENDOR_DEFINED',
  (type: number) => type & PSA_KEY_TYPE_VENDOR_FLAG,
);

/** 1 for a key that is a plain string of bytes, else 0. */
export const PSA_KEY_TYPE_IS_UNSTRUCTURED = predicate('PSA_KEY_TYPE_IS_UNSTRUCTURED', (type: number) =>
  [PSA_KEY_TYPE_CATEGORY_SYMMETRIC, PSA_KEY_TYPE_CATEGORY_RAW].includes(type & PSA_KEY_TYPE_CATEGORY_MASK),
);

/** 1 for a public key on its own, else 0. */
export const PSA_KEY_TYPE_IS_PUBLIC_KEY = predicate(
  'PSA_KEY_TYPE_IS_PUBLIC_KEY',
  (type: number) => (type & PSA_KEY_TYPE_CATEGORY_MASK) === PSA_KEY_TYPE_CATEGORY_PUBLIC_KEY,
);

/** 1 for a key pair, else 0. */
export const PSA_KEY_TYPE_IS_KEYPAIR = predicate(
  'PSA_KEY_TYPE_IS_KEYPAIR',
  (type: number) => (type & PSA_KEY_TYPE_CATEGORY_MASK) === PSA_KEY_TYPE_CATEGORY_KEY_PAIR,
);

/** 1 for a public key or a key pair, else 0. */
export const PSA_KEY_TYPE_IS_ASYMMETRIC = predicate(
  'PSA_KEY_TYPE_IS_ASYMMETRIC',
  (type: number) => PSA_KEY_TYPE_IS_PUBLIC_KEY(type) || PSA_KEY_TYPE_IS_KEYPAIR(type),
);

/** The type of the pair that a public key belongs to. */
export const PSA_KEY_TYPE_KEYPAIR_OF_PUBLIC_KEY = macro(
  'PSA_KEY_TYPE_KEYPAIR_OF_PUBLIC_KEY',
  (type: number) => type | PSA_KEY_TYPE_CATEGORY_FLAG_PAIR,
);

/** The type of a pair's public key. */
export const PSA_KEY_TYPE_PUBLIC_KEY_OF_KEYPAIR = macro(
  'PSA_KEY_TYPE_PUBLIC_KEY_OF_KEYPAIR',
  (type: number) => type & ~PSA_KEY_TYPE_CATEGORY_FLAG_PAIR,
);

/** 1 for either RSA type, else 0. */
export const PSA_KEY_TYPE_IS_RSA = predicate(
  'PSA_KEY_TYPE_IS_RSA',
  (type: number) => PSA_KEY_TYPE_PUBLIC_KEY_OF_KEYPAIR(type) === PSA_KEY_TYPE_RSA_PUBLIC_KEY,
);

/** 1 for either DSA type, else 0. */
export const PSA_KEY_TYPE_IS_DSA = predicate(
  'PSA_KEY_TYPE_IS_DSA',
  (type: number) => PSA_KEY_TYPE_PUBLIC_KEY_OF_KEYPAIR(type) === PSA_KEY_TYPE_DSA_PUBLIC_KEY,
);

/** 1 for either Diffie-Hellman type, else 0. */
export const PSA_KEY_TYPE_IS_DH = predicate(
  'PSA_KEY_TYPE_IS_DH',
  (type: number) => PSA_KEY_TYPE_PUBLIC_KEY_OF_KEYPAIR(type) === PSA_KEY_TYPE_DH_PUBLIC_KEY,
);

/** The type of a key pair on a curve. */
export const PSA_KEY_TYPE_ECC_KEYPAIR = macro(
  'PSA_KEY_TYPE_ECC_KEYPAIR',
  (curve: number) => PSA_KEY_TYPE_ECC_KEYPAIR_BASE | curve,
);

/** The type of a public key on a curve. */
export const PSA_KEY_TYPE_ECC_PUBLIC_KEY = macro(
  'PSA_KEY_TYPE_ECC_PUBLIC_KEY',
  (curve: number) => PSA_KEY_TYPE_ECC_PUBLIC_KEY_BASE | curve,
);

/** 1 for a key pair on any curve, else 0. */
export const PSA_KEY_TYPE_IS_ECC_KEYPAIR = predicate(
  'PSA_KEY_TYPE_IS_ECC_KEYPAIR',
  (type: number) => (type & ~PSA_KEY_TYPE_ECC_CURVE_MASK) === PSA_KEY_TYPE_ECC_KEYPAIR_BASE,
);

/** 1 for a public key on any curve, else 0. */
export const PSA_KEY_TYPE_IS_ECC_PUBLIC_KEY = predicate(
  'PSA_KEY_TYPE_IS_ECC_PUBLIC_KEY',
  (type: number) => (type & ~PSA_KEY_TYPE_ECC_CURVE_MASK) === PSA_KEY_TYPE_ECC_PUBLIC_KEY_BASE,
);

/** 1 for any elliptic type, else 0. */
export const PSA_KEY_TYPE_IS_ECC = predicate(
  'PSA_KEY_TYPE_IS_ECC',
  (type: number) => PSA_KEY_TYPE_IS_ECC_KEYPAIR(type) || PSA_KEY_TYPE_IS_ECC_PUBLIC_KEY(type),
);

/** An elliptic type's curve; 0 for any other type. */
export const PSA_KEY_TYPE_GET_CURVE = macro(
  'PSA_KEY_TYPE_GET_CURVE',
  (type: number) => PSA_KEY_TYPE_IS_ECC(type) && type & PSA_KEY_TYPE_ECC_CURVE_MASK,
);
