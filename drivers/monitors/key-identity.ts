// Tells AES keys apart by fingerprint. An asset's bytes cannot be read, so it has the fingerprint of what went into it.
import * as tokens from '../../hal/cc27xx/hw/hsm-tokens';
import { deviceLocal } from '../../hal/core/current';
import { fingerprint } from '../../hal/engines/fingerprint';
import type { HsmKey } from '../cryptoutils/encodings';
import { lasting } from './history';

/** How many blobs are remembered. The one that has been unused for longest is forgotten first. */
const MAX_BLOBS = 4096;

const assets = deviceLocal(() => new Map<number, bigint>());
const blobs = lasting(() => new Map<bigint, bigint>());

/** A key that the HSM has generated goes by the id of its first asset, which is not issued again. */
const ofAsset = (id: number): bigint => assets().get(id) ?? BigInt(id);

export function identityOf(key: HsmKey): bigint {
  return 'asset' in key ? ofAsset(key.asset) : fingerprint(key);
}

/** The identity of the key in a blob. A blob from before this device has only its own. */
function ofBlob(blob: Uint8Array, wrapped?: bigint): bigint {
  const known = blobs();
  const print = fingerprint(blob);
  const identity = known.get(print) ?? wrapped ?? print;
  known.delete(print);
  known.set(print, identity);
  if (known.size > MAX_BLOBS) known.delete(known.keys().next().value as bigint);
  return identity;
}

/** Follows a key through a token that has succeeded. */
export function followToken(opcode: number, params: readonly number[], buffers: readonly Uint8Array[]): void {
  const [[id = 0, source = 0], bytes] = [params, buffers.at(-1) as Uint8Array];
  if (opcode === tokens.OP_ASSET_LOAD) assets().set(id, fingerprint(bytes));
  else if (opcode === tokens.OP_ASSET_COPY) assets().set(id, ofAsset(source));
  else if (opcode === tokens.OP_ASSET_WRAP) ofBlob(bytes, ofAsset(id));
  else if (opcode === tokens.OP_ASSET_UNWRAP) assets().set(id, ofBlob(bytes));
  else if (opcode === tokens.OP_ASSET_DELETE) assets().delete(id);
}
