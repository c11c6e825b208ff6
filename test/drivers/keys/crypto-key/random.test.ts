import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { CHIP } from '../../../support/chip';
import { BEHAVIORS, BLOCKING, CALLBACK, CTR, pattern, reference } from '../../../support/crypto';
import { blankKey, bytesOf, P256 } from '../../../support/ecc';
import { blank, exported, persistent, RAW, Fixture, stored } from './fixture';

const AES = { ...RAW, type: psa.PSA_KEY_TYPE_AES };
const PAIR = { ...RAW, type: psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1) };
const SEED = pattern(32, 1);

function openTrng(fixture: Fixture) {
  sdk.TRNG_init();
  return sdk.TRNG_open(0, sdk.TRNG_Params(fixture.params))!;
}

function openDrbg(returnBehavior: number = BLOCKING) {
  sdk.AESCTRDRBG_init();
  return sdk.AESCTRDRBG_open(0, sdk.AESCTRDRBG_Params({ keyLength: 16, seed: SEED, returnBehavior } as never))!;
}

/** Fills a key on a fresh device. They all have one seed, and so give the same numbers. */
function fill(returnBehavior: sdk.AES_ReturnBehavior, key: sdk.CryptoKey, bound?: Uint8Array) {
  const fixture = new Fixture(returnBehavior);
  const handle = openTrng(fixture);
  const status = bound
    ? sdk.TRNG_generateEntropyNonZeroLessThan(handle, key, bound)
    : sdk.TRNG_generateKey(handle, key);
  // TI's TRNG driver for the CC27xx fills no stored key.
  const differs = CHIP === 'CC2745R10' && key.encoding & (sdk.CryptoKey_KEYSTORE | sdk.CryptoKey_BLANK_KEYSTORE);
  expect(fixture.outcome(status)).toBe(0);
  expect(fixture.said).toEqual(differs ? [expect.stringContaining('it fills no key in the key store')] : []);
  return key;
}

describe.each(BEHAVIORS)('$style', ({ returnBehavior }) => {
  test.each([{}, persistent(9)])('TRNG stores the bytes that it would have put in a buffer (%j)', (lifetime) => {
    const expected = bytesOf(fill(returnBehavior, blankKey(32)));
    expect(exported(fill(returnBehavior, blank(32, { ...AES, ...lifetime })))).toEqual(expected);
  });

  test("a number below a curve's order becomes a key pair's private key", () => {
    const expected = bytesOf(fill(returnBehavior, blankKey(32), P256.order)).toReversed();
    expect(exported(fill(returnBehavior, blank(32, PAIR), P256.order))).toEqual(expected);
  });
});

test.each([sdk.AESCTRDRBG_RETURN_BEHAVIOR_BLOCKING, sdk.AESCTRDRBG_RETURN_BEHAVIOR_POLLING])(
  "AESCTRDRBG stores SP 800-90A's first output (return behaviour %i)",
  (returnBehavior) => {
    const fixture = new Fixture(BLOCKING);
    const state = reference(CTR, SEED, 'encrypt', new Uint8Array(16), Uint8Array.of(...new Uint8Array(15), 1));
    // The output begins at the block after V.
    const stream = reference(CTR, new Uint8Array(48), 'encrypt', state.subarray(0, 16), state.subarray(16));
    const key = blank(32, AES);
    expect(sdk.AESCTRDRBG_generateKey(openDrbg(returnBehavior), key)).toBe(0);
    expect([exported(key), fixture.said]).toEqual([stream.subarray(16), []]);
  },
);

describe.each([
  {
    name: 'TRNG',
    status: sdk.TRNG_STATUS_KEYSTORE_ERROR,
    call: (fixture: Fixture, key: sdk.CryptoKey) => sdk.TRNG_generateKey(openTrng(fixture), key),
  },
  {
    name: 'AESCTRDRBG',
    status: sdk.AESCTRDRBG_STATUS_KEYSTORE_ERROR,
    call: (_: Fixture, key: sdk.CryptoKey) => sdk.AESCTRDRBG_generateKey(openDrbg(), key),
  },
])('$name leaves the key blank and the others whole', ({ status, call }) => {
  const none = () => [];
  const many = (count: number, inFlash: boolean) => () =>
    Array.from({ length: count }, (_, at) => stored(SEED, { ...RAW, ...(inFlash ? persistent(at + 1) : {}) }));
  test.each([
    ['no volatile slot', many(64, false), blank(16, AES), 'volatile slots are taken'],
    ['a full flash', many(23, true), blank(16, { ...AES, ...persistent(99) }), 'the flash holds'],
    ['an id that is taken', many(1, true), blank(16, { ...AES, ...persistent(1) }), 'exists'],
    ['no attributes', none, blank(16, null), 'no attributes'],
    ['a length that AES lacks', none, blank(20, AES), '160 bits'],
    ['a length of 0', none, blank(0, RAW), 'no keys of 0 bytes'],
    ['another owner', none, blank(16, { ...AES, owner: 5 }), 'default owner'],
    ['an RSA key', none, blank(16, { type: psa.PSA_KEY_TYPE_RSA_KEY_PAIR }), 'random bytes are not a key'],
  ])('for %s', (_, prepare, key, reason) => {
    const fixture = new Fixture(CALLBACK);
    const others = prepare();
    expect([call(fixture, key), key.encoding]).toEqual([status, sdk.CryptoKey_BLANK_KEYSTORE]);
    expect([fixture.statuses, fixture.said]).toEqual([[], [expect.stringContaining(reason)]]);
    expect(others.map(exported)).toEqual(others.map(() => SEED));
  });
});

test("if the last slot goes while TRNG works, its callback is told, and the handle's next request succeeds", () => {
  const fixture = new Fixture(CALLBACK);
  const [handle, key] = [openTrng(fixture), blank(128, RAW)];
  const started = sdk.TRNG_generateKey(handle, key);
  for (let slot = 0; slot < 64; slot++) stored(SEED, RAW);
  expect([started, fixture.outcome(started)]).toEqual([0, sdk.TRNG_STATUS_KEYSTORE_ERROR]);
  expect([key.encoding, fixture.outcome(sdk.TRNG_generateKey(handle, blankKey(8)))]).toEqual([16, 0]);
});
