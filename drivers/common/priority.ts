import { INT_PRI_LEVEL7 } from '../../driverlib/cc26x2/interrupt';
import { checkU32, invalidArgument } from '../../hal/core/arguments';

/** Checks a board's `intPriority` before a driver changes anything, as `HwiP` would refuse it halfway through. */
export function checkPriority(fn: string, priority: unknown): number {
  const value = checkU32(fn, 'intPriority', priority);
  if (value < INT_PRI_LEVEL7 || (value & 0xff) === 0xff) return value;
  throw invalidArgument(fn, 'intPriority', 'from INT_PRI_LEVEL0 to INT_PRI_LEVEL6, or ~0', priority);
}
