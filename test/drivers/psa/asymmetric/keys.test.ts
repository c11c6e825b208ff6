import { checkPrimeSync, createPrivateKey, createPublicKey, generateKeyPairSync } from 'node:crypto';
import * as psa from 'simplelink-ts/psa';
import { asymmetricKind } from '../../../../drivers/psa/asymmetric/kinds';
import { ffdhPrime } from '../../../../hal/crypto/ffdh';
import { toHex } from '../../../support/fixture';
import { derSequence } from '../../../support/der';
import { join, nodeKeys, P256 } from '../../../support/ecc';
import { toBig, toBytes } from '../../../support/pka';
import * as fixture from './fixture';
import { DH, ED25519, exported, generate, load, publicOf, publicPart, RSA_PAIR, SECP, start, X25519 } from './fixture';

const { PSA_ERROR_INVALID_ARGUMENT: INVALID, PSA_ERROR_NOT_SUPPORTED: UNSUPPORTED } = psa;
const bigEndian = (value: bigint, length: number) => toBytes(value, length).reverse();
const numbersOf = (key) => {
  const jwk = key.export({ format: 'jwk' });
  const number = (name) => BigInt(`0x${Buffer.from(jwk[name], 'base64url').toString('hex')}`);
  return ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'].map(number);
};
const rsa = fixture.nodeRsa(1024);
const ec = generateKeyPairSync('ec', { namedCurve: 'prime256v1' });
const point = nodeKeys('prime256v1', bigEndian(7n, 32)).publicKey;

test.each(fixture.WEIERSTRASS)('a key made on $name has the public part that Node gives it', ({ name, type, bits }) => {
  const device = start();
  const key = generate(type, bits);
  const expected = nodeKeys(name, exported(key)).publicKey;
  expect(publicPart(key)).toEqual(expected);
  expect(exported(load(publicOf(type), expected))).toEqual(expected);
  expect(device.diagnostics).toEqual([]);
});

test.each([
  ['x25519', X25519],
  ['ed25519', ED25519],
])('an %s key of Node has the same public part here', (name, type) => {
  start();
  const { privateKey, publicKey } = generateKeyPairSync(name as 'ed25519');
  expect(publicPart(load(type, fixture.rawOf(privateKey)))).toEqual(fixture.rawOf(publicKey));
});

test('a Curve25519 key is clamped when it is imported', () => {
  start();
  expect(toHex(exported(load(X25519, new Uint8Array(32).fill(0xff))))).toBe(`f8${'ff'.repeat(30)}7f`);
});

test.each([1024, 1032, 2048])('a new RSA key has %i bits, two primes and the exponent 65537', (bits) => {
  start();
  const key = generate(RSA_PAIR, bits);
  const parsed = createPrivateKey({ key: Buffer.from(exported(key)), format: 'der', type: 'pkcs1' });
  const [n, e, , p, q] = numbersOf(parsed);
  expect([n.toString(2).length, e, p * q, checkPrimeSync(p), checkPrimeSync(q)]).toEqual([bits, 65537n, n, true, true]);
  expect(publicPart(key)).toEqual(fixture.pkcs1(createPublicKey(parsed)));
  expect(load(RSA_PAIR, exported(key))).toBeGreaterThan(0);
});

test.each([
  ['RSA', RSA_PAIR, 1024],
  ['P-521', SECP, 521],
  ['Ed25519', ED25519, 255],
  ['FFDH', DH, 2048],
])('a new %s key follows the seed', (_name, type, bits) => {
  const [first, again, other] = [1, 1, 2].map((seed) => start(seed).use(() => exported(generate(type, bits))));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test.each([
  [RSA_PAIR, 1016],
  [RSA_PAIR, 2047],
  [RSA_PAIR, 4104],
  [SECP, 192],
  [X25519, 448],
  [DH, 4096],
  [fixture.pairOn(psa.PSA_ECC_FAMILY_SECP_K1), 256],
])('no key of type %i and %i bits can be made', (type, bits) => {
  start();
  expect(generate(type, bits)).toBe(UNSUPPORTED);
});

test('a derived scalar is one more than the first candidate that is at most the order less 2', () => {
  const order = toBig(P256.order);
  const candidates = [order, order - 1n, order - 2n, 5n].map((value) => bigEndian(value, 32));
  expect(asymmetricKind(SECP)!.derive(256, () => candidates.shift()!)).toEqual(bigEndian(order - 1n, 32));
  expect(candidates).toHaveLength(1);
});

test('a candidate for P-521 loses its seven top bits', () => {
  const derived = asymmetricKind(SECP)!.derive(521, (length) => new Uint8Array(length).fill(0xfe, 0, 1));
  expect(derived).toEqual(bigEndian(1n, 66));
});

test.each([2048, 3072] as const)('the group of %i bits has the ends that RFC 7919 prints', (bits) => {
  const digits = ffdhPrime(bits).toString(16);
  expect(digits).toHaveLength(bits / 4);
  expect(digits).toMatch(/^f{16}adf85458a2bb4a9a/);
  expect(digits).toMatch(bits === 2048 ? /886b423861285c97f{16}$/ : /25e41d2b66c62e37f{16}$/);
});

test.each([1, 2, 3, 4, 5, 6, 7])('an RSA key pair with its number %i changed is rejected', (index) => {
  const device = start();
  const numbers = numbersOf(rsa.privateKey);
  expect(load(RSA_PAIR, derSequence(0n, ...numbers.with(index, numbers[index] + 2n)))).toBe(INVALID);
  expect(fixture.said(device)).toContain('do not belong together');
});

const der = (key, type) => key.export({ type, format: 'der' });
const [n] = numbersOf(rsa.privateKey);

test.each([
  ['PKCS#8 for RSA', RSA_PAIR, der(rsa.privateKey, 'pkcs8'), /another DER form.*pkcs1/],
  ['SPKI for RSA', publicOf(RSA_PAIR), der(rsa.publicKey, 'spki'), /another DER form/],
  ['PEM for RSA', RSA_PAIR, Buffer.from(rsa.privateKey.export({ type: 'pkcs1', format: 'pem' })), /is PEM/],
  ['a public key for a pair', RSA_PAIR, fixture.pkcs1(rsa.publicKey), /is a public key/],
  ['a pair for a public key', publicOf(RSA_PAIR), fixture.pkcs1(rsa.privateKey), /is a key pair/],
  ['a byte after an RSA key', RSA_PAIR, join(fixture.pkcs1(rsa.privateKey), [0]), /PKCS#1/],
  ['an exponent of 1', publicOf(RSA_PAIR), derSequence(n, 1n), /exponent/],
  ['an even modulus', publicOf(RSA_PAIR), derSequence(n + 1n, 3n), /modulus must be odd/],
  ['SEC 1 for a scalar', SECP, der(ec.privateKey, 'sec1'), /is DER, and must be the bare private key/],
  ['SPKI for a point', publicOf(SECP), der(ec.publicKey, 'spki'), /is DER, and must be 0x04, X and Y/],
  ['a scalar of 0', SECP, new Uint8Array(32), /from 1 to/],
  ['the order as a scalar', SECP, P256.order.toReversed(), /key/],
  ['a point without its prefix', publicOf(SECP), point.subarray(1), /0x04 prefix/],
  ['a compressed point', publicOf(SECP), point.subarray(0, 33).with(0, 2), /compressed/],
  ['a point off the curve', publicOf(SECP), fixture.flipped(point, -1), /not on the curve/],
  ['an Ed25519 key that is no point', publicOf(ED25519), toBytes(2n, 32), /key/],
  ["Ed25519's neutral element", publicOf(ED25519), toBytes(1n, 32), /key/],
  ['an FFDH public key of 1', publicOf(DH), bigEndian(1n, 256), /from 2 to/],
  ['an FFDH private key of 0', DH, new Uint8Array(256), /from 1 to/],
])('%s is rejected with a reason', (_name, type, data, reason) => {
  const device = start();
  expect(load(type, data)).toBe(INVALID);
  expect(fixture.said(device)).toMatch(reason);
});
