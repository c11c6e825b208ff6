// Whole-message hashes and MACs on the accelerator, for the signatures and derivations that are built on them.
import { BLOCK_BYTES } from '../../aes/back-end';
import type { HsmKey } from '../../cryptoutils/encodings';
import { withSecret } from '../../keys/secrets';
import { Hash } from '../../sha2/back-end';
import { backEnds } from './accelerator';
import { chainMac } from './aes';
import { joined } from './bytes';
import { digestOf, hmacPads, sizesOf } from './digest';

/** Gives `use` the parts end to end. If that took a copy, it is wiped afterwards, as a part may be secret. */
function withWhole(parts: readonly Uint8Array[], use: (whole: Uint8Array) => Uint8Array): Uint8Array {
  return parts.length === 1 ? use(parts[0] as Uint8Array) : withSecret(joined(...parts), use);
}

export function hashOf(alg: number, ...parts: readonly Uint8Array[]): Uint8Array {
  const hash = new Hash(sizesOf(alg));
  return withWhole(parts, (whole) => digestOf(hash, whole));
}

export function hmacOf(hashAlg: number, key: HsmKey, ...parts: readonly Uint8Array[]): Uint8Array {
  const keyed = backEnds.hash.hmac?.(key);
  if (keyed) return withWhole(parts, (whole) => digestOf(new Hash(sizesOf(hashAlg)), whole, keyed));
  const [inner, outer] = hmacPads(sizesOf(hashAlg), key as Uint8Array);
  try {
    return hashOf(hashAlg, outer, hashOf(hashAlg, inner, ...parts));
  } finally {
    inner.fill(0);
    outer.fill(0);
  }
}

/** `key` has 16, 24 or 32 bytes. */
export function cmacOf(key: HsmKey, ...parts: readonly Uint8Array[]): Uint8Array {
  return withWhole(parts, (whole) => chainMac(key, new Uint8Array(BLOCK_BYTES), whole, true));
}
