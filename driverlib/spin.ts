import { machine, withCleanup } from '../hal/core/current';

/**
 * C's `while (!done()) {}` on a status register. It skips to the next event between tests, lets interrupts in, and
 * throws if the wait cannot end.
 * @param what - Who waits for what, as "AESWaitForIRQFlags waits for the engine".
 */
export function spinUntil(what: string, done: () => boolean): void {
  machine().waits.until(what, done);
}

/** As {@link spinUntil}, for a loop that gives up after `cycles`. True if `done` held in time. */
export function spinAtMost(cycles: number, what: string, done: () => boolean): boolean {
  const { clock, waits } = machine();
  const timeoutAt = clock.now + cycles;
  const alarm = clock.alarm(() => undefined);
  let held = false;
  alarm.at(timeoutAt);
  withCleanup(
    () => waits.until(what, () => (held = done()) || clock.now >= timeoutAt, { timeoutAt }),
    () => alarm.cancel(),
  );
  return held;
}
