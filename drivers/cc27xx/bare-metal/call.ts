// What every bare-metal call shares: the module's state, and its argument checks and errors.
import { HsmResult } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { checkBytes, checkLength } from '../../../hal/core/arguments';
import { deviceLocal } from '../../../hal/core/current';
import { describeResult, NO_BUFFER, submitPolled } from '../../accelerators/cc27xx/hsm-token';
import { StatusError } from '../../framework';
import { hsmCall, HsmClock } from '../hsm-call';
import * as bm from './constants';

export const state = deviceLocal((): { noise: bm.HSMBareMetal_NRBGMode } => ({ noise: bm.NRBG_TYPE_CRNG }));
/** The module holds the clock exactly while it is initialised. */
export const clock = new HsmClock();

export const failure = (reason: string): StatusError => new StatusError(bm.HSMBAREMETAL_STATUS_ERROR, reason);
export const invalid = (reason: string): StatusError =>
  new StatusError(bm.HSMBAREMETAL_STATUS_INVALID_INPUT_PARAMETERS, reason);
export const unsupported = (reason: string): StatusError =>
  new StatusError(bm.HSMBAREMETAL_STATUS_FEATURE_NOT_SUPPORTED, reason);

/** Runs a call that needs `HSMBareMetal_init`. A status that `body` returns leaves no diagnostic. */
export function callForStatus(fn: string, body: () => number): number {
  return hsmCall(fn, () => {
    if (!clock.held) throw new StatusError(bm.HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED, 'call HSMBareMetal_init first');
    return body();
  });
}

/** Runs a call that succeeds unless `body` throws. */
export function call(fn: string, body: () => void): number {
  return callForStatus(fn, () => {
    body();
    return bm.HSMBAREMETAL_STATUS_SUCCESS;
  });
}

const REASONS: Readonly<Record<number, string>> = {
  [HsmResult.FULL]: "the HSM's asset store is full. Free a key with HSMBareMetal_freeAssetPair",
  [HsmResult.INVALID_ASSET]: 'no asset has that id. It has been freed, was lost in a reset, or was never made',
  [HsmResult.NO_HUK]: 'a key blob needs the hardware unique key. Call HSMBareMetal_provisionHUK first',
  [HsmResult.UNWRAP_ERROR]: "the blob is damaged, is another device's, or was made for another mode or direction",
};

export const errorOf = (result: number): StatusError => failure(REASONS[result] ?? describeResult(result));

/** Runs a token, and gives the reply's values. */
export function ask(opcode: number, params: readonly number[], buffers: readonly Uint8Array[] = []): number[] {
  const { result, values } = submitPolled(opcode, params, buffers);
  if (result !== HsmResult.SUCCESS) throw errorOf(result);
  return values;
}

/** Exactly `length` bytes of a buffer, which may be null if that is 0. */
export function bytesOf(fn: string, name: string, buffer: Uint8Array | null, length: number): Uint8Array {
  if (checkLength(fn, `the length of ${name}`, length) === 0 && buffer === null) return NO_BUFFER;
  return checkBytes(fn, name, buffer, length).subarray(0, length);
}

/** What a table has for a member of an enum. */
export function choose<T>(fn: string, name: string, value: number, table: Readonly<Record<number, T>>, fix: string): T {
  const entry = table[checkLength(fn, name, value)];
  if (entry === undefined) throw invalid(`${name} is ${value}. Set it to ${fix}`);
  return entry;
}

/** Rejects a length that is out of range. */
export function requireRange(fn: string, name: string, value: number, min: number, max = min): void {
  if (checkLength(fn, name, value) >= min && value <= max) return;
  throw invalid(`${name} is ${value}, but must be ${min === max ? min : `from ${min} to ${max}`} in this mode`);
}
