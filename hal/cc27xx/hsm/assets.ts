import { HsmResult } from '../hw/hsm-tokens';
import { TokenFailure } from './service';

/** The keys that the HSM keeps in its own RAM. */
export class AssetStore {
  private readonly assets = new Map<number, Uint8Array>();

  /** An asset's bytes, for a service to use. */
  read(id: number): Uint8Array {
    const bytes = this.assets.get(id);
    if (bytes === undefined) throw new TokenFailure(HsmResult.INVALID_ASSET);
    return bytes;
  }

  /** Forgets what a reset of the HSM loses. */
  reset(): void {
    this.assets.clear();
  }
}
