import * as curves from '../../../driverlib/curves';
import { checkBytes, checkLength } from '../../../hal/core/arguments';
import { makeStruct } from '../../framework';
import { checkKey } from '../checks';
import type { CryptoKey } from '../CryptoKey';
import { checkCurve } from './checks';

/** The call succeeded. */
export const ECCParams_STATUS_SUCCESS = 0;
/** The call failed. */
export const ECCParams_STATUS_ERROR = -1;

/** The first byte of a big-endian point, before X and Y. */
export const OCTET_STRING_PREFIX = 0x04;
/** Where X begins in a big-endian point. */
export const OCTET_STRING_OFFSET = 1;

/** The `length` of {@link ECCParams_NISTP224}, in bytes. */
export const ECCParams_NISTP224_LENGTH = 28;
/** The `length` of {@link ECCParams_NISTP256}, in bytes. */
export const ECCParams_NISTP256_LENGTH = 32;
/** The `length` of {@link ECCParams_NISTP384}, in bytes. */
export const ECCParams_NISTP384_LENGTH = 48;
/** The `length` of {@link ECCParams_NISTP521}, in bytes. */
export const ECCParams_NISTP521_LENGTH = 66;
/** The `length` of {@link ECCParams_BrainpoolP256R1}, in bytes. */
export const ECCParams_BrainpoolP256R1_LENGTH = 32;
/** The `length` of {@link ECCParams_BrainpoolP384R1}, in bytes. */
export const ECCParams_BrainpoolP384R1_LENGTH = 48;
/** The `length` of {@link ECCParams_BrainpoolP512R1}, in bytes. */
export const ECCParams_BrainpoolP512R1_LENGTH = 64;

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

function builtIn(curveType: ECCParams_CurveType, curve: curves.CurveNumbers): ECCParams_CurveParams {
  const { length, prime, a, b, order, generator } = curve;
  const numbers = { prime: prime.byte, a: a.byte, b: b.byte, order: order.byte };
  const { x, y } = generator;
  return Object.freeze({ curveType, length, cofactor: 1, ...numbers, generatorX: x.byte, generatorY: y.byte });
}

/** Another form of Curve25519, whose prime and order it shares. */
function formOf25519(
  curveType: ECCParams_CurveType,
  hex: Record<'a' | 'b' | 'x' | 'y', string>,
): ECCParams_CurveParams {
  const number = (digits: string): Uint8Array => curves.param(ECCParams_Curve25519.length, digits).byte;
  const numbers = { a: number(hex.a), b: number(hex.b), generatorX: number(hex.x), generatorY: number(hex.y) };
  return Object.freeze({ ...ECCParams_Curve25519, curveType, cofactor: 8, ...numbers });
}

/** NIST P-224. */
export const ECCParams_NISTP224 = builtIn(ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3, curves.NISTP224);
/** NIST P-256, also called secp256r1 and prime256v1. */
export const ECCParams_NISTP256 = builtIn(ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3, curves.NISTP256);
/** NIST P-384. */
export const ECCParams_NISTP384 = builtIn(ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3, curves.NISTP384);
/** NIST P-521, whose numbers are 66 bytes long. */
export const ECCParams_NISTP521 = builtIn(ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3, curves.NISTP521);
/** brainpoolP256r1. */
export const ECCParams_BrainpoolP256R1 = builtIn(ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3, curves.BrainpoolP256R1);
/** brainpoolP384r1. */
export const ECCParams_BrainpoolP384R1 = builtIn(ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3, curves.BrainpoolP384R1);
/** brainpoolP512r1. */
export const ECCParams_BrainpoolP512R1 = builtIn(ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_AN3, curves.BrainpoolP512R1);
/** Curve25519, for X25519. */
export const ECCParams_Curve25519 = builtIn(ECCParams_CURVE_TYPE_MONTGOMERY, curves.Curve25519);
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
