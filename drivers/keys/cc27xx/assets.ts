// The assets that PSA has in the HSM, and when each is given back.
import * as tokens from '../../../hal/cc27xx/hw/hsm-tokens';
import { HsmResult } from '../../../hal/cc27xx/hw/hsm-tokens';
import { deviceLocal } from '../../../hal/core/current';
import { describeResult, submitPolled, withMailbox, type Reply } from '../../accelerators/cc27xx/hsm-token';
import { hsmAccelerator } from '../../accelerators/cc27xx/HSMResource';
import { withCleanup, type StatusError } from '../../framework';
import type { psa_key_attributes_t } from '../attributes';
import { library, refusal } from '../call';
import { describeOccupants, occupantOf } from '../key-list';
import * as psa from '../values';

/** How many keys stay unwrapped for the drivers, whose jobs outlast the calls that start them. */
const KEPT_FOR_DRIVERS = 4;

const REFUSALS: Readonly<Record<number, readonly [status: number, reason: string]>> = {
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
  const keys = [...assets().tenants].flatMap(({ attributes }) => (attributes ? [occupantOf(attributes)] : []));
  const mend = 'Destroy a key that is kept there, or end an operation that holds one';
  return refusal(
    psa.PSA_ERROR_ASSET_STORE_FULL,
    `the HSM's asset store is full. ${mend}. Besides any assets of HSMBareMetal's, it holds ${describeOccupants(keys)}`,
  );
}

/** The reply's first value. */
function orRefuse({ result, values }: Reply): number {
  if (result === HsmResult.SUCCESS) return values[0] ?? 0;
  if (result === HsmResult.FULL) throw storeFull();
  throw refusal(...(REFUSALS[result] ?? [psa.PSA_ERROR_HARDWARE_FAILURE, describeResult(result)]));
}

/** Runs one of the asset store's tokens, and gives the reply's first value. */
export function ask(opcode: number, params: readonly number[], ...buffers: Uint8Array[]): number {
  return orRefuse(submitPolled(opcode, params, buffers));
}

/** Whoever has an asset. */
export interface Tenant {
  /** Null while it has none. */
  id: number | null;
  /** Those of its key, once that has been made. */
  readonly attributes?: Readonly<psa_key_attributes_t>;
  /** `needed` outlasts the PSA call and `spent` does not. `lent` lasts until the room is wanted. */
  state(): 'needed' | 'spent' | 'lent';
}

class Assets {
  /** Oldest first. */
  readonly tenants = new Set<Tenant>();

  /** Gives a tenant an asset, which `fill` fills. If that throws, the tenant has none. */
  admit(tenant: Tenant, length: number, policy: number, fill: (id: number) => void): number {
    const held: Tenant = { id: null, state: () => (filling ? 'needed' : 'spent') };
    let filling = true;
    return withCleanup(
      () => {
        // A handler's exception must not come between the reply and the note of its id.
        const id = withMailbox(() => {
          this.recall(KEPT_FOR_DRIVERS - 1);
          const create = (): Reply => submitPolled(tokens.OP_ASSET_CREATE, [length, policy], []);
          let reply = create();
          if (reply.result === HsmResult.FULL && this.recall(0)) reply = create();
          held.id = orRefuse(reply);
          this.tenants.add(held);
          return held.id;
        });
        fill(id);
        this.tenants.delete(held);
        // A handler may have loaded the same key meanwhile.
        if (tenant.id !== null) this.tenants.add(held);
        this.tenants.add(tenant);
        return (tenant.id ??= id);
      },
      () => {
        filling = false;
        this.sweepLater();
      },
    );
  }

  /** Frees the spent assets when the PSA call ends. */
  sweepLater(): void {
    library().afterCall.add(this.sweep);
  }

  private readonly sweep = (): void => {
    // A reset may be what ended the call.
    if (assets() !== this) return;
    for (const tenant of this.tenants) if (tenant.state() === 'spent') withMailbox(() => this.evict(tenant));
    // Any call may end an operation that holds one.
    if (this.tenants.size > 0) this.sweepLater();
  };

  /** Takes back all but the newest of the drivers' assets, unless a job may be using them. True if it took any. */
  private recall(kept: number): boolean {
    const lent = [...this.tenants].filter((tenant) => tenant.state() === 'lent');
    if (hsmAccelerator().owner !== null || lent.length <= kept) return false;
    for (const tenant of lent.slice(0, lent.length - kept)) this.evict(tenant);
    return true;
  }

  private evict(tenant: Tenant): void {
    if (tenant.id !== null) submitPolled(tokens.OP_ASSET_DELETE, [tenant.id], []);
    tenant.id = null;
    this.tenants.delete(tenant);
  }
}

export const assets = deviceLocal(() => new Assets());
