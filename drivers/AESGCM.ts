import type { Ref } from '../hal/core/ref';
import { admitPart } from './aes/aead/aead';
import { driver } from './aes/aead/gcm-driver';
import type {
  AESGCM_Config,
  AESGCM_Handle,
  AESGCM_OneStepOperation,
  AESGCM_Params,
  AESGCM_SegmentedAADOperation,
  AESGCM_SegmentedDataOperation,
  AESGCM_SegmentedFinalizeOperation,
} from './aes/aead/gcm-types';
import type { CryptoKey } from './cryptoutils/CryptoKey';
import { driverCall, NO_OVERHEAD } from './framework';

export * from './aes/aead/gcm-types';

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function AESGCM_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table, and keeps the accelerator's clock on until it is closed.
 * @param index - Its place in the table, such as {@link CONFIG_AESGCM_0}.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns The handle; null, with a diagnostic, before {@link AESGCM_init}, if the instance is open or does not exist,
 * or if the CC27xx's HSM cannot boot.
 */
export function AESGCM_open(index: number, params: AESGCM_Params | null): AESGCM_Handle | null {
  return driver.open(index, params);
}

/**
 * Opens an instance that is in no table.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns `config` itself, as the handle; null as for {@link AESGCM_open}, or if `config.object` serves another open
 * handle.
 */
export function AESGCM_construct(config: AESGCM_Config, params: AESGCM_Params | null): AESGCM_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance. An operation that is still running is cancelled, with a diagnostic. */
export function AESGCM_close(handle: AESGCM_Handle): void {
  driver.close(handle);
}

/**
 * Encrypts a whole message and writes its MAC, following the handle's return behaviour. Whatever that is, the
 * associated data has been read when the call returns; on a board, the CC27xx's HSM reads it later.
 * @param operationStruct - The key, the IV and the buffers, with the plaintext as `input`.
 * @returns
 * - {@link AESGCM_STATUS_SUCCESS}.
 * - {@link AESGCM_STATUS_ERROR} unless the IV has 12 bytes, during a segmented operation, or after a fault of the
 *   accelerator.
 * - {@link AESGCM_STATUS_UNALIGNED_IO_NOT_SUPPORTED} on the CC27xx, for an unaligned output or, on LAES, input.
 * - {@link AESGCM_STATUS_KEYSTORE_INVALID_ID} or {@link AESGCM_STATUS_KEYSTORE_GENERIC_ERROR} if a stored key is
 *   missing or unsuitable.
 * - {@link AESGCM_STATUS_RESOURCE_UNAVAILABLE} if the accelerator is taken, even by this handle;
 *   {@link AESGCM_STATUS_CANCELED} if the work is aborted.
 * @throws `INVALID_ARGUMENT` for a key that is blank or not set up, or a length that GCM does not have.
 */
export function AESGCM_oneStepEncrypt(handle: AESGCM_Handle, operationStruct: AESGCM_OneStepOperation): number {
  const fn = 'AESGCM_oneStepEncrypt';
  return driverCall(fn, () => driver.admit(fn, handle).oneStep(fn, 'encrypt', operationStruct));
}

/**
 * Decrypts a whole message and checks its MAC, under the rules of {@link AESGCM_oneStepEncrypt}.
 * @param operationStruct - The key, the IV and the buffers, with the ciphertext as `input` and the MAC to check.
 * @returns As {@link AESGCM_oneStepEncrypt}; {@link AESGCM_STATUS_MAC_INVALID} if the MAC does not match. The output
 * has been written even then, and must not be trusted.
 */
export function AESGCM_oneStepDecrypt(handle: AESGCM_Handle, operationStruct: AESGCM_OneStepOperation): number {
  const fn = 'AESGCM_oneStepDecrypt';
  return driverCall(fn, () => driver.admit(fn, handle).oneStep(fn, 'decrypt', operationStruct));
}

/**
 * Stops the handle's operation. Its caller is woken with {@link AESGCM_STATUS_CANCELED}, or its callback is given that
 * before this returns. A segmented operation is cancelled, even between its parts.
 * @returns {@link AESGCM_STATUS_SUCCESS}; {@link AESGCM_STATUS_ERROR} with nothing to cancel.
 */
export function AESGCM_cancelOperation(handle: AESGCM_Handle): number {
  const fn = 'AESGCM_cancelOperation';
  return driver.get(fn, handle).cancelOperation(fn);
}

/**
 * Begins encrypting a message in parts. Give its IV next, then all its associated data, then its payload, and finalize
 * it. The lengths may be left 0 for {@link AESGCM_setLengths}.
 * @returns {@link AESGCM_STATUS_SUCCESS}; {@link AESGCM_STATUS_ERROR} while the handle has an unfinished operation;
 * {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED} on the CC2652R.
 * @throws `INVALID_ARGUMENT` for a key that is blank or not set up.
 */
export function AESGCM_setupEncrypt(
  handle: AESGCM_Handle,
  key: CryptoKey,
  totalAADLength: number,
  totalPlaintextLength: number,
): number {
  const fn = 'AESGCM_setupEncrypt';
  return driverCall(
    fn,
    () => driver.get(fn, handle).setup(fn, 'encrypt', key, totalAADLength, totalPlaintextLength),
    NO_OVERHEAD,
  );
}

/**
 * As {@link AESGCM_setupEncrypt}, for decrypting. Trust none of the output until the finalize has succeeded.
 * @returns As {@link AESGCM_setupEncrypt}.
 */
export function AESGCM_setupDecrypt(
  handle: AESGCM_Handle,
  key: CryptoKey,
  totalAADLength: number,
  totalPlaintextLength: number,
): number {
  const fn = 'AESGCM_setupDecrypt';
  return driverCall(
    fn,
    () => driver.get(fn, handle).setup(fn, 'decrypt', key, totalAADLength, totalPlaintextLength),
    NO_OVERHEAD,
  );
}

/**
 * Replaces the lengths that the setup was given.
 * @param aadLength - The bytes of associated data in the whole message.
 * @param plaintextLength - The bytes of payload in the whole message, without the MAC.
 * @returns {@link AESGCM_STATUS_SUCCESS}; {@link AESGCM_STATUS_ERROR} before a setup, once data has been added, or if
 * the data and the payload are both empty; {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED} on the CC2652R. Once a part has
 * failed or been cancelled, that status, until the next setup.
 */
export function AESGCM_setLengths(handle: AESGCM_Handle, aadLength: number, plaintextLength: number): number {
  const fn = 'AESGCM_setLengths';
  return driverCall(fn, () => driver.get(fn, handle).setLengths(fn, aadLength, plaintextLength), NO_OVERHEAD);
}

/**
 * Gives a segmented message its IV.
 * @param iv - It is copied here, but TI's driver keeps a pointer to it, so leave it unchanged.
 * @param ivLength - Its length in bytes, which must be 12.
 * @returns {@link AESGCM_STATUS_SUCCESS}; {@link AESGCM_STATUS_ERROR} for another length, before a setup, or once data
 * has been added; {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED} on the CC2652R. Once a part has failed or been cancelled,
 * that status, until the next setup.
 */
export function AESGCM_setIV(handle: AESGCM_Handle, iv: Uint8Array, ivLength: number): number {
  const fn = 'AESGCM_setIV';
  return driverCall(fn, () => driver.get(fn, handle).setNonce(fn, iv, ivLength), NO_OVERHEAD);
}

/**
 * Would make an IV, but neither chip's driver can. Call {@link AESGCM_setIV} with your own.
 * @param _iv - Where the IV would go. It is not written.
 * @param _ivSize - The room there, in bytes.
 * @param _ivLength - Where its length would go. It is not written.
 * @returns Always {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED}.
 */
export function AESGCM_generateIV(
  handle: AESGCM_Handle,
  _iv: Uint8Array,
  _ivSize: number,
  _ivLength: Ref<number> | null,
): number {
  const fn = 'AESGCM_generateIV';
  return driverCall(fn, () => driver.get(fn, handle).generateNonce(fn), NO_OVERHEAD);
}

/**
 * Adds associated data, following the handle's return behaviour.
 * @param operation - The next part: whole blocks of 16 bytes, or all that is left.
 * @returns
 * - {@link AESGCM_STATUS_SUCCESS}; {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED} on the CC2652R.
 * - {@link AESGCM_STATUS_ERROR} for another length or a call out of order, and
 *   {@link AESGCM_STATUS_RESOURCE_UNAVAILABLE} if the accelerator is taken. The message can go on.
 * - {@link AESGCM_STATUS_KEYSTORE_INVALID_ID} or {@link AESGCM_STATUS_KEYSTORE_GENERIC_ERROR} for a stored key,
 *   {@link AESGCM_STATUS_CANCELED}, and {@link AESGCM_STATUS_ERROR} after a fault of the accelerator. These end the
 *   message, and are repeated until the next operation begins.
 */
export function AESGCM_addAAD(handle: AESGCM_Handle, operation: AESGCM_SegmentedAADOperation): number {
  const fn = 'AESGCM_addAAD';
  return driverCall(fn, () => admitPart(driver, fn, handle).addAad(fn, operation));
}

/**
 * Encrypts or decrypts part of the payload, once all the associated data is in. It follows the handle's return
 * behaviour.
 * @param operation - The next part: whole blocks of 16 bytes, or all that is left.
 * @returns As {@link AESGCM_addAAD}; {@link AESGCM_STATUS_UNALIGNED_IO_NOT_SUPPORTED} for an unaligned output or, on
 * LAES, input, after which the message can go on.
 */
export function AESGCM_addData(handle: AESGCM_Handle, operation: AESGCM_SegmentedDataOperation): number {
  const fn = 'AESGCM_addData';
  return driverCall(fn, () => admitPart(driver, fn, handle).addData(fn, operation));
}

/**
 * Encrypts the end of the payload, writes the MAC and ends the message. It follows the handle's return behaviour.
 * @param operation - All that is left of the payload, which may be nothing, and where the MAC goes.
 * @returns As {@link AESGCM_addData}; {@link AESGCM_STATUS_ERROR} too if the message was set up to decrypt.
 */
export function AESGCM_finalizeEncrypt(handle: AESGCM_Handle, operation: AESGCM_SegmentedFinalizeOperation): number {
  const fn = 'AESGCM_finalizeEncrypt';
  return driverCall(fn, () => admitPart(driver, fn, handle).finalize(fn, 'encrypt', operation));
}

/**
 * Decrypts the end of the payload, checks the MAC and ends the message. It follows the handle's return behaviour.
 * @param operation - All that is left of the payload, which may be nothing, and the MAC to check.
 * @returns As {@link AESGCM_finalizeEncrypt}, with the directions swapped; {@link AESGCM_STATUS_MAC_INVALID} if the MAC
 * does not match.
 */
export function AESGCM_finalizeDecrypt(handle: AESGCM_Handle, operation: AESGCM_SegmentedFinalizeOperation): number {
  const fn = 'AESGCM_finalizeDecrypt';
  return driverCall(fn, () => admitPart(driver, fn, handle).finalize(fn, 'decrypt', operation));
}
