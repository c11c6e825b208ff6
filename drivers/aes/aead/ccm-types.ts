import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import { initStruct, makeStruct, WAIT_FOREVER } from '../../framework';
import * as common from '../types';

/** Where a back end's own status codes begin, counting down. */
export const AESCCM_STATUS_RESERVED = common.AES_STATUS_RESERVED;
/** The call succeeded. With the callback behaviour, the operation has started. */
export const AESCCM_STATUS_SUCCESS = common.AES_STATUS_SUCCESS;
/** The call failed, and a diagnostic says why. */
export const AESCCM_STATUS_ERROR = common.AES_STATUS_ERROR;
/** Another operation is using the accelerator. Nothing was done, so try again. */
export const AESCCM_STATUS_RESOURCE_UNAVAILABLE = common.AES_STATUS_RESOURCE_UNAVAILABLE;
/** The operation was cancelled, and its output cannot be relied on. */
export const AESCCM_STATUS_CANCELED = common.AES_STATUS_CANCELED;
/** The MAC does not match. The message or the MAC was changed, or the key is another. */
export const AESCCM_STATUS_MAC_INVALID = common.AES_STATUS_MAC_INVALID;
/** The key store has no key with that id, cannot read it, or has one whose policy does not allow the operation. */
export const AESCCM_STATUS_KEYSTORE_INVALID_ID = common.AES_STATUS_KEYSTORE_INVALID_ID;
/** The stored key is no AES key, its length is not the `CryptoKey`'s, or the CC27xx's LAES engine cannot take it. */
export const AESCCM_STATUS_KEYSTORE_GENERIC_ERROR = common.AES_STATUS_KEYSTORE_GENERIC_ERROR;
/** This chip's driver lacks the feature, as the CC2652R's does every segmented call. */
export const AESCCM_STATUS_FEATURE_NOT_SUPPORTED = common.AES_STATUS_FEATURE_NOT_SUPPORTED;
/** On the CC27xx, the `byteOffset` of the output, or of an input that needs it, is not a multiple of 4. */
export const AESCCM_STATUS_UNALIGNED_IO_NOT_SUPPORTED = common.AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED;

/** A call returns at once, and the callback runs from the interrupt. Allowed in any context. */
export const AESCCM_RETURN_BEHAVIOR_CALLBACK = common.AES_RETURN_BEHAVIOR_CALLBACK;
/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const AESCCM_RETURN_BEHAVIOR_BLOCKING = common.AES_RETURN_BEHAVIOR_BLOCKING;
/** A call spins until its result is ready. Allowed in any context, even with interrupts disabled. */
export const AESCCM_RETURN_BEHAVIOR_POLLING = common.AES_RETURN_BEHAVIOR_POLLING;
/** How a call that uses the accelerator delivers its result. */
export type AESCCM_ReturnBehavior =
  | typeof AESCCM_RETURN_BEHAVIOR_CALLBACK
  | typeof AESCCM_RETURN_BEHAVIOR_BLOCKING
  | typeof AESCCM_RETURN_BEHAVIOR_POLLING;

/** From plaintext to ciphertext. */
export const AESCCM_MODE_ENCRYPT = 1;
/** From ciphertext to plaintext. */
export const AESCCM_MODE_DECRYPT = 2;
/** The direction of an operation. */
export type AESCCM_Mode = typeof AESCCM_MODE_ENCRYPT | typeof AESCCM_MODE_DECRYPT;

/** A one-step encryption. */
export const AESCCM_OPERATION_TYPE_ENCRYPT = 1;
/** A one-step decryption. */
export const AESCCM_OPERATION_TYPE_DECRYPT = 2;
/** The newer name of {@link AESCCM_OPERATION_TYPE_ENCRYPT}. */
export const AESCCM_OP_TYPE_ONESTEP_ENCRYPT = 1;
/** The newer name of {@link AESCCM_OPERATION_TYPE_DECRYPT}. */
export const AESCCM_OP_TYPE_ONESTEP_DECRYPT = 2;
/** An encrypting addAAD, on chips that have one. */
export const AESCCM_OP_TYPE_AAD_ENCRYPT = 3;
/** A decrypting addAAD, on chips that have one. */
export const AESCCM_OP_TYPE_AAD_DECRYPT = 4;
/** An encrypting addData, on chips that have one. */
export const AESCCM_OP_TYPE_DATA_ENCRYPT = 5;
/** A decrypting addData, on chips that have one. */
export const AESCCM_OP_TYPE_DATA_DECRYPT = 6;
/** An encrypting finalize, on chips that have one. */
export const AESCCM_OP_TYPE_FINALIZE_ENCRYPT = 7;
/** A decrypting finalize, on chips that have one. */
export const AESCCM_OP_TYPE_FINALIZE_DECRYPT = 8;
/** Tells a callback which call has ended. */
export type AESCCM_OperationType =
  | typeof AESCCM_OPERATION_TYPE_ENCRYPT
  | typeof AESCCM_OPERATION_TYPE_DECRYPT
  | typeof AESCCM_OP_TYPE_AAD_ENCRYPT
  | typeof AESCCM_OP_TYPE_AAD_DECRYPT
  | typeof AESCCM_OP_TYPE_DATA_ENCRYPT
  | typeof AESCCM_OP_TYPE_DATA_DECRYPT
  | typeof AESCCM_OP_TYPE_FINALIZE_ENCRYPT
  | typeof AESCCM_OP_TYPE_FINALIZE_DECRYPT;

/** One instance of the driver. */
export type AESCCM_Config = common.AESCommon_Config;
/** Makes an empty config for {@link AESCCM_construct}, with any overrides. It needs `hwAttrs`. */
export function AESCCM_Config(overrides?: Partial<AESCCM_Config>): AESCCM_Config {
  return makeStruct<AESCCM_Config>('AESCCM_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type AESCCM_Handle = AESCCM_Config;

/** A whole message, with its key. */
export interface AESCCM_OneStepOperation {
  /** A key of 16, 24 or 32 bytes, in a buffer or in the key store. The CC27xx's LAES engine takes only 16. */
  key: CryptoKey | null;
  /** The associated data, which is authenticated but not encrypted. It may be null if there is none. */
  aad: Uint8Array | null;
  /** The plaintext to encrypt, or the ciphertext to decrypt. Leave it alone until the call has finished. */
  input: Uint8Array | null;
  /** Where the result goes. It may be `input` itself, but must not begin part-way through it. */
  output: Uint8Array | null;
  /** The nonce, which is copied. Never encrypt two messages with one key and the same nonce. */
  nonce: Uint8Array | null;
  /** Where encryption writes the MAC, and decryption reads it. It must not overlap the output. */
  mac: Uint8Array | null;
  /** How many bytes of associated data. */
  aadLength: number;
  /** How many bytes of input. With 0, `input` and `output` may be null. */
  inputLength: number;
  /** From 7 to 13 bytes. The input must be shorter than `256 ** (15 - nonceLength)` bytes. */
  nonceLength: number;
  /** 4, 6, 8, 10, 12, 14 or 16 bytes; or 0 for CCM*, which then authenticates nothing. */
  macLength: number;
  /** Must stay false, as the driver cannot make a nonce. */
  nonceInternallyGenerated: boolean;
}

const NO_OPERATION: AESCCM_OneStepOperation = {
  key: null,
  aad: null,
  input: null,
  output: null,
  nonce: null,
  mac: null,
  aadLength: 0,
  inputLength: 0,
  nonceLength: 0,
  macLength: 0,
  nonceInternallyGenerated: false,
};

/** Makes an empty operation, with any overrides. */
export function AESCCM_OneStepOperation(overrides?: Partial<AESCCM_OneStepOperation>): AESCCM_OneStepOperation {
  return makeStruct('AESCCM_OneStepOperation', NO_OPERATION, overrides);
}

/** Empties an operation. */
export function AESCCM_OneStepOperation_init(operationStruct: AESCCM_OneStepOperation): void {
  initStruct('AESCCM_OneStepOperation_init', operationStruct, NO_OPERATION);
}

/** The older name of {@link AESCCM_OneStepOperation}. */
export type AESCCM_Operation = AESCCM_OneStepOperation;

/** Makes an empty one-step operation, with any overrides. */
export function AESCCM_Operation(overrides?: Partial<AESCCM_Operation>): AESCCM_Operation {
  return makeStruct('AESCCM_Operation', NO_OPERATION, overrides);
}

/** Empties a one-step operation. */
export function AESCCM_Operation_init(operationStruct: AESCCM_Operation): void {
  initStruct('AESCCM_Operation_init', operationStruct, NO_OPERATION);
}

/** One part of the associated data, for chips with segmented calls. */
export interface AESCCM_SegmentedAADOperation {
  /** The associated data, which is authenticated but not encrypted. It may be null if there is none. */
  aad: Uint8Array | null;
  /** How many bytes of associated data. */
  aadLength: number;
}

const NO_AAD: AESCCM_SegmentedAADOperation = { aad: null, aadLength: 0 };

/** Makes an empty operation, with any overrides. */
export function AESCCM_SegmentedAADOperation(
  overrides?: Partial<AESCCM_SegmentedAADOperation>,
): AESCCM_SegmentedAADOperation {
  return makeStruct('AESCCM_SegmentedAADOperation', NO_AAD, overrides);
}

/** Empties an operation. */
export function AESCCM_SegmentedAADOperation_init(operationStruct: AESCCM_SegmentedAADOperation): void {
  initStruct('AESCCM_SegmentedAADOperation_init', operationStruct, NO_AAD);
}

/** One part of the payload, for chips with segmented calls. */
export interface AESCCM_SegmentedDataOperation {
  /** The plaintext to encrypt, or the ciphertext to decrypt. Leave it alone until the call has finished. */
  input: Uint8Array | null;
  /** Where the result goes. It may be `input` itself, but must not begin part-way through it. */
  output: Uint8Array | null;
  /** How many bytes of input. With 0, `input` and `output` may be null. */
  inputLength: number;
}

const NO_DATA: AESCCM_SegmentedDataOperation = { input: null, output: null, inputLength: 0 };

/** Makes an empty operation, with any overrides. */
export function AESCCM_SegmentedDataOperation(
  overrides?: Partial<AESCCM_SegmentedDataOperation>,
): AESCCM_SegmentedDataOperation {
  return makeStruct('AESCCM_SegmentedDataOperation', NO_DATA, overrides);
}

/** Empties an operation. */
export function AESCCM_SegmentedDataOperation_init(operationStruct: AESCCM_SegmentedDataOperation): void {
  initStruct('AESCCM_SegmentedDataOperation_init', operationStruct, NO_DATA);
}

/** The last part of the payload and the MAC, for chips with segmented calls. */
export interface AESCCM_SegmentedFinalizeOperation {
  /** The plaintext to encrypt, or the ciphertext to decrypt. Leave it alone until the call has finished. */
  input: Uint8Array | null;
  /** Where the result goes. It may be `input` itself, but must not begin part-way through it. */
  output: Uint8Array | null;
  /** Where encryption writes the MAC, and decryption reads it. It must not overlap the output. */
  mac: Uint8Array | null;
  /** How many bytes of input. With 0, `input` and `output` may be null. */
  inputLength: number;
  /** 4, 6, 8, 10, 12, 14 or 16 bytes; or 0 for CCM*, which then authenticates nothing. */
  macLength: number;
}

const NO_FINALIZE: AESCCM_SegmentedFinalizeOperation = {
  input: null,
  output: null,
  mac: null,
  inputLength: 0,
  macLength: 0,
};

/** Makes an empty operation, with any overrides. */
export function AESCCM_SegmentedFinalizeOperation(
  overrides?: Partial<AESCCM_SegmentedFinalizeOperation>,
): AESCCM_SegmentedFinalizeOperation {
  return makeStruct('AESCCM_SegmentedFinalizeOperation', NO_FINALIZE, overrides);
}

/** Empties an operation. */
export function AESCCM_SegmentedFinalizeOperation_init(operationStruct: AESCCM_SegmentedFinalizeOperation): void {
  initStruct('AESCCM_SegmentedFinalizeOperation_init', operationStruct, NO_FINALIZE);
}

/**
 * What a callback is given. Every member is the caller's own struct, of the kind that the operation type names.
 * The union also reads and writes through to that struct, so a callback may declare an {@link AESCCM_Operation} instead.
 */
export interface AESCCM_OperationUnion extends AESCCM_OneStepOperation {
  /** The struct of a one-step call. */
  readonly oneStepOperation: AESCCM_OneStepOperation;
  /** The struct of an addAAD. */
  readonly segmentedAADOperation: AESCCM_SegmentedAADOperation;
  /** The struct of an addData. */
  readonly segmentedDataOperation: AESCCM_SegmentedDataOperation;
  /** The struct of a finalize. */
  readonly segmentedFinalizeOperation: AESCCM_SegmentedFinalizeOperation;
}

/**
 * Runs once for each one-step, addAAD, addData or finalize call that returned success, normally in the accelerator's
 * interrupt. The accelerator is free by then, even after a cancel, so it may start the next operation.
 */
export type AESCCM_CallbackFxn = (
  handle: AESCCM_Handle,
  returnValue: number,
  operation: AESCCM_OperationUnion,
  operationType: AESCCM_OperationType,
) => void;

/** The settings of an instance. */
export interface AESCCM_Params {
  /** Default: {@link AESCCM_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: AESCCM_ReturnBehavior;
  /** Needed for the callback behaviour, and otherwise unused. Default: null. */
  callbackFxn: AESCCM_CallbackFxn | null;
  /** How many `ClockP` ticks a blocking call waits for the accelerator to be free. Default: for ever. */
  timeout: number;
  /** Ignored. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const AESCCM_defaultParams: Readonly<AESCCM_Params> = Object.freeze({
  returnBehavior: AESCCM_RETURN_BEHAVIOR_BLOCKING,
  callbackFxn: null,
  timeout: WAIT_FOREVER,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function AESCCM_Params(overrides?: Partial<AESCCM_Params>): AESCCM_Params {
  return makeStruct('AESCCM_Params', AESCCM_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function AESCCM_Params_init(params: AESCCM_Params): void {
  initStruct('AESCCM_Params_init', params, AESCCM_defaultParams);
}
