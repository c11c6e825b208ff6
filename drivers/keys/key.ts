import type { HsmKey } from '../cryptoutils/encodings';
import type { psa_key_attributes_t } from './attributes';
import { badState, unsupported } from './errors';
import type { KeyId } from './ids';
import { kindOf } from './kinds';
import type { KeyLocation } from './locations';
import { PSA_KEY_TYPE_IS_KEY_PAIR } from './values';

/** A key in RAM. */
export class Key {
  destroyed = false;
  /** Whether `psa_copy_key` made it. The flash does not record this. */
  copied = false;
  private readonly users = new Set<() => void>();

  /**
   * @param stored - A local key's bytes in their export form; for another location, whatever that keeps here.
   * @param location - Null for a key that the chip itself computes with: a local one, or one in the HSM's asset store.
   */
  constructor(
    readonly attributes: Readonly<psa_key_attributes_t>,
    readonly stored: Uint8Array,
    readonly location: KeyLocation | null,
  ) {}

  get id(): KeyId {
    return { key_id: this.attributes.id, owner: this.attributes.owner };
  }

  /** The key's bytes, not a copy. It throws for a key that has been destroyed, or is kept elsewhere. */
  get material(): Uint8Array {
    this.requireAlive();
    if (this.location === null) return this.stored;
    throw unsupported("the key's location does not offer this operation");
  }

  /**
   * The key as the HSM takes it: a local key's bytes, or an asset that holds the same bytes. An asset is loaded on
   * demand, and lasts until the PSA call ends, or while the key is held.
   */
  get operand(): HsmKey {
    return this.material;
  }

  /** The key's bytes for the application, whose right to them has been checked. */
  get exported(): Uint8Array {
    return this.material;
  }

  /** A public key, or a key pair's, in its export form. Unlike `material`, it serves the asset store's keys too. */
  get publicPart(): Uint8Array {
    const { type, bits } = this.attributes;
    return PSA_KEY_TYPE_IS_KEY_PAIR(type) ? kindOf(type).publicPart(this.operand, bits) : this.material;
  }

  /** Whether an operation is holding it. */
  get held(): boolean {
    return this.users.size > 0;
  }

  /** Every step of a multi-part operation calls this, or reads `material`. */
  requireAlive(): void {
    if (this.destroyed) throw badState("the operation's key has been destroyed. Abort the operation");
  }

  /**
   * Keeps the key in RAM for a multi-part operation, and returns the function that releases it.
   * @param onDestroy - Wipes whatever the operation has computed from the key.
   */
  hold(onDestroy: () => void): () => void {
    const user = (): void => onDestroy();
    this.users.add(user);
    return () => void this.users.delete(user);
  }

  /** Wipes it from RAM. */
  wipe(): void {
    this.destroyed = true;
    this.stored.fill(0);
    for (const user of this.users) user();
    this.users.clear();
  }
}
