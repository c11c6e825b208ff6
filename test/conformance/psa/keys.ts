// The main file's cases for attributes, import, export, generation and copying.
import { deepEqual, equal, notDeepEqual, ok } from 'node:assert/strict';
import { ref } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import type { psa_key_attributes_t } from 'simplelink-ts/psa';
import { expectStatus, EXTENSION, INTERNAL, skip, type Handler, type PsaCase } from './case';
import { attributesOf, exercise, exported, withMessages } from './exercise';
import { attributesWith, destroy, imported, noSecondAlgorithm, policyOf } from './storage';

/** Runs a call that creates a key, and gives the key; null if it failed as expected. */
function created(status: number, call: (key: { value: number }) => number) {
  const key = ref(0xbad);
  expectStatus(call(key), status);
  if (status === psa.PSA_SUCCESS) return key.value;
  equal(key.value, psa.PSA_KEY_ID_NULL);
  return null;
}

function expectAttributes(key: number, expected: Partial<psa_key_attributes_t>) {
  const actual = attributesOf(key);
  deepEqual(actual, { ...actual, ...expected });
}

/** All that a key of this type can do with an algorithm. */
function usageFor(type: number, alg: number) {
  const secret = !psa.PSA_KEY_TYPE_IS_PUBLIC_KEY(type);
  if (psa.PSA_ALG_IS_MAC(alg) || psa.PSA_ALG_IS_SIGN(alg)) {
    return psa.PSA_KEY_USAGE_VERIFY_HASH | (secret ? psa.PSA_KEY_USAGE_SIGN_HASH : 0);
  }
  if (psa.PSA_ALG_IS_KEY_DERIVATION(alg) || psa.PSA_ALG_IS_KEY_AGREEMENT(alg)) return psa.PSA_KEY_USAGE_DERIVE;
  return psa.PSA_KEY_USAGE_ENCRYPT | (secret ? psa.PSA_KEY_USAGE_DECRYPT : 0);
}

function copySource(c: PsaCase) {
  const [policy, lifetime, type, data] = [policyOf(c), c.int(), c.int(), c.bytes()];
  return { data, source: imported({ ...policy, lifetime, type }, data) };
}

export const keysHandlers: Record<string, Handler> = {
  static_checks() {
    // A MAC's longest truncation is a byte short of the whole.
    ok(psa.PSA_MAC_MAX_SIZE - 1 <= psa.PSA_ALG_MAC_TRUNCATION_MASK >> psa.PSA_MAC_TRUNCATION_OFFSET);
  },

  key_attributes_init() {
    for (const blank of [
      psa.psa_key_attributes_init(),
      psa.psa_key_attributes_t(),
      { ...psa.PSA_KEY_ATTRIBUTES_INIT },
    ]) {
      const getters = [psa.psa_get_key_id, psa.psa_get_key_lifetime, psa.psa_get_key_type, psa.psa_get_key_bits];
      for (const get of [...getters, psa.psa_get_key_usage_flags, psa.psa_get_key_algorithm]) equal(get(blank), 0);
    }
  },

  check_key_policy(c) {
    const [type, bits, usage, alg] = [c.int(), c.int(), c.int(), c.int()];
    const attributes = attributesWith({ type, bits, usage, alg });
    equal(psa.psa_get_key_usage_flags(attributes), withMessages(usage));
    const key = created(psa.PSA_SUCCESS, (id) => psa.psa_generate_key(attributes, id))!;
    expectAttributes(key, { type, bits, usage: withMessages(usage), alg });
    destroy(key);
  },

  import_with_policy(c) {
    const [type, usage, alg, status] = [c.int(), c.int(), c.int(), c.int()];
    const attributes = attributesWith({ type, usage, alg });
    const key = created(status, (id) => psa.psa_import_key(attributes, new Uint8Array(16), 16, id));
    if (key !== null) expectAttributes(key, { type, usage: withMessages(usage), alg });
  },

  import_with_data(c) {
    const [data, type, bits, expected] = [c.bytes(), c.int(), c.int(), c.int()];
    const key = ref(0xbad);
    const status = psa.psa_import_key(attributesWith({ type, bits }), data, data.length, key);
    if (status !== psa.PSA_ERROR_NOT_SUPPORTED || expected !== psa.PSA_ERROR_INVALID_ARGUMENT) {
      expectStatus(status, expected);
    }
    if (status !== psa.PSA_SUCCESS) {
      equal(key.value, psa.PSA_KEY_ID_NULL);
      return;
    }
    expectAttributes(key.value, bits === 0 ? { type } : { type, bits });
    destroy(key.value);
  },

  import_large_key(c) {
    const [type, length, status] = [c.int(), c.int(), c.int()];
    const data = Uint8Array.from({ length }, (_, index) => index % 251);
    const attributes = attributesWith({ type, usage: psa.PSA_KEY_USAGE_EXPORT });
    const key = created(status, (id) => psa.psa_import_key(attributes, data, length, id));
    if (key === null) return;
    expectAttributes(key, { type, bits: 8 * length });
    deepEqual(exported(key), data);
  },

  import_export(c) {
    const [data, type, usage, alg, lifetime] = [c.bytes(), c.int(), c.int(), c.int(), c.int()];
    const [bits, delta, status, canonical] = [c.int(), c.int(), c.int(), c.int()];
    const key = imported({ type, usage, alg, lifetime }, data);
    expectAttributes(key, { type, bits });
    const tight = psa.PSA_KEY_TYPE_IS_DH(type) && status === psa.PSA_ERROR_BUFFER_TOO_SMALL;
    const [buffer, length] = [new Uint8Array(data.length + delta - Number(tight)), ref(0xbad)];
    expectStatus(psa.psa_export_key(key, buffer, buffer.length, length), status);
    ok(!buffer.subarray(length.value).some(Boolean), 'bytes beyond the length were written');
    const result = buffer.subarray(0, length.value);
    if (status !== psa.PSA_SUCCESS) equal(length.value, 0);
    else if (canonical) deepEqual(result, data);
    else deepEqual(exported(imported({ type, usage, alg, lifetime }, result)), result);
    ok(length.value <= psa.PSA_EXPORT_KEY_OUTPUT_SIZE(type, bits));
    destroy(key);
  },

  import_export_public_key(c) {
    const [data, type, alg, lifetime] = [c.bytes(), c.int(), c.int(), c.int()];
    const [delta, status, expected] = [c.int(), c.int(), c.bytes()];
    const key = imported({ type, usage: psa.PSA_KEY_USAGE_EXPORT, alg, lifetime }, data);
    const [buffer, length] = [new Uint8Array(expected.length + delta), ref(0xbad)];
    expectStatus(psa.psa_export_public_key(key, buffer, buffer.length, length), status);
    if (status !== psa.PSA_SUCCESS) {
      equal(length.value, 0);
      return;
    }
    deepEqual(buffer.subarray(0, length.value), expected);
    ok(length.value <= psa.PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE(type, attributesOf(key).bits));
  },

  import_and_exercise_key(c) {
    const [data, type, bits, alg] = [c.bytes(), c.int(), c.int(), c.int()];
    const usage = usageFor(type, alg);
    const key = imported({ type, usage, alg }, data);
    expectAttributes(key, { type, bits });
    exercise(key, usage, alg);
    destroy(key);
  },

  copy_success(c) {
    const { data, source } = copySource(c);
    const original = attributesOf(source);
    const attributes = c.int() ? attributesOf(source) : psa.psa_key_attributes_init();
    const [usage, alg] = [c.int(), c.int()];
    noSecondAlgorithm(c);
    const lifetime = c.int();
    const expected = policyOf(c);
    if (usage !== -1) psa.psa_set_key_usage_flags(attributes, usage);
    if (alg !== -1) psa.psa_set_key_algorithm(attributes, alg);
    psa.psa_set_key_lifetime(attributes, lifetime);
    const copy = created(psa.PSA_SUCCESS, (id) => psa.psa_copy_key(source, attributes, id))!;
    destroy(source);
    expectAttributes(copy, { type: original.type, bits: original.bits, lifetime, ...expected });
    if (expected.usage & psa.PSA_KEY_USAGE_EXPORT) deepEqual(exported(copy), data);
    exercise(copy, expected.usage, expected.alg);
  },

  copy_fail(c) {
    const { source } = copySource(c);
    const [type, bits, policy, id, lifetime, status] = [c.int(), c.int(), policyOf(c), c.int(), c.int(), c.int()];
    const attributes = attributesWith({ type, bits, ...policy, id, lifetime });
    created(status, (key) => psa.psa_copy_key(source, attributes, key));
    destroy(source);
  },

  generate_key(c) {
    const [type, bits, usage, alg, status] = [c.int(), c.int(), c.int(), c.int(), c.int()];
    c.int(); // Whether the key is so large that memory may run out. Here it may not.
    const generate = () =>
      created(status, (id) => psa.psa_generate_key(attributesWith({ type, bits, usage, alg }), id));
    const key = generate();
    if (key === null) return;
    expectAttributes(key, { type, bits });
    exercise(key, usage, alg);
    if (psa.PSA_KEY_TYPE_IS_UNSTRUCTURED(type) && bits >= 128) notDeepEqual(exported(generate()!), exported(key));
  },

  generate_random(c) {
    const length = c.int();
    const changed = new Uint8Array(length + 1);
    for (let run = 0; run < 10; run++) {
      const buffer = new Uint8Array(length + 1);
      expectStatus(psa.psa_generate_random(buffer, length));
      buffer.forEach((byte, index) => (changed[index]! |= byte));
    }
    equal(changed.indexOf(0), length, 'a byte was never written, or one too many was');
  },

  key_policy_alg2: () => skip(EXTENSION),
  generate_key_custom: () => skip(EXTENSION),
  parse_binary_string_test: () => skip(INTERNAL),
  ecc_conversion_functions: () => skip(INTERNAL),
  ecc_conversion_functions_fail: () => skip(INTERNAL),
};
