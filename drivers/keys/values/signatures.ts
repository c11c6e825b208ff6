import {
  PSA_ALG_AEAD_AT_LEAST_THIS_LENGTH_FLAG,
  PSA_ALG_ANY_HASH,
  PSA_ALG_CATEGORY_HASH,
  PSA_ALG_GET_HASH,
  PSA_ALG_HASH_MASK,
  PSA_ALG_IS_AEAD,
  PSA_ALG_IS_MAC,
  PSA_ALG_MAC_AT_LEAST_THIS_LENGTH_FLAG,
} from './algorithms';
import { macro, predicate } from './macro';

/** What {@link PSA_ALG_RSA_PKCS1V15_SIGN} adds a hash to. */
export const PSA_ALG_RSA_PKCS1V15_SIGN_BASE = 0x6000200;

/** What {@link PSA_ALG_RSA_PSS} adds a hash to. */
export const PSA_ALG_RSA_PSS_BASE = 0x6000300;

/** What {@link PSA_ALG_RSA_PSS_ANY_SALT} adds a hash to. */
export const PSA_ALG_RSA_PSS_ANY_SALT_BASE = 0x6001300;

/** What {@link PSA_ALG_ECDSA} adds a hash to. */
export const PSA_ALG_ECDSA_BASE = 0x6000600;

/** What {@link PSA_ALG_DETERMINISTIC_ECDSA} adds a hash to. */
export const PSA_ALG_DETERMINISTIC_ECDSA_BASE = 0x6000700;

/** What {@link PSA_ALG_RSA_OAEP} adds a hash to. */
export const PSA_ALG_RSA_OAEP_BASE = 0x7000300;

/** PKCS #1 v1.5 signing of data that already has its DigestInfo, or needs none. */
export const PSA_ALG_RSA_PKCS1V15_SIGN_RAW = 0x6000200;

/** Randomised ECDSA on a hash that is not named. */
export const PSA_ALG_ECDSA_ANY = 0x6000600;

/** The bit that makes ECDSA deterministic. */
export const PSA_ALG_ECDSA_DETERMINISTIC_FLAG = 0x100;

/** EdDSA on the message itself. */
export const PSA_ALG_PURE_EDDSA = 0x6000800;

/** The bits that the pre-hashed forms of EdDSA share. */
export const PSA_ALG_HASH_EDDSA_BASE = 0x6000900;

/** Ed25519 on a SHA-512 hash. Not supported here. */
export const PSA_ALG_ED25519PH = 0x600090b;

/** Ed448 on a SHAKE256 hash. Not supported here. */
export const PSA_ALG_ED448PH = 0x6000915;

/** RSA encryption with PKCS #1 v1.5 padding. */
export const PSA_ALG_RSA_PKCS1V15_CRYPT = 0x7000200;

/** RSA signatures with PKCS #1 v1.5 padding. */
export const PSA_ALG_RSA_PKCS1V15_SIGN = macro(
  'PSA_ALG_RSA_PKCS1V15_SIGN',
  (hash_alg: number) => PSA_ALG_RSA_PKCS1V15_SIGN_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** Whether it is an RSA signature with PKCS #1 v1.5 padding. */
export const PSA_ALG_IS_RSA_PKCS1V15_SIGN = predicate(
  'PSA_ALG_IS_RSA_PKCS1V15_SIGN',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_RSA_PKCS1V15_SIGN_BASE,
);

/** RSA-PSS, with a salt as long as the hash where the key leaves room. */
export const PSA_ALG_RSA_PSS = macro(
  'PSA_ALG_RSA_PSS',
  (hash_alg: number) => PSA_ALG_RSA_PSS_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** RSA-PSS that verifies with a salt of any length. */
export const PSA_ALG_RSA_PSS_ANY_SALT = macro(
  'PSA_ALG_RSA_PSS_ANY_SALT',
  (hash_alg: number) => PSA_ALG_RSA_PSS_ANY_SALT_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** Whether it comes from {@link PSA_ALG_RSA_PSS}. */
export const PSA_ALG_IS_RSA_PSS_STANDARD_SALT = predicate(
  'PSA_ALG_IS_RSA_PSS_STANDARD_SALT',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_RSA_PSS_BASE,
);

/** Whether it comes from {@link PSA_ALG_RSA_PSS_ANY_SALT}. */
export const PSA_ALG_IS_RSA_PSS_ANY_SALT = predicate(
  'PSA_ALG_IS_RSA_PSS_ANY_SALT',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_RSA_PSS_ANY_SALT_BASE,
);

/** Whether it is RSA-PSS of either kind. */
export const PSA_ALG_IS_RSA_PSS = predicate(
  'PSA_ALG_IS_RSA_PSS',
  (alg: number) => PSA_ALG_IS_RSA_PSS_STANDARD_SALT(alg) || PSA_ALG_IS_RSA_PSS_ANY_SALT(alg),
);

/** ECDSA with a random nonce. A signature is r then s, big-endian. */
export const PSA_ALG_ECDSA = macro(
  'PSA_ALG_ECDSA',
  (hash_alg: number) => PSA_ALG_ECDSA_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** ECDSA with RFC 6979's nonce. */
export const PSA_ALG_DETERMINISTIC_ECDSA = macro(
  'PSA_ALG_DETERMINISTIC_ECDSA',
  (hash_alg: number) => PSA_ALG_DETERMINISTIC_ECDSA_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** Whether it is ECDSA of either kind. */
export const PSA_ALG_IS_ECDSA = predicate(
  'PSA_ALG_IS_ECDSA',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK & ~PSA_ALG_ECDSA_DETERMINISTIC_FLAG) === PSA_ALG_ECDSA_BASE,
);

/** Whether an algorithm that is known to be ECDSA is deterministic. */
export const PSA_ALG_ECDSA_IS_DETERMINISTIC = predicate(
  'PSA_ALG_ECDSA_IS_DETERMINISTIC',
  (alg: number) => alg & PSA_ALG_ECDSA_DETERMINISTIC_FLAG,
);

/** Whether it is deterministic ECDSA. */
export const PSA_ALG_IS_DETERMINISTIC_ECDSA = predicate(
  'PSA_ALG_IS_DETERMINISTIC_ECDSA',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_DETERMINISTIC_ECDSA_BASE,
);

/** Whether it is ECDSA with a random nonce. */
export const PSA_ALG_IS_RANDOMIZED_ECDSA = predicate(
  'PSA_ALG_IS_RANDOMIZED_ECDSA',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_ECDSA_BASE,
);

/** Whether it is a pre-hashed form of EdDSA. */
export const PSA_ALG_IS_HASH_EDDSA = predicate(
  'PSA_ALG_IS_HASH_EDDSA',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_HASH_EDDSA_BASE,
);

/** Whether it is a vendor's scheme that signs a hash. There is none. */
export const PSA_ALG_IS_VENDOR_HASH_AND_SIGN = predicate('PSA_ALG_IS_VENDOR_HASH_AND_SIGN', (_alg: number) => false);

/** Whether it signs a hash, as {@link psa_sign_hash} does. */
export const PSA_ALG_IS_SIGN_HASH = predicate(
  'PSA_ALG_IS_SIGN_HASH',
  (alg: number) =>
    PSA_ALG_IS_RSA_PSS(alg) || PSA_ALG_IS_RSA_PKCS1V15_SIGN(alg) || PSA_ALG_IS_ECDSA(alg) || PSA_ALG_IS_HASH_EDDSA(alg),
);

/** Whether it signs a hash, or is pure EdDSA. */
export const PSA_ALG_IS_SIGN_MESSAGE = predicate(
  'PSA_ALG_IS_SIGN_MESSAGE',
  (alg: number) => PSA_ALG_IS_SIGN_HASH(alg) || alg === PSA_ALG_PURE_EDDSA,
);

/** Whether it signs a hash that it names. */
export const PSA_ALG_IS_HASH_AND_SIGN = predicate(
  'PSA_ALG_IS_HASH_AND_SIGN',
  (alg: number) => PSA_ALG_IS_SIGN_HASH(alg) && alg & PSA_ALG_HASH_MASK,
);

/** The hash that a signature scheme names, or 0. */
export const PSA_ALG_SIGN_GET_HASH = macro('PSA_ALG_SIGN_GET_HASH', (alg: number) =>
  PSA_ALG_IS_HASH_AND_SIGN(alg) ? PSA_ALG_GET_HASH(alg) : 0,
);

/** Whether it stands for several algorithms, and so is fit only for a policy. */
export const PSA_ALG_IS_WILDCARD = predicate('PSA_ALG_IS_WILDCARD', (alg: number) =>
  PSA_ALG_IS_HASH_AND_SIGN(alg)
    ? PSA_ALG_SIGN_GET_HASH(alg) === PSA_ALG_ANY_HASH
    : (PSA_ALG_IS_MAC(alg) && alg & PSA_ALG_MAC_AT_LEAST_THIS_LENGTH_FLAG) ||
      (PSA_ALG_IS_AEAD(alg) && alg & PSA_ALG_AEAD_AT_LEAST_THIS_LENGTH_FLAG) ||
      alg === PSA_ALG_ANY_HASH,
);

/** RSA encryption with OAEP padding. */
export const PSA_ALG_RSA_OAEP = macro(
  'PSA_ALG_RSA_OAEP',
  (hash_alg: number) => PSA_ALG_RSA_OAEP_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** Whether it is RSA-OAEP. */
export const PSA_ALG_IS_RSA_OAEP = predicate(
  'PSA_ALG_IS_RSA_OAEP',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_RSA_OAEP_BASE,
);

/** RSA-OAEP's hash, or 0. */
export const PSA_ALG_RSA_OAEP_GET_HASH = macro('PSA_ALG_RSA_OAEP_GET_HASH', (alg: number) =>
  PSA_ALG_IS_RSA_OAEP(alg) ? PSA_ALG_CATEGORY_HASH | (alg & PSA_ALG_HASH_MASK) : 0,
);
