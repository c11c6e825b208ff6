import * as hw from '../../hal/chips/cc26x2/hw/gpt.generated';
import { INT_GPT0A } from '../../hal/chips/cc26x2/hw/ints.generated';
import { GPT0_BASE, GPT1_BASE, GPT2_BASE, GPT3_BASE } from '../../hal/chips/cc26x2/hw/memmap.generated';
import { checkBool, checkU32 } from '../../hal/core/arguments';
import { clearBits, modifyReg, readReg, setBits, writeReg } from '../../hal/core/bus/hwreg';
import { assertThat } from '../debug';
import * as timer from './timer-constants';
import { installHandler, removeHandler } from './vectors';

const { TIMER_A, TIMER_B, TIMER_BOTH } = timer;
const BASES = [GPT0_BASE, GPT1_BASE, GPT2_BASE, GPT3_BASE];
const ENABLES = hw.GPT_CTL_TAEN | hw.GPT_CTL_TBEN;
/** Each of B's registers lies one word after A's. */
const B_OFFSET = 4;

const FULL_WIDTH_MODES = [
  timer.TIMER_CFG_ONE_SHOT,
  timer.TIMER_CFG_ONE_SHOT_UP,
  timer.TIMER_CFG_PERIODIC,
  timer.TIMER_CFG_PERIODIC_UP,
];
const HALF_MODES = [
  ...FULL_WIDTH_MODES,
  timer.TIMER_CFG_A_CAP_COUNT,
  timer.TIMER_CFG_A_CAP_COUNT_UP,
  timer.TIMER_CFG_A_CAP_TIME,
  timer.TIMER_CFG_A_CAP_TIME_UP,
  timer.TIMER_CFG_A_PWM,
];

function checkBase(fn: string, base: number): void {
  assertThat(fn, BASES.includes(checkU32(fn, 'ui32Base', base)), 'ui32Base must be one of GPT0_BASE to GPT3_BASE');
}

function checkHalves(fn: string, base: number, halves: number): void {
  checkBase(fn, base);
  checkU32(fn, 'ui32Timer', halves);
  const valid = halves === TIMER_A || halves === TIMER_B || halves === TIMER_BOTH;
  assertThat(fn, valid, 'ui32Timer must be TIMER_A, TIMER_B or TIMER_BOTH');
}

function readHalf(fn: string, base: number, half: number, offset: number): number {
  checkHalves(fn, base, half);
  assertThat(fn, half !== TIMER_BOTH, 'ui32Timer must be TIMER_A or TIMER_B');
  return readReg(base + offset + (half === TIMER_A ? 0 : B_OFFSET));
}

function writeHalves(fn: string, base: number, halves: number, offset: number, value: number): void {
  checkHalves(fn, base, halves);
  checkU32(fn, 'ui32Value', value);
  if (halves & TIMER_A) writeReg(base + offset, value);
  if (halves & TIMER_B) writeReg(base + offset + B_OFFSET, value);
}

function writePrescalers(fn: string, base: number, halves: number, offset: number, value: number): void {
  assertThat(fn, checkU32(fn, 'ui32Value', value) < 256, 'ui32Value must be below 256');
  writeHalves(fn, base, halves, offset, value);
}

/** Sets or clears one bit in the mode register of each chosen half. */
function switchModeBit(base: number, halves: number, bit: number, on: boolean): void {
  if (halves & TIMER_A) modifyReg(base + hw.GPT_O_TAMR, bit, on ? bit : 0);
  if (halves & TIMER_B) modifyReg(base + hw.GPT_O_TBMR, bit, on ? bit : 0);
}

function setUpdateMode(fn: string, base: number, halves: number, bit: number, mode: number): void {
  checkHalves(fn, base, halves);
  assertThat(fn, checkU32(fn, 'ui32Mode', mode) <= 1, 'ui32Mode must be the NEXTCYCLE or the TIMEOUT constant');
  switchModeBit(base, halves, bit, mode !== 0);
}

/** The interrupt numbers of the chosen halves. */
function interruptsOf(fn: string, base: number, halves: number): number[] {
  checkHalves(fn, base, halves);
  const first = BASES.includes(base) ? INT_GPT0A + 2 * BASES.indexOf(base) : 0;
  return [TIMER_A, TIMER_B].flatMap((half, index) => (halves & half ? [first + index] : []));
}

/** Starts the chosen halves. One that was stopped on its way resumes from there. */
export function TimerEnable(ui32Base: number, ui32Timer: number): void {
  checkHalves('TimerEnable', ui32Base, ui32Timer);
  setBits(ui32Base + hw.GPT_O_CTL, ui32Timer & ENABLES);
}

/** Stops the chosen halves, which keep their count. */
export function TimerDisable(ui32Base: number, ui32Timer: number): void {
  checkHalves('TimerDisable', ui32Base, ui32Timer);
  clearBits(ui32Base + hw.GPT_O_CTL, ui32Timer & ENABLES);
}

/**
 * Stops both halves and sets their modes. It overwrites the mode registers, so call it before
 * {@link TimerWaitOnTriggerControl}, {@link TimerMatchUpdateMode} and {@link TimerIntervalLoadMode}.
 * @param ui32Base - The timer block, from `GPT0_BASE` to `GPT3_BASE`.
 * @param ui32Config - A 32-bit mode such as {@link TIMER_CFG_PERIODIC}, or {@link TIMER_CFG_SPLIT_PAIR} combined with a
 * mode for each half. Both halves need one, even if only one is used.
 */
export function TimerConfigure(ui32Base: number, ui32Config: number): void {
  const fn = 'TimerConfigure';
  checkBase(fn, ui32Base);
  const config = checkU32(fn, 'ui32Config', ui32Config);
  const [modeA, modeB] = [config & 0xff, (config >>> 8) & 0xff];
  if ((config & 0xff000000) === timer.TIMER_CFG_SPLIT_PAIR) {
    const valid = HALF_MODES.includes(modeA) && HALF_MODES.includes(modeB);
    assertThat(
      fn,
      valid,
      'TIMER_CFG_SPLIT_PAIR needs both a TIMER_CFG_A_ and a TIMER_CFG_B_ mode, used or not. ' +
        'Add one, or set driverlibDebug: false as a release build does',
    );
  } else {
    assertThat(fn, FULL_WIDTH_MODES.includes(config), 'ui32Config must be a 32-bit mode or have TIMER_CFG_SPLIT_PAIR');
  }
  clearBits(ui32Base + hw.GPT_O_CTL, ENABLES);
  writeReg(ui32Base + hw.GPT_O_CFG, config >>> 24);
  writeReg(ui32Base + hw.GPT_O_TAMR, modeA | hw.GPT_TAMR_TAPWMIE);
  writeReg(ui32Base + hw.GPT_O_TBMR, modeB | hw.GPT_TBMR_TBPWMIE);
}

/**
 * Sets the polarity of the PWM output of the chosen halves.
 * @param bInvert - True to invert it.
 */
export function TimerLevelControl(ui32Base: number, ui32Timer: number, bInvert: boolean): void {
  const fn = 'TimerLevelControl';
  checkHalves(fn, ui32Base, ui32Timer);
  const bits = ui32Timer & (hw.GPT_CTL_TAPWML | hw.GPT_CTL_TBPWML);
  modifyReg(ui32Base + hw.GPT_O_CTL, bits, checkBool(fn, 'bInvert', bInvert) ? bits : 0);
}

/**
 * Picks the edges that are counted or timed, or that interrupt in PWM mode.
 * @param ui32Event - {@link TIMER_EVENT_POS_EDGE}, {@link TIMER_EVENT_NEG_EDGE} or {@link TIMER_EVENT_BOTH_EDGES}.
 */
export function TimerEventControl(ui32Base: number, ui32Timer: number, ui32Event: number): void {
  const fn = 'TimerEventControl';
  checkHalves(fn, ui32Base, ui32Timer);
  const mask = ui32Timer & (hw.GPT_CTL_TAEVENT_M | hw.GPT_CTL_TBEVENT_M);
  modifyReg(ui32Base + hw.GPT_O_CTL, mask, checkU32(fn, 'ui32Event', ui32Event) & mask);
}

/**
 * Sets what the chosen halves do while a debugger halts the CPU, as `device.haltFor` does.
 * @param bStall - True to pause, false to count on.
 */
export function TimerStallControl(ui32Base: number, ui32Timer: number, bStall: boolean): void {
  const fn = 'TimerStallControl';
  checkHalves(fn, ui32Base, ui32Timer);
  const bits = ui32Timer & (hw.GPT_CTL_TASTALL | hw.GPT_CTL_TBSTALL);
  modifyReg(ui32Base + hw.GPT_O_CTL, bits, checkBool(fn, 'bStall', bStall) ? bits : 0);
}

/**
 * Sets whether the chosen halves, once enabled, wait for the timer before them to time out. The chain runs 0A, 0B, 1A
 * and so on, without the B of a 32-bit timer. 0A has nothing to wait for.
 * @param bWait - True to wait, false to count as soon as they are enabled.
 */
export function TimerWaitOnTriggerControl(ui32Base: number, ui32Timer: number, bWait: boolean): void {
  const fn = 'TimerWaitOnTriggerControl';
  checkHalves(fn, ui32Base, ui32Timer);
  switchModeBit(ui32Base, ui32Timer, hw.GPT_TAMR_TAWOT, checkBool(fn, 'bWait', bWait));
}

/**
 * Sets the prescaler of the chosen halves. A 32-bit timer does not use it.
 * @param ui32Value - From 0 to 255. For a one-shot or periodic down count, the clock is divided by one more than this.
 * In the other modes it is bits 23:16 of the load value.
 */
export function TimerPrescaleSet(ui32Base: number, ui32Timer: number, ui32Value: number): void {
  writePrescalers('TimerPrescaleSet', ui32Base, ui32Timer, hw.GPT_O_TAPR, ui32Value);
}

/**
 * @param ui32Timer - {@link TIMER_A} or {@link TIMER_B}. {@link TIMER_BOTH} reads B.
 * @returns The half's prescaler, from 0 to 255.
 */
export function TimerPrescaleGet(ui32Base: number, ui32Timer: number): number {
  checkHalves('TimerPrescaleGet', ui32Base, ui32Timer);
  return readReg(ui32Base + (ui32Timer === TIMER_A ? hw.GPT_O_TAPR : hw.GPT_O_TBPR));
}

/**
 * Extends the match value of the chosen halves.
 * @param ui32Value - Its bits 23:16, from 0 to 255.
 */
export function TimerPrescaleMatchSet(ui32Base: number, ui32Timer: number, ui32Value: number): void {
  writePrescalers('TimerPrescaleMatchSet', ui32Base, ui32Timer, hw.GPT_O_TAPMR, ui32Value);
}

/**
 * @param ui32Timer - {@link TIMER_A} or {@link TIMER_B}.
 * @returns Bits 23:16 of the half's match value.
 */
export function TimerPrescaleMatchGet(ui32Base: number, ui32Timer: number): number {
  return readHalf('TimerPrescaleMatchGet', ui32Base, ui32Timer, hw.GPT_O_TAPMR);
}

/**
 * Sets where a down count starts or an up count ends.
 * @param ui32Value - One less than the counts in a period: 32 bits, or 16 for a half.
 */
export function TimerLoadSet(ui32Base: number, ui32Timer: number, ui32Value: number): void {
  writeHalves('TimerLoadSet', ui32Base, ui32Timer, hw.GPT_O_TAILR, ui32Value);
}

/**
 * @param ui32Timer - {@link TIMER_A}, which is also a 32-bit timer, or {@link TIMER_B}.
 * @returns The load value, without the prescaler.
 */
export function TimerLoadGet(ui32Base: number, ui32Timer: number): number {
  return readHalf('TimerLoadGet', ui32Base, ui32Timer, hw.GPT_O_TAILR);
}

/**
 * @param ui32Timer - {@link TIMER_A}, which is also a 32-bit timer, or {@link TIMER_B}.
 * @returns The count; in edge-time mode, the count at the last edge. A half's has 24 bits, or 16 where the prescaler
 * divides the clock.
 */
export function TimerValueGet(ui32Base: number, ui32Timer: number): number {
  return readHalf('TimerValueGet', ui32Base, ui32Timer, hw.GPT_O_TAR);
}

/**
 * Sets the count at which a match is flagged, an edge count ends, or a PWM output falls.
 * @param ui32Value - The count: 32 bits, or for a half the 16 below those of {@link TimerPrescaleMatchSet}.
 */
export function TimerMatchSet(ui32Base: number, ui32Timer: number, ui32Value: number): void {
  writeHalves('TimerMatchSet', ui32Base, ui32Timer, hw.GPT_O_TAMATCHR, ui32Value);
}

/**
 * @param ui32Timer - {@link TIMER_A}, which is also a 32-bit timer, or {@link TIMER_B}.
 * @returns The match value, without the prescaler's part.
 */
export function TimerMatchGet(ui32Base: number, ui32Timer: number): number {
  return readHalf('TimerMatchGet', ui32Base, ui32Timer, hw.GPT_O_TAMATCHR);
}

/**
 * Installs a handler for the chosen halves, and enables them in the NVIC.
 * @param pfnHandler - The handler. It must call {@link TimerIntClear}.
 */
export function TimerIntRegister(ui32Base: number, ui32Timer: number, pfnHandler: () => void): void {
  const fn = 'TimerIntRegister';
  for (const interrupt of interruptsOf(fn, ui32Base, ui32Timer)) installHandler(fn, interrupt, pfnHandler);
}

/** Undoes {@link TimerIntRegister}. */
export function TimerIntUnregister(ui32Base: number, ui32Timer: number): void {
  for (const interrupt of interruptsOf('TimerIntUnregister', ui32Base, ui32Timer)) removeHandler(interrupt);
}

/** Lets flags raise their half's interrupt. */
export function TimerIntEnable(ui32Base: number, ui32IntFlags: number): void {
  checkBase('TimerIntEnable', ui32Base);
  setBits(ui32Base + hw.GPT_O_IMR, checkU32('TimerIntEnable', 'ui32IntFlags', ui32IntFlags));
}

/** Stops flags from raising an interrupt. They are still set. */
export function TimerIntDisable(ui32Base: number, ui32IntFlags: number): void {
  checkBase('TimerIntDisable', ui32Base);
  clearBits(ui32Base + hw.GPT_O_IMR, checkU32('TimerIntDisable', 'ui32IntFlags', ui32IntFlags));
}

/**
 * @param bMasked - True to leave out the flags that are not enabled.
 * @returns The flags that are set in either half, such as {@link TIMER_TIMA_TIMEOUT}.
 */
export function TimerIntStatus(ui32Base: number, bMasked: boolean): number {
  checkBase('TimerIntStatus', ui32Base);
  return readReg(ui32Base + (checkBool('TimerIntStatus', 'bMasked', bMasked) ? hw.GPT_O_MIS : hw.GPT_O_RIS));
}

/** Clears flags. */
export function TimerIntClear(ui32Base: number, ui32IntFlags: number): void {
  checkBase('TimerIntClear', ui32Base);
  writeReg(ui32Base + hw.GPT_O_ICLR, checkU32('TimerIntClear', 'ui32IntFlags', ui32IntFlags));
}

/**
 * Sends running timers back to their start in the same cycle, with no interrupt. One-shots take no notice.
 * @param ui32Base - Always `GPT0_BASE`.
 * @param ui32Timers - Any of {@link TIMER_0A_SYNC} to {@link TIMER_3B_SYNC}.
 */
export function TimerSynchronize(ui32Base: number, ui32Timers: number): void {
  const fn = 'TimerSynchronize';
  assertThat(fn, checkU32(fn, 'ui32Base', ui32Base) === GPT0_BASE, 'ui32Base must be GPT0_BASE');
  writeReg(ui32Base + hw.GPT_O_SYNC, checkU32(fn, 'ui32Timers', ui32Timers));
}

/** Makes A's pin show the AND of both halves' PWM signals. */
export function TimerCcpCombineEnable(ui32Base: number): void {
  checkBase('TimerCcpCombineEnable', ui32Base);
  setBits(ui32Base + hw.GPT_O_ANDCCP, hw.GPT_ANDCCP_CCP_AND_EN);
}

/** Undoes {@link TimerCcpCombineEnable}. */
export function TimerCcpCombineDisable(ui32Base: number): void {
  checkBase('TimerCcpCombineDisable', ui32Base);
  clearBits(ui32Base + hw.GPT_O_ANDCCP, hw.GPT_ANDCCP_CCP_AND_EN);
}

/**
 * Sets when a running timer takes over a new match value or prescaler.
 * @param ui32Mode - {@link TIMER_MATCHUPDATE_NEXTCYCLE} or {@link TIMER_MATCHUPDATE_TIMEOUT}.
 */
export function TimerMatchUpdateMode(ui32Base: number, ui32Timer: number, ui32Mode: number): void {
  setUpdateMode('TimerMatchUpdateMode', ui32Base, ui32Timer, hw.GPT_TAMR_TAMRSU, ui32Mode);
}

/**
 * Sets when a running timer takes over a new load value or prescaler.
 * @param ui32Mode - {@link TIMER_INTERVALLOAD_NEXTCYCLE} or {@link TIMER_INTERVALLOAD_TIMEOUT}.
 */
export function TimerIntervalLoadMode(ui32Base: number, ui32Timer: number, ui32Mode: number): void {
  setUpdateMode('TimerIntervalLoadMode', ui32Base, ui32Timer, hw.GPT_TAMR_TAILD, ui32Mode);
}
