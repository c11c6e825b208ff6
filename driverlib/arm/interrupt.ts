// The NVIC calls of every chip. Those that the chips' driverlibs name differently take the caller's names.
import * as nvic from '../../hal/chips/arm/hw/nvic';
import {
  INT_BUS_FAULT,
  INT_MEMMANAGE_FAULT,
  INT_NMI_FAULT,
  INT_PENDSV,
  INT_SYSTICK,
  INT_USAGE_FAULT,
  priorityMask,
} from '../../hal/chips/arm/hw/cortex-m';
import { checkFunction, checkU32 } from '../../hal/core/arguments';
import { deferDiagnostics, machine } from '../../hal/core/current';
import { clearBits, modifyReg, readReg, setBits, writeReg } from '../../hal/core/bus/hwreg';
import { assertThat } from '../debug';

const FIRST_EXTERNAL = 16;

/** The enable bits of the processor's own exceptions. */
const SYSTEM_ENABLES: Readonly<Record<number, readonly [address: number, bit: number]>> = {
  [INT_MEMMANAGE_FAULT]: [nvic.NVIC_SYS_HND_CTRL, nvic.NVIC_SYS_HND_CTRL_MEM],
  [INT_BUS_FAULT]: [nvic.NVIC_SYS_HND_CTRL, nvic.NVIC_SYS_HND_CTRL_BUS],
  [INT_USAGE_FAULT]: [nvic.NVIC_SYS_HND_CTRL, nvic.NVIC_SYS_HND_CTRL_USAGE],
  [INT_SYSTICK]: [nvic.NVIC_ST_CTRL, nvic.NVIC_ST_CTRL_INTEN],
};

/** What a chip's driverlib calls the parameters, for its errors. */
export interface ParameterNames {
  readonly interrupt: string;
  readonly priority: string;
  readonly handler: string;
}

const CC26X2_NAMES: ParameterNames = { interrupt: 'ui32Interrupt', priority: 'ui8Priority', handler: 'pfnHandler' };

function checkInterrupt(fn: string, interrupt: number, names: ParameterNames): number {
  const number = checkU32(fn, names.interrupt, interrupt);
  if (number >= machine().chip.interruptCount) assertThat(fn, false, `${names.interrupt} must be below NUM_INTERRUPTS`);
  return number;
}

/** The word, in an array of one bit for each of the chip's interrupts, that holds this one's. */
const wordOf = (first: number, number: number): number => first + 4 * ((number - FIRST_EXTERNAL) >>> 5);
const bitOf = (number: number): number => 1 << ((number - FIRST_EXTERNAL) & 31);

function priorityWord(fn: string, ui32Interrupt: number, names: ParameterNames): number {
  const number = checkInterrupt(fn, ui32Interrupt, names);
  if (number < 4) {
    assertThat(fn, false, `${names.interrupt} must be 4 or more, as the first exceptions have fixed priorities`);
  }
  return (number < FIRST_EXTERNAL ? nvic.NVIC_SYS_PRI1 - 4 : nvic.NVIC_PRI0 - FIRST_EXTERNAL) + (number & ~3);
}

/**
 * Puts a handler into the vector table. The interrupt still needs {@link IntEnable}.
 * @param pfnHandler - The handler, which replaces any earlier one.
 */
export function IntRegister(ui32Interrupt: number, pfnHandler: () => void): void {
  register(ui32Interrupt, pfnHandler);
}

/** Takes a handler out of the vector table. Should the interrupt still fire, that is an `UNHANDLED_INTERRUPT` error. */
export function IntUnregister(ui32Interrupt: number): void {
  unregister(ui32Interrupt);
}

/** Enables an interrupt in the NVIC. The peripheral has a mask of its own. */
export function IntEnable(ui32Interrupt: number): void {
  enable(ui32Interrupt);
}

/** Disables an interrupt in the NVIC. It can still become pending. */
export function IntDisable(ui32Interrupt: number): void {
  disable(ui32Interrupt);
}

export function register(ui32Interrupt: number, pfnHandler: () => void, names = CC26X2_NAMES): void {
  const fn = 'IntRegister';
  const line = machine().interrupts.line(fn, checkInterrupt(fn, ui32Interrupt, names));
  line.handler = checkFunction(fn, names.handler, pfnHandler);
  line.title = null;
}

export function unregister(ui32Interrupt: number, names = CC26X2_NAMES): void {
  const fn = 'IntUnregister';
  const line = machine().interrupts.line(fn, checkInterrupt(fn, ui32Interrupt, names));
  line.handler = line.title = null;
}

export function enable(ui32Interrupt: number, names = CC26X2_NAMES): void {
  const number = checkInterrupt('IntEnable', ui32Interrupt, names);
  if (number >= FIRST_EXTERNAL) writeReg(wordOf(nvic.NVIC_EN0, number), bitOf(number));
  else if (SYSTEM_ENABLES[number]) setBits(...SYSTEM_ENABLES[number]);
}

export function disable(ui32Interrupt: number, names = CC26X2_NAMES): void {
  const number = checkInterrupt('IntDisable', ui32Interrupt, names);
  if (number >= FIRST_EXTERNAL) writeReg(wordOf(nvic.NVIC_DIS0, number), bitOf(number));
  else if (SYSTEM_ENABLES[number]) clearBits(...SYSTEM_ENABLES[number]);
}

export function setPriority(fn: string, ui32Interrupt: number, ui8Priority: number, names = CC26X2_NAMES): void {
  const address = priorityWord(fn, ui32Interrupt, names);
  const priority = checkU32(fn, names.priority, ui8Priority) & 0xff;
  const { priorityBits } = machine().chip;
  const mask = priorityMask(priorityBits);
  if (priority > mask) assertThat(fn, false, `${names.priority} must be at most INT_PRI_LEVEL${2 ** priorityBits - 1}`);
  deferDiagnostics(() => {
    if (ui8Priority & ~mask) {
      machine().diagnose(
        'VALUE_TRUNCATED',
        `${fn}: only bits 7:${8 - priorityBits} of a priority count, so ${ui8Priority} acts as ${priority & mask}. Use an INT_PRI_LEVEL constant.`,
      );
    }
    const shift = 8 * (ui32Interrupt & 3);
    modifyReg(address, 0xff << shift, priority << shift);
  });
}

export function getPriority(fn: string, ui32Interrupt: number, names = CC26X2_NAMES): number {
  return (readReg(priorityWord(fn, ui32Interrupt, names)) >>> (8 * (ui32Interrupt & 3))) & 0xff;
}

export function setPending(fn: string, ui32Interrupt: number, names = CC26X2_NAMES): void {
  const number = checkInterrupt(fn, ui32Interrupt, names);
  if (number >= FIRST_EXTERNAL) writeReg(wordOf(nvic.NVIC_PEND0, number), bitOf(number));
  else if (number === INT_NMI_FAULT) setBits(nvic.NVIC_INT_CTRL, nvic.NVIC_INT_CTRL_NMI_SET);
  else if (number === INT_PENDSV) setBits(nvic.NVIC_INT_CTRL, nvic.NVIC_INT_CTRL_PEND_SV);
  else if (number === INT_SYSTICK) setBits(nvic.NVIC_INT_CTRL, nvic.NVIC_INT_CTRL_PENDSTSET);
}

export function isPending(fn: string, ui32Interrupt: number, names = CC26X2_NAMES): boolean {
  const number = checkInterrupt(fn, ui32Interrupt, names);
  if (number >= FIRST_EXTERNAL) return (readReg(wordOf(nvic.NVIC_PEND0, number)) & bitOf(number)) !== 0;
  // No register is read, but a loop that waits for the answer to change must not hang the host.
  const { cpu } = machine();
  cpu.noteIdleRead({ name: fn });
  cpu.step();
  return false;
}

export function clearPending(fn: string, ui32Interrupt: number, names = CC26X2_NAMES): void {
  const number = checkInterrupt(fn, ui32Interrupt, names);
  if (number >= FIRST_EXTERNAL) writeReg(wordOf(nvic.NVIC_UNPEND0, number), bitOf(number));
  else if (number === INT_PENDSV) setBits(nvic.NVIC_INT_CTRL, nvic.NVIC_INT_CTRL_UNPEND_SV);
  else if (number === INT_SYSTICK) setBits(nvic.NVIC_INT_CTRL, nvic.NVIC_INT_CTRL_PENDSTCLR);
}

export function isEnabled(fn: string, ui32Interrupt: number, names = CC26X2_NAMES): boolean {
  const number = checkInterrupt(fn, ui32Interrupt, names);
  const [address, bit] =
    number >= FIRST_EXTERNAL ? [wordOf(nvic.NVIC_EN0, number), bitOf(number)] : (SYSTEM_ENABLES[number] ?? []);
  return address !== undefined && bit !== undefined && (readReg(address) & bit) !== 0;
}
