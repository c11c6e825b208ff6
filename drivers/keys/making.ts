// Turns the source of a new key into what the store keeps.
import type { psa_key_attributes_t } from './attributes';
import { AssetKey } from './cc27xx/asset-key';
import { makeAssetKey, withBytes, withCopy, withRandom, type AssetSource } from './cc27xx/asset-making';
import { invalid } from './errors';
import type { Key } from './key';
import { kindOf } from './kinds';
import type { KeySource, Placed } from './locations';
import { withSecret } from './secrets';
import { vocabulary } from './vocabulary';

/** A key in the asset store stands for a copy of itself. That copy, and an `asset`, must be in the asset store. */
export type Source = KeySource | AssetKey | { readonly kind: 'asset'; readonly asset: AssetSource };

/** Makes a local key's bytes. */
export function makeLocal({ type, bits }: Readonly<psa_key_attributes_t>, source: KeySource): Placed {
  if (source.kind === 'register') throw invalid('only a key in a secure element can be registered');
  const kind = kindOf(type);
  if (source.kind === 'generate') return { bits, stored: kind.generate(bits) };
  if (source.kind !== 'import') return { bits, stored: Uint8Array.from(source.data) };
  const parsed = kind.parse(source.data, bits);
  return { bits: parsed.bits, stored: parsed.material };
}

export function checkSize(wanted: number, { bits }: Placed): void {
  if (bits === 0) throw invalid('a key cannot have a size of 0');
  if (wanted !== 0 && wanted !== bits)
    throw invalid(`${vocabulary().statedSize} ${wanted} bits, but the data has ${bits}`);
}

/** Makes a key in the asset store, and calls `commit`, which stores it. */
export function makeInHsm(
  attributes: Readonly<psa_key_attributes_t>,
  source: Source,
  commit: (key: Key) => void,
): void {
  if (source instanceof AssetKey) makeAssetKey(attributes, withCopy(source), commit);
  else if (source.kind === 'asset') makeAssetKey(attributes, source.asset, commit);
  else if (source.kind === 'generate') makeAssetKey(attributes, withRandom(attributes), commit);
  else {
    const placed = makeLocal(attributes, source);
    withSecret(placed.stored, (bytes) => {
      checkSize(attributes.bits, placed);
      makeAssetKey({ ...attributes, bits: placed.bits }, withBytes(bytes), commit);
    });
  }
}
