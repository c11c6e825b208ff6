import { createCipheriv } from 'node:crypto';
import { ref, type Device } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { codesOf } from '../../../support/fixture';
import { attributes, importKey, secret, type Wanted } from '../fixture';
import { AES, BLOB_IN_RAM, BLOCK, encrypt, IN_HSM, provisioned, RESIDENT } from './fixture';

const EXPECTED = Uint8Array.from(createCipheriv('aes-256-ecb', secret(0), null).update(BLOCK));

let device: Device;
beforeEach(() => {
  device = provisioned();
});

function copy(source: psa.AnyKeyId, where: Wanted) {
  const key = ref(0);
  return psa.psa_copy_key(source, attributes({ ...AES, ...where }), key) || key.value;
}

test.each(IN_HSM)('a local key becomes %s, which cannot be copied back', (_, where) => {
  const key = copy(importKey({ ...AES, usage: AES.usage & ~psa.PSA_KEY_USAGE_EXPORT }), where);
  expect([encrypt(key), codesOf(device)]).toEqual([EXPECTED, []]);
  expect(copy(key, {})).toBe(psa.PSA_ERROR_NOT_PERMITTED);
});

test.each([
  ['is resident', () => importKey({ ...AES, ...RESIDENT }, secret(0)), 'PERSISTENCE_HSM_ASSET_STORE'],
  ['is a copy', () => copy(importKey(AES), {}), 'itself a copy'],
])("a source that %s works, though TI's library rejects it", (_, source, cause) => {
  expect(encrypt(copy(source(), BLOB_IN_RAM))).toEqual(EXPECTED);
  expect(device.diagnostics).toMatchObject([{ code: 'SDK_DIFFERENCE', message: expect.stringContaining(cause) }]);
});
