// Key derivation and key agreement.
import { macro, predicate } from '../../../keys/values/macro';
import {
  PSA_ALG_CATEGORY_HASH,
  PSA_ALG_CATEGORY_KEY_AGREEMENT,
  PSA_ALG_CATEGORY_KEY_DERIVATION,
  PSA_ALG_HASH_MASK,
  PSA_ALG_IS_KEY_AGREEMENT,
  PSA_ALG_IS_KEY_DERIVATION,
} from './algorithms';

/** A `PSA_KDF_STEP_` value, which says what an input is for. */
export type psa_key_derivation_step_t = number;

/** The secret: a {@link PSA_KEY_TYPE_DERIVE} key, or a key agreement. */
export const PSA_KDF_STEP_SECRET = 0x101;
/** The label of TLS 1.2's derivations. */
export const PSA_KDF_STEP_LABEL = 0x201;
/** HKDF's salt, or the seed of TLS 1.2's derivations. */
export const PSA_KDF_STEP_SALT = 0x202;
/** HKDF's context. */
export const PSA_KDF_STEP_INFO = 0x203;
/** As a capacity, leaves a generator with as much as it has. */
export const PSA_GENERATOR_UNBRIDLED_CAPACITY = 0xffffffff;

/** HKDF, less its hash. */
export const PSA_ALG_HKDF_BASE = 0x20000100;
/** TLS 1.2's PRF, less its hash. */
export const PSA_ALG_TLS12_PRF_BASE = 0x20000200;
/** TLS 1.2's derivation from a pre-shared key, less its hash. */
export const PSA_ALG_TLS12_PSK_TO_MS_BASE = 0x20000300;
/** The bits of a key agreement that hold its derivation. */
export const PSA_ALG_KEY_DERIVATION_MASK = 0x80fffff;
/** The bits of a key agreement that hold the agreement itself. */
export const PSA_ALG_KEY_AGREEMENT_MASK = 0x10f00000;
/** Diffie-Hellman in a finite field. */
export const PSA_ALG_FFDH = 0x30100000;
/** Diffie-Hellman on a curve, which on Curve25519 is X25519. */
export const PSA_ALG_ECDH = 0x30200000;

/** RFC 5869's derivation with a hash. */
export const PSA_ALG_HKDF = macro(
  'PSA_ALG_HKDF',
  (hash_alg: number) => PSA_ALG_HKDF_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** 1 for HKDF with any hash, else 0. */
export const PSA_ALG_IS_HKDF = predicate(
  'PSA_ALG_IS_HKDF',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_HKDF_BASE,
);

/** The hash of HKDF. */
export const PSA_ALG_HKDF_GET_HASH = macro(
  'PSA_ALG_HKDF_GET_HASH',
  (alg: number) => PSA_ALG_CATEGORY_HASH | (alg & PSA_ALG_HASH_MASK),
);

/** TLS 1.2's PRF with a hash. */
export const PSA_ALG_TLS12_PRF = macro(
  'PSA_ALG_TLS12_PRF',
  (hash_alg: number) => PSA_ALG_TLS12_PRF_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** 1 for TLS 1.2's PRF with any hash, else 0. */
export const PSA_ALG_IS_TLS12_PRF = predicate(
  'PSA_ALG_IS_TLS12_PRF',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_TLS12_PRF_BASE,
);

/** The hash of TLS 1.2's PRF. */
export const PSA_ALG_TLS12_PRF_GET_HASH = macro(
  'PSA_ALG_TLS12_PRF_GET_HASH',
  (alg: number) => PSA_ALG_CATEGORY_HASH | (alg & PSA_ALG_HASH_MASK),
);

/** The derivation of TLS 1.2's master secret from a pre-shared key. */
export const PSA_ALG_TLS12_PSK_TO_MS = macro(
  'PSA_ALG_TLS12_PSK_TO_MS',
  (hash_alg: number) => PSA_ALG_TLS12_PSK_TO_MS_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** 1 for the derivation from a pre-shared key with any hash, else 0. */
export const PSA_ALG_IS_TLS12_PSK_TO_MS = predicate(
  'PSA_ALG_IS_TLS12_PSK_TO_MS',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_TLS12_PSK_TO_MS_BASE,
);

/** The hash of the derivation from a pre-shared key. */
export const PSA_ALG_TLS12_PSK_TO_MS_GET_HASH = macro(
  'PSA_ALG_TLS12_PSK_TO_MS_GET_HASH',
  (alg: number) => PSA_ALG_CATEGORY_HASH | (alg & PSA_ALG_HASH_MASK),
);

/** A key agreement whose secret goes into a derivation. */
export const PSA_ALG_KEY_AGREEMENT = macro(
  'PSA_ALG_KEY_AGREEMENT',
  (ka_alg: number, kdf_alg: number) => ka_alg | kdf_alg,
);

/** A key agreement's derivation. */
export const PSA_ALG_KEY_AGREEMENT_GET_KDF = macro(
  'PSA_ALG_KEY_AGREEMENT_GET_KDF',
  (alg: number) => (alg & PSA_ALG_KEY_DERIVATION_MASK) | PSA_ALG_CATEGORY_KEY_DERIVATION,
);

/** A key agreement, less its derivation. */
export const PSA_ALG_KEY_AGREEMENT_GET_BASE = macro(
  'PSA_ALG_KEY_AGREEMENT_GET_BASE',
  (alg: number) => (alg & PSA_ALG_KEY_AGREEMENT_MASK) | PSA_ALG_CATEGORY_KEY_AGREEMENT,
);

/** 1 for a key agreement with no derivation, else 0. */
export const PSA_ALG_IS_RAW_KEY_AGREEMENT = predicate(
  'PSA_ALG_IS_RAW_KEY_AGREEMENT',
  (alg: number) => PSA_ALG_IS_KEY_AGREEMENT(alg) && !(alg & PSA_ALG_KEY_DERIVATION_MASK),
);

/** 1 for a key derivation or a key agreement, else 0. */
export const PSA_ALG_IS_KEY_DERIVATION_OR_AGREEMENT = predicate(
  'PSA_ALG_IS_KEY_DERIVATION_OR_AGREEMENT',
  (alg: number) => PSA_ALG_IS_KEY_DERIVATION(alg) || PSA_ALG_IS_KEY_AGREEMENT(alg),
);

/** Given a key agreement, 1 if it is {@link PSA_ALG_FFDH} with any derivation, else 0. */
export const PSA_ALG_IS_FFDH = predicate(
  'PSA_ALG_IS_FFDH',
  (alg: number) => PSA_ALG_KEY_AGREEMENT_GET_BASE(alg) === PSA_ALG_FFDH,
);

/** Given a key agreement, 1 if it is {@link PSA_ALG_ECDH} with any derivation, else 0. */
export const PSA_ALG_IS_ECDH = predicate(
  'PSA_ALG_IS_ECDH',
  (alg: number) => PSA_ALG_KEY_AGREEMENT_GET_BASE(alg) === PSA_ALG_ECDH,
);
