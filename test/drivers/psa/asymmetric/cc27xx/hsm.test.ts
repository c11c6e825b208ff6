// What is particular to public-key work on the HSM: its keys, its limits and its absence.
import { createHash, createPublicKey, verify as nodeVerify, sign as nodeSign } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import { HSMLPF3_provisionHUK } from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import { errorOf, fromHex, toHex } from '../../../../support/fixture';
import { CALLBACK, pattern } from '../../../../support/crypto';
import * as ecc from '../../../../support/ecc';
import * as ed from '../../../eddsa/fixture';
import * as fixture from '../fixture';

const { P256, EccFixture, bytesOf, nodeKeys } = ecc;
const MESSAGE = fixture.text('sample');
const HASH = Uint8Array.from(createHash('sha256').update(MESSAGE).digest());
// RFC 6979, appendix A.2.5.
const MINE = fromHex('C9AFA9D845BA75166B5C215767B1D6934E50C3DB36E89B127B8A622B120F6721');
const SIGNATURE =
  'efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8';
const PEER = nodeKeys('prime256v1', pattern(32, 2));
const V15 = psa.PSA_ALG_RSA_PKCS1V15_SIGN(fixture.SHA256);

function boot() {
  sdk.Board_init();
  expect([psa.psa_crypto_init(), HSMLPF3_provisionHUK()]).toEqual([0, 0]);
}

function start() {
  const device = sdk.createDevice({ seed: 1 });
  boot();
  return device;
}

function asset(type: number, data: Uint8Array, alg: number) {
  const lifetime = psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(
    psa.PSA_KEY_PERSISTENCE_VOLATILE,
    psa.PSA_KEY_LOCATION_HSM_ASSET_STORE,
  );
  const id = fixture.created((key) =>
    psa.psa_import_key({ ...fixture.attributes(type, alg), lifetime }, data, data.length, key),
  );
  expect(id).toBeGreaterThan(0);
  return id;
}

function cryptoKeyOf(id: number) {
  const key = sdk.CryptoKey();
  sdk.KeyStore_PSA_initKeyHSM(key, { key_id: id, owner: psa.PSA_CRYPTO_KEY_ID_DEFAULT_OWNER }, 32);
  return key;
}

describe('PSA with a private key in the asset store', () => {
  beforeEach(() => void start());

  test("deterministic ECDSA gives RFC 6979's signature, which the pair verifies", () => {
    const alg = psa.PSA_ALG_DETERMINISTIC_ECDSA(fixture.SHA256);
    const key = asset(fixture.SECP, MINE, alg);
    expect(toHex(fixture.sign(key, alg, MESSAGE))).toBe(SIGNATURE);
    expect(fixture.verify(key, alg, MESSAGE, fromHex(SIGNATURE))).toBe(0);
  });

  test('ECDH agrees with node:crypto', () => {
    const key = asset(fixture.SECP, MINE, psa.PSA_ALG_ECDH);
    const expected = PEER.ecdh.computeSecret(nodeKeys('prime256v1', MINE).publicKey);
    expect(toHex(fixture.agree(key, psa.PSA_ALG_ECDH, PEER.publicKey))).toBe(toHex(expected));
  });

  test("Ed25519 gives node:crypto's signature", () => {
    const key = asset(fixture.ED25519, MINE, psa.PSA_ALG_PURE_EDDSA);
    const expected = nodeSign(null, MESSAGE, sdk.privateKeyToKeyObject(sdk.ECCParams_Ed25519, MINE));
    expect(toHex(fixture.sign(key, psa.PSA_ALG_PURE_EDDSA, MESSAGE))).toBe(toHex(expected));
  });

  test.each([2048, 3072])('a Diffie-Hellman key of %i bits raises its base', (bits) => {
    const number = (value: number) => ecc.padded(Uint8Array.of(value), bits / 8);
    const key = asset(fixture.DH, number(5), psa.PSA_ALG_FFDH);
    expect([fixture.publicPart(key), fixture.agree(key, psa.PSA_ALG_FFDH, number(3))]).toEqual([
      number(32),
      number(243),
    ]);
  });

  test('RSA signs at 3072 bits as node:crypto does, and gives its public key', () => {
    const { privateKey, publicKey } = fixture.nodeRsa(3072);
    const key = asset(fixture.RSA_PAIR, fixture.pkcs1(privateKey), V15);
    expect(toHex(fixture.sign(key, V15, MESSAGE))).toBe(toHex(nodeSign('sha256', MESSAGE, privateKey)));
    expect(fixture.publicPart(key)).toEqual(fixture.pkcs1(publicKey));
  });
});

test('beyond 3072 bits the HSM only verifies, and a local RSA key signs in software', () => {
  const device = start();
  const { privateKey } = fixture.nodeRsa(3200);
  const [hidden, local] = [
    asset(fixture.RSA_PAIR, fixture.pkcs1(privateKey), V15),
    fixture.load(fixture.RSA_PAIR, fixture.pkcs1(privateKey), V15),
  ];
  const signature = fixture.sign(local, V15, MESSAGE);
  expect(nodeVerify('sha256', MESSAGE, createPublicKey(privateKey), signature)).toBe(true);
  expect([fixture.verify(hidden, V15, MESSAGE, signature), fixture.sign(hidden, V15, MESSAGE)]).toEqual([
    0,
    psa.PSA_ERROR_NOT_SUPPORTED,
  ]);
  expect(fixture.said(device)).toContain('3072 bits at most');
});

describe('the drivers with a private key in the asset store', () => {
  test('ECDH and ECDSA agree with node:crypto', () => {
    const drivers = new EccFixture(CALLBACK);
    boot();
    const myPrivateKey = cryptoKeyOf(asset(fixture.SECP, MINE, psa.PSA_ALG_ECDH));
    const generation = { ...ecc.generation(P256, MINE), myPrivateKey };
    const agreement = { ...ecc.agreement(P256, MINE, PEER.publicKey), myPrivateKey };
    const signing = {
      ...ecc.signing(P256, MINE, HASH),
      myPrivateKey: cryptoKeyOf(asset(fixture.SECP, MINE, psa.PSA_ALG_ECDSA_ANY)),
    };
    expect([drivers.generate(generation), drivers.agree(agreement), drivers.sign(signing), drivers.said]).toEqual([
      0,
      0,
      0,
      [],
    ]);
    const { publicKey } = nodeKeys('prime256v1', MINE);
    expect(bytesOf(generation.myPublicKey)).toEqual(publicKey);
    expect(toHex(bytesOf(agreement.sharedSecret).subarray(1, 33))).toBe(toHex(PEER.ecdh.computeSecret(publicKey)));
    const key = { key: sdk.privateKeyToKeyObject(P256, MINE), dsaEncoding: 'ieee-p1363' } as const;
    expect(nodeVerify('sha256', MESSAGE, key, ecc.join(signing.r, signing.s))).toBe(true);
  });

  test('EDDSA signs under its own public key, and under no other', () => {
    const signer = new ed.Signer();
    boot();
    const myPrivateKey = cryptoKeyOf(asset(fixture.ED25519, MINE, psa.PSA_ALG_PURE_EDDSA));
    const generation = { ...ed.generation(MINE), myPrivateKey };
    expect(signer.generate(generation)).toBe(0);
    const signing = { ...ed.signing(MINE, bytesOf(generation.myPublicKey), MESSAGE), myPrivateKey };
    const expected = nodeSign(null, MESSAGE, sdk.privateKeyToKeyObject(sdk.ECCParams_Ed25519, MINE));
    expect([signer.sign(signing), toHex(ed.signatureOf(signing))]).toEqual([0, toHex(expected)]);
    const unpaired = { ...ed.signing(MINE, pattern(32), MESSAGE), myPrivateKey };
    expect([signer.sign(unpaired), ed.signatureOf(unpaired).some(Boolean)]).toEqual([
      sdk.EDDSA_STATUS_KEYSTORE_GENERIC_FAILURE,
      false,
    ]);
  });
});

test("keys with the HSM's encodings are accepted, and an output keeps its own", () => {
  const drivers = new EccFixture();
  const operation = ecc.generation(P256, MINE);
  sdk.CryptoKeyPlaintextHSM_initKey(operation.myPrivateKey!, MINE, 32);
  sdk.CryptoKeyPlaintextHSM_initBlankKey(operation.myPublicKey!, new Uint8Array(65), 65);
  expect([drivers.generate(operation), operation.myPublicKey!.encoding]).toEqual([0, sdk.CryptoKey_PLAINTEXT_HSM]);
  const check = ecc.verifying(P256, MINE, HASH, {
    r: fromHex(SIGNATURE.slice(0, 64)),
    s: fromHex(SIGNATURE.slice(64)),
  });
  expect([drivers.verify({ ...check, theirPublicKey: operation.myPublicKey }), drivers.said]).toEqual([0, []]);
});

test.each(['ECDH', 'ECDSA', 'EDDSA', 'ECJPAKE'] as const)('%s does not open if the HSM has no firmware', (name) => {
  const device = sdk.createDevice({ hsmFirmware: null });
  sdk[`${name}_init`]();
  expect(sdk[`${name}_open`](0, null)).toBeNull();
  expect(fixture.said(device)).toMatch(/firmware/);
});

test("the CC2652R's ROM driver names the drivers to use instead", () => {
  sdk.createDevice();
  for (const call of [sdk.ECCROMCC26XX_init, () => sdk.ECCROMCC26XX_genKeys(MINE, MINE, MINE, null)]) {
    expect(errorOf(call)).toMatchObject({ code: 'NOT_SIMULATED', message: expect.stringContaining('ECDH and ECDSA') });
  }
});
