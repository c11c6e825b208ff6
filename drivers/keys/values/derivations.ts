import {
  PSA_ALG_CATEGORY_HASH,
  PSA_ALG_CATEGORY_KEY_AGREEMENT,
  PSA_ALG_CATEGORY_KEY_DERIVATION,
  PSA_ALG_HASH_MASK,
  PSA_ALG_IS_KEY_AGREEMENT,
  PSA_ALG_IS_KEY_DERIVATION,
} from './algorithms';
import { macro, predicate } from './macro';

/** Which input of a derivation is being given: a `PSA_KEY_DERIVATION_INPUT_` value. */
export type psa_key_derivation_step_t = number;

/** What {@link PSA_ALG_HKDF} adds a hash to. */
export const PSA_ALG_HKDF_BASE = 0x8000100;

/** What {@link PSA_ALG_HKDF_EXTRACT} adds a hash to. */
export const PSA_ALG_HKDF_EXTRACT_BASE = 0x8000400;

/** What {@link PSA_ALG_HKDF_EXPAND} adds a hash to. */
export const PSA_ALG_HKDF_EXPAND_BASE = 0x8000500;

/** What {@link PSA_ALG_SP800_108_COUNTER_HMAC} adds a hash to. */
export const PSA_ALG_SP800_108_COUNTER_MAC_BASE = 0x8000400;

/** What {@link PSA_ALG_TLS12_PRF} adds a hash to. */
export const PSA_ALG_TLS12_PRF_BASE = 0x8000200;

/** What {@link PSA_ALG_TLS12_PSK_TO_MS} adds a hash to. */
export const PSA_ALG_TLS12_PSK_TO_MS_BASE = 0x8000300;

/** What {@link PSA_ALG_PBKDF2_HMAC} adds a hash to. */
export const PSA_ALG_PBKDF2_HMAC_BASE = 0x8800100;

/** SP 800-108's derivation in counter mode, with AES-CMAC. */
export const PSA_ALG_SP800_108_COUNTER_CMAC = 0x8000401;

/** TLS 1.2's step from an EC-JPAKE result to the premaster secret. */
export const PSA_ALG_TLS12_ECJPAKE_TO_PMS = 0x8000609;

/** Set in the derivations that are slow on purpose, for passwords. */
export const PSA_ALG_KEY_DERIVATION_STRETCHING_FLAG = 0x800000;

/** PBKDF2 with RFC 4615's AES-CMAC function. */
export const PSA_ALG_PBKDF2_AES_CMAC_PRF_128 = 0x8800200;

/** Mask of the derivation in a key agreement. */
export const PSA_ALG_KEY_DERIVATION_MASK = 0xfe00ffff;

/** Mask of a key agreement, less its derivation. */
export const PSA_ALG_KEY_AGREEMENT_MASK = 0xffff0000;

/** Diffie-Hellman in a finite field. */
export const PSA_ALG_FFDH = 0x9010000;

/** Diffie-Hellman on a curve, X25519 included. */
export const PSA_ALG_ECDH = 0x9020000;

/** The secret to derive from. */
export const PSA_KEY_DERIVATION_INPUT_SECRET = 0x101;

/** The password to stretch. */
export const PSA_KEY_DERIVATION_INPUT_PASSWORD = 0x102;

/** The second secret of a mixed TLS 1.2 PSK handshake. */
export const PSA_KEY_DERIVATION_INPUT_OTHER_SECRET = 0x103;

/** The label. */
export const PSA_KEY_DERIVATION_INPUT_LABEL = 0x201;

/** The salt. */
export const PSA_KEY_DERIVATION_INPUT_SALT = 0x202;

/** HKDF's info. */
export const PSA_KEY_DERIVATION_INPUT_INFO = 0x203;

/** TLS 1.2's seed. */
export const PSA_KEY_DERIVATION_INPUT_SEED = 0x204;

/** The number of iterations, given as an integer. */
export const PSA_KEY_DERIVATION_INPUT_COST = 0x205;

/** SP 800-108's context. */
export const PSA_KEY_DERIVATION_INPUT_CONTEXT = 0x206;

/** The largest capacity. */
export const PSA_KEY_DERIVATION_UNLIMITED_CAPACITY = 0xffffffff;

/** For the interruptible calls, which are not provided. */
export const PSA_INTERRUPTIBLE_MAX_OPS_UNLIMITED = 0xffffffff;

/** Whether it is a derivation for passwords. */
export const PSA_ALG_IS_KEY_DERIVATION_STRETCHING = predicate(
  'PSA_ALG_IS_KEY_DERIVATION_STRETCHING',
  (alg: number) => PSA_ALG_IS_KEY_DERIVATION(alg) && alg & PSA_ALG_KEY_DERIVATION_STRETCHING_FLAG,
);

/** HKDF with a hash. */
export const PSA_ALG_HKDF = macro(
  'PSA_ALG_HKDF',
  (hash_alg: number) => PSA_ALG_HKDF_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** Whether it is the whole of HKDF. */
export const PSA_ALG_IS_HKDF = predicate(
  'PSA_ALG_IS_HKDF',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_HKDF_BASE,
);

/** HKDF's hash. */
export const PSA_ALG_HKDF_GET_HASH = macro(
  'PSA_ALG_HKDF_GET_HASH',
  (hkdf_alg: number) => PSA_ALG_CATEGORY_HASH | (hkdf_alg & PSA_ALG_HASH_MASK),
);

/** HKDF's first half. TI gives {@link PSA_ALG_SP800_108_COUNTER_HMAC} the same values. */
export const PSA_ALG_HKDF_EXTRACT = macro(
  'PSA_ALG_HKDF_EXTRACT',
  (hash_alg: number) => PSA_ALG_HKDF_EXTRACT_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** Whether it is HKDF's first half. */
export const PSA_ALG_IS_HKDF_EXTRACT = predicate(
  'PSA_ALG_IS_HKDF_EXTRACT',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_HKDF_EXTRACT_BASE,
);

/** HKDF's second half. */
export const PSA_ALG_HKDF_EXPAND = macro(
  'PSA_ALG_HKDF_EXPAND',
  (hash_alg: number) => PSA_ALG_HKDF_EXPAND_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** Whether it is HKDF's second half. */
export const PSA_ALG_IS_HKDF_EXPAND = predicate(
  'PSA_ALG_IS_HKDF_EXPAND',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_HKDF_EXPAND_BASE,
);

/** Whether it is HKDF or a half of it. */
export const PSA_ALG_IS_ANY_HKDF = predicate(
  'PSA_ALG_IS_ANY_HKDF',
  (alg: number) => PSA_ALG_IS_HKDF(alg) || PSA_ALG_IS_HKDF_EXTRACT(alg) || PSA_ALG_IS_HKDF_EXPAND(alg),
);

/** SP 800-108's derivation in counter mode, with HMAC. Its first input, the secret, tells it from HKDF-Extract. */
export const PSA_ALG_SP800_108_COUNTER_HMAC = macro(
  'PSA_ALG_SP800_108_COUNTER_HMAC',
  (hash_alg: number) => PSA_ALG_SP800_108_COUNTER_MAC_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** Whether it is SP 800-108's derivation, with either MAC. */
export const PSA_ALG_IS_SP800_108_COUNTER_MAC = predicate(
  'PSA_ALG_IS_SP800_108_COUNTER_MAC',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_SP800_108_COUNTER_MAC_BASE,
);

/** TLS 1.2's pseudorandom function with a hash. */
export const PSA_ALG_TLS12_PRF = macro(
  'PSA_ALG_TLS12_PRF',
  (hash_alg: number) => PSA_ALG_TLS12_PRF_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** Whether it is TLS 1.2's pseudorandom function. */
export const PSA_ALG_IS_TLS12_PRF = predicate(
  'PSA_ALG_IS_TLS12_PRF',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_TLS12_PRF_BASE,
);

/** The hash of TLS 1.2's pseudorandom function. */
export const PSA_ALG_TLS12_PRF_GET_HASH = macro(
  'PSA_ALG_TLS12_PRF_GET_HASH',
  (hkdf_alg: number) => PSA_ALG_CATEGORY_HASH | (hkdf_alg & PSA_ALG_HASH_MASK),
);

/** TLS 1.2's derivation of a master secret from a pre-shared key. */
export const PSA_ALG_TLS12_PSK_TO_MS = macro(
  'PSA_ALG_TLS12_PSK_TO_MS',
  (hash_alg: number) => PSA_ALG_TLS12_PSK_TO_MS_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** Whether it is TLS 1.2's derivation from a pre-shared key. */
export const PSA_ALG_IS_TLS12_PSK_TO_MS = predicate(
  'PSA_ALG_IS_TLS12_PSK_TO_MS',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_TLS12_PSK_TO_MS_BASE,
);

/** The hash of TLS 1.2's derivation from a pre-shared key. */
export const PSA_ALG_TLS12_PSK_TO_MS_GET_HASH = macro(
  'PSA_ALG_TLS12_PSK_TO_MS_GET_HASH',
  (hkdf_alg: number) => PSA_ALG_CATEGORY_HASH | (hkdf_alg & PSA_ALG_HASH_MASK),
);

/** PBKDF2 with HMAC and a hash. */
export const PSA_ALG_PBKDF2_HMAC = macro(
  'PSA_ALG_PBKDF2_HMAC',
  (hash_alg: number) => PSA_ALG_PBKDF2_HMAC_BASE | (hash_alg & PSA_ALG_HASH_MASK),
);

/** Whether it is PBKDF2 with HMAC. */
export const PSA_ALG_IS_PBKDF2_HMAC = predicate(
  'PSA_ALG_IS_PBKDF2_HMAC',
  (alg: number) => (alg & ~PSA_ALG_HASH_MASK) === PSA_ALG_PBKDF2_HMAC_BASE,
);

/** PBKDF2's hash. */
export const PSA_ALG_PBKDF2_HMAC_GET_HASH = macro(
  'PSA_ALG_PBKDF2_HMAC_GET_HASH',
  (pbkdf2_alg: number) => PSA_ALG_CATEGORY_HASH | (pbkdf2_alg & PSA_ALG_HASH_MASK),
);

/** Whether it is PBKDF2 of either kind. */
export const PSA_ALG_IS_PBKDF2 = predicate(
  'PSA_ALG_IS_PBKDF2',
  (kdf_alg: number) => PSA_ALG_IS_PBKDF2_HMAC(kdf_alg) || kdf_alg === PSA_ALG_PBKDF2_AES_CMAC_PRF_128,
);

/**
 * A key agreement whose secret feeds a derivation.
 * @param kdf_alg - A derivation, such as {@link PSA_ALG_HKDF} of a hash.
 */
export const PSA_ALG_KEY_AGREEMENT = macro(
  'PSA_ALG_KEY_AGREEMENT',
  (ka_alg: number, kdf_alg: number) => ka_alg | kdf_alg,
);

/** The derivation that a key agreement feeds. */
export const PSA_ALG_KEY_AGREEMENT_GET_KDF = macro(
  'PSA_ALG_KEY_AGREEMENT_GET_KDF',
  (alg: number) => (alg & PSA_ALG_KEY_DERIVATION_MASK) | PSA_ALG_CATEGORY_KEY_DERIVATION,
);

/** A key agreement, less its derivation. */
export const PSA_ALG_KEY_AGREEMENT_GET_BASE = macro(
  'PSA_ALG_KEY_AGREEMENT_GET_BASE',
  (alg: number) => (alg & PSA_ALG_KEY_AGREEMENT_MASK) | PSA_ALG_CATEGORY_KEY_AGREEMENT,
);

/** Whether it is an agreement with no derivation. */
export const PSA_ALG_IS_RAW_KEY_AGREEMENT = predicate(
  'PSA_ALG_IS_RAW_KEY_AGREEMENT',
  (alg: number) =>
    PSA_ALG_IS_KEY_AGREEMENT(alg) && PSA_ALG_KEY_AGREEMENT_GET_KDF(alg) === PSA_ALG_CATEGORY_KEY_DERIVATION,
);

/** Whether it is a derivation or an agreement. */
export const PSA_ALG_IS_KEY_DERIVATION_OR_AGREEMENT = predicate(
  'PSA_ALG_IS_KEY_DERIVATION_OR_AGREEMENT',
  (alg: number) => PSA_ALG_IS_KEY_DERIVATION(alg) || PSA_ALG_IS_KEY_AGREEMENT(alg),
);

/** Whether its agreement is in a finite field. */
export const PSA_ALG_IS_FFDH = predicate(
  'PSA_ALG_IS_FFDH',
  (alg: number) => PSA_ALG_KEY_AGREEMENT_GET_BASE(alg) === PSA_ALG_FFDH,
);

/** Whether its agreement is on a curve. */
export const PSA_ALG_IS_ECDH = predicate(
  'PSA_ALG_IS_ECDH',
  (alg: number) => PSA_ALG_KEY_AGREEMENT_GET_BASE(alg) === PSA_ALG_ECDH,
);
