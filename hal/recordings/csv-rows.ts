// Lines and cells.
import type { Recording } from './recording';

const MAX_LINE = 100_000;
/** sigrok-cli writes these lines around each frame, in every format. */
const FRAME_MARKER = /^"?FRAME-(?:BEGIN|END)[\s,;|"]*$/;

/** Steps through the lines that are not blank or a frame marker, with any line ending. */
export class Lines {
  /** Where the latest line starts. */
  offset = 0;
  private end: number;
  // The next of each is remembered, or a file with none of one kind would be searched to its end for every line.
  private lf = -1;
  private cr = -1;

  constructor(
    private readonly recording: Recording,
    start: number,
  ) {
    this.end = start - 1;
  }

  /** Whether no line break follows the latest line, which may then be only part of one. */
  get atEnd(): boolean {
    return this.end === this.recording.text.length;
  }

  next(): string | null {
    const { text } = this.recording;
    for (let start = this.end + 1; start < text.length; start = this.end + 1) {
      if (this.lf < start) this.lf = this.find('\n', start);
      if (this.cr < start) this.cr = this.find('\r', start);
      this.end = Math.min(this.lf, this.cr);
      if (this.end === start) continue;
      if (this.end - start > MAX_LINE) {
        throw this.recording.invalid(
          start,
          `the line is over ${MAX_LINE} characters long. Export a VCD, or a CSV with a row on each line`,
        );
      }
      const line = text.slice(start, this.end);
      if (!/[^\s,;|"]/.test(line) || FRAME_MARKER.test(line)) continue;
      this.offset = start;
      return line;
    }
    return null;
  }

  private find(char: string, start: number): number {
    const { text } = this.recording;
    const at = text.indexOf(char, start);
    return at < 0 ? text.length : at;
  }
}

function splitQuoted(line: string, separator: string): string[] {
  const cells: string[] = [];
  let start = 0;
  let quoted = false;
  for (let at = 0; at <= line.length; at++) {
    if (line[at] === '"') quoted = !quoted;
    else if (at === line.length || (line[at] === separator && !quoted)) {
      const cell = line.slice(start, at).trim();
      const wrapped = cell.length > 1 && cell.startsWith('"') && cell.endsWith('"');
      cells.push(wrapped ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell);
      start = at + 1;
    }
  }
  return cells;
}

/** A line's cells, trimmed and without their quotes. Spaces separate in runs. */
export function split(line: string, separator: string): string[] {
  let cells: string[] = [];
  if (line.includes('"')) cells = splitQuoted(line, separator);
  else {
    for (let start = 0, end = 0; end >= 0; start = end + 1) {
      end = line.indexOf(separator, start);
      cells.push(line.slice(start, end < 0 ? line.length : end).trim());
    }
  }
  // A spreadsheet that expected another separator takes each row for one cell, and quotes it whole.
  const [only = ''] = cells;
  if (cells.length === 1 && only.includes(separator)) cells = splitQuoted(only, separator);
  return separator === ' ' ? cells.filter((cell) => cell !== '') : cells;
}

/** How many cells there are without the empty ones that trailing separators leave. */
export function filled(cells: readonly string[]): number {
  let count = cells.length;
  while (count > 0 && cells[count - 1] === '') count--;
  return count;
}
