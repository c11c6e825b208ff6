import { CPUcpsid, CPUcpsie, CPUprimask } from '../../driverlib/arm/cpu';
import { IntRegister, IntUnregister } from '../../driverlib/arm/interrupt';
import { INT_PENDSV } from '../../hal/chips/arm/hw/cortex-m';
import { checkBool, checkFunction, checkInteger, checkStruct, checkU32 } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import {
  critical,
  Handles,
  initStruct,
  isDefaultPriority,
  levelName,
  makeStruct,
  openFailed,
  priorities,
  readParams,
} from '../framework';
import { hardware } from './chip';
import { kernelSettings } from './settings';

/** The call succeeded. */
export const HwiP_OK = 0;
/** No call returns this. */
export const HwiP_FAILURE = -1;
/** The result of a HwiP call. */
export type HwiP_Status = typeof HwiP_OK | typeof HwiP_FAILURE;

/** The interrupt from which software interrupts run on TI's chips: PendSV. */
export const HwiP_swiPIntNum = INT_PENDSV;

/** An interrupt handler. `T` stands for C's `uintptr_t`, and may be any type. */
export type HwiP_Fxn<T = number> = (arg: T) => void;

/** Storage for a hardware interrupt. It is opaque. */
export interface HwiP_Struct {
  /** Tells the kinds of kernel object apart. */
  readonly kind: 'HwiP';
}
/** Makes storage for {@link HwiP_construct}. */
export function HwiP_Struct(): HwiP_Struct {
  return { kind: 'HwiP' };
}
/** A constructed hardware interrupt. */
export type HwiP_Handle = HwiP_Struct;

/** The settings of a hardware interrupt. */
export interface HwiP_Params<T = number> {
  /** Passed to the handler. Default: 0. */
  arg: T;
  /** An `INT_PRI_LEVEL` value; level 7 is reserved. Default: `~0`, which means level 6. */
  priority: number;
  /** Whether to enable the interrupt at once. Default: true. */
  enableInt: boolean;
}

const DEFAULTS: HwiP_Params<unknown> = { arg: 0, priority: 0xffffffff, enableInt: true };

/** Makes the default settings, with any overrides. */
export function HwiP_Params<T = number>(overrides?: Partial<HwiP_Params<T>>): HwiP_Params<T> {
  return makeStruct('HwiP_Params', DEFAULTS as HwiP_Params<T>, overrides);
}

/**
 * Resets settings to their defaults.
 * @param params - The settings to overwrite.
 */
export function HwiP_Params_init(params: HwiP_Params<unknown>): void {
  initStruct('HwiP_Params_init', params, DEFAULTS);
}

const interruptOf = new Handles<HwiP_Handle, number>('HwiP_Handle');

function checkInterrupt(fn: string, interruptNum: number): number {
  return checkInteger(fn, 'interruptNum', interruptNum, 0, machine().chip.interruptCount - 1);
}

/**
 * Installs a handler, sets its priority and, by default, enables it. The handler must clear its peripheral's flag.
 * @param hwiP - Its storage, from `HwiP_Struct()`.
 * @returns The handle; null for the reserved priority, `INT_PRI_LEVEL7`. On the CC27xx that level works, with an
 * `SDK_DIFFERENCE` diagnostic.
 */
export function HwiP_construct<T = number>(
  hwiP: HwiP_Struct,
  interruptNum: number,
  hwiFxn: HwiP_Fxn<T>,
  params: HwiP_Params<T> | null,
): HwiP_Handle | null {
  return construct('HwiP_construct', hwiP, interruptNum, hwiFxn, params);
}

function construct<T>(
  fn: string,
  hwiP: HwiP_Struct,
  interruptNum: number,
  hwiFxn: HwiP_Fxn<T>,
  params: HwiP_Params<T> | null,
): HwiP_Handle | null {
  checkStruct(fn, 'hwiP', hwiP);
  checkInteger(fn, 'interruptNum', interruptNum, 4, machine().chip.interruptCount - 1);
  checkFunction(fn, 'hwiFxn', hwiFxn);
  const { arg, priority, enableInt } = readParams(fn, params, DEFAULTS as HwiP_Params<T>);
  const level = isDefaultPriority(checkU32(fn, 'params.priority', priority)) ? priorities().default : priority;
  const enable = checkBool(fn, 'params.enableInt', enableInt);
  if (level === priorities().reserved && interruptNum !== kernelSettings().swi) {
    if (level === priorities().lowest) return openFailed(fn, `${levelName(level)} is reserved for software interrupts`);
    machine().diagnose(
      'SDK_DIFFERENCE',
      `${machine().interrupts.line(fn, interruptNum).name} has the priority ${levelName(level)}. That works here, but TI's ${fn} returns NULL for it, and installs no handler. Use another level.`,
    );
  }
  return interruptOf.open(() => {
    hardware().setPriority(fn, interruptNum, level);
    IntRegister(interruptNum, () => hwiFxn(arg));
    if (enable) hardware().enable(interruptNum);
    return interruptOf.add(hwiP, interruptNum);
  }, HwiP_destruct);
}

/**
 * As {@link HwiP_construct}, with storage of its own.
 * @returns The handle; null for the reserved priority.
 */
export function HwiP_create<T = number>(
  interruptNum: number,
  hwiFxn: HwiP_Fxn<T>,
  params: HwiP_Params<T> | null,
): HwiP_Handle | null {
  return construct('HwiP_create', HwiP_Struct(), interruptNum, hwiFxn, params);
}

/** Disables the interrupt and removes its handler. */
export function HwiP_destruct(hwiP: HwiP_Struct): void {
  destruct('HwiP_destruct', hwiP);
}

function destruct(fn: string, hwiP: HwiP_Struct): void {
  const interruptNum = interruptOf.get(fn, hwiP);
  critical(() => {
    hardware().disable(interruptNum);
    IntUnregister(interruptNum);
    interruptOf.remove(hwiP);
  });
}

/** Undoes {@link HwiP_create}. */
export function HwiP_delete(handle: HwiP_Handle): void {
  destruct('HwiP_delete', handle);
}

/**
 * Replaces a hardware interrupt's handler and its argument.
 * @param fxn - The new handler.
 * @param arg - What it is passed.
 */
export function HwiP_setFunc<T = number>(hwiP: HwiP_Handle, fxn: HwiP_Fxn<T>, arg: T): void {
  checkFunction('HwiP_setFunc', 'fxn', fxn);
  IntRegister(interruptOf.get('HwiP_setFunc', hwiP), () => fxn(arg));
}

/**
 * Puts a bare handler into the vector table, and leaves its priority and enable bit alone.
 * @param fxn - The handler, which gets no argument and replaces any earlier one.
 */
export function HwiP_plug(interruptNum: number, fxn: () => void): void {
  IntRegister(checkInterrupt('HwiP_plug', interruptNum), checkFunction('HwiP_plug', 'fxn', fxn));
}

/**
 * Sets an interrupt's priority. On the Pokémon mini, that is its whole group's.
 * @param priority - An `INT_PRI_LEVEL` value; level 0 is the most urgent. Here `~0` stands for the least urgent
 * level, not the default, and the reserved level is accepted.
 */
export function HwiP_setPriority(interruptNum: number, priority: number): void {
  const fn = 'HwiP_setPriority';
  checkInterrupt(fn, interruptNum);
  const value = checkU32(fn, 'priority', priority);
  hardware().setPriority(fn, interruptNum, isDefaultPriority(value) ? priorities().lowest : value);
}

/**
 * Disables all interrupts but the NMI. Pairs of this and {@link HwiP_restore} may nest.
 * @returns The key for {@link HwiP_restore}: 1 if they were disabled already, else 0.
 */
export function HwiP_disable(): number {
  return CPUcpsid();
}

/**
 * Enables interrupts again, and runs those that are pending, unless they were disabled before the matching call.
 * @param key - What that {@link HwiP_disable} returned.
 */
export function HwiP_restore(key: number): void {
  if (checkU32('HwiP_restore', 'key', key) === 0) CPUcpsie();
}

/** Enables interrupts, however deeply they were disabled. */
export function HwiP_enable(): void {
  CPUcpsie();
}

/** @returns False while {@link HwiP_disable}, or anything else that sets PRIMASK, holds interrupts off. */
export function HwiP_interruptsEnabled(): boolean {
  return CPUprimask() === 0;
}

/** @returns Whether the caller runs in a hardware or software interrupt. */
export function HwiP_inISR(): boolean {
  return machine().interrupts.active.length > 0;
}

/** Enables one interrupt. */
export function HwiP_enableInterrupt(interruptNum: number): void {
  hardware().enable(checkInterrupt('HwiP_enableInterrupt', interruptNum));
}

/** Disables one interrupt. It can still become pending, and then runs once it is enabled. */
export function HwiP_disableInterrupt(interruptNum: number): void {
  hardware().disable(checkInterrupt('HwiP_disableInterrupt', interruptNum));
}

/**
 * Makes an interrupt pending. If it is enabled, unmasked and more urgent than the caller, it runs before this returns.
 * @throws `NOT_SIMULATED` on the Pokémon mini, whose flags software cannot set.
 */
export function HwiP_post(interruptNum: number): void {
  hardware().post(checkInterrupt('HwiP_post', interruptNum));
}

/** Withdraws a pending interrupt. On TI's chips it stays pending while its peripheral's flag still raises it. */
export function HwiP_clearInterrupt(interruptNum: number): void {
  hardware().clear(checkInterrupt('HwiP_clearInterrupt', interruptNum));
}
