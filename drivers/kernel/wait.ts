import { machine, withMachine } from '../../hal/core/current';
import { critical } from '../framework/call';
import { ticker } from '../dpl/ticker';

/**
 * The wait behind semaphores, sleeps and blocking drivers: runs `hook` and lets interrupts in, turn by turn, until
 * `done` holds or the ticks (Infinity for no limit) have passed.
 * @param what - Who waits for what, as "Timer_start waits for the timeout", for the error if it cannot end.
 * @param hook - Usually `Power_idleFunc`. It runs with interrupts disabled, so that none slips in before it sleeps.
 */
export function idleUntil(what: string, done: () => boolean, ticks: number, hook: (() => void) | null): void {
  const device = machine();
  const { waits, supply } = device;
  const idle = hook && ((): void => critical(hook));
  if (ticks === Infinity) {
    waits.until(what, done, { idle });
    return;
  }
  const timeout = ticker().create(() => undefined);
  supply.enter();
  try {
    ticker().start(timeout, ticks);
    const timeoutAt = ticker().cycleOf(ticker().now + ticks);
    waits.until(what, () => timeout.due === Infinity || done(), { idle, timeoutAt });
  } finally {
    supply.leave();
    // A callback may have made another device current.
    withMachine(device, () => ticker().stop(timeout));
  }
}
