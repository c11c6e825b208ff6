// The host's time, which a test may have replaced with fake timers.
import * as timers from 'node:timers';

// Jest's fakes replace only the globals. Other tools also patch this module, so its functions are kept from the start.
const { setTimeout: realTimeout, clearTimeout: clearRealTimeout, setImmediate: realImmediate } = timers;
/** No fake timers replace this clock. */
const realNow = (): number => process.uptime() * 1000;

/** Follows `performance.now()`, real or fake. If that stops, real time takes over until it moves again. */
export class HostClock {
  private source = performance;
  private seen = performance.now();
  private real = realNow();
  private offset = -this.seen;
  private frozenSleeps = 0;

  /** @param maxFrozenSleeps - For how many sleeps a fake clock may stay still. A count also works on a slow host. */
  constructor(private readonly maxFrozenSleeps: number) {}

  /** Milliseconds since this clock was made. */
  now(): number {
    const [source, real] = [performance, realNow()];
    const seen = source.now();
    // Fake timers came or went, and the new clock has another origin.
    if (source !== this.source || seen < this.seen) this.offset += this.seen - seen;
    if (seen !== this.seen) this.frozenSleeps = 0;
    else if (this.frozenSleeps >= this.maxFrozenSleeps) this.offset += real - this.real;
    [this.source, this.seen, this.real] = [source, seen, real];
    return seen + this.offset;
  }

  /** Waits for a millisecond, real or fake, whichever ends first. */
  sleep(): Promise<void> {
    this.frozenSleeps++;
    return new Promise((resolve) => {
      const clear = clearTimeout;
      const wake = (): void => {
        clear(timer);
        clearRealTimeout(realTimer);
        resolve();
      };
      const [timer, realTimer] = [setTimeout(wake, 1), realTimeout(wake, 1)];
    });
  }

  /** Gives the event loop one turn. */
  turn(): Promise<void> {
    return new Promise((resolve) => realImmediate(resolve));
  }
}
