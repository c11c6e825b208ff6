import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { parseEdges, readEdges, SimulatorError } from 'simplelink-ts';
import { errorOf } from '../../support/fixture';
import { flat, lines, read, refusal } from './recordings';

const CSV = lines('Time [µs],Tür', '0,1', '15,0');
const VCD = lines('$timescale 1 µs $end $var wire 1 ! Tür $end $enddefinitions $end', '#0 1!', '#15 0!');
const EXPECTED = '1@0 0@0.000015';

const folder = mkdtempSync(join(tmpdir(), 'recordings-'));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name: string, contents: string | Uint8Array) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

describe.each([
  ['CSV', CSV],
  ['VCD', VCD],
])('%s', (_, text) => {
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-16BE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
    ['decomposed letters', Buffer.from(text.normalize('NFD'))],
  ])('is read in %s, whatever the file is called', (_, bytes) => {
    expect(flat(readEdges(save('recording.txt', bytes), { channel: 'Tür' }))).toBe(EXPECTED);
    expect(read(bytes)).toBe(EXPECTED);
  });

  test.each([
    ['code page 437', '\xe6'],
    ['Shift JIS', '\x83\xca'],
    ['GBK', '\xa6\xcc'],
  ])('keeps its microseconds in %s', (_, mu) => {
    expect(read(Buffer.from(text.replace('µ', mu), 'latin1'))).toBe(EXPECTED);
  });

  test('cut anywhere, it is rejected or gives the edges so far', () => {
    for (let length = 0; length < text.length; length++) {
      let result = '1@0';
      try {
        result = read(text.slice(0, length));
      } catch (error) {
        expect((error as SimulatorError).code).toBe('RECORDING_INVALID');
      }
      expect(['1@0', EXPECTED]).toContain(result);
    }
  });

  test('damaged anywhere, it gives edges that start at zero or a recording error', () => {
    const junk = fc.string({ unit: fc.constantFrom(...Array.from('01#$,;.\n "xbe-[]\t')), maxLength: 4 });
    fc.assert(
      fc.property(fc.nat(text.length), fc.nat(4), junk, (at, cut, added) => {
        let outcome: string;
        try {
          outcome = read(text.slice(0, at) + added + text.slice(at + cut));
        } catch (error) {
          outcome = error instanceof SimulatorError ? error.code : String(error);
        }
        expect(outcome).toMatch(/^RECORDING_|^[01]@0( [01]@[\d.e+-]+)*$/);
      }),
      { numRuns: 200 },
    );
  });
});

test.each([
  [/zip archive, as .sal, .sr/, Buffer.from('PK\x03\x04\x14\0', 'latin1')],
  [/Saleae's binary export/, Buffer.from('<SALEAE>\0\0\0\0')],
  [/FST.*fst2vcd/, Buffer.from('000000000000000149000000', 'hex')],
  [/gzip/, gzipSync(VCD)],
  [/UTF-32/, Buffer.from('fffe000054000000', 'hex')],
  [/binary, like a .logicdata/, Buffer.from('7f010203040506', 'hex')],
  [/decoded wrongly/, Buffer.from(CSV, 'utf16le').toString()],
  [/is empty/, ' \n'],
])('what is not text is named: %s', (message, contents) => {
  expect(refusal(contents)).toMatch(/^INVALID is /);
  expect(refusal(contents)).toMatch(message);
});

test('long UTF-16 is decoded in pieces, which may end within a character', () => {
  // Node refuses 270 MB of it at once. The first piece ends between the halves of the name.
  const padding = `#${'-'.repeat(65_528)}\n`.repeat(2);
  const bytes = Buffer.from(`${padding}Time [sec],😀\n0,1\n`, 'utf16le');
  const decode = jest.spyOn(TextDecoder.prototype, 'decode');
  expect(read(bytes, { channel: '😀' })).toBe('1@0');
  expect(decode.mock.calls.map(([piece]) => piece!.byteLength)).toEqual([2 ** 18, 12]);
  decode.mockRestore();
});

test('an error names the file and the line', () => {
  const path = save('bad.csv', `${CSV}3,1\n`);
  expect(errorOf(() => readEdges(path)).message).toContain(`readEdges: ${path}, line 4: `);
});

test('a missing file and a directory are unavailable', () => {
  expect(errorOf(() => readEdges(join(folder, 'none')))).toMatchObject({
    code: 'RECORDING_UNAVAILABLE',
    message: expect.stringContaining('does not exist'),
  });
  expect(errorOf(() => readEdges(folder)).message).toContain('is a directory');
});

(process.platform === 'win32' ? test.skip : test)('a pipe with no writer is rejected, not waited for', () => {
  const path = join(folder, 'pipe');
  execFileSync('mkfifo', [path]);
  expect(errorOf(() => readEdges(path)).code).toBe('RECORDING_UNAVAILABLE');
});

// Anything quadratic would take minutes over these.
test.each([' ', '0', ',', '"', '[', '(', '$', '#', 'a.', '\t;', '1,234'])('long runs of %j are no slower', (unit) => {
  const run = unit.repeat(90_000 / unit.length);
  const texts = [
    `${run}x\n`.repeat(3),
    `${run}x,y\n0,1\n`,
    `${CSV}${run}x,1\n`,
    `${VCD}${run}x`,
    VCD.replace('Tür', `${run}x`),
  ];
  const before = process.cpuUsage();
  for (const text of texts) expect(refusal(`${text}\n?`)).toMatch(/^(INVALID|AMBIGUOUS) line \d: [^]{10,600}$/);
  expect(process.cpuUsage(before).user).toBeLessThan(5e6);
});

test.each<[string, () => unknown]>([
  ['path', () => readEdges(7 as never)],
  ['parseEdges', () => readEdges(CSV)],
  ['contents', () => parseEdges([1] as never)],
  ['contents', () => parseEdges(new Uint16Array(2) as never)],
  ['options', () => parseEdges(CSV, 'Tür' as never)],
  ['chanel', () => parseEdges(CSV, { chanel: 'a' } as never)],
  ['channel', () => parseEdges(CSV, { channel: 0 as never })],
  ['sampleRate', () => parseEdges(CSV, { sampleRate: NaN })],
  ['timeUnit', () => parseEdges(CSV, { timeUnit: 'min' as never })],
  ['unknown', () => parseEdges(CSV, { unknown: 2 as never })],
])('a wrong argument is rejected, naming %s', (name, call) => {
  expect(errorOf(call)).toMatchObject({ code: 'INVALID_ARGUMENT', message: expect.stringContaining(name) });
});
