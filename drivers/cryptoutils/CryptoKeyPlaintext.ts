import { checkBytes, checkLength, checkRef } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import { checkKey } from './checks';
import {
  CryptoKey_BLANK_PLAINTEXT,
  CryptoKey_BLANK_PLAINTEXT_HSM,
  CryptoKey_PLAINTEXT,
  CryptoKey_PLAINTEXT_HSM,
  CryptoKey_STATUS_SUCCESS,
  type CryptoKey,
  type CryptoKey_Plaintext,
} from './CryptoKey';

function checkLocation(fn: string, name: string, location: Uint8Array | null, length: number): Uint8Array | null {
  return location === null ? null : checkBytes(fn, name, location, length);
}

/** Replaces the union, as `{ ...key }`, the port of a struct assignment, shares it with the original. */
function update(key: CryptoKey, members: Partial<CryptoKey_Plaintext>): number {
  key.u = { ...key.u, plaintext: { ...key.u.plaintext, ...members } };
  return CryptoKey_STATUS_SUCCESS;
}

function init(
  fn: string,
  encoding: number,
  key: CryptoKey,
  name: string,
  location: Uint8Array | null,
  keyLength: number,
): number {
  checkKey(fn, 'keyHandle', key);
  const keyMaterial = checkLocation(fn, name, location, checkLength(fn, 'keyLength', keyLength));
  key.encoding = encoding;
  return update(key, { keyMaterial, keyLength });
}

/**
 * Points a key at its bytes.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 * @throws `BUFFER_TOO_SHORT` if `key` holds fewer than `keyLength` bytes.
 */
export function CryptoKeyPlaintext_initKey(keyHandle: CryptoKey, key: Uint8Array | null, keyLength: number): number {
  return init('CryptoKeyPlaintext_initKey', CryptoKey_PLAINTEXT, keyHandle, 'key', key, keyLength);
}

/**
 * Points a key at a buffer for a driver to fill, as {@link TRNG_generateKey} does.
 * @param keyLocation - Where the key's bytes will go; or null, to give that later.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 * @throws `BUFFER_TOO_SHORT` if `keyLocation` holds fewer than `keyLength` bytes.
 */
export function CryptoKeyPlaintext_initBlankKey(
  keyHandle: CryptoKey,
  keyLocation: Uint8Array | null,
  keyLength: number,
): number {
  const fn = 'CryptoKeyPlaintext_initBlankKey';
  return init(fn, CryptoKey_BLANK_PLAINTEXT, keyHandle, 'keyLocation', keyLocation, keyLength);
}

/**
 * As {@link CryptoKeyPlaintext_initKey}, for a key whose operations run on the CC27xx's HSM.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function CryptoKeyPlaintextHSM_initKey(keyHandle: CryptoKey, key: Uint8Array | null, keyLength: number): number {
  return init('CryptoKeyPlaintextHSM_initKey', CryptoKey_PLAINTEXT_HSM, keyHandle, 'key', key, keyLength);
}

/**
 * As {@link CryptoKeyPlaintext_initBlankKey}, for a key that the CC27xx's HSM is to fill.
 * @param key - Where the key's bytes will go; or null, to give that later.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function CryptoKeyPlaintextHSM_initBlankKey(
  keyHandle: CryptoKey,
  key: Uint8Array | null,
  keyLength: number,
): number {
  return init('CryptoKeyPlaintextHSM_initBlankKey', CryptoKey_BLANK_PLAINTEXT_HSM, keyHandle, 'key', key, keyLength);
}

/**
 * Points a key at another buffer. Its length may be set before or after: the driver that uses the key compares the two.
 * @param location - The buffer, which is not copied; null for none.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function CryptoKeyPlaintext_setKeyLocation(keyHandle: CryptoKey, location: Uint8Array | null): number {
  const fn = 'CryptoKeyPlaintext_setKeyLocation';
  return update(checkKey(fn, 'keyHandle', keyHandle), { keyMaterial: checkLocation(fn, 'location', location, 0) });
}

/**
 * Reads where a key's bytes are.
 * @param location - Receives the buffer itself, not a copy; null if the key has none.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function CryptoKeyPlaintext_getKeyLocation(keyHandle: CryptoKey, location: Ref<Uint8Array | null>): number {
  const fn = 'CryptoKeyPlaintext_getKeyLocation';
  const { keyMaterial } = checkKey(fn, 'keyHandle', keyHandle).u.plaintext;
  checkRef(fn, 'location', location).value = keyMaterial;
  return CryptoKey_STATUS_SUCCESS;
}

/**
 * Reads a key's length.
 * @param length - Receives it, in bytes.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function CryptoKeyPlaintext_getKeyLength(keyHandle: CryptoKey, length: Ref<number>): number {
  const fn = 'CryptoKeyPlaintext_getKeyLength';
  const { keyLength } = checkKey(fn, 'keyHandle', keyHandle).u.plaintext;
  checkRef(fn, 'length', length).value = keyLength;
  return CryptoKey_STATUS_SUCCESS;
}

/**
 * Sets a key's length. It is compared with the buffer only when a driver uses the key.
 * @param length - The length in bytes.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function CryptoKeyPlaintext_setKeyLength(keyHandle: CryptoKey, length: number): number {
  const fn = 'CryptoKeyPlaintext_setKeyLength';
  return update(checkKey(fn, 'keyHandle', keyHandle), { keyLength: checkLength(fn, 'length', length) });
}

/**
 * Gives a key the encoding {@link CryptoKey_BLANK_PLAINTEXT}, even if it was for the HSM. It keeps its buffer, whose bytes
 * are not wiped.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function CryptoKeyPlaintext_markAsBlank(keyHandle: CryptoKey): number {
  checkKey('CryptoKeyPlaintext_markAsBlank', 'keyHandle', keyHandle).encoding = CryptoKey_BLANK_PLAINTEXT;
  return CryptoKey_STATUS_SUCCESS;
}
