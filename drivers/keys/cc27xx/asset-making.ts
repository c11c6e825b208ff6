// Makes keys in the HSM's asset store. One that the HSM generates, copies or derives is never outside it.
import * as tokens from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { ffdhPrime, isFfdhSize } from '../../../hal/crypto/ffdh';
import { BLOB_OVERHEAD } from '../../../hal/crypto/key-blob';
import { numberToBigEndian } from '../../../hal/crypto/key-formats';
import { describeResult, NO_BUFFER, submitPolled } from '../../accelerators/cc27xx/hsm-token';
import { isWeierstrass } from '../../cryptoutils/ecc/points';
import { critical } from '../../framework';
import type { psa_key_attributes_t } from '../attributes';
import { curveOf, orderOf } from '../curves';
import { hardwareFailure, statusError, unsupported } from '../errors';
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

/** A key that is bytes or a number. `fill` gets the number's bound, which is empty if any bytes will do. */
function withNumber(attributes: Attributes, fill: (id: number, bound: Uint8Array) => number): AssetSource {
  const { type, bits } = attributes;
  const kind = kindOf(type);
  const length = Math.ceil(bits / 8);
  const below = (bound: bigint | null): AssetSource => {
    const limit = bound === null ? NO_BUFFER : (numberToBigEndian(bound, length) as Uint8Array);
    return { length, fill: (id) => fill(id, limit) };
  };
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

export function withRandom(attributes: Attributes): AssetSource {
  const { type, bits } = attributes;
  if (!psa.PSA_KEY_TYPE_IS_RSA(type)) {
    return withNumber(attributes, (id, bound) => runToken(tokens.OP_ASSET_GENERATE, [id], bound));
  }
  const room = psa.PSA_EXPORT_KEY_OUTPUT_SIZE(type, Math.min(bits, psa.PSA_VENDOR_RSA_MAX_KEY_BITS));
  return { length: room, fill: (id) => runToken(tokens.OP_ASSET_GENERATE_RSA, [id, bits]) };
}

function hukAsset(): number {
  const { result, values } = submitPolled(tokens.OP_ASSET_SEARCH, [tokens.HUK_ASSET_NUMBER], []);
  if (result === tokens.HsmResult.SUCCESS) return values[0] ?? 0;
  if (result !== tokens.HsmResult.INVALID_ASSET) throw hardwareFailure(describeResult(result));
  throw statusError(psa.PSA_ERROR_HUK_NOT_PROVISIONED, 'the device has no HUK. Call HSMLPF3_provisionHUK first');
}

/** @param secret - Null for the HUK. */
export function withDerived(
  attributes: Attributes,
  secret: AssetKey | null,
  label: Uint8Array,
  context: Uint8Array,
): AssetSource {
  if (psa.PSA_KEY_TYPE_IS_RSA(attributes.type)) throw unsupported('an RSA key cannot be derived');
  return withNumber(attributes, (id, bound) =>
    runToken(tokens.OP_ASSET_DERIVE, [id, secret?.asset ?? hukAsset()], label, context, bound),
  );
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
