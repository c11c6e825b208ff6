import { makeStruct } from '../framework';

/** Where a back end's own status codes begin, counting down. */
export const AES_STATUS_RESERVED = -32;
/** The call succeeded. With the callback behaviour, the operation has started. */
export const AES_STATUS_SUCCESS = 0;
/** The call failed, and a diagnostic says why. */
export const AES_STATUS_ERROR = -1;
/** Another operation is using the accelerator. Nothing was done, so try again. */
export const AES_STATUS_RESOURCE_UNAVAILABLE = -2;
/** The operation was cancelled, and its output cannot be relied on. */
export const AES_STATUS_CANCELED = -3;
/** A message failed authentication. */
export const AES_STATUS_MAC_INVALID = -4;
/** The key store has no key with that id, cannot read it, or has one whose policy does not allow the operation. */
export const AES_STATUS_KEYSTORE_INVALID_ID = -5;
/** The stored key is no AES key, its length is not the `CryptoKey`'s, or the CC27xx's LAES engine cannot take it. */
export const AES_STATUS_KEYSTORE_GENERIC_ERROR = -6;
/** This chip's driver lacks the feature, or does not take the key's encoding. */
export const AES_STATUS_FEATURE_NOT_SUPPORTED = -7;
/** On the CC27xx, a buffer that must be aligned has a `byteOffset` that is no multiple of 4. Nothing was done. */
export const AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED = -8;
/** Where a single AES driver's own status codes begin, counting down. */
export const AES_STATUS_DRIVER_SPECIFIC_ERROR = -16;

/** A call returns at once, and the callback runs from the interrupt. Allowed in any context. */
export const AES_RETURN_BEHAVIOR_CALLBACK = 1;
/** A call sleeps until its result is ready. Not allowed in a Hwi or Swi. */
export const AES_RETURN_BEHAVIOR_BLOCKING = 2;
/** A call spins until its result is ready. Allowed in any context, even with interrupts disabled. */
export const AES_RETURN_BEHAVIOR_POLLING = 4;
/** How a call that uses the accelerator delivers its result. */
export type AES_ReturnBehavior =
  typeof AES_RETURN_BEHAVIOR_CALLBACK | typeof AES_RETURN_BEHAVIOR_BLOCKING | typeof AES_RETURN_BEHAVIOR_POLLING;

/** One instance of an AES driver: an entry of the board's table, or the argument of a construct call. */
export interface AESCommon_Config {
  /** Storage, such as an {@link AESECBCC26XX_Object}. It may be left out, as the device keeps the state. */
  object?: unknown;
  /** The hardware attributes, such as an {@link AESECBCC26XX_HWAttrs}. */
  hwAttrs: unknown;
}

/** Makes an empty config, with any overrides. It needs `hwAttrs` before it is constructed. */
export function AESCommon_Config(overrides?: Partial<AESCommon_Config>): AESCommon_Config {
  return makeStruct<AESCommon_Config>('AESCommon_Config', { object: null, hwAttrs: null }, overrides);
}
