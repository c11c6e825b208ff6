import { checkLength } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { checkKey } from '../cryptoutils/checks';
import {
  CryptoKey_BLANK_KEYSTORE,
  CryptoKey_BLANK_KEYSTORE_HSM,
  CryptoKey_KEYSTORE,
  CryptoKey_KEYSTORE_HSM,
  CryptoKey_STATUS_SUCCESS,
  type CryptoKey,
} from '../cryptoutils/CryptoKey';
import { checkAttributes } from '../keys/checks';
import type { KeyStore_PSA_KeyAttributes } from './attributes';
import { checkFileId } from './checks';
import type { KeyStore_PSA_KeyFileId } from './ids';
import { KEYSTORE_PSA_DEFAULT_OWNER, KEYSTORE_PSA_KEY_ID_NULL } from './values';

function point(
  fn: string,
  encoding: number,
  keyHandle: CryptoKey,
  keyID: Readonly<KeyStore_PSA_KeyFileId>,
  keyLength: number,
  keyAttributes: KeyStore_PSA_KeyAttributes | null,
): number {
  checkKey(fn, 'keyHandle', keyHandle);
  const { key_id, owner } = checkFileId(fn, 'keyID', keyID);
  checkLength(fn, 'keyLength', keyLength);
  if (keyAttributes !== null) checkAttributes(fn, keyAttributes);
  keyHandle.encoding = encoding;
  // The union is replaced, as `{ ...key }`, the port of a struct assignment, shares it with the original.
  keyHandle.u = { ...keyHandle.u, keyStore: { keyID: key_id, keyLength, keyAttributes } };
  if (owner !== KEYSTORE_PSA_DEFAULT_OWNER && key_id !== KEYSTORE_PSA_KEY_ID_NULL) {
    machine().diagnose(
      'VALUE_TRUNCATED',
      `${fn}: a CryptoKey keeps no owner, so drivers will use the default owner's key 0x${key_id.toString(16)}, ` +
        `not that of owner ${owner}. Give the key to KEYSTORE_PSA_DEFAULT_OWNER, or use it through the psa_ calls.`,
    );
  }
  return CryptoKey_STATUS_SUCCESS;
}

/**
 * Points a `CryptoKey` at a key of the default owner. The key is looked up only when a driver uses it.
 * @param keyHandle - What to fill in.
 * @param keyID - The key's id.
 * @param keyLength - Its length in bytes.
 * @param keyAttributes - Kept, not copied. Older firmware leaves it out.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function KeyStore_PSA_initKey(
  keyHandle: CryptoKey,
  keyID: Readonly<KeyStore_PSA_KeyFileId>,
  keyLength: number,
  keyAttributes: KeyStore_PSA_KeyAttributes | null = null,
): number {
  return point('KeyStore_PSA_initKey', CryptoKey_KEYSTORE, keyHandle, keyID, keyLength, keyAttributes);
}

/**
 * Sets a `CryptoKey` up for a driver to generate a key into the store.
 * @param keyHandle - What to fill in.
 * @param keyID - The id of a persistent key. A volatile one is given its id.
 * @param keyLength - Its length in bytes.
 * @param keyAttributes - What the key will be and may do. They are not copied, so must last until it is made.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function KeyStore_PSA_initBlankKey(
  keyHandle: CryptoKey,
  keyID: Readonly<KeyStore_PSA_KeyFileId>,
  keyLength: number,
  keyAttributes: KeyStore_PSA_KeyAttributes | null = null,
): number {
  return point('KeyStore_PSA_initBlankKey', CryptoKey_BLANK_KEYSTORE, keyHandle, keyID, keyLength, keyAttributes);
}

/**
 * As {@link KeyStore_PSA_initKey}, for a key whose operations run on the CC27xx's HSM. It may be in the asset store.
 * @param keyID - The key's id.
 * @param keyAttributes - Kept, not copied. It may be left out.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function KeyStore_PSA_initKeyHSM(
  keyHandle: CryptoKey,
  keyID: Readonly<KeyStore_PSA_KeyFileId>,
  keyLength: number,
  keyAttributes: KeyStore_PSA_KeyAttributes | null = null,
): number {
  return point('KeyStore_PSA_initKeyHSM', CryptoKey_KEYSTORE_HSM, keyHandle, keyID, keyLength, keyAttributes);
}

/**
 * As {@link KeyStore_PSA_initBlankKey}, for a key that the CC27xx's HSM is to make. It may go in the asset store.
 * @param keyID - The id of a persistent key. A volatile one is given its id.
 * @param keyAttributes - What the key will be and may do. They are not copied, so must last until it is made.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function KeyStore_PSA_initBlankKeyHSM(
  keyHandle: CryptoKey,
  keyID: Readonly<KeyStore_PSA_KeyFileId>,
  keyLength: number,
  keyAttributes: KeyStore_PSA_KeyAttributes | null = null,
): number {
  const fn = 'KeyStore_PSA_initBlankKeyHSM';
  return point(fn, CryptoKey_BLANK_KEYSTORE_HSM, keyHandle, keyID, keyLength, keyAttributes);
}
