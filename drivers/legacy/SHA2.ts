import { checkCallback } from '../../hal/core/arguments';
import { initStruct, makeStruct, readParams } from '../framework';
import * as current from '../SHA2';
import type { SHA2_CallbackFxn, SHA2_Handle, SHA2_ReturnBehavior } from '../SHA2';
import { betaDriverCall, driverStatus } from './driver-call';

export * from '../sha2/cc26x2/types';
export * from '../sha2/operations';
export {
  SHA2_BLOCK_SIZE_BYTES_224,
  SHA2_BLOCK_SIZE_BYTES_256,
  SHA2_BLOCK_SIZE_BYTES_384,
  SHA2_BLOCK_SIZE_BYTES_512,
  SHA2_close,
  SHA2_CMD_RESERVED,
  SHA2_Config,
  SHA2_control,
  SHA2_DIGEST_LENGTH_BYTES_224,
  SHA2_DIGEST_LENGTH_BYTES_256,
  SHA2_DIGEST_LENGTH_BYTES_384,
  SHA2_DIGEST_LENGTH_BYTES_512,
  SHA2_init,
  SHA2_RETURN_BEHAVIOR_BLOCKING,
  SHA2_RETURN_BEHAVIOR_CALLBACK,
  SHA2_RETURN_BEHAVIOR_POLLING,
  SHA2_STATUS_ERROR,
  SHA2_STATUS_RESERVED,
  SHA2_STATUS_SUCCESS,
  SHA2_STATUS_UNDEFINEDCMD,
  type SHA2_CallbackFxn,
  type SHA2_DigestLengthBytes,
  type SHA2_Handle,
  type SHA2_ReturnBehavior,
} from '../SHA2';

/** Another operation is using the accelerator. Nothing was done, so try again. The current value is -2. */
export const SHA2_STATUS_RESOURCE_UNAVAILABLE = -3;

/** The settings of an instance. They have no hash type, as each operation names its own. */
export interface SHA2_Params {
  /** Default: {@link SHA2_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: SHA2_ReturnBehavior;
  /** Needed for the callback behaviour. It is given {@link SHA2_STATUS_ERROR} if the handle is closed first. Default: null. */
  callbackFxn: SHA2_CallbackFxn | null;
  /** How many ticks of the system clock a blocking call waits for the accelerator to be free. Default: for ever. */
  timeout: number;
  /** For a back end's own use; these chips' ignore it. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const SHA2_defaultParams: Readonly<SHA2_Params> = Object.freeze({
  returnBehavior: current.SHA2_defaultParams.returnBehavior,
  callbackFxn: null,
  timeout: current.SHA2_defaultParams.timeout,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function SHA2_Params(overrides?: Partial<SHA2_Params>): SHA2_Params {
  return makeStruct('SHA2_Params', SHA2_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function SHA2_Params_init(params: SHA2_Params): void {
  initStruct('SHA2_Params_init', params, SHA2_defaultParams);
}

/**
 * Opens an instance of the board's table, whose callback gets the beta's statuses.
 * @param index - Its place in the table, such as {@link CONFIG_SHA2_0}.
 * @param params - The settings, which are copied; null for the defaults, which block.
 * @returns The handle; null, with a diagnostic, before {@link SHA2_init}, if the instance is open or does not exist, or
 * if the CC27xx's HSM cannot boot.
 */
export function SHA2_open(index: number, params: SHA2_Params | null): SHA2_Handle | null {
  const { returnBehavior, callbackFxn, timeout } = readParams('SHA2_open', params, SHA2_defaultParams);
  const callback = checkCallback('SHA2_open', 'params.callbackFxn', callbackFxn);
  return current.SHA2_open(index, {
    ...current.SHA2_defaultParams,
    returnBehavior,
    timeout,
    callbackFxn:
      callback && ((handle, status, operation, type) => callback(handle, driverStatus(status), operation, type)),
  });
}

/**
 * Hashes a whole message of any length, following the handle's return behaviour.
 * @param operation - The algorithm, the message, and where its digest goes.
 * @returns {@link SHA2_STATUS_SUCCESS}; {@link SHA2_STATUS_RESOURCE_UNAVAILABLE} if the accelerator is busy;
 * {@link SHA2_STATUS_ERROR} if it fails, or an interrupt closes the handle.
 */
export function SHA2_oneStepHash(handle: SHA2_Handle, operation: current.SHA2_OperationOneStepHash): number {
  return betaDriverCall('SHA2_oneStepHash', () => current.SHA2_oneStepHash(handle, operation));
}

/**
 * Hashes the first blocks of a message, and gives the state to the caller to keep.
 * @param operation - The algorithm, the blocks, and where the state goes.
 * @returns As {@link SHA2_oneStepHash}; {@link SHA2_STATUS_ERROR} unless the length is one or more whole blocks.
 */
export function SHA2_startHash(handle: SHA2_Handle, operation: current.SHA2_OperationStartHash): number {
  return betaDriverCall('SHA2_startHash', () => current.SHA2_startHash(handle, operation));
}

/**
 * Hashes further blocks into the caller's state, on any handle.
 * @param operation - The algorithm, the blocks, and the state, which is replaced.
 * @returns As {@link SHA2_startHash}.
 */
export function SHA2_processHash(handle: SHA2_Handle, operation: current.SHA2_OperationProcessHash): number {
  return betaDriverCall('SHA2_processHash', () => current.SHA2_processHash(handle, operation));
}

/**
 * Hashes the end of a message from the caller's state, and writes the digest.
 * @param operation - The algorithm, the last bytes, the whole message's length, the state, and where the digest goes.
 * @returns As {@link SHA2_oneStepHash}; {@link SHA2_STATUS_ERROR} unless what came before is one or more whole blocks.
 */
export function SHA2_finishHash(handle: SHA2_Handle, operation: current.SHA2_OperationFinishHash): number {
  return betaDriverCall('SHA2_finishHash', () => current.SHA2_finishHash(handle, operation));
}
