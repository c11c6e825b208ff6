import type { Block } from '../../../core/bus/block';
import type { Alarm } from '../../../core/time/clock';
import type { Level } from '../../../core/io/pins';

/** The filter on a channel's input. It passes on a level only once that has lasted long enough. */
export class InputFilter {
  private wire: Level = 0;
  private passed: Level = 0;
  private alarm: Alarm | null = null;

  constructor(
    private readonly block: Block,
    private readonly accept: (level: Level) => void,
  ) {}

  /** @param cycles - How long the level must last; 0 when the filter is bypassed. */
  change(level: Level, cycles: number): void {
    this.wire = level;
    this.alarm?.cancel();
    if (level === this.passed) return;
    if (cycles === 0) this.pass();
    else (this.alarm ??= this.block.alarm(() => this.pass())).after(cycles);
  }

  reset(): void {
    this.passed = this.wire;
  }

  private pass(): void {
    this.accept((this.passed = this.wire));
  }
}
