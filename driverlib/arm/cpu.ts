// The Cortex-M's own instructions, which every chip has.
import { priorityMask } from '../../hal/chips/arm/hw/cortex-m';
import { checkU32 } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { delay } from './delay';

/** @returns PRIMASK: 1 while interrupts are disabled, else 0. */
export function CPUprimask(): number {
  return machine().interrupts.masked ? 1 : 0;
}

/**
 * Disables all interrupts but the NMI.
 * @returns 1 if they were disabled already, else 0.
 */
export function CPUcpsid(): number {
  const previous = CPUprimask();
  machine().interrupts.masked = true;
  return previous;
}

/**
 * Enables interrupts, and takes those that are pending.
 * @returns 1 if they were disabled before, else 0.
 */
export function CPUcpsie(): number {
  const previous = CPUprimask();
  const { interrupts, cpu } = machine();
  interrupts.masked = false;
  // It takes a cycle, so that a loop of nothing but driver calls still moves time.
  cpu.step();
  return previous;
}

/** @returns BASEPRI: the priority from which {@link CPUbasepriSet} holds interrupts off, or 0. */
export function CPUbasepriGet(): number {
  const { threshold } = machine().interrupts;
  return threshold === Infinity ? 0 : threshold;
}

/**
 * Holds off interrupts of one priority and all less urgent ones.
 * @param ui32NewBasepri - One of the chip's `INT_PRI_LEVEL` values; 0 holds none off. Bits that the chip lacks are
 * dropped.
 */
export function CPUbasepriSet(ui32NewBasepri: number): void {
  const { interrupts, cpu, chip } = machine();
  interrupts.threshold =
    checkU32('CPUbasepriSet', 'ui32NewBasepri', ui32NewBasepri) & priorityMask(chip.priorityBits) || Infinity;
  cpu.dispatch();
}

/**
 * Spins for a number of loops, plus the time of any interrupts.
 * @param ui32Count - The loops, of four cycles each. 0 means 2^32, and brings a diagnostic.
 */
export function CPUdelay(ui32Count: number): void {
  delay('CPUdelay', 'ui32Count', ui32Count);
}

/**
 * Sleeps until an enabled interrupt is pending, and runs it unless interrupts are disabled. Meanwhile only blocks
 * whose sleep clock gate is open keep running.
 */
export function CPUwfi(): void {
  machine().waits.sleep('CPUwfi waits for an interrupt');
}

/**
 * Sleeps until an event, or returns at once if one has come since the last sleep. The events are {@link CPUsev}, a
 * handler that runs (even the one that ended the last sleep) and, with `NVIC_SYS_CTRL_SEVONPEND`, any interrupt that
 * becomes pending. Unlike {@link CPUwfi}, it is not woken by an interrupt that PRIMASK holds off.
 */
export function CPUwfe(): void {
  const { interrupts, waits } = machine();
  waits.sleep('CPUwfe waits for an event', () => {
    const { event } = interrupts;
    interrupts.event = false;
    return event || interrupts.next() !== undefined;
  });
}

/** Signals an event, so that the next {@link CPUwfe} returns at once. */
export function CPUsev(): void {
  machine().interrupts.event = true;
}
