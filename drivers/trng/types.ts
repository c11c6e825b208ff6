import type { CryptoKey } from '../cryptoutils/CryptoKey';
import { initStruct, makeStruct, WAIT_FOREVER } from '../framework';

/** Where a back end's own commands for {@link TRNG_control} begin, counting up. */
export const TRNG_CMD_RESERVED = 32;
/** Where a back end's own status codes begin, counting down. */
export const TRNG_STATUS_RESERVED = -32;
/** The bytes are there; or, with the callback return behaviour, the request was accepted. */
export const TRNG_STATUS_SUCCESS = 0;
/** The handle already has a request, a blocking one timed out, or the HSM failed. A diagnostic says which. */
export const TRNG_STATUS_ERROR = -1;
/** Another operation holds the CC27xx's HSM. The CC2652R's driver queues requests instead, and never returns it. */
export const TRNG_STATUS_RESOURCE_UNAVAILABLE = -2;
/** {@link TRNG_control} does not know the command. */
export const TRNG_STATUS_UNDEFINEDCMD = -2;
/** A pointer is null, the length is 0, the key is not a blank one, or no number lies below the bound. */
export const TRNG_STATUS_INVALID_INPUTS = -3;
/** The request was ended by {@link TRNG_cancelOperation} or {@link TRNG_close}. */
export const TRNG_STATUS_CANCELED = -4;
/** The key store cannot take the key: its attributes or length are wrong, its id is taken, or there is no room. */
export const TRNG_STATUS_KEYSTORE_ERROR = -5;

/** Calls return at once, and a callback brings the result. Allowed in any context. */
export const TRNG_RETURN_BEHAVIOR_CALLBACK = 1;
/** Calls sleep until the result is there. Not allowed in a Hwi or Swi. */
export const TRNG_RETURN_BEHAVIOR_BLOCKING = 2;
/** Calls spin, at the front of the CC2652R's queue. Allowed in any context, even with interrupts disabled. */
export const TRNG_RETURN_BEHAVIOR_POLLING = 4;
/** How a call waits for its random bytes. */
export type TRNG_ReturnBehavior =
  typeof TRNG_RETURN_BEHAVIOR_CALLBACK | typeof TRNG_RETURN_BEHAVIOR_BLOCKING | typeof TRNG_RETURN_BEHAVIOR_POLLING;

/** One instance of the driver: an entry of the board's table, or the argument of {@link TRNG_construct}. */
export interface TRNG_Config {
  /** Storage: a {@link TRNGCC26XX_Object}. It may be left out, as the device keeps the state. */
  object?: unknown;
  /** The hardware attributes: a {@link TRNGCC26XX_HWAttrs}. */
  hwAttrs: unknown;
}
/** Makes an empty config for {@link TRNG_construct}, with any overrides. It needs `hwAttrs`. */
export function TRNG_Config(overrides?: Partial<TRNG_Config>): TRNG_Config {
  return makeStruct<TRNG_Config>('TRNG_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type TRNG_Handle = TRNG_Config;

/**
 * Runs once for each accepted request for a key, with how it ended: in the generator's interrupt, or before the call
 * returns if the pool covers it. It may make the next request.
 */
export type TRNG_CryptoKeyCallbackFxn = (handle: TRNG_Handle, returnValue: number, entropy: CryptoKey) => void;
/** The older name of {@link TRNG_CryptoKeyCallbackFxn}. */
export type TRNG_CallbackFxn = TRNG_CryptoKeyCallbackFxn;
/** As {@link TRNG_CryptoKeyCallbackFxn}, for {@link TRNG_getRandomBytes}. It is given that call's own arguments. */
export type TRNG_RandomBytesCallbackFxn = (
  handle: TRNG_Handle,
  returnValue: number,
  randomBytes: Uint8Array,
  randomBytesSize: number,
) => void;

/** The settings of an instance. */
export interface TRNG_Params {
  /** Default: {@link TRNG_RETURN_BEHAVIOR_BLOCKING}. The callback behaviour needs at least one callback. */
  returnBehavior: TRNG_ReturnBehavior;
  /** Brings the result of the calls that fill a key. Default: null. */
  cryptoKeyCallbackFxn: TRNG_CryptoKeyCallbackFxn | null;
  /** Brings the result of {@link TRNG_getRandomBytes}. Default: null. */
  randomBytesCallbackFxn: TRNG_RandomBytesCallbackFxn | null;
  /** The older name of `cryptoKeyCallbackFxn`; set one of the two. Default: null. */
  callbackFxn: TRNG_CallbackFxn | null;
  /**
   * How many `ClockP` ticks a blocking call waits: for its bytes on the CC2652R, and for the HSM to be free on the
   * CC27xx. Default: {@link SemaphoreP_WAIT_FOREVER}.
   */
  timeout: number;
  /** Ignored. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const TRNG_defaultParams: Readonly<TRNG_Params> = Object.freeze({
  returnBehavior: TRNG_RETURN_BEHAVIOR_BLOCKING,
  cryptoKeyCallbackFxn: null,
  randomBytesCallbackFxn: null,
  callbackFxn: null,
  timeout: WAIT_FOREVER,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function TRNG_Params(overrides?: Partial<TRNG_Params>): TRNG_Params {
  return makeStruct('TRNG_Params', TRNG_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function TRNG_Params_init(params: TRNG_Params): void {
  initStruct('TRNG_Params_init', params, TRNG_defaultParams);
}
