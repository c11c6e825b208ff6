// From bytes to text, however they were saved.
import { SimulatorError } from '../core/errors';
import { asciiText, joinText } from '../host/heap';
import { TextDecoder } from '../host/text';

const FROM_LOGIC = 'In Logic, export the raw digital data as CSV';
const UTF_32 = ['UTF-32 text', 'Save it as UTF-8'] as const;

/** How files that are often mistaken for exports start, what they are, and the fix. */
const SIGNATURES: readonly (readonly [string, string, string])[] = [
  [
    'PK\x03\x04',
    'a zip archive, as .sal, .sr and .xlsx files are',
    'Export it as CSV or VCD; for sigrok: sigrok-cli -i FILE.sr -O vcd',
  ],
  ['<SALEAE>', "Saleae's binary export", FROM_LOGIC],
  ['\x7f\x01\x0a\x01\x0aData save', 'a Logic 1 session (.logicdata)', FROM_LOGIC],
  ['\0\0\0\0\0\0\0\x01\x49', 'an FST file', 'Convert it with fst2vcd'],
  ['\xfe\0\0\0', 'a compressed FST file', 'Convert it with fst2vcd'],
  ['\x1f\x8b', 'compressed with gzip', 'Unpack it first'],
  ['\xff\xfe\0\0', ...UTF_32],
  ['\0\0\xfe\xff', ...UTF_32],
];
const SNIFFED = 1024;
const PIECE = 2 ** 18;

/** Without a byte-order mark, UTF-16 shows by the zero in every other byte of its digits and separators. */
function encodingOf(head: Uint8Array): string {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const zeros = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > head.length / 8 + zeros(0)) return 'utf-16le';
  return zeros(0) > head.length / 8 + zeros(1) ? 'utf-16be' : 'utf-8';
}

/** In pieces, as Node's converters fail on a few hundred megabytes at once, and as the heap may not hold the whole. */
function convert(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding, { fatal: encoding === 'utf-8' });
  function* pieces(): Generator<string> {
    for (let at = 0; at < bytes.length; at += PIECE) {
      yield decoder.decode(bytes.subarray(at, at + PIECE), { stream: at + PIECE < bytes.length });
    }
  }
  return joinText(pieces(), bytes.length);
}

function decodeBytes(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes.subarray(0, SNIFFED));
  // Half a character at the end becomes U+FFFD, which the parsers reject with its line.
  if (encoding !== 'utf-8') return convert(encoding, bytes);
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const body = bytes.subarray(marked ? 3 : 0);
  try {
    return asciiText(body) ?? convert(encoding, body);
  } catch (error) {
    if ((error as Error).name !== 'TypeError') throw error;
    // Code pages agree on digits and separators, so a wrong one can only misspell a name.
    return convert('windows-1252', body);
  }
}

/** The text of a recording. Throws if it is not text. */
export function decode(origin: string, contents: string | Uint8Array): string {
  const reject = (kind: string, fix: string): SimulatorError =>
    new SimulatorError('RECORDING_INVALID', `${origin} is ${kind}. ${fix}.`);
  const start = typeof contents === 'string' ? contents : String.fromCharCode(...contents.subarray(0, 16));
  for (const [signature, kind, fix] of SIGNATURES) if (start.startsWith(signature)) throw reject(kind, fix);

  const text = typeof contents === 'string' ? contents : decodeBytes(contents);
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x08]/.test(text.slice(0, SNIFFED))) {
    throw typeof contents === 'string'
      ? reject('binary, or was decoded wrongly', "Pass the file's bytes, or use readEdges")
      : reject(
          'binary, like a .logicdata session, and not VCD or CSV text',
          'Export it as one of those from the program that saved it',
        );
  }
  // A byte-order mark may have been decoded as text, or added twice. DOS ends a file with Ctrl-Z.
  const mark = /^(?:\ufeff|ï»¿){0,2}/.exec(text)?.[0] ?? '';
  return text.slice(mark.length, text.endsWith('\x1a') ? -1 : undefined);
}
