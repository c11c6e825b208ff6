import { createECDH } from 'node:crypto';
import { ed25519 } from '@noble/curves/ed25519';
import * as sl from 'simplelink-ts';
import { errorOf, toHex } from '../../../support/fixture';
import { toBig } from '../../../support/pka';

test.each([
  ['secp224r1', sl.ECCParams_NISTP224],
  ['prime256v1', sl.ECCParams_NISTP256],
  ['secp384r1', sl.ECCParams_NISTP384],
  ['secp521r1', sl.ECCParams_NISTP521],
  ['brainpoolP256r1', sl.ECCParams_BrainpoolP256R1],
  ['brainpoolP384r1', sl.ECCParams_BrainpoolP384R1],
  ['brainpoolP512r1', sl.ECCParams_BrainpoolP512R1],
])("%s's base point is node:crypto's, with zeros up to the length and no further", (name, curve) => {
  const ecdh = createECDH(name);
  ecdh.setPrivateKey(Uint8Array.of(1));
  const buffer = new Uint8Array(2 * curve.length + 4).fill(0xee);
  expect(sl.ECCParams_getUncompressedGeneratorPoint(curve, buffer, 2 * curve.length)).toBe(sl.ECCParams_STATUS_ERROR);
  expect(sl.ECCParams_getUncompressedGeneratorPoint(curve, buffer, buffer.length - 1)).toBe(
    sl.ECCParams_STATUS_SUCCESS,
  );
  expect(toHex(buffer)).toBe(`${ecdh.getPublicKey('hex')}0000ee`);
});

test("Ed25519's parameters are those of an independent library", () => {
  const { p, n, a, d, Gx, Gy } = ed25519.Point.CURVE();
  const { prime, order, generatorX, generatorY, ...curve } = sl.ECCParams_Ed25519;
  expect([prime, order, curve.a, curve.b, generatorX, generatorY].map(toBig)).toEqual([p, n, a, d, Gx, Gy]);
});

test("Wei25519's base point is on it, and is Curve25519's moved by a third of its a", () => {
  const { prime, a, b, generatorX, generatorY } = sl.ECCParams_Wei25519;
  const [p, x, y] = [toBig(prime), toBig(generatorX), toBig(generatorY)];
  expect((x ** 3n + toBig(a) * x + toBig(b) - y * y) % p).toBe(0n);
  expect((3n * (x - 9n) - 486662n) % p).toBe(0n);
  expect((3n * toBig(a) - 3n + 486662n ** 2n) % p).toBe(0n);
});

test('the prefixed constants start with their length in words', () => {
  expect([...sl.ECC_Curve25519_generatorX.word]).toEqual([8, 9, 0, 0, 0, 0, 0, 0, 0]);
});

test.each([
  [0xff, `7f${'ff'.repeat(30)}f8`],
  [0x00, `40${'00'.repeat(31)}`],
])('a big-endian X25519 key of %i is clamped at its two ends', (fill, expected) => {
  const [key, bytes] = [sl.CryptoKey(), new Uint8Array(32).fill(fill)];
  sl.CryptoKeyPlaintext_initKey(key, bytes, 32);
  sl.ECCParams_formatCurve25519PrivateKey(key);
  expect(toHex(bytes)).toBe(expected);
});

test.each([
  ['INVALID_ARGUMENT', null],
  ['INVALID_ARGUMENT', sl.ECCParams_CurveParams()],
  ['INVALID_ARGUMENT', { ...sl.ECCParams_NISTP256, prime: new Uint8Array(32) }],
  ['BUFFER_TOO_SHORT', { ...sl.ECCParams_NISTP256, b: new Uint8Array(31) }],
])('a malformed curve gives %s (%#)', (code, curve) => {
  expect(errorOf(() => sl.ECCParams_getUncompressedGeneratorPoint(curve!, new Uint8Array(65), 65)).code).toBe(code);
});
