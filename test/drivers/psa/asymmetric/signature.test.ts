import * as node from 'node:crypto';
import { weierstrass } from '@noble/curves/abstract/weierstrass';
import { Field } from '@noble/curves/abstract/modular';
import { getHash } from '@noble/curves/_shortw_utils';
import { sha256 } from '@noble/hashes/sha2';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { locations } from '../../../../drivers/keys/locations';
import { importPrivateKey } from '../../../../hal/crypto/key-formats';
import { errorOf, fromHex, toHex } from '../../../support/fixture';
import { pattern } from '../../../support/crypto';
import { sampleScalar } from '../../../support/ecc';
import { toBig } from '../../../support/pka';
import * as fixture from './fixture';
import {
  ED25519,
  flipped,
  generate,
  load,
  publicOf,
  RSA_PAIR,
  SECP,
  SHA256,
  sign,
  start,
  text,
  verify,
} from './fixture';

const { PSA_SUCCESS: OK, PSA_ERROR_INVALID_SIGNATURE: FORGED, PSA_ERROR_INVALID_ARGUMENT: INVALID } = psa;
const [ECDSA, EDDSA] = [psa.PSA_ALG_ECDSA(SHA256), psa.PSA_ALG_PURE_EDDSA];
const [V15, PSS] = [psa.PSA_ALG_RSA_PKCS1V15_SIGN(SHA256), psa.PSA_ALG_RSA_PSS(SHA256)];
const MESSAGE = text('sample');
const digestOf = (name: string, message: Uint8Array) => Uint8Array.from(node.createHash(name).update(message).digest());
const messages = fc.uint8Array({ maxLength: 300 });
const rsa = fixture.nodeRsa(2048);

describe('ECDSA', () => {
  test.each(fixture.WEIERSTRASS)('signatures on $name pass both ways with Node', ({ name, curve, type }) => {
    const device = start();
    // The shortest hash and the longest.
    for (const [index, [hash, hashAlg]] of [fixture.HASHES[0], fixture.HASHES[3]].entries()) {
      const [scalar, message] = [sampleScalar(curve, index), pattern(300 * index)];
      const alg = psa.PSA_ALG_ECDSA(hashAlg);
      const theirs = { key: importPrivateKey(name as 'secp224r1', scalar)!, dsaEncoding: 'ieee-p1363' as const };
      const key = load(type, scalar, alg);
      expect(node.verify(hash, message, theirs, sign(key, alg, message))).toBe(true);
      expect(fixture.verifyHash(key, alg, digestOf(hash, message), node.sign(hash, message, theirs))).toBe(OK);
    }
    expect(device.diagnostics).toEqual([]);
  });

  const X224 = 'f220266e1105bfe3083e03ec7a3a654651f45e37167e88600bf257c1';
  const X256 = 'c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721';
  const X521 = `00fad06daa62ba3b25d2fb40133da757205de67f5bb0018fee8c86e1b68c7e75ca
    a896eb32f1f47c70855836a6d16fcc1466f6d8fbec67db89ec0c08b0e996b83538`;
  test.each([
    [
      'A.2.4, SHA-256',
      X224,
      SHA256,
      'sample',
      `61aa3da010e8e8406c656bc477a7a7189895e7e840cdfe8ff42307ba
      bc814050dab5d23770879494f9e0a680dc1af7161991bde692b10101`,
    ],
    [
      'A.2.5, SHA-256',
      X256,
      SHA256,
      'sample',
      `efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716
      f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8`,
    ],
    [
      'A.2.5, "test"',
      X256,
      SHA256,
      'test',
      `f1abb023518351cd71d881567b1ea663ed3efcf6c5132b354f28d3b0b7d38367
      019f4113742a2b14bd25926b49c649155f267e60d3814b4c0cc84250e46f0083`,
    ],
    [
      'A.2.5, SHA-512',
      X256,
      psa.PSA_ALG_SHA_512,
      'sample',
      `8496a60b5e9b47c825488827e0495b0e3fa109ec4568fd3f8d1097678eb97f00
      2362ab1adbe2b8adf9cb9edab740ea6049c028114f2460f96554f61fae3302fe`,
    ],
    [
      'A.2.7, SHA-512',
      X521,
      psa.PSA_ALG_SHA_512,
      'sample',
      `00c328fafcbd79dd77850370c46325d987cb525569fb63c5d3bc53950e6d4c5f17
      4e25a1ee9017b5d450606add152b534931d7d4e8455cc91f9b15bf05ec36e377fa
      00617cce7cf5064806c467f678d3b4080d6f1cc50af26ca209417308281b68af28
      2623eaa63e5b5c0723d8b8c37ff0777b1a20f8ccb1dccc43997f1ee0e44da4a67a`,
    ],
  ])("the deterministic signature is RFC 6979's in %s", (_name, scalar, hashAlg, message, signature) => {
    start();
    const alg = psa.PSA_ALG_DETERMINISTIC_ECDSA(hashAlg);
    expect(sign(load(SECP, fromHex(scalar), alg), alg, text(message))).toEqual(fromHex(signature));
  });

  test('on Brainpool, where a third of nonces and hashes are out of range, it is the same as noble gives', () => {
    start();
    const { curve, type } = fixture.WEIERSTRASS.find(({ name }) => name === 'brainpoolP256r1')!;
    const [p, a, b, n, Gx, Gy] = [curve.prime, curve.a, curve.b, curve.order, curve.generatorX, curve.generatorY].map(
      toBig,
    );
    const noble = weierstrass({ Fp: Field(p), a, b, n, Gx, Gy, h: 1n, lowS: false, ...getHash(sha256) });
    const [alg, scalar] = [psa.PSA_ALG_DETERMINISTIC_ECDSA(SHA256), pattern(32, 1)];
    const key = load(type, scalar, alg);
    for (let length = 0; length < 12; length++) {
      const hash = digestOf('sha256', pattern(length));
      expect(toHex(fixture.signHash(key, alg, hash))).toBe(toHex(noble.sign(hash, scalar).toBytes('compact')));
    }
  });

  test('of a hash that is longer than P-521, only the first 521 bits count', () => {
    start();
    const [key, hash] = [generate(SECP, 521, psa.PSA_ALG_ECDSA_ANY), pattern(70)];
    const signature = fixture.signHash(key, psa.PSA_ALG_ECDSA_ANY, hash);
    const verdict = (mask) => fixture.verifyHash(key, psa.PSA_ALG_ECDSA_ANY, hash.with(65, hash[65] ^ mask), signature);
    expect([verdict(0x40), verdict(0x80)]).toEqual([OK, FORGED]);
  });

  test('a DER signature is rejected with a reason', () => {
    const device = start();
    const signature = node.sign('sha256', MESSAGE, importPrivateKey('prime256v1', fromHex(X256))!);
    expect(verify(load(SECP, fromHex(X256), ECDSA), ECDSA, MESSAGE, signature)).toBe(FORGED);
    expect(fixture.said(device)).toMatch(/psa_verify_message.*is DER.*signatureFromDer/);
  });
});

describe('EdDSA', () => {
  test("signatures are Node's, for a message of any length", () => {
    const device = start();
    const { privateKey, publicKey } = node.generateKeyPairSync('ed25519');
    const [mine, theirs] = [
      load(ED25519, fixture.rawOf(privateKey), EDDSA),
      load(publicOf(ED25519), fixture.rawOf(publicKey), EDDSA),
    ];
    for (const message of [0, 1, 200, 0x21000].map((length) => pattern(length))) {
      const signature = Uint8Array.from(node.sign(null, message, privateKey));
      expect(sign(mine, EDDSA, message)).toEqual(signature);
      expect(verify(theirs, EDDSA, message, signature)).toBe(OK);
    }
    expect(device.diagnostics).toEqual([]);
  });

  test('it signs no hash', () => {
    start();
    const signWith = (alg) => fixture.signHash(generate(ED25519, 255, alg), alg, pattern(64));
    expect([signWith(EDDSA), signWith(psa.PSA_ALG_ED25519PH)]).toEqual([INVALID, psa.PSA_ERROR_NOT_SUPPORTED]);
  });
});

describe('RSA', () => {
  const pss = (saltLength: number, key = rsa.privateKey) => ({
    key,
    padding: node.constants.RSA_PKCS1_PSS_PADDING,
    saltLength,
  });

  test.each(fixture.HASHES)('signatures with %s pass both ways with Node', (hash, hashAlg) => {
    const device = start();
    const algs = [psa.PSA_ALG_RSA_PKCS1V15_SIGN(hashAlg), psa.PSA_ALG_RSA_PSS(hashAlg)];
    const [v15Key, pssKey] = algs.map((alg) => load(RSA_PAIR, fixture.pkcs1(rsa.privateKey), alg));
    const standard = pss(node.constants.RSA_PSS_SALTLEN_DIGEST);
    const property = fc.property(messages, (message) => {
      expect(toHex(sign(v15Key, algs[0], message))).toBe(toHex(node.sign(hash, message, rsa.privateKey)));
      expect(verify(v15Key, algs[0], message, node.sign(hash, message, rsa.privateKey))).toBe(OK);
      expect(node.verify(hash, message, standard, sign(pssKey, algs[1], message))).toBe(true);
      expect(verify(pssKey, algs[1], message, node.sign(hash, message, standard))).toBe(OK);
    });
    fc.assert(property, { numRuns: 4 });
    expect(device.diagnostics).toEqual([]);
  });

  test('the raw scheme pads what it is given, up to 11 bytes short of the modulus', () => {
    start();
    const alg = psa.PSA_ALG_RSA_PKCS1V15_SIGN_RAW;
    const key = load(RSA_PAIR, fixture.pkcs1(rsa.privateKey), alg);
    expect(toHex(fixture.signHash(key, alg, pattern(245)))).toBe(
      toHex(node.privateEncrypt(rsa.privateKey, pattern(245))),
    );
    expect(fixture.signHash(key, alg, pattern(246))).toBe(INVALID);
  });

  test.each([0, 31, 222])('a salt of %i bytes needs PSS_ANY_SALT, and the error says so', (saltLength) => {
    const device = start();
    const signature = node.sign('sha256', MESSAGE, pss(saltLength));
    const verdict = (alg) =>
      verify(load(publicOf(RSA_PAIR), fixture.pkcs1(rsa.publicKey), alg), alg, MESSAGE, signature);
    expect([verdict(psa.PSA_ALG_RSA_PSS_ANY_SALT(SHA256)), verdict(PSS)]).toEqual([OK, FORGED]);
    expect(fixture.said(device)).toContain(`the salt has ${saltLength} bytes`);
  });

  test("a salt of the hash's length that does not fit is as long as it can be", () => {
    start();
    const [{ privateKey }, alg] = [fixture.nodeRsa(1024), psa.PSA_ALG_RSA_PSS(psa.PSA_ALG_SHA_512)];
    const signature = sign(load(RSA_PAIR, fixture.pkcs1(privateKey), alg), alg, MESSAGE);
    expect(node.verify('sha512', MESSAGE, pss(62, privateKey), signature)).toBe(true);
  });
});

describe.each([
  { name: 'ECDSA', type: SECP, bits: 256, alg: ECDSA, length: 64 },
  { name: 'EdDSA', type: ED25519, bits: 255, alg: EDDSA, length: 64 },
  { name: 'PKCS#1 v1.5', type: RSA_PAIR, bits: 1024, alg: V15, length: 128 },
  { name: 'PSS', type: RSA_PAIR, bits: 1024, alg: PSS, length: 128 },
])('$name', ({ type, bits, alg, length }) => {
  test('a forgery is rejected without a diagnostic', () => {
    const device = start();
    const key = generate(type, bits, alg);
    const signature = sign(key, alg, MESSAGE);
    expect(verify(key, alg, flipped(MESSAGE), signature)).toBe(FORGED);
    const filled = [0, 0xff].map((byte) => new Uint8Array(length).fill(byte));
    for (const forgery of [
      flipped(signature, 5),
      flipped(signature, -2),
      signature.subarray(1),
      fixture.NONE,
      ...filled,
    ]) {
      expect(verify(key, alg, MESSAGE, forgery)).toBe(FORGED);
    }
    expect(device.diagnostics).toEqual([]);
  });

  test('signing needs a key pair, the right to sign, and room', () => {
    start();
    const key = generate(type, bits, alg);
    expect(sign(load(publicOf(type), fixture.publicPart(key), alg), alg, MESSAGE)).toBe(INVALID);
    expect(sign(load(type, fixture.exported(key), alg, psa.PSA_KEY_USAGE_VERIFY_HASH), alg, MESSAGE)).toBe(
      psa.PSA_ERROR_NOT_PERMITTED,
    );
    expect(sign(key, alg, MESSAGE, length - 1)).toBe(psa.PSA_ERROR_BUFFER_TOO_SMALL);
    expect(sign(key, alg, MESSAGE, length)).toHaveLength(length);
  });

  test('the signature follows the seed', () => {
    const signed = () => start().use(() => sign(generate(type, bits, alg), alg, MESSAGE));
    expect(signed()).toEqual(signed());
  });
});

test.each([
  ['a hash of the wrong length', SECP, 256, ECDSA, 31, INVALID],
  ['ECDSA on Curve25519', fixture.X25519, 255, ECDSA, 32, INVALID],
  ['ECDSA on Ed25519', ED25519, 255, ECDSA, 32, INVALID],
  ['RSA on a curve', SECP, 256, PSS, 32, INVALID],
  ['a wildcard', SECP, 256, psa.PSA_ALG_ECDSA(psa.PSA_ALG_ANY_HASH), 32, INVALID],
  ['SHA-1', SECP, 256, psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_1), 20, psa.PSA_ERROR_NOT_SUPPORTED],
])('%s is rejected with a reason', (_name, type, bits, alg, length, status) => {
  const device = start();
  const key = generate(type, bits, alg);
  expect(fixture.signHash(key, alg, pattern(length))).toBe(status);
  expect(fixture.verifyHash(key, alg, pattern(length), pattern(64))).toBe(status);
  expect(device.diagnostics.filter(({ code }) => code === 'CALL_FAILED')).toHaveLength(2);
});

test('the older names sign and verify a hash', () => {
  start();
  const [key, hash, signature] = [generate(SECP, 256, ECDSA), digestOf('sha256', MESSAGE), new Uint8Array(64)];
  expect(psa.psa_asymmetric_sign(key, ECDSA, hash, 32, signature, 64, sdk.ref(0))).toBe(OK);
  expect(verify(key, ECDSA, MESSAGE, signature)).toBe(OK);
  expect(psa.psa_asymmetric_verify(key, ECDSA, hash, 32, signature, 64)).toBe(OK);
});

test("a key's location is given the hash of a message", () => {
  start();
  const location = {
    create: (_attributes, _source, commit) => commit({ bits: 256, stored: fixture.NONE }),
    signHash: jest.fn(() => pattern(64)),
    verifyHash: jest.fn(),
  };
  locations().set(9, location as never);
  const lifetime = psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(psa.PSA_KEY_PERSISTENCE_VOLATILE, 9);
  const key = fixture.created((id) => psa.psa_generate_key({ ...fixture.attributes(SECP, ECDSA, 256), lifetime }, id));
  expect(sign(key, ECDSA, MESSAGE, 70)).toEqual(pattern(64));
  expect(verify(key, ECDSA, MESSAGE, pattern(64))).toBe(OK);
  const hashed = [expect.anything(), ECDSA, digestOf('sha256', MESSAGE)];
  expect(location.signHash).toHaveBeenCalledWith(...hashed, 70);
  expect(location.verifyHash).toHaveBeenCalledWith(...hashed, pattern(64));
});

test("JavaScript's mistakes throw", () => {
  start();
  const [key, room] = [generate(SECP, 256, ECDSA), new Uint8Array(64)];
  const codes = [
    () => psa.psa_sign_message(key, ECDSA, 'text' as never, 4, room, 64, sdk.ref(0)),
    () => psa.psa_sign_hash(key, undefined as never, room, 32, room, 64, sdk.ref(0)),
    () => psa.psa_verify_hash(key, ECDSA, room, 32, room, 65),
  ].map((call) => errorOf(call).code);
  expect(codes).toEqual(['INVALID_ARGUMENT', 'INVALID_ARGUMENT', 'BUFFER_TOO_SHORT']);
});
