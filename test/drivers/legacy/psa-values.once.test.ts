import fc from 'fast-check';
import * as beta from 'simplelink-ts/legacy';
import * as current from 'simplelink-ts/psa';
import { betaAlg, betaStatus, currentAlg } from '../../../drivers/legacy/psa/translate';
import { boot, policyOf, slot } from './fixture';

const named = (module: object, pattern: RegExp) =>
  Object.entries(module).filter(
    (entry): entry is [string, number] => pattern.test(entry[0]) && typeof entry[1] === 'number',
  );
const now = current as unknown as Record<string, number>;

test('the errors count from 1 to 19, in the order of the header', () => {
  const order = `UNKNOWN_ERROR NOT_SUPPORTED NOT_PERMITTED BUFFER_TOO_SMALL OCCUPIED_SLOT EMPTY_SLOT BAD_STATE
    INVALID_ARGUMENT INSUFFICIENT_MEMORY INSUFFICIENT_STORAGE COMMUNICATION_FAILURE STORAGE_FAILURE HARDWARE_FAILURE
    TAMPERING_DETECTED INSUFFICIENT_ENTROPY INVALID_SIGNATURE INVALID_PADDING INSUFFICIENT_CAPACITY INVALID_HANDLE`;
  const expected = order.split(/\s+/).map((name, index) => [`PSA_ERROR_${name}`, index + 1]);
  expect(Object.fromEntries(named(beta, /^PSA_ERROR_/))).toEqual(Object.fromEntries(expected));
});

test('each of the current errors becomes its namesake, or else a failure that the beta has', () => {
  for (const [name, value] of named(beta, /^PSA_ERROR_/)) expect([name, betaStatus(now[name]!)]).toEqual([name, value]);
  const later = [
    current.PSA_ERROR_DATA_CORRUPT,
    current.PSA_ERROR_DATA_INVALID,
    current.PSA_ERROR_ASSET_STORE_FULL,
    -999,
  ];
  expect(later.map(betaStatus)).toEqual([12, 12, 9, 1]);
});

// As a C compiler evaluates them with beta 2's header.
test.each([
  [beta.PSA_KEY_TYPE_RSA_KEYPAIR, 0x70010000],
  [beta.PSA_KEY_TYPE_AES, 0x40000001],
  [beta.PSA_KEY_TYPE_ECC_KEYPAIR(beta.PSA_ECC_CURVE_SECP256R1), 0x70030017],
  [beta.PSA_KEY_TYPE_GET_CURVE(0x6003001d), 0x1d],
  [beta.PSA_KEY_USAGE_SIGN | beta.PSA_KEY_USAGE_VERIFY | beta.PSA_KEY_USAGE_DERIVE, 0x1c00],
  [beta.PSA_ALG_TRUNCATED_MAC(beta.PSA_ALG_HMAC(beta.PSA_ALG_SHA_256), 16), 0x02801009],
  [beta.PSA_ALG_AEAD_WITH_TAG_LENGTH(beta.PSA_ALG_CCM, 8), 0x06000801],
  [beta.PSA_ALG_AEAD_WITH_DEFAULT_TAG_LENGTH(0x06000402), 0x06001002],
  [beta.PSA_ALG_RSA_PKCS1V15_SIGN(beta.PSA_ALG_ANY_HASH), 0x100200ff],
  [beta.PSA_ALG_SIGN_GET_HASH(0x1007000a), 0x0100000a],
  [beta.PSA_ALG_KEY_AGREEMENT(beta.PSA_ALG_ECDH, beta.PSA_ALG_HKDF(beta.PSA_ALG_SHA_256)), 0x30200109],
  [beta.PSA_KEY_EXPORT_MAX_SIZE(beta.PSA_KEY_TYPE_RSA_KEYPAIR, 1024), 635],
  [beta.PSA_KEY_EXPORT_MAX_SIZE(0x60030017, 256), 100],
  [beta.PSA_ASYMMETRIC_SIGN_OUTPUT_SIZE(0x70030019, 521, beta.PSA_ALG_ECDSA_ANY), 132],
])('value %#, %i, is %i', (value, expected) => {
  expect(value).toBe(expected);
});

const WHOLE_ALGORITHMS = named(beta, /^PSA_ALG_(?!.*(MASK|FLAG|BASE|CATEGORY|_LEN|ARC4))/);
const OF_HASH = [
  'HMAC',
  'RSA_PKCS1V15_SIGN',
  'RSA_PSS',
  'RSA_OAEP',
  'ECDSA',
  'DETERMINISTIC_ECDSA',
  'HKDF',
  'TLS12_PRF',
  'TLS12_PSK_TO_MS',
] as const;

test('an algorithm translates to the current of the same name', () => {
  const shared = WHOLE_ALGORITHMS.filter(([name]) => name in current);
  expect(shared.length).toBeGreaterThan(25);
  for (const [name, alg] of shared) expect([name, currentAlg(alg)]).toEqual([name, now[name]]);
  for (const name of OF_HASH) {
    expect(currentAlg(beta[`PSA_ALG_${name}`](beta.PSA_ALG_SHA_384))).toBe(
      current[`PSA_ALG_${name}`](current.PSA_ALG_SHA_384),
    );
  }
});

test('a policy gives back any named algorithm, supported or not', () => {
  boot();
  const handle = slot(0, 0);
  const made = [...OF_HASH, 'DSA' as const, 'DETERMINISTIC_DSA' as const].map((name) =>
    beta[`PSA_ALG_${name}`](beta.PSA_ALG_SHA_1),
  );
  for (const alg of [...WHOLE_ALGORITHMS.map(([, value]) => value), ...made]) {
    expect([beta.psa_set_key_policy(handle, { usage: 0x1f01, alg }), policyOf(handle)]).toEqual([0, [0x1f01, alg]]);
  }
});

test('any of the current algorithms survives the round trip', () => {
  const bases = named(current, /^PSA_ALG_(?!.*(MASK|FLAG))/).map(([, value]) => value);
  const parts = [fc.constantFrom(...bases), fc.constantFrom(0, 9, 0xff, 0x8000), fc.constantFrom(0, 4, 16)] as const;
  fc.assert(
    fc.property(...parts, (base, low, length) => {
      const alg = base | low | (length << 16);
      return currentAlg(betaAlg(alg)) === alg;
    }),
    { numRuns: 300 },
  );
});

// RFC 4492, 7027 and 8422 number them in this order, from 1.
const TLS_CURVES = `SECT163K1 SECT163R1 SECT163R2 SECT193R1 SECT193R2 SECT233K1 SECT233R1 SECT239K1 SECT283K1 SECT283R1
  SECT409K1 SECT409R1 SECT571K1 SECT571R1 SECP160K1 SECP160R1 SECP160R2 SECP192K1 SECP192R1 SECP224K1 SECP224R1 SECP256K1
  SECP256R1 SECP384R1 SECP521R1 BRAINPOOL_P256R1 BRAINPOOL_P384R1 BRAINPOOL_P512R1 CURVE25519 CURVE448`.split(/\s+/);

test('a curve has its number in TLS', () => {
  const expected = TLS_CURVES.map((name, index) => [`PSA_ECC_CURVE_${name}`, index + 1]);
  expect(Object.fromEntries(named(beta, /^PSA_ECC_CURVE_/))).toEqual(Object.fromEntries(expected));
});

test.each(TLS_CURVES)('in the current entry, PSA_ECC_CURVE_%s is its family', (curve) => {
  const family = curve.replace(/^CURVE\d+/, 'MONTGOMERY').replace(/\d{3}/, '_');
  expect(now[`PSA_ECC_CURVE_${curve}`]).toBe(now[`PSA_ECC_FAMILY_${family}`] ?? 'no such family');
});

test('a key on a curve that is only named is not supported', () => {
  boot();
  const type = beta.PSA_KEY_TYPE_ECC_KEYPAIR(beta.PSA_ECC_CURVE_SECP256K1);
  const handle = slot(beta.PSA_KEY_USAGE_SIGN, beta.PSA_ALG_ECDSA_ANY);
  expect(beta.psa_import_key(handle, type, new Uint8Array(32).fill(1), 32)).toBe(beta.PSA_ERROR_NOT_SUPPORTED);
});

test('RC4 is a stream cipher in both entries, and a beta policy rejects it', () => {
  expect([beta.PSA_ALG_ARC4, current.PSA_ALG_ARC4]).toEqual([0x04800001, current.PSA_ALG_STREAM_CIPHER]);
  boot();
  const policy = beta.psa_key_policy_init();
  beta.psa_key_policy_set_usage(policy, beta.PSA_KEY_USAGE_ENCRYPT, beta.PSA_ALG_ARC4);
  expect(beta.psa_set_key_policy(slot(0, 0), policy)).toBe(beta.PSA_ERROR_NOT_SUPPORTED);
});
