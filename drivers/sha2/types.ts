import { initStruct, makeStruct, WAIT_FOREVER } from '../framework';
import type { SHA2_Operation, SHA2_OperationType } from './operations';

/** Where a back end's own status codes begin, counting down. */
export const SHA2_STATUS_RESERVED = -32;
/** The call succeeded. With the callback behaviour, the operation has started. */
export const SHA2_STATUS_SUCCESS = 0;
/** The call failed, and a diagnostic says why. */
export const SHA2_STATUS_ERROR = -1;
/** Another operation is using the accelerator. Nothing was done, so try again. */
export const SHA2_STATUS_RESOURCE_UNAVAILABLE = -2;
/** The operation was cancelled, and the message so far is discarded. */
export const SHA2_STATUS_CANCELED = -3;
/** The key's encoding is not one that the driver takes. */
export const SHA2_STATUS_UNSUPPORTED = -4;
/** The key store has no such key, or its type, length or policy does not suit this HMAC. */
export const SHA2_STATUS_KEYSTORE_ERROR = -5;
/** TI's status on the CC27xx for a call of 2 MiB or more. Here the call works, with `SDK_DIFFERENCE`. */
export const SHA2_STATUS_DMA_ERROR = -6;
/** Never returned: the accelerators can read every buffer. */
export const SHA2_STATUS_DATA_INACCESSIBLE = -7;
/** What {@link SHA2_control} gives for a command that it does not know. */
export const SHA2_STATUS_UNDEFINEDCMD = -2;
/** Where a back end's own commands for {@link SHA2_control} begin. */
export const SHA2_CMD_RESERVED = 32;

/** A call returns at once, and the callback runs from the interrupt. Allowed in any context. */
export const SHA2_RETURN_BEHAVIOR_CALLBACK = 1;
/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const SHA2_RETURN_BEHAVIOR_BLOCKING = 2;
/** A call spins until its result is ready. Allowed in any context, even with interrupts disabled. */
export const SHA2_RETURN_BEHAVIOR_POLLING = 4;
/** How a call that uses the accelerator delivers its result. */
export type SHA2_ReturnBehavior =
  typeof SHA2_RETURN_BEHAVIOR_CALLBACK | typeof SHA2_RETURN_BEHAVIOR_BLOCKING | typeof SHA2_RETURN_BEHAVIOR_POLLING;

/** Selects SHA-224. */
export const SHA2_HASH_TYPE_224 = 0;
/** Selects SHA-256. */
export const SHA2_HASH_TYPE_256 = 1;
/** Selects SHA-384. */
export const SHA2_HASH_TYPE_384 = 2;
/** Selects SHA-512. */
export const SHA2_HASH_TYPE_512 = 3;
/** A member of the SHA-2 family. */
export type SHA2_HashType =
  typeof SHA2_HASH_TYPE_224 | typeof SHA2_HASH_TYPE_256 | typeof SHA2_HASH_TYPE_384 | typeof SHA2_HASH_TYPE_512;

/** The size of a SHA-224 digest or HMAC. */
export const SHA2_DIGEST_LENGTH_BYTES_224 = 28;
/** The size of a SHA-256 digest or HMAC. */
export const SHA2_DIGEST_LENGTH_BYTES_256 = 32;
/** The size of a SHA-384 digest or HMAC. */
export const SHA2_DIGEST_LENGTH_BYTES_384 = 48;
/** The size of a SHA-512 digest or HMAC. */
export const SHA2_DIGEST_LENGTH_BYTES_512 = 64;
/** How long a digest buffer must be. */
export type SHA2_DigestLengthBytes =
  | typeof SHA2_DIGEST_LENGTH_BYTES_224
  | typeof SHA2_DIGEST_LENGTH_BYTES_256
  | typeof SHA2_DIGEST_LENGTH_BYTES_384
  | typeof SHA2_DIGEST_LENGTH_BYTES_512;

/** How many bytes SHA-224 takes in at a time. */
export const SHA2_BLOCK_SIZE_BYTES_224 = 64;
/** How many bytes SHA-256 takes in at a time. */
export const SHA2_BLOCK_SIZE_BYTES_256 = 64;
/** How many bytes SHA-384 takes in at a time. */
export const SHA2_BLOCK_SIZE_BYTES_384 = 128;
/** How many bytes SHA-512 takes in at a time. */
export const SHA2_BLOCK_SIZE_BYTES_512 = 128;
/** The size of a block. */
export type SHA2_BlockSizeBytes = typeof SHA2_BLOCK_SIZE_BYTES_256 | typeof SHA2_BLOCK_SIZE_BYTES_512;

/** One instance of the driver: an entry of the board's table, or the argument of {@link SHA2_construct}. */
export interface SHA2_Config {
  /** Storage: a {@link SHA2CC26X2_Object}. It may be left out, as the device keeps the state. */
  object?: unknown;
  /** The hardware attributes: a {@link SHA2CC26X2_HWAttrs}. */
  hwAttrs: unknown;
}
/** Makes an empty config for {@link SHA2_construct}, with any overrides. It needs `hwAttrs`. */
export function SHA2_Config(overrides?: Partial<SHA2_Config>): SHA2_Config {
  return makeStruct<SHA2_Config>('SHA2_Config', { object: null, hwAttrs: null }, overrides);
}
/** An open instance. */
export type SHA2_Handle = SHA2_Config;

/**
 * Runs once for each hashing call that returned success, normally in the accelerator's interrupt. It may start the
 * next operation. The last two arguments are for the calls that take an operation struct, and may be left undeclared.
 */
export type SHA2_CallbackFxn = (
  handle: SHA2_Handle,
  returnStatus: number,
  operation: SHA2_Operation,
  operationType: SHA2_OperationType,
) => void;

/** The settings of an instance. */
export interface SHA2_Params {
  /** Default: {@link SHA2_HASH_TYPE_256}. {@link SHA2_setHashType} changes it later. */
  hashType: SHA2_HashType;
  /** Default: {@link SHA2_RETURN_BEHAVIOR_BLOCKING}. */
  returnBehavior: SHA2_ReturnBehavior;
  /** Needed for the callback behaviour, and otherwise unused. Default: null. */
  callbackFxn: SHA2_CallbackFxn | null;
  /** How many `ClockP` ticks a blocking call waits for the accelerator to be free. Default: for ever. */
  timeout: number;
}

/** The default settings. Frozen, as all devices share them. */
export const SHA2_defaultParams: Readonly<SHA2_Params> = Object.freeze({
  hashType: SHA2_HASH_TYPE_256,
  returnBehavior: SHA2_RETURN_BEHAVIOR_BLOCKING,
  callbackFxn: null,
  timeout: WAIT_FOREVER,
});

/** Makes the default settings, with any overrides. */
export function SHA2_Params(overrides?: Partial<SHA2_Params>): SHA2_Params {
  return makeStruct('SHA2_Params', SHA2_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function SHA2_Params_init(params: SHA2_Params): void {
  initStruct('SHA2_Params_init', params, SHA2_defaultParams);
}
