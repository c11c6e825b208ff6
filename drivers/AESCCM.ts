import type { Ref } from '../hal/core/ref';
import { admitPart } from './aes/aead/aead';
import { driver } from './aes/aead/ccm-driver';
import type {
  AESCCM_Config,
  AESCCM_Handle,
  AESCCM_OneStepOperation,
  AESCCM_Params,
  AESCCM_SegmentedAADOperation,
  AESCCM_SegmentedDataOperation,
  AESCCM_SegmentedFinalizeOperation,
} from './aes/aead/ccm-types';
import type { CryptoKey } from './cryptoutils/CryptoKey';
import { driverCall, NO_OVERHEAD } from './framework';

export * from './aes/aead/ccm-types';

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function AESCCM_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table, and keeps the accelerator's clock on until it is closed.
 * @param index - Its place in the table, such as {@link CONFIG_AESCCM_0}.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns The handle; null, with a diagnostic, before {@link AESCCM_init}, if the instance is open or does not exist,
 * or if the CC27xx's HSM cannot boot.
 */
export function AESCCM_open(index: number, params: AESCCM_Params | null): AESCCM_Handle | null {
  return driver.open(index, params);
}

/**
 * Opens an instance that is in no table.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns `config` itself, as the handle; null as for {@link AESCCM_open}, or if `config.object` serves another open
 * handle.
 */
export function AESCCM_construct(config: AESCCM_Config, params: AESCCM_Params | null): AESCCM_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance. An operation that is still running is cancelled, with a diagnostic. */
export function AESCCM_close(handle: AESCCM_Handle): void {
  driver.close(handle);
}

/**
 * Encrypts a whole message and writes its MAC, following the handle's return behaviour. Whatever that is, the
 * associated data has been read when the call returns; on a board, the CC27xx's HSM reads it later.
 * @param operationStruct - The key, the nonce and the buffers, with the plaintext as `input`.
 * @returns
 * - {@link AESCCM_STATUS_SUCCESS}.
 * - {@link AESCCM_STATUS_ERROR} during a segmented operation, or after a fault of the accelerator.
 * - {@link AESCCM_STATUS_UNALIGNED_IO_NOT_SUPPORTED} on the CC27xx, for an unaligned output or, on LAES, input.
 * - {@link AESCCM_STATUS_KEYSTORE_INVALID_ID} or {@link AESCCM_STATUS_KEYSTORE_GENERIC_ERROR} if a stored key is
 *   missing or unsuitable.
 * - {@link AESCCM_STATUS_RESOURCE_UNAVAILABLE} if the accelerator is taken, even by this handle;
 *   {@link AESCCM_STATUS_CANCELED} if the work is aborted.
 * @throws `INVALID_ARGUMENT` for a key that is blank or not set up, or a length that CCM does not have.
 */
export function AESCCM_oneStepEncrypt(handle: AESCCM_Handle, operationStruct: AESCCM_OneStepOperation): number {
  const fn = 'AESCCM_oneStepEncrypt';
  return driverCall(fn, () => driver.admit(fn, handle).oneStep(fn, 'encrypt', operationStruct));
}

/**
 * Decrypts a whole message and checks its MAC, under the rules of {@link AESCCM_oneStepEncrypt}.
 * @param operationStruct - The key, the nonce and the buffers, with the ciphertext as `input` and the MAC to check.
 * @returns As {@link AESCCM_oneStepEncrypt}; {@link AESCCM_STATUS_MAC_INVALID} if the MAC does not match. The output
 * has been written even then, and must not be trusted.
 */
export function AESCCM_oneStepDecrypt(handle: AESCCM_Handle, operationStruct: AESCCM_OneStepOperation): number {
  const fn = 'AESCCM_oneStepDecrypt';
  return driverCall(fn, () => driver.admit(fn, handle).oneStep(fn, 'decrypt', operationStruct));
}

/**
 * Stops the handle's operation. Its caller is woken with {@link AESCCM_STATUS_CANCELED}, or its callback is given that
 * before this returns. A segmented operation is cancelled, even between its parts.
 * @returns {@link AESCCM_STATUS_SUCCESS}; {@link AESCCM_STATUS_ERROR} with nothing to cancel.
 */
export function AESCCM_cancelOperation(handle: AESCCM_Handle): number {
  const fn = 'AESCCM_cancelOperation';
  return driver.get(fn, handle).cancelOperation(fn);
}

/**
 * Begins encrypting a message in parts. Give its nonce next, then all its associated data, then its payload, and
 * finalize it. The lengths may be left 0 for {@link AESCCM_setLengths}.
 * @returns {@link AESCCM_STATUS_SUCCESS}; {@link AESCCM_STATUS_ERROR} while the handle has an unfinished operation;
 * {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED} on the CC2652R.
 * @throws `INVALID_ARGUMENT` for a key that is blank or not set up, or a length of MAC that CCM does not have.
 */
export function AESCCM_setupEncrypt(
  handle: AESCCM_Handle,
  key: CryptoKey,
  totalAADLength: number,
  totalPlaintextLength: number,
  macLength: number,
): number {
  const fn = 'AESCCM_setupEncrypt';
  return driverCall(
    fn,
    () => driver.get(fn, handle).setup(fn, 'encrypt', key, totalAADLength, totalPlaintextLength, macLength),
    NO_OVERHEAD,
  );
}

/**
 * As {@link AESCCM_setupEncrypt}, for decrypting. Trust none of the output until the finalize has succeeded.
 * @returns As {@link AESCCM_setupEncrypt}.
 */
export function AESCCM_setupDecrypt(
  handle: AESCCM_Handle,
  key: CryptoKey,
  totalAADLength: number,
  totalPlaintextLength: number,
  macLength: number,
): number {
  const fn = 'AESCCM_setupDecrypt';
  return driverCall(
    fn,
    () => driver.get(fn, handle).setup(fn, 'decrypt', key, totalAADLength, totalPlaintextLength, macLength),
    NO_OVERHEAD,
  );
}

/**
 * Replaces the lengths that the setup was given.
 * @param aadLength - The bytes of associated data in the whole message.
 * @param plaintextLength - The bytes of payload in the whole message, without the MAC.
 * @returns {@link AESCCM_STATUS_SUCCESS}; {@link AESCCM_STATUS_ERROR} before a setup, once data has been added, or if
 * the data and the payload are both empty; {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED} on the CC2652R. Once a part has
 * failed or been cancelled, that status, until the next setup.
 */
export function AESCCM_setLengths(
  handle: AESCCM_Handle,
  aadLength: number,
  plaintextLength: number,
  macLength: number,
): number {
  const fn = 'AESCCM_setLengths';
  return driverCall(
    fn,
    () => driver.get(fn, handle).setLengths(fn, aadLength, plaintextLength, macLength),
    NO_OVERHEAD,
  );
}

/**
 * Gives a segmented message its nonce.
 * @param nonce - It is copied here, but TI's driver keeps a pointer to it, so leave it unchanged.
 * @param nonceLength - From 7 to 13 bytes. The payload must be shorter than `256 ** (15 - nonceLength)` bytes.
 * @returns {@link AESCCM_STATUS_SUCCESS}; {@link AESCCM_STATUS_ERROR} for another length, before a setup, or once data
 * has been added; {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED} on the CC2652R. Once a part has failed or been cancelled,
 * that status, until the next setup.
 */
export function AESCCM_setNonce(handle: AESCCM_Handle, nonce: Uint8Array, nonceLength: number): number {
  const fn = 'AESCCM_setNonce';
  return driverCall(fn, () => driver.get(fn, handle).setNonce(fn, nonce, nonceLength), NO_OVERHEAD);
}

/**
 * Would make a nonce, but neither chip's driver can. Call {@link AESCCM_setNonce} with your own.
 * @param _nonce - Where the nonce would go. It is not written.
 * @param _nonceSize - The room there, in bytes.
 * @param _nonceLength - Where its length would go. It is not written.
 * @returns Always {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED}.
 */
export function AESCCM_generateNonce(
  handle: AESCCM_Handle,
  _nonce: Uint8Array,
  _nonceSize: number,
  _nonceLength: Ref<number> | null,
): number {
  const fn = 'AESCCM_generateNonce';
  return driverCall(fn, () => driver.get(fn, handle).generateNonce(fn), NO_OVERHEAD);
}

/**
 * Adds associated data, following the handle's return behaviour.
 * @param operation - The next part: whole blocks of 16 bytes, or all that is left.
 * @returns
 * - {@link AESCCM_STATUS_SUCCESS}; {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED} on the CC2652R.
 * - {@link AESCCM_STATUS_ERROR} for another length or a call out of order, and
 *   {@link AESCCM_STATUS_RESOURCE_UNAVAILABLE} if the accelerator is taken. The message can go on.
 * - {@link AESCCM_STATUS_KEYSTORE_INVALID_ID} or {@link AESCCM_STATUS_KEYSTORE_GENERIC_ERROR} for a stored key,
 *   {@link AESCCM_STATUS_CANCELED}, and {@link AESCCM_STATUS_ERROR} after a fault of the accelerator. These end the
 *   message, and are repeated until the next operation begins.
 */
export function AESCCM_addAAD(handle: AESCCM_Handle, operation: AESCCM_SegmentedAADOperation): number {
  const fn = 'AESCCM_addAAD';
  return driverCall(fn, () => admitPart(driver, fn, handle).addAad(fn, operation));
}

/**
 * Encrypts or decrypts part of the payload, once all the associated data is in. It follows the handle's return
 * behaviour.
 * @param operation - The next part: whole blocks of 16 bytes, or all that is left.
 * @returns As {@link AESCCM_addAAD}; {@link AESCCM_STATUS_UNALIGNED_IO_NOT_SUPPORTED} for an unaligned input or output,
 * after which the message can go on.
 */
export function AESCCM_addData(handle: AESCCM_Handle, operation: AESCCM_SegmentedDataOperation): number {
  const fn = 'AESCCM_addData';
  return driverCall(fn, () => admitPart(driver, fn, handle).addData(fn, operation));
}

/**
 * Encrypts the end of the payload, writes the MAC and ends the message. It follows the handle's return behaviour.
 * @param operation - All that is left of the payload, which may be nothing, and where the MAC goes.
 * @returns As {@link AESCCM_addData}, but the HSM's input may be unaligned; {@link AESCCM_STATUS_ERROR} too if the
 * message was set up to decrypt, or `macLength` is not the one declared.
 */
export function AESCCM_finalizeEncrypt(handle: AESCCM_Handle, operation: AESCCM_SegmentedFinalizeOperation): number {
  const fn = 'AESCCM_finalizeEncrypt';
  return driverCall(fn, () => admitPart(driver, fn, handle).finalize(fn, 'encrypt', operation));
}

/**
 * Decrypts the end of the payload, checks the MAC and ends the message. It follows the handle's return behaviour.
 * @param operation - All that is left of the payload, which may be nothing, and the MAC to check.
 * @returns As {@link AESCCM_finalizeEncrypt}, with the directions swapped; {@link AESCCM_STATUS_MAC_INVALID} if the MAC
 * does not match.
 */
export function AESCCM_finalizeDecrypt(handle: AESCCM_Handle, operation: AESCCM_SegmentedFinalizeOperation): number {
  const fn = 'AESCCM_finalizeDecrypt';
  return driverCall(fn, () => admitPart(driver, fn, handle).finalize(fn, 'decrypt', operation));
}
