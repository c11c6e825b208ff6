// CSV columns that hold several channels in each cell, as one number or as a string of digits.
import type { Level } from '../core/io/pins';
import { loosely, type Signal } from './channels';
import type { Layout } from './csv-layout';
import { COMMENT, DISABLED_ROW } from './csv-preamble';
import { filled, Lines, split } from './csv-rows';
import { quote, type Recording } from './recording';
import { parseDecimal } from './time';

/** Gives null for an unknown level, and undefined for what is no level at all. */
export type LevelReader = (cell: string) => Level | null | undefined;

type Radix = 2 | 8 | 10 | 16;

export interface Bus {
  readonly signal: Signal;
  readonly name: string;
  /** The numbers of its leftmost and rightmost bits, if the file gives them. */
  readonly range: readonly [number, number] | undefined;
  readonly radix: Radix | undefined;
  /** Whether it has a digit for each channel, and a label such as `D0-D7`. Its channels are then `D0`, not `D[0]`. */
  readonly spelt: boolean;
}

/** A bus, and which of its bits, counted from the right. */
export interface Bit {
  readonly bus: Bus;
  readonly shift: number;
}

const MAX_WIDTH = 1024;
const RADIX_NAMES = [
  [2, /^bin(?:ary)?$/i],
  [8, /^oct(?:al)?$/i],
  [10, /^(?:dec(?:imal)?|(?:un)?signed)$/i],
  [16, /^hex(?:adecimal)?$/i],
] as const;
const UNKNOWN = /^[xz-]$/i;
/** The digits, with the marks of C, Verilog or WaveForms. */
const FORMS = {
  2: /^(?:0?b|\d{0,4}'b)?([01xz-]{1,1024})$/i,
  8: /^(?:0o|\d{0,4}'o)?([0-7xz]{1,342})$/i,
  10: /^(?:\d{0,4}'d)?(-?\d{1,309})$/i,
  16: /^(?:0x|h|\d{0,4}'h)?([\da-fxz]{1,256})$/i,
};
const SPELT = /^([a-z][a-z_ ]{0,40})(\d{1,3}) ?(?:[-–:]|\.\.) ?\1(\d{1,3})$/i;
const NUMBERED = /^(.{1,200}?) ?(?:\[(\d{1,3})(?::|\.\.)(\d{1,3})\])? ?(?:[[(]((?:hex|dec|bin|oct)[a-z]*)[\])])?$/i;

export const widthOf = ({ range }: Bus): number =>
  range === undefined ? MAX_WIDTH : Math.abs(range[0] - range[1]) + 1;

/** A column, taken as a bus. Any column may be one: WaveForms labels a bus just as it does a wire. */
export function busOf({ labels, units, raw }: Layout, signal: Signal): Bus {
  const column = Number(signal.id);
  const label = labels[column] ?? '';
  const [, prefix, first, last] = SPELT.exec(label) ?? [];
  if (prefix !== undefined)
    return { signal, name: prefix, range: [Number(first), Number(last)], radix: 2, spelt: true };
  const [, name = signal.name, left, right, base] = NUMBERED.exec(label) ?? [];
  const stated = RADIX_NAMES.find(([, form]) => form.test(base ?? units[column] ?? ''))?.[0];
  const allPins = raw && /^data$/i.test(label);
  const range = left === undefined ? (allPins ? ([31, 0] as const) : signal.range) : ([+left, Number(right)] as const);
  return { signal, name, range, radix: stated ?? (allPins ? 10 : undefined), spelt: false };
}

/** The name of one of its channels, for a message. */
export function exampleOf({ name, range, spelt }: Bus): string {
  const lowest = Math.min(...(range ?? [0]));
  return quote(spelt ? `${name}${lowest}` : `${name}[${lowest}]`);
}

/** The bit that `channel` names, unless a column has that name. */
export function findBit(recording: Recording, layout: Layout): Bit | undefined {
  const { channel = '' } = recording.options;
  const wanted = loosely(channel);
  const [, name, indexed, plain] = /^(.{1,200}?)(?:\[(\d{1,3})\]|(\d{1,3}))$/.exec(wanted) ?? [];
  const named = ({ name, alias = '' }: Signal): boolean => loosely(name) === wanted || loosely(alias) === wanted;
  if (name === undefined || layout.signals.some(named)) return undefined;
  const bit = Number(indexed ?? plain);
  const [first, second] = layout.signals.flatMap((signal): Bit | [] => {
    const bus = busOf(layout, signal);
    const [left, right] = bus.range ?? [MAX_WIDTH - 1, 0];
    const names = indexed === undefined ? (bus.spelt ? [bus.name] : []) : [bus.name, signal.name, signal.alias ?? ''];
    const inside = signal.kind !== 'analogue' && bit >= Math.min(left, right) && bit <= Math.max(left, right);
    return inside && names.map(loosely).includes(name) ? { bus, shift: Math.abs(bit - right) } : [];
  });
  if (first === undefined || second === undefined) return first;
  const { alias } = first.bus.signal;
  throw recording.ambiguous(
    layout.header,
    `several columns hold ${quote(channel)}. Set channel to the bit of one, as in ${quote(`${alias}[${bit}]`)}`,
  );
}

/** A whole number as pandas or NumPy writes it, `3.0` or `1.025e+03`, in plain digits. It must show all its digits. */
function withoutPoint(cell: string): string {
  const [, decimals = '', exponent] = /^-?\d+(?:[.,](\d+))?(?:e\+(\d+))?$/i.exec(cell) ?? [];
  // With three decimals and no exponent, the mark may group thousands.
  const exact = exponent === undefined ? ![0, 3].includes(decimals.length) : decimals.length >= Number(exponent);
  const value = exact ? parseDecimal(cell, 0) : null;
  return value?.parts === 0 ? String(value.whole) : cell;
}

/** A cell in binary, with no leading zeros and with `x` for what is unknown. Undefined if it is no value of the bus. */
function binaryOf(cell: string, radix: Radix, width: number): string | undefined {
  if (UNKNOWN.test(cell)) return 'x'.repeat(width);
  const digits = FORMS[radix].exec((radix === 10 ? withoutPoint(cell) : cell).replace(/[ _]/g, ''))?.[1];
  if (digits === undefined) return undefined;
  let bits: string;
  if (radix === 10) {
    const value = BigInt(digits);
    if (value < 0n && BigInt.asIntN(width, value) !== value) return undefined;
    bits = (value < 0n ? BigInt.asUintN(width, value) : value).toString(2);
  } else {
    // An x after a single 0 is the mark of hexadecimal, unless every bit has its digit.
    if (radix !== 16 && /^0x/i.test(cell) && digits.length !== width) return undefined;
    const size = Math.log2(radix);
    bits = digits.replace(/./g, (digit) =>
      UNKNOWN.test(digit) ? 'x'.repeat(size) : parseInt(digit, radix).toString(2).padStart(size, '0'),
    );
  }
  // As in Verilog, a short value that starts with an unknown digit is extended with that.
  bits = bits.startsWith('x') ? bits.padStart(width, 'x') : bits.replace(/^0+/, '');
  return bits.slice(0, -width).includes('1') ? undefined : bits;
}

const digitOf = (bits: string, shift: number): string => bits[bits.length - 1 - shift] ?? '0';

/** Finds the radix from all the values in the column. It is an error if two fit them, and differ in the chosen bit. */
function inferRadix(recording: Recording, layout: Layout, { bus, shift }: Bit): Radix {
  const width = widthOf(bus);
  const fullLength = (radix: Radix): number => Math.ceil(width / Math.log2(radix));
  let fitting: Radix[] = [2, 10, 16];
  /** For each pair of radixes, by their sum, the first cell that they read differently. */
  const ambiguities = new Map<number, { cell: string; offset: number }>();
  const lengths = new Set<number>();
  let [padded, markedBinary, wide, previous] = [false, true, bus.range !== undefined, ''];
  const lines = new Lines(recording, layout.body);
  for (let line = lines.next(); line !== null && (fitting.length > 1 || !wide); line = lines.next()) {
    const cells = split(line, layout.separator);
    const cell = cells[Number(bus.signal.id)] ?? '';
    const comment = COMMENT.test(line) && (filled(cells) !== layout.width || DISABLED_ROW.test(line));
    if (cell === previous || comment || UNKNOWN.test(cell)) continue;
    previous = cell;
    const readings = fitting.flatMap((radix) => {
      const bits = binaryOf(cell, radix, width);
      return bits === undefined ? [] : { radix, digit: digitOf(bits, shift) };
    });
    wide ||= cell.length > 1 || !'01'.includes(cell);
    // The reader of rows reports a cell that fits none.
    if (readings.length === 0) continue;
    fitting = readings.map(({ radix }) => radix);
    lengths.add(cell.length);
    padded ||= /^0[\da-f]+$/i.test(cell);
    markedBinary &&= /^0?b[01 _]+$/i.test(cell) && cell.length !== fullLength(16);
    for (const a of readings) {
      for (const b of readings) {
        const pair = a.radix + b.radix;
        if (a.digit !== b.digit && !ambiguities.has(pair)) ambiguities.set(pair, { cell, offset: lines.offset });
      }
    }
  }
  if (!wide) {
    throw recording.ambiguous(layout.header, `${quote(bus.name)} is not a bus. Set channel to its name alone`);
  }
  if (markedBinary && fitting.includes(2)) return 2;
  // A tool that writes leading zeros writes as many digits as the width needs.
  const full = fitting.filter((radix) => padded && lengths.size === 1 && lengths.has(fullLength(radix)));
  const [radix = 2, ...others] = full.length > 0 ? full : fitting;
  const [ambiguity] = others.flatMap((other) => ambiguities.get(radix + other) ?? []);
  if (ambiguity === undefined) return radix;
  throw recording.ambiguous(
    ambiguity.offset,
    `the base of ${quote(ambiguity.cell)} is not known. Add [Hex], [Dec] or [Bin] to the label ${quote(bus.signal.name)}`,
  );
}

export function bitReader(recording: Recording, layout: Layout, bit: Bit): LevelReader {
  const { bus, shift } = bit;
  const [radix, width] = [bus.radix ?? inferRadix(recording, layout, bit), widthOf(bus)];
  // A spreadsheet drops leading zeros. Only beside the PPK2's current is it certain that a short cell is not a number.
  const exact = bus.spelt && !layout.labels.some((label) => /^current ?[[(].{1,2}A[\])]$/i.test(label));
  let previous: string | undefined;
  let level: ReturnType<LevelReader>;
  return (cell) => {
    if (cell === previous) return level;
    previous = cell;
    const bits = exact && cell.length !== width ? undefined : binaryOf(cell, radix, width);
    const digit = bits === undefined ? undefined : digitOf(bits, shift);
    return (level = digit === undefined ? undefined : digit === 'x' ? null : (Number(digit) as Level));
  };
}
