import type { CryptoKey } from '../cryptoutils/CryptoKey';
import { initStruct, makeStruct, WAIT_FOREVER } from '../framework';

/** Where a back end's own status codes begin, counting down. */
export const RNG_STATUS_RESERVED = -32;
/** The call succeeded. With the callback behaviour, the request has been accepted. */
export const RNG_STATUS_SUCCESS = 0;
/** The call failed, and a diagnostic says why. */
export const RNG_STATUS_ERROR = -1;
/**
 * Another request held the driver, or another driver the CC27xx's HSM, for longer than the call could wait. Try again.
 */
export const RNG_STATUS_RESOURCE_UNAVAILABLE = -2;
/** A buffer, length, key or range is unusable, and a diagnostic says which. */
export const RNG_STATUS_INVALID_INPUTS = -3;
/** The request was cancelled. */
export const RNG_STATUS_CANCELED = -4;
/** No more entropy can be had. Both chips have a generator of their own, and never return this. */
export const RNG_ENTROPY_EXHAUSTED = -5;
/** The driver cannot be set up now. Neither chip returns this. */
export const RNG_STATUS_INIT_NOT_ALLOWED = -6;
/** Never returned: it is for chips that seed the generator from the radio's noise. */
export const RNG_STATUS_NOISE_INPUT_INVALID = -7;
/** Never returned: it is for chips that seed the generator from the radio's noise. */
export const RNG_STATUS_NOT_INITIALIZED = -8;

/** The most bits that one call gives. */
export const RNG_MAX_BIT_LENGTH = 0x100000;
/** The bytes that the pool holds when it is full. */
export const RNG_poolByteSize = 32;
/** The name of {@link RNG_poolByteSize} in a generated board file. */
export const RNG_POOL_BYTE_SIZE = RNG_poolByteSize;

/** A call returns once its request is accepted, and a callback tells of the end. Meant for the main thread. */
export const RNG_RETURN_BEHAVIOR_CALLBACK = 1;
/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const RNG_RETURN_BEHAVIOR_BLOCKING = 2;
/** A call spins until its result is ready. Allowed in any context, even with interrupts disabled. */
export const RNG_RETURN_BEHAVIOR_POLLING = 4;
/** How a call waits for its random bits. */
export type RNG_ReturnBehavior =
  typeof RNG_RETURN_BEHAVIOR_CALLBACK | typeof RNG_RETURN_BEHAVIOR_BLOCKING | typeof RNG_RETURN_BEHAVIOR_POLLING;

/** One instance of the driver: an entry of the board's table, or the argument of {@link RNG_construct}. */
export interface RNG_Config {
  /** Storage: an {@link RNGCC26XX_Object}. It may be left out, as the device keeps the state. */
  object?: unknown;
  /** The {@link TRNGCC26XX_HWAttrs} with which this instance draws on the TRNG; null for the defaults. */
  hwAttrs: unknown;
}
/** Makes a config for {@link RNG_construct}, with any overrides. */
export function RNG_Config(overrides?: Partial<RNG_Config>): RNG_Config {
  return makeStruct<RNG_Config>('RNG_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type RNG_Handle = RNG_Config;

/** Storage for {@link RNG_construct}. It is opaque. */
export interface RNGCC26XX_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'RNGCC26XX';
}
/** Makes storage for {@link RNG_construct}. */
export function RNGCC26XX_Object(): RNGCC26XX_Object {
  return { kind: 'RNGCC26XX' };
}

/**
 * Runs once for each accepted request for a key, with {@link RNG_STATUS_SUCCESS} or {@link RNG_STATUS_CANCELED}: in the
 * TRNG's interrupt, or before the call returns if the pools cover it. A request made from it works here, but gives a
 * diagnostic, as it would hang a board.
 */
export type RNG_CryptoKeyCallbackFxn = (handle: RNG_Handle, returnValue: number, key: CryptoKey) => void;
/** As {@link RNG_CryptoKeyCallbackFxn}, for bits and numbers. It is given the call's own buffer and length in bits. */
export type RNG_RandomBitsCallbackFxn = (
  handle: RNG_Handle,
  returnValue: number,
  randomBits: Uint8Array,
  randomBitsLength: number,
) => void;

/** The settings of an instance. */
export interface RNG_Params {
  /** Default: {@link RNG_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: RNG_ReturnBehavior;
  /** Gets the results of requests for keys. Without it, they are reported to `randomBitsCallbackFxn`. Default: null. */
  cryptoKeyCallbackFxn: RNG_CryptoKeyCallbackFxn | null;
  /** Gets the results of requests for bits and numbers. Default: null. */
  randomBitsCallbackFxn: RNG_RandomBitsCallbackFxn | null;
  /**
   * How many `ClockP` ticks a call waits for an earlier request to end, whatever the return behaviour. It does not
   * limit the wait for entropy, and a call in a Hwi or Swi never waits. Default: for ever.
   */
  timeout: number;
}

/** The default settings. Frozen, as all devices share them. */
export const RNG_defaultParams: Readonly<RNG_Params> = Object.freeze({
  returnBehavior: RNG_RETURN_BEHAVIOR_BLOCKING,
  cryptoKeyCallbackFxn: null,
  randomBitsCallbackFxn: null,
  timeout: WAIT_FOREVER,
});

/** Makes the default settings, with any overrides. */
export function RNG_Params(overrides?: Partial<RNG_Params>): RNG_Params {
  return makeStruct('RNG_Params', RNG_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function RNG_Params_init(params: RNG_Params): void {
  initStruct('RNG_Params_init', params, RNG_defaultParams);
}
