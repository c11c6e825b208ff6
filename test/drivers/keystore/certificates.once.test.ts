import * as ti from 'simplelink-ts';
import { PSA_ERROR_DATA_CORRUPT } from 'simplelink-ts/psa';
import { toHex } from '../../support/fixture';
import { atEveryCut, flashHolds, flashImage, overwriteFlash } from '../../support/flash';
import { aes, bytesOf, idOf, put, read, restart, start } from './fixture';

const { KEYSTORE_PSA_STATUS_SUCCESS: OK, KEYSTORE_PSA_STATUS_INVALID_KEY_ID: NONE } = ti;
const BIT = ti.KEYSTORE_PSA_KEY_ID_CERTIFICATE_BIT;
const CERTIFICATE = bytesOf('certificate', 700);
const ID = idOf(70);

const raw = (overrides: Partial<ti.KeyStore_PSA_KeyAttributes> = {}) =>
  ti.KeyStore_PSA_KeyAttributes({
    type: ti.KEYSTORE_PSA_KEY_TYPE_RAW_DATA,
    lifetime: ti.KEYSTORE_PSA_KEY_LIFETIME_PERSISTENT,
    usage: ti.KEYSTORE_PSA_KEY_USAGE_EXPORT,
    ...overrides,
  });
const store = (id = ID, attributes = raw(), data: Uint8Array = CERTIFICATE) =>
  ti.KeyStore_PSA_importCertificate(attributes, id, data, data.length);
const load = (id = ID, size?: number) => read(id, ti.KeyStore_PSA_exportCertificate, size);

let device: ti.Device;
beforeEach(() => {
  device = start();
  put(aes({ id: 70 }));
});

test('a certificate survives a reset beside its key, and has attributes of its own', () => {
  const attributes = raw();
  expect([store(ID, attributes), attributes]).toEqual([OK, raw()]);
  restart(device);
  expect([load(), read(ID)]).toEqual([toHex(CERTIFICATE), toHex(bytesOf(70))]);
  expect(ti.KeyStore_PSA_getKeyAttributes(idOf(70 | BIT), attributes)).toBe(OK);
  expect([attributes, device.diagnostics]).toEqual([raw({ id: 70 | BIT, bits: 5600 }), []]);
});

test.each([70, 70 | BIT])('a key cannot go before its certificate, which is destroyed under the id %i', (number) => {
  store();
  expect(ti.KeyStore_PSA_destroyKey(ID)).toBe(ti.KEYSTORE_PSA_STATUS_NOT_PERMITTED);
  expect([ti.KeyStore_PSA_destroyCertificate(idOf(number)), flashHolds(CERTIFICATE)]).toEqual([OK, false]);
  expect([load(), ti.KeyStore_PSA_destroyCertificate(idOf(number))]).toEqual([NONE, NONE]);
  expect([read(ID), ti.KeyStore_PSA_destroyKey(ID)]).toEqual([toHex(bytesOf(70)), OK]);
});

test('a key has only one certificate', () => {
  expect([store(), store(ID, raw(), bytesOf(2))]).toEqual([OK, ti.KEYSTORE_PSA_STATUS_ALREADY_EXISTS]);
  expect(load()).toBe(toHex(CERTIFICATE));
});

test.each([
  ['that is volatile', () => store(ID, raw({ lifetime: 0 })), ti.KEYSTORE_PSA_STATUS_INVALID_ARGUMENT],
  ['that is empty', () => store(ID, raw(), new Uint8Array()), ti.KEYSTORE_PSA_STATUS_INVALID_ARGUMENT],
  ['of another size than stated', () => store(ID, raw({ bits: 8 })), ti.KEYSTORE_PSA_STATUS_INVALID_ARGUMENT],
  ['of a key’s type', () => store(ID, raw({ type: 0x1100 })), ti.KEYSTORE_PSA_STATUS_NOT_SUPPORTED],
  ['of 8,041 bytes', () => store(ID, raw(), bytesOf(1, 8041)), ti.KEYSTORE_PSA_STATUS_INSUFFICIENT_STORAGE],
  ['for key 0', () => store(idOf(0)), NONE],
  ['for too high an id', () => store(idOf(70 | BIT)), NONE],
])('a certificate %s is rejected, with the reason', (_, attempt, status) => {
  expect(attempt()).toBe(status);
  expect(device.diagnostics).toMatchObject([{ message: expect.stringMatching(/^KeyStore_PSA_importCertificate /) }]);
  expect(load()).toBe(NONE);
});

test('a certificate may have 8,040 bytes', () => {
  expect([store(ID, raw(), bytesOf(1, 8040)), load()]).toEqual([OK, toHex(bytesOf(1, 8040))]);
});

test('reading a certificate needs room, the right to export, and its owner', () => {
  store();
  store(idOf(71), raw({ usage: 0 }));
  store(idOf(72, 5));
  expect(load(ID, 699)).toBe(ti.KEYSTORE_PSA_STATUS_BUFFER_TOO_SMALL);
  expect(load(idOf(71))).toBe(ti.KEYSTORE_PSA_STATUS_NOT_PERMITTED);
  expect([load(idOf(72)), load(idOf(72, 5))]).toEqual([NONE, toHex(CERTIFICATE)]);
});

test("a key whose id looks like a certificate's is not taken for one", () => {
  const { id } = put(aes({ id: 70 | BIT }));
  expect([load(), ti.KeyStore_PSA_destroyCertificate(id), ti.KeyStore_PSA_destroyKey(ID)]).toEqual([NONE, NONE, OK]);
  expect(read(id)).toBe(toHex(bytesOf(70 | BIT)));
});

test("a certificate takes one of the flash's places for keys", () => {
  start({ flashKB: 4 });
  for (let id = 1; id <= 9; id++) put(aes({ id }));
  expect([store(idOf(1)), store(idOf(2))]).toEqual([OK, ti.KEYSTORE_PSA_STATUS_INSUFFICIENT_STORAGE]);
});

test('a pre-provisioned certificate can be read, but not destroyed', () => {
  const attributes = raw({ id: ti.KEYSTORE_PSA_PRE_PROVISIONED_ATTESTATION_CERTIFICATE_ID });
  start({ preProvisionedKeys: [{ attributes, data: CERTIFICATE }] });
  const id = idOf(ti.KEYSTORE_PSA_PRE_PROVISIONED_ATTESTATION_PUB_KEY_ID);
  expect(ti.KeyStore_PSA_destroyCertificate(id)).toBe(ti.KEYSTORE_PSA_STATUS_NOT_SUPPORTED);
  expect(load(id)).toBe(toHex(CERTIFICATE));
});

test('a damaged certificate spares its key, and can be replaced', () => {
  store();
  overwriteFlash(Buffer.from(flashImage()).indexOf(CERTIFICATE), new Uint8Array(8));
  restart(device);
  expect([load(), read(ID)]).toEqual([PSA_ERROR_DATA_CORRUPT, toHex(bytesOf(70))]);
  expect([ti.KeyStore_PSA_destroyCertificate(ID), store(), load()]).toEqual([OK, OK, toHex(CERTIFICATE)]);
});

test('a power cut during an import leaves the key whole, and the certificate whole or absent', () => {
  const data = CERTIFICATE.subarray(0, 64);
  const steps = atEveryCut(
    () => [ti.KeyStore_PSA_init(), store(ID, raw(), data)],
    (finished) => {
      ti.KeyStore_PSA_init();
      expect(finished ? [toHex(data)] : [toHex(data), NONE]).toContain(load(ID, 64));
      expect(read(ID)).toBe(toHex(bytesOf(70)));
    },
  );
  expect(steps).toBeGreaterThan(data.length / 16);
});
