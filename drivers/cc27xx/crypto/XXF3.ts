// SDK 9.20 spells LPF3 as XXF3 in the names of the HSM and the crypto drivers. A message names the call that was made.
import type { AESCCM_Handle } from '../../aes/aead/ccm-types';
import type { AESGCM_Handle } from '../../aes/aead/gcm-types';
import type { TRNG_Handle } from '../../trng/types';
import * as control from '../hsm-control';
import * as hsm from '../HSMLPF3';
import * as lpf3 from './LPF3';
import * as noise from './noise';
import { setMac } from './set-mac';

/** SDK 9.20's name for {@link HSMLPF3_STATUS_SUCCESS}. */
export const HSMXXF3_STATUS_SUCCESS = hsm.HSMLPF3_STATUS_SUCCESS;
/** SDK 9.20's name for {@link HSMLPF3_STATUS_ERROR}. */
export const HSMXXF3_STATUS_ERROR = hsm.HSMLPF3_STATUS_ERROR;
/** SDK 9.20's name for {@link HSMLPF3_STATUS_TIMEOUT}. */
export const HSMXXF3_STATUS_TIMEOUT = hsm.HSMLPF3_STATUS_TIMEOUT;
/** SDK 9.20's name for {@link HSMLPF3_STATUS_IN_SLEEP_MODE}. */
export const HSMXXF3_STATUS_IN_SLEEP_MODE = hsm.HSMLPF3_STATUS_IN_SLEEP_MODE;
/** SDK 9.20's name for {@link HSMLPF3_STATUS_RESOURCE_UNAVAILABLE}. */
export const HSMXXF3_STATUS_RESOURCE_UNAVAILABLE = hsm.HSMLPF3_STATUS_RESOURCE_UNAVAILABLE;
/** SDK 9.20's name for {@link HSMLPF3_MODE_CRNG}. */
export const HSMXXF3_MODE_CRNG = hsm.HSMLPF3_MODE_CRNG;
/** SDK 9.20's name for {@link HSMLPF3_MODE_TRNG}. */
export const HSMXXF3_MODE_TRNG = hsm.HSMLPF3_MODE_TRNG;
/** SDK 9.20's name for {@link HSMLPF3_NRBGMode}. */
export type HSMXXF3_NRBGMode = hsm.HSMLPF3_NRBGMode;

/** SDK 9.20's name for {@link HSMLPF3_constructRTOSObjects}. */
export function HSMXXF3_constructRTOSObjects(): void {
  control.constructObjects('HSMXXF3_constructRTOSObjects');
}

/**
 * SDK 9.20's name for {@link HSMLPF3_init}.
 * @returns The same.
 */
export function HSMXXF3_init(): number {
  return control.wakeUp('HSMXXF3_init');
}

/**
 * SDK 9.20's name for {@link HSMLPF3_sleep}.
 * @returns The same.
 */
export function HSMXXF3_sleep(): number {
  return control.sleep('HSMXXF3_sleep');
}

/**
 * SDK 9.20's name for {@link HSMLPF3_wakeUp}.
 * @returns The same.
 */
export function HSMXXF3_wakeUp(): number {
  return control.wakeUp('HSMXXF3_wakeUp');
}

/**
 * SDK 9.20's name for {@link HSMLPF3_provisionHUK}.
 * @returns The same.
 */
export function HSMXXF3_provisionHUK(): number {
  return control.provisionHuk('HSMXXF3_provisionHUK');
}

/**
 * SDK 9.20's name for {@link HSMLPF3_isOperationInProgress}.
 * @returns The same.
 */
export function HSMXXF3_isOperationInProgress(): boolean {
  return control.isInUse('HSMXXF3_isOperationInProgress');
}

/**
 * SDK 9.20's name for {@link HSMLPF3_getCurrentNRBGMode}.
 * @returns The same.
 */
export function HSMXXF3_getCurrentNRBGMode(): HSMXXF3_NRBGMode {
  return control.noiseSource('HSMXXF3_getCurrentNRBGMode');
}

/** SDK 9.20's name for {@link TRNGLFP3HSM_NRBGMode}. */
export type TRNGXXF3HSM_NRBGMode = lpf3.TRNGLFP3HSM_NRBGMode;

/**
 * SDK 9.20's name for {@link AESCCMLPF3HSM_setMac}.
 * @returns The same.
 */
export function AESCCMXXF3HSM_setMac(handle: AESCCM_Handle, mac: Uint8Array | null, macLength: number): number {
  return setMac('AESCCMXXF3HSM_setMac', 'CCM', handle, mac, macLength);
}

/**
 * SDK 9.20's name for {@link AESGCMLPF3HSM_setMac}.
 * @returns The same.
 */
export function AESGCMXXF3HSM_setMac(handle: AESGCM_Handle, mac: Uint8Array | null, macLength: number): number {
  return setMac('AESGCMXXF3HSM_setMac', 'GCM', handle, mac, macLength);
}

/**
 * SDK 9.20's name for {@link TRNGLPF3HSM_reseedHSM}.
 * @returns The same.
 */
export function TRNGXXF3HSM_reseedHSM(handle: TRNG_Handle): number {
  return noise.reseed('TRNGXXF3HSM_reseedHSM', handle);
}

/**
 * SDK 9.20's name for {@link TRNGLPF3HSM_reseedHSMAsync}.
 * @returns The same.
 */
export function TRNGXXF3HSM_reseedHSMAsync(): number {
  return noise.reseedAsync('TRNGXXF3HSM_reseedHSMAsync');
}

/**
 * SDK 9.20's name for {@link TRNGLPF3HSM_switchNrbgMode}.
 * @returns The same.
 */
export function TRNGXXF3HSM_switchNrbgMode(handle: TRNG_Handle, nrbgMode: TRNGXXF3HSM_NRBGMode): number {
  return noise.switchNoise('TRNGXXF3HSM_switchNrbgMode', handle, nrbgMode);
}

/** SDK 9.20's name for {@link ECDHLPF3HSM_STATUS_HARDWARE_ERROR}. */
export const ECDHXXF3HSM_STATUS_HARDWARE_ERROR = lpf3.ECDHLPF3HSM_STATUS_HARDWARE_ERROR;
/** SDK 9.20's name for {@link ECDHLPF3HSM_STATUS_NO_VALID_CURVE_TYPE_PROVIDED}. */
export const ECDHXXF3HSM_STATUS_NO_VALID_CURVE_TYPE_PROVIDED = lpf3.ECDHLPF3HSM_STATUS_NO_VALID_CURVE_TYPE_PROVIDED;
/** SDK 9.20's name for {@link ECDHLPF3HSM_STATUS_INVALID_PRIVATE_KEY_ENCODING}. */
export const ECDHXXF3HSM_STATUS_INVALID_PRIVATE_KEY_ENCODING = lpf3.ECDHLPF3HSM_STATUS_INVALID_PRIVATE_KEY_ENCODING;
/** SDK 9.20's name for {@link ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_ENCODING}. */
export const ECDHXXF3HSM_STATUS_INVALID_PUBLIC_KEY_ENCODING = lpf3.ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_ENCODING;
/** SDK 9.20's name for {@link ECDHLPF3HSM_STATUS_INVALID_SHARED_SECRET_KEY_ENCODING}. */
export const ECDHXXF3HSM_STATUS_INVALID_SHARED_SECRET_KEY_ENCODING =
  lpf3.ECDHLPF3HSM_STATUS_INVALID_SHARED_SECRET_KEY_ENCODING;
/** SDK 9.20's name for {@link ECDHLPF3HSM_STATUS_INVALID_PRIVATE_KEY_SIZE}. */
export const ECDHXXF3HSM_STATUS_INVALID_PRIVATE_KEY_SIZE = lpf3.ECDHLPF3HSM_STATUS_INVALID_PRIVATE_KEY_SIZE;
/** SDK 9.20's name for {@link ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_SIZE}. */
export const ECDHXXF3HSM_STATUS_INVALID_PUBLIC_KEY_SIZE = lpf3.ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_SIZE;
/** SDK 9.20's name for {@link ECDHLPF3HSM_STATUS_INVALID_SHARED_SECRET_KEY_SIZE}. */
export const ECDHXXF3HSM_STATUS_INVALID_SHARED_SECRET_KEY_SIZE = lpf3.ECDHLPF3HSM_STATUS_INVALID_SHARED_SECRET_KEY_SIZE;
/** SDK 9.20's name for {@link ECDHLPF3HSM_STATUS_INVALID_ECC_KEYS}. */
export const ECDHXXF3HSM_STATUS_INVALID_ECC_KEYS = lpf3.ECDHLPF3HSM_STATUS_INVALID_ECC_KEYS;
/** SDK 9.20's name for {@link ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_OCTET_VALUE}. */
export const ECDHXXF3HSM_STATUS_INVALID_PUBLIC_KEY_OCTET_VALUE = lpf3.ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_OCTET_VALUE;
/** SDK 9.20's name for {@link ECDSALPF3HSM_STATUS_NO_VALID_CURVE_TYPE_PROVIDED}. */
export const ECDSAXXF3HSM_STATUS_NO_VALID_CURVE_TYPE_PROVIDED = lpf3.ECDSALPF3HSM_STATUS_NO_VALID_CURVE_TYPE_PROVIDED;
/** SDK 9.20's name for {@link ECDSALPF3HSM_STATUS_INVALID_KEY_ENCODING}. */
export const ECDSAXXF3HSM_STATUS_INVALID_KEY_ENCODING = lpf3.ECDSALPF3HSM_STATUS_INVALID_KEY_ENCODING;
/** SDK 9.20's name for {@link ECDSALPF3HSM_STATUS_HARDWARE_ERROR}. */
export const ECDSAXXF3HSM_STATUS_HARDWARE_ERROR = lpf3.ECDSALPF3HSM_STATUS_HARDWARE_ERROR;
/** SDK 9.20's name for {@link EDDSALPF3HSM_STATUS_RESOURCE_UNAVAILABLE}. */
export const EDDSAXXF3HSM_STATUS_RESOURCE_UNAVAILABLE = lpf3.EDDSALPF3HSM_STATUS_RESOURCE_UNAVAILABLE;
/** SDK 9.20's name for {@link EDDSALPF3HSM_STATUS_HARDWARE_ERROR}. */
export const EDDSAXXF3HSM_STATUS_HARDWARE_ERROR = lpf3.EDDSALPF3HSM_STATUS_HARDWARE_ERROR;
/** SDK 9.20's name for {@link EDDSALPF3HSM_STATUS_INVALID_MESSAGE_LENGTH}. */
export const EDDSAXXF3HSM_STATUS_INVALID_MESSAGE_LENGTH = lpf3.EDDSALPF3HSM_STATUS_INVALID_MESSAGE_LENGTH;
/** SDK 9.20's name for {@link EDDSALPF3HSM_STATUS_INVALID_KEY_ENCODING}. */
export const EDDSAXXF3HSM_STATUS_INVALID_KEY_ENCODING = lpf3.EDDSALPF3HSM_STATUS_INVALID_KEY_ENCODING;

/** SDK 9.20's name for {@link AESCommonLPF3_HWAttrs}. */
export type AESCommonXXF3_HWAttrs = lpf3.AESCommonLPF3_HWAttrs;
/** SDK 9.20's name for {@link AESCommonLPF3_HWAttrs}. */
export const AESCommonXXF3_HWAttrs = lpf3.AESCommonLPF3_HWAttrs;
/** SDK 9.20's name for {@link AESECBLPF3_Object}. */
export type AESECBXXF3_Object = lpf3.AESECBLPF3_Object;
/** SDK 9.20's name for {@link AESECBLPF3_Object}. */
export const AESECBXXF3_Object = lpf3.AESECBLPF3_Object;
/** SDK 9.20's name for {@link AESECBLPF3_HWAttrs}. */
export type AESECBXXF3_HWAttrs = lpf3.AESECBLPF3_HWAttrs;
/** SDK 9.20's name for {@link AESECBLPF3_HWAttrs}. */
export const AESECBXXF3_HWAttrs = lpf3.AESECBLPF3_HWAttrs;
/** SDK 9.20's name for {@link AESCBCLPF3_Object}. */
export type AESCBCXXF3_Object = lpf3.AESCBCLPF3_Object;
/** SDK 9.20's name for {@link AESCBCLPF3_Object}. */
export const AESCBCXXF3_Object = lpf3.AESCBCLPF3_Object;
/** SDK 9.20's name for {@link AESCBCLPF3_HWAttrs}. */
export type AESCBCXXF3_HWAttrs = lpf3.AESCBCLPF3_HWAttrs;
/** SDK 9.20's name for {@link AESCBCLPF3_HWAttrs}. */
export const AESCBCXXF3_HWAttrs = lpf3.AESCBCLPF3_HWAttrs;
/** SDK 9.20's name for {@link AESCTRLPF3_Object}. */
export type AESCTRXXF3_Object = lpf3.AESCTRLPF3_Object;
/** SDK 9.20's name for {@link AESCTRLPF3_Object}. */
export const AESCTRXXF3_Object = lpf3.AESCTRLPF3_Object;
/** SDK 9.20's name for {@link AESCTRLPF3_HWAttrs}. */
export type AESCTRXXF3_HWAttrs = lpf3.AESCTRLPF3_HWAttrs;
/** SDK 9.20's name for {@link AESCTRLPF3_HWAttrs}. */
export const AESCTRXXF3_HWAttrs = lpf3.AESCTRLPF3_HWAttrs;
/** SDK 9.20's name for {@link AESCCMLPF3_Object}. */
export type AESCCMXXF3_Object = lpf3.AESCCMLPF3_Object;
/** SDK 9.20's name for {@link AESCCMLPF3_Object}. */
export const AESCCMXXF3_Object = lpf3.AESCCMLPF3_Object;
/** SDK 9.20's name for {@link AESCCMLPF3_HWAttrs}. */
export type AESCCMXXF3_HWAttrs = lpf3.AESCCMLPF3_HWAttrs;
/** SDK 9.20's name for {@link AESCCMLPF3_HWAttrs}. */
export const AESCCMXXF3_HWAttrs = lpf3.AESCCMLPF3_HWAttrs;
/** SDK 9.20's name for {@link AESCMACLPF3_Object}. */
export type AESCMACXXF3_Object = lpf3.AESCMACLPF3_Object;
/** SDK 9.20's name for {@link AESCMACLPF3_Object}. */
export const AESCMACXXF3_Object = lpf3.AESCMACLPF3_Object;
/** SDK 9.20's name for {@link AESCMACLPF3_HWAttrs}. */
export type AESCMACXXF3_HWAttrs = lpf3.AESCMACLPF3_HWAttrs;
/** SDK 9.20's name for {@link AESCMACLPF3_HWAttrs}. */
export const AESCMACXXF3_HWAttrs = lpf3.AESCMACLPF3_HWAttrs;
/** SDK 9.20's name for {@link AESGCMLPF3HSM_Object}. */
export type AESGCMXXF3HSM_Object = lpf3.AESGCMLPF3HSM_Object;
/** SDK 9.20's name for {@link AESGCMLPF3HSM_Object}. */
export const AESGCMXXF3HSM_Object = lpf3.AESGCMLPF3HSM_Object;
/** SDK 9.20's name for {@link AESGCMLPF3HSM_HWAttrs}. */
export type AESGCMXXF3HSM_HWAttrs = lpf3.AESGCMLPF3HSM_HWAttrs;
/** SDK 9.20's name for {@link AESGCMLPF3HSM_HWAttrs}. */
export const AESGCMXXF3HSM_HWAttrs = lpf3.AESGCMLPF3HSM_HWAttrs;
/** SDK 9.20's name for {@link SHA2LPF3HSM_Object}. */
export type SHA2XXF3HSM_Object = lpf3.SHA2LPF3HSM_Object;
/** SDK 9.20's name for {@link SHA2LPF3HSM_Object}. */
export const SHA2XXF3HSM_Object = lpf3.SHA2LPF3HSM_Object;
/** SDK 9.20's name for {@link SHA2LPF3HSM_HWAttrs}. */
export type SHA2XXF3HSM_HWAttrs = lpf3.SHA2LPF3HSM_HWAttrs;
/** SDK 9.20's name for {@link SHA2LPF3HSM_HWAttrs}. */
export const SHA2XXF3HSM_HWAttrs = lpf3.SHA2LPF3HSM_HWAttrs;
/** SDK 9.20's name for {@link TRNGLPF3HSM_Object}. */
export type TRNGXXF3HSM_Object = lpf3.TRNGLPF3HSM_Object;
/** SDK 9.20's name for {@link TRNGLPF3HSM_Object}. */
export const TRNGXXF3HSM_Object = lpf3.TRNGLPF3HSM_Object;
/** SDK 9.20's name for {@link TRNGLPF3HSM_HWAttrs}. */
export type TRNGXXF3HSM_HWAttrs = lpf3.TRNGLPF3HSM_HWAttrs;
/** SDK 9.20's name for {@link TRNGLPF3HSM_HWAttrs}. */
export const TRNGXXF3HSM_HWAttrs = lpf3.TRNGLPF3HSM_HWAttrs;
/** SDK 9.20's name for {@link RNGLPF3HSM_Object}. */
export type RNGXXF3HSM_Object = lpf3.RNGLPF3HSM_Object;
/** SDK 9.20's name for {@link RNGLPF3HSM_Object}. */
export const RNGXXF3HSM_Object = lpf3.RNGLPF3HSM_Object;
/** SDK 9.20's name for {@link RNGLPF3HSM_HWAttrs}. */
export type RNGXXF3HSM_HWAttrs = lpf3.RNGLPF3HSM_HWAttrs;
/** SDK 9.20's name for {@link RNGLPF3HSM_HWAttrs}. */
export const RNGXXF3HSM_HWAttrs = lpf3.RNGLPF3HSM_HWAttrs;
/** SDK 9.20's name for {@link ECDHLPF3HSM_Object}. */
export type ECDHXXF3HSM_Object = lpf3.ECDHLPF3HSM_Object;
/** SDK 9.20's name for {@link ECDHLPF3HSM_Object}. */
export const ECDHXXF3HSM_Object = lpf3.ECDHLPF3HSM_Object;
/** SDK 9.20's name for {@link ECDHLPF3HSM_HWAttrs}. */
export type ECDHXXF3HSM_HWAttrs = lpf3.ECDHLPF3HSM_HWAttrs;
/** SDK 9.20's name for {@link ECDHLPF3HSM_HWAttrs}. */
export const ECDHXXF3HSM_HWAttrs = lpf3.ECDHLPF3HSM_HWAttrs;
/** SDK 9.20's name for {@link ECDSALPF3HSM_Object}. */
export type ECDSAXXF3HSM_Object = lpf3.ECDSALPF3HSM_Object;
/** SDK 9.20's name for {@link ECDSALPF3HSM_Object}. */
export const ECDSAXXF3HSM_Object = lpf3.ECDSALPF3HSM_Object;
/** SDK 9.20's name for {@link ECDSALPF3HSM_HWAttrs}. */
export type ECDSAXXF3HSM_HWAttrs = lpf3.ECDSALPF3HSM_HWAttrs;
/** SDK 9.20's name for {@link ECDSALPF3HSM_HWAttrs}. */
export const ECDSAXXF3HSM_HWAttrs = lpf3.ECDSALPF3HSM_HWAttrs;
/** SDK 9.20's name for {@link EDDSALPF3HSM_Object}. */
export type EDDSAXXF3HSM_Object = lpf3.EDDSALPF3HSM_Object;
/** SDK 9.20's name for {@link EDDSALPF3HSM_Object}. */
export const EDDSAXXF3HSM_Object = lpf3.EDDSALPF3HSM_Object;
/** SDK 9.20's name for {@link EDDSALPF3HSM_HWAttrs}. */
export type EDDSAXXF3HSM_HWAttrs = lpf3.EDDSALPF3HSM_HWAttrs;
/** SDK 9.20's name for {@link EDDSALPF3HSM_HWAttrs}. */
export const EDDSAXXF3HSM_HWAttrs = lpf3.EDDSALPF3HSM_HWAttrs;
