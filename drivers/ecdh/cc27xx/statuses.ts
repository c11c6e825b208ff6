// The statuses of an ECDH operation that is in the F3 SDK's form.

/** Never returned: a handle cannot be opened if the HSM cannot boot. */
export const ECDHLPF3HSM_STATUS_HARDWARE_ERROR = -32;
/** Neither `curve` nor `curveType` names a curve that the HSM has. */
export const ECDHLPF3HSM_STATUS_NO_VALID_CURVE_TYPE_PROVIDED = -33;
/** The private key is neither a plaintext key nor one from {@link KeyStore_PSA_initKeyHSM}. */
export const ECDHLPF3HSM_STATUS_INVALID_PRIVATE_KEY_ENCODING = -34;
/** `theirPublicKey` is not a plaintext key, or `myPublicKey` is not a blank plaintext one. */
export const ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_ENCODING = -35;
/** `sharedSecret` is not a blank plaintext key. */
export const ECDHLPF3HSM_STATUS_INVALID_SHARED_SECRET_KEY_ENCODING = -36;
/** The private key does not have the curve's length. */
export const ECDHLPF3HSM_STATUS_INVALID_PRIVATE_KEY_SIZE = -37;
/** The public key's length does not suit the curve and the format. */
export const ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_SIZE = -38;
/** `sharedSecret` has none of the lengths n, 2n and 2n + 1, where n is the curve's. */
export const ECDHLPF3HSM_STATUS_INVALID_SHARED_SECRET_KEY_SIZE = -39;
/** The private key is 0 or not below the order, or the public key is no point of the curve. */
export const ECDHLPF3HSM_STATUS_INVALID_ECC_KEYS = -40;
/** A big-endian public key does not start with 0x04. */
export const ECDHLPF3HSM_STATUS_INVALID_PUBLIC_KEY_OCTET_VALUE = -41;
