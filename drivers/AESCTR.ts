import { SimulatorError } from '../hal/core/errors';
import { readBlock } from './aes/checks';
import { cipherDriver } from './aes/cipher/cipher';
import * as ctr from './aes/cipher/ctr-types';
import type {
  AESCTR_Config,
  AESCTR_Handle,
  AESCTR_OneStepOperation,
  AESCTR_Params,
  AESCTR_SegmentedOperation,
} from './aes/cipher/ctr-types';
import { unionMaker } from './aes/union';
import { CryptoKey_BLANK_PLAINTEXT, CryptoKey_PLAINTEXT, type CryptoKey } from './cryptoutils/CryptoKey';
import { driverCall, NO_OVERHEAD } from './framework';
import { checkFilled } from './monitors/unfilled';

export * from './aes/cipher/ctr-types';

function readCounter(fn: string, name: string, counter: Uint8Array | null): Uint32Array {
  return counter === null ? new Uint32Array(4) : readBlock(fn, name, counter);
}

/** A setup call copies the counter at once. */
function copyCounter(fn: string, counter: Uint8Array | null): Uint32Array {
  const words = readCounter(fn, 'initialCounter', counter);
  if (counter !== null) checkFilled(fn, 'initialCounter', counter.subarray(0, words.byteLength));
  return words;
}

const driver = cipherDriver<AESCTR_Params, AESCTR_OneStepOperation>(
  {
    mode: 'CTR',
    endsAnywhere: true,
    encodings: [CryptoKey_PLAINTEXT, CryptoKey_BLANK_PLAINTEXT],
    types: {
      oneStep: { encrypt: ctr.AESCTR_OPERATION_TYPE_ENCRYPT, decrypt: ctr.AESCTR_OPERATION_TYPE_DECRYPT },
      addData: {
        encrypt: ctr.AESCTR_OPERATION_TYPE_ENCRYPT_SEGMENTED,
        decrypt: ctr.AESCTR_OPERATION_TYPE_DECRYPT_SEGMENTED,
      },
      finalize: {
        encrypt: ctr.AESCTR_OPERATION_TYPE_ENCRYPT_FINALIZE,
        decrypt: ctr.AESCTR_OPERATION_TYPE_DECRYPT_FINALIZE,
      },
    },
    chainOf: (fn, operation) => {
      // Carried over from CBC code, it would leave the counter at 0 for every message.
      if (operation.initialCounter === null && 'iv' in operation) {
        throw new SimulatorError('INVALID_ARGUMENT', `${fn}: there is no member "iv". Set operation.initialCounter.`);
      }
      return readCounter(fn, 'operation.initialCounter', operation.initialCounter);
    },
    toUnion: unionMaker(Object.keys(ctr.AESCTR_OneStepOperation())),
  },
  ctr.AESCTR_defaultParams,
);

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function AESCTR_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table, and keeps the accelerator's clock on until it is closed.
 * @param index - Its place in the table, such as {@link CONFIG_AESCTR_0}.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns The handle; null, with a diagnostic, before {@link AESCTR_init}, if the instance is open or does not exist,
 * or if the CC27xx's HSM cannot boot.
 */
export function AESCTR_open(index: number, params: AESCTR_Params | null): AESCTR_Handle | null {
  return driver.open(index, params);
}

/**
 * Opens an instance that is in no table.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns `config` itself, as the handle; null as for {@link AESCTR_open}, or if `config.object` serves another open
 * handle.
 */
export function AESCTR_construct(config: AESCTR_Config, params: AESCTR_Params | null): AESCTR_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance. An operation that is still running is cancelled, with a diagnostic. */
export function AESCTR_close(handle: AESCTR_Handle): void {
  driver.close(handle);
}

/**
 * Encrypts a whole message, following the handle's return behaviour. The counter runs over all 128 bits.
 * @param operation - The key, the first counter and the buffers, with the plaintext as `input`.
 * @returns
 * - {@link AESCTR_STATUS_SUCCESS}.
 * - {@link AESCTR_STATUS_ERROR} for a length of 0, while the handle has an unfinished operation, or after a fault of
 *   the accelerator.
 * - {@link AESCTR_STATUS_FEATURE_NOT_SUPPORTED} for a key that is not set up, or is for an HSM that the chip lacks.
 * - {@link AESCTR_STATUS_UNALIGNED_IO_NOT_SUPPORTED} for an unaligned buffer on the CC27xx's LAES engine.
 * - {@link AESCTR_STATUS_KEYSTORE_INVALID_ID} or {@link AESCTR_STATUS_KEYSTORE_GENERIC_ERROR} if a stored key is
 *   missing or unsuitable.
 * - {@link AESCTR_STATUS_RESOURCE_UNAVAILABLE} if the accelerator is taken; {@link AESCTR_STATUS_CANCELED} if the work
 *   is aborted.
 * @throws `INVALID_ARGUMENT` for a plaintext key of a length that its engine does not take.
 */
export function AESCTR_oneStepEncrypt(handle: AESCTR_Handle, operation: AESCTR_OneStepOperation): number {
  const fn = 'AESCTR_oneStepEncrypt';
  return driverCall(fn, () => driver.admit(fn, handle).oneStep(fn, 'encrypt', operation));
}

/**
 * Decrypts a whole message, following the handle's return behaviour.
 * @param operation - The key, the first counter and the buffers, with the ciphertext as `input`.
 * @returns As {@link AESCTR_oneStepEncrypt}.
 */
export function AESCTR_oneStepDecrypt(handle: AESCTR_Handle, operation: AESCTR_OneStepOperation): number {
  const fn = 'AESCTR_oneStepDecrypt';
  return driverCall(fn, () => driver.admit(fn, handle).oneStep(fn, 'decrypt', operation));
}

/**
 * Begins encrypting a message in parts. Between them, the accelerator is free and standby is allowed.
 * @returns {@link AESCTR_STATUS_SUCCESS}; {@link AESCTR_STATUS_ERROR} while the handle has an unfinished operation.
 */
export function AESCTR_setupEncrypt(handle: AESCTR_Handle, key: CryptoKey, initialCounter: Uint8Array | null): number {
  const fn = 'AESCTR_setupEncrypt';
  return driverCall(
    fn,
    () => driver.get(fn, handle).setup(fn, 'encrypt', key, copyCounter(fn, initialCounter)),
    NO_OVERHEAD,
  );
}

/**
 * As {@link AESCTR_setupEncrypt}, for decrypting.
 * @returns As {@link AESCTR_setupEncrypt}.
 */
export function AESCTR_setupDecrypt(handle: AESCTR_Handle, key: CryptoKey, initialCounter: Uint8Array | null): number {
  const fn = 'AESCTR_setupDecrypt';
  return driverCall(
    fn,
    () => driver.get(fn, handle).setup(fn, 'decrypt', key, copyCounter(fn, initialCounter)),
    NO_OVERHEAD,
  );
}

/**
 * Works on the next whole blocks of a segmented operation, following the handle's return behaviour.
 * @param operation - This part's buffers and length.
 * @returns As {@link AESCTR_oneStepEncrypt}, but {@link AESCTR_STATUS_ERROR} is for a length that is 0 or no multiple
 * of 16, or a fault. After a wrong length, {@link AESCTR_STATUS_UNALIGNED_IO_NOT_SUPPORTED} or
 * {@link AESCTR_STATUS_RESOURCE_UNAVAILABLE}, the message can go on. Any other failure ends it, and is repeated until
 * the next operation begins.
 * @throws `INVALID_STATE` before a setup call.
 */
export function AESCTR_addData(handle: AESCTR_Handle, operation: AESCTR_SegmentedOperation): number {
  const fn = 'AESCTR_addData';
  return driverCall(fn, () => driver.admit(fn, handle).segment(fn, 'addData', operation));
}

/**
 * Works on the last bytes, of any number, and ends a segmented operation. A length of 0 only ends it, and any callback
 * then runs before the call returns.
 * @param operation - The last part's buffers and length.
 * @returns As {@link AESCTR_addData}, except that no length is rejected.
 * @throws `INVALID_STATE` before a setup call.
 */
export function AESCTR_finalize(handle: AESCTR_Handle, operation: AESCTR_SegmentedOperation): number {
  const fn = 'AESCTR_finalize';
  return driverCall(fn, () => driver.admit(fn, handle).segment(fn, 'finalize', operation));
}

/**
 * Ends the handle's operation. If one is running, its caller is woken with {@link AESCTR_STATUS_CANCELED}, or its
 * callback is given that before this returns. Segmented calls give the same from then until the next operation begins.
 * @returns {@link AESCTR_STATUS_SUCCESS}, even with nothing to cancel.
 */
export function AESCTR_cancelOperation(handle: AESCTR_Handle): number {
  return driver.get('AESCTR_cancelOperation', handle).cancel();
}
