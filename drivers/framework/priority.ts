import { checkU32, invalidArgument } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';

// These are the same bytes on every chip, so that interrupts pre-empt one another in the same order on each.
/** What a priority of `~0` stands for. */
export const DEFAULT_HWI_PRIORITY = 0xc0;
/** The priority that software interrupts run at. */
export const SWI_PRIORITY = 0xe0;

/** The name that this chip gives to the level that a priority byte falls in. */
export function levelName(priority: number): string {
  return `INT_PRI_LEVEL${priority >>> (8 - machine().chip.priorityBits)}`;
}

/** Checks a board's `intPriority` before a driver changes anything, as `HwiP` would reject it too late. */
export function checkPriority(fn: string, priority: unknown): number {
  const value = checkU32(fn, 'intPriority', priority);
  if (value < SWI_PRIORITY || (value & 0xff) === 0xff) return value;
  throw invalidArgument(fn, 'intPriority', `from INT_PRI_LEVEL0 to ${levelName(SWI_PRIORITY - 1)}, or ~0`, priority);
}

/** The byte for a driver that sets its priority directly. Unlike `HwiP_construct`, it may take the reserved level, which `~0` stands for. */
export function checkDirectPriority(fn: string, priority: unknown): number {
  return priority === SWI_PRIORITY ? SWI_PRIORITY : Math.min(checkPriority(fn, priority) & 0xff, SWI_PRIORITY);
}
