// The kernel's tick: what ClockP, timeouts and sleeps run on. It stands in for the RTC, and like it runs in standby.
import { INT_AON_RTC_COMB } from '../../hal/cc26x2/hw/ints.generated';
import type { Alarm } from '../../hal/core/clock';
import { deviceLocal, machine } from '../../hal/core/current';
import { critical } from '../common/context';
import { HwiP_create } from './HwiP';
import { SwiP_create, SwiP_post, type SwiP_Handle } from './SwiP';

export const TICK_PERIOD_US = 10;

export function cyclesPerTick(): number {
  return (machine().chip.hz * TICK_PERIOD_US) / 1e6;
}

/** Something that runs at a tick. */
export interface Timeout {
  /** The tick at which it runs; Infinity while it is not started. */
  due: number;
  /** The ticks from one run to the next; 0 runs once. */
  period: number;
  /** Its place among those due at one tick. */
  readonly order: number;
  readonly run: () => void;
}

/** There is no periodic interrupt: one alarm is set for the earliest timeout. */
class Ticker {
  private readonly machine = machine();
  private readonly tickCycles = cyclesPerTick();
  private readonly bootCycle = this.machine.poweredUpAt;
  private readonly started = new Set<Timeout>();
  private created = 0;
  private alarm: Alarm | null = null;

  /** Ticks since power-up. Unlike the public count, it does not wrap. */
  get now(): number {
    return Math.floor((this.machine.clock.now - this.bootCycle) / this.tickCycles);
  }

  cycleOf(tick: number): number {
    return this.bootCycle + tick * this.tickCycles;
  }

  create(run: () => void, period = 0): Timeout {
    return { due: Infinity, period, order: this.created++, run };
  }

  start(timeout: Timeout, ticks: number): void {
    critical(() => {
      this.alarm ??= this.install();
      timeout.due = this.now + ticks;
      this.started.add(timeout);
      this.arm();
    });
  }

  stop(timeout: Timeout): void {
    timeout.due = Infinity;
    if (this.started.delete(timeout)) this.arm();
  }

  earliest(): Timeout | undefined {
    let best: Timeout | undefined;
    for (const timeout of this.started) {
      if (best === undefined || (timeout.due - best.due || timeout.order - best.order) < 0) best = timeout;
    }
    return best;
  }

  private install(): Alarm {
    const swi = SwiP_create(() => this.service(), null) as SwiP_Handle;
    HwiP_create(INT_AON_RTC_COMB, () => SwiP_post(swi), null);
    const { interrupts, clock } = this.machine;
    const line = interrupts.line('ClockP', INT_AON_RTC_COMB);
    return this.machine.firmwareAlarm(() => interrupts.pend(line, clock.now));
  }

  private arm(): void {
    const next = this.earliest();
    if (next) this.alarm?.at(this.cycleOf(next.due));
    else this.alarm?.cancel();
  }

  /** Runs what is due, missed periods included. What falls due meanwhile gets a Swi of its own. */
  private service(): void {
    const { now } = this;
    try {
      for (let next = this.earliest(); next !== undefined && next.due <= now; next = this.earliest()) {
        if (next.period > 0) next.due += next.period;
        else this.stop(next);
        next.run();
      }
    } finally {
      this.arm();
    }
  }
}

export const ticker = deviceLocal(() => new Ticker());
