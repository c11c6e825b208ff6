// The RSA-3072 key that simulated HSMs trust. It follows from a public text, so it proves integrity and not origin.
import { shake256 } from '../host/hashes';
import { parsePrivateKey, parsePublicKey, sign, verify, type KeyObject } from '../host/key-objects';
import { numberFromBigEndian } from './key-formats';
import { encodeRsaPublicKey, PUBLIC_EXPONENT, rsaKeyPairOf } from './rsa';

export const SIGNATURE_BYTES = 384;
const PRIME_BYTES = SIGNATURE_BYTES / 2;

/** Each label has the first count that gives a prime, so that nothing need be searched for. */
function prime(label: 'p 58' | 'q 113'): bigint {
  const hash = shake256(`simplelink-ts HSM root key ${label}`, PRIME_BYTES);
  return numberFromBigEndian(hash) | (3n << BigInt(8 * PRIME_BYTES - 2)) | 1n;
}

/** RSASSA-PKCS1-v1_5 with SHA-256. */
export function signWithRootKey(message: Uint8Array): Uint8Array {
  const der = rsaKeyPairOf(prime('p 58'), prime('q 113'));
  return sign('sha256', parsePrivateKey(der, 'pkcs1') as KeyObject, message);
}

export function isSignedWithRootKey(message: Uint8Array, signature: Uint8Array): boolean {
  const der = encodeRsaPublicKey({ n: prime('p 58') * prime('q 113'), e: PUBLIC_EXPONENT });
  return verify('sha256', parsePublicKey(der, 'pkcs1') as KeyObject, message, signature);
}
