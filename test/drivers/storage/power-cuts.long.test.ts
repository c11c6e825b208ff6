import { createDevice } from 'simplelink-ts';
import { PSA_ERROR_DOES_NOT_EXIST as ABSENT, psa_its_remove, PSA_SUCCESS } from 'simplelink-ts/psa';
import { atEveryCut, deviceWith, flashHolds, flashImage, SECTOR, STORE, type Tear } from '../../support/flash';
import { dataOf, get, hexOf, set } from './records';

const [OLD, NEW, OTHER] = [dataOf('old', 41), dataOf('new', 50), dataOf('other', 20)];
const FILLERS = Array.from({ length: 14 }, (_, index) => [100 + index, dataOf(index, 8060)] as const);

/** Leaves no room in the pages in use, and only the spare page free. Record 1 shares the last with record 2. */
function fill() {
  for (const [uid, data] of FILLERS) set(uid, data);
  set(2, OTHER);
  set(1, OLD);
  set(3, dataOf('waste', 7800));
  psa_its_remove(3);
}

/** As `fill`, but record 1 lies in a page that is too full to be the one compacted. */
function fillApart() {
  set(1, OLD);
  set(4, dataOf('ballast', 7900));
  for (const [uid, data] of FILLERS.slice(1)) set(uid, data);
  set(2, OTHER);
  set(3, dataOf('waste', 7900));
  psa_its_remove(3);
}

const few = () => [set(2, OTHER), set(1, OLD)];
const replace = () => set(1, NEW);
const SCENES = [
  { name: 'the first write', prepare: () => undefined, action: replace, before: null, after: NEW },
  { name: 'a later write', prepare: () => set(2, OTHER), action: replace, before: null, after: NEW },
  { name: 'a replacement', prepare: few, action: replace, before: OLD, after: NEW },
  { name: 'a removal', prepare: few, action: () => psa_its_remove(1), before: OLD, after: null },
  { name: "a compaction of the record's page", prepare: fill, action: replace, before: OLD, after: NEW, erases: 1 },
  { name: 'a compaction of another page', prepare: fillApart, action: replace, before: OLD, after: NEW, erases: 1 },
];

describe.each(SCENES)('$name', ({ prepare, action, before, after, erases = 0 }) => {
  const [was, becomes] = [before, after].map((data) => (data === null ? ABSENT : hexOf(data)));
  const bystanders = () => [2, 3, 4, 100, 101, 113].map(get).join();
  let image: Uint8Array;
  let expected: string;
  beforeAll(() => {
    createDevice();
    prepare();
    image = flashImage();
    expected = bystanders();
  });

  function check(finished: boolean) {
    const found = get(1);
    expect(finished ? [becomes] : [was, becomes]).toContain(found);
    expect(bystanders() === expected).toBe(true);
    const loser = found === was ? after : before;
    if (loser) expect(flashHolds(loser.subarray(0, 8)) || flashHolds(loser.subarray(-8))).toBe(false);
    return found;
  }

  test(`erases ${erases} pages`, () => {
    const device = deviceWith(image);
    expect(action()).toBe(PSA_SUCCESS);
    expect(Math.floor(device.micros / 10_000)).toBe((erases * STORE.page) / SECTOR);
  });

  test('cut at any step leaves the old or the new, no trace of the other, and a store that works', () => {
    deviceWith(image);
    const outcomes = new Set();
    atEveryCut(action, (finished, device) => {
      const found = check(finished);
      outcomes.add(found);
      expect(set(5, OTHER)).toBe(PSA_SUCCESS);
      device.reset();
      expect([get(1), get(5)]).toEqual([found, hexOf(OTHER)]);
      expect(device.diagnostics).toEqual([]);
    });
    expect(outcomes).toEqual(new Set([was, becomes]));
  });

  test('cut again at any step of the recovery does the same', () => {
    deviceWith(image);
    const tears: Tear[] = ['first half', 'scattered bits'];
    let repairs = 0;
    const recover = (finished: boolean) => {
      repairs += atEveryCut(
        () => get(1),
        () => check(finished),
        tears,
      );
    };
    atEveryCut(action, recover, ['scattered bits']);
    expect(repairs).toBeGreaterThan(0);
  });
});
