import { createHash } from 'node:crypto';
import { Board_init, createDevice, ref, type Device } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import type { AnyKeyId, psa_key_attributes_t } from 'simplelink-ts/psa';
import type { KeyStore_Config } from '../../../drivers/keys/config';
import { checkKeyId } from '../../../drivers/keys/ids';
import { keyStore } from '../../../drivers/keys/store';

export type Wanted = Partial<psa_key_attributes_t>;

export const { PSA_SUCCESS: OK, PSA_KEY_USAGE_EXPORT: EXPORT, PSA_KEY_USAGE_COPY: COPY } = psa;
export const HMAC = psa.PSA_ALG_HMAC(psa.PSA_ALG_SHA_256);
/** A key that can compute MACs. */
export const SIGNER = { type: psa.PSA_KEY_TYPE_HMAC, usage: psa.PSA_KEY_USAGE_SIGN_MESSAGE, alg: HMAC };

/** Starts PSA on the current device. */
export function boot(config: KeyStore_Config = {}) {
  Board_init({ KeyStore_config: config });
  expect(psa.psa_crypto_init()).toBe(OK);
}

export function start(config?: KeyStore_Config) {
  const device = createDevice({ seed: 1 });
  boot(config);
  return device;
}

export function restart(device: Device, config?: KeyStore_Config) {
  device.reset();
  boot(config);
}

/** Bytes that differ for each `n`, and that nothing else in flash looks like. */
export const secret = (n: number, length = 32) =>
  Uint8Array.from(createHash('shake128', { outputLength: length }).update(`${n}`).digest());

/** Exportable raw data unless told otherwise, and persistent if it has an id. */
export const attributes = (wanted: Wanted = {}) =>
  psa.psa_key_attributes_t({
    type: psa.PSA_KEY_TYPE_RAW_DATA,
    usage: EXPORT,
    lifetime: wanted.id ? psa.PSA_KEY_LIFETIME_PERSISTENT : psa.PSA_KEY_LIFETIME_VOLATILE,
    ...wanted,
  });

export const tryImport = (wanted: Wanted = {}, data = secret(wanted.id ?? 0), key = ref<AnyKeyId>(0)) =>
  psa.psa_import_key(attributes(wanted), data, data.length, key);

export function importKey(wanted: Wanted = {}, data = secret(wanted.id ?? 0)) {
  const key = ref(psa.mbedtls_svc_key_id_t());
  expect(tryImport(wanted, data, key)).toBe(OK);
  return key.value;
}

/** A key's bytes, or the status of the export. */
export function read(key: AnyKeyId) {
  const [buffer, length] = [new Uint8Array(4096), ref(0)];
  const status = psa.psa_export_key(key, buffer, buffer.length, length);
  return status === OK ? buffer.slice(0, length.value) : status;
}

export function attributesOf(key: AnyKeyId) {
  const result = psa.psa_key_attributes_init();
  expect(psa.psa_get_key_attributes(key, result)).toBe(OK);
  return result;
}

/** The store's own buffer for a key. */
export const inRam = (key: AnyKeyId) => keyStore().get(checkKeyId('inRam', key)).stored;

export const cachedIds = () =>
  keyStore()
    .cached.map(({ key_id }) => key_id)
    .sort((first, second) => first - second);

export const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

/** Begins a multi-part MAC, which holds its key. */
export function beginMac(key: AnyKeyId) {
  const operation = psa.psa_mac_operation_init();
  expect(psa.psa_mac_sign_setup(operation, key, HMAC)).toBe(OK);
  return operation;
}
