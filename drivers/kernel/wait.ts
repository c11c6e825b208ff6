import { machine, withMachine } from '../../hal/core/current';
import { ticker } from '../dpl/ticker';
import { critical, withCleanup, type Wait } from '../framework';
import { Power_idleFunc } from '../power/Power';

const runPolicy = (): void => critical(Power_idleFunc);

/**
 * Carries out a `pend`: idles and lets interrupts in, turn by turn, until the wait is over. The idle function runs with
 * interrupts disabled, so that none comes between the last test and the sleep.
 */
export function wait({ what, done, ticks, idle: own, endsBy }: Wait): void {
  const device = machine();
  const idle = own === undefined ? runPolicy : own && ((): void => critical(own));
  if (ticks === Infinity) {
    device.waits.until(what, done, { idle, timeoutAt: endsBy });
    return;
  }
  const timeout = ticker().create(() => undefined);
  withCleanup(
    () => {
      ticker().start(timeout, ticks);
      const timeoutAt = ticker().cycleOf(ticker().now + ticks);
      device.waits.until(what, () => timeout.due === Infinity || done(), { idle, timeoutAt });
    },
    // A callback may have made another device current.
    () => withMachine(device, () => ticker().stop(timeout)),
  );
}
