import { createPublicKey, hkdfSync, verify } from 'node:crypto';
import { createDevice, ref, type Device, type Ref } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { readRecord, writeRecord } from '../../../drivers/storage/store';
import { ELEMENT_LOCATION as LOCATION, exampleElement } from '../../../examples/secure-element';
import { errorOf, fromHex, toHex } from '../../support/fixture';
import { atEveryCut, flashHolds } from '../../support/flash';

const { PSA_KEY_DERIVATION_INPUT_SECRET: SECRET, PSA_KEY_DERIVATION_INPUT_INFO: INFO } = psa;
const { PSA_ERROR_NOT_SUPPORTED: NOT_SUPPORTED, PSA_ERROR_GENERIC_ERROR: GENERIC } = psa;
const HKDF = psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256);
const ECDSA = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);
const P256 = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1);
const [VOLATILE, PERSISTENT] = [LOCATION << 8, (LOCATION << 8) | 1];
const [secret, salt, info] = [Buffer.from('a secret of the element'), Buffer.from('salt'), Buffer.from('info')];
const expected = (length: number) => toHex(new Uint8Array(hkdfSync('sha256', secret, salt, info, length)));

type Driver = psa.psa_drv_se_t;
type Change = (driver: Driver) => unknown;

let device: Device;
let slots: Map<bigint, { type: number; data: Uint8Array }>;
let driver: Driver;
let context: psa.psa_drv_se_context_t;

const management = () => driver.key_management as Required<psa.psa_drv_se_key_management_t>;

/** Lets a method do its work, and then puts `after`, which sees its arguments, in charge of the result. */
function intercept(table: object | null | undefined, name: string, after: (given: Ref<unknown>[]) => unknown) {
  const methods = table as Record<string, (...given: Ref<unknown>[]) => unknown>;
  const real = methods[name]!;
  return jest.spyOn(methods, name).mockImplementation((...given) => (real(...given), after(given)));
}

/** Starts the library with the example's driver, on the element's memory as it is. */
function boot(change?: Change) {
  driver = exampleElement(slots);
  driver.p_init = (given) => ((context = given), 0);
  change?.(driver);
  expect(psa.psa_register_se_driver(LOCATION, driver)).toBe(0);
  return psa.psa_crypto_init();
}

function reboot(change?: Change) {
  device.reset();
  expect(boot(change)).toBe(0);
}

beforeEach(() => {
  device = createDevice({ seed: 1 });
  slots = new Map();
});

const attributesFor = (id: number, overrides = {}) =>
  psa.psa_key_attributes_t({
    id,
    lifetime: id ? PERSISTENT : VOLATILE,
    type: psa.PSA_KEY_TYPE_DERIVE,
    usage:
      psa.PSA_KEY_USAGE_EXPORT | psa.PSA_KEY_USAGE_DERIVE | psa.PSA_KEY_USAGE_SIGN_HASH | psa.PSA_KEY_USAGE_VERIFY_HASH,
    alg: HKDF,
    ...overrides,
  });
const put = (id: number, overrides = {}, key = ref(0)) =>
  psa.psa_import_key(attributesFor(id, overrides), secret, secret.length, key);
const exists = (id: number) => psa.psa_get_key_attributes(id, psa.psa_key_attributes_init()) === 0;

function exported(id: number, call = psa.psa_export_key) {
  const [data, length] = [new Uint8Array(100), ref(0)];
  return call(id, data, 100, length) || toHex(data.subarray(0, length.value));
}

/** The driver's data and the element's memory must both show just these slots. */
function expectTaken(...taken: number[]) {
  expect([...context.persistent_data]).toEqual([0, 1, 2, 3].map((slot) => Number(taken.includes(slot))));
  expect([...slots.keys()].map(Number).sort()).toEqual(taken);
}

function derivation(key: number) {
  const operation = psa.psa_key_derivation_operation_init();
  const status =
    psa.psa_key_derivation_setup(operation, HKDF) ||
    psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_SALT, salt, 4) ||
    psa.psa_key_derivation_input_key(operation, SECRET, key) ||
    psa.psa_key_derivation_input_bytes(operation, INFO, info, 4);
  return { operation, status };
}

describe('registering a driver', () => {
  test.each([
    ['another version', 1, { hal_version: 4 }, NOT_SUPPORTED],
    ['location 0', 0, {}, psa.PSA_ERROR_INVALID_ARGUMENT],
    ['a location of 25 bits', 0x1000000, {}, NOT_SUPPORTED],
    ['too much persistent data', 1, { persistent_data_size: 2049 }, NOT_SUPPORTED],
  ])('%s is rejected', (_, location, overrides, status) => {
    expect(psa.psa_register_se_driver(location, psa.psa_drv_se_t(overrides))).toBe(status);
  });

  test('a location has one driver, which comes before the start', () => {
    boot();
    expect(psa.psa_register_se_driver(LOCATION, driver)).toBe(psa.PSA_ERROR_ALREADY_EXISTS);
    expect(psa.psa_register_se_driver(7, driver)).toBe(psa.PSA_ERROR_BAD_STATE);
  });

  test.each([null, { p_init: 1 }, { key_management: { p_inport() {} } }, { derivation: { context_size: -1 } }])(
    'the malformed driver %p throws',
    (bad) => {
      const register = () => psa.psa_register_se_driver(1, (bad && { hal_version: 5, ...bad }) as Driver);
      expect(errorOf(register)).toMatchObject({ code: 'INVALID_ARGUMENT' });
    },
  );

  test("p_init's changes are kept unless it fails, and the data may grow", () => {
    const counting =
      (status: number, size = 4): Change =>
      (element) => {
        element.persistent_data_size = size;
        element.p_init = (given, data, location) => ((context = given), (data[3]! += location), status);
      };
    boot(counting(0));
    device.reset();
    expect(boot(counting(psa.PSA_ERROR_HARDWARE_FAILURE))).toBe(psa.PSA_ERROR_HARDWARE_FAILURE);
    reboot(counting(0, 6));
    expect([...context.persistent_data]).toEqual([0, 0, 0, 2 * LOCATION, 0, 0]);
  });
});

describe('keys', () => {
  test('a persistent key survives a reset with its bytes out of the flash, and a volatile one is swept', () => {
    boot();
    expect([put(0), put(1), put(0)]).toEqual([0, 0, 0]);
    expectTaken(0, 1, 2);
    reboot();
    expectTaken(1);
    expect([exported(1), flashHolds(secret)]).toEqual([toHex(secret), false]);
    expect(psa.psa_destroy_key(1)).toBe(0);
    reboot();
    expectTaken();
    expect(device.diagnostics).toEqual([]);
  });

  test('a named slot is validated, and read back from the attributes', () => {
    boot();
    const [attributes, slot] = [attributesFor(1), ref(0n)];
    psa.psa_set_key_slot_number(attributes, 3);
    expect(psa.psa_import_key(attributes, secret, secret.length, ref(0))).toBe(0);
    expect(put(2, { slotNumber: 3n })).toBe(psa.PSA_ERROR_ALREADY_EXISTS);
    psa.psa_clear_key_slot_number(attributes);
    expect(psa.psa_get_key_slot_number(attributes, slot)).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    psa.psa_get_key_attributes(1, attributes);
    expect([psa.psa_get_key_slot_number(attributes, slot), slot.value, attributes.bits]).toEqual([0, 3n, 184]);
    expectTaken(3);
  });

  test("a key from the factory is registered, and the driver's error is passed on", () => {
    slots.set(2n, { type: psa.PSA_KEY_TYPE_DERIVE, data: secret });
    boot();
    const register = (id: number, overrides: object) =>
      psa.mbedtls_psa_register_se_key(attributesFor(id, { bits: 184, slotNumber: 2n, ...overrides }));
    expect(register(1, { slotNumber: 1n })).toBe(psa.PSA_ERROR_DOES_NOT_EXIST);
    expect(register(1, { bits: 0 })).toBe(NOT_SUPPORTED);
    for (const bad of [{ slotNumber: null }, { lifetime: 1 }, { lifetime: VOLATILE, id: 0 }]) {
      expect(register(1, bad)).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    }
    expect(register(1, {})).toBe(0);
    reboot();
    expect(exported(1)).toBe(toHex(secret));
  });

  test('a generated key makes signatures that Node accepts', () => {
    boot();
    expect(psa.psa_generate_key(attributesFor(1, { type: P256, bits: 256, alg: ECDSA }), ref(0))).toBe(0);
    const signature = new Uint8Array(64);
    expect(psa.psa_sign_message(1, ECDSA, info, 4, signature, 64, ref(0))).toBe(0);
    const der = fromHex(
      `3059301306072a8648ce3d020106082a8648ce3d030107034200${exported(1, psa.psa_export_public_key)}`,
    );
    const key = createPublicKey({ key: Buffer.from(der), format: 'der', type: 'spki' });
    expect(verify('sha256', info, { key, dsaEncoding: 'ieee-p1363' }, signature)).toBe(true);
    expect(psa.psa_verify_message(1, ECDSA, info, 4, signature, 64)).toBe(0);
    expect(psa.psa_verify_message(1, ECDSA, salt, 4, signature, 64)).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
    expect(device.diagnostics).toEqual([]);
  });

  test('policy is enforced before the driver is asked', () => {
    boot();
    put(1, { usage: 0 });
    expect([exported(1), derivation(1).status]).toEqual([psa.PSA_ERROR_NOT_PERMITTED, psa.PSA_ERROR_NOT_PERMITTED]);
  });

  test('a missing method is not supported', () => {
    boot();
    put(1);
    psa.psa_generate_key(attributesFor(2, { type: P256, bits: 256, alg: ECDSA }), ref(0));
    reboot((element) => Object.assign(element, { key_management: null, asymmetric: null, derivation: null }));
    const statuses = [
      put(3),
      psa.psa_generate_key(attributesFor(3, { bits: 8 }), ref(0)),
      psa.mbedtls_psa_register_se_key(attributesFor(3, { bits: 8, slotNumber: 3n })),
      exported(1),
      exported(2, psa.psa_export_public_key),
      psa.psa_sign_message(2, ECDSA, info, 4, new Uint8Array(64), 64, ref(0)),
      psa.psa_verify_message(2, ECDSA, info, 4, new Uint8Array(64), 64),
      derivation(1).status,
      psa.psa_destroy_key(1),
    ];
    expect(statuses).toEqual(statuses.map(() => NOT_SUPPORTED));
  });
});

describe('derivation', () => {
  beforeEach(() => {
    boot();
    put(1);
  });

  test('the element gives one output, from inputs before and after its secret', () => {
    const [{ operation }, output] = [derivation(1), new Uint8Array(40)];
    expect(psa.psa_key_derivation_output_bytes(operation, output, 40)).toBe(0);
    expect(toHex(output)).toBe(expected(40));
    expect(psa.psa_key_derivation_output_bytes(operation, output, 1)).toBe(psa.PSA_ERROR_INSUFFICIENT_DATA);
  });

  test.each([
    ['in the element never comes out', PERSISTENT, [[psa.PSA_KEY_CREATION_DERIVE], 0]],
    ['for the key store is exported', 1, [[], 1]],
  ])('a key derived %s', (_, lifetime, calls) => {
    const allocate = intercept(management(), 'p_allocate', () => 0);
    const read = intercept(driver.derivation, 'p_export', () => 0);
    const attributes = attributesFor(2, { lifetime, type: psa.PSA_KEY_TYPE_AES, bits: 128 });
    expect(psa.psa_key_derivation_output_key(attributes, derivation(1).operation, ref(0))).toBe(0);
    expect([allocate.mock.calls.map((call) => call[3]), read.mock.calls.length]).toEqual(calls);
    expect(exported(2)).toBe(expected(16));
  });

  test('a key from a local derivation is imported into the element', () => {
    put(2, { lifetime: 1 });
    expect(psa.psa_key_derivation_output_key(attributesFor(3, { bits: 64 }), derivation(2).operation, ref(0))).toBe(0);
    expect(toHex(slots.get(1n)!.data)).toBe(expected(8));
  });

  test("an agreement passes the peer's key as collateral, and the context is wiped afterwards", () => {
    const alg = psa.PSA_ALG_KEY_AGREEMENT(psa.PSA_ALG_ECDH, HKDF);
    psa.psa_generate_key(attributesFor(2, { type: P256, bits: 256, alg }), ref(0));
    const [p_setup, p_collateral] = [jest.fn((_: unknown, state: Uint8Array) => (state.fill(1), 0)), jest.fn(() => 0)];
    driver.derivation = { context_size: 2, p_setup, p_collateral };
    const operation = psa.psa_key_derivation_operation_init();
    psa.psa_key_derivation_setup(operation, alg);
    expect(psa.psa_key_derivation_key_agreement(operation, SECRET, 2, Uint8Array.of(4, 5), 2)).toBe(0);
    expect(p_collateral.mock.calls).toEqual([[Uint8Array.of(1, 1), SECRET, Uint8Array.of(4, 5), 2]]);
    psa.psa_key_derivation_abort(operation);
    expect(p_setup.mock.calls).toEqual([[context, new Uint8Array(2), alg, 1n]]);
  });
});

describe('a faulty driver', () => {
  const boom = new Error('boom');
  const throwing = () => {
    throw boom;
  };

  test.each<[string, string, (given: Ref<unknown>[]) => unknown, unknown]>([
    ['p_allocate', 'throws', throwing, boom],
    ['p_allocate', 'fails', () => psa.PSA_ERROR_HARDWARE_FAILURE, psa.PSA_ERROR_HARDWARE_FAILURE],
    ['p_allocate', 'gives no slot', (given) => ((given[4]!.value = -1), 0), GENERIC],
    ['p_import', 'throws', throwing, boom],
    ['p_import', 'returns nothing', () => undefined, GENERIC],
    ['p_import', 'gives no size', (given) => ((given[5]!.value = NaN), 0), GENERIC],
    ['p_import', 'gives another size', (given) => ((given[5]!.value = 8), 0), psa.PSA_ERROR_INVALID_ARGUMENT],
  ])('whose %s %s leaves no trace', (name, _, after, outcome) => {
    boot();
    put(1);
    const spy = intercept(management(), name, after);
    if (outcome === boom) expect(() => put(2, { bits: 184 })).toThrow(boom);
    else expect(put(2, { bits: 184 })).toBe(outcome);
    spy.mockRestore();
    expectTaken(0);
    reboot();
    expectTaken(0);
    expect([exists(1), exists(2), put(2)]).toEqual([true, false, 0]);
  });

  test("that rejects to fill a slot does not lose the slot's key", () => {
    boot();
    put(1);
    Object.assign(management(), {
      p_validate_slot_number: () => 0,
      p_import: () => psa.PSA_ERROR_ALREADY_EXISTS,
    });
    expect([put(2, { slotNumber: 0n }), exported(1)]).toEqual([psa.PSA_ERROR_ALREADY_EXISTS, toHex(secret)]);
  });

  test('cannot destroy a key of its own element in the middle of a change', () => {
    boot();
    put(1);
    management().p_import = () => psa.psa_destroy_key(1);
    expect([put(2), exported(1)]).toEqual([psa.PSA_ERROR_BAD_STATE, toHex(secret)]);
    expectTaken(0);
  });

  test('whose p_destroy throws still loses the key, and is asked again at the next start', () => {
    boot();
    put(1);
    management().p_destroy = throwing;
    expect(() => psa.psa_destroy_key(1)).toThrow(boom);
    expect([exists(1), put(1)]).toEqual([false, 0]);
    reboot();
    expectTaken(1);
  });

  test.each([101, 0, 1.5, undefined])('that exports a length of %p gives an error and no bytes', (length) => {
    boot();
    put(1);
    intercept(management(), 'p_export', (given) => ((given[4]!.value = length), 0));
    const data = new Uint8Array(100);
    expect([psa.psa_export_key(1, data, 100, ref(0)), data.some(Boolean)]).toEqual([GENERIC, false]);
  });
});

describe('the record in flash', () => {
  test('keeps the form that earlier releases wrote', () => {
    boot();
    put(1);
    put(0);
    const header = `01 00 0400 01000000 ${'00'.repeat(16)}`;
    expect(readRecord('elements', BigInt(LOCATION))).toEqual(fromHex(`${header} 0100000000000000 01010000`));
  });

  test("fails only the element's keys if it cannot be read", () => {
    boot();
    put(1);
    writeRecord('elements', BigInt(LOCATION), Uint8Array.of(9));
    reboot();
    expect([exported(1), put(2)]).toEqual([psa.PSA_ERROR_DATA_INVALID, psa.PSA_ERROR_DATA_INVALID]);
    expect(put(2, { lifetime: 1 })).toBe(0);
  });

  const factory = { type: psa.PSA_KEY_TYPE_DERIVE, data: secret };
  test.each([
    ['importing a key', 2, 1, true, () => put(2)],
    ['importing a volatile key', 2, 1, false, () => put(0)],
    ['destroying a key', 1, 0, false, () => psa.psa_destroy_key(1)],
    [
      'registering a key',
      2,
      3,
      true,
      () => psa.mbedtls_psa_register_se_key(attributesFor(2, { bits: 184, slotNumber: 3n })),
    ],
  ])('agrees with the keys and the element after a power cut at any step of %s', (_, id, slot, atLast, action) => {
    slots.set(3n, factory);
    boot();
    put(1);
    const before = new Map(slots);
    const act = () => {
      slots = new Map(before);
      boot();
      action();
    };
    const check = (finished: boolean) => {
      expect(boot()).toBe(0);
      const there = exists(id);
      if (finished) expect(there).toBe(atLast);
      if (there) expect(exported(id)).toBe(toHex(secret));
      if (id !== 1) expect(exported(1)).toBe(toHex(secret));
      expect([context.persistent_data[slot], slots.has(BigInt(slot))]).toEqual([Number(there), there || slot === 3]);
    };
    expect(atEveryCut(act, check, ['not begun', 'scattered bits'])).toBeGreaterThan(4);
  });
});
