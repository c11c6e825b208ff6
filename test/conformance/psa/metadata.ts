// The metadata file: what the macros say of each algorithm, key type and lifetime, supported or not.
import { deepEqual, equal, ok } from 'node:assert/strict';
import * as psa from 'simplelink-ts/psa';
import { skip, UNSUPPORTED, type Handler, type PsaCase } from './case';

const macro = (name: string) => (psa as unknown as Record<string, (value: number) => number>)[`PSA_${name}`]!;
const words = (prefix: string, names: string) => names.split(/\s+/).map((name) => prefix + name);

const CATEGORIES = words('ALG_IS_', 'HASH MAC CIPHER AEAD SIGN ASYMMETRIC_ENCRYPTION KEY_AGREEMENT KEY_DERIVATION');
const ALGORITHM_TRAITS = words(
  'ALG_IS_',
  `VENDOR_DEFINED HMAC BLOCK_CIPHER_MAC STREAM_CIPHER AEAD_ON_BLOCK_CIPHER RSA_PKCS1V15_SIGN RSA_PSS RSA_PSS_ANY_SALT
  RSA_PSS_STANDARD_SALT ECDSA DETERMINISTIC_ECDSA RANDOMIZED_ECDSA HASH_EDDSA SIGN_HASH HASH_AND_SIGN RSA_OAEP HKDF
  HKDF_EXTRACT HKDF_EXPAND TLS12_PRF TLS12_PSK_TO_MS ECDH FFDH RAW_KEY_AGREEMENT WILDCARD`,
);
const TYPE_TRAITS = words('KEY_TYPE_IS_', 'VENDOR_DEFINED UNSTRUCTURED PUBLIC_KEY KEY_PAIR RSA ECC DH');
const LIFETIME_TRAITS = words('KEY_LIFETIME_IS_', 'VOLATILE READ_ONLY');

/** Takes a list of the macros that must hold, which the file writes as flags. */
const traitsOf = (c: PsaCase) => c.text().match(/[A-Z]\w+/g) ?? [];

/** Of the macros in `all`, exactly those in `expected` hold. */
function classify(value: number, all: readonly string[], expected: readonly string[]) {
  deepEqual(all.filter((name) => macro(name)(value)).sort(), [...expected].sort());
}

function algorithm(alg: number, category: string, traits: readonly string[]) {
  classify(alg, CATEGORIES, [`ALG_IS_${category}`]);
  // This one has a meaning only for ECDSA.
  const ecdsaOnly = psa.PSA_ALG_IS_ECDSA(alg) ? ['ALG_ECDSA_IS_DETERMINISTIC'] : [];
  classify(alg, [...ALGORITHM_TRAITS, ...ecdsaOnly], traits);
}

function keyType(type: number, traits: readonly string[]) {
  classify(type, TYPE_TRAITS, traits);
  const has = (...names: string[]) => Number(names.every((name) => traits.includes(`KEY_TYPE_IS_${name}`)));
  equal(psa.PSA_KEY_TYPE_IS_ASYMMETRIC(type), has('PUBLIC_KEY') | has('KEY_PAIR'));
  for (const family of ['ECC', 'DH']) {
    for (const part of ['PUBLIC_KEY', 'KEY_PAIR'])
      equal(macro(`KEY_TYPE_IS_${family}_${part}`)(type), has(family, part));
  }
}

function mac(alg: number, traits: readonly string[], length: number, type: number, bits: number) {
  const check = (variant: number, expected: number) => {
    algorithm(variant, 'MAC', traits);
    equal(psa.PSA_MAC_LENGTH(type, bits, variant), expected);
    equal(psa.PSA_ALG_FULL_LENGTH_MAC(variant), alg);
  };
  check(alg, length);
  ok(length <= psa.PSA_MAC_MAX_SIZE);
  for (let n = 1; n <= length; n++) {
    const [truncated, atLeast] = [psa.PSA_ALG_TRUNCATED_MAC(alg, n), psa.PSA_ALG_AT_LEAST_THIS_LENGTH_MAC(alg, n)];
    check(truncated, n);
    algorithm(atLeast, 'MAC', [...traits, 'ALG_IS_WILDCARD']);
    equal(psa.PSA_ALG_FULL_LENGTH_MAC(atLeast), alg);
    equal(psa.PSA_ALG_TRUNCATED_MAC(atLeast, n), truncated);
    equal(psa.PSA_ALG_AT_LEAST_THIS_LENGTH_MAC(truncated, n), atLeast);
    equal(psa.PSA_ALG_TRUNCATED_MAC(truncated, length), psa.PSA_ALG_TRUNCATED_MAC(alg, length));
  }
}

function family(c: PsaCase, kind: 'ECC' | 'DH') {
  const value = c.int();
  const [pair, publicKey] = ['KEY_PAIR', 'PUBLIC_KEY'].map((part) => {
    const type = macro(`KEY_TYPE_${kind}_${part}`)(value);
    keyType(type, words('KEY_TYPE_IS_', `${kind} ${part}`));
    equal(macro(`KEY_TYPE_${kind}_GET_FAMILY`)(type), value);
    return type;
  });
  equal(psa.PSA_KEY_TYPE_PUBLIC_KEY_OF_KEY_PAIR(pair!), publicKey);
  equal(psa.PSA_KEY_TYPE_KEY_PAIR_OF_PUBLIC_KEY(publicKey!), pair);
}

function cipherKeyType(type: number, blockLength: number) {
  keyType(type, ['KEY_TYPE_IS_UNSTRUCTURED']);
  equal(type & psa.PSA_KEY_TYPE_CATEGORY_MASK, psa.PSA_KEY_TYPE_CATEGORY_SYMMETRIC);
  equal(psa.PSA_BLOCK_CIPHER_BLOCK_LENGTH(type), blockLength);
  ok(blockLength <= psa.PSA_BLOCK_CIPHER_BLOCK_MAX_SIZE);
}

export const metadataHandlers: Record<string, Handler> = {
  hash_algorithm(c) {
    const [alg, length] = [c.int(), c.int()];
    algorithm(alg, 'HASH', []);
    equal(psa.PSA_HASH_LENGTH(alg), length);
    ok(length <= psa.PSA_HASH_MAX_SIZE);
    equal(psa.PSA_ALG_HMAC_GET_HASH(psa.PSA_ALG_HMAC(alg)), alg);
    equal(psa.PSA_ALG_RSA_OAEP_GET_HASH(psa.PSA_ALG_RSA_OAEP(alg)), alg);
    equal(psa.PSA_ALG_HKDF_GET_HASH(psa.PSA_ALG_HKDF(alg)), alg);
    for (const name of words('ALG_', 'RSA_PKCS1V15_SIGN RSA_PSS ECDSA DETERMINISTIC_ECDSA')) {
      equal(psa.PSA_ALG_SIGN_GET_HASH(macro(name)(alg)), alg);
    }
  },

  hmac_algorithm(c) {
    const [alg, length, blockLength] = [c.int(), c.int(), c.int()];
    const hash = psa.PSA_ALG_HMAC_GET_HASH(alg);
    equal(psa.PSA_ALG_HMAC(hash), alg);
    equal(psa.PSA_HASH_BLOCK_LENGTH(hash), blockLength);
    ok(blockLength <= psa.PSA_HMAC_MAX_HASH_BLOCK_SIZE);
    mac(alg, ['ALG_IS_HMAC'], length, psa.PSA_KEY_TYPE_HMAC, 8 * length);
  },

  mac_algorithm: (c) => mac(c.int(), traitsOf(c), c.int(), c.int(), c.int()),
  cipher_algorithm: (c) => algorithm(c.int(), 'CIPHER', traitsOf(c)),

  aead_algorithm(c) {
    const [alg, traits, length, type, bits] = [c.int(), traitsOf(c), c.int(), c.int(), c.int()];
    algorithm(alg, 'AEAD', traits);
    equal(psa.PSA_AEAD_TAG_LENGTH(type, bits, alg), length);
    for (let n = 1; n <= length; n++) {
      const shortened = psa.PSA_ALG_AEAD_WITH_SHORTENED_TAG(alg, n);
      const atLeast = psa.PSA_ALG_AEAD_WITH_AT_LEAST_THIS_LENGTH_TAG(alg, n);
      algorithm(shortened, 'AEAD', traits);
      algorithm(atLeast, 'AEAD', [...traits, 'ALG_IS_WILDCARD']);
      for (const variant of [shortened, atLeast]) {
        equal(psa.PSA_AEAD_TAG_LENGTH(type, bits, variant), n);
        equal(psa.PSA_ALG_AEAD_WITH_DEFAULT_LENGTH_TAG(variant), alg);
        equal(psa.PSA_ALG_AEAD_WITH_SHORTENED_TAG(variant, n), shortened);
        equal(psa.PSA_ALG_AEAD_WITH_AT_LEAST_THIS_LENGTH_TAG(variant, n), atLeast);
      }
    }
  },

  asymmetric_signature_algorithm: (c) => algorithm(c.int(), 'SIGN', traitsOf(c)),
  asymmetric_signature_wildcard: (c) =>
    algorithm(c.int(), 'SIGN', [...traitsOf(c), ...words('ALG_IS_', 'WILDCARD SIGN_HASH HASH_AND_SIGN')]),
  asymmetric_encryption_algorithm: (c) => algorithm(c.int(), 'ASYMMETRIC_ENCRYPTION', traitsOf(c)),

  key_derivation_algorithm(c) {
    const alg = c.int();
    algorithm(alg, 'KEY_DERIVATION', traitsOf(c));
    for (const base of [psa.PSA_ALG_ECDH, psa.PSA_ALG_FFDH]) {
      const combined = psa.PSA_ALG_KEY_AGREEMENT(base, alg);
      ok(psa.PSA_ALG_IS_KEY_AGREEMENT(combined));
      equal(psa.PSA_ALG_KEY_AGREEMENT_GET_KDF(combined), alg);
    }
  },

  key_agreement_algorithm(c) {
    const alg = c.int();
    algorithm(alg, 'KEY_AGREEMENT', traitsOf(c));
    equal(psa.PSA_ALG_KEY_AGREEMENT_GET_BASE(alg), c.int());
    equal(psa.PSA_ALG_KEY_AGREEMENT_GET_KDF(alg), c.int());
  },

  // TI's header has no PAKE macros.
  pake_algorithm: () => skip(UNSUPPORTED),

  key_type: (c) => keyType(c.int(), traitsOf(c)),
  block_cipher_key_type: (c) => cipherKeyType(c.int(), c.int()),
  stream_cipher_key_type: (c) => cipherKeyType(c.int(), 1),
  ecc_key_family: (c) => family(c, 'ECC'),
  dh_key_family: (c) => family(c, 'DH'),

  lifetime(c) {
    const lifetime = c.int();
    classify(lifetime, LIFETIME_TRAITS, traitsOf(c));
    equal(psa.PSA_KEY_LIFETIME_GET_PERSISTENCE(lifetime), c.int());
    equal(psa.PSA_KEY_LIFETIME_GET_LOCATION(lifetime), c.int());
  },
};
