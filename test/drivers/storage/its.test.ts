import fc from 'fast-check';
import { createDevice, ref, type Device } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { listRecords, readRecord, writeRecord } from '../../../drivers/storage/store';
import { errorOf } from '../../support/fixture';
import { eraseSector, flashHolds, flashImage, protectSector, SECTOR, STORE } from '../../support/flash';
import { dataOf, get, hexOf, set } from './records';

let device: Device;
beforeEach(() => {
  device = createDevice();
});

test.each([0, 1, 3, 4, 17, 8060])('a record of %i bytes survives a reset, and gives no diagnostic', (length) => {
  const data = dataOf('a', length);
  expect(set(2n ** 64n - 1n, data, psa.PSA_STORAGE_FLAG_NO_CONFIDENTIALITY)).toBe(psa.PSA_SUCCESS);
  device.reset();
  const info = psa.psa_storage_info_t();
  expect(psa.psa_its_get_info(2n ** 64n - 1n, info)).toBe(psa.PSA_SUCCESS);
  expect(info).toEqual({ capacity: length, size: length, flags: 2 });
  expect(get(2n ** 64n - 1n)).toBe(hexOf(data));
  expect(device.diagnostics).toEqual([]);
});

test.each([
  [1, 2, psa.PSA_SUCCESS, [2, 3]],
  [2, 4, psa.PSA_SUCCESS, [3, 4]],
  [4, 4, psa.PSA_SUCCESS, []],
  [5, 4, psa.PSA_ERROR_INVALID_ARGUMENT, []],
])('a read at offset %i of up to %i bytes gives what there is', (offset, size, status, bytes) => {
  set(1, Uint8Array.of(1, 2, 3, 4));
  const [out, length] = [new Uint8Array(4), ref(9)];
  expect(psa.psa_its_get(1n, offset, size, out, length)).toBe(status);
  expect([...out.subarray(0, length.value)]).toEqual(bytes);
});

test('a write-once record can be neither replaced nor removed', () => {
  set(1, dataOf('a', 8));
  expect(set(1, dataOf('b', 8), psa.PSA_STORAGE_FLAG_WRITE_ONCE)).toBe(psa.PSA_SUCCESS);
  device.reset();
  expect(set(1, dataOf('c', 8))).toBe(psa.PSA_ERROR_NOT_PERMITTED);
  expect(psa.psa_its_remove(1)).toBe(psa.PSA_ERROR_NOT_PERMITTED);
  expect(get(1)).toBe(hexOf(dataOf('b', 8)));
});

test('rejected calls leave the flash erased', () => {
  expect(set(0, dataOf('a', 4))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
  expect(set(1, dataOf('a', 4), 8)).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
  expect(set(1, dataOf('a', 8061))).toBe(psa.PSA_ERROR_INSUFFICIENT_STORAGE);
  expect(psa.psa_its_remove(1)).toBe(psa.PSA_ERROR_DOES_NOT_EXIST);
  for (const uid of [-1, -1n, 1.5, NaN, 2 ** 53, 2n ** 64n, '1', undefined]) {
    expect(errorOf(() => set(uid as never, dataOf('a', 4))).code).toBe('INVALID_ARGUMENT');
  }
  expect(errorOf(() => psa.psa_its_set(1, 2, [1, 2] as never, 0)).code).toBe('INVALID_ARGUMENT');
  expect(flashImage().every((byte) => byte === 0xff)).toBe(true);
});

test('a pointer that is null, or too short for its length, gives a status', () => {
  set(1, dataOf('a', 4));
  const length = ref(9);
  const statuses = [
    psa.psa_its_set(1, 5, new Uint8Array(4), 0),
    psa.psa_its_set(1, 5, null, 0),
    psa.psa_its_get(1, 0, 0xffffffff, new Uint8Array(8), length),
    psa.psa_its_get(1, 0, 4, null, ref(0)),
    psa.psa_its_get(1, 0, 4, new Uint8Array(4), null),
    psa.psa_its_get_info(1, null),
  ];
  expect(statuses).toEqual(statuses.map(() => psa.PSA_ERROR_INVALID_ARGUMENT));
  expect([length.value, get(1)]).toEqual([0, hexOf(dataOf('a', 4))]);
});

test('one space cannot see the records of another', () => {
  writeRecord('keys', 1n, dataOf('key', 16));
  expect(get(1)).toBe(psa.PSA_ERROR_DOES_NOT_EXIST);
  set(1, dataOf('a', 16));
  psa.psa_its_remove(1);
  expect(readRecord('keys', 1n)).toEqual(dataOf('key', 16));
  expect([listRecords('keys'), listRecords('application')]).toEqual([[1n], []]);
});

test('the store holds 45 records as large as a 4096-bit RSA key, and when full still replaces and removes', () => {
  let count = 0;
  while (set(count + 1, dataOf(count + 1, 2400)) === psa.PSA_SUCCESS) count++;
  expect(count).toBe(45);
  expect(set(7, dataOf('new', 2400))).toBe(psa.PSA_SUCCESS);
  expect(flashHolds(dataOf(7, 16))).toBe(false);
  expect(psa.psa_its_remove(20)).toBe(psa.PSA_SUCCESS);
  expect(set(46, dataOf(46, 2400))).toBe(psa.PSA_SUCCESS);
  for (let uid = 1; uid <= 46; uid++) {
    expect(get(uid)).toBe(uid === 20 ? psa.PSA_ERROR_DOES_NOT_EXIST : hexOf(dataOf(uid === 7 ? 'new' : uid, 2400)));
  }
  const image = flashImage();
  expect(image.fill(0xff, STORE.start, STORE.end).every((byte) => byte === 0xff)).toBe(true);
});

test('three sample runs of 70 calls act as a map does, and leave no old data in the flash', () => {
  const call = fc.tuple(fc.integer({ min: 1, max: 12 }), fc.constantFrom(0, 16, 301, 2400, 5000, 8060));
  for (const calls of fc.sample(fc.array(call, { minLength: 70, maxLength: 70 }), 3)) {
    device = createDevice();
    const model = new Map<number, Uint8Array>();
    for (const [turn, [uid, length]] of calls.entries()) {
      const old = model.get(uid);
      if (length === 0) {
        expect(psa.psa_its_remove(uid)).toBe(model.delete(uid) ? psa.PSA_SUCCESS : psa.PSA_ERROR_DOES_NOT_EXIST);
      } else {
        model.set(uid, dataOf(turn, length));
        expect(set(uid, dataOf(turn, length))).toBe(psa.PSA_SUCCESS);
      }
      if (old) expect(flashHolds(old.subarray(0, 16)) || flashHolds(old.subarray(-16))).toBe(false);
    }
    device.reset();
    for (let uid = 1; uid <= 12; uid++) {
      expect(get(uid)).toBe(model.has(uid) ? hexOf(model.get(uid)!) : psa.PSA_ERROR_DOES_NOT_EXIST);
    }
    expect(device.diagnostics).toEqual([]);
  }
});

test('a second read touches only its own record', () => {
  set(1, dataOf('a', 32));
  get(1);
  const before = device.cycles;
  get(1);
  expect(device.cycles - before).toBeLessThan(32);
});

test('a protected sector stops changes before they begin, but not reads', () => {
  set(1, dataOf('a', 32));
  protectSector(STORE.end - STORE.page);
  expect(set(1, dataOf('b', 32))).toBe(psa.PSA_ERROR_STORAGE_FAILURE);
  expect(device.diagnostics.at(-1)?.message).toMatch(/write-protected/);
  expect(get(1)).toBe(hexOf(dataOf('a', 32)));
});

test('firmware that erases the store finds it empty and usable', () => {
  set(1, dataOf('a', 32));
  get(1);
  for (let address = STORE.start; address < STORE.end; address += SECTOR) eraseSector(address);
  expect(get(1)).toBe(psa.PSA_ERROR_DOES_NOT_EXIST);
  set(2, dataOf('b', 32));
  device.reset();
  expect(get(2)).toBe(hexOf(dataOf('b', 32)));
});
