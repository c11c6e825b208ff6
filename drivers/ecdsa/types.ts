import type { CryptoKey } from '../cryptoutils/CryptoKey';
import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import { initStruct, makeStruct, WAIT_FOREVER } from '../framework';
import type { ECDSA_CurveType } from './curve-types';

/** Where a back end's own status codes begin, counting down. */
export const ECDSA_STATUS_RESERVED = -32;
/** The signature is made, or is good. With the callback behaviour, a call gives this once it has only started. */
export const ECDSA_STATUS_SUCCESS = 0;
/** The signature does not match; or the call failed, and a diagnostic says why; or there was nothing to cancel. */
export const ECDSA_STATUS_ERROR = -1;
/** Another operation is using the accelerator. Nothing was done, so try again. */
export const ECDSA_STATUS_RESOURCE_UNAVAILABLE = -2;
/** The signature's r is not below the curve's order. */
export const ECDSA_STATUS_R_LARGER_THAN_ORDER = -3;
/** The signature's s is not below the curve's order. */
export const ECDSA_STATUS_S_LARGER_THAN_ORDER = -4;
/** The public key is no point of the curve. */
export const ECDSA_STATUS_PUBLIC_KEY_NOT_ON_CURVE = -5;
/** A coordinate of the public key is not below the curve's prime. */
export const ECDSA_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME = -6;
/** Never returned: a signature that leads to that point gives {@link ECDSA_STATUS_ERROR}. */
export const ECDSA_STATUS_POINT_AT_INFINITY = -7;
/** The operation was cancelled, and has written nothing. */
export const ECDSA_STATUS_CANCELED = -8;
/** A key's length does not suit the curve, or the public key does not start with 0x04. */
export const ECDSA_STATUS_INVALID_KEY_SIZE = -10;
/** Never returned: with `curveType` a call gives the key store's own status, and otherwise {@link ECDSA_STATUS_ERROR}. */
export const ECDSA_STATUS_KEYSTORE_ERROR = -11;

/** A call returns at once, and the callback runs from the interrupt. Allowed in any context. */
export const ECDSA_RETURN_BEHAVIOR_CALLBACK = 1;
/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const ECDSA_RETURN_BEHAVIOR_BLOCKING = 2;
/** A call spins until its result is ready. Allowed in any context, even with interrupts disabled. */
export const ECDSA_RETURN_BEHAVIOR_POLLING = 4;
/** How a call delivers its result. */
export type ECDSA_ReturnBehavior =
  typeof ECDSA_RETURN_BEHAVIOR_CALLBACK | typeof ECDSA_RETURN_BEHAVIOR_BLOCKING | typeof ECDSA_RETURN_BEHAVIOR_POLLING;

/** The call was {@link ECDSA_sign}. */
export const ECDSA_OPERATION_TYPE_SIGN = 1;
/** The call was {@link ECDSA_verify}. */
export const ECDSA_OPERATION_TYPE_VERIFY = 2;
/** Tells a callback which call has ended. */
export type ECDSA_OperationType = typeof ECDSA_OPERATION_TYPE_SIGN | typeof ECDSA_OPERATION_TYPE_VERIFY;

/** One instance of the driver: an entry of the board's table, or the argument of {@link ECDSA_construct}. */
export interface ECDSA_Config {
  /** Storage: an {@link ECDSACC26X2_Object}. It may be left out, as the device keeps the state. */
  object?: unknown;
  /** The hardware attributes: an {@link ECDSACC26X2_HWAttrs}. */
  hwAttrs: unknown;
}
/** Makes an empty config for {@link ECDSA_construct}, with any overrides. It needs `hwAttrs`. */
export function ECDSA_Config(overrides?: Partial<ECDSA_Config>): ECDSA_Config {
  return makeStruct<ECDSA_Config>('ECDSA_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type ECDSA_Handle = ECDSA_Config;

/** The arguments of {@link ECDSA_sign}. Every number is big-endian and has the curve's length. */
export interface ECDSA_OperationSign {
  /** The curve on the CC27xx, such as {@link ECDSA_TYPE_SEC_P_256_R1}. The CC2652R ignores it. Default: 0, for none. */
  curveType?: ECDSA_CurveType | 0;
  /** The curve on the CC2652R: one in Weierstrass form, such as {@link ECCParams_NISTP256}. */
  curve: ECCParams_CurveParams | null;
  /** A plaintext key from 1 to the curve's order less 1, or a key pair in the key store. */
  myPrivateKey: CryptoKey | null;
  /**
   * The message's digest. Put zeros before one that is too short; of a longer one, the first bytes are used. With
   * {@link ECDSA_TYPE_SEC_P_521_R1} it has 64 bytes, and not the curve's 66.
   */
  hash: Uint8Array | null;
  /** Receives the signature's first half. */
  r: Uint8Array | null;
  /** Receives its second half. */
  s: Uint8Array | null;
}

const NO_SIGNING: ECDSA_OperationSign = { curveType: 0, curve: null, myPrivateKey: null, hash: null, r: null, s: null };

/** Makes an empty operation, with any overrides. */
export function ECDSA_OperationSign(overrides?: Partial<ECDSA_OperationSign>): ECDSA_OperationSign {
  return makeStruct('ECDSA_OperationSign', NO_SIGNING, overrides);
}

/** Empties an operation. */
export function ECDSA_OperationSign_init(operation: ECDSA_OperationSign): void {
  initStruct('ECDSA_OperationSign_init', operation, NO_SIGNING);
}

/** The arguments of {@link ECDSA_verify}. Every number is big-endian and has the curve's length. */
export interface ECDSA_OperationVerify {
  /** The curve on the CC27xx, such as {@link ECDSA_TYPE_SEC_P_256_R1}. The CC2652R ignores it. Default: 0, for none. */
  curveType?: ECDSA_CurveType | 0;
  /** The curve on the CC2652R: one in Weierstrass form, such as {@link ECCParams_NISTP256}. */
  curve: ECCParams_CurveParams | null;
  /** The signer's point, in a buffer or as a public key in the key store: 0x04, X and Y. */
  theirPublicKey: CryptoKey | null;
  /**
   * The message's digest. Put zeros before one that is too short; of a longer one, the first bytes are used. With
   * {@link ECDSA_TYPE_SEC_P_521_R1} it has 64 bytes, and not the curve's 66.
   */
  hash: Uint8Array | null;
  /** The signature's first half. For one in DER, see {@link signatureFromDer}. */
  r: Uint8Array | null;
  /** Its second half. */
  s: Uint8Array | null;
}

const NO_VERIFYING: ECDSA_OperationVerify = {
  curveType: 0,
  curve: null,
  theirPublicKey: null,
  hash: null,
  r: null,
  s: null,
};

/** Makes an empty operation, with any overrides. */
export function ECDSA_OperationVerify(overrides?: Partial<ECDSA_OperationVerify>): ECDSA_OperationVerify {
  return makeStruct('ECDSA_OperationVerify', NO_VERIFYING, overrides);
}

/** Empties an operation. */
export function ECDSA_OperationVerify_init(operation: ECDSA_OperationVerify): void {
  initStruct('ECDSA_OperationVerify_init', operation, NO_VERIFYING);
}

/** C's union: both members are the caller's own struct, and the operation type says which to read. */
export interface ECDSA_Operation {
  /** What {@link ECDSA_sign} was given. */
  readonly sign: ECDSA_OperationSign;
  /** What {@link ECDSA_verify} was given. */
  readonly verify: ECDSA_OperationVerify;
}

/**
 * Runs once for each call that returned success: in the accelerator's interrupt, or within a cancel or a close. The
 * accelerator is free by then, so it may start the next operation.
 */
export type ECDSA_CallbackFxn = (
  handle: ECDSA_Handle,
  returnStatus: number,
  operation: ECDSA_Operation,
  operationType: ECDSA_OperationType,
) => void;

/** The settings of an instance. */
export interface ECDSA_Params {
  /** Default: {@link ECDSA_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: ECDSA_ReturnBehavior;
  /** Needed for the callback behaviour, and otherwise unused. Default: null. */
  callbackFxn: ECDSA_CallbackFxn | null;
  /** How many `ClockP` ticks a blocking call waits for the accelerator to be free. Default: for ever. */
  timeout: number;
  /** Ignored. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const ECDSA_defaultParams: Readonly<ECDSA_Params> = Object.freeze({
  returnBehavior: ECDSA_RETURN_BEHAVIOR_BLOCKING,
  callbackFxn: null,
  timeout: WAIT_FOREVER,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function ECDSA_Params(overrides?: Partial<ECDSA_Params>): ECDSA_Params {
  return makeStruct('ECDSA_Params', ECDSA_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function ECDSA_Params_init(params: ECDSA_Params): void {
  initStruct('ECDSA_Params_init', params, ECDSA_defaultParams);
}
