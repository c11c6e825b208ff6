import { ref, type Device } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { readRecord, writeRecord } from '../../../drivers/storage/store';
import { fromHex, toHex } from '../../support/fixture';
import { flashHolds, flashImage, overwriteFlash } from '../../support/flash';
import {
  attributes,
  attributesOf,
  beginMac,
  cachedIds,
  COPY,
  EXPORT,
  importKey,
  inRam,
  OK,
  read,
  restart,
  secret,
  SIGNER,
  start,
  tryImport,
  upTo,
} from './fixture';

const { PSA_ERROR_INSUFFICIENT_MEMORY: NO_SLOT, PSA_ERROR_INSUFFICIENT_STORAGE: NO_ROOM } = psa;
const CACHE = EXPORT | psa.PSA_KEY_USAGE_CACHE;
/** The record of the default owner's key 1. */
const UID = 0xffffffff_00000001n;

let device: Device;
beforeEach(() => {
  device = start();
});

describe('volatile slots', () => {
  test('every way of making a key needs one, and destroying a key frees one', () => {
    device = start({ volatileSlots: 2 });
    const keys = [importKey({ usage: COPY | EXPORT }), importKey({ owner: 7 })];
    expect(tryImport()).toBe(NO_SLOT);
    expect(psa.psa_generate_key(attributes({ bits: 8 }), ref(0))).toBe(NO_SLOT);
    expect(psa.psa_copy_key(keys[0]!, attributes(), ref(0))).toBe(NO_SLOT);
    expect(device.diagnostics[0]?.message).toContain('all 2 volatile slots');
    expect(keys.map(read)).toEqual([secret(0), secret(0)]);
    expect([psa.psa_destroy_key(keys[1]!), tryImport()]).toEqual([OK, OK]);
  });

  test('a failed import takes none', () => {
    start({ volatileSlots: 1 });
    expect([tryImport({ bits: 8 }), tryImport()]).toEqual([psa.PSA_ERROR_INVALID_ARGUMENT, OK]);
  });

  test('persistent keys need none', () => {
    start({ volatileSlots: 0 });
    expect(
      upTo(5)
        .map((id) => importKey({ id }))
        .map(read),
    ).toEqual(upTo(5).map((id) => secret(id)));
  });
});

describe('the cache', () => {
  test('it holds the three keys used last', () => {
    for (const id of upTo(4)) importKey({ id });
    expect(cachedIds()).toEqual([2, 3, 4]);
    expect([read(2), read(1)]).toEqual([secret(2), secret(1)]);
    expect(cachedIds()).toEqual([1, 2, 4]);
  });

  test('only a key that is not in it costs a read of the flash', () => {
    for (const id of upTo(4)) importKey({ id });
    const cost = (id: number) => {
      const before = device.cycles;
      read(id);
      return device.cycles - before;
    };
    expect(cost(4)).toBe(0);
    expect(cost(1)).toBeGreaterThan(0);
    expect(cost(1)).toBe(0);
  });

  test('keys that ask to be cached stay while others come and go', () => {
    for (const id of upTo(6)) importKey({ id, usage: id <= 2 ? CACHE : EXPORT });
    expect(cachedIds()).toEqual([1, 2, 6]);
  });

  test('when three ask to be cached, others still work, and a fourth takes the place of the oldest', () => {
    for (const id of upTo(4)) importKey({ id, usage: id <= 3 ? CACHE : EXPORT });
    expect([read(4), cachedIds()]).toEqual([secret(4), [1, 2, 3]]);
    importKey({ id: 5, usage: CACHE });
    expect(cachedIds()).toEqual([2, 3, 5]);
  });

  test('a key that leaves it is wiped from RAM', () => {
    const bytes = inRam(importKey({ id: 1 }));
    for (const id of [2, 3, 4]) importKey({ id });
    expect(bytes).toEqual(new Uint8Array(32));
  });

  test('keys in use stay until their operations end', () => {
    const operations = upTo(5).map((id) => beginMac(importKey({ ...SIGNER, id })));
    expect(cachedIds()).toEqual(upTo(5));
    for (const operation of operations)
      expect(psa.psa_mac_sign_finish(operation, new Uint8Array(32), 32, ref(0))).toBe(OK);
    expect(cachedIds()).toEqual([3, 4, 5]);
  });
});

describe('the flash', () => {
  test.each([
    [4, 10],
    [8, 23],
    [16, 35],
    [undefined, 23],
  ] as const)('%s kB holds %d keys, whoever owns them', (flashKB, count) => {
    device = start({ flashKB });
    const keys = upTo(count).map((id) => importKey({ id, owner: id % 3 }));
    expect(tryImport({ id: 99 })).toBe(NO_ROOM);
    restart(device, { flashKB });
    expect([tryImport({ id: 99 }), tryImport()]).toEqual([NO_ROOM, OK]);
    expect(keys.map(read)).toEqual(upTo(count).map((id) => secret(id)));
    expect([psa.psa_destroy_key(keys[3]!), tryImport({ id: 99 }), tryImport({ id: 98 })]).toEqual([OK, OK, NO_ROOM]);
  });

  test('the limit is for keys of any type, up to the largest RSA pair', () => {
    start({ flashKB: 16 });
    const length = psa.PSA_EXPORT_KEY_OUTPUT_SIZE(psa.PSA_KEY_TYPE_RSA_KEY_PAIR, 4096);
    for (const id of upTo(35)) importKey({ id }, secret(id, length));
    for (const id of upTo(35)) expect(toHex(read(id) as Uint8Array)).toBe(toHex(secret(id, length)));
  });

  test('a key too large for a record is rejected, and leaves its id free', () => {
    expect([tryImport({ id: 1 }, secret(1, 8191)), tryImport({ id: 1 })]).toEqual([NO_ROOM, OK]);
  });

  test("the application's own records are apart from the keys", () => {
    importKey({ id: 1 });
    expect(psa.psa_its_remove(UID)).toBe(psa.PSA_ERROR_DOES_NOT_EXIST);
    expect(psa.psa_its_set(UID, 32, secret(2), 0)).toBe(OK);
    restart(device);
    expect(read(1)).toEqual(secret(1));
  });

  test("a key's record keeps its layout", () => {
    importKey({ id: 1, type: psa.PSA_KEY_TYPE_AES, usage: 0x301, alg: psa.PSA_ALG_CTR });
    expect(readRecord('keys', UID)).toEqual(
      fromHex(`0100 0024 00010000 01000000 01030000 0010c004 ${toHex(secret(1))}`),
    );
  });
});

describe('damage', () => {
  // The 20 bytes before the key are its attributes.
  test.each([-20, -8, 0, 31])('a bit flipped at byte %d spoils that key alone, which can be replaced', (offset) => {
    for (const id of upTo(3)) importKey({ id });
    const image = flashImage();
    const address = Buffer.from(image).indexOf(secret(2)) + offset;
    overwriteFlash(address, [image[address]! ^ 2]);
    restart(device);
    expect(upTo(3).map(read)).toEqual([secret(1), psa.PSA_ERROR_DATA_CORRUPT, secret(3)]);
    expect(psa.psa_get_key_attributes(2, psa.psa_key_attributes_init())).toBe(psa.PSA_ERROR_DATA_CORRUPT);
    expect([tryImport({ id: 2 }), psa.psa_destroy_key(2)]).toEqual([psa.PSA_ERROR_ALREADY_EXISTS, OK]);
    expect(flashHolds(secret(2).subarray(8, 16))).toBe(false);
    expect(read(importKey({ id: 2 }, secret(9)))).toEqual(secret(9));
  });

  test.each([
    ['of a later version', `0200 0110 08000000 01000000 01000000 00000000 2a`],
    ['with no key in it', `0100 0110 08000000 01000000 01000000 00000000`],
    ['of one byte', '01'],
  ])('a record %s is no key, and can be destroyed', (_, record) => {
    writeRecord('keys', UID, fromHex(record));
    expect([read(1), psa.psa_destroy_key(1), tryImport({ id: 1 })]).toEqual([psa.PSA_ERROR_DATA_INVALID, OK, OK]);
    expect(attributesOf(1).bits).toBe(256);
  });

  test('no diagnostic holds key material', () => {
    importKey({ id: 1, usage: 0 });
    expect([read(1), tryImport({ id: 1 }), tryImport({ bits: 8 }, secret(1))]).not.toContain(OK);
    expect(device.diagnostics).toHaveLength(3);
    const text = JSON.stringify(device.diagnostics);
    for (const form of [toHex(secret(1, 4)), secret(1, 4).join()]) expect(text).not.toContain(form);
  });
});
