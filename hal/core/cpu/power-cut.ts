import type { SimulatorError } from '../errors';
import type { Context } from './context';

/** Ends work that waits for firmware which has been stopped. It never reaches the application. */
export class Abandoned extends Error {}

/**
 * A power cut unwinds firmware with an exception, and no clean-up on the way may reach the flash or the restarted chip.
 * So every run, driver call and handler is a frame of this guard. While the power is off, every access throws. The power
 * comes back when the outermost frame is left.
 */
export class PowerCutGuard {
  /** What every access throws while the power is off. */
  error: SimulatorError | null = null;

  /** @param restart - Powers the chip up again. */
  constructor(
    private readonly context: Context,
    private readonly restart: () => void,
  ) {}

  enter(): void {
    if (this.error !== null) throw this.error;
    this.context.frames++;
  }

  /** Throws if the power has been cut since `enter`. As the first line of a `finally`, it so skips the others. */
  leave(): void {
    this.context.frames--;
    if (this.error !== null) this.cut(this.error);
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

  cut(error: SimulatorError): never {
    const { frames } = this.context;
    this.error = frames > 0 ? error : null;
    if (frames === 0) this.restart();
    throw error;
  }
}
