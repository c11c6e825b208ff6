import { createCipheriv, createHmac } from 'node:crypto';
import { createDevice, ref, type Device } from 'simplelink-ts';
import { HSMLPF3_provisionHUK } from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import {
  aead,
  bytesOf,
  cipher,
  CRYPT,
  hash,
  join,
  mac,
  SIGN_VERIFY,
  sized,
} from '../../../conformance/psa/symmetric-calls';
import { toHex } from '../../../support/fixture';
import { IV, pattern } from '../../../support/crypto';

const { PSA_ALG_SHA_256: SHA_256, PSA_KEY_TYPE_AES: AES, PSA_KEY_TYPE_DERIVE: DERIVE } = psa;
const { PSA_KEY_LOCATION_HSM_ASSET_STORE: ASSET_STORE, PSA_KEY_LOCATION_LOCAL_STORAGE: LOCAL } = psa;
const [SECRET, DATA, NONCE] = [pattern(32, 1), pattern(150), pattern(12, 2)];

let device: Device;
beforeEach(() => {
  device = createDevice({ seed: 1 });
  psa.psa_crypto_init();
  HSMLPF3_provisionHUK();
});

function keyIn(location: number, type: number, alg: number) {
  const lifetime = psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(psa.PSA_KEY_PERSISTENCE_VOLATILE, location);
  const [usage, id] = [CRYPT | SIGN_VERIFY | psa.PSA_KEY_USAGE_DERIVE, ref(0)];
  expect(psa.psa_import_key(psa.psa_key_attributes_t({ type, alg, usage, lifetime }), ...sized(SECRET), id)).toBe(0);
  return id.value;
}

describe('a key in the asset store', () => {
  // SP 800-108 always says that a board differs.
  afterEach(() => expect(device.diagnostics.filter(({ message }) => !message.includes('SP 800-108'))).toEqual([]));

  test("gives node:crypto's HMAC, whole and in parts", () => {
    const alg = psa.PSA_ALG_HMAC(SHA_256);
    const key = keyIn(ASSET_STORE, psa.PSA_KEY_TYPE_HMAC, alg);
    const results = [
      mac.compute(key, alg, DATA),
      mac.finish(mac.begin(true, key, alg, DATA.slice(0, 70), DATA.slice(70))),
    ];
    const expected = createHmac('sha256', SECRET).update(DATA).digest('hex');
    expect(results.map((result) => toHex(bytesOf(result)))).toEqual([expected, expected]);
  });

  test("gives node:crypto's CBC", () => {
    const operation = cipher.begin(true, keyIn(ASSET_STORE, AES, psa.PSA_ALG_CBC_PKCS7), psa.PSA_ALG_CBC_PKCS7, IV);
    const reference = createCipheriv('aes-256-cbc', SECRET, IV);
    expect(cipher.run(operation, DATA.slice(0, 70), DATA.slice(70))).toEqual(
      join(reference.update(DATA), reference.final()),
    );
  });

  test.each([
    ['aes-256-ccm', psa.PSA_ALG_CCM],
    ['aes-256-gcm', psa.PSA_ALG_GCM],
  ])("gives node:crypto's %s, whole and in parts", (name, alg) => {
    const reference = createCipheriv(name as 'aes-256-ccm', SECRET, NONCE, { authTagLength: 16 });
    reference.setAAD(IV, { plaintextLength: DATA.length });
    const expected = join(reference.update(DATA), reference.final(), reference.getAuthTag());
    const key = keyIn(ASSET_STORE, AES, alg);
    expect(bytesOf(aead.encrypt(key, alg, NONCE, IV, DATA))).toEqual(expected);
    const operation = aead.begin(true, key, alg, NONCE, IV, DATA.length);
    expect(join(bytesOf(aead.update(operation, DATA)), bytesOf(aead.finish(operation)))).toEqual(expected);
  });

  const { PSA_KEY_DERIVATION_INPUT_SECRET: KEY, PSA_KEY_DERIVATION_INPUT_LABEL: LABEL } = psa;
  test.each([
    ['SP 800-108 with CMAC', AES, psa.PSA_ALG_SP800_108_COUNTER_CMAC, [KEY, LABEL]],
    ['SP 800-108 with HMAC', DERIVE, psa.PSA_ALG_SP800_108_COUNTER_HMAC(SHA_256), [KEY, LABEL]],
    ['HKDF-Expand', DERIVE, psa.PSA_ALG_HKDF_EXPAND(SHA_256), [KEY, psa.PSA_KEY_DERIVATION_INPUT_INFO]],
    ['the TLS 1.2 PRF', DERIVE, psa.PSA_ALG_TLS12_PRF(SHA_256), [psa.PSA_KEY_DERIVATION_INPUT_SEED, KEY, LABEL]],
  ])('derives what a local key does with %s', (_, type, alg, steps) => {
    const [hidden, local] = [ASSET_STORE, LOCAL].map((location) => {
      const [operation, key] = [psa.psa_key_derivation_operation_init(), keyIn(location, type, alg)];
      const output = new Uint8Array(50);
      const statuses = [
        psa.psa_key_derivation_setup(operation, alg),
        ...steps.map((step) =>
          step === KEY
            ? psa.psa_key_derivation_input_key(operation, step, key)
            : psa.psa_key_derivation_input_bytes(operation, step, ...sized(NONCE)),
        ),
        psa.psa_key_derivation_output_bytes(operation, ...sized(output)),
      ];
      expect(statuses.filter(Boolean)).toEqual([]);
      return toHex(output);
    });
    expect(hidden).toBe(local);
  });
});

test('without firmware in the HSM, a hash fails and says why', () => {
  device = createDevice({ hsmFirmware: null });
  expect(hash.compute(SHA_256, DATA).status).toBe(psa.PSA_ERROR_HARDWARE_FAILURE);
  expect(device.diagnostics[0]?.message).toMatch('firmware');
});
