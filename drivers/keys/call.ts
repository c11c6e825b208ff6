// What every PSA call shares: its status, its buffers, and the rule that calls do not interrupt each other.
import { checkBytes, checkLength, checkRef } from '../../hal/core/arguments';
import { deviceLocal, machine } from '../../hal/core/current';
import type { Ref } from '../../hal/core/ref';
import { driverCall, NO_OVERHEAD, spendCycle, StatusError, withCleanup } from '../framework';
import * as statuses from '../storage/status';
import { PSA_ERROR_BAD_STATE, PSA_ERROR_BUFFER_TOO_SMALL, PSA_SUCCESS, type psa_status_t } from '../storage/status';

export function refusal(status: psa_status_t, reason: string | null = null): StatusError {
  return new StatusError(status, reason);
}

/** Passes on a status from storage or from an element, if it is an error. */
export function orRefuse(status: psa_status_t, reason: string | null = null): void {
  if (status !== PSA_SUCCESS) throw refusal(status, reason);
}

export const library = deviceLocal(() => ({
  initialized: false,
  /** The call that is under way, and how many handlers were running when it began. */
  current: null as { readonly fn: string; readonly depth: number; onSuccess?: () => void } | null,
  /** What to do once the outermost call is over. An action may add itself again, for the next call. */
  afterCall: new Set<() => void>(),
}));

export function requireInit(): void {
  if (!library().initialized) throw refusal(PSA_ERROR_BAD_STATE, 'psa_crypto_init has not been called');
}

/** Sets the one thing to do if the call that is under way goes on to succeed. */
export function onSuccess(action: () => void): void {
  const { current } = library();
  if (current !== null) current.onSuccess = action;
}

function nameOf(status: psa_status_t): string {
  return Object.entries(statuses).find(([, value]) => value === status)?.[0] ?? String(status);
}

/**
 * Runs the body of a public call, and turns a {@link StatusError} into its status. A handler that interrupts one call may
 * not make another, so a body never finds its keys or operations changed under it. An element's driver may.
 */
export function psaCall(fn: string, body: () => void): psa_status_t {
  return driverCall(fn, () => statusOf(fn, body), NO_OVERHEAD);
}

function statusOf(fn: string, body: () => void): psa_status_t {
  const device = machine();
  const state = library();
  const { now } = device.clock;
  const outer = state.current;
  const depth = device.interrupts.active.length;
  let status = PSA_SUCCESS;
  const run = (): void => {
    try {
      if (outer !== null && outer.depth !== depth) {
        throw refusal(PSA_ERROR_BAD_STATE, `it has interrupted ${outer.fn}. Make PSA calls from one context`);
      }
      const call: typeof outer = { fn, depth };
      state.current = call;
      body();
      call.onSuccess?.();
    } catch (error) {
      if (!(error instanceof StatusError)) throw error;
      status = error.status;
      if (error.reason !== null) device.diagnose('CALL_FAILED', `${fn} returned ${nameOf(status)}: ${error.reason}.`);
    }
  };
  withCleanup(run, () => {
    state.current = outer;
    if (outer !== null || state.afterCall.size === 0) return;
    const actions = [...state.afterCall];
    state.afterCall.clear();
    for (const action of actions) action();
  });
  // A loop that retries a failing call must move time.
  if (status !== PSA_SUCCESS && device.clock.now === now) spendCycle(fn);
  return status;
}

/** A pointer with its length, as a view of exactly that length. NULL is allowed with a length of 0. */
export function bytesArgument(fn: string, name: string, bytes: Uint8Array | null, length: number): Uint8Array {
  checkLength(fn, `the length of ${name}`, length);
  return bytes === null && length === 0 ? new Uint8Array() : checkBytes(fn, name, bytes, length).subarray(0, length);
}

/** An output buffer with its size and the pointer that gets its length, which is 0 until something is put. */
export class Output {
  private readonly buffer: Uint8Array;

  constructor(
    fn: string,
    private readonly name: string,
    buffer: Uint8Array | null,
    size: number,
    private readonly length: Ref<number>,
  ) {
    this.buffer = bytesArgument(fn, name, buffer, size);
    checkRef(fn, `the pointer to the length of ${name}`, length).value = 0;
  }

  get size(): number {
    return this.buffer.length;
  }

  /** Refuses before any work is done, if this many bytes would not fit. */
  require(length: number): void {
    if (length <= this.size) return;
    throw refusal(PSA_ERROR_BUFFER_TOO_SMALL, `${this.name} needs a size of ${length}, not ${this.size}`);
  }

  put(bytes: Uint8Array): void {
    this.require(bytes.length);
    this.buffer.set(bytes);
    this.length.value = bytes.length;
  }
}
