import { createPublicKey, createSecretKey, generateKeyPairSync, sign, verify } from 'node:crypto';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { errorOf, fromHex, toHex } from '../../support/fixture';
import { pattern } from '../../support/crypto';
import { BIG, CURVES, join, LITTLE, littleEndian, nodeKeys, P256, scalarsOf } from '../../support/ecc';

test.each(CURVES)('keys and signatures of $name go to node:crypto and back', ({ name, curve }) => {
  const property = fc.property(scalarsOf(curve), (mine) => {
    const point = nodeKeys(name, mine).publicKey;
    const privateKey = sdk.privateKeyToKeyObject(curve, mine);
    const publicKey = sdk.publicKeyToKeyObject(curve, point);
    expect(publicKey.asymmetricKeyDetails?.namedCurve).toBe(name);
    expect(publicKey.equals(createPublicKey(privateKey))).toBe(true);
    expect(sdk.privateKeyToKeyObject(curve, mine.toReversed(), LITTLE).equals(privateKey)).toBe(true);
    expect(sdk.publicKeyToKeyObject(curve, littleEndian(point), LITTLE).equals(publicKey)).toBe(true);
    expect(sdk.privateKeyFromKeyObject(curve, privateKey)).toEqual(mine);
    expect(sdk.privateKeyFromKeyObject(curve, privateKey, LITTLE)).toEqual(mine.toReversed());
    expect(sdk.publicKeyFromKeyObject(curve, publicKey)).toEqual(point);
    expect(sdk.publicKeyFromKeyObject(curve, privateKey, LITTLE)).toEqual(littleEndian(point));

    const der = sign('sha256', mine, privateKey);
    const { r, s } = sdk.signatureFromDer(curve, der);
    expect(verify('sha256', mine, { key: publicKey, dsaEncoding: 'ieee-p1363' }, join(r, s))).toBe(true);
    expect(toHex(sdk.signatureToDer(curve, r, s))).toBe(toHex(der));
  });
  fc.assert(property, { numRuns: 4 });
});

test.each(CURVES)('a pair that node:crypto made on $name comes out as a matching pair', ({ name, curve }) => {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: name });
  const mine = sdk.privateKeyFromKeyObject(curve, privateKey);
  expect([mine.length, nodeKeys(name, mine).publicKey]).toEqual([
    curve.length,
    sdk.publicKeyFromKeyObject(curve, publicKey),
  ]);
});

// RFC 7748, section 6.1, and RFC 8032, section 7.1.
const ALICE = fromHex('77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a');
const ALICE_X = fromHex('8520f0098930a754748b7ddcb43ef75a0dbf3a0d26381af4eba4a98eaa9b4e6a');
const SEED = fromHex('9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60');
const SEED_PUBLIC = fromHex('d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a');
test.each([
  ['x25519', LITTLE, sdk.ECCParams_Curve25519, ALICE, ALICE_X],
  ['x25519', BIG, sdk.ECCParams_Curve25519, ALICE.toReversed(), join([4], ALICE_X.toReversed(), new Uint8Array(32))],
  ['ed25519', LITTLE, sdk.ECCParams_Ed25519, SEED, SEED_PUBLIC],
  ['ed25519', BIG, sdk.ECCParams_Ed25519, SEED, SEED_PUBLIC],
] as const)('%s keys in byte order %i go there and back', (type, order, curve, mine, point) => {
  const privateKey = sdk.privateKeyToKeyObject(curve, mine, order);
  expect(privateKey.asymmetricKeyType).toBe(type);
  expect(sdk.privateKeyFromKeyObject(curve, privateKey, order)).toEqual(mine);
  expect(sdk.publicKeyFromKeyObject(curve, privateKey, order)).toEqual(point);
  expect(sdk.publicKeyToKeyObject(curve, point, order).equals(createPublicKey(privateKey))).toBe(true);
});

const POINT = nodeKeys('prime256v1', pattern(32, 1)).publicKey;
const KEY = sdk.publicKeyToKeyObject(P256, POINT);

test('a compressed key is expanded', () => {
  const header = fromHex('3039301306072a8648ce3d020106082a8648ce3d030107032200');
  const key = Buffer.from(join(header, [2 + (POINT[64]! & 1)], POINT.subarray(1, 33)));
  expect(sdk.publicKeyFromKeyObject(P256, createPublicKey({ key, format: 'der', type: 'spki' }))).toEqual(POINT);
});

test("DER drops a number's leading zeros, and adds one before a top bit", () => {
  const [r, s] = [new Uint8Array(32).with(31, 1), new Uint8Array(32).with(31, 0x80)];
  expect(toHex(sdk.signatureToDer(P256, r, s))).toBe('300702010102020080');
  expect(sdk.signatureFromDer(P256, fromHex('300702010102020080'))).toEqual({ r, s });
});

test.each([
  ['with the 0x04 prefix in front', () => sdk.publicKeyToKeyObject(P256, POINT.subarray(1))],
  ['must be a point of prime256v1', () => sdk.publicKeyToKeyObject(P256, POINT.with(5, POINT[5]! ^ 1))],
  ['has 31 bytes', () => sdk.publicKeyToKeyObject(sdk.ECCParams_Ed25519, pattern(31))],
  ['has 33 bytes', () => sdk.publicKeyToKeyObject(sdk.ECCParams_Ed25519, pattern(33))],
  ['must be a Uint8Array', () => sdk.publicKeyToKeyObject(P256, toHex(POINT) as never)],
  ['must be a byte order', () => sdk.publicKeyToKeyObject(P256, POINT, 'big' as never)],
  ['no name for this curve', () => sdk.publicKeyToKeyObject(sdk.ECCParams_Wei25519, POINT)],
  ['from 1 to', () => sdk.privateKeyToKeyObject(P256, new Uint8Array(32))],
  ['from 1 to', () => sdk.privateKeyToKeyObject(P256, P256.order, LITTLE)],
  ['has 33 bytes', () => sdk.privateKeyToKeyObject(P256, pattern(33))],
  ['is for prime256v1, and the curve is secp384r1', () => sdk.publicKeyFromKeyObject(sdk.ECCParams_NISTP384, KEY)],
  ['is for secret', () => sdk.publicKeyFromKeyObject(P256, createSecretKey(pattern(16)))],
  ['must be a KeyObject', () => sdk.publicKeyFromKeyObject(P256, POINT as never)],
  ['is a public one', () => sdk.privateKeyFromKeyObject(P256, KEY)],
  ['length of a raw one', () => sdk.signatureFromDer(P256, pattern(64))],
  ['not one signature', () => sdk.signatureFromDer(P256, fromHex('300602010102010100'))],
  ['not one signature', () => sdk.signatureFromDer(P256, fromHex('3006020180020101'))],
  ['more than 28 bytes', () => sdk.signatureFromDer(sdk.ECCParams_NISTP224, sdk.signatureToDer(P256, ALICE, ALICE))],
])('case %#: bad input is a named error that says "%s"', (text, call) => {
  expect(errorOf(call)).toMatchObject({ code: 'INVALID_ARGUMENT', message: expect.stringContaining(text) });
});
