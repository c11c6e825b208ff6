import { invalidArgument } from '../../hal/core/arguments';
import type { CryptoKey } from './CryptoKey';

/** Checks that an argument is a `CryptoKey` struct, and not, say, the key's bytes. Its encoding may be anything. */
export function checkKey(fn: string, name: string, key: unknown): CryptoKey {
  const candidate = key as { encoding?: unknown; u?: { plaintext?: unknown } } | null | undefined;
  if (typeof candidate?.encoding === 'number' && candidate.u?.plaintext) return key as CryptoKey;
  throw invalidArgument(fn, name, 'a struct made with CryptoKey()', key);
}
