// PSA's attributes under the key store's names. Each call checks first, so that an error names the caller's function.
import { checkInteger, checkLength, checkU32 } from '../../hal/core/arguments';
import { makeStruct } from '../framework';
import {
  PSA_KEY_ATTRIBUTES_INIT,
  psa_reset_key_attributes,
  psa_set_key_id,
  psa_set_key_lifetime,
  psa_set_key_usage_flags,
  type psa_key_attributes_t,
} from '../keys/attributes';
import { checkAttributes, writable } from '../keys/checks';
import { checkFileId } from './checks';
import type { KeyStore_PSA_KeyFileId } from './ids';
import { KEYSTORE_PSA_KEY_TYPE_ARC4 } from './values';

/** `KEYSTORE_PSA_KEY_USAGE_` flags, ORed together. */
export type KeyStore_PSA_KeyUsage = number;
/** A `KEYSTORE_PSA_KEY_LIFETIME_` constant, or any lifetime of PSA's. */
export type KeyStore_PSA_KeyLifetime = number;
/** A `KEYSTORE_PSA_KEY_PERSISTENCE_` constant. */
export type KeyStore_PSA_KeyPersistence = number;
/** A `KEYSTORE_PSA_KEY_LOCATION_` constant. */
export type KeyStore_PSA_KeyLocation = number;
/** A `KEYSTORE_PSA_KEY_TYPE_` constant, with its curve if it needs one. */
export type KeyStore_PSA_KeyType = number;
/** A `KEYSTORE_PSA_ALG_` constant, or any algorithm of PSA's. */
export type KeyStore_PSA_Algorithm = number;

/** What a key is and may do. It is PSA's own struct, so either API's calls take it. */
export type KeyStore_PSA_KeyAttributes = psa_key_attributes_t;

/** A volatile key of no type that may do nothing. Copy it: `{ ...KEYSTORE_PSA_KEY_ATTRIBUTES_INIT }`. */
export const KEYSTORE_PSA_KEY_ATTRIBUTES_INIT: Readonly<KeyStore_PSA_KeyAttributes> = PSA_KEY_ATTRIBUTES_INIT;

/** Makes blank attributes, with any overrides. */
export function KeyStore_PSA_KeyAttributes(
  overrides?: Partial<KeyStore_PSA_KeyAttributes>,
): KeyStore_PSA_KeyAttributes {
  return makeStruct('KeyStore_PSA_KeyAttributes', PSA_KEY_ATTRIBUTES_INIT, overrides);
}

/** The older name of {@link KeyStore_PSA_KeyAttributes}. */
export type KeyStore_PSA_key_attributes_t = KeyStore_PSA_KeyAttributes;
/** Makes attributes under their older name. */
export const KeyStore_PSA_key_attributes_t = KeyStore_PSA_KeyAttributes;

/** Makes attributes blank again. */
export function KeyStore_PSA_resetKeyAttributes(attributes: KeyStore_PSA_KeyAttributes): void {
  psa_reset_key_attributes(writable('KeyStore_PSA_resetKeyAttributes', attributes));
}

/**
 * Gives a key its number and owner, and makes a volatile lifetime persistent.
 * @param key - The id, whose number for a persistent key is from {@link KEYSTORE_PSA_KEY_ID_USER_MIN} to
 * {@link KEYSTORE_PSA_KEY_ID_USER_MAX}.
 */
export function KeyStore_PSA_setKeyId(
  attributes: KeyStore_PSA_KeyAttributes,
  key: Readonly<KeyStore_PSA_KeyFileId>,
): void {
  const fn = 'KeyStore_PSA_setKeyId';
  psa_set_key_id(writable(fn, attributes), checkFileId(fn, 'key', key));
}

/**
 * Sets how long a key lasts. A volatile lifetime clears the id's number.
 * @param lifetime - {@link KEYSTORE_PSA_KEY_LIFETIME_VOLATILE}, {@link KEYSTORE_PSA_KEY_LIFETIME_PERSISTENT}, or any of
 * PSA's.
 */
export function KeyStore_PSA_setKeyLifetime(
  attributes: KeyStore_PSA_KeyAttributes,
  lifetime: KeyStore_PSA_KeyLifetime,
): void {
  const fn = 'KeyStore_PSA_setKeyLifetime';
  psa_set_key_lifetime(writable(fn, attributes), checkU32(fn, 'lifetime', lifetime));
}

/**
 * Sets what a key may do. The right to sign or verify a hash brings the same right for messages.
 * @param usage_flags - Flags such as {@link KEYSTORE_PSA_KEY_USAGE_ENCRYPT}, ORed together. They replace any set
 * before.
 */
export function KeyStore_PSA_setKeyUsageFlags(
  attributes: KeyStore_PSA_KeyAttributes,
  usage_flags: KeyStore_PSA_KeyUsage,
): void {
  const fn = 'KeyStore_PSA_setKeyUsageFlags';
  psa_set_key_usage_flags(writable(fn, attributes), checkU32(fn, 'usage_flags', usage_flags));
}

/**
 * Sets the one algorithm that a key may be used with.
 * @param alg - Such as {@link KEYSTORE_PSA_ALG_CCM}.
 */
export function KeyStore_PSA_setKeyAlgorithm(
  attributes: KeyStore_PSA_KeyAttributes,
  alg: KeyStore_PSA_Algorithm,
): void {
  const fn = 'KeyStore_PSA_setKeyAlgorithm';
  writable(fn, attributes).alg = checkU32(fn, 'alg', alg);
}

/**
 * Sets a key's type.
 * @param type - Such as {@link KEYSTORE_PSA_KEY_TYPE_AES}. A curve's key has its family ORed in.
 */
export function KeyStore_PSA_setKeyType(attributes: KeyStore_PSA_KeyAttributes, type: KeyStore_PSA_KeyType): void {
  const fn = 'KeyStore_PSA_setKeyType';
  // This one constant is wider than a type. It is cut as C would cut it, and an import then gives an error status.
  const narrow = type === KEYSTORE_PSA_KEY_TYPE_ARC4 ? type & 0xffff : type;
  writable(fn, attributes).type = checkInteger(fn, 'type', narrow, 0, 0xffff);
}

/**
 * Sets a key's size.
 * @param bits - The size in **bits**. With 0, an import takes it from the data.
 */
export function KeyStore_PSA_setKeyBits(attributes: KeyStore_PSA_KeyAttributes, bits: number): void {
  const fn = 'KeyStore_PSA_setKeyBits';
  writable(fn, attributes).bits = checkLength(fn, 'bits', bits);
}

/** @returns The number and the owner, in a new struct. */
export function KeyStore_PSA_getKeyId(attributes: Readonly<KeyStore_PSA_KeyAttributes>): KeyStore_PSA_KeyFileId {
  const { id, owner } = checkAttributes('KeyStore_PSA_getKeyId', attributes);
  return { key_id: id, owner };
}

/** @returns The lifetime. */
export function KeyStore_PSA_getKeyLifetime(
  attributes: Readonly<KeyStore_PSA_KeyAttributes>,
): KeyStore_PSA_KeyLifetime {
  return checkAttributes('KeyStore_PSA_getKeyLifetime', attributes).lifetime;
}

/** @returns The usage flags, with those for messages that the ones for hashes bring. */
export function KeyStore_PSA_getKeyUsageFlags(attributes: Readonly<KeyStore_PSA_KeyAttributes>): KeyStore_PSA_KeyUsage {
  return checkAttributes('KeyStore_PSA_getKeyUsageFlags', attributes).usage;
}

/** @returns The permitted algorithm; 0 if there is none. */
export function KeyStore_PSA_getKeyAlgorithm(attributes: Readonly<KeyStore_PSA_KeyAttributes>): KeyStore_PSA_Algorithm {
  return checkAttributes('KeyStore_PSA_getKeyAlgorithm', attributes).alg;
}

/** @returns The type; 0 if none is set. */
export function KeyStore_PSA_getKeyType(attributes: Readonly<KeyStore_PSA_KeyAttributes>): KeyStore_PSA_KeyType {
  return checkAttributes('KeyStore_PSA_getKeyType', attributes).type;
}

/** @returns The size in bits; 0 if none is set. */
export function KeyStore_PSA_getKeyBits(attributes: Readonly<KeyStore_PSA_KeyAttributes>): number {
  return checkAttributes('KeyStore_PSA_getKeyBits', attributes).bits;
}
