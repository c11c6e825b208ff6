// The slot-management and persistent-key files.
import { deepEqual, equal, ok } from 'node:assert/strict';
import { ref } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import type { AnyKeyId, psa_key_attributes_t } from 'simplelink-ts/psa';
import { expectStatus, EXTENSION, INTERNAL, restart, skip, VOLATILE_SLOTS, type Handler, type PsaCase } from './case';
import { attributesOf, exported, withMessages } from './exercise';
import { inFlash, loseRecords } from './key-records';

type Wanted = Partial<psa_key_attributes_t>;

/** Attributes made with the setters, the id before the lifetime. */
export function attributesWith({ type = 0, bits = 0, usage = 0, alg = 0, id, owner, lifetime }: Wanted) {
  const attributes = psa.psa_key_attributes_init();
  if (id !== undefined) psa.psa_set_key_id(attributes, id);
  if (owner !== undefined) psa.mbedtls_set_key_owner_id(attributes, owner);
  if (lifetime !== undefined) psa.psa_set_key_lifetime(attributes, lifetime);
  psa.psa_set_key_type(attributes, type);
  psa.psa_set_key_bits(attributes, bits);
  psa.psa_set_key_usage_flags(attributes, usage);
  psa.psa_set_key_algorithm(attributes, alg);
  return attributes;
}

export function imported(wanted: Wanted, data: Uint8Array) {
  const key = ref(0);
  expectStatus(psa.psa_import_key(attributesWith(wanted), data, data.length, key));
  return key.value;
}

/** Imports a key whose id has an owner. */
function owned(wanted: Wanted, data: Uint8Array) {
  const key = ref(psa.mbedtls_svc_key_id_t());
  expectStatus(psa.psa_import_key(attributesWith(wanted), data, data.length, key));
  equal(key.value.owner, wanted.owner);
  if (wanted.id) equal(key.value.key_id, wanted.id);
  return key.value;
}

function expectAbsent(key: AnyKeyId) {
  expectStatus(psa.psa_get_key_attributes(key, psa.psa_key_attributes_init()), psa.PSA_ERROR_INVALID_HANDLE);
  ok(!inFlash(key), 'the key is in flash');
}

export function destroy(key: AnyKeyId) {
  expectStatus(psa.psa_destroy_key(key));
  expectAbsent(key);
}

/** Takes an enrollment algorithm, which must be none, or -1 for unchanged. */
export function noSecondAlgorithm(c: PsaCase) {
  if (c.int() > 0) skip(EXTENSION);
}

/** Takes usage flags, an algorithm and an enrollment algorithm. */
export function policyOf(c: PsaCase) {
  const policy = { usage: c.int(), alg: c.int() };
  noSecondAlgorithm(c);
  return policy;
}

/** The key has these attributes, and these bytes if it may be exported. */
function expectKey(key: AnyKeyId, wanted: Wanted, data: Uint8Array) {
  const actual = attributesOf(key);
  deepEqual(actual, { ...actual, ...wanted, usage: withMessages(wanted.usage ?? 0) });
  if (actual.usage & psa.PSA_KEY_USAGE_EXPORT) {
    deepEqual(exported(key), data);
    return;
  }
  expectStatus(psa.psa_export_key(key, new Uint8Array(data.length), data.length, ref(0)), psa.PSA_ERROR_NOT_PERMITTED);
}

/** Does what an `INVALIDATE_BY_` name says. */
function invalidate(method: string, key: AnyKeyId) {
  ok(/^INVALIDATE_BY_((DESTROYING|PURGING)(_WITH_SHUTDOWN)?|SHUTDOWN)$/.test(method), `${method} is unknown`);
  if (method.includes('DESTROYING')) expectStatus(psa.psa_destroy_key(key));
  if (method.includes('PURGING')) expectStatus(psa.psa_purge_key(key));
  if (method.includes('SHUTDOWN')) restart();
}

const RAW = { type: psa.PSA_KEY_TYPE_RAW_DATA, usage: psa.PSA_KEY_USAGE_EXPORT };
const numbered = (index: number) => Uint8Array.of(index >> 8, index, 0x5a, 0xa5);
const importMany = (count: number, wanted: (index: number) => Wanted = () => RAW) =>
  Array.from({ length: count }, (_, index) => imported(wanted(index), numbered(index)));

function checkAndDestroy(keys: readonly number[]) {
  equal(new Set(keys).size, keys.length);
  keys.forEach((key, index) => deepEqual(exported(key), numbered(index)));
  keys.forEach(destroy);
}

export const storageHandlers: Record<string, Handler> = {
  transient_slot_lifecycle(c) {
    const wanted = { owner: c.int(), usage: c.int(), alg: c.int(), type: c.int() };
    const data = c.bytes();
    const key = owned(wanted, data);
    expectKey(key, wanted, data);
    expectAbsent({ ...key, owner: key.owner + 1 });
    expectStatus(psa.psa_purge_key(key));
    expectKey(key, wanted, data);
    invalidate(c.text(), key);
    expectAbsent(key);
    expectStatus(psa.psa_close_key(key), psa.PSA_ERROR_INVALID_HANDLE);
  },

  persistent_slot_lifecycle(c) {
    const wanted = { lifetime: c.int(), owner: c.int(), id: c.int(), ...policyOf(c), type: c.int() };
    const [data, method] = [c.bytes(), c.text()];
    const key = owned(wanted, data);
    expectKey(key, wanted, data);
    invalidate(method, key);
    expectAbsent({ ...key, owner: key.owner + 1 });
    if (method.includes('DESTROYING')) {
      expectAbsent(key);
      return;
    }
    expectKey(key, wanted, data);
    destroy(key);
  },

  create_existent(c) {
    const wanted = { ...RAW, lifetime: c.int(), owner: c.int(), id: c.int() };
    const when = c.text();
    const key = owned(wanted, numbered(1));
    if (when === 'PURGE_BEFORE') expectStatus(psa.psa_purge_key(key));
    const second = ref(key);
    expectStatus(psa.psa_import_key(attributesWith(wanted), numbered(2), 4, second), psa.PSA_ERROR_ALREADY_EXISTS);
    ok(psa.mbedtls_svc_key_id_is_null(second.value));
    if (when === 'PURGE_AFTER') expectStatus(psa.psa_purge_key(key));
    expectKey(key, wanted, numbered(1));
  },

  create_fail(c) {
    const attributes = attributesWith({ ...RAW, lifetime: c.int() });
    // The setters would not leave a volatile key with an id.
    attributes.id = c.int({ PSA_CRYPTO_ITS_RANDOM_SEED_UID: 0xffffff52 });
    const key = ref(0xbad);
    expectStatus(psa.psa_import_key(attributes, numbered(1), 4, key), c.int());
    equal(key.value, psa.PSA_KEY_ID_NULL);
  },

  copy_across_lifetimes(c) {
    const from = { lifetime: c.int(), owner: c.int(), id: c.int(), ...policyOf(c), type: c.int() };
    const data = c.bytes();
    const to = { lifetime: c.int(), owner: c.int(), id: c.int(), ...policyOf(c) };
    const expected = { ...to, ...policyOf(c), type: from.type, bits: 8 * data.length };
    const [source, copy] = [owned(from, data), ref(psa.mbedtls_svc_key_id_t())];
    expectStatus(psa.psa_copy_key(source, attributesWith(to), copy));
    destroy(source);
    if (!psa.PSA_KEY_LIFETIME_IS_VOLATILE(to.lifetime)) restart();
    expectKey(copy.value, { ...expected, id: to.id || copy.value.key_id }, data);
    destroy(copy.value);
  },

  copy_to_occupied(c) {
    const read = () =>
      [{ lifetime: c.int(), id: c.int(), usage: c.int(), alg: c.int(), type: c.int() }, c.bytes()] as const;
    const [[from, sourceData], [to, targetData]] = [read(), read()];
    const source = imported(from, sourceData);
    const target = from.id === to.id ? source : imported(to, targetData);
    const copy = ref(0xbad);
    const attributes = attributesWith({ id: to.id, lifetime: to.lifetime });
    expectStatus(psa.psa_copy_key(source, attributes, copy), psa.PSA_ERROR_ALREADY_EXISTS);
    equal(copy.value, psa.PSA_KEY_ID_NULL);
    expectKey(target, from.id === to.id ? from : to, targetData);
  },

  many_transient_keys(c) {
    checkAndDestroy(
      importMany(c.int({ MBEDTLS_PSA_KEY_SLOT_COUNT: VOLATILE_SLOTS, MBEDTLS_TEST_PSA_INTERNAL_KEYS: 0 })),
    );
  },

  fill_key_store(c) {
    const keys = importMany(VOLATILE_SLOTS);
    expectStatus(psa.psa_import_key(attributesWith(RAW), numbered(0), 4, ref(0)), psa.PSA_ERROR_INSUFFICIENT_MEMORY);
    const index = (c.int() + keys.length) % keys.length;
    destroy(keys[index]!);
    keys[index] = imported(RAW, numbered(index));
    checkAndDestroy(keys);
  },

  key_slot_eviction_to_import_new_key(c) {
    // Mbed TLS has 32 slots by default, and fills them all with persistent keys.
    const keys = importMany(32, (index) => ({ ...RAW, id: index + 1 }));
    checkAndDestroy([...keys, imported({ ...RAW, id: 33, lifetime: c.int() }, numbered(32))]);
  },

  // It expects volatile keys to crowd persistent ones out of RAM, but TI's cache has slots of its own.
  non_reusable_key_slots_integrity_in_case_of_key_slot_starvation: () => skip(INTERNAL),
  format_storage_data_check: () => skip(INTERNAL),
  parse_storage_data_check: () => skip(INTERNAL),

  save_large_persistent_key(c) {
    const length = c.int({ PSA_CRYPTO_MAX_STORAGE_SIZE: psa.PSA_MAX_KEY_BITS / 8 });
    const status = c.int();
    expectStatus(
      psa.psa_import_key(attributesWith({ ...RAW, id: 42 }), new Uint8Array(length), length, ref(0)),
      status,
    );
    equal(inFlash(42), status === psa.PSA_SUCCESS);
  },

  persistent_key_destroy(c) {
    const [owner, id, restarts] = [c.int(), c.int(), c.int()];
    const key = owned({ owner, id, type: c.int() }, c.bytes());
    if (restarts) restart();
    ok(inFlash(key));
    destroy(key);
    restart();
    const [second, data] = [{ owner, id, type: c.int() }, c.bytes()];
    expectKey(owned(second, data), second, data);
    destroy(key);
  },

  persistent_key_import(c) {
    const [owner, id] = [c.int(), c.int({ PSA_KEY_ID_VOLATILE_MIN: psa.PSA_KEY_ID_VENDOR_MIN })];
    const [wanted, data, restarts, status] = [{ owner, id, type: c.int() }, c.bytes(), c.int(), c.int()];
    const key = psa.mbedtls_svc_key_id_make(owner, id);
    const given = ref(key);
    expectStatus(psa.psa_import_key(attributesWith(wanted), data, data.length, given), status);
    if (status !== psa.PSA_SUCCESS) {
      ok(psa.mbedtls_svc_key_id_is_null(given.value));
      expectAbsent(key);
      return;
    }
    deepEqual(given.value, key);
    if (restarts) restart();
    expectKey(key, { ...wanted, lifetime: psa.PSA_KEY_LIFETIME_PERSISTENT, alg: 0 }, data);
    destroy(key);
  },

  import_export_persistent_key(c) {
    const [data, type, bits, restarts, recordLost] = [c.bytes(), c.int(), c.int(), c.int(), c.int()];
    const wanted = { ...RAW, owner: 1, id: 42, type };
    const key = owned(wanted, data);
    if (restarts) restart();
    expectKey(key, { ...wanted, bits, lifetime: psa.PSA_KEY_LIFETIME_PERSISTENT }, data);
    ok(inFlash(key));
    if (recordLost) loseRecords();
    deepEqual(exported(key), data);
    destroy(key);
  },

  destroy_nonexistent(c) {
    expectStatus(psa.psa_destroy_key(psa.mbedtls_svc_key_id_make(1, c.int())), c.int());
  },
};
