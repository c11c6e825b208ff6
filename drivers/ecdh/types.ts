import type { CryptoKey } from '../cryptoutils/CryptoKey';
import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import { initStruct, makeStruct, WAIT_FOREVER } from '../framework';
import type { ECDH_CurveType } from './curve-types';

/** Where a back end's own status codes begin, counting down. */
export const ECDH_STATUS_RESERVED = -32;
/** The call succeeded. With the callback behaviour, the operation has started. */
export const ECDH_STATUS_SUCCESS = 0;
/** The call failed, and a diagnostic says why; or there was nothing to cancel. */
export const ECDH_STATUS_ERROR = -1;
/** Another operation is using the accelerator. Nothing was done, so try again. */
export const ECDH_STATUS_RESOURCE_UNAVAILABLE = -2;
/** The other side's Curve25519 key has a small order, so the secret would be all zeros. */
export const ECDH_STATUS_POINT_AT_INFINITY = -3;
/** The private key is not below the curve's order. If it was random, draw another. */
export const ECDH_STATUS_PRIVATE_KEY_LARGER_EQUAL_ORDER = -4;
/** The private key is all zeros. */
export const ECDH_STATUS_PRIVATE_KEY_ZERO = -5;
/** The other side's key is no point of the curve, or has a coordinate that is not below the prime. */
export const ECDH_STATUS_PUBLIC_KEY_NOT_ON_CURVE = -6;
/** Never returned: the driver gives {@link ECDH_STATUS_PUBLIC_KEY_NOT_ON_CURVE} instead. */
export const ECDH_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME = -7;
/** The operation was cancelled, and has written nothing. */
export const ECDH_STATUS_CANCELED = -8;
/** A key's length does not suit the curve and the format, or a big-endian point does not start with 0x04. */
export const ECDH_STATUS_INVALID_KEY_SIZE = -9;
/** The key store has no such input, or its type, curve, length or policy is wrong; or the output cannot be stored. */
export const ECDH_STATUS_KEYSTORE_ERROR = -10;

/** A call returns at once, and the callback runs from the interrupt. Allowed in any context. */
export const ECDH_RETURN_BEHAVIOR_CALLBACK = 1;
/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const ECDH_RETURN_BEHAVIOR_BLOCKING = 2;
/** A call spins until its result is ready. Allowed in any context, even with interrupts disabled. */
export const ECDH_RETURN_BEHAVIOR_POLLING = 4;
/** How a call delivers its result. */
export type ECDH_ReturnBehavior =
  typeof ECDH_RETURN_BEHAVIOR_CALLBACK | typeof ECDH_RETURN_BEHAVIOR_BLOCKING | typeof ECDH_RETURN_BEHAVIOR_POLLING;

/** Numbers are big-endian, and a point is 0x04, X and Y, as in SEC 1 and `node:crypto`. On Curve25519, Y is zeros. */
export const ECDH_BIG_ENDIAN_KEY = 0;
/** Numbers are little-endian, and a point is X and Y with no prefix. On Curve25519 it is X alone, as in RFC 7748. */
export const ECDH_LITTLE_ENDIAN_KEY = 1;
/** The format of an operation's keys. Each number in them has the curve's length. */
export type ECDH_KeyMaterialEndianness = typeof ECDH_BIG_ENDIAN_KEY | typeof ECDH_LITTLE_ENDIAN_KEY;

/** The call was {@link ECDH_generatePublicKey}. */
export const ECDH_OPERATION_TYPE_GENERATE_PUBLIC_KEY = 1;
/** The call was {@link ECDH_computeSharedSecret}. */
export const ECDH_OPERATION_TYPE_COMPUTE_SHARED_SECRET = 2;
/** Tells a callback which call has ended. */
export type ECDH_OperationType =
  typeof ECDH_OPERATION_TYPE_GENERATE_PUBLIC_KEY | typeof ECDH_OPERATION_TYPE_COMPUTE_SHARED_SECRET;

/** One instance of the driver: an entry of the board's table, or the argument of {@link ECDH_construct}. */
export interface ECDH_Config {
  /** Storage: an {@link ECDHCC26X2_Object}. It may be left out, as the device keeps the state. */
  object?: unknown;
  /** The hardware attributes: an {@link ECDHCC26X2_HWAttrs}. */
  hwAttrs: unknown;
}
/** Makes an empty config for {@link ECDH_construct}, with any overrides. It needs `hwAttrs`. */
export function ECDH_Config(overrides?: Partial<ECDH_Config>): ECDH_Config {
  return makeStruct<ECDH_Config>('ECDH_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type ECDH_Handle = ECDH_Config;

/** The arguments of {@link ECDH_generatePublicKey}. */
export interface ECDH_OperationGeneratePublicKey {
  /** On the CC27xx, the curve if `curve` is null, such as {@link ECDH_TYPE_SEC_P_256_R1}. Default: 0, for none. */
  curveType?: ECDH_CurveType | 0;
  /** A Weierstrass curve, such as {@link ECCParams_NISTP256}, or {@link ECCParams_Curve25519}. */
  curve: ECCParams_CurveParams | null;
  /** A plaintext key of the curve's length, or a key pair in the key store. On Curve25519, a copy of it is clamped. */
  myPrivateKey: CryptoKey | null;
  /** A blank key of exactly a point's length, which is filled, in its buffer or in the key store, and marked so. */
  myPublicKey: CryptoKey | null;
  /** The format of all the keys. Default: {@link ECDH_BIG_ENDIAN_KEY}. */
  keyMaterialEndianness: ECDH_KeyMaterialEndianness;
}

const NO_GENERATION: ECDH_OperationGeneratePublicKey = {
  curveType: 0,
  curve: null,
  myPrivateKey: null,
  myPublicKey: null,
  keyMaterialEndianness: ECDH_BIG_ENDIAN_KEY,
};

/** Makes an empty operation, with any overrides. */
export function ECDH_OperationGeneratePublicKey(
  overrides?: Partial<ECDH_OperationGeneratePublicKey>,
): ECDH_OperationGeneratePublicKey {
  return makeStruct('ECDH_OperationGeneratePublicKey', NO_GENERATION, overrides);
}

/** Empties an operation. */
export function ECDH_OperationGeneratePublicKey_init(operation: ECDH_OperationGeneratePublicKey): void {
  initStruct('ECDH_OperationGeneratePublicKey_init', operation, NO_GENERATION);
}

/** The arguments of {@link ECDH_computeSharedSecret}. */
export interface ECDH_OperationComputeSharedSecret {
  /** On the CC27xx, the curve if `curve` is null, such as {@link ECDH_TYPE_SEC_P_256_R1}. Default: 0, for none. */
  curveType?: ECDH_CurveType | 0;
  /** A Weierstrass curve, such as {@link ECCParams_NISTP256}, or {@link ECCParams_Curve25519}. */
  curve: ECCParams_CurveParams | null;
  /** A plaintext key of the curve's length, or a key pair in the key store. On Curve25519, a copy of it is clamped. */
  myPrivateKey: CryptoKey | null;
  /** The other side's point, in a buffer or as a public key in the key store. */
  theirPublicKey: CryptoKey | null;
  /**
   * A blank key of exactly a point's length. Other libraries take the point's X alone as the secret. On the CC27xx it
   * may have n, 2n or 2n + 1 bytes, and zeros stand in place of Y.
   */
  sharedSecret: CryptoKey | null;
  /** The format of all the keys. Default: {@link ECDH_BIG_ENDIAN_KEY}. */
  keyMaterialEndianness: ECDH_KeyMaterialEndianness;
}

const NO_AGREEMENT: ECDH_OperationComputeSharedSecret = {
  curveType: 0,
  curve: null,
  myPrivateKey: null,
  theirPublicKey: null,
  sharedSecret: null,
  keyMaterialEndianness: ECDH_BIG_ENDIAN_KEY,
};

/** Makes an empty operation, with any overrides. */
export function ECDH_OperationComputeSharedSecret(
  overrides?: Partial<ECDH_OperationComputeSharedSecret>,
): ECDH_OperationComputeSharedSecret {
  return makeStruct('ECDH_OperationComputeSharedSecret', NO_AGREEMENT, overrides);
}

/** Empties an operation. */
export function ECDH_OperationComputeSharedSecret_init(operation: ECDH_OperationComputeSharedSecret): void {
  initStruct('ECDH_OperationComputeSharedSecret_init', operation, NO_AGREEMENT);
}

/** C's union: both members are the caller's own struct, and the operation type says which to read. */
export interface ECDH_Operation {
  /** What {@link ECDH_generatePublicKey} was given. */
  readonly generatePublicKey: ECDH_OperationGeneratePublicKey;
  /** What {@link ECDH_computeSharedSecret} was given. */
  readonly computeSharedSecret: ECDH_OperationComputeSharedSecret;
}

/**
 * Runs once for each call that returned success: in the accelerator's interrupt, or within a cancel or a close. The
 * accelerator is free by then, so it may start the next operation.
 */
export type ECDH_CallbackFxn = (
  handle: ECDH_Handle,
  returnStatus: number,
  operation: ECDH_Operation,
  operationType: ECDH_OperationType,
) => void;

/** The settings of an instance. */
export interface ECDH_Params {
  /** Default: {@link ECDH_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: ECDH_ReturnBehavior;
  /** Needed for the callback behaviour, and otherwise unused. Default: null. */
  callbackFxn: ECDH_CallbackFxn | null;
  /** How many `ClockP` ticks a blocking call waits for the accelerator to be free. Default: for ever. */
  timeout: number;
  /** Ignored. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const ECDH_defaultParams: Readonly<ECDH_Params> = Object.freeze({
  returnBehavior: ECDH_RETURN_BEHAVIOR_BLOCKING,
  callbackFxn: null,
  timeout: WAIT_FOREVER,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function ECDH_Params(overrides?: Partial<ECDH_Params>): ECDH_Params {
  return makeStruct('ECDH_Params', ECDH_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function ECDH_Params_init(params: ECDH_Params): void {
  initStruct('ECDH_Params_init', params, ECDH_defaultParams);
}
