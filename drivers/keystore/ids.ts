import { checkRef, checkU32 } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import { makeStruct } from '../framework';
import { ownerOf } from '../keys/owned-id';
import { checkFileId, writableFileId } from './checks';
import { KEYSTORE_PSA_DEFAULT_OWNER, KEYSTORE_PSA_KEY_ID_NULL } from './values';

/** Who a key belongs to. Owners cannot see each other's keys. */
export type KeyStore_PSA_key_owner_id_t = number;

/** Names a key. Where C passes `&keyID`, pass the struct itself. The `psa_` calls take it too. */
export interface KeyStore_PSA_KeyFileId {
  /** The key's number. */
  key_id: number;
  /** The key's owner. */
  owner: KeyStore_PSA_key_owner_id_t;
}

/** Makes an id of the default owner that names no key, with any overrides. */
export function KeyStore_PSA_KeyFileId(overrides?: Partial<KeyStore_PSA_KeyFileId>): KeyStore_PSA_KeyFileId {
  const defaults = { key_id: KEYSTORE_PSA_KEY_ID_NULL, owner: KEYSTORE_PSA_DEFAULT_OWNER };
  return makeStruct<KeyStore_PSA_KeyFileId>('KeyStore_PSA_KeyFileId', defaults, overrides);
}

/** The older name of {@link KeyStore_PSA_KeyFileId}. */
export type KeyStore_PSA_key_file_id_t = KeyStore_PSA_KeyFileId;
/** Makes an id under its older name. */
export const KeyStore_PSA_key_file_id_t = KeyStore_PSA_KeyFileId;

/**
 * Makes an id name one of the default owner's keys. Despite its name, it writes to `keyID`.
 * @param keyID - The id to fill in.
 * @param ID - The key's number. One from `psa_get_key_id` keeps its owner.
 */
export function GET_KEY_ID(keyID: KeyStore_PSA_KeyFileId, ID: number): void {
  const fn = 'GET_KEY_ID';
  writableFileId(fn, 'keyID', keyID).key_id = checkU32(fn, 'ID', ID);
  keyID.owner = ownerOf(ID, KEYSTORE_PSA_DEFAULT_OWNER);
}

/**
 * Reads the number out of an id. Despite its name, it leaves `keyID` alone.
 * @param ID - Receives the number. C's macro assigns to a variable, so here that is a pointer.
 * @param keyID - The id to read.
 */
export function SET_KEY_ID(ID: Ref<number>, keyID: Readonly<KeyStore_PSA_KeyFileId>): void {
  const fn = 'SET_KEY_ID';
  checkRef(fn, 'ID', ID).value = checkFileId(fn, 'keyID', keyID).key_id;
}
