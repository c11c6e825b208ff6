// Runs jobs on an accelerator, one at a time: the lock, the three return behaviours, the interrupt, and cancelling.
// It knows no algorithm and no register of an accelerator.
import * as nvic from '../../driverlib/arm/interrupt';
import { spinAtMost, spinUntil } from '../../driverlib/spin';
import { machine } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';
import { critical, isr, pend, spendCycle, withCleanup, type Blocking } from './call';
import { BLOCKING, CALLBACK, POLLING, type ReturnBehavior } from './return-behavior';
import { Contention, type Holder } from './contention';
import { port } from './port';
import { isDefaultPriority, priorities } from './priority';
import { callFailed, nameHandler } from './report';

/** The statuses that every crypto driver gives these values. */
export const SUCCESS = 0;
export const ERROR = -1;
export const RESOURCE_UNAVAILABLE = -2;

/**
 * A register sequence. It yields after starting the hardware, and is resumed when that has finished. It always runs
 * with the lock held and interrupts disabled. If it is cancelled, its `finally` blocks run.
 */
export type Steps<T = void> = Generator<void, T, void>;

/** What one call of a driver asks of an accelerator. */
export interface Job {
  /** Work that the caller polls for, whatever the return behaviour. */
  readonly prelude?: Steps;
  /** Work that follows the return behaviour, and gives the status. */
  readonly steps?: Steps<number>;
  /** Called when the job has the lock, before its first step. */
  begin?(): void;
  /**
   * Updates the driver's state, with interrupts disabled. Not called if the lock was not free.
   * @param finished - False if the job was stopped before its last step.
   */
  end?(status: number, finished: boolean): void;
  /** Called, after any `end`, if an exception leaves the call, so that its caller never learns how far it got. */
  abandon?(): void;
  /** Calls the application's callback. */
  callBack?(status: number): void;
}

/** A chip's description of one accelerator. */
export interface Hardware {
  /** Its name in messages, such as "the PKA". */
  readonly name: string;
  readonly interrupt: number;
  /** The priority that `~0` stands for. Default: the lowest. */
  readonly defaultPriority?: () => number;
  /** Its Power resource. */
  readonly resource: number;
  /** For how many cycles TI's polling return behaviour waits for a step, and why the call then fails. Without it, there is no limit. */
  readonly pollLimit?: { readonly cycles: number; readonly reason: string };
  /** Starts it up if need be, and says why it cannot be used; null if it can. */
  fault?(): string | null;
  /** Gets it ready for a job, whatever state other code has left it in. */
  prepare(): void;
  /** Whether the last step is over. If so, its flags are cleared. */
  collect(): 'busy' | 'done' | 'failed';
  /** Stops it in the middle of a step. */
  reset(): void;
}

/** Where TI's drivers differ over cancelling. */
export interface CancelRules {
  /** The status of a cancelled job. */
  readonly status: number;
  /** Whether the lock is freed only after the callback, which therefore cannot start another job. */
  readonly callsBackLocked?: boolean;
}

export interface ClientSettings {
  readonly behavior: ReturnBehavior;
  /** How many ticks to wait for the lock; Infinity for no limit. */
  readonly timeout: number;
  readonly priority: number;
  /** From `describeHandle`, if the calls take one. */
  readonly handle?: string;
}

/** How deep callbacks that run before their call returns may nest. A board's stack would overflow long before. */
const NESTING_LIMIT = 100;

/** One handle's use of an accelerator. */
export class Client {
  /** From the start of close, no job is taken. */
  closing = false;
  private current: Run | null = null;
  private nesting = 0;

  constructor(
    /** The accelerator of the latest job. */
    private accelerator: Accelerator,
    readonly settings: ClientSettings,
    private readonly cancelRules: CancelRules,
  ) {}

  /** Whether a job of this handle is running, or waiting for the lock. */
  get busy(): boolean {
    return this.current !== null && !this.current.ended;
  }

  /**
   * Runs a job, once its arguments and the calling context have been checked. With the callback behaviour, there is
   * exactly one callback if the result is SUCCESS, and otherwise none. A job that needs no interrupt calls back at once.
   * @param accelerator - For a handle that has more than one to choose from.
   */
  *run(fn: string, job: Job, accelerator = this.accelerator): Blocking<number> {
    const { behavior, timeout, priority } = this.settings;
    if (this.closing) return callFailed(fn, ERROR, 'the handle is being closed');
    if (this.busy || (accelerator.owner !== null && timeout === 0)) {
      this.unavailable(fn, this.busy ? this.accelerator : accelerator);
      spendCycle(fn);
      return RESOURCE_UNAVAILABLE;
    }
    if (this.nesting === NESTING_LIMIT) {
      const cause = `short operations call back before they return, and ${NESTING_LIMIT} callbacks are now inside each other`;
      throw new SimulatorError('INVALID_STATE', `${fn}: ${cause}, which overflows a board's stack. Call from a loop.`);
    }

    const run = new Run(fn, job, behavior === POLLING ? null : priority, behavior === CALLBACK, this.settings.handle);
    this.current = run;
    this.accelerator = accelerator;
    try {
      if (accelerator.owner !== null) {
        accelerator.contention.wait();
        yield pend(`${fn} waits for the accelerator`, () => run.ended || accelerator.owner === null, timeout);
      }
      if (run.ended) return this.cancelRules.status;
      if (accelerator.owner !== null) {
        this.current = null;
        return this.unavailable(fn, accelerator);
      }
      accelerator.contention.admit(fn, this);
      critical(() => accelerator.start(run));
      accelerator.poll(run);
      if (behavior === BLOCKING && run.status === null) yield pend(`${fn} waits for its result`, () => run.ended);
    } catch (error) {
      if (!run.detached)
        critical(() =>
          withCleanup(
            () => accelerator.abort(run, this.cancelRules.status),
            () => job.abandon?.(),
          ),
        );
      throw error;
    }
    if (run.detached) return SUCCESS;
    if (behavior === CALLBACK && run.status === SUCCESS) {
      this.nesting++;
      withCleanup(
        () => job.callBack?.(SUCCESS),
        () => this.nesting--,
      );
    }
    return run.status ?? ERROR;
  }

  /** Explains why a call finds the accelerator in use, and gives its status. */
  unavailable(fn: string, { owner, contention } = this.accelerator): number {
    if (owner?.ended) {
      const reason = `a cancelled operation holds the accelerator until its callback returns: ${contention.describe()}`;
      return callFailed(fn, RESOURCE_UNAVAILABLE, reason);
    }
    contention.reject(fn, this);
    return RESOURCE_UNAVAILABLE;
  }

  /** A clause that says who holds the accelerator of the handle's latest job. */
  describeHolder(): string {
    return this.accelerator.contention.describe();
  }

  /** Stops the handle's job, if it has one, and tells whoever waits for it. */
  cancel(): void {
    const { current: run, accelerator } = this;
    if (run === null || run.ended) return;
    const { status, callsBackLocked } = this.cancelRules;
    const abort = (): void => {
      accelerator.abort(run, status);
      if (callsBackLocked && run.detached) accelerator.owner = run;
    };
    const unlock = (): unknown => accelerator.owner === run && (accelerator.owner = null);
    withCleanup(
      () => critical(abort),
      () => run.detached && withCleanup(() => run.job.callBack?.(status), unlock),
    );
    if (run.detached && accelerator.owner === null) accelerator.contention.settle();
  }
}

/** A job on its way through an accelerator. */
export class Run implements Holder {
  /** Null until it has ended. */
  status: number | null = null;
  /** Whether the interrupt moves it on. Until then, the caller polls. */
  interruptDriven = false;
  prelude: Steps | undefined;
  since = 0;
  chainedSince: number | undefined;

  constructor(
    readonly fn: string,
    readonly job: Job,
    /** The interrupt's priority; null to poll throughout. */
    readonly priority: number | null,
    /** Whether the caller returns as soon as the interrupt takes over, and leaves the result to the callback. */
    private readonly callsBack: boolean,
    readonly handle?: string,
  ) {
    this.prelude = job.prelude;
  }

  get ended(): boolean {
    return this.status !== null;
  }

  /** Whether the callback must still be called. */
  get detached(): boolean {
    return this.interruptDriven && this.callsBack;
  }
}

/** One device's accelerator, with its lock and its interrupt. Call all but `poll` with interrupts disabled. */
export class Accelerator {
  /** The run that holds the lock. */
  owner: Run | null = null;
  /** Increases with each step, so that code which waits can see progress. */
  stepCount = 0;
  /** What the vector held before the run, so that code that uses driverlib between jobs keeps its own handler. */
  private displaced: (() => void) | null = null;

  readonly contention: Contention;
  private readonly clock = machine().clock;

  constructor(readonly hardware: Hardware) {
    this.contention = new Contention(hardware.name, () => this.owner);
  }

  /** Takes the lock, which must be free, and runs the first step. */
  start(run: Run): void {
    this.owner = run;
    run.since = this.clock.now;
    port.holdAwake(run.fn, 'work');
    run.job.begin?.();
    this.hardware.prepare();
    this.advance(run);
  }

  /** Spins until the run has ended, or the interrupt has taken over. */
  poll(run: Run): void {
    // A spin for each step, as one that is over at once schedules no event that would wake the spin before it.
    while (run.status === null && !run.interruptDriven) {
      const what = `${run.fn} polls for its result`;
      const moved = (): boolean => critical(() => this.service(run)) || run.ended;
      const limit = run.priority === null ? this.hardware.pollLimit : undefined;
      if (limit === undefined) spinUntil(what, moved);
      else if (!spinAtMost(limit.cycles, what, moved)) {
        critical(() => this.abort(run, callFailed(run.fn, ERROR, limit.reason)));
      }
    }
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
    const stop = (): void => {
      this.hardware.reset();
      run.prelude?.return();
      run.job.steps?.return(status);
    };
    withCleanup(
      () => this.owner === run && stop(),
      () => this.end(run, status, false),
    );
  }

  private advance(run: Run): void {
    const { interrupt } = this.hardware;
    this.stepCount++;
    if (run.prelude?.next().done) run.prelude = undefined;
    if (run.prelude === undefined) {
      const step = run.job.steps?.next() ?? { done: true, value: SUCCESS };
      if (step.done) {
        this.end(run, step.value, true);
        return;
      }
      if (run.priority !== null && !run.interruptDriven) {
        this.displaced = machine().interrupts.line(run.fn, interrupt).handler;
        nvic.IntRegister(interrupt, this.onInterrupt);
        const usual = this.hardware.defaultPriority?.() ?? priorities().lowest;
        nvic.setPriority(run.fn, interrupt, isDefaultPriority(run.priority) ? usual : run.priority);
        run.interruptDriven = true;
      }
    }
    // After every step, as some driverlib functions enable the interrupt.
    if (run.interruptDriven) nvic.IntEnable(interrupt);
    else nvic.IntDisable(interrupt);
  }

  private end(run: Run, status: number, finished: boolean): void {
    run.status = status;
    run.job.end?.(status, finished);
    if (this.owner !== run) return;
    this.owner = null;
    port.releaseAwake(run.fn);
    const { interrupt } = this.hardware;
    nvic.IntDisable(interrupt);
    nvic.clearPending('IntPendClear', interrupt);
    if (!run.interruptDriven) return;
    if (this.displaced === null) nvic.IntUnregister(interrupt);
    else nvic.IntRegister(interrupt, this.displaced);
  }

  private readonly onInterrupt = (): void => {
    const run = this.owner;
    if (run === null || run.ended) return;
    const service = (): boolean =>
      withCleanup(
        () => this.service(run),
        (failed) => failed && this.abort(run, ERROR),
      );
    withCleanup(
      () => isr(service),
      () => {
        if (run.status === null || !run.detached) return;
        if (this.displaced === null) nameHandler(this.hardware.interrupt, `the callback of ${run.fn}`);
        run.job.callBack?.(run.status);
        if (this.owner === null) this.contention.settle();
        else this.owner.chainedSince = run.chainedSince ?? run.since;
      },
    );
  };
}

/** Starts the accelerators up in turn, and says why the first that cannot be used cannot; null if all can. */
export function faultOf(accelerators: readonly Accelerator[]): string | null {
  for (const { hardware } of accelerators) {
    const fault = hardware.fault?.() ?? null;
    if (fault !== null) return fault;
  }
  return null;
}
