// How the F3 SDK names ECDSA's curves.

/** NIST P-224. */
export const ECDSA_TYPE_SEC_P_224_R1 = 1;
/** NIST P-256. */
export const ECDSA_TYPE_SEC_P_256_R1 = 2;
/** NIST P-384. */
export const ECDSA_TYPE_SEC_P_384_R1 = 3;
/** NIST P-521. */
export const ECDSA_TYPE_SEC_P_521_R1 = 4;
/** brainpoolP256r1. */
export const ECDSA_TYPE_BRP_P_256_R1 = 5;
/** brainpoolP384r1. */
export const ECDSA_TYPE_BRP_P_384_R1 = 6;
/** brainpoolP512r1. */
export const ECDSA_TYPE_BRP_P_512_R1 = 7;
/** An operation's curve on the CC27xx. */
export type ECDSA_CurveType =
  | typeof ECDSA_TYPE_SEC_P_224_R1
  | typeof ECDSA_TYPE_SEC_P_256_R1
  | typeof ECDSA_TYPE_SEC_P_384_R1
  | typeof ECDSA_TYPE_SEC_P_521_R1
  | typeof ECDSA_TYPE_BRP_P_256_R1
  | typeof ECDSA_TYPE_BRP_P_384_R1
  | typeof ECDSA_TYPE_BRP_P_512_R1;

/** A curve of 192 bits. */
export const ECDSA_CURVE_LENGTH_192 = 192;
/** A curve of 224 bits. */
export const ECDSA_CURVE_LENGTH_224 = 224;
/** A curve of 256 bits. */
export const ECDSA_CURVE_LENGTH_256 = 256;
/** A curve of 384 bits. */
export const ECDSA_CURVE_LENGTH_384 = 384;
/** A curve of 512 bits. */
export const ECDSA_CURVE_LENGTH_512 = 512;
/** A curve of 521 bits. */
export const ECDSA_CURVE_LENGTH_521 = 521;
/** The length of a curve, in bits. */
export type ECDSA_CurveLength =
  | typeof ECDSA_CURVE_LENGTH_192
  | typeof ECDSA_CURVE_LENGTH_224
  | typeof ECDSA_CURVE_LENGTH_256
  | typeof ECDSA_CURVE_LENGTH_384
  | typeof ECDSA_CURVE_LENGTH_512
  | typeof ECDSA_CURVE_LENGTH_521;

/** A digest of 224 bits. */
export const ECDSA_DIGEST_LENGTH_224 = 224;
/** A digest of 256 bits. */
export const ECDSA_DIGEST_LENGTH_256 = 256;
/** A digest of 384 bits. */
export const ECDSA_DIGEST_LENGTH_384 = 384;
/** A digest of 512 bits. */
export const ECDSA_DIGEST_LENGTH_512 = 512;
/** The length of a digest, in bits. */
export type ECDSA_DigestLength =
  | typeof ECDSA_DIGEST_LENGTH_224
  | typeof ECDSA_DIGEST_LENGTH_256
  | typeof ECDSA_DIGEST_LENGTH_384
  | typeof ECDSA_DIGEST_LENGTH_512;
