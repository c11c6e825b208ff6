/**
 * {@link PSA_SUCCESS}, or a negative `PSA_ERROR_` value. The common statuses, which functions do not list one by one,
 * are those of the library's state ({@link PSA_ERROR_BAD_STATE}), of a key ({@link PSA_ERROR_INVALID_HANDLE},
 * {@link PSA_ERROR_NOT_PERMITTED}), and of its storage and the hardware. The library's table of status codes has them
 * all.
 */
export type psa_status_t = number;

/** The major version of the PSA Crypto API that TI's header declares. */
export const PSA_CRYPTO_API_VERSION_MAJOR = 1;

/** The minor version of the PSA Crypto API that TI's header declares. */
export const PSA_CRYPTO_API_VERSION_MINOR = 0;

/** The call did what was asked. */
export const PSA_SUCCESS = 0;

/** A failure that no other status fits. */
export const PSA_ERROR_GENERIC_ERROR = -132;

/** The key's policy, or its being read-only, forbids this. */
export const PSA_ERROR_NOT_PERMITTED = -133;

/** The algorithm, key type or size is not available. */
export const PSA_ERROR_NOT_SUPPORTED = -134;

/** An argument is malformed, or does not go with the others. */
export const PSA_ERROR_INVALID_ARGUMENT = -135;

/** There is no key with that id. */
export const PSA_ERROR_INVALID_HANDLE = -136;

/** The call came out of order: before {@link psa_crypto_init}, or at the wrong step of an operation. */
export const PSA_ERROR_BAD_STATE = -137;

/** The output does not fit in the size given. */
export const PSA_ERROR_BUFFER_TOO_SMALL = -138;

/** Something has that id already. */
export const PSA_ERROR_ALREADY_EXISTS = -139;

/** Nothing is stored under that id. */
export const PSA_ERROR_DOES_NOT_EXIST = -140;

/** Every slot for a volatile key is taken. */
export const PSA_ERROR_INSUFFICIENT_MEMORY = -141;

/** The flash set aside for this is full. */
export const PSA_ERROR_INSUFFICIENT_STORAGE = -142;

/** A derivation has run out of capacity. */
export const PSA_ERROR_INSUFFICIENT_DATA = -143;

/** For a secure element's driver to return, if it cannot reach the element. */
export const PSA_ERROR_COMMUNICATION_FAILURE = -145;

/** The flash could not be written, or is too damaged to say what it held. */
export const PSA_ERROR_STORAGE_FAILURE = -146;

/** An accelerator failed. */
export const PSA_ERROR_HARDWARE_FAILURE = -147;

/** No random bytes are available. */
export const PSA_ERROR_INSUFFICIENT_ENTROPY = -148;

/** A signature, MAC, tag or hash does not match. */
export const PSA_ERROR_INVALID_SIGNATURE = -149;

/** Decrypted data has malformed padding. */
export const PSA_ERROR_INVALID_PADDING = -150;

/** The implementation's own state is inconsistent. */
export const PSA_ERROR_CORRUPTION_DETECTED = -151;

/** A stored record is damaged. */
export const PSA_ERROR_DATA_CORRUPT = -152;

/** A stored record is whole, but not in a known form. */
export const PSA_ERROR_DATA_INVALID = -153;

/** TI's status for a key that an operation is holding. The library never gives it, as such a key can be destroyed. */
export const PSA_ERROR_KEY_IN_USE = -154;

/** TI's status for an HSM that has no hardware unique key yet. */
export const PSA_ERROR_HUK_NOT_PROVISIONED = -155;

/** TI's status for an HSM with no room for another key. */
export const PSA_ERROR_ASSET_STORE_FULL = -158;

/** An interruptible operation needs another call. Never returned here. */
export const PSA_OPERATION_INCOMPLETE = -248;
