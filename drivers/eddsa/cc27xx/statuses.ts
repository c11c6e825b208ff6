// The statuses of an EDDSA operation that is in the F3 SDK's form.

/** Another operation is using the HSM. Nothing was done, so try again. */
export const EDDSALPF3HSM_STATUS_RESOURCE_UNAVAILABLE = -32;
/** Never returned: a handle cannot be opened if the HSM cannot boot. */
export const EDDSALPF3HSM_STATUS_HARDWARE_ERROR = -33;
/** The message is empty. */
export const EDDSALPF3HSM_STATUS_INVALID_MESSAGE_LENGTH = -34;
/** An input is neither a plaintext key nor one from {@link KeyStore_PSA_initKeyHSM}, or the output is not a blank plaintext key. */
export const EDDSALPF3HSM_STATUS_INVALID_KEY_ENCODING = -35;
