import type { Ref } from '../../hal/core/ref';
import { hsmFault } from '../accelerators/cc27xx/hsm-boot';
import { forChip, port } from '../framework';
import { PSA_KEY_ATTRIBUTES_INIT, type psa_key_attributes_t } from '../keys/attributes';
import { bytesArgument, library, Output, psaCall, requireInit } from '../keys/call';
import { checkAttributes, writable } from '../keys/checks';
import type { KeyStore_Config } from '../keys/config';
import { hardwareFailure, invalid, statusError } from '../keys/errors';
import { checkKeyId, describeId, idOutput, isValidId, type KeyId } from '../keys/ids';
import type { AnyKeyId, psa_key_handle_t } from '../keys/key-ids';
import { keyBackEnd } from '../keys/kinds';
import { locations } from '../keys/locations';
import { keyStore } from '../keys/store';
import * as psa from '../keys/values';
import type { psa_status_t } from '../keys/values';
import { vocabulary } from '../keys/vocabulary';
import { asymmetricKind } from './asymmetric/kinds';
import { copyKey } from './copy';
import { randomBytes } from './entropy';
import { exportBytes } from './export';

export * from './empty-slots';
export * from './stats';

/**
 * Sets the library up from the board's `KeyStore_config`. Calls that use keys or randomness give
 * {@link PSA_ERROR_BAD_STATE} before it, and again after a reset. Calling it twice is harmless.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_HARDWARE_FAILURE} if the chip's HSM has no valid firmware;
 * {@link PSA_ERROR_INVALID_ARGUMENT} or {@link PSA_ERROR_NOT_SUPPORTED} for a pre-provisioned key with a bad id, type
 * or data; or the error of a secure element's `p_init`.
 */
export function psa_crypto_init(): psa_status_t {
  return psaCall('psa_crypto_init', () => {
    if (library().initialized) return;
    const fault = forChip({ CC2652R: () => null, CC2745R10: hsmFault })();
    if (fault !== null) throw hardwareFailure(fault);
    Object.assign(keyBackEnd(), { asymmetricKind, randomBytes });
    keyStore().configure('psa_crypto_init', port.table('KeyStore_config') as KeyStore_Config);
    for (const location of locations().values()) location?.init();
    library().initialized = true;
  });
}

/**
 * Creates a key from data in its export form. A persistent key is in flash when this returns.
 * @param attributes - Its type, policy and lifetime. A size other than 0 must agree with the data.
 * @param data - The key's bytes, in the form that its type has. They are copied.
 * @param data_length - Their number, which cannot be 0.
 * @param key - Gets its id; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for malformed data, or an id, lifetime, usage or
 * size that the key cannot have; {@link PSA_ERROR_NOT_SUPPORTED} for its type, curve or size;
 * {@link PSA_ERROR_ALREADY_EXISTS} if its id is taken; {@link PSA_ERROR_INSUFFICIENT_MEMORY} or
 * {@link PSA_ERROR_INSUFFICIENT_STORAGE} if there is no room for a volatile or a persistent key;
 * {@link PSA_ERROR_STORAGE_FAILURE} if the flash fails; for the HSM's asset store, {@link PSA_ERROR_ASSET_STORE_FULL}
 * or {@link PSA_ERROR_HUK_NOT_PROVISIONED}; or {@link psa_status_t | a common status}.
 */
export function psa_import_key(
  attributes: Readonly<psa_key_attributes_t>,
  data: Uint8Array | null,
  data_length: number,
  key: Ref<AnyKeyId>,
): psa_status_t {
  const fn = 'psa_import_key';
  const [wanted, bytes, put] = [
    checkAttributes(fn, attributes),
    bytesArgument(fn, 'data', data, data_length),
    idOutput(fn, key),
  ];
  return psaCall(fn, () => {
    if (bytes.length === 0) throw invalid('a key cannot have a size of 0');
    put(keyStore().create(wanted, { kind: 'import', data: bytes }));
  });
}

/**
 * Creates a random key.
 * @param attributes - Its type, size in bits, policy and lifetime.
 * @param key - Gets its id; 0 on failure.
 * @returns What {@link psa_import_key} does; {@link PSA_ERROR_INVALID_ARGUMENT} for a size of 0 or a public key's type.
 */
export function psa_generate_key(attributes: Readonly<psa_key_attributes_t>, key: Ref<AnyKeyId>): psa_status_t {
  const fn = 'psa_generate_key';
  const [wanted, put] = [checkAttributes(fn, attributes), idOutput(fn, key)];
  return psaCall(fn, () => {
    if (wanted.bits === 0) throw invalid(`the size is 0${vocabulary().setBitsHint}`);
    if (psa.PSA_KEY_TYPE_IS_PUBLIC_KEY(wanted.type)) {
      throw invalid('a public key cannot be generated alone. Generate a key pair');
    }
    put(keyStore().create(wanted, { kind: 'generate' }));
  });
}

/**
 * Copies a key, perhaps to another persistence or location. The copy may do only what both the source's policy and the
 * attributes allow, so it never gains a right.
 * @param source_key - A key with {@link PSA_KEY_USAGE_COPY}. To leave a secure element, a secret key also needs
 * {@link PSA_KEY_USAGE_EXPORT}.
 * @param attributes - The copy's lifetime, id and policy. Its type and size must be the source's, or 0.
 * @param target_key - Gets the copy's id; 0 on failure.
 * @returns What {@link psa_import_key} does; {@link PSA_ERROR_INVALID_ARGUMENT} for another type or size, or if each
 * policy names an algorithm and they share none; {@link PSA_ERROR_NOT_PERMITTED} if the source lacks a usage flag, or would
 * leave the HSM's asset store; {@link PSA_ERROR_NOT_SUPPORTED} if an element lacks `p_export` or `p_import`.
 */
export function psa_copy_key(
  source_key: AnyKeyId,
  attributes: Readonly<psa_key_attributes_t>,
  target_key: Ref<AnyKeyId>,
): psa_status_t {
  const fn = 'psa_copy_key';
  const [id, given, put] = [checkKeyId(fn, source_key), checkAttributes(fn, attributes), idOutput(fn, target_key)];
  return psaCall(fn, () => put(copyKey(id, given)));
}

/**
 * Reads a key's attributes. It is also the way to ask whether a key exists.
 * @param attributes - Gets them; made blank on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_HANDLE}, with no diagnostic, if there is no such key; or
 * {@link psa_status_t | a common status}.
 */
export function psa_get_key_attributes(key: AnyKeyId, attributes: psa_key_attributes_t): psa_status_t {
  const fn = 'psa_get_key_attributes';
  const id = checkKeyId(fn, key);
  Object.assign(writable(fn, attributes), PSA_KEY_ATTRIBUTES_INIT);
  return psaCall(fn, () => Object.assign(attributes, keyStore().attributesOf(id)));
}

function exportPart(fn: string, key: AnyKeyId, publicPart: boolean, output: Output): psa_status_t {
  const id = checkKeyId(fn, key);
  return psaCall(fn, () => {
    if (output.size === 0) throw statusError(psa.PSA_ERROR_BUFFER_TOO_SMALL, 'the size is 0');
    exportBytes(keyStore().use(id, publicPart ? 0 : psa.PSA_KEY_USAGE_EXPORT, null), publicPart, output);
  });
}

/**
 * Reads a key out, in the form that {@link psa_import_key} takes.
 * @param data_size - The room in `data`, in bytes. {@link PSA_EXPORT_KEY_OUTPUT_SIZE} is enough.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_NOT_PERMITTED} unless it is a public key, or has
 * {@link PSA_KEY_USAGE_EXPORT} and is outside the HSM's asset store; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or
 * {@link psa_status_t | a common status}.
 */
export function psa_export_key(
  key: AnyKeyId,
  data: Uint8Array | null,
  data_size: number,
  data_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_export_key';
  return exportPart(fn, key, false, new Output(fn, 'data', data, data_size, data_length));
}

/**
 * Reads out a public key, or a key pair's, whatever its policy. A Weierstrass point is 0x04, x and y, big-endian.
 * @param data_size - The room in `data`, in bytes. {@link PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE} is enough.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for a symmetric key;
 * {@link PSA_ERROR_BUFFER_TOO_SMALL}; or {@link psa_status_t | a common status}.
 */
export function psa_export_public_key(
  key: AnyKeyId,
  data: Uint8Array | null,
  data_size: number,
  data_length: Ref<number>,
): psa_status_t {
  const fn = 'psa_export_public_key';
  return exportPart(fn, key, true, new Output(fn, 'data', data, data_size, data_length));
}

/**
 * Wipes a key from RAM and flash. Operations that use it fail from their next step. An id of 0 does nothing.
 * @returns {@link PSA_SUCCESS}, for a damaged key too; {@link PSA_ERROR_NOT_PERMITTED} for a read-only key;
 * {@link PSA_ERROR_STORAGE_FAILURE} if the flash fails; or {@link psa_status_t | a common status}.
 */
export function psa_destroy_key(key: AnyKeyId): psa_status_t {
  const id = checkKeyId('psa_destroy_key', key);
  return psaCall('psa_destroy_key', () => {
    if (id.key_id !== psa.PSA_KEY_ID_NULL) keyStore().destroy(id);
  });
}

function requireValid(id: KeyId): KeyId {
  requireInit();
  if (isValidId(id)) return id;
  throw invalid(`there can be no ${describeId(id)}`);
}

/**
 * Drops a persistent key's copy from RAM; its next use reads it from flash. A volatile key is left as it is, and so is
 * one that an operation is using.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} for an id that no key can have; or
 * {@link psa_status_t | a common status}.
 */
export function psa_purge_key(key: AnyKeyId): psa_status_t {
  const id = checkKeyId('psa_purge_key', key);
  return psaCall('psa_purge_key', () => keyStore().purge(keyStore().get(requireValid(id))));
}

/**
 * Gives a handle to a persistent or pre-provisioned key, which is simply its id.
 * @param handle - Gets the handle; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_DOES_NOT_EXIST} if there is no such key;
 * {@link PSA_ERROR_INVALID_ARGUMENT} for a volatile key, or an id that no key can have; or
 * {@link psa_status_t | a common status}.
 */
export function psa_open_key(key: AnyKeyId, handle: Ref<psa_key_handle_t>): psa_status_t {
  const fn = 'psa_open_key';
  const [id, put] = [checkKeyId(fn, key), idOutput(fn, handle)];
  return psaCall(fn, () => {
    const found = keyStore().find(requireValid(id));
    if (found === null) throw statusError(psa.PSA_ERROR_DOES_NOT_EXIST);
    if (psa.PSA_KEY_LIFETIME_IS_VOLATILE(found.attributes.lifetime)) {
      throw invalid('a volatile key cannot be opened. Its id is its handle');
    }
    keyStore().open(id);
    put(id);
  });
}

/**
 * Destroys a volatile key, drops a persistent one from RAM, or frees an empty slot. A persistent key's handle is its
 * id, and so still works afterwards. Closing a key that is not open gives `SDK_DIFFERENCE`.
 * @param handle - The key's id or the slot's handle. With 0, nothing happens.
 * @returns {@link PSA_SUCCESS}, or {@link psa_status_t | a common status}.
 */
export function psa_close_key(handle: psa_key_handle_t): psa_status_t {
  const id = checkKeyId('psa_close_key', handle);
  return psaCall('psa_close_key', () => {
    if (id.key_id !== psa.PSA_KEY_ID_NULL && !keyStore().release(id)) keyStore().close(id);
  });
}
