import type { SimulatorError } from '../errors';

/** Ends work that waits for firmware which has been stopped. It never reaches the application. */
export class Abandoned extends Error {}

/**
 * The chip's power, as far as the call stack is concerned. A cut unwinds firmware with an exception, and no clean-up on
 * the way may reach the flash or the fresh chip. So code that cleans up counts itself in and out, every access throws
 * while the power is off, and it comes back as the outermost of them is left.
 */
export class Supply {
  /** What every access throws while the power is off. */
  outage: SimulatorError | null = null;
  /** How many of those pieces of code are on the call stack. */
  frames = 0;
  /** The clean-up of those that have one, outermost first, for `Machine.abandon`. Each stands for one frame. */
  readonly cleanups: ((failed: true) => unknown)[] = [];

  /** @param restart - Brings the chip up afresh. */
  constructor(private readonly restart: () => void) {}

  enter(): void {
    if (this.outage !== null) throw this.outage;
    this.frames++;
  }

  /** Throws if the power has been cut since `enter`. First in a `finally`, it thus skips the rest. */
  leave(): void {
    this.frames--;
    if (this.outage !== null) this.cut(this.outage);
  }

  /** Runs `body` between an `enter` and a `leave`. */
  during<T>(body: () => T): T {
    this.enter();
    try {
      return body();
    } finally {
      this.leave();
    }
  }

  cut(outage: SimulatorError): never {
    this.outage = this.frames > 0 ? outage : null;
    if (this.frames === 0) this.restart();
    throw outage;
  }
}
