import * as sdk from 'simplelink-ts';
import * as beta from 'simplelink-ts/legacy';
import * as current from 'simplelink-ts/psa';
import { boot, imported, room, sized, slot } from './fixture';

const SECRET = new Uint8Array(16).fill(7);
const { PSA_KEY_USAGE_SIGN: SIGN, PSA_KEY_USAGE_ENCRYPT: ENCRYPT, PSA_KEY_USAGE_DERIVE: DERIVE } = beta;
const { PSA_KEY_TYPE_AES: AES, PSA_ALG_SHA_256: SHA256 } = beta;
const P256 = beta.PSA_KEY_TYPE_ECC_KEYPAIR(beta.PSA_ECC_CURVE_SECP256R1);
const AGREE = beta.PSA_ALG_KEY_AGREEMENT(beta.PSA_ALG_ECDH, beta.PSA_ALG_HKDF(SHA256));

const aesKey = (usage: number, alg: number) => imported(AES, SECRET, usage, alg);
const pair = (usage: number, alg: number) => imported(P256, new Uint8Array(32).fill(1), usage, alg);
const encrypt = (key: number, alg: number) => beta.psa_cipher_encrypt(key, alg, ...sized(SECRET), ...room());

function generator(alg: number) {
  const result = beta.psa_crypto_generator_init();
  expect(beta.psa_key_derivation_setup(result, alg)).toBe(0);
  return result;
}

let device: beta.Device;
beforeEach(() => void (device = boot()));
const lastMessage = () => device.diagnostics.at(-1)!.message;

test.each<[string, () => unknown]>([
  ['has the usage 0 and the algorithm 0', () => encrypt(aesKey(0, 0), beta.PSA_ALG_CTR)],
  ['that algorithm in psa_set_key_policy', () => encrypt(aesKey(ENCRYPT, 0), beta.PSA_ALG_CTR)],
  [
    'PSA_ALG_AEAD_WITH_TAG_LENGTH(PSA_ALG_CCM, 8)',
    () => encrypt(aesKey(ENCRYPT, beta.PSA_ALG_AEAD_WITH_TAG_LENGTH(beta.PSA_ALG_CCM, 8)), beta.PSA_ALG_CTR),
  ],
  ['Use CBC or CTR', () => encrypt(aesKey(ENCRYPT, beta.PSA_ALG_OFB), beta.PSA_ALG_OFB)],
  ['type is PSA_KEY_TYPE_ECC_KEYPAIR.', () => encrypt(pair(ENCRYPT, beta.PSA_ALG_CTR), beta.PSA_ALG_CTR)],
  ['the size is 0.', () => beta.psa_generate_key(slot(SIGN, 0), AES, 0, null, 0)],
  ['larger than 65,528 bits', () => beta.psa_generate_key(slot(SIGN, 0), AES, 70_000, null, 0)],
  ['from 1 to 0x3fffffff', () => beta.psa_create_key(beta.PSA_KEY_LIFETIME_PERSISTENT, 0, beta.ref(0))],
  [
    "the type's curve has 256 bits",
    () => beta.psa_import_key(slot(SIGN, 0), P256, ...sized(new Uint8Array(48).fill(1))),
  ],
  ['Closing a key ends', () => beta.psa_mac_update(beta.psa_mac_operation_init(), null, 0)],
  [
    'psa_generator_read returned PSA_ERROR_BAD_STATE: PSA_KDF_STEP_SALT has not been given',
    () => beta.psa_generator_read(generator(beta.PSA_ALG_TLS12_PRF(SHA256)), new Uint8Array(1), 1),
  ],
  ['psa_set_generator_capacity returned', () => beta.psa_set_generator_capacity(generator(AGREE), 1e6)],
  [
    'Use psa_key_agreement.',
    () => beta.psa_key_agreement_raw_shared_secret(AGREE, pair(DERIVE, AGREE), ...sized(SECRET), ...room()),
  ],
])('a message says "%s", and uses only names of the legacy entry', (phrase, mistake) => {
  mistake();
  expect(lastMessage()).toContain(phrase);
  expect(
    lastMessage()
      .match(/\bpsa_\w+/gi)!
      .filter((name) => !(name in beta)),
  ).toEqual([]);
});

test('a handler that interrupts a legacy call gets messages in the names of its own calls', () => {
  const sign = () => void current.psa_sign_hash(0, 0, null, 0, ...room());
  const params = sdk.ClockP_Params({ startFlag: true });
  sdk.ClockP_create(sign, 1, params);
  const message = new Uint8Array(60_000);
  expect(beta.psa_hash_compute(SHA256, ...sized(message), ...room())).toBe(0);
  expect(lastMessage()).toMatch(/^psa_sign_hash returned PSA_ERROR_BAD_STATE: it has interrupted psa_hash_compute/);
});

test("a secure element's driver gets messages in the names of its own calls", () => {
  device.reset();
  const p_init = () => {
    current.psa_sign_hash(0, 0, null, 0, ...room());
    return 0;
  };
  current.psa_register_se_driver(5, current.psa_drv_se_t({ hal_version: current.PSA_DRV_SE_HAL_VERSION, p_init }));
  expect(beta.psa_crypto_init()).toBe(0);
  expect(lastMessage()).toMatch(/^psa_sign_hash returned/);
});

test('a current call has its own names again after a legacy call has thrown', () => {
  expect(() => beta.psa_generator_abort({} as never)).toThrow('PSA_CRYPTO_GENERATOR_INIT');
  expect(() => current.psa_key_derivation_abort({} as never)).toThrow(
    /^psa_key_derivation_abort: .*PSA_KEY_DERIVATION_OPERATION_INIT/,
  );
});

test.each([
  ['beta', beta, false],
  ['current', sdk, true],
] as const)('the %s TRNG suggests only calls that it has', (_, api, hasThem) => {
  api.TRNG_init();
  const params = api.TRNG_Params({ returnBehavior: api.TRNG_RETURN_BEHAVIOR_CALLBACK, callbackFxn: () => undefined });
  const handle = api.TRNG_open(api.CONFIG_TRNG_0, params as never)!;
  const key = api.CryptoKey();
  api.CryptoKeyPlaintext_initKey(key, new Uint8Array(64), 64);
  api.TRNG_generateEntropy(handle, key);
  expect(lastMessage()).toContain('CryptoKeyPlaintext_initBlankKey');
  expect(lastMessage().includes('KeyStore_PSA_initBlankKey')).toBe(hasThem);

  api.CryptoKeyPlaintext_initBlankKey(key, new Uint8Array(64), 64);
  api.TRNG_generateEntropy(handle, key);
  api.TRNG_close(handle);
  expect(device.diagnostics.at(-1)!.code).toBe('CLOSED_WHILE_BUSY');
  expect(lastMessage().includes('TRNG_cancelOperation')).toBe(hasThem);
});
