// What every driver must explain, whichever checks are on.
import * as sdk from 'simplelink-ts';
import * as hsm from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import { errorOf } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { BLOCKING, CALLBACK, pattern, POLLING } from '../../support/crypto';
import { inHwi, inSwi } from '../fixture';
import { call, CALLS, DRIVERS, driverOf, openFor, paramsFor } from '../monitors/calls';

let device: sdk.Device;
beforeEach(() => (device = sdk.createDevice({ seed: 1 })));

const said = () => device.diagnostics.map(({ code, message }) => `${code} ${message}`);
const TIMERS: Record<string, () => unknown> = {
  Timer: () => null,
  Capture: () => sdk.Capture_Params({ callbackFxn: () => undefined }),
  PWM: () => null,
};
const params = (driver: string) => (driver in TIMERS ? TIMERS[driver]!() : paramsFor(driver, BLOCKING));

function expectNull(fn: string, result: unknown, reason: string) {
  expect(result).toBeNull();
  expect(said()).toEqual([expect.stringMatching(new RegExp(`^OPEN_FAILED ${fn} returned NULL: .*${reason}`))]);
}

test('the tables here have every driver that can be opened', () => {
  const opened = Object.keys(sdk).filter((name) => name.endsWith('_open'));
  expect(opened.map(driverOf).sort()).toEqual([...DRIVERS, ...Object.keys(TIMERS), 'GPTimerCC26XX'].sort());
  expect([...new Set(CALLS.map(({ fn }) => driverOf(fn)))].sort()).toEqual([...DRIVERS].sort());
});

describe.each([...DRIVERS, ...Object.keys(TIMERS)])('%s_open says why it gives NULL', (driver) => {
  const fn = `${driver}_open`;
  const open = (index = 0) => call(fn, index, params(driver));

  // Timer_open calls its init itself.
  if (driver !== 'Timer') {
    test('before init', () => expectNull(fn, open(), `${driver}_init has not been called`));

    test('when a reset has undone the init', () => {
      call(`${driver}_init`);
      device.reset();
      expectNull(fn, open(), `${driver}_init has not been called`);
    });
  }

  test('for an index that the board lacks', () => {
    call(`${driver}_init`);
    expectNull(fn, open(9), 'no index 9');
  });

  test('for an instance that is open', () => {
    call(`${driver}_init`);
    expect(open()).not.toBeNull();
    expectNull(fn, open(), 'already open');
  });
});

describe.each(DRIVERS)('%s_construct says why it gives NULL', (driver) => {
  const fn = `${driver}_construct`;

  test('before init', () => expectNull(fn, call(fn, { hwAttrs: {} }, params(driver)), '_init has not been called'));

  test('for an instance that is open', () => {
    expectNull(fn, call(fn, openFor(driver, BLOCKING), params(driver)), 'already open');
  });
});

test('GPTimerCC26XX_open, and every driver of an HSM that has no firmware, says why it gives NULL', () => {
  if (!ON_CC27XX) {
    expectNull('GPTimerCC26XX_open', sdk.GPTimerCC26XX_open(9, null), 'no index 9');
    return;
  }
  for (const driver of DRIVERS) {
    device = sdk.createDevice({ hsmFirmware: null });
    expectNull(`${driver}_open`, openFor(driver, BLOCKING), 'firmware');
  }
});

test.each([
  ['TRNG_open', () => sdk.TRNG_Params({ returnBehavior: CALLBACK }), 'CallbackFxn'],
  ['RNG_open', () => sdk.RNG_Params({ returnBehavior: CALLBACK }), 'CallbackFxn'],
  ['AESCTRDRBG_open', () => null, 'no seed'],
])('%s says what its params lack', (fn, given, reason) => {
  call(`${driverOf(fn)}_init`);
  expectNull(fn, call(fn, 0, given()), reason);
});

describe.each([
  ['Hwi', inHwi, 0],
  ['Swi', inSwi, 1],
])('in a %s', (_, inInterrupt, turn) => {
  // One test of the context serves both kinds, so they share the calls out.
  const share = <T>(all: T[]) => all.filter((_each, index) => index % 2 === turn);

  test.each(share(CALLS))('$title rejects to block, but polls', ({ fn, make }) => {
    const blocking = openFor(fn, BLOCKING);
    const error = errorOf(() => inInterrupt(() => call(fn, blocking, ...make().args)));
    expect([error.code, error.message]).toEqual(['BLOCKING_IN_INTERRUPT', expect.stringContaining(`${fn} blocks`)]);
    device = sdk.createDevice();
    const [polling, statuses] = [openFor(fn, POLLING), [] as number[]];
    inInterrupt(() => statuses.push(call(fn, polling, ...make().args)));
    expect(statuses).toEqual([0]);
  });

  // The context is judged before the arguments, so every call of a driver can be tried without any.
  const NEVER_WAITS =
    /_(init|open|construct|close|cancelOperation|control|reset|set[A-Z]\w+|setup(?!Hmac)\w+|generate(IV|Nonce)|fillPool\w+)$/;
  const segmentedAead = /^AES[CG]CM_(add|finalize)/;
  const others = Object.entries(sdk)
    .filter(
      ([name, value]) => typeof value === 'function' && DRIVERS.includes(driverOf(name)) && /^\w+?_[a-z]/.test(name),
    )
    .map(([name]) => name)
    .filter(
      (name) => /^[A-Z0-9]+_[a-z]/.test(name) && !NEVER_WAITS.test(name) && (ON_CC27XX || !segmentedAead.test(name)),
    );
  test.each(share(others))('%s rejects to block', (fn) => {
    const handle = openFor(fn, BLOCKING);
    expect(errorOf(() => inInterrupt(() => call(fn, handle))).code).toBe('BLOCKING_IN_INTERRUPT');
  });

  test('RNG_fillPoolIfLessThan and the seeding of a generator reject to block', () => {
    sdk.RNG_init();
    expect(errorOf(() => inInterrupt(() => sdk.RNG_fillPoolIfLessThan(8))).code).toBe('BLOCKING_IN_INTERRUPT');
    device = sdk.createDevice();
    expect(errorOf(() => inInterrupt(() => openFor('AESCTRDRBG', BLOCKING))).code).toBe('BLOCKING_IN_INTERRUPT');
  });
});

describe('before init', () => {
  const [bytes, SHA] = [pattern(32), psa.PSA_ALG_SHA_256];
  const [input, out] = [[bytes, 32], () => [new Uint8Array(200), 200, sdk.ref(0)]];
  const attributes = () => psa.psa_key_attributes_t({ type: psa.PSA_KEY_TYPE_AES, bits: 256 });
  const [HMAC, ECDSA, CTR, GCM] = [psa.PSA_ALG_HMAC(SHA), psa.PSA_ALG_ECDSA(SHA), psa.PSA_ALG_CTR, psa.PSA_ALG_GCM];
  const file = () => ({ key_id: 1, owner: sdk.KEYSTORE_PSA_DEFAULT_OWNER });
  const each = (names: string, args: () => unknown[]) => names.split(' ').map((name) => [name, args] as const);

  test.each([
    ...each('psa_import_key', () => [attributes(), ...input, sdk.ref(0)]),
    ...each('psa_generate_key', () => [attributes(), sdk.ref(0)]),
    ...each('psa_copy_key', () => [1, attributes(), sdk.ref(0)]),
    ...each('psa_get_key_attributes', () => [1, attributes()]),
    ...each('psa_export_key psa_export_public_key', () => [1, ...out()]),
    ...each('psa_destroy_key psa_purge_key psa_close_key', () => [1]),
    ...each('psa_open_key', () => [1, sdk.ref(0)]),
    ...each('psa_allocate_key', () => [sdk.ref(0)]),
    ...each('psa_create_key', () => [1, 1, sdk.ref(0)]),
    ...each('psa_generate_random', () => input),
    ...each('psa_mac_compute', () => [1, HMAC, ...input, ...out()]),
    ...each('psa_mac_verify', () => [1, HMAC, ...input, ...input]),
    ...each('psa_mac_sign_setup psa_mac_verify_setup', () => [psa.psa_mac_operation_init(), 1, HMAC]),
    ...each('psa_cipher_encrypt psa_cipher_decrypt', () => [1, CTR, ...input, ...out()]),
    ...each('psa_cipher_encrypt_setup psa_cipher_decrypt_setup', () => [psa.psa_cipher_operation_init(), 1, CTR]),
    ...each('psa_aead_encrypt psa_aead_decrypt', () => [1, GCM, ...input, ...input, ...input, ...out()]),
    ...each('psa_aead_encrypt_setup psa_aead_decrypt_setup', () => [psa.psa_aead_operation_init(), 1, GCM]),
    ...each('psa_sign_hash psa_sign_message', () => [1, ECDSA, ...input, ...out()]),
    ...each('psa_verify_hash psa_verify_message', () => [1, ECDSA, ...input, ...input]),
    ...each('psa_asymmetric_encrypt psa_asymmetric_decrypt', () => [
      1,
      psa.PSA_ALG_RSA_PKCS1V15_CRYPT,
      ...input,
      null,
      0,
      ...out(),
    ]),
    ...each('psa_raw_key_agreement', () => [psa.PSA_ALG_ECDH, 1, ...input, ...out()]),
    ...each('KeyStore_PSA_importKey', () => [attributes(), ...input, sdk.KeyStore_PSA_KeyFileId()]),
    ...each('KeyStore_PSA_exportKey KeyStore_PSA_exportPublicKey', () => [file(), ...out()]),
    ...each('KeyStore_PSA_getKey', () => [file(), ...out(), CTR, psa.PSA_KEY_USAGE_ENCRYPT]),
    ...each('KeyStore_PSA_getKeyAttributes', () => [file(), attributes()]),
    ...each('KeyStore_PSA_purgeKey KeyStore_PSA_destroyKey KeyStore_PSA_destroyCertificate', () => [file()]),
    ...each('KeyStore_PSA_exportCertificate', () => [file(), ...out()]),
  ])('%s gives BAD_STATE, and names the init', (fn, args) => {
    const isPsa = fn.startsWith('psa_');
    expect(Reflect.get(isPsa ? psa : sdk, fn)(...args())).toBe(psa.PSA_ERROR_BAD_STATE);
    expect(said()).toEqual([
      expect.stringMatching(`^CALL_FAILED ${fn} .*${isPsa ? 'psa_crypto' : 'KeyStore_PSA'}_init has not`),
    ]);
  });

  test("a driver that is given a stored key names the key store's init", () => {
    const key = sdk.CryptoKey();
    sdk.KeyStore_PSA_initKey(key, file(), 16);
    const operation = { key, input: bytes, output: pattern(32), inputLength: 32 };
    expect(call('AESECB_oneStepEncrypt', openFor('AESECB', POLLING), operation)).not.toBe(0);
    expect(said()).toEqual([expect.stringContaining('KeyStore_PSA_init has not been called')]);
  });

  test('RNG_fillPoolIfLessThan names RNG_init', () => {
    expect(sdk.RNG_fillPoolIfLessThan(8)).toBe(sdk.RNG_STATUS_ERROR);
    expect(said()).toEqual([expect.stringContaining('RNG_init')]);
  });

  if (!ON_CC27XX) return;
  test.each(
    Object.keys(hsm).filter((name) => /^HSMBareMetal_(\w+Operation|free\w+|provisionHUK|RNGSwitch\w+)$/.test(name)),
  )('%s names HSMBareMetal_init', (fn) => {
    expect(Reflect.get(hsm, fn)()).toBe(hsm.HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED);
    expect(said()).toEqual([expect.stringContaining('call HSMBareMetal_init first')]);
  });
});
