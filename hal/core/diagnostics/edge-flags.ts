import type { Block } from '../bus/block';
import type { InterruptLine } from '../cpu/interrupts';

interface Loss {
  count: number;
  readonly cause: string;
  /** For a loss while the chip woke from standby: how many timeouts the kernel had started by then. */
  readonly timeouts: number | null;
}

/** Explains what a GPIO block's flags hide: each holds one edge of one pin, for any length of time. */
export class EdgeFlags {
  /** The edges that found their flag set, by DIO, until the handler has returned. */
  private readonly merged = new Map<number, Loss>();
  /** The pins whose loss has been reported since their interrupt was enabled, as a mask. */
  private told = 0;
  /** The cycle at which each flag was raised, if the pin's interrupt was disabled then. */
  private readonly raisedWhileDisabled: (number | undefined)[] = [];
  private stopWaiting: (() => void) | null = null;

  /** @param enabled - Gives the pins whose flags interrupt, as a mask. */
  constructor(
    private readonly block: Block,
    private readonly line: InterruptLine,
    private readonly enabled: () => number,
  ) {
    block.onReset(() => {
      this.merged.clear();
      this.told = this.raisedWhileDisabled.length = 0;
    });
  }

  /** Call it for each edge that is detected, before the flag is set. */
  detect(dio: number, flags: number): void {
    const bit = 1 << dio;
    const enabled = (this.enabled() & bit) !== 0;
    if (!(flags & bit)) this.raisedWhileDisabled[dio] = enabled ? undefined : this.block.now;
    else if (enabled && !(this.told & bit)) this.merge(dio);
  }

  /** Call it when firmware has cleared flags. Outside the handler, it polls them or drops the edges on purpose. */
  clear(flags: number): void {
    if (this.merged.size === 0 || this.line.active) return;
    for (const dio of this.merged.keys()) if (!(flags & (1 << dio))) this.merged.delete(dio);
  }

  /** Call it when firmware has enabled the interrupts of these pins. */
  enable(pins: number, flags: number): void {
    this.told &= ~pins;
    for (let bits = pins & flags; bits !== 0; bits &= bits - 1) {
      const dio = 31 - Math.clz32(bits & -bits);
      const cycle = this.raisedWhileDisabled[dio];
      if (cycle === undefined) continue;
      this.raisedWhileDisabled[dio] = undefined;
      this.block.diagnose(
        'HARDWARE_MISUSE',
        `the interrupt of DIO ${dio} was enabled with a stale flag, so it fires at once for an old edge. That edge came at cycle ${cycle}, while the interrupt was disabled. Clear the flag first, with GPIO_clearInt(${dio}).`,
      );
    }
  }

  /** Call it for an edge that the pin's settings hide from the detector. `why` ends with the fix. */
  miss(dio: number, why: string): void {
    if (this.enabled() & ~this.told & (1 << dio)) this.report(dio, 1, why);
  }

  private merge(dio: number): void {
    const { powerState, timeoutsStarted } = this.block.machine;
    const timeouts = powerState === 'standby' ? timeoutsStarted : null;
    const loss = this.merged.get(dio) ?? { count: 0, cause: this.cause(), timeouts };
    loss.count++;
    this.merged.set(dio, loss);
    this.stopWaiting ??= this.block.machine.signals.handler.add((line, running) => {
      if (line === this.line && !running) this.judge();
    });
  }

  /** A handler that debounces a button loses nothing. It disables the pin's interrupt, or wakes the chip to start a clock. */
  private judge(): void {
    this.stopWaiting?.();
    this.stopWaiting = null;
    for (const [dio, { count, cause, timeouts }] of this.merged) {
      if (timeouts !== null && timeouts !== this.block.machine.timeoutsStarted) continue;
      if (this.enabled() & (1 << dio)) this.report(dio, count, `its flag still held an earlier one, ${cause}`);
    }
    this.merged.clear();
  }

  private cause(): string {
    const { cpu, interrupts, powerState } = this.block.machine;
    if (powerState === 'standby') {
      return 'because the chip was waking from standby. Disallow standby with Power_setConstraint while edges come this fast';
    }
    if (cpu.state === 'halted') return 'because the CPU was halted';
    if (this.line.active) return 'because a GPIO callback was running. Shorten it, or move the work to the main thread';
    if (interrupts.current)
      return `because ${cpu.where()} was running. Shorten it, or make the GPIO interrupt more urgent`;
    if (interrupts.next() !== this.line && this.line.latency === 'none') {
      return 'because interrupts were disabled. Shorten that critical section';
    }
    return 'because the interrupt had not run yet. Let time pass between edges';
  }

  private report(dio: number, count: number, why: string): void {
    this.told |= 1 << dio;
    this.block.diagnose('EDGE_LOST', `DIO ${dio} lost ${count === 1 ? '1 edge' : `${count} edges`}: ${why}.`);
  }
}

/** For {@link EdgeFlags.miss}. */
export const INPUT_IS_OFF = 'its input buffer is off. Set the pin up as an input, for example with GPIO_CFG_IN_PU';
