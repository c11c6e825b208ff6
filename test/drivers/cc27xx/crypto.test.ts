// The statuses and rules are those of the LPF3 and LPF3HSM drivers in SDK 9.11.
import { createCipheriv, createHmac, type CipherCCMTypes } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import * as f3 from 'simplelink-ts/cc27xx';
import { aeadDevice, aeadOperation, CCM, GCM, segmentedCalls, statusOf, type AeadMode } from '../../support/aead';
import { aesKey } from '../../support/aes-keys';
import { BEHAVIORS, CALLBACK, Caller, keyOf, pattern } from '../../support/crypto';
import { blankKey, join } from '../../support/ecc';
import { codesOf, errorOf } from '../../support/fixture';

let device: sdk.Device;
beforeEach(() => {
  device = aeadDevice();
  sdk.TRNG_init();
  sdk.RNG_init();
});

const said = () => device.diagnostics.map(({ code, message }) => `${code} ${message}`);
const difference = (text: string) => expect.stringMatching(`^SDK_DIFFERENCE .*${text}`);

function byNode(mode: AeadMode, { key, nonce, aad, input }: ReturnType<typeof aeadOperation>) {
  const bytes = key.u.plaintext.keyMaterial!;
  const name = `aes-${8 * bytes.length}-${mode.name.toLowerCase()}` as CipherCCMTypes;
  const cipher = createCipheriv(name, bytes, nonce, { authTagLength: 16 });
  cipher.setAAD(Buffer.from(aad), { plaintextLength: input.length });
  return { output: join(cipher.update(input), cipher.final()), mac: join(cipher.getAuthTag()) };
}

test('GCM sends a plain key of 32 bytes and an unaligned input to the HSM, and asks for an HSM key', () => {
  const operation = { ...aeadOperation({ input: pattern(41).subarray(1) }), key: keyOf(pattern(32)) };
  expect(GCM.encrypt(GCM.open(), operation)).toBe(0);
  expect(operation).toMatchObject(byNode(GCM, operation));
  expect(said()).toEqual([difference('CryptoKeyPlaintextHSM_initKey')]);
});

describe.each([
  { mode: CCM, setMac: f3.AESCCMLPF3HSM_setMac },
  { mode: GCM, setMac: f3.AESGCMLPF3HSM_setMac },
])('AES$mode.name with all the data in addData', ({ mode, setMac }) => {
  const sealing = aeadOperation({ hsm: true });

  function decrypt(returnBehavior: sdk.AES_ReturnBehavior, early?: (mac: Uint8Array) => Uint8Array) {
    const { output: input, mac } = byNode(mode, sealing);
    const caller = new Caller(device, returnBehavior);
    const handle = mode.open(caller.params);
    const [calls, message] = [segmentedCalls(mode, handle), aeadOperation({ hsm: true, input, mac })];
    calls.setup('Decrypt', message);
    calls.setNonce(message.nonce);
    statusOf(device, caller, () => calls.addAad(message.aad));
    if (early) expect(setMac(handle, early(mac), 16)).toBe(0);
    const added = statusOf(device, caller, () => calls.addData(message, 0, 40));
    const finalize = () => calls.finalize('Decrypt', message, 40);
    return [added, added === 0 ? statusOf(device, caller, finalize) : finalize(), message.output];
  }

  test.each(BEHAVIORS)('setMac lets it verify, $style', ({ returnBehavior }) => {
    expect([decrypt(returnBehavior, (mac) => mac), said()]).toEqual([[0, 0, sealing.input], []]);
  });

  test.each(BEHAVIORS)('a wrong MAC fails both it and the finalize, $style', ({ returnBehavior }) => {
    expect(decrypt(returnBehavior, (mac) => mac.with(15, mac[15]! ^ 1)).slice(0, 2)).toEqual([-4, -4]);
  });

  test('without setMac the finalize verifies, with a warning', () => {
    expect([decrypt(CALLBACK), said()]).toEqual([[0, 0, sealing.input], [difference(`AES${mode.name}LPF3HSM_setMac`)]]);
  });

  test('setMac needs a setup', () => {
    expect([setMac(mode.open(), pattern(16), 16), codesOf(device)]).toEqual([-1, ['CALL_FAILED']]);
  });
});

describe('SHA2', () => {
  test('an HMAC warns of a key with no HSM encoding', () => {
    const [handle, bytes, mac] = [sdk.SHA2_open(0, null)!, pattern(20), new Uint8Array(32)];
    expect([sdk.SHA2_hmac(handle, aesKey(bytes, true), bytes, 20, mac), said()]).toEqual([0, []]);
    expect(sdk.SHA2_hmac(handle, keyOf(bytes), bytes, 20, mac.fill(0))).toBe(0);
    expect([mac, said()]).toEqual([join(createHmac('sha256', bytes).update(bytes).digest()), [difference('ERROR')]]);
  });

  test('a call warns from 2 MiB on, where addData counts whole blocks with those that it holds', () => {
    const [handle, data, digest] = [sdk.SHA2_open(0, null)!, new Uint8Array(0x200000), new Uint8Array(32)];
    const most = f3.DMA_MAX_TXN_LENGTH;
    expect([sdk.SHA2_hashData(handle, data, most, digest), sdk.SHA2_addData(handle, data, most), said()]).toEqual([
      0,
      0,
      [],
    ]);
    expect([sdk.SHA2_addData(handle, data, most), sdk.SHA2_finalize(handle, digest)]).toEqual([0, 0]);
    expect(sdk.SHA2_hashData(handle, data, 0x200000, digest)).toBe(0);
    expect(said()).toEqual([difference('DMA_ERROR'), difference('DMA_ERROR')]);
  });
});

describe('RNG', () => {
  test.each([
    [0, []],
    [255, []],
    [257, [difference('last 1 of the 257 bytes')]],
    [65_536, []],
    [65_540, [difference('INVALID_INPUTS')]],
  ])('%i bytes work', (length, expected) => {
    expect([sdk.RNG_getRandomBits(sdk.RNG_open(0, null)!, new Uint8Array(length), 8 * length), said()]).toEqual([
      0,
      expected,
    ]);
  });

  test('filling the pool and cancelling say that the board fails', () => {
    expect([sdk.RNG_fillPoolIfLessThan(1), sdk.RNG_cancelOperation(sdk.RNG_open(0, null)!)]).toEqual([0, 0]);
    expect(said()).toEqual([difference('no pool'), difference('cannot cancel')]);
  });
});

describe('TRNG', () => {
  test('only generateKey wants whole words', () => {
    const handle = sdk.TRNG_open(0, null)!;
    expect([
      sdk.TRNG_generateEntropy(handle, blankKey(66)),
      sdk.TRNG_generateKey(handle, blankKey(64)),
      said(),
    ]).toEqual([0, 0, []]);
    expect([sdk.TRNG_generateKey(handle, blankKey(66)), said()]).toEqual([0, [difference('INVALID_INPUT_SIZE')]]);
  });

  test('the noise source is switched, and the HSM reports it', () => {
    const handle = sdk.TRNG_open(0, null)!;
    const steps = ([f3.TRNG_MODE_CRNG, f3.TRNG_MODE_TRNG, f3.TRNG_MODE_TRNG, f3.TRNG_MODE_CRNG] as const).map(
      (mode) => [f3.TRNGLPF3HSM_switchNrbgMode(handle, mode), f3.HSMLPF3_getCurrentNRBGMode()],
    );
    expect(steps.join(' ')).toBe('-32,1 0,2 -32,2 0,1');
  });

  test('a reseed holds the HSM and bars standby until it ends', () => {
    const handle = sdk.TRNG_open(0, sdk.TRNG_Params({ timeout: 0 }))!;
    expect([
      f3.TRNGLPF3HSM_reseedHSMAsync(),
      f3.TRNGLPF3HSM_reseedHSMAsync(),
      f3.TRNGLPF3HSM_reseedHSM(handle),
    ]).toEqual([0, -2, -2]);
    expect(sdk.Power_getConstraintMask()).not.toBe(0);
    device.runFor({ ms: 5 });
    expect([sdk.Power_getConstraintMask(), f3.TRNGLPF3HSM_reseedHSM(handle)]).toEqual([0, 0]);
    expect(sdk.Power_getDependencyCount(sdk.PowerLPF3_PERIPH_HSM)).toBe(0);
  });

  test('a callback handle can neither reseed nor switch', () => {
    const handle = sdk.TRNG_open(0, sdk.TRNG_Params({ returnBehavior: CALLBACK, cryptoKeyCallbackFxn: () => 0 }))!;
    expect([f3.TRNGLPF3HSM_reseedHSM(handle), f3.TRNGLPF3HSM_switchNrbgMode(handle, f3.TRNG_MODE_TRNG)]).toEqual([
      -3, -3,
    ]);
  });
});

test('AESCTRDRBG warns of a blank key for the HSM', () => {
  sdk.AESCTRDRBG_init();
  const handle = sdk.AESCTRDRBG_open(0, sdk.AESCTRDRBG_Params({ seed: pattern(32) }))!;
  const key = { ...blankKey(16), encoding: sdk.CryptoKey_BLANK_PLAINTEXT_HSM };
  expect([sdk.AESCTRDRBG_generateKey(handle, key), said()]).toEqual([0, [difference('returns ERROR')]]);
  sdk.CryptoKeyPlaintext_markAsBlank(key);
  expect([key.encoding, sdk.AESCTRDRBG_generateKey(handle, key), said().length]).toEqual([4, 0, 1]);
});

const call = (module: object, name: string, ...args: unknown[]) =>
  (Reflect.get(module, name) as (...all: unknown[]) => unknown)(...args);

test.each([
  ...['AESECB', 'AESCBC', 'AESCTR', 'AESCCM', 'AESCMAC'].map((name) => [name, 'LPF3']),
  ...['AESGCM', 'SHA2', 'TRNG', 'RNG', 'ECDH', 'ECDSA', 'EDDSA'].map((name) => [name, 'LPF3HSM']),
])('%s is constructed from its own structs', (name, suffix) => {
  call(sdk, `${name}_init`);
  const config = { object: call(f3, `${name}${suffix}_Object`), hwAttrs: call(f3, `${name}${suffix}_HWAttrs`) };
  expect([call(sdk, `${name}_construct`, config, null), said()]).toEqual([config, []]);
});

describe("SDK 9.20's spellings", () => {
  test('each name has one, with the same value', () => {
    const names = Object.keys(f3).filter((name) => /^(HSM|AES|SHA2|T?RNG|E[CD]D)[A-Z]*?(Common)?LPF3/.test(name));
    const valueOf = (name: string) =>
      (typeof Reflect.get(f3, name) === 'function' ? 'call' : Reflect.get(f3, name)) as unknown;
    expect(names).toContain('ECDHLPF3HSM_STATUS_INVALID_ECC_KEYS');
    expect(names.map((name) => valueOf(name.replace('LPF3', 'XXF3')))).toEqual(names.map(valueOf));
  });

  test('they work, and a message has the name that was used', () => {
    f3.HSMXXF3_constructRTOSObjects();
    expect([f3.HSMXXF3_init(), f3.HSMXXF3_provisionHUK(), f3.HSMXXF3_sleep()]).toEqual([0, 0, 0]);
    sdk.createDevice({ chip: 'CC2652R' });
    expect(errorOf(f3.HSMXXF3_provisionHUK).message).toContain('HSMXXF3_provisionHUK');
  });
});
