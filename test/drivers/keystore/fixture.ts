import { createHash } from 'node:crypto';
import * as ti from 'simplelink-ts';
import { toHex } from '../../support/fixture';

export const idOf = (key_id: number, owner = ti.KEYSTORE_PSA_DEFAULT_OWNER) => ({ key_id, owner });

/** Bytes that depend on a label, and that nothing else in the flash resembles. */
export const bytesOf = (label: unknown, length = 16) =>
  Uint8Array.from(createHash('shake128', { outputLength: length }).update(String(label)).digest());

/** A new device whose store is ready. */
export function start(KeyStore_config: ti.KeyStore_Config = {}) {
  const device = ti.createDevice({ seed: 1 });
  ti.Board_init({ KeyStore_config });
  expect(ti.KeyStore_PSA_init()).toBe(ti.KEYSTORE_PSA_STATUS_SUCCESS);
  return device;
}

export function restart(device: ti.Device) {
  device.reset();
  ti.KeyStore_PSA_init();
}

/** An exportable AES key for CCM: persistent with an id, and otherwise volatile. */
export const aes = (overrides: Partial<ti.KeyStore_PSA_KeyAttributes> = {}) =>
  ti.KeyStore_PSA_KeyAttributes({
    type: ti.KEYSTORE_PSA_KEY_TYPE_AES,
    alg: ti.KEYSTORE_PSA_ALG_CCM,
    usage: ti.KEYSTORE_PSA_KEY_USAGE_EXPORT | ti.KEYSTORE_PSA_KEY_USAGE_ENCRYPT,
    lifetime: overrides.id ? ti.KEYSTORE_PSA_KEY_LIFETIME_PERSISTENT : ti.KEYSTORE_PSA_KEY_LIFETIME_VOLATILE,
    ...overrides,
  });

export function put(attributes: ti.KeyStore_PSA_KeyAttributes, data: Uint8Array = bytesOf(attributes.id)) {
  const id = ti.KeyStore_PSA_KeyFileId();
  return { status: ti.KeyStore_PSA_importKey(attributes, data, data.length, id), id };
}

/** What an exporting call gives, in hex; or its status, in which case it must have written nothing. */
export function read(id: ti.KeyStore_PSA_KeyFileId, call = ti.KeyStore_PSA_exportKey, size = 8192) {
  const [buffer, length] = [new Uint8Array(size), ti.ref(99)];
  const status = call(id, buffer, size, length);
  if (status === ti.KEYSTORE_PSA_STATUS_SUCCESS) return toHex(buffer.subarray(0, length.value));
  expect([length.value, buffer.some(Boolean)]).toEqual([0, false]);
  return status;
}
