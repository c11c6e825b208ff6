import { constants, privateDecrypt, publicEncrypt } from 'node:crypto';
import fc from 'fast-check';
import * as psa from 'simplelink-ts/psa';
import { toHex } from '../../../support/fixture';
import { pattern } from '../../../support/crypto';
import { join } from '../../../support/ecc';
import * as fixture from './fixture';
import { decrypt, encrypt, load, RSA_PAIR, start, text } from './fixture';

const { PSA_ERROR_INVALID_ARGUMENT: INVALID, PSA_ERROR_INVALID_PADDING: BAD_PADDING } = psa;
const [V15, OAEP] = [psa.PSA_ALG_RSA_PKCS1V15_CRYPT, psa.PSA_ALG_RSA_OAEP(fixture.SHA256)];
const { privateKey, publicKey } = fixture.nodeRsa(2048);
const pairFor = (alg: number) => load(RSA_PAIR, fixture.pkcs1(privateKey), alg);
const bare = { key: privateKey, padding: constants.RSA_NO_PADDING };

test.each(fixture.HASHES)('OAEP with %s and a label passes both ways with Node', (oaepHash, hashAlg) => {
  const device = start();
  const alg = psa.PSA_ALG_RSA_OAEP(hashAlg);
  const key = pairFor(alg);
  const property = fc.property(fc.uint8Array({ maxLength: 126 }), fc.uint8Array(), (message, oaepLabel) => {
    const theirs = { key: privateKey, oaepHash, oaepLabel };
    expect(toHex(privateDecrypt(theirs, encrypt(key, alg, message, oaepLabel)))).toBe(toHex(message));
    expect(decrypt(key, alg, publicEncrypt(theirs, message), oaepLabel)).toEqual(message);
  });
  fc.assert(property, { numRuns: 5 });
  expect(device.diagnostics).toEqual([]);
});

test('PKCS#1 v1.5 passes both ways with Node, and its filling has no zeros', () => {
  const device = start();
  const key = pairFor(V15);
  const property = fc.property(fc.uint8Array({ maxLength: 245 }), (message) => {
    const encoded = toHex(privateDecrypt(bare, encrypt(key, V15, message)));
    expect(encoded).toMatch(new RegExp(`^0002((?!00)..){${253 - message.length}}00${toHex(message)}$`));
    expect(decrypt(key, V15, publicEncrypt({ key: publicKey, padding: constants.RSA_PKCS1_PADDING }, message))).toEqual(
      message,
    );
  });
  fc.assert(property, { numRuns: 10 });
  expect(device.diagnostics).toEqual([]);
});

test.each([
  ['a first byte of 1', [1, 2], 8],
  ["a signature's block type", [0, 1], 8],
  ['seven bytes of filling', [0, 2], 7],
  ['no end to the filling', [0, 2], 254],
])('PKCS#1 v1.5 with %s is bad padding', (_name, head, filling) => {
  start();
  const encoded = join(head, new Uint8Array(filling).fill(9), new Uint8Array(254 - filling));
  expect(decrypt(pairFor(V15), V15, publicEncrypt(bare, encoded))).toBe(BAD_PADDING);
});

test('OAEP with another label, or a first byte of 1, is bad padding and gives no hint', () => {
  const device = start();
  const key = pairFor(OAEP);
  const sealed = encrypt(key, OAEP, text('secret'), text('one'));
  expect(decrypt(key, OAEP, sealed, text('two'))).toBe(BAD_PADDING);
  expect(decrypt(key, OAEP, publicEncrypt(bare, fixture.flipped(privateDecrypt(bare, sealed))), text('one'))).toBe(
    BAD_PADDING,
  );
  expect(device.diagnostics).toEqual([]);
});

describe.each([
  ['PKCS#1 v1.5', V15, 245],
  ['OAEP', OAEP, 190],
])('%s', (_name, alg, most) => {
  test(`takes ${most} bytes and no more`, () => {
    const device = start();
    const key = pairFor(alg);
    expect(decrypt(key, alg, encrypt(key, alg, pattern(most)))).toEqual(pattern(most));
    expect(encrypt(key, alg, pattern(most + 1))).toBe(INVALID);
    expect(fixture.said(device)).toContain(`${most} at most`);
  });

  test('pads afresh each time, following the seed', () => {
    const twice = () => start().use(() => [0, 1].map(() => encrypt(pairFor(alg), alg, text('secret'))));
    const [first, second] = twice();
    expect(second).not.toEqual(first);
    expect(twice()).toEqual([first, second]);
  });

  test('decrypts only with a key pair, a whole block below the modulus, and room for the message', () => {
    start();
    const [key, publicOnly] = [pairFor(alg), load(fixture.publicOf(RSA_PAIR), fixture.pkcs1(publicKey), alg)];
    const sealed = encrypt(publicOnly, alg, text('secret'));
    expect(decrypt(publicOnly, alg, sealed)).toBe(INVALID);
    expect(decrypt(key, alg, sealed.subarray(1))).toBe(INVALID);
    expect(decrypt(key, alg, new Uint8Array(256).fill(0xff))).toBe(INVALID);
    expect(decrypt(key, alg, sealed, fixture.NONE, 5)).toBe(psa.PSA_ERROR_BUFFER_TOO_SMALL);
    expect(decrypt(key, alg, sealed, fixture.NONE, 6)).toEqual(text('secret'));
  });
});

test('PKCS#1 v1.5 takes no salt', () => {
  start();
  expect(encrypt(pairFor(V15), V15, text('secret'), text('salt'))).toBe(INVALID);
});

test('OAEP is rejected where two hashes do not fit the key', () => {
  start();
  const alg = psa.PSA_ALG_RSA_OAEP(psa.PSA_ALG_SHA_512);
  const key = fixture.generate(RSA_PAIR, 1024, alg);
  expect([encrypt(key, alg, fixture.NONE), decrypt(key, alg, new Uint8Array(128))]).toEqual([INVALID, INVALID]);
});
