// Conversions for the host's side of a test or a server. They are not firmware: they need no device and take no time.
import { checkBytes, checkEnum, invalidArgument } from '../../hal/core/arguments';
import { SimulatorError } from '../../hal/core/errors';
import * as formats from '../../hal/crypto/key-formats';
import type { CurveName, KeyObject } from '../../hal/crypto/key-formats';
import { checkCurve } from '../cryptoutils/ecc/checks';
import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import { nameOfCurve } from '../cryptoutils/ecc/names';
import {
  decodePoint,
  decodeScalar,
  describePoint,
  encodePoint,
  encodeScalar,
  type ByteOrder,
  type Point,
} from '../cryptoutils/ecc/points';
import { ECDH_BIG_ENDIAN_KEY, ECDH_LITTLE_ENDIAN_KEY, type ECDH_KeyMaterialEndianness } from '../ecdh/types';
import { hintForPoint, privateKeyLengthFault } from '../ecc/hints';

const badArgument = (fn: string, reason: string): SimulatorError =>
  new SimulatorError('INVALID_ARGUMENT', `${fn}: ${reason}.`);

interface Format {
  readonly curve: ECCParams_CurveParams;
  readonly name: CurveName;
  /** The byte order of the driver's keys, and that of Node's. */
  readonly ours: ByteOrder;
  readonly nodes: ByteOrder;
}

function formatOf(fn: string, given: ECCParams_CurveParams, endianness: unknown): Format {
  const curve = checkCurve(fn, 'curve', given);
  checkEnum(fn, 'endianness', endianness, 'byte order', [ECDH_BIG_ENDIAN_KEY, ECDH_LITTLE_ENDIAN_KEY]);
  const name = nameOfCurve(curve);
  if (name === undefined)
    throw badArgument(fn, 'node:crypto has no name for this curve. Use a NIST, Brainpool or RFC 8410 one');
  const ours = endianness === ECDH_BIG_ENDIAN_KEY && name !== 'ed25519' ? 'big' : 'little';
  return { curve, name, ours, nodes: name === 'x25519' || name === 'ed25519' ? 'little' : 'big' };
}

function checkKeyObject(fn: string, key: unknown, name: CurveName): KeyObject {
  if (!formats.isKeyObject(key)) throw invalidArgument(fn, 'key', 'a KeyObject of node:crypto', key);
  const kind = formats.kindOfKey(key);
  if (kind !== name) throw badArgument(fn, `the key is for ${kind}, and the curve is ${name}`);
  return key;
}

/**
 * Makes a `KeyObject` of `node:crypto` from a public key as ECDH, ECDSA or EDDSA has it.
 * @param curve - A NIST or Brainpool curve, {@link ECCParams_Curve25519} or {@link ECCParams_Ed25519}.
 * @param bytes - Exactly the key.
 * @param endianness - As ECDH's `keyMaterialEndianness`. The default is also ECDSA's format. Ed25519 has only RFC
 * 8032's.
 * @returns The public key.
 * @throws `INVALID_ARGUMENT` if the bytes are no key in that format. An X25519 or Ed25519 point is not validated.
 */
export function publicKeyToKeyObject(
  curve: ECCParams_CurveParams,
  bytes: Uint8Array,
  endianness: ECDH_KeyMaterialEndianness = ECDH_BIG_ENDIAN_KEY,
): KeyObject {
  const fn = 'publicKeyToKeyObject';
  const { curve: checked, name, ours, nodes } = formatOf(fn, curve, endianness);
  checkBytes(fn, 'bytes', bytes, 0);
  if (name === 'ed25519') {
    const key = formats.importPublicKey(name, bytes);
    if (key === null) throw badArgument(fn, `the key has ${bytes.length} bytes, and must have ${checked.length}`);
    return key;
  }
  const point = decodePoint(checked, bytes, ours);
  const key = point && formats.importPublicKey(name, encodePoint(checked, point, nodes));
  if (key !== null) return key;
  const hint = hintForPoint('The key', checked, bytes, ours);
  const reason = `the key must be a point of ${name} in ${describePoint(checked, ours)}`;
  throw badArgument(fn, hint ? `${reason}. ${hint}` : reason);
}

/**
 * The reverse of {@link publicKeyToKeyObject}.
 * @param key - A public key, or a private one to take the public key of.
 * @returns A new buffer of exactly the key's bytes, in the driver's format.
 * @throws `INVALID_ARGUMENT` for a key of another curve.
 */
export function publicKeyFromKeyObject(
  curve: ECCParams_CurveParams,
  key: KeyObject,
  endianness: ECDH_KeyMaterialEndianness = ECDH_BIG_ENDIAN_KEY,
): Uint8Array {
  const fn = 'publicKeyFromKeyObject';
  const { curve: checked, name, ours, nodes } = formatOf(fn, curve, endianness);
  const bytes = formats.exportPublicKey(name, checkKeyObject(fn, key, name));
  return ours === nodes ? bytes : encodePoint(checked, decodePoint(checked, bytes, nodes) as Point, ours);
}

/**
 * As {@link publicKeyToKeyObject}, for a private key.
 * @param bytes - Exactly the key, which has the curve's length.
 * @returns The private key.
 * @throws `INVALID_ARGUMENT` for another length or, on a Weierstrass curve, a key that is 0 or not below the order.
 */
export function privateKeyToKeyObject(
  curve: ECCParams_CurveParams,
  bytes: Uint8Array,
  endianness: ECDH_KeyMaterialEndianness = ECDH_BIG_ENDIAN_KEY,
): KeyObject {
  const fn = 'privateKeyToKeyObject';
  const { name, ours, nodes } = formatOf(fn, curve, endianness);
  const fault = privateKeyLengthFault('the key', checkBytes(fn, 'bytes', bytes, 0), curve.length);
  if (fault !== null) throw badArgument(fn, fault);
  const key = formats.importPrivateKey(name, encodeScalar(decodeScalar(bytes, ours), nodes));
  if (key === null)
    throw badArgument(fn, `the key, read as ${ours}-endian, must be from 1 to the curve's order less 1`);
  return key;
}

/**
 * The reverse of {@link privateKeyToKeyObject}.
 * @param key - A private key.
 * @returns A new buffer of the curve's length, in the driver's format.
 * @throws `INVALID_ARGUMENT` for a public key, or a key of another curve.
 */
export function privateKeyFromKeyObject(
  curve: ECCParams_CurveParams,
  key: KeyObject,
  endianness: ECDH_KeyMaterialEndianness = ECDH_BIG_ENDIAN_KEY,
): Uint8Array {
  const fn = 'privateKeyFromKeyObject';
  const { name, ours, nodes } = formatOf(fn, curve, endianness);
  if (checkKeyObject(fn, key, name).type !== 'private') throw badArgument(fn, 'the key is a public one');
  return encodeScalar(decodeScalar(formats.exportPrivateKey(name, key), nodes), ours);
}

/**
 * Joins what {@link ECDSA_sign} wrote into DER, which `node:crypto`, OpenSSL and X.509 expect.
 * @param curve - The curve, whose `length` is that of `r` and of `s`.
 * @param r - The signature's first half, big-endian.
 * @param s - Its second half, big-endian.
 * @returns The signature in DER.
 * @throws `BUFFER_TOO_SHORT` if `r` or `s` is shorter than the curve's length. As in the driver, any more is ignored.
 */
export function signatureToDer(curve: ECCParams_CurveParams, r: Uint8Array, s: Uint8Array): Uint8Array {
  const fn = 'signatureToDer';
  const { length } = checkCurve(fn, 'curve', curve);
  const read = (name: string, bytes: Uint8Array): bigint =>
    formats.numberFromBigEndian(checkBytes(fn, name, bytes, length).subarray(0, length));
  return formats.encodeSignature({ r: read('r', r), s: read('s', s) });
}

/**
 * Splits a signature in DER into the `r` and `s` that {@link ECDSA_verify} takes.
 * @param curve - The curve, whose `length` is that of `r` and of `s`.
 * @param der - The signature, and nothing more.
 * @returns The two halves, in new buffers.
 * @throws `INVALID_ARGUMENT` unless the bytes are exactly one signature, whose numbers fit the curve's length.
 */
export function signatureFromDer(
  curve: ECCParams_CurveParams,
  der: Uint8Array,
): {
  /** The first half, big-endian and of the curve's length. */
  r: Uint8Array;
  /** The second half, likewise. */
  s: Uint8Array;
} {
  const fn = 'signatureFromDer';
  const { length } = checkCurve(fn, 'curve', curve);
  const signature = formats.decodeSignature(checkBytes(fn, 'der', der, 0));
  if (signature === null) {
    const hint = der.length === 2 * length ? '. It has the length of a raw one, whose halves are r and s' : '';
    throw badArgument(fn, `der is not one signature in DER${hint}`);
  }
  const [r, s] = [formats.numberToBigEndian(signature.r, length), formats.numberToBigEndian(signature.s, length)];
  if (r === null || s === null) throw badArgument(fn, `the signature is for a curve of more than ${length} bytes`);
  return { r, s };
}
