// The sample stands for users' files. Never make it again: a new format gets a new sample beside this one.
import { copyFileSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { ELEMENT_LOCATION, exampleElement } from '../../../../examples/secure-element';
import { flashImage, overwriteFlash } from '../../../support/flash';

const SAMPLE = gunzipSync(readFileSync(join(__dirname, 'sample-v1-element.flash.gz')));
const { PSA_KEY_TYPE_RAW_DATA: RAW } = psa;

let folder: string;
let flash: string;
let device: sdk.Device;

function start() {
  psa.psa_register_se_driver(ELEMENT_LOCATION, exampleElement());
  expect(psa.psa_crypto_init()).toBe(psa.PSA_SUCCESS);
}

function importInto(slot: number) {
  const attributes = psa.psa_key_attributes_t({ id: 9, lifetime: 0x201, type: RAW });
  psa.psa_set_key_slot_number(attributes, slot);
  return psa.psa_import_key(attributes, Uint8Array.of(1), 1, sdk.ref(0));
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'flash-test-'));
  flash = join(folder, 'sample.flash');
  writeFileSync(flash, SAMPLE);
  device = sdk.createDevice({ flash });
  start();
});

afterEach(() => {
  device.close();
  rmSync(folder, { recursive: true });
});

test("the sample's certificate reads back", () => {
  const [data, length] = [Buffer.alloc(64), sdk.ref(0)];
  expect(sdk.KeyStore_PSA_exportCertificate(sdk.KeyStore_PSA_KeyFileId({ key_id: 5 }), data, 64, length)).toBe(0);
  expect(data.toString('latin1', 0, length.value)).toBe('A certificate for key 5');
});

test("the sample's element key is in its slot, which its driver's data has as taken", () => {
  const [attributes, slot] = [psa.psa_key_attributes_t(), sdk.ref(0n)];
  psa.psa_get_key_attributes(2, attributes);
  psa.psa_get_key_slot_number(attributes, slot);
  expect([attributes.lifetime, attributes.bits, slot.value]).toEqual([0x201, 24, 3n]);
  expect([importInto(3), importInto(2)]).toEqual([psa.PSA_ERROR_ALREADY_EXISTS, psa.PSA_SUCCESS]);
});

test('an element whose record is damaged starts afresh once its keys are destroyed', () => {
  const header = Buffer.alloc(24);
  header.set([1, 0, 4]);
  overwriteFlash(Buffer.from(flashImage()).indexOf(Buffer.concat([header, Buffer.of(0, 0, 0, 1)])) + 24, [0x55]);
  device.reset();
  start();
  expect(importInto(3)).toBe(psa.PSA_ERROR_DATA_CORRUPT);
  psa.psa_destroy_key(2);
  device.reset();
  start();
  expect(importInto(3)).toBe(psa.PSA_SUCCESS);
});

test('a write is not acknowledged once the file has been replaced', () => {
  copyFileSync(flash, `${flash}.copy`);
  renameSync(`${flash}.copy`, flash);
  expect(psa.psa_its_set(1, 1, Uint8Array.of(1), 0)).toBe(psa.PSA_ERROR_STORAGE_FAILURE);
});
