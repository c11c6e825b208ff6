// The time of each row of a CSV file.
import type { Layout } from './csv-layout';
import { LOGIC } from './csv-preamble';
import { quote, type Recording } from './recording';
import { isBefore, parseDecimal, parseTimestamp, powerOf, since, splitUnit, type Instant } from './time';

export interface RowClock {
  /** The next row's time since the first row, in a unit of the clock's own. */
  read(cells: readonly string[], offset: number): number;
  /** After the last row: how to turn those times into seconds. */
  finish(): (time: number) => number;
}

/** A number whose one mark could as well group thousands. */
const GROUPED = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Numbers that can only be grouped, by their decimal mark: `1,234.5` or `1,234,567`, and `1.234,5` or `1.234.567`. */
const GROUPINGS = [
  ['.', /^[-+−]?[1-9]\d{0,2}(?:,\d{3}){1,6}(?:\.\d+)?$/, /,/g],
  [',', /^[-+−]?[1-9]\d{0,2}(?:\.\d{3}){1,6}(?:,\d+)?$/, /\./g],
  [null, /^[-+−]?[1-9]\d{0,2}(?:[\s'’_]\d{3}){1,6}(?:[.,]\d+)?$/, /[\s'’_]/g],
  // The decimals may be grouped too, as in `4.860 530`.
  [null, /^[-+−]?(?:\d+|[1-9]\d{0,2}(?:[\s'’_]\d{3}){1,6})[.,](?:\d{3}[\s'’_]){1,8}\d{1,3}$/, /[\s'’_]/g],
] as const;

/** A column of numbers or of timestamps, which never go back. */
class Times {
  zero: Instant | null = null;
  latest: Instant = { whole: 0, parts: 0 };
  dated = false;
  private mark: string | null = null;
  private markIsDecimal = false;
  private ambiguity: { cell: string; offset: number; power: number } | null = null;
  /** The smallest unit that a cell has had. */
  private finest = Infinity;

  constructor(
    private readonly recording: Recording,
    private readonly layout: Layout,
    private readonly column: number,
    /** The unit that the label or the option gives. */
    private readonly power: number | undefined,
  ) {}

  read(cells: readonly string[], offset: number): number {
    const cell = cells[this.column] as string;
    if (this.zero === null) this.dated = parseTimestamp(cell) !== null;
    const time = this.dated ? parseTimestamp(cell) : this.readNumber(cell, offset);
    if (time === null) {
      const form = this.dated
        ? 'an ISO 8601 timestamp, as in the first row'
        : this.layout.unitsInCells
          ? 'a number and s, ms, us, ns, ps or fs'
          : 'a plain number, such as 0.00125 or 1.25e-3';
      throw this.recording.invalid(offset, `${quote(cell)} is not a time. Write ${form}`);
    }
    if (this.zero !== null && isBefore(time, this.latest)) {
      this.finish();
      throw this.recording.invalid(
        offset,
        `the time ${quote(cell)} is earlier than the one before it. Sort the rows by time`,
      );
    }
    this.latest = time;
    return since((this.zero ??= time), time);
  }

  finish(): void {
    // A tool that chooses the unit for each time has no thousands to group: it takes the next unit.
    if (this.ambiguity === null || this.markIsDecimal || this.finest < this.ambiguity.power) return;
    throw this.recording.ambiguous(
      this.ambiguity.offset,
      `the mark in ${quote(this.ambiguity.cell)} may be decimal or may group thousands. Save the times ungrouped, and not with three decimals`,
    );
  }

  private readNumber(cell: string, offset: number): Instant | null {
    const own = this.layout.unitsInCells ? splitUnit(cell) : undefined;
    const number = own?.number ?? cell;
    const power = own?.power ?? this.power ?? 0;
    let time = parseDecimal(number, power);
    const grouping = time === null ? GROUPINGS.find(([, form]) => form.test(number)) : undefined;
    if (grouping !== undefined) time = parseDecimal(number.replace(grouping[2], ''), power);
    if (time === null) return null;
    if (this.layout.unitsInCells) this.checkUnit(cell, own?.power, offset);
    const mark = grouping?.[0] ?? (number.includes('.') ? '.' : number.includes(',') ? ',' : null);
    this.checkMark(number, mark, offset, power);
    return time;
  }

  /** Under a label in seconds, a cell may have any prefix. */
  private checkUnit(cell: string, own: number | undefined, offset: number): void {
    const { recording, power } = this;
    if (own === undefined) {
      if (cell === '0') return;
      throw recording.ambiguous(offset, `${quote(cell)} has no unit, but other times have one. Add its unit`);
    }
    this.finest = Math.min(this.finest, own);
    if (power === undefined || power === own) return;
    if (recording.options.timeUnit !== undefined) {
      throw recording.ambiguous(offset, `timeUnit contradicts ${quote(cell)}. Leave the option out`);
    }
    if (power !== 0) throw recording.ambiguous(offset, `${quote(cell)} and its label disagree on the unit. Keep one`);
  }

  private checkMark(cell: string, mark: string | null, offset: number, power: number): void {
    if (mark === null) return;
    if (mark !== (this.mark ??= mark)) {
      throw this.recording.ambiguous(
        offset,
        `${quote(cell)} has another decimal mark than the rows before it. Use one throughout, and do not group thousands`,
      );
    }
    if (this.markIsDecimal) return;
    if (!GROUPED.test(cell) || (mark === '.' && this.layout.separator === ',')) this.markIsDecimal = true;
    else this.ambiguity ??= { cell, offset, power };
  }
}

function sampleRateOf(recording: Recording, layout: Layout, cause: string): number {
  const rate = layout.sampleRate ?? recording.options.sampleRate;
  if (rate === undefined) throw recording.ambiguous(layout.header, cause);
  return rate;
}

/** Each row is a sample. */
function rowCounter(recording: Recording, layout: Layout): RowClock {
  const fix = 'Label the time column as in "Time [s]"';
  const rate = sampleRateOf(
    recording,
    layout,
    `there is neither a time column nor a sample rate. ${fix}, or set sampleRate if each row is a sample`,
  );
  let rows = 0;
  return {
    read([first = ''], offset) {
      // It may be a time under a label that means nothing here, and then the rows need not be evenly spaced.
      if (!layout.described && layout.labels[0] !== '' && !/^(?:[01xz]|[01][.,]0|true|false)$/i.test(first)) {
        throw recording.ambiguous(
          offset,
          `${quote(first)} in the first column is not a level. ${fix}, or delete the column`,
        );
      }
      return rows++;
    },
    finish: () => (time) => time / rate,
  };
}

function sampleCounter(recording: Recording, layout: Layout, column: number): RowClock {
  const rate = sampleRateOf(recording, layout, 'the file counts samples, and does not give their rate. Set sampleRate');
  const times = new Times(recording, layout, column, 0);
  return {
    read(cells, offset) {
      const time = times.read(cells, offset);
      if (times.latest.parts === 0 && !times.dated) return time;
      throw recording.invalid(
        offset,
        `${quote(cells[column] as string)} is not a sample number. Write whole numbers, ungrouped`,
      );
    },
    finish() {
      times.finish();
      return (time) => time / rate;
    },
  };
}

/**
 * sigrok counts in the largest unit in which a sample lasts at least 1. Version 0.5 rounds the sample period down to a
 * whole number of those, and adds that up: at 24 MHz its rows are 41 ns apart, not 41.67. Such a column starts at one
 * step and holds only multiples of it, and is read as sample numbers.
 */
function sigrokClock(
  recording: Recording,
  layout: Layout,
  column: number,
  stated: number | undefined,
  sure: boolean,
): RowClock {
  const rate = sampleRateOf(
    recording,
    layout,
    "sigrok's times cannot be trusted without the sample rate, which is not given. Set sampleRate",
  );
  let perSecond = 1;
  if (stated === undefined) while (perSecond < rate) perSecond *= 1000;
  else perSecond = Number(`1e${-stated}`);
  const step = Math.floor(perSecond / rate);
  const times = new Times(recording, layout, column, 0);
  let stepped = true;
  return {
    read(cells, offset) {
      const time = times.read(cells, offset);
      if (times.dated || (stated === undefined && times.latest.parts !== 0)) throw noUnit(recording, layout);
      stepped &&= times.latest.parts === 0 && times.latest.whole > 0 && times.latest.whole % step === 0;
      return time;
    },
    finish() {
      times.finish();
      if (!sure && !(stepped && times.zero?.whole === step)) throw noUnit(recording, layout);
      return stepped ? (time) => time / step / rate : (time) => time / perSecond;
    },
  };
}

function noUnit(recording: Recording, layout: Layout): Error {
  return recording.ambiguous(
    layout.header,
    'the times have no unit. Label their column as in "Time [s]", or set timeUnit',
  );
}

export function clockFor(recording: Recording, layout: Layout): RowClock {
  const { sampleRate, timeUnit } = recording.options;
  const conflict = (option: string): Error =>
    recording.ambiguous(layout.header, `${option} contradicts the file. Leave the option out`);
  if (sampleRate !== undefined && sampleRate !== (layout.sampleRate ?? sampleRate)) throw conflict('sampleRate');
  const given = timeUnit === undefined ? undefined : powerOf(timeUnit);
  if (layout.time === null) return rowCounter(recording, layout);
  const { column, counts } = layout.time;
  if (given !== undefined && given !== counts && counts !== 'unstated' && counts !== 'sigrok')
    throw conflict('timeUnit');
  if (counts === 'samples' && layout.unitsInCells)
    throw recording.ambiguous(
      layout.header,
      'the label says samples, but the cells are times. Label their column "Time"',
    );
  if (counts === 'samples') return sampleCounter(recording, layout, column);

  const power = typeof counts === 'number' ? counts : given;
  const rated = (layout.sampleRate ?? sampleRate) !== undefined;
  const sigrokLabels =
    layout.labels.some((label) => LOGIC.test(label)) && /seconds$/i.test(layout.labels[column] ?? '');
  const sigrok = counts === 'sigrok' ? rated || power === undefined : sigrokLabels || (layout.described && rated);
  if (sigrok && !layout.unitsInCells) {
    return sigrokClock(recording, layout, column, power, true);
  }
  // Without its comments, only the steps of the times show that a file is sigrok's.
  if (power === undefined && rated && !layout.unitsInCells) return sigrokClock(recording, layout, column, power, false);

  const times = new Times(recording, layout, column, power);
  return {
    read(cells, offset) {
      const time = times.read(cells, offset);
      if (power === undefined && !times.dated && !layout.unitsInCells) throw noUnit(recording, layout);
      return time;
    },
    finish() {
      times.finish();
      return (time) => time;
    },
  };
}
