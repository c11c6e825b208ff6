import type { Edge, Level } from '../core/io/pins';
import { quote, type Recording } from './recording';

/** One signal. Its levels alternate, so only the times are kept. The first is zero. */
export interface Changes {
  readonly first: Level;
  readonly seconds: Float64Array;
  /** Where the last change is. */
  readonly offset: number;
}

/** In 64-bit V8: 40 for the edge, 32 for its `at`, 16 for the number, and 8 for its place in the array. */
const EDGE_BYTES = 96;

export function toEdges(recording: Recording, { first, seconds, offset }: Changes): Edge[] {
  const { length } = seconds;
  recording.reserve(offset, length * EDGE_BYTES, `${length - 1} edges`, 'Export a shorter stretch of time');
  const edges = new Array<Edge>(length);
  for (let index = 0; index < length; index++) {
    edges[index] = { at: { seconds: seconds[index] as number }, level: ((first + index) & 1) as Level };
  }
  return edges;
}

/** Gathers one signal's values, in time order, and keeps the changes. Times count from zero, in any unit. */
export class Levels {
  /** Null until a level is known. */
  private level: Level | null = null;
  /** A typed array lies outside the heap. */
  private times = new Float64Array(64);
  private count = 0;
  private offset = 0;
  /** An unknown value counts only once it has lasted: simulators write `x`, and then a level for the same time. */
  private ambiguity: { time: number; offset: number; cause: string } | null;

  constructor(
    private readonly recording: Recording,
    private readonly name: string,
    offset: number,
  ) {
    this.ambiguity = { time: 0, offset, cause: 'has no value at the start' };
  }

  /** Whether this would be the second level that the signal takes at one time. */
  collides(time: number, level: Level): boolean {
    return level !== this.level && this.count > 0 && time === this.times[this.count - 1];
  }

  set(time: number, level: Level, offset: number): void {
    if (this.ambiguity !== null) this.resolveUnknown(time);
    this.change(time, level, offset);
  }

  /** `cause` continues a sentence that starts with the signal's name. */
  setUnknown(time: number, offset: number, cause: string): void {
    if (this.ambiguity === null || (this.ambiguity.time === 0 && time === 0)) this.ambiguity = { time, offset, cause };
  }

  finish(toSeconds: (time: number) => number): Changes {
    const offset = this.ambiguity?.offset ?? 0;
    // For a signal that is never known, to ask for a rule would be a poor hint.
    if (this.level !== null || this.recording.options.unknown !== undefined) this.resolveUnknown(Infinity);
    if (this.level === null) {
      throw this.recording.invalid(
        offset,
        `${quote(this.name)} is never 0 or 1. Choose another channel, or export the file again`,
      );
    }
    const first = ((this.level ^ (this.count - 1)) & 1) as Level;
    return { first, seconds: this.times.subarray(0, this.count).map(toSeconds), offset: this.offset };
  }

  private resolveUnknown(now: number): void {
    const { ambiguity, recording } = this;
    this.ambiguity = null;
    if (ambiguity === null || ambiguity.time === now) return;
    const { unknown } = recording.options;
    if (unknown === undefined) {
      throw recording.ambiguous(
        ambiguity.offset,
        `${quote(this.name)} ${ambiguity.cause}, and a pin needs a level. Set unknown to 0, 1 or 'hold'`,
      );
    }
    if (unknown !== 'hold') this.change(ambiguity.time, unknown, ambiguity.offset);
  }

  private change(time: number, level: Level, offset: number): void {
    if (level === this.level) return;
    if (this.level === null || time > 0) this.add(this.level === null ? 0 : time, offset);
    this.level = level;
  }

  private add(time: number, offset: number): void {
    const { recording, times } = this;
    if (this.count > recording.limits.edges) {
      throw recording.tooLarge(
        offset,
        `${quote(this.name)} passes the limit of ${recording.limits.edges} edges. Export a shorter stretch of time`,
      );
    }
    if (this.count === times.length) (this.times = new Float64Array(2 * times.length)).set(times);
    this.times[this.count++] = time;
    this.offset = offset;
  }
}
