// The key store's statuses are PSA's under other names.
import * as psa from '../storage/status';

/** The call succeeded. */
export const KEYSTORE_PSA_STATUS_SUCCESS = psa.PSA_SUCCESS;
/** A failure that no other status describes. */
export const KEYSTORE_PSA_STATUS_GENERIC_ERROR = psa.PSA_ERROR_GENERIC_ERROR;
/** The store does not offer this type, size or action. */
export const KEYSTORE_PSA_STATUS_NOT_SUPPORTED = psa.PSA_ERROR_NOT_SUPPORTED;
/** The key's policy forbids it, or the key still has a certificate. */
export const KEYSTORE_PSA_STATUS_NOT_PERMITTED = psa.PSA_ERROR_NOT_PERMITTED;
/** No key or certificate has this id, or none can. */
export const KEYSTORE_PSA_STATUS_INVALID_KEY_ID = psa.PSA_ERROR_INVALID_HANDLE;
/** The output would not fit. Nothing was written. */
export const KEYSTORE_PSA_STATUS_BUFFER_TOO_SMALL = psa.PSA_ERROR_BUFFER_TOO_SMALL;
/** The id is taken. */
export const KEYSTORE_PSA_STATUS_ALREADY_EXISTS = psa.PSA_ERROR_ALREADY_EXISTS;
/** There is no such item. A missing key gives {@link KEYSTORE_PSA_STATUS_INVALID_KEY_ID} instead. */
export const KEYSTORE_PSA_STATUS_DOES_NOT_EXIST = psa.PSA_ERROR_DOES_NOT_EXIST;
/** {@link KeyStore_PSA_init} has not been called since the last reset, or the call interrupted another. */
export const KEYSTORE_PSA_STATUS_BAD_STATE = psa.PSA_ERROR_BAD_STATE;
/** The data or the attributes are malformed. */
export const KEYSTORE_PSA_STATUS_INVALID_ARGUMENT = psa.PSA_ERROR_INVALID_ARGUMENT;
/** Every volatile slot is taken. */
export const KEYSTORE_PSA_STATUS_INSUFFICIENT_MEMORY = psa.PSA_ERROR_INSUFFICIENT_MEMORY;
/** The flash holds all the keys that it can. */
export const KEYSTORE_PSA_STATUS_INSUFFICIENT_STORAGE = psa.PSA_ERROR_INSUFFICIENT_STORAGE;
/** A secure element did not answer. */
export const KEYSTORE_PSA_STATUS_COMMUNICATION_FAILURE = psa.PSA_ERROR_COMMUNICATION_FAILURE;
/** The flash could not be read or changed. */
export const KEYSTORE_PSA_STATUS_STORAGE_FAILURE = psa.PSA_ERROR_STORAGE_FAILURE;
/** An accelerator or a secure element failed. */
export const KEYSTORE_PSA_STATUS_HARDWARE_FAILURE = psa.PSA_ERROR_HARDWARE_FAILURE;
/** There was too little randomness. */
export const KEYSTORE_PSA_STATUS_INSUFFICIENT_ENTROPY = psa.PSA_ERROR_INSUFFICIENT_ENTROPY;
/** The store's own state has been tampered with. A damaged record gives `PSA_ERROR_DATA_CORRUPT` instead. */
export const KEYSTORE_PSA_STATUS_CORRUPTION_DETECTED = psa.PSA_ERROR_CORRUPTION_DETECTED;
/** TI's status for a lock that could not be taken. The store here has no lock, and never returns it. */
export const KEYSTORE_PSA_STATUS_RESOURCE_UNAVAILABLE = -250;
