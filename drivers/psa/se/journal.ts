// An element's record in flash. This is users' data: docs/flash.md fixes it, and a change needs a new version.
import { statusError, throwIfError } from '../../keys/errors';
import { decodeKey, isKeyRecord } from '../../keys/record';
import { sameBytes } from '../../keys/secrets';
import {
  PSA_ERROR_DATA_CORRUPT,
  PSA_ERROR_DATA_INVALID,
  PSA_ERROR_DOES_NOT_EXIST,
  PSA_KEY_LIFETIME_GET_LOCATION,
  PSA_SUCCESS,
} from '../../keys/values';
import { listRecords, readRecord, writeRecord } from '../../storage/store';

export const CREATE = 1;
export const REGISTER = 2;
export const DESTROY = 3;

/** A change to a key that has begun. Whether the key's own record exists tells how far it got. */
export interface Intent {
  readonly action: number;
  /** Of the key's record; 0 for a volatile key, which has none. */
  readonly uid: bigint;
  readonly slot: bigint;
  /** The driver's data once the key exists. Empty when destroying. */
  readonly data: Uint8Array;
}

/** Two copies of it, and the slots to free, must fit one record. */
export const MAX_DATA_BYTES = 2048;

const VERSION = 1;
const HEADER_BYTES = 24;

/** Whether any key in flash is at this location, or is too damaged to tell. */
function holdsKeys(location: number): boolean {
  return listRecords('keys').some((uid) => {
    const record = readRecord('keys', uid);
    if (typeof record === 'number' || !isKeyRecord(record)) return true;
    const { attributes, stored } = decodeKey({ key_id: 0, owner: 0 }, record);
    for (const secret of [record, stored]) secret.fill(0);
    return PSA_KEY_LIFETIME_GET_LOCATION(attributes.lifetime) === location;
  });
}

/** Everything in it changes with one write, so the driver's data never disagrees with the intent. */
export class Journal {
  /** The driver's data, for the keys that exist. */
  readonly data: Uint8Array;
  /** Slots that no persistent key owns, which the next start must free. Volatile keys' are among them. */
  readonly slotsToFree = new Set<bigint>();
  intent: Intent | null = null;
  /** What the flash holds; null if a write was interrupted. */
  private saved: Uint8Array | null;

  constructor(
    private readonly location: number,
    size: number,
  ) {
    this.data = new Uint8Array(size);
    this.saved = this.encode();
  }

  load(): void {
    const record = readRecord('elements', BigInt(this.location));
    if (record === PSA_ERROR_DOES_NOT_EXIST) return;
    if (record === PSA_ERROR_DATA_CORRUPT && !holdsKeys(this.location)) {
      // No key depends on it any more, so the driver may start with blank data. The next save replaces it.
      this.saved = null;
      return;
    }
    const what = `the record of the element at location ${this.location}`;
    if (typeof record === 'number') throw statusError(record, `${what} cannot be read from flash`);
    const unknown = (): Error =>
      statusError(PSA_ERROR_DATA_INVALID, `${what} is in a form that this release does not know`);
    const view = new DataView(record.buffer, record.byteOffset, record.length);
    if (record.length < HEADER_BYTES || view.getUint8(0) !== VERSION) throw unknown();
    const [action, size] = [view.getUint8(1), view.getUint16(2, true)];
    const dataAt = HEADER_BYTES + 8 * view.getUint32(4, true);
    const copies = action === CREATE || action === REGISTER ? 2 : 1;
    if (action > DESTROY || record.length !== dataAt + copies * size) throw unknown();
    if (size > this.data.length) {
      throw statusError(
        PSA_ERROR_DATA_INVALID,
        `${what} has ${size} bytes of data, more than its persistent_data_size`,
      );
    }

    for (let at = HEADER_BYTES; at < dataAt; at += 8) this.slotsToFree.add(view.getBigUint64(at, true));
    this.data.set(record.subarray(dataAt, dataAt + size));
    if (action !== 0) {
      const data = new Uint8Array(copies === 2 ? this.data.length : 0);
      data.set(record.subarray(dataAt + size));
      this.intent = { action, uid: view.getBigUint64(8, true), slot: view.getBigUint64(16, true), data };
    }
    this.saved = this.encode();
  }

  /** Writes it, if it has changed, and gives the status. */
  trySave(): number {
    const [record, saved] = [this.encode(), this.saved];
    if (saved !== null && sameBytes(saved, record)) return PSA_SUCCESS;
    this.saved = null;
    const status = writeRecord('elements', BigInt(this.location), record);
    if (status === PSA_SUCCESS) this.saved = record;
    return status;
  }

  save(): void {
    throwIfError(this.trySave(), "the element's persistent data cannot be written to flash");
  }

  private encode(): Uint8Array {
    const { data, intent, slotsToFree } = this;
    const dataAt = HEADER_BYTES + 8 * slotsToFree.size;
    const record = new Uint8Array(dataAt + data.length + (intent?.data.length ?? 0));
    const view = new DataView(record.buffer);
    view.setUint8(0, VERSION);
    view.setUint16(2, data.length, true);
    view.setUint32(4, slotsToFree.size, true);
    for (const [index, slot] of [...slotsToFree].entries()) view.setBigUint64(HEADER_BYTES + 8 * index, slot, true);
    record.set(data, dataAt);
    if (intent) {
      view.setUint8(1, intent.action);
      view.setBigUint64(8, intent.uid, true);
      view.setBigUint64(16, intent.slot, true);
      record.set(intent.data, dataAt + data.length);
    }
    return record;
  }
}
