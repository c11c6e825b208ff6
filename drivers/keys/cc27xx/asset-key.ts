// Keys whose location is the HSM's asset store. PSA has only a blob of each, or the id of its asset.
import * as tokens from '../../../hal/cc27xx/hw/hsm-tokens';
import { BLOB_OVERHEAD } from '../../../hal/engines/key-blob';
import type { HsmKey } from '../../cryptoutils/encodings';
import { forChip, StatusError } from '../../framework';
import type { psa_key_attributes_t } from '../attributes';
import { refusal } from '../call';
import { ask, assets, type Tenant } from './assets';
import { Key } from '../key';
import { kindOf } from '../kinds';
import { bindingOf } from '../record';
import * as psa from '../values';

type Attributes = Readonly<psa_key_attributes_t>;

/** An id that no asset has, which makes the HSM refuse the token. */
const NO_ASSET = 0xffff_ffff;

/** On a chip with no HSM, the same location is free for a secure element. */
export function inAssetStore(lifetime: number): boolean {
  const location = psa.PSA_KEY_LIFETIME_GET_LOCATION(lifetime);
  return location === psa.PSA_KEY_LOCATION_HSM_ASSET_STORE && forChip({ CC2652R: false, CC2745R10: true });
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

function unwrapFor(tenant: Tenant, attributes: Attributes, blob: Uint8Array): number {
  if (tenant.id !== null) return tenant.id;
  if (blob.length <= BLOB_OVERHEAD) throw refusal(psa.PSA_ERROR_DATA_INVALID, "the key's blob is too short");
  return assets().admit(tenant, blob.length - BLOB_OVERHEAD, policyOf(attributes), (id) =>
    ask(tokens.OP_ASSET_UNWRAP, [id], bindingOf(attributes), blob),
  );
}

/** A key as a driver has it. It outlasts the key's place in the cache, and is unwrapped again if its room was taken. */
class Loan implements Tenant {
  id: number | null = null;
  revoked = false;

  constructor(
    readonly attributes: Attributes,
    readonly blob: Uint8Array,
  ) {}

  state(): 'spent' | 'lent' {
    return this.revoked ? 'spent' : 'lent';
  }

  load(): number {
    return unwrapFor(this, this.attributes, this.blob);
  }

  /** A job reads this, and has no way to take a refusal but as the HSM's. */
  get asset(): number {
    try {
      return this.revoked ? NO_ASSET : this.load();
    } catch (error) {
      if (error instanceof StatusError) return NO_ASSET;
      throw error;
    }
  }
}

/** `stored` is its blob; for a resident key, bytes that tell it from any other. */
export class AssetKey extends Key {
  private readonly tenant: Tenant = {
    id: null,
    attributes: this.attributes,
    state: () => (!this.destroyed && (this.held || isResident(this.attributes.lifetime)) ? 'needed' : 'spent'),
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
  adopt(maker: Tenant): void {
    [this.tenant.id, maker.id] = [maker.id, null];
    assets().tenants.add(this.tenant);
  }

  /** Its asset, which is unwrapped if need be. */
  get asset(): number {
    this.requireAlive();
    return unwrapFor(this.tenant, this.attributes, this.stored);
  }

  override get operand(): HsmKey {
    return { asset: this.asset };
  }

  /** Only a public key's can be read. */
  override get material(): Uint8Array {
    this.requireAlive();
    if (policyOf(this.attributes) === 0) {
      const reason = "the HSM does not offer this operation, and the key's bytes never leave its asset store";
      throw refusal(psa.PSA_ERROR_NOT_SUPPORTED, `${reason}. Use a key in PSA_KEY_LOCATION_LOCAL_STORAGE`);
    }
    const bytes = new Uint8Array(this.length);
    ask(tokens.OP_ASSET_READ_PUBLIC, [this.asset], bytes);
    return bytes;
  }

  override get exported(): Uint8Array {
    if (policyOf(this.attributes) !== 0) return this.material;
    const reason = "no key leaves the HSM's asset store, whatever its policy";
    throw refusal(psa.PSA_ERROR_NOT_PERMITTED, `${reason}. To export one, make it in PSA_KEY_LOCATION_LOCAL_STORAGE`);
  }

  override get publicPart(): Uint8Array {
    const { type, bits } = this.attributes;
    return psa.PSA_KEY_TYPE_IS_KEY_PAIR(type) ? kindOf(type).publicPart(this.operand, bits) : this.material;
  }

  /**
   * The key for a driver's job, which may run after this call has ended.
   * @param earlier - What the operation's first step was given, which its back end still has.
   */
  lend(earlier: HsmKey | null): HsmKey {
    if (isResident(this.attributes.lifetime)) return { asset: this.asset };
    const kept = earlier instanceof Loan ? earlier : this.loans()[0];
    const loan = kept ?? new Loan(this.attributes, this.stored.slice());
    loan.load();
    return loan;
  }

  /** Takes the key from the drivers too. */
  revoke(): void {
    for (const loan of this.loans()) loan.revoked = true;
    assets().sweepLater();
  }

  private loans(): Loan[] {
    const loans = [...assets().tenants].filter((tenant) => tenant instanceof Loan);
    return loans.filter(({ blob, revoked }) => !revoked && Buffer.compare(blob, this.stored) === 0);
  }
}
