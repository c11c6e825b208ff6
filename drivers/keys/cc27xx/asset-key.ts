// Keys whose location is the HSM's asset store. PSA has only a blob of each, or the id of its asset.
import * as tokens from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { BLOB_OVERHEAD } from '../../../hal/crypto/key-blob';
import type { HsmKey } from '../../cryptoutils/encodings';
import { StatusError } from '../../framework';
import type { psa_key_attributes_t } from '../attributes';
import { statusError, unsupported } from '../errors';
import { Key } from '../key';
import { hasHsm } from '../locations';
import { bindingOf } from '../record';
import { sameBytes } from '../secrets';
import * as psa from '../values';
import { runToken, assets, type AssetHolder } from './assets';

type Attributes = Readonly<psa_key_attributes_t>;

/** An id that no asset has, which makes the HSM reject the token. */
const NO_ASSET = 0xffff_ffff;

/** On a chip with no HSM, the same location is free for a secure element. */
export function inAssetStore(lifetime: number): boolean {
  const location = psa.PSA_KEY_LIFETIME_GET_LOCATION(lifetime);
  return location === psa.PSA_KEY_LOCATION_HSM_ASSET_STORE && hasHsm();
}

/** Whether the key stays in the HSM from its creation on, and so has no blob. */
export function isResident(lifetime: number): boolean {
  return (
    psa.PSA_KEY_LIFETIME_GET_PERSISTENCE(lifetime) === psa.PSA_KEY_PERSISTENCE_HSM_ASSET_STORE && inAssetStore(lifetime)
  );
}

export function policyOf({ type }: Attributes): number {
  return psa.PSA_KEY_TYPE_IS_PUBLIC_KEY(type) ? tokens.ASSET_POLICY_PUBLIC : 0;
}

function unwrapFor(holder: AssetHolder, attributes: Attributes, blob: Uint8Array): number {
  if (holder.id !== null) return holder.id;
  if (blob.length <= BLOB_OVERHEAD) throw statusError(psa.PSA_ERROR_DATA_INVALID, "the key's blob is too short");
  return assets().allocate(holder, blob.length - BLOB_OVERHEAD, policyOf(attributes), (id) =>
    runToken(tokens.OP_ASSET_UNWRAP, [id], bindingOf(attributes), blob),
  );
}

/** A key as a driver has it. It stays valid after the key leaves the cache, and is unwrapped again if need be. */
class DriverAsset implements AssetHolder {
  id: number | null = null;
  revoked = false;

  constructor(
    readonly attributes: Attributes,
    readonly blob: Uint8Array,
  ) {}

  state(): 'unused' | 'cached' {
    return this.revoked ? 'unused' : 'cached';
  }

  load(): number {
    return unwrapFor(this, this.attributes, this.blob);
  }

  /** A job reads this and cannot take an exception. A failure therefore makes the HSM reject the token. */
  get asset(): number {
    try {
      return this.revoked ? NO_ASSET : this.load();
    } catch (error) {
      if (error instanceof StatusError) return NO_ASSET;
      throw error;
    }
  }
}

/** `stored` is its blob. A resident key has no blob, and stores its asset's id. */
export class AssetKey extends Key {
  /** Whether it is the TKDK, whose derivations stay in the HSM as the HUK's do. */
  trusted = false;
  private readonly holder: AssetHolder = {
    id: null,
    attributes: this.attributes,
    state: () => (!this.destroyed && (this.held || isResident(this.attributes.lifetime)) ? 'inUse' : 'unused'),
  };

  constructor(
    attributes: Attributes,
    stored: Uint8Array,
    /** The length of the key in its export form. */
    readonly length = stored.length - BLOB_OVERHEAD,
  ) {
    super(attributes, stored, null);
  }

  /** Takes over the asset that a resident key was made in. */
  adopt(maker: AssetHolder): void {
    [this.holder.id, maker.id] = [maker.id, null];
    assets().holders.add(this.holder);
  }

  /** Its asset, which is unwrapped if need be. */
  get asset(): number {
    this.requireAlive();
    return unwrapFor(this.holder, this.attributes, this.stored);
  }

  override get operand(): HsmKey {
    return { asset: this.asset };
  }

  /** Only a public key's bytes can be read. */
  override get material(): Uint8Array {
    this.requireAlive();
    if (policyOf(this.attributes) === 0) {
      const reason = "the HSM does not offer this operation, and the key's bytes never leave its asset store";
      throw unsupported(`${reason}. Use a key in PSA_KEY_LOCATION_LOCAL_STORAGE`);
    }
    const bytes = new Uint8Array(this.length);
    runToken(tokens.OP_ASSET_READ_PUBLIC, [this.asset], bytes);
    return bytes;
  }

  override get exported(): Uint8Array {
    if (policyOf(this.attributes) !== 0) return this.material;
    const reason = "no key leaves the HSM's asset store, whatever its policy";
    throw statusError(
      psa.PSA_ERROR_NOT_PERMITTED,
      `${reason}. To export one, make it in PSA_KEY_LOCATION_LOCAL_STORAGE`,
    );
  }

  /**
   * The key for a driver's job, which may run after this call has ended.
   * @param earlier - What the operation's first step was given, which its back end still has.
   */
  forDriver(earlier: HsmKey | null): HsmKey {
    if (isResident(this.attributes.lifetime)) return { asset: this.asset };
    const kept = earlier instanceof DriverAsset ? earlier : this.driverAssets()[0];
    const asset = kept ?? new DriverAsset(this.attributes, this.stored.slice());
    asset.load();
    return asset;
  }

  /** Takes the key from the drivers too. */
  revoke(): void {
    for (const asset of this.driverAssets()) asset.revoked = true;
    assets().sweepLater();
  }

  private driverAssets(): DriverAsset[] {
    const driverAssets = [...assets().holders].filter((holder) => holder instanceof DriverAsset);
    return driverAssets.filter(({ blob, revoked }) => !revoked && sameBytes(blob, this.stored));
  }
}
