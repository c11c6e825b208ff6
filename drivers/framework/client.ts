// An open handle's side of an engine: the wait for the lock, the three return behaviours, and cancelling.
import { spinUntil } from '../../driverlib/spin';
import { machine } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';
import { chargePoll, critical } from './call';
import { callFailed } from './report';
import { BLOCKING, CALLBACK, POLLING, type ReturnBehavior } from './return-behavior';
import { idleUntil } from '../kernel/wait';
import { Power_idleFunc } from '../power/Power';
import { ERROR, RESOURCE_UNAVAILABLE, Run, SUCCESS, type Engine, type Job } from './job';

/** Where TI's drivers differ over cancelling. */
export interface CancelRules {
  /** The status of a cancelled job. */
  readonly status: number;
  /** Whether the lock is freed only after the callback, which therefore cannot start another job. */
  readonly callsBackLocked: boolean;
}

export interface ClientSettings {
  readonly behavior: ReturnBehavior;
  /** How many ticks to wait for the lock; Infinity for no limit. */
  readonly timeout: number;
  readonly priority: number;
}

/** How deep callbacks that run before their call returns may nest. A board's stack would be long gone. */
const NESTING_LIMIT = 100;

export class Client {
  /** From the start of close, no job is taken. */
  closing = false;
  private current: Run | null = null;
  private nesting = 0;

  constructor(
    /** That of the latest job. */
    private engine: Engine,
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
   * @param engine - For a handle that has more than one to choose from.
   */
  run(fn: string, job: Job, engine = this.engine): number {
    const { behavior, timeout, priority } = this.settings;
    if (this.closing) return callFailed(fn, ERROR, 'the handle is being closed');
    if (this.busy || (engine.owner !== null && timeout === 0)) return this.refuse(fn, engine);
    if (this.nesting === NESTING_LIMIT) {
      const cause = `short operations call back before they return, and ${NESTING_LIMIT} callbacks are now inside each other`;
      throw new SimulatorError('INVALID_STATE', `${fn}: ${cause}, which overflows a board's stack. Call from a loop.`);
    }

    const run = new Run(fn, job, behavior === POLLING ? null : priority, behavior === CALLBACK);
    this.current = run;
    this.engine = engine;
    const { supply } = machine();
    supply.enter();
    try {
      if (engine.owner !== null) {
        idleUntil(`${fn} waits for the accelerator`, () => run.ended || engine.owner === null, timeout, Power_idleFunc);
      }
      if (run.ended) return this.cancelRules.status;
      if (engine.owner !== null) {
        this.current = null;
        return RESOURCE_UNAVAILABLE;
      }
      this.drive(run, engine);
    } catch (error) {
      if (!run.detached) this.abandon(run, engine);
      throw error;
    } finally {
      supply.leave();
    }
    if (run.detached) return SUCCESS;
    if (behavior === CALLBACK && run.status === SUCCESS) this.callBackNow(job);
    return run.status ?? ERROR;
  }

  /** Stops the handle's job, if it has one, and tells whoever waits for it. */
  cancel(): void {
    const { current: run, engine } = this;
    if (run === null || run.ended) return;
    const { status, callsBackLocked } = this.cancelRules;
    const keepLock = callsBackLocked && run.detached;
    const { supply } = machine();
    supply.enter();
    try {
      critical(() => {
        engine.abort(run, status);
        if (keepLock) engine.owner = run;
      });
    } finally {
      supply.leave();
      try {
        if (run.detached) run.job.callBack(status);
      } finally {
        if (engine.owner === run) engine.owner = null;
      }
    }
  }

  /** Starts a run, and stays with it for as long as the return behaviour says. */
  private drive(run: Run, engine: Engine): void {
    const polling = (): boolean => !run.ended && !run.interruptDriven;
    critical(() => engine.start(run));
    // A spin for each step, as one that is over at once schedules no event that would wake the spin before it.
    while (polling())
      spinUntil(`${run.fn} polls for its result`, () => critical(() => engine.service(run)) || run.ended);
    if (this.settings.behavior === BLOCKING && !run.ended) {
      idleUntil(`${run.fn} waits for its result`, () => run.ended, Infinity, Power_idleFunc);
    }
  }

  private callBackNow(job: Job): void {
    this.nesting++;
    try {
      job.callBack(SUCCESS);
    } finally {
      this.nesting--;
    }
  }

  private abandon(run: Run, engine: Engine): void {
    critical(() => {
      try {
        engine.abort(run, this.cancelRules.status);
      } finally {
        run.job.abandon?.();
      }
    });
  }

  private refuse(fn: string, engine: Engine): number {
    if (engine.owner?.ended) {
      callFailed(fn, RESOURCE_UNAVAILABLE, 'a cancelled operation holds the accelerator until its callback returns');
    }
    chargePoll(fn);
    return RESOURCE_UNAVAILABLE;
  }
}
