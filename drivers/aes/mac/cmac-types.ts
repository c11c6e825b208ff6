import { initStruct, makeStruct, WAIT_FOREVER } from '../../framework';
import * as common from '../types';

/** Where a back end's own status codes begin, counting down. */
export const AESCMAC_STATUS_RESERVED = common.AES_STATUS_RESERVED;
/** The call succeeded. With the callback behaviour, the operation has started. */
export const AESCMAC_STATUS_SUCCESS = common.AES_STATUS_SUCCESS;
/** The call failed, and a diagnostic says why. */
export const AESCMAC_STATUS_ERROR = common.AES_STATUS_ERROR;
/** Another operation is using the accelerator. Nothing was done, so try again. */
export const AESCMAC_STATUS_RESOURCE_UNAVAILABLE = common.AES_STATUS_RESOURCE_UNAVAILABLE;
/** The operation was cancelled, and its output cannot be relied on. */
export const AESCMAC_STATUS_CANCELED = common.AES_STATUS_CANCELED;
/** The MAC does not match. The message or the MAC was changed, or the key is another. */
export const AESCMAC_STATUS_MAC_INVALID = common.AES_STATUS_MAC_INVALID;
/** Never returned: both chips have every call. */
export const AESCMAC_STATUS_FEATURE_NOT_SUPPORTED = common.AES_STATUS_FEATURE_NOT_SUPPORTED;
/** The key store has no key with that id, cannot read it, or has one whose policy does not allow the operation. */
export const AESCMAC_STATUS_KEYSTORE_INVALID_ID = common.AES_STATUS_KEYSTORE_INVALID_ID;
/** The stored key is no AES key, its length is not the `CryptoKey`'s, or the CC27xx's LAES engine cannot take it. */
export const AESCMAC_STATUS_KEYSTORE_GENERIC_ERROR = common.AES_STATUS_KEYSTORE_GENERIC_ERROR;
/** A buffer for the CC27xx's LAES engine has a `byteOffset` that is no multiple of 4. Nothing was done. */
export const AESCMAC_STATUS_UNALIGNED_IO_NOT_SUPPORTED = common.AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED;

/** A call returns at once, and the callback runs from the interrupt. Allowed in any context. */
export const AESCMAC_RETURN_BEHAVIOR_CALLBACK = common.AES_RETURN_BEHAVIOR_CALLBACK;
/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const AESCMAC_RETURN_BEHAVIOR_BLOCKING = common.AES_RETURN_BEHAVIOR_BLOCKING;
/** A call spins until its result is ready. Allowed in any context, even with interrupts disabled. */
export const AESCMAC_RETURN_BEHAVIOR_POLLING = common.AES_RETURN_BEHAVIOR_POLLING;
/** How a call that uses the accelerator delivers its result. */
export type AESCMAC_ReturnBehavior =
  | typeof AESCMAC_RETURN_BEHAVIOR_CALLBACK
  | typeof AESCMAC_RETURN_BEHAVIOR_BLOCKING
  | typeof AESCMAC_RETURN_BEHAVIOR_POLLING;

/** CMAC, of NIST SP 800-38B. */
export const AESCMAC_OPMODE_CMAC = 1;
/** CBC-MAC, with a short last block padded with zeros. It is safe only if all messages under a key have one length. */
export const AESCMAC_OPMODE_CBCMAC = 2;
/** Which MAC an instance computes. */
export type AESCMAC_OperationalMode = typeof AESCMAC_OPMODE_CMAC | typeof AESCMAC_OPMODE_CBCMAC;

/** Picks the {@link AESCMAC_OperationCode} out of an operation type. */
export const AESCMAC_OP_CODE_MASK = 0x0f;
/** Set in the operation types that sign, and clear in those that verify. */
export const AESCMAC_OP_FLAG_SIGN = 0x10;

/** A one-step call. */
export const AESCMAC_OP_CODE_ONE_STEP = 0;
/** An addData. */
export const AESCMAC_OP_CODE_SEGMENTED = 1;
/** A finalize. */
export const AESCMAC_OP_CODE_FINALIZE = 2;
/** The kind of call, whether it signs or verifies. */
export type AESCMAC_OperationCode =
  typeof AESCMAC_OP_CODE_ONE_STEP | typeof AESCMAC_OP_CODE_SEGMENTED | typeof AESCMAC_OP_CODE_FINALIZE;

/** A one-step call that signs. */
export const AESCMAC_OP_TYPE_SIGN = 0x10;
/** A one-step call that verifies. */
export const AESCMAC_OP_TYPE_VERIFY = 0x00;
/** A signing addData. */
export const AESCMAC_OP_TYPE_SEGMENTED_SIGN = 0x11;
/** A verifying addData. */
export const AESCMAC_OP_TYPE_SEGMENTED_VERIFY = 0x01;
/** A signing finalize. */
export const AESCMAC_OP_TYPE_FINALIZE_SIGN = 0x12;
/** A verifying finalize. */
export const AESCMAC_OP_TYPE_FINALIZE_VERIFY = 0x02;
/** Tells a callback which call has ended. */
export type AESCMAC_OperationType =
  | typeof AESCMAC_OP_TYPE_SIGN
  | typeof AESCMAC_OP_TYPE_VERIFY
  | typeof AESCMAC_OP_TYPE_SEGMENTED_SIGN
  | typeof AESCMAC_OP_TYPE_SEGMENTED_VERIFY
  | typeof AESCMAC_OP_TYPE_FINALIZE_SIGN
  | typeof AESCMAC_OP_TYPE_FINALIZE_VERIFY;

/** One instance of the driver. */
export type AESCMAC_Config = common.AESCommon_Config;
/** Makes an empty config for {@link AESCMAC_construct}, with any overrides. It needs `hwAttrs`. */
export function AESCMAC_Config(overrides?: Partial<AESCMAC_Config>): AESCMAC_Config {
  return makeStruct<AESCMAC_Config>('AESCMAC_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type AESCMAC_Handle = AESCMAC_Config;

/** The data of one call. */
export interface AESCMAC_Operation {
  /** The message, or its next part. Leave it alone until the call has finished. It may be null if it is empty. */
  input: Uint8Array | null;
  /** Where signing writes the MAC, and verifying reads it. An addData ignores it. */
  mac: Uint8Array | null;
  /** How many bytes: for addData a multiple of 16. Only a one-step CMAC may have 0. */
  inputLength: number;
  /** From 1 to 16 bytes, of which fewer than 8 are easy to guess. An addData ignores it. */
  macLength: number;
}

const NO_OPERATION: AESCMAC_Operation = { input: null, mac: null, inputLength: 0, macLength: 0 };

/** Makes an empty operation, with any overrides. */
export function AESCMAC_Operation(overrides?: Partial<AESCMAC_Operation>): AESCMAC_Operation {
  return makeStruct('AESCMAC_Operation', NO_OPERATION, overrides);
}

/** Empties an operation. */
export function AESCMAC_Operation_init(operation: AESCMAC_Operation): void {
  initStruct('AESCMAC_Operation_init', operation, NO_OPERATION);
}

/**
 * Runs once for each one-step, addData or finalize call that returned success, normally in the accelerator's interrupt.
 * It may start the next operation, except after a cancel, when the accelerator is held until it returns.
 */
export type AESCMAC_CallbackFxn = (
  handle: AESCMAC_Handle,
  returnValue: number,
  operation: AESCMAC_Operation,
  operationType: AESCMAC_OperationType,
) => void;

/** The settings of an instance. */
export interface AESCMAC_Params {
  /** Default: {@link AESCMAC_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: AESCMAC_ReturnBehavior;
  /** Default: {@link AESCMAC_OPMODE_CMAC}. */
  operationalMode: AESCMAC_OperationalMode;
  /** Needed for the callback behaviour, and otherwise unused. Default: null. */
  callbackFxn: AESCMAC_CallbackFxn | null;
  /** How many `ClockP` ticks a blocking call waits for the accelerator to be free. Default: for ever. */
  timeout: number;
  /** Ignored. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const AESCMAC_defaultParams: Readonly<AESCMAC_Params> = Object.freeze({
  returnBehavior: AESCMAC_RETURN_BEHAVIOR_BLOCKING,
  operationalMode: AESCMAC_OPMODE_CMAC,
  callbackFxn: null,
  timeout: WAIT_FOREVER,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function AESCMAC_Params(overrides?: Partial<AESCMAC_Params>): AESCMAC_Params {
  return makeStruct('AESCMAC_Params', AESCMAC_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function AESCMAC_Params_init(params: AESCMAC_Params): void {
  initStruct('AESCMAC_Params_init', params, AESCMAC_defaultParams);
}
