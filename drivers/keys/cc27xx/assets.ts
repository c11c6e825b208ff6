// The assets that PSA has in the HSM, and when each is given back.
import * as tokens from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { HsmResult } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { deviceLocal } from '../../../hal/core/current';
import { describeResult, submitPolled, withMailbox, type Reply } from '../../accelerators/cc27xx/hsm-token';
import { hsmAccelerator } from '../../accelerators/cc27xx/HSMResource';
import { withCleanup, type StatusError } from '../../framework';
import type { psa_key_attributes_t } from '../attributes';
import { library } from '../call';
import { statusError } from '../errors';
import { describeKeys, entryOf } from '../key-list';
import * as psa from '../values';

/** How many keys stay unwrapped for the drivers, whose jobs go on after the calls that start them. */
const KEPT_FOR_DRIVERS = 4;

const ERRORS: Readonly<Record<number, readonly [status: number, reason: string]>> = {
  [HsmResult.NO_HUK]: [
    psa.PSA_ERROR_HUK_NOT_PROVISIONED,
    'a key blob needs the hardware unique key. Call HSMLPF3_provisionHUK first',
  ],
  [HsmResult.UNWRAP_ERROR]: [
    psa.PSA_ERROR_DATA_CORRUPT,
    "the key's blob is another device's, or it or its attributes have been changed. Destroy the key",
  ],
  [HsmResult.INVALID_PARAMETER]: [
    psa.PSA_ERROR_DATA_INVALID,
    "the key's blob is in a form that this release does not know",
  ],
  [HsmResult.INVALID_KEY_SIZE]: [psa.PSA_ERROR_NOT_SUPPORTED, 'the HSM makes RSA keys of 1024 to 3072 bits, in bytes'],
};

function storeFull(): StatusError {
  const keys = [...assets().holders].flatMap(({ attributes }) => (attributes ? [entryOf(attributes)] : []));
  const fix = 'Destroy a key that is kept there, or end an operation that holds one';
  return statusError(
    psa.PSA_ERROR_ASSET_STORE_FULL,
    `the HSM's asset store is full. ${fix}. Besides any assets of HSMBareMetal's, it holds ${describeKeys(keys)}`,
  );
}

/** The reply's first value. */
function valueOf({ result, values }: Reply): number {
  if (result === HsmResult.SUCCESS) return values[0] ?? 0;
  if (result === HsmResult.FULL) throw storeFull();
  throw statusError(...(ERRORS[result] ?? [psa.PSA_ERROR_HARDWARE_FAILURE, describeResult(result)]));
}

/** Runs one of the asset store's tokens, and gives the reply's first value. */
export function runToken(opcode: number, params: readonly number[], ...buffers: Uint8Array[]): number {
  return valueOf(submitPolled(opcode, params, buffers, true));
}

/** A key or a driver that has an asset. */
export interface AssetHolder {
  /** Null while it has none. */
  id: number | null;
  /** Its key's attributes, once the key has been made. */
  readonly attributes?: Readonly<psa_key_attributes_t>;
  /** An `unused` asset is freed when the PSA call ends. A `cached` one is kept until its room is needed. */
  state(): 'inUse' | 'unused' | 'cached';
}

class Assets {
  /** Oldest first. */
  readonly holders = new Set<AssetHolder>();

  /** Gives a holder an asset, which `fill` fills. If that throws, the holder has none. */
  allocate(holder: AssetHolder, length: number, policy: number, fill: (id: number) => void): number {
    const held: AssetHolder = { id: null, state: () => (filling ? 'inUse' : 'unused') };
    let filling = true;
    const load = (): number => {
      // A handler's exception must not come between the reply and the note of its id.
      const id = withMailbox(() => {
        this.evictCached(KEPT_FOR_DRIVERS - 1);
        const create = (): Reply => submitPolled(tokens.OP_ASSET_CREATE, [length, policy], [], true);
        let reply = create();
        if (reply.result === HsmResult.FULL && this.evictCached(0)) reply = create();
        held.id = valueOf(reply);
        this.holders.add(held);
        return held.id;
      });
      fill(id);
      this.holders.delete(held);
      // A handler may have loaded the same key meanwhile.
      if (holder.id !== null) this.holders.add(held);
      this.holders.add(holder);
      return (holder.id ??= id);
    };
    return withCleanup(load, () => {
      filling = false;
      this.sweepLater();
    });
  }

  /** Frees the unused assets when the PSA call ends. */
  sweepLater(): void {
    library().afterCall.add(this.sweep);
  }

  private readonly sweep = (): void => {
    // A reset may be what ended the call.
    if (assets() !== this) return;
    for (const holder of this.holders) if (holder.state() === 'unused') withMailbox(() => this.evict(holder));
    // Any call may end an operation that holds one.
    if (this.holders.size > 0) this.sweepLater();
  };

  /** Frees all but the newest of the drivers' assets, unless a job may be using them. True if it freed any. */
  private evictCached(kept: number): boolean {
    const cached = [...this.holders].filter((holder) => holder.state() === 'cached');
    if (hsmAccelerator().owner !== null || cached.length <= kept) return false;
    for (const holder of cached.slice(0, cached.length - kept)) this.evict(holder);
    return true;
  }

  private evict(holder: AssetHolder): void {
    if (holder.id !== null) submitPolled(tokens.OP_ASSET_DELETE, [holder.id], [], true);
    holder.id = null;
    this.holders.delete(holder);
  }
}

export const assets = deviceLocal(() => new Assets());
