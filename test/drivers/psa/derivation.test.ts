import { createECDH, createHash, createHmac, hkdfSync, pbkdf2Sync } from 'node:crypto';
import fc from 'fast-check';
import { createDevice, ref, type Device } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { ON_CC27XX } from '../../support/chip';
import { codesOf, errorOf, fromHex, toHex } from '../../support/fixture';
import { cmac } from './cmac';

const {
  PSA_KEY_DERIVATION_INPUT_CONTEXT: CONTEXT,
  PSA_KEY_DERIVATION_INPUT_COST: COST,
  PSA_KEY_DERIVATION_INPUT_INFO: INFO,
  PSA_KEY_DERIVATION_INPUT_LABEL: LABEL,
  PSA_KEY_DERIVATION_INPUT_OTHER_SECRET: OTHER_SECRET,
  PSA_KEY_DERIVATION_INPUT_PASSWORD: PASSWORD,
  PSA_KEY_DERIVATION_INPUT_SALT: SALT,
  PSA_KEY_DERIVATION_INPUT_SECRET: SECRET,
  PSA_KEY_DERIVATION_INPUT_SEED: SEED,
  PSA_KEY_USAGE_DERIVE: DERIVE,
  PSA_KEY_USAGE_VERIFY_DERIVATION: VERIFY,
  PSA_ALG_SHA_256: SHA256,
  PSA_ERROR_BAD_STATE: BAD_STATE,
  PSA_ERROR_INVALID_ARGUMENT: INVALID,
} = psa;
const HKDF = psa.PSA_ALG_HKDF(SHA256);
const PBKDF2 = psa.PSA_ALG_PBKDF2_HMAC(SHA256);
const COUNTER_HMAC = psa.PSA_ALG_SP800_108_COUNTER_HMAC(SHA256);
const COUNTER_CMAC = psa.PSA_ALG_SP800_108_COUNTER_CMAC;
const HASHES = [
  ['sha224', psa.PSA_ALG_SHA_224],
  ['sha256', SHA256],
  ['sha384', psa.PSA_ALG_SHA_384],
  ['sha512', psa.PSA_ALG_SHA_512],
] as const;

type Operation = psa.psa_key_derivation_operation_t;
/** A number is a key, and a bigint an integer. */
type Input = readonly [step: number, value: Uint8Array | number | bigint];

const text = (value: string) => Buffer.from(value);
const be32 = (value: number) => fromHex(value.toString(16).padStart(8, '0'));
const hmac = (name: string, key: Uint8Array, ...parts: Uint8Array[]) =>
  createHmac(name, key).update(Buffer.concat(parts)).digest();
const [secret, salt, info] = [text('a 16-byte secret'), text('salt'), text('info')];
const hkdfOf = (key: Uint8Array, length: number) => toHex(new Uint8Array(hkdfSync('sha256', key, '', info, length)));

let device: Device;
beforeEach(() => {
  device = createDevice({ seed: 1 });
  psa.psa_crypto_init();
});

function importKey(alg: number, data: Uint8Array, overrides = {}) {
  const key = ref(0);
  const attributes = psa.psa_key_attributes_t({ type: psa.PSA_KEY_TYPE_DERIVE, usage: DERIVE, alg, ...overrides });
  expect(psa.psa_import_key(attributes, data, data.length, key)).toBe(0);
  return key.value;
}

function give(operation: Operation, ...[step, value]: Input) {
  if (typeof value === 'number') return psa.psa_key_derivation_input_key(operation, step, value);
  if (typeof value === 'bigint') return psa.psa_key_derivation_input_integer(operation, step, value);
  return psa.psa_key_derivation_input_bytes(operation, step, value, value.length);
}

function begin(alg: number, ...inputs: Input[]) {
  const operation = psa.psa_key_derivation_operation_init();
  expect(psa.psa_key_derivation_setup(operation, alg)).toBe(0);
  for (const [step, value] of inputs) expect(give(operation, step, value)).toBe(0);
  return operation;
}

const tryRead = (operation: Operation, length: number) =>
  psa.psa_key_derivation_output_bytes(operation, new Uint8Array(length), length);

function read(operation: Operation, ...lengths: number[]) {
  const pieces = lengths.map((length) => new Uint8Array(length));
  for (const piece of pieces) expect(psa.psa_key_derivation_output_bytes(operation, piece, piece.length)).toBe(0);
  return toHex(Buffer.concat(pieces));
}

function capacityOf(operation: Operation) {
  const capacity = ref(-1);
  return psa.psa_key_derivation_get_capacity(operation, capacity) || capacity.value;
}

describe('outputs', () => {
  test('HKDF gives the first case of RFC 5869, whole and in halves', () => {
    const inputs = [
      [SALT, fromHex('000102030405060708090a0b0c')],
      [SECRET, new Uint8Array(22).fill(0x0b)],
      [INFO, fromHex('f0f1f2f3f4f5f6f7f8f9')],
    ] as const;
    const okm = '3cb25f25faacd57a90434f64d0362f2a2d2d0a90cf1a5a4c5db02d56ecc4c5bf34007208d5b887185865';
    expect(read(begin(HKDF, ...inputs), 42)).toBe(okm);
    const prk = read(begin(psa.PSA_ALG_HKDF_EXTRACT(SHA256), inputs[0], inputs[1]), 32);
    expect(read(begin(psa.PSA_ALG_HKDF_EXPAND(SHA256), [SECRET, fromHex(prk)], inputs[2]), 42)).toBe(okm);
    expect(device.diagnostics).toEqual([]);
  });

  test.each(HASHES)('HKDF and PBKDF2 with %s agree with Node, however the output is split', (name, hash) => {
    const bytes = fc.uint8Array({ minLength: 1, maxLength: 150, size: 'max' });
    const splits = fc.array(fc.nat(70), { minLength: 1, maxLength: 4 });
    const property = fc.property(bytes, bytes, splits, (key, other, lengths) => {
      const total = lengths.reduce((sum, length) => sum + length, 1);
      expect(read(begin(psa.PSA_ALG_HKDF(hash), [INFO, info], [SALT, other], [SECRET, key]), ...lengths, 1)).toBe(
        toHex(new Uint8Array(hkdfSync(name, key, other, info, total))),
      );
      const stretched = begin(psa.PSA_ALG_PBKDF2_HMAC(hash), [COST, 3n], [SALT, salt], [SALT, other], [PASSWORD, key]);
      expect(read(stretched, ...lengths, 1)).toBe(toHex(pbkdf2Sync(key, Buffer.concat([salt, other]), 3, total, name)));
    });
    fc.assert(property, { numRuns: 10 });
  });

  test('PBKDF2 gives the first case of RFC 7914', () => {
    expect(read(begin(PBKDF2, [COST, 1n], [SALT, salt], [PASSWORD, text('passwd')]), 64)).toBe(
      '55ac046e56e3089fec1691c22544b605f94185216dde0465e68b9d57c20dacbc' +
        '49ca9cccf179b645991664b39d77ef317c71b845b1e30bd509112041d3a19783',
    );
  });

  test.each([0, 5, 16, 32])('PBKDF2 with CMAC follows RFC 4615 for a password of %i bytes', (length) => {
    const password = new Uint8Array(length).fill(7);
    const key = length === 16 ? password : cmac(Buffer.alloc(16), password);
    const blocks = [1, 2].map((index) => {
      const first = cmac(key, salt, be32(index));
      return cmac(key, first).map((byte, at) => byte ^ first[at]!);
    });
    const operation = begin(psa.PSA_ALG_PBKDF2_AES_CMAC_PRF_128, [COST, 2n], [SALT, salt], [PASSWORD, password]);
    expect(read(operation, 32)).toBe(toHex(Buffer.concat(blocks)));
  });

  test.each([
    ['HMAC', COUNTER_HMAC, psa.PSA_KEY_TYPE_HMAC, 20, hmac.bind(null, 'sha256')],
    ['AES-128', COUNTER_CMAC, psa.PSA_KEY_TYPE_AES, 16, cmac],
    ['AES-256', COUNTER_CMAC, psa.PSA_KEY_TYPE_AES, 32, cmac],
  ])('SP 800-108 with %s binds the label, the context and the capacity', (_, alg, type, length, prf) => {
    const data = new Uint8Array(length).fill(9);
    const key = importKey(alg, data, { type });
    const expected = (...fixed: Uint8Array[]) =>
      toHex(Buffer.concat([1, 2, 3].map((index) => prf(data, be32(index), ...fixed))));
    const operation = begin(alg, [SECRET, key], [LABEL, text('label')], [CONTEXT, info]);
    expect(capacityOf(operation)).toBe(0x1fffffff);
    expect(psa.psa_key_derivation_set_capacity(operation, 42)).toBe(0);
    expect(read(operation, 5, 37)).toBe(expected(text('label\0'), info, be32(336)).slice(0, 84));

    const bare = begin(alg, [SECRET, key]);
    expect(read(bare, 16)).toBe(expected(Buffer.of(0), be32(0xfffffff8)).slice(0, 32));
    expect(codesOf(device)).toEqual(ON_CC27XX ? ['SDK_DIFFERENCE', 'SDK_DIFFERENCE'] : []);
    expect(psa.psa_key_derivation_set_capacity(bare, 16)).toBe(BAD_STATE);
  });

  test('the TLS 1.2 derivations follow RFC 5246 and RFC 4279', () => {
    const prf = (key: Uint8Array) => {
      const first = hmac('sha256', key, info, salt);
      const blocks = [first, hmac('sha256', key, first)].map((chain) => hmac('sha256', key, chain, info, salt));
      return toHex(Buffer.concat(blocks).subarray(0, 48));
    };
    const run = (alg: number, ...secrets: Input[]) => read(begin(alg, [SEED, salt], ...secrets, [LABEL, info]), 7, 41);
    const psk = psa.PSA_ALG_TLS12_PSK_TO_MS(SHA256);
    expect(run(psa.PSA_ALG_TLS12_PRF(SHA256), [SECRET, secret])).toBe(prf(secret));
    expect(run(psk, [SECRET, fromHex('aabb')])).toBe(prf(fromHex('0002 0000 0002 aabb')));
    expect(run(psk, [OTHER_SECRET, fromHex('cc')], [SECRET, fromHex('aabb')])).toBe(prf(fromHex('0001 cc 0002 aabb')));
  });

  test("EC-JPAKE's premaster secret is the hash of the point's x", () => {
    const point = Uint8Array.from({ length: 65 }, (_, index) => index + 4);
    expect(read(begin(psa.PSA_ALG_TLS12_ECJPAKE_TO_PMS, [SECRET, point]), 32)).toBe(
      createHash('sha256').update(point.subarray(1, 33)).digest('hex'),
    );
  });

  test('a key agreement feeds the derivation, and lets it make a key', () => {
    const alg = psa.PSA_ALG_KEY_AGREEMENT(psa.PSA_ALG_ECDH, HKDF);
    const [ours, theirs] = [createECDH('prime256v1'), createECDH('prime256v1')];
    ours.setPrivateKey(Buffer.alloc(32, 1));
    theirs.setPrivateKey(Buffer.alloc(32, 2));
    const type = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1);
    const [operation, key] = [begin(alg, [INFO, info]), importKey(psa.PSA_ALG_ECDH, Buffer.alloc(32, 1), { type })];
    expect(psa.psa_key_derivation_key_agreement(operation, SECRET, key, theirs.getPublicKey(), 65)).toBe(0);
    const attributes = psa.psa_key_attributes_t({ type: psa.PSA_KEY_TYPE_AES, bits: 128, usage: 1 });
    const [derived, data] = [ref(0), new Uint8Array(16)];
    expect(psa.psa_key_derivation_output_key(attributes, operation, derived)).toBe(0);
    expect(psa.psa_export_key(derived.value, data, 16, ref(0))).toBe(0);
    expect(toHex(data) + read(operation, 4)).toBe(hkdfOf(theirs.computeSecret(ours.getPublicKey()), 20));
  });
});

describe('the state machine', () => {
  test.each<[string, number, Input[], Input, number]>([
    ['a salt after the secret', HKDF, [[SECRET, secret]], [SALT, salt], BAD_STATE],
    ['info twice', HKDF, [[INFO, info]], [INFO, info], BAD_STATE],
    ["another algorithm's step", HKDF, [], [SEED, salt], INVALID],
    ['an integer as a salt', HKDF, [], [SALT, 1n], INVALID],
    ['a salt before the cost', PBKDF2, [], [SALT, salt], BAD_STATE],
    ['a cost of 0', PBKDF2, [], [COST, 0n], INVALID],
    ['a cost of 2^32', PBKDF2, [], [COST, 2n ** 32n], psa.PSA_ERROR_NOT_SUPPORTED],
    ['bytes as the secret of SP 800-108 with HMAC', COUNTER_HMAC, [], [SECRET, secret], BAD_STATE],
    ['bytes as the secret of SP 800-108 with CMAC', COUNTER_CMAC, [], [SECRET, secret], INVALID],
  ])('%s is rejected, explained, and ends the operation', (_, alg, before, [step, value], status) => {
    const operation = begin(alg, ...before);
    expect(give(operation, step, value)).toBe(status);
    expect(device.diagnostics).toMatchObject([{ code: 'CALL_FAILED' }]);
    expect(capacityOf(operation)).toBe(BAD_STATE);
  });

  test('SP 800-108 takes a capacity before its secret, and a label with a zero byte', () => {
    const operation = begin(COUNTER_HMAC);
    expect([capacityOf(operation), psa.psa_key_derivation_set_capacity(operation, 42)]).toEqual([0x1fffffff, 0]);
    expect([give(operation, SECRET, importKey(COUNTER_HMAC, secret)), give(operation, LABEL, text('label\0'))]).toEqual(
      [0, 0],
    );
    expect(read(operation, 32)).toBe(toHex(hmac('sha256', secret, be32(1), text('label\0\0'), be32(336))));
  });

  test("HKDF-Extract's salt lowers that capacity to one hash", () => {
    const operation = begin(COUNTER_HMAC);
    psa.psa_key_derivation_set_capacity(operation, 42);
    expect([give(operation, SALT, salt), capacityOf(operation)]).toEqual([0, 32]);
  });

  test('SP 800-108 rejects an input after an output', () => {
    const key = importKey(COUNTER_HMAC, secret);
    const operation = begin(COUNTER_HMAC, [SECRET, key]);
    read(operation, 1);
    expect(give(operation, CONTEXT, info)).toBe(BAD_STATE);
  });

  test('raising the capacity changes nothing, and reading past it leaves 0', () => {
    const operation = begin(HKDF, [SECRET, secret], [INFO, info]);
    expect(psa.psa_key_derivation_set_capacity(operation, 8161)).toBe(INVALID);
    read(operation, 60);
    expect(capacityOf(operation)).toBe(8100);
    const buffer = new Uint8Array(8101).fill(1);
    expect(psa.psa_key_derivation_output_bytes(operation, buffer, 8101)).toBe(psa.PSA_ERROR_INSUFFICIENT_DATA);
    expect([capacityOf(operation), buffer.every((byte) => byte === 1)]).toEqual([0, true]);
  });

  test('inputs are copied', () => {
    const mine = Buffer.from(secret);
    const operation = begin(HKDF, [SECRET, mine], [INFO, info]);
    mine.fill(0);
    expect(read(operation, 8)).toBe(hkdfOf(secret, 8));
  });

  test('a key is derived only from a secret that was a key', () => {
    const operation = begin(HKDF, [SALT, importKey(HKDF, salt, { type: psa.PSA_KEY_TYPE_RAW_DATA })], [SECRET, secret]);
    give(operation, INFO, info);
    const [attributes, key] = [psa.psa_key_attributes_t({ type: psa.PSA_KEY_TYPE_AES, bits: 128 }), ref(5)];
    expect(psa.psa_key_derivation_output_key(attributes, operation, key)).toBe(psa.PSA_ERROR_NOT_PERMITTED);
    expect(key.value).toBe(0);
  });

  test('destroying an input key fails the operation, even in the middle of a block', () => {
    const key = importKey(HKDF, secret);
    const operation = begin(HKDF, [SECRET, key], [INFO, info]);
    read(operation, 1);
    psa.psa_destroy_key(key);
    expect(tryRead(operation, 1)).toBe(BAD_STATE);
    expect(device.diagnostics[0]?.message).toMatch(/destroyed/);
  });

  test('a password that may only be verified gives no output, and a mismatch leaves the operation active', () => {
    const password = importKey(PBKDF2, secret, { type: psa.PSA_KEY_TYPE_PASSWORD, usage: VERIFY });
    const start = (key = password) => begin(PBKDF2, [COST, 2n], [SALT, salt], [PASSWORD, key]);
    const hash = pbkdf2Sync(secret, salt, 2, 48, 'sha256');
    const stored = (data: Uint8Array, type: number = psa.PSA_KEY_TYPE_PASSWORD_HASH) =>
      importKey(PBKDF2, data, { type, usage: VERIFY });
    const operation = start();
    expect(psa.psa_key_derivation_verify_key(operation, stored(hash.subarray(0, 16)))).toBe(0);
    expect(psa.psa_key_derivation_verify_bytes(operation, hash, 16)).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
    expect(psa.psa_key_derivation_verify_bytes(operation, hash.subarray(32), 16)).toBe(0);
    expect(device.diagnostics).toEqual([]);

    expect(tryRead(start(), 1)).toBe(psa.PSA_ERROR_NOT_PERMITTED);
    expect(psa.psa_key_derivation_verify_key(start(), stored(hash, psa.PSA_KEY_TYPE_RAW_DATA))).toBe(INVALID);
    const deriveOnly = start(importKey(PBKDF2, secret));
    expect(psa.psa_key_derivation_verify_bytes(deriveOnly, hash, 16)).toBe(psa.PSA_ERROR_NOT_PERMITTED);
  });

  test('a cost that would hang the host throws at once, and the device stays usable', () => {
    const operation = begin(PBKDF2, [COST, 0xffffffffn], [SALT, salt], [PASSWORD, secret]);
    expect(errorOf(() => tryRead(operation, 32))).toMatchObject({ code: 'WAIT_LIMIT' });
    expect(read(begin(HKDF, [SECRET, secret], [INFO, info]), 8)).toBe(hkdfOf(secret, 8));
  });

  test.each([-1, 1.5, NaN, 2 ** 53, 2n ** 64n, '1', undefined])(
    '%p is no integer input, and changes nothing',
    (bad) => {
      const operation = begin(PBKDF2);
      const input = (value: unknown) => psa.psa_key_derivation_input_integer(operation, COST, value as number);
      expect(errorOf(() => input(bad))).toMatchObject({ code: 'INVALID_ARGUMENT' });
      expect(input(1000)).toBe(0);
    },
  );
});
