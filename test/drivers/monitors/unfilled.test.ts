import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { aeadOperation } from '../../support/aead';
import { AES_UNITS, aesKey } from '../../support/aes-keys';
import { BLOCKING, CALLBACK, keyOf, pattern } from '../../support/crypto';
import * as ecc from '../../support/ecc';
import { call, openFor } from './calls';

let device: sdk.Device;
beforeEach(() => (device = sdk.createDevice({ seed: 1 })));
const said = () => device.diagnostics.filter(({ code }) => code === 'ENGINE_BUSY').map(({ message }) => message);
const blocking = (fn: string, ...args: unknown[]) => call(fn, openFor(fn, BLOCKING), ...args);
const block = () => ({ input: pattern(16), output: new Uint8Array(16), inputLength: 16 });

const READERS: [string, (bytes: Uint8Array) => unknown][] = [
  ...AES_UNITS.map((unit): (typeof READERS)[number] => [
    'AESECB_oneStepEncrypt',
    (bytes) => blocking('AESECB_oneStepEncrypt', { ...block(), key: aesKey(bytes.subarray(0, 16), unit === 'HSM') }),
  ]),
  [
    'AESCCM_oneStepEncrypt',
    (bytes) =>
      blocking('AESCCM_oneStepEncrypt', { ...aeadOperation({ key: pattern(16), input: pattern(16) }), nonce: bytes }),
  ],
  ['AESCTR_setupEncrypt', (bytes) => blocking('AESCTR_setupEncrypt', keyOf(pattern(16)), bytes)],
  ['SHA2_setupHmac', (bytes) => blocking('SHA2_setupHmac', keyOf(bytes.subarray(0, 32)))],
  [
    'ECDSA_sign',
    (bytes) => blocking('ECDSA_sign', { ...ecc.signing(ecc.P256, pattern(32), pattern(32)), hash: bytes }),
  ],
  ['AESCTRDRBG_open', (seed) => (sdk.AESCTRDRBG_init(), sdk.AESCTRDRBG_open(0, sdk.AESCTRDRBG_Params({ seed })))],
  [
    'psa_import_key',
    (bytes) => psa.psa_import_key(psa.psa_key_attributes_t({ type: psa.PSA_KEY_TYPE_AES }), bytes, 16, sdk.ref(0)),
  ],
];

describe.each(READERS)('%s', (reader, read) => {
  test.each([
    ['TRNG_getRandomBytes', 128],
    ['RNG_getRandomBits', 1024],
  ])('is reported before the callback of %s, and not after it', (fn, length) => {
    for (const waits of [false, true]) {
      device = sdk.createDevice({ seed: 1 });
      let filled = false;
      const bytes = new Uint8Array(128);
      call(
        fn,
        openFor(fn, CALLBACK, () => (filled = true)),
        bytes,
        length,
      );
      if (waits) device.runUntil(() => filled);
      read(bytes);
      expect(said()).toEqual(waits ? [] : [expect.stringMatching(`^${reader} reads .*${fn} has not yet filled`)]);
    }
  });
});

test("one engine's output is reported when another reads it early", () => {
  const output = new Uint8Array(4096);
  const fn = 'AESECB_oneStepEncrypt';
  call(fn, openFor(fn, CALLBACK), { key: keyOf(pattern(16)), input: pattern(4096), output, inputLength: 4096 });
  blocking('ECDSA_sign', { ...ecc.signing(ecc.P256, pattern(32), pattern(32)), hash: output });
  expect(said()).toEqual([expect.stringMatching(/^ECDSA_sign reads operation.hash, but AESECB_oneStepEncrypt/)]);
});

test('a call that waits for the same engine finds the output filled', () => {
  const digest = new Uint8Array(32);
  call('SHA2_hashData', openFor('SHA2', CALLBACK), pattern(4096), 4096, digest);
  expect(sdk.SHA2_hashData(sdk.SHA2_open(1, null)!, digest, 32, new Uint8Array(32))).toBe(0);
  expect(device.diagnostics).toEqual([]);
});
