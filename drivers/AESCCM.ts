import { checkInteger } from '../hal/core/arguments';
import { SimulatorError } from '../hal/core/errors';
import type { Ref } from '../hal/core/ref';
import { checkNotGenerated } from './aes/aead';
import { AeadDriver } from './aes/aead-driver';
import { exactBytes } from './aes/checks';
import * as ccm from './aes/ccm-types';
import type {
  AESCCM_Config,
  AESCCM_Handle,
  AESCCM_OneStepOperation,
  AESCCM_Params,
  AESCCM_SegmentedAADOperation,
  AESCCM_SegmentedDataOperation,
  AESCCM_SegmentedFinalizeOperation,
} from './aes/ccm-types';
import type { CryptoKey } from './cryptoutils/cryptokey/CryptoKey';

export * from './aes/ccm-types';

function readNonce(fn: string, operation: AESCCM_OneStepOperation): Uint8Array {
  checkNotGenerated(fn, 'operation.nonceInternallyGenerated', operation.nonceInternallyGenerated);
  const length = checkInteger(fn, 'operation.nonceLength', operation.nonceLength, 7, 13);
  // The nonce shares 15 bytes of the first block with the payload's length.
  const limit = 256 ** (15 - length);
  if (operation.inputLength >= limit) {
    throw new SimulatorError(
      'INVALID_ARGUMENT',
      `${fn}: with a nonce of ${length} bytes, CCM takes at most ${limit - 1} bytes of input, not ${operation.inputLength}. Use a shorter nonce.`,
    );
  }
  return exactBytes(fn, 'operation.nonce', operation.nonce, length);
}

const driver = new AeadDriver<AESCCM_Params, AESCCM_OneStepOperation>(
  {
    mode: 'CCM',
    macLengths: [0, 4, 6, 8, 10, 12, 14, 16],
    types: { encrypt: ccm.AESCCM_OPERATION_TYPE_ENCRYPT, decrypt: ccm.AESCCM_OPERATION_TYPE_DECRYPT },
    nonceOf: readNonce,
  },
  ccm.AESCCM_defaultParams,
  Object.keys(ccm.AESCCM_OneStepOperation()),
);

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function AESCCM_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table, and keeps the accelerator's clock on until it is closed.
 * @param index - Such as {@link CONFIG_AESCCM_0}.
 * @param params - Null for the defaults.
 * @returns The handle; null before {@link AESCCM_init}, or if the instance is open or does not exist.
 */
export function AESCCM_open(index: number, params: AESCCM_Params | null): AESCCM_Handle | null {
  return driver.open(index, params);
}

/** As {@link AESCCM_open}, for an instance that is in no table. The handle is `config` itself. */
export function AESCCM_construct(config: AESCCM_Config, params: AESCCM_Params | null): AESCCM_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance. An operation that is still running is cancelled, with a diagnostic. */
export function AESCCM_close(handle: AESCCM_Handle): void {
  driver.close(handle);
}

/**
 * Encrypts a whole message and writes its MAC, following the handle's return behaviour. Whatever that is, the
 * associated data has been read when the call returns.
 * @returns {@link AESCCM_STATUS_SUCCESS}; {@link AESCCM_STATUS_RESOURCE_UNAVAILABLE}, also while the
 * handle's own operation runs; {@link AESCCM_STATUS_CANCELED};
 * {@link AESCCM_STATUS_KEYSTORE_INVALID_ID}; {@link AESCCM_STATUS_KEYSTORE_GENERIC_ERROR}.
 * @throws `INVALID_ARGUMENT` for a key that is blank or not set up, or a length that CCM does not have.
 */
export function AESCCM_oneStepEncrypt(handle: AESCCM_Handle, operationStruct: AESCCM_OneStepOperation): number {
  const fn = 'AESCCM_oneStepEncrypt';
  return driver.enter(fn, handle).oneStep(fn, 'encrypt', operationStruct);
}

/**
 * Decrypts a whole message and checks its MAC. Otherwise it is as {@link AESCCM_oneStepEncrypt}.
 * @returns Also {@link AESCCM_STATUS_MAC_INVALID}. The output has been written even then, and must not be trusted.
 */
export function AESCCM_oneStepDecrypt(handle: AESCCM_Handle, operationStruct: AESCCM_OneStepOperation): number {
  const fn = 'AESCCM_oneStepDecrypt';
  return driver.enter(fn, handle).oneStep(fn, 'decrypt', operationStruct);
}

/**
 * Stops the handle's operation. Its caller is woken with {@link AESCCM_STATUS_CANCELED}, or its callback is given that
 * before this returns.
 * @returns {@link AESCCM_STATUS_SUCCESS}; {@link AESCCM_STATUS_ERROR} with nothing to cancel.
 */
export function AESCCM_cancelOperation(handle: AESCCM_Handle): number {
  const fn = 'AESCCM_cancelOperation';
  return driver.get(fn, handle).cancel(fn);
}

/** Would begin encrypting in parts. The CC2652R always gives {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESCCM_setupEncrypt(
  handle: AESCCM_Handle,
  _key: CryptoKey,
  _totalAADLength: number,
  _totalPlaintextLength: number,
  _macLength: number,
): number {
  return driver.refuseSegmented('AESCCM_setupEncrypt', handle);
}

/** Would begin decrypting in parts. The CC2652R always gives {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESCCM_setupDecrypt(
  handle: AESCCM_Handle,
  _key: CryptoKey,
  _totalAADLength: number,
  _totalPlaintextLength: number,
  _macLength: number,
): number {
  return driver.refuseSegmented('AESCCM_setupDecrypt', handle);
}

/** Would give a message's lengths. The CC2652R always gives {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESCCM_setLengths(
  handle: AESCCM_Handle,
  _aadLength: number,
  _plaintextLength: number,
  _macLength: number,
): number {
  return driver.refuseSegmented('AESCCM_setLengths', handle);
}

/** Would give a message's nonce. The CC2652R always gives {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESCCM_setNonce(handle: AESCCM_Handle, _nonce: Uint8Array, _nonceLength: number): number {
  return driver.refuseSegmented('AESCCM_setNonce', handle);
}

/** Would make a nonce. The CC2652R always gives {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESCCM_generateNonce(
  handle: AESCCM_Handle,
  _nonce: Uint8Array,
  _nonceSize: number,
  _nonceLength: Ref<number> | null,
): number {
  return driver.refuseSegmented('AESCCM_generateNonce', handle);
}

/** Would add associated data. The CC2652R always gives {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESCCM_addAAD(handle: AESCCM_Handle, _operation: AESCCM_SegmentedAADOperation): number {
  return driver.refuseSegmented('AESCCM_addAAD', handle);
}

/** Would add to the payload. The CC2652R always gives {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESCCM_addData(handle: AESCCM_Handle, _operation: AESCCM_SegmentedDataOperation): number {
  return driver.refuseSegmented('AESCCM_addData', handle);
}

/** Would finish and write the MAC. The CC2652R always gives {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESCCM_finalizeEncrypt(handle: AESCCM_Handle, _operation: AESCCM_SegmentedFinalizeOperation): number {
  return driver.refuseSegmented('AESCCM_finalizeEncrypt', handle);
}

/** Would finish and check the MAC. The CC2652R always gives {@link AESCCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESCCM_finalizeDecrypt(handle: AESCCM_Handle, _operation: AESCCM_SegmentedFinalizeOperation): number {
  return driver.refuseSegmented('AESCCM_finalizeDecrypt', handle);
}
