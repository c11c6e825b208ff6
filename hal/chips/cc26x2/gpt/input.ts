import type { Block } from '../../../core/bus/block';
import type { Alarm } from '../../../core/time/clock';
import type { Level } from '../../../core/io/pins';

/** The synchroniser on a timer's input. It passes on a level only once that has lasted two timer clocks. */
export class InputFilter {
  /** The level on the wire. */
  private level: Level = 0;
  /** The change that is proving itself: when it will have, and the count when it came. */
  private candidate = { due: 0, count: 0 };
  private readonly alarm: Alarm;

  constructor(
    private readonly block: Block,
    private readonly accept: (level: Level, count: number) => void,
  ) {
    this.alarm = block.alarm(() => accept(this.level, this.candidate.count));
  }

  /**
   * @param sample - Gives the present count, or null if the timer is not listening.
   * @returns False if this change undid one that was too short to be seen.
   */
  change(level: Level, clockCycles: number, sample: () => number | null): boolean {
    if (level === this.level) return true;
    const { now } = this.block;
    const proving = this.alarm.armed;
    const tooShort = proving && now < this.candidate.due;
    this.alarm.cancel();
    if (proving && !tooShort) this.accept(this.level, this.candidate.count);
    this.level = level;
    if (tooShort) return false;

    const count = sample();
    if (count !== null) {
      this.candidate = { due: now + 2 * clockCycles, count };
      this.alarm.at(this.candidate.due);
    }
    return true;
  }
}
