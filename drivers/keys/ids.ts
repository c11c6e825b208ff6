import { checkRef, checkU32, invalidArgument } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import type { AnyKeyId, mbedtls_svc_key_id_t } from './key-ids';
import { OwnedId, ownerOf } from './owned-id';
import { PSA_CRYPTO_KEY_ID_DEFAULT_OWNER, PSA_KEY_ID_NULL, PSA_KEY_ID_VENDOR_MAX } from './values';

export type KeyId = Readonly<mbedtls_svc_key_id_t>;

/** Checks an id in either form, and gives a struct of its own. */
export function checkKeyId(fn: string, id: unknown): mbedtls_svc_key_id_t {
  if (typeof id === 'number') return { key_id: checkU32(fn, 'the key id', id), owner: PSA_CRYPTO_KEY_ID_DEFAULT_OWNER };
  if (typeof id !== 'object' || id === null || !('key_id' in id && 'owner' in id)) {
    throw invalidArgument(fn, 'the key id', 'a number or a { key_id, owner } struct (use .value of a ref)', id);
  }
  return { key_id: checkU32(fn, 'key_id', id.key_id), owner: ownerOf(id.key_id, checkU32(fn, 'owner', id.owner) | 0) };
}

/** Whether the number is in a range that keys can have. */
export function isValidId({ key_id }: KeyId): boolean {
  return key_id !== PSA_KEY_ID_NULL && key_id <= PSA_KEY_ID_VENDOR_MAX;
}

/** The id as one number, which is also its record's uid. */
export function uidOf({ key_id, owner }: KeyId): bigint {
  return (BigInt(owner >>> 0) << 32n) | BigInt(key_id);
}

export function idOf(uid: bigint): KeyId {
  return { key_id: Number(uid & 0xffff_ffffn), owner: Number(uid >> 32n) | 0 };
}

export function describeId({ key_id, owner }: KeyId): string {
  return `key 0x${key_id.toString(16)}${owner === PSA_CRYPTO_KEY_ID_DEFAULT_OWNER ? '' : ` of owner ${owner}`}`;
}

/**
 * Sets the pointer that gets a new key's id to "no key", and returns the function that fills it in. Another owner's id
 * is always a struct, as a number would name the default owner's key.
 */
export function idOutput(fn: string, pointer: Ref<AnyKeyId>): (id: KeyId) => void {
  const { value } = checkRef(fn, 'the pointer to the key id', pointer);
  const asStruct = typeof value === 'object' && !(value instanceof OwnedId);
  pointer.value = asStruct ? { key_id: PSA_KEY_ID_NULL, owner: 0 } : PSA_KEY_ID_NULL;
  return ({ key_id, owner }) => {
    pointer.value = asStruct || owner !== PSA_CRYPTO_KEY_ID_DEFAULT_OWNER ? { key_id, owner } : key_id;
  };
}
