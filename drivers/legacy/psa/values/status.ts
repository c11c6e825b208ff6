/**
 * {@link PSA_SUCCESS}, or one of this generation's `PSA_ERROR_` values, which are positive. The common statuses, which
 * functions do not list one by one, are those of the library's state ({@link PSA_ERROR_BAD_STATE}), of a handle
 * ({@link PSA_ERROR_INVALID_HANDLE}, {@link PSA_ERROR_EMPTY_SLOT}, {@link PSA_ERROR_NOT_PERMITTED}), and of storage and
 * the hardware. The table of status codes for beta 2's keys has them all.
 */
export type psa_status_t = number;

/** The call did what was asked. */
export const PSA_SUCCESS = 0;
/** A failure that no other status fits. */
export const PSA_ERROR_UNKNOWN_ERROR = 1;
/** The algorithm, key type, size or lifetime is not available. */
export const PSA_ERROR_NOT_SUPPORTED = 2;
/** The key's policy, or its being read-only, forbids this. */
export const PSA_ERROR_NOT_PERMITTED = 3;
/** The output does not fit in the size given. */
export const PSA_ERROR_BUFFER_TOO_SMALL = 4;
/** The slot, or the persistent id, has a key already. */
export const PSA_ERROR_OCCUPIED_SLOT = 5;
/** The slot has not been filled, or nothing is stored under the persistent id. */
export const PSA_ERROR_EMPTY_SLOT = 6;
/** The call came before {@link psa_crypto_init}, at the wrong step of an operation, or inside another call. */
export const PSA_ERROR_BAD_STATE = 7;
/** An argument is malformed, or does not go with the others. */
export const PSA_ERROR_INVALID_ARGUMENT = 8;
/** Every slot is taken. */
export const PSA_ERROR_INSUFFICIENT_MEMORY = 9;
/** The flash set aside for keys is full. */
export const PSA_ERROR_INSUFFICIENT_STORAGE = 10;
/** A secure element could not be reached. */
export const PSA_ERROR_COMMUNICATION_FAILURE = 11;
/** The flash could not be written, or a key's record is damaged. */
export const PSA_ERROR_STORAGE_FAILURE = 12;
/** An accelerator failed, or is not provisioned. */
export const PSA_ERROR_HARDWARE_FAILURE = 13;
/** The implementation's own state is inconsistent. */
export const PSA_ERROR_TAMPERING_DETECTED = 14;
/** No random bytes are available. */
export const PSA_ERROR_INSUFFICIENT_ENTROPY = 15;
/** A signature, MAC, tag or hash does not match. */
export const PSA_ERROR_INVALID_SIGNATURE = 16;
/** Decrypted data has malformed padding. */
export const PSA_ERROR_INVALID_PADDING = 17;
/** A generator has fewer bytes left than were asked for. */
export const PSA_ERROR_INSUFFICIENT_CAPACITY = 18;
/** The handle was never given out, or has been closed, destroyed or lost in a reset. */
export const PSA_ERROR_INVALID_HANDLE = 19;
