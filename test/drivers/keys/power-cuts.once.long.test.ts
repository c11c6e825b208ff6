import * as psa from 'simplelink-ts/psa';
import { PAGE_BYTES } from '../../../drivers/storage/format';
import { machine } from '../../../hal/core/current';
import { toHex } from '../../support/fixture';
import { atEveryCut, deviceWith, flashHolds, flashImage } from '../../support/flash';
import { attributes, attributesOf, boot, importKey, OK, read, secret, start, tryImport, upTo } from './fixture';

const ABSENT = psa.PSA_ERROR_INVALID_HANDLE;
const config = { flashKB: 16 } as const;

/** The lengths of the keys that have been acknowledged, by id. */
let kept: Map<number, number>;
beforeEach(() => {
  start(config);
  kept = new Map();
});

function keep(id: number, length = 32) {
  importKey({ id }, secret(id, length));
  kept.set(id, length);
}

const shown = (result: Uint8Array | number) => (typeof result === 'number' ? result : toHex(result));

/** After a restart, the acknowledged keys are whole, and key `id` is whole or absent. Returns which. */
function survives(id: number, length = 32) {
  boot(config);
  expect([...kept.keys()].map((each) => shown(read(each)))).toEqual([...kept].map((key) => toHex(secret(...key))));
  const found = shown(read(id));
  expect([ABSENT, toHex(secret(id, length))]).toContain(found);
  if (found !== ABSENT) expect(attributesOf(id)).toEqual(attributes({ id, bits: 8 * length }));
  return found !== ABSENT;
}

/** The store still works, and can forget the key for good. */
function recovers(id: number, present: boolean, length = 32) {
  expect(present ? OK : tryImport({ id }, secret(id, length))).toBe(OK);
  expect([psa.psa_destroy_key(id), read(id)]).toEqual([OK, ABSENT]);
  expect(flashHolds(secret(id, length).subarray(8, 24))).toBe(false);
}

function cutImport(id: number, length: number) {
  const outcomes = new Set<boolean>();
  const steps = atEveryCut(
    () => {
      boot(config);
      expect(tryImport({ id }, secret(id, length))).toBe(OK);
    },
    (finished) => {
      const present = survives(id, length);
      if (finished) expect(present).toBe(true);
      outcomes.add(present);
      recovers(id, present, length);
    },
  );
  expect(outcomes.size).toBe(2);
  return steps;
}

test.each([0, 3])('a cut at any step of an import after %d others leaves the key whole or absent', (others) => {
  for (const id of upTo(others)) keep(id);
  expect(cutImport(9, 32)).toBeGreaterThan(3);
});

test('a cut at any step of a destroy leaves the key whole or absent', () => {
  for (const id of upTo(3)) keep(id);
  kept.delete(2);
  const outcomes = new Set<boolean>();
  atEveryCut(
    () => {
      boot(config);
      expect(psa.psa_destroy_key(2)).toBe(OK);
    },
    (finished) => {
      const present = survives(2);
      if (finished) expect([present, flashHolds(secret(2).subarray(8, 24))]).toEqual([false, false]);
      outcomes.add(present);
      recovers(2, present);
    },
  );
  expect(outcomes.size).toBe(2);
});

test('a cut at any step of an import that compacts the store loses no key', () => {
  // The application's records fill all pages but two. Three keys and a destroyed one fill the next.
  for (const uid of upTo(14)) expect(psa.psa_its_set(uid, 8060, secret(100 + uid, 8060), 0)).toBe(OK);
  for (const id of upTo(3)) keep(id);
  psa.psa_destroy_key(importKey({ id: 4 }, secret(4, 7600)));
  const image = flashImage();

  const sizes: number[] = [];
  machine().flash.beforeStep = (_, result) => void sizes.push(result.length);
  importKey({ id: 9 });
  const { sectorSize } = machine().flash.geometry;
  expect(sizes.filter((size) => size === sectorSize)).toHaveLength(PAGE_BYTES / sectorSize);

  deviceWith(image);
  expect(cutImport(9, 32)).toBe(sizes.length);
});
