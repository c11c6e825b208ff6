// What comes before a CSV file's first row of values: comments, titles, labels and units.
import { filled, Lines, split } from './csv-rows';
import { quote, type Recording } from './recording';
import { parseDecimal, parseTimestamp, powerOf, splitUnit } from './time';

/** What a time column counts: a power of ten of a second, or with `sigrok` a unit that depends on the sample rate. */
export type Counts = number | 'samples' | 'sigrok' | 'unstated';

interface Line {
  readonly text: string;
  readonly offset: number;
}

interface Table {
  readonly separator: string;
  readonly header: Line | undefined;
  /** A row of units or radixes under the labels. */
  readonly units: readonly string[];
  readonly first: Line;
}

/** A line with a known label. It may be in a comment, as NumPy writes it. */
interface Labels {
  readonly header: Line;
  readonly separator: string;
  readonly commented: boolean;
  units: string[];
  /** The line under it and its units. */
  first?: Line;
}

export interface Preamble extends Table {
  /** The names in sigrok's comment. */
  readonly channels: readonly string[] | undefined;
  readonly sampleRate: number | undefined;
}

const SEPARATORS = ['\t', ';', ',', '|', ' '];
const MAX_PREAMBLE = 1000;
const MAX_LABEL = 200;
const RATE_PREFIXES = ['', 'k', 'm', 'g'];

/** A spreadsheet's errors start with # too. */
export const COMMENT = /^[\s"]*(?:[;%]|\/\/|#(?!N\/A|[A-Z/0]{3,6}[!?]))/;
/** A row that someone has turned into a comment on purpose. */
export const DISABLED_ROW = /^\s*(?:[#%]|\/\/)[-\s\d]/;
/** sigrok's default label for a digital channel. */
export const LOGIC = /^logic$/i;

/** The rate in a comment such as sigrok's `; Samplerate: 1.5 MHz`, or its `META samplerate: 1500000`. */
export function sampleRateIn(line: string): number | undefined {
  const match =
    /^[^a-z]*(?:META )?sample ?rate[:=][\s",;]*(\d+)(?:[.,](\d+))?\s*(?:([kmg]?)(?:Hz|Sa?\/s))?[\s",;|]*$/i.exec(
      line.slice(0, MAX_LABEL),
    );
  if (match === null) return undefined;
  const [, whole = '', fraction = '0', prefix = ''] = match;
  // With no unit, 1,000 is no fraction; and mHz is no sample rate.
  if (prefix === '' && fraction.length === 3) return undefined;
  return Number(`${whole}.${fraction}e${3 * RATE_PREFIXES.indexOf(prefix.toLowerCase())}`) || undefined;
}

/** The names in sigrok's `; Channels (2/8): D0, D1`, which a spreadsheet may have cut into cells. */
function channelsIn(line: string): string[] | undefined {
  const match = /Channels \((\d{1,4})\/\d{1,4}\):/i.exec(line);
  if (match === null) return undefined;
  const names = line
    .slice(match.index + match[0].length)
    .replaceAll('"', '')
    .split(/[,;\t|]/)
    .map((name) => name.trim())
    .filter((name) => name !== '');
  // A name with a comma in it would shift the rest.
  return names.length === Number(match[1]) ? names : Array<string>(Number(match[1])).fill('');
}

/** What a column counts, if its label is that of a time: `Time [s]`, `time_us`, `t (µs)`, `nanoseconds`, `Sample`. */
export function countsOf(label: string): Counts | undefined {
  if (label.length > MAX_LABEL) return undefined;
  if (/^samples?(?:[ _]?(?:number|num|no\.?|index|#|in buffer))?$|^time ?[[(]samples?[\])]$/i.test(label))
    return 'samples';
  if (/^[a-z]*seconds$/i.test(label)) return powerOf(label);
  const [, name, rest = ''] = /^(time(?:[ _]?stamp|s(?= ?[[(]|$))?|t\b|t_)?[\s_/]*(.*)$/i.exec(label) ?? [];
  const unit = /[[(]([^[(]*)[\])]$/.exec(rest)?.[1];
  if (name === undefined) return unit === undefined ? undefined : powerOf(unit);
  if (rest === '') return name.length > 2 ? 'unstated' : undefined;
  return unit === undefined ? powerOf(rest.replace(/^in /i, '')) : (powerOf(unit) ?? 'unstated');
}

export const isBit = (cell: string | undefined): boolean => cell === '0' || cell === '1';
const isValue = (cell: string): boolean =>
  parseDecimal(cell, -100) !== null ||
  parseTimestamp(cell) !== null ||
  splitUnit(cell) !== undefined ||
  /^(?:[xz]|true|false|-?nan|-?inf)$/i.test(cell);

export function cellsOf(line: string, separator: string): string[] {
  const cells = split(line, separator);
  return cells.slice(0, filled(cells));
}

/** The label of a time, or sigrok's. */
const isKnownLabel = (cell: string): boolean => LOGIC.test(cell) || countsOf(cell) !== undefined;

/** The separator with which a line has a known label. */
function labelsBy(text: string, separators: readonly string[]): string | undefined {
  return separators.find((separator) => {
    const cells = separator === ' ' ? [] : cellsOf(text, separator);
    return cells.length > 1 && cells.some(isKnownLabel);
  });
}

/** The separator with which a line is all values. A lone number is a title unless it is a level. */
function valuesBy(text: string, separators: readonly string[]): string | undefined {
  return separators.find((separator) => {
    const cells = cellsOf(text, separator);
    return cells.every(isValue) && (cells.length > 1 || isBit(cells[0]));
  });
}

function unitsIn(text: string, separator: string): string[] | undefined {
  const cells = cellsOf(text, separator).map((cell) => cell.replace(/^[[(]|[\])]$/g, ''));
  // Vivado's row is `Radix - UNSIGNED,HEX,BINARY`.
  if (/^radix - /i.test(cells[0] ?? '')) return cells.map((cell) => cell.replace(/^radix - /i, ''));
  const isUnit = (cell: string): boolean =>
    /^(?:-|m?V)$/.test(cell) || (cell.length < 5 && powerOf(cell) !== undefined);
  return cells.some(isUnit) && !cells.some(isValue) ? cells : undefined;
}

/** A table whose labels, if it has any, are only the names of channels. `earlier` is the lines above `first`. */
function plainTable(
  recording: Recording,
  earlier: readonly Line[],
  first: Line,
  separator: string,
  channels: readonly string[] | undefined,
): Table {
  const width = cellsOf(first.text, separator).length;
  for (const { text, offset } of earlier) {
    const [head = '', ...rest] = cellsOf(text, separator);
    if (DISABLED_ROW.test(text) || channels?.every((name, column) => name === (column === 0 ? head : rest[column - 1])))
      continue;
    // To take a damaged row for a title would move time zero.
    const rowLike = rest.length > 0 && rest.length === width - 1 && rest.every(isValue);
    if (rowLike || (/\d/.test(head) && isValue(head) && (rest.length > 0 || width === 1))) {
      throw recording.invalid(offset, `${quote(text)} is neither labels nor a row of values. Fix or delete it`);
    }
  }
  const last = earlier.findLast(({ text }) => !COMMENT.test(text));
  const header = last !== undefined && cellsOf(last.text, separator).length === width ? last : undefined;
  return { separator, header, units: [], first };
}

/** Whether a line has a number under a time's label. If not, those labels may be a title, such as `Time,12:30`. */
function isRowUnder({ header, separator }: Labels, text: string): boolean {
  const column = cellsOf(header.text, separator).findIndex(isKnownLabel);
  return /^[-+−]?[.,]?\d/.test(split(text, separator)[column] ?? '');
}

/** Reads up to the first row of values: the line after the last known labels, or else the first of only values. */
export function readPreamble(recording: Recording): Preamble {
  const lines = new Lines(recording, 0);
  const earlier: Line[] = [];
  let separators = SEPARATORS;
  let channels: string[] | undefined;
  let sampleRate: number | undefined;
  let known: Labels | undefined;

  for (let count = 0, text = lines.next(); text !== null && count < MAX_PREAMBLE; count++, text = lines.next()) {
    const line = { text, offset: lines.offset };
    const declared = /^"?sep=(.)/i.exec(text)?.[1];
    const [names, rate] = [channelsIn(text), sampleRateIn(text)];
    if (declared !== undefined) separators = [declared];
    if (rate !== undefined && rate !== (sampleRate ?? rate)) {
      throw recording.invalid(line.offset, 'this is a second, different sample rate. Delete the wrong one');
    }
    [channels, sampleRate] = [names ?? channels, rate ?? sampleRate];
    if ((declared ?? names ?? rate) !== undefined) continue;

    const commented = COMMENT.test(text);
    const units = known?.units.length === 0 && !known.first && !commented ? unitsIn(text, known.separator) : undefined;
    const bare = text.replace(/^[#%]\s*/, '');
    const labelled = known?.commented === false && commented ? undefined : labelsBy(bare, separators);
    if (known !== undefined && units !== undefined) known.units = units;
    else if (labelled !== undefined)
      known = { header: { ...line, text: bare }, separator: labelled, units: [], commented };
    else if (known !== undefined && !(known.commented && commented)) {
      // Under labels, the reader of rows tells comments from damaged rows.
      known.first ??= line;
      if (!commented && isRowUnder(known, text)) break;
    } else {
      const separator = commented ? undefined : valuesBy(text, separators);
      // Some analysers call their channels 0, 1, 2.
      const named = separator !== undefined && cellsOf(text, separator).join() === channels?.join();
      if (named && channels?.every(isBit)) {
        throw recording.ambiguous(
          line.offset,
          `${quote(text)} may be labels or levels. Export it with other names or with a time column`,
        );
      }
      if (separator !== undefined && !named)
        return { ...plainTable(recording, earlier, line, separator, channels), channels, sampleRate };
      earlier.push(line);
    }
  }
  if (known?.first !== undefined) return { ...known, first: known.first, channels, sampleRate };
  if (known !== undefined) throw recording.truncated(lines.offset, 'before its first row of values');
  throw recording.invalid(
    0,
    'this is neither a VCD nor a CSV of times and levels. Export the raw digital data as one of those' +
      (/[\r\n]/.test(recording.text) ? '' : ', and pass a path to readEdges but contents to parseEdges'),
  );
}
