// The formats in which the rest of the world keeps keys and signatures. DER is read and written by @noble/curves.
import type * as Weierstrass from '@noble/curves/abstract/weierstrass';
import { bytesOf, fromHex, toHex } from '../core/bytes';
import { orNull } from '../core/errors';
import * as host from '../host/key-objects';
import { weierstrass } from './libraries';

export { isKeyObject, kindOfKey, wrappingOf, type KeyObject } from '../host/key-objects';

const der = (): typeof Weierstrass.DER => weierstrass().DER;

const [INTEGER, BIT_STRING, OCTET_STRING, OBJECT_ID, SEQUENCE] = [0x02, 0x03, 0x04, 0x06, 0x30];
const EC_PUBLIC_KEY = '2a8648ce3d0201';

/** The curves, by Node's names, with their object identifiers (RFCs 5480, 5639 and 8410). */
const CURVE_IDS = {
  secp224r1: '2b81040021',
  prime256v1: '2a8648ce3d030107',
  secp384r1: '2b81040022',
  secp521r1: '2b81040023',
  brainpoolP256r1: '2b2403030208010107',
  brainpoolP384r1: '2b240303020801010b',
  brainpoolP512r1: '2b240303020801010d',
  x25519: '2b656e',
  ed25519: '2b6570',
};
export type CurveName = keyof typeof CURVE_IDS;

/** Whether a curve's keys are RFC 8410's strings of bytes, and not SEC 1's points and big-endian scalars. */
const hasRawKeys = (curve: CurveName): boolean => curve === 'x25519' || curve === 'ed25519';

const encode = (tag: number, ...contents: string[]): string => der()._tlv.encode(tag, contents.join(''));

/** The contents of the last of these elements, which follow each other from the start of `bytes`. */
function decode(bytes: Uint8Array, ...tags: number[]): Uint8Array {
  let element: { v: Uint8Array; l: Uint8Array } = { v: bytes, l: bytesOf(bytes) };
  for (const tag of tags) element = der()._tlv.decode(tag, element.l);
  return element.v;
}

function algorithmOf(curve: CurveName): string {
  const id = encode(OBJECT_ID, CURVE_IDS[curve]);
  return hasRawKeys(curve) ? encode(SEQUENCE, id) : encode(SEQUENCE, encode(OBJECT_ID, EC_PUBLIC_KEY), id);
}

/** From an uncompressed point, or RFC 8410's bytes. Null if it is no key of that curve. */
export function importPublicKey(curve: CurveName, bytes: Uint8Array): host.KeyObject | null {
  const key = encode(SEQUENCE, algorithmOf(curve), encode(BIT_STRING, '00', toHex(bytes)));
  return host.parsePublicKey(fromHex(key), 'spki');
}

/** From a big-endian scalar, or RFC 8410's bytes. Null if it is no key of that curve. */
export function importPrivateKey(curve: CurveName, bytes: Uint8Array): host.KeyObject | null {
  const secret = encode(OCTET_STRING, toHex(bytes));
  const inner = hasRawKeys(curve) ? secret : encode(SEQUENCE, encode(INTEGER, '01'), secret);
  const key = encode(SEQUENCE, encode(INTEGER, '00'), algorithmOf(curve), encode(OCTET_STRING, inner));
  return hasRawKeys(curve) || host.isPrivateScalar(curve, bytes) ? host.parsePrivateKey(fromHex(key), 'pkcs8') : null;
}

/** The reverse of {@link importPublicKey}, from a public or a private key of that curve. */
export function exportPublicKey(curve: CurveName, key: host.KeyObject): Uint8Array {
  const bytes = decode(decode(host.publicKeyDer(key), SEQUENCE), SEQUENCE, BIT_STRING).subarray(1);
  return new Uint8Array(hasRawKeys(curve) ? bytes : host.uncompressPoint(curve, bytes));
}

/** The reverse of {@link importPrivateKey}. */
export function exportPrivateKey(curve: CurveName, key: host.KeyObject): Uint8Array {
  const inner = decode(decode(host.privateKeyDer(key), SEQUENCE), INTEGER, SEQUENCE, OCTET_STRING);
  return new Uint8Array(
    hasRawKeys(curve) ? decode(inner, OCTET_STRING) : decode(decode(inner, SEQUENCE), INTEGER, OCTET_STRING),
  );
}

/** An ECDSA signature. */
export interface Signature {
  readonly r: bigint;
  readonly s: bigint;
}

export function encodeSignature(signature: Signature): Uint8Array {
  return fromHex(der().hexFromSig(signature));
}

/** Null unless the bytes are exactly one signature in strict DER. */
export function decodeSignature(bytes: Uint8Array): Signature | null {
  const parser = der();
  return orNull(() => parser.toSig(bytesOf(bytes)));
}

/** Whether the bytes start with a DER signature, which may be truncated inside its `s`, or have more after it. */
export function startsWithSignature(bytes: Uint8Array): boolean {
  if (bytes[0] !== SEQUENCE) return false;
  // Room for any length that the header can claim, filled with a byte that is valid anywhere in a number.
  const padded = new Uint8Array(bytes.length + 0x100).fill(1);
  padded.set(bytes);
  const contents = orNull(() => decode(padded, SEQUENCE));
  return contents !== null && decodeSignature(padded.subarray(0, contents.byteOffset + contents.length)) !== null;
}

export const numberFromBigEndian = (bytes: Uint8Array): bigint => BigInt(`0x0${toHex(bytes)}`);

/** Null if it does not fit. */
export function numberToBigEndian(number: bigint, length: number): Uint8Array | null {
  const digits = number.toString(16).padStart(2 * length, '0');
  return digits.length > 2 * length ? null : fromHex(digits);
}
