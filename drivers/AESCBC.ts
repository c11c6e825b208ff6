import { checkBool, invalidArgument } from '../hal/core/arguments';
import type { Ref } from '../hal/core/ref';
import { readBlock } from './aes/checks';
import * as cbc from './aes/cipher/cbc-types';
import type {
  AESCBC_Config,
  AESCBC_Handle,
  AESCBC_OneStepOperation,
  AESCBC_Params,
  AESCBC_SegmentedOperation,
} from './aes/cipher/cbc-types';
import { cipherDriver } from './aes/cipher/cipher';
import { unionMaker } from './aes/union';
import { CryptoKey_PLAINTEXT, type CryptoKey } from './cryptoutils/CryptoKey';
import { callRejected, driverCall, NO_OVERHEAD } from './framework';

export * from './aes/cipher/cbc-types';

function readIV(fn: string, { iv, ivInternallyGenerated }: AESCBC_OneStepOperation): Uint32Array {
  const name = 'operation.ivInternallyGenerated';
  if (checkBool(fn, name, ivInternallyGenerated)) throw invalidArgument(fn, name, 'false', ivInternallyGenerated);
  return readBlock(fn, 'operation.iv', iv);
}

const driver = cipherDriver<AESCBC_Params, AESCBC_OneStepOperation>(
  {
    mode: 'CBC',
    endsAnywhere: false,
    encodings: [CryptoKey_PLAINTEXT],
    types: {
      oneStep: { encrypt: cbc.AESCBC_OPERATION_TYPE_ENCRYPT, decrypt: cbc.AESCBC_OPERATION_TYPE_DECRYPT },
      addData: { encrypt: cbc.AESCBC_OP_TYPE_ENCRYPT_SEGMENTED, decrypt: cbc.AESCBC_OP_TYPE_DECRYPT_SEGMENTED },
      finalize: {
        encrypt: cbc.AESCBC_OP_TYPE_FINALIZE_ENCRYPT_SEGMENTED,
        decrypt: cbc.AESCBC_OP_TYPE_FINALIZE_DECRYPT_SEGMENTED,
      },
    },
    chainOf: readIV,
    toUnion: unionMaker(Object.keys(cbc.AESCBC_OneStepOperation())),
  },
  cbc.AESCBC_defaultParams,
);

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function AESCBC_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table, and keeps the accelerator's clock on until it is closed.
 * @param index - Its place in the table, such as {@link CONFIG_AESCBC_0}.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns The handle; null, with a diagnostic, before {@link AESCBC_init}, if the instance is open or does not exist,
 * or if the CC27xx's HSM cannot boot.
 */
export function AESCBC_open(index: number, params: AESCBC_Params | null): AESCBC_Handle | null {
  return driver.open(index, params);
}

/**
 * Opens an instance that is in no table.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns `config` itself, as the handle; null as for {@link AESCBC_open}, or if `config.object` serves another open
 * handle.
 */
export function AESCBC_construct(config: AESCBC_Config, params: AESCBC_Params | null): AESCBC_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance. An operation that is still running is cancelled, with a diagnostic. */
export function AESCBC_close(handle: AESCBC_Handle): void {
  driver.close(handle);
}

/**
 * Encrypts a whole message, following the handle's return behaviour.
 * @param operationStruct - The key, the IV and the buffers, with the plaintext as `input`.
 * @returns
 * - {@link AESCBC_STATUS_SUCCESS}.
 * - {@link AESCBC_STATUS_ERROR} for a length that is 0 or no multiple of 16, while the handle has an unfinished
 *   operation, or after a fault of the accelerator.
 * - {@link AESCBC_STATUS_FEATURE_NOT_SUPPORTED} for a key that is blank or not set up, or is for an HSM that the chip
 *   lacks.
 * - {@link AESCBC_STATUS_UNALIGNED_IO_NOT_SUPPORTED} for an unaligned buffer on the CC27xx's LAES engine.
 * - {@link AESCBC_STATUS_KEYSTORE_INVALID_ID} or {@link AESCBC_STATUS_KEYSTORE_GENERIC_ERROR} if a stored key is
 *   missing or unsuitable.
 * - {@link AESCBC_STATUS_RESOURCE_UNAVAILABLE} if the accelerator is taken; {@link AESCBC_STATUS_CANCELED} if the work
 *   is aborted.
 * @throws `INVALID_ARGUMENT` for a plaintext key of a length that its engine does not take.
 */
export function AESCBC_oneStepEncrypt(handle: AESCBC_Handle, operationStruct: AESCBC_OneStepOperation): number {
  const fn = 'AESCBC_oneStepEncrypt';
  return driverCall(fn, () => driver.admit(fn, handle).oneStep(fn, 'encrypt', operationStruct));
}

/**
 * Decrypts a whole message, following the handle's return behaviour.
 * @param operationStruct - The key, the IV and the buffers, with the ciphertext as `input`.
 * @returns As {@link AESCBC_oneStepEncrypt}; {@link AESCBC_STATUS_FEATURE_NOT_SUPPORTED} on the CC27xx's LAES engine,
 * which cannot decrypt.
 */
export function AESCBC_oneStepDecrypt(handle: AESCBC_Handle, operationStruct: AESCBC_OneStepOperation): number {
  const fn = 'AESCBC_oneStepDecrypt';
  return driverCall(fn, () => driver.admit(fn, handle).oneStep(fn, 'decrypt', operationStruct));
}

/**
 * Begins encrypting a message in parts. Between them, the accelerator is free and standby is allowed. Call
 * {@link AESCBC_setIV} next.
 * @returns {@link AESCBC_STATUS_SUCCESS}; {@link AESCBC_STATUS_ERROR} while the handle has an unfinished operation.
 */
export function AESCBC_setupEncrypt(handle: AESCBC_Handle, key: CryptoKey): number {
  const fn = 'AESCBC_setupEncrypt';
  return driverCall(fn, () => driver.get(fn, handle).setup(fn, 'encrypt', key, null), NO_OVERHEAD);
}

/**
 * As {@link AESCBC_setupEncrypt}, for decrypting.
 * @returns As {@link AESCBC_setupEncrypt}; {@link AESCBC_STATUS_FEATURE_NOT_SUPPORTED} on the CC27xx's LAES engine,
 * which cannot decrypt.
 */
export function AESCBC_setupDecrypt(handle: AESCBC_Handle, key: CryptoKey): number {
  const fn = 'AESCBC_setupDecrypt';
  return driverCall(fn, () => driver.get(fn, handle).setup(fn, 'decrypt', key, null), NO_OVERHEAD);
}

/**
 * Gives a segmented operation its IV.
 * @param iv - The initialisation vector, which is copied.
 * @param ivLength - Its length in bytes, which must be 16.
 * @returns {@link AESCBC_STATUS_SUCCESS}; {@link AESCBC_STATUS_ERROR} for another length, or while a part is being
 * worked on; after a failure that ended the message, such as {@link AESCBC_STATUS_CANCELED}, that status.
 * @throws `INVALID_STATE` before a setup call.
 */
export function AESCBC_setIV(handle: AESCBC_Handle, iv: Uint8Array, ivLength: number): number {
  const fn = 'AESCBC_setIV';
  return driverCall(fn, () => driver.get(fn, handle).setIV(fn, iv, ivLength), NO_OVERHEAD);
}

/**
 * Would make an IV, but neither chip's driver can. Take one from the TRNG, and call {@link AESCBC_setIV}.
 * @param _iv - Where the IV would go. It is not written.
 * @param _ivSize - The room there, in bytes.
 * @param _ivLength - Where its length would go. It is not written.
 * @returns Always {@link AESCBC_STATUS_FEATURE_NOT_SUPPORTED}.
 */
export function AESCBC_generateIV(
  handle: AESCBC_Handle,
  _iv: Uint8Array,
  _ivSize: number,
  _ivLength: Ref<number> | null,
): number {
  const fn = 'AESCBC_generateIV';
  driver.get(fn, handle);
  return callRejected(fn, cbc.AESCBC_STATUS_FEATURE_NOT_SUPPORTED, 'the driver cannot make an IV. Use AESCBC_setIV');
}

/**
 * Works on the next whole blocks of a segmented operation, following the handle's return behaviour.
 * @param operation - This part's buffers and length.
 * @returns As {@link AESCBC_oneStepEncrypt}, but {@link AESCBC_STATUS_ERROR} is for a length that is 0 or no multiple
 * of 16, or a fault. After a wrong length, {@link AESCBC_STATUS_UNALIGNED_IO_NOT_SUPPORTED} or
 * {@link AESCBC_STATUS_RESOURCE_UNAVAILABLE}, the message can go on. Any other failure ends it, and is repeated until
 * the next operation begins.
 * @throws `INVALID_STATE` before a setup call or without an IV.
 */
export function AESCBC_addData(handle: AESCBC_Handle, operation: AESCBC_SegmentedOperation): number {
  const fn = 'AESCBC_addData';
  return driverCall(fn, () => driver.admit(fn, handle).segment(fn, 'addData', operation));
}

/**
 * Works on the last blocks, and ends a segmented operation. A length of 0 only ends it, and any callback then runs
 * before the call returns.
 * @param operation - The last part's buffers and length.
 * @returns As {@link AESCBC_addData}.
 * @throws `INVALID_STATE` before a setup call, or for data without an IV.
 */
export function AESCBC_finalize(handle: AESCBC_Handle, operation: AESCBC_SegmentedOperation): number {
  const fn = 'AESCBC_finalize';
  return driverCall(fn, () => driver.admit(fn, handle).segment(fn, 'finalize', operation));
}

/**
 * Ends the handle's operation. If one is running, its callback is given {@link AESCBC_STATUS_CANCELED} before this
 * returns. Segmented calls give that status from then until the next operation begins.
 * @returns {@link AESCBC_STATUS_SUCCESS}, even with nothing to cancel; {@link AESCBC_STATUS_ERROR} unless the handle
 * has the callback behaviour.
 */
export function AESCBC_cancelOperation(handle: AESCBC_Handle): number {
  const fn = 'AESCBC_cancelOperation';
  const cipher = driver.get(fn, handle);
  if (cipher.client.settings.behavior === cbc.AESCBC_RETURN_BEHAVIOR_CALLBACK) return cipher.cancel();
  return callRejected(fn, cbc.AESCBC_STATUS_ERROR, 'only a handle with the callback return behaviour can cancel');
}
