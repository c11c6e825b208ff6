import type { Block } from '../bus/block';
import type { InterruptLine } from '../cpu/interrupts';
import { lostInterrupts } from './lost-interrupts';

/** Steps of firmware that are closer than this belong together. A mask that is closed so briefly only guards a change. */
const BRIEF_MICROS = 10;

/** Some flags, and the cycle at which something happened to them. */
const NEVER = { flags: 0, at: 0 };

/** How a timer's flags are named, in messages. */
export interface FlagNames {
  /** Such as "timer A". */
  readonly timer: string;
  /** The flag that ends each period. */
  readonly timeout: number;
  /** The event that each flag stands for, such as "match". */
  readonly events: readonly (readonly [flag: number, name: string])[];
}

/** Explains what goes wrong with a timer's interrupt flags: one that is left from an old setting, and events that share one. */
export class FlagWatch {
  /** The unmasked flags. It lags the register, so that the time before a write is judged by the old mask. */
  mask = 0;
  /** The flags that were set before firmware gave their event a new time. */
  private stale = 0;
  /** The flags that were set already when they were unmasked. */
  private waited = 0;
  /** Whether a loss has been reported since the last start. */
  reported = false;
  private lastMasked = NEVER;
  /** The handler's last run for a flag that had waited. */
  private lastServed = NEVER;

  constructor(
    private readonly block: Block,
    private readonly line: InterruptLine,
    private readonly names: FlagNames,
  ) {}

  /** Whether it needs to be told when firmware clears a flag. */
  get watching(): boolean {
    return (this.stale | this.waited) !== 0;
  }

  reset(): void {
    this.mask = this.stale = this.waited = 0;
  }

  /** @param raised - The flags that are set. */
  setMask(mask: number, raised: number): void {
    this.checkHandler();
    this.waited = (this.waited | (raised & ~this.mask & ~this.recent(this.lastMasked))) & mask;
    if (this.mask & ~mask) this.lastMasked = { flags: this.mask & ~mask, at: this.block.now };
    this.mask = mask;
  }

  /** Firmware has given these events a new time. Those whose flags are set are now old. */
  retime(events: number, raised: number): void {
    this.outdate(events & raised);
    // The interrupt was enabled first, and has come already.
    const served = this.line.active ? 0 : events & this.recent(this.lastServed);
    if (served === 0) return;
    this.lastServed = NEVER;
    this.reportStale(served);
  }

  /** These flags are set, and belong to a setting or a run that firmware has ended. */
  outdate(flags: number): void {
    if (flags === 0) return;
    // A flag that is on its way to the handler, or in it, is not forgotten.
    this.stale |= flags & (this.line.enabled ? ~(this.mask | this.recent(this.lastMasked)) | this.waited : ~0);
  }

  /** Firmware clears these flags, or sets them itself. */
  settle(flags: number): void {
    this.checkHandler();
    this.stale &= ~flags;
    this.waited &= ~flags;
  }

  /** The events of these flags have come again. */
  renew(flags: number): void {
    this.stale &= ~flags;
  }

  /**
   * Events have found their flags still set. That is a loss if firmware meant to take an interrupt for each.
   * @param counted - The flags for which it could be one.
   * @param timeouts - How many of the events were timeouts.
   */
  repeat(flags: number, counted: number, timeouts: number, periodCycles: number): void {
    this.renew(flags);
    const { block, line, names } = this;
    const lost = flags & counted & this.mask;
    if (lost === 0 || this.reported || !line.enabled || !line.asserted) return;
    this.reported = true;
    if (lost & names.timeout) {
      block.diagnose(...lostInterrupts(names.timer, timeouts, (periodCycles * 1e6) / block.machine.chip.hz));
      return;
    }
    block.diagnose(
      'INTERRUPT_LOST',
      `${names.timer}'s ${this.nameOf(lost)} came again before the last one was handled, so at least 1 interrupt was lost. ` +
        'Shorten its callback, or the handler or critical section that delays it.',
    );
  }

  /** It is a fault only once the handler runs for it. Firmware may unmask first and clear next, with interrupts disabled. */
  private checkHandler(): void {
    if (!this.watching || !this.line.active || this.line.pending) return;
    const served = this.stale & this.mask;
    if (this.waited !== 0) this.lastServed = { flags: this.waited & ~served, at: this.block.now };
    this.waited = 0;
    this.stale &= ~served;
    if (served !== 0) this.reportStale(served);
  }

  private recent({ flags, at }: typeof NEVER): number {
    const { now, machine } = this.block;
    return now - at < (BRIEF_MICROS * machine.chip.hz) / 1e6 ? flags : 0;
  }

  private reportStale(served: number): void {
    this.block.diagnose(
      'HARDWARE_MISUSE',
      `${this.names.timer}'s interrupt came at once, for an old ${this.nameOf(served)}. Its flag was set before the timer got ` +
        'its new setting: a disabled interrupt still sets its flag. Clear the flag before you enable the interrupt.',
    );
  }

  private nameOf(flags: number): string {
    return this.names.events.find(([flag]) => flag & flags)?.[1] ?? 'event';
  }
}
