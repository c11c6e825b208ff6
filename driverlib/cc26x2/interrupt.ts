import * as nvic from '../../hal/arm/hw/nvic';
import { NUM_PRIORITY } from '../../hal/cc26x2/hw/ints.generated';
import { checkU32 } from '../../hal/core/arguments';
import { readReg, writeReg } from '../../hal/core/hwreg';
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

/** Sets how many of the top priority bits (0 to 7) decide pre-emption. The others only order pending interrupts. */
export function IntPriorityGroupingSet(ui32Bits: number): void {
  const fn = 'IntPriorityGroupingSet';
  assertThat(fn, checkU32(fn, 'ui32Bits', ui32Bits) < NUM_PRIORITY, 'ui32Bits must be below NUM_PRIORITY');
  writeReg(nvic.NVIC_APINT, nvic.NVIC_APINT_VECTKEY | (((7 - ui32Bits) << 8) & nvic.NVIC_APINT_PRIGROUP_M));
}

/** Reads what {@link IntPriorityGroupingSet} set; 7 after a reset. */
export function IntPriorityGroupingGet(): number {
  return 7 - ((readReg(nvic.NVIC_APINT) & nvic.NVIC_APINT_PRIGROUP_M) >>> 8);
}

/** Lets the CPU take interrupts. Returns true if they were disabled before. */
export function IntMasterEnable(): boolean {
  return CPUcpsie() !== 0;
}

/** Stops the CPU from taking interrupts. Returns true if they were disabled already. */
export function IntMasterDisable(): boolean {
  return CPUcpsid() !== 0;
}

/** Holds off interrupts of this priority and less urgent ones; 0 holds none. */
export function IntPriorityMaskSet(ui32PriorityMask: number): void {
  CPUbasepriSet(checkU32('IntPriorityMaskSet', 'ui32PriorityMask', ui32PriorityMask));
}

/** Reads what {@link IntPriorityMaskSet} set. */
export function IntPriorityMaskGet(): number {
  return CPUbasepriGet();
}

/** Sets an interrupt's priority to one of the `INT_PRI_LEVEL` values. Lower is more urgent. */
export function IntPrioritySet(ui32Interrupt: number, ui8Priority: number): void {
  setPriority('IntPrioritySet', ui32Interrupt, ui8Priority);
}

/** Reads an interrupt's priority. */
export function IntPriorityGet(ui32Interrupt: number): number {
  return getPriority('IntPriorityGet', ui32Interrupt);
}

/** Makes an interrupt pending. If it is enabled and urgent enough, its handler has run when this returns. */
export function IntPendSet(ui32Interrupt: number): void {
  setPending('IntPendSet', ui32Interrupt);
}

/** Whether an interrupt is pending. Always false for the processor's own exceptions, below 16. */
export function IntPendGet(ui32Interrupt: number): boolean {
  return isPending('IntPendGet', ui32Interrupt);
}

/** Withdraws a pending interrupt. One whose peripheral still raises it stays pending. */
export function IntPendClear(ui32Interrupt: number): void {
  clearPending('IntPendClear', ui32Interrupt);
}
