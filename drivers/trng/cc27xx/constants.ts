/** The HSM already uses that noise source. */
export const TRNG_STATUS_ALREADY_IN_SPECIFIED_NRBG_TYPE = -32;
/** The request is for 0 bytes. Other lengths that TI's driver rejects work here, with `SDK_DIFFERENCE`. */
export const TRNG_STATUS_INVALID_INPUT_SIZE = -33;
/** The key is not a blank one. */
export const TRNG_STATUS_INVALID_KEY_ENCODING = -34;

/** The noise source is the CRNG, as it is after a reset. */
export const TRNG_MODE_CRNG = 1;
/** The noise source is the TRNG. */
export const TRNG_MODE_TRNG = 2;
/** Which noise source seeds the HSM's random numbers. The name is spelled as in TI's header. */
export type TRNGLFP3HSM_NRBGMode = typeof TRNG_MODE_CRNG | typeof TRNG_MODE_TRNG;
