import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { HSMLPF3_provisionHUK } from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import { errorOf, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { boot, importKey, OK, read, restart, secret, start, tryImport } from '../keys/fixture';

const { PSA_ERROR_STORAGE_FAILURE: FAILURE, PSA_ERROR_INVALID_HANDLE: NO_KEY } = psa;

function get(uid: number) {
  const [data, length] = [new Uint8Array(4000), sdk.ref(0)];
  return psa.psa_its_get(uid, 0, data.length, data, length) || data.slice(0, length.value);
}

/** Jest is slow to compare long arrays. */
const show = (value: Uint8Array | number) => (typeof value === 'number' ? value : toHex(value));

test.each([
  ['an import', () => tryImport({ id: 3 }), 3, NO_KEY, secret(3)],
  ['a destruction', () => psa.psa_destroy_key(2), 2, secret(2), NO_KEY],
])('whichever flash command fails in %s, the status is true and no other key is lost', (_, act, id, before, after) => {
  const statuses = new Set<number>();
  for (let skip = 0; ; skip++) {
    const device = start();
    importKey({ id: 1 });
    importKey({ id: 2 });
    const fault = device.inject({ kind: 'flashError', skip });
    const status = act();
    if (fault.armed) break;
    statuses.add(status);
    const expected = [secret(1), status === OK ? after : before];
    expect([read(1), read(id)]).toEqual(expected);
    restart(device);
    expect([read(1), read(id)]).toEqual(expected);
    if (status !== OK) expect([act(), read(id)]).toEqual([OK, after]);
  }
  expect([OK, FAILURE]).toEqual(expect.arrayContaining([...statuses]));
  expect(statuses).toContain(id === 3 ? FAILURE : OK);
});

test('a stuck flash deadlocks a change, and a reset finds the keys intact', () => {
  const device = start();
  importKey({ id: 1 });
  device.inject({ kind: 'stuckEngine', engine: 'FLASH', skip: 2 });
  expect(errorOf(() => tryImport({ id: 2 })).message).toMatch(/FLASH has been stuck .*program.* Reset the device/);
  restart(device);
  expect([read(1), read(2), tryImport({ id: 2 })]).toEqual([secret(1), NO_KEY, OK]);
});

test('through a sample of 60 flash errors and power cuts, each record has its old value or its new', () => {
  const fault = fc.oneof(
    fc.record({
      kind: fc.constant('flashError' as const),
      skip: fc.nat(200),
      times: fc.constantFrom(1, 1, 2, Infinity),
    }),
    fc.record({ kind: fc.constant('flashError' as const), skip: fc.nat(4), times: fc.constantFrom(1, 2, Infinity) }),
    fc.constant({ kind: 'flashError', operation: 'erase' } as const),
    fc.record({ kind: fc.constant('powerCut' as const), after: fc.record({ us: fc.nat(30_000) }) }),
  );
  const step = fc.record({ fault, uid: fc.integer({ min: 1, max: 3 }), length: fc.constantFrom(0, 20, 3000, 3000) });
  const [steps] = fc.sample(fc.array(step, { minLength: 60, maxLength: 60 }), 1);
  const device = start();
  importKey({ id: 1 });
  const stored = new Map<number, Uint8Array | number>();
  for (const [index, { fault: chosen, uid, length }] of steps!.entries()) {
    const old = stored.get(uid) ?? psa.PSA_ERROR_DOES_NOT_EXIST;
    const wanted = length === 0 ? psa.PSA_ERROR_DOES_NOT_EXIST : secret(index, length);
    const injected = device.inject(chosen);
    let status = null;
    try {
      status = typeof wanted === 'number' ? psa.psa_its_remove(uid) : psa.psa_its_set(uid, length, wanted, 0);
      injected.clear();
    } catch (error) {
      expect(error).toMatchObject({ code: 'POWER_CUT' });
      boot();
    }
    const unsure = status === null || injected.strikes > 1;
    stored.set(uid, get(uid));
    expect((status === OK ? [wanted] : unsure ? [old, wanted] : [old]).map(show)).toContain(show(stored.get(uid)!));
  }
  restart(device);
  for (const [uid, value] of stored) expect(show(get(uid))).toBe(show(value));
  expect(read(1)).toEqual(secret(1));
});

if (ON_CC27XX) {
  test('a bus error at any token of a key in the asset store leaves no asset behind', () => {
    const device = start();
    expect(HSMLPF3_provisionHUK()).toBe(0);
    const lifetime = psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(1, psa.PSA_KEY_LOCATION_HSM_ASSET_STORE);
    const alg = psa.PSA_ALG_HMAC(psa.PSA_ALG_SHA_256);
    const wanted = { id: 1, lifetime, type: psa.PSA_KEY_TYPE_HMAC, usage: psa.PSA_KEY_USAGE_SIGN_MESSAGE, alg };
    const sign = () => psa.psa_mac_compute(1, alg, secret(0), 32, new Uint8Array(32), 32, sdk.ref(0));
    // More often than the store has room for assets.
    for (const act of [() => tryImport(wanted), sign]) {
      for (let round = 0; round < 80; round++) {
        device.inject({ kind: 'dmaBusError', skip: round % 2 });
        expect(act()).toBe(psa.PSA_ERROR_HARDWARE_FAILURE);
      }
      expect(act()).toBe(OK);
    }
  });
}
