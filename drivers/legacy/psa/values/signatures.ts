// Signatures and public-key encryption.
import { macro, predicate } from '../../../keys/values/macro';
import { PSA_ALG_ANY_HASH, PSA_ALG_CATEGORY_HASH, PSA_ALG_HASH_MASK } from './algorithms';

/** A PKCS#1 v1.5 signature, less its hash. */
export const PSA_ALG_RSA_PKCS1V15_SIGN_BASE = 0x10020000;
/** A PKCS#1 v1.5 signature of bytes that the caller has encoded. */
export const PSA_ALG_RSA_PKCS1V15_SIGN_RAW = 0x10020000;
/** A PSS signature, less its hash. */
export const PSA_ALG_RSA_PSS_BASE = 0x10030000;
/** DSA, less its hash. */
export const PSA_ALG_DSA_BASE = 0x10040000;
/** Deterministic DSA, less its hash. */
export const PSA_ALG_DETERMINISTIC_DSA_BASE = 0x10050000;
/** Set in the deterministic kinds of DSA and ECDSA. */
export const PSA_ALG_DSA_DETERMINISTIC_FLAG = 0x10000;
/** ECDSA, less its hash. */
export const PSA_ALG_ECDSA_BASE = 0x10060000;
/** ECDSA of a hash that is not named. */
export const PSA_ALG_ECDSA_ANY = 0x10060000;
/** Deterministic ECDSA, less its hash. */
export const PSA_ALG_DETERMINISTIC_ECDSA_BASE = 0x10070000;
/** RSA encryption with PKCS#1 v1.5 padding. */
export const PSA_ALG_RSA_PKCS1V15_CRYPT = 0x12020000;
/** OAEP, less its hash. */
export const PSA_ALG_RSA_OAEP_BASE = 0x12030000;

/** A PKCS#1 v1.5 signature of a hash. */
export const PSA_ALG_RSA_PKCS1V15_SIGN = macro(
  'PSA_ALG_RSA_PKCS1V15_SIGN',
  (hash_alg: number) => PSA_ALG_RSA_PKCS1V15_SIGN_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** 1 for a PKCS#1 v1.5 signature, else 0. */
export const PSA_ALG_IS_RSA_PKCS1V15_SIGN = predicate(
  'PSA_ALG_IS_RSA_PKCS1V15_SIGN',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_RSA_PKCS1V15_SIGN_BASE,
);

/** A PSS signature of a hash, with a salt as long as the hash. */
export const PSA_ALG_RSA_PSS = macro(
  'PSA_ALG_RSA_PSS',
  (hash_alg: number) => PSA_ALG_RSA_PSS_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** 1 for a PSS signature, else 0. */
export const PSA_ALG_IS_RSA_PSS = predicate(
  'PSA_ALG_IS_RSA_PSS',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_RSA_PSS_BASE,
);

/** DSA of a hash, with a random nonce. Not supported. */
export const PSA_ALG_DSA = macro(
  'PSA_ALG_DSA',
  (hash_alg: number) => PSA_ALG_DSA_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** DSA of a hash, with RFC 6979's nonce. Not supported. */
export const PSA_ALG_DETERMINISTIC_DSA = macro(
  'PSA_ALG_DETERMINISTIC_DSA',
  (hash_alg: number) => PSA_ALG_DETERMINISTIC_DSA_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** 1 for DSA of either kind, else 0. */
export const PSA_ALG_IS_DSA = predicate(
  'PSA_ALG_IS_DSA',
  (alg: number) => (alg & ~(PSA_ALG_HASH_MASK | PSA_ALG_DSA_DETERMINISTIC_FLAG)) === PSA_ALG_DSA_BASE,
);

/** Given DSA, 1 if it is the deterministic kind, else 0. */
export const PSA_ALG_DSA_IS_DETERMINISTIC = predicate(
  'PSA_ALG_DSA_IS_DETERMINISTIC',
  (alg: number) => alg & PSA_ALG_DSA_DETERMINISTIC_FLAG,
);

/** 1 for deterministic DSA, else 0. */
export const PSA_ALG_IS_DETERMINISTIC_DSA = predicate(
  'PSA_ALG_IS_DETERMINISTIC_DSA',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_DETERMINISTIC_DSA_BASE,
);

/** 1 for DSA with a random nonce, else 0. */
export const PSA_ALG_IS_RANDOMIZED_DSA = predicate(
  'PSA_ALG_IS_RANDOMIZED_DSA',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_DSA_BASE,
);

/** ECDSA of a hash, with a random nonce. */
export const PSA_ALG_ECDSA = macro(
  'PSA_ALG_ECDSA',
  (hash_alg: number) => PSA_ALG_ECDSA_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** ECDSA of a hash, with RFC 6979's nonce. */
export const PSA_ALG_DETERMINISTIC_ECDSA = macro(
  'PSA_ALG_DETERMINISTIC_ECDSA',
  (hash_alg: number) => PSA_ALG_DETERMINISTIC_ECDSA_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** 1 for ECDSA of either kind, else 0. */
export const PSA_ALG_IS_ECDSA = predicate(
  'PSA_ALG_IS_ECDSA',
  (alg: number) => (alg & ~(PSA_ALG_HASH_MASK | PSA_ALG_DSA_DETERMINISTIC_FLAG)) === PSA_ALG_ECDSA_BASE,
);

/** Given ECDSA, 1 if it is the deterministic kind, else 0. */
export const PSA_ALG_ECDSA_IS_DETERMINISTIC = predicate(
  'PSA_ALG_ECDSA_IS_DETERMINISTIC',
  (alg: number) => alg & PSA_ALG_DSA_DETERMINISTIC_FLAG,
);

/** 1 for deterministic ECDSA, else 0. */
export const PSA_ALG_IS_DETERMINISTIC_ECDSA = predicate(
  'PSA_ALG_IS_DETERMINISTIC_ECDSA',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_DETERMINISTIC_ECDSA_BASE,
);

/** 1 for ECDSA with a random nonce, else 0. */
export const PSA_ALG_IS_RANDOMIZED_ECDSA = predicate(
  'PSA_ALG_IS_RANDOMIZED_ECDSA',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_ECDSA_BASE,
);

/** 1 for a signature that is made from a hash, else 0. */
export const PSA_ALG_IS_HASH_AND_SIGN = predicate('PSA_ALG_IS_HASH_AND_SIGN', (alg: number) =>
  [PSA_ALG_IS_RSA_PKCS1V15_SIGN, PSA_ALG_IS_RSA_PSS, PSA_ALG_IS_DSA, PSA_ALG_IS_ECDSA].some((is) => is(alg)),
);

/** A signature's hash; 0 if it names none. */
export const PSA_ALG_SIGN_GET_HASH = macro('PSA_ALG_SIGN_GET_HASH', (alg: number) =>
  PSA_ALG_IS_HASH_AND_SIGN(alg) && alg & PSA_ALG_HASH_MASK ? PSA_ALG_CATEGORY_HASH | (alg & PSA_ALG_HASH_MASK) : 0,
);

/** 1 for an algorithm with {@link PSA_ALG_ANY_HASH}, which only a policy can use, else 0. */
export const PSA_ALG_IS_WILDCARD = predicate(
  'PSA_ALG_IS_WILDCARD',
  (alg: number) => alg === PSA_ALG_ANY_HASH || PSA_ALG_SIGN_GET_HASH(alg) === PSA_ALG_ANY_HASH,
);

/** RSA encryption with OAEP padding, which uses one hash throughout. */
export const PSA_ALG_RSA_OAEP = macro(
  'PSA_ALG_RSA_OAEP',
  (hash_alg: number) => PSA_ALG_RSA_OAEP_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** 1 for OAEP, else 0. */
export const PSA_ALG_IS_RSA_OAEP = predicate(
  'PSA_ALG_IS_RSA_OAEP',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_RSA_OAEP_BASE,
);

/** OAEP's hash; 0 for any other algorithm. */
export const PSA_ALG_RSA_OAEP_GET_HASH = macro(
  'PSA_ALG_RSA_OAEP_GET_HASH',
  (alg: number) => PSA_ALG_IS_RSA_OAEP(alg) && PSA_ALG_CATEGORY_HASH | (alg & PSA_ALG_HASH_MASK),
);
