// The limits are made small here. `npm run check:long` runs them at full size.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse, parseFile } from '../../../hal/recordings/parse';
import { LIMITS, type Limits } from '../../../hal/recordings/recording';
import { errorOf } from '../../support/fixture';
import { lines } from './recordings';

const CSV = lines('Time [s],A', '0,0', '1,1', '2,0', '3,1');
const VCD = lines('$timescale 1 s $end $var wire 1 ! A $end $enddefinitions $end', '#0 0!', '#1 1!', '#2 0!', '#3 1!');

const readWithin = (contents: string | Uint8Array, limits: Partial<Limits>) =>
  parse('test', contents, { channel: 'A' }, { ...LIMITS, ...limits });
const tooLarge = (message: RegExp) => ({ code: 'RECORDING_TOO_LARGE', message: expect.stringMatching(message) });

test('text, bytes and a file are rejected by their size', () => {
  const folder = mkdtempSync(join(tmpdir(), 'recordings-'));
  const path = join(folder, 'signal.csv');
  writeFileSync(path, CSV);
  for (const readUpTo of [
    (bytes: number) => readWithin(CSV, { bytes }),
    (bytes: number) => readWithin(Buffer.from(CSV), { bytes }),
    (bytes: number) => parseFile('test', path, {}, { ...LIMITS, bytes }),
  ]) {
    expect(readUpTo(27)).toHaveLength(4);
    expect(errorOf(() => readUpTo(26))).toMatchObject(tooLarge(/has 27 bytes, and the limit is 26/));
  }
  rmSync(folder, { recursive: true });
});

describe.each([
  ['CSV', CSV],
  ['VCD', VCD],
])('%s', (_, text) => {
  test('the first edge over the limit is rejected where it stands', () => {
    expect(readWithin(text, { edges: 3 })).toHaveLength(4);
    expect(errorOf(() => readWithin(`${text}nonsense`, { edges: 2 }))).toMatchObject(
      tooLarge(/line 5: "A" passes the limit of 2 edges/),
    );
  });

  test('edges that the heap cannot hold are rejected', () => {
    const more = Array.from({ length: 100 }, (_, n) => (text === CSV ? `${n + 4},${n % 2}` : `#${n + 4} ${n % 2}!`));
    const limits = { hasRoom: (bytes: number) => bytes < 5000 };
    expect(readWithin(text, limits)).toHaveLength(4);
    expect(errorOf(() => readWithin(text + lines(...more), limits))).toMatchObject(
      tooLarge(/line 105: 103 edges need.*--max-old-space-size/),
    );
  });
});

test('too many signals are rejected, for the limit or for the heap', () => {
  const text = lines(...Array.from({ length: 99 }, (_, n) => `$var wire 1 c${n} s${n} $end`)) + VCD;
  expect(readWithin(text, { signals: 100 })).toHaveLength(4);
  expect(errorOf(() => readWithin(text, { signals: 99 }))).toMatchObject(tooLarge(/line 100: there are over 99/));
  expect(errorOf(() => readWithin(text, { hasRoom: (bytes) => bytes < 5000 }))).toMatchObject(
    tooLarge(/signals.*heap.*Dump fewer/),
  );
});
