import { createHash, ECDH, sign, verify } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import { codesOf, errorOf, fromHex, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { BEHAVIORS, pattern } from '../../support/crypto';
import {
  CURVES,
  EccFixture,
  fitted,
  join,
  littleEndian,
  nodeKeys,
  P256,
  padded,
  sampleScalar,
  signing,
  UNWRITTEN,
  verifying,
} from '../../support/ecc';
import { feedNonces } from '../../support/nonces';
import { seededBytes } from '../../support/entropy';
import { toBig, toBytes } from '../../support/pka';

const digest = (algorithm: string, message: Uint8Array | string) =>
  Uint8Array.from(createHash(algorithm).update(message).digest());
const valueOf = (bytes: Uint8Array) => toBig(bytes.toReversed());
const number = (value: bigint, length = 32) => toBytes(value, length).reverse();
const N = toBig(P256.order);

// RFC 6979, appendix A.2.5: P-256 and SHA-256, on the message "sample".
const MINE = fromHex('C9AFA9D845BA75166B5C215767B1D6934E50C3DB36E89B127B8A622B120F6721');
const NONCE = fromHex('A6E3C57DD01ABE90086538398355DD4C3B17AA873382B0F24D6129493D8AAD60');
const r = fromHex('EFD48B2AACB6A8FD1140DD9CD45E81D69D2C877B56AAF991C34D0EA84EAF3716');
const s = fromHex('F7CB1C942D657C41D436C7A1B6E29F65F3E900DBB9AFF4064DC4AB2F843ACDA8');
const HASH = digest('sha256', 'sample');
const PUBLIC = nodeKeys('prime256v1', MINE).publicKey;

test.each(CURVES)('signatures go both ways with node:crypto on $name', ({ name, curve }) => {
  for (const [seed, algorithm] of ['sha224', 'sha384', 'sha512'].entries()) {
    const [mine, message] = [sampleScalar(curve, seed), Uint8Array.of(seed)];
    const { returnBehavior } = BEHAVIORS[seed]!;
    const fixture = new EccFixture(returnBehavior, seed);
    const key = sdk.privateKeyToKeyObject(curve, mine);
    const hash = fitted(digest(algorithm, message), curve);
    const ours = signing(curve, mine, hash);
    expect(fixture.sign(ours)).toBe(0);
    expect(verify(algorithm, message, { key, dsaEncoding: 'ieee-p1363' }, join(ours.r, ours.s))).toBe(true);
    const theirs = sdk.signatureFromDer(curve, sign(algorithm, message, key));
    expect(fixture.verify(verifying(curve, nodeKeys(name, mine).publicKey, hash, theirs))).toBe(0);
    expect(codesOf(fixture.device)).toEqual(
      name === 'secp521r1' || ON_CC27XX ? ['SDK_DIFFERENCE', 'SDK_DIFFERENCE'] : [],
    );
  }
});

// The HSM draws its own nonces, which no test can choose.
if (!ON_CC27XX)
  describe('the nonce', () => {
    test.each(BEHAVIORS)('comes from the generator, with no TRNG_init, for a $style handle', ({ returnBehavior }) => {
      const fixture = new EccFixture(returnBehavior);
      const operation = signing(P256, MINE, HASH);
      feedNonces(fixture.device, NONCE);
      expect([fixture.sign(operation), operation.r, operation.s, fixture.said]).toEqual([0, r, s, []]);
    });

    test('is drawn again, not reduced, if it is 0 or not below the order', () => {
      const fixture = new EccFixture();
      const operation = signing(P256, MINE, HASH);
      feedNonces(fixture.device, number(0n), number(N), number(N + 1n), NONCE);
      expect([fixture.sign(operation), operation.r]).toEqual([0, r]);
    });

    test("has only the order's bits, so that on P-521 the first candidate serves", () => {
      const curve = sdk.ECCParams_NISTP521;
      const operation = signing(curve, pattern(66, 1), pattern(66));
      expect(new EccFixture().sign(operation)).toBe(0);
      const nonce = number(toBig(seededBytes(1, 66)) % 2n ** 521n, 66);
      expect(operation.r).toEqual(nodeKeys('secp521r1', nonce).publicKey.subarray(1, 67));
    });

    test("is new each time, and none of the application's random bytes", () => {
      const fixture = new EccFixture();
      sdk.TRNG_init();
      const [first, second, random] = [signing(P256, MINE, HASH), signing(P256, MINE, HASH), new Uint8Array(32)];
      fixture.sign(first);
      sdk.TRNG_getRandomBytes(sdk.TRNG_open(0, null)!, random, 32);
      fixture.sign(second);
      const stream = seededBytes(1, 96);
      const rOf = (nonce: Uint8Array) => nodeKeys('prime256v1', nonce.toReversed()).publicKey.subarray(1, 33);
      expect([first.r, random, second.r]).toEqual([
        rOf(stream.slice(0, 32)),
        stream.slice(32, 64),
        rOf(stream.slice(64)),
      ]);
    });

    test('is not waited for in a callback call', () => {
      const fixture = new EccFixture(sdk.ECDSA_RETURN_BEHAVIOR_CALLBACK);
      expect(sdk.ECDSA_sign(fixture.ecdsa, signing(P256, MINE, HASH))).toBe(0);
      expect(fixture.device.micros).toBeLessThan(100);
    });
  });

test('two signatures of one hash differ, and a seed repeats them', () => {
  const twoOf = (fixture: EccFixture) => {
    const operations = [signing(P256, MINE, HASH), signing(P256, MINE, HASH)];
    return operations.map((operation) => fixture.sign(operation) || toHex(operation.r));
  };
  const first = twoOf(new EccFixture());
  expect([new Set(first).size, twoOf(new EccFixture())]).toEqual([2, first]);
});

describe.each(BEHAVIORS)('verification by a $style handle', ({ returnBehavior }) => {
  const offCurve = PUBLIC.with(64, PUBLIC[64]! ^ 1);
  const abovePrime = join([4], PUBLIC.subarray(1, 33), P256.prime.toReversed());
  // Each row has the fault of the next one too, which shows the order of the checks.
  test.each([
    ['a wrong prefix', offCurve.with(0, 5), number(N), s, sdk.ECDSA_STATUS_INVALID_KEY_SIZE, 1],
    ['an r of the order', offCurve, number(N), number(N), sdk.ECDSA_STATUS_R_LARGER_THAN_ORDER, 0],
    ['an s of the order', abovePrime, r, number(N), sdk.ECDSA_STATUS_S_LARGER_THAN_ORDER, 0],
    ['a coordinate of the prime', abovePrime, r, s, sdk.ECDSA_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME, 0],
    ['a key off the curve', offCurve, number(0n), s, sdk.ECDSA_STATUS_PUBLIC_KEY_NOT_ON_CURVE, 0],
    ['an r of 0', PUBLIC, number(0n), s, sdk.ECDSA_STATUS_ERROR, 1],
    ['an s of 0', PUBLIC, r, number(0n), sdk.ECDSA_STATUS_ERROR, 1],
    ['a changed s', PUBLIC, r, s.with(31, 0), sdk.ECDSA_STATUS_ERROR, 0],
    ['the negative of s', PUBLIC, r, number(N - valueOf(s)), sdk.ECDSA_STATUS_SUCCESS, 0],
  ])('%s gives its status', (_, key, first, second, status, diagnostics) => {
    const fixture = new EccFixture(returnBehavior);
    expect(fixture.verify(verifying(P256, key, HASH, { r: first, s: second }))).toBe(status);
    expect(fixture.said).toHaveLength(diagnostics);
  });
});

describe('the corners of the group law', () => {
  test.each([0n, N, 2n ** 256n - 1n])('the hash %i is signed and verified', (hash) => {
    const fixture = new EccFixture();
    const operation = signing(P256, MINE, number(hash));
    feedNonces(fixture.device, NONCE);
    expect(fixture.sign(operation)).toBe(0);
    if (!ON_CC27XX) expect((valueOf(operation.s) * valueOf(NONCE)) % N).toBe((hash + valueOf(r) * valueOf(MINE)) % N);
    expect([fixture.verify(verifying(P256, PUBLIC, number(hash), operation)), fixture.said]).toEqual([0, []]);
  });

  const product = (valueOf(r) * valueOf(MINE)) % N;
  test('a signature whose two points are equal is good', () => {
    const fixture = new EccFixture();
    const operation = signing(P256, MINE, number(product));
    feedNonces(fixture.device, NONCE);
    expect([fixture.sign(operation), fixture.verify(verifying(P256, PUBLIC, number(product), operation))]).toEqual([
      0, 0,
    ]);
  });

  test('one whose points cancel is not, and an s of 0 is never given out', () => {
    const fixture = new EccFixture();
    const operation = signing(P256, MINE, number(N - product));
    feedNonces(fixture.device, NONCE);
    if (!ON_CC27XX)
      expect([fixture.sign(operation), ...new Set([...operation.r, ...operation.s])]).toEqual([-1, UNWRITTEN]);
    expect(fixture.verify(verifying(P256, PUBLIC, number(N - product), { r, s }))).toBe(sdk.ECDSA_STATUS_ERROR);
  });

  test('a key whose X is 0 does not drop out of the sum', () => {
    // With the hash, r and s all equal, the sum is the base point plus the key, and r is the base point's X alone.
    const key = Uint8Array.from(ECDH.convertKey(new Uint8Array(33).with(0, 2), 'prime256v1') as Buffer);
    const x = P256.generatorX.toReversed();
    expect(new EccFixture().verify(verifying(P256, key, x, { r: x, s: x }))).toBe(sdk.ECDSA_STATUS_ERROR);
  });
});

describe('advice', () => {
  const der = sdk.signatureToDer(P256, r, s);
  test.each([
    [{ r: r.toReversed(), s: s.toReversed() }, HASH, 'valid with the bytes of r and of s reversed'],
    [{ r: r.toReversed(), s: s.toReversed() }, HASH.toReversed(), 'of r, of s and of the hash reversed'],
    [{ r: s.toReversed(), s: r.toReversed() }, HASH, 'all its bytes reversed'],
    [{ r, s }, HASH.toReversed(), 'with the bytes of the hash reversed'],
    [{ r: s, s: r }, HASH, 'swapped'],
    [{ r: der.slice(0, 32), s: der.slice(32, 64) }, HASH, 'is DER'],
    [{ r: der, s: der }, HASH, 'is DER'],
  ])('case %#: a signature in another format is rejected with its fix', (signature, hash, mend) => {
    const fixture = new EccFixture();
    expect(fixture.verify(verifying(P256, PUBLIC, hash, signature))).toBe(sdk.ECDSA_STATUS_ERROR);
    expect(fixture.said).toEqual([
      expect.stringMatching(`^CALL_FAILED ECDSA_verify returned -1: the signature .*${mend}`),
    ]);
  });

  test.each([
    [PUBLIC.subarray(1), -10, 'valid with the 0x04 prefix in front'],
    [join([4], littleEndian(PUBLIC)), -5, 'valid with the bytes of each coordinate reversed'],
    [sdk.publicKeyToKeyObject(P256, PUBLIC).export({ format: 'der', type: 'spki' }), -10, 'is DER'],
  ])('case %#: so is a key', (key, status, mend) => {
    const fixture = new EccFixture();
    expect(fixture.verify(verifying(P256, key, HASH, { r, s }))).toBe(status);
    expect(fixture.said).toEqual([expect.stringContaining(mend)]);
  });

  test('on P-521, DER and a reversed signature are out of range, and a digest may be padded at the wrong end', () => {
    const [curve, mine, fixture] = [sdk.ECCParams_NISTP521, pattern(66, 1), new EccFixture()];
    const [key, hash] = [nodeKeys('secp521r1', mine).publicKey, padded(HASH, 66)];
    const good = signing(curve, mine, hash);
    fixture.sign(good);
    const long = sdk.signatureToDer(curve, good.r, good.s);
    const statuses = [
      fixture.verify(verifying(curve, key, hash, { r: long.slice(0, 66), s: long.slice(66, 132) })),
      fixture.verify(verifying(curve, key, hash, { r: good.r.toReversed(), s: good.s.toReversed() })),
      fixture.verify(verifying(curve, key, join(HASH, new Uint8Array(34)), good)),
    ];
    expect(statuses).toEqual([-3, -3, -1]);
    expect(fixture.said.slice(ON_CC27XX ? 0 : 1)).toEqual(
      ['is DER', 'reversed', 'zeros'].map((text) => expect.stringContaining(text)),
    );
  });

  test('a private key that is out of range signs, with a warning that it may be reversed', () => {
    const fixture = new EccFixture();
    expect(fixture.sign(signing(P256, MINE.slice().fill(0xff, 0, 5), HASH))).toBe(0);
    expect(fixture.said).toEqual([expect.stringMatching(/^VALUE_TRUNCATED .*bytes reversed/)]);
  });
});

test('a private key of the wrong length, a blank key store key and a Montgomery curve are rejected', () => {
  const fixture = new EccFixture();
  const stored = signing(P256, MINE, HASH);
  stored.myPrivateKey.encoding = sdk.CryptoKey_BLANK_KEYSTORE;
  const operations = [signing(P256, join([0], MINE), HASH), stored, signing(sdk.ECCParams_Curve25519, MINE, HASH)];
  expect(operations.map((operation) => fixture.sign(operation))).toEqual([-10, -1, -1]);
  expect(codesOf(fixture.device)).toEqual(Array(3).fill('CALL_FAILED'));
});

test('inputs are read before a callback call returns, and longer buffers keep their tails', () => {
  const fixture = new EccFixture(sdk.ECDSA_RETURN_BEHAVIOR_CALLBACK);
  const [mine, hash, output] = [MINE.slice(), Buffer.from([...HASH, 1, 2]), new Uint8Array(65)];
  feedNonces(fixture.device, NONCE);
  sdk.ECDSA_sign(fixture.ecdsa, { ...signing(P256, mine, hash), r: output, s: output.subarray(32) });
  mine.fill(0);
  hash.fill(0);
  fixture.device.runFor({ seconds: 1 });
  expect([fixture.statuses, output[64]]).toEqual([[0], 0]);
  const key = sdk.privateKeyToKeyObject(P256, MINE);
  expect(verify('sha256', Buffer.from('sample'), { key, dsaEncoding: 'ieee-p1363' }, output.subarray(0, 64))).toBe(
    true,
  );
  if (!ON_CC27XX) expect(toHex(output)).toBe(toHex(join(r, s, [0])));
});

const both = new Uint8Array(64);
test.each([
  ['a short hash', { hash: HASH.subarray(4) }, 'BUFFER_TOO_SHORT'],
  ['a string for a hash', { hash: toHex(HASH) }, 'INVALID_ARGUMENT'],
  ['a short r', { r: new Uint8Array(31) }, 'BUFFER_TOO_SHORT'],
  ['no s', { s: null }, 'INVALID_ARGUMENT'],
  ['an s that overlaps r', { r: both, s: both.subarray(31) }, 'INVALID_ARGUMENT'],
  ['no key', { myPrivateKey: undefined }, 'INVALID_ARGUMENT'],
])('%s is a named error before any register is written', (_, change, code) => {
  const fixture = new EccFixture();
  const onWrite = jest.fn();
  fixture.device.onRegisterWrite(onWrite);
  expect(errorOf(() => fixture.sign({ ...signing(P256, MINE, HASH), ...change } as never)).code).toBe(code);
  expect(onWrite).not.toHaveBeenCalled();
});
