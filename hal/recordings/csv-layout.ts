// Computes what each column of a CSV file holds.
import type { Signal } from './channels';
import { cellsOf, COMMENT, countsOf, isBit, LOGIC, readPreamble, type Counts, type Preamble } from './csv-preamble';
import { Lines, split } from './csv-rows';
import type { Recording } from './recording';
import { powerOf, splitUnit } from './time';

interface TimeColumn {
  readonly column: number;
  readonly counts: Counts;
}

export interface Layout {
  readonly separator: string;
  readonly width: number;
  /** Each one's id is the index of its column. */
  readonly signals: readonly Signal[];
  readonly labels: readonly string[];
  /** What stands under each label: a unit or a radix. */
  readonly units: readonly string[];
  /** Null if each row is one sample. */
  readonly time: TimeColumn | null;
  /** Whether the times have units of their own, as in `500 ns`. */
  readonly unitsInCells: boolean;
  /** Whether it is WaveForms' raw data, which has all the pins in one decimal number. */
  readonly raw: boolean;
  /** Whether sigrok's comments name every column. */
  readonly described: boolean;
  readonly sampleRate: number | undefined;
  /** The offsets of the labels (of the first row if there are none), and of the first row. */
  readonly header: number;
  readonly body: number;
}

/** Logic 1 can put all its channels, at most 16, into one number. */
const PACKED = /^(data) ?\[(hex|dec|bin)[a-z]*\]$/i;
/** Units that `timeUnit` cannot stand for, alone or at the end of a label: `min`, `Time [10 ns]`. */
const FOREIGN_UNIT = /(?:^|[[(])(?:[\d.,]+ ?\D{0,2}s|min(?:ute)?s?|h|h(?:ou)?rs?|d|days?)[\])]?$/i;
const ANALOGUE = /analog|[[(](?:m?V|[munµμ]A)[\])]$|^current ?[[(]A[\])]$|^m?V [AD]C$/i;

/** With no labels, the first column is a time if it holds more than levels, as a time does by the third row. */
function startsWithTime(recording: Recording, { separator, first, channels }: Preamble, width: number): boolean {
  const lines = new Lines(recording, first.offset);
  for (let rows = 0; rows < 3;) {
    const text = lines.next();
    if (text === null) {
      if (channels?.length === width) break;
      throw recording.ambiguous(
        first.offset,
        'there are no labels, and too few rows to tell times from levels. Add a row of labels',
      );
    }
    if (COMMENT.test(text)) continue;
    if (!isBit(split(text, separator)[0])) return true;
    rows++;
  }
  return false;
}

/** The columns that hold a time with a unit. The first time may be a plain 0, so two rows are looked at. */
function columnsWithUnits(recording: Recording, { separator, first }: Preamble): number[] {
  const lines = new Lines(recording, first.offset);
  const rows: string[][] = [];
  for (let text = lines.next(); text !== null; text = lines.next()) {
    if (!COMMENT.test(text) && rows.push(split(text, separator)) === 2) break;
  }
  const [one = [], two = []] = rows;
  return one.flatMap((cell, column) => (splitUnit(cell === '0' ? (two[column] ?? '') : cell) ? column : []));
}

function findTime(
  recording: Recording,
  preamble: Preamble,
  labels: readonly string[],
  width: number,
): TimeColumn | null {
  const { header, channels, units } = preamble;
  const unstated = channels === undefined ? 'unstated' : 'sigrok';
  if (header === undefined) return startsWithTime(recording, preamble, width) ? { column: 0, counts: unstated } : null;
  if (labels.join() === channels?.join()) return null;

  const names = new Set(channels);
  const all = labels.flatMap((label, column): TimeColumn | [] => {
    const counts = column > 0 && names.has(label) ? undefined : countsOf(label);
    if (counts === undefined) return [];
    if ([label, units[column] ?? ''].some((text) => FOREIGN_UNIT.test(text))) {
      throw recording.invalid(
        header.offset,
        `the unit of column ${column + 1} is not s, ms, us, ns, ps or fs. Convert its times to one of those`,
      );
    }
    const below = powerOf(units[column] ?? '');
    if (counts === 'unstated') return { column, counts: below ?? unstated };
    if (below === undefined || below === counts) return { column, counts };
    throw recording.ambiguous(
      header.offset,
      `the label of column ${column + 1} and the unit under it disagree. Keep one`,
    );
  });
  const times = all.filter(({ counts }) => counts !== 'samples');
  const [time, second] = times.length > 0 ? times : all;
  if (time === undefined || second === undefined) return time ?? null;
  throw recording.ambiguous(
    header.offset,
    `columns ${time.column + 1} and ${second.column + 1} both hold times. Keep one, with its digital channels`,
  );
}

export function readLayout(recording: Recording): Layout {
  const preamble = readPreamble(recording);
  const { separator, header, first, channels, sampleRate } = preamble;
  const labels = header === undefined ? [] : cellsOf(header.text, separator);
  const width = header === undefined ? cellsOf(first.text, separator).length : labels.length;
  const withUnits = columnsWithUnits(recording, preamble);
  // Times with units need no known label, in the first column. In another, they may as well be durations.
  const time =
    findTime(recording, preamble, labels, width) ??
    (withUnits[0] === 0 ? ({ column: 0, counts: 'unstated' } as const) : null);
  const { offset } = header ?? first;

  const columns = Array.from({ length: width }, (_, column) => column).filter((column) => column !== time?.column);
  // After its channels, sigrok may add a column that marks the trigger.
  const spare = columns.length - (channels?.length ?? Infinity);
  const triggered = spare === 1 && /^trigger$/i.test(labels.at(-1) ?? 'trigger');
  const described = spare === 0 || triggered;
  // By default its labels are units, and the names are only in the comment.
  const logic = columns.filter((column) => LOGIC.test(labels[column] ?? ''));
  const listed =
    logic.length === channels?.length ? logic : described && (header === undefined || logic.length > 0) ? columns : [];
  const names = new Map(listed.map((column, index) => [column, channels?.[index]]));

  const signals = columns.map((column): Signal => {
    const label = labels[column] ?? '';
    const unnamed = label === '' || LOGIC.test(label);
    const alias = `column ${column + 1}`;
    const packed = PACKED.exec(label)?.[1];
    const name = packed ?? (names.get(column) || (unnamed ? alias : label));
    const extra = (triggered && column === width - 1) || (header !== undefined && label === '');
    const kind = extra ? 'extra' : ANALOGUE.test(label) || (names.has(column) && !unnamed) ? 'analogue' : 'logic';
    return {
      id: String(column),
      name,
      scope: '',
      alias,
      range: packed === undefined ? undefined : [15, 0],
      kind,
      offset,
    };
  });
  return {
    separator,
    width,
    signals,
    labels,
    units: preamble.units,
    time,
    unitsInCells: time !== null && withUnits.includes(time.column),
    raw: /WaveForms Logic Analyzer Raw Data/i.test(recording.text.slice(0, offset)),
    described,
    sampleRate,
    header: offset,
    body: first.offset,
  };
}
