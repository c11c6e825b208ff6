// How drivers read a CryptoKey from the key store.
import { checkLength, checkU32 } from '../../../hal/core/arguments';
import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import { isHsmKey, type HsmKey } from '../../cryptoutils/encodings';
import { callRejected, StatusError } from '../../framework';
import { AssetKey } from '../cc27xx/asset-key';
import { invalid, statusError } from '../errors';
import { describeId, type KeyId } from '../ids';
import { typeName } from '../names';
import { enforce } from '../policy';
import { sameBytes } from '../secrets';
import { keyStore } from '../store';
import * as psa from '../values';
import type { KeyUse } from './key-uses';
import { attempt, reasonOf } from './store-access';

/**
 * A driver's statuses: for an id with no key, for any other error from the store, and for a wrong type or length. For
 * one that is left out, the driver passes on the store's own.
 */
export type KeyStatuses = Readonly<Partial<Record<'missing' | 'rejected' | 'unsuitable', number>>>;

export const oneStatus = (status: number): KeyStatuses => ({ missing: status, rejected: status, unsuitable: status });

/** One operation's input key. Each step looks it up again, so nothing has to be given back to the store. */
export class StoredKey {
  private readonly id: KeyId;
  private readonly length: number;
  private readonly onHsm: boolean;
  /** What the store kept of the key at the first step; empty once the key has gone. */
  private first: Uint8Array | null = null;
  /** What that step was given. */
  private given: HsmKey | null = null;

  constructor(
    fn: string,
    private readonly name: string,
    key: CryptoKey,
    private readonly statuses: KeyStatuses,
  ) {
    const { keyID, keyLength } = key.u.keyStore;
    this.id = { key_id: checkU32(fn, `${name}'s keyID`, keyID), owner: psa.PSA_CRYPTO_KEY_ID_DEFAULT_OWNER };
    this.length = checkLength(fn, `${name}'s keyLength`, keyLength);
    this.onHsm = isHsmKey(key);
  }

  /**
   * The key, or an error status. Its bytes are a copy, as the store may wipe its own while a job waits. A
   * secret key in the asset store is given as its asset, and only to a `CryptoKey` that is for the HSM.
   */
  fetch(fn: string, use: KeyUse): HsmKey | number {
    return this.take(fn, use, this.onHsm);
  }

  /** As {@link fetch}, for an operation that takes an asset whatever the key's encoding. */
  fetchOperand(fn: string, use: KeyUse): HsmKey | number {
    return this.take(fn, use, true);
  }

  private take(fn: string, use: KeyUse, onHsm: boolean): HsmKey | number {
    const result = attempt(fn, () => this.read(fn, use, onHsm));
    if (!(result instanceof StatusError)) return (this.given ??= result);
    if (this.first !== null) this.first = new Uint8Array();
    const { missing, rejected, unsuitable } = this.statuses;
    const otherwise = result.status === psa.PSA_ERROR_INVALID_ARGUMENT ? unsuitable : rejected;
    const status = (result.status === psa.PSA_ERROR_INVALID_HANDLE ? missing : otherwise) ?? result.status;
    return callRejected(fn, status, `${this.name} cannot be taken from the key store: ${reasonOf(result)}`);
  }

  private read(fn: string, use: KeyUse, onHsm: boolean): HsmKey {
    const { id, first } = this;
    const gone = (): StatusError =>
      statusError(
        psa.PSA_ERROR_INVALID_HANDLE,
        `${describeId(id)} was destroyed during the operation. Set up a new one`,
      );
    const key = first === null ? keyStore().get(id) : keyStore().find(id);
    if (key === null) throw gone();
    const { attributes } = key;
    const kept = key instanceof AssetKey ? key.stored : key.material;
    // Another key may have been given the id.
    if (first && !sameBytes(first, kept)) throw gone();
    if (!use.fits(attributes)) {
      const { type, bits } = attributes;
      throw invalid(`${describeId(id)} has the type ${typeName(type)} and ${bits} bits, and must be ${use.wanted}`);
    }
    enforce(attributes, ...use.needs(attributes));
    const hidden = key instanceof AssetKey && !psa.PSA_KEY_TYPE_IS_PUBLIC_KEY(attributes.type);
    if (hidden && !onHsm) {
      throw invalid(`${describeId(id)} is in the HSM's asset store. Set its CryptoKey up with KeyStore_PSA_initKeyHSM`);
    }
    const operand = hidden ? this.assetOf(key) : this.bytesOf(fn, use, key.material);
    this.first ??= new Uint8Array(kept);
    return operand;
  }

  private assetOf(key: AssetKey): HsmKey {
    this.requireLength(key.length);
    return key.forDriver(this.given);
  }

  private bytesOf(fn: string, use: KeyUse, material: Uint8Array): Uint8Array {
    const copy = new Uint8Array(material);
    const bytes = use.convert?.(fn, copy) ?? copy;
    this.requireLength(bytes.length);
    return bytes;
  }

  private requireLength(length: number): void {
    if (length === this.length) return;
    throw invalid(`its keyLength is ${this.length}, but ${describeId(this.id)} has ${length} bytes`);
  }
}

/** The key for an operation of one step, in a driver that has only the HSM wherever there is one. */
export function fetchOperand(
  fn: string,
  name: string,
  key: CryptoKey,
  use: KeyUse,
  statuses: KeyStatuses,
): HsmKey | number {
  return new StoredKey(fn, name, key, statuses).fetchOperand(fn, use);
}

/** As {@link fetchOperand}, for a use that only a public key fits, which is always given as bytes. */
export const fetchKey = fetchOperand as (...given: Parameters<typeof fetchOperand>) => Uint8Array | number;

/** Whether a key of the key store is a key pair. False if it cannot be read, which a fetch then reports. */
export function isStoredPair(fn: string, name: string, key: CryptoKey): boolean {
  const key_id = checkU32(fn, `${name}'s keyID`, key.u.keyStore.keyID);
  const found = attempt(fn, () => keyStore().get({ key_id, owner: psa.PSA_CRYPTO_KEY_ID_DEFAULT_OWNER }));
  return !(found instanceof StatusError) && psa.PSA_KEY_TYPE_IS_KEY_PAIR(found.attributes.type) === 1;
}
