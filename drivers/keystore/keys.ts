import { checkU32 } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import { PSA_KEY_ATTRIBUTES_INIT } from '../keys/attributes';
import { bytesArgument, Output } from '../keys/call';
import { checkAttributes, writable } from '../keys/checks';
import { statusError, unsupported } from '../keys/errors';
import { describeId } from '../keys/ids';
import { Key } from '../keys/key';
import { keyStore } from '../keys/store';
import * as psa from '../keys/values';
import { copyKey } from '../psa/copy';
import { exportBytes } from '../psa/export';
import { psa_crypto_init } from '../psa/key-management';
import type { KeyStore_PSA_Algorithm, KeyStore_PSA_KeyAttributes, KeyStore_PSA_KeyUsage } from './attributes';
import { checkFileId, writableFileId } from './checks';
import type { KeyStore_PSA_KeyFileId } from './ids';
import { importBytes, probeCertificate, storeCall } from './store';
import {
  KEYSTORE_PSA_KEY_ID_WITH_CERTIFICATE_USER_MAX,
  KEYSTORE_PSA_PRE_PROVISIONED_KEY_ID_MAX,
  KEYSTORE_PSA_PRE_PROVISIONED_KEY_ID_MIN,
} from './values';

/**
 * Sets the store up from the board's `KeyStore_config`, as `psa_crypto_init` does: either serves both APIs. Calls on
 * keys give {@link KEYSTORE_PSA_STATUS_BAD_STATE} before it, and again after a reset. Calling it twice is harmless.
 * @returns {@link KEYSTORE_PSA_STATUS_SUCCESS}; {@link KEYSTORE_PSA_STATUS_HARDWARE_FAILURE} if the CC27xx's HSM has no
 * valid firmware; {@link KEYSTORE_PSA_STATUS_INVALID_ARGUMENT} or {@link KEYSTORE_PSA_STATUS_NOT_SUPPORTED} for a bad
 * pre-provisioned key.
 */
export function KeyStore_PSA_init(): number {
  return psa_crypto_init();
}

/**
 * Stores a key. A persistent key is in flash when this returns.
 * @param attributes - Its type, policy and lifetime. A size other than 0 must agree with the data.
 * @param data - The key in PSA's export form, which is copied.
 * @param dataLength - How many bytes.
 * @param key - Gets the id. If the attributes are persistent but have no id, this gives it. On failure its number
 * becomes 0 for a volatile key, and is left alone for a persistent one.
 * @returns
 * - {@link KEYSTORE_PSA_STATUS_SUCCESS}.
 * - {@link KEYSTORE_PSA_STATUS_INVALID_ARGUMENT} for malformed data or attributes;
 *   {@link KEYSTORE_PSA_STATUS_NOT_SUPPORTED} for a type or size that the store lacks.
 * - {@link KEYSTORE_PSA_STATUS_ALREADY_EXISTS} if the id is taken.
 * - {@link KEYSTORE_PSA_STATUS_INSUFFICIENT_MEMORY} or {@link KEYSTORE_PSA_STATUS_INSUFFICIENT_STORAGE} if the volatile
 *   slots or the flash are full.
 * - For the CC27xx's asset store, `PSA_ERROR_ASSET_STORE_FULL` and `PSA_ERROR_HUK_NOT_PROVISIONED`.
 */
export function KeyStore_PSA_importKey(
  attributes: Readonly<KeyStore_PSA_KeyAttributes>,
  data: Uint8Array | null,
  dataLength: number,
  key: KeyStore_PSA_KeyFileId,
): number {
  const fn = 'KeyStore_PSA_importKey';
  const wanted = checkAttributes(fn, attributes);
  const bytes = bytesArgument(fn, 'data', data, dataLength);
  const { key_id, owner } = checkFileId(fn, 'key', writableFileId(fn, 'key', key));
  if (psa.PSA_KEY_LIFETIME_IS_VOLATILE(wanted.lifetime)) key.key_id = psa.PSA_KEY_ID_NULL;
  else if (wanted.id === psa.PSA_KEY_ID_NULL) Object.assign(wanted, { id: key_id, owner });
  return storeCall(fn, () => Object.assign(key, importBytes(wanted, bytes)));
}

/**
 * Copies a key, as `psa_copy_key` does. The copy may do only what both the source's policy and the attributes allow.
 * @param source_key - A key with {@link KEYSTORE_PSA_KEY_USAGE_COPY}.
 * @param attributes - The copy's lifetime, id and policy. Its type and size must be the source's, or 0.
 * @param target_key - Gets the copy's id. On failure its number becomes 0.
 * @returns What {@link KeyStore_PSA_importKey} does; {@link KEYSTORE_PSA_STATUS_INVALID_KEY_ID} if there is no source;
 * {@link KEYSTORE_PSA_STATUS_NOT_PERMITTED} if it may not be copied, or may not leave its location;
 * {@link KEYSTORE_PSA_STATUS_INVALID_ARGUMENT} for another type or size, or two algorithms with nothing in common.
 */
export function KeyStore_PSA_copyKey(
  source_key: Readonly<KeyStore_PSA_KeyFileId>,
  attributes: Readonly<KeyStore_PSA_KeyAttributes>,
  target_key: KeyStore_PSA_KeyFileId,
): number {
  const fn = 'KeyStore_PSA_copyKey';
  const [id, wanted] = [checkFileId(fn, 'source_key', source_key), checkAttributes(fn, attributes)];
  writableFileId(fn, 'target_key', target_key).key_id = psa.PSA_KEY_ID_NULL;
  return storeCall(fn, () => Object.assign(target_key, copyKey(id, wanted)));
}

/**
 * Reads a key out, in the form that {@link KeyStore_PSA_importKey} takes.
 * @returns {@link KEYSTORE_PSA_STATUS_SUCCESS}; {@link KEYSTORE_PSA_STATUS_NOT_PERMITTED} unless it is a public key, or
 * has {@link KEYSTORE_PSA_KEY_USAGE_EXPORT} and is outside the HSM's asset store;
 * {@link KEYSTORE_PSA_STATUS_BUFFER_TOO_SMALL} if it does not fit; {@link KEYSTORE_PSA_STATUS_INVALID_KEY_ID} if there
 * is no such key.
 */
export function KeyStore_PSA_exportKey(
  key: Readonly<KeyStore_PSA_KeyFileId>,
  data: Uint8Array | null,
  dataSize: number,
  dataLength: Ref<number>,
): number {
  const fn = 'KeyStore_PSA_exportKey';
  const [id, output] = [checkFileId(fn, 'key', key), new Output(fn, 'data', data, dataSize, dataLength)];
  return storeCall(fn, () => exportBytes(keyStore().use(id, psa.PSA_KEY_USAGE_EXPORT, null), false, output));
}

/**
 * Reads out a public key, or a key pair's, whatever its policy. A Weierstrass point is 0x04, x and y, big-endian.
 * @returns {@link KEYSTORE_PSA_STATUS_SUCCESS}; {@link KEYSTORE_PSA_STATUS_INVALID_ARGUMENT} for a symmetric key;
 * {@link KEYSTORE_PSA_STATUS_BUFFER_TOO_SMALL}; {@link KEYSTORE_PSA_STATUS_INVALID_KEY_ID}.
 */
export function KeyStore_PSA_exportPublicKey(
  key: Readonly<KeyStore_PSA_KeyFileId>,
  data: Uint8Array | null,
  dataSize: number,
  dataLength: Ref<number>,
): number {
  const fn = 'KeyStore_PSA_exportPublicKey';
  const [id, output] = [checkFileId(fn, 'key', key), new Output(fn, 'data', data, dataSize, dataLength)];
  return storeCall(fn, () => exportBytes(keyStore().get(id), true, output));
}

/**
 * Reads a key for a driver of one's own to compute with. Its policy need not allow export, so on a chip with secure
 * memory only secure code can call this.
 * @param alg - The algorithm that its policy must allow; 0 for any.
 * @param usage - The usage flags that its policy must have.
 * @returns {@link KEYSTORE_PSA_STATUS_SUCCESS}; {@link KEYSTORE_PSA_STATUS_NOT_PERMITTED} if the policy does not allow
 * that, or for a secret key in the HSM's asset store; {@link KEYSTORE_PSA_STATUS_INVALID_ARGUMENT} if `alg` is a
 * wildcard; {@link KEYSTORE_PSA_STATUS_NOT_SUPPORTED} for a key in a secure element;
 * {@link KEYSTORE_PSA_STATUS_BUFFER_TOO_SMALL} if it does not fit; {@link KEYSTORE_PSA_STATUS_INVALID_KEY_ID} if there
 * is no such key.
 */
export function KeyStore_PSA_getKey(
  key: Readonly<KeyStore_PSA_KeyFileId>,
  data: Uint8Array | null,
  dataSize: number,
  dataLength: Ref<number>,
  alg: KeyStore_PSA_Algorithm,
  usage: KeyStore_PSA_KeyUsage,
): number {
  const fn = 'KeyStore_PSA_getKey';
  const [id, algorithm, flags] = [checkFileId(fn, 'key', key), checkU32(fn, 'alg', alg), checkU32(fn, 'usage', usage)];
  const output = new Output(fn, 'data', data, dataSize, dataLength);
  return storeCall(fn, () => {
    output.put(keyStore().use(id, flags, algorithm === psa.PSA_ALG_NONE ? null : algorithm).exported);
  });
}

/**
 * Reads a key's attributes.
 * @param key - The key's id. For its certificate's attributes, OR {@link KEYSTORE_PSA_KEY_ID_CERTIFICATE_BIT} into the
 * number.
 * @param attributes - Receives them; blank ones on failure.
 * @returns {@link KEYSTORE_PSA_STATUS_SUCCESS}; {@link KEYSTORE_PSA_STATUS_INVALID_KEY_ID} if there is no such key.
 */
export function KeyStore_PSA_getKeyAttributes(
  key: Readonly<KeyStore_PSA_KeyFileId>,
  attributes: KeyStore_PSA_KeyAttributes,
): number {
  const fn = 'KeyStore_PSA_getKeyAttributes';
  const id = checkFileId(fn, 'key', key);
  Object.assign(writable(fn, attributes), PSA_KEY_ATTRIBUTES_INIT);
  return storeCall(fn, () => Object.assign(attributes, keyStore().attributesOf(id)));
}

/**
 * Drops a persistent key's copy from RAM; its next use reads it from flash. Other keys are left as they are.
 * @returns {@link KEYSTORE_PSA_STATUS_SUCCESS}; {@link KEYSTORE_PSA_STATUS_INVALID_KEY_ID}.
 */
export function KeyStore_PSA_purgeKey(key: Readonly<KeyStore_PSA_KeyFileId>): number {
  const fn = 'KeyStore_PSA_purgeKey';
  const id = checkFileId(fn, 'key', key);
  return storeCall(fn, () => keyStore().purge(keyStore().get(id)));
}

/**
 * Wipes a key from RAM and flash, even one whose record is damaged. An id of 0 does nothing.
 * @returns {@link KEYSTORE_PSA_STATUS_SUCCESS}; {@link KEYSTORE_PSA_STATUS_INVALID_KEY_ID};
 * {@link KEYSTORE_PSA_STATUS_NOT_PERMITTED} if it has a certificate, or is read-only;
 * {@link KEYSTORE_PSA_STATUS_NOT_SUPPORTED} for an id in the pre-provisioned range.
 */
export function KeyStore_PSA_destroyKey(key: Readonly<KeyStore_PSA_KeyFileId>): number {
  const fn = 'KeyStore_PSA_destroyKey';
  const id = checkFileId(fn, 'key', key);
  return storeCall(fn, () => {
    const { key_id } = id;
    if (key_id === psa.PSA_KEY_ID_NULL) return;
    if (key_id >= KEYSTORE_PSA_PRE_PROVISIONED_KEY_ID_MIN && key_id <= KEYSTORE_PSA_PRE_PROVISIONED_KEY_ID_MAX) {
      throw unsupported('a pre-provisioned key cannot be destroyed');
    }
    if (key_id <= KEYSTORE_PSA_KEY_ID_WITH_CERTIFICATE_USER_MAX && probeCertificate(id) instanceof Key) {
      throw statusError(
        psa.PSA_ERROR_NOT_PERMITTED,
        `${describeId(id)} has a certificate. Call KeyStore_PSA_destroyCertificate first`,
      );
    }
    keyStore().destroy(id);
  });
}
