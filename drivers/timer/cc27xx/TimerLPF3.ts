import * as hw from '../../../hal/chips/cc27xx/hw/lgpt.generated';
import { checkStruct } from '../../../hal/core/arguments';
import { machine } from '../../../hal/core/current';
import { lostInterrupts } from '../../../hal/core/diagnostics/lost-interrupts';
import { ticker } from '../../dpl/ticker';
import { checkPriority } from '../../framework';
import { TIMER_HZ, timerBackEnd, type UpCounter } from '../back-end';
import type { Timer_FxnTable } from '../types';
import { unwrapCount } from '../unwrap';
import { lgptOf, LgptUnit } from './lgpt-unit';

/** Which hardware a Timer instance runs on. TI has no Timer driver for the CC27xx, so the name is ours. */
export interface TimerLPF3_HWAttrs {
  /** Which LGPT, from 0 to 3. */
  readonly lgpTimerInstance: number;
  /** Its interrupt's priority. Default: the lowest. */
  readonly intPriority?: number;
}

/**
 * A 32-bit timer made of one that may be narrower. The hardware runs free, and channel 0 matches the low bits of the period's
 * end, so that it interrupts once a wrap and the last time is exact. Times are counts since the last start.
 */
class WideCounter implements UpCounter {
  private startTick = 0;
  /** When the period under way began. While it is stopped the time is 0, so this is minus the count. */
  private began = 0;
  /** Whether a period has ended, and its handler has yet to run. */
  private due = false;
  /** Whether it has been said, since the last start, to lose interrupts. */
  private overrun = false;

  constructor(
    private readonly unit: LgptUnit,
    private period: number,
    private readonly kind: 'oneShot' | 'periodic' | 'free',
  ) {}

  get running(): boolean {
    return this.unit.running;
  }

  get value(): number {
    const count = this.now() - this.began;
    return this.kind === 'oneShot' && (this.due || count >= this.period) ? 0 : count % this.period;
  }

  start(): void {
    const { unit } = this;
    const interrupts = this.kind === 'free' ? 0 : hw.LGPT_IMASK_C0CC;
    unit.write(hw.LGPT_O_C0CFG, hw.LGPT_C0CFG_CCACT_SET_ON_CMP);
    this.setMatch();
    this.startTick = ticker().now;
    this.overrun = false;
    unit.start(unit.timer.max, interrupts);
  }

  stop(): void {
    this.began = -this.value;
    this.unit.stop();
  }

  rewind(): void {
    this.began = this.now();
  }

  changeLimit(limit: number): boolean {
    const now = this.now();
    this.catchUp(now);
    this.period = limit + 1;
    const fits = now - this.began <= limit;
    if (!fits) this.began = now;
    if (this.running) this.arm();
    return fits || (this.due && this.kind === 'oneShot');
  }

  clearInterrupts(): void {
    this.due = false;
  }

  close(): void {
    this.unit.close();
  }

  /** Serves a match. True if it ended a period, and was not just one of the wraps on the way. */
  acknowledge(): boolean {
    this.unit.write(hw.LGPT_O_ICLR, hw.LGPT_ICLR_C0CC);
    this.catchUp(this.now());
    if (!this.due) return false;
    if (this.kind === 'periodic') {
      this.due = false;
      this.arm();
    }
    return true;
  }

  private now(): number {
    const { unit } = this;
    return unit.running ? unwrapCount(unit.read(hw.LGPT_O_CNTR), unit.timer.max, this.startTick) : 0;
  }

  /** Periods that end while the interrupt is held off count as one, as they would on one flag. */
  private catchUp(now: number): void {
    const elapsed = now - this.began;
    const periods = Math.floor(elapsed / this.period);
    this.began += periods * this.period;
    const lost = periods - (this.due ? 0 : 1);
    this.due ||= periods > 0;
    if (lost <= 0 || this.kind !== 'periodic' || this.overrun) return;
    // A debugger's halt is no fault of the firmware's.
    const { clock, chip, haltedUntil } = machine();
    if (clock.now - haltedUntil < elapsed * (chip.hz / TIMER_HZ)) return;
    this.overrun = true;
    machine().diagnose(...lostInterrupts(this.unit.timer.name, lost, this.period / (TIMER_HZ / 1e6)));
  }

  private setMatch(): void {
    this.unit.write(hw.LGPT_O_C0CC, (this.began + this.period - 1) % (this.unit.timer.max + 1));
  }

  /** Aims at the period's end. If that has slipped by, the match would come a wrap late, so its flag is set by hand. */
  private arm(): void {
    this.setMatch();
    if (this.due || this.now() >= this.began + this.period) this.unit.write(hw.LGPT_O_ISET, hw.LGPT_ISET_C0CC);
  }
}

/** The CC27xx back end of the Timer driver. Every instance counts to 32 bits, whatever the width of its LGPT. */
export const TimerLPF3_fxnTable: Timer_FxnTable = timerBackEnd((fn, hwAttrs) => {
  const { lgpTimerInstance, intPriority = ~0 } = checkStruct(fn, 'hwAttrs', hwAttrs as TimerLPF3_HWAttrs);
  const timer = lgptOf(fn, lgpTimerInstance);
  const priority = checkPriority(fn, intPriority);
  return {
    longest: 0xffffffff,
    claim(oneShot, timeout) {
      const unit = LgptUnit.open(fn, timer);
      if (unit === null) return null;
      if (timeout === null) return new WideCounter(unit, 2 ** 32, 'free');
      const counter = new WideCounter(unit, timeout.counts, oneShot ? 'oneShot' : 'periodic');
      unit.registerInterrupt(priority, () => unit.running && counter.acknowledge(), timeout.handler);
      return counter;
    },
  };
});
