import { rejectAsync } from '../arguments';
import { SimulatorError } from '../errors';
import type { Machine } from '../machine';
import type { ActiveWait, Context } from './context';

/** Options of {@link Waits.until}. */
export interface WaitOptions {
  /** The cycle at which a timeout ends the wait. */
  readonly timeoutAt?: number;
  /** Runs on each turn, and may sleep. Without it, the CPU spins. */
  readonly idle?: (() => void) | null;
  /** Tests the condition after each interrupt, as a test can. Firmware resumes only once none is left to run. */
  readonly betweenInterrupts?: boolean;
}

/** A condition on a count or the time is tested again after this part of the time that has passed. */
const PROBE_RESOLUTION = 4096;
/** That ends after these cycles (271 days at 48 MHz), long before virtual time would run out. */
const PROBE_HORIZON = 2 ** 50;

/** The library's waits. They skip from event to event, and throw where a board would hang. */
export class Waits {
  /** The cycle at which the main thread will be stopped. No wait of that thread is endless before it. */
  mainEndsAt = 0;
  /** The sleeps in a row that ended at once with no handler run, and the number of handlers run before them. */
  private withoutSleep = { count: 0, taken: 0 };

  constructor(
    private readonly machine: Machine,
    private readonly context: Context,
  ) {}

  /** Whether firmware is inside a wait. */
  get waiting(): boolean {
    return this.context.wait !== null;
  }

  /** The wait in progress, if it has no timeout. Instruments tell one from the next by identity. */
  get openEnded(): object | null {
    return this.context.wait !== null && this.machine.clock.now > this.context.wait.until ? this.context.wait : null;
  }

  /** Lets time pass, with interrupts, until `done` holds. */
  until(what: string, done: () => boolean, options?: WaitOptions): void {
    const { clock, cpu } = this.machine;
    const { maxWaitEvents } = this.machine.options;
    const outer = this.context.wait;
    const wait = this.begin(what, options?.timeoutAt ?? 0);
    try {
      for (let eventless = 0; ;) {
        const { fired } = clock;
        const { taken } = cpu;
        if (cpu.dispatch(Infinity, options?.betweenInterrupts ? done : undefined) || done()) return;
        if (options?.idle) {
          options.idle();
          cpu.dispatch();
          if (done()) return;
        }
        // What happened while `done` ran may already have ended the wait.
        if (clock.fired === fired && cpu.taken === taken) this.skip(wait);
        else this.checkLimit(wait);

        // Interrupts that software raises on every turn need no event, and would keep the wait going for ever.
        eventless = clock.fired === fired && clock.now > wait.until ? eventless + 1 : 0;
        if (eventless > maxWaitEvents) {
          throw this.failure('WAIT_LIMIT', wait, `${maxWaitEvents} turns saw only interrupts that software raised`);
        }
      }
    } finally {
      this.context.wait = outer;
    }
  }

  /** Runs a wait for a user's condition. If that reads a count or the time, events are added at which to test it. */
  probing<T>(fn: string, condition: () => unknown, wait: (holds: () => boolean) => T): T {
    const { clock } = this.machine;
    const start = clock.now;
    const probe = clock.alarm(() => undefined);
    const holds = (): boolean => {
      const { liveReads } = clock;
      if (rejectAsync(fn, condition())) return true;
      // Growing steps keep a long wait cheap.
      const elapsed = clock.now - start;
      if (clock.liveReads !== liveReads && !probe.armed && elapsed < PROBE_HORIZON) {
        probe.after(Math.floor(elapsed / PROBE_RESOLUTION) + 1);
      }
      return false;
    };
    try {
      return wait(holds);
    } finally {
      probe.cancel();
    }
  }

  /** Sleeps until `woken` holds: by default, until an interrupt is ready, masked or not. Then takes what it can. */
  sleep(what: string, woken?: () => boolean): void {
    const { cpu, interrupts } = this.machine;
    const outer = this.context.wait;
    // An idle hook's sleep is part of the wait that called it, and shares its name and limit.
    const wait = outer?.depth === interrupts.active.length ? outer : this.begin(this.nameSleep(what), 0);
    try {
      if (this.isAwake(woken)) {
        if (!woken && wait !== outer && cpu.stop === null) this.noteSleepless(wait);
      } else {
        this.withoutSleep.count = 0;
        cpu.setState(cpu.sleepsDeep ? 'deepSleep' : 'sleep');
        while (!this.isAwake(woken)) this.skip(wait);
        if (this.machine.powerState === 'standby') this.leaveStandby();
      }
    } finally {
      this.context.wait = outer;
      if (cpu.state !== 'run') cpu.setState('run');
    }
    cpu.step();
  }

  /** The supplies and the clock start. Until they have, the chip stays as in standby. A stop does not wait for that. */
  private leaveStandby(): void {
    const { chip, clock, cpu } = this.machine;
    const end = clock.now + (chip.standbyWakeCycles ?? 0);
    while (cpu.stop === null && clock.next <= end) clock.fireNext();
    if (cpu.stop === null) clock.advanceTo(end);
  }

  private nameSleep(what: string): string {
    const { sleeper } = this.context;
    return sleeper === null || this.machine.interrupts.active.length > 0 ? what : `${sleeper} waits for an interrupt`;
  }

  private isAwake(woken?: () => boolean): boolean {
    const { cpu, interrupts } = this.machine;
    return (woken ? woken() : interrupts.wakeSource() !== undefined) || cpu.stop !== null;
  }

  private begin(what: string, timeoutAt: number): ActiveWait {
    const { clock, interrupts } = this.machine;
    const depth = interrupts.active.length;
    const until = Math.max(timeoutAt, depth === 0 ? this.mainEndsAt : 0);
    return (this.context.wait = {
      what,
      until,
      depth,
      masked: interrupts.masked,
      firedAtStart: clock.fired,
    });
  }

  /** Ends a loop in which a masked interrupt ends every sleep at once. */
  private noteSleepless(wait: ActiveWait): void {
    const { cpu, options } = this.machine;
    if (this.withoutSleep.taken !== cpu.taken) this.withoutSleep = { count: 0, taken: cpu.taken };
    if (++this.withoutSleep.count <= options.maxWaitEvents) return;
    this.withoutSleep.count = 0;
    throw this.failure(
      'WAIT_LIMIT',
      wait,
      `${options.maxWaitEvents} sleeps in a row ended at once with no handler run`,
    );
  }

  private skip(wait: ActiveWait): void {
    const { clock, cpu } = this.machine;
    if (clock.next === Infinity) throw this.failure('DEADLOCK', wait, 'nothing is scheduled that could end the wait');
    clock.fireNext();
    cpu.noteProgress();
    this.checkLimit(wait);
  }

  private checkLimit(wait: ActiveWait): void {
    const { clock, options } = this.machine;
    if (clock.now <= wait.until) wait.firedAtStart = clock.fired;
    else if (clock.fired - wait.firedAtStart > options.maxWaitEvents) {
      const reason = `${options.maxWaitEvents} events have passed (raise maxWaitEvents if the wait is meant to be so long)`;
      throw this.failure('WAIT_LIMIT', wait, reason);
    }
  }

  private failure(code: 'DEADLOCK' | 'WAIT_LIMIT', wait: ActiveWait, reason: string): SimulatorError {
    const { cpu, interrupts } = this.machine;
    const hints = this.machine.explainStall();
    for (const line of interrupts.lines) {
      if (!line.pending || (interrupts.wakeSource() === line && !wait.masked)) continue;
      let why = 'cannot pre-empt what is running';
      if (!line.enabled) why = 'is not enabled';
      else if (interrupts.wakeSource() === line) why = 'interrupts are disabled';
      hints.push(`${line.subject} is pending, but ${why}.`);
    }
    return new SimulatorError(code, [`${wait.what} in ${cpu.where()}, but ${reason}.`, ...hints].join(' '));
  }
}
