import { readReg, type Device } from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import {
  absorb,
  CBC,
  CBC_MAC,
  cryptoDevice,
  CTR,
  cyclePower,
  DONE,
  ENCRYPT,
  GCM,
  IV,
  KEY,
} from '../../hal/chips/cc26x2/crypto/fixture';
import {
  loadKey,
  nodeEncrypt,
  pattern,
  put,
  readTag,
  SAVE,
  setContext,
  start,
  transfer,
} from '../../hal/chips/cc26x2/crypto/fixture';
import { codesOf, errorOf, fromHex, toHex } from '../../support/fixture';

const NIST_KEY = fromHex('2b7e151628aed2a6abf7158809cf4f3c');
const NIST_TEXT = fromHex('6bc1bee22e409f96e93d7e117393172a ae2d8a571e03ac9c9eb76fac45af8e51');

let device: Device;
beforeEach(() => (device = cryptoDevice()));

describe('published examples', () => {
  afterEach(() => expect(device.diagnostics).toEqual([]));

  test.each([
    ['ECB', 0, '00'.repeat(16), '3ad77bb40d7a3660a89ecaf32466ef97f5d3d58503b9699de785895a96fdbaaf'],
    [
      'CBC',
      CBC,
      '000102030405060708090a0b0c0d0e0f',
      '7649abac8119b246cee98e9b12e9197d5086cb9b507219ee95db113a917678b2',
    ],
    [
      'CTR',
      CTR,
      'f0f1f2f3f4f5f6f7f8f9fafbfcfdfeff',
      '874d6191b620e3261bef6864990db6ce9806f66b7970fdff8617187bb9fffdff',
    ],
  ])('%s gives the result of NIST SP 800-38A', (_, control, iv, expected) => {
    loadKey(NIST_KEY);
    setContext(control | ENCRYPT, 32, fromHex(iv));
    expect(toHex(transfer(NIST_TEXT))).toBe(expected);
  });

  test.each([
    ['17e8d12cfdf926e0', dl.AES_SUCCESS],
    ['17e8d12cfdf926e1', dl.AES_TAG_VERIFICATION_FAILED],
  ])("the CCM driver's sequence opens packet 1 of RFC 3610, and judges the tag %s", (tag, verdict) => {
    loadKey(fromHex('c0c1c2c3c4c5c6c7c8c9cacbcccdcecf'));
    dl.AESWriteCCMInitializationVector(fromHex('00000003020100a0a1a2a3a4a5'), 13);
    dl.AESConfigureCCMCtrl(13, 8, false);
    dl.AESSetDataLength(23);
    dl.AESSetAuthLength(8);
    absorb(fromHex('0001020304050607'));
    const text = transfer(fromHex('588c979a61c663d2f066d0c2c0f989806d5f6b61dac384'));
    expect(toHex(text)).toBe('08090a0b0c0d0e0f101112131415161718191a1b1c1d1e');
    expect(dl.AESVerifyTag(fromHex(tag), 8)).toBe(verdict);
  });

  test("the GCM driver's sequence gives test case 2 of the GCM paper, from a handler", () => {
    const [tag, iv] = [new Uint8Array(16), new Uint32Array(4)];
    dl.AESIntRegister(() => {
      dl.AESIntClear(DONE);
      dl.AESReadTag(tag, 16);
      dl.AESReadAuthenticationModeIV(iv);
    });
    dl.IntMasterEnable();
    loadKey(new Uint8Array(16));
    setContext(GCM | ENCRYPT, 16, fromHex('00'.repeat(15) + '01'));
    const text = start(new Uint8Array(16));
    dl.CPUwfi();
    expect([toHex(text), toHex(tag)]).toEqual(['0388dace60b6a392f328c2b971b2fe78', 'ab6e47d42cec13bdf53a67b21257bddf']);
    expect([...iv]).toEqual([0, 0, 0, 0x03000000]);
  });

  test("the CMAC driver's sequence gives example 3 of RFC 4493", () => {
    const reload = () => {
      loadKey(NIST_KEY);
      dl.AESCBCMACClearKeys();
    };
    const chain = (iv: Uint8Array, data: Uint8Array) => {
      reload();
      setContext(CBC_MAC, data.length, iv);
      dl.AESStartDMAOperation(data, data.length, null, 0);
      dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY | dl.AES_DMA_BUS_ERR);
      return readTag();
    };
    reload();
    dl.AESSetDataLength(16);
    dl.AESSetAuthLength(0);
    dl.AESSetCtrl(ENCRYPT);
    expect(toHex(transfer(new Uint8Array(16)))).toBe('7df76b0c1ab899b33e42f047b91b546f');
    const subkey = fromHex('f7ddac306ae266ccf90bc11ee46d513b');
    const last = fromHex('30c81c46a35ce411 8000000000000000').map((byte, index) => byte ^ subkey[index]!);
    expect(toHex(chain(chain(new Uint8Array(16), NIST_TEXT), last))).toBe('dfa66747de9ae63030ca32611497c827');
  });
});

describe('the key store functions', () => {
  test('a key of another size empties the store, and one of the same size does not', () => {
    dl.AESWriteToKeyStore(KEY, 16, 0);
    dl.AESWriteToKeyStore(KEY, 16, 1);
    expect(dl.AESReadFromKeyStore(0)).toBe(dl.AES_SUCCESS);
    dl.AESWriteToKeyStore(pattern(24), 24, 2);
    expect(dl.AESReadFromKeyStore(0)).toBe(dl.AES_KEYSTORE_AREA_INVALID);
  });

  test('replacing a long key fails until its second area is freed, and the report says so', () => {
    const write = () => dl.AESWriteToKeyStore(pattern(32), 32, 4);
    expect([write(), write()]).toEqual([dl.AES_SUCCESS, dl.AES_KEYSTORE_ERROR]);
    expect(device.diagnostics[0]!.message).toMatch(/AESInvalidateKey\(5\)/);
    dl.AESInvalidateKey(5);
    expect(write()).toBe(dl.AES_SUCCESS);
  });

  test('a key read after a loss of power is invalid, and the report names standby', () => {
    loadKey();
    cyclePower();
    expect(dl.AESReadFromKeyStore(6)).toBe(dl.AES_KEYSTORE_AREA_INVALID);
    expect(device.diagnostics).toMatchObject([
      { code: 'KEY_STORE_ERROR', message: expect.stringMatching(/standby/) },
      { code: 'STATE_ERASED' },
    ]);
  });

  test('only a load of the lost key is reported, and not a test of KEYWRITTENAREA', () => {
    loadKey();
    cyclePower();
    expect(readReg(dl.CRYPTO_BASE + dl.CRYPTO_O_KEYWRITTENAREA)).toBe(0);
    expect(device.diagnostics).toEqual([]);
    dl.AESReadFromKeyStore(0);
    expect(device.diagnostics).toMatchObject([
      { code: 'KEY_STORE_ERROR', message: expect.stringMatching(/area 0 holds no key: none was written/) },
    ]);
  });

  test('a read error fails later reads too, until its flag is cleared', () => {
    loadKey(pattern(32));
    expect([dl.AESReadFromKeyStore(7), dl.AESReadFromKeyStore(6)]).toEqual([
      dl.AES_KEYSTORE_ERROR,
      dl.AES_KEYSTORE_ERROR,
    ]);
    dl.AESIntClear(dl.AES_KEY_ST_RD_ERR | dl.AES_RESULT_RDY);
    expect(dl.AESReadFromKeyStore(6)).toBe(dl.AES_SUCCESS);
  });

  test('writing a key does not run the handler, and leaves it enabled until it is unregistered', () => {
    const handler = jest.fn(() => dl.AESIntClear(DONE));
    dl.AESIntRegister(handler);
    dl.IntMasterEnable();
    loadKey();
    device.runFor({ ms: 1 });
    expect(handler).not.toHaveBeenCalled();
    put(dl.CRYPTO_O_IRQSET, dl.AES_RESULT_RDY);
    dl.AESIntUnregister();
    put(dl.CRYPTO_O_IRQSET, dl.AES_RESULT_RDY);
    expect(handler).toHaveBeenCalledTimes(1);
  });
});

test('AESWaitForIRQFlags returns and clears only the flags that were asked for', () => {
  put(dl.CRYPTO_O_IRQSET, DONE);
  expect(dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY | dl.AES_DMA_BUS_ERR)).toBe(dl.AES_RESULT_RDY);
  expect([dl.AESIntStatusRaw(), dl.AESIntStatusMasked()]).toEqual([dl.AES_DMA_IN_DONE, 0]);
});

test('words and bytes stand in for each other, as a cast does in C', () => {
  const words = (bytes: Uint8Array) => new Uint32Array(bytes.slice().buffer);
  const [output, chain] = [new Uint32Array(4), new Uint8Array(17).subarray(1)];
  dl.AESWriteToKeyStore(words(KEY), 16, 0);
  dl.AESSelectAlgorithm(dl.AES_ALGSEL_AES);
  dl.AESReadFromKeyStore(0);
  dl.AESSetInitializationVector(words(IV));
  dl.AESSetCtrl(CBC | ENCRYPT | SAVE);
  dl.AESSetDataLength(16);
  dl.AESStartDMAOperation(words(pattern(16)), 16, output, 16);
  dl.AESReadNonAuthenticationModeIV(chain);
  const sealed = nodeEncrypt('cbc', KEY, IV, pattern(16));
  expect([output, chain]).toEqual([words(sealed), sealed]);
});

test('a wait for a tag that was never saved throws, and names SAVE_CONTEXT', () => {
  loadKey();
  setContext(CBC_MAC & ~SAVE, 16);
  absorb(IV);
  expect(errorOf(readTag)).toMatchObject({
    code: 'DEADLOCK',
    message: expect.stringMatching(/AESReadTag.*SAVE_CONTEXT/),
  });
});

test('an odd CCM tag length is reported', () => {
  dl.AESConfigureCCMCtrl(13, 5, true);
  expect(codesOf(device)).toEqual(['VALUE_TRUNCATED']);
});

test('with the ASSERTs off, a bad key length or area gives an error status', () => {
  cryptoDevice({ driverlibDebug: false });
  expect(dl.AESWriteToKeyStore(pattern(20), 20, 0)).toBe(dl.AES_KEYSTORE_ERROR);
  expect(dl.AESWriteToKeyStore(KEY, 16, 32)).toBe(dl.AES_KEYSTORE_ERROR);
});

test.each<[keyof typeof dl, string, unknown[]]>([
  ['AESWriteToKeyStore', 'ASSERT_FAILED', [KEY, 16, 8]],
  ['AESWriteToKeyStore', 'ASSERT_FAILED', [KEY, 15, 0]],
  ['AESWriteToKeyStore', 'BUFFER_TOO_SHORT', [KEY, 32, 0]],
  ['AESWriteToKeyStore', 'INVALID_ARGUMENT', ['0123456789abcdef', 16, 0]],
  ['AESWriteToKeyStore', 'INVALID_ARGUMENT', [null, 16, 0]],
  ['AESReadFromKeyStore', 'ASSERT_FAILED', [-1]],
  ['AESInvalidateKey', 'INVALID_ARGUMENT', [NaN]],
  ['AESSelectAlgorithm', 'ASSERT_FAILED', [dl.AES_ALGSEL_AES | dl.AES_ALGSEL_KEY_STORE]],
  ['AESStartDMAOperation', 'BUFFER_TOO_SHORT', [IV, 16, new Uint32Array(3), 16]],
  ['AESStartDMAOperation', 'INVALID_ARGUMENT', [IV, 16, undefined, 16]],
  ['AESStartDMAOperation', 'INVALID_ARGUMENT', [[...IV], 16, null, 0]],
  ['AESStartDMAOperation', 'INVALID_ARGUMENT', [IV, -1, null, 0]],
  ['AESStartDMAOperation', 'INVALID_ARGUMENT', [IV, 16, null, 0.5]],
  ['AESSetInitializationVector', 'BUFFER_TOO_SHORT', [pattern(12)]],
  ['AESSetInitializationVector', 'INVALID_ARGUMENT', [new Float32Array(4)]],
  ['AESReadNonAuthenticationModeIV', 'BUFFER_TOO_SHORT', [new Uint32Array(3)]],
  ['AESWriteCCMInitializationVector', 'INVALID_ARGUMENT', [IV, 15]],
  ['AESWriteCCMInitializationVector', 'BUFFER_TOO_SHORT', [pattern(7), 13]],
  ['AESConfigureCCMCtrl', 'INVALID_ARGUMENT', [13, 18, true]],
  ['AESConfigureCCMCtrl', 'INVALID_ARGUMENT', [13, 8, 'yes']],
  ['AESReadTag', 'INVALID_ARGUMENT', [pattern(17), 17]],
  ['AESVerifyTag', 'BUFFER_TOO_SHORT', [pattern(4), 8]],
  ['AESSetCtrl', 'INVALID_ARGUMENT', [undefined]],
  ['AESSetDataLength', 'INVALID_ARGUMENT', [-16]],
  ['AESSetAuthLength', 'INVALID_ARGUMENT', [1.5]],
  ['AESWaitForIRQFlags', 'DEADLOCK', [0]],
  ['AESIntEnable', 'ASSERT_FAILED', [0]],
  ['AESIntDisable', 'ASSERT_FAILED', [4]],
  ['AESIntClear', 'ASSERT_FAILED', [dl.AES_DMA_BUS_ERR]],
  ['AESIntRegister', 'INVALID_ARGUMENT', [null]],
  ['AESWriteDataIn', 'INVALID_ARGUMENT', [[1, 2, 3, 4]]],
])('%s throws %s and writes nothing (case %#)', (fn, code, args) => {
  const writes = jest.fn();
  device.onRegisterWrite(writes);
  const error = errorOf(() => (dl[fn] as (...values: unknown[]) => unknown)(...args));
  expect(error).toMatchObject({ code, message: expect.stringContaining(fn) });
  expect(writes).not.toHaveBeenCalled();
});
