// The host's objects for public and private keys, and the operations on them. Keys come and go as DER.
import { types } from 'node:util';
import { bytesOf } from '../core/bytes';
import { orNull } from '../core/errors';

/* eslint-disable @typescript-eslint/ban-ts-comment -- as a doc comment it reaches the declarations, where it is needed */
/** @ts-ignore For a user who has no Node types, this is `any` and not an error. */
import type { KeyObject } from 'node:crypto';
import { crypto } from './node-modules';
/* eslint-enable @typescript-eslint/ban-ts-comment */

export type { KeyObject };

const DER_SEQUENCE = 0x30;

const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export function isKeyObject(value: unknown): value is KeyObject {
  return types.isKeyObject(value);
}

/** The name of a key's curve or, if it has none, of its kind. */
export function kindOfKey(key: KeyObject): string {
  return key.asymmetricKeyDetails?.namedCurve ?? key.asymmetricKeyType ?? key.type;
}

/** Null unless the bytes are a public key in this format. */
export function parsePublicKey(der: Uint8Array, type: 'spki' | 'pkcs1'): KeyObject | null {
  return orNull(() => crypto().createPublicKey({ key: bufferOf(der), format: 'der', type }));
}

/** Null unless the bytes are a private key in this format. */
export function parsePrivateKey(der: Uint8Array, type: 'pkcs8' | 'pkcs1' | 'sec1'): KeyObject | null {
  return orNull(() => crypto().createPrivateKey({ key: bufferOf(der), format: 'der', type }));
}

/** The SubjectPublicKeyInfo of a public or a private key. */
export function publicKeyDer(key: KeyObject): Uint8Array {
  return (key.type === 'private' ? crypto().createPublicKey(key) : key).export({ format: 'der', type: 'spki' });
}

/** The PKCS#8 form of a private key. */
export function privateKeyDer(key: KeyObject): Uint8Array {
  return key.export({ format: 'der', type: 'pkcs8' });
}

/** Which of the usual wrappings of a key these bytes are in, if any. */
export function wrappingOf(bytes: Uint8Array): 'DER' | 'PEM' | null {
  if (Buffer.from(bytes).includes('-----BEGIN ')) return 'PEM';
  if (bytes[0] !== DER_SEQUENCE) return null;
  return (parsePublicKey(bytes, 'spki') ?? parsePrivateKey(bytes, 'pkcs8') ?? parsePrivateKey(bytes, 'sec1')) && 'DER';
}

/** Whether a big-endian scalar is in the range of a named curve's private keys. Parsing does not check this. */
export function isPrivateScalar(curve: string, scalar: Uint8Array): boolean {
  return orNull(() => crypto().createECDH(curve).setPrivateKey(scalar)) !== null;
}

/** The uncompressed form of a point on a named curve. */
export function uncompressPoint(curve: string, point: Uint8Array): Uint8Array {
  return crypto().ECDH.convertKey(point, curve) as Buffer;
}

/** RSASSA-PKCS1-v1_5 under an RSA key. Under an Ed25519 key, `hash` is null. */
export function sign(hash: 'sha256' | null, key: KeyObject, message: Uint8Array): Uint8Array {
  return bytesOf(crypto().sign(hash, message, key));
}

/** Checks a signature of the kind that {@link sign} makes. */
export function verify(hash: 'sha256' | null, key: KeyObject, message: Uint8Array, signature: Uint8Array): boolean {
  return crypto().verify(hash, message, key, signature);
}

/** RSA's private operation, with no padding. */
export function rsaDecrypt(key: KeyObject, input: Uint8Array): Uint8Array {
  return bytesOf(crypto().privateDecrypt({ key, padding: crypto().constants.RSA_NO_PADDING }, input));
}

/** The primality test for an RSA key's factors. */
export function isPrime(candidate: bigint): boolean {
  return crypto().checkPrimeSync(candidate);
}
