import { initStruct, makeStruct, WAIT_FOREVER } from '../framework';
import type { EDDSA_Operation, EDDSA_OperationType } from './operations';

/** Where a back end's own status codes begin, counting down. */
export const EDDSA_STATUS_RESERVED = -32;
/** The call succeeded. With the callback behaviour, the operation has started. */
export const EDDSA_STATUS_SUCCESS = 0;
/** The signature does not match; or the call failed, and a diagnostic says why. */
export const EDDSA_STATUS_ERROR = -1;
/** The operation was cancelled, and wrote nothing. */
export const EDDSA_STATUS_CANCELED = -2;
/** AES or SHA2 was using the CC2652R's CRYPTO block when a hash was due. Nothing was written, so try again. */
export const EDDSA_STATUS_HASH_UNAVAILABLE = -3;
/** Another operation is using the public-key accelerator, which on the CC27xx is the HSM. Nothing was done. */
export const EDDSA_STATUS_PKA_UNAVAILABLE = -4;
/** A secret scalar turned out to be a multiple of the order, which no known key or message causes. */
export const EDDSA_STATUS_POINT_AT_INFINITY = -5;
/** The private key's length is not 32 bytes. */
export const EDDSA_STATUS_INVALID_PRIVATE_KEY_SIZE = -6;
/** The public key's length is not 32 bytes. */
export const EDDSA_STATUS_INVALID_PUBLIC_KEY_SIZE = -7;
/** The public key encodes no point, or one of small order, for which anyone could sign. */
export const EDDSA_STATUS_PUBLIC_KEY_NOT_ON_CURVE = -8;
/** The `R` to verify has fewer than 32 bytes. */
export const EDDSA_STATUS_INVALID_R_SIZE = -9;
/** The `S` to verify has fewer than 32 bytes. */
export const EDDSA_STATUS_INVALID_S_SIZE = -10;
/** `S` is not below the order of the base point, as RFC 8032 requires. */
export const EDDSA_STATUS_S_LARGER_THAN_ORDER = -11;
/** Only on the CC2745R10: `myPublicKey` does not belong to `myPrivateKey`, so nothing was signed. */
export const EDDSA_STATUS_KEY_ID_PARAM_MISMATCH = -12;
/** The key store has no such key. */
export const EDDSA_STATUS_KEYSTORE_INVALID_ID = -13;
/** A stored key's type, length or policy is wrong, it cannot be read, or the output cannot be stored. */
export const EDDSA_STATUS_KEYSTORE_GENERIC_FAILURE = -14;
/** The CRYPTO block reported a fault during a hash. */
export const EDDSA_STATUS_SHA2_HASH_FAILURE = -15;
/** Never returned: an operation in the F3 SDK's form gives the key store's own status. */
export const EDDSA_STATUS_KEYSTORE_ERROR = -16;
/** What TI's {@link EDDSA_cancelOperation} gives on the CC27xx. Never returned here. */
export const EDDSA_STATUS_FEATURE_NOT_SUPPORTED = -17;

/** A call returns at once, and the callback runs from the interrupt. Allowed in any context. */
export const EDDSA_RETURN_BEHAVIOR_CALLBACK = 1;
/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const EDDSA_RETURN_BEHAVIOR_BLOCKING = 2;
/** A call spins until its result is ready. Allowed in any context, even with interrupts disabled. */
export const EDDSA_RETURN_BEHAVIOR_POLLING = 4;
/** How an operation delivers its result. */
export type EDDSA_ReturnBehavior =
  typeof EDDSA_RETURN_BEHAVIOR_CALLBACK | typeof EDDSA_RETURN_BEHAVIOR_BLOCKING | typeof EDDSA_RETURN_BEHAVIOR_POLLING;

/** One instance of the driver: an entry of the board's table, or the argument of {@link EDDSA_construct}. */
export interface EDDSA_Config {
  /** Storage: an {@link EDDSACC26X2_Object}. It may be left out, as the device keeps the state. */
  object?: unknown;
  /** The hardware attributes: an {@link EDDSACC26X2_HWAttrs}. */
  hwAttrs: unknown;
}
/** Makes an empty config for {@link EDDSA_construct}, with any overrides. It needs `hwAttrs`. */
export function EDDSA_Config(overrides?: Partial<EDDSA_Config>): EDDSA_Config {
  return makeStruct<EDDSA_Config>('EDDSA_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type EDDSA_Handle = EDDSA_Config;

/** Storage for {@link EDDSA_construct}. It is opaque, and serves one open handle at a time. */
export interface EDDSACC26X2_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'EDDSACC26X2';
}
/** Makes storage for {@link EDDSA_construct}. */
export function EDDSACC26X2_Object(): EDDSACC26X2_Object {
  return { kind: 'EDDSACC26X2' };
}

/** The hardware attributes of an EDDSA instance. */
export interface EDDSACC26X2_HWAttrs {
  /** The `INT_PRI_LEVEL` value at which this instance's steps and callbacks run. Default: `~0`, the least urgent. */
  intPriority: number;
  /** Unused, as the driver follows its hashes from the public-key accelerator's interrupt. Default: `~0`. */
  sha2IntPriority: number;
}
/** Makes the default attributes, with any overrides. */
export function EDDSACC26X2_HWAttrs(overrides?: Partial<EDDSACC26X2_HWAttrs>): EDDSACC26X2_HWAttrs {
  return makeStruct('EDDSACC26X2_HWAttrs', { intPriority: 0xffffffff, sha2IntPriority: 0xffffffff }, overrides);
}

/** Runs once for each operation whose call returned success, normally in the accelerator's interrupt. It may start the next. */
export type EDDSA_CallbackFxn = (
  handle: EDDSA_Handle,
  returnStatus: number,
  operation: EDDSA_Operation,
  operationType: EDDSA_OperationType,
) => void;

/** The settings of an instance. */
export interface EDDSA_Params {
  /** Default: {@link EDDSA_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: EDDSA_ReturnBehavior;
  /** Needed for the callback behaviour, and otherwise unused. Default: null. */
  callbackFxn: EDDSA_CallbackFxn | null;
  /** How many `ClockP` ticks a blocking call waits, each time, for an accelerator to be free. Default: for ever. */
  timeout: number;
  /** Ignored. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const EDDSA_defaultParams: Readonly<EDDSA_Params> = Object.freeze({
  returnBehavior: EDDSA_RETURN_BEHAVIOR_BLOCKING,
  callbackFxn: null,
  timeout: WAIT_FOREVER,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function EDDSA_Params(overrides?: Partial<EDDSA_Params>): EDDSA_Params {
  return makeStruct('EDDSA_Params', EDDSA_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function EDDSA_Params_init(params: EDDSA_Params): void {
  initStruct('EDDSA_Params_init', params, EDDSA_defaultParams);
}
