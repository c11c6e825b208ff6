import type { KeyKind } from '../keys/kinds';

/** The rules of an RSA, ECC or Diffie-Hellman key type; null for one that is not supported. */
export function asymmetricKind(_type: number): KeyKind | null {
  return null;
}
