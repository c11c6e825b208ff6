import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import { initStruct, makeStruct, WAIT_FOREVER } from '../../framework';
import * as common from '../types';

/** Where a back end's own status codes begin, counting down. */
export const AESCTR_STATUS_RESERVED = common.AES_STATUS_RESERVED;
/** The call succeeded. With the callback behaviour, the operation has started. */
export const AESCTR_STATUS_SUCCESS = common.AES_STATUS_SUCCESS;
/** The call failed, and a diagnostic says why. */
export const AESCTR_STATUS_ERROR = common.AES_STATUS_ERROR;
/** Another operation is using the accelerator. Nothing was done, so try again. */
export const AESCTR_STATUS_RESOURCE_UNAVAILABLE = common.AES_STATUS_RESOURCE_UNAVAILABLE;
/** The operation was cancelled, and its output cannot be relied on. */
export const AESCTR_STATUS_CANCELED = common.AES_STATUS_CANCELED;
/** The key store has no key with that id, cannot read it, or has one whose policy does not allow the operation. */
export const AESCTR_STATUS_KEYSTORE_INVALID_ID = common.AES_STATUS_KEYSTORE_INVALID_ID;
/** The stored key is no AES key, its length is not the `CryptoKey`'s, or the CC27xx's LAES engine cannot take it. */
export const AESCTR_STATUS_KEYSTORE_GENERIC_ERROR = common.AES_STATUS_KEYSTORE_GENERIC_ERROR;
/** This chip's driver lacks the feature, or does not take the key's encoding. */
export const AESCTR_STATUS_FEATURE_NOT_SUPPORTED = common.AES_STATUS_FEATURE_NOT_SUPPORTED;
/** A buffer for the CC27xx's LAES engine has a `byteOffset` that is no multiple of 4. Nothing was done. */
export const AESCTR_STATUS_UNALIGNED_IO_NOT_SUPPORTED = common.AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED;

/** A call returns at once, and the callback runs from the interrupt. Allowed in any context. */
export const AESCTR_RETURN_BEHAVIOR_CALLBACK = common.AES_RETURN_BEHAVIOR_CALLBACK;
/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const AESCTR_RETURN_BEHAVIOR_BLOCKING = common.AES_RETURN_BEHAVIOR_BLOCKING;
/** A call spins until its result is ready. Allowed in any context, even with interrupts disabled. */
export const AESCTR_RETURN_BEHAVIOR_POLLING = common.AES_RETURN_BEHAVIOR_POLLING;
/** How a call that uses the accelerator delivers its result. */
export type AESCTR_ReturnBehavior =
  | typeof AESCTR_RETURN_BEHAVIOR_CALLBACK
  | typeof AESCTR_RETURN_BEHAVIOR_BLOCKING
  | typeof AESCTR_RETURN_BEHAVIOR_POLLING;

/** From plaintext to ciphertext. */
export const AESCTR_MODE_ENCRYPT = 1;
/** From ciphertext to plaintext. */
export const AESCTR_MODE_DECRYPT = 2;
/** The direction of an operation. */
export type AESCTR_Mode = typeof AESCTR_MODE_ENCRYPT | typeof AESCTR_MODE_DECRYPT;

/** The bits of an operation type that hold its {@link AESCTR_Mode}. */
export const AESCTR_OP_MODE_MASK = 0x0f;
/** Set in the operation type of an addData. */
export const AESCTR_OP_FLAG_SEGMENTED = 0x10;
/** Set in the operation type of a finalize. */
export const AESCTR_OP_FLAG_FINALIZE = 0x20;
/** Both flags of an operation type. */
export const AESCTR_OP_FLAGS_MASK = 0x30;

/** A one-step encryption. */
export const AESCTR_OPERATION_TYPE_ENCRYPT = 1;
/** A one-step decryption. */
export const AESCTR_OPERATION_TYPE_DECRYPT = 2;
/** An encrypting addData. */
export const AESCTR_OPERATION_TYPE_ENCRYPT_SEGMENTED = 0x11;
/** A decrypting addData. */
export const AESCTR_OPERATION_TYPE_DECRYPT_SEGMENTED = 0x12;
/** An encrypting finalize. */
export const AESCTR_OPERATION_TYPE_ENCRYPT_FINALIZE = 0x21;
/** A decrypting finalize. */
export const AESCTR_OPERATION_TYPE_DECRYPT_FINALIZE = 0x22;
/** Tells a callback which call has ended. */
export type AESCTR_OperationType =
  | typeof AESCTR_OPERATION_TYPE_ENCRYPT
  | typeof AESCTR_OPERATION_TYPE_DECRYPT
  | typeof AESCTR_OPERATION_TYPE_ENCRYPT_SEGMENTED
  | typeof AESCTR_OPERATION_TYPE_DECRYPT_SEGMENTED
  | typeof AESCTR_OPERATION_TYPE_ENCRYPT_FINALIZE
  | typeof AESCTR_OPERATION_TYPE_DECRYPT_FINALIZE;

/** One instance of the driver. */
export type AESCTR_Config = common.AESCommon_Config;
/** Makes an empty config for {@link AESCTR_construct}, with any overrides. It needs `hwAttrs`. */
export function AESCTR_Config(overrides?: Partial<AESCTR_Config>): AESCTR_Config {
  return makeStruct<AESCTR_Config>('AESCTR_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type AESCTR_Handle = AESCTR_Config;

const NO_OPERATION: AESCTR_OneStepOperation = {
  key: null,
  input: null,
  output: null,
  initialCounter: null,
  inputLength: 0,
};
const NO_SEGMENT: AESCTR_SegmentedOperation = { input: null, output: null, inputLength: 0 };

/** A whole message, with its key. */
export interface AESCTR_OneStepOperation {
  /** A key of 16, 24 or 32 bytes, in a buffer or in the key store. The CC27xx's LAES engine takes only 16. */
  key: CryptoKey | null;
  /** The plaintext to encrypt, or the ciphertext to decrypt. Leave it alone until the call has finished. */
  input: Uint8Array | null;
  /** Where the result goes. It may be `input` itself, but must not begin part-way through it. */
  output: Uint8Array | null;
  /** The first block's counter: 16 bytes, big-endian, which are copied and left as they are. Null means 0. */
  initialCounter: Uint8Array | null;
  /** How many bytes: any number but 0. */
  inputLength: number;
}

/** Makes an empty operation, with any overrides. */
export function AESCTR_OneStepOperation(overrides?: Partial<AESCTR_OneStepOperation>): AESCTR_OneStepOperation {
  return makeStruct('AESCTR_OneStepOperation', NO_OPERATION, overrides);
}

/** Empties an operation. */
export function AESCTR_OneStepOperation_init(operation: AESCTR_OneStepOperation): void {
  initStruct('AESCTR_OneStepOperation_init', operation, NO_OPERATION);
}

/** The older name of {@link AESCTR_OneStepOperation}. */
export type AESCTR_Operation = AESCTR_OneStepOperation;

/** Makes an empty one-step operation, with any overrides. */
export function AESCTR_Operation(overrides?: Partial<AESCTR_Operation>): AESCTR_Operation {
  return makeStruct('AESCTR_Operation', NO_OPERATION, overrides);
}

/** Empties a one-step operation. */
export function AESCTR_Operation_init(operation: AESCTR_Operation): void {
  initStruct('AESCTR_Operation_init', operation, NO_OPERATION);
}

/** One part of a message. */
export interface AESCTR_SegmentedOperation {
  /** The plaintext to encrypt, or the ciphertext to decrypt. Leave it alone until the call has finished. */
  input: Uint8Array | null;
  /** Where the result goes. It may be `input` itself, but must not begin part-way through it. */
  output: Uint8Array | null;
  /** How many bytes: for addData a multiple of 16 and not 0, for finalize any number. */
  inputLength: number;
}

/** Makes an empty operation, with any overrides. */
export function AESCTR_SegmentedOperation(overrides?: Partial<AESCTR_SegmentedOperation>): AESCTR_SegmentedOperation {
  return makeStruct('AESCTR_SegmentedOperation', NO_SEGMENT, overrides);
}

/** Empties an operation. */
export function AESCTR_SegmentedOperation_init(operation: AESCTR_SegmentedOperation): void {
  initStruct('AESCTR_SegmentedOperation_init', operation, NO_SEGMENT);
}

/**
 * What a callback is given. Both members are the caller's own struct, and the operation type tells which kind it is.
 * The union also reads and writes through to that struct, so a callback may declare an {@link AESCTR_Operation} instead.
 */
export interface AESCTR_OperationUnion extends AESCTR_OneStepOperation {
  /** The struct of a one-step call. */
  readonly oneStepOperation: AESCTR_OneStepOperation;
  /** The struct of an addData or a finalize. */
  readonly segmentedOperation: AESCTR_SegmentedOperation;
}

/**
 * Runs once for each one-step, addData or finalize call that returned success, normally in the accelerator's interrupt.
 * It may start the next operation, except after a cancel, when the accelerator is held until it returns.
 */
export type AESCTR_CallbackFxn = (
  handle: AESCTR_Handle,
  returnValue: number,
  operation: AESCTR_OperationUnion,
  operationType: AESCTR_OperationType,
) => void;

/** The settings of an instance. */
export interface AESCTR_Params {
  /** Default: {@link AESCTR_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: AESCTR_ReturnBehavior;
  /** Needed for the callback behaviour, and otherwise unused. Default: null. */
  callbackFxn: AESCTR_CallbackFxn | null;
  /** How many `ClockP` ticks a blocking call waits for the accelerator to be free. Default: for ever. */
  timeout: number;
  /** Ignored. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const AESCTR_defaultParams: Readonly<AESCTR_Params> = Object.freeze({
  returnBehavior: AESCTR_RETURN_BEHAVIOR_BLOCKING,
  callbackFxn: null,
  timeout: WAIT_FOREVER,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function AESCTR_Params(overrides?: Partial<AESCTR_Params>): AESCTR_Params {
  return makeStruct('AESCTR_Params', AESCTR_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function AESCTR_Params_init(params: AESCTR_Params): void {
  initStruct('AESCTR_Params_init', params, AESCTR_defaultParams);
}
