import { checkU32 } from '../hal/core/arguments';
import type { CryptoKey } from './cryptoutils/CryptoKey';
import { driverCall, forChip, NO_OVERHEAD, withAccelerator } from './framework';
import { checkAlgorithm, type HashBackEnd } from './sha2/back-end';
import { SHA2CC26X2 } from './sha2/cc26x2/SHA2CC26X2';
import { SHA2LPF3HSM } from './sha2/cc27xx/SHA2LPF3HSM';
import { finishHash, hashBlocks, oneStepHash } from './sha2/exported-state';
import { Hasher } from './sha2/hasher';
import type {
  SHA2_Operation,
  SHA2_OperationFinishHash,
  SHA2_OperationOneStepHash,
  SHA2_OperationProcessHash,
  SHA2_OperationStartHash,
} from './sha2/operations';
import {
  SHA2_defaultParams,
  SHA2_STATUS_CANCELED,
  SHA2_STATUS_SUCCESS,
  SHA2_STATUS_UNDEFINEDCMD,
  type SHA2_Config,
  type SHA2_Handle,
  type SHA2_HashType,
  type SHA2_Params,
} from './sha2/types';

export * from './sha2/cc26x2/types';
export * from './sha2/operations';
export * from './sha2/types';

const unionOf = (struct: object | null): SHA2_Operation =>
  ({ startHash: struct, processHash: struct, finishHash: struct, oneStepHash: struct }) as SHA2_Operation;

const backEnd = (): HashBackEnd => forChip({ CC2652R: SHA2CC26X2, CC2745R10: SHA2LPF3HSM });

const driver = withAccelerator<SHA2_Handle, SHA2_Params, Hasher>({
  name: 'SHA2',
  defaults: SHA2_defaultParams,
  accelerators: () => [backEnd().accelerator()],
  cancelRules: { status: SHA2_STATUS_CANCELED },
  closeCancels: true,
  create: (fn, handle, { hashType, callbackFxn }, client) =>
    new Hasher(
      backEnd(),
      checkAlgorithm(fn, 'params.hashType', hashType, 'SHA2_HashType'),
      client,
      (status, operation, type) => callbackFxn?.(handle, status, unionOf(operation), type),
    ),
});

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function SHA2_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table, and keeps the accelerator's clock on until it is closed.
 * @param index - Its place in the table, such as {@link CONFIG_SHA2_0}.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns The handle; null, with a diagnostic, before {@link SHA2_init}, if the instance is open or does not exist, or
 * if the CC27xx's HSM cannot boot.
 */
export function SHA2_open(index: number, params: SHA2_Params | null): SHA2_Handle | null {
  return driver.open(index, params);
}

/**
 * Opens an instance that is in no table.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns `config` itself, as the handle; null as for {@link SHA2_open}, or if `config.object` serves another open
 * handle.
 */
export function SHA2_construct(config: SHA2_Config, params: SHA2_Params | null): SHA2_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance, first cancelling an operation that is still running. */
export function SHA2_close(handle: SHA2_Handle): void {
  driver.close(handle);
}

/**
 * Hashes a whole message of any length, following the handle's return behaviour. A message that was begun with
 * {@link SHA2_addData} is discarded.
 * @returns {@link SHA2_STATUS_SUCCESS}; {@link SHA2_STATUS_RESOURCE_UNAVAILABLE} if the accelerator is taken;
 * {@link SHA2_STATUS_CANCELED} if the work is aborted; {@link SHA2_STATUS_ERROR} after a fault of the accelerator.
 */
export function SHA2_hashData(
  handle: SHA2_Handle,
  data: Uint8Array | null,
  dataLength: number,
  digest: Uint8Array,
): number {
  const fn = 'SHA2_hashData';
  return driverCall(fn, () => driver.admit(fn, handle).hashData(fn, data, dataLength, digest));
}

/**
 * Adds any number of bytes to a hash or an HMAC, following the handle's return behaviour. Between calls, the
 * accelerator is free and standby is allowed. If the bytes only go into the handle's buffer, the interrupt is raised at
 * once, so a callback may run before this returns.
 * @param data - The next bytes of the message. It may be null if there are none.
 * @param length - How many bytes.
 * @returns As {@link SHA2_hashData}; {@link SHA2_STATUS_KEYSTORE_ERROR} if an HMAC's stored key has been destroyed.
 * Once an exception or a fault has cut a part short, {@link SHA2_STATUS_CANCELED} until {@link SHA2_reset}.
 */
export function SHA2_addData(handle: SHA2_Handle, data: Uint8Array | null, length: number): number {
  const fn = 'SHA2_addData';
  return driverCall(fn, () => driver.admit(fn, handle).addData(fn, data, length));
}

/**
 * Writes the digest of what {@link SHA2_addData} was given, and leaves the handle ready for the next message.
 * @returns As {@link SHA2_addData}; {@link SHA2_STATUS_ERROR} during an HMAC.
 */
export function SHA2_finalize(handle: SHA2_Handle, digest: Uint8Array): number {
  const fn = 'SHA2_finalize';
  return driverCall(fn, () => driver.admit(fn, handle).finalize(fn, digest));
}

/**
 * Computes the HMAC of a whole message, with a key of any length. Only the last, short hash follows the handle's return
 * behaviour: the call polls for the rest, so the key and the data are free again when it returns. On a board, the
 * CC27xx's HSM reads the data until the end.
 * @returns As {@link SHA2_hashData}; {@link SHA2_STATUS_UNSUPPORTED} for a key that is blank, not set up, or for an HSM
 * that the chip lacks; {@link SHA2_STATUS_KEYSTORE_ERROR} if a stored key is missing or unsuitable.
 */
export function SHA2_hmac(
  handle: SHA2_Handle,
  key: CryptoKey,
  data: Uint8Array | null,
  dataLength: number,
  hmac: Uint8Array,
): number {
  const fn = 'SHA2_hmac';
  return driverCall(fn, () => driver.admit(fn, handle).hmac(fn, key, data, dataLength, hmac));
}

/**
 * Begins an HMAC, for {@link SHA2_addData} and {@link SHA2_finalizeHmac}, in place of any message that was begun. It
 * polls whatever the return behaviour, and any callback runs before it returns.
 * @returns As {@link SHA2_hmac}.
 */
export function SHA2_setupHmac(handle: SHA2_Handle, key: CryptoKey): number {
  const fn = 'SHA2_setupHmac';
  return driverCall(fn, () => driver.admit(fn, handle).setupHmac(fn, key));
}

/**
 * Writes the HMAC, which is as long as a digest, and forgets the key. It follows the handle's return behaviour.
 * @returns As {@link SHA2_addData}; {@link SHA2_STATUS_ERROR} unless {@link SHA2_setupHmac} began the message.
 */
export function SHA2_finalizeHmac(handle: SHA2_Handle, hmac: Uint8Array): number {
  const fn = 'SHA2_finalizeHmac';
  return driverCall(fn, () => driver.admit(fn, handle).finalizeHmac(fn, hmac));
}

/** Discards the message so far, and cancels an operation that is running. */
export function SHA2_reset(handle: SHA2_Handle): void {
  driver.get('SHA2_reset', handle).reset();
}

/**
 * Stops a running operation and discards its message. Its caller is woken with {@link SHA2_STATUS_CANCELED}, or its
 * callback is given that before this returns. With nothing running, a message that was begun is kept.
 * @returns {@link SHA2_STATUS_SUCCESS}.
 */
export function SHA2_cancelOperation(handle: SHA2_Handle): number {
  driver.get('SHA2_cancelOperation', handle).client.cancel();
  return SHA2_STATUS_SUCCESS;
}

/**
 * Selects the handle's algorithm. Bytes that have only been buffered stay part of the message.
 * @param type - The algorithm for the calls that follow.
 * @returns {@link SHA2_STATUS_SUCCESS}; {@link SHA2_STATUS_ERROR} while an operation is running, or for a change during
 * an HMAC or once the message is a block or more long, by either algorithm.
 */
export function SHA2_setHashType(handle: SHA2_Handle, type: SHA2_HashType): number {
  const fn = 'SHA2_setHashType';
  return driverCall(
    fn,
    () => driver.get(fn, handle).setAlgorithm(fn, checkAlgorithm(fn, 'type', type, 'SHA2_HashType')),
    NO_OVERHEAD,
  );
}

/**
 * The older form of {@link SHA2_hashData}. Like the other calls that take an operation struct, it follows the handle's
 * return behaviour, and leaves the handle's hash type and message alone.
 * @param operation - The algorithm, the message, and where its digest goes.
 * @returns As {@link SHA2_hashData}.
 */
export function SHA2_oneStepHash(handle: SHA2_Handle, operation: SHA2_OperationOneStepHash): number {
  const fn = 'SHA2_oneStepHash';
  return driverCall(fn, () => oneStepHash(fn, driver.admit(fn, handle), operation));
}

/**
 * Hashes the first blocks of a message, and gives the state to the caller to keep.
 * @param operation - The algorithm, the blocks, and where the state goes.
 * @returns As {@link SHA2_hashData}; {@link SHA2_STATUS_ERROR} unless the length is one or more whole blocks.
 */
export function SHA2_startHash(handle: SHA2_Handle, operation: SHA2_OperationStartHash): number {
  const fn = 'SHA2_startHash';
  return driverCall(fn, () => hashBlocks(fn, driver.admit(fn, handle), operation, false));
}

/**
 * Hashes further blocks into the caller's state, on any handle.
 * @param operation - The algorithm, the blocks, and the state to update.
 * @returns As {@link SHA2_startHash}.
 */
export function SHA2_processHash(handle: SHA2_Handle, operation: SHA2_OperationProcessHash): number {
  const fn = 'SHA2_processHash';
  return driverCall(fn, () => hashBlocks(fn, driver.admit(fn, handle), operation, true));
}

/**
 * Hashes the end of a message from the caller's state, and writes the digest.
 * @param operation - The algorithm, the last bytes, the whole length, the state, and where the digest goes.
 * @returns As {@link SHA2_hashData}; {@link SHA2_STATUS_ERROR} unless what came before is one or more whole blocks.
 */
export function SHA2_finishHash(handle: SHA2_Handle, operation: SHA2_OperationFinishHash): number {
  const fn = 'SHA2_finishHash';
  return driverCall(fn, () => finishHash(fn, driver.admit(fn, handle), operation));
}

/**
 * Would pass a command to the back end, but neither chip's has any.
 * @param cmd - The command's number.
 * @param _args - Ignored.
 * @returns Always {@link SHA2_STATUS_UNDEFINEDCMD}.
 */
export function SHA2_control(handle: SHA2_Handle, cmd: number, _args: unknown): number {
  const fn = 'SHA2_control';
  driver.get(fn, handle);
  checkU32(fn, 'cmd', cmd);
  return SHA2_STATUS_UNDEFINEDCMD;
}
