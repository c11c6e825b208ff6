import { createHmac } from 'node:crypto';
import { Board_init, createDevice, ref, type Device } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { toHex } from '../../support/fixture';
import { flashHolds } from '../../support/flash';
import {
  attributes,
  attributesOf,
  beginMac,
  boot,
  cachedIds,
  COPY,
  EXPORT,
  HMAC,
  importKey,
  inRam,
  OK,
  read,
  restart,
  secret,
  SIGNER,
  start,
  tryImport,
} from './fixture';

const { PSA_ERROR_INVALID_ARGUMENT: INVALID, PSA_ERROR_INVALID_HANDLE: NO_KEY } = psa;
const lifetime = psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION;

let device: Device;
beforeEach(() => {
  device = start();
});

describe('attributes', () => {
  test('an id makes a volatile lifetime persistent, in the same location', () => {
    const wanted = psa.psa_key_attributes_t({ lifetime: lifetime(psa.PSA_KEY_PERSISTENCE_VOLATILE, 0x800001) });
    psa.psa_set_key_id(wanted, 5);
    expect(psa.psa_get_key_lifetime(wanted)).toBe(0x80000101);
  });

  test('a volatile lifetime clears the id, but keeps the owner', () => {
    const wanted = psa.psa_key_attributes_init();
    psa.psa_set_key_id(wanted, psa.mbedtls_svc_key_id_make(7, 5));
    psa.psa_set_key_lifetime(wanted, psa.PSA_KEY_LIFETIME_VOLATILE);
    expect(wanted).toMatchObject({ id: 0, owner: 7 });
  });

  test('a reset makes them blank, and so does asking for those of no key', () => {
    const [first, second] = [attributes({ id: 1 }), attributes({ id: 1 })];
    psa.psa_reset_key_attributes(first);
    expect(psa.psa_get_key_attributes(9, second)).toBe(NO_KEY);
    expect([first, second]).toEqual([psa.PSA_KEY_ATTRIBUTES_INIT, psa.PSA_KEY_ATTRIBUTES_INIT]);
  });

  test.each([
    ['none', psa.PSA_KEY_TYPE_AES, [], OK],
    ['the usual exponent', psa.PSA_KEY_TYPE_RSA_KEY_PAIR, [0, 1, 0, 1], OK],
    ['another exponent', psa.PSA_KEY_TYPE_RSA_KEY_PAIR, [3], psa.PSA_ERROR_NOT_SUPPORTED],
    ['an exponent for AES', psa.PSA_KEY_TYPE_AES, [1, 0, 1], psa.PSA_ERROR_NOT_SUPPORTED],
  ])('domain parameters set the type only if they are the defaults: %s', (_, type, data, status) => {
    const wanted = psa.psa_key_attributes_init();
    expect(psa.psa_set_key_domain_parameters(wanted, type, Uint8Array.from(data), data.length)).toBe(status);
    expect(psa.psa_get_key_type(wanted)).toBe(status === OK ? type : psa.PSA_KEY_TYPE_NONE);
  });
});

describe('creating a key', () => {
  test("a key's life leaves no diagnostic", () => {
    for (const key of [importKey(), importKey({ id: 1 })]) {
      expect([psa.psa_purge_key(key), attributesOf(key).bits, psa.psa_destroy_key(key)]).toEqual([OK, 256, OK]);
      expect(psa.psa_get_key_attributes(key, psa.psa_key_attributes_init())).toBe(NO_KEY);
    }
    expect(device.diagnostics).toEqual([]);
  });

  test("a key shares nothing with the caller's buffer or attributes", () => {
    const [wanted, data, key] = [attributes(), secret(1), ref(0)];
    psa.psa_import_key(wanted, data, 32, key);
    data.fill(0);
    wanted.usage = attributesOf(key.value).usage = 0;
    expect(read(key.value)).toEqual(secret(1));
  });

  test.each([psa.PSA_KEY_TYPE_RAW_DATA, psa.PSA_KEY_TYPE_HMAC, psa.PSA_KEY_TYPE_DERIVE])(
    'no key of type %d has a size of 0',
    (type) => {
      expect(psa.psa_import_key(attributes({ type }), null, 0, ref(0))).toBe(INVALID);
      expect(psa.psa_generate_key(attributes({ type }), ref(0))).toBe(INVALID);
    },
  );

  test.each([
    ['a size that the data has not', { bits: 128 }, INVALID],
    ['a flag that does not exist', { usage: 0x80 }, INVALID],
    ['a read-only lifetime', { id: 1, lifetime: psa.PSA_KEY_PERSISTENCE_READ_ONLY }, INVALID],
    ['an id in the vendor range', { id: psa.PSA_KEY_ID_VENDOR_MIN }, INVALID],
    ['a location with no driver', { id: 1, lifetime: lifetime(1, 0x800001) }, INVALID],
    ['a slot number', { slotNumber: 1n }, INVALID],
    ["the asset store's persistence", { id: 1, lifetime: 0x80 }, psa.PSA_ERROR_NOT_SUPPORTED],
    ['no type', { type: 0 }, psa.PSA_ERROR_NOT_SUPPORTED],
    ['the type ChaCha20', { type: psa.PSA_KEY_TYPE_CHACHA20 }, psa.PSA_ERROR_NOT_SUPPORTED],
  ])('an import with %s gives no key, and says why', (_, wanted, status) => {
    const key = ref(9);
    expect(tryImport(wanted, secret(1), key)).toBe(status);
    expect([key.value, flashHolds(secret(1))]).toEqual([0, false]);
    expect(device.diagnostics).toMatchObject([
      { message: expect.stringContaining('psa_import_key returned PSA_ERROR_') },
    ]);
  });

  test("generated keys follow the device's seed", () => {
    const generate = (seed: number) => {
      createDevice({ seed });
      boot();
      const key = ref(0);
      expect(psa.psa_generate_key(attributes({ bits: 128 }), key)).toBe(OK);
      return read(key.value);
    };
    expect(generate(1)).toEqual(generate(1));
    expect(generate(1)).not.toEqual(generate(2));
  });

  test('a key is not derived from a secret that was given as bytes', () => {
    const alg = psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256);
    const derive = (asKey: boolean) => {
      const [operation, step] = [psa.psa_key_derivation_operation_init(), psa.PSA_KEY_DERIVATION_INPUT_SECRET];
      const key = importKey({ type: psa.PSA_KEY_TYPE_DERIVE, usage: psa.PSA_KEY_USAGE_DERIVE, alg });
      psa.psa_key_derivation_setup(operation, alg);
      if (asKey) psa.psa_key_derivation_input_key(operation, step, key);
      else psa.psa_key_derivation_input_bytes(operation, step, secret(0), 32);
      psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_INFO, null, 0);
      return psa.psa_key_derivation_output_key(attributes({ bits: 128 }), operation, ref(0));
    };
    expect([derive(true), derive(false)]).toEqual([OK, psa.PSA_ERROR_NOT_PERMITTED]);
  });
});

describe('exporting', () => {
  test('it needs the flag, and an error writes nothing', () => {
    const [buffer, length] = [new Uint8Array(32), ref(9)];
    expect(psa.psa_export_key(importKey({ usage: COPY }), buffer, 32, length)).toBe(psa.PSA_ERROR_NOT_PERMITTED);
    expect(psa.psa_export_key(importKey(), buffer, 31, length)).toBe(psa.PSA_ERROR_BUFFER_TOO_SMALL);
    expect([buffer, length.value]).toEqual([new Uint8Array(32), 0]);
  });

  test('a symmetric key cannot be had as a public one', () => {
    expect(psa.psa_export_public_key(importKey({ usage: 0 }), new Uint8Array(32), 32, ref(0))).toBe(INVALID);
  });
});

describe('destroying', () => {
  test.each([
    ['volatile', 0],
    ['persistent', 1],
  ])('a %s key is wiped from RAM and flash', (_, id) => {
    const key = importKey({ id }, secret(5));
    const bytes = inRam(key);
    expect([bytes, flashHolds(secret(5))]).toEqual([secret(5), id === 1]);
    expect(psa.psa_destroy_key(key)).toBe(OK);
    expect(bytes).toEqual(new Uint8Array(32));
    for (let at = 0; at < 32; at += 4) expect(flashHolds(secret(5).subarray(at, at + 4))).toBe(false);
    expect([read(key), psa.psa_destroy_key(key)]).toEqual([NO_KEY, NO_KEY]);
  });

  test('an operation that uses the key fails, even if another key takes its id', () => {
    const operation = beginMac(importKey({ ...SIGNER, id: 1 }));
    psa.psa_destroy_key(1);
    importKey({ ...SIGNER, id: 1 });
    expect(psa.psa_mac_update(operation, secret(1), 32)).toBe(psa.PSA_ERROR_BAD_STATE);
    expect(psa.psa_mac_abort(operation)).toBe(OK);
  });

  test("a destroyed volatile key's id does not come to name the next", () => {
    const first = importKey();
    psa.psa_destroy_key(first);
    importKey();
    expect(read(first)).toBe(NO_KEY);
  });

  test.each([0, psa.PSA_KEY_HANDLE_INIT, psa.mbedtls_svc_key_id_make(3, 0)])(
    'closing or destroying the handle %j does nothing',
    (handle) => {
      expect([psa.psa_close_key(handle), psa.psa_destroy_key(handle)]).toEqual([OK, OK]);
      expect(device.diagnostics).toEqual([]);
    },
  );
});

describe('handles', () => {
  test('closing destroys a volatile key', () => {
    const key = importKey();
    expect([psa.psa_close_key(key), read(key), psa.psa_close_key(key)]).toEqual([OK, NO_KEY, NO_KEY]);
  });

  test('closing a persistent key wipes only its copy in RAM', () => {
    const [bytes, handle] = [inRam(importKey({ id: 1 })), ref(0)];
    expect(psa.psa_close_key(1)).toBe(OK);
    expect([bytes, cachedIds()]).toEqual([new Uint8Array(32), []]);
    expect(psa.psa_open_key(1, handle)).toBe(OK);
    expect(read(handle.value)).toEqual(secret(1));
  });

  test('opening tells an id with no key from one that no persistent key can have', () => {
    const handle = ref(9);
    const ids = [1, psa.PSA_KEY_ID_VENDOR_MAX, 0, psa.PSA_KEY_ID_VENDOR_MAX + 1, importKey()];
    const absent = psa.PSA_ERROR_DOES_NOT_EXIST;
    expect(ids.map((id) => psa.psa_open_key(id, handle))).toEqual([absent, absent, INVALID, INVALID, INVALID]);
    expect(handle.value).toBe(0);
  });

  test('purging leaves a volatile key, and rejects what is no key', () => {
    const key = importKey();
    expect([key, 1, 0].map((id) => psa.psa_purge_key(id))).toEqual([OK, NO_KEY, INVALID]);
    expect(read(key)).toEqual(secret(0));
  });

  test('purging or closing does not disturb an operation', () => {
    const [operation, mac] = [beginMac(importKey({ ...SIGNER, id: 1 })), new Uint8Array(32)];
    expect([psa.psa_purge_key(1), psa.psa_close_key(1)]).toEqual([OK, OK]);
    expect(psa.psa_mac_sign_finish(operation, mac, 32, ref(0))).toBe(OK);
    expect(toHex(mac)).toBe(createHmac('sha256', secret(1)).digest('hex'));
  });

  test('the renamed functions and flags are still there', () => {
    expect([psa.psa_asymmetric_sign, psa.psa_asymmetric_verify]).toEqual([psa.psa_sign_hash, psa.psa_verify_hash]);
    expect([psa.PSA_KEY_USAGE_SIGN, psa.PSA_KEY_USAGE_VERIFY]).toEqual([0x1000, 0x2000]);
  });
});

describe('the empty slots of the oldest API', () => {
  test('an allocated slot is taken until it is closed, and filling it takes no other', () => {
    device = start({ volatileSlots: 1 });
    const handle = ref(0);
    expect(psa.psa_allocate_key(handle)).toBe(OK);
    const full = psa.PSA_ERROR_INSUFFICIENT_MEMORY;
    expect([read(handle.value), tryImport(), psa.psa_allocate_key(ref(0))]).toEqual([NO_KEY, full, full]);
    expect([psa.psa_close_key(handle.value), psa.psa_allocate_key(handle)]).toEqual([OK, OK]);
    expect(tryImport({ id: handle.value }, secret(3))).toBe(OK);
    expect([read(handle.value), attributesOf(handle.value).lifetime]).toEqual([secret(3), 0]);
    expect(tryImport({ id: handle.value }, secret(4))).toBe(INVALID);
    expect([psa.psa_destroy_key(handle.value), tryImport()]).toEqual([OK, OK]);
  });

  test('a created slot persists once it is filled, with its own lifetime', () => {
    expect([1, 2].map((id) => psa.psa_create_key(2, id, ref(0)))).toEqual([OK, OK]);
    importKey({ id: 1 });
    restart(device);
    expect([read(1), attributesOf(1).lifetime, read(2)]).toEqual([secret(1), 2, NO_KEY]);
  });

  /** An empty slot with a policy. */
  function slotWith(usage: number, alg: number) {
    const [handle, policy] = [ref(0), { ...psa.PSA_KEY_POLICY_INIT }];
    psa.psa_key_policy_set_usage(policy, usage, alg);
    expect([psa.psa_allocate_key(handle), psa.psa_set_key_policy(handle.value, policy)]).toEqual([OK, OK]);
    return handle.value;
  }

  test("a key takes its slot's policy, which is then fixed", () => {
    const id = slotWith(COPY, HMAC);
    expect(psa.psa_set_key_policy(id, psa.psa_key_policy_t({ usage: 0x80 }))).toBe(INVALID);
    expect([tryImport({ id }), tryImport({ id, usage: 0 })]).toEqual([INVALID, OK]);
    const statuses = [id, 1].map((handle) => psa.psa_set_key_policy(handle, psa.psa_key_policy_t({ usage: EXPORT })));
    expect(statuses).toEqual([psa.PSA_ERROR_OCCUPIED_SLOT, NO_KEY]);
    expect(attributesOf(id)).toMatchObject({ usage: COPY, alg: HMAC });
  });

  test("a copy gains no right from its slot's policy", () => {
    const id = slotWith(COPY | EXPORT, HMAC);
    expect(psa.psa_copy_key(importKey({ usage: COPY }), attributes({ id, usage: 0 }), ref(0))).toBe(OK);
    expect(attributesOf(id)).toMatchObject({ usage: COPY, alg: 0 });
  });

  test('a slot is not created over a key or another slot, nor as volatile', () => {
    importKey({ id: 1 });
    const create = (id: number) => psa.psa_create_key(psa.PSA_KEY_LIFETIME_PERSISTENT, id, ref(0));
    const occupied = psa.PSA_ERROR_OCCUPIED_SLOT;
    expect([1, 2, 2, 0].map(create)).toEqual([occupied, OK, occupied, INVALID]);
    expect([psa.psa_destroy_key(2), create(2)]).toEqual([OK, OK]);
    expect(psa.psa_create_key(psa.PSA_KEY_LIFETIME_VOLATILE, 0, ref(0))).toBe(INVALID);
  });
});

describe('owners', () => {
  test('owners may use the same id, also across a reset', () => {
    const owners = [psa.PSA_CRYPTO_KEY_ID_DEFAULT_OWNER, 0, 1, -2, 0x7fffffff];
    const keys = owners.map((owner, index) => importKey({ id: 1, owner }, secret(index)));
    restart(device);
    expect(keys.map(read)).toEqual(owners.map((_, index) => secret(index)));
    expect(read(1)).toEqual(secret(0));
    psa.psa_destroy_key(keys[1]!);
    expect(keys.map(read)).toEqual(owners.map((_, index) => (index === 1 ? NO_KEY : secret(index))));
  });

  test.each([
    ['volatile', 0],
    ['persistent', 1],
  ])("no call reaches another owner's %s key", (_, id) => {
    const key = importKey({ ...SIGNER, usage: SIGNER.usage | EXPORT | COPY, id, owner: 7 });
    for (const other of [key.key_id, { ...key, owner: 8 }]) {
      const statuses = [
        read(other),
        psa.psa_get_key_attributes(other, psa.psa_key_attributes_init()),
        psa.psa_copy_key(other, attributes(SIGNER), ref(0)),
        psa.psa_mac_compute(other, HMAC, null, 0, new Uint8Array(32), 32, ref(0)),
        psa.psa_purge_key(other),
        psa.psa_close_key(other),
        psa.psa_destroy_key(other),
      ];
      expect(new Set(statuses)).toEqual(new Set([NO_KEY]));
      expect(psa.psa_open_key(other, ref(0))).toBe(psa.PSA_ERROR_DOES_NOT_EXIST);
    }
    expect(read(key)).toEqual(secret(id));
  });

  test("a handle to another owner's key does not name the default owner's", () => {
    importKey({ id: 1 }, secret(1));
    const handle = ref(0);
    psa.psa_open_key(importKey({ id: 1, owner: 7 }, secret(2)), handle);
    expect(read(handle.value)).toEqual(secret(2));
  });

  test('ids are equal only if their owners are, and null whatever their owner', () => {
    const make = psa.mbedtls_svc_key_id_make;
    expect([make(1, 2), make(2, 2), make(1, 3)].map((id) => psa.mbedtls_svc_key_id_equal(id, make(1, 2)))).toEqual([
      1, 0, 0,
    ]);
    expect([make(5, 0), make(0, 5)].map((id) => psa.mbedtls_svc_key_id_is_null(id))).toEqual([1, 0]);
    expect(psa.mbedtls_key_owner_id_equal(-1, 0xffffffff)).toBe(1);
  });
});

describe('pre-provisioned keys', () => {
  const provisioned = (id: number, usage = EXPORT | COPY) => ({
    attributes: attributes({ id, usage }),
    data: secret(id),
  });
  const VENDOR = 0x7fff0001;
  const config = { volatileSlots: 1, preProvisionedKeys: [provisioned(5), provisioned(VENDOR), provisioned(6, 0)] };
  beforeEach(() => {
    device = start(config);
  });

  test.each([5, VENDOR])('key %d is read-only, and outlasts all that is done to it', (id) => {
    expect(psa.PSA_KEY_LIFETIME_IS_READ_ONLY(attributesOf(id).lifetime)).toBe(1);
    expect(psa.psa_destroy_key(id)).toBe(psa.PSA_ERROR_NOT_PERMITTED);
    expect([psa.psa_open_key(id, ref(0)), psa.psa_close_key(id), psa.psa_purge_key(id)]).toEqual([OK, OK, OK]);
    expect(read(id)).toEqual(secret(id));
    restart(device, config);
    expect(read(id)).toEqual(secret(id));
  });

  test('its id cannot be taken, and its policy holds', () => {
    expect([tryImport({ id: 5 }), read(6)]).toEqual([psa.PSA_ERROR_ALREADY_EXISTS, psa.PSA_ERROR_NOT_PERMITTED]);
  });

  test('it takes no slot, and a copy of it is an ordinary key', () => {
    const copy = ref(0);
    expect(psa.psa_copy_key(5, attributes(), copy)).toBe(OK);
    expect([read(copy.value), psa.psa_destroy_key(copy.value), read(5)]).toEqual([secret(5), OK, secret(5)]);
  });

  test.each([
    ['two keys with one id', [provisioned(1), provisioned(1)]],
    ['a key with no id', [provisioned(0)]],
    ['a key with a reserved id', [provisioned(0x80000000)]],
    ['an empty key', [{ ...provisioned(1), data: new Uint8Array() }]],
  ])('a board with %s does not start', (_, preProvisionedKeys) => {
    createDevice();
    Board_init({ KeyStore_config: { preProvisionedKeys } });
    expect([psa.psa_crypto_init(), read(1)]).toEqual([INVALID, psa.PSA_ERROR_BAD_STATE]);
  });
});

describe('reset', () => {
  test('only persistent keys survive, and only psa_crypto_init makes them usable', () => {
    const volatile = importKey();
    const before = attributesOf(importKey({ ...SIGNER, id: 1, usage: SIGNER.usage | EXPORT }));
    device.reset();
    const statuses = [read(1), tryImport(), psa.psa_destroy_key(1), psa.psa_purge_key(1), psa.psa_open_key(1, ref(0))];
    expect(new Set(statuses)).toEqual(new Set([psa.PSA_ERROR_BAD_STATE]));
    boot();
    expect([read(volatile), read(1), attributesOf(1)]).toEqual([NO_KEY, secret(1), before]);
  });

  test('an operation from before is inactive, and can be set up again', () => {
    const operation = beginMac(importKey({ ...SIGNER, id: 1 }));
    restart(device);
    expect(psa.psa_mac_update(operation, null, 0)).toBe(psa.PSA_ERROR_BAD_STATE);
    expect(psa.psa_mac_sign_setup(operation, 1, HMAC)).toBe(OK);
  });

  test('a second psa_crypto_init keeps the keys', () => {
    const key = importKey();
    expect([psa.psa_crypto_init(), read(key)]).toEqual([OK, secret(0)]);
  });

  test('two devices share no keys', () => {
    const keys = [importKey(), importKey({ id: 1 })];
    start();
    expect(keys.map(read)).toEqual([NO_KEY, NO_KEY]);
    expect(device.use(() => keys.map(read))).toEqual([secret(0), secret(1)]);
  });
});
