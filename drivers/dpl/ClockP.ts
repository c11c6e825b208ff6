import { checkBool, checkFunction, checkStruct } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import {
  checkQuantity,
  driverCall,
  Handles,
  initStruct,
  makeStruct,
  NO_OVERHEAD,
  readParams,
  spendCycle,
} from '../framework';
import { hardware } from './chip';
import { kernelSettings } from './settings';
import { ticker, type Timeout } from './ticker';

/** The call succeeded. */
export const ClockP_OK = 0;
/** No call returns this. */
export const ClockP_FAILURE = -1;
/** The result of a ClockP call. */
export type ClockP_Status = typeof ClockP_OK | typeof ClockP_FAILURE;

/** A clock's function. It runs in a Swi, or a Hwi on the CC27xx. `T` stands for C's `uintptr_t`: any type. */
export type ClockP_Fxn<T = number> = (arg: T) => void;

/** Storage for a clock. It is opaque. */
export interface ClockP_Struct {
  /** Tells the kinds of kernel object apart. */
  readonly kind: 'ClockP';
}
/** Makes storage for {@link ClockP_construct}. */
export function ClockP_Struct(): ClockP_Struct {
  return { kind: 'ClockP' };
}
/** A constructed clock. */
export type ClockP_Handle = ClockP_Struct;

/**
 * @param x - The storage that {@link ClockP_construct} was given.
 * @returns The clock's handle, which is that storage.
 */
export function ClockP_handle(x: ClockP_Struct): ClockP_Handle {
  return x;
}

/** A frequency in hertz, in two words. */
export interface ClockP_FreqHz {
  /** The upper 32 bits. */
  hi: number;
  /** The lower 32 bits. */
  lo: number;
}
/** Makes a frequency of 0, with any overrides. */
export function ClockP_FreqHz(overrides?: Partial<ClockP_FreqHz>): ClockP_FreqHz {
  return makeStruct('ClockP_FreqHz', { hi: 0, lo: 0 }, overrides);
}

/** The settings of a clock. */
export interface ClockP_Params<T = number> {
  /** Whether it starts as soon as it is constructed. Default: false. */
  startFlag: boolean;
  /** The ticks between runs after the first. Default: 0, which runs once. */
  period: number;
  /** Passed to the function. Default: 0. */
  arg: T;
}

const DEFAULTS: ClockP_Params<unknown> = { startFlag: false, period: 0, arg: 0 };

/** Makes the default settings, with any overrides. */
export function ClockP_Params<T = number>(overrides?: Partial<ClockP_Params<T>>): ClockP_Params<T> {
  return makeStruct('ClockP_Params', DEFAULTS as ClockP_Params<T>, overrides);
}

/**
 * Resets settings to their defaults.
 * @param params - The settings to overwrite.
 */
export function ClockP_Params_init(params: ClockP_Params<unknown>): void {
  initStruct('ClockP_Params_init', params, DEFAULTS);
}

const clocks = new Handles<ClockP_Handle, { readonly entry: Timeout; timeout: number; call: () => void }>(
  'ClockP_Handle',
);

/**
 * Sets up a software timer, which keeps running in standby. Clocks due at one tick run in the order they were
 * constructed, and periodic ones do not drift.
 * @param clockP - Its storage, from `ClockP_Struct()`. A clock that is already in it is taken down.
 * @param clockFxn - What to run, in an interrupt, with `params.arg`.
 * @param timeout - The ticks from its start to its first run. The tick that is under way counts as the first.
 * @param params - Its settings, or null for a one-shot that waits for {@link ClockP_start}.
 * @returns The handle, which is that storage.
 */
export function ClockP_construct<T = number>(
  clockP: ClockP_Struct,
  clockFxn: ClockP_Fxn<T>,
  timeout: number,
  params: ClockP_Params<T> | null,
): ClockP_Handle {
  return construct('ClockP_construct', clockP, clockFxn, timeout, params);
}

function construct<T>(
  fn: string,
  clockP: ClockP_Struct,
  clockFxn: ClockP_Fxn<T>,
  timeout: number,
  params: ClockP_Params<T> | null,
): ClockP_Handle {
  checkStruct(fn, 'clockP', clockP);
  checkFunction(fn, 'clockFxn', clockFxn);
  const { arg, period, startFlag } = readParams(fn, params, DEFAULTS as ClockP_Params<T>);
  const start = checkBool(fn, 'params.startFlag', startFlag);
  const clock = {
    timeout: checkQuantity(fn, 'timeout', timeout),
    call: () => clockFxn(arg),
    entry: ticker().create((): void => clock.call(), checkQuantity(fn, 'params.period', period)),
  };
  if (clocks.find(clockP)) ClockP_destruct(clockP);
  clocks.add(clockP, clock);
  if (start) {
    clocks.open(() => {
      startClock(fn, clockP);
      return clockP;
    }, ClockP_destruct);
  }
  return clockP;
}

/**
 * As {@link ClockP_construct}, with storage of its own.
 * @returns The handle, never null.
 */
export function ClockP_create<T = number>(
  clockFxn: ClockP_Fxn<T>,
  timeout: number,
  params: ClockP_Params<T> | null,
): ClockP_Handle {
  return construct('ClockP_create', ClockP_Struct(), clockFxn, timeout, params);
}

/** Stops a clock and takes it down. */
export function ClockP_destruct(clockP: ClockP_Struct): void {
  destruct('ClockP_destruct', clockP);
}

function destruct(fn: string, clockP: ClockP_Struct): void {
  ticker().stop(clocks.get(fn, clockP).entry);
  clocks.remove(clockP);
}

/** Undoes {@link ClockP_create}. */
export function ClockP_delete(handle: ClockP_Handle): void {
  destruct('ClockP_delete', handle);
}

/** Starts a clock with its timeout, or restarts one that is active. A timeout of 0 runs at the next tick. */
export function ClockP_start(handle: ClockP_Handle): void {
  startClock('ClockP_start', handle);
}

function startClock(fn: string, handle: ClockP_Handle): void {
  const { entry, timeout } = clocks.get(fn, handle);
  driverCall(
    fn,
    () => {
      if (timeout === 0) {
        machine().diagnose('SDK_DIFFERENCE', `${fn}: TI's kernel can miss a timeout of 0 ticks. Use 1 or more.`);
      }
      ticker().start(entry, Math.max(timeout, 1));
    },
    NO_OVERHEAD,
  );
}

/** Stops a clock. Harmless if it is not active. */
export function ClockP_stop(handle: ClockP_Handle): void {
  ticker().stop(clocks.get('ClockP_stop', handle).entry);
}

/** @returns Whether a clock is waiting to run. Inside its own function, a periodic one is and a one-shot is not. */
export function ClockP_isActive(handle: ClockP_Handle): boolean {
  const { entry } = clocks.get('ClockP_isActive', handle);
  spendCycle('ClockP_isActive');
  return entry.due !== Infinity;
}

/** @returns The ticks that an active clock has left; for another, its timeout. */
export function ClockP_getTimeout(handle: ClockP_Handle): number {
  const { entry, timeout } = clocks.get('ClockP_getTimeout', handle);
  spendCycle('ClockP_getTimeout');
  return entry.due === Infinity ? timeout : Math.max(entry.due - ticker().now, 0);
}

/**
 * Replaces a clock's function and its argument, from the next run on.
 * @param clockFxn - The new function.
 * @param arg - What it is passed.
 */
export function ClockP_setFunc<T = number>(handle: ClockP_Handle, clockFxn: ClockP_Fxn<T>, arg: T): void {
  const fn = 'ClockP_setFunc';
  const clock = clocks.get(fn, handle);
  checkFunction(fn, 'clockFxn', clockFxn);
  clock.call = () => clockFxn(arg);
}

/** Sets the timeout that the next {@link ClockP_start} uses. A run that is already due is not moved. */
export function ClockP_setTimeout(handle: ClockP_Handle, timeout: number): void {
  const fn = 'ClockP_setTimeout';
  driverCall(fn, () => (clocks.get(fn, handle).timeout = checkQuantity(fn, 'timeout', timeout)), NO_OVERHEAD);
}

/**
 * Sets the time between runs, from the next run on.
 * @param period - In ticks. With 0, the next run is the last.
 */
export function ClockP_setPeriod(handle: ClockP_Handle, period: number): void {
  const fn = 'ClockP_setPeriod';
  driverCall(fn, () => (clocks.get(fn, handle).entry.period = checkQuantity(fn, 'period', period)), NO_OVERHEAD);
}

/**
 * Reads the CPU's frequency: 48 MHz, 96 MHz on the CC27xx, or 4 MHz on the Pokémon mini.
 * @param freq - Receives it, in hertz. Make it with `ClockP_FreqHz()`.
 */
export function ClockP_getCpuFreq(freq: ClockP_FreqHz): void {
  initStruct('ClockP_getCpuFreq', freq, { hi: 0, lo: machine().chip.hz });
}

/** @returns The length of a tick in microseconds: 10 unless {@link NoRTOS_setConfig} changed it; 1 on the CC27xx. */
export function ClockP_getSystemTickPeriod(): number {
  return kernelSettings().tickMicros;
}

/**
 * @returns The ticks since power-up or the last reset. The count wraps at 2^32: after almost 12 hours, or 72 minutes on
 * the CC27xx.
 */
export function ClockP_getSystemTicks(): number {
  return readTicks() >>> 0;
}

/** @returns The ticks since power-up or the last reset. The count does not wrap. */
export function ClockP_getSystemTicks64(): bigint {
  return BigInt(readTicks());
}

function readTicks(): number {
  const { clock, cpu } = machine();
  clock.liveReads++;
  cpu.noteProgress();
  cpu.step();
  return ticker().now;
}

/**
 * @returns The ticks until the next clock or timeout is due, but at most the longest that TI's kernel waits: 9 hours, or
 * 71.5 minutes on the CC27xx.
 */
export function ClockP_getTicksUntilInterrupt(): number {
  spendCycle('ClockP_getTicksUntilInterrupt');
  return Math.min(ticker().ticksLeft, hardware().longestSkip(kernelSettings().tickMicros));
}
