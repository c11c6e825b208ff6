// Every crypto driver has these three, under its own names.
import { checkEnum } from '../../hal/core/arguments';
import { forbidInInterrupt } from './call';

export const CALLBACK = 1;
export const BLOCKING = 2;
export const POLLING = 4;
export type ReturnBehavior = typeof CALLBACK | typeof BLOCKING | typeof POLLING;

export function checkReturnBehavior(fn: string, value: unknown): ReturnBehavior {
  return checkEnum<ReturnBehavior>(fn, 'params.returnBehavior', value, 'return behaviour', [
    CALLBACK,
    BLOCKING,
    POLLING,
  ]);
}

/** Refuses an operation on a blocking handle inside a Hwi or Swi. */
export function checkContext(fn: string, behavior: ReturnBehavior): void {
  if (behavior === BLOCKING) forbidInInterrupt(fn, 'Open the handle with the polling or callback return behaviour.');
}
