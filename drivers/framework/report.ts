// How drivers explain the NULLs and status codes that C leaves unexplained.
import { checkU32 } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { spendCycle } from './call';
import { legacyCall } from './legacy-call';

/** Carries an error status up to the public call that returns it. It never reaches the application. */
export class StatusError extends Error {
  constructor(
    readonly status: number,
    /** The cause and the fix, for a diagnostic. Null where the status says it all. */
    readonly reason: string | null = null,
  ) {
    // Nobody reads its stack, and recording one would be most of the cost of a rejected call.
    const { stackTraceLimit } = Error;
    Reflect.set(Error, 'stackTraceLimit', 0);
    super(reason ?? undefined);
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

/** Records why an open or construct fails, and gives its result. */
export function openFailed(fn: string, reason: string): null {
  machine().diagnose('OPEN_FAILED', `${fn} returned NULL: ${reason}.`);
  return null;
}

/** Records why a call fails, and gives its status. */
export function callFailed(fn: string, status: number, reason: string): number {
  const legacy = legacyCall();
  machine().diagnose('CALL_FAILED', `${fn} returned ${legacy?.fn === fn ? legacy.status(status) : status}: ${reason}.`);
  return status;
}

/** As {@link callFailed}, and it costs a cycle, as firmware may well repeat the call until it succeeds. */
export function callRejected(fn: string, status: number, reason: string): number {
  callFailed(fn, status, reason);
  spendCycle(fn);
  return status;
}

/** Checks a `uint32_t` that is an amount. A negative one converts as in C, but only `~0` is likely to be meant. */
export function checkQuantity(fn: string, name: string, value: unknown): number {
  const quantity = checkU32(fn, name, value);
  if (quantity !== value && quantity !== 0xffffffff) {
    machine().diagnose('NEGATIVE_QUANTITY', `${fn}: ${name} is ${quantity | 0}, which as a uint32_t is ${quantity}.`);
  }
  return quantity;
}

/** `SemaphoreP_WAIT_FOREVER`, the usual default of a timeout. */
export const WAIT_FOREVER = -1;

/** Checks a timeout in ticks. `SemaphoreP_WAIT_FOREVER` becomes Infinity. */
export function checkTimeout(fn: string, name: string, value: unknown): number {
  const ticks = checkQuantity(fn, name, value);
  return ticks === 0xffffffff ? Infinity : ticks;
}

/** Makes messages call the handler that a driver has installed by the user's name for it, such as "the GPIO callback". */
export function nameHandler(interrupt: number, title: string): void {
  const line = machine().interrupts.line(title, interrupt);
  line.title = `${title} (${line.name})`;
}
