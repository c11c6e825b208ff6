import type { Device } from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { toHex } from '../../../../support/fixture';
import { cryptoDevice, cyclePower, DONE, ENCRYPT, get, IV, KEY, loadKey, nodeEncrypt, pattern } from './fixture';
import { put, setContext, transfer } from './fixture';

const {
  CRYPTO_KEYSIZE_SIZE_128_BIT: SHORT,
  CRYPTO_KEYSIZE_SIZE_192_BIT: MEDIUM,
  CRYPTO_KEYSIZE_SIZE_256_BIT: LONG,
} = dl;

let device: Device;
beforeEach(() => (device = cryptoDevice()));

const written = () => get(dl.CRYPTO_O_KEYWRITTENAREA);
const keyStoreError = (reason: RegExp) => [{ code: 'KEY_STORE_ERROR', message: expect.stringMatching(reason) }];

function store(areas: number, keys: Uint8Array) {
  dl.AESSelectAlgorithm(dl.AES_ALGSEL_KEY_STORE);
  put(dl.CRYPTO_O_KEYWRITEAREA, areas);
  dl.AESStartDMAOperation(keys, keys.length, null, 0);
  return dl.AESWaitForIRQFlags(DONE | dl.AES_KEY_ST_WR_ERR);
}

function fetch(area: number) {
  put(dl.CRYPTO_O_KEYREADAREA, area);
  device.runFor({ us: 1 });
  return dl.AESIntStatusRaw();
}

function encryptBlock() {
  dl.AESSelectAlgorithm(dl.AES_ALGSEL_AES);
  setContext(ENCRYPT, 16);
  return transfer(IV);
}

test.each([
  [SHORT, 16, 16],
  [MEDIUM, 24, 32],
  [LONG, 32, 32],
])('one transfer fills the whole store with keys of size code %i', (size, length, stride) => {
  const keys = pattern(128);
  put(dl.CRYPTO_O_KEYSIZE, size);
  expect(store(0xff, keys)).toBe(DONE);
  for (let at = 0; at < 128; at += stride) {
    expect(fetch(at / 16) & dl.AES_KEY_ST_RD_ERR).toBe(0);
    expect((dl.AESGetCtrl() & dl.CRYPTO_AESCTL_KEY_SIZE_M) >> dl.CRYPTO_AESCTL_KEY_SIZE_S).toBe(size);
    expect(encryptBlock()).toEqual(nodeEncrypt('ecb', keys.subarray(at, at + length), null, IV));
  }
  expect(device.diagnostics).toEqual([]);
});

test('selecting the first area of a long key writes both', () => {
  put(dl.CRYPTO_O_KEYSIZE, LONG);
  store(0b0100, pattern(32));
  expect(written()).toBe(0b1100);
});

test('KEYWRITTENAREA clears the areas that are written with 1', () => {
  store(0b0111, pattern(48));
  put(dl.CRYPTO_O_KEYWRITTENAREA, 0b1010);
  expect(written()).toBe(0b0101);
});

test.each([
  ['no area', SHORT, 0, 16, /selects no area/],
  ['areas with a gap', SHORT, 0b101, 32, /not next to each other/],
  ['too few bytes', SHORT, 0b11, 16, /16 bytes were sent for areas that hold 32/],
  ['too many bytes', SHORT, 0b1, 32, /32 bytes were sent for areas that hold 16/],
  ['a 192-bit key without padding', MEDIUM, 0b1, 24, /padded to 32/],
  ['a long key at an odd area', LONG, 0b110, 32, /cannot start at area 1/],
  ['the reserved size', 0, 0b1, 16, /reserved/],
])('a write of %s stores nothing and sets the error flag', (_, size, areas, length, reason) => {
  put(dl.CRYPTO_O_KEYSIZE, size);
  expect(store(areas, pattern(length))).toBe(DONE | dl.AES_KEY_ST_WR_ERR);
  expect(written()).toBe(0);
  expect(device.diagnostics).toMatchObject(keyStoreError(reason));
});

test('a write over a valid key fails and keeps that key, and the report holds neither', () => {
  store(0b1, KEY);
  expect(store(0b1, pattern(16, 9))).toBe(DONE | dl.AES_KEY_ST_WR_ERR);
  fetch(0);
  expect(encryptBlock()).toEqual(nodeEncrypt('ecb', KEY, null, IV));
  expect(device.diagnostics).toMatchObject(keyStoreError(/area 0 still holds a key/));
  expect(device.diagnostics[0]!.message).not.toContain(toHex(KEY).slice(0, 8));
});

test.each([
  ['invalidating it', () => dl.AESInvalidateKey(6), /invalidated/],
  ['a write to KEYSIZE, even of the same size', () => put(dl.CRYPTO_O_KEYSIZE, SHORT), /KEYSIZE was written/],
  ['the soft reset', dl.AESReset, /soft reset/],
  ['the reset of the DMA', dl.AESDMAReset, /soft reset/],
  ['a loss of power', cyclePower, /lost power, as in standby/],
])('a key is lost by %s, and reading it says so', (_, lose, reason) => {
  loadKey();
  lose();
  expect([written(), fetch(6)]).toEqual([0, dl.AES_KEY_ST_RD_ERR]);
  const erased = lose === cyclePower ? [{ code: 'STATE_ERASED' }] : [];
  expect(device.diagnostics).toMatchObject([...keyStoreError(reason), ...erased]);
});

test.each([
  [0, /none was written/],
  [7, /second half of a long key. Read area 6/],
  [9, /no area 9/],
])('a failed read of area %i leaves the engine with no key', (area, reason) => {
  loadKey(pattern(32));
  expect(fetch(area)).toBe(dl.AES_KEY_ST_RD_ERR);
  expect(dl.AESGetCtrl() & dl.CRYPTO_AESCTL_KEY_SIZE_M).toBe(0);
  expect(device.diagnostics).toMatchObject(keyStoreError(reason));
});

test('a read is busy for a while, and a read of NO_RAM does nothing', () => {
  loadKey();
  put(dl.CRYPTO_O_KEYREADAREA, 6);
  expect(get(dl.CRYPTO_O_KEYREADAREA)).toBe(dl.CRYPTO_KEYREADAREA_BUSY + 6);
  device.runFor({ us: 1 });
  expect(get(dl.CRYPTO_O_KEYREADAREA)).toBe(6);
  expect(fetch(dl.CRYPTO_KEYREADAREA_RAM_AREA_NO_RAM)).toBe(0);
  expect(encryptBlock()).toEqual(nodeEncrypt('ecb', KEY, null, IV));
});

test('the engine keeps a loaded key after its area is invalidated', () => {
  loadKey();
  dl.AESInvalidateKey(6);
  expect(encryptBlock()).toEqual(nodeEncrypt('ecb', KEY, null, IV));
});
