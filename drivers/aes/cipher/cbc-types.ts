import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import { initStruct, makeStruct, WAIT_FOREVER } from '../../framework';
import * as common from '../types';

/** Where a back end's own status codes begin, counting down. */
export const AESCBC_STATUS_RESERVED = common.AES_STATUS_RESERVED;
/** The call succeeded. With the callback behaviour, the operation has started. */
export const AESCBC_STATUS_SUCCESS = common.AES_STATUS_SUCCESS;
/** The call failed, and a diagnostic says why. */
export const AESCBC_STATUS_ERROR = common.AES_STATUS_ERROR;
/** Another operation is using the accelerator. Nothing was done, so try again. */
export const AESCBC_STATUS_RESOURCE_UNAVAILABLE = common.AES_STATUS_RESOURCE_UNAVAILABLE;
/** The operation was cancelled, and its output cannot be relied on. */
export const AESCBC_STATUS_CANCELED = common.AES_STATUS_CANCELED;
/** The key store has no key with that id, cannot read it, or has one whose policy does not allow the operation. */
export const AESCBC_STATUS_KEYSTORE_INVALID_ID = common.AES_STATUS_KEYSTORE_INVALID_ID;
/** The stored key is no AES key, its length is not the `CryptoKey`'s, or the CC27xx's LAES engine cannot take it. */
export const AESCBC_STATUS_KEYSTORE_GENERIC_ERROR = common.AES_STATUS_KEYSTORE_GENERIC_ERROR;
/** This chip's driver lacks the feature, or does not take the key's encoding. */
export const AESCBC_STATUS_FEATURE_NOT_SUPPORTED = common.AES_STATUS_FEATURE_NOT_SUPPORTED;
/** A buffer for the CC27xx's LAES engine has a `byteOffset` that is no multiple of 4. Nothing was done. */
export const AESCBC_STATUS_UNALIGNED_IO_NOT_SUPPORTED = common.AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED;

/** A call returns at once, and the callback runs from the interrupt. Allowed in any context. */
export const AESCBC_RETURN_BEHAVIOR_CALLBACK = common.AES_RETURN_BEHAVIOR_CALLBACK;
/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const AESCBC_RETURN_BEHAVIOR_BLOCKING = common.AES_RETURN_BEHAVIOR_BLOCKING;
/** A call spins until its result is ready. Allowed in any context, even with interrupts disabled. */
export const AESCBC_RETURN_BEHAVIOR_POLLING = common.AES_RETURN_BEHAVIOR_POLLING;
/** How a call that uses the accelerator delivers its result. */
export type AESCBC_ReturnBehavior =
  | typeof AESCBC_RETURN_BEHAVIOR_CALLBACK
  | typeof AESCBC_RETURN_BEHAVIOR_BLOCKING
  | typeof AESCBC_RETURN_BEHAVIOR_POLLING;

/** From plaintext to ciphertext. */
export const AESCBC_MODE_ENCRYPT = 1;
/** From ciphertext to plaintext. */
export const AESCBC_MODE_DECRYPT = 2;
/** The direction of an operation. */
export type AESCBC_Mode = typeof AESCBC_MODE_ENCRYPT | typeof AESCBC_MODE_DECRYPT;

/** A one-step encryption. */
export const AESCBC_OPERATION_TYPE_ENCRYPT = 1;
/** A one-step decryption. */
export const AESCBC_OPERATION_TYPE_DECRYPT = 2;
/** An encrypting addData. */
export const AESCBC_OP_TYPE_ENCRYPT_SEGMENTED = 3;
/** A decrypting addData. */
export const AESCBC_OP_TYPE_DECRYPT_SEGMENTED = 4;
/** An encrypting finalize. */
export const AESCBC_OP_TYPE_FINALIZE_ENCRYPT_SEGMENTED = 5;
/** A decrypting finalize. */
export const AESCBC_OP_TYPE_FINALIZE_DECRYPT_SEGMENTED = 6;
/** The newer name of {@link AESCBC_OPERATION_TYPE_ENCRYPT}. */
export const AESCBC_OP_TYPE_ONESTEP_ENCRYPT = 1;
/** The newer name of {@link AESCBC_OPERATION_TYPE_DECRYPT}. */
export const AESCBC_OP_TYPE_ONESTEP_DECRYPT = 2;
/** Tells a callback which call has ended. */
export type AESCBC_OperationType =
  | typeof AESCBC_OPERATION_TYPE_ENCRYPT
  | typeof AESCBC_OPERATION_TYPE_DECRYPT
  | typeof AESCBC_OP_TYPE_ENCRYPT_SEGMENTED
  | typeof AESCBC_OP_TYPE_DECRYPT_SEGMENTED
  | typeof AESCBC_OP_TYPE_FINALIZE_ENCRYPT_SEGMENTED
  | typeof AESCBC_OP_TYPE_FINALIZE_DECRYPT_SEGMENTED;

/** One instance of the driver. */
export type AESCBC_Config = common.AESCommon_Config;
/** Makes an empty config for {@link AESCBC_construct}, with any overrides. It needs `hwAttrs`. */
export function AESCBC_Config(overrides?: Partial<AESCBC_Config>): AESCBC_Config {
  return makeStruct<AESCBC_Config>('AESCBC_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type AESCBC_Handle = AESCBC_Config;

const NO_OPERATION: AESCBC_OneStepOperation = {
  key: null,
  input: null,
  output: null,
  iv: null,
  inputLength: 0,
  ivInternallyGenerated: false,
};
const NO_SEGMENT: AESCBC_SegmentedOperation = { input: null, output: null, inputLength: 0 };

/** A whole message, with its key. */
export interface AESCBC_OneStepOperation {
  /** A key of 16, 24 or 32 bytes, in a buffer or in the key store. The CC27xx's LAES engine takes only 16. */
  key: CryptoKey | null;
  /** The plaintext to encrypt, or the ciphertext to decrypt. Leave it alone until the call has finished. */
  input: Uint8Array | null;
  /** Where the result goes. It may be `input` itself, but must not begin part-way through it. */
  output: Uint8Array | null;
  /** The 16 bytes of the initialisation vector. They are copied, and left as they are. */
  iv: Uint8Array | null;
  /** How many bytes: a multiple of 16, and not 0. */
  inputLength: number;
  /** Must stay false, as the driver cannot make an IV. */
  ivInternallyGenerated: boolean;
}

/** Makes an empty operation, with any overrides. */
export function AESCBC_OneStepOperation(overrides?: Partial<AESCBC_OneStepOperation>): AESCBC_OneStepOperation {
  return makeStruct('AESCBC_OneStepOperation', NO_OPERATION, overrides);
}

/** Empties an operation. */
export function AESCBC_OneStepOperation_init(operationStruct: AESCBC_OneStepOperation): void {
  initStruct('AESCBC_OneStepOperation_init', operationStruct, NO_OPERATION);
}

/** The older name of {@link AESCBC_OneStepOperation}. */
export type AESCBC_Operation = AESCBC_OneStepOperation;

/** Makes an empty one-step operation, with any overrides. */
export function AESCBC_Operation(overrides?: Partial<AESCBC_Operation>): AESCBC_Operation {
  return makeStruct('AESCBC_Operation', NO_OPERATION, overrides);
}

/** Empties a one-step operation. */
export function AESCBC_Operation_init(operationStruct: AESCBC_Operation): void {
  initStruct('AESCBC_Operation_init', operationStruct, NO_OPERATION);
}

/** One part of a message. */
export interface AESCBC_SegmentedOperation {
  /** The plaintext to encrypt, or the ciphertext to decrypt. Leave it alone until the call has finished. */
  input: Uint8Array | null;
  /** Where the result goes. It may be `input` itself, but must not begin part-way through it. */
  output: Uint8Array | null;
  /** How many bytes: a multiple of 16, which only a finalize may leave at 0. */
  inputLength: number;
}

/** Makes an empty operation, with any overrides. */
export function AESCBC_SegmentedOperation(overrides?: Partial<AESCBC_SegmentedOperation>): AESCBC_SegmentedOperation {
  return makeStruct('AESCBC_SegmentedOperation', NO_SEGMENT, overrides);
}

/** Empties an operation. */
export function AESCBC_SegmentedOperation_init(operationStruct: AESCBC_SegmentedOperation): void {
  initStruct('AESCBC_SegmentedOperation_init', operationStruct, NO_SEGMENT);
}

/**
 * What a callback is given. Both members are the caller's own struct, and the operation type tells which kind it is.
 * The union also reads and writes through to that struct, so a callback may declare an {@link AESCBC_Operation} instead.
 */
export interface AESCBC_OperationUnion extends AESCBC_OneStepOperation {
  /** The struct of a one-step call. */
  readonly oneStepOperation: AESCBC_OneStepOperation;
  /** The struct of an addData or a finalize. */
  readonly segmentedOperation: AESCBC_SegmentedOperation;
}

/**
 * Runs once for each one-step, addData or finalize call that returned success, normally in the accelerator's interrupt.
 * It may start the next operation, except after a cancel, when the accelerator is held until it returns.
 */
export type AESCBC_CallbackFxn = (
  handle: AESCBC_Handle,
  returnValue: number,
  operation: AESCBC_OperationUnion,
  operationType: AESCBC_OperationType,
) => void;

/** The settings of an instance. */
export interface AESCBC_Params {
  /** Default: {@link AESCBC_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: AESCBC_ReturnBehavior;
  /** Needed for the callback behaviour, and otherwise unused. Default: null. */
  callbackFxn: AESCBC_CallbackFxn | null;
  /** How many `ClockP` ticks a blocking call waits for the accelerator to be free. Default: for ever. */
  timeout: number;
  /** Ignored. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const AESCBC_defaultParams: Readonly<AESCBC_Params> = Object.freeze({
  returnBehavior: AESCBC_RETURN_BEHAVIOR_BLOCKING,
  callbackFxn: null,
  timeout: WAIT_FOREVER,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function AESCBC_Params(overrides?: Partial<AESCBC_Params>): AESCBC_Params {
  return makeStruct('AESCBC_Params', AESCBC_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function AESCBC_Params_init(params: AESCBC_Params): void {
  initStruct('AESCBC_Params_init', params, AESCBC_defaultParams);
}
