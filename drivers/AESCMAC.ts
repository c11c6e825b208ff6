import { acceleratorsOf } from './aes/back-end';
import * as cmac from './aes/mac/cmac-types';
import type { AESCMAC_Config, AESCMAC_Handle, AESCMAC_Operation, AESCMAC_Params } from './aes/mac/cmac-types';
import { Mac, MAC_BACK_ENDS } from './aes/mac/mac';
import type { CryptoKey } from './cryptoutils/CryptoKey';
import { driverCall, NO_OVERHEAD, withAccelerator } from './framework';

export * from './aes/mac/cmac-types';

const driver = withAccelerator<AESCMAC_Handle, AESCMAC_Params, Mac>({
  name: 'AESCMAC',
  defaults: cmac.AESCMAC_defaultParams,
  cancelRules: { status: cmac.AESCMAC_STATUS_CANCELED, callsBackLocked: true },
  accelerators: () => acceleratorsOf(MAC_BACK_ENDS),
  create: (fn, handle, params, client) => new Mac(fn, handle, params, client),
});

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function AESCMAC_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table, and keeps the accelerator's clock on until it is closed.
 * @param index - Its place in the table, such as {@link CONFIG_AESCMAC_0}.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns The handle; null, with a diagnostic, before {@link AESCMAC_init}, if the instance is open or does not exist,
 * or if the CC27xx's HSM cannot boot.
 */
export function AESCMAC_open(index: number, params: AESCMAC_Params | null): AESCMAC_Handle | null {
  return driver.open(index, params);
}

/**
 * Opens an instance that is in no table.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns `config` itself, as the handle; null as for {@link AESCMAC_open}, or if `config.object` serves another open
 * handle.
 */
export function AESCMAC_construct(config: AESCMAC_Config, params: AESCMAC_Params | null): AESCMAC_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance. An operation that is still running is cancelled, with a diagnostic. */
export function AESCMAC_close(handle: AESCMAC_Handle): void {
  driver.close(handle);
}

/**
 * Writes the MAC of a whole message, following the handle's return behaviour.
 * @param operation - The message, and where its MAC goes.
 * @param key - A key of 16, 24 or 32 bytes, in a buffer or in the key store. The CC27xx's LAES engine takes only 16.
 * @returns
 * - {@link AESCMAC_STATUS_SUCCESS}.
 * - {@link AESCMAC_STATUS_ERROR} for an empty CBC-MAC message, a key that is not set up or is for an HSM that the chip
 *   lacks, while the handle has an unfinished operation, or after a fault of the accelerator.
 * - {@link AESCMAC_STATUS_UNALIGNED_IO_NOT_SUPPORTED} for an unaligned input on the CC27xx's LAES engine.
 * - {@link AESCMAC_STATUS_KEYSTORE_INVALID_ID} or {@link AESCMAC_STATUS_KEYSTORE_GENERIC_ERROR} if a stored key is
 *   missing or unsuitable.
 * - {@link AESCMAC_STATUS_RESOURCE_UNAVAILABLE} if the accelerator is taken; {@link AESCMAC_STATUS_CANCELED} if the
 *   work is aborted.
 */
export function AESCMAC_oneStepSign(handle: AESCMAC_Handle, operation: AESCMAC_Operation, key: CryptoKey): number {
  const fn = 'AESCMAC_oneStepSign';
  return driverCall(fn, () => driver.admit(fn, handle).oneStep(fn, 'sign', operation, key));
}

/**
 * Checks the MAC of a whole message, following the handle's return behaviour.
 * @param operation - The message, and the MAC to check.
 * @param key - As for {@link AESCMAC_oneStepSign}.
 * @returns As {@link AESCMAC_oneStepSign}; {@link AESCMAC_STATUS_MAC_INVALID} if the MAC does not match.
 */
export function AESCMAC_oneStepVerify(handle: AESCMAC_Handle, operation: AESCMAC_Operation, key: CryptoKey): number {
  const fn = 'AESCMAC_oneStepVerify';
  return driverCall(fn, () => driver.admit(fn, handle).oneStep(fn, 'verify', operation, key));
}

/**
 * Begins signing a message in parts. Between them, the accelerator is free and standby is allowed.
 * @returns {@link AESCMAC_STATUS_SUCCESS}; {@link AESCMAC_STATUS_ERROR} while the handle has an unfinished operation.
 */
export function AESCMAC_setupSign(handle: AESCMAC_Handle, key: CryptoKey): number {
  const fn = 'AESCMAC_setupSign';
  return driverCall(fn, () => driver.get(fn, handle).setup(fn, 'sign', key), NO_OVERHEAD);
}

/**
 * As {@link AESCMAC_setupSign}, for verifying.
 * @returns As {@link AESCMAC_setupSign}.
 */
export function AESCMAC_setupVerify(handle: AESCMAC_Handle, key: CryptoKey): number {
  const fn = 'AESCMAC_setupVerify';
  return driverCall(fn, () => driver.get(fn, handle).setup(fn, 'verify', key), NO_OVERHEAD);
}

/**
 * Takes the next whole blocks of a message, following the handle's return behaviour. Keep at least one byte back for
 * {@link AESCMAC_finalize}.
 * @param operation - This part, in `input` and `inputLength`.
 * @returns
 * - {@link AESCMAC_STATUS_SUCCESS}.
 * - {@link AESCMAC_STATUS_ERROR} before a setup call.
 * - {@link AESCMAC_STATUS_ERROR} for a length that is 0 or no multiple of 16,
 *   {@link AESCMAC_STATUS_UNALIGNED_IO_NOT_SUPPORTED} and {@link AESCMAC_STATUS_RESOURCE_UNAVAILABLE}. The message can
 *   go on.
 * - {@link AESCMAC_STATUS_ERROR} for the key's encoding or a fault of the accelerator,
 *   {@link AESCMAC_STATUS_KEYSTORE_INVALID_ID}, {@link AESCMAC_STATUS_KEYSTORE_GENERIC_ERROR} and
 *   {@link AESCMAC_STATUS_CANCELED}. These end the message, and are repeated until the next operation begins.
 */
export function AESCMAC_addData(handle: AESCMAC_Handle, operation: AESCMAC_Operation): number {
  const fn = 'AESCMAC_addData';
  return driverCall(fn, () => driver.admit(fn, handle).segment(fn, cmac.AESCMAC_OP_CODE_SEGMENTED, operation));
}

/**
 * Takes the end of a message, and writes or checks its MAC, following the handle's return behaviour.
 * @param operation - The last bytes, of any number but 0, and the MAC.
 * @returns As {@link AESCMAC_addData}, except that only a length of 0 is rejected; {@link AESCMAC_STATUS_MAC_INVALID} if
 * the MAC to check does not match.
 */
export function AESCMAC_finalize(handle: AESCMAC_Handle, operation: AESCMAC_Operation): number {
  const fn = 'AESCMAC_finalize';
  return driverCall(fn, () => driver.admit(fn, handle).segment(fn, cmac.AESCMAC_OP_CODE_FINALIZE, operation));
}

/**
 * Ends the handle's operation. If one is running, its caller is woken with {@link AESCMAC_STATUS_CANCELED}, or its
 * callback is given that before this returns. Segmented calls give the same from then until the next operation begins.
 * @returns {@link AESCMAC_STATUS_SUCCESS}, even with nothing to cancel.
 */
export function AESCMAC_cancelOperation(handle: AESCMAC_Handle): number {
  return driver.get('AESCMAC_cancelOperation', handle).cancel();
}
