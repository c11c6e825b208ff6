import type { SimulatorError } from '../errors';

/** A wait of the library. */
export interface ActiveWait {
  /** Who waits for what: "SemaphoreP_pend waits for a post". */
  readonly what: string;
  /** The cycle by which the wait is known to end. Events until then do not count against the limit. */
  readonly until: number;
  /** How many handlers were running when it began. */
  readonly depth: number;
  /** Whether its caller had disabled interrupts. An idle hook runs with them disabled in any case. */
  readonly masked: boolean;
  firedAtStart: number;
}

/** Work that must be complete before a diagnostic is thrown. */
export interface Deferral {
  /** How many handlers were running when it began. Those that interrupt it are no part of it. */
  readonly depth: number;
  first: SimulatorError | null;
}

/** All the state that belongs to firmware's call stack, and not to the chip. Handlers nest on that stack. */
export class Context {
  /** How many frames of the `PowerCutGuard` are open. */
  frames = 0;
  /** The clean-up of the frames that have one, outermost first. */
  readonly cleanups: ((failed: true) => unknown)[] = [];
  /** How many of the drivers' critical sections are open. */
  criticalDepth = 0;
  /** An error that is kept until the driver's state is consistent again. */
  held: { readonly error: unknown } | null = null;
  /** The innermost wait. */
  wait: ActiveWait | null = null;
  /** The Power call that is putting the thread to sleep. An error names it, and not the instruction. */
  sleeper: string | null = null;
  /** The innermost deferral, with `throwOnDiagnostic`. */
  deferral: Deferral | null = null;
  /** The diagnostics that wait for a running handler to return, by its depth. */
  readonly deferredByHandler = new Map<number, SimulatorError>();
  /** One slot for each `contextLocal`. */
  locals: unknown[] = [];

  /** Forgets the calls above `frames`, which will never return. Gives their clean-ups, innermost first. */
  unwindTo(frames: number): ((failed: true) => unknown)[] {
    this.frames = frames;
    this.criticalDepth = 0;
    this.held = this.wait = this.sleeper = this.deferral = null;
    this.deferredByHandler.clear();
    return this.cleanups.splice(0).reverse();
  }
}
