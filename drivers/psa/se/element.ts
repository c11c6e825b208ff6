// A secure element as a location for keys. The key store keeps only each key's attributes and slot number.
import { describe } from '../../../hal/core/arguments';
import { ref } from '../../../hal/core/ref';
import { asLegacyCall, StatusError, withCleanup } from '../../framework';
import type { psa_key_attributes_t } from '../../keys/attributes';
import { badState, invalid, keyTooLarge, statusError, unsupported } from '../../keys/errors';
import { idOf, uidOf } from '../../keys/ids';
import type { Key } from '../../keys/key';
import type { KeyLocation, KeySource, Placed, RemoteDerivation } from '../../keys/locations';
import { decodeKey } from '../../keys/record';
import * as psa from '../../keys/values';
import { readRecord } from '../../storage/store';
import { bigEndian } from '../symmetric/bytes';
import { toU64 } from '../u64';
import { DriverError, method, badResult, outputOf } from './calls';
import { ElementDerivation } from './derivation';
import type { psa_drv_se_t } from './driver';
import { CREATE, DESTROY, Journal, REGISTER, type Intent } from './journal';
import * as se from './methods';

type Attributes = Readonly<psa_key_attributes_t>;

/** How a key gets into its slot. `fill` gives the key's size. */
interface Creation {
  readonly how: se.psa_key_creation_method_t;
  readonly fill: (slot: bigint) => number;
}

/** A key's record holds its slot number, big-endian. */
const SLOT_BYTES = 8;

const slotIn = (stored: Uint8Array): bigint | null =>
  stored.length === SLOT_BYTES ? new DataView(stored.buffer, stored.byteOffset).getBigUint64(0) : null;

function recordOf({ lifetime, id, owner }: Attributes): bigint {
  return psa.PSA_KEY_LIFETIME_IS_VOLATILE(lifetime) ? 0n : uidOf({ key_id: id, owner });
}

/**
 * A change to a key touches the element, the driver's data and the key's record, and no write covers two of them. So
 * its intent goes into the journal first, and the write or removal of the key's record is the moment at which it happens.
 * The same code then completes or undoes the rest, after a failure or after a power cut.
 */
export class Element implements KeyLocation {
  private readonly context: se.psa_drv_se_context_t;
  private journal: Journal;
  /** Why the journal could not be read. The element's keys then fail, and all others work. */
  private fault: StatusError | null = null;
  private busy = false;

  constructor(
    private readonly location: number,
    private readonly driver: Readonly<psa_drv_se_t>,
  ) {
    const size = driver.persistent_data_size ?? 0;
    this.context = { persistent_data: new Uint8Array(size), persistent_data_size: size, transient_data: 0 };
    this.journal = new Journal(location, size);
  }

  init(): void {
    this.change(() => {
      const { context, driver } = this;
      const journal = (this.journal = new Journal(this.location, context.persistent_data_size));
      this.fault = null;
      try {
        journal.load();
        this.completeIntent();
      } catch (error) {
        if (!(error instanceof StatusError)) throw error;
        this.fault = error;
        return;
      }
      context.persistent_data.set(journal.data);
      if (driver.p_init) method('p_init', driver.p_init)(context, context.persistent_data, this.location);
      journal.data.set(context.persistent_data);
      const freeSlots = (): void => {
        this.undoIntent(true);
        for (const slot of journal.slotsToFree) {
          // Removed first, so that a driver which throws does not stop every later start.
          journal.slotsToFree.delete(slot);
          this.freeSlot(slot, journal.data);
          journal.data.set(context.persistent_data);
        }
      };
      // A full flash must not stop the start, as only then can keys be destroyed to make room.
      withCleanup(freeSlots, () => journal.trySave());
    });
  }

  create(attributes: Attributes, source: KeySource, commit: (placed: Placed) => void): void {
    this.requireJournal();
    const { how, fill } = this.creationOf(attributes, source);
    this.change(() => {
      const { journal } = this;
      this.resolveIntent(true);
      const slot = this.chooseSlot(attributes, how);
      const action = how === se.PSA_KEY_CREATION_REGISTER ? REGISTER : CREATE;
      const intent = { action, uid: recordOf(attributes), slot, data: this.context.persistent_data.slice() };
      let filled = false;
      journal.intent = intent;
      const create = (): void => {
        journal.save();
        filled = true;
        try {
          commit({ bits: fill(slot), stored: bigEndian(slot, SLOT_BYTES) });
        } catch (error) {
          // A slot that the driver would not fill may hold another key.
          if (error instanceof DriverError) filled = false;
          throw error;
        }
        this.adopt(intent);
      };
      // If the save fails, the intent in flash leads the next start to the same result.
      const resolve = (): void => this.resolveIntent(filled);
      withCleanup(create, () => withCleanup(resolve, () => journal.trySave()));
    });
  }

  destroy(key: Key, commit: () => void): void {
    const slot = this.slotNumberOf(key);
    if (this.fault !== null || slot === null) {
      commit();
      throw this.fault ?? this.malformed();
    }
    this.change(() => {
      const { journal, context } = this;
      this.resolveIntent(true);
      journal.intent = { action: DESTROY, uid: recordOf(key.attributes), slot, data: new Uint8Array() };
      const forget = (): void => {
        // A key must be destroyable when the flash is full. A power cut could then leak the slot, but nothing worse.
        journal.trySave();
        commit();
      };
      withCleanup(forget, (failed) => failed && this.resolveIntent(false));
      journal.intent = null;
      journal.slotsToFree.add(slot);
      const free = (): void => {
        method('p_destroy', this.driver.key_management?.p_destroy)(context, context.persistent_data, slot);
        journal.slotsToFree.delete(slot);
        journal.data.set(context.persistent_data);
      };
      // After a failure the slot is still listed, so the next start tries again.
      withCleanup(free, (failed) => failed && journal.trySave());
      journal.save();
    });
  }

  exportKey(key: Key, publicPart: boolean, room: number): Uint8Array {
    const name = publicPart ? 'p_export_public' : 'p_export';
    const [slot, read] = [this.slotOf(key), method(name, this.driver.key_management?.[name])];
    return outputOf(name, room, (...output) => read(this.context, slot, ...output));
  }

  signHash(key: Key, alg: number, hash: Uint8Array, room: number): Uint8Array {
    const [slot, sign] = [this.slotOf(key), method('p_sign', this.driver.asymmetric?.p_sign)];
    const input = Uint8Array.from(hash);
    return outputOf('p_sign', room, (...output) => sign(this.context, slot, alg, input, input.length, ...output));
  }

  verifyHash(key: Key, alg: number, hash: Uint8Array, signature: Uint8Array): void {
    const [slot, verify] = [this.slotOf(key), method('p_verify', this.driver.asymmetric?.p_verify)];
    verify(this.context, slot, alg, Uint8Array.from(hash), hash.length, Uint8Array.from(signature), signature.length);
  }

  beginDerivation(key: Key, alg: number): RemoteDerivation {
    const methods = this.driver.derivation ?? {};
    const [slot, setup] = [this.slotOf(key), method('derivation.p_setup', methods.p_setup)];
    const derivation = new ElementDerivation(this, methods);
    setup(this.context, derivation.context, alg, slot);
    return derivation;
  }

  slotNumberOf(key: Key): bigint | null {
    return slotIn(key.stored);
  }

  private slotOf(key: Key): bigint {
    this.requireJournal();
    key.requireAlive();
    const slot = this.slotNumberOf(key);
    if (slot === null) throw this.malformed();
    return slot;
  }

  private malformed(): StatusError {
    return statusError(psa.PSA_ERROR_DATA_INVALID, "the key's record has no slot number");
  }

  private requireJournal(): void {
    if (this.fault) throw this.fault;
  }

  /** Runs a change, one at a time. The driver then sees only the data that has been accepted. */
  private change(body: () => void): void {
    if (this.busy) throw badState("an element's driver cannot start or change its own element");
    this.busy = true;
    this.context.persistent_data.set(this.journal.data);
    withCleanup(body, () => {
      this.busy = false;
      this.context.persistent_data.set(this.journal.data);
    });
  }

  private creationOf(attributes: Attributes, source: KeySource): Creation {
    const { context } = this;
    const methods = this.driver.key_management;
    const sized = (how: Creation['how'], make: (slot: bigint) => void): Creation => ({
      how,
      fill(slot) {
        make(slot);
        return attributes.bits;
      },
    });
    if (attributes.type === psa.PSA_KEY_TYPE_NONE) {
      throw unsupported('no key type has been set');
    }
    if (source.kind === 'register') return sized(se.PSA_KEY_CREATION_REGISTER, () => undefined);
    if (source.kind === 'generate') {
      if (source.deriveInto) return sized(se.PSA_KEY_CREATION_DERIVE, source.deriveInto);
      const generate = method('p_generate', methods?.p_generate);
      return sized(se.PSA_KEY_CREATION_GENERATE, (slot) => generate(context, slot, { ...attributes }, null, 0, ref(0)));
    }
    const put = method('p_import', methods?.p_import);
    const fill = (slot: bigint): number => {
      const bits = ref(0);
      put(context, slot, { ...attributes }, Uint8Array.from(source.data), source.data.length, bits);
      if (!Number.isInteger(bits.value) || bits.value <= 0) {
        throw badResult('p_import', `gave a size of ${describe(bits.value)}. It must set bits.value`);
      }
      if (bits.value <= psa.PSA_MAX_KEY_BITS) return bits.value;
      throw keyTooLarge();
    };
    return { how: source.kind === 'copy' ? se.PSA_KEY_CREATION_COPY : se.PSA_KEY_CREATION_IMPORT, fill };
  }

  private chooseSlot(attributes: Attributes, how: se.psa_key_creation_method_t): bigint {
    const methods = this.driver.key_management;
    const common = [this.context, this.context.persistent_data, { ...attributes }, how] as const;
    if (attributes.slotNumber !== null) {
      const named = checkedSlot(attributes.slotNumber);
      method('p_validate_slot_number', methods?.p_validate_slot_number)(...common, named);
      return named;
    }
    const chosen = ref(0n);
    method('p_allocate', methods?.p_allocate)(...common, chosen);
    const slot = toU64(chosen.value);
    if (slot === null) throw badResult('p_allocate', `gave ${describe(chosen.value)}, which is no slot number`);
    return slot;
  }

  /** Leaves no intent. @param filled - Whether the slot of a key that was not created may hold it. */
  private resolveIntent(filled: boolean): void {
    this.completeIntent();
    this.undoIntent(filled);
  }

  /** Completes a destruction, or a creation whose key has its record. */
  private completeIntent(): void {
    const { journal } = this;
    const { intent } = journal;
    if (intent === null) return;
    const recorded = this.isRecorded(intent);
    if (intent.action !== DESTROY) {
      if (recorded) this.adopt(intent);
      return;
    }
    if (!recorded) journal.slotsToFree.add(intent.slot);
    journal.intent = null;
  }

  /** Undoes a creation. */
  private undoIntent(filled: boolean): void {
    const { intent, data } = this.journal;
    const free = (): unknown => filled && intent?.action === CREATE && this.freeSlot(intent.slot, intent.data);
    withCleanup(free, () => {
      this.journal.intent = null;
      this.context.persistent_data.set(data);
    });
  }

  private adopt({ uid, slot, data }: Intent): void {
    const { journal } = this;
    journal.data.set(data);
    journal.intent = null;
    if (uid === 0n) journal.slotsToFree.add(slot);
    else journal.slotsToFree.delete(slot);
  }

  /** Frees a slot that has no key, showing the driver data in which the slot is taken. No caller awaits the status. */
  private freeSlot(slot: bigint, data: Uint8Array): void {
    const { context } = this;
    context.persistent_data.set(data);
    asLegacyCall(null, () => this.driver.key_management?.p_destroy?.(context, context.persistent_data, slot));
  }

  /** Whether the intent's key has its record. The id may have gone to another key while the driver was not registered. */
  private isRecorded({ uid, slot }: Intent): boolean {
    const record = uid === 0n ? psa.PSA_ERROR_DOES_NOT_EXIST : readRecord('keys', uid);
    // A record that cannot be read may well be the key's, so its slot is left alone.
    if (typeof record === 'number') return record !== psa.PSA_ERROR_DOES_NOT_EXIST;
    const { attributes, stored } = decodeKey(idOf(uid), record);
    return psa.PSA_KEY_LIFETIME_GET_LOCATION(attributes.lifetime) === this.location && slotIn(stored) === slot;
  }
}

function checkedSlot(slot: bigint): bigint {
  if (toU64(slot) !== null) return slot;
  throw invalid('the slot number does not fit 64 bits');
}
