// Each constant names only a family of curves: the key's size picks the curve.
import * as psa from '../keys/values/key-types';

/** TI's name for sect163k1, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT163K1 = psa.PSA_ECC_FAMILY_SECP_K1;
/** TI's name for sect163r1, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT163R1 = psa.PSA_ECC_FAMILY_SECP_R1;
/** TI's name for sect163r2, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT163R2 = psa.PSA_ECC_FAMILY_SECP_R2;
/** TI's name for sect193r1, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT193R1 = psa.PSA_ECC_FAMILY_SECP_R1;
/** TI's name for sect193r2, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT193R2 = psa.PSA_ECC_FAMILY_SECP_R2;
/** TI's name for sect233k1, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT233K1 = psa.PSA_ECC_FAMILY_SECP_K1;
/** TI's name for sect233r1, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT233R1 = psa.PSA_ECC_FAMILY_SECP_R1;
/** TI's name for sect239k1, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT239K1 = psa.PSA_ECC_FAMILY_SECP_K1;
/** TI's name for sect283k1, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT283K1 = psa.PSA_ECC_FAMILY_SECP_K1;
/** TI's name for sect283r1, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT283R1 = psa.PSA_ECC_FAMILY_SECP_R1;
/** TI's name for sect409k1, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT409K1 = psa.PSA_ECC_FAMILY_SECP_K1;
/** TI's name for sect409r1, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT409R1 = psa.PSA_ECC_FAMILY_SECP_R1;
/** TI's name for sect571k1, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT571K1 = psa.PSA_ECC_FAMILY_SECP_K1;
/** TI's name for sect571r1, with a prime family's value. No binary curve is supported. */
export const KEYSTORE_PSA_ECC_CURVE_SECT571R1 = psa.PSA_ECC_FAMILY_SECP_R1;
/** The family of secp160k1. The store does not support the curve. */
export const KEYSTORE_PSA_ECC_CURVE_SECP160K1 = psa.PSA_ECC_FAMILY_SECP_K1;
/** The family of secp160r1. The store does not support the curve. */
export const KEYSTORE_PSA_ECC_CURVE_SECP160R1 = psa.PSA_ECC_FAMILY_SECP_R1;
/** The family of secp160r2. The store does not support the curve. */
export const KEYSTORE_PSA_ECC_CURVE_SECP160R2 = psa.PSA_ECC_FAMILY_SECP_R2;
/** The family of secp192k1. The store does not support the curve. */
export const KEYSTORE_PSA_ECC_CURVE_SECP192K1 = psa.PSA_ECC_FAMILY_SECP_K1;
/** The family of NIST P-192. The store does not support the curve. */
export const KEYSTORE_PSA_ECC_CURVE_SECP192R1 = psa.PSA_ECC_FAMILY_SECP_R1;
/** The family of secp224k1. The store does not support the curve. */
export const KEYSTORE_PSA_ECC_CURVE_SECP224K1 = psa.PSA_ECC_FAMILY_SECP_K1;
/** The family of NIST P-224. */
export const KEYSTORE_PSA_ECC_CURVE_SECP224R1 = psa.PSA_ECC_FAMILY_SECP_R1;
/** The family of secp256k1. The store does not support the curve. */
export const KEYSTORE_PSA_ECC_CURVE_SECP256K1 = psa.PSA_ECC_FAMILY_SECP_K1;
/** The family of NIST P-256. */
export const KEYSTORE_PSA_ECC_CURVE_SECP256R1 = psa.PSA_ECC_FAMILY_SECP_R1;
/** The family of NIST P-384. */
export const KEYSTORE_PSA_ECC_CURVE_SECP384R1 = psa.PSA_ECC_FAMILY_SECP_R1;
/** The family of NIST P-521. */
export const KEYSTORE_PSA_ECC_CURVE_SECP521R1 = psa.PSA_ECC_FAMILY_SECP_R1;
/** The family of Curve25519, for X25519. */
export const KEYSTORE_PSA_ECC_CURVE_CURVE25519 = psa.PSA_ECC_FAMILY_MONTGOMERY;
/** The family of Curve448, for X448. The store does not support the curve. */
export const KEYSTORE_PSA_ECC_CURVE_CURVE448 = psa.PSA_ECC_FAMILY_MONTGOMERY;
/** The family of Edwards25519, for Ed25519. */
export const KEYSTORE_PSA_ECC_CURVE_ED25519 = psa.PSA_ECC_FAMILY_TWISTED_EDWARDS;

/** The family of brainpoolP256r1. */
export const KEYSTORE_ECC_CURVE_BRAINPOOL_P256R1 = psa.PSA_ECC_FAMILY_BRAINPOOL_P_R1;
/** The family of brainpoolP384r1. */
export const KEYSTORE_ECC_CURVE_BRAINPOOL_P384R1 = psa.PSA_ECC_FAMILY_BRAINPOOL_P_R1;
/** The family of brainpoolP512r1. */
export const KEYSTORE_ECC_CURVE_BRAINPOOL_P512R1 = psa.PSA_ECC_FAMILY_BRAINPOOL_P_R1;
/** SDK 7.10's spelling and number, which no key type has now. Use {@link KEYSTORE_ECC_CURVE_BRAINPOOL_P256R1}. */
export const KEYSTRORE_ECC_CURVE_BRAINPOOL_P256R1 = 26;
/** SDK 7.10's spelling and number, which no key type has now. Use {@link KEYSTORE_ECC_CURVE_BRAINPOOL_P384R1}. */
export const KEYSTRORE_ECC_CURVE_BRAINPOOL_P384R1 = 27;
/** SDK 7.10's spelling and number, which no key type has now. Use {@link KEYSTORE_ECC_CURVE_BRAINPOOL_P512R1}. */
export const KEYSTRORE_ECC_CURVE_BRAINPOOL_P512R1 = 28;

/** The lowest number that SDK 7.10 keeps for a vendor's curves. There are none. */
export const KEYSTORE_PSA_ECC_CURVE_VENDOR_MIN = 0xfe00;
/** The highest number that SDK 7.10 keeps for a vendor's curves. There are none. */
export const KEYSTORE_PSA_ECC_CURVE_VENDOR_MAX = 0xfe7f;
