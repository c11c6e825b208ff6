import { checkLength } from '../hal/core/arguments';
import type { Ref } from '../hal/core/ref';
import { checkNotGenerated } from './aes/aead';
import { AeadDriver } from './aes/aead-driver';
import { exactBytes } from './aes/checks';
import * as gcm from './aes/gcm-types';
import type {
  AESGCM_Config,
  AESGCM_Handle,
  AESGCM_OneStepOperation,
  AESGCM_Params,
  AESGCM_SegmentedAADOperation,
  AESGCM_SegmentedDataOperation,
  AESGCM_SegmentedFinalizeOperation,
} from './aes/gcm-types';
import { callFailed } from './common/report';
import type { CryptoKey } from './cryptoutils/cryptokey/CryptoKey';

export * from './aes/gcm-types';

function readIV(fn: string, operation: AESGCM_OneStepOperation): Uint8Array | number {
  checkNotGenerated(fn, 'operation.ivInternallyGenerated', operation.ivInternallyGenerated);
  const length = checkLength(fn, 'operation.ivLength', operation.ivLength);
  if (length !== gcm.AESGCM_IV_LENGTH_BYTES) {
    return callFailed(fn, gcm.AESGCM_STATUS_ERROR, `operation.ivLength is ${length}, and must be 12`);
  }
  return exactBytes(fn, 'operation.iv', operation.iv, length);
}

const driver = new AeadDriver<AESGCM_Params, AESGCM_OneStepOperation>(
  {
    mode: 'GCM',
    macLengths: [4, 8, 12, 13, 14, 15, 16],
    types: { encrypt: gcm.AESGCM_OPERATION_TYPE_ENCRYPT, decrypt: gcm.AESGCM_OPERATION_TYPE_DECRYPT },
    nonceOf: readIV,
  },
  gcm.AESGCM_defaultParams,
  Object.keys(gcm.AESGCM_OneStepOperation()),
);

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function AESGCM_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table, and keeps the accelerator's clock on until it is closed.
 * @param index - Such as {@link CONFIG_AESGCM_0}.
 * @param params - Null for the defaults.
 * @returns The handle; null before {@link AESGCM_init}, or if the instance is open or does not exist.
 */
export function AESGCM_open(index: number, params: AESGCM_Params | null): AESGCM_Handle | null {
  return driver.open(index, params);
}

/** As {@link AESGCM_open}, for an instance that is in no table. The handle is `config` itself. */
export function AESGCM_construct(config: AESGCM_Config, params: AESGCM_Params | null): AESGCM_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance. An operation that is still running is cancelled, with a diagnostic. */
export function AESGCM_close(handle: AESGCM_Handle): void {
  driver.close(handle);
}

/**
 * Encrypts a whole message and writes its MAC, following the handle's return behaviour. Whatever that is, the
 * associated data has been read when the call returns.
 * @returns {@link AESGCM_STATUS_SUCCESS}; {@link AESGCM_STATUS_ERROR} unless the IV has 12 bytes;
 * {@link AESGCM_STATUS_RESOURCE_UNAVAILABLE}, also while the handle's own operation runs;
 * {@link AESGCM_STATUS_CANCELED};
 * {@link AESGCM_STATUS_KEYSTORE_INVALID_ID}; {@link AESGCM_STATUS_KEYSTORE_GENERIC_ERROR}.
 * @throws `INVALID_ARGUMENT` for a key that is blank or not set up, or a length that GCM does not have.
 */
export function AESGCM_oneStepEncrypt(handle: AESGCM_Handle, operationStruct: AESGCM_OneStepOperation): number {
  const fn = 'AESGCM_oneStepEncrypt';
  return driver.enter(fn, handle).oneStep(fn, 'encrypt', operationStruct);
}

/**
 * Decrypts a whole message and checks its MAC. Otherwise it is as {@link AESGCM_oneStepEncrypt}.
 * @returns Also {@link AESGCM_STATUS_MAC_INVALID}. The output has been written even then, and must not be trusted.
 */
export function AESGCM_oneStepDecrypt(handle: AESGCM_Handle, operationStruct: AESGCM_OneStepOperation): number {
  const fn = 'AESGCM_oneStepDecrypt';
  return driver.enter(fn, handle).oneStep(fn, 'decrypt', operationStruct);
}

/**
 * Stops the handle's operation. Its caller is woken with {@link AESGCM_STATUS_CANCELED}, or its callback is given that
 * before this returns.
 * @returns {@link AESGCM_STATUS_SUCCESS}; {@link AESGCM_STATUS_ERROR} with nothing to cancel.
 */
export function AESGCM_cancelOperation(handle: AESGCM_Handle): number {
  const fn = 'AESGCM_cancelOperation';
  return driver.get(fn, handle).cancel(fn);
}

/** Would begin encrypting in parts. The CC2652R always gives {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESGCM_setupEncrypt(
  handle: AESGCM_Handle,
  _key: CryptoKey,
  _totalAADLength: number,
  _totalPlaintextLength: number,
): number {
  return driver.refuseSegmented('AESGCM_setupEncrypt', handle);
}

/** Would begin decrypting in parts. The CC2652R always gives {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESGCM_setupDecrypt(
  handle: AESGCM_Handle,
  _key: CryptoKey,
  _totalAADLength: number,
  _totalPlaintextLength: number,
): number {
  return driver.refuseSegmented('AESGCM_setupDecrypt', handle);
}

/** Would give a message's lengths. The CC2652R always gives {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESGCM_setLengths(handle: AESGCM_Handle, _aadLength: number, _plaintextLength: number): number {
  return driver.refuseSegmented('AESGCM_setLengths', handle);
}

/** Would give a message's IV. The CC2652R always gives {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESGCM_setIV(handle: AESGCM_Handle, _iv: Uint8Array, _ivLength: number): number {
  return driver.refuseSegmented('AESGCM_setIV', handle);
}

/** Would make an IV. The CC2652R always gives {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESGCM_generateIV(
  handle: AESGCM_Handle,
  _iv: Uint8Array,
  _ivSize: number,
  _ivLength: Ref<number> | null,
): number {
  return driver.refuseSegmented('AESGCM_generateIV', handle);
}

/** Would add associated data. The CC2652R always gives {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESGCM_addAAD(handle: AESGCM_Handle, _operation: AESGCM_SegmentedAADOperation): number {
  return driver.refuseSegmented('AESGCM_addAAD', handle);
}

/** Would add to the payload. The CC2652R always gives {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESGCM_addData(handle: AESGCM_Handle, _operation: AESGCM_SegmentedDataOperation): number {
  return driver.refuseSegmented('AESGCM_addData', handle);
}

/** Would finish and write the MAC. The CC2652R always gives {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESGCM_finalizeEncrypt(handle: AESGCM_Handle, _operation: AESGCM_SegmentedFinalizeOperation): number {
  return driver.refuseSegmented('AESGCM_finalizeEncrypt', handle);
}

/** Would finish and check the MAC. The CC2652R always gives {@link AESGCM_STATUS_FEATURE_NOT_SUPPORTED}. */
export function AESGCM_finalizeDecrypt(handle: AESGCM_Handle, _operation: AESGCM_SegmentedFinalizeOperation): number {
  return driver.refuseSegmented('AESGCM_finalizeDecrypt', handle);
}
