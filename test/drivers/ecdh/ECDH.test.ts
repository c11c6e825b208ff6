import { createECDH, diffieHellman, ECDH, generateKeyPairSync } from 'node:crypto';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { codesOf, errorOf, fromHex, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { BEHAVIORS, keyOf, pattern } from '../../support/crypto';
import {
  agreement,
  asSecret,
  BIG,
  blankKey,
  bytesOf,
  CURVES,
  EccFixture,
  generation,
  join,
  LITTLE,
  littleEndian,
  nodeKeys,
  P256,
  padded,
  sampleScalar,
  UNWRITTEN,
} from '../../support/ecc';
import { toBig, toBytes } from '../../support/pka';

const X25519 = sdk.ECCParams_Curve25519;
const MINE = pattern(32, 1);
const THEIRS = nodeKeys('prime256v1', pattern(32, 2)).publicKey;
const ORDER = P256.order.toReversed();
const behaviors = fc.constantFrom(...BEHAVIORS.map(({ returnBehavior }) => returnBehavior));

function expectUnwritten(key: sdk.CryptoKey | null) {
  expect([key!.encoding, ...new Set(bytesOf(key))]).toEqual([sdk.CryptoKey_BLANK_PLAINTEXT, UNWRITTEN]);
}

describe('agreement with node:crypto', () => {
  test.each(CURVES)('both sides reach one secret on $name, in either byte order', ({ name, curve }) => {
    // The return behaviour does not depend on the curve, so only P-256 tries them all.
    for (const [index, { returnBehavior }] of BEHAVIORS.slice(0, curve === P256 ? 3 : 1).entries()) {
      const [mine, theirs] = [sampleScalar(curve, index), sampleScalar(curve, index + 3)];
      const fixture = new EccFixture(returnBehavior);
      const node = nodeKeys(name, theirs);
      const big = [generation(curve, mine), agreement(curve, mine, node.publicKey)] as const;
      const little = [
        generation(curve, mine.toReversed(), LITTLE),
        agreement(curve, mine.toReversed(), littleEndian(node.publicKey), LITTLE),
      ] as const;
      for (const [generate, agree] of [big, little]) {
        expect([fixture.generate(generate), fixture.agree(agree)]).toEqual([0, 0]);
        expect([generate.myPublicKey!.encoding, agree.sharedSecret!.encoding]).toEqual([2, 2]);
      }
      const [publicKey, secret] = [bytesOf(big[0].myPublicKey), bytesOf(big[1].sharedSecret)];
      const product = (toBig(mine.toReversed()) * toBig(theirs.toReversed())) % toBig(curve.order);
      expect(publicKey).toEqual(nodeKeys(name, mine).publicKey);
      expect(toHex(secret.subarray(1, 1 + curve.length))).toBe(node.ecdh.computeSecret(publicKey).toString('hex'));
      expect(secret).toEqual(asSecret(nodeKeys(name, toBytes(product, curve.length).reverse()).publicKey));
      expect(bytesOf(little[0].myPublicKey)).toEqual(littleEndian(publicKey));
      expect(bytesOf(little[1].sharedSecret)).toEqual(littleEndian(secret));
      expect(fixture.said).toEqual([]);
    }
  });

  test.each([BIG, LITTLE] as const)('both sides reach one secret on Curve25519, in byte order %i', (order) => {
    const bytes = fc.uint8Array({ minLength: 32, maxLength: 32 }).filter((key) => key.some(Boolean));
    const property = fc.property(bytes, bytes, behaviors, (mine, theirs, behavior) => {
      const fixture = new EccFixture(behavior);
      const privateKey = sdk.privateKeyToKeyObject(X25519, theirs, LITTLE);
      const given = mine.slice();
      const generate = generation(X25519, given, order);
      const agree = agreement(X25519, given, sdk.publicKeyFromKeyObject(X25519, privateKey, order), order);
      expect([fixture.generate(generate), fixture.agree(agree)]).toEqual([0, 0]);
      const publicKey = sdk.publicKeyToKeyObject(X25519, bytesOf(generate.myPublicKey), order);
      const x = Uint8Array.from(diffieHellman({ privateKey, publicKey }));
      expect(bytesOf(agree.sharedSecret)).toEqual(order === LITTLE ? x : join([4], x.reverse(), new Uint8Array(32)));
      expect([given, fixture.said]).toEqual([mine, []]);
    });
    fc.assert(property, { numRuns: 5 });
  });
});

test("RFC 7748's Alice gets her public key", () => {
  const operation = generation(
    X25519,
    fromHex('77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a'),
    LITTLE,
  );
  expect(new EccFixture().generate(operation)).toBe(0);
  expect(toHex(bytesOf(operation.myPublicKey))).toBe(
    '8520f0098930a754748b7ddcb43ef75a0dbf3a0d26381af4eba4a98eaa9b4e6a',
  );
});

test("the top bit of the other side's Curve25519 key is ignored", () => {
  const fixture = new EccFixture();
  const [plain, marked] = [0x12, 0x92].map((top) => agreement(X25519, MINE, pattern(32).with(31, top), LITTLE));
  expect([fixture.agree(plain!), fixture.agree(marked!)]).toEqual([0, 0]);
  expect(bytesOf(marked!.sharedSecret)).toEqual(bytesOf(plain!.sharedSecret));
});

test.each([0, 1])('the Curve25519 key %i, of small order, gives no secret', (x) => {
  const fixture = new EccFixture();
  const operation = agreement(X25519, MINE, new Uint8Array(32).with(0, x), LITTLE);
  expect(fixture.agree(operation)).toBe(sdk.ECDH_STATUS_POINT_AT_INFINITY);
  expectUnwritten(operation.sharedSecret);
  expect(fixture.said).toEqual([expect.stringContaining('small order')]);
});

describe.each(BEHAVIORS)('statuses of a $style handle', ({ returnBehavior }) => {
  test.each([
    ['zero', new Uint8Array(32), sdk.ECDH_STATUS_PRIVATE_KEY_ZERO],
    ['the order', ORDER, sdk.ECDH_STATUS_PRIVATE_KEY_LARGER_EQUAL_ORDER],
    ['all ones', new Uint8Array(32).fill(0xff), sdk.ECDH_STATUS_PRIVATE_KEY_LARGER_EQUAL_ORDER],
    ['too short', MINE.subarray(1), sdk.ECDH_STATUS_INVALID_KEY_SIZE],
  ])('a private key that is %s gives no public key', (_, mine, status) => {
    const operation = generation(P256, mine);
    expect(new EccFixture(returnBehavior).generate(operation)).toBe(status);
    expectUnwritten(operation.myPublicKey);
  });

  test.each([
    ['off the curve', THEIRS.with(64, THEIRS[64]! ^ 1), sdk.ECDH_STATUS_PUBLIC_KEY_NOT_ON_CURVE],
    ['all zeros', new Uint8Array(65).with(0, 4), sdk.ECDH_STATUS_PUBLIC_KEY_NOT_ON_CURVE],
    ['above the prime', THEIRS.slice().fill(0xff, 1, 33), sdk.ECDH_STATUS_PUBLIC_KEY_NOT_ON_CURVE],
    ['wrongly prefixed', THEIRS.with(0, 6), sdk.ECDH_STATUS_INVALID_KEY_SIZE],
    ['empty', new Uint8Array(), sdk.ECDH_STATUS_INVALID_KEY_SIZE],
  ])('a public key that is %s gives no secret', (_, theirs, status) => {
    const operation = agreement(P256, MINE, theirs);
    expect(new EccFixture(returnBehavior).agree(operation)).toBe(status);
    expectUnwritten(operation.sharedSecret);
  });
});

test('a zero key is rejected at once, and one above the order through the callback', () => {
  const fixture = new EccFixture(sdk.ECDH_RETURN_BEHAVIOR_CALLBACK);
  const returned = [new Uint8Array(32), ORDER].map((key) =>
    sdk.ECDH_generatePublicKey(fixture.ecdh, generation(P256, key)),
  );
  fixture.device.runFor({ ms: ON_CC27XX ? 20 : 1 });
  expect([returned, fixture.statuses]).toEqual([[-5, 0], [-4]]);
});

test('the order less 1 is a private key', () => {
  const mine = ORDER.with(31, ORDER[31]! - 1);
  const operation = generation(P256, mine);
  expect(new EccFixture().generate(operation)).toBe(0);
  expect(bytesOf(operation.myPublicKey)).toEqual(nodeKeys('prime256v1', mine).publicKey);
});

test('a wrong encoding comes before a wrong size, and that before a zero key', () => {
  const fixture = new EccFixture();
  const zero = generation(P256, new Uint8Array(32));
  const statuses = [keyOf(new Uint8Array(3)), blankKey(3), blankKey(65)].map((myPublicKey) =>
    fixture.generate({ ...zero, myPublicKey }),
  );
  expect(statuses).toEqual([-1, -9, -5]);
});

test.each([
  ['myPrivateKey', sdk.CryptoKey_BLANK_PLAINTEXT],
  ['myPrivateKey', sdk.CryptoKey_BLANK_KEYSTORE],
  ['theirPublicKey', sdk.CryptoKey_BLANK_PLAINTEXT],
  ['sharedSecret', sdk.CryptoKey_PLAINTEXT],
] as const)('%s with the encoding %i is an error that names it', (name, encoding) => {
  const fixture = new EccFixture();
  const operation = agreement(P256, MINE, THEIRS);
  operation[name]!.encoding = encoding;
  expect(fixture.agree(operation)).toBe(sdk.ECDH_STATUS_ERROR);
  expect(fixture.said).toEqual([expect.stringContaining(`-1: ${name} is not a`)]);
});

test('an Edwards curve is an error', () => {
  const fixture = new EccFixture();
  expect(fixture.generate(generation(sdk.ECCParams_Ed25519, MINE))).toBe(sdk.ECDH_STATUS_ERROR);
  expect(fixture.said).toEqual([expect.stringContaining('ECCParams_Curve25519')]);
});

test('a shared secret takes a private key above the order as its remainder, and warns', () => {
  const fixture = new EccFixture();
  const operation = agreement(P256, ORDER.with(31, ORDER[31]! + 1), THEIRS);
  expect([fixture.agree(operation), bytesOf(operation.sharedSecret)]).toEqual([0, asSecret(THEIRS)]);
  expect(codesOf(fixture.device)).toEqual(['VALUE_TRUNCATED']);
});

test.each([[new Uint8Array(32)], [ORDER]])('a product at infinity is an error', (mine) => {
  const operation = agreement(P256, mine, THEIRS);
  expect(new EccFixture().agree(operation)).toBe(sdk.ECDH_STATUS_ERROR);
  expectUnwritten(operation.sharedSecret);
});

test('a point whose X is 0 is not taken for infinity', () => {
  const fixture = new EccFixture();
  const point = Uint8Array.from(ECDH.convertKey(new Uint8Array(33).with(0, 2), 'prime256v1') as Buffer);
  const operation = agreement(P256, padded(Uint8Array.of(1), 32), point);
  expect([fixture.agree(operation), bytesOf(operation.sharedSecret)]).toEqual([0, asSecret(point)]);
  expect(fixture.said).toEqual([expect.stringMatching(ON_CC27XX ? /^SDK_DIFFERENCE .*key of 1/ : /^SDK_DIFFERENCE/)]);
});

test("a curve of the user's own works, with a warning if TI's driver would mistake its type", () => {
  const number = (hex: string) => fromHex(hex.padStart(64, '0')).reverse();
  // SEC 2, section 2.4.1.
  const secp256k1 = sdk.ECCParams_CurveParams({
    curveType: sdk.ECCParams_CURVE_TYPE_SHORT_WEIERSTRASS_GEN,
    length: 32,
    prime: number('fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f'),
    order: number('fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141'),
    a: number('0'),
    b: number('7'),
    generatorX: number('79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798'),
    generatorY: number('483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8'),
  });
  const fixture = new EccFixture();
  const node = createECDH('secp256k1');
  node.setPrivateKey(pattern(32, 2));
  const operation = agreement(secp256k1, MINE, node.getPublicKey());
  expect(fixture.agree(operation)).toBe(0);
  const expected = node.computeSecret(nodeKeys('secp256k1', MINE).publicKey);
  expect(toHex(bytesOf(operation.sharedSecret).subarray(1, 33))).toBe(expected.toString('hex'));
  expect(codesOf(fixture.device)).toEqual(['SDK_DIFFERENCE']);
});

test('only keyLength bytes of a buffer are read or written, and the secret may replace the public key', () => {
  const shared = Buffer.from([...THEIRS, 0xee]);
  const operation = agreement(P256, MINE, THEIRS);
  const expected = agreement(P256, MINE, THEIRS);
  sdk.CryptoKeyPlaintext_initKey(operation.theirPublicKey!, shared, 65);
  sdk.CryptoKeyPlaintext_initBlankKey(operation.sharedSecret!, shared, 65);
  const fixture = new EccFixture();
  expect([fixture.agree(operation), fixture.agree(expected)]).toEqual([0, 0]);
  expect(toHex(shared)).toBe(`${toHex(bytesOf(expected.sharedSecret))}ee`);
});

describe('advice', () => {
  const [x, y] = [THEIRS.subarray(1, 33), THEIRS.subarray(33)];
  const pair = generateKeyPairSync('ec', { namedCurve: 'prime256v1' });
  test.each([
    [BIG, join(x, y), -9, 'valid with the 0x04 prefix in front.'],
    [BIG, join([0], x, y), -9, 'valid with the 0x04 prefix as its first byte.'],
    [BIG, THEIRS.toReversed(), -9, 'valid with all its bytes reversed.'],
    [
      BIG,
      littleEndian(THEIRS),
      -9,
      'in front, and then with the bytes of each coordinate reversed. If the keys are little',
    ],
    [BIG, join([4], littleEndian(THEIRS)), -6, 'valid with the bytes of each coordinate reversed.'],
    [BIG, join([4], join(x, y).reverse()), -6, 'valid with the bytes of X and Y reversed as one.'],
    [BIG, join([4], y, x), -6, 'valid with X and Y swapped.'],
    [BIG, join([2 + (y[31]! & 1)], x), -9, 'a compressed point'],
    [BIG, pair.publicKey.export({ format: 'der', type: 'spki' }), -9, 'is DER'],
    [BIG, Buffer.from(pair.publicKey.export({ format: 'pem', type: 'spki' })), -9, 'is PEM'],
    [LITTLE, join(x, y), -6, 'valid with the bytes of each coordinate reversed.'],
    [LITTLE, littleEndian(THEIRS).reverse(), -6, 'valid with the bytes of X and Y reversed as one.'],
    [LITTLE, join([4], littleEndian(THEIRS)), -9, 'valid without its 0x04 prefix.'],
    [LITTLE, THEIRS, -9, 'set keyMaterialEndianness to ECDH_BIG_ENDIAN_KEY'],
  ] as const)('case %#: a public key in another format is rejected with its fix', (order, theirs, status, mend) => {
    const fixture = new EccFixture();
    expect(fixture.agree(agreement(P256, MINE, theirs, order))).toBe(status);
    expect(fixture.said).toEqual([expect.stringContaining(mend)]);
    expect(fixture.said[0]).toMatch(/^CALL_FAILED ECDH_computeSharedSecret returned -\d: theirPublicKey/);
    expect(fixture.said[0]).not.toMatch(/[0-9a-f]{8}/);
  });

  test('a key that no format fixes gets none, and takes just as long to reject', () => {
    const bad = [join([4], y, x), join([4], y, x.with(31, x[31]! ^ 1))].map((theirs) => {
      const fixture = new EccFixture();
      return [fixture.agree(agreement(P256, MINE, theirs)), fixture.said.length, fixture.device.cycles];
    });
    expect(bad[1]).toEqual([-6, 0, bad[0]![2]]);
  });

  test('an X25519 key, or a 64-byte output, with the default byte order is pointed to the other', () => {
    const fixture = new EccFixture();
    expect(fixture.agree(agreement(X25519, MINE, pattern(32)))).toBe(-9);
    expect(fixture.generate({ ...generation(P256, MINE), myPublicKey: blankKey(64) })).toBe(-9);
    expect(fixture.said).toEqual(Array(2).fill(expect.stringContaining('ECDH_LITTLE_ENDIAN_KEY')));
  });

  test('a private key that is reversed, or DER, is said to be', () => {
    const fixture = new EccFixture();
    expect(fixture.generate(generation(sdk.ECCParams_NISTP521, pattern(66, 1).reverse()))).toBe(-4);
    expect(fixture.generate(generation(P256, pair.privateKey.export({ format: 'der', type: 'pkcs8' })))).toBe(-9);
    expect(fixture.said).toEqual([expect.stringContaining('bytes reversed'), expect.stringContaining('is DER')]);
  });
});

test.each([
  ['no curve', { curve: ON_CC27XX ? undefined : null }, 'INVALID_ARGUMENT'],
  ["a curve's name", { curve: 'P-256' }, 'INVALID_ARGUMENT'],
  ['bytes for a key', { myPrivateKey: MINE }, 'INVALID_ARGUMENT'],
  ['no output', { sharedSecret: null }, 'INVALID_ARGUMENT'],
  ['a frozen output', { sharedSecret: Object.freeze(blankKey(65)) }, 'INVALID_ARGUMENT'],
  ['an unknown byte order', { keyMaterialEndianness: 2 }, 'INVALID_ARGUMENT'],
  [
    'a plain array as material',
    { myPrivateKey: { encoding: 2, u: { plaintext: { keyMaterial: [...MINE], keyLength: 32 } } } },
    'INVALID_ARGUMENT',
  ],
  [
    'a buffer shorter than its length',
    { sharedSecret: { encoding: 4, u: { plaintext: { keyMaterial: MINE, keyLength: 65 } } } },
    'BUFFER_TOO_SHORT',
  ],
])('%s is a named error before any register is written', (_, change, code) => {
  const fixture = new EccFixture();
  const onWrite = jest.fn();
  fixture.device.onRegisterWrite(onWrite);
  expect(errorOf(() => fixture.agree({ ...agreement(P256, MINE, THEIRS), ...change } as never)).code).toBe(code);
  expect(onWrite).not.toHaveBeenCalled();
  expect(fixture.agree(agreement(P256, MINE, THEIRS))).toBe(0);
});
