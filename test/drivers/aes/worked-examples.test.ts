// The programs in TI's AES documentation, ported line for line. Their data is from SP 800-38A and RFC 3686.
import * as sdk from 'simplelink-ts';
import { codesOf, fromHex, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { cryptoDevice } from '../../support/crypto';

const AES_BLOCK_SIZE = 16;
const NIST_KEY = fromHex('2b7e151628aed2a6abf7158809cf4f3c');
const NIST_PLAINTEXT = fromHex(`6bc1bee22e409f96e93d7e117393172a ae2d8a571e03ac9c9eb76fac45af8e51
  30c81c46a35ce411e5fbc1191a0a52ef f69f2445df4f9b17ad2b417be66c3710`);

let device: sdk.Device;
let cryptoKey: sdk.CryptoKey;
beforeEach(() => {
  device = cryptoDevice();
  cryptoKey = sdk.CryptoKey();
});

describe('ECB encryption, blocking', () => {
  const plaintext = NIST_PLAINTEXT.subarray(0, 32);
  const EXPECTED = '3ad77bb40d7a3660a89ecaf32466ef97f5d3d58503b9699de785895a96fdbaaf';

  test('gives the printed ciphertext in one step', () => {
    const ciphertext = new Uint8Array(plaintext.length);
    const handle = sdk.AESECB_open(0, null)!;
    sdk.CryptoKeyPlaintext_initKey(cryptoKey, NIST_KEY, NIST_KEY.length);
    const operation = sdk.AESECB_Operation();
    sdk.AESECB_Operation_init(operation);
    operation.key = cryptoKey;
    operation.input = plaintext;
    operation.output = ciphertext;
    operation.inputLength = plaintext.length;
    expect(sdk.AESECB_oneStepEncrypt(handle, operation)).toBe(sdk.AESECB_STATUS_SUCCESS);
    sdk.AESECB_close(handle);
    expect([toHex(ciphertext), device.diagnostics]).toEqual([EXPECTED, []]);
  });

  test('gives the printed ciphertext in two parts', () => {
    const ciphertext = new Uint8Array(plaintext.length);
    const handle = sdk.AESECB_open(0, null)!;
    sdk.CryptoKeyPlaintext_initKey(cryptoKey, NIST_KEY, NIST_KEY.length);
    expect(sdk.AESECB_setupEncrypt(handle, cryptoKey)).toBe(sdk.AESECB_STATUS_SUCCESS);
    const operation = sdk.AESECB_Operation();
    operation.input = plaintext;
    operation.output = ciphertext;
    operation.inputLength = AES_BLOCK_SIZE;
    expect(sdk.AESECB_addData(handle, operation)).toBe(sdk.AESECB_STATUS_SUCCESS);
    operation.input = plaintext.subarray(AES_BLOCK_SIZE);
    operation.output = ciphertext.subarray(AES_BLOCK_SIZE);
    expect(sdk.AESECB_finalize(handle, operation)).toBe(sdk.AESECB_STATUS_SUCCESS);
    sdk.AESECB_close(handle);
    expect([toHex(ciphertext), device.diagnostics]).toEqual([EXPECTED, []]);
  });
});

describe('ECB decryption, with a callback', () => {
  const keyingMaterial = fromHex('603deb1015ca71be2b73aef0857d77811f352c073b6108d72d9810a30914dff4');

  // The documentation has the input and the output the wrong way round.
  function start() {
    const ecbCallback = jest.fn();
    const params = sdk.AESECB_Params();
    sdk.AESECB_Params_init(params);
    params.returnBehavior = sdk.AESECB_RETURN_BEHAVIOR_CALLBACK;
    params.callbackFxn = ecbCallback;
    const handle = sdk.AESECB_open(0, params)!;
    // Of the CC27xx's engines, only the HSM can decrypt ECB.
    const initKey = ON_CC27XX ? sdk.CryptoKeyPlaintextHSM_initKey : sdk.CryptoKeyPlaintext_initKey;
    initKey(cryptoKey, keyingMaterial, keyingMaterial.length);
    const operation = sdk.AESECB_Operation();
    operation.input = fromHex('f3eed1bdb5d2a03c064b5a7e3db181f8');
    operation.output = new Uint8Array(AES_BLOCK_SIZE);
    operation.inputLength = AES_BLOCK_SIZE;
    return { handle, operation, ecbCallback };
  }

  test('gives the printed plaintext in one step', () => {
    const { handle, operation, ecbCallback } = start();
    operation.key = cryptoKey;
    expect(sdk.AESECB_oneStepDecrypt(handle, operation)).toBe(sdk.AESECB_STATUS_SUCCESS);
    expect(ecbCallback).not.toHaveBeenCalled();
    device.runFor({ ms: 1 });
    expect(ecbCallback.mock.calls).toEqual([[handle, 0, operation, sdk.AESECB_OPERATION_TYPE_DECRYPT]]);
    expect(operation.output).toEqual(NIST_PLAINTEXT.subarray(0, 16));
  });

  test.each([
    ['after the callback', 10_000, []],
    ['too soon, with a warning', 0, ['ENGINE_BUSY']],
  ])('gives the printed plaintext when finalized %s', (_, cycles, codes) => {
    const { handle, operation, ecbCallback } = start();
    expect(sdk.AESECB_setupDecrypt(handle, cryptoKey)).toBe(sdk.AESECB_STATUS_SUCCESS);
    expect(sdk.AESECB_addData(handle, operation)).toBe(sdk.AESECB_STATUS_SUCCESS);
    device.runFor({ cycles });
    operation.inputLength = 0;
    expect(sdk.AESECB_finalize(handle, operation)).toBe(sdk.AESECB_STATUS_SUCCESS);
    device.runFor({ ms: 1 });
    expect(ecbCallback.mock.calls.map((args) => args[1])).toEqual([0, 0]);
    expect([operation.output, codesOf(device)]).toEqual([NIST_PLAINTEXT.subarray(0, 16), codes]);
  });
});

test('CBC encryption gives the ciphertext of SP 800-38A, F.2.1', () => {
  const handle = sdk.AESCBC_open(0, null)!;
  sdk.CryptoKeyPlaintext_initKey(cryptoKey, NIST_KEY, NIST_KEY.length);
  const operation = sdk.AESCBC_OneStepOperation();
  sdk.AESCBC_OneStepOperation_init(operation);
  operation.key = cryptoKey;
  operation.input = NIST_PLAINTEXT;
  operation.output = new Uint8Array(32);
  operation.inputLength = 32;
  operation.iv = fromHex('000102030405060708090a0b0c0d0e0f');
  expect(sdk.AESCBC_oneStepEncrypt(handle, operation)).toBe(sdk.AESCBC_STATUS_SUCCESS);
  expect(toHex(operation.output)).toBe('7649abac8119b246cee98e9b12e9197d5086cb9b507219ee95db113a917678b2');
});

describe('CTR', () => {
  const keyingMaterial = fromHex('7691be035e5020a8ac6e618529f9a0dc');
  const initialCounter = fromHex('00e0017b27777f3f4a1786f000000001');
  const RFC_PLAINTEXT = Uint8Array.from({ length: 36 }, (_, index) => index);
  const RFC_CIPHERTEXT = fromHex('c1cf48a89f2ffdd9cf4652e9efdb72d74540a42bde6d7836d59a5ceaaef3105325b2072f');

  test('blocking encryption gives the printed ciphertext', () => {
    const handle = sdk.AESCTR_open(0, null)!;
    sdk.CryptoKeyPlaintext_initKey(cryptoKey, NIST_KEY, NIST_KEY.length);
    const operation = sdk.AESCTR_OneStepOperation();
    sdk.AESCTR_OneStepOperation_init(operation);
    operation.key = cryptoKey;
    operation.input = NIST_PLAINTEXT;
    operation.output = new Uint8Array(64);
    operation.inputLength = 64;
    operation.initialCounter = fromHex('f0f1f2f3f4f5f6f7f8f9fafbfcfdfeff');
    expect(sdk.AESCTR_oneStepEncrypt(handle, operation)).toBe(sdk.AESCTR_STATUS_SUCCESS);
    expect(operation.output).toEqual(
      fromHex(`874d6191b620e3261bef6864990db6ce 9806f66b7970fdff8617187bb9fffdff
        5ae4df3edbd5d35e5b4f09020db03eab 1e031dda2fbe03d1792170a0f3009cee`),
    );
    sdk.AESCTR_close(handle);
  });

  test.each([
    ['gives the printed plaintext', 1, sdk.AESCTR_STATUS_SUCCESS, RFC_PLAINTEXT, []],
    [
      'is cancelled by a close that does not wait',
      0,
      sdk.AESCTR_STATUS_CANCELED,
      new Uint8Array(36),
      ['CLOSED_WHILE_BUSY'],
    ],
  ])('decryption with a callback %s', (_, ms, status, expected, codes) => {
    const ctrCallback = jest.fn();
    const params = sdk.AESCTR_Params();
    sdk.AESCTR_Params_init(params);
    params.returnBehavior = sdk.AESCTR_RETURN_BEHAVIOR_CALLBACK;
    params.callbackFxn = ctrCallback;
    const handle = sdk.AESCTR_open(0, params)!;
    sdk.CryptoKeyPlaintext_initKey(cryptoKey, keyingMaterial, keyingMaterial.length);
    const operation = sdk.AESCTR_Operation();
    operation.key = cryptoKey;
    operation.input = RFC_CIPHERTEXT;
    operation.output = new Uint8Array(36);
    operation.inputLength = 36;
    operation.initialCounter = initialCounter;
    expect(sdk.AESCTR_oneStepDecrypt(handle, operation)).toBe(sdk.AESCTR_STATUS_SUCCESS);
    device.runFor({ ms });
    sdk.AESCTR_close(handle);
    device.runFor({ ms: 1 });
    expect(ctrCallback.mock.calls.map((args) => args[1])).toEqual([status]);
    expect([operation.output, codesOf(device)]).toEqual([expected, codes]);
  });

  test('polled encryption in two parts gives the printed ciphertext', () => {
    const ciphertext = new Uint8Array(36);
    const params = sdk.AESCTR_Params();
    params.returnBehavior = sdk.AESCTR_RETURN_BEHAVIOR_POLLING;
    const handle = sdk.AESCTR_open(0, params)!;
    sdk.CryptoKeyPlaintext_initKey(cryptoKey, keyingMaterial, keyingMaterial.length);
    const operation = sdk.AESCTR_SegmentedOperation();
    sdk.AESCTR_SegmentedOperation_init(operation);
    expect(sdk.AESCTR_setupEncrypt(handle, cryptoKey, initialCounter)).toBe(sdk.AESCTR_STATUS_SUCCESS);
    operation.input = RFC_PLAINTEXT;
    operation.inputLength = AES_BLOCK_SIZE;
    operation.output = ciphertext;
    expect(sdk.AESCTR_addData(handle, operation)).toBe(sdk.AESCTR_STATUS_SUCCESS);
    operation.input = RFC_PLAINTEXT.subarray(AES_BLOCK_SIZE);
    operation.inputLength = RFC_PLAINTEXT.length - AES_BLOCK_SIZE;
    operation.output = ciphertext.subarray(AES_BLOCK_SIZE);
    expect(sdk.AESCTR_finalize(handle, operation)).toBe(sdk.AESCTR_STATUS_SUCCESS);
    sdk.AESCTR_close(handle);
    expect([ciphertext, device.diagnostics]).toEqual([RFC_CIPHERTEXT, []]);
  });
});
