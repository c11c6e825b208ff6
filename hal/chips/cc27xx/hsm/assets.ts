import { ASSET_POLICY_PUBLIC, HsmResult } from '../hw/hsm-tokens';
import { TokenFailure } from './service';

/** Estimates, as TI publishes neither: how many assets there can be, and their bytes in all. */
const MAX_ASSETS = 32;
const MAX_ASSET_BYTES = 8192;

/** The id of the hardware unique key, which only the asset services themselves may use. */
export const HUK_ASSET = 0x5001;
const FIRST_ID = 0x1_0000;
const IDS = 0x7fff_0000;

/** Reserved space, which is filled once. */
export interface Asset {
  readonly length: number;
  /** The host's word for what the key is for. It is bound into the asset's blobs. */
  readonly policy: number;
  readonly bytes: Uint8Array | null;
}

/** The keys that the HSM keeps in its own RAM. */
export class AssetStore {
  private readonly assets = new Map<number, Asset>();
  /** An id is not soon used again, even after a reset, so that a stale one names no other key. */
  private issued = 0;

  /** How many assets there are. */
  get count(): number {
    return this.assets.size;
  }

  create(length: number, policy: number): number {
    if (length === 0) throw new TokenFailure(HsmResult.INVALID_LENGTH);
    const used = [...this.assets.values()].reduce((sum, asset) => sum + asset.length, 0);
    if (this.count === MAX_ASSETS || used + length > MAX_ASSET_BYTES) throw new TokenFailure(HsmResult.FULL);
    let id;
    do id = FIRST_ID + (this.issued++ % IDS);
    while (this.assets.has(id));
    this.assets.set(id, { length, policy, bytes: null });
    return id;
  }

  get(id: number): Asset {
    const asset = this.assets.get(id);
    if (asset !== undefined) return asset;
    throw new TokenFailure(id === HUK_ASSET ? HsmResult.ACCESS_ERROR : HsmResult.INVALID_ASSET);
  }

  /** Fills an empty asset with what `make` gives, which it keeps. It gives back any room that is left over. */
  fill(id: number, make: (asset: Asset) => Uint8Array): void {
    const asset = this.get(id);
    if (asset.bytes !== null) throw new TokenFailure(HsmResult.INVALID_STATE);
    const bytes = make(asset);
    if (bytes.length > asset.length) throw new TokenFailure(HsmResult.INVALID_LENGTH);
    this.assets.set(id, { length: bytes.length, policy: asset.policy, bytes });
  }

  /** An asset's bytes, for a service to use. */
  read(id: number): Uint8Array {
    const { bytes } = this.get(id);
    if (bytes === null) throw new TokenFailure(HsmResult.INVALID_STATE);
    return bytes;
  }

  /** Whether the host may read it. */
  isPublic(id: number): boolean {
    return (this.get(id).policy & ASSET_POLICY_PUBLIC) !== 0;
  }

  delete(id: number): void {
    this.get(id).bytes?.fill(0);
    this.assets.delete(id);
  }

  /** Forgets what a reset of the HSM loses. */
  reset(): void {
    for (const id of this.assets.keys()) this.delete(id);
  }
}
