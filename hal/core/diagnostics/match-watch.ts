import type { Block } from '../bus/block';
import type { Alarm } from '../time/clock';

/** The time that firmware has to check or correct a write before it is reported. */
const GRACE_MICROS = 10;
/** A value this part of a period behind the count, or less, was not meant for almost a period ahead. */
const NEAR = 1 / 64;
/** The two registers of one value are written within this many cycles. */
const PAIR_CYCLES = 2;

/** A write of a match value. Places are counts from the start of the period; one outside it is never reached. */
export interface MatchWrite {
  /** The value as firmware wrote it. */
  readonly value: number;
  /** `free` runs over its whole range, so its match is an alarm. In `periodic` and `pwm`, it is a place in each period. */
  readonly kind: 'oneShot' | 'free' | 'periodic' | 'pwm';
  readonly running: boolean;
  readonly inHandler: boolean;
  readonly period: number;
  readonly cyclesPerCount: number;
  /** The last place that has been compared. */
  readonly position: number;
  readonly from: number;
  readonly to: number;
}

/** How a match is spoken of, in messages. */
export interface MatchWords {
  /** Such as "timer A's match value". */
  readonly name: string;
  /** A sentence on how to make a write wait for the next period. */
  readonly deferral: string;
}

/**
 * Explains a value that is written behind a timer's count. A value that is behind is also ahead, in the next period,
 * so this goes by what firmware can have computed it from: a reading of the count, the last match, or the start.
 */
export class MatchWatch {
  private readAt = -Infinity;
  private startedAt = 0;
  private last = { slot: -1, at: 0, from: 0 };
  /** What will be reported when the grace ends, for each register. */
  private readonly findings = new Map<number, string>();
  private alarm: Alarm | null = null;

  constructor(
    private readonly block: Block,
    private readonly wordsOf: (slot: number) => MatchWords,
  ) {}

  /** Firmware that reads the count after a write can see for itself that it was late. */
  read(): void {
    this.readAt = this.block.now;
    this.forget();
  }

  /** The timer starts or resumes. */
  start(): void {
    this.startedAt = this.block.now;
    this.readAt = -Infinity;
    if (this.findings.size > 0) this.wait();
  }

  /** Drops the finding for one register, or all of them. */
  forget(slot?: number): void {
    if (this.findings.size === 0) return;
    if (slot === undefined) this.findings.clear();
    else this.findings.delete(slot);
    if (this.findings.size === 0) this.alarm?.cancel();
  }

  /** Reports a finding unless firmware corrects it in time. On a stopped timer, that time begins at the start. */
  suspect(slot: number, message: string, running: boolean): void {
    this.findings.set(slot, message);
    if (running) this.wait();
  }

  written(slot: number, write: MatchWrite): void {
    const { now } = this.block;
    const from = slot === this.last.slot && now - this.last.at <= PAIR_CYCLES ? this.last.from : write.from;
    this.last = { slot, at: now, from };
    this.forget(slot);
    if (this.isLate(write, from)) this.suspect(slot, this.explain(this.wordsOf(slot), write), write.running);
  }

  private isLate(write: MatchWrite, from: number): boolean {
    const { kind, running, period, position, to, cyclesPerCount } = write;
    if (to === from || to >= period) return false;
    const passed = to <= position;
    const skipped = passed && from > position && from < period;
    if (kind === 'pwm') return running && skipped;
    // Firmware puts a match that it does not want at an end of the range.
    if (to === 0 || to === period - 1) return false;
    if (kind === 'oneShot') return passed;

    const free = kind === 'free';
    const behind = behindOf(write);
    const near = behind <= period * NEAR;
    if (!running) return free && passed && near;
    const served = from > 0 && from <= position;
    // The last match plus an interval.
    if (free && passed && served && to > from && (near || write.inHandler)) return true;

    const sinceRead = (this.block.now - this.readAt) / cyclesPerCount;
    const wrapped = (this.block.now - this.startedAt) / cyclesPerCount > position + 2;
    if (sinceRead < period / 2) {
      // A reading plus an interval.
      const overtaken = behind <= sinceRead;
      return free ? (passed || wrapped) && (near || overtaken) : passed && near && (overtaken || !served);
    }
    return passed && !served && (near || (free ? !wrapped : skipped));
  }

  private explain({ name, deferral }: MatchWords, write: MatchWrite): string {
    const { value, kind, period, cyclesPerCount } = write;
    const behind = behindOf(write);
    const cause = `${name} ${value} was written ${behind} counts behind the count`;
    if (kind === 'pwm') return `${cause}, so this period has no match, and the output misses an edge. ${deferral}`;
    const seconds = ((period - behind) * cyclesPerCount) / this.block.machine.chip.hz;
    const delay = seconds >= 1 ? `${seconds.toPrecision(3)} s` : `${Number((seconds * 1e6).toPrecision(4))} us`;
    const effect =
      kind === 'oneShot' ? 'this run has no match' : `the match comes only in the next period, after ${delay}`;
    const fix = 'Write it further ahead, or read the count after the write to see if it has passed.';
    return `${cause}, so ${effect}. ${kind === 'periodic' ? `${fix} ${deferral}` : fix}`;
  }

  private wait(): void {
    const { block, findings } = this;
    this.alarm ??= block.alarm(() => {
      for (const message of findings.values()) block.diagnose('HARDWARE_MISUSE', message);
      findings.clear();
    });
    if (!this.alarm.armed) this.alarm.after(Math.ceil((GRACE_MICROS * block.machine.chip.hz) / 1e6));
  }
}

function behindOf({ position, to, period }: MatchWrite): number {
  return (position - to + period) % period;
}
