// The driver's statuses, then the ROM's. Calls return an `int8_t`, so a ROM code from 0x80 up arrives less 256.

/** The call succeeded. For {@link ECCROMCC26XX_verifyHash}, the signature is good. */
export const ECCROMCC26XX_STATUS_SUCCESS = 0;
/** The `malloc` hook returned null. */
export const ECCROMCC26XX_STATUS_MALLOC_FAIL = -1;
/** A buffer or hook is null, or a key or the curve is unusable. A diagnostic says which. */
export const ECCROMCC26XX_STATUS_ILLEGAL_PARAM = -2;
/** Another call held the ROM until the timeout passed. Nothing was done. */
export const ECCROMCC26XX_STATUS_TIMEOUT = -3;

/** `param_p` is even. A call returns this as -36, so compare with `status & 0xff`. */
export const ECCROMCC26XX_STATUS_MODULUS_EVEN = 0xdc;
/** The length word of `param_p` is over 255. A call returns this as -46, so compare with `status & 0xff`. */
export const ECCROMCC26XX_STATUS_MODULUS_LARGER_THAN_255_WORDS = 0xd2;
/** The length word of `param_p` is 0. */
export const ECCROMCC26XX_STATUS_MODULUS_LENGTH_ZERO = 0x08;
/** The top word of `param_p` is 0. */
export const ECCROMCC26XX_STATUS_MODULUS_MSW_IS_ZERO = 0x30;
/** `keyLen`, or the length word of a private key to multiply by, is more than the length of `param_p`. */
export const ECCROMCC26XX_STATUS_SCALAR_TOO_LONG = 0x35;
/** `keyLen`, or the length word of a private key to multiply by, is 0. */
export const ECCROMCC26XX_STATUS_SCALAR_LENGTH_ZERO = 0x53;
/** `param_r` is longer than `param_p`. A call returns this as -58, so compare with `status & 0xff`. */
export const ECCROMCC26XX_STATUS_ORDER_TOO_LONG = 0xc6;
/** The length word of `param_r` is 0. */
export const ECCROMCC26XX_STATUS_ORDER_LENGTH_ZERO = 0x6c;
/** The X of the generator or of a public key is longer than `param_p`. */
export const ECCROMCC26XX_STATUS_X_COORD_TOO_LONG = 0x3c;
/** The length word of an X is 0. A call returns this as -61, so compare with `status & 0xff`. */
export const ECCROMCC26XX_STATUS_X_COORD_LENGTH_ZERO = 0xc3;
/** The Y of the generator or of a public key is longer than `param_p`. */
export const ECCROMCC26XX_STATUS_Y_COORD_TOO_LONG = 0x65;
/** The length word of a Y is 0. */
export const ECCROMCC26XX_STATUS_Y_COORD_LENGTH_ZERO = 0x56;
/** `param_a` is longer than `param_p`. */
export const ECCROMCC26XX_STATUS_A_COEF_TOO_LONG = 0x5c;
/** The length word of `param_a` is 0. A call returns this as -59, so compare with `status & 0xff`. */
export const ECCROMCC26XX_STATUS_A_COEF_LENGTH_ZERO = 0xc5;
/** `windowSize` is not from 2 to 5. */
export const ECCROMCC26XX_STATUS_BAD_WINDOW_SIZE = 0x66;
/** The ROM's code for a finished multiplication. Calls return {@link ECCROMCC26XX_STATUS_SUCCESS} in its place. */
export const ECCROMCC26XX_STATUS_SCALAR_MUL_OK = 0x99;
/** The length word of `param_r` is over 255. */
export const ECCROMCC26XX_STATUS_ORDER_LARGER_THAN_255_WORDS = 0x28;
/** `param_r` is even. A call returns this as -126, so compare with `status & 0xff`. */
export const ECCROMCC26XX_STATUS_ORDER_EVEN = 0x82;
/** The top word of `param_r` is 0. */
export const ECCROMCC26XX_STATUS_ORDER_MSW_IS_ZERO = 0x23;
/** The length word of a signing key is too large. The doubled prefix is TI's. */
export const ECCROMCC26XX_STATUS_ECCROMCC26XX_STATUS_KEY_TOO_LONG = 0x25;
/** The length word of a signing key is 0. The doubled prefix is TI's. */
export const ECCROMCC26XX_STATUS_ECCROMCC26XX_STATUS_KEY_LENGTH_ZERO = 0x52;
/** `hashLen` is more than `keyLen`, or the hash's length word is too large. */
export const ECCROMCC26XX_STATUS_DIGEST_TOO_LONG = 0x27;
/** `hashLen`, or the hash's length word, is 0. */
export const ECCROMCC26XX_STATUS_DIGEST_LENGTH_ZERO = 0x72;
/** The ROM's code for a finished signature. Calls return {@link ECCROMCC26XX_STATUS_SUCCESS} in its place. */
export const ECCROMCC26XX_STATUS_ECDSA_SIGN_OK = 0x32;
/** The signature was not made with that key over that hash. */
export const ECCROMCC26XX_STATUS_ECDSA_INVALID_SIGNATURE = 0x5a;
/** The ROM's code for a good signature. Calls return {@link ECCROMCC26XX_STATUS_SUCCESS} in its place. */
export const ECCROMCC26XX_STATUS_ECDSA_VALID_SIGNATURE = 0xa5;
/** The length word of `sign1` is too large. */
export const ECCROMCC26XX_STATUS_SIG_P1_TOO_LONG = 0x11;
/** The length word of `sign1` is 0. */
export const ECCROMCC26XX_STATUS_SIG_P1_LENGTH_ZERO = 0x12;
/** The length word of `sign2` is too large. */
export const ECCROMCC26XX_STATUS_SIG_P2_TOO_LONG = 0x22;
/** The length word of `sign2` is 0. */
export const ECCROMCC26XX_STATUS_SIG_P2_LENGTH_ZERO = 0x21;
/** The ROM's code for a finished key pair. Calls return {@link ECCROMCC26XX_STATUS_SUCCESS} in its place. */
export const ECCROMCC26XX_STATUS_ECDH_KEYGEN_OK = ECCROMCC26XX_STATUS_SCALAR_MUL_OK;
/** The ROM's code for a finished shared secret. Calls return {@link ECCROMCC26XX_STATUS_SUCCESS} in its place. */
export const ECCROMCC26XX_STATUS_ECDH_COMMON_KEY_OK = ECCROMCC26XX_STATUS_SCALAR_MUL_OK;
