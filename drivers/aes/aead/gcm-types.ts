import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import { initStruct, makeStruct, WAIT_FOREVER } from '../../framework';
import * as common from '../types';

/** The only length of IV that the driver takes. */
export const AESGCM_IV_LENGTH_BYTES = 12;

/** Where a back end's own status codes begin, counting down. */
export const AESGCM_STATUS_RESERVED = common.AES_STATUS_RESERVED;
/** The call succeeded. With the callback behaviour, the operation has started. */
export const AESGCM_STATUS_SUCCESS = common.AES_STATUS_SUCCESS;
/** The call failed, and a diagnostic says why. */
export const AESGCM_STATUS_ERROR = common.AES_STATUS_ERROR;
/** Another operation is using the accelerator. Nothing was done, so try again. */
export const AESGCM_STATUS_RESOURCE_UNAVAILABLE = common.AES_STATUS_RESOURCE_UNAVAILABLE;
/** The operation was cancelled, and its output cannot be relied on. */
export const AESGCM_STATUS_CANCELED = common.AES_STATUS_CANCELED;
/** The MAC does not match. The message or the MAC was changed, or the key is another. */
export const AESGCM_STATUS_MAC_INVALID = common.AES_STATUS_MAC_INVALID;
/** The key store has no key with that id, cannot read it, or has one whose policy does not allow the operation. */
export const AESGCM_STATUS_KEYSTORE_INVALID_ID = common.AES_STATUS_KEYSTORE_INVALID_ID;
/** The stored key is no AES key, its length is not the `CryptoKey`'s, or the CC27xx's LAES engine cannot take it. */
export const AESGCM_STATUS_KEYSTORE_GENERIC_ERROR = common.AES_STATUS_KEYSTORE_GENERIC_ERROR;
/** This chip's driver lacks the feature, as the CC2652R's does every segmented call. */
export const AESGCM_STATUS_FEATURE_NOT_SUPPORTED = common.AES_STATUS_FEATURE_NOT_SUPPORTED;
/** On the CC27xx, the `byteOffset` of the output, or of an input for the LAES engine, is not a multiple of 4. */
export const AESGCM_STATUS_UNALIGNED_IO_NOT_SUPPORTED = common.AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED;

/** A call returns at once, and the callback runs from the interrupt. Allowed in any context. */
export const AESGCM_RETURN_BEHAVIOR_CALLBACK = common.AES_RETURN_BEHAVIOR_CALLBACK;
/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const AESGCM_RETURN_BEHAVIOR_BLOCKING = common.AES_RETURN_BEHAVIOR_BLOCKING;
/** A call spins until its result is ready. Allowed in any context, even with interrupts disabled. */
export const AESGCM_RETURN_BEHAVIOR_POLLING = common.AES_RETURN_BEHAVIOR_POLLING;
/** How a call that uses the accelerator delivers its result. */
export type AESGCM_ReturnBehavior =
  | typeof AESGCM_RETURN_BEHAVIOR_CALLBACK
  | typeof AESGCM_RETURN_BEHAVIOR_BLOCKING
  | typeof AESGCM_RETURN_BEHAVIOR_POLLING;

/** From plaintext to ciphertext. */
export const AESGCM_MODE_ENCRYPT = 1;
/** From ciphertext to plaintext. */
export const AESGCM_MODE_DECRYPT = 2;
/** The direction of an operation. */
export type AESGCM_Mode = typeof AESGCM_MODE_ENCRYPT | typeof AESGCM_MODE_DECRYPT;

/** A one-step encryption. */
export const AESGCM_OPERATION_TYPE_ENCRYPT = 1;
/** A one-step decryption. */
export const AESGCM_OPERATION_TYPE_DECRYPT = 2;
/** The newer name of {@link AESGCM_OPERATION_TYPE_ENCRYPT}. */
export const AESGCM_OP_TYPE_ONESTEP_ENCRYPT = 1;
/** The newer name of {@link AESGCM_OPERATION_TYPE_DECRYPT}. */
export const AESGCM_OP_TYPE_ONESTEP_DECRYPT = 2;
/** An encrypting addAAD, on chips that have one. */
export const AESGCM_OP_TYPE_AAD_ENCRYPT = 3;
/** A decrypting addAAD, on chips that have one. */
export const AESGCM_OP_TYPE_AAD_DECRYPT = 4;
/** An encrypting addData, on chips that have one. */
export const AESGCM_OP_TYPE_DATA_ENCRYPT = 5;
/** A decrypting addData, on chips that have one. */
export const AESGCM_OP_TYPE_DATA_DECRYPT = 6;
/** An encrypting finalize, on chips that have one. */
export const AESGCM_OP_TYPE_FINALIZE_ENCRYPT = 7;
/** A decrypting finalize, on chips that have one. */
export const AESGCM_OP_TYPE_FINALIZE_DECRYPT = 8;
/** Tells a callback which call has ended. */
export type AESGCM_OperationType =
  | typeof AESGCM_OPERATION_TYPE_ENCRYPT
  | typeof AESGCM_OPERATION_TYPE_DECRYPT
  | typeof AESGCM_OP_TYPE_AAD_ENCRYPT
  | typeof AESGCM_OP_TYPE_AAD_DECRYPT
  | typeof AESGCM_OP_TYPE_DATA_ENCRYPT
  | typeof AESGCM_OP_TYPE_DATA_DECRYPT
  | typeof AESGCM_OP_TYPE_FINALIZE_ENCRYPT
  | typeof AESGCM_OP_TYPE_FINALIZE_DECRYPT;

/** One instance of the driver. */
export type AESGCM_Config = common.AESCommon_Config;
/** Makes an empty config for {@link AESGCM_construct}, with any overrides. It needs `hwAttrs`. */
export function AESGCM_Config(overrides?: Partial<AESGCM_Config>): AESGCM_Config {
  return makeStruct<AESGCM_Config>('AESGCM_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type AESGCM_Handle = AESGCM_Config;

/** A whole message, with its key. */
export interface AESGCM_OneStepOperation {
  /** A key of 16, 24 or 32 bytes, in a buffer or in the key store. The CC27xx's LAES engine takes only 16. */
  key: CryptoKey | null;
  /** The associated data, which is authenticated but not encrypted. It may be null if there is none. */
  aad: Uint8Array | null;
  /** The plaintext to encrypt, or the ciphertext to decrypt. Leave it alone until the call has finished. */
  input: Uint8Array | null;
  /** Where the result goes. It may be `input` itself, but must not begin part-way through it. */
  output: Uint8Array | null;
  /** The initialisation vector, which is copied. Never encrypt two messages with one key and the same IV. */
  iv: Uint8Array | null;
  /** Where encryption writes the MAC, and decryption reads it. It must not overlap the output. */
  mac: Uint8Array | null;
  /** How many bytes of associated data. */
  aadLength: number;
  /** How many bytes of input. With 0, `input` and `output` may be null. */
  inputLength: number;
  /** Must be {@link AESGCM_IV_LENGTH_BYTES}. */
  ivLength: number;
  /** 4, 8, or from 12 to 16 bytes. */
  macLength: number;
  /** Must stay false, as the driver cannot make an IV. */
  ivInternallyGenerated: boolean;
}

const NO_OPERATION: AESGCM_OneStepOperation = {
  key: null,
  aad: null,
  input: null,
  output: null,
  iv: null,
  mac: null,
  aadLength: 0,
  inputLength: 0,
  ivLength: 0,
  macLength: 0,
  ivInternallyGenerated: false,
};

/** Makes an empty operation, with any overrides. */
export function AESGCM_OneStepOperation(overrides?: Partial<AESGCM_OneStepOperation>): AESGCM_OneStepOperation {
  return makeStruct('AESGCM_OneStepOperation', NO_OPERATION, overrides);
}

/** Empties an operation. */
export function AESGCM_OneStepOperation_init(operationStruct: AESGCM_OneStepOperation): void {
  initStruct('AESGCM_OneStepOperation_init', operationStruct, NO_OPERATION);
}

/** The older name of {@link AESGCM_OneStepOperation}. */
export type AESGCM_Operation = AESGCM_OneStepOperation;

/** Makes an empty one-step operation, with any overrides. */
export function AESGCM_Operation(overrides?: Partial<AESGCM_Operation>): AESGCM_Operation {
  return makeStruct('AESGCM_Operation', NO_OPERATION, overrides);
}

/** Empties a one-step operation. */
export function AESGCM_Operation_init(operationStruct: AESGCM_Operation): void {
  initStruct('AESGCM_Operation_init', operationStruct, NO_OPERATION);
}

/** One part of the associated data, for chips with segmented calls. */
export interface AESGCM_SegmentedAADOperation {
  /** The associated data, which is authenticated but not encrypted. It may be null if there is none. */
  aad: Uint8Array | null;
  /** How many bytes of associated data. */
  aadLength: number;
}

const NO_AAD: AESGCM_SegmentedAADOperation = { aad: null, aadLength: 0 };

/** Makes an empty operation, with any overrides. */
export function AESGCM_SegmentedAADOperation(
  overrides?: Partial<AESGCM_SegmentedAADOperation>,
): AESGCM_SegmentedAADOperation {
  return makeStruct('AESGCM_SegmentedAADOperation', NO_AAD, overrides);
}

/** Empties an operation. */
export function AESGCM_SegmentedAADOperation_init(operationStruct: AESGCM_SegmentedAADOperation): void {
  initStruct('AESGCM_SegmentedAADOperation_init', operationStruct, NO_AAD);
}

/** One part of the payload, for chips with segmented calls. */
export interface AESGCM_SegmentedDataOperation {
  /** The plaintext to encrypt, or the ciphertext to decrypt. Leave it alone until the call has finished. */
  input: Uint8Array | null;
  /** Where the result goes. It may be `input` itself, but must not begin part-way through it. */
  output: Uint8Array | null;
  /** How many bytes of input. With 0, `input` and `output` may be null. */
  inputLength: number;
}

const NO_DATA: AESGCM_SegmentedDataOperation = { input: null, output: null, inputLength: 0 };

/** Makes an empty operation, with any overrides. */
export function AESGCM_SegmentedDataOperation(
  overrides?: Partial<AESGCM_SegmentedDataOperation>,
): AESGCM_SegmentedDataOperation {
  return makeStruct('AESGCM_SegmentedDataOperation', NO_DATA, overrides);
}

/** Empties an operation. */
export function AESGCM_SegmentedDataOperation_init(operationStruct: AESGCM_SegmentedDataOperation): void {
  initStruct('AESGCM_SegmentedDataOperation_init', operationStruct, NO_DATA);
}

/** The last part of the payload and the MAC, for chips with segmented calls. */
export interface AESGCM_SegmentedFinalizeOperation {
  /** The plaintext to encrypt, or the ciphertext to decrypt. Leave it alone until the call has finished. */
  input: Uint8Array | null;
  /** Where the result goes. It may be `input` itself, but must not begin part-way through it. */
  output: Uint8Array | null;
  /** Where encryption writes the MAC, and decryption reads it. It must not overlap the output. */
  mac: Uint8Array | null;
  /** How many bytes of input. With 0, `input` and `output` may be null. */
  inputLength: number;
  /** 4, 8, or from 12 to 16 bytes. */
  macLength: number;
}

const NO_FINALIZE: AESGCM_SegmentedFinalizeOperation = {
  input: null,
  output: null,
  mac: null,
  inputLength: 0,
  macLength: 0,
};

/** Makes an empty operation, with any overrides. */
export function AESGCM_SegmentedFinalizeOperation(
  overrides?: Partial<AESGCM_SegmentedFinalizeOperation>,
): AESGCM_SegmentedFinalizeOperation {
  return makeStruct('AESGCM_SegmentedFinalizeOperation', NO_FINALIZE, overrides);
}

/** Empties an operation. */
export function AESGCM_SegmentedFinalizeOperation_init(operationStruct: AESGCM_SegmentedFinalizeOperation): void {
  initStruct('AESGCM_SegmentedFinalizeOperation_init', operationStruct, NO_FINALIZE);
}

/**
 * What a callback is given. Every member is the caller's own struct, of the kind that the operation type names.
 * The union also reads and writes through to that struct, so a callback may declare an {@link AESGCM_Operation} instead.
 */
export interface AESGCM_OperationUnion extends AESGCM_OneStepOperation {
  /** The struct of a one-step call. */
  readonly oneStepOperation: AESGCM_OneStepOperation;
  /** The struct of an addAAD. */
  readonly segmentedAADOperation: AESGCM_SegmentedAADOperation;
  /** The struct of an addData. */
  readonly segmentedDataOperation: AESGCM_SegmentedDataOperation;
  /** The struct of a finalize. */
  readonly segmentedFinalizeOperation: AESGCM_SegmentedFinalizeOperation;
}

/**
 * Runs once for each one-step, addAAD, addData or finalize call that returned success, normally in the accelerator's
 * interrupt. The accelerator is free by then, even after a cancel, so it may start the next operation.
 */
export type AESGCM_CallbackFxn = (
  handle: AESGCM_Handle,
  returnValue: number,
  operation: AESGCM_OperationUnion,
  operationType: AESGCM_OperationType,
) => void;

/** The settings of an instance. */
export interface AESGCM_Params {
  /** Default: {@link AESGCM_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: AESGCM_ReturnBehavior;
  /** Needed for the callback behaviour, and otherwise unused. Default: null. */
  callbackFxn: AESGCM_CallbackFxn | null;
  /** How many `ClockP` ticks a blocking call waits for the accelerator to be free. Default: for ever. */
  timeout: number;
  /** Ignored. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const AESGCM_defaultParams: Readonly<AESGCM_Params> = Object.freeze({
  returnBehavior: AESGCM_RETURN_BEHAVIOR_BLOCKING,
  callbackFxn: null,
  timeout: WAIT_FOREVER,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function AESGCM_Params(overrides?: Partial<AESGCM_Params>): AESGCM_Params {
  return makeStruct('AESGCM_Params', AESGCM_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function AESGCM_Params_init(params: AESGCM_Params): void {
  initStruct('AESGCM_Params_init', params, AESGCM_defaultParams);
}
