// Runs jobs on an accelerator, one at a time. It knows no algorithm and no register of the accelerator.
import {
  IntDisable,
  IntEnable,
  IntPendClear,
  IntPrioritySet,
  IntRegister,
  IntUnregister,
} from '../../driverlib/cc26x2/interrupt';
import { machine } from '../../hal/core/current';
import { uninterrupted } from './call';
import { callFailed } from './report';
import { holdAwake, releaseAwake } from '../power/constraints';

/** The statuses that every crypto driver gives these values. */
export const SUCCESS = 0;
export const ERROR = -1;
export const RESOURCE_UNAVAILABLE = -2;

/**
 * A register sequence. It yields after starting the hardware, and is resumed when that has finished. It always runs
 * with the lock held and interrupts disabled. If it is cut short, its `finally` blocks run.
 */
export type Steps<T = void> = Generator<void, T, void>;

/** What one call of a driver asks of the engine. */
export interface Job {
  /** Work that the caller polls for, whatever the return behaviour. */
  readonly prelude?: Steps;
  /** Work that follows the return behaviour, and gives the status. */
  readonly steps?: Steps<number>;
  /** Updates the driver's state, with interrupts disabled. Not called if the lock was refused. */
  end?(status: number): void;
  /** Called, after any `end`, if an exception leaves the call, so that its caller never learns how far it got. */
  abandon?(): void;
  /** Calls the application's callback. */
  callBack(status: number): void;
}

/** What the engine needs to know of an accelerator. */
export interface Accelerator {
  readonly interrupt: number;
  /** Its Power resource. */
  readonly resource: number;
  /** Starts it up if need be, and says why it cannot be used; null if it can. */
  fault?(): string | null;
  /** Gets it ready for a job, whatever state other code has left it in. */
  prepare(): void;
  /** Whether the last step is over. If so, its flags are cleared. */
  collect(): 'busy' | 'done' | 'failed';
  /** Stops it in mid-step. */
  reset(): void;
}

/** A job on its way through the engine. */
export class Run {
  /** Null until it has ended. */
  status: number | null = null;
  /** Whether the interrupt moves it on. Until then, the caller polls. */
  interruptDriven = false;
  prelude: Steps | undefined;

  constructor(
    readonly fn: string,
    readonly job: Job,
    /** The interrupt's priority; null to poll throughout. */
    readonly priority: number | null,
    /** Whether the caller returns as soon as the interrupt takes over, and leaves the result to the callback. */
    private readonly callsBack: boolean,
  ) {
    this.prelude = job.prelude;
  }

  get ended(): boolean {
    return this.status !== null;
  }

  /** Whether the callback is owed. */
  get detached(): boolean {
    return this.interruptDriven && this.callsBack;
  }
}

/** One device's accelerator, with its lock and its interrupt. Call the methods with interrupts disabled. */
export class Engine {
  /** The run that holds the lock. */
  owner: Run | null = null;
  /** What the vector held before the run, so that code that uses driverlib between jobs keeps its own handler. */
  private displaced: (() => void) | null = null;

  constructor(readonly hardware: Accelerator) {}

  /** Takes the lock, which must be free, and runs the first step. */
  start(run: Run): void {
    this.owner = run;
    holdAwake(run.fn, 'work');
    this.hardware.prepare();
    this.advance(run);
  }

  /** Moves a run on if the hardware has finished its step. False while there is more to wait for. */
  service(run: Run): boolean {
    if (run.ended) return true;
    const outcome = this.hardware.collect();
    if (outcome === 'done') this.advance(run);
    else if (outcome === 'failed') this.abort(run, callFailed(run.fn, ERROR, 'the accelerator reported a fault'));
    return outcome !== 'busy';
  }

  /** Ends a run early, whether it has started or still waits for the lock. */
  abort(run: Run, status: number): void {
    if (run.ended) return;
    try {
      if (this.owner !== run) return;
      this.hardware.reset();
      run.prelude?.return();
      run.job.steps?.return(status);
    } finally {
      this.end(run, status);
    }
  }

  private advance(run: Run): void {
    const { interrupt } = this.hardware;
    if (run.prelude?.next().done) run.prelude = undefined;
    if (run.prelude === undefined) {
      const step = run.job.steps?.next() ?? { done: true, value: SUCCESS };
      if (step.done) {
        this.end(run, step.value);
        return;
      }
      if (run.priority !== null && !run.interruptDriven) {
        this.displaced = machine().interrupts.line(run.fn, interrupt).handler;
        IntRegister(interrupt, this.onInterrupt);
        IntPrioritySet(interrupt, run.priority);
        run.interruptDriven = true;
      }
    }
    // After every step, as some driverlib functions enable the interrupt.
    if (run.interruptDriven) IntEnable(interrupt);
    else IntDisable(interrupt);
  }

  private end(run: Run, status: number): void {
    run.status = status;
    run.job.end?.(status);
    if (this.owner !== run) return;
    this.owner = null;
    releaseAwake(run.fn);
    const { interrupt } = this.hardware;
    IntDisable(interrupt);
    IntPendClear(interrupt);
    if (!run.interruptDriven) return;
    if (this.displaced === null) IntUnregister(interrupt);
    else IntRegister(interrupt, this.displaced);
  }

  private readonly onInterrupt = (): void => {
    const run = this.owner;
    if (run === null || run.ended) return;
    const { supply } = machine();
    supply.enter();
    try {
      uninterrupted(() => {
        try {
          this.service(run);
        } catch (error) {
          this.abort(run, ERROR);
          throw error;
        }
      });
    } finally {
      supply.leave();
      if (run.status !== null && run.detached) run.job.callBack(run.status);
    }
  };
}

/** Starts the engines up in turn, and says why the first that cannot be used cannot; null if all can. */
export function faultOf(engines: readonly Engine[]): string | null {
  for (const { hardware } of engines) {
    const fault = hardware.fault?.() ?? null;
    if (fault !== null) return fault;
  }
  return null;
}
