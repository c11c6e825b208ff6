// The RSA-3072 key that simulated HSMs trust. It follows from a public text, so it proves integrity and not origin.
import type { JsonWebKey } from 'node:crypto';
import { bytesOf } from '../core/bytes';
import { inverse } from './curves';
import { numberFromBigEndian } from './key-formats';
import { crypto } from './libraries';

export const SIGNATURE_BYTES = 384;
const PRIME_BYTES = SIGNATURE_BYTES / 2;
const EXPONENT = 65_537n;

/** Each label has the first count that gives a prime, so that nothing need be searched for. */
function prime(label: 'p 58' | 'q 113'): bigint {
  const hash = crypto()
    .createHash('shake256', { outputLength: PRIME_BYTES })
    .update(`simplelink-ts HSM root key ${label}`);
  return numberFromBigEndian(hash.digest()) | (3n << BigInt(8 * PRIME_BYTES - 2)) | 1n;
}

function jwkOf(numbers: Readonly<Record<string, bigint>>): { key: JsonWebKey; format: 'jwk' } {
  const key: JsonWebKey = { kty: 'RSA' };
  for (const [name, number] of Object.entries(numbers)) {
    const digits = number.toString(16);
    key[name] = Buffer.from(digits.length % 2 === 0 ? digits : `0${digits}`, 'hex').toString('base64url');
  }
  return { key, format: 'jwk' };
}

/** RSASSA-PKCS1-v1_5 with SHA-256. */
export function signWithRootKey(message: Uint8Array): Uint8Array {
  const [p, q] = [prime('p 58'), prime('q 113')];
  const d = inverse(EXPONENT, (p - 1n) * (q - 1n)) as bigint;
  const numbers = { n: p * q, e: EXPONENT, d, p, q, dp: d % (p - 1n), dq: d % (q - 1n), qi: inverse(q, p) as bigint };
  return bytesOf(crypto().sign('sha256', message, crypto().createPrivateKey(jwkOf(numbers))));
}

export function isSignedWithRootKey(message: Uint8Array, signature: Uint8Array): boolean {
  return crypto().verify(
    'sha256',
    message,
    crypto().createPublicKey(jwkOf({ n: prime('p 58') * prime('q 113'), e: EXPONENT })),
    signature,
  );
}
