// The statuses and rules are those of ECDSALPF3HSM.c, ECDHLPF3HSM.c and EDDSALPF3HSM.c in SDK 9.11.
import { createHash, generateKeyPairSync, sign, verify } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { BLOCKING, CALLBACK, keyOf, pattern, POLLING } from '../../../support/crypto';
import * as ecc from '../../../support/ecc';
import { blankKey, bytesOf, EccFixture, join, nodeKeys, P256 } from '../../../support/ecc';
import { codesOf, errorOf } from '../../../support/fixture';
import { blank, keyWithId, stored } from '../../keys/crypto-key/fixture';

const MINE = pattern(32, 1);
const PUBLIC = nodeKeys('prime256v1', MINE).publicKey;
const THEIRS = nodeKeys('prime256v1', pattern(32, 2));
const HASH = pattern(32, 3);
const ORDER = P256.order.toReversed();
const ON_P256 = { curve: null, curveType: 2 } as const;
const PAIR = { type: psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1) };
const withoutHsm = (key: sdk.CryptoKey) => ({ ...key, encoding: sdk.CryptoKey_KEYSTORE });

describe('ECDSA', () => {
  const signing = (change = {}) => ({ ...ecc.signing(P256, MINE, HASH), ...ON_P256, ...change });

  test.each([
    ['secp224r1', sdk.ECDSA_TYPE_SEC_P_224_R1, 'sha224'],
    ['prime256v1', sdk.ECDSA_TYPE_SEC_P_256_R1, 'sha256'],
    ['secp384r1', sdk.ECDSA_TYPE_SEC_P_384_R1, 'sha384'],
    ['secp521r1', sdk.ECDSA_TYPE_SEC_P_521_R1, 'sha512'],
    ['brainpoolP256r1', sdk.ECDSA_TYPE_BRP_P_256_R1, 'sha256'],
    ['brainpoolP384r1', sdk.ECDSA_TYPE_BRP_P_384_R1, 'sha384'],
    ['brainpoolP512r1', sdk.ECDSA_TYPE_BRP_P_512_R1, 'sha512'],
  ] as const)('%s takes its plain digest, and agrees with node:crypto both ways', (name, curveType, algorithm) => {
    const { curve } = ecc.CURVES.find((known) => known.name === name)!;
    const [fixture, mine, message] = [new EccFixture(CALLBACK), ecc.sampleScalar(curve, 1), pattern(5)];
    const key = sdk.privateKeyToKeyObject(curve, mine);
    const hash = createHash(algorithm).update(message).digest();
    const ours = { ...ecc.signing(curve, mine, hash), curve: null, curveType };
    expect(fixture.sign(ours)).toBe(0);
    expect(verify(algorithm, message, { key, dsaEncoding: 'ieee-p1363' }, join(ours.r, ours.s))).toBe(true);
    const theirs = sdk.signatureFromDer(curve, sign(algorithm, message, key));
    const check = ecc.verifying(curve, nodeKeys(name, mine).publicKey, join(hash, [7, 7]), theirs);
    // The driver ignores `curve`.
    expect([fixture.verify({ ...check, curve: P256, curveType }), codesOf(fixture.device)]).toEqual([0, []]);
  });

  test('curve alone works, and names curveType', () => {
    const fixture = new EccFixture();
    expect(fixture.sign(signing({ curve: P256, curveType: 0 }))).toBe(0);
    expect(fixture.device.diagnostics).toMatchObject([
      { code: 'SDK_DIFFERENCE', message: expect.stringMatching(/returns -32: .*ECDSA_TYPE_/) },
    ]);
  });

  test('curveType alone is a named error on the CC2652R', () => {
    sdk.createDevice({ chip: 'CC2652R' });
    sdk.ECDSA_init();
    expect(errorOf(() => sdk.ECDSA_sign(sdk.ECDSA_open(0, null)!, signing())).message).toContain('only the CC27xx');
  });

  test.each([
    [{ curveType: 0 }, -32],
    [{ curveType: 8 }, -32],
    [{ myPrivateKey: blankKey(32) }, -33],
    [{ myPrivateKey: withoutHsm(keyWithId(1, 32)) }, -33],
    [{ myPrivateKey: keyOf(pattern(31)) }, -10],
  ])('mistake %# has its status', (change, status) => {
    const fixture = new EccFixture(CALLBACK);
    expect([fixture.sign(signing(change)), codesOf(fixture.device)]).toEqual([status, ['CALL_FAILED']]);
  });

  test('every bad signature or point is ERROR', () => {
    const [fixture, good] = [new EccFixture(), signing()];
    fixture.sign(good);
    const check = (key: Uint8Array, change = {}) =>
      fixture.verify({ ...ecc.verifying(P256, key, HASH, good), ...ON_P256, ...change });
    const statuses = [
      check(PUBLIC),
      check(PUBLIC, { r: ORDER }),
      check(PUBLIC, { s: ORDER }),
      check(PUBLIC.with(9, 0)),
    ];
    expect(statuses).toEqual([0, -1, -1, -1]);
  });

  test("a stored pair with the rights for messages signs and verifies, and the store's statuses pass through", () => {
    const fixture = new EccFixture();
    sdk.KeyStore_PSA_init();
    const pair = (usage: number) => stored(MINE, { ...PAIR, alg: psa.PSA_ALG_ECDSA_ANY, usage });
    const good = signing({ myPrivateKey: pair(psa.PSA_KEY_USAGE_SIGN_MESSAGE | psa.PSA_KEY_USAGE_VERIFY_MESSAGE) });
    const check = { ...ecc.verifying(P256, PUBLIC, HASH, good), ...ON_P256 };
    const theirPublicKey = keyWithId(good.myPrivateKey.u.keyStore.keyID, 65);
    expect([fixture.sign(good), fixture.verify(check), fixture.verify({ ...check, theirPublicKey })]).toEqual([
      0, 0, 0,
    ]);
    expect(fixture.verify({ ...check, theirPublicKey, hash: pattern(32) })).toBe(-1);
    expect(codesOf(fixture.device)).toEqual([]);
    expect(fixture.sign(signing({ myPrivateKey: pair(0) }))).toBe(psa.PSA_ERROR_NOT_PERMITTED);
    expect(fixture.sign(signing({ myPrivateKey: keyWithId(99, 32) }))).toBe(psa.PSA_ERROR_INVALID_HANDLE);
  });

  test('a polling call waits for the HSM until its timeout', () => {
    const fixture = new EccFixture(CALLBACK);
    const statuses = [1, -1].map((timeout) => {
      const handle = sdk.ECDSA_open(1, sdk.ECDSA_Params({ returnBehavior: POLLING, timeout }))!;
      sdk.ECDH_generatePublicKey(fixture.ecdh, ecc.generation(P256, MINE));
      const status = sdk.ECDSA_sign(handle, signing());
      sdk.ECDSA_close(handle);
      return status;
    });
    expect(statuses).toEqual([-2, 0]);
  });

  test('a cancel says that the board has no such function', () => {
    const fixture = new EccFixture();
    sdk.ECDSA_cancelOperation(fixture.ecdsa);
    expect(fixture.said).toEqual([expect.stringMatching(/^SDK_DIFFERENCE .*would not link/)]);
  });
});

describe('ECDH', () => {
  const X = Uint8Array.from(THEIRS.ecdh.computeSecret(PUBLIC));
  const agreement = (change = {}) => ({ ...ecc.agreement(P256, MINE, THEIRS.publicKey), ...ON_P256, ...change });

  test.each([32, 64, 65])('a secret of %i bytes gets X and zeros, in either byte order', (length) => {
    const fixture = new EccFixture();
    const little = ecc.agreement(P256, MINE.toReversed(), ecc.littleEndian(THEIRS.publicKey), ecc.LITTLE);
    const [first, second] = [blankKey(length), blankKey(length)];
    expect([fixture.agree({ ...little, sharedSecret: first }), fixture.said]).toEqual([0, []]);
    expect(bytesOf(first)).toEqual(join(X.toReversed(), new Uint8Array(length - 32)));
    expect(fixture.agree(agreement({ sharedSecret: second }))).toBe(0);
    // With 32 bytes, TI's driver overruns the buffer.
    expect(bytesOf(second)).toEqual(length === 32 ? X : join([4], X, new Uint8Array(length - 33)));
    expect(codesOf(fixture.device)).toEqual(length === 32 ? ['SDK_DIFFERENCE'] : []);
  });

  test('curveType names each curve, and a known curve comes first', () => {
    const fixture = new EccFixture();
    for (const [index, { name, curve }] of ecc.CURVES.entries()) {
      const mine = ecc.sampleScalar(curve, 1);
      const operation = { ...ecc.generation(curve, mine), curve: null, curveType: (index + 1) as sdk.ECDH_CurveType };
      expect([fixture.generate(operation), bytesOf(operation.myPublicKey)]).toEqual([
        0,
        nodeKeys(name, mine).publicKey,
      ]);
    }
    const { privateKey, publicKey } = generateKeyPairSync('x25519');
    const curve = sdk.ECCParams_Curve25519;
    const x25519 = ecc.generation(curve, Buffer.from(privateKey.export({ format: 'jwk' }).d!, 'base64url'), ecc.LITTLE);
    expect(fixture.generate({ ...x25519, curve: null, curveType: sdk.ECDH_TYPE_CURVE_25519 })).toBe(0);
    expect(Buffer.from(bytesOf(x25519.myPublicKey)).toString('base64url')).toBe(publicKey.export({ format: 'jwk' }).x);
    expect([fixture.agree(agreement({ curve: P256, curveType: 3 })), fixture.said]).toEqual([0, []]);
  });

  test.each([
    [{ curveType: 9 }, -33],
    [{ myPrivateKey: blankKey(32) }, -34],
    [{ theirPublicKey: keyWithId(1, 65) }, -35],
    [{ sharedSecret: keyOf(new Uint8Array(65)) }, -36],
    [{ myPrivateKey: keyOf(pattern(33)) }, -37],
    [{ theirPublicKey: keyOf(PUBLIC.subarray(1)) }, -38],
    [{ sharedSecret: blankKey(33) }, -39],
    [{ myPrivateKey: keyOf(ORDER) }, -40],
    [{ myPrivateKey: keyOf(new Uint8Array(32)) }, -40],
    [{ theirPublicKey: keyOf(PUBLIC.with(9, 0)) }, -40],
    [{ theirPublicKey: keyOf(PUBLIC.with(0, 2)) }, -41],
  ])('mistake %# has its status, from the call itself', (change, status) => {
    const fixture = new EccFixture(CALLBACK);
    expect(sdk.ECDH_computeSharedSecret(fixture.ecdh, agreement(change))).toBe(status);
    fixture.device.runFor({ ms: 500 });
    expect([fixture.statuses, fixture.agree(agreement())]).toEqual([[], 0]);
  });

  test('with curve, an output for the key store works and gives the status of the board', () => {
    const fixture = new EccFixture();
    sdk.KeyStore_PSA_init();
    const sharedSecret = blank(65, { type: psa.PSA_KEY_TYPE_RAW_DATA });
    expect(fixture.agree(agreement({ curve: P256, curveType: 0, sharedSecret }))).toBe(0);
    expect(fixture.said).toEqual([expect.stringMatching(/^SDK_DIFFERENCE .*returns -36: sharedSecret/)]);
  });

  test('a cancel succeeds with nothing to cancel', () => {
    expect(sdk.ECDH_cancelOperation(new EccFixture().ecdh)).toBe(0);
  });
});

describe('EDDSA', () => {
  const curve = sdk.ECCParams_Ed25519;
  const key = sdk.privateKeyToKeyObject(curve, MINE);
  const publicKey = Uint8Array.from(Buffer.from(key.export({ format: 'jwk' }).x!, 'base64url'));
  const message = { preHashedMessage: pattern(9), preHashedMessageLength: 9 };
  const signing = (change = {}) =>
    sdk.EDDSA_OperationSign({
      ...message,
      myPrivateKey: keyOf(MINE),
      myPublicKey: keyOf(publicKey),
      R: new Uint8Array(32),
      S: new Uint8Array(32),
      ...change,
    });
  function start() {
    const fixture = new EccFixture(CALLBACK);
    sdk.EDDSA_init();
    sdk.KeyStore_PSA_init();
    return { fixture, handle: sdk.EDDSA_open(0, sdk.EDDSA_Params({ returnBehavior: BLOCKING, timeout: 0 }))! };
  }

  test('it needs no curve, and takes a stored key with the right to derive', () => {
    const { fixture, handle } = start();
    const type = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_TWISTED_EDWARDS);
    const inStore = stored(MINE, { type, alg: psa.PSA_ALG_PURE_EDDSA, usage: psa.PSA_KEY_USAGE_DERIVE });
    for (const operation of [signing(), signing({ curve: P256 }), signing({ myPrivateKey: inStore })]) {
      expect(sdk.EDDSA_sign(handle, operation)).toBe(0);
      expect(join(operation.R!, operation.S!)).toEqual(join(sign(null, message.preHashedMessage, key)));
    }
    expect(fixture.said).toEqual([]);
  });

  test("with no curve it has the HSM driver's statuses", () => {
    const { fixture, handle } = start();
    const good = signing();
    sdk.EDDSA_sign(handle, good);
    const check = sdk.EDDSA_OperationVerify({ ...message, theirPublicKey: keyOf(publicKey), R: good.R, S: good.S });
    expect([
      sdk.EDDSA_verify(handle, check),
      sdk.EDDSA_verify(handle, { ...check, S: new Uint8Array(32).fill(0xff) }),
      sdk.EDDSA_sign(handle, signing({ preHashedMessageLength: 0 })),
      sdk.EDDSA_sign(handle, signing({ myPrivateKey: blankKey(32) })),
    ]).toEqual([0, -1, -34, -35]);
    sdk.ECDH_generatePublicKey(fixture.ecdh, ecc.generation(P256, MINE));
    expect([sdk.EDDSA_sign(handle, signing()), sdk.EDDSA_sign(handle, signing({ curve }))]).toEqual([-32, -4]);
  });
});
