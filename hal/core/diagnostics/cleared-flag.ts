import type { Block } from '../bus/block';
import { describeTime } from './time';

/** A wait that fails within these cycles of a read, or after these reads, was polling the flag. */
const RECENT_CYCLES = 16;
const MANY_READS = 100;

/** Explains a wait for an engine's done flag that firmware has already cleared. */
export class ClearedFlag {
  /** The cycle at which it was cleared, and the handler that ran then; null once there is new work. */
  private clearedAt: number | null = null;
  private handler: string | undefined;
  private reads = 0;
  private readAt = 0;

  /**
   * @param flag - Such as "IRQSTAT.RESULT_AVAIL".
   * @param how - What clears it, such as "a write to IRQCLR".
   */
  constructor(
    private readonly block: Block,
    private readonly flag: string,
    private readonly how: string,
    private readonly fix = 'Clear it before the work starts, and wait for it only once',
  ) {
    block.onReset(() => this.forget());
    block.machine.stallHints.push(() => this.explain());
  }

  /** The flag was set, and firmware has cleared it. */
  cleared(): void {
    this.clearedAt = this.block.now;
    this.handler = this.block.machine.interrupts.current?.name;
    this.reads = 0;
  }

  /** Its register has been read. */
  read(): void {
    this.reads++;
    this.readAt = this.block.now;
  }

  forget(): void {
    this.clearedAt = null;
  }

  private explain(): string[] {
    const { block, clearedAt, handler, reads } = this;
    const polled = reads > MANY_READS || (reads > 0 && block.now - this.readAt <= RECENT_CYCLES);
    if (clearedAt === null || !polled || block.activity !== null) return [];
    const when = describeTime(clearedAt, block.machine);
    const [where, fix] =
      handler === undefined ? ['', this.fix] : [` in the ${handler} handler`, 'Disable that interrupt while you poll'];
    return [
      `${block.name}: the work has ended, but ${this.flag} was cleared${where} at ${when}, by ${this.how}. ${fix}.`,
    ];
  }
}
