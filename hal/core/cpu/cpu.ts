import type { Clock } from '../time/clock';
import { SimulatorError } from '../errors';
import type { Context } from './context';
import type { InterruptController, InterruptLine } from './interrupts';
import type { Signals } from '../signals';
import type { PowerCutGuard } from './power-cut';

/** What the CPU is doing. `halted` is a debugger's halt. */
export type CpuState = 'run' | 'sleep' | 'deepSleep' | 'halted';

/** How many times a handler may return with its interrupt still raised. */
const UNANSWERED_LIMIT = 10_000;
/** After this many unchanged reads, a loop is taken to be a wait, and skips from event to event as the library's do. */
const SKIP_AFTER_READS = 10_000_000;

/** Moves time on behalf of running firmware, and takes interrupts as it goes. */
export class Cpu {
  state: CpuState = 'run';
  /** Whether the next sleep is a deep one. */
  sleepsDeep = false;
  /** How many handlers have been entered. */
  taken = 0;
  /** Thrown at the next point where the main thread could take an interrupt, to unwind it. */
  stop: Error | null = null;
  /** How often `stop` has been thrown. Firmware that still runs after that has caught it. */
  stopsThrown = 0;
  private idleReads = 0;
  private readonly stateListeners: ((state: CpuState) => void)[] = [];

  constructor(
    private readonly clock: Clock,
    private readonly interrupts: InterruptController,
    private readonly signals: Signals,
    private readonly context: Context,
    private readonly guard: PowerCutGuard,
    private readonly limit: number,
    /** The models' explanations of why nothing happens. */
    private readonly stallHints: () => string[],
  ) {}

  onState(listener: (state: CpuState) => void): void {
    this.stateListeners.push(listener);
  }

  setState(state: CpuState): void {
    this.state = state;
    for (const listener of this.stateListeners) listener(state);
    if (this.signals.power.any) for (const listener of this.signals.power.all) listener();
  }

  /** Says where firmware is running, for messages. */
  where(): string {
    return this.interrupts.current?.handlerName ?? 'the main thread';
  }

  /** Calls a user's pin or bus listener. An exception from it waits for a driver to finish what it is changing. */
  observe(listener: () => void): void {
    try {
      listener();
    } catch (error) {
      // A sleep is a wait, and waits clean up after themselves.
      if (this.context.criticalDepth === 0 || this.state !== 'run' || error === this.guard.error) throw error;
      this.hold(error);
    }
  }

  /** Keeps an error until the access, event or critical section in progress is over. */
  hold(error: unknown): void {
    this.context.held ??= { error };
  }

  /** Throws the error that is being kept, unless a driver is still changing its state. */
  throwHeld(): void {
    if (this.context.held === null || this.context.criticalDepth > 0 || this.state !== 'run') return;
    const { error } = this.context.held;
    this.context.held = null;
    throw error;
  }

  /** Spends the one cycle of a register access. */
  step(): void {
    const { clock } = this;
    const cycle = clock.now + 1;
    if (clock.next > cycle && clock.advanceHook === null) clock.now = cycle;
    else clock.advanceTo(cycle);
    if (this.interrupts.ready.length > 0 || this.stop !== null || this.context.held !== null) this.dispatch();
  }

  /** Spends cycles in a delay loop. As on the chip, the time that handlers take comes on top. */
  spend(cycles: number): void {
    const { clock } = this;
    this.noteProgress();
    this.dispatch();
    for (let left = cycles; left > 0;) {
      const slice = Math.min(left, clock.next - clock.now);
      left -= slice;
      clock.advanceTo(clock.now + slice);
      this.dispatch();
    }
  }

  /**
   * Lets time pass until a cycle, or until `done` holds (true). Interrupts caused by then are handled, even if that
   * ends a few cycles late; later ones stay pending, so that the call returns however busy the handlers are.
   */
  runTo(deadline: number, done?: () => boolean): boolean {
    const { clock } = this;
    this.noteProgress();
    for (;;) {
      if (this.dispatch(deadline, done) || done?.()) return true;
      if (clock.next > deadline) break;
      clock.fireNext();
    }
    clock.advanceTo(deadline);
    return done?.() ?? false;
  }

  /** Takes every interrupt that may run and was caused by `horizon`. Stops early (true) once `done` holds. */
  dispatch(horizon = Infinity, done?: () => boolean): boolean {
    const { interrupts } = this;
    // A pin's listener may touch registers while the CPU sleeps or is halted.
    if (this.state !== 'run') return false;
    let consecutive = 0;
    let latest = -1;
    for (;;) {
      if (this.context.held !== null) this.throwHeld();
      if (this.stop !== null && !interrupts.masked && interrupts.active.length === 0) this.throwStop(this.stop);
      const line = interrupts.next();
      if (line === undefined || line.cause > horizon) return false;
      if (interrupts.latencyOf !== null && interrupts.delay(line)) continue;
      // With a horizon, every later cause is a step towards it.
      if (line.cause > latest && horizon !== Infinity) consecutive = 0;
      latest = Math.max(latest, line.cause);
      if (++consecutive > this.limit) throw this.starvation(line);
      this.take(line);
      if (done?.()) return true;
    }
  }

  throwStop(stop: Error): never {
    this.stopsThrown++;
    throw stop;
  }

  /** Leaves every handler, for firmware that will never return from them. */
  abandon(): void {
    for (const line of this.interrupts.active.toReversed()) {
      this.interrupts.leave(line);
      this.announce(line, false);
    }
    this.stop = null;
    if (this.state !== 'run') this.setState('run');
  }

  /** Records that firmware did something other than reread unchanged registers. */
  noteProgress(): void {
    this.idleReads = 0;
  }

  /** Records a read that gave nothing new, and ends a hand-written polling loop that would hang the host. */
  noteIdleRead(register: { readonly name: string }): void {
    if (++this.idleReads > this.limit || this.idleReads > SKIP_AFTER_READS) this.checkSpin(register);
  }

  private checkSpin(register: { readonly name: string }): void {
    const { clock, limit } = this;
    const deadlocked = clock.next === Infinity;
    if (this.idleReads <= limit + (deadlocked ? 0 : SKIP_AFTER_READS)) {
      if (this.idleReads > SKIP_AFTER_READS && !deadlocked) clock.advanceTo(clock.next - 1);
      return;
    }
    const message = `${register.name} is being polled by ${this.where()}, but ${this.idleReads - 1} reads showed no change`;
    this.noteProgress();
    const hints = this.stallHints();
    const cause = deadlocked
      ? `${message} and nothing is scheduled.${hints.length > 0 ? '' : ' Start what the loop waits for.'}`
      : `${message}. Check what should end the loop, or raise maxWaitEvents.`;
    throw new SimulatorError(deadlocked ? 'DEADLOCK' : 'WAIT_LIMIT', [cause, ...hints].join(' '));
  }

  private take(line: InterruptLine): void {
    const { interrupts, idleReads } = this;
    const { handler } = line;
    if (handler === null || line.unanswered >= UNANSWERED_LIMIT) throw this.reject(line);
    const { masked, threshold } = interrupts;
    const handlers = this.signals.handler;
    this.guard.enter();
    this.taken++;
    this.idleReads = 0;
    interrupts.enter(line);
    if (handlers.any) this.announce(line, true);
    try {
      handler();
    } catch (error) {
      // The handler may have been inside a critical section of its own.
      interrupts.masked = masked;
      interrupts.threshold = threshold;
      throw error;
    } finally {
      interrupts.leave(line);
      if (handlers.any) this.announce(line, false);
      this.idleReads = idleReads;
      this.guard.leave();
    }
  }

  private reject(line: InterruptLine): SimulatorError {
    if (line.handler !== null) {
      return this.storm(
        line,
        `is still raised after ${UNANSWERED_LIMIT} runs of its handler. Clear the peripheral's flag`,
      );
    }
    this.interrupts.silence(line);
    this.interrupts.unpend(line);
    return new SimulatorError(
      'UNHANDLED_INTERRUPT',
      `${line.name} fired with no handler, and has been stopped. Register one first, with IntRegister or HwiP_construct.`,
    );
  }

  private starvation(line: InterruptLine): SimulatorError {
    return this.storm(
      line,
      `has kept ${this.where()} from running for ${this.limit} interrupts. Shorten ${line.title === null ? 'its handler' : 'it, or make it run less often'}`,
    );
  }

  private announce(line: InterruptLine, running: boolean): void {
    for (const listener of this.signals.handler.all) listener(line, running);
  }

  /** Stops an interrupt storm. Otherwise even the call that fixes it could not run. */
  private storm(line: InterruptLine, problem: string): SimulatorError {
    this.interrupts.silence(line);
    line.unanswered = 0;
    return new SimulatorError('INTERRUPT_STORM', `${line.subject} ${problem}. The interrupt has been stopped.`);
  }
}
