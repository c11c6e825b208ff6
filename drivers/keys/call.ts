// What every PSA call shares: its status, its buffers, and the rule that calls do not interrupt each other.
import { checkBytes, checkLength, checkRef } from '../../hal/core/arguments';
import { contextLocal, deviceLocal, machine } from '../../hal/core/current';
import type { Ref } from '../../hal/core/ref';
import { driverCall, NO_OVERHEAD, spendCycle, StatusError, withCleanup } from '../framework';
import { checkDrawn } from '../monitors/unfilled';
import { PSA_ERROR_BUFFER_TOO_SMALL, PSA_SUCCESS, type psa_status_t } from '../storage/status';
import { badState, statusError } from './errors';
import { calledAs, legacyPsaCall, vocabulary } from './vocabulary';

export const library = deviceLocal(() => ({
  initialized: false,
  /** What to do once the outermost call is over. An action may add itself again, for the next call. */
  afterCall: new Set<() => void>(),
}));

/** The call in progress, and how many handlers were running when it began. */
export const inProgress = contextLocal(() => ({
  current: null as { readonly fn: string; readonly depth: number; onSuccess?: () => void } | null,
}));

export function requireInit(init = 'psa_crypto_init'): void {
  if (!library().initialized) throw badState(`${init} has not been called`);
}

/** Sets the one thing to do if the call in progress succeeds. */
export function onSuccess(action: () => void): void {
  const { current } = inProgress();
  if (current !== null) current.onSuccess = action;
}

/** The name of the call in progress. */
export const caller = (): string => inProgress().current?.fn ?? 'PSA Crypto';

/** Says that the call in progress works here, but not with TI's library. */
export function differsOnBoard(how: string): void {
  machine().diagnose('SDK_DIFFERENCE', `${calledAs(caller())}: ${how}.`);
}

function report(fn: string, error: StatusError): void {
  const legacy = legacyPsaCall();
  const { status, reason } = legacy?.causeOf(error.status) ?? error;
  const name = vocabulary().statuses.get(legacy?.status(status) ?? status) ?? status;
  machine().diagnose('CALL_FAILED', `${fn} returned ${name}: ${reason ?? ''}.`);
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
  const [state, { afterCall }] = [inProgress(), library()];
  const { now } = device.clock;
  const outer = state.current;
  const depth = device.interrupts.active.length;
  let status = PSA_SUCCESS;
  const run = (): void => {
    try {
      if (outer !== null && outer.depth !== depth) {
        throw badState(`it has interrupted ${outer.fn}. Make PSA calls from one context`);
      }
      const call: typeof outer = { fn, depth };
      state.current = call;
      body();
      call.onSuccess?.();
    } catch (error) {
      if (!(error instanceof StatusError)) throw error;
      status = error.status;
      if (error.reason !== null) report(fn, error);
    }
  };
  withCleanup(run, () => {
    state.current = outer;
    if (outer !== null || afterCall.size === 0) return;
    const actions = [...afterCall];
    afterCall.clear();
    for (const action of actions) action();
  });
  // A loop that retries a failing call must move time.
  if (status !== PSA_SUCCESS && device.clock.now === now) spendCycle(fn);
  return status;
}

/** A pointer with its length, as a view of exactly that length. NULL is allowed with a length of 0. */
export function bytesArgument(fn: string, name: string, bytes: Uint8Array | null, length: number): Uint8Array {
  checkLength(fn, `the length of ${name}`, length);
  if (bytes === null && length === 0) return new Uint8Array();
  const input = checkBytes(fn, name, bytes, length).subarray(0, length);
  checkDrawn(fn, name, input);
  return input;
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

  /** Throws before any work is done, if this many bytes would not fit. */
  require(length: number): void {
    if (length <= this.size) return;
    throw statusError(PSA_ERROR_BUFFER_TOO_SMALL, `${this.name} needs a size of ${length}, not ${this.size}`);
  }

  put(bytes: Uint8Array): void {
    this.require(bytes.length);
    this.buffer.set(bytes);
    this.length.value = bytes.length;
  }
}
