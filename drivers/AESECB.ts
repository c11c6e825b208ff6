import { cipherDriver } from './aes/cipher/cipher';
import * as ecb from './aes/cipher/ecb-types';
import type { AESECB_Config, AESECB_Handle, AESECB_Operation, AESECB_Params } from './aes/cipher/ecb-types';
import { CryptoKey_PLAINTEXT, type CryptoKey } from './cryptoutils/CryptoKey';
import { driverCall, NO_OVERHEAD } from './framework';

export * from './aes/cipher/ecb-types';

const driver = cipherDriver<AESECB_Params, AESECB_Operation>(
  {
    mode: 'ECB',
    endsAnywhere: false,
    encodings: [CryptoKey_PLAINTEXT],
    types: {
      oneStep: { encrypt: ecb.AESECB_OPERATION_TYPE_ENCRYPT, decrypt: ecb.AESECB_OPERATION_TYPE_DECRYPT },
      addData: {
        encrypt: ecb.AESECB_OPERATION_TYPE_ENCRYPT_SEGMENTED,
        decrypt: ecb.AESECB_OPERATION_TYPE_DECRYPT_SEGMENTED,
      },
      finalize: {
        encrypt: ecb.AESECB_OPERATION_TYPE_FINALIZE_ENCRYPT_SEGMENTED,
        decrypt: ecb.AESECB_OPERATION_TYPE_FINALIZE_DECRYPT_SEGMENTED,
      },
    },
    chainOf: () => null,
  },
  ecb.AESECB_defaultParams,
);

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function AESECB_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table, and keeps the accelerator's clock on until it is closed.
 * @param index - Its place in the table, such as {@link CONFIG_AESECB_0}.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns The handle; null, with a diagnostic, before {@link AESECB_init}, if the instance is open or does not exist,
 * or if the CC27xx's HSM cannot boot.
 */
export function AESECB_open(index: number, params: AESECB_Params | null): AESECB_Handle | null {
  return driver.open(index, params);
}

/**
 * Opens an instance that is in no table.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns `config` itself, as the handle; null as for {@link AESECB_open}, or if `config.object` serves another open
 * handle.
 */
export function AESECB_construct(config: AESECB_Config, params: AESECB_Params | null): AESECB_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance. An operation that is still running is cancelled, with a diagnostic. */
export function AESECB_close(handle: AESECB_Handle): void {
  driver.close(handle);
}

/**
 * Encrypts a whole message, following the handle's return behaviour.
 * @param operation - The key and the buffers, with the plaintext as `input`.
 * @returns
 * - {@link AESECB_STATUS_SUCCESS}.
 * - {@link AESECB_STATUS_ERROR} for a length that is 0 or no multiple of 16, while the handle has an unfinished
 *   operation, or after a fault of the accelerator.
 * - {@link AESECB_STATUS_FEATURE_NOT_SUPPORTED} for a key that is blank or not set up, or is for an HSM that the chip
 *   lacks.
 * - {@link AESECB_STATUS_UNALIGNED_IO_NOT_SUPPORTED} for an unaligned buffer on the CC27xx's LAES engine.
 * - {@link AESECB_STATUS_KEYSTORE_INVALID_ID} or {@link AESECB_STATUS_KEYSTORE_GENERIC_ERROR} if a stored key is
 *   missing or unsuitable.
 * - {@link AESECB_STATUS_RESOURCE_UNAVAILABLE} if the accelerator is taken; {@link AESECB_STATUS_CANCELED} if the work
 *   is aborted.
 * @throws `INVALID_ARGUMENT` for a plaintext key of a length that its engine does not take.
 */
export function AESECB_oneStepEncrypt(handle: AESECB_Handle, operation: AESECB_Operation): number {
  const fn = 'AESECB_oneStepEncrypt';
  return driverCall(fn, () => driver.admit(fn, handle).oneStep(fn, 'encrypt', operation));
}

/**
 * Decrypts a whole message, following the handle's return behaviour.
 * @param operation - The key and the buffers, with the ciphertext as `input`.
 * @returns As {@link AESECB_oneStepEncrypt}; {@link AESECB_STATUS_FEATURE_NOT_SUPPORTED} on the CC27xx's LAES engine,
 * which cannot decrypt.
 */
export function AESECB_oneStepDecrypt(handle: AESECB_Handle, operation: AESECB_Operation): number {
  const fn = 'AESECB_oneStepDecrypt';
  return driverCall(fn, () => driver.admit(fn, handle).oneStep(fn, 'decrypt', operation));
}

/**
 * Begins encrypting a message in parts. Between them, the accelerator is free and standby is allowed.
 * @returns {@link AESECB_STATUS_SUCCESS}; {@link AESECB_STATUS_ERROR} while the handle has an unfinished operation.
 */
export function AESECB_setupEncrypt(handle: AESECB_Handle, key: CryptoKey): number {
  const fn = 'AESECB_setupEncrypt';
  return driverCall(fn, () => driver.get(fn, handle).setup(fn, 'encrypt', key, null), NO_OVERHEAD);
}

/**
 * As {@link AESECB_setupEncrypt}, for decrypting.
 * @returns As {@link AESECB_setupEncrypt}; {@link AESECB_STATUS_FEATURE_NOT_SUPPORTED} on the CC27xx's LAES engine,
 * which cannot decrypt.
 */
export function AESECB_setupDecrypt(handle: AESECB_Handle, key: CryptoKey): number {
  const fn = 'AESECB_setupDecrypt';
  return driverCall(fn, () => driver.get(fn, handle).setup(fn, 'decrypt', key, null), NO_OVERHEAD);
}

/**
 * Works on the next whole blocks of a segmented operation, following the handle's return behaviour.
 * @param operation - This part's buffers and length.
 * @returns As {@link AESECB_oneStepEncrypt}, but {@link AESECB_STATUS_ERROR} is for a length that is 0 or no multiple
 * of 16, or a fault. After a wrong length, {@link AESECB_STATUS_UNALIGNED_IO_NOT_SUPPORTED} or
 * {@link AESECB_STATUS_RESOURCE_UNAVAILABLE}, the message can go on. Any other failure ends it, and is repeated until
 * the next operation begins.
 * @throws `INVALID_STATE` before a setup call.
 */
export function AESECB_addData(handle: AESECB_Handle, operation: AESECB_Operation): number {
  const fn = 'AESECB_addData';
  return driverCall(fn, () => driver.admit(fn, handle).segment(fn, 'addData', operation));
}

/**
 * Works on the last blocks, and ends a segmented operation. A length of 0 only ends it, and any callback then runs
 * before the call returns.
 * @param operation - The last part's buffers and length.
 * @returns As {@link AESECB_addData}.
 * @throws `INVALID_STATE` before a setup call.
 */
export function AESECB_finalize(handle: AESECB_Handle, operation: AESECB_Operation): number {
  const fn = 'AESECB_finalize';
  return driverCall(fn, () => driver.admit(fn, handle).segment(fn, 'finalize', operation));
}

/**
 * Ends the handle's operation. If one is running, its caller is woken with {@link AESECB_STATUS_CANCELED}, or its
 * callback is given that before this returns. Segmented calls give the same from then until the next operation begins.
 * @returns {@link AESECB_STATUS_SUCCESS}, even with nothing to cancel.
 */
export function AESECB_cancelOperation(handle: AESECB_Handle): number {
  const fn = 'AESECB_cancelOperation';
  const cipher = driver.get(fn, handle);
  const status = cipher.cancel();
  cipher.warnOfCancel(fn);
  return status;
}
