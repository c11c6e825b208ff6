import type { Block } from '../bus/block';

/** Tracks a value in an engine that is not retained in standby. It reports firmware that uses the value afterwards. */
export class RetentionCheck {
  /** The cycle at which it was lost; null once firmware has replaced it, or has been told. */
  private erasedAt: number | null = null;
  private inStandby = false;

  /**
   * @param what - Its name in messages, such as "the IV".
   * @param fix - What to do after each standby, as the start of a sentence.
   */
  constructor(
    private readonly block: Block,
    private readonly what: string,
    private readonly fix: string,
  ) {}

  get erased(): boolean {
    return this.erasedAt !== null;
  }

  /**
   * Call it at each reset of the block. A reset that firmware asked for, or a power cycle, is not reported.
   * @param held - Whether there was anything to lose.
   */
  lose(held: boolean): void {
    const { machine, now } = this.block;
    const inStandby = machine.powerState === 'standby';
    if (now === machine.poweredUpAt || !(inStandby || this.block.unpowered())) this.erasedAt = null;
    else if (held) {
      this.erasedAt = now;
      this.inStandby = inStandby;
    }
  }

  renew(): void {
    this.erasedAt = null;
  }

  use(): void {
    if (this.erasedAt === null) return;
    const { block, erasedAt } = this;
    const when = `at ${(erasedAt / (block.machine.chip.hz / 1e3)).toFixed(3)} ms (cycle ${erasedAt})`;
    const [cause, prevention] = this.inStandby
      ? [`the chip entered standby ${when}`, 'disallow standby']
      : [
          `its power domain went off ${when}, as it does in standby and when the last dependency is released`,
          'hold a dependency and disallow standby',
        ];
    this.erasedAt = null;
    block.diagnose(
      'STATE_ERASED',
      `${this.what} is being used, but was erased when ${cause}. ${this.fix}, or ${prevention} with Power_setConstraint until then.`,
    );
  }
}
