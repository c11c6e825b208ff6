// The kernel's tick: what ClockP, timeouts and sleeps run on. It stands in for the RTC, and like it runs in standby.
import { deviceLocal, machine } from '../../hal/core/current';
import type { Alarm } from '../../hal/core/time/clock';
import { critical, withCleanup } from '../framework';
import { hardware } from './chip';
import { HwiP_create, HwiP_enableInterrupt } from './HwiP';
import { kernelSettings } from './settings';
import { SwiP_create, SwiP_post, type SwiP_Handle } from './SwiP';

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
  private readonly settings = kernelSettings();
  private readonly cyclesPerMicro = this.machine.chip.hz / 1e6;
  private readonly bootCycle = this.machine.poweredUpAt;
  private readonly line = this.machine.interrupts.line('ClockP', hardware().tickInterrupt);
  /** The started ones, with the next to run last. */
  private readonly started: Timeout[] = [];
  private created = 0;
  private alarm: Alarm | null = null;
  private armedFor = Infinity;
  /** How many cycles early the alarm is set, to end a standby. */
  private lead = 0;
  /** Whether the interrupt is held back, because Power is finishing a standby. */
  private held = false;
  private toldOfSwiLock = false;

  private get tickCycles(): number {
    return this.settings.tickMicros * this.cyclesPerMicro;
  }

  /** Ticks since power-up. Unlike the public count, it does not wrap. */
  get now(): number {
    return Math.floor((this.machine.clock.now - this.bootCycle) / this.tickCycles);
  }

  /** The ticks until the next timeout; Infinity if none is started. */
  get ticksLeft(): number {
    return Math.max((this.earliest()?.due ?? Infinity) - this.now, 0);
  }

  cycleOf(tick: number): number {
    return this.bootCycle + tick * this.tickCycles;
  }

  create(run: () => void, period = 0): Timeout {
    this.settings.inUse = true;
    return { due: Infinity, period, order: this.created++, run };
  }

  start(timeout: Timeout, ticks: number): void {
    critical(() => {
      this.alarm ??= this.install();
      this.machine.timeoutsStarted++;
      // The interrupt is the kernel's own, so firmware could not be asked to enable it again after a storm.
      if (!this.line.enabled) HwiP_enableInterrupt(this.line.number);
      this.schedule(timeout, this.now + ticks);
      this.arm();
    });
  }

  stop(timeout: Timeout): void {
    if (timeout.due === Infinity) return;
    this.withdraw(timeout);
    this.arm();
  }

  earliest(): Timeout | undefined {
    return this.started.at(-1);
  }

  /** The interrupt comes this many ticks early, and only ends the standby. */
  enterStandby(earlyTicks: number): void {
    this.lead = earlyTicks * this.tickCycles;
    this.arm();
  }

  /** Withdraws the interrupt after a standby, until `resume`. */
  readonly hold = (): void => {
    this.held = true;
    this.alarm?.cancel();
    if (this.alarm !== null) this.machine.interrupts.unpend(this.line);
  };

  resume(): void {
    this.lead = 0;
    this.held = false;
    this.rearm();
  }

  /** Where a timeout is, or belongs, among the started ones. */
  private placeOf({ due, order }: Timeout): number {
    let low = 0;
    for (let high = this.started.length; low < high;) {
      const middle = (low + high) >>> 1;
      const other = this.started[middle] as Timeout;
      if ((other.due - due || other.order - order) > 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private withdraw(timeout: Timeout): void {
    if (timeout === this.earliest()) this.started.pop();
    else this.started.splice(this.placeOf(timeout), 1);
    timeout.due = Infinity;
  }

  private schedule(timeout: Timeout, tick: number): void {
    if (timeout.due !== Infinity) this.withdraw(timeout);
    timeout.due = tick;
    const place = this.placeOf(timeout);
    if (place === this.started.length) this.started.push(timeout);
    else this.started.splice(place, 0, timeout);
  }

  private install(): Alarm {
    const inHwi = hardware().clocksRunInHwi;
    const swi = SwiP_create(inHwi ? this.rearm : () => this.service(), null) as SwiP_Handle;
    HwiP_create(this.line.number, inHwi ? () => this.serviceUnlessLocked(swi) : () => SwiP_post(swi), null);
    this.line.title = "the kernel's tick for ClockP and timeouts";
    return this.machine.firmwareAlarm(() => this.raise());
  }

  /** `SwiP_disable` holds clocks back on every chip here. `retry` raises the interrupt again when that ends. */
  private serviceUnlessLocked(retry: SwiP_Handle): void {
    if (!this.settings.swisDisabled) {
      this.service();
      return;
    }
    SwiP_post(retry);
    if (this.toldOfSwiLock) return;
    this.toldOfSwiLock = true;
    this.machine.diagnose(
      'SDK_DIFFERENCE',
      'SwiP_disable is holding back a ClockP function or a timeout. On this chip TI runs them in a hardware interrupt, which it does not hold back. Use HwiP_disable to keep them out.',
    );
  }

  /** The interrupt dates from the tick that it is for, so that a run which ends later still serves it. */
  private raise(): void {
    this.machine.interrupts.pend(this.line, this.armedFor - this.lead);
  }

  private arm(): void {
    const next = this.earliest();
    this.armedFor = next ? this.cycleOf(next.due) : Infinity;
    if (next && !this.held) this.alarm?.at(this.armedFor - this.lead);
    else this.alarm?.cancel();
  }

  /**
   * Runs what is due at the earliest tick. Each missed tick gets an interrupt of its own: a function that overruns its
   * period is then seen as a storm, where a loop here would chase a growing backlog for ever.
   */
  private service(): void {
    const tick = Math.min(this.earliest()?.due ?? Infinity, this.now);
    const line = this.machine.interrupts.current;
    if (line) line.title = 'the ClockP function';
    const runDue = (): void => {
      for (let next = this.earliest(); next !== undefined && next.due <= tick; next = this.earliest()) {
        if (next.period > 0) this.schedule(next, next.due + next.period);
        else this.stop(next);
        next.run();
      }
    };
    withCleanup(runDue, this.rearm);
  }

  private readonly rearm = (): void => {
    this.arm();
    if (this.armedFor > this.machine.clock.now || this.held) return;
    this.alarm?.cancel();
    this.raise();
  };
}

export const ticker = deviceLocal(() => new Ticker());
