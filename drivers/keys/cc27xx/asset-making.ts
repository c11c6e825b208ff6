// Makes keys in the HSM's asset store. A generated or copied key is never outside it.
import * as tokens from '../../../hal/cc27xx/hw/hsm-tokens';
import { ffdhPrime, isFfdhSize } from '../../../hal/engines/ffdh';
import { BLOB_OVERHEAD } from '../../../hal/engines/key-blob';
import { numberToBigEndian } from '../../../hal/engines/key-formats';
import { NO_BUFFER } from '../../accelerators/cc27xx/hsm-token';
import { isWeierstrass } from '../../cryptoutils/ecc/points';
import { critical } from '../../framework';
import { curveOf, orderOf } from '../curves';
import type { psa_key_attributes_t } from '../attributes';
import { refusal } from '../call';
import { AssetKey, isResident, policyOf } from './asset-key';
import { ask, assets, type Tenant } from './assets';
import { kindOf } from '../kinds';
import { bindingOf } from '../record';
import * as psa from '../values';

type Attributes = Readonly<psa_key_attributes_t>;

/** How to fill an asset. */
export interface Filling {
  /** The room that it needs. */
  readonly length: number;
  /** Gives the length that it took. */
  fill(id: number): number;
}

export function withBytes(bytes: Uint8Array): Filling {
  return { length: bytes.length, fill: (id) => ask(tokens.OP_ASSET_LOAD, [id], bytes) };
}

export function withCopy({ asset, length }: AssetKey): Filling {
  return { length, fill: (id) => ask(tokens.OP_ASSET_COPY, [id, asset]) };
}

export function withRandom(attributes: Attributes): Filling {
  const { type, bits } = attributes;
  const kind = kindOf(type);
  const length = Math.ceil(bits / 8);
  const below = (bound: bigint | null): Filling => {
    const limit = bound === null ? NO_BUFFER : (numberToBigEndian(bound, length) as Uint8Array);
    return { length, fill: (id) => ask(tokens.OP_ASSET_GENERATE, [id], limit) };
  };
  if (psa.PSA_KEY_TYPE_IS_RSA(type)) {
    const room = psa.PSA_EXPORT_KEY_OUTPUT_SIZE(type, Math.min(bits, psa.PSA_VENDOR_RSA_MAX_KEY_BITS));
    return { length: room, fill: (id) => ask(tokens.OP_ASSET_GENERATE_RSA, [id, bits]) };
  }
  if (!psa.PSA_KEY_TYPE_IS_ASYMMETRIC(type)) {
    // This judges the size, and draws nothing.
    kind.derive(bits, () => NO_BUFFER);
    return below(null);
  }
  if (psa.PSA_KEY_TYPE_IS_DH(type) && isFfdhSize(bits)) return below(ffdhPrime(bits));
  const curve = curveOf(attributes);
  if (curve) return below(isWeierstrass(curve.params) ? orderOf(curve) : null);
  throw refusal(psa.PSA_ERROR_NOT_SUPPORTED, `the HSM has no curve or group of ${bits} bits in that family`);
}

/** Makes a key, and calls `commit`, which stores it. If that throws, nothing stays in the HSM. */
export function makeAssetKey(attributes: Attributes, filling: Filling, commit: (key: AssetKey) => void): void {
  const maker: Tenant = { id: null, state: () => 'spent' };
  let { length } = filling;
  const id = assets().admit(maker, length, policyOf(attributes), (empty) => (length = filling.fill(empty)));
  if (!isResident(attributes.lifetime)) {
    const blob = new Uint8Array(length + BLOB_OVERHEAD);
    ask(tokens.OP_ASSET_WRAP, [id], bindingOf(attributes), blob);
    commit(new AssetKey(attributes, blob));
    return;
  }
  const key = new AssetKey(attributes, new Uint8Array(Uint32Array.of(id).buffer), length);
  critical(() => {
    commit(key);
    key.adopt(maker);
  });
}
