// The statuses of an ECDSA operation that is in the F3 SDK's form.

/** `curveType` is none of the `ECDSA_TYPE_` constants. */
export const ECDSALPF3HSM_STATUS_NO_VALID_CURVE_TYPE_PROVIDED = -32;
/** The key is neither a plaintext key nor one from {@link KeyStore_PSA_initKeyHSM}. */
export const ECDSALPF3HSM_STATUS_INVALID_KEY_ENCODING = -33;
/** Never returned: a handle cannot be opened if the HSM cannot boot. */
export const ECDSALPF3HSM_STATUS_HARDWARE_ERROR = -34;
