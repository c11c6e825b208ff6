import { createCipheriv, createHash, createHmac } from 'node:crypto';
import fc from 'fast-check';
import { createDevice, ref, type Device } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import {
  aead,
  bytesOf,
  cipher,
  CRYPT,
  hash,
  importKey,
  into,
  join,
  mac,
  NONE,
  SIGN_VERIFY,
  sized,
  type Result,
} from '../../conformance/psa/symmetric-calls';
import { fromHex, toHex } from '../../support/fixture';
import { IV, KEY, pattern } from '../../support/crypto';

const { PSA_KEY_TYPE_AES: AES, PSA_ALG_CCM: CCM, PSA_ALG_GCM: GCM, PSA_ALG_SHA_256: SHA_256 } = psa;
/** More than two DMA transfers. */
const LONG = 0x20010;
const HASHES = [
  ['sha224', psa.PSA_ALG_SHA_224],
  ['sha256', SHA_256],
  ['sha384', psa.PSA_ALG_SHA_384],
  ['sha512', psa.PSA_ALG_SHA_512],
] as const;

let device: Device;
beforeEach(() => {
  device = createDevice({ seed: 1 });
  psa.psa_crypto_init();
});

const aesKey = (alg: number) => importKey(AES, KEY, alg, CRYPT | SIGN_VERIFY);
const hexOf = (result: Result) => toHex(bytesOf(result));
const pieces = fc.array(fc.uint8Array({ maxLength: 150, size: 'max' }), { maxLength: 5 });
const forAll = <T>(arbitrary: fc.Arbitrary<T>, check: (value: T) => void) =>
  fc.assert(fc.property(arbitrary, check), { numRuns: 20 });

function nodeCipher(mode: string, iv: Uint8Array | null, input: Uint8Array, padded = false) {
  const node = createCipheriv(`aes-128-${mode}`, KEY, iv).setAutoPadding(padded);
  return join(node.update(input), node.final());
}

function nodeAead(alg: number, nonce: Uint8Array, ad: Uint8Array, input: Uint8Array) {
  const name = psa.PSA_ALG_AEAD_WITH_DEFAULT_LENGTH_TAG(alg) === CCM ? 'aes-128-ccm' : 'aes-128-gcm';
  const node = createCipheriv(name as 'aes-128-ccm', KEY, nonce, {
    authTagLength: psa.PSA_ALG_AEAD_GET_TAG_LENGTH(alg),
  });
  node.setAAD(ad, { plaintextLength: input.length });
  // A view of an empty buffer has no address, and OpenSSL's CCM then computes no tag.
  return join(node.update(join(input, IV).subarray(0, input.length)), node.final(), node.getAuthTag());
}

describe('hashes', () => {
  const suspend = (operation: psa.psa_hash_operation_t) =>
    bytesOf(into(psa.PSA_HASH_SUSPEND_OUTPUT_MAX_SIZE, (...out) => psa.psa_hash_suspend(operation, ...out)));
  const resume = (state: Uint8Array) => {
    const operation = psa.psa_hash_operation_init();
    return { operation, status: psa.psa_hash_resume(operation, ...sized(state)) };
  };

  test.each(HASHES)('%s resumes on another device from wherever it was suspended', (name, alg) => {
    forAll(pieces, (chunks) => {
      const state = suspend(hash.begin(alg, ...chunks));
      createDevice();
      const { operation } = resume(state);
      psa.psa_hash_update(operation, ...sized(IV));
      expect(hexOf(hash.finish(operation))).toBe(
        createHash(name)
          .update(join(...chunks, IV))
          .digest('hex'),
      );
    });
  });

  test('a suspended state is the algorithm, the length, the working variables and the waiting bytes', () => {
    const initial = '6a09e667bb67ae853c6ef372a54ff53a510e527f9b05688c1f83d9ab5be0cd19';
    const operation = hash.begin(SHA_256, fromHex('616263'));
    expect(toHex(suspend(operation))).toBe(`020000090000000000000003${initial}616263`);
    expect(hash.finish(operation).status).toBe(psa.PSA_ERROR_BAD_STATE);
  });

  test.each([
    ['empty', () => NONE, psa.PSA_ERROR_INVALID_ARGUMENT],
    ['short', (state: Uint8Array) => state.subarray(0, -1), psa.PSA_ERROR_INVALID_ARGUMENT],
    ['long', (state: Uint8Array) => join(state, IV), psa.PSA_ERROR_INVALID_ARGUMENT],
    ['not at the initial value', (state: Uint8Array) => state.fill(0, 12, 16), psa.PSA_ERROR_INVALID_ARGUMENT],
    ['of SHA-1', (state: Uint8Array) => state.fill(5, 3, 4), psa.PSA_ERROR_NOT_SUPPORTED],
  ])('a state that is %s is rejected', (_, damage, status) => {
    expect(resume(damage(suspend(hash.begin(SHA_256, IV)))).status).toBe(status);
  });

  test.each([0, 55, 56, 63])('a message of 512 MiB and %i bytes is padded with its whole length', (extra) => {
    const state = suspend(hash.begin(SHA_256, pattern(64 + extra)));
    const length = 2 ** 29 + extra;
    new DataView(state.buffer).setUint32(8, length);
    // Hashing the standard's padding as data leaves the digest in the working variables.
    const padding = Buffer.alloc((extra < 56 ? 64 : 128) - extra).fill(0x80, 0, 1);
    padding.writeBigUInt64BE(8n * BigInt(length), padding.length - 8);
    const { operation } = resume(state);
    psa.psa_hash_update(operation, ...sized(padding));
    expect(hexOf(hash.finish(resume(state).operation))).toBe(toHex(suspend(operation).subarray(12)));
    expect(device.diagnostics).toEqual([]);
  });

  test('a rejected clone leaves both operations as they were', () => {
    const [source, target] = [hash.begin(SHA_256, KEY), hash.begin(SHA_256, IV)];
    expect(psa.psa_hash_clone(source, target)).toBe(psa.PSA_ERROR_BAD_STATE);
    expect([source, target].map((operation) => hexOf(hash.finish(operation)))).toEqual(
      [KEY, IV].map((data) => createHash('sha256').update(data).digest('hex')),
    );
  });
});

describe('MACs', () => {
  test.each(HASHES)('HMAC with %s agrees with Node, however the message is cut', (name, hashAlg) => {
    const alg = psa.PSA_ALG_HMAC(hashAlg);
    forAll(fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 200, size: 'max' }), pieces), ([secret, chunks]) => {
      const operation = mac.begin(true, importKey(psa.PSA_KEY_TYPE_HMAC, secret, alg, SIGN_VERIFY), alg, ...chunks);
      expect(hexOf(mac.finish(operation))).toBe(
        createHmac(name, secret)
          .update(join(...chunks))
          .digest('hex'),
      );
    });
    expect(device.diagnostics).toEqual([]);
  });

  test.each([1, 16, 33, LONG])(
    'a truncated CBC-MAC of %i bytes begins the last block of CBC over them and zeros',
    (length) => {
      const [alg, data] = [psa.PSA_ALG_TRUNCATED_MAC(psa.PSA_ALG_CBC_MAC, 8), pattern(length)];
      const expected = toHex(
        nodeCipher('cbc', new Uint8Array(16), join(data, new Uint8Array(-length & 15))).subarray(-16, -8),
      );
      const key = aesKey(alg);
      expect(hexOf(mac.compute(key, alg, data))).toBe(expected);
      expect(hexOf(mac.finish(mac.begin(true, key, alg, data.subarray(0, 7), data.subarray(7))))).toBe(expected);
      expect(device.diagnostics).toEqual([]);
    },
  );

  test('CBC-MAC rejects the empty message, whose MAC would be zeros under every key', () => {
    const alg = psa.PSA_ALG_CBC_MAC;
    expect(psa.psa_mac_verify(aesKey(alg), alg, null, 0, new Uint8Array(16), 16)).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
  });
});

describe.each([
  ['CBC with padding', psa.PSA_ALG_CBC_PKCS7, IV, (data: Uint8Array) => nodeCipher('cbc', IV, data, true)],
  [
    'CTR',
    psa.PSA_ALG_CTR,
    new Uint8Array(16).fill(0xff),
    (data: Uint8Array) => nodeCipher('ctr', new Uint8Array(16).fill(0xff), data),
  ],
  [
    'CCM*',
    psa.PSA_ALG_CCM_STAR_NO_TAG,
    IV.subarray(3),
    (data: Uint8Array) => nodeAead(CCM, IV.subarray(3), NONE, data).subarray(0, -16),
  ],
])('%s', (_, alg, iv, reference) => {
  test('agrees with Node in both directions, however the message is cut', () => {
    const key = aesKey(alg);
    forAll(pieces, (chunks) => {
      const expected = reference(join(...chunks));
      expect(cipher.run(cipher.begin(true, key, alg, iv), ...chunks)).toEqual(expected);
      expect(cipher.run(cipher.begin(false, key, alg, iv), expected.subarray(0, 17), expected.subarray(17))).toEqual(
        join(...chunks),
      );
    });
    expect(device.diagnostics).toEqual([]);
  });

  test.each([-5, 0, 5])('works with its output %i bytes from its input', (shift) => {
    const [data, buffer, length] = [pattern(70), new Uint8Array(120), ref(0)];
    const operation = cipher.begin(true, aesKey(alg), alg, iv);
    const first = bytesOf(cipher.update(operation, data.subarray(0, 3)));
    buffer.set(data.subarray(3), 5);
    const output = buffer.subarray(5 + shift);
    psa.psa_cipher_update(operation, buffer.subarray(5), 67, ...sized(output), length);
    expect(join(first, output.subarray(0, length.value), cipher.run(operation))).toEqual(reference(data));
  });
});

describe('ciphers', () => {
  test.each([
    ['ecb', psa.PSA_ALG_ECB_NO_PADDING],
    ['cbc', psa.PSA_ALG_CBC_NO_PADDING],
    ['ctr', psa.PSA_ALG_CTR],
  ])('%s takes more than a DMA transfer holds, with no diagnostic', (mode, alg) => {
    const output = bytesOf(cipher.encrypt(aesKey(alg), alg, pattern(LONG)));
    const iv = mode === 'ecb' ? null : output.subarray(0, 16);
    expect(toHex(output.subarray(-LONG))).toBe(toHex(nodeCipher(mode, iv, pattern(LONG))));
    expect(device.diagnostics).toEqual([]);
  });

  test.each(['00', '11', '0302', '020303'])(
    'a plaintext that ends in %s is badly padded, and is not given out',
    (end) => {
      const [alg, output] = [psa.PSA_ALG_CBC_PKCS7, new Uint8Array(32)];
      const input = join(IV, nodeCipher('cbc', IV, join(pattern(32), fromHex(end)).subarray(-32)));
      expect(psa.psa_cipher_decrypt(aesKey(alg), alg, ...sized(input), ...sized(output), ref(0))).toBe(
        psa.PSA_ERROR_INVALID_PADDING,
      );
      expect(output).toEqual(new Uint8Array(32));
    },
  );

  test('CCM* rejects more than its two bytes of length can count', () => {
    const alg = psa.PSA_ALG_CCM_STAR_NO_TAG;
    const operation = cipher.begin(true, aesKey(alg), alg, IV.subarray(3));
    expect([0xffff, 1].map((length) => cipher.update(operation, new Uint8Array(length)).status)).toEqual([
      0,
      psa.PSA_ERROR_INVALID_ARGUMENT,
    ]);
  });

  test.each([psa.PSA_ALG_CFB, psa.PSA_ALG_OFB, psa.PSA_ALG_XTS])('the mode %i is not supported', (alg) => {
    expect(cipher.encrypt(aesKey(alg), alg, IV).status).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
  });
});

describe('AEAD', () => {
  function expectAgreement(alg: number, nonce: Uint8Array, ad: Uint8Array, data: Uint8Array) {
    const [key, expected] = [aesKey(alg), nodeAead(alg, nonce, ad, data)];
    expect(hexOf(aead.encrypt(key, alg, nonce, ad, data))).toBe(toHex(expected));
    expect(hexOf(aead.decrypt(key, alg, nonce, ad, expected))).toBe(toHex(data));
    const operation = aead.begin(true, key, alg, nonce, ad, data.length);
    const parts = [
      aead.update(operation, data.subarray(0, 5)),
      aead.update(operation, data.subarray(5)),
      aead.finish(operation),
    ];
    expect(parts.map(hexOf).join('')).toBe(toHex(expected));
    expect(device.diagnostics).toEqual([]);
  }

  describe.each([
    ['CCM', CCM, 12],
    ['CCM with a short tag and nonce', psa.PSA_ALG_AEAD_WITH_SHORTENED_TAG(CCM, 4), 7],
    ['GCM', GCM, 12],
    ['GCM with a short tag and a long nonce', psa.PSA_ALG_AEAD_WITH_SHORTENED_TAG(GCM, 13), 61],
  ])('%s', (_, alg, nonceLength) => {
    const nonce = pattern(nonceLength, 3);

    test.each([
      [0, 0],
      [0, 1],
      [1, 0],
      [300, 33],
      [0xfeff, 16],
      [0xff00, 16],
      [3, 0xff80],
      [3, LONG],
    ])('agrees with Node for %i bytes of additional data and %i of plaintext', (adLength, length) =>
      expectAgreement(alg, nonce, pattern(adLength, 4), pattern(length)),
    );

    test('works in place, and leaves zeros for the plaintext of a forgery', () => {
      const [key, sealed, length] = [aesKey(alg), nodeAead(alg, nonce, IV, pattern(40)), ref(0)];
      const buffer = join(pattern(40), new Uint8Array(sealed.length - 40));
      psa.psa_aead_encrypt(key, alg, ...sized(nonce), ...sized(IV), buffer, 40, ...sized(buffer), length);
      expect(buffer).toEqual(sealed);
      const open = (ad: Uint8Array) =>
        psa.psa_aead_decrypt(key, alg, ...sized(nonce), ...sized(ad), ...sized(buffer), ...sized(buffer), length);
      expect([open(IV), buffer.subarray(0, length.value)]).toEqual([psa.PSA_SUCCESS, pattern(40)]);
      buffer.set(sealed);
      expect([open(KEY), length.value, buffer.subarray(0, 40)]).toEqual([
        psa.PSA_ERROR_INVALID_SIGNATURE,
        0,
        new Uint8Array(40),
      ]);
    });
  });

  test("GCM's counter wraps in its last 32 bits", () => {
    // Under KEY, this nonce hashes to a counter block that ends in 0xfffffffd.
    expectAgreement(GCM, fromHex('1cb50861fde32a0c5bb1731af7f9efd8'), NONE, pattern(100));
  });

  test('CCM rejects a length that does not fit beside the nonce, whichever is set first', () => {
    const [key, operation] = [aesKey(CCM), psa.psa_aead_operation_init()];
    const calls = [
      () => psa.psa_aead_set_nonce(operation, IV, 13),
      () => psa.psa_aead_set_lengths(operation, 0, 0x10000),
    ];
    for (const order of [calls, calls.toReversed()]) {
      psa.psa_aead_encrypt_setup(operation, key, CCM);
      expect(order.map((call) => call())).toEqual([psa.PSA_SUCCESS, psa.PSA_ERROR_INVALID_ARGUMENT]);
    }
    expect(aead.encrypt(key, CCM, IV.subarray(3), NONE, pattern(0x10000)).status).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
  });
});
