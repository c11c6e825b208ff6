import * as nvic from '../../hal/chips/arm/hw/nvic';
import { NUM_PRIORITY } from '../../hal/chips/cc26x2/hw/ints.generated';
import { checkU32 } from '../../hal/core/arguments';
import { readReg, writeReg } from '../../hal/core/bus/hwreg';
import { CPUbasepriGet, CPUbasepriSet, CPUcpsid, CPUcpsie } from '../arm/cpu';
import { clearPending, getPriority, isPending, setPending, setPriority } from '../arm/interrupt';
import { assertThat } from '../debug';

export { IntDisable, IntEnable, IntRegister, IntUnregister } from '../arm/interrupt';

/** The bits of a priority byte that exist. */
export const INT_PRIORITY_MASK = 0xe0;
/** The most urgent priority, and every interrupt's after a reset. */
export const INT_PRI_LEVEL0 = 0x00;
/** Priority level 1. */
export const INT_PRI_LEVEL1 = 0x20;
/** Priority level 2. */
export const INT_PRI_LEVEL2 = 0x40;
/** Priority level 3. */
export const INT_PRI_LEVEL3 = 0x60;
/** Priority level 4. */
export const INT_PRI_LEVEL4 = 0x80;
/** Priority level 5. */
export const INT_PRI_LEVEL5 = 0xa0;
/** Priority level 6, which the drivers use by default. */
export const INT_PRI_LEVEL6 = 0xc0;
/** The least urgent priority, which `SwiP` keeps for itself. */
export const INT_PRI_LEVEL7 = 0xe0;

/**
 * Sets how many of the top priority bits decide pre-emption. The others only order pending interrupts.
 * @param ui32Bits - From 0, where no peripheral's handler pre-empts another, to 7. The chip has 3, so more act as 3.
 */
export function IntPriorityGroupingSet(ui32Bits: number): void {
  const fn = 'IntPriorityGroupingSet';
  assertThat(fn, checkU32(fn, 'ui32Bits', ui32Bits) < NUM_PRIORITY, 'ui32Bits must be below NUM_PRIORITY');
  writeReg(nvic.NVIC_APINT, nvic.NVIC_APINT_VECTKEY | (((7 - ui32Bits) << 8) & nvic.NVIC_APINT_PRIGROUP_M));
}

/** @returns What {@link IntPriorityGroupingSet} set; 7 after a reset. */
export function IntPriorityGroupingGet(): number {
  return 7 - ((readReg(nvic.NVIC_APINT) & nvic.NVIC_APINT_PRIGROUP_M) >>> 8);
}

/**
 * Lets the CPU take interrupts.
 * @returns True if they were disabled before.
 */
export function IntMasterEnable(): boolean {
  return CPUcpsie() !== 0;
}

/**
 * Stops the CPU from taking interrupts.
 * @returns True if they were disabled already.
 */
export function IntMasterDisable(): boolean {
  return CPUcpsid() !== 0;
}

/**
 * Holds off interrupts of one priority and all less urgent ones.
 * @param ui32PriorityMask - One of {@link INT_PRI_LEVEL1} to {@link INT_PRI_LEVEL7}; 0 holds none off.
 */
export function IntPriorityMaskSet(ui32PriorityMask: number): void {
  CPUbasepriSet(checkU32('IntPriorityMaskSet', 'ui32PriorityMask', ui32PriorityMask));
}

/** @returns The `INT_PRI_LEVEL` value from which interrupts are held off, or 0. */
export function IntPriorityMaskGet(): number {
  return CPUbasepriGet();
}

/**
 * Sets an interrupt's priority.
 * @param ui32Interrupt - An `INT_` number of 4 or more. The NMI and the hard fault have fixed priorities.
 * @param ui8Priority - From {@link INT_PRI_LEVEL0}, the most urgent, to {@link INT_PRI_LEVEL7}.
 */
export function IntPrioritySet(ui32Interrupt: number, ui8Priority: number): void {
  setPriority('IntPrioritySet', ui32Interrupt, ui8Priority);
}

/**
 * @param ui32Interrupt - An `INT_` number of 4 or more.
 * @returns The interrupt's priority, as an `INT_PRI_LEVEL` value.
 */
export function IntPriorityGet(ui32Interrupt: number): number {
  return getPriority('IntPriorityGet', ui32Interrupt);
}

/**
 * Makes an interrupt pending. If it is enabled and urgent enough, its handler has run when this returns.
 * @param ui32Interrupt - A peripheral's `INT_` number, `INT_NMI_FAULT`, `INT_PENDSV` or `INT_SYSTICK`. Other exceptions
 * are ignored.
 */
export function IntPendSet(ui32Interrupt: number): void {
  setPending('IntPendSet', ui32Interrupt);
}

/** @returns Whether the interrupt is pending. Always false for the processor's own exceptions, below 16. */
export function IntPendGet(ui32Interrupt: number): boolean {
  return isPending('IntPendGet', ui32Interrupt);
}

/**
 * Withdraws a pending interrupt. One whose peripheral still raises it stays pending.
 * @param ui32Interrupt - A peripheral's `INT_` number, `INT_PENDSV` or `INT_SYSTICK`. Other exceptions are ignored.
 */
export function IntPendClear(ui32Interrupt: number): void {
  clearPending('IntPendClear', ui32Interrupt);
}
