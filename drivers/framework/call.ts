// The rules of calling context that every driver shares.
import { CPUcpsie } from '../../driverlib/arm/cpu';
import { machine, serving } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';

/**
 * Runs `body` with interrupts disabled. A driver changes its state and its hardware only inside one of these, so no
 * callback, and no exception from one, ever finds the work half done. Pending interrupts run, and may throw, at the end.
 */
export function critical<T>(body: () => T): T {
  const { cpu, supply, interrupts } = machine();
  const wasDisabled = interrupts.masked;
  interrupts.masked = true;
  supply.enter();
  cpu.criticalDepth++;
  try {
    return body();
  } finally {
    cpu.criticalDepth--;
    supply.leave();
    if (!wasDisabled) CPUcpsie();
    else cpu.dispatch();
  }
}

/** Opens something in a critical section. If an interrupt throws before the caller has the handle, it is closed again. */
export function openAtomically<H>(open: () => H | null, close: (handle: H) => void): H | null {
  const opened: { handle: H | null } = { handle: null };
  return machine().supply.during(() => {
    try {
      return critical(() => (opened.handle = open()));
    } catch (error) {
      if (opened.handle !== null) close(opened.handle);
      throw error;
    }
  });
}

/** Refuses a call that blocks, inside a Hwi or Swi. `mend` is a sentence that says what to do instead. */
export function forbidInInterrupt(fn: string, mend: string): void {
  const { interrupts, cpu } = machine();
  if (interrupts.active.length === 0) return;
  throw new SimulatorError('BLOCKING_IN_INTERRUPT', `${fn} blocks, which is not allowed in ${cpu.where()}. ${mend}`);
}

/** Charges a cycle for a call that found nothing new, so that a loop which repeats it moves time and cannot hang. */
export function chargePoll(fn: string): void {
  const { cpu } = machine();
  cpu.noteIdleRead({ name: fn });
  cpu.step();
}

/** Runs a call that firmware may spin on, and charges it a cycle if it took none. */
export function polled<T>(fn: string, body: () => T): T {
  const { clock } = machine();
  const { now } = clock;
  const result = body();
  if (clock.now === now) chargePoll(fn);
  return result;
}

/**
 * As {@link critical}, but what became pending meanwhile waits for the next register access. A handler acknowledges its
 * event in one of these, so that a more urgent handler cannot close the driver, or throw, before the event is served.
 */
export function uninterrupted<T>(body: () => T): T {
  const { interrupts, cpu } = machine();
  const wasDisabled = interrupts.masked;
  interrupts.masked = true;
  cpu.criticalDepth++;
  try {
    return serving(body);
  } finally {
    cpu.criticalDepth--;
    interrupts.masked = wasDisabled;
  }
}
