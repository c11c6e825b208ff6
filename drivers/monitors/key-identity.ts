// Tells AES keys apart by fingerprint. An asset's bytes cannot be read, so it has the fingerprint of what went into it.
import { deviceLocal } from '../../hal/core/current';
import { fingerprint } from '../../hal/crypto/fingerprint';
import type { HsmKey } from '../cryptoutils/encodings';
import { lasting } from './history';

/** How many blobs are remembered. The one that has been unused for longest is forgotten first. */
const MAX_BLOBS = 4096;

/** The identity of each asset, by id. The code that loads, copies and deletes assets keeps it up to date. */
export const assetIdentities = deviceLocal(() => new Map<number, bigint>());
const blobs = lasting(() => new Map<bigint, bigint>());

/** The identity of a generated key is the id of its first asset, which is not issued again. */
export function identityOf(key: HsmKey): bigint {
  return 'asset' in key ? (assetIdentities().get(key.asset) ?? BigInt(key.asset)) : fingerprint(key);
}

/**
 * The identity of the key in a blob. For a blob that another device made, it is the blob's own fingerprint.
 * @param wrapped - The key's identity, if the blob has just been made.
 */
export function identityOfBlob(blob: Uint8Array, wrapped?: bigint): bigint {
  const known = blobs();
  const print = fingerprint(blob);
  const identity = known.get(print) ?? wrapped ?? print;
  known.delete(print);
  known.set(print, identity);
  if (known.size > MAX_BLOBS) known.delete(known.keys().next().value as bigint);
  return identity;
}
