// Where a call may be made, and how it gives its result.
import { checkEnum } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';

// Every crypto driver has these three, under its own names.
export const CALLBACK = 1;
export const BLOCKING = 2;
export const POLLING = 4;
export type ReturnBehavior = typeof CALLBACK | typeof BLOCKING | typeof POLLING;

const BEHAVIORS = [CALLBACK, BLOCKING, POLLING] as const;

export function checkReturnBehavior(fn: string, value: unknown): ReturnBehavior {
  return checkEnum(fn, 'params.returnBehavior', value, 'return behaviour', BEHAVIORS);
}

/** Rejects a call that blocks, inside a Hwi or Swi. `fix` is a sentence that says what to do instead. */
export function forbidInInterrupt(fn: string, fix: string): void {
  const { interrupts, cpu } = machine();
  if (interrupts.active.length === 0) return;
  throw new SimulatorError('BLOCKING_IN_INTERRUPT', `${fn} blocks, which is not allowed in ${cpu.where()}. ${fix}`);
}

/** Rejects an operation on a blocking handle inside a Hwi or Swi. */
export function checkContext(fn: string, behavior: ReturnBehavior): void {
  if (behavior === BLOCKING) forbidInInterrupt(fn, 'Open the handle with the polling or callback return behaviour.');
}
