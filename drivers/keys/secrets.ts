import { CryptoUtils_buffersMatch } from '../cryptoutils/CryptoUtils';

/** Compares in constant time. */
export const sameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && CryptoUtils_buffersMatch(a, b, a.length);

/** Runs `use`, and then wipes the secret, even if `use` throws. */
export function withSecret<T>(secret: Uint8Array, use: (secret: Uint8Array) => T): T {
  try {
    return use(secret);
  } finally {
    secret.fill(0);
  }
}
