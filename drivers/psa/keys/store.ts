// The keys of one device: volatile slots, a cache of persistent keys, and the board's read-only ones.
import { checkBytes, checkEnum, checkLength, checkMembers, checkStruct } from '../../../hal/core/arguments';
import { deviceLocal } from '../../../hal/core/current';
import type { psa_key_attributes_t } from '../attributes';
import { library, orRefuse, refusal, requireInit } from '../call';
import type { KeyStore_Config } from '../config';
import { countRecords, readRecord, removeRecord, writeRecord } from '../its/store';
import * as psa from '../values';
import { checkAttributes } from './checks';
import { describeId, uidOf, type KeyId } from './ids';
import { Key } from './key';
import { kindOf } from './kinds';
import { locationOf, type KeySource, type Placed } from './locations';
import { enforce, KNOWN_USAGE } from './policy';
import { decodeKey, encodeKey } from './record';

const CACHED_KEYS = 3;
const KEYS_IN_FLASH = { 4: 10, 8: 23, 16: 35 };
/** Volatile ids count up through the vendor range, short of the top that TI keeps for pre-provisioned keys. */
const VOLATILE_IDS = 0x3fff_0000;

const isUserId = (id: number): boolean => id >= psa.PSA_KEY_ID_USER_MIN && id <= psa.PSA_KEY_ID_USER_MAX;
const invalid = (reason: string): Error => refusal(psa.PSA_ERROR_INVALID_ARGUMENT, reason);

/** Makes a local key's bytes. */
function makeLocal({ type, bits }: Readonly<psa_key_attributes_t>, source: KeySource): Placed {
  if (source.kind === 'register') throw invalid('only a key in a secure element can be registered');
  const kind = kindOf(type);
  if (source.kind === 'generate') return { bits, stored: kind.generate(bits) };
  if (source.kind !== 'import') return { bits, stored: Uint8Array.from(source.data) };
  const parsed = kind.parse(source.data, bits);
  return { bits: parsed.bits, stored: parsed.material };
}

function checkSize(wanted: number, { bits }: Placed): void {
  if (bits === 0) throw invalid('a key cannot have a size of 0');
  if (wanted !== 0 && wanted !== bits) throw invalid(`the attributes say ${wanted} bits, but the data has ${bits}`);
}

class KeyStore {
  private volatileSlots = 0;
  private flashSlots = 0;
  private issued = 0;
  private readonly volatiles = new Map<bigint, Key>();
  private readonly provisioned = new Map<bigint, Key>();
  /** Least recently used first. */
  private readonly cache = new Map<bigint, Key>();

  /** The persistent keys that are in RAM. */
  get cached(): KeyId[] {
    return [...this.cache.values()].map((key) => key.id);
  }

  configure(fn: string, config: KeyStore_Config): void {
    checkMembers(fn, config, ['volatileSlots', 'flashKB', 'preProvisionedKeys']);
    const { volatileSlots = 64, flashKB = 8, preProvisionedKeys = [] } = config;
    this.volatileSlots = checkLength(fn, 'KeyStore_config.volatileSlots', volatileSlots);
    this.flashSlots = KEYS_IN_FLASH[checkEnum(fn, 'KeyStore_config.flashKB', flashKB, 'size', [4, 8, 16] as const)];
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
      if (attributes.id === psa.PSA_KEY_ID_NULL || this.provisioned.has(uidOf(key.id))) {
        throw invalid('each pre-provisioned key needs an id of its own');
      }
      this.provisioned.set(uidOf(key.id), key);
    }
  }

  /** A key, from RAM or flash; null if there is none. It stays valid until the PSA call ends, or while it is held. */
  find(id: KeyId): Key | null {
    requireInit();
    const uid = uidOf(id);
    const key = this.volatiles.get(uid) ?? this.provisioned.get(uid);
    if (key || !isUserId(id.key_id)) return key ?? null;
    const persistent = this.cache.get(uid) ?? this.load(id);
    if (persistent) this.touch(persistent);
    return persistent;
  }

  get(id: KeyId): Key {
    const key = this.find(id);
    if (key) return key;
    throw refusal(psa.PSA_ERROR_INVALID_HANDLE, `there is no ${describeId(id)}`);
  }

  /** A key whose policy allows these flags and this algorithm. With an `alg` of null, only the flags are checked. */
  use(id: KeyId, usage: number, alg: number | null): Key {
    const key = this.get(id);
    enforce(key.attributes, usage, alg);
    return key;
  }

  /** Refuses attributes under which no key can be created now. `create` does so too; call this before costly work. */
  checkCreatable(attributes: Readonly<psa_key_attributes_t>): void {
    requireInit();
    const { lifetime, id, owner, usage, bits, slotNumber } = attributes;
    const location = locationOf(lifetime);
    if (psa.PSA_KEY_LIFETIME_IS_READ_ONLY(lifetime))
      throw invalid('a read-only key can only be provisioned by the board');
    const volatile = psa.PSA_KEY_LIFETIME_IS_VOLATILE(lifetime);
    if (volatile && id !== psa.PSA_KEY_ID_NULL)
      throw invalid('a volatile key is given its id, and must not ask for one');
    if (!volatile && !isUserId(id)) throw invalid('a persistent key needs an id from PSA_KEY_ID_USER_MIN to _MAX');
    if (usage & ~KNOWN_USAGE) throw invalid('the usage has flags that do not exist');
    if (slotNumber !== null && location === null) throw invalid('only a key in a secure element has a slot number');
    if (bits > psa.PSA_MAX_KEY_BITS)
      throw refusal(psa.PSA_ERROR_NOT_SUPPORTED, 'the key is larger than PSA_MAX_KEY_BITS');
    if (
      location === null &&
      psa.PSA_KEY_LIFETIME_GET_PERSISTENCE(lifetime) === psa.PSA_KEY_PERSISTENCE_HSM_ASSET_STORE
    ) {
      throw refusal(psa.PSA_ERROR_NOT_SUPPORTED, "the asset store's persistence needs its location too");
    }

    if (volatile) {
      if (this.volatiles.size < this.volatileSlots) return;
      throw refusal(
        psa.PSA_ERROR_INSUFFICIENT_MEMORY,
        `all ${this.volatileSlots} volatile slots are taken. Destroy a key, or give the board more`,
      );
    }
    const wanted = { key_id: id, owner };
    const record = readRecord('keys', uidOf(wanted));
    if (record === psa.PSA_ERROR_STORAGE_FAILURE) orRefuse(record);
    if (record !== psa.PSA_ERROR_DOES_NOT_EXIST || this.provisioned.has(uidOf(wanted))) {
      throw refusal(psa.PSA_ERROR_ALREADY_EXISTS, `${describeId(wanted)} exists. Destroy it first`);
    }
    if (countRecords('keys') >= this.flashSlots) {
      throw refusal(
        psa.PSA_ERROR_INSUFFICIENT_STORAGE,
        `the flash holds its ${this.flashSlots} keys. Destroy one, or give the board more`,
      );
    }
  }

  /** Creates a key. Data from a copy or a derivation must already be a valid key of the attributes' size. */
  create(attributes: Readonly<psa_key_attributes_t>, source: KeySource): KeyId {
    this.checkCreatable(attributes);
    const location = locationOf(attributes.lifetime);
    const volatile = psa.PSA_KEY_LIFETIME_IS_VOLATILE(attributes.lifetime);
    const id = { key_id: volatile ? this.nextVolatileId(attributes.owner) : attributes.id, owner: attributes.owner };
    const commit = (placed: Placed): void => {
      checkSize(attributes.bits, placed);
      const key = new Key(
        { ...attributes, id: id.key_id, bits: placed.bits, slotNumber: null },
        placed.stored,
        location,
      );
      if (volatile) this.volatiles.set(uidOf(id), key);
      else {
        const record = encodeKey(key.attributes, key.stored);
        orRefuse(writeRecord('keys', uidOf(id), record));
        record.fill(0);
        this.touch(key);
      }
    };
    if (location) location.create(attributes, source, commit);
    else commit(makeLocal(attributes, source));
    return id;
  }

  /** Destroys a key, even one whose record is damaged. Operations that hold it fail from now on. */
  destroy(id: KeyId): void {
    requireInit();
    const uid = uidOf(id);
    if (this.provisioned.has(uid)) throw refusal(psa.PSA_ERROR_NOT_PERMITTED, `${describeId(id)} is read-only`);
    const damaged =
      !this.cache.has(uid) && isUserId(id.key_id) && readRecord('keys', uid) === psa.PSA_ERROR_DATA_CORRUPT;
    const key = damaged ? null : this.get(id);
    const commit = (): void => {
      key?.wipe();
      if (this.volatiles.delete(uid)) return;
      this.cache.delete(uid);
      orRefuse(removeRecord('keys', uid));
    };
    if (key?.location) key.location.destroy(key, commit);
    else commit();
  }

  /** Drops a persistent key from RAM, unless an operation holds it. */
  purge(key: Key): void {
    if (!key.held && this.cache.delete(uidOf(key.id))) key.wipe();
  }

  private load(id: KeyId): Key | null {
    const record = readRecord('keys', uidOf(id));
    if (record === psa.PSA_ERROR_DOES_NOT_EXIST) return null;
    if (typeof record === 'number') throw refusal(record, `the record of ${describeId(id)} cannot be read from flash`);
    const { attributes, stored } = decodeKey(id, record);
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
  };

  /** Not reused for a long time, so that the id of a destroyed key does not come to name another. */
  private nextVolatileId(owner: number): number {
    for (;;) {
      const key_id = psa.PSA_KEY_ID_VENDOR_MIN + (this.issued++ % VOLATILE_IDS);
      const uid = uidOf({ key_id, owner });
      if (!this.volatiles.has(uid) && !this.provisioned.has(uid)) return key_id;
    }
  }
}

export const keyStore = deviceLocal(() => new KeyStore());
