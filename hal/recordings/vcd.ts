// The value change dump of IEEE 1364: words between white space, first declarations, then times and values.
import type { Level } from '../core/io/pins';
import { choose, widthOf, type Choice, type Signal } from './channels';
import { Levels, type Changes } from './levels';
import { quote, type Recording } from './recording';
import { isBefore, parseDecimal, powerOf, since, type Instant } from './time';

const MAX_DECLARATION = 2000;
/** The heap that a declaration takes until a signal is chosen, without its text. */
const DECLARATION_BYTES = 400;
const SPACE = 0x20;
const NOT_LEVELS = ['real', 'realtime', 'shortreal', 'real_parameter', 'string', 'event', 'port'];
/** A note that someone has added on a line of its own. No time or value starts so. */
const NOTE = /(?<=^[ \t]{0,80})(?:\/\/|[#;] )[ \t]*\p{L}/muy;
/** sigrok-cli writes these around each frame, even directly after a word. */
const FRAME_MARKER = /FRAME-(?:BEGIN|END)$/;
/** The standard has only whole times. Migen writes Python's floats. */
const TIME = /^#-?\d{1,40}(?:\.\d{1,60})?(?:e[-+]?\d{1,3})?$/i;
const DUMPS = ['$dumpvars', '$dumpall', '$dumpon', '$dumpoff'];

/** Verilog's four values and VHDL's nine, whose weak levels are levels all the same. Null is unknown. */
const VALUES = new Map<string, Level | null>([
  ...Array.from('0lL', (char) => [char, 0] as const),
  ...Array.from('1hH', (char) => [char, 1] as const),
  ...Array.from('xXzZuUwW-', (char) => [char, null] as const),
]);

/** Where the declarations start, after any title; -1 if the text is not a VCD. */
export function findVcd(text: string): number {
  return text.slice(0, 100_000).search(/^[ \t]*\$(?:date|version|comment|timescale|scope|var|enddefinitions)\b/m);
}

class Words {
  /** Where the latest word starts. */
  offset = 0;

  constructor(
    private readonly recording: Recording,
    private end: number,
  ) {}

  /** Whether the file stops right at the end of the latest word, which may then be only part of one. */
  get atEnd(): boolean {
    return this.end === this.recording.text.length;
  }

  /** The next word; empty at the end of the file. */
  next(): string {
    const { text } = this.recording;
    let at = this.end;
    while (at < text.length && isSpace(text.charCodeAt(at))) at++;
    if (at === text.length) return '';
    this.offset = at;
    while (at < text.length && !isSpace(text.charCodeAt(at))) at++;
    this.end = at;
    return text.slice(this.offset, at);
  }

  /** The identifier after a vector's value. */
  nextCode(): string {
    const word = this.next();
    return word.length > 9 ? word.replace(FRAME_MARKER, '') : word;
  }

  /** Steps back, so that the latest word is read again. */
  unread(): void {
    this.end = this.offset;
  }

  /** The next word that starts a declaration, a time or a value. */
  nextItem(): string {
    const { text } = this.recording;
    for (;;) {
      const word = this.next();
      const marker = word.endsWith('D') || word.endsWith('N') ? word.search(FRAME_MARKER) : -1;
      if (marker === 0) continue;
      if (marker > 0) return word.slice(0, marker);
      if (word !== '#' && word !== ';' && !word.startsWith('//')) return word;
      NOTE.lastIndex = this.offset;
      if (!NOTE.test(text)) return word;
      while (this.end < text.length && !'\r\n'.includes(text.charAt(this.end))) this.end++;
    }
  }

  /** The text from the keyword just read to its `$end`. */
  section(keyword: string): string {
    const { offset, end } = this;
    for (let word = this.next(); word !== '$end'; word = this.next()) {
      if (word === '') throw this.recording.truncated(offset, `in ${quote(keyword)}, which has no $end`);
      // Some writers leave out the space, as in `1ns$end`. An identifier, though, may be any word.
      if (keyword !== '$var' && word.endsWith('$end')) break;
    }
    return this.recording.text.slice(end, this.end - '$end'.length).trim();
  }
}

function isSpace(char: number): boolean {
  return char <= SPACE ? char === SPACE || (char >= 0x09 && char <= 0x0d) : char === 0xa0;
}

/** A tick is `factor` times ten to the `power` seconds. */
interface Timescale {
  readonly factor: number;
  readonly power: number;
}

function readTimescale(recording: Recording, text: string, offset: number): Timescale {
  const [, whole = '', fraction = '', unit = ''] = /^(\d{1,12})(?:[.,](\d{1,12}))?\s*(\S+)$/.exec(text) ?? [];
  let [factor, power] = [Number(whole + fraction), powerOf(unit)];
  if (power === undefined || factor === 0) {
    throw recording.invalid(offset, `${quote(text)} is not a timescale. Write a number and s, ms, us, ns, ps or fs`);
  }
  for (power -= fraction.length; factor % 10 === 0; power++) factor /= 10;
  return { factor, power };
}

function readVariable(recording: Recording, text: string, scope: string, offset: number): Signal {
  const [type = '', size = '', id = '', ...rest] = text.split(/\s+/);
  if (!/^\d{1,9}$/.test(size) || rest.length === 0 || rest.includes('$var')) {
    throw recording.invalid(
      offset,
      `${quote(text)} is not a variable. Write $var, a type, a width, a code, a name and $end`,
    );
  }
  const width = Number(size);
  const reference = rest.join(' ');
  const bits = /\[ ?(-?\d{1,9}) ?(?:: ?(-?\d{1,9}) ?)?\]$/.exec(reference);
  const [left, right] = [Number(bits?.[1]), Number(bits?.[2] ?? bits?.[1])];
  // An index that does not span the width is part of the name, as for a word of a memory.
  const ranged = Math.abs(left - right) + 1 === width;
  const name = ranged ? reference.slice(0, bits?.index).trimEnd() : reference;
  const range = ranged ? ([left, right] as const) : width > 1 ? ([width - 1, 0] as const) : undefined;
  return { id, name, scope, range, kind: NOT_LEVELS.includes(type) ? 'analogue' : 'logic', offset };
}

function readDeclarations(recording: Recording, words: Words): { signals: Signal[]; timescale: Timescale } {
  const signals: Signal[] = [];
  const scopes: string[] = [];
  let timescale: Timescale | undefined;
  let [bytes, reserved] = [0, 0];
  let keyword = words.nextItem();
  for (; keyword !== '$enddefinitions'; keyword = words.nextItem()) {
    const { offset } = words;
    // Migen writes no $enddefinitions.
    if (signals.length > 0 && (keyword === '$dumpvars' || TIME.test(keyword))) break;
    if (keyword === '') throw recording.truncated(offset, 'before $enddefinitions');
    if (!keyword.startsWith('$') || keyword === '$end' || DUMPS.includes(keyword)) {
      throw recording.invalid(
        offset,
        `${quote(keyword)} is not a declaration. Delete it, or put $enddefinitions $end before the values`,
      );
    }
    const text = words.section(keyword);
    if (!['$var', '$scope', '$upscope', '$timescale'].includes(keyword)) continue;
    const scope = scopes.at(-1) ?? '';
    if (scope.length + text.length > MAX_DECLARATION) {
      throw recording.invalid(
        offset,
        `this ${keyword}, with its scopes, is over ${MAX_DECLARATION} characters long. Check its $end`,
      );
    }
    bytes += DECLARATION_BYTES + 2 * text.length;
    if (bytes > reserved) {
      reserved = 2 * bytes;
      recording.reserve(offset, bytes, `${signals.length} signals and more`, 'Dump fewer');
    }
    if (keyword === '$upscope') scopes.pop();
    else if (keyword === '$scope') scopes.push(`${scope}${text.replace(/^\S+\s+/, '')}.`);
    else if (keyword === '$timescale') {
      const earlier = timescale;
      timescale = readTimescale(recording, text, offset);
      if (earlier !== undefined && (earlier.factor !== timescale.factor || earlier.power !== timescale.power)) {
        throw recording.invalid(offset, 'this is a second, different $timescale. Delete the wrong one');
      }
    } else if (signals.push(readVariable(recording, text, scope, offset)) > recording.limits.signals) {
      throw recording.tooLarge(offset, `there are over ${recording.limits.signals} signals. Dump fewer`);
    }
  }
  const { offset } = words;
  if (keyword !== '$enddefinitions') words.unread();
  else if (words.section(keyword) !== '') throw recording.invalid(offset, '$enddefinitions has no $end. Add it');

  const { timeUnit } = recording.options;
  const given = timeUnit === undefined ? undefined : powerOf(timeUnit);
  if (given === undefined) {
    if (timescale === undefined) throw recording.ambiguous(offset, 'there is no $timescale. Add one, or set timeUnit');
    return { signals, timescale };
  }
  if (timescale !== undefined && (timescale.factor !== 1 || timescale.power !== given)) {
    throw recording.ambiguous(offset, 'timeUnit contradicts the $timescale. Leave the option out');
  }
  return { signals, timescale: { factor: 1, power: given } };
}

/** The chosen bit of a value. A short vector is extended with 0, or with its first digit if that is unknown. */
function bitOf(recording: Recording, { signal, shift }: Choice, digits: string, offset: number): string {
  if (digits === '' || digits.length > widthOf(signal) || /[^-01xzuwlh]/i.test(digits)) {
    throw recording.invalid(
      offset,
      `${quote(digits)} is not a value of the ${widthOf(signal)}-bit ${quote(signal.name)}. Export the file again`,
    );
  }
  if (shift < digits.length) return digits.charAt(digits.length - 1 - shift);
  return VALUES.get(digits.charAt(0)) === null ? digits.charAt(0) : '0';
}

export function parseVcd(recording: Recording, start: number): Changes {
  const words = new Words(recording, start);
  const { signals, timescale } = readDeclarations(recording, words);
  const choice = choose(recording, signals, words.offset);
  const { signal } = choice;
  const ids = new Set(signals.map(({ id }) => id));
  const levels = new Levels(recording, signal.name, signal.offset);
  let zero: Instant | null = null;
  let latest: Instant = { whole: 0, parts: 0 };
  let now = 0;
  /** The offset of a dump that has not reached its `$end`. */
  let dump: number | null = null;
  /** A gap is unknown only if dumping resumes. Otherwise it is the end of the recording. */
  let gap: { time: number; offset: number } | null = null;
  let inDumpOff = false;

  const unreadable = (word: string, offset: number): Error => {
    if (words.atEnd) return recording.truncated(offset, `at ${quote(word)}`);
    const fix = /^\w{1,20}:$/.test(word) ? 'Export it again without analogue channels' : 'Fix or delete it';
    return recording.invalid(offset, `${quote(word)} is neither a time nor a value of a declared signal. ${fix}`);
  };

  for (let word = words.nextItem(); word !== ''; word = words.nextItem()) {
    const { offset } = words;
    const first = word.charAt(0);
    if (first === '#') {
      const time = TIME.test(word) ? parseDecimal(word.slice(1), timescale.power) : null;
      if (time === null) throw unreadable(word, offset);
      if (zero !== null && isBefore(time, latest)) {
        if (words.atEnd) throw recording.truncated(offset, `at ${quote(word)}`);
        throw recording.invalid(offset, `${quote(word)} is earlier than the time before it. Put the times in order`);
      }
      latest = time;
      now = since((zero ??= time), time);
      // Some writers never close $dumpvars.
      dump = null;
      inDumpOff = false;
    } else if (word === '$end') {
      dump = null;
      inDumpOff = false;
    } else if (DUMPS.includes(word)) {
      dump = offset;
      inDumpOff = word === '$dumpoff';
      if (inDumpOff) gap ??= { time: now, offset };
    } else if (first === '$') {
      if (word === '$var' || word === '$timescale' || word === '$enddefinitions') {
        throw recording.invalid(
          offset,
          `${word} comes after the declarations have ended. Keep one recording in a file`,
        );
      }
      words.section(word);
    } else {
      const scalar = VALUES.has(first);
      if (!scalar && !'bBrRsSp'.includes(first)) throw unreadable(word, offset);
      const id = scalar && word.length > 1 ? word.slice(1) : words.nextCode();
      if (!ids.has(id)) throw unreadable(word, offset);
      if (words.atEnd && signals.some((other) => other.id !== id && other.id.startsWith(id))) {
        throw recording.invalid(
          offset,
          `the file may be truncated at ${quote(word)}. If it is whole, end it with a line break`,
        );
      }
      // Values that come before any time are at time 0.
      zero ??= latest;
      if (id !== signal.id || inDumpOff) continue;
      if (gap !== null) levels.setUnknown(gap.time, gap.offset, 'is not recorded after $dumpoff');
      gap = null;
      const digits = scalar ? first : 'bB'.includes(first) ? word.slice(1) : word;
      const value = scalar && choice.shift === 0 ? first : bitOf(recording, choice, digits, offset);
      const level = VALUES.get(value) ?? null;
      if (level === null) levels.setUnknown(now, offset, `is ${value}`);
      else levels.set(now, level, offset);
    }
  }
  if (dump !== null) throw recording.truncated(dump, 'in a dump that has no $end');
  if (zero === null) throw recording.truncated(words.offset, 'before its first value');
  return levels.finish((time) => time * timescale.factor);
}
