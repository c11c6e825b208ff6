import { checkBytes, checkLength, invalidArgument } from '../../hal/core/arguments';
import { bytesOf } from '../../hal/core/bytes';
import type { CryptoKey } from './CryptoKey';

/** Checks that an argument is a `CryptoKey` struct, and not, say, the key's bytes. Its encoding may be anything. */
export function checkKey(fn: string, name: string, key: unknown): CryptoKey {
  const candidate = key as { encoding?: unknown; u?: { plaintext?: unknown } } | null | undefined;
  if (typeof candidate?.encoding === 'number' && candidate.u?.plaintext) return key as CryptoKey;
  throw invalidArgument(fn, name, 'a struct made with CryptoKey()', key);
}

/** Exactly the first `length` bytes of a buffer, which may be NULL if that is 0. */
export function exactBytes(fn: string, name: string, value: unknown, length: number): Uint8Array {
  return value === null && length === 0 ? new Uint8Array(0) : bytesOf(checkBytes(fn, name, value, length), length);
}

/** A view of exactly a plaintext key's bytes. */
export function checkKeyBytes(fn: string, name: string, key: CryptoKey): Uint8Array {
  const { keyMaterial, keyLength } = key.u.plaintext;
  const length = checkLength(fn, `${name}'s keyLength`, keyLength);
  return checkBytes(fn, `${name}'s keyMaterial`, keyMaterial, length).subarray(0, length);
}

/** As {@link checkKeyBytes}, but a key of length 0 needs no buffer. */
export function checkMaterial(fn: string, name: string, key: CryptoKey): Uint8Array {
  return key.u.plaintext.keyLength === 0 ? new Uint8Array() : checkKeyBytes(fn, name, key);
}
