import type { Block } from '../bus/block';
import type { Alarm } from './clock';

/** Times an engine's work. It is paused while the block has no clock, and while a fault keeps it stuck. */
export class WorkTimer {
  running = false;
  stuck = false;
  /** The cycle at which the work ends, unless it is paused. */
  endsAt = 0;
  /** While it is paused, the cycles that it needs. */
  private left = 0;
  private readonly alarm: Alarm;

  constructor(
    private readonly block: Block,
    onDone: () => void,
  ) {
    this.alarm = block.alarm(() => {
      this.running = false;
      onDone();
    });
    block.onClock((clocked) => {
      if (!clocked && this.alarm.armed) this.left = this.endsAt - block.now;
      this.schedule();
    });
  }

  /** @param mayStick - Whether a fault can trigger here. The block's activity must already name the work. */
  start(cycles: number, mayStick: boolean): void {
    const { faults } = this.block.machine;
    this.running = true;
    this.left = cycles;
    this.stuck = faults !== null && mayStick && faults.sticks(this.block, this.resume);
    this.schedule();
  }

  cancel(): void {
    this.running = this.stuck = false;
    this.alarm.cancel();
  }

  private readonly resume = (): void => {
    this.stuck = false;
    this.schedule();
  };

  private schedule(): void {
    this.endsAt = this.block.now + this.left;
    if (this.running && !this.stuck && this.block.clocked) this.alarm.at(this.endsAt);
    else this.alarm.cancel();
  }
}
