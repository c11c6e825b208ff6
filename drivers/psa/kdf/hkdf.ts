// HKDF and its two halves (RFC 5869).
import type { HsmKey } from '../../cryptoutils/encodings';
import { invalid } from '../../keys/errors';
import {
  PSA_HASH_LENGTH,
  PSA_KEY_DERIVATION_INPUT_INFO as INFO,
  PSA_KEY_DERIVATION_INPUT_SALT as SALT,
  PSA_KEY_DERIVATION_INPUT_SECRET as SECRET,
} from '../../keys/values';
import { hmacOf } from '../symmetric/primitives';
import type { Blocks, Material, KdfSpec } from './spec';

/** The block counter is one byte. */
const MAX_BLOCKS = 255;

/** HMAC pads its key with zeros, so an empty salt is the default of section 2.2. */
function extract(hash: number, material: Material): Uint8Array {
  return material.keep(hmacOf(hash, material.get(SALT), material.get(SECRET)));
}

function* expand(hash: number, key: HsmKey, material: Material): Blocks {
  let block: Uint8Array = new Uint8Array();
  for (let counter = 1; counter <= MAX_BLOCKS; counter++) {
    block = hmacOf(hash, key, block, material.get(INFO), Uint8Array.of(counter));
    yield block;
  }
}

export const hkdf = (hash: number): KdfSpec => ({
  inputs: [{ step: SALT, optional: true }, { step: SECRET }, { step: INFO, unordered: true }],
  capacity: MAX_BLOCKS * PSA_HASH_LENGTH(hash),
  blocks: (material) => expand(hash, extract(hash, material), material),
});

export const hkdfExtract = (hash: number): KdfSpec => ({
  inputs: [{ step: SALT }, { step: SECRET }],
  capacity: PSA_HASH_LENGTH(hash),
  *blocks(material) {
    yield extract(hash, material);
  },
});

export function hkdfExpand(hash: number): KdfSpec {
  const length = PSA_HASH_LENGTH(hash);
  const check = (secret: Uint8Array): void => {
    if (secret.length !== length) throw invalid(`HKDF-Expand needs a secret of ${length} bytes, not ${secret.length}`);
  };
  return {
    inputs: [{ step: SECRET, check, keysMac: true }, { step: INFO }],
    capacity: MAX_BLOCKS * length,
    blocks: (material) => expand(hash, material.macKey(SECRET), material),
  };
}
