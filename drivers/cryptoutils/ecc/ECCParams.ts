import * as pka from '../../../driverlib/cc26x2/pka-curves';
import { checkBytes, checkLength } from '../../../hal/core/arguments';
import { checkKey } from '../checks';
import type { CryptoKey } from '../CryptoKey';
import { makeStruct } from '../../framework';
import { checkCurve } from './checks';

/** The call succeeded. */
export const ECCParams_STATUS_SUCCESS = 0;
/** The call failed. */
export const ECCParams_STATUS_ERROR = -1;

/** Not a curve. */
export const ECCParams_CURVE_TYPE_NONE = 0;
/** `y^2 = x^3 + a * x + b`, where `a` is -3. TI gives the Brainpool curves this type too, and it is not relied on. */
export const ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3 = 1;
/** `y^2 = x^3 + a * x + b`, with any `a`. */
export const ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_GEN = 2;
/** `b * y^2 = x^3 + a * x^2 + x`. */
export const ECCParams_CURVE_TYPE_MONTGOMERY = 3;
/** `a * x^2 + y^2 = 1 + b * x^2 * y^2`. */
export const ECCParams_CURVE_TYPE_EDWARDS = 4;
/** The form of a curve's equation: one of the `ECCParams_CURVE_TYPE_` constants. */
export type ECCParams_CurveType = number;

/** A curve. Its numbers are little-endian and at least `length` bytes long. */
export interface ECCParams_CurveParams {
  /** The form of its equation. */
  readonly curveType: ECCParams_CurveType;
  /** The field's prime. */
  readonly prime: Uint8Array;
  /** The equation's `a`. */
  readonly a: Uint8Array;
  /** The equation's `b`. */
  readonly b: Uint8Array;
  /** The order of the base point. */
  readonly order: Uint8Array;
  /**
   * The number of points, divided by that order. As in TI's table, {@link ECCParams_Curve25519} has 1 here in place of
   * 8.
   */
  readonly cofactor: number;
  /** The length of its numbers, in bytes. */
  readonly length: number;
  /** The base point's x. */
  readonly generatorX: Uint8Array;
  /** The base point's y. */
  readonly generatorY: Uint8Array;
}

/** Describes a curve of your own. */
export function ECCParams_CurveParams(overrides?: Partial<ECCParams_CurveParams>): ECCParams_CurveParams {
  const none = new Uint8Array();
  const numbers = { prime: none, a: none, b: none, order: none, generatorX: none, generatorY: none };
  return makeStruct<ECCParams_CurveParams>(
    'ECCParams_CurveParams',
    { curveType: ECCParams_CURVE_TYPE_NONE, cofactor: 1, length: 0, ...numbers },
    overrides,
  );
}

function fromDriverlib(
  curveType: ECCParams_CurveType,
  length: number,
  ...[prime, a, b, order, { x, y }]: [
    pka.PKA_EccParam,
    pka.PKA_EccParam,
    pka.PKA_EccParam,
    pka.PKA_EccParam,
    pka.PKA_EccPoint,
  ]
): ECCParams_CurveParams {
  const numbers = {
    prime: prime.byte,
    a: a.byte,
    b: b.byte,
    order: order.byte,
    generatorX: x.byte,
    generatorY: y.byte,
  };
  return Object.freeze({ curveType, length, cofactor: 1, ...numbers });
}

/** Another form of Curve25519, whose prime and order it shares. */
function formOf25519(
  curveType: ECCParams_CurveType,
  hex: Record<'a' | 'b' | 'x' | 'y', string>,
): ECCParams_CurveParams {
  const number = (digits: string): Uint8Array =>
    Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16)).reverse();
  const numbers = { a: number(hex.a), b: number(hex.b), generatorX: number(hex.x), generatorY: number(hex.y) };
  return Object.freeze({ ...ECCParams_Curve25519, curveType, cofactor: 8, ...numbers });
}

/** NIST P-224. */
export const ECCParams_NISTP224 = fromDriverlib(
  ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3,
  pka.NISTP224_PARAM_SIZE_BYTES,
  pka.NISTP224_prime,
  pka.NISTP224_a,
  pka.NISTP224_b,
  pka.NISTP224_order,
  pka.NISTP224_generator,
);
/** NIST P-256, also called secp256r1 and prime256v1. */
export const ECCParams_NISTP256 = fromDriverlib(
  ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3,
  pka.NISTP256_PARAM_SIZE_BYTES,
  pka.NISTP256_prime,
  pka.NISTP256_a,
  pka.NISTP256_b,
  pka.NISTP256_order,
  pka.NISTP256_generator,
);
/** NIST P-384. */
export const ECCParams_NISTP384 = fromDriverlib(
  ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3,
  pka.NISTP384_PARAM_SIZE_BYTES,
  pka.NISTP384_prime,
  pka.NISTP384_a,
  pka.NISTP384_b,
  pka.NISTP384_order,
  pka.NISTP384_generator,
);
/** NIST P-521, whose numbers are 66 bytes long. */
export const ECCParams_NISTP521 = fromDriverlib(
  ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3,
  pka.NISTP521_PARAM_SIZE_BYTES,
  pka.NISTP521_prime,
  pka.NISTP521_a,
  pka.NISTP521_b,
  pka.NISTP521_order,
  pka.NISTP521_generator,
);
/** brainpoolP256r1. */
export const ECCParams_BrainpoolP256R1 = fromDriverlib(
  ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3,
  pka.BrainpoolP256R1_PARAM_SIZE_BYTES,
  pka.BrainpoolP256R1_prime,
  pka.BrainpoolP256R1_a,
  pka.BrainpoolP256R1_b,
  pka.BrainpoolP256R1_order,
  pka.BrainpoolP256R1_generator,
);
/** brainpoolP384r1. */
export const ECCParams_BrainpoolP384R1 = fromDriverlib(
  ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3,
  pka.BrainpoolP384R1_PARAM_SIZE_BYTES,
  pka.BrainpoolP384R1_prime,
  pka.BrainpoolP384R1_a,
  pka.BrainpoolP384R1_b,
  pka.BrainpoolP384R1_order,
  pka.BrainpoolP384R1_generator,
);
/** brainpoolP512r1. */
export const ECCParams_BrainpoolP512R1 = fromDriverlib(
  ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3,
  pka.BrainpoolP512R1_PARAM_SIZE_BYTES,
  pka.BrainpoolP512R1_prime,
  pka.BrainpoolP512R1_a,
  pka.BrainpoolP512R1_b,
  pka.BrainpoolP512R1_order,
  pka.BrainpoolP512R1_generator,
);
/** Curve25519, for X25519. */
export const ECCParams_Curve25519 = fromDriverlib(
  ECCParams_CURVE_TYPE_MONTGOMERY,
  pka.Curve25519_PARAM_SIZE_BYTES,
  pka.Curve25519_prime,
  pka.Curve25519_a,
  pka.Curve25519_b,
  pka.Curve25519_order,
  pka.Curve25519_generator,
);
/** Ed25519. Its `b` is RFC 8032's `d`. */
export const ECCParams_Ed25519 = formOf25519(ECCParams_CURVE_TYPE_EDWARDS, {
  a: '7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffec',
  b: '52036cee2b6ffe738cc740797779e89800700a4d4141d8ab75eb4dca135978a3',
  x: '216936d3cd6e53fec0a4e231fdd6dc5c692cc7609525a7b2c9562d608f25d51a',
  y: '6666666666666666666666666666666666666666666666666666666666666658',
});
/** Curve25519 in Weierstrass form, in which the accelerator can add its points. */
export const ECCParams_Wei25519 = formOf25519(ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_GEN, {
  a: '2aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa984914a144',
  b: '7b425ed097b425ed097b425ed097b425ed097b425ed097b4260b5e9c7710c864',
  x: '2aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaad245a',
  y: '20ae19a1b8a086b4e01edd2c7748d14c923d4d7e6d7c61b229e9c5a27eced3d9',
});

/** Names NISTP224 to a secure partition. None is simulated. */
export const ECCParams_SecureCurve_NISTP224 = 0;
/** Names NISTP256 to a secure partition. None is simulated. */
export const ECCParams_SecureCurve_NISTP256 = 1;
/** Names NISTP384 to a secure partition. None is simulated. */
export const ECCParams_SecureCurve_NISTP384 = 2;
/** Names NISTP521 to a secure partition. None is simulated. */
export const ECCParams_SecureCurve_NISTP521 = 3;
/** Names BrainpoolP256R1 to a secure partition. None is simulated. */
export const ECCParams_SecureCurve_BrainpoolP256R1 = 4;
/** Names BrainpoolP384R1 to a secure partition. None is simulated. */
export const ECCParams_SecureCurve_BrainpoolP384R1 = 5;
/** Names BrainpoolP512R1 to a secure partition. None is simulated. */
export const ECCParams_SecureCurve_BrainpoolP512R1 = 6;
/** Names Curve25519 to a secure partition. None is simulated. */
export const ECCParams_SecureCurve_Curve25519 = 7;
/** Names Ed25519 to a secure partition. None is simulated. */
export const ECCParams_SecureCurve_Ed25519 = 8;
/** Names Wei25519 to a secure partition. None is simulated. */
export const ECCParams_SecureCurve_Wei25519 = 9;
/** How many curves have such a name. */
export const ECCParams_SecureCurve_COUNT = 10;
/** A curve's name to a secure partition. */
export type ECCParams_SecureCurve =
  | typeof ECCParams_SecureCurve_NISTP224
  | typeof ECCParams_SecureCurve_NISTP256
  | typeof ECCParams_SecureCurve_NISTP384
  | typeof ECCParams_SecureCurve_NISTP521
  | typeof ECCParams_SecureCurve_BrainpoolP256R1
  | typeof ECCParams_SecureCurve_BrainpoolP384R1
  | typeof ECCParams_SecureCurve_BrainpoolP512R1
  | typeof ECCParams_SecureCurve_Curve25519
  | typeof ECCParams_SecureCurve_Ed25519
  | typeof ECCParams_SecureCurve_Wei25519;

/** The size of the word that gives a number's length, in the form that TI's software curve library uses. */
export const ECC_LENGTH_PREFIX_BYTES = 4;
/** The length of Curve25519's numbers. */
export const ECCParams_CURVE25519_LENGTH = 32;
/** That length, with the length word. */
export const ECC_CURVE25519_LENGTH_WITH_PREFIX_BYTES = ECCParams_CURVE25519_LENGTH + ECC_LENGTH_PREFIX_BYTES;

/** A little-endian number of eight words, after a word that says 8. C's union of two views. */
export interface ECC_Curve25519_Param {
  /** All 36 bytes. */
  readonly byte: Uint8Array;
  /** The same memory as words. */
  readonly word: Uint32Array;
}

/** Makes one that is all zeros. */
export function ECC_Curve25519_Param(): ECC_Curve25519_Param {
  const byte = new Uint8Array(ECC_CURVE25519_LENGTH_WITH_PREFIX_BYTES);
  return Object.freeze({ byte, word: new Uint32Array(byte.buffer) });
}

function withLengthWord(number: Uint8Array): ECC_Curve25519_Param {
  const param = ECC_Curve25519_Param();
  param.byte[0] = ECCParams_CURVE25519_LENGTH / 4;
  param.byte.set(number, ECC_LENGTH_PREFIX_BYTES);
  return param;
}

/** Curve25519's base point x, after a length word. */
export const ECC_Curve25519_generatorX: ECC_Curve25519_Param = withLengthWord(ECCParams_Curve25519.generatorX);
/** Curve25519's base point y, after a length word. */
export const ECC_Curve25519_generatorY: ECC_Curve25519_Param = withLengthWord(ECCParams_Curve25519.generatorY);
/** Curve25519's prime, after a length word. */
export const ECC_Curve25519_prime: ECC_Curve25519_Param = withLengthWord(ECCParams_Curve25519.prime);
/** Curve25519's `a`, after a length word. */
export const ECC_Curve25519_a: ECC_Curve25519_Param = withLengthWord(ECCParams_Curve25519.a);
/** Curve25519's `b`, after a length word. */
export const ECC_Curve25519_b: ECC_Curve25519_Param = withLengthWord(ECCParams_Curve25519.b);
/** Curve25519's order, after a length word. */
export const ECC_Curve25519_order: ECC_Curve25519_Param = withLengthWord(ECCParams_Curve25519.order);

/**
 * Clamps an X25519 private key in place, as RFC 7748 says. ECDH clamps a copy by itself, and does not need this.
 * @returns {@link ECCParams_STATUS_SUCCESS}.
 */
export function ECCParams_formatCurve25519PrivateKey(myPrivateKey: CryptoKey): number {
  const fn = 'ECCParams_formatCurve25519PrivateKey';
  const { keyMaterial } = checkKey(fn, 'myPrivateKey', myPrivateKey).u.plaintext;
  const key = checkBytes(fn, "myPrivateKey's keyMaterial", keyMaterial, ECCParams_CURVE25519_LENGTH);
  key[31] = (key[31] ?? 0) & 0xf8;
  key[0] = ((key[0] ?? 0) & 0x7f) | 0x40;
  return ECCParams_STATUS_SUCCESS;
}

/** The older spelling of {@link ECCParams_formatCurve25519PrivateKey}. */
export const ECCParams_FormatCurve25519PrivateKey = ECCParams_formatCurve25519PrivateKey;

/**
 * Writes a curve's base point as 0x04, x and y, big-endian.
 * @param curveParams - The curve.
 * @param buffer - Where the point goes.
 * @param length - How many bytes to write: at least `2 * curveParams.length + 1`. Any beyond the point are zeros.
 * @returns {@link ECCParams_STATUS_SUCCESS}; {@link ECCParams_STATUS_ERROR} if `length` is too short for it.
 */
export function ECCParams_getUncompressedGeneratorPoint(
  curveParams: ECCParams_CurveParams,
  buffer: Uint8Array,
  length: number,
): number {
  const fn = 'ECCParams_getUncompressedGeneratorPoint';
  const { generatorX, generatorY, length: size } = checkCurve(fn, 'curveParams', curveParams);
  checkBytes(fn, 'buffer', buffer, checkLength(fn, 'length', length));
  if (length < 2 * size + 1) return ECCParams_STATUS_ERROR;
  buffer.fill(0, 0, length).set([0x04, ...generatorX.toReversed(), ...generatorY.toReversed()]);
  return ECCParams_STATUS_SUCCESS;
}
