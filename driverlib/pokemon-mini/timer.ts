import { checkEnum, checkInteger } from '../../hal/core/arguments';
import { HWREGH } from '../../hal/core/bus/hwreg';
import * as hw from '../../hal/chips/pokemon-mini/hw/io.generated';
import * as names from '../../hal/chips/pokemon-mini/hw/names';
import { pairOf, type TimerPair } from '../../hal/chips/pokemon-mini/hw/timers';
import { modifyByte, readByte, requireConsole, writeByte } from './bytes';

const WIDE = [names.PTM_A, names.PTM_B, names.PTM_C];
const TIMERS = [names.PTM_0, names.PTM_1, names.PTM_2, names.PTM_3, names.PTM_4, names.PTM_5, ...WIDE];
const SOURCES = [names.PTM_SOURCE_OSC3, names.PTM_SOURCE_OSC1];

/** A 16-bit timer is controlled by the bits of its low half. */
function locate(fn: string, timer: number): { pair: TimerPair; half: number; wide: boolean } {
  requireConsole(fn);
  checkEnum(fn, 'timer', timer, 'PTM_ constant', TIMERS);
  return { pair: pairOf(timer), half: timer & 1, wide: WIDE.includes(timer) };
}

function writeValue(fn: string, timer: number, register: 'preset' | 'pivot', value: number): void {
  const { pair, half, wide } = locate(fn, timer);
  checkInteger(fn, register, value, 0, wide ? 0xffff : 0xff);
  if (wide) HWREGH(pair[register]).value = value;
  else writeByte(pair[register] + half, value);
}

function changeControl(fn: string, timer: number, clear: number, set: number): void {
  const { pair, half } = locate(fn, timer);
  modifyByte(pair.control + half, clear, set);
}

/**
 * Sets a programmable timer's width and rate, and lets its clock through. It does not start it.
 * @param timer - {@link PTM_0} to {@link PTM_5}, which splits the pair, or {@link PTM_A} to {@link PTM_C}, which joins it.
 * @param source - {@link PTM_SOURCE_OSC3} or {@link PTM_SOURCE_OSC1}.
 * @param prescale - From 0 to 7. OSC3 is divided by 2, 8, 32, 64, 128, 256, 1,024 or 4,096, and OSC1 by 2 to this power.
 */
export function PTMConfigure(timer: number, source: number, prescale: number): void {
  const fn = 'PTMConfigure';
  const { pair, half, wide } = locate(fn, timer);
  const osc1 = checkEnum(fn, 'source', source, 'PTM_SOURCE_ constant', SOURCES) === names.PTM_SOURCE_OSC1;
  checkInteger(fn, 'prescale', prescale, 0, 7);
  modifyByte(pair.control, hw.MODE16_A, wide ? hw.MODE16_A : 0);
  modifyByte(pair.source, hw.PRTF0 << half, osc1 ? hw.PRTF0 << half : 0);
  modifyByte(hw.TMR1_OSC, 0, osc1 ? hw.TMR_OSC1_ENA : hw.TMR_OSC3_ENA);
  modifyByte(pair.scale, hw.PST0 << (4 * half), (hw.PRPRT0 | prescale) << (4 * half));
}

/**
 * Sets the count that a timer takes at each underflow and at {@link PTMLoad}.
 * @param preset - From 0 to 255, or to 65,535 for a pair. A period is one step more.
 */
export function PTMPresetSet(timer: number, preset: number): void {
  writeValue('PTMPresetSet', timer, 'preset', preset);
}

/**
 * Sets the count to compare with. Only {@link PTM_5} and {@link PTM_C} act on it.
 * @param pivot - From 0 to 255, or to 65,535 for a pair.
 */
export function PTMPivotSet(timer: number, pivot: number): void {
  writeValue('PTMPivotSet', timer, 'pivot', pivot);
}

/** Loads a timer's count from its preset. A timer that is started without this first counts down what it held. */
export function PTMLoad(timer: number): void {
  changeControl('PTMLoad', timer, 0, hw.PSET0);
}

/** Starts a timer, or resumes it. */
export function PTMStart(timer: number): void {
  changeControl('PTMStart', timer, 0, hw.PTRUN0);
}

/** Pauses a timer, after one more step. */
export function PTMStop(timer: number): void {
  changeControl('PTMStop', timer, hw.PTRUN0, 0);
}

/** @returns The timer's count, which goes down from its preset to 0. */
export function PTMCountGet(timer: number): number {
  const { pair, half, wide } = locate('PTMCountGet', timer);
  return wide ? HWREGH(pair.count).value : readByte(pair.count + half);
}

/**
 * Reads the seconds timer, and again if a carry comes between its bytes.
 * @returns The seconds that it has counted, in 24 bits.
 */
export function SecondsTimerGet(): number {
  requireConsole('SecondsTimerGet');
  for (;;) {
    const high = readByte(hw.SEC_CNT_HI);
    const low = HWREGH(hw.SEC_CNT_LO).value;
    if (readByte(hw.SEC_CNT_HI) === high) return (high << 16) | low;
  }
}
