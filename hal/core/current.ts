// TI's functions take no device, so one device is current. This is the only state that devices do not own.
import { SimulatorError } from './errors';
import type { Machine } from './machine';

let current: Machine | null = null;
let slots = 0;
let contextSlots = 0;

/** The device that firmware is running on. In a loop of calls that take no time, this takes a cycle: see `CallMeter`. */
export function machine(): Machine {
  const device = current;
  if (device === null || device.closed || device.guard.error !== null) throw whyNoMachine();
  if (--device.calls.left < 0) device.calls.check();
  return device;
}

/** For a call that needs no device, but reads what an interrupt may write. A loop of it then moves time. */
export function noteCall(): void {
  if (current?.closed === false && current.guard.error === null) machine();
}

/** For the host: it neither throws nor takes time. */
export function currentMachine(): Machine | null {
  return current;
}

/** Runs lookups that only a message needs. They do not count as calls, so making a message never moves time. */
export function untimed<T>(lookUp: () => T): T {
  if (current === null) return lookUp();
  const { calls } = current;
  const { left } = calls;
  calls.left = Infinity;
  try {
    return lookUp();
  } finally {
    calls.left = left;
  }
}

function whyNoMachine(): SimulatorError {
  if (current === null)
    return new SimulatorError('NO_DEVICE', 'There is no device to run on. Call createDevice() first.');
  if (!current.closed && current.guard.error !== null) return current.guard.error;
  return new SimulatorError('DEVICE_CLOSED', 'The current device is closed. Call createDevice(), or use() another.');
}

/** Runs a call that has more to do after a diagnostic. With `throwOnDiagnostic`, that is thrown only at the end. */
export function deferDiagnostics<T>(body: () => T): T {
  const deferredDiagnostics = current?.deferredDiagnostics;
  return deferredDiagnostics ? deferredDiagnostics.deferDiagnostics(body) : body();
}

/** As {@link deferDiagnostics}, for a driver's part of a handler: the throw waits until the handler has returned. */
export function deferInHandler<T>(body: () => T): T {
  const deferredDiagnostics = current?.deferredDiagnostics;
  return deferredDiagnostics ? deferredDiagnostics.deferInHandler(body) : body();
}

/**
 * The one way to clean up: `try` and `finally`, except that a power cut skips `cleanup`, as it does on a chip. Inside a
 * generator, a plain `finally` is safe too: the power stays off until the framework has left it.
 * @param cleanup - Is told whether `body` threw.
 */
export function withCleanup<T>(body: () => T, cleanup: (failed: boolean) => unknown): T {
  const { context, guard } = machine();
  let failed = true;
  guard.enter();
  context.cleanups.push(cleanup);
  try {
    const result = body();
    failed = false;
    return result;
  } finally {
    context.cleanups.pop();
    guard.leave();
    cleanup(failed);
  }
}

/** Rejects a call that only one chip has. */
export function requireChip(fn: string, wanted: string, { chip }: Machine = machine()): void {
  if (chip.name === wanted) return;
  throw new SimulatorError(
    'NOT_SIMULATED',
    `${fn} is for the ${wanted}, and this device is a ${chip.name}. Use createDevice({ chip: '${wanted}' }).`,
  );
}

export function makeCurrent(next: Machine): void {
  current = next;
}

export function withMachine<T>(next: Machine, fn: () => T): T {
  const previous = current;
  current = next;
  try {
    return fn();
  } finally {
    current = previous;
  }
}

/** Declares what C would keep in static variables: made on first use, one for each device, and lost at a reset. */
export function deviceLocal<T extends object>(create: () => T): () => T {
  const slot = slots++;
  return () => (machine().statics[slot] ??= create()) as T;
}

/** As {@link deviceLocal}, for state that belongs to the call stack, such as the API call in progress. */
export function contextLocal<T extends object>(create: () => T): () => T {
  const slot = contextSlots++;
  return () => (machine().context.locals[slot] ??= create()) as T;
}
