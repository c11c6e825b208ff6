import { createDiffieHellman, diffieHellman, generateKeyPairSync } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { ffdhPrime } from '../../../../hal/crypto/ffdh';
import { toHex } from '../../../support/fixture';
import { ON_CC27XX } from '../../../support/chip';
import { CALLBACK, operationOn, pattern } from '../../../support/crypto';
import { generation, nodeKeys, P256, PUBLIC_KEY_RESOURCE, sampleScalar } from '../../../support/ecc';
import { toBytes } from '../../../support/pka';
import * as fixture from './fixture';
import { agree, DH, generate, load, SECP, start, X25519 } from './fixture';

const { PSA_ALG_ECDH: ECDH, PSA_ALG_FFDH: FFDH, PSA_ERROR_INVALID_ARGUMENT: INVALID } = psa;
const peer = nodeKeys('prime256v1', pattern(32, 1));
const secretWith = (key: number) => toHex(peer.ecdh.computeSecret(fixture.publicPart(key)));

test.each(fixture.WEIERSTRASS)("the secret on $name is Node's", ({ name, curve, type }) => {
  const device = start();
  for (const index of [0, 1]) {
    const [mine, theirs] = [sampleScalar(curve, index), sampleScalar(curve, index + 2)];
    const expected = nodeKeys(name, theirs).ecdh.computeSecret(nodeKeys(name, mine).publicKey);
    expect(toHex(agree(load(type, mine, ECDH), ECDH, nodeKeys(name, theirs).publicKey))).toBe(toHex(expected));
  }
  expect(device.diagnostics).toEqual([]);
});

test("the secret of X25519 is Node's", () => {
  start();
  const [{ privateKey }, { publicKey }] = [generateKeyPairSync('x25519'), generateKeyPairSync('x25519')];
  const secret = agree(load(X25519, fixture.rawOf(privateKey), ECDH), ECDH, fixture.rawOf(publicKey));
  expect(toHex(secret)).toBe(toHex(diffieHellman({ privateKey, publicKey })));
});

test.each([2048, 3072] as const)("the secret of FFDH with %i bits is Node's", (bits) => {
  const device = start();
  const theirs = createDiffieHellman(toBytes(ffdhPrime(bits), bits / 8).reverse(), 2);
  const padded = (bytes: Buffer) => Buffer.concat([Buffer.alloc(bits / 8 - bytes.length), bytes]);
  const key = generate(DH, bits, FFDH);
  const secret = agree(key, FFDH, padded(theirs.generateKeys()));
  expect(toHex(secret)).toBe(toHex(padded(theirs.computeSecret(fixture.publicPart(key)))));
  expect(device.diagnostics).toEqual([]);
});

test.each([
  ['a point off the curve', SECP, 256, ECDH, fixture.flipped(peer.publicKey, -1), /not on the curve/],
  ['a point without its prefix', SECP, 256, ECDH, peer.publicKey.subarray(1), /0x04 prefix/],
  ["another curve's point", SECP, 384, ECDH, peer.publicKey, /must be 97 bytes/],
  ['no point', SECP, 256, ECDH, fixture.NONE, /must be 65 bytes/],
  ['a point of small order', X25519, 255, ECDH, toBytes(1n, 32), /small order/],
  ['an FFDH key of 1', DH, 2048, FFDH, toBytes(1n, 256).reverse(), /from 2 to/],
  ['the prime less 1', DH, 2048, FFDH, toBytes(ffdhPrime(2048) - 1n, 256).reverse(), /from 2 to/],
  ['a short FFDH key', DH, 2048, FFDH, pattern(255), /256 bytes/],
  ['ECDH with Ed25519', fixture.ED25519, 255, ECDH, pattern(32), /does not go with/],
  ['FFDH with a curve', SECP, 256, FFDH, peer.publicKey, /does not go with/],
])('%s is rejected with a reason', (_name, type, bits, alg, peerKey, reason) => {
  const device = start();
  expect(agree(generate(type, bits, alg), alg, peerKey)).toBe(INVALID);
  expect(fixture.said(device)).toMatch(reason);
});

test('psa_key_agreement makes a key to derive from, and none for a cipher', () => {
  start();
  const key = generate(SECP, 256, ECDH);
  const made = (type) =>
    fixture.created((id) => psa.psa_key_agreement(key, peer.publicKey, 65, ECDH, fixture.attributes(type), id));
  expect(toHex(fixture.exported(made(psa.PSA_KEY_TYPE_DERIVE)))).toBe(secretWith(key));
  expect(made(psa.PSA_KEY_TYPE_AES)).toBe(INVALID);
});

describe('sharing the accelerators', () => {
  /** Starts a job that ends in a callback, and gives the statuses that the callback has had. */
  function occupyPka() {
    const statuses: number[] = [];
    sdk.ECDH_init();
    const params = sdk.ECDH_Params({
      returnBehavior: CALLBACK,
      callbackFxn: (_, status) => void statuses.push(status),
    });
    sdk.ECDH_generatePublicKey(sdk.ECDH_open(0, params)!, generation(P256, pattern(32, 2)));
    return statuses;
  }

  test('a call takes time, and leaves the clock off', () => {
    const device = start();
    const key = generate(SECP, 256, ECDH);
    const before = sdk.ClockP_getSystemTicks();
    agree(key, ECDH, peer.publicKey);
    expect(sdk.ClockP_getSystemTicks() - before).toBeGreaterThan(1000);
    expect(sdk.Power_getDependencyCount(PUBLIC_KEY_RESOURCE)).toBe(0);
    expect(device.diagnostics).toEqual([]);
  });

  test("the main thread waits for a driver's job", () => {
    start();
    const [key, statuses] = [load(SECP, pattern(32, 3), ECDH), occupyPka()];
    expect(toHex(agree(key, ECDH, peer.publicKey))).toBe(secretWith(key));
    expect(statuses).toEqual([sdk.ECDH_STATUS_SUCCESS]);
  });

  test("with interrupts disabled, a call is rejected during a driver's job", () => {
    start();
    const key = load(SECP, pattern(32, 3), ECDH);
    occupyPka();
    const state = sdk.HwiP_disable();
    expect(agree(key, ECDH, peer.publicKey)).toBe(psa.PSA_ERROR_BAD_STATE);
    sdk.HwiP_restore(state);
    expect(toHex(agree(key, ECDH, peer.publicKey))).toBe(secretWith(key));
  });

  test('Ed25519 waits for an AES job that shares its hardware, unless interrupts are disabled', () => {
    start();
    const key = load(fixture.ED25519, pattern(32));
    const expected = fixture.publicPart(key);
    sdk.AESCTR_init();
    const handle = sdk.AESCTR_open(0, sdk.AESCTR_Params({ returnBehavior: CALLBACK, callbackFxn: () => undefined }))!;
    expect(sdk.AESCTR_oneStepEncrypt(handle, operationOn(pattern(0x8000)))).toBe(sdk.AESCTR_STATUS_SUCCESS);
    const state = sdk.HwiP_disable();
    expect(fixture.publicPart(key)).toEqual(ON_CC27XX ? expected : psa.PSA_ERROR_BAD_STATE);
    sdk.HwiP_restore(state);
    expect(fixture.publicPart(key)).toEqual(expected);
  });
});
