import * as nvic from '../../hal/arm/hw/nvic';
import {
  INT_BUS_FAULT,
  INT_MEMMANAGE_FAULT,
  INT_NMI_FAULT,
  INT_PENDSV,
  INT_SYSTICK,
  INT_USAGE_FAULT,
  NUM_INTERRUPTS,
  NUM_PRIORITY,
} from '../../hal/cc26x2/hw/ints.generated';
import { checkFunction, checkU32 } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { clearBits, modifyReg, readReg, setBits, writeReg } from '../../hal/core/hwreg';
import { assertThat } from '../debug';
import { CPUbasepriGet, CPUbasepriSet, CPUcpsid, CPUcpsie } from './cpu';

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

const FIRST_EXTERNAL = 16;

/** The enable bits of the processor's own exceptions. */
const SYSTEM_ENABLES: Readonly<Record<number, readonly [address: number, bit: number]>> = {
  [INT_MEMMANAGE_FAULT]: [nvic.NVIC_SYS_HND_CTRL, nvic.NVIC_SYS_HND_CTRL_MEM],
  [INT_BUS_FAULT]: [nvic.NVIC_SYS_HND_CTRL, nvic.NVIC_SYS_HND_CTRL_BUS],
  [INT_USAGE_FAULT]: [nvic.NVIC_SYS_HND_CTRL, nvic.NVIC_SYS_HND_CTRL_USAGE],
  [INT_SYSTICK]: [nvic.NVIC_ST_CTRL, nvic.NVIC_ST_CTRL_INTEN],
};

function checkInterrupt(fn: string, ui32Interrupt: number): number {
  const number = checkU32(fn, 'ui32Interrupt', ui32Interrupt);
  assertThat(fn, number < NUM_INTERRUPTS, 'ui32Interrupt must be below NUM_INTERRUPTS');
  return number;
}

/** The word, in an array of one bit for each of the chip's interrupts, that holds this one's. */
const wordOf = (first: number, number: number): number => first + 4 * ((number - FIRST_EXTERNAL) >>> 5);
const bitOf = (number: number): number => 1 << ((number - FIRST_EXTERNAL) & 31);

function priorityWord(fn: string, ui32Interrupt: number): number {
  const number = checkInterrupt(fn, ui32Interrupt);
  assertThat(fn, number >= 4, 'ui32Interrupt must be 4 or more, as the first exceptions have fixed priorities');
  return (number < FIRST_EXTERNAL ? nvic.NVIC_SYS_PRI1 - 4 : nvic.NVIC_PRI0 - FIRST_EXTERNAL) + (number & ~3);
}

/** Puts a handler into the vector table. The interrupt still needs {@link IntEnable}. */
export function IntRegister(ui32Interrupt: number, pfnHandler: () => void): void {
  const fn = 'IntRegister';
  const line = machine().interrupts.line(fn, checkInterrupt(fn, ui32Interrupt));
  line.handler = checkFunction(fn, 'pfnHandler', pfnHandler);
}

/** Takes a handler out of the vector table. Should the interrupt still fire, that is an `UNHANDLED_INTERRUPT` error. */
export function IntUnregister(ui32Interrupt: number): void {
  const fn = 'IntUnregister';
  machine().interrupts.line(fn, checkInterrupt(fn, ui32Interrupt)).handler = null;
}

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

/** Sets an interrupt's priority to one of the `INT_PRI_LEVEL` values. Lower is more urgent. */
export function IntPrioritySet(ui32Interrupt: number, ui8Priority: number): void {
  const fn = 'IntPrioritySet';
  const address = priorityWord(fn, ui32Interrupt);
  const priority = checkU32(fn, 'ui8Priority', ui8Priority) & 0xff;
  assertThat(fn, priority <= INT_PRI_LEVEL7, 'ui8Priority must be at most INT_PRI_LEVEL7');
  if (ui8Priority & ~INT_PRIORITY_MASK) {
    machine().diagnose(
      'VALUE_TRUNCATED',
      `${fn}: only bits 7:5 of a priority count, so ${ui8Priority} acts as ${priority & INT_PRIORITY_MASK}. Use an INT_PRI_LEVEL constant.`,
    );
  }
  const shift = 8 * (ui32Interrupt & 3);
  modifyReg(address, 0xff << shift, priority << shift);
}

/** Reads an interrupt's priority. */
export function IntPriorityGet(ui32Interrupt: number): number {
  return (readReg(priorityWord('IntPriorityGet', ui32Interrupt)) >>> (8 * (ui32Interrupt & 3))) & 0xff;
}

/** Enables an interrupt in the NVIC. The peripheral has a mask of its own. */
export function IntEnable(ui32Interrupt: number): void {
  const number = checkInterrupt('IntEnable', ui32Interrupt);
  if (number >= FIRST_EXTERNAL) writeReg(wordOf(nvic.NVIC_EN0, number), bitOf(number));
  else if (SYSTEM_ENABLES[number]) setBits(...SYSTEM_ENABLES[number]);
}

/** Disables an interrupt in the NVIC. It can still become pending. */
export function IntDisable(ui32Interrupt: number): void {
  const number = checkInterrupt('IntDisable', ui32Interrupt);
  if (number >= FIRST_EXTERNAL) writeReg(wordOf(nvic.NVIC_DIS0, number), bitOf(number));
  else if (SYSTEM_ENABLES[number]) clearBits(...SYSTEM_ENABLES[number]);
}

/** Makes an interrupt pending. If it is enabled and urgent enough, its handler has run when this returns. */
export function IntPendSet(ui32Interrupt: number): void {
  const number = checkInterrupt('IntPendSet', ui32Interrupt);
  if (number >= FIRST_EXTERNAL) writeReg(wordOf(nvic.NVIC_PEND0, number), bitOf(number));
  else if (number === INT_NMI_FAULT) setBits(nvic.NVIC_INT_CTRL, nvic.NVIC_INT_CTRL_NMI_SET);
  else if (number === INT_PENDSV) setBits(nvic.NVIC_INT_CTRL, nvic.NVIC_INT_CTRL_PEND_SV);
  else if (number === INT_SYSTICK) setBits(nvic.NVIC_INT_CTRL, nvic.NVIC_INT_CTRL_PENDSTSET);
}

/** Whether an interrupt is pending. Always false for the processor's own exceptions, below 16. */
export function IntPendGet(ui32Interrupt: number): boolean {
  const number = checkInterrupt('IntPendGet', ui32Interrupt);
  return number >= FIRST_EXTERNAL && (readReg(wordOf(nvic.NVIC_PEND0, number)) & bitOf(number)) !== 0;
}

/** Withdraws a pending interrupt. One whose peripheral still raises it stays pending. */
export function IntPendClear(ui32Interrupt: number): void {
  const number = checkInterrupt('IntPendClear', ui32Interrupt);
  if (number >= FIRST_EXTERNAL) writeReg(wordOf(nvic.NVIC_UNPEND0, number), bitOf(number));
  else if (number === INT_PENDSV) setBits(nvic.NVIC_INT_CTRL, nvic.NVIC_INT_CTRL_UNPEND_SV);
  else if (number === INT_SYSTICK) setBits(nvic.NVIC_INT_CTRL, nvic.NVIC_INT_CTRL_PENDSTCLR);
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
