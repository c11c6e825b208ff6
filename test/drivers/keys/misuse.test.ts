import {
  Board_init,
  ClockP_create,
  ClockP_Params,
  createDevice,
  HwiP_create,
  HwiP_post,
  ref,
  type Device,
} from 'simplelink-ts';
import { INT_AUX_SWEV0 } from 'simplelink-ts/driverlib';
import * as psa from 'simplelink-ts/psa';
import { errorOf } from '../../support/fixture';
import { flashImage } from '../../support/flash';
import {
  attributes,
  beginMac,
  COPY,
  EXPORT,
  HMAC,
  importKey,
  OK,
  read,
  secret,
  SIGNER,
  start,
  tryImport,
} from './fixture';

let device: Device;
beforeEach(() => {
  device = start({ volatileSlots: 1 });
  importKey({ id: 1, usage: EXPORT | COPY });
});

describe("JavaScript's mistakes", () => {
  const WRONG = {
    attributes: [
      null,
      undefined,
      1,
      {},
      ref(attributes()),
      { ...attributes(), bits: NaN },
      { ...attributes(), type: '1' },
    ],
    id: [null, undefined, '1', NaN, 1.5, 2 ** 32, 1n, ref(1), { key_id: 1 }, { key_id: 1, owner: undefined }],
    buffer: [null, undefined, 'x'.repeat(32), [...secret(1)], new Uint8Array(31), new Uint32Array(32)],
    length: [null, undefined, '32', NaN, -1, 1.5, 33],
    number: [null, undefined, '1', NaN, 1.5, 2 ** 32],
    policy: [null, undefined, 1, {}, { usage: 1, alg: NaN }],
    pointer: [null, undefined, 0, {}],
  };
  const RIGHT = {
    attributes: () => attributes({ id: 2, bits: 256 }),
    id: () => 1,
    buffer: () => secret(2),
    length: () => 32,
    number: () => 1,
    policy: () => psa.psa_key_policy_t(),
    pointer: () => ref(0),
  };

  test.each(
    Object.entries({
      psa_import_key: 'attributes buffer length pointer',
      psa_generate_key: 'attributes pointer',
      psa_copy_key: 'id attributes pointer',
      psa_get_key_attributes: 'id attributes',
      psa_export_key: 'id buffer length pointer',
      psa_export_public_key: 'id buffer length pointer',
      psa_destroy_key: 'id',
      psa_purge_key: 'id',
      psa_close_key: 'id',
      psa_open_key: 'id pointer',
      psa_allocate_key: 'pointer',
      psa_create_key: 'number id pointer',
      psa_set_key_policy: 'id policy',
      psa_set_key_id: 'attributes id',
      psa_set_key_lifetime: 'attributes number',
      psa_set_key_usage_flags: 'attributes number',
      psa_set_key_algorithm: 'attributes number',
      psa_set_key_type: 'attributes number',
      psa_set_key_bits: 'attributes number',
      psa_set_key_domain_parameters: 'attributes number buffer length',
      mbedtls_set_key_owner_id: 'attributes number',
      psa_get_key_bits: 'attributes',
    }),
  )('%s names itself in an error for each bad argument, and changes nothing', (fn, parameters) => {
    const kinds = parameters.split(' ') as (keyof typeof RIGHT)[];
    const call = (psa as unknown as Record<string, (...values: unknown[]) => unknown>)[fn]!;
    const image = flashImage();
    kinds.forEach((kind, position) => {
      for (const wrong of WRONG[kind]) {
        const values = kinds.map((each, index) => (index === position ? wrong : RIGHT[each]()));
        expect(errorOf(() => call(...values)).message).toContain(fn);
        if (kinds[0] === 'attributes' && position > 0) expect(values[0]).toEqual(RIGHT.attributes());
      }
    });
    expect(Buffer.compare(flashImage(), image)).toBe(0);
    expect([read(1), tryImport()]).toEqual([secret(1), OK]);
  });

  test('an initialiser that was not copied gets the fix', () => {
    expect(errorOf(() => psa.psa_set_key_bits(psa.PSA_KEY_ATTRIBUTES_INIT, 8)).message).toContain(
      '{ ...PSA_KEY_ATTRIBUTES_INIT }',
    );
    expect(errorOf(() => psa.psa_mac_sign_setup(psa.PSA_MAC_OPERATION_INIT, 1, HMAC)).message).toContain(
      '{ ...PSA_MAC_OPERATION_INIT }',
    );
  });

  test('a copy of an active operation is rejected, and the original goes on', () => {
    const operation = beginMac(importKey(SIGNER));
    expect(errorOf(() => psa.psa_mac_update({ ...operation }, null, 0)).code).toBe('INVALID_ARGUMENT');
    expect(psa.psa_mac_update(operation, null, 0)).toBe(OK);
  });

  test.each([
    { flashKB: 5 },
    { volatileSlots: -1 },
    { slots: 1 },
    { preProvisionedKeys: 1 },
    { preProvisionedKeys: [{}] },
  ])('a board with %j is rejected, and can be fixed', (config) => {
    createDevice();
    Board_init({ KeyStore_config: config as never });
    expect(errorOf(psa.psa_crypto_init).code).toBe('INVALID_ARGUMENT');
    Board_init({ KeyStore_config: {} });
    expect([psa.psa_crypto_init(), tryImport()]).toEqual([OK, OK]);
  });

  test('a loop that retries a failing call moves time', () => {
    const before = device.cycles;
    read(0);
    expect(device.cycles).toBeGreaterThan(before);
  });
});

describe('interrupts', () => {
  /** Runs `handler` as a clock's function soon, which is during the next call that waits. */
  const soon = (handler: () => void) => ClockP_create(handler, 2, ClockP_Params({ startFlag: true }));
  const generate = (id: number) => psa.psa_generate_key(attributes({ id, bits: 256 }), ref(0));

  test('a handler may manage keys while no other call is under way', () => {
    let results: unknown[] = [];
    HwiP_create(
      INT_AUX_SWEV0,
      () => (results = [read(1), tryImport({ id: 2 }), generate(3), psa.psa_destroy_key(1)]),
      null,
    );
    HwiP_post(INT_AUX_SWEV0);
    device.runFor({ us: 10 });
    expect(results).toEqual([secret(1), OK, OK, OK]);
    expect([read(1), read(2)]).toEqual([psa.PSA_ERROR_INVALID_HANDLE, secret(2)]);
  });

  test.each([
    ['psa_generate_key', () => generate(2)],
    ['psa_import_key', () => tryImport({ id: 2 })],
  ])('a handler that interrupts %s is rejected, and does not disturb it', (fn, call) => {
    let statuses: number[] = [];
    soon(() => (statuses = [psa.psa_destroy_key(1), tryImport({ id: 2 }, secret(9))]));
    expect(call()).toBe(OK);
    expect(statuses).toEqual([psa.PSA_ERROR_BAD_STATE, psa.PSA_ERROR_BAD_STATE]);
    expect(device.diagnostics[0]?.message).toContain(`interrupted ${fn}`);
    expect(read(1)).toEqual(secret(1));
    expect(read(2)).toHaveLength(32);
    expect(read(2)).not.toEqual(secret(9));
  });

  test.each([
    ['a generation', () => generate(2)],
    ['an import', () => tryImport({ id: 2 })],
    ['a destroy', () => psa.psa_destroy_key(1)],
  ])("a handler's exception during %s leaves every key whole or absent, and the store usable", (_, call) => {
    soon(() => {
      throw new Error('from the handler');
    });
    expect(call).toThrow('from the handler');
    for (const found of [read(1), read(2)]) {
      if (found !== psa.PSA_ERROR_INVALID_HANDLE) expect(found).toHaveLength(32);
    }
    expect([generate(3), psa.psa_destroy_key(3)]).toEqual([OK, OK]);
  });
});
