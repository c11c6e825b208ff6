import { machine } from '../hal/core/current';

/**
 * C's `while (!done()) {}` on a status register. It skips to the next event between tests, lets interrupts in, and
 * throws if the wait cannot end.
 * @param what - Who waits for what, as "AESWaitForIRQFlags waits for the engine".
 */
export function spinUntil(what: string, done: () => boolean): void {
  machine().waits.until(what, done);
}
