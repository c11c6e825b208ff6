import { checkFunction, checkInteger } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import {
  INT_1HZ,
  INT_KEYA,
  INT_TIM1_HI_UF,
  INT_TIM2_HI_UF,
  INT_TIM3_HI_UF,
} from '../../hal/chips/pokemon-mini/hw/names';
import { INTERRUPT_SOURCES, type InterruptSource } from '../../hal/chips/pokemon-mini/hw/interrupts';
import { modifyByte, readByte, writeByte } from './bytes';
import { sourceOf } from './source';

const checkLevel = (fn: string, level: number): number => checkInteger(fn, 'the priority', level, 0, 3);

/**
 * Sets an interrupt's handler, which must clear its flag. It runs once it is enabled and has a priority above 0.
 * @param handler - Replaces any earlier one.
 */
export function IntRegister(interrupt: number, handler: () => void): void {
  const fn = 'IntRegister';
  const { number } = sourceOf(fn, interrupt);
  machine().interrupts.line(fn, number).handler = checkFunction(fn, 'handler', handler);
}

/** Removes an interrupt's handler. Should the interrupt still fire, that is an `UNHANDLED_INTERRUPT` error. */
export function IntUnregister(interrupt: number): void {
  const fn = 'IntUnregister';
  const { number } = sourceOf(fn, interrupt);
  machine().interrupts.line(fn, number).handler = null;
}

/** Sets an interrupt's enable bit. If its flag is set already, it runs now. */
export function IntEnable(interrupt: number): void {
  const { enable, mask } = sourceOf('IntEnable', interrupt);
  modifyByte(enable, 0, mask);
}

/** Clears an interrupt's enable bit. Events still set its flag. */
export function IntDisable(interrupt: number): void {
  const { enable, mask } = sourceOf('IntDisable', interrupt);
  modifyByte(enable, mask, 0);
}

function setLevel(fn: string, interrupt: number, level: number): void {
  const { priority, shift } = sourceOf(fn, interrupt);
  modifyByte(priority, 3 << shift, checkLevel(fn, level) << shift);
}

/**
 * Sets the priority of an interrupt's whole group.
 * @param priority - From 1 to 3, the most urgent; 0 switches the group off.
 */
export function IntPrioritySet(interrupt: number, priority: number): void {
  setLevel('IntPrioritySet', interrupt, priority);
}

/** @returns The priority of the interrupt's group, from 0 (off) to 3. */
export function IntPriorityGet(interrupt: number): number {
  const { priority, shift } = sourceOf('IntPriorityGet', interrupt);
  return (readByte(priority) >> shift) & 3;
}

/** @returns Whether the interrupt's factor flag is set, enabled or not. */
export function IntPendGet(interrupt: number): boolean {
  const { factor, mask } = sourceOf('IntPendGet', interrupt);
  return (readByte(factor) & mask) !== 0;
}

/** Clears an interrupt's factor flag, and no other. */
export function IntPendClear(interrupt: number): void {
  const { factor, mask } = sourceOf('IntPendClear', interrupt);
  writeByte(factor, mask);
}

function inPlace(fn: string, interrupt: number, level: number): number {
  return checkLevel(fn, level) << (INTERRUPT_SOURCES.get(interrupt) as InterruptSource).shift;
}

/** @returns A priority for PTM0 and PTM1, in its place in {@link IRQ_PRI1}. */
export function PRI1_TIM1(x: number): number {
  return inPlace('PRI1_TIM1', INT_TIM1_HI_UF, x);
}

/** @returns A priority for PTM2 and PTM3, in its place in {@link IRQ_PRI1}. */
export function PRI1_TIM2(x: number): number {
  return inPlace('PRI1_TIM2', INT_TIM2_HI_UF, x);
}

/** @returns A priority for PTM4 and PTM5, in its place in {@link IRQ_PRI1}. */
export function PRI1_TIM3(x: number): number {
  return inPlace('PRI1_TIM3', INT_TIM3_HI_UF, x);
}

/** @returns A priority for the clock timer, in its place in {@link IRQ_PRI2}. */
export function PRI2_TIM256(x: number): number {
  return inPlace('PRI2_TIM256', INT_1HZ, x);
}

/** @returns A priority for the keys, in its place in {@link IRQ_PRI2}. */
export function PRI2_KEY(x: number): number {
  return inPlace('PRI2_KEY', INT_KEYA, x);
}

/** Sets the priority of PTM0 and PTM1. */
export function PRI_TIM1(x: number): void {
  setLevel('PRI_TIM1', INT_TIM1_HI_UF, x);
}

/** Sets the priority of PTM2 and PTM3. */
export function PRI_TIM2(x: number): void {
  setLevel('PRI_TIM2', INT_TIM2_HI_UF, x);
}

/** Sets the priority of PTM4 and PTM5. */
export function PRI_TIM3(x: number): void {
  setLevel('PRI_TIM3', INT_TIM3_HI_UF, x);
}

/** Sets the priority of the clock timer. */
export function PRI_TIM256(x: number): void {
  setLevel('PRI_TIM256', INT_1HZ, x);
}

/** Sets the priority of the keys. */
export function PRI_KEY(x: number): void {
  setLevel('PRI_KEY', INT_KEYA, x);
}
