import { createCipheriv, createHmac } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { aeadOperation, CCM, GCM, macOperation } from '../../../support/aead';
import { aesKey } from '../../../support/aes-keys';
import { fromHex, toHex } from '../../../support/fixture';
import * as crypto from '../../../support/crypto';
import { BEHAVIORS, BLOCKING, CALLBACK, IV, KEY, operationOn, pattern, reference } from '../../../support/crypto';
import { destroy, keyWithId, persistent, Fixture, stored, type Attributes } from './fixture';

const { PSA_KEY_USAGE_ENCRYPT: ENCRYPT, PSA_KEY_USAGE_DECRYPT: DECRYPT, PSA_KEY_USAGE_SIGN_MESSAGE: SIGN } = psa;
const { AES_STATUS_KEYSTORE_INVALID_ID: INVALID_ID, AES_STATUS_KEYSTORE_GENERIC_ERROR: GENERIC } = sdk;
const DATA = pattern(48, 9);
const aes = (alg: number, usage = ENCRYPT | DECRYPT) => ({ type: psa.PSA_KEY_TYPE_AES, alg, usage });
const CIPHERS = [
  { name: 'ECB', mode: crypto.ECB, alg: psa.PSA_ALG_ECB_NO_PADDING },
  { name: 'CBC', mode: crypto.CBC, alg: psa.PSA_ALG_CBC_NO_PADDING },
  { name: 'CTR', mode: crypto.CTR, alg: psa.PSA_ALG_CTR },
];
const AEADS = [
  { name: 'CCM', mode: CCM, alg: psa.PSA_ALG_CCM },
  { name: 'GCM', mode: GCM, alg: psa.PSA_ALG_GCM },
];
// RFC 4493, example 3.
const CMAC_KEY = fromHex('2b7e151628aed2a6abf7158809cf4f3c');
const CMAC_DATA = fromHex('6bc1bee22e409f96e93d7e117393172a ae2d8a571e03ac9c9eb76fac45af8e51 30c81c46a35ce411');
const CMAC_TAG = 'dfa66747de9ae63030ca32611497c827';
const HMAC = { type: psa.PSA_KEY_TYPE_HMAC, alg: psa.PSA_ALG_HMAC(psa.PSA_ALG_SHA_256), usage: SIGN };
/** Holds the engine that hashes, and that the stored keys use. */
const longJob = () => operationOn(pattern(4096), { key: aesKey(KEY, true) });
const openCmac = (fixture: Fixture, more = {}) =>
  sdk.AESCMAC_open(0, sdk.AESCMAC_Params({ ...fixture.params, ...more }))!;
const openSha2 = (fixture: Fixture, more = {}) => sdk.SHA2_open(0, sdk.SHA2_Params({ ...fixture.params, ...more }))!;

describe.each(BEHAVIORS)('$style', ({ returnBehavior }) => {
  test.each(CIPHERS)('$name encrypts and decrypts with stored keys of each size', ({ mode, alg }) => {
    const fixture = new Fixture(returnBehavior);
    const handle = mode.open(fixture.params);
    for (const bytes of [pattern(16), pattern(24), pattern(32)]) {
      const key = stored(bytes, aes(alg));
      for (const direction of ['encrypt', 'decrypt'] as const) {
        const operation = operationOn(DATA, { key });
        expect(fixture.outcome(mode[direction](handle, operation))).toBe(0);
        expect(operation.output).toEqual(reference(mode, DATA, direction, bytes));
      }
    }
    expect(fixture.said).toEqual([]);
  });

  test.each(CIPHERS)('$name goes on in parts after its key has left the cache', ({ mode, alg }) => {
    const fixture = new Fixture(returnBehavior);
    const [handle, key] = [mode.open(fixture.params), stored(KEY, { ...aes(alg), ...persistent(7) })];
    const [head, tail] = [operationOn(DATA.subarray(0, 16)), operationOn(DATA.subarray(16))];
    mode.setup(handle, 'encrypt', key, IV);
    expect(fixture.outcome(mode.addData(handle, head))).toBe(0);
    psa.psa_purge_key(7);
    expect(fixture.outcome(mode.finalize(handle, tail))).toBe(0);
    expect([toHex(head.output) + toHex(tail.output), fixture.said]).toEqual([toHex(reference(mode, DATA)), []]);
  });

  test.each(CIPHERS)('$name fails its remaining steps once the key is destroyed', ({ mode, alg }) => {
    const fixture = new Fixture(returnBehavior);
    const handle = mode.open(fixture.params);
    for (const rest of [DATA, new Uint8Array()]) {
      const [key, tail] = [stored(KEY, aes(alg)), operationOn(rest)];
      expect(mode.setup(handle, 'encrypt', key, IV)).toBe(0);
      expect(fixture.outcome(mode.addData(handle, operationOn(DATA)))).toBe(0);
      destroy(key);
      expect([mode.finalize(handle, tail), mode.addData(handle, tail)]).toEqual([INVALID_ID, INVALID_ID]);
      expect(tail.output).toEqual(new Uint8Array(rest.length));
    }
    expect(fixture.said[0]).toContain('was destroyed during the operation');
  });

  test.each(AEADS)('$name seals and opens a message as node:crypto does', ({ mode, alg }) => {
    const fixture = new Fixture(returnBehavior);
    const [handle, key] = [mode.open(fixture.params), stored(KEY, aes(alg))];
    const sealing = { ...aeadOperation({ mac: new Uint8Array(8) }), key };
    expect(fixture.outcome(mode.encrypt(handle, sealing))).toBe(0);
    const name = `aes-128-${mode.name.toLowerCase()}` as 'aes-128-ccm';
    const node = createCipheriv(name, KEY, sealing.nonce, { authTagLength: 8 });
    node.setAAD(sealing.aad, { plaintextLength: sealing.inputLength });
    const expected = Buffer.concat([node.update(sealing.input), node.final(), node.getAuthTag()]);
    expect(toHex(sealing.output) + toHex(sealing.mac)).toBe(toHex(expected));
    const opening = { ...aeadOperation({ input: sealing.output, mac: sealing.mac }), key };
    expect([fixture.outcome(mode.decrypt(handle, opening)), opening.output, fixture.said]).toEqual([
      0,
      sealing.input,
      [],
    ]);
  });

  test('CMAC signs in one step, and verifies in parts under a policy that names the length', () => {
    const fixture = new Fixture(returnBehavior);
    const [handle, signing] = [openCmac(fixture), macOperation(CMAC_DATA)];
    const signer = stored(CMAC_KEY, aes(psa.PSA_ALG_CMAC, psa.PSA_KEY_USAGE_SIGN_HASH));
    expect([fixture.outcome(sdk.AESCMAC_oneStepSign(handle, signing, signer)), toHex(signing.mac)]).toEqual([
      0,
      CMAC_TAG,
    ]);
    const short = psa.PSA_ALG_TRUNCATED_MAC(psa.PSA_ALG_CMAC, 8);
    sdk.AESCMAC_setupVerify(handle, stored(CMAC_KEY, aes(short, psa.PSA_KEY_USAGE_VERIFY_MESSAGE)));
    expect(fixture.outcome(sdk.AESCMAC_addData(handle, macOperation(CMAC_DATA.subarray(0, 16))))).toBe(0);
    const last = macOperation(CMAC_DATA.subarray(16), fromHex(CMAC_TAG).subarray(0, 8));
    expect([fixture.outcome(sdk.AESCMAC_finalize(handle, last)), fixture.said]).toEqual([0, []]);
  });

  test('a MAC in parts does not go on under another key that is given the same id', () => {
    const fixture = new Fixture(returnBehavior);
    const attributes = { ...aes(psa.PSA_ALG_CBC_MAC, SIGN), ...persistent(7) };
    const [handle, key] = [openCmac(fixture, { operationalMode: sdk.AESCMAC_OPMODE_CBCMAC }), stored(KEY, attributes)];
    sdk.AESCMAC_setupSign(handle, key);
    expect(fixture.outcome(sdk.AESCMAC_addData(handle, macOperation(DATA)))).toBe(0);
    destroy(key);
    stored(CMAC_KEY, attributes);
    const last = macOperation(DATA);
    expect([sdk.AESCMAC_addData(handle, last), sdk.AESCMAC_finalize(handle, last)]).toEqual([INVALID_ID, INVALID_ID]);
  });

  test.each(crypto.HASHES)("an HMAC with $name takes PSA's policy and TI's", ({ name, hashType, size }) => {
    const fixture = new Fixture(returnBehavior);
    const hash = [psa.PSA_ALG_SHA_224, psa.PSA_ALG_SHA_256, psa.PSA_ALG_SHA_384, psa.PSA_ALG_SHA_512][hashType]!;
    const [handle, whole, inParts] = [openSha2(fixture, { hashType }), new Uint8Array(size), new Uint8Array(size)];
    const secret = pattern(131);
    const key = stored(secret, { ...HMAC, alg: psa.PSA_ALG_HMAC(hash) });
    expect(fixture.outcome(sdk.SHA2_hmac(handle, key, DATA, DATA.length, whole))).toBe(0);
    expect(sdk.SHA2_setupHmac(handle, stored(secret, { ...HMAC, alg: hash, usage: ENCRYPT | DECRYPT }))).toBe(0);
    fixture.statuses.length = 0;
    expect(fixture.outcome(sdk.SHA2_addData(handle, DATA, DATA.length))).toBe(0);
    expect(fixture.outcome(sdk.SHA2_finalizeHmac(handle, inParts))).toBe(0);
    const expected = createHmac(name, secret).update(DATA).digest('hex');
    expect([toHex(whole), toHex(inParts), fixture.said]).toEqual([expected, expected, []]);
  });

  test('an HMAC whose key is destroyed fails until the handle is reset', () => {
    const fixture = new Fixture(returnBehavior);
    const [handle, key, digest] = [openSha2(fixture), stored(KEY, HMAC), new Uint8Array(32)];
    sdk.SHA2_setupHmac(handle, key);
    fixture.statuses.length = 0;
    destroy(key);
    const steps = [sdk.SHA2_addData(handle, DATA, 9), sdk.SHA2_finalizeHmac(handle, digest)];
    expect([...steps, sdk.SHA2_finalize(handle, digest)]).toEqual(Array(3).fill(sdk.SHA2_STATUS_KEYSTORE_ERROR));
    expect(digest).toEqual(new Uint8Array(32));
    sdk.SHA2_reset(handle);
    expect(fixture.outcome(sdk.SHA2_addData(handle, DATA, 9))).toBe(0);
  });
});

interface User {
  name: string;
  good: Attributes;
  statuses: [rejected: number, unsuitable: number];
  call: (fixture: Fixture, key: sdk.CryptoKey) => number;
}
const USERS: User[] = [
  ...CIPHERS.map(({ name, mode, alg }): User => {
    const call: User['call'] = (fixture, key) => mode.encrypt(mode.open(fixture.params), operationOn(DATA, { key }));
    return { name, good: aes(alg), statuses: [INVALID_ID, GENERIC], call };
  }),
  ...AEADS.map(({ name, mode, alg }): User => {
    const call: User['call'] = (fixture, key) => mode.encrypt(mode.open(fixture.params), { ...aeadOperation(), key });
    return { name, good: aes(alg), statuses: [INVALID_ID, GENERIC], call };
  }),
  {
    name: 'CMAC',
    good: aes(psa.PSA_ALG_CMAC, SIGN),
    statuses: [INVALID_ID, GENERIC],
    call: (fixture, key) => sdk.AESCMAC_oneStepSign(openCmac(fixture), macOperation(DATA), key),
  },
  {
    name: 'HMAC',
    good: HMAC,
    statuses: [sdk.SHA2_STATUS_KEYSTORE_ERROR, sdk.SHA2_STATUS_KEYSTORE_ERROR],
    call: (fixture, key) => sdk.SHA2_hmac(openSha2(fixture), key, DATA, DATA.length, new Uint8Array(32)),
  },
];

describe.each(USERS)('$name rejects', ({ good, statuses: [rejected, unsuitable], call }) => {
  const reading = DECRYPT | psa.PSA_KEY_USAGE_VERIFY_MESSAGE;
  test.each([
    ['a destroyed key', () => destroy(stored(KEY, good)), rejected, 'there is no key'],
    ['a key without the usage', () => stored(KEY, { ...good, usage: reading }), rejected, 'policy lacks'],
    ['a key for another algorithm', () => stored(KEY, { ...good, alg: psa.PSA_ALG_CBC_PKCS7 }), rejected, 'algorithm'],
    [
      'a key of another type',
      () => stored(KEY, { ...good, type: psa.PSA_KEY_TYPE_DERIVE }),
      unsuitable,
      'has the type',
    ],
    ['a wrong length', () => stored(KEY, good, 32), unsuitable, 'keyLength is 32'],
    ["another owner's key", () => stored(KEY, { ...good, ...persistent(7), owner: 5 }), rejected, 'there is no key'],
  ])('%s, with its reason and no callback', (_, make, status, reason) => {
    const fixture = new Fixture(CALLBACK);
    expect(call(fixture, make())).toBe(status);
    fixture.device.runFor({ seconds: 1 });
    expect([fixture.statuses, fixture.failures]).toEqual([[], [expect.stringContaining(reason)]]);
  });

  test('any key before the store is initialised', () => {
    const fixture = new Fixture(BLOCKING, false);
    expect([call(fixture, keyWithId(7, 16)), fixture.said]).toEqual([
      rejected,
      [expect.stringContaining('KeyStore_PSA_init')],
    ]);
  });
});

test("a policy's least MAC length is kept", () => {
  const fixture = new Fixture(BLOCKING);
  const [ccm, cmac] = [CCM.open(), openCmac(fixture)];
  const key = stored(KEY, aes(psa.PSA_ALG_AEAD_WITH_AT_LEAST_THIS_LENGTH_TAG(psa.PSA_ALG_CCM, 8)));
  const macKey = stored(KEY, aes(psa.PSA_ALG_AT_LEAST_THIS_LENGTH_MAC(psa.PSA_ALG_CMAC, 8), SIGN));
  const results = [6, 8, 16].map((length) => [
    CCM.encrypt(ccm, { ...aeadOperation({ mac: new Uint8Array(length) }), key }),
    sdk.AESCMAC_oneStepSign(cmac, macOperation(DATA, new Uint8Array(length)), macKey),
  ]);
  expect(results.flat()).toEqual([INVALID_ID, INVALID_ID, 0, 0, 0, 0]);
});

test('a key that is destroyed while its job waits for the lock is not replaced by zeros', () => {
  const fixture = new Fixture(CALLBACK);
  const key = stored(KEY, aes(psa.PSA_ALG_CTR));
  const callbackFxn = () => void destroy(key);
  crypto.ECB.encrypt(crypto.ECB.open({ returnBehavior: CALLBACK, callbackFxn }), longJob());
  const operation = operationOn(DATA, { key });
  expect(crypto.CTR.encrypt(crypto.CTR.open(), operation)).toBe(0);
  expect([operation.output, fixture.said]).toEqual([reference(crypto.CTR, DATA), []]);
});

test('a callback that interrupts a PSA call can fetch a key from flash', () => {
  const fixture = new Fixture(CALLBACK);
  const operation = operationOn(DATA, { key: stored(KEY, { ...aes(psa.PSA_ALG_CTR), ...persistent(7) }) });
  psa.psa_purge_key(7);
  const ctr = crypto.CTR.open({ returnBehavior: crypto.POLLING });
  const callbackFxn = () => void fixture.statuses.push(crypto.CTR.encrypt(ctr, operation));
  crypto.ECB.encrypt(crypto.ECB.open({ returnBehavior: CALLBACK, callbackFxn }), longJob());
  expect(fixture.statuses).toEqual([]);
  expect(psa.psa_hash_compute(psa.PSA_ALG_SHA_256, DATA, 48, new Uint8Array(32), 32, { value: 0 })).toBe(0);
  expect([fixture.statuses, operation.output, fixture.said]).toEqual([[0], reference(crypto.CTR, DATA), []]);
});
