// TI's names for the curves' numbers, and the types that hold them.
import * as curves from '../curves';
import { param, point } from '../curves';

/** A number in the accelerator's form: little-endian, and padded to whole words. C's union of two views. */
export interface PKA_EccParam {
  /** The number as bytes. All devices share the built-in curves, so do not change theirs. */
  readonly byte: Uint8Array;
  /** The same memory as words. */
  readonly word: Uint32Array;
}

/** A point on a curve. */
export interface PKA_EccPoint {
  /** Its x coordinate. */
  readonly x: PKA_EccParam;
  /** Its y coordinate. */
  readonly y: PKA_EccParam;
}

/** A number of 224 bits, in 28 bytes. */
export type PKA_EccParam224 = PKA_EccParam;
/** Makes a 224-bit number that is 0. */
export const PKA_EccParam224 = (): PKA_EccParam224 => param(28);
/** A point on a 224-bit curve. */
export type PKA_EccPoint224 = PKA_EccPoint;
/** Makes a point of two 224-bit zeros. */
export const PKA_EccPoint224 = (): PKA_EccPoint224 => point(28);

/** A number of 256 bits, in 32 bytes. */
export type PKA_EccParam256 = PKA_EccParam;
/** Makes a 256-bit number that is 0. */
export const PKA_EccParam256 = (): PKA_EccParam256 => param(32);
/** A point on a 256-bit curve. */
export type PKA_EccPoint256 = PKA_EccPoint;
/** Makes a point of two 256-bit zeros. */
export const PKA_EccPoint256 = (): PKA_EccPoint256 => point(32);

/** A number of 384 bits, in 48 bytes. */
export type PKA_EccParam384 = PKA_EccParam;
/** Makes a 384-bit number that is 0. */
export const PKA_EccParam384 = (): PKA_EccParam384 => param(48);
/** A point on a 384-bit curve. */
export type PKA_EccPoint384 = PKA_EccPoint;
/** Makes a point of two 384-bit zeros. */
export const PKA_EccPoint384 = (): PKA_EccPoint384 => point(48);

/** A number of 512 bits, in 64 bytes. */
export type PKA_EccParam512 = PKA_EccParam;
/** Makes a 512-bit number that is 0. */
export const PKA_EccParam512 = (): PKA_EccParam512 => param(64);
/** A point on a 512-bit curve. */
export type PKA_EccPoint512 = PKA_EccPoint;
/** Makes a point of two 512-bit zeros. */
export const PKA_EccPoint512 = (): PKA_EccPoint512 => point(64);

/** A number of 521 bits, in 68 bytes. */
export type PKA_EccParam521 = PKA_EccParam;
/** Makes a 521-bit number that is 0. */
export const PKA_EccParam521 = (): PKA_EccParam521 => param(68);
/** A point on a 521-bit curve. */
export type PKA_EccPoint521 = PKA_EccPoint;
/** Makes a point of two 521-bit zeros. */
export const PKA_EccPoint521 = (): PKA_EccPoint521 => point(68);
/** Makes a point of two 256-bit zeros, as the older SDKs' only point type was. */
export const PKA_EccPoint = PKA_EccPoint256;

/** The length of NIST P-224's numbers. */
export const NISTP224_PARAM_SIZE_BYTES = 28;
/** NIST P-224's base point. */
export const NISTP224_generator: PKA_EccPoint224 = curves.NISTP224.generator;
/** NIST P-224's field prime. */
export const NISTP224_prime: PKA_EccParam224 = curves.NISTP224.prime;
/** NIST P-224's `a`, in `y^2 = x^3 + a * x + b`. */
export const NISTP224_a: PKA_EccParam224 = curves.NISTP224.a;
/** NIST P-224's `b`. */
export const NISTP224_b: PKA_EccParam224 = curves.NISTP224.b;
/** The order of NIST P-224's base point. */
export const NISTP224_order: PKA_EccParam224 = curves.NISTP224.order;

/** The length of NIST P-256's numbers. */
export const NISTP256_PARAM_SIZE_BYTES = 32;
/** NIST P-256's base point. */
export const NISTP256_generator: PKA_EccPoint256 = curves.NISTP256.generator;
/** NIST P-256's field prime. */
export const NISTP256_prime: PKA_EccParam256 = curves.NISTP256.prime;
/** NIST P-256's `a`, in `y^2 = x^3 + a * x + b`. */
export const NISTP256_a: PKA_EccParam256 = curves.NISTP256.a;
/** NIST P-256's `b`. */
export const NISTP256_b: PKA_EccParam256 = curves.NISTP256.b;
/** The order of NIST P-256's base point. */
export const NISTP256_order: PKA_EccParam256 = curves.NISTP256.order;

/** The length of NIST P-384's numbers. */
export const NISTP384_PARAM_SIZE_BYTES = 48;
/** NIST P-384's base point. */
export const NISTP384_generator: PKA_EccPoint384 = curves.NISTP384.generator;
/** NIST P-384's field prime. */
export const NISTP384_prime: PKA_EccParam384 = curves.NISTP384.prime;
/** NIST P-384's `a`, in `y^2 = x^3 + a * x + b`. */
export const NISTP384_a: PKA_EccParam384 = curves.NISTP384.a;
/** NIST P-384's `b`. */
export const NISTP384_b: PKA_EccParam384 = curves.NISTP384.b;
/** The order of NIST P-384's base point. */
export const NISTP384_order: PKA_EccParam384 = curves.NISTP384.order;

/** The length of NIST P-521's numbers. */
export const NISTP521_PARAM_SIZE_BYTES = 66;
/** NIST P-521's base point. */
export const NISTP521_generator: PKA_EccPoint521 = curves.NISTP521.generator;
/** NIST P-521's field prime. */
export const NISTP521_prime: PKA_EccParam521 = curves.NISTP521.prime;
/** NIST P-521's `a`, in `y^2 = x^3 + a * x + b`. */
export const NISTP521_a: PKA_EccParam521 = curves.NISTP521.a;
/** NIST P-521's `b`. */
export const NISTP521_b: PKA_EccParam521 = curves.NISTP521.b;
/** The order of NIST P-521's base point. */
export const NISTP521_order: PKA_EccParam521 = curves.NISTP521.order;

/** The length of brainpoolP256r1's numbers. */
export const BrainpoolP256R1_PARAM_SIZE_BYTES = 32;
/** brainpoolP256r1's base point. */
export const BrainpoolP256R1_generator: PKA_EccPoint256 = curves.BrainpoolP256R1.generator;
/** brainpoolP256r1's field prime. */
export const BrainpoolP256R1_prime: PKA_EccParam256 = curves.BrainpoolP256R1.prime;
/** brainpoolP256r1's `a`, in `y^2 = x^3 + a * x + b`. */
export const BrainpoolP256R1_a: PKA_EccParam256 = curves.BrainpoolP256R1.a;
/** brainpoolP256r1's `b`. */
export const BrainpoolP256R1_b: PKA_EccParam256 = curves.BrainpoolP256R1.b;
/** The order of brainpoolP256r1's base point. */
export const BrainpoolP256R1_order: PKA_EccParam256 = curves.BrainpoolP256R1.order;

/** The length of brainpoolP384r1's numbers. */
export const BrainpoolP384R1_PARAM_SIZE_BYTES = 48;
/** brainpoolP384r1's base point. */
export const BrainpoolP384R1_generator: PKA_EccPoint384 = curves.BrainpoolP384R1.generator;
/** brainpoolP384r1's field prime. */
export const BrainpoolP384R1_prime: PKA_EccParam384 = curves.BrainpoolP384R1.prime;
/** brainpoolP384r1's `a`, in `y^2 = x^3 + a * x + b`. */
export const BrainpoolP384R1_a: PKA_EccParam384 = curves.BrainpoolP384R1.a;
/** brainpoolP384r1's `b`. */
export const BrainpoolP384R1_b: PKA_EccParam384 = curves.BrainpoolP384R1.b;
/** The order of brainpoolP384r1's base point. */
export const BrainpoolP384R1_order: PKA_EccParam384 = curves.BrainpoolP384R1.order;

/** The length of brainpoolP512r1's numbers. */
export const BrainpoolP512R1_PARAM_SIZE_BYTES = 64;
/** brainpoolP512r1's base point. */
export const BrainpoolP512R1_generator: PKA_EccPoint512 = curves.BrainpoolP512R1.generator;
/** brainpoolP512r1's field prime. */
export const BrainpoolP512R1_prime: PKA_EccParam512 = curves.BrainpoolP512R1.prime;
/** brainpoolP512r1's `a`, in `y^2 = x^3 + a * x + b`. */
export const BrainpoolP512R1_a: PKA_EccParam512 = curves.BrainpoolP512R1.a;
/** brainpoolP512r1's `b`. */
export const BrainpoolP512R1_b: PKA_EccParam512 = curves.BrainpoolP512R1.b;
/** The order of brainpoolP512r1's base point. */
export const BrainpoolP512R1_order: PKA_EccParam512 = curves.BrainpoolP512R1.order;

/** The length of Curve25519's numbers. */
export const Curve25519_PARAM_SIZE_BYTES = 32;
/** Curve25519's base point. */
export const Curve25519_generator: PKA_EccPoint256 = curves.Curve25519.generator;
/** Curve25519's field prime. */
export const Curve25519_prime: PKA_EccParam256 = curves.Curve25519.prime;
/** Curve25519's `a`, in `b * y^2 = x^3 + a * x^2 + x`. */
export const Curve25519_a: PKA_EccParam256 = curves.Curve25519.a;
/** Curve25519's `b`. */
export const Curve25519_b: PKA_EccParam256 = curves.Curve25519.b;
/** The order of Curve25519's base point. TI's constant of this name is not the true order; this is. */
export const Curve25519_order: PKA_EccParam256 = curves.Curve25519.order;
