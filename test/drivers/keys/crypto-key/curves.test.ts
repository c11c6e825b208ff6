import { createHash, createPublicKey, verify } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { fromHex, toHex } from '../../../support/fixture';
import { ON_CC27XX } from '../../../support/chip';
import { BEHAVIORS, BLOCKING, CALLBACK, keyOf, pattern } from '../../../support/crypto';
import * as ecc from '../../../support/ecc';
import { agreement, generation, LITTLE, nodeKeys, P256 } from '../../../support/ecc';
import { blank, destroy, exported, persistent, RAW, Fixture, stored, type Attributes } from './fixture';

const { PSA_KEY_USAGE_DERIVE: DERIVE, PSA_ECC_FAMILY_SECP_R1: SECP } = psa;
const pair = (family: number, alg: number, usage: number) => ({
  type: psa.PSA_KEY_TYPE_ECC_KEY_PAIR(family),
  alg,
  usage,
});
const point = (family: number, alg = 0, usage = 0) => ({ type: psa.PSA_KEY_TYPE_ECC_PUBLIC_KEY(family), alg, usage });
const [ECDH_PAIR, ECDH_POINT] = [pair(SECP, psa.PSA_ALG_ECDH, DERIVE), point(SECP, psa.PSA_ALG_ECDH, DERIVE)];
const ECDSA = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);
const ECDSA_PAIR = pair(SECP, ECDSA, psa.PSA_KEY_USAGE_SIGN_HASH);
const ED = [psa.PSA_ECC_FAMILY_TWISTED_EDWARDS, psa.PSA_ALG_PURE_EDDSA] as const;
const ED_PAIR = pair(...ED, psa.PSA_KEY_USAGE_SIGN_MESSAGE);

const MINE = pattern(32, 1);
const { ecdh: node, publicKey: MY_POINT } = nodeKeys('prime256v1', MINE);
const THEIRS = nodeKeys('prime256v1', pattern(32, 2)).publicKey;
const SECRET = toHex(node.computeSecret(THEIRS));
const MESSAGE = Uint8Array.of(0x72);
const HASH = Uint8Array.from(createHash('sha256').update(MESSAGE).digest());
// RFC 8032, section 7.1, test 2.
const SEED = fromHex('4ccd089b28ff96da9db6c346ec114e0f5b8a319f35aba624da8cf6ed4fb8a6fb');
const ED_PUBLIC = fromHex('3d4017c3e843895a92b70aa74d1b7ebc9c982ccf2ec4968cc0cd55f12af4660c');
const ED_R = '92a009a9f0d4cab8720e820b5f642540a2b27b5416503f8fb3762223ebdb69da';
const ED_S = '085ac1e43e15996e458f3613d0f11d8c387b2eaeb4302aeeb00d291612bb0c00';

const openEcdh = (fixture: Fixture) => sdk.ECDH_open(0, sdk.ECDH_Params(fixture.params))!;
const openEcdsa = (fixture: Fixture) => sdk.ECDSA_open(0, sdk.ECDSA_Params(fixture.params))!;
const openEddsa = (fixture: Fixture) => sdk.EDDSA_open(0, sdk.EDDSA_Params(fixture.params))!;
const edSigning = (myPrivateKey: sdk.CryptoKey, myPublicKey = keyOf(ED_PUBLIC)) => ({
  curve: sdk.ECCParams_Ed25519,
  myPrivateKey,
  myPublicKey,
  preHashedMessage: MESSAGE,
  preHashedMessageLength: 1,
  R: new Uint8Array(32),
  S: new Uint8Array(32),
});

/** What the CC27xx says of this many calls, whose public keys or outputs its driver takes only from buffers. */
const encodingWarnings = (calls: number) => Array(ON_CC27XX ? calls : 0).fill(expect.stringMatching(/returns -35/));

describe.each(BEHAVIORS)('$style', ({ returnBehavior }) => {
  test('ECDH makes a volatile public key and a secret that survives a reset, from stored keys', () => {
    const fixture = new Fixture(returnBehavior);
    const [handle, myPrivateKey] = [openEcdh(fixture), stored(MINE, ECDH_PAIR)];
    const myPublicKey = blank(65, ECDH_POINT);
    const generating = { ...generation(P256, MINE), myPrivateKey, myPublicKey };
    expect([fixture.outcome(sdk.ECDH_generatePublicKey(handle, generating)), exported(myPublicKey)]).toEqual([
      0,
      MY_POINT,
    ]);
    const sharedSecret = blank(65, { ...RAW, ...persistent(0) }, 9);
    const keys = { myPrivateKey, theirPublicKey: stored(THEIRS, ECDH_POINT), sharedSecret };
    expect(fixture.outcome(sdk.ECDH_computeSharedSecret(handle, { ...agreement(P256, MINE, THEIRS), ...keys }))).toBe(
      0,
    );
    expect([sharedSecret.u.keyStore.keyID, fixture.said]).toEqual([9, encodingWarnings(2)]);
    fixture.device.reset();
    sdk.KeyStore_PSA_init();
    expect(toHex(exported(sharedSecret).subarray(1, 33))).toBe(SECRET);
  });

  test("X25519 gives RFC 7748's secret under the policy that TI's driver asks for", () => {
    const fixture = new Fixture(returnBehavior);
    const X = [psa.PSA_ECC_FAMILY_MONTGOMERY, psa.PSA_ALG_ECDH] as const;
    const alice = fromHex('77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a');
    const bob = fromHex('de9edb7d7b7dc1b4d35b61c2ece435373f8343c85b78674dadfc7e146f882b4f');
    const operation = {
      ...agreement(sdk.ECCParams_Curve25519, alice, bob, LITTLE),
      myPrivateKey: stored(alice, pair(...X, psa.PSA_KEY_USAGE_DECRYPT)),
      theirPublicKey: stored(bob, point(...X, psa.PSA_KEY_USAGE_ENCRYPT)),
      sharedSecret: blank(32, RAW),
    };
    expect([fixture.outcome(sdk.ECDH_computeSharedSecret(openEcdh(fixture), operation)), fixture.said]).toEqual([
      0,
      encodingWarnings(1),
    ]);
    expect(toHex(exported(operation.sharedSecret))).toBe(
      '4a5d9d5ba4ce2de1728e3bf480350f25e07e21c947d19e3376f09b3c1e161742',
    );
  });

  test('ECDSA signs for node:crypto, and verifies, with stored keys', () => {
    const fixture = new Fixture(returnBehavior);
    const handle = openEcdsa(fixture);
    const signing = { ...ecc.signing(P256, MINE, HASH), myPrivateKey: stored(MINE, ECDSA_PAIR) };
    expect(fixture.outcome(sdk.ECDSA_sign(handle, signing))).toBe(0);
    const [x, y] = [1, 33].map((at) => Buffer.from(MY_POINT.subarray(at, at + 32)).toString('base64url'));
    const key = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
    expect(verify('sha256', MESSAGE, { key, dsaEncoding: 'ieee-p1363' }, ecc.join(signing.r, signing.s))).toBe(true);
    const theirPublicKey = stored(MY_POINT, point(SECP, sdk.KEYSTORE_PSA_ALG_ECDSA, psa.PSA_KEY_USAGE_VERIFY_HASH));
    const verifying = { ...ecc.verifying(P256, THEIRS, HASH, signing), theirPublicKey };
    expect([fixture.outcome(sdk.ECDSA_verify(handle, verifying)), fixture.said]).toEqual([0, []]);
  });

  test("EDDSA stores RFC 8032's public key, and signs and verifies with it", () => {
    const fixture = new Fixture(returnBehavior);
    const publicKey = blank(32, { ...point(...ED, psa.PSA_KEY_USAGE_VERIFY_MESSAGE), ...persistent(9) });
    const [handle, operation] = [openEddsa(fixture), edSigning(stored(SEED, ED_PAIR), publicKey)];
    expect([fixture.outcome(sdk.EDDSA_generatePublicKey(handle, operation)), exported(publicKey)]).toEqual([
      0,
      ED_PUBLIC,
    ]);
    expect(fixture.outcome(sdk.EDDSA_sign(handle, operation))).toBe(0);
    expect([toHex(operation.R), toHex(operation.S)]).toEqual([ED_R, ED_S]);
    expect(fixture.outcome(sdk.EDDSA_verify(handle, { ...operation, theirPublicKey: publicKey }))).toBe(0);
    expect(fixture.said).toEqual(encodingWarnings(3));
  });

  test('EDDSA gives no signature for a stored private key with the wrong public key', () => {
    const fixture = new Fixture(returnBehavior);
    const operation = edSigning(stored(SEED, ED_PAIR), keyOf(ED_PUBLIC.toReversed()));
    expect(fixture.outcome(sdk.EDDSA_sign(openEddsa(fixture), operation))).toBe(
      sdk.EDDSA_STATUS_KEYSTORE_GENERIC_FAILURE,
    );
    expect(ecc.join(operation.R, operation.S)).toEqual(new Uint8Array(64));
  });
});

test("little-endian ECDH converts from and to the store's form, and says that TI's driver does not", () => {
  const fixture = new Fixture(BLOCKING);
  const [handle, myPrivateKey, myPublicKey] = [openEcdh(fixture), stored(MINE, ECDH_PAIR), blank(64, ECDH_POINT)];
  expect(sdk.ECDH_generatePublicKey(handle, { ...generation(P256, MINE, LITTLE), myPrivateKey, myPublicKey })).toBe(0);
  expect([exported(myPublicKey), fixture.said]).toEqual([
    MY_POINT,
    [expect.stringContaining('is converted here'), ...encodingWarnings(1)],
  ]);
  const theirPublicKey = stored(THEIRS, ECDH_POINT, 64);
  const operation = { ...agreement(P256, MINE, THEIRS, LITTLE), myPrivateKey, theirPublicKey };
  expect(sdk.ECDH_computeSharedSecret(handle, operation)).toBe(0);
  expect(toHex(ecc.bytesOf(operation.sharedSecret).subarray(0, 32).toReversed())).toBe(SECRET);
});

describe.each([
  {
    name: 'ECDH',
    good: ECDH_PAIR,
    statuses: [sdk.ECDH_STATUS_KEYSTORE_ERROR, sdk.ECDH_STATUS_KEYSTORE_ERROR],
    call: (fixture: Fixture, myPrivateKey: sdk.CryptoKey) =>
      sdk.ECDH_computeSharedSecret(openEcdh(fixture), { ...agreement(P256, MINE, THEIRS), myPrivateKey }),
  },
  {
    name: 'ECDSA',
    good: ECDSA_PAIR,
    statuses: [sdk.ECDSA_STATUS_ERROR, sdk.ECDSA_STATUS_ERROR],
    call: (fixture: Fixture, myPrivateKey: sdk.CryptoKey) =>
      sdk.ECDSA_sign(openEcdsa(fixture), { ...ecc.signing(P256, MINE, HASH), myPrivateKey }),
  },
  {
    name: 'EDDSA',
    good: ED_PAIR,
    statuses: [sdk.EDDSA_STATUS_KEYSTORE_INVALID_ID, sdk.EDDSA_STATUS_KEYSTORE_GENERIC_FAILURE],
    call: (fixture: Fixture, myPrivateKey: sdk.CryptoKey) =>
      sdk.EDDSA_sign(openEddsa(fixture), edSigning(myPrivateKey)),
  },
])('$name rejects', ({ good, statuses: [missing, other], call }) => {
  const changed = (change: Attributes) => () => stored(MINE, { ...good, ...change });
  const brainpool = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_BRAINPOOL_P_R1);
  const deterministic = psa.PSA_ALG_DETERMINISTIC_ECDSA(psa.PSA_ALG_SHA_256);
  test.each([
    ['a destroyed key', () => destroy(stored(MINE, good)), missing, 'there is no key'],
    ['a key without the usage', changed({ usage: psa.PSA_KEY_USAGE_VERIFY_HASH }), other, 'policy lacks'],
    ['a key for another algorithm', changed({ alg: deterministic }), other, 'lacks the algorithm PSA_ALG_'],
    ['a key of plain bytes', changed({ type: RAW.type }), other, 'must be a key pair'],
    ['a key of another curve', changed({ type: brainpool }), other, "on the operation's curve"],
    ['a wrong length', () => stored(MINE, good, 31), other, 'keyLength is 31'],
  ])('%s', (_, make, status, reason) => {
    const fixture = new Fixture(CALLBACK);
    expect([call(fixture, make()), fixture.failures]).toEqual([status, [expect.stringContaining(reason)]]);
  });
});

test("a stored key is not used on a curve that differs from its own only in b, nor a key pair as the peer's key", () => {
  const fixture = new Fixture(BLOCKING);
  const [handle, key] = [openEcdh(fixture), stored(MINE, ECDH_PAIR)];
  const operations = [
    { ...agreement({ ...P256, b: P256.a }, MINE, THEIRS), myPrivateKey: key },
    { ...agreement(P256, MINE, THEIRS), theirPublicKey: key },
  ];
  expect(operations.map((operation) => sdk.ECDH_computeSharedSecret(handle, operation))).toEqual([-10, -10]);
});

test.each([
  ['a key pair', ECDH_PAIR],
  ['a public key of another curve', point(psa.PSA_ECC_FAMILY_BRAINPOOL_P_R1)],
  ['an AES key', { type: psa.PSA_KEY_TYPE_AES }],
  ['a key of another size', { ...ECDH_POINT, bits: 384 }],
])('a point is not stored as %s', (_, attributes) => {
  const fixture = new Fixture(CALLBACK);
  const operation = { ...generation(P256, MINE), myPublicKey: blank(65, attributes) };
  expect(sdk.ECDH_generatePublicKey(openEcdh(fixture), operation)).toBe(sdk.ECDH_STATUS_KEYSTORE_ERROR);
  expect(fixture.said).toEqual([expect.stringContaining('cannot be put in the key store')]);
});

test('an id that is taken during the work fails the callback, and keeps the other key', () => {
  const fixture = new Fixture(CALLBACK);
  const [handle, myPublicKey] = [openEcdh(fixture), blank(65, { ...ECDH_POINT, ...persistent(9) })];
  const operation = { ...generation(P256, MINE), myPublicKey };
  const started = sdk.ECDH_generatePublicKey(handle, operation);
  const other = stored(HASH, { ...RAW, ...persistent(9) });
  expect(fixture.outcome(started)).toBe(sdk.ECDH_STATUS_KEYSTORE_ERROR);
  expect([myPublicKey.encoding, exported(other)]).toEqual([sdk.CryptoKey_BLANK_KEYSTORE, HASH]);
  destroy(other);
  expect([fixture.outcome(sdk.ECDH_generatePublicKey(handle, operation)), exported(myPublicKey)]).toEqual([
    0,
    MY_POINT,
  ]);
});

test('a key that a job stores in the middle of a PSA call for the same id is not overwritten', () => {
  const fixture = new Fixture(CALLBACK);
  const attributes = { ...ECDH_POINT, ...persistent(9) };
  const myPublicKey = blank(65, attributes);
  const started = sdk.ECDH_generatePublicKey(openEcdh(fixture), { ...generation(P256, MINE), myPublicKey });
  // The import waits for the accelerator, to check its point.
  const status = psa.psa_import_key(psa.psa_key_attributes_t(attributes), THEIRS, 65, { value: 0 });
  expect([fixture.outcome(started), status, exported(myPublicKey)]).toEqual([
    0,
    psa.PSA_ERROR_ALREADY_EXISTS,
    MY_POINT,
  ]);
});

test('a cancelled operation stores nothing', () => {
  const fixture = new Fixture(CALLBACK);
  const [handle, myPublicKey] = [openEcdh(fixture), blank(65, { ...ECDH_POINT, ...persistent(9) })];
  sdk.ECDH_generatePublicKey(handle, { ...generation(P256, MINE), myPublicKey });
  sdk.ECDH_cancelOperation(handle);
  expect([fixture.statuses, myPublicKey.encoding]).toEqual([[sdk.ECDH_STATUS_CANCELED], sdk.CryptoKey_BLANK_KEYSTORE]);
  expect(psa.psa_get_key_attributes(9, psa.psa_key_attributes_init())).toBe(psa.PSA_ERROR_INVALID_HANDLE);
});
