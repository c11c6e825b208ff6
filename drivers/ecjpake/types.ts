import { initStruct, makeStruct, WAIT_FOREVER } from '../framework';
import type { ECJPAKE_Operation, ECJPAKE_OperationType } from './operations';

/** Where a back end's own status codes begin, counting down. */
export const ECJPAKE_STATUS_RESERVED = -32;
/** The call succeeded. With the callback behaviour, the operation has started. */
export const ECJPAKE_STATUS_SUCCESS = 0;
/** The proof does not hold; or the call failed, and a diagnostic says why. */
export const ECJPAKE_STATUS_ERROR = -1;
/** Another operation is using the public-key accelerator. Nothing was done, so try again. */
export const ECJPAKE_STATUS_RESOURCE_UNAVAILABLE = -2;
/** A point's key has the wrong length, or does not begin with 0x04. */
export const ECJPAKE_STATUS_INVALID_PUBLIC_KEY = -3;
/** A point does not satisfy the curve's equation. */
export const ECJPAKE_STATUS_PUBLIC_KEY_NOT_ON_CURVE = -4;
/** A point has a coordinate that is not below the curve's prime. */
export const ECJPAKE_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME = -5;
/** Never returned: a result that is the point at infinity gives {@link ECJPAKE_STATUS_ERROR}. */
export const ECJPAKE_STATUS_POINT_AT_INFINITY = -6;
/** A private key has the wrong length, or is not from 1 to the order less 1; or the password is a multiple of the order. */
export const ECJPAKE_STATUS_INVALID_PRIVATE_KEY = -7;
/** A proof's private v has the wrong length, or is not from 1 to the order less 1. */
export const ECJPAKE_STATUS_INVALID_PRIVATE_V = -8;
/** The operation was cancelled, and wrote nothing. */
export const ECJPAKE_STATUS_CANCELED = -9;

/** A call returns at once, and the callback runs from the interrupt. Allowed in any context. */
export const ECJPAKE_RETURN_BEHAVIOR_CALLBACK = 1;
/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const ECJPAKE_RETURN_BEHAVIOR_BLOCKING = 2;
/** A call spins until its result is ready. Allowed in any context, even with interrupts disabled. */
export const ECJPAKE_RETURN_BEHAVIOR_POLLING = 4;
/** How an operation delivers its result. */
export type ECJPAKE_ReturnBehavior =
  | typeof ECJPAKE_RETURN_BEHAVIOR_CALLBACK
  | typeof ECJPAKE_RETURN_BEHAVIOR_BLOCKING
  | typeof ECJPAKE_RETURN_BEHAVIOR_POLLING;

/** One instance of the driver: an entry of the board's table, or the argument of {@link ECJPAKE_construct}. */
export interface ECJPAKE_Config {
  /** Storage: an {@link ECJPAKECC26X2_Object}. It may be left out, as the device keeps the state. */
  object?: unknown;
  /** The hardware attributes: an {@link ECJPAKECC26X2_HWAttrs}. */
  hwAttrs: unknown;
}
/** Makes an empty config for {@link ECJPAKE_construct}, with any overrides. It needs `hwAttrs`. */
export function ECJPAKE_Config(overrides?: Partial<ECJPAKE_Config>): ECJPAKE_Config {
  return makeStruct<ECJPAKE_Config>('ECJPAKE_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type ECJPAKE_Handle = ECJPAKE_Config;

/** Storage for {@link ECJPAKE_construct}. It is opaque, and serves one open handle at a time. */
export interface ECJPAKECC26X2_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'ECJPAKECC26X2';
}
/** Makes storage for {@link ECJPAKE_construct}. */
export function ECJPAKECC26X2_Object(): ECJPAKECC26X2_Object {
  return { kind: 'ECJPAKECC26X2' };
}

/** The hardware attributes of an ECJPAKE instance. */
export interface ECJPAKECC26X2_HWAttrs {
  /** The `INT_PRI_LEVEL` value at which this instance's steps and callbacks run. Default: `~0`, the least urgent. */
  intPriority: number;
}
/** Makes the default attributes, with any overrides. */
export function ECJPAKECC26X2_HWAttrs(overrides?: Partial<ECJPAKECC26X2_HWAttrs>): ECJPAKECC26X2_HWAttrs {
  return makeStruct('ECJPAKECC26X2_HWAttrs', { intPriority: 0xffffffff }, overrides);
}

/** Runs once for each operation whose call returned success, normally in the accelerator's interrupt. It may start the next. */
export type ECJPAKE_CallbackFxn = (
  handle: ECJPAKE_Handle,
  returnStatus: number,
  operation: ECJPAKE_Operation,
  operationType: ECJPAKE_OperationType,
) => void;

/** The settings of an instance. */
export interface ECJPAKE_Params {
  /** Default: {@link ECJPAKE_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: ECJPAKE_ReturnBehavior;
  /** Needed for the callback behaviour, and otherwise unused. Default: null. */
  callbackFxn: ECJPAKE_CallbackFxn | null;
  /** How many `ClockP` ticks a blocking call waits for the accelerator to be free. Default: for ever. */
  timeout: number;
  /** Ignored. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const ECJPAKE_defaultParams: Readonly<ECJPAKE_Params> = Object.freeze({
  returnBehavior: ECJPAKE_RETURN_BEHAVIOR_BLOCKING,
  callbackFxn: null,
  timeout: WAIT_FOREVER,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function ECJPAKE_Params(overrides?: Partial<ECJPAKE_Params>): ECJPAKE_Params {
  return makeStruct('ECJPAKE_Params', ECJPAKE_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function ECJPAKE_Params_init(params: ECJPAKE_Params): void {
  initStruct('ECJPAKE_Params_init', params, ECJPAKE_defaultParams);
}
