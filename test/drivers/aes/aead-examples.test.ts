import { createCipheriv } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import { aeadDevice, aeadOperation, CCM, GCM, macOperation, type AeadMode } from '../../support/aead';
import { aesKey } from '../../support/aes-keys';
import { codesOf, fromHex, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';

let device: sdk.Device;
beforeEach(() => {
  device = aeadDevice();
});

/** Bytes that count up from `first`, in hexadecimal. */
const counting = (first: number, length: number) => toHex(Uint8Array.from({ length }, (_, index) => first + index));

type Example = Record<'title' | 'key' | 'nonce' | 'aad' | 'plaintext' | 'ciphertext' | 'mac', string> & {
  warns?: true;
};

function expectBothWays(mode: AeadMode, example: Example) {
  const handle = mode.open();
  const parts = {
    key: fromHex(example.key),
    nonce: fromHex(example.nonce),
    aad: fromHex(example.aad),
    hsm: mode === GCM,
  };
  const mac = new Uint8Array(example.mac.length / 2);
  const sealing = aeadOperation({ ...parts, input: fromHex(example.plaintext), mac });
  expect(mode.encrypt(handle, sealing)).toBe(0);
  expect([toHex(sealing.output), toHex(mac)]).toEqual([example.ciphertext, example.mac]);
  const opening = aeadOperation({ ...parts, input: sealing.output, mac });
  expect(mode.decrypt(handle, opening)).toBe(0);
  expect(toHex(opening.output)).toBe(example.plaintext);
  expect(codesOf(device)).toEqual(example.warns ? ['SDK_DIFFERENCE', 'SDK_DIFFERENCE'] : []);
}

const nist = (number: number, [nonce, aad, plaintext]: [number, number, number], ciphertext: string, mac: string) => ({
  title: `SP 800-38C, example ${number}`,
  key: counting(0x40, 16),
  nonce: counting(0x10, nonce),
  aad: counting(0, aad),
  plaintext: counting(0x20, plaintext),
  ciphertext,
  mac,
});

const frame = (kind: string, level: string, aad: string, plaintext: string, ciphertext: string, mac: string) => ({
  title: `the ${kind} frame of IEEE 802.15.4`,
  key: counting(0xc0, 16),
  nonce: `acde48000000000100000005${level}`,
  aad,
  plaintext,
  ciphertext,
  mac,
});

test.each<Example>([
  {
    title: 'RFC 3610, packet 1',
    key: counting(0xc0, 16),
    nonce: '00000003020100a0a1a2a3a4a5',
    aad: counting(0, 8),
    plaintext: counting(8, 23),
    ciphertext: '588c979a61c663d2f066d0c2c0f989806d5f6b61dac384',
    mac: '17e8d12cfdf926e0',
  },
  {
    title: 'RFC 3610, packet 2',
    key: counting(0xc0, 16),
    nonce: '00000004030201a0a1a2a3a4a5',
    aad: counting(0, 8),
    plaintext: counting(8, 24),
    ciphertext: '72c91a36e135f8cf291ca894085c87e3cc15c439c9e43a3b',
    mac: 'a091d56e10400916',
  },
  nist(1, [7, 8, 4], '7162015b', '4dac255d'),
  nist(2, [8, 16, 16], 'd2a1f0e051ea5f62081a7792073d593d', '1fc64fbfaccd'),
  nist(3, [12, 20, 24], 'e3b201a9f5b71a7a9b1ceaeccd97e70b6176aad9a4428aa5', '484392fbc1b09951'),
  {
    ...nist(
      4,
      [13, 65_536, 32],
      '69915dad1e84c6376a68c2967e4dab615ae0fd1faec44cc484828529463ccf72',
      'b4ac6bec93e8598e7f0dadbcea5b',
    ),
    warns: true,
  },
  frame('beacon', '02', '08d0842143010000000048deac020500000055cf000051525354', '', '', '223bc1ec841ab553'),
  frame('data', '04', '69dc842143020000000048deac010000000048deac0405000000', '61626364', 'd43e022b', ''),
  frame('command', '06', '2bdc842143020000000048deacffff010000000048deac060500000001', 'ce', 'd8', '4fde529061f9c6f1'),
])('AESCCM gives $title', (example) => expectBothWays(CCM, example));

const ZEROS = { key: '00'.repeat(16), nonce: '00'.repeat(12), aad: '' };

// From McGrew and Viega's specification, on which SP 800-38D rests.
test.each<Example>([
  {
    title: 'test case 1',
    ...ZEROS,
    plaintext: '',
    ciphertext: '',
    mac: '58e2fccefa7e3061367f1d57a4e7455a',
    warns: true,
  },
  {
    title: 'test case 2',
    ...ZEROS,
    plaintext: '00'.repeat(16),
    ciphertext: '0388dace60b6a392f328c2b971b2fe78',
    mac: 'ab6e47d42cec13bdf53a67b21257bddf',
  },
  {
    title: 'test case 4',
    key: 'feffe9928665731c6d6a8f9467308308',
    nonce: 'cafebabefacedbaddecaf888',
    aad: 'feedfacedeadbeeffeedfacedeadbeefabaddad2',
    plaintext:
      'd9313225f88406e5a55909c5aff5269a86a7a9531534f7da2e4c303d8a318a721c3c0c95956809532fcf0e2449a6b525b16aedf5aa0de657ba637b39',
    ciphertext:
      '42831ec2217774244b7221b784d0d49ce3aa212f2c02a4e035c17e2329aca12e21d514b25466931c7d8f6a5aac84aa051ba30b396a0aac973d58e091',
    mac: '5bc94fbc3221a5db94fae95ae7121a47',
  },
])('AESGCM gives $title', (example) => expectBothWays(GCM, example));

const MESSAGE = fromHex(`6bc1bee22e409f96e93d7e117393172a ae2d8a571e03ac9c9eb76fac45af8e51
  30c81c46a35ce411e5fbc1191a0a52ef f69f2445df4f9b17ad2b417be66c3710`);
const CMAC_KEYS = {
  128: '2b7e151628aed2a6abf7158809cf4f3c',
  192: '8e73b0f7da0e6452c810f32b809079e562f8ead2522c6b7b',
  256: '603deb1015ca71be2b73aef0857d77811f352c073b6108d72d9810a30914dff4',
};

test.each([
  [128, 0, 'bb1d6929e95937287fa37d129b756746'],
  [128, 16, '070a16b46b4d4144f79bdd9dd04a287c'],
  [128, 40, 'dfa66747de9ae63030ca32611497c827'],
  [128, 64, '51f0bebf7e3b9d92fc49741779363cfe'],
  [192, 0, 'd17ddf46adaacde531cac483de7a9367'],
  [192, 40, '8a1de5be2eb31aad089a82e6ee908b0e'],
  [256, 16, '28a7023f452e8f82bd4bf28d8c37c35c'],
  [256, 64, 'e1992190549f6ed5696a2c056c315410'],
] as const)("AESCMAC gives SP 800-38B's example for %i bits of key and %i bytes", (bits, length, mac) => {
  const operation = macOperation(MESSAGE.subarray(0, length));
  expect(sdk.AESCMAC_oneStepSign(sdk.AESCMAC_open(0, null)!, operation, aesKey(fromHex(CMAC_KEYS[bits])))).toBe(0);
  expect(toHex(operation.mac)).toBe(mac);
});

test("TI's way of writing a polled AESCCM call ports line for line", () => {
  // As C's sizeof does, each length counts the string's terminator.
  const cString = (text: string) => Buffer.from(`${text}\0`);
  const nonce = cString('Thisisanonce');
  const aad = cString('A header, sent in the clear.');
  const plaintext = cString('A payload, which is kept secret.');
  const keyingMaterial = fromHex(counting(0, 32));
  const [mac, ciphertext] = [new Uint8Array(16), new Uint8Array(plaintext.length)];

  const params = sdk.AESCCM_Params();
  sdk.AESCCM_Params_init(params);
  params.returnBehavior = sdk.AESCCM_RETURN_BEHAVIOR_POLLING;
  const handle = sdk.AESCCM_open(0, params)!;
  const cryptoKey = sdk.CryptoKey();
  (ON_CC27XX ? sdk.CryptoKeyPlaintextHSM_initKey : sdk.CryptoKeyPlaintext_initKey)(
    cryptoKey,
    keyingMaterial,
    keyingMaterial.length,
  );
  const operation = sdk.AESCCM_OneStepOperation();
  sdk.AESCCM_OneStepOperation_init(operation);
  operation.key = cryptoKey;
  operation.aad = aad;
  operation.aadLength = aad.length;
  operation.input = plaintext;
  operation.output = ciphertext;
  operation.inputLength = plaintext.length;
  operation.nonce = nonce;
  operation.nonceLength = nonce.length;
  operation.mac = mac;
  operation.macLength = mac.length;
  expect(sdk.AESCCM_oneStepEncrypt(handle, operation)).toBe(sdk.AESCCM_STATUS_SUCCESS);
  sdk.AESCCM_close(handle);

  const cipher = createCipheriv('aes-256-ccm', keyingMaterial, nonce, { authTagLength: 16 });
  cipher.setAAD(aad, { plaintextLength: plaintext.length });
  expect(toHex(ciphertext)).toBe(toHex(Buffer.concat([cipher.update(plaintext), cipher.final()])));
  expect(toHex(mac)).toBe(toHex(cipher.getAuthTag()));
  expect(device.diagnostics).toEqual([]);
});
