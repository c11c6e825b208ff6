// PSA's internal trusted storage: the application's own records, in the flash that also holds the persistent keys.
import { checkBytes, checkRef, checkStruct, checkU32 } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import { initStruct, makeStruct } from '../framework';
import { psaCall } from '../keys/call';
import { invalid, statusError, throwIfError, unsupported } from '../keys/errors';
import { MAX_RECORD_BYTES } from '../storage/format';
import {
  PSA_ERROR_DATA_CORRUPT,
  PSA_ERROR_DOES_NOT_EXIST,
  PSA_ERROR_INSUFFICIENT_STORAGE,
  PSA_ERROR_NOT_PERMITTED,
  PSA_SUCCESS,
  type psa_status_t,
} from '../storage/status';
import { readFlags, readRecord, removeRecord, writeRecord } from '../storage/store';
import { checkU64 } from './u64';

/** The name of a record: any 64-bit number but 0. A safe integer is accepted too. */
export type psa_storage_uid_t = bigint | number;
/** `PSA_STORAGE_FLAG_` values, joined with `|`. */
export type psa_storage_create_flags_t = number;

/** The major version of the storage interface. */
export const PSA_ITS_API_VERSION_MAJOR = 1;
/** The minor version of the storage interface. */
export const PSA_ITS_API_VERSION_MINOR = 0;
/** A record that can be replaced and removed. */
export const PSA_STORAGE_FLAG_NONE = 0;
/** A record that can never be replaced or removed. */
export const PSA_STORAGE_FLAG_WRITE_ONCE = 1;
/** The data is not secret. The flag is kept, and changes nothing. */
export const PSA_STORAGE_FLAG_NO_CONFIDENTIALITY = 2;
/** An older copy of the data would do no harm. The flag is kept, and changes nothing. */
export const PSA_STORAGE_FLAG_NO_REPLAY_PROTECTION = 4;
/** Names partial writes among the features of protected storage, which is not part of this library. */
export const PSA_STORAGE_SUPPORT_SET_EXTENDED = 1;

const FLAGS = PSA_STORAGE_FLAG_WRITE_ONCE | PSA_STORAGE_FLAG_NO_CONFIDENTIALITY | PSA_STORAGE_FLAG_NO_REPLAY_PROTECTION;

/** What {@link psa_its_get_info} tells of a record. */
export interface psa_storage_info_t {
  /** The bytes set aside for it, which here is always its size. */
  capacity: number;
  /** The length of its data. */
  size: number;
  /** The flags that it was written with. */
  flags: psa_storage_create_flags_t;
}

/** Makes a {@link psa_storage_info_t} of zeros, with any members replaced. */
export function psa_storage_info_t(overrides?: Partial<psa_storage_info_t>): psa_storage_info_t {
  return makeStruct('psa_storage_info_t', { capacity: 0, size: 0, flags: 0 }, overrides);
}

function checkUid(fn: string, uid: psa_storage_uid_t): bigint {
  const value = checkU64(fn, 'uid', uid);
  if (value === 0n) throw invalid('no record can have the uid 0');
  return value;
}

/** PSA Storage gives a status for a pointer that is NULL, or that does not reach the whole of its data. */
function pointee<T>(name: string, pointer: T | null): T {
  if (pointer === null) throw invalid(`${name} is NULL`);
  return pointer;
}

function dataArgument(fn: string, p_data: Uint8Array | null, name: string, length: number): Uint8Array {
  const size = checkU32(fn, name, length);
  if (size === 0 && p_data === null) return new Uint8Array();
  const bytes = checkBytes(fn, 'p_data', pointee('p_data', p_data), 0);
  if (bytes.length < size) throw invalid(`p_data holds ${bytes.length} bytes, but ${name} is ${size}`);
  return bytes.subarray(0, size);
}

function load(uid: bigint): Uint8Array {
  const data = readRecord('application', uid);
  if (typeof data !== 'number') return data;
  throw statusError(data, data === PSA_ERROR_DATA_CORRUPT ? 'the record is damaged. Set it again, or remove it' : null);
}

function requireChangeable(uid: bigint): void {
  const flags = readFlags('application', uid);
  if (flags === PSA_ERROR_DOES_NOT_EXIST) return;
  if (flags < 0) throw statusError(flags);
  if (flags & PSA_STORAGE_FLAG_WRITE_ONCE) {
    throw statusError(PSA_ERROR_NOT_PERMITTED, 'the record was written with PSA_STORAGE_FLAG_WRITE_ONCE');
  }
}

/**
 * Creates or replaces a record. After a power cut it has either its old data or its new.
 * @param data_length - In bytes, up to 8,060. With 0, `p_data` may be null.
 * @param p_data - The whole of the record's data.
 * @param create_flags - `PSA_STORAGE_FLAG_` values, joined with `|`.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_NOT_PERMITTED} if a write-once record has the uid;
 * {@link PSA_ERROR_NOT_SUPPORTED} for an unknown flag; {@link PSA_ERROR_INVALID_ARGUMENT} for the uid 0, or if
 * `p_data` is null or too short; {@link PSA_ERROR_INSUFFICIENT_STORAGE} if the record is too long, or the store is full;
 * {@link PSA_ERROR_STORAGE_FAILURE} if the flash fails.
 */
export function psa_its_set(
  uid: psa_storage_uid_t,
  data_length: number,
  p_data: Uint8Array | null,
  create_flags: psa_storage_create_flags_t,
): psa_status_t {
  const fn = 'psa_its_set';
  return psaCall(fn, () => {
    const data = dataArgument(fn, p_data, 'data_length', data_length);
    const flags = checkU32(fn, 'create_flags', create_flags);
    const id = checkUid(fn, uid);
    if (flags & ~FLAGS) throw unsupported('create_flags holds more than PSA_STORAGE_FLAG_ values');
    requireChangeable(id);
    const status = writeRecord('application', id, data, flags);
    if (status === PSA_SUCCESS) return;
    if (status !== PSA_ERROR_INSUFFICIENT_STORAGE) throw statusError(status);
    const tooLong = data.length > MAX_RECORD_BYTES;
    throw statusError(
      status,
      tooLong ? `a record holds up to ${MAX_RECORD_BYTES} bytes` : 'the store is full. Remove some',
    );
  });
}

/**
 * Reads a record, or a part of one.
 * @param data_offset - How many bytes to skip, up to the record's length.
 * @param data_size - The most bytes to read. With 0, `p_data` may be null.
 * @param p_data - Gets them.
 * @param p_data_length - Gets how many were read, which is fewer if the record ends first; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_DOES_NOT_EXIST}; {@link PSA_ERROR_INVALID_ARGUMENT} for an offset past
 * the end, the uid 0, a null pointer, or a `p_data` that is shorter than `data_size`;
 * {@link PSA_ERROR_DATA_CORRUPT} if the record is damaged; {@link PSA_ERROR_STORAGE_FAILURE} if
 * the store is.
 */
export function psa_its_get(
  uid: psa_storage_uid_t,
  data_offset: number,
  data_size: number,
  p_data: Uint8Array | null,
  p_data_length: Ref<number> | null,
): psa_status_t {
  const fn = 'psa_its_get';
  return psaCall(fn, () => {
    const offset = checkU32(fn, 'data_offset', data_offset);
    const length = checkRef(fn, 'p_data_length', pointee('p_data_length', p_data_length));
    length.value = 0;
    const output = dataArgument(fn, p_data, 'data_size', data_size);
    const data = load(checkUid(fn, uid));
    if (offset > data.length) {
      throw invalid(`data_offset is past the end of the record's ${data.length} bytes`);
    }
    const part = data.subarray(offset, offset + output.length);
    output.set(part);
    length.value = part.length;
  });
}

/**
 * Gives a record's size and flags.
 * @param p_info - Gets them; untouched on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_DOES_NOT_EXIST}; {@link PSA_ERROR_INVALID_ARGUMENT} for the uid 0 or
 * a null pointer; {@link PSA_ERROR_DATA_CORRUPT} if the record is damaged; {@link PSA_ERROR_STORAGE_FAILURE} if the store is.
 */
export function psa_its_get_info(uid: psa_storage_uid_t, p_info: psa_storage_info_t | null): psa_status_t {
  const fn = 'psa_its_get_info';
  return psaCall(fn, () => {
    const info = checkStruct(fn, 'p_info', pointee('p_info', p_info));
    const id = checkUid(fn, uid);
    const { length } = load(id);
    initStruct(fn, info, { capacity: length, size: length, flags: readFlags('application', id) });
  });
}

/**
 * Removes a record, damaged or not, and wipes its data from the flash.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_DOES_NOT_EXIST}; {@link PSA_ERROR_NOT_PERMITTED} for a write-once
 * record; {@link PSA_ERROR_INVALID_ARGUMENT} for the uid 0; {@link PSA_ERROR_STORAGE_FAILURE} if the flash fails.
 */
export function psa_its_remove(uid: psa_storage_uid_t): psa_status_t {
  const fn = 'psa_its_remove';
  return psaCall(fn, () => {
    const id = checkUid(fn, uid);
    requireChangeable(id);
    throwIfError(removeRecord('application', id));
  });
}
