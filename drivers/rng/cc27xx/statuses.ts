/** The key is not a blank plaintext one. */
export const RNG_STATUS_INVALID_KEY_ENCODING = -32;
