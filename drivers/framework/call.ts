// How a driver's code runs: entering a call or a handler, changing state, blocking, and cleaning up.
import { CPUcpsie } from '../../driverlib/arm/cpu';
import type { Context } from '../../hal/core/cpu/context';
import { Abandoned } from '../../hal/core/cpu/power-cut';
import { deferDiagnostics, deferInHandler, machine } from '../../hal/core/current';
import { port } from './port';

export { withCleanup } from '../../hal/core/current';

/** What a blocked call waits for. */
export interface Wait {
  /** Who waits for what, as "Timer_start waits for the timeout". */
  readonly what: string;
  readonly done: () => boolean;
  /** The timeout, in ticks; Infinity for none. */
  readonly ticks: number;
  /** Runs in place of the power policy, with interrupts disabled. With null, the CPU spins. */
  readonly idle?: (() => void) | null;
  /** Without a timeout, a cycle before which the wait cannot be an endless one. */
  readonly endsBy?: number;
}

/** Work that may block, as a generator that yields each wait. A plain call and a task can both run it. */
export type Blocking<T> = Generator<Wait, T, void>;

/** What the body of a call gives: its result at once, or the work that leads to it. */
export type MayBlock<T> = T | Blocking<T>;

/** The one way to block: `yield pend(…)`. It resumes when `done` holds or the timeout has passed. */
export function pend(what: string, done: () => boolean, ticks = Infinity, more?: Pick<Wait, 'idle' | 'endsBy'>): Wait {
  return { what, done, ticks, idle: more?.idle, endsBy: more?.endsBy };
}

function isBlocking<T>(work: MayBlock<T>): work is Blocking<T> {
  return typeof (work as Partial<Blocking<T>> | null | undefined)?.next === 'function';
}

/** Runs work to its end on the caller's stack. An exception that ends a wait is thrown at its `yield`. */
export function block<T>(work: MayBlock<T>): T {
  const { context, guard } = machine();
  return guard.during(() => finish(context, work));
}

function finish<T>({ cleanups }: Context, work: MayBlock<T>): T {
  if (!isBlocking(work)) return work;
  // For when the watchdog stops firmware without an exception.
  const abandon = (): unknown => work.throw(new Abandoned());
  let step = work.next();
  while (!step.done) {
    cleanups.push(abandon);
    try {
      port.wait(step.value);
    } catch (error) {
      cleanups.pop();
      step = work.throw(error);
      continue;
    }
    cleanups.pop();
    step = work.next();
  }
  return step.value;
}

/** For {@link driverCall}: the call takes only the time of what its body does. */
export const NO_OVERHEAD = 0;

/**
 * The one way to enter a public call. With `throwOnDiagnostic`, a diagnostic is thrown only when the call is complete.
 * @param overhead - By default a call that took no time spends a cycle, as firmware may repeat it until it succeeds.
 */
export function driverCall<T>(fn: string, body: () => MayBlock<T>, overhead: 0 | 1 = 1): T {
  const { clock, context, guard, deferredDiagnostics: deferred } = machine();
  if (deferred !== null && !deferred.deferring) return deferDiagnostics(() => driverCall(fn, body, overhead));
  const { now } = clock;
  guard.enter();
  try {
    const result = finish(context, body());
    if (clock.now < now + overhead) spendCycle(fn);
    return result;
  } finally {
    guard.leave();
  }
}

/** Spends a cycle in a call that found nothing new, so that a loop which repeats it moves time. */
export function spendCycle(fn: string): void {
  const { cpu } = machine();
  cpu.noteIdleRead({ name: fn });
  cpu.step();
}

/**
 * Runs `body` with interrupts disabled. A driver changes its state and its hardware only inside one of these, so no
 * callback, and no exception from one, ever finds the work half done. Pending interrupts run, and may throw, at the end.
 */
export function critical<T>(body: () => T): T {
  const { context, cpu, guard, interrupts } = machine();
  const wasDisabled = interrupts.masked;
  interrupts.masked = true;
  guard.enter();
  context.criticalDepth++;
  try {
    return body();
  } finally {
    context.criticalDepth--;
    guard.leave();
    if (!wasDisabled) CPUcpsie();
    else cpu.dispatch();
  }
}

/**
 * The one way to enter a driver's part of a handler. No other handler runs during `body` or as it ends, so none can
 * close the driver before the event is served. A diagnostic is thrown only after the handler. Call the user's callback
 * after this.
 */
export function isr<T>(body: () => T): T {
  const { context, interrupts } = machine();
  const wasDisabled = interrupts.masked;
  interrupts.masked = true;
  context.criticalDepth++;
  try {
    return deferInHandler(body);
  } finally {
    context.criticalDepth--;
    interrupts.masked = wasDisabled;
  }
}
