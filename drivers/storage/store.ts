// Records in flash, for the ITS calls and for the key store. Each call is safe against a power cut at any point.
import { deviceLocal, machine } from '../../hal/core/current';
import { critical } from '../framework';
import { bodyBytes, isIntact, MAX_RECORD_BYTES } from './format';
import { Region, StorageFailure } from './region';
import {
  PSA_ERROR_DATA_CORRUPT,
  PSA_ERROR_DOES_NOT_EXIST,
  PSA_ERROR_INSUFFICIENT_STORAGE,
  PSA_ERROR_STORAGE_FAILURE,
  PSA_SUCCESS,
} from './status';
import { keyOf, Volume, type Index, type Located } from './volume';

/** Whose records they are. One space cannot see another's. */
export type Space = 'application' | 'keys' | 'elements';

/** The numbers that stand for the spaces in flash. */
const SPACES: Readonly<Record<Space, number>> = { application: 1, keys: 2, elements: 3 };

const cache = deviceLocal(() => ({ region: new Region(), index: null as Index | null }));

/** Runs one call. No handler may run meanwhile: on a board it could not be fetched from the flash. */
function access<T>(body: () => T): T | number {
  return critical(() => {
    try {
      return body();
    } catch (error) {
      if (!(error instanceof StorageFailure)) throw error;
      machine().diagnose('CALL_FAILED', `Internal trusted storage failed: ${error.message}.`);
      return PSA_ERROR_STORAGE_FAILURE;
    }
  });
}

function index(): Index {
  const state = cache();
  if (state.index === null) {
    const { records, orphaned } = new Volume(state.region);
    state.index = { records, orphaned };
  }
  return state.index;
}

/** Every change starts from the flash itself, so one that failed or was interrupted cannot mislead the next. */
function volumeToChange(): Volume {
  const state = cache();
  state.region.requireWritable();
  state.index = null;
  return new Volume(state.region);
}

/**
 * Makes a change. A command that fails may come before or after the moment at which the change takes effect, so the
 * status is that of what the flash holds once it has been repaired.
 */
function change(make: () => number, tookEffect: (repaired: Index) => boolean): number {
  try {
    return make();
  } catch (error) {
    if (error instanceof StorageFailure && tookEffect(index())) return PSA_SUCCESS;
    throw error;
  }
}

function find({ records, orphaned }: Index, space: Space, uid: bigint): Located | undefined {
  const record = records.get(keyOf(SPACES[space], uid));
  if (record !== undefined || !orphaned) return record;
  throw new StorageFailure('a damaged record has lost its uid, and it may be this one. Copy the rest to a new flash');
}

function read(space: Space, uid: bigint): Uint8Array | number {
  const record = find(index(), space, uid);
  if (record === undefined) return PSA_ERROR_DOES_NOT_EXIST;
  const { page, entry } = record;
  const body = cache().region.read(page, entry.bodyAt, bodyBytes(entry));
  return isIntact(entry, body) ? body.subarray(0, entry.length) : PSA_ERROR_DATA_CORRUPT;
}

/** A record's bytes; or PSA_ERROR_DOES_NOT_EXIST, PSA_ERROR_DATA_CORRUPT or PSA_ERROR_STORAGE_FAILURE. */
export function readRecord(space: Space, uid: bigint): Uint8Array | number {
  return access(() => {
    const result = read(space, uid);
    if (result !== PSA_ERROR_DATA_CORRUPT) return result;
    // Firmware may have erased the store since the index was made.
    cache().index = null;
    return read(space, uid);
  });
}

/** The start of a record that has just been listed, for a message. It is not verified, and takes no time. */
export function peekRecord(space: Space, uid: bigint, length: number): Uint8Array {
  const { index: known, region } = cache();
  const record = known?.records.get(keyOf(SPACES[space], uid));
  return record
    ? region.peek(record.page, record.entry.bodyAt, Math.min(length, record.entry.length))
    : new Uint8Array();
}

/** The flags that a record was written with, even if its data is damaged; or a negative status. */
export function readFlags(space: Space, uid: bigint): number {
  return access(() => find(index(), space, uid)?.entry.flags ?? PSA_ERROR_DOES_NOT_EXIST);
}

/**
 * Creates or replaces a record. PSA_SUCCESS, PSA_ERROR_INSUFFICIENT_STORAGE or PSA_ERROR_STORAGE_FAILURE.
 * @param flags - A byte that is kept with the record, and means nothing to the store.
 */
export function writeRecord(space: Space, uid: bigint, data: Uint8Array, flags = 0): number {
  if (data.length > MAX_RECORD_BYTES) return PSA_ERROR_INSUFFICIENT_STORAGE;
  return access(() => {
    const volume = volumeToChange();
    const old = find(volume, space, uid);
    const revision = (old?.entry.revision ?? 0) + 1;
    const descriptor = { space: SPACES[space], uid, revision, length: data.length, flags };
    return change(
      () => (volume.put(descriptor, data, old) ? PSA_SUCCESS : PSA_ERROR_INSUFFICIENT_STORAGE),
      (repaired) => find(repaired, space, uid)?.entry.revision === revision,
    );
  });
}

/** Removes a record, damaged or not, and wipes its bytes. PSA_SUCCESS, DOES_NOT_EXIST or STORAGE_FAILURE. */
export function removeRecord(space: Space, uid: bigint): number {
  return access(() => {
    const volume = volumeToChange();
    const record = find(volume, space, uid);
    if (record === undefined) return PSA_ERROR_DOES_NOT_EXIST;
    const remove = (): number => {
      volume.remove(record);
      return PSA_SUCCESS;
    };
    return change(remove, (repaired) => find(repaired, space, uid) === undefined);
  });
}

/** The uids in a space, damaged records' included. None if the store cannot be read, as it then takes no more. */
export function listRecords(space: Space): bigint[] {
  const records = access(() => [...index().records.values()]);
  if (typeof records === 'number') return [];
  return records.filter(({ entry }) => entry.space === SPACES[space]).map(({ entry }) => entry.uid);
}
