// The keys of one device: volatile slots, a cache of persistent keys, and the board's read-only ones.
import {
  checkBytes,
  checkEnum,
  checkLength,
  checkMembers,
  checkStruct,
  invalidArgument,
} from '../../hal/core/arguments';
import { deviceLocal, machine } from '../../hal/core/current';
import { critical } from '../framework';
import { listRecords, peekRecord, readFlags, readRecord, removeRecord, writeRecord } from '../storage/store';
import type { psa_key_attributes_t } from './attributes';
import { differsOnBoard, library, requireInit } from './call';
import { AssetKey, inAssetStore, isResident } from './cc27xx/asset-key';
import { checkAttributes } from './checks';
import type { KeyStore_Config } from './config';
import { invalid, keyTooLarge, statusError, throwIfError, unsupported } from './errors';
import { describeId, idOf, isValidId, uidOf, type KeyId } from './ids';
import { Key } from './key';
import { describeKeys, noteDestroyed, noteCreated, entryOf, type KeyEntry } from './key-list';
import { hasHsm, locationOf, type Placed } from './locations';
import { checkSize, makeInHsm, makeLocal, type Source } from './making';
import { enforce, KNOWN_USAGE } from './policy';
import { decodeKey, encodeKey, HEADER_BYTES, isKeyRecord } from './record';
import { explainUselessPolicy } from './useless-policy';
import * as psa from './values';
import { vocabulary } from './vocabulary';

const CACHED_KEYS = 3;
const KEYS_IN_FLASH = { 4: 10, 8: 23, 16: 35 };
/** Volatile ids count up through the vendor range, short of the top that TI keeps for pre-provisioned keys. */
const VOLATILE_IDS = 0x3fff_0000;

type Policy = Pick<psa_key_attributes_t, 'usage' | 'alg'>;

interface EmptySlot {
  readonly lifetime: number;
  policy?: Policy;
}

const isUserId = (id: number): boolean => id >= psa.PSA_KEY_ID_USER_MIN && id <= psa.PSA_KEY_ID_USER_MAX;
const isLocal = (lifetime: number): boolean =>
  psa.PSA_KEY_LIFETIME_GET_LOCATION(lifetime) === psa.PSA_KEY_LOCATION_LOCAL_STORAGE;

function isUnreadable(id: KeyId): boolean {
  const record = readRecord('keys', uidOf(id));
  if (typeof record === 'number') return record === psa.PSA_ERROR_DATA_CORRUPT;
  const known = isKeyRecord(record);
  record.fill(0);
  return !known;
}

function entryInFlash(uid: bigint): KeyEntry {
  const [id, start] = [idOf(uid), peekRecord('keys', uid, HEADER_BYTES + 1)];
  return { id, kind: isKeyRecord(start) ? decodeKey(id, start).attributes : 'unreadable record' };
}

class KeyStore {
  private volatileSlots = 0;
  private flashSlots = 0;
  private issued = 0;
  private readonly volatiles = new Map<bigint, Key>();
  private readonly provisioned = new Map<bigint, Key>();
  /** The keys that are only in the HSM. */
  private readonly residents = new Map<bigint, Key>();
  /** The empty slots that the oldest API hands out. Each takes a volatile slot until it is filled. */
  private readonly reserved = new Map<bigint, EmptySlot>();
  /** Least recently used first. */
  private readonly cache = new Map<bigint, Key>();

  /** How many handles of each persistent key have not been closed. Creating the key gives the first. */
  private readonly handles = new Map<bigint, number>();

  /** The persistent keys that are in RAM. */
  get cached(): KeyId[] {
    return [...this.cache.values()].map((key) => key.id);
  }

  /** The keys in RAM, and the counts of the volatile slots that are set aside and that are free. */
  get occupancy(): { readonly keys: Key[]; readonly reserved: number; readonly free: number } {
    const keys = [...this.volatiles.values(), ...this.cache.values(), ...this.residents.values()];
    const reserved = this.reserved.size;
    return { keys, reserved, free: this.volatileSlots - this.volatiles.size - reserved };
  }

  configure(fn: string, config: KeyStore_Config): void {
    checkMembers(fn, config, ['volatileSlots', 'flashKB', 'preProvisionedKeys']);
    const { volatileSlots = 64, flashKB = 8 } = config;
    this.volatileSlots = checkLength(fn, 'KeyStore_config.volatileSlots', volatileSlots);
    this.flashSlots = KEYS_IN_FLASH[checkEnum(fn, 'KeyStore_config.flashKB', flashKB, 'size', [4, 8, 16] as const)];
    const preProvisionedKeys = config.preProvisionedKeys ?? [];
    if (!Array.isArray(config.preProvisionedKeys ?? [])) {
      throw invalidArgument(fn, 'KeyStore_config.preProvisionedKeys', 'an array', config.preProvisionedKeys);
    }
    this.provisioned.clear();
    for (const entry of preProvisionedKeys) {
      const attributes = checkAttributes(fn, checkStruct(fn, 'a pre-provisioned key', entry).attributes);
      const placed = makeLocal(attributes, {
        kind: 'import',
        data: checkBytes(fn, "a pre-provisioned key's data", entry.data, 0),
      });
      checkSize(attributes.bits, placed);
      const key = new Key(
        { ...attributes, bits: placed.bits, lifetime: psa.PSA_KEY_PERSISTENCE_READ_ONLY },
        placed.stored,
        null,
      );
      if (!isValidId(key.id) || this.provisioned.has(uidOf(key.id))) {
        throw invalid('each pre-provisioned key needs an id of its own, from PSA_KEY_ID_USER_MIN to _VENDOR_MAX');
      }
      this.provisioned.set(uidOf(key.id), key);
      explainUselessPolicy(key.attributes);
      if (isUserId(key.id.key_id) && readFlags('keys', uidOf(key.id)) >= 0) {
        const fix = 'To use or destroy that one, start without this one';
        machine().diagnose(
          'HARDWARE_MISUSE',
          `${fn}: pre-provisioned ${describeId(key.id)} hides a stored key. ${fix}.`,
        );
      }
    }
  }

  /** A key, from RAM or flash; null if there is none. It stays valid until the PSA call ends, or while it is held. */
  find(id: KeyId): Key | null {
    requireInit();
    const uid = uidOf(id);
    const key = this.volatiles.get(uid) ?? this.provisioned.get(uid) ?? this.residents.get(uid);
    if (key || !isUserId(id.key_id)) return key ?? null;
    const persistent = this.cache.get(uid) ?? this.load(id);
    if (persistent) this.touch(persistent);
    return persistent;
  }

  get(id: KeyId): Key {
    const key = this.find(id);
    if (key) return key;
    throw statusError(psa.PSA_ERROR_INVALID_HANDLE, `there is no ${describeId(id)}`);
  }

  /** Firmware asks for attributes to learn whether a key exists, so a missing key gives no diagnostic. */
  attributesOf(id: KeyId): psa_key_attributes_t {
    const key = this.find(id);
    if (key === null) throw statusError(psa.PSA_ERROR_INVALID_HANDLE);
    return { ...key.attributes, slotNumber: key.location?.slotNumberOf(key) ?? null };
  }

  /** A key whose policy allows these flags and this algorithm. With an `alg` of null, only the flags are checked. */
  use(id: KeyId, usage: number, alg: number | null): Key {
    const key = this.get(id);
    enforce(key.attributes, usage, alg);
    return key;
  }

  /** Rejects attributes under which no key can be created now. `create` does so too; call this before costly work. */
  checkCreatable(attributes: Readonly<psa_key_attributes_t>): void {
    requireInit();
    const { lifetime, id, owner, usage, bits, slotNumber } = attributes;
    const slot = this.reserved.get(uidOf({ key_id: id, owner }));
    const location = locationOf(lifetime);
    if (psa.PSA_KEY_LIFETIME_IS_READ_ONLY(lifetime))
      throw invalid('a read-only key can only be provisioned by the board');
    const volatile = psa.PSA_KEY_LIFETIME_IS_VOLATILE(slot?.lifetime ?? lifetime);
    if (slot !== undefined) {
      if (!isLocal(lifetime)) throw invalid('an empty slot can hold only a local key');
    } else if (volatile) {
      if (id !== psa.PSA_KEY_ID_NULL) throw invalid('a volatile key is given its id, and must not ask for one');
    } else if (!isUserId(id)) throw invalid(`a persistent key needs an id from ${vocabulary().userIds}`);
    if (usage & ~KNOWN_USAGE) throw invalid('the usage has flags that do not exist');
    if (slotNumber !== null && location === null) throw invalid('only a key in a secure element has a slot number');
    if (bits > psa.PSA_MAX_KEY_BITS) throw keyTooLarge();
    if (
      isLocal(lifetime) &&
      psa.PSA_KEY_LIFETIME_GET_PERSISTENCE(lifetime) === psa.PSA_KEY_PERSISTENCE_HSM_ASSET_STORE
    ) {
      throw unsupported("the asset store's persistence needs its location too");
    }

    if (volatile) {
      if (slot === undefined) this.requireVolatileSlot();
      return;
    }
    this.requireUnused({ key_id: id, owner });
    if (!isResident(lifetime)) this.requireRoomInFlash();
  }

  private requireVolatileSlot(): void {
    if (this.volatiles.size + this.reserved.size < this.volatileSlots) return;
    const entries = describeKeys([
      ...[...this.volatiles.values()].map((key) => entryOf(key.attributes)),
      ...[...this.reserved.keys()].map((uid) => ({ id: idOf(uid), kind: 'empty slot' })),
    ]);
    throw statusError(
      psa.PSA_ERROR_INSUFFICIENT_MEMORY,
      `all ${this.volatileSlots} volatile slots are taken. Destroy a key, or raise KeyStore_config.volatileSlots. They hold ${entries}`,
    );
  }

  private requireUnused(wanted: KeyId): void {
    const uid = uidOf(wanted);
    const record = readRecord('keys', uid);
    if (record === psa.PSA_ERROR_STORAGE_FAILURE) throwIfError(record);
    if (record !== psa.PSA_ERROR_DOES_NOT_EXIST || this.provisioned.has(uid) || this.residents.has(uid)) {
      throw statusError(psa.PSA_ERROR_ALREADY_EXISTS, `${describeId(wanted)} exists. Destroy it first`);
    }
  }

  private requireRoomInFlash(): void {
    const uids = listRecords('keys');
    if (uids.length < this.flashSlots) return;
    const entries = describeKeys(uids.map(entryInFlash));
    throw statusError(
      psa.PSA_ERROR_INSUFFICIENT_STORAGE,
      `the flash holds its ${this.flashSlots} keys. Destroy one, or raise KeyStore_config.flashKB. It holds ${entries}`,
    );
  }

  /** Creates a key. Data from a copy or a derivation must already be a valid key of the attributes' size. */
  create(given: Readonly<psa_key_attributes_t>, source: Source): KeyId {
    // A copy's policy is already what both its source and the slot allow.
    const attributes = source instanceof AssetKey || source.kind === 'copy' ? given : this.withSlotPolicy(given);
    this.checkCreatable(attributes);
    const location = locationOf(attributes.lifetime);
    const id = this.idFor(attributes);
    const lifetime = this.reserved.get(uidOf(id))?.lifetime ?? attributes.lifetime;
    const final = { ...attributes, id: id.key_id, lifetime, slotNumber: null };
    const commit = (key: Key): void =>
      critical(() => {
        // A driver's job may have ended meanwhile, and stored a key of its own.
        this.checkCreatable(attributes);
        this.add(key);
      });
    const place = (placed: Placed): void => {
      checkSize(attributes.bits, placed);
      commit(new Key({ ...final, bits: placed.bits }, placed.stored, location));
    };
    if (source instanceof AssetKey || source.kind === 'asset' || inAssetStore(lifetime))
      makeInHsm(final, source, commit);
    else if (location) location.create(attributes, source, place);
    else place(makeLocal(attributes, source));
    explainUselessPolicy(final);
    if (id.key_id === psa.PSA_KEY_ID_HSM_HUK && hasHsm()) {
      differsOnBoard("TI's library rejects this id, which is PSA_KEY_ID_HSM_HUK. Use one below PSA_KEY_ID_HSM_TKDK");
    }
    return id;
  }

  private add(key: Key): void {
    const { lifetime } = key.attributes;
    const uid = uidOf(key.id);
    if (psa.PSA_KEY_LIFETIME_IS_VOLATILE(lifetime)) this.volatiles.set(uid, key);
    else if (isResident(lifetime)) this.residents.set(uid, key);
    else {
      const record = encodeKey(key.attributes, key.stored);
      const status = writeRecord('keys', uid, record);
      record.fill(0);
      throwIfError(
        status,
        status === psa.PSA_ERROR_INSUFFICIENT_STORAGE ? 'the flash has no room for a key this large' : null,
      );
      this.touch(key);
      this.handles.set(uid, 1);
    }
    this.reserved.delete(uid);
    noteCreated(key.id);
  }

  /** Sets aside an empty slot, which the key created with its id will fill. */
  reserve(attributes: Readonly<psa_key_attributes_t>): KeyId {
    this.checkCreatable(attributes);
    const id = this.idFor(attributes);
    if (this.reserved.has(uidOf(id))) throw statusError(psa.PSA_ERROR_ALREADY_EXISTS, `${describeId(id)} has a slot`);
    if (!isLocal(attributes.lifetime)) throw unsupported('an empty slot must be local');
    this.requireVolatileSlot();
    this.reserved.set(uidOf(id), { lifetime: attributes.lifetime });
    noteCreated(id);
    return id;
  }

  setSlotPolicy(id: KeyId, policy: Policy): void {
    const slot = this.reserved.get(uidOf(id));
    if (slot === undefined) {
      throw statusError(psa.PSA_ERROR_ALREADY_EXISTS, `${describeId(this.get(id).id)} exists, so its policy is fixed`);
    }
    if (policy.usage & ~KNOWN_USAGE) throw invalid('the usage has flags that do not exist');
    slot.policy = policy;
  }

  /** The attributes, with the policy of the empty slot that they name, if it has one. */
  withSlotPolicy(attributes: Readonly<psa_key_attributes_t>): Readonly<psa_key_attributes_t> {
    const policy = this.reserved.get(uidOf({ key_id: attributes.id, owner: attributes.owner }))?.policy;
    if (policy === undefined) return attributes;
    if (attributes.usage === 0 && attributes.alg === psa.PSA_ALG_NONE) return { ...attributes, ...policy };
    throw invalid('both the slot and the attributes have a policy. Set only one');
  }

  /** Gives an empty slot back. False if the id names none. */
  release(id: KeyId): boolean {
    const released = this.reserved.delete(uidOf(id));
    if (released) noteDestroyed(id);
    return released;
  }

  /** Destroys a key, even one whose record is damaged. Operations that hold it fail from now on. */
  destroy(id: KeyId): void {
    requireInit();
    const uid = uidOf(id);
    if (this.provisioned.has(uid)) throw statusError(psa.PSA_ERROR_NOT_PERMITTED, `${describeId(id)} is read-only`);
    if (this.release(id)) return;
    const key = !this.cache.has(uid) && isUserId(id.key_id) && isUnreadable(id) ? null : this.get(id);
    const commit = (): void => {
      if (key instanceof AssetKey) key.revoke();
      key?.wipe();
      noteDestroyed(id);
      if (this.volatiles.delete(uid) || this.residents.delete(uid)) return;
      this.cache.delete(uid);
      this.handles.delete(uid);
      const status = removeRecord('keys', uid);
      // Firmware may have erased the flash under a cached key.
      if (status !== psa.PSA_ERROR_DOES_NOT_EXIST) throwIfError(status);
    };
    // A driver that is called from a handler must not load the key again half way.
    if (key?.location) key.location.destroy(key, () => critical(commit));
    else critical(commit);
  }

  /** Counts a handle of a key that exists. */
  open(id: KeyId): void {
    this.handles.set(uidOf(id), (this.handles.get(uidOf(id)) ?? 0) + 1);
  }

  /** Destroys a volatile key, or drops another from RAM. */
  close(id: KeyId): void {
    const uid = uidOf(id);
    const [count, loaded] = [this.handles.get(uid) ?? 0, this.cache.has(uid)];
    const key = this.get(id);
    if (count > 1) this.handles.set(uid, count - 1);
    else this.handles.delete(uid);
    if (count === 0 && !loaded && this.cache.has(uid)) {
      differsOnBoard(
        `${describeId(id)} is not open, so TI's library gives PSA_ERROR_INVALID_HANDLE. Close each handle once`,
      );
    }
    if (psa.PSA_KEY_LIFETIME_IS_VOLATILE(key.attributes.lifetime)) this.destroy(id);
    else this.purge(key);
  }

  /** Drops a persistent key from RAM, unless an operation holds it. */
  purge(key: Key): void {
    if (!key.held && this.cache.delete(uidOf(key.id))) key.wipe();
  }

  private load(id: KeyId): Key | null {
    const record = readRecord('keys', uidOf(id));
    if (record === psa.PSA_ERROR_DOES_NOT_EXIST) return null;
    if (typeof record === 'number')
      throw statusError(record, `the record of ${describeId(id)} cannot be read from flash`);
    const { attributes, stored } = decodeKey(id, record);
    record.fill(0);
    if (inAssetStore(attributes.lifetime)) return new AssetKey(attributes, stored);
    return new Key(attributes, stored, locationOf(attributes.lifetime));
  }

  private touch(key: Key): void {
    const uid = uidOf(key.id);
    this.cache.delete(uid);
    this.cache.set(uid, key);
    library().afterCall.add(this.trim);
  }

  /** Keys that ask to be cached go last; among equals, the one unused for longest goes first. */
  private readonly trim = (): void => {
    const rank = (key: Key): number => key.attributes.usage & psa.PSA_KEY_USAGE_CACHE;
    for (const key of [...this.cache.values()].sort((first, second) => rank(first) - rank(second))) {
      if (this.cache.size > CACHED_KEYS) this.purge(key);
    }
    // Operations hold the rest, and any call may end one.
    if (this.cache.size > CACHED_KEYS) library().afterCall.add(this.trim);
  };

  /** A volatile id is not reused for a long time, so that the id of a destroyed key does not soon name another. */
  private idFor({ id, owner }: Readonly<psa_key_attributes_t>): KeyId {
    if (id !== psa.PSA_KEY_ID_NULL) return { key_id: id, owner };
    for (;;) {
      const key_id = psa.PSA_KEY_ID_VENDOR_MIN + (this.issued++ % VOLATILE_IDS);
      const uid = uidOf({ key_id, owner });
      if (!this.volatiles.has(uid) && !this.provisioned.has(uid) && !this.reserved.has(uid)) return { key_id, owner };
    }
  }
}

export const keyStore = deviceLocal(() => new KeyStore());
