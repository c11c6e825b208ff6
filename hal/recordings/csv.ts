// The CSV exports of logic analysers, also after a spreadsheet has saved them again.
import { choose, type Signal } from './channels';
import { bitReader, busOf, exampleOf, findBit, widthOf, type Bit, type LevelReader } from './csv-bus';
import { clockFor } from './csv-clock';
import { readLayout, type Layout } from './csv-layout';
import { COMMENT, DISABLED_ROW, sampleRateIn } from './csv-preamble';
import { filled, Lines, split } from './csv-rows';
import { Levels, type Changes } from './levels';
import { quote, type Recording } from './recording';

const readLevel: LevelReader = (cell) => {
  if (cell === '0') return 0;
  if (cell === '1') return 1;
  if (/^(?:0(?:[.,]0+)?(?:e\+0+)?|false)$/i.test(cell)) return 0;
  if (/^(?:1(?:[.,]0+)?(?:e\+0+)?|true)$/i.test(cell)) return 1;
  return /^[xz-]$/i.test(cell) ? null : undefined;
};

/** The column that the `channel` option names, and which bit of it if it is a bus. */
function chooseColumn(recording: Recording, layout: Layout): { signal: Signal; bit?: Bit } {
  const bit = findBit(recording, layout);
  if (bit !== undefined) return { signal: bit.bus.signal, bit };
  const { signal, shift } = choose(recording, layout.signals, layout.header);
  return signal.range === undefined ? { signal } : { signal, bit: { bus: busOf(layout, signal), shift } };
}

function notALevel(recording: Recording, layout: Layout, signal: Signal, cell: string, offset: number): Error {
  const bus = busOf(layout, signal);
  const oneBit = `channel to one bit, as in ${exampleOf(bus)}`;
  if (bus.range !== undefined && cell !== '') {
    return recording.ambiguous(offset, `${quote(signal.name)} is a bus. Set ${oneBit}`);
  }
  const hint = /^\w+$/.test(cell) && /\d/.test(cell) ? `. If it is a bus, set ${oneBit}` : '';
  return recording.invalid(
    offset,
    `${quote(signal.name)} is ${cell === '' ? 'empty' : quote(cell)}, not a logic level. Export raw digital data, not analogue values or a decoder's results${hint}`,
  );
}

export function parseCsv(recording: Recording): Changes {
  const layout = readLayout(recording);
  const { separator, width } = layout;
  const { signal, bit } = chooseColumn(recording, layout);
  const clock = clockFor(recording, layout);
  const column = Number(signal.id);
  const levelOf = bit === undefined ? readLevel : bitReader(recording, layout, bit);
  const name = bit === undefined ? signal.name : (recording.options.channel ?? signal.name);
  const levels = new Levels(recording, name, layout.body);
  const lines = new Lines(recording, layout.body);
  let rows = 0;
  let lastFilled = width;

  for (let line = lines.next(); line !== null; line = lines.next()) {
    const { offset } = lines;
    const cells = split(line, separator);
    const count = filled(cells);
    const cell = cells[column] ?? '';
    const level = levelOf(cell);
    // A row may start as a comment does: with #### from a spreadsheet, or with an empty cell before a semicolon.
    const looksLikeData = count === width && level !== undefined && !DISABLED_ROW.test(line);
    if ((COMMENT.test(line) && !looksLikeData) || line.startsWith('META ')) {
      const rate = sampleRateIn(line);
      if (rate === undefined || rate === (layout.sampleRate ?? recording.options.sampleRate ?? rate)) continue;
      throw recording.invalid(offset, 'the sample rate changes here. Keep one recording in a file');
    }

    if (lines.atEnd && count < lastFilled) throw recording.truncated(offset, `in the row ${quote(line)}`);
    if (cells.length < width || count > width) {
      const fix =
        count > width && separator === ','
          ? 'Fix it; decimal commas need semicolons between cells'
          : 'Fix it, or start it with "# " if it is a comment';
      throw recording.invalid(offset, `the row ${quote(line)} has ${count} cells, not ${width}. ${fix}`);
    }
    // A number that has lost its last digits is still a number.
    const mayBeTruncated = lines.atEnd && bit !== undefined && line.endsWith(cell) && column === width - 1;
    if (mayBeTruncated && !(bit.bus.radix === 2 && cell.length === widthOf(bit.bus))) {
      throw recording.invalid(
        offset,
        `the file may be truncated at ${quote(cell)}. If it is whole, end it with a line break`,
      );
    }
    lastFilled = count;
    rows++;

    const time = clock.read(cells, offset);
    if (level === undefined) {
      if (bit === undefined) throw notALevel(recording, layout, signal, cell, offset);
      const fix = bit.bus.spelt
        ? 'Write a digit for each channel; a spreadsheet drops leading zeros'
        : 'Export the file again';
      throw recording.invalid(offset, `${quote(cell)} is not a value of the bus ${quote(signal.name)}. ${fix}`);
    }
    if (level === null) levels.setUnknown(time, offset, `is ${cell}`);
    else if (!levels.collides(time, level)) levels.set(time, level, offset);
    else {
      throw recording.invalid(
        offset,
        `${quote(name)} takes two levels at one time, so the times have lost digits. Export them again in full; a spreadsheet saves only those that it shows`,
      );
    }
  }
  if (rows === 0) throw recording.truncated(layout.body, 'before its first row of values');
  return levels.finish(clock.finish());
}
