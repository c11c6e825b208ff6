import { checkU32 } from '../../hal/core/arguments';
import { makeStruct } from '../framework';
import { checkKeyId } from './ids';
import { PSA_KEY_ID_NULL, type psa_key_id_t } from './values';

/** Who a key belongs to. Owners cannot see each other's keys, and may use the same numbers. */
export type mbedtls_key_owner_id_t = number;

/** A key's number together with its owner. */
export interface mbedtls_svc_key_id_t {
  /** Its number. */
  key_id: psa_key_id_t;
  /** Its owner. */
  owner: mbedtls_key_owner_id_t;
}

/** An id that names no key. Copy it: `{ ...MBEDTLS_SVC_KEY_ID_INIT }`. */
export const MBEDTLS_SVC_KEY_ID_INIT: Readonly<mbedtls_svc_key_id_t> = Object.freeze({
  key_id: PSA_KEY_ID_NULL,
  owner: 0,
});

/** Makes an id that names no key, with any overrides. */
export function mbedtls_svc_key_id_t(overrides?: Partial<mbedtls_svc_key_id_t>): mbedtls_svc_key_id_t {
  return makeStruct('mbedtls_svc_key_id_t', MBEDTLS_SVC_KEY_ID_INIT, overrides);
}

/**
 * What every call takes for a key: a plain number, which means a key of {@link PSA_CRYPTO_KEY_ID_DEFAULT_OWNER}, or a
 * number with its owner. A pointer that gets a new key's id gets it in the form that it held before, except
 * that another owner's is always a struct.
 */
export type AnyKeyId = psa_key_id_t | Readonly<mbedtls_svc_key_id_t>;

/** @returns A new id with that owner and number. */
export function mbedtls_svc_key_id_make(owner_id: mbedtls_key_owner_id_t, key_id: psa_key_id_t): mbedtls_svc_key_id_t {
  const fn = 'mbedtls_svc_key_id_make';
  return { key_id: checkU32(fn, 'key_id', key_id), owner: checkU32(fn, 'owner', owner_id) | 0 };
}

/** @returns The id's number. */
export function MBEDTLS_SVC_KEY_ID_GET_KEY_ID(id: AnyKeyId): psa_key_id_t {
  return checkKeyId('MBEDTLS_SVC_KEY_ID_GET_KEY_ID', id).key_id;
}

/** @returns The id's owner, which for a plain number is {@link PSA_CRYPTO_KEY_ID_DEFAULT_OWNER}. */
export function MBEDTLS_SVC_KEY_ID_GET_OWNER_ID(id: AnyKeyId): mbedtls_key_owner_id_t {
  return checkKeyId('MBEDTLS_SVC_KEY_ID_GET_OWNER_ID', id).owner;
}

/**
 * @param id1 - An owner.
 * @param id2 - Another.
 * @returns 1 if they are the same, else 0.
 */
export function mbedtls_key_owner_id_equal(id1: mbedtls_key_owner_id_t, id2: mbedtls_key_owner_id_t): number {
  const fn = 'mbedtls_key_owner_id_equal';
  return Number(checkU32(fn, 'id1', id1) === checkU32(fn, 'id2', id2));
}

/**
 * @param id1 - A key's id, in either form.
 * @param id2 - Another.
 * @returns 1 if they have the same number and the same owner, else 0.
 */
export function mbedtls_svc_key_id_equal(id1: AnyKeyId, id2: AnyKeyId): number {
  const [first, second] = [checkKeyId('mbedtls_svc_key_id_equal', id1), checkKeyId('mbedtls_svc_key_id_equal', id2)];
  return Number(first.key_id === second.key_id && first.owner === second.owner);
}

/** @returns 1 if the id's number is 0, whoever its owner, else 0. */
export function mbedtls_svc_key_id_is_null(key: AnyKeyId): number {
  return Number(checkKeyId('mbedtls_svc_key_id_is_null', key).key_id === PSA_KEY_ID_NULL);
}

/** What {@link psa_open_key} gives. It is simply the key's id. */
export type psa_key_handle_t = AnyKeyId;
/** A handle of no key. */
export const PSA_KEY_HANDLE_INIT = MBEDTLS_SVC_KEY_ID_INIT;
/** 1 if a handle names no key, else 0. */
export const psa_key_handle_is_null = mbedtls_svc_key_id_is_null;

/** The older name of {@link mbedtls_svc_key_id_t}. */
export type psa_key_file_id_t = mbedtls_svc_key_id_t;
/** Makes the older form of an id, which is the same struct. */
export const psa_key_file_id_t = mbedtls_svc_key_id_t;
/** The older name of {@link MBEDTLS_SVC_KEY_ID_INIT}. */
export const PSA_KEY_ID_INIT = MBEDTLS_SVC_KEY_ID_INIT;
/** The older name of {@link MBEDTLS_SVC_KEY_ID_GET_KEY_ID}. */
export const PSA_KEY_FILE_GET_KEY_ID = MBEDTLS_SVC_KEY_ID_GET_KEY_ID;
/** The older name of {@link psa_key_id_t}. */
export type psa_app_key_id_t = psa_key_id_t;
/** The older name of {@link mbedtls_key_owner_id_t}. */
export type psa_key_owner_id_t = mbedtls_key_owner_id_t;
