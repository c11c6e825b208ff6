// How the F3 SDK names ECDH's curves.

/** NIST P-224. */
export const ECDH_TYPE_SEC_P_224_R1 = 1;
/** NIST P-256. */
export const ECDH_TYPE_SEC_P_256_R1 = 2;
/** NIST P-384. */
export const ECDH_TYPE_SEC_P_384_R1 = 3;
/** NIST P-521. */
export const ECDH_TYPE_SEC_P_521_R1 = 4;
/** brainpoolP256r1. */
export const ECDH_TYPE_BRP_P_256_R1 = 5;
/** brainpoolP384r1. */
export const ECDH_TYPE_BRP_P_384_R1 = 6;
/** brainpoolP512r1. */
export const ECDH_TYPE_BRP_P_512_R1 = 7;
/** Curve25519, for X25519. */
export const ECDH_TYPE_CURVE_25519 = 8;
/** An operation's curve on the CC27xx. */
export type ECDH_CurveType =
  | typeof ECDH_TYPE_SEC_P_224_R1
  | typeof ECDH_TYPE_SEC_P_256_R1
  | typeof ECDH_TYPE_SEC_P_384_R1
  | typeof ECDH_TYPE_SEC_P_521_R1
  | typeof ECDH_TYPE_BRP_P_256_R1
  | typeof ECDH_TYPE_BRP_P_384_R1
  | typeof ECDH_TYPE_BRP_P_512_R1
  | typeof ECDH_TYPE_CURVE_25519;

/** A curve of 192 bits. */
export const ECDH_CURVE_LENGTH_192 = 192;
/** A curve of 224 bits. */
export const ECDH_CURVE_LENGTH_224 = 224;
/** A curve of 255 bits. */
export const ECDH_CURVE_LENGTH_255 = 255;
/** A curve of 256 bits. */
export const ECDH_CURVE_LENGTH_256 = 256;
/** A curve of 384 bits. */
export const ECDH_CURVE_LENGTH_384 = 384;
/** A curve of 512 bits. */
export const ECDH_CURVE_LENGTH_512 = 512;
/** A curve of 521 bits. */
export const ECDH_CURVE_LENGTH_521 = 521;
/** The length of a curve, in bits. */
export type ECDH_CurveLength =
  | typeof ECDH_CURVE_LENGTH_192
  | typeof ECDH_CURVE_LENGTH_224
  | typeof ECDH_CURVE_LENGTH_255
  | typeof ECDH_CURVE_LENGTH_256
  | typeof ECDH_CURVE_LENGTH_384
  | typeof ECDH_CURVE_LENGTH_512
  | typeof ECDH_CURVE_LENGTH_521;
