// Makes keys in the HSM's asset store. A generated or copied key is never outside it.
import * as tokens from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { ffdhPrime, isFfdhSize } from '../../../hal/crypto/ffdh';
import { BLOB_OVERHEAD } from '../../../hal/crypto/key-blob';
import { numberToBigEndian } from '../../../hal/crypto/key-formats';
import { NO_BUFFER } from '../../accelerators/cc27xx/hsm-token';
import { isWeierstrass } from '../../cryptoutils/ecc/points';
import { critical } from '../../framework';
import type { psa_key_attributes_t } from '../attributes';
import { curveOf, orderOf } from '../curves';
import { unsupported } from '../errors';
import { kindOf } from '../kinds';
import { bindingOf } from '../record';
import * as psa from '../values';
import { AssetKey, isResident, policyOf } from './asset-key';
import { runToken, assets, type AssetHolder } from './assets';

type Attributes = Readonly<psa_key_attributes_t>;

/** How to fill an asset. */
export interface AssetSource {
  /** The room that it needs. */
  readonly length: number;
  /** Gives the length that it took. */
  fill(id: number): number;
}

export function withBytes(bytes: Uint8Array): AssetSource {
  return { length: bytes.length, fill: (id) => runToken(tokens.OP_ASSET_LOAD, [id], bytes) };
}

export function withCopy({ asset, length }: AssetKey): AssetSource {
  return { length, fill: (id) => runToken(tokens.OP_ASSET_COPY, [id, asset]) };
}

export function withRandom(attributes: Attributes): AssetSource {
  const { type, bits } = attributes;
  const kind = kindOf(type);
  const length = Math.ceil(bits / 8);
  const below = (bound: bigint | null): AssetSource => {
    const limit = bound === null ? NO_BUFFER : (numberToBigEndian(bound, length) as Uint8Array);
    return { length, fill: (id) => runToken(tokens.OP_ASSET_GENERATE, [id], limit) };
  };
  if (psa.PSA_KEY_TYPE_IS_RSA(type)) {
    const room = psa.PSA_EXPORT_KEY_OUTPUT_SIZE(type, Math.min(bits, psa.PSA_VENDOR_RSA_MAX_KEY_BITS));
    return { length: room, fill: (id) => runToken(tokens.OP_ASSET_GENERATE_RSA, [id, bits]) };
  }
  if (!psa.PSA_KEY_TYPE_IS_ASYMMETRIC(type)) {
    // This checks the size, and draws nothing.
    kind.derive(bits, () => NO_BUFFER);
    return below(null);
  }
  if (psa.PSA_KEY_TYPE_IS_DH(type) && isFfdhSize(bits)) return below(ffdhPrime(bits));
  const curve = curveOf(attributes);
  if (curve) return below(isWeierstrass(curve.params) ? orderOf(curve) : null);
  throw unsupported(`the HSM has no curve or group of ${bits} bits in that family`);
}

/** Makes a key, and calls `commit`, which stores it. If that throws, nothing stays in the HSM. */
export function makeAssetKey(attributes: Attributes, filling: AssetSource, commit: (key: AssetKey) => void): void {
  const maker: AssetHolder = { id: null, state: () => 'unused' };
  let { length } = filling;
  const id = assets().allocate(maker, length, policyOf(attributes), (empty) => (length = filling.fill(empty)));
  if (!isResident(attributes.lifetime)) {
    const blob = new Uint8Array(length + BLOB_OVERHEAD);
    runToken(tokens.OP_ASSET_WRAP, [id], bindingOf(attributes), blob);
    commit(new AssetKey(attributes, blob));
    return;
  }
  const key = new AssetKey(attributes, new Uint8Array(Uint32Array.of(id).buffer), length);
  critical(() => {
    commit(key);
    key.adopt(maker);
  });
}
