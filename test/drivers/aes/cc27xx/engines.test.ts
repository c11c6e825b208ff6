import * as sdk from 'simplelink-ts';
import * as cc from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import { aesKey } from '../../../support/aes-keys';
import { codesOf, errorOf, fromHex, toHex } from '../../../support/fixture';
import * as fixture from '../../../support/crypto';
import {
  CALLBACK,
  Caller,
  CBC,
  CTR,
  ECB,
  IV,
  KEY,
  MODES,
  operationOn,
  pattern,
  reference,
} from '../../../support/crypto';
import { stored } from '../../keys/crypto-key/fixture';

const { AES_STATUS_SUCCESS: SUCCESS, AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED: UNALIGNED } = sdk;
const DATA = pattern(64);
const [LAES_KEY, HSM_KEY] = [aesKey(KEY), aesKey(KEY, true)];
const shifted = (bytes: Uint8Array) => Uint8Array.of(0, 0, ...bytes).subarray(2);

let device: sdk.Device;
beforeEach(() => {
  device = fixture.cryptoDevice();
  sdk.AESCMAC_init();
  sdk.AESCTRDRBG_init();
});

test("TI's example of CTR encryption on the HSM gives the printed ciphertext", () => {
  const cryptoKey = sdk.CryptoKey();
  const initialCounter = fromHex('f0f1f2f3f4f5f6f7f8f9fafbfcfdfeff');
  const plaintext = fromHex(`6bc1bee22e409f96e93d7e117393172a ae2d8a571e03ac9c9eb76fac45af8e51
    30c81c46a35ce411e5fbc1191a0a52ef f69f2445df4f9b17ad2b417be66c3710`);
  const ciphertext = new Uint8Array(plaintext.length);
  const keyingMaterial = fromHex('2b7e151628aed2a6abf7158809cf4f3c');

  const handle = sdk.AESCTR_open(0, null);
  if (handle === null) throw new Error('the open failed');
  sdk.CryptoKeyPlaintextHSM_initKey(cryptoKey, keyingMaterial, keyingMaterial.length);
  const operation = sdk.AESCTR_OneStepOperation();
  sdk.AESCTR_OneStepOperation_init(operation);
  operation.key = cryptoKey;
  operation.input = plaintext;
  operation.output = ciphertext;
  operation.inputLength = plaintext.length;
  operation.initialCounter = initialCounter;
  const encryptionResult = sdk.AESCTR_oneStepEncrypt(handle, operation);
  expect(encryptionResult).toBe(sdk.AESCTR_STATUS_SUCCESS);
  expect(ciphertext).toEqual(
    fromHex(`874d6191b620e3261bef6864990db6ce 9806f66b7970fdff8617187bb9fffdff
      5ae4df3edbd5d35e5b4f09020db03eab 1e031dda2fbe03d1792170a0f3009cee`),
  );
  sdk.AESCTR_close(handle);
  expect(device.diagnostics).toEqual([]);
});

test("one handle takes each key to its own engine, and keeps both engines' clocks on until it is closed", () => {
  const counts = () =>
    [sdk.PowerLPF3_PERIPH_AES, sdk.PowerLPF3_PERIPH_HSM].map((id) => sdk.Power_getDependencyCount(id));
  const handle = CBC.open();
  const touched = new Set<number>();
  device.onRegisterWrite((address) => touched.add(address));
  for (const key of [LAES_KEY, HSM_KEY, LAES_KEY]) {
    touched.clear();
    const operation = operationOn(DATA, { key });
    CBC.encrypt(handle, operation);
    expect(operation.output).toEqual(reference(CBC, DATA));
    const used = [cc.AES_BASE + cc.AES_O_KEY0, cc.HSMCRYPTO_BASE + cc.HSMCRYPTO_O_MB1IN].map((at) => touched.has(at));
    expect(used).toEqual([key === LAES_KEY, key === HSM_KEY]);
  }
  expect(counts()).toEqual([1, 1]);
  CBC.close(handle);
  expect(counts()).toEqual([0, 0]);
});

test.each([
  [LAES_KEY, HSM_KEY],
  [HSM_KEY, LAES_KEY],
])('one engine works while the other is taken (%#)', (taken, free) => {
  const caller = new Caller(device, CALLBACK);
  const [slow, handle] = [ECB.open(caller.params), CTR.open({ returnBehavior: fixture.POLLING })];
  const long = operationOn(pattern(4096), { key: taken });
  ECB.encrypt(slow, long);
  expect(CTR.encrypt(handle, operationOn(KEY, { key: taken }))).toBe(sdk.AES_STATUS_RESOURCE_UNAVAILABLE);
  expect(CTR.encrypt(handle, operationOn(KEY, { key: free }))).toBe(SUCCESS);
  device.runFor({ ms: 5 });
  expect([caller.statuses, long.output]).toEqual([[SUCCESS], reference(ECB, long.input!)]);
});

test.each([ECB, CBC])('the LAES engine cannot decrypt $name, and the diagnostic names the fix', (mode) => {
  const handle = mode.open();
  const statuses = [
    mode.decrypt(handle, operationOn(DATA, { key: LAES_KEY })),
    mode.setup(handle, 'decrypt', LAES_KEY, IV),
  ];
  expect(statuses).toEqual([sdk.AES_STATUS_FEATURE_NOT_SUPPORTED, sdk.AES_STATUS_FEATURE_NOT_SUPPORTED]);
  expect(device.diagnostics[0]?.message).toContain('CryptoKeyPlaintextHSM_initKey');
  expect(mode.decrypt(handle, operationOn(DATA, { key: HSM_KEY }))).toBe(SUCCESS);
});

test.each([24, 32])('a plaintext key of %i bytes throws, where a board would cut it short', (length) => {
  const key = sdk.CryptoKey();
  sdk.CryptoKeyPlaintext_initKey(key, pattern(length), length);
  expect(errorOf(() => CTR.encrypt(CTR.open(), operationOn(DATA, { key }))).message).toContain('HSM_initKey');
  expect(errorOf(() => sdk.AESCMAC_setupSign(sdk.AESCMAC_open(0, null)!, key)).code).toBe('INVALID_ARGUMENT');
});

test.each(MODES)('$name on the LAES engine rejects unaligned data, and a segmented operation goes on', (mode) => {
  const handle = mode.open();
  const misfits = [
    operationOn(shifted(DATA), { key: LAES_KEY }),
    operationOn(DATA, { key: LAES_KEY, output: shifted(DATA) }),
  ];
  for (const operation of misfits) expect(mode.encrypt(handle, operation)).toBe(UNALIGNED);
  mode.setup(handle, 'encrypt', aesKey(shifted(KEY)), shifted(IV));
  for (const operation of misfits) {
    expect([mode.addData(handle, operation), mode.finalize(handle, operation)]).toEqual([UNALIGNED, UNALIGNED]);
  }
  const operation = operationOn(DATA);
  mode.finalize(handle, operation);
  expect([operation.output, misfits[1]!.output]).toEqual([reference(mode, DATA), DATA]);
  expect(codesOf(device)).toEqual(Array(6).fill('CALL_FAILED'));
});

test('a MAC needs aligned input only on the LAES engine, and may itself lie anywhere', () => {
  const handle = sdk.AESCMAC_open(0, null)!;
  const mac = shifted(new Uint8Array(16));
  const on = (input: Uint8Array) => sdk.AESCMAC_Operation({ input, inputLength: 64, mac, macLength: 16 });
  expect(sdk.AESCMAC_oneStepSign(handle, on(shifted(DATA)), LAES_KEY)).toBe(UNALIGNED);
  expect(sdk.AESCMAC_oneStepSign(handle, on(shifted(DATA)), HSM_KEY)).toBe(SUCCESS);
  expect(sdk.AESCMAC_oneStepVerify(handle, on(DATA), LAES_KEY)).toBe(SUCCESS);
});

test.each(fixture.BEHAVIORS)(
  'more than 4096 bytes on the LAES engine warn unless polled for: $style',
  ({ returnBehavior }) => {
    const caller = new Caller(device, returnBehavior);
    const handle = CTR.open(caller.params);
    for (const length of [4096, 4097])
      caller.complete(() => CTR.encrypt(handle, operationOn(pattern(length), { key: LAES_KEY })));
    expect(codesOf(device)).toEqual(returnBehavior === fixture.POLLING ? [] : ['SDK_DIFFERENCE']);
  },
);

test('neither the key nor any data stays in the LAES engine after a call, or after a cancel', () => {
  const handle = CTR.open(new Caller(device, CALLBACK).params);
  for (const end of [() => device.runFor({ ms: 1 }), () => CTR.cancel(handle)]) {
    CTR.encrypt(handle, operationOn(DATA, { key: LAES_KEY }));
    end();
    const block = new Uint8Array(16);
    cc.AESSetAUTOCFG(cc.AES_AUTOCFG_BUSHALT_EN);
    cc.AESSetTrigger(cc.AES_TRG_AESOP_TXTXBUF);
    cc.AESReadTXT(block);
    expect(block).toEqual(reference(ECB, new Uint8Array(16), 'encrypt', new Uint8Array(16)));
  }
});

test.each([
  { what: 'of 32 bytes', bytes: pattern(32), location: psa.PSA_KEY_LOCATION_LOCAL_STORAGE },
  { what: 'in the asset store', bytes: KEY, location: psa.PSA_KEY_LOCATION_HSM_ASSET_STORE },
])('a stored key $what works on the HSM, and is rejected for the LAES engine', ({ bytes, location }) => {
  cc.HSMLPF3_provisionHUK();
  sdk.KeyStore_PSA_init();
  const lifetime = psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(psa.PSA_KEY_PERSISTENCE_VOLATILE, location);
  const policy = { alg: psa.PSA_ALG_CTR, usage: psa.PSA_KEY_USAGE_ENCRYPT };
  const key = stored(bytes, { type: psa.PSA_KEY_TYPE_AES, lifetime, ...policy });
  const [handle, operation] = [CTR.open(), operationOn(DATA, { key })];
  key.encoding = sdk.CryptoKey_KEYSTORE;
  expect(CTR.encrypt(handle, operation)).toBe(sdk.AES_STATUS_KEYSTORE_GENERIC_ERROR);
  expect(device.diagnostics.at(-1)?.message).toContain('KeyStore_PSA_initKeyHSM');
  key.encoding = sdk.CryptoKey_KEYSTORE_HSM;
  expect([CTR.encrypt(handle, operation), operation.output]).toEqual([SUCCESS, reference(CTR, DATA, 'encrypt', bytes)]);
});

describe('AESCTRDRBG', () => {
  const open = (index = 0) => sdk.AESCTRDRBG_open(index, sdk.AESCTRDRBG_Params({ seed: pattern(32) }))!;

  test("rejects an unaligned buffer at no cost to its state, and keeps a blank key's choice of the HSM", () => {
    const [handle, key, material, expected] = [open(), sdk.CryptoKey(), new Uint8Array(16), new Uint8Array(16)];
    expect(sdk.AESCTRDRBG_getRandomBytes(handle, shifted(material), 16)).toBe(
      sdk.AESCTRDRBG_STATUS_UNALIGNED_IO_NOT_SUPPORTED,
    );
    sdk.CryptoKeyPlaintextHSM_initBlankKey(key, material, 16);
    expect([sdk.AESCTRDRBG_generateKey(handle, key), key.encoding]).toEqual([SUCCESS, sdk.CryptoKey_PLAINTEXT_HSM]);
    sdk.AESCTRDRBG_getRandomBytes(open(1), expected, 16);
    expect(toHex(material)).toBe(toHex(expected));
  });

  test('and the other AES drivers do not open without firmware in the HSM', () => {
    device = sdk.createDevice({ chip: 'CC2745R10', hsmFirmware: null });
    for (const init of [sdk.AESECB_init, sdk.AESCBC_init, sdk.AESCTR_init, sdk.AESCMAC_init, sdk.AESCTRDRBG_init])
      init();
    expect([...MODES.map((mode) => mode.open()), sdk.AESCMAC_open(0, null), open()]).toEqual(Array(5).fill(null));
    expect(codesOf(device)).toEqual(Array(5).fill('OPEN_FAILED'));
    expect(sdk.Power_getDependencyCount(sdk.PowerLPF3_PERIPH_AES)).toBe(0);
  });
});

test("an HSM key keeps its engine when it is made blank, and the CC2652R's drivers reject it", () => {
  const [key, isBlank] = [aesKey(KEY, true), sdk.ref(false)];
  sdk.CryptoKey_markAsBlank(key);
  sdk.CryptoKey_isBlank(key, isBlank);
  expect([key.encoding, isBlank.value, sdk.CryptoKey_verifySecureOutputKey(key)]).toEqual([0x24, true, 0]);
  device = sdk.createDevice({ chip: 'CC2652R' });
  sdk.AESECB_init();
  expect(ECB.encrypt(ECB.open(), operationOn(DATA, { key: HSM_KEY }))).toBe(sdk.AES_STATUS_FEATURE_NOT_SUPPORTED);
  expect(device.diagnostics[0]?.message).toContain('this chip has none');
});

test('a loop that retries a setup for decryption on LAES moves time', () => {
  const own = sdk.createDevice();
  sdk.AESECB_init();
  const [handle, key] = [sdk.AESECB_open(0, null)!, sdk.CryptoKey()];
  sdk.CryptoKeyPlaintext_initKey(key, new Uint8Array(16), 16);
  const main = () => {
    for (let turn = 0; turn < 10_000; turn++) {
      expect(sdk.AESECB_setupDecrypt(handle, key)).toBe(sdk.AESECB_STATUS_FEATURE_NOT_SUPPORTED);
    }
  };
  expect(own.runMain(main, { us: 10 })).toBe(false);
});
