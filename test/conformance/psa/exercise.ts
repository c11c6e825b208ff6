// Checks that a key is usable: each operation that its policy allows works, and agrees with its inverse.
import { deepEqual, equal, fail, ok } from 'node:assert/strict';
import { ref } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import type { AnyKeyId } from 'simplelink-ts/psa';
import { expectStatus } from './case';

const MESSAGE = Uint8Array.from(Buffer.from('Sixteen letters.'));
const ROOM = psa.PSA_MAX_KEY_BITS / 8;

/** What a call writes to its last three arguments: a buffer, its size and a pointer to the length. */
export function output(call: (buffer: Uint8Array, size: number, length: { value: number }) => number, size = ROOM) {
  const [buffer, length] = [new Uint8Array(size), ref(0)];
  expectStatus(call(buffer, size, length));
  return buffer.subarray(0, length.value);
}

export function attributesOf(key: AnyKeyId) {
  const attributes = psa.psa_key_attributes_init();
  expectStatus(psa.psa_get_key_attributes(key, attributes));
  return attributes;
}

export const exported = (key: AnyKeyId) => output((...out) => psa.psa_export_key(key, ...out));
const publicPartOf = (key: AnyKeyId) => output((...out) => psa.psa_export_public_key(key, ...out));

/** A key that may only verify has nothing genuine to verify, so it must get as far as turning a forgery down. */
const verdict = (genuine: unknown) => (genuine ? psa.PSA_SUCCESS : psa.PSA_ERROR_INVALID_SIGNATURE);

function mac(key: AnyKeyId, usage: number, policy: number) {
  const { type, bits } = attributesOf(key);
  const alg = policy & ~psa.PSA_ALG_MAC_AT_LEAST_THIS_LENGTH_FLAG;
  const signs = usage & (psa.PSA_KEY_USAGE_SIGN_HASH | psa.PSA_KEY_USAGE_SIGN_MESSAGE);
  const length = psa.PSA_MAC_LENGTH(type, bits, alg);
  const tag = signs ? output((...out) => psa.psa_mac_compute(key, alg, MESSAGE, 16, ...out)) : new Uint8Array(length);
  equal(tag.length, length);
  if (usage & (psa.PSA_KEY_USAGE_VERIFY_HASH | psa.PSA_KEY_USAGE_VERIFY_MESSAGE)) {
    expectStatus(psa.psa_mac_verify(key, alg, MESSAGE, 16, tag, length), verdict(signs));
  }
}

function cipher(key: AnyKeyId, usage: number, alg: number) {
  const encrypts = usage & psa.PSA_KEY_USAGE_ENCRYPT;
  const sealed = encrypts
    ? output((...out) => psa.psa_cipher_encrypt(key, alg, MESSAGE, 16, ...out))
    : new Uint8Array(psa.PSA_CIPHER_IV_LENGTH(attributesOf(key).type, alg) + 16);
  if (!(usage & psa.PSA_KEY_USAGE_DECRYPT)) return;
  const decrypt = (...out: [Uint8Array, number, { value: number }]) =>
    psa.psa_cipher_decrypt(key, alg, sealed, sealed.length, ...out);
  if (encrypts) {
    deepEqual(output(decrypt), MESSAGE);
    return;
  }
  const status = decrypt(new Uint8Array(ROOM), ROOM, ref(0));
  if (status !== psa.PSA_ERROR_INVALID_PADDING || alg !== psa.PSA_ALG_CBC_PKCS7) expectStatus(status);
}

function aead(key: AnyKeyId, usage: number, policy: number) {
  const alg = policy & ~psa.PSA_ALG_AEAD_AT_LEAST_THIS_LENGTH_FLAG;
  const nonce = new Uint8Array(psa.PSA_AEAD_NONCE_LENGTH(attributesOf(key).type, alg));
  const header = [key, alg, nonce, nonce.length, null, 0] as const;
  const encrypts = usage & psa.PSA_KEY_USAGE_ENCRYPT;
  const length = 16 + psa.PSA_ALG_AEAD_GET_TAG_LENGTH(alg);
  const sealed = encrypts
    ? output((...out) => psa.psa_aead_encrypt(...header, MESSAGE, 16, ...out))
    : new Uint8Array(length);
  equal(sealed.length, length);
  if (!(usage & psa.PSA_KEY_USAGE_DECRYPT)) return;
  const opened = new Uint8Array(16);
  expectStatus(psa.psa_aead_decrypt(...header, sealed, length, opened, 16, ref(0)), verdict(encrypts));
  if (encrypts) deepEqual(opened, MESSAGE);
}

function signature(key: AnyKeyId, usage: number, policy: number) {
  const wildcard = psa.PSA_ALG_SIGN_GET_HASH(policy) === psa.PSA_ALG_ANY_HASH;
  const alg = wildcard ? policy ^ psa.PSA_ALG_ANY_HASH ^ psa.PSA_ALG_SHA_256 : policy;
  const { type, bits } = attributesOf(key);
  const implied = withMessages(usage);
  const roundTrip = (
    input: Uint8Array,
    sign: typeof psa.psa_sign_hash | null,
    verify: typeof psa.psa_verify_hash | null,
  ) => {
    const signed = sign
      ? output((...out) => sign(key, alg, input, input.length, ...out))
      : new Uint8Array(psa.PSA_SIGN_OUTPUT_SIZE(type, bits, alg));
    if (verify) expectStatus(verify(key, alg, input, input.length, signed, signed.length), verdict(sign));
  };
  if (psa.PSA_ALG_IS_SIGN_HASH(alg)) {
    roundTrip(
      new Uint8Array(psa.PSA_HASH_LENGTH(psa.PSA_ALG_SIGN_GET_HASH(alg)) || 16).fill(7),
      implied & psa.PSA_KEY_USAGE_SIGN_HASH ? psa.psa_sign_hash : null,
      implied & psa.PSA_KEY_USAGE_VERIFY_HASH ? psa.psa_verify_hash : null,
    );
  }
  // An algorithm that names no hash cannot make one from a message.
  if (!psa.PSA_ALG_IS_SIGN_HASH(alg) || psa.PSA_ALG_IS_HASH_AND_SIGN(alg)) {
    roundTrip(
      MESSAGE,
      implied & psa.PSA_KEY_USAGE_SIGN_MESSAGE ? psa.psa_sign_message : null,
      implied & psa.PSA_KEY_USAGE_VERIFY_MESSAGE ? psa.psa_verify_message : null,
    );
  }
}

/** The right to sign or verify a hash brings the same right for messages. */
export const withMessages = (usage: number) =>
  usage |
  (usage & psa.PSA_KEY_USAGE_SIGN_HASH ? psa.PSA_KEY_USAGE_SIGN_MESSAGE : 0) |
  (usage & psa.PSA_KEY_USAGE_VERIFY_HASH ? psa.PSA_KEY_USAGE_VERIFY_MESSAGE : 0);

function encryption(key: AnyKeyId, usage: number, alg: number) {
  const encrypts = usage & psa.PSA_KEY_USAGE_ENCRYPT;
  const sealed = encrypts
    ? output((...out) => psa.psa_asymmetric_encrypt(key, alg, MESSAGE, 16, null, 0, ...out))
    : new Uint8Array(Math.ceil(attributesOf(key).bits / 8)).fill(1);
  if (!(usage & psa.PSA_KEY_USAGE_DECRYPT)) return;
  const [opened, length] = [new Uint8Array(ROOM), ref(0)];
  const status = psa.psa_asymmetric_decrypt(key, alg, sealed, sealed.length, null, 0, opened, ROOM, length);
  expectStatus(status, encrypts ? psa.PSA_SUCCESS : psa.PSA_ERROR_INVALID_PADDING);
  if (encrypts) deepEqual(opened.subarray(0, length.value), MESSAGE);
}

/** The inputs of a derivation, in order. */
function stepsOf(kdf: number) {
  const secret = psa.PSA_KEY_DERIVATION_INPUT_SECRET;
  const [salt, info] = [psa.PSA_KEY_DERIVATION_INPUT_SALT, psa.PSA_KEY_DERIVATION_INPUT_INFO];
  const label = psa.PSA_KEY_DERIVATION_INPUT_LABEL;
  if (psa.PSA_ALG_IS_HKDF(kdf)) return [salt, secret, info];
  if (psa.PSA_ALG_IS_HKDF_EXTRACT(kdf)) return [salt, secret];
  if (psa.PSA_ALG_IS_HKDF_EXPAND(kdf)) return [secret, info];
  if (psa.PSA_ALG_IS_TLS12_PRF(kdf) || psa.PSA_ALG_IS_TLS12_PSK_TO_MS(kdf)) {
    return [psa.PSA_KEY_DERIVATION_INPUT_SEED, secret, label];
  }
  if (psa.PSA_ALG_IS_PBKDF2_HMAC(kdf) || kdf === psa.PSA_ALG_PBKDF2_AES_CMAC_PRF_128) {
    return [psa.PSA_KEY_DERIVATION_INPUT_COST, salt, psa.PSA_KEY_DERIVATION_INPUT_PASSWORD];
  }
  return kdf === psa.PSA_ALG_TLS12_ECJPAKE_TO_PMS ? [secret] : [secret, label];
}

/** A derivation, or an agreement with the key's own public part that feeds one. */
function derivation(key: AnyKeyId, usage: number, alg: number) {
  if (!(usage & psa.PSA_KEY_USAGE_DERIVE)) return;
  const peer = psa.PSA_ALG_IS_KEY_AGREEMENT(alg) ? publicPartOf(key) : null;
  if (peer && psa.PSA_ALG_IS_RAW_KEY_AGREEMENT(alg)) {
    const secret = output((...out) => psa.psa_raw_key_agreement(alg, key, peer, peer.length, ...out));
    equal(secret.length, Math.ceil(attributesOf(key).bits / 8));
    return;
  }
  const operation = psa.psa_key_derivation_operation_init();
  const feed = (step: number) => {
    if (step === psa.PSA_KEY_DERIVATION_INPUT_COST) return psa.psa_key_derivation_input_integer(operation, step, 1n);
    if (step !== psa.PSA_KEY_DERIVATION_INPUT_SECRET && step !== psa.PSA_KEY_DERIVATION_INPUT_PASSWORD) {
      return psa.psa_key_derivation_input_bytes(operation, step, MESSAGE, 16);
    }
    return peer
      ? psa.psa_key_derivation_key_agreement(operation, step, key, peer, peer.length)
      : psa.psa_key_derivation_input_key(operation, step, key);
  };
  expectStatus(psa.psa_key_derivation_setup(operation, alg));
  for (const step of stepsOf(peer ? psa.PSA_ALG_KEY_AGREEMENT_GET_KDF(alg) : alg)) expectStatus(feed(step));
  const derived = new Uint8Array(16);
  expectStatus(psa.psa_key_derivation_output_bytes(operation, derived, 16));
  ok(derived.some(Boolean), 'nothing was derived');
  expectStatus(psa.psa_key_derivation_abort(operation));
}

/** What is exported must import as a key of the same size. */
function checkExport(type: number, bits: number, data: Uint8Array) {
  ok(data.length <= psa.PSA_EXPORT_KEY_OUTPUT_SIZE(type, bits), 'the export is longer than its macro says');
  const again = ref(0);
  expectStatus(psa.psa_import_key(psa.psa_key_attributes_t({ type, bits }), data, data.length, again));
  expectStatus(psa.psa_destroy_key(again.value));
}

function exports(key: AnyKeyId, usage: number) {
  const { type, bits } = attributesOf(key);
  const nowhere = [new Uint8Array(ROOM), ROOM, ref(0)] as const;
  if (usage & psa.PSA_KEY_USAGE_EXPORT || psa.PSA_KEY_TYPE_IS_PUBLIC_KEY(type)) checkExport(type, bits, exported(key));
  else expectStatus(psa.psa_export_key(key, ...nowhere), psa.PSA_ERROR_NOT_PERMITTED);
  if (psa.PSA_KEY_TYPE_IS_ASYMMETRIC(type)) {
    checkExport(psa.PSA_KEY_TYPE_PUBLIC_KEY_OF_KEY_PAIR(type), bits, publicPartOf(key));
  } else expectStatus(psa.psa_export_public_key(key, ...nowhere), psa.PSA_ERROR_INVALID_ARGUMENT);
}

/** Throws unless the key does all that `usage` allows with `alg`, which may be a wildcard, or 0 for exports only. */
export function exercise(key: AnyKeyId, usage: number, alg: number) {
  exports(key, usage);
  if (alg === psa.PSA_ALG_NONE) return;
  if (psa.PSA_ALG_IS_MAC(alg)) mac(key, usage, alg);
  else if (psa.PSA_ALG_IS_CIPHER(alg)) cipher(key, usage, alg);
  else if (psa.PSA_ALG_IS_AEAD(alg)) aead(key, usage, alg);
  else if (psa.PSA_ALG_IS_SIGN(alg)) signature(key, usage, alg);
  else if (psa.PSA_ALG_IS_ASYMMETRIC_ENCRYPTION(alg)) encryption(key, usage, alg);
  else if (psa.PSA_ALG_IS_KEY_DERIVATION(alg) || psa.PSA_ALG_IS_KEY_AGREEMENT(alg)) derivation(key, usage, alg);
  else fail(`0x${alg.toString(16)} is no algorithm for a key`);
}
