import { CPUcpsid, CPUcpsie } from '../arm/cpu';
import { delay } from '../arm/delay';
import * as arm from '../arm/interrupt';

const NAMES: arm.ParameterNames = { interrupt: 'intNum', priority: 'priority', handler: 'handler' };

/** The bits of a priority byte that exist. */
export const INT_PRIORITY_MASK = 0xf0;
/** The most urgent priority, and every interrupt's after a reset. */
export const INT_PRI_LEVEL0 = 0x00;
/** Priority level 1. */
export const INT_PRI_LEVEL1 = 0x10;
/** Priority level 2. */
export const INT_PRI_LEVEL2 = 0x20;
/** Priority level 3. */
export const INT_PRI_LEVEL3 = 0x30;
/** Priority level 4. */
export const INT_PRI_LEVEL4 = 0x40;
/** Priority level 5. */
export const INT_PRI_LEVEL5 = 0x50;
/** Priority level 6, which `HwiP` uses by default. */
export const INT_PRI_LEVEL6 = 0x60;
/** Priority level 7, which TI's `HwiP_construct` rejects. */
export const INT_PRI_LEVEL7 = 0x70;
/** Priority level 8. */
export const INT_PRI_LEVEL8 = 0x80;
/** Priority level 9. */
export const INT_PRI_LEVEL9 = 0x90;
/** Priority level 10. */
export const INT_PRI_LEVEL10 = 0xa0;
/** Priority level 11. */
export const INT_PRI_LEVEL11 = 0xb0;
/** Priority level 12. */
export const INT_PRI_LEVEL12 = 0xc0;
/** Priority level 13. */
export const INT_PRI_LEVEL13 = 0xd0;
/** Priority level 14. */
export const INT_PRI_LEVEL14 = 0xe0;
/** The least urgent priority. */
export const INT_PRI_LEVEL15 = 0xf0;

/**
 * Puts a handler into the vector table. The interrupt still needs {@link IntEnable}.
 * @param handler - The handler, which replaces any earlier one.
 */
export function IntRegister(intNum: number, handler: () => void): void {
  arm.register(intNum, handler, NAMES);
}

/** Takes a handler out of the vector table. Should the interrupt still fire, that is an `UNHANDLED_INTERRUPT` error. */
export function IntUnregister(intNum: number): void {
  arm.unregister(intNum, NAMES);
}

/** Enables an interrupt in the NVIC. The peripheral has a mask of its own. */
export function IntEnable(intNum: number): void {
  arm.enable(intNum, NAMES);
}

/** Disables an interrupt in the NVIC. It can still become pending. */
export function IntDisable(intNum: number): void {
  arm.disable(intNum, NAMES);
}

/**
 * Sets an interrupt's priority.
 * @param intNum - An `INT_` number of 4 or more. The NMI and the hard fault have fixed priorities.
 * @param priority - From {@link INT_PRI_LEVEL0}, the most urgent, to {@link INT_PRI_LEVEL15}. It is the constant, not
 * the level's number.
 */
export function IntSetPriority(intNum: number, priority: number): void {
  arm.setPriority('IntSetPriority', intNum, priority, NAMES);
}

/**
 * @param intNum - An `INT_` number of 4 or more.
 * @returns The interrupt's priority, as an `INT_PRI_LEVEL` value.
 */
export function IntGetPriority(intNum: number): number {
  return arm.getPriority('IntGetPriority', intNum, NAMES);
}

/** @returns Whether {@link IntEnable} is in force for the interrupt. */
export function IntIsEnabled(intNum: number): boolean {
  return arm.isEnabled('IntIsEnabled', intNum, NAMES);
}

/**
 * Makes an interrupt pending. If it is enabled and urgent enough, its handler has run when this returns.
 * @param intNum - A peripheral's `INT_` number, `INT_NMI_FAULT`, `INT_PENDSV` or `INT_SYSTICK`. Other exceptions are
 * ignored.
 */
export function IntSetPend(intNum: number): void {
  arm.setPending('IntSetPend', intNum, NAMES);
}

/** @returns Whether the interrupt is pending. Always false for the processor's own exceptions, below 16. */
export function IntGetPend(intNum: number): boolean {
  return arm.isPending('IntGetPend', intNum, NAMES);
}

/**
 * Withdraws a pending interrupt. One whose peripheral still raises it stays pending.
 * @param intNum - A peripheral's `INT_` number, `INT_PENDSV` or `INT_SYSTICK`. Other exceptions are ignored.
 */
export function IntClearPend(intNum: number): void {
  arm.clearPending('IntClearPend', intNum, NAMES);
}

/**
 * Lets the CPU take interrupts.
 * @returns True if they were disabled before.
 */
export function IntEnableMaster(): boolean {
  return CPUcpsie() !== 0;
}

/**
 * Stops the CPU from taking interrupts.
 * @returns True if they were disabled already.
 */
export function IntDisableMaster(): boolean {
  return CPUcpsid() !== 0;
}

/**
 * Spins for a number of loops, plus the time of any interrupts.
 * @param count - The loops, of four cycles each (an estimate). 0 means 2^32, and brings a diagnostic.
 */
export function CPUDelay(count: number): void {
  delay('CPUDelay', 'count', count);
}
