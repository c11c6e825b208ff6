// The sample stands for users' files. Never make it again: a new format gets a new sample beside this one.
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { createDevice, readFlash, ref, type Device } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { dataOf, get, hexOf, set } from '../records';

const SAMPLE = gunzipSync(readFileSync(join(__dirname, 'sample-v1.flash.gz')));
const sha256 = (data: Uint8Array) => createHash('sha256').update(data).digest('hex');
const RSA_DIGEST = '88a3de6390f1c655ae5c20ee6701ec65d54e81bbb1855825cc536b5da1cedf00';

let folder: string;
let flash: string;
let device: Device;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'flash-test-'));
  flash = join(folder, 'sample.flash');
  writeFileSync(flash, SAMPLE);
  device = createDevice({ flash });
  psa.psa_crypto_init();
});

afterEach(() => {
  device.close();
  rmSync(folder, { recursive: true });
});

test.each([
  [1n, 'current', 21, 6],
  [2n, 'empty', 0, 0],
  [0xfedcba9876543210n, 'once', 33, 1],
])("the sample's record %p reads back", (uid, label, size, flags) => {
  const info = psa.psa_storage_info_t();
  expect(psa.psa_its_get_info(uid, info)).toBe(psa.PSA_SUCCESS);
  expect(info).toMatchObject({ size, flags });
  expect(get(uid)).toBe(hexOf(dataOf(label, size)));
});

test.each([
  ['AES', sha256(dataOf('aes', 16)), { id: 1, owner: -1, type: 0x2400, bits: 128, usage: 0x301, alg: 0x04c01000 }],
  ['HMAC', sha256(dataOf('hmac', 37)), { id: 1, owner: -7, type: 0x1100, bits: 296, usage: 0xc01, alg: 0x03800009 }],
  ['P-256', sha256(dataOf('p256', 32)), { id: 2, owner: -1, type: 0x7112, bits: 256, usage: 0x1401, alg: 0x06000609 }],
  ['RSA', RSA_DIGEST, { id: 0x100, owner: -1, type: 0x7001, bits: 4096, usage: 0x1401, alg: 0x06000209 }],
])("the sample's %s key reads back", (_, digest, expected) => {
  const key = psa.mbedtls_svc_key_id_make(expected.owner, expected.id);
  const [attributes, data, length] = [psa.psa_key_attributes_t(), new Uint8Array(2400), ref(0)];
  expect(psa.psa_get_key_attributes(key, attributes)).toBe(psa.PSA_SUCCESS);
  expect(attributes).toMatchObject({ ...expected, lifetime: psa.PSA_KEY_LIFETIME_PERSISTENT });
  expect(psa.psa_export_key(key, data, data.length, length)).toBe(psa.PSA_SUCCESS);
  expect(sha256(data.subarray(0, length.value))).toBe(digest);
});

test("what was removed stays so, firmware's own bytes are there, and reading changes nothing", () => {
  expect([3, 50, 100].map(get)).toEqual(Array(3).fill(psa.PSA_ERROR_DOES_NOT_EXIST));
  expect(psa.psa_open_key(3, ref(0))).toBe(psa.PSA_ERROR_DOES_NOT_EXIST);
  expect(readFlash(0x2003, 10)).toEqual(dataOf('raw', 10));
  expect(readFileSync(flash).equals(SAMPLE)).toBe(true);
});

test('a plain key id still names the same keys', () => {
  expect([1, 2, 0x100].map((id) => psa.psa_open_key(id, ref(0)))).toEqual(Array(3).fill(psa.PSA_SUCCESS));
});

test('the sample takes new records', () => {
  expect(set(9, dataOf(9, 8000))).toBe(psa.PSA_SUCCESS);
  device.close();
  device = createDevice({ flash });
  expect([get(1), get(9)]).toEqual([hexOf(dataOf('current', 21)), hexOf(dataOf(9, 8000))]);
});
