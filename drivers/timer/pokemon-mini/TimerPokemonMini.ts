import { modifyByte, writeByte } from '../../../driverlib/pokemon-mini/bytes';
import { IntPendClear, IntPendGet } from '../../../driverlib/pokemon-mini/interrupt';
import { PTMCountGet, PTMLoad, PTMPresetSet } from '../../../driverlib/pokemon-mini/timer';
import { checkEnum, checkStruct } from '../../../hal/core/arguments';
import { deviceLocal, machine } from '../../../hal/core/current';
import * as hw from '../../../hal/chips/pokemon-mini/hw/io.generated';
import { PTM_A, PTM_B, PTM_C } from '../../../hal/chips/pokemon-mini/hw/names';
import {
  OSC1_DIVIDERS,
  OSC1_HZ,
  OSC3_DIVIDERS,
  OSC3_HZ,
  pairOf,
  type TimerPair,
} from '../../../hal/chips/pokemon-mini/hw/timers';
import { HwiP_create, HwiP_delete, HwiP_Params, type HwiP_Handle } from '../../dpl/HwiP';
import { checkPriority, isr, nameHandler, openFailed } from '../../framework';
import { timerBackEnd, type UpCounter } from '../back-end';
import { Timer_PERIOD_HZ, Timer_PERIOD_US, type Timer_FxnTable, type Timer_PeriodUnits } from '../types';

/** Which hardware a Timer instance runs on, on the Pokémon mini. */
export interface TimerPokemonMini_HWAttrs {
  /** `PTM_A`, `PTM_B` or `PTM_C`, from `simplelink-ts/pokemon-mini`. */
  readonly timer: number;
  /** Its interrupt's priority, as `HwiP` takes it. Default: the lowest. */
  readonly intPriority?: number;
}

/** Times are kept in units of which both oscillators' ticks are whole numbers. */
const UNITS_HZ = 512_000_000;
/** The application's counts are those of the fastest clock, whichever one is in use. */
const COUNT_HZ = 2_000_000;
const UNITS_PER_COUNT = UNITS_HZ / COUNT_HZ;
const MAX_STEPS = 0x10000;

interface Rate {
  readonly osc1: boolean;
  readonly prescale: number;
  /** The length of one step. */
  readonly step: number;
}

const ratesOf = (osc1: boolean, hz: number, dividers: readonly number[]): Rate[] =>
  dividers.map((divider, prescale) => ({ osc1, prescale, step: (UNITS_HZ / hz) * divider }));

/** Fastest first. */
const RATES = [...ratesOf(false, OSC3_HZ, OSC3_DIVIDERS), ...ratesOf(true, OSC1_HZ, OSC1_DIVIDERS)].sort(
  (a, b) => a.step - b.step,
);
const LONGEST = MAX_STEPS * (RATES.at(-1) as Rate).step;

interface Setting extends Rate {
  readonly steps: number;
  readonly period: number;
}

/** The setting whose period is closest. Of equals it takes the fastest clock, which gives the finest count. */
function closest(wanted: number): Setting {
  return RATES.map((rate) => {
    const steps = Math.min(Math.max(Math.round(wanted / rate.step), 1), MAX_STEPS);
    return { ...rate, steps, period: steps * rate.step };
  }).reduce((best, next) => (Math.abs(next.period - wanted) < Math.abs(best.period - wanted) ? next : best));
}

function toUnits(units: Timer_PeriodUnits, period: number): number | string {
  const perSecond = units === Timer_PERIOD_US ? 1e6 : COUNT_HZ;
  const wanted = units === Timer_PERIOD_HZ ? UNITS_HZ / period : period * (UNITS_HZ / perSecond);
  if (wanted < UNITS_PER_COUNT) return `the timer's fastest clock is only ${COUNT_HZ} Hz`;
  return wanted > LONGEST ? `the longest period is ${LONGEST / UNITS_HZ} s` : closest(wanted).period;
}

const claimed = deviceLocal(() => new Set<number>());

/**
 * A 16-bit pair, seen as counting up. Its prescaler is switched off before its run bit is cleared, which would
 * otherwise let it take one more step.
 */
class PairCounter implements UpCounter {
  running = false;
  private readonly pair: TimerPair;
  private readonly hwi: HwiP_Handle;
  private setting: Setting;
  /** A free-running timer's count goes on through the underflows, to 32 bits, until it is given a period. */
  private wraps: number | null;

  constructor(
    private readonly timer: number,
    priority: number,
    private readonly oneShot: boolean,
    timeout: { readonly counts: number; readonly handler: () => void } | null,
  ) {
    this.pair = pairOf(timer);
    this.setting = closest(timeout?.counts ?? MAX_STEPS * UNITS_PER_COUNT);
    this.wraps = timeout === null ? 0 : null;
    this.setClock(false);
    writeByte(this.pair.control, hw.MODE16_A);
    this.program(0);
    this.clearFlag();
    const onUnderflow = (): void => {
      if (isr(() => this.acknowledge())) timeout?.handler();
    };
    this.hwi = HwiP_create(this.pair.highUnderflow, onUnderflow, HwiP_Params({ priority })) as HwiP_Handle;
    nameHandler(this.pair.highUnderflow, "the timer's callback");
  }

  get value(): number {
    return isr(() => {
      let steps = this.stepsDone();
      const due = this.due();
      // The underflow may have come just after the count was read.
      if (due) steps = this.oneShot ? 0 : this.stepsDone();
      if (this.wraps !== null) return ((this.wraps + Number(due)) * MAX_STEPS + steps) >>> 0;
      return Math.floor((steps * this.setting.step) / UNITS_PER_COUNT);
    });
  }

  start(): void {
    this.running = true;
    this.setClock(true);
    writeByte(this.pair.control, hw.MODE16_A | hw.PTRUN0);
  }

  stop(): void {
    this.running = false;
    this.setClock(false);
    writeByte(this.pair.control, hw.MODE16_A);
    if (this.due()) this.acknowledge();
  }

  rewind(): void {
    PTMLoad(this.timer);
  }

  changeLimit(limit: number): boolean {
    const { setting: old, wraps } = this;
    if (wraps === null && old.period === limit + 1) return true;
    this.setClock(false);
    const due = this.due();
    const passed = this.stepsDone() * old.step + (wraps === null ? 0 : (wraps + Number(due)) * old.period);
    this.setting = closest(limit + 1);
    this.wraps = null;
    const fits = passed < this.setting.period;
    this.program(fits ? Math.floor(passed / this.setting.step) : 0);
    this.setClock(this.running);
    return fits || (due && this.oneShot);
  }

  clearInterrupts(): void {
    this.clearFlag();
  }

  close(): void {
    HwiP_delete(this.hwi);
    writeByte(this.pair.control, 0);
    claimed().delete(this.timer);
  }

  private due(): boolean {
    return IntPendGet(this.pair.highUnderflow);
  }

  private clearFlag(): void {
    IntPendClear(this.pair.highUnderflow);
  }

  private stepsDone(): number {
    return this.setting.steps - 1 - PTMCountGet(this.timer);
  }

  /** Serves an underflow. True if the timer is running, and so has ended a period. */
  private acknowledge(): boolean {
    if (this.oneShot) {
      this.setClock(false);
      writeByte(this.pair.control, hw.MODE16_A | hw.PSET0);
    }
    this.clearFlag();
    if (this.wraps !== null) this.wraps = (this.wraps + 1) % MAX_STEPS;
    return this.running;
  }

  private setClock(on: boolean): void {
    writeByte(this.pair.scale, this.setting.prescale | (on ? hw.PRPRT0 : 0));
  }

  /** Applies the setting, with so many of its steps done. The count cannot be written, so it goes in by the preset. */
  private program(done: number): void {
    const { osc1, steps } = this.setting;
    modifyByte(this.pair.source, hw.PRTF0, osc1 ? hw.PRTF0 : 0);
    modifyByte(hw.TMR1_OSC, 0, osc1 ? hw.TMR_OSC1_ENA : hw.TMR_OSC3_ENA);
    PTMPresetSet(this.timer, steps - 1 - done);
    PTMLoad(this.timer);
    if (done > 0) PTMPresetSet(this.timer, steps - 1);
  }
}

/**
 * The Pokémon mini's back end of the Timer driver. It picks the oscillator and prescaler that give the closest period,
 * from 0.5 us to 256 s. Counts are of 2 MHz, whichever it picks.
 */
export const TimerPokemonMini_fxnTable: Timer_FxnTable = timerBackEnd((fn, hwAttrs) => {
  const { timer, intPriority = ~0 } = checkStruct(fn, 'hwAttrs', hwAttrs as TimerPokemonMini_HWAttrs);
  checkEnum(fn, 'hwAttrs.timer', timer, '16-bit PTM_ constant', [PTM_A, PTM_B, PTM_C]);
  const priority = checkPriority(fn, intPriority);
  return {
    longest: LONGEST,
    clock: { hz: UNITS_HZ, toCounts: toUnits },
    claim(oneShot, timeout) {
      const { name } = machine().chip;
      if (name !== 'PokemonMini') return openFailed(fn, `the ${name} has no PTM timers. Use the chip's own back end`);
      const { first } = pairOf(timer);
      if (claimed().has(timer)) return openFailed(fn, `PTM${first}-${first + 1} is in use`);
      claimed().add(timer);
      return new PairCounter(timer, priority, oneShot, timeout);
    },
  };
});
