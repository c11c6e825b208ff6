import { checkU32, invalidArgument } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { forChip } from './chip';

/** The priority bytes that TI's NoRTOS kernel gives a meaning. */
interface Priorities {
  /** What `~0` stands for in `HwiP_construct`: level 6. */
  readonly default: number;
  /** What TI's `HwiP_construct` rejects: level 7. */
  readonly reserved: number;
  /** The least urgent, which software interrupts run at. */
  readonly lowest: number;
}

const EIGHT_LEVELS: Priorities = { default: 0xc0, reserved: 0xe0, lowest: 0xe0 };
const SIXTEEN_LEVELS: Priorities = { default: 0x60, reserved: 0x70, lowest: 0xf0 };
const PRIORITIES = { CC2652R: EIGHT_LEVELS, CC2745R10: SIXTEEN_LEVELS, PokemonMini: EIGHT_LEVELS };

export const priorities = (): Priorities => forChip(PRIORITIES);

/** Whether a priority is `~0`, as a word or as a byte. */
export const isDefaultPriority = (priority: number): boolean => (priority & 0xff) === 0xff;

/** The name that this chip gives to the level that a priority byte falls in. */
export function levelName(priority: number): string {
  return `INT_PRI_LEVEL${priority >>> (8 - machine().chip.priorityBits)}`;
}

/** Checks a board's `intPriority` before a driver changes anything, as `HwiP` would reject it too late. */
export function checkPriority(fn: string, priority: unknown): number {
  const value = checkU32(fn, 'intPriority', priority);
  const { reserved, lowest } = priorities();
  const last = lowest === reserved ? lowest - 1 : lowest;
  if (value <= last || isDefaultPriority(value)) return value;
  throw invalidArgument(fn, 'intPriority', `from INT_PRI_LEVEL0 to ${levelName(last)}, or ~0`, priority);
}

/** The byte for a driver that sets its priority directly. Unlike `HwiP_construct`, it may take the reserved level. */
export function checkDirectPriority(fn: string, priority: unknown): number {
  return priority === priorities().reserved ? priority : checkPriority(fn, priority) & 0xff;
}
