import { macro, predicate } from './macro';

/** What kind of key it is: a `PSA_KEY_TYPE_` value. */
export type psa_key_type_t = number;

/** A family of curves, from which a key's size picks one. */
export type psa_ecc_family_t = number;

/** A family of Diffie-Hellman groups, from which a key's size picks one. */
export type psa_dh_family_t = number;

/** No type. */
export const PSA_KEY_TYPE_NONE = 0;

/** Set in the types that a vendor defines. */
export const PSA_KEY_TYPE_VENDOR_FLAG = 0x8000;

/** Mask of a type's category. */
export const PSA_KEY_TYPE_CATEGORY_MASK = 0x7000;

/** The category of plain secrets. */
export const PSA_KEY_TYPE_CATEGORY_RAW = 0x1000;

/** The category of cipher keys. */
export const PSA_KEY_TYPE_CATEGORY_SYMMETRIC = 0x2000;

/** The category of public keys. */
export const PSA_KEY_TYPE_CATEGORY_PUBLIC_KEY = 0x4000;

/** The category of key pairs. */
export const PSA_KEY_TYPE_CATEGORY_KEY_PAIR = 0x7000;

/** The bits that a key pair's type has beyond its public key's. */
export const PSA_KEY_TYPE_CATEGORY_FLAG_PAIR = 0x3000;

/** Bytes that are only stored, or fed to a derivation as a non-secret input. */
export const PSA_KEY_TYPE_RAW_DATA = 0x1001;

/** A key for HMAC. */
export const PSA_KEY_TYPE_HMAC = 0x1100;

/** A secret to derive keys from. */
export const PSA_KEY_TYPE_DERIVE = 0x1200;

/** A password, for PBKDF2. */
export const PSA_KEY_TYPE_PASSWORD = 0x1203;

/** A derivation's expected output, for {@link psa_key_derivation_verify_key}. */
export const PSA_KEY_TYPE_PASSWORD_HASH = 0x1205;

/** A secret salt for a password. */
export const PSA_KEY_TYPE_PEPPER = 0x1206;

/** An AES key of 128, 192 or 256 bits. */
export const PSA_KEY_TYPE_AES = 0x2400;

/** An ARIA key. Not supported here. */
export const PSA_KEY_TYPE_ARIA = 0x2406;

/** A DES or triple-DES key. Not supported here. */
export const PSA_KEY_TYPE_DES = 0x2301;

/** A Camellia key. Not supported here. */
export const PSA_KEY_TYPE_CAMELLIA = 0x2403;

/** A ChaCha20 key. Not supported here. */
export const PSA_KEY_TYPE_CHACHA20 = 0x2004;

/** An RSA public key, as PKCS #1 DER. */
export const PSA_KEY_TYPE_RSA_PUBLIC_KEY = 0x4001;

/** An RSA private key, as PKCS #1 DER. */
export const PSA_KEY_TYPE_RSA_KEY_PAIR = 0x7001;

/** A DSA public key. Not supported here. */
export const PSA_KEY_TYPE_DSA_PUBLIC_KEY = 0x4002;

/** A DSA private key. Not supported here. */
export const PSA_KEY_TYPE_DSA_KEY_PAIR = 0x7002;

/** What {@link PSA_KEY_TYPE_ECC_PUBLIC_KEY} adds a family to. */
export const PSA_KEY_TYPE_ECC_PUBLIC_KEY_BASE = 0x4100;

/** What {@link PSA_KEY_TYPE_ECC_KEY_PAIR} adds a family to. */
export const PSA_KEY_TYPE_ECC_KEY_PAIR_BASE = 0x7100;

/** Mask of the family in an ECC type. */
export const PSA_KEY_TYPE_ECC_CURVE_MASK = 0xff;

/** The NIST prime curves, such as P-256. */
export const PSA_ECC_FAMILY_SECP_R1 = 0x12;

/** The Brainpool r1 curves. */
export const PSA_ECC_FAMILY_BRAINPOOL_P_R1 = 0x30;

/** Curve25519, at 255 bits. */
export const PSA_ECC_FAMILY_MONTGOMERY = 0x41;

/** Ed25519, at 255 bits. */
export const PSA_ECC_FAMILY_TWISTED_EDWARDS = 0x42;

/** The Koblitz prime curves. Not supported here. */
export const PSA_ECC_FAMILY_SECP_K1 = 0x17;

/** secp160r2. Not supported here. */
export const PSA_ECC_FAMILY_SECP_R2 = 0x1b;

/** The Koblitz binary curves. Not supported here. */
export const PSA_ECC_FAMILY_SECT_K1 = 0x27;

/** The sect r1 binary curves. Not supported here. */
export const PSA_ECC_FAMILY_SECT_R1 = 0x22;

/** The sect r2 binary curves. Not supported here. */
export const PSA_ECC_FAMILY_SECT_R2 = 0x2b;

/** What {@link PSA_KEY_TYPE_DH_PUBLIC_KEY} adds a family to. */
export const PSA_KEY_TYPE_DH_PUBLIC_KEY_BASE = 0x4200;

/** What {@link PSA_KEY_TYPE_DH_KEY_PAIR} adds a family to. */
export const PSA_KEY_TYPE_DH_KEY_PAIR_BASE = 0x7200;

/** Mask of the family in a Diffie-Hellman type. */
export const PSA_KEY_TYPE_DH_GROUP_MASK = 0xff;

/** The ffdhe groups of RFC 7919. */
export const PSA_DH_FAMILY_RFC7919 = 0x3;

/** Whether a vendor defined the type. */
export const PSA_KEY_TYPE_IS_VENDOR_DEFINED = predicate(
  'PSA_KEY_TYPE_IS_VENDOR_DEFINED',
  (type: number) => type & PSA_KEY_TYPE_VENDOR_FLAG,
);

/** Whether such a key is just a string of bytes. */
export const PSA_KEY_TYPE_IS_UNSTRUCTURED = predicate(
  'PSA_KEY_TYPE_IS_UNSTRUCTURED',
  (type: number) =>
    (type & PSA_KEY_TYPE_CATEGORY_MASK) === PSA_KEY_TYPE_CATEGORY_RAW ||
    (type & PSA_KEY_TYPE_CATEGORY_MASK) === PSA_KEY_TYPE_CATEGORY_SYMMETRIC,
);

/** Whether it is a public key or a key pair. */
export const PSA_KEY_TYPE_IS_ASYMMETRIC = predicate(
  'PSA_KEY_TYPE_IS_ASYMMETRIC',
  (type: number) => type & PSA_KEY_TYPE_CATEGORY_PUBLIC_KEY,
);

/** Whether it is a public key alone. */
export const PSA_KEY_TYPE_IS_PUBLIC_KEY = predicate(
  'PSA_KEY_TYPE_IS_PUBLIC_KEY',
  (type: number) => (type & PSA_KEY_TYPE_CATEGORY_MASK) === PSA_KEY_TYPE_CATEGORY_PUBLIC_KEY,
);

/** Whether it has a private part. */
export const PSA_KEY_TYPE_IS_KEY_PAIR = predicate(
  'PSA_KEY_TYPE_IS_KEY_PAIR',
  (type: number) => (type & PSA_KEY_TYPE_CATEGORY_MASK) === PSA_KEY_TYPE_CATEGORY_KEY_PAIR,
);

/** The key pair type that goes with a public key type. */
export const PSA_KEY_TYPE_KEY_PAIR_OF_PUBLIC_KEY = macro(
  'PSA_KEY_TYPE_KEY_PAIR_OF_PUBLIC_KEY',
  (type: number) => type | PSA_KEY_TYPE_CATEGORY_FLAG_PAIR,
);

/** The public key type that goes with a key pair type. */
export const PSA_KEY_TYPE_PUBLIC_KEY_OF_KEY_PAIR = macro(
  'PSA_KEY_TYPE_PUBLIC_KEY_OF_KEY_PAIR',
  (type: number) => type & ~PSA_KEY_TYPE_CATEGORY_FLAG_PAIR,
);

/** Whether it is an RSA key of either kind. */
export const PSA_KEY_TYPE_IS_RSA = predicate(
  'PSA_KEY_TYPE_IS_RSA',
  (type: number) => PSA_KEY_TYPE_PUBLIC_KEY_OF_KEY_PAIR(type) === PSA_KEY_TYPE_RSA_PUBLIC_KEY,
);

/** The type of a private key on a family of curves. */
export const PSA_KEY_TYPE_ECC_KEY_PAIR = macro(
  'PSA_KEY_TYPE_ECC_KEY_PAIR',
  (curve: number) => PSA_KEY_TYPE_ECC_KEY_PAIR_BASE | curve,
);

/** The type of a public key on a family of curves. */
export const PSA_KEY_TYPE_ECC_PUBLIC_KEY = macro(
  'PSA_KEY_TYPE_ECC_PUBLIC_KEY',
  (curve: number) => PSA_KEY_TYPE_ECC_PUBLIC_KEY_BASE | curve,
);

/** Whether it is a private key on a curve. */
export const PSA_KEY_TYPE_IS_ECC_KEY_PAIR = predicate(
  'PSA_KEY_TYPE_IS_ECC_KEY_PAIR',
  (type: number) => (type & ~PSA_KEY_TYPE_ECC_CURVE_MASK) === PSA_KEY_TYPE_ECC_KEY_PAIR_BASE,
);

/** Whether it is a public key on a curve. */
export const PSA_KEY_TYPE_IS_ECC_PUBLIC_KEY = predicate(
  'PSA_KEY_TYPE_IS_ECC_PUBLIC_KEY',
  (type: number) => (type & ~PSA_KEY_TYPE_ECC_CURVE_MASK) === PSA_KEY_TYPE_ECC_PUBLIC_KEY_BASE,
);

/** Whether it is a key of either kind on a curve. */
export const PSA_KEY_TYPE_IS_ECC = predicate('PSA_KEY_TYPE_IS_ECC', (type: number) =>
  PSA_KEY_TYPE_IS_ECC_PUBLIC_KEY(PSA_KEY_TYPE_PUBLIC_KEY_OF_KEY_PAIR(type)),
);

/** A type's family of curves, or 0. */
export const PSA_KEY_TYPE_ECC_GET_FAMILY = macro('PSA_KEY_TYPE_ECC_GET_FAMILY', (type: number) =>
  PSA_KEY_TYPE_IS_ECC(type) ? type & PSA_KEY_TYPE_ECC_CURVE_MASK : 0,
);

/** Whether a family's curves have the short Weierstrass form. */
export const PSA_ECC_FAMILY_IS_WEIERSTRASS = predicate(
  'PSA_ECC_FAMILY_IS_WEIERSTRASS',
  (family: number) => (family & 0xc0) === 0,
);

/** The type of a private key in a family of groups. */
export const PSA_KEY_TYPE_DH_KEY_PAIR = macro(
  'PSA_KEY_TYPE_DH_KEY_PAIR',
  (group: number) => PSA_KEY_TYPE_DH_KEY_PAIR_BASE | group,
);

/** The type of a public key in a family of groups. */
export const PSA_KEY_TYPE_DH_PUBLIC_KEY = macro(
  'PSA_KEY_TYPE_DH_PUBLIC_KEY',
  (group: number) => PSA_KEY_TYPE_DH_PUBLIC_KEY_BASE | group,
);

/** Whether it is a Diffie-Hellman private key. */
export const PSA_KEY_TYPE_IS_DH_KEY_PAIR = predicate(
  'PSA_KEY_TYPE_IS_DH_KEY_PAIR',
  (type: number) => (type & ~PSA_KEY_TYPE_DH_GROUP_MASK) === PSA_KEY_TYPE_DH_KEY_PAIR_BASE,
);

/** Whether it is a Diffie-Hellman public key. */
export const PSA_KEY_TYPE_IS_DH_PUBLIC_KEY = predicate(
  'PSA_KEY_TYPE_IS_DH_PUBLIC_KEY',
  (type: number) => (type & ~PSA_KEY_TYPE_DH_GROUP_MASK) === PSA_KEY_TYPE_DH_PUBLIC_KEY_BASE,
);

/** Whether it is a Diffie-Hellman key of either kind. */
export const PSA_KEY_TYPE_IS_DH = predicate('PSA_KEY_TYPE_IS_DH', (type: number) =>
  PSA_KEY_TYPE_IS_DH_PUBLIC_KEY(PSA_KEY_TYPE_PUBLIC_KEY_OF_KEY_PAIR(type)),
);

/** A type's family of groups, or 0. */
export const PSA_KEY_TYPE_DH_GET_FAMILY = macro('PSA_KEY_TYPE_DH_GET_FAMILY', (type: number) =>
  PSA_KEY_TYPE_IS_DH(type) ? type & PSA_KEY_TYPE_DH_GROUP_MASK : 0,
);

/** The binary logarithm of a cipher key type's block length. */
export const PSA_GET_KEY_TYPE_BLOCK_SIZE_EXPONENT = macro(
  'PSA_GET_KEY_TYPE_BLOCK_SIZE_EXPONENT',
  (type: number) => (type >>> 8) & 7,
);

/** A cipher key type's block length in bytes: 1 for a stream cipher, and 0 for other types. */
export const PSA_BLOCK_CIPHER_BLOCK_LENGTH = macro('PSA_BLOCK_CIPHER_BLOCK_LENGTH', (type: number) =>
  (type & PSA_KEY_TYPE_CATEGORY_MASK) === PSA_KEY_TYPE_CATEGORY_SYMMETRIC
    ? 1 << PSA_GET_KEY_TYPE_BLOCK_SIZE_EXPONENT(type)
    : 0,
);
