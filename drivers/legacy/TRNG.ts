import { checkCallback } from '../../hal/core/arguments';
import { deviceLocal, machine } from '../../hal/core/current';
import type { CryptoKey } from '../cryptoutils/CryptoKey';
import {
  asLegacyCall,
  BLOCKING,
  CALLBACK,
  Contention,
  describeHandle,
  initStruct,
  makeStruct,
  openFailed,
  readParams,
  spendCycle,
  withCleanup,
  type Holder,
} from '../framework';
import * as current from '../TRNG';
import type { TRNG_CallbackFxn, TRNG_Handle, TRNG_ReturnBehavior } from '../TRNG';
import { driver } from '../trng/driver';
import { betaDriverCall, driverStatus } from './driver-call';

export * from '../trng/cc26x2/types';
export {
  TRNG_CMD_RESERVED,
  TRNG_Config,
  TRNG_control,
  TRNG_init,
  TRNG_RETURN_BEHAVIOR_BLOCKING,
  TRNG_RETURN_BEHAVIOR_CALLBACK,
  TRNG_RETURN_BEHAVIOR_POLLING,
  TRNG_STATUS_ERROR,
  TRNG_STATUS_RESERVED,
  TRNG_STATUS_SUCCESS,
  TRNG_STATUS_UNDEFINEDCMD,
  type TRNG_CallbackFxn,
  type TRNG_Handle,
  type TRNG_ReturnBehavior,
} from '../TRNG';

/** Another request has the generator. Nothing was done, so try again. The current value is -2. */
export const TRNG_STATUS_RESOURCE_UNAVAILABLE = -3;

/** The settings of an instance. */
export interface TRNG_Params {
  /** Default: {@link TRNG_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: TRNG_ReturnBehavior;
  /** Needed for the callback behaviour. It is given {@link TRNG_STATUS_ERROR} if the handle is closed first. Default: null. */
  callbackFxn: TRNG_CallbackFxn | null;
  /** How long a blocking call waits, in ticks of the system clock. Default: for ever. */
  timeout: number;
  /** For a back end's own use; these chips' ignore it. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const TRNG_defaultParams: Readonly<TRNG_Params> = Object.freeze({
  returnBehavior: current.TRNG_defaultParams.returnBehavior,
  callbackFxn: null,
  timeout: current.TRNG_defaultParams.timeout,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function TRNG_Params(overrides?: Partial<TRNG_Params>): TRNG_Params {
  return makeStruct('TRNG_Params', TRNG_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function TRNG_Params_init(params: TRNG_Params): void {
  initStruct('TRNG_Params_init', params, TRNG_defaultParams);
}

/** The current CC2652R driver queues the requests that the beta rejects, so the adapter notes who has the generator. */
const requests = deviceLocal(() => ({
  running: new Map<TRNG_Handle, Holder>(),
  /** The instances that were opened here, whose callback tells when a request ends. */
  watched: new WeakSet<object>(),
}));
const contention = deviceLocal(() => {
  const { running } = requests();
  return new Contention('the TRNG', () => [...running.values()][0] ?? null);
});

/**
 * Opens an instance of the board's table, whose callback gets the beta's statuses.
 * @param index - Its place in the table, such as {@link CONFIG_TRNG_0}.
 * @param params - The settings, which are copied; null for the defaults, which block.
 * @returns The handle; null, with a diagnostic, before {@link TRNG_init}, if the instance is open or does not exist,
 * for the callback behaviour with no callback, or if the CC27xx's HSM cannot boot.
 */
export function TRNG_open(index: number, params: TRNG_Params | null): TRNG_Handle | null {
  const fn = 'TRNG_open';
  const settings = readParams(fn, params, TRNG_defaultParams);
  const callback = checkCallback(fn, 'params.callbackFxn', settings.callbackFxn);
  if (settings.returnBehavior === CALLBACK && callback === null) {
    return openFailed(fn, 'the callback return behaviour needs callbackFxn');
  }
  const { running, watched } = requests();
  const callbackFxn: TRNG_CallbackFxn = (handle, status, entropy) => {
    running.delete(handle);
    callback?.(handle, driverStatus(status), entropy);
    if (running.size === 0) contention().settle();
  };
  const opened = current.TRNG_open(index, { ...current.TRNG_defaultParams, ...settings, callbackFxn });
  if (opened !== null) watched.add(driver.get(fn, opened));
  return opened;
}

/** Closes an instance. A request that is still running ends with {@link TRNG_STATUS_ERROR}, and a diagnostic. */
export function TRNG_close(handle: TRNG_Handle): void {
  asLegacyCall({ fn: 'TRNG_close', status: driverStatus }, () => current.TRNG_close(handle));
}

function request(fn: string, handle: TRNG_Handle, start: () => number): number {
  const client = driver.get(fn, handle);
  const { running, watched } = requests();
  if (running.size > 0 && client.behavior !== BLOCKING) {
    contention().reject(fn, handle);
    spendCycle(fn);
    return TRNG_STATUS_RESOURCE_UNAVAILABLE;
  }
  if (running.has(handle)) return betaDriverCall(fn, start);
  let awaited = false;
  contention().admit(fn, handle);
  running.set(handle, { fn, handle: describeHandle('TRNG_open', handle), since: machine().clock.now });
  const run = (): number => {
    const status = betaDriverCall(fn, start);
    awaited = status === current.TRNG_STATUS_SUCCESS && client.behavior === CALLBACK && watched.has(client);
    return status;
  };
  return withCleanup(run, () => awaited || running.delete(handle));
}

/**
 * Fills a blank key with random bytes, following the handle's return behaviour. To fill it again, first make it blank.
 * @param entropy - A blank key, whose length is the number of bytes wanted.
 * @returns {@link TRNG_STATUS_SUCCESS}; {@link TRNG_STATUS_RESOURCE_UNAVAILABLE} if the generator is busy and the
 * handle is not a blocking one, or times out on the CC27xx; {@link TRNG_STATUS_ERROR} for a key that is null, empty or
 * not blank, a timeout on the CC2652R, a failure of the HSM, or if an interrupt closes the handle.
 */
export function TRNG_generateEntropy(handle: TRNG_Handle, entropy: CryptoKey | null): number {
  return request('TRNG_generateEntropy', handle, () => current.TRNG_generateEntropy(handle, entropy));
}

/**
 * As {@link TRNG_generateEntropy}, with every number below `upperBound` equally likely.
 * @returns As {@link TRNG_generateEntropy}; {@link TRNG_STATUS_ERROR} for a bound that is null or 0 too.
 */
export function TRNG_generateEntropyLessThan(
  handle: TRNG_Handle,
  entropy: CryptoKey | null,
  upperBound: Uint8Array | null,
): number {
  return request('TRNG_generateEntropyLessThan', handle, () =>
    current.TRNG_generateEntropyLessThan(handle, entropy, upperBound),
  );
}

/**
 * As {@link TRNG_generateEntropyLessThan}, but never 0. With a curve's order as the bound, it makes a private key.
 * @returns As {@link TRNG_generateEntropy}; {@link TRNG_STATUS_ERROR} for a bound that is null, 0 or 1 too.
 */
export function TRNG_generateEntropyNonZeroLessThan(
  handle: TRNG_Handle,
  entropy: CryptoKey | null,
  upperBound: Uint8Array | null,
): number {
  return request('TRNG_generateEntropyNonZeroLessThan', handle, () =>
    current.TRNG_generateEntropyNonZeroLessThan(handle, entropy, upperBound),
  );
}
