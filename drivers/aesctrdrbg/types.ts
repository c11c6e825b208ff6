import { AESCTRCC26XX_HWAttrs } from '../aes/cc26x2/types';
import * as common from '../aes/types';
import { initStruct, makeStruct } from '../framework';

/** Where a back end's own status codes begin, counting down. */
export const AESCTRDRBG_STATUS_RESERVED = common.AES_STATUS_RESERVED;
/** The call succeeded. */
export const AESCTRDRBG_STATUS_SUCCESS = common.AES_STATUS_SUCCESS;
/** The call failed, and a diagnostic says why. The generator is as it was. */
export const AESCTRDRBG_STATUS_ERROR = common.AES_STATUS_ERROR;
/** A call in a Hwi or Swi found the accelerator or the handle in use. Nothing was done, so try again. */
export const AESCTRDRBG_STATUS_RESOURCE_UNAVAILABLE = common.AES_STATUS_RESOURCE_UNAVAILABLE;
/** The seed has served its `reseedInterval` requests. Call {@link AESCTRDRBG_reseed}, then ask again. */
export const AESCTRDRBG_STATUS_RESEED_REQUIRED = -16;
/** The generator's state was wiped after a fault of the accelerator, or by a close. Open it anew with a fresh seed. */
export const AESCTRDRBG_STATUS_UNINSTANTIATED = -17;
/** A buffer for the CC27xx's LAES engine has a `byteOffset` that is no multiple of 4. Nothing was done. */
export const AESCTRDRBG_STATUS_UNALIGNED_IO_NOT_SUPPORTED = -18;
/** The key store did not take a generated key. */
export const AESCTRDRBG_STATUS_KEYSTORE_ERROR = common.AES_STATUS_KEYSTORE_GENERIC_ERROR;

/** The bytes in an AES block. A seed is this much longer than the key. */
export const AESCTRDRBG_AES_BLOCK_SIZE_BYTES = 16;

/** AES-128 inside, for a security strength of 128 bits. */
export const AESCTRDRBG_AES_KEY_LENGTH_128 = 16;
/** AES-256 inside, for a security strength of 256 bits. */
export const AESCTRDRBG_AES_KEY_LENGTH_256 = 32;
/** The bytes in the generator's own key. */
export type AESCTRDRBG_AES_KEY_LENGTH = typeof AESCTRDRBG_AES_KEY_LENGTH_128 | typeof AESCTRDRBG_AES_KEY_LENGTH_256;

/** The bytes in a seed for {@link AESCTRDRBG_AES_KEY_LENGTH_128}. */
export const AESCTRDRBG_SEED_LENGTH_AES_128 = 32;
/** The bytes in a seed for {@link AESCTRDRBG_AES_KEY_LENGTH_256}. */
export const AESCTRDRBG_SEED_LENGTH_AES_256 = 48;
/** The bytes in a seed. */
export type AESCTRDRBG_SEED_LENGTH = typeof AESCTRDRBG_SEED_LENGTH_AES_128 | typeof AESCTRDRBG_SEED_LENGTH_AES_256;

/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const AESCTRDRBG_RETURN_BEHAVIOR_BLOCKING = common.AES_RETURN_BEHAVIOR_BLOCKING;
/** A call spins until its result is ready. Allowed in any context. */
export const AESCTRDRBG_RETURN_BEHAVIOR_POLLING = common.AES_RETURN_BEHAVIOR_POLLING;
/** How a call waits for its result. This driver has no callbacks. */
export type AESCTRDRBG_ReturnBehavior =
  typeof AESCTRDRBG_RETURN_BEHAVIOR_BLOCKING | typeof AESCTRDRBG_RETURN_BEHAVIOR_POLLING;

/** One instance of the driver. */
export type AESCTRDRBG_Config = common.AESCommon_Config;
/** Makes an empty config for {@link AESCTRDRBG_construct}, with any overrides. It needs `hwAttrs`. */
export function AESCTRDRBG_Config(overrides?: Partial<AESCTRDRBG_Config>): AESCTRDRBG_Config {
  return makeStruct<AESCTRDRBG_Config>('AESCTRDRBG_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type AESCTRDRBG_Handle = AESCTRDRBG_Config;

/** Storage for {@link AESCTRDRBG_construct}. It is opaque. */
export interface AESCTRDRBGXX_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'AESCTRDRBGXX';
}
/** Makes storage for {@link AESCTRDRBG_construct}. */
export function AESCTRDRBGXX_Object(): AESCTRDRBGXX_Object {
  return { kind: 'AESCTRDRBGXX' };
}

/** The hardware attributes of an AESCTRDRBG instance. */
export interface AESCTRDRBGXX_HWAttrs {
  /** Those of the cipher inside it. They may also stand alone as a config's `hwAttrs`. */
  aesctrHWAttrs: AESCTRCC26XX_HWAttrs;
}
/** Makes the default attributes, with any overrides. */
export function AESCTRDRBGXX_HWAttrs(overrides?: Partial<AESCTRDRBGXX_HWAttrs>): AESCTRDRBGXX_HWAttrs {
  return makeStruct('AESCTRDRBGXX_HWAttrs', { aesctrHWAttrs: AESCTRCC26XX_HWAttrs() }, overrides);
}

/** The settings of an instance. */
export interface AESCTRDRBG_Params {
  /** 24 selects AES-192, which TI gives no name. Default: {@link AESCTRDRBG_AES_KEY_LENGTH_128}. */
  keyLength: AESCTRDRBG_AES_KEY_LENGTH | 24;
  /** How many requests, of any size, one seed serves. Default: 10,000. */
  reseedInterval: number;
  /** `keyLength + 16` secret bytes of full entropy, as from {@link TRNG_getRandomBytes}. It must be set. */
  seed: Uint8Array | null;
  /** Bytes that set this instance apart, such as a serial number. They need not be secret. Default: null. */
  personalizationData: Uint8Array | null;
  /** How many of those there are: at most as many as in the seed. Default: 0. */
  personalizationDataLength: number;
  /** Default: {@link AESCTRDRBG_RETURN_BEHAVIOR_POLLING}. */
  returnBehavior: AESCTRDRBG_ReturnBehavior;
  /** Ignored. Default: null. */
  custom: unknown;
}

/** The default settings, which lack a seed. Frozen, as all devices share them. */
export const AESCTRDRBG_defaultParams: Readonly<AESCTRDRBG_Params> = Object.freeze({
  keyLength: AESCTRDRBG_AES_KEY_LENGTH_128,
  reseedInterval: 10_000,
  seed: null,
  personalizationData: null,
  personalizationDataLength: 0,
  returnBehavior: AESCTRDRBG_RETURN_BEHAVIOR_POLLING,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function AESCTRDRBG_Params(overrides?: Partial<AESCTRDRBG_Params>): AESCTRDRBG_Params {
  return makeStruct('AESCTRDRBG_Params', AESCTRDRBG_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function AESCTRDRBG_Params_init(params: AESCTRDRBG_Params): void {
  initStruct('AESCTRDRBG_Params_init', params, AESCTRDRBG_defaultParams);
}
