import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import { initStruct, makeStruct, WAIT_FOREVER } from '../../framework';
import * as common from '../types';

/** Where a back end's own status codes begin, counting down. */
export const AESECB_STATUS_RESERVED = common.AES_STATUS_RESERVED;
/** The call succeeded. With the callback behaviour, the operation has started. */
export const AESECB_STATUS_SUCCESS = common.AES_STATUS_SUCCESS;
/** The call failed, and a diagnostic says why. */
export const AESECB_STATUS_ERROR = common.AES_STATUS_ERROR;
/** Another operation is using the accelerator. Nothing was done, so try again. */
export const AESECB_STATUS_RESOURCE_UNAVAILABLE = common.AES_STATUS_RESOURCE_UNAVAILABLE;
/** The operation was cancelled, and its output cannot be relied on. */
export const AESECB_STATUS_CANCELED = common.AES_STATUS_CANCELED;
/** The key store has no key with that id, cannot read it, or has one whose policy does not allow the operation. */
export const AESECB_STATUS_KEYSTORE_INVALID_ID = common.AES_STATUS_KEYSTORE_INVALID_ID;
/** The stored key is no AES key, its length is not the `CryptoKey`'s, or the CC27xx's LAES engine cannot take it. */
export const AESECB_STATUS_KEYSTORE_GENERIC_ERROR = common.AES_STATUS_KEYSTORE_GENERIC_ERROR;
/** This chip's driver lacks the feature, or does not take the key's encoding. */
export const AESECB_STATUS_FEATURE_NOT_SUPPORTED = common.AES_STATUS_FEATURE_NOT_SUPPORTED;
/** A buffer for the CC27xx's LAES engine has a `byteOffset` that is no multiple of 4. Nothing was done. */
export const AESECB_STATUS_UNALIGNED_IO_NOT_SUPPORTED = common.AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED;

/** A call returns at once, and the callback runs from the interrupt. Allowed in any context. */
export const AESECB_RETURN_BEHAVIOR_CALLBACK = common.AES_RETURN_BEHAVIOR_CALLBACK;
/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const AESECB_RETURN_BEHAVIOR_BLOCKING = common.AES_RETURN_BEHAVIOR_BLOCKING;
/** A call spins until its result is ready. Allowed in any context, even with interrupts disabled. */
export const AESECB_RETURN_BEHAVIOR_POLLING = common.AES_RETURN_BEHAVIOR_POLLING;
/** How a call that uses the accelerator delivers its result. */
export type AESECB_ReturnBehavior =
  | typeof AESECB_RETURN_BEHAVIOR_CALLBACK
  | typeof AESECB_RETURN_BEHAVIOR_BLOCKING
  | typeof AESECB_RETURN_BEHAVIOR_POLLING;

/** From plaintext to ciphertext. */
export const AESECB_MODE_ENCRYPT = 1;
/** From ciphertext to plaintext. */
export const AESECB_MODE_DECRYPT = 2;
/** The direction of an operation. */
export type AESECB_Mode = typeof AESECB_MODE_ENCRYPT | typeof AESECB_MODE_DECRYPT;

/** A one-step encryption. */
export const AESECB_OPERATION_TYPE_ENCRYPT = 1;
/** A one-step decryption. */
export const AESECB_OPERATION_TYPE_DECRYPT = 2;
/** An encrypting addData. */
export const AESECB_OPERATION_TYPE_ENCRYPT_SEGMENTED = 3;
/** A decrypting addData. */
export const AESECB_OPERATION_TYPE_DECRYPT_SEGMENTED = 4;
/** An encrypting finalize. */
export const AESECB_OPERATION_TYPE_FINALIZE_ENCRYPT_SEGMENTED = 5;
/** A decrypting finalize. */
export const AESECB_OPERATION_TYPE_FINALIZE_DECRYPT_SEGMENTED = 6;
/** Tells a callback which call has ended. */
export type AESECB_OperationType =
  | typeof AESECB_OPERATION_TYPE_ENCRYPT
  | typeof AESECB_OPERATION_TYPE_DECRYPT
  | typeof AESECB_OPERATION_TYPE_ENCRYPT_SEGMENTED
  | typeof AESECB_OPERATION_TYPE_DECRYPT_SEGMENTED
  | typeof AESECB_OPERATION_TYPE_FINALIZE_ENCRYPT_SEGMENTED
  | typeof AESECB_OPERATION_TYPE_FINALIZE_DECRYPT_SEGMENTED;

/** One instance of the driver. */
export type AESECB_Config = common.AESCommon_Config;
/** Makes an empty config for {@link AESECB_construct}, with any overrides. It needs `hwAttrs`. */
export function AESECB_Config(overrides?: Partial<AESECB_Config>): AESECB_Config {
  return makeStruct<AESECB_Config>('AESECB_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type AESECB_Handle = AESECB_Config;

const NO_OPERATION: AESECB_Operation = { key: null, input: null, output: null, inputLength: 0 };

/** The data of one call. */
export interface AESECB_Operation {
  /**
   * A key of 16, 24 or 32 bytes, in a buffer or in the key store. The CC27xx's LAES engine takes only 16. Segmented
   * calls ignore it.
   */
  key: CryptoKey | null;
  /** The plaintext to encrypt, or the ciphertext to decrypt. Leave it alone until the call has finished. */
  input: Uint8Array | null;
  /** Where the result goes. It may be `input` itself, but must not begin part-way through it. */
  output: Uint8Array | null;
  /** How many bytes: a multiple of 16, which only a finalize may leave at 0. */
  inputLength: number;
}

/** Makes an empty operation, with any overrides. */
export function AESECB_Operation(overrides?: Partial<AESECB_Operation>): AESECB_Operation {
  return makeStruct('AESECB_Operation', NO_OPERATION, overrides);
}

/** Empties an operation. */
export function AESECB_Operation_init(operationStruct: AESECB_Operation): void {
  initStruct('AESECB_Operation_init', operationStruct, NO_OPERATION);
}

/**
 * Runs once for each one-step, addData or finalize call that returned success, normally in the accelerator's interrupt.
 * It may start the next operation, except after a cancel, when the accelerator is held until it returns.
 */
export type AESECB_CallbackFxn = (
  handle: AESECB_Handle,
  returnValue: number,
  operation: AESECB_Operation,
  operationType: AESECB_OperationType,
) => void;

/** The settings of an instance. */
export interface AESECB_Params {
  /** Default: {@link AESECB_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: AESECB_ReturnBehavior;
  /** Needed for the callback behaviour, and otherwise unused. Default: null. */
  callbackFxn: AESECB_CallbackFxn | null;
  /** How many `ClockP` ticks a blocking call waits for the accelerator to be free. Default: for ever. */
  timeout: number;
  /** Ignored. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const AESECB_defaultParams: Readonly<AESECB_Params> = Object.freeze({
  returnBehavior: AESECB_RETURN_BEHAVIOR_BLOCKING,
  callbackFxn: null,
  timeout: WAIT_FOREVER,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function AESECB_Params(overrides?: Partial<AESECB_Params>): AESECB_Params {
  return makeStruct('AESECB_Params', AESECB_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function AESECB_Params_init(params: AESECB_Params): void {
  initStruct('AESECB_Params_init', params, AESECB_defaultParams);
}
