import { createHash, createHmac } from 'node:crypto';
import { createDevice } from 'simplelink-ts';
import { cmacOf, hashOf, hmacOf } from '../../../drivers/psa/symmetric/primitives';
import { PSA_ALG_SHA_224, PSA_ALG_SHA_256, PSA_ALG_SHA_384, PSA_ALG_SHA_512 } from '../../../drivers/keys/values';
import { fromHex, toHex } from '../../support/fixture';
import { pattern } from '../../support/crypto';

test.each([
  ['sha224', PSA_ALG_SHA_224],
  ['sha256', PSA_ALG_SHA_256],
  ['sha384', PSA_ALG_SHA_384],
  ['sha512', PSA_ALG_SHA_512],
])('hashOf and hmacOf agree with Node for %s', (name, alg) => {
  const device = createDevice();
  for (const length of [0, 1, 64, 129, 0x20000]) {
    const [data, key] = [pattern(length), pattern(length % 200)];
    expect(toHex(hashOf(alg, data))).toBe(createHash(name).update(data).digest('hex'));
    expect(toHex(hmacOf(alg, key, data, key))).toBe(createHmac(name, key).update(data).update(key).digest('hex'));
  }
  expect(device.diagnostics).toEqual([]);
});

test.each([
  ['', 'bb1d6929e95937287fa37d129b756746'],
  ['6bc1bee22e409f96e93d7e117393172a', '070a16b46b4d4144f79bdd9dd04a287c'],
  ['6bc1bee22e409f96e93d7e117393172aae2d8a57', '7d85449ea6ea19c823a7bf78837dfade'],
])('cmacOf gives the example of SP 800-38B for "%s"', (message, mac) => {
  createDevice();
  const data = fromHex(message);
  expect(toHex(cmacOf(fromHex('2b7e151628aed2a6abf7158809cf4f3c'), data.subarray(0, 3), data.subarray(3)))).toBe(mac);
});
