// The formats in which the rest of the world keeps keys and signatures. DER is read and written by @noble/curves.
import { types } from 'node:util';
import type * as Weierstrass from '@noble/curves/abstract/weierstrass';
import { bytesOf } from '../core/bytes';

/* eslint-disable @typescript-eslint/ban-ts-comment -- as a doc comment it reaches the declarations, where it is needed */
/** @ts-ignore For a user who has no Node types, this is `any` and not an error. */
import type { KeyObject } from 'node:crypto';
import { crypto, weierstrass } from './libraries';
/* eslint-enable @typescript-eslint/ban-ts-comment */

export type { KeyObject };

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

const hexOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');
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

function orNull<T>(parse: () => T): T | null {
  try {
    return parse();
  } catch {
    return null;
  }
}

export function isKeyObject(value: unknown): value is KeyObject {
  return types.isKeyObject(value);
}

/** The name of a key's curve or, if it has none, of its kind. */
export function kindOfKey(key: KeyObject): string {
  return key.asymmetricKeyDetails?.namedCurve ?? key.asymmetricKeyType ?? key.type;
}

/** From an uncompressed point, or RFC 8410's bytes. Null if it is no key of that curve. */
export function importPublicKey(curve: CurveName, bytes: Uint8Array): KeyObject | null {
  const key = Buffer.from(encode(SEQUENCE, algorithmOf(curve), encode(BIT_STRING, '00', hexOf(bytes))), 'hex');
  return orNull(() => crypto().createPublicKey({ key, format: 'der', type: 'spki' }));
}

/** From a big-endian scalar, or RFC 8410's bytes. Null if it is no key of that curve. */
export function importPrivateKey(curve: CurveName, bytes: Uint8Array): KeyObject | null {
  const secret = encode(OCTET_STRING, hexOf(bytes));
  const inner = hasRawKeys(curve) ? secret : encode(SEQUENCE, encode(INTEGER, '01'), secret);
  const key = encode(SEQUENCE, encode(INTEGER, '00'), algorithmOf(curve), encode(OCTET_STRING, inner));
  return orNull(() => {
    // Unlike the import, this refuses a scalar that is out of range.
    if (!hasRawKeys(curve)) crypto().createECDH(curve).setPrivateKey(bytes);
    return crypto().createPrivateKey({ key: Buffer.from(key, 'hex'), format: 'der', type: 'pkcs8' });
  });
}

/** The reverse of {@link importPublicKey}, from a public or a private key of that curve. */
export function exportPublicKey(curve: CurveName, key: KeyObject): Uint8Array {
  const info = (key.type === 'private' ? crypto().createPublicKey(key) : key).export({ format: 'der', type: 'spki' });
  const bytes = decode(decode(info, SEQUENCE), SEQUENCE, BIT_STRING).subarray(1);
  return new Uint8Array(hasRawKeys(curve) ? bytes : (crypto().ECDH.convertKey(bytes, curve) as Buffer));
}

/** The reverse of {@link importPrivateKey}. */
export function exportPrivateKey(curve: CurveName, key: KeyObject): Uint8Array {
  const info = key.export({ format: 'der', type: 'pkcs8' });
  const inner = decode(decode(info, SEQUENCE), INTEGER, SEQUENCE, OCTET_STRING);
  return new Uint8Array(
    hasRawKeys(curve) ? decode(inner, OCTET_STRING) : decode(decode(inner, SEQUENCE), INTEGER, OCTET_STRING),
  );
}

/** Which of the usual wrappings of a key these bytes are in, if any. */
export function wrappingOf(bytes: Uint8Array): 'DER' | 'PEM' | null {
  const key = Buffer.from(bytes);
  if (key.includes('-----BEGIN ')) return 'PEM';
  if (key[0] !== SEQUENCE) return null;
  const parsed =
    orNull(() => crypto().createPublicKey({ key, format: 'der', type: 'spki' })) ??
    orNull(() => crypto().createPrivateKey({ key, format: 'der', type: 'pkcs8' })) ??
    orNull(() => crypto().createPrivateKey({ key, format: 'der', type: 'sec1' }));
  return parsed && 'DER';
}

/** An ECDSA signature. */
export interface Signature {
  readonly r: bigint;
  readonly s: bigint;
}

export function encodeSignature(signature: Signature): Uint8Array {
  return new Uint8Array(Buffer.from(der().hexFromSig(signature), 'hex'));
}

/** Null unless the bytes are exactly one signature in strict DER. */
export function decodeSignature(bytes: Uint8Array): Signature | null {
  const parser = der();
  return orNull(() => parser.toSig(bytesOf(bytes)));
}

/** Whether the bytes start with a DER signature, which may be cut short inside its `s`, or have more after it. */
export function startsWithSignature(bytes: Uint8Array): boolean {
  if (bytes[0] !== SEQUENCE) return false;
  // Room for any length that the header can claim, filled with a byte that is valid anywhere in a number.
  const padded = new Uint8Array(bytes.length + 0x100).fill(1);
  padded.set(bytes);
  const contents = orNull(() => decode(padded, SEQUENCE));
  return contents !== null && decodeSignature(padded.subarray(0, contents.byteOffset + contents.length)) !== null;
}

export const numberFromBigEndian = (bytes: Uint8Array): bigint => BigInt(`0x0${hexOf(bytes)}`);

/** Null if it does not fit. */
export function numberToBigEndian(number: bigint, length: number): Uint8Array | null {
  const digits = number.toString(16).padStart(2 * length, '0');
  return digits.length > 2 * length ? null : new Uint8Array(Buffer.from(digits, 'hex'));
}
