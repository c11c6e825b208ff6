import { crc32 } from 'node:zlib';
import { createDevice, type Device } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { flashHolds, flashImage, overwriteFlash, STORE } from '../../support/flash';
import { dataOf, get, hexOf, set } from './records';

const { PSA_ERROR_DATA_CORRUPT: CORRUPT, PSA_ERROR_DOES_NOT_EXIST: ABSENT, PSA_ERROR_STORAGE_FAILURE: FAILURE } = psa;
const [A, B] = [dataOf('a', 12), dataOf('b', 8)];
const HEALTHY = [hexOf(A), hexOf(B), ABSENT, ABSENT];
const all = () => [1, 2, 3, 4].map(get);

// Four entries: record 1 replaced, record 3 removed, record 1, record 2. Their bodies take 12, 4, 16 and 12 bytes.
const entry = (index: number) => STORE.start + 32 + 64 * index;
const END = STORE.start + STORE.page;
const BODY_A = END - 32 - 12 - 4 - 16;
const BODY_B = BODY_A - 12;

let device: Device;
beforeEach(() => {
  device = createDevice();
  set(1, dataOf('older', 8));
  set(3, new Uint8Array());
  set(1, A);
  set(2, B);
  psa.psa_its_remove(3);
});

function damage(address: number, bytes: ArrayLike<number>) {
  overwriteFlash(address, bytes);
  device.reset();
}

test('a flipped bit corrupts the record whose body it is in, and anywhere else does no harm', () => {
  const image = flashImage();
  const wrong = [];
  for (const [from, to] of [
    [STORE.start, entry(4) + 4],
    [BODY_B - 4, END + 4],
  ] as const) {
    for (let address = from; address < to; address++) {
      const expected = [...HEALTHY];
      if (address >= BODY_A && address < BODY_A + 16) expected[0] = CORRUPT;
      if (address >= BODY_B && address < BODY_A) expected[1] = CORRUPT;
      for (let bit = 0; bit < 8; bit++) {
        damage(address, [image[address]! ^ (1 << bit)]);
        if (all().join() !== expected.join()) wrong.push({ address, bit });
        overwriteFlash(address, [image[address]!]);
      }
    }
  }
  expect(wrong).toEqual([]);
});

test('damage is seen without a reset too', () => {
  all();
  overwriteFlash(BODY_A, [~A[0]!]);
  expect(all()).toEqual(HEALTHY.with(0, CORRUPT));
});

test('a damaged record stays so through compaction, and can be replaced or removed', () => {
  damage(BODY_B, new Uint8Array(20));
  for (let uid = 100; uid < 114; uid++) set(uid, dataOf(uid, 8060));
  expect(set(99, dataOf(99, 7890))).toBe(psa.PSA_SUCCESS);
  expect(all()).toEqual([CORRUPT, CORRUPT, ABSENT, ABSENT]);
  expect([set(1, A), psa.psa_its_remove(2)]).toEqual([psa.PSA_SUCCESS, psa.PSA_SUCCESS]);
  expect(all()).toEqual(HEALTHY.with(1, ABSENT));
});

describe.each([0x00, 0xff, 0x5a])('an entry overwritten with %i', (byte) => {
  test.each([2, 3])('at place %i makes storage fail for all that cannot be found, and for no other', (index) => {
    damage(entry(index), new Uint8Array(64).fill(byte));
    expect(all()).toEqual([...HEALTHY.slice(0, 2), FAILURE, FAILURE].with(index - 2, FAILURE));
    expect(set(4, A)).toBe(FAILURE);
    expect(set(4 - index, B)).toBe(psa.PSA_SUCCESS);
    expect(get(4)).toBe(FAILURE);
  });
});

test.each([
  ['a header', STORE.start, 32],
  ['a descriptor and its mark', entry(2), 32],
  ['the next entry', entry(4), 64],
  ['free space', BODY_B - 24, 16],
  ['the start of a free page', END, 200],
])('garbage over %s loses nothing, then or later', (_, address, length) => {
  damage(address, dataOf('garbage', length));
  expect(set(5, dataOf(5, 64))).toBe(psa.PSA_SUCCESS);
  device.reset();
  expect([...all(), get(5)]).toEqual([...HEALTHY, hexOf(dataOf(5, 64))]);
});

test.each([
  ['removed', () => psa.psa_its_remove(1), ABSENT],
  ['replaced', () => set(1, B), hexOf(B)],
])('a record with no room for its mark is still %s and wiped', (_, change, expected) => {
  damage(entry(2) + 56, new Uint8Array(8));
  expect(all()).toEqual(HEALTHY);
  expect(change()).toBe(psa.PSA_SUCCESS);
  expect(flashHolds(A)).toBe(false);
  device.reset();
  expect(all()).toEqual(HEALTHY.with(0, expected));
});

test('records of a newer format are neither read nor touched', () => {
  const header = Buffer.from(flashImage().subarray(STORE.start, STORE.start + 16));
  header.writeUInt16LE(2, 4);
  header.writeUInt32LE(crc32(header.subarray(0, 12)), 12);
  damage(STORE.start, header);
  const image = flashImage();
  expect([get(1), set(1, A), psa.psa_its_remove(2)]).toEqual([FAILURE, FAILURE, FAILURE]);
  expect(Buffer.compare(flashImage(), image)).toBe(0);
});

test('a wiped record whose mark is damaged does not displace its successor', () => {
  set(2, A);
  psa.psa_its_remove(2);
  set(2, B);
  damage(entry(4) + 59, [0, 0]);
  expect(all()).toEqual(HEALTHY);
});

test.each([
  ['three flipped bits below the last body', () => damage(BODY_B - 1, [0xf8])],
  ['both descriptors of a replaced record', () => damage(entry(0), new Uint8Array(56))],
])('%s are no loss', (_, harm) => {
  harm();
  expect([...all(), set(4, A)]).toEqual([...HEALTHY, psa.PSA_SUCCESS]);
});

test("erasing firmware's own data in the store's range is reported", () => {
  damage(END + 0x4000, dataOf('mine', 32));
  all();
  expect(device.diagnostics.map(({ message }) => message)).toEqual([expect.stringMatching(/move your own data/)]);
});
