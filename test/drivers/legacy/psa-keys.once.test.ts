import { createHmac, generateKeyPairSync } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as beta from 'simplelink-ts/legacy';
import { ref } from 'simplelink-ts/legacy';
import * as current from 'simplelink-ts/psa';
import { errorOf } from '../../support/fixture';
import {
  boot,
  exported,
  handleFrom,
  imported,
  informationOf,
  open,
  outputOf,
  policyOf,
  room,
  sized,
  slot,
} from './fixture';

const { PSA_KEY_USAGE_EXPORT: EXPORT, PSA_KEY_USAGE_ENCRYPT: ENCRYPT, PSA_KEY_USAGE_DECRYPT: DECRYPT } = beta;
const { PSA_KEY_USAGE_SIGN: SIGN, PSA_KEY_USAGE_VERIFY: VERIFY, PSA_KEY_LIFETIME_PERSISTENT: PERSISTENT } = beta;
const { PSA_KEY_TYPE_AES: AES, PSA_KEY_TYPE_HMAC: HMAC_KEY, PSA_ALG_CTR: CTR } = beta;
const HMAC = beta.PSA_ALG_HMAC(beta.PSA_ALG_SHA_256);
const CURRENT_HMAC = current.PSA_ALG_HMAC(current.PSA_ALG_SHA_256);
const SECRET = Buffer.from('sixteen byte key');
const MESSAGE = Buffer.from('a message');
const MAC = createHmac('sha256', SECRET).update(MESSAGE).digest();

const hmacKey = (id?: number) => imported(HMAC_KEY, SECRET, SIGN | EXPORT, HMAC, id);
const betaMac = (key: number) => outputOf((...out) => beta.psa_mac_compute(key, HMAC, ...sized(MESSAGE), ...out));
const currentMac = (key: number) =>
  outputOf((...out) => current.psa_mac_compute(key, CURRENT_HMAC, ...sized(MESSAGE), ...out));
function currentKey(overrides: Partial<current.psa_key_attributes_t>, data: Uint8Array = SECRET) {
  const defaults = { type: current.PSA_KEY_TYPE_HMAC, usage: current.PSA_KEY_USAGE_SIGN_MESSAGE, alg: CURRENT_HMAC };
  const attributes = { ...current.PSA_KEY_ATTRIBUTES_INIT, ...defaults, ...overrides };
  return handleFrom((out) => current.psa_import_key(attributes, ...sized(data), out));
}
function lifetimeOf(handle: number) {
  return handleFrom((out) => beta.psa_get_key_lifetime(handle, out));
}

let device: beta.Device;
const lastMessage = () => device.diagnostics.at(-1)?.message;
beforeEach(() => {
  device = boot();
});

describe('a slot', () => {
  test.each([
    ['volatile', undefined, 0],
    ['persistent', 7, 1],
  ])('that is %s has its lifetime and policy both before and after it is filled', (_, id, lifetime) => {
    const handle = slot(ENCRYPT | EXPORT, CTR, id);
    const state = () => [lifetimeOf(handle), policyOf(handle), informationOf(handle)];
    expect(state()).toEqual([lifetime, [0x101, CTR], [6, 0, 0]]);
    expect(beta.psa_import_key(handle, AES, ...sized(SECRET))).toBe(0);
    expect(state()).toEqual([lifetime, [0x101, CTR], [0, AES, 128]]);
    expect(beta.psa_get_key_information(handle, null, null)).toBe(0);
    expect([exported(handle), device.diagnostics]).toEqual([SECRET, []]);
  });

  test('with no policy holds a key that may do nothing', () => {
    const handle = handleFrom(beta.psa_allocate_key);
    expect(beta.psa_import_key(handle, AES, ...sized(SECRET))).toBe(0);
    expect([policyOf(handle), beta.psa_export_key(handle, ...room())]).toEqual([[0, 0], 3]);
  });

  test('is still empty, with its policy, after a failed import', () => {
    const handle = slot(EXPORT, CTR, 7);
    expect(beta.psa_import_key(handle, AES, SECRET, 15)).toBe(8);
    expect(beta.psa_import_key(handle, beta.PSA_KEY_TYPE_DES, SECRET, 8)).toBe(2);
    expect(beta.psa_import_key(handle, AES, ...sized(SECRET))).toBe(0);
    expect(exported(handle)).toEqual(SECRET);
  });

  test.each([undefined, 7])('that is full (id %p) rejects another key or policy', (id) => {
    const handle = hmacKey(id);
    expect([
      beta.psa_import_key(handle, AES, ...sized(SECRET)),
      beta.psa_generate_key(handle, AES, 128, null, 0),
      beta.psa_copy_key(hmacKey(), handle, null),
      beta.psa_generator_import_key(handle, AES, 128, beta.psa_crypto_generator_init()),
      beta.psa_set_key_policy(handle, beta.PSA_KEY_POLICY_INIT),
      beta.psa_set_key_domain_parameters(handle, AES, null, 0),
    ]).toEqual([5, 5, 5, 5, 5, 5]);
    expect(betaMac(handle)).toEqual(MAC);
  });

  test('is given back by closing or destroying, full or empty, and the last one runs out with 9', () => {
    device = beta.createDevice();
    beta.Board_init({ KeyStore_config: { volatileSlots: 1 } });
    beta.psa_crypto_init();
    for (const end of [beta.psa_close_key, beta.psa_destroy_key]) {
      for (const make of [() => hmacKey(), () => slot(0, 0), () => slot(0, 0, 7)]) {
        const [handle, another] = [make(), ref(1)];
        expect([beta.psa_allocate_key(another), another.value, end(handle), end(handle)]).toEqual([9, 0, 0, 19]);
      }
    }
  });

  test('that is persistent and never filled leaves nothing behind', () => {
    beta.psa_close_key(slot(0, 0, 7));
    expect(beta.psa_open_key(PERSISTENT, 7, ref(0))).toBe(6);
  });

  test.each([
    ['psa_open_key', 0, 7, 8],
    ['psa_create_key', 0, 8, 8],
    ['psa_open_key', 0x7f, 7, 2],
    ['psa_create_key', 0x7f, 8, 2],
    ['psa_open_key', 1, 0, 8],
    ['psa_create_key', 1, 0, 8],
    ['psa_create_key', 1, 0xffffffff, 8],
    ['psa_open_key', 1, 8, 6],
    ['psa_create_key', 1, 7, 5],
  ] as const)('%s with the lifetime %i and the id %i gives %i, and no handle', (fn, lifetime, id, status) => {
    hmacKey(7);
    const handle = ref(1);
    expect([beta[fn](lifetime, id, handle), handle.value]).toEqual([status, 0]);
  });
});

describe('every call that takes a key', () => {
  const mac = () => beta.psa_mac_operation_init();
  function generator(alg: number) {
    const made = beta.psa_crypto_generator_init();
    beta.psa_key_derivation_setup(made, alg);
    return made;
  }
  const HKDF = beta.PSA_ALG_HKDF(beta.PSA_ALG_SHA_256);
  const data = sized(SECRET);
  const RSA = beta.PSA_ALG_RSA_PKCS1V15_CRYPT;
  const calls: Record<string, (key: number) => number> = {
    psa_export_key: (key) => beta.psa_export_key(key, ...room()),
    psa_export_public_key: (key) => beta.psa_export_public_key(key, ...room()),
    psa_get_key_domain_parameters: (key) => beta.psa_get_key_domain_parameters(key, ...room()),
    psa_copy_key: (key) => beta.psa_copy_key(key, 0, null),
    psa_mac_compute: (key) => beta.psa_mac_compute(key, HMAC, ...data, ...room()),
    psa_mac_verify: (key) => beta.psa_mac_verify(key, HMAC, ...data, ...data),
    psa_mac_sign_setup: (key) => beta.psa_mac_sign_setup(mac(), key, HMAC),
    psa_mac_verify_setup: (key) => beta.psa_mac_verify_setup(mac(), key, HMAC),
    psa_cipher_encrypt: (key) => beta.psa_cipher_encrypt(key, CTR, ...data, ...room()),
    psa_cipher_decrypt: (key) => beta.psa_cipher_decrypt(key, CTR, ...data, ...room()),
    psa_cipher_encrypt_setup: (key) => beta.psa_cipher_encrypt_setup(beta.psa_cipher_operation_init(), key, CTR),
    psa_cipher_decrypt_setup: (key) => beta.psa_cipher_decrypt_setup(beta.psa_cipher_operation_init(), key, CTR),
    psa_aead_encrypt: (key) => beta.psa_aead_encrypt(key, beta.PSA_ALG_GCM, ...data, ...data, ...data, ...room()),
    psa_aead_decrypt: (key) => beta.psa_aead_decrypt(key, beta.PSA_ALG_GCM, ...data, ...data, ...data, ...room()),
    psa_aead_encrypt_setup: (key) => beta.psa_aead_encrypt_setup(beta.psa_aead_operation_init(), key, beta.PSA_ALG_GCM),
    psa_aead_decrypt_setup: (key) => beta.psa_aead_decrypt_setup(beta.psa_aead_operation_init(), key, beta.PSA_ALG_GCM),
    psa_asymmetric_sign: (key) => beta.psa_asymmetric_sign(key, beta.PSA_ALG_ECDSA_ANY, ...data, ...room()),
    psa_asymmetric_verify: (key) => beta.psa_asymmetric_verify(key, beta.PSA_ALG_ECDSA_ANY, ...data, ...data),
    psa_asymmetric_encrypt: (key) => beta.psa_asymmetric_encrypt(key, RSA, ...data, null, 0, ...room()),
    psa_asymmetric_decrypt: (key) => beta.psa_asymmetric_decrypt(key, RSA, ...data, null, 0, ...room()),
    psa_key_derivation_input_key: (key) =>
      beta.psa_key_derivation_input_key(generator(HKDF), beta.PSA_KDF_STEP_SECRET, key),
    psa_key_agreement: (key) =>
      beta.psa_key_agreement(
        generator(beta.PSA_ALG_KEY_AGREEMENT(beta.PSA_ALG_ECDH, HKDF)),
        beta.PSA_KDF_STEP_SECRET,
        key,
        ...data,
      ),
    psa_key_agreement_raw_shared_secret: (key) =>
      beta.psa_key_agreement_raw_shared_secret(beta.PSA_ALG_ECDH, key, ...data, ...room()),
  };

  test.each(Object.entries(calls))(
    '%s tells an empty slot from a handle that is not open, by its own name',
    (fn, call) => {
      const closed = [hmacKey(), hmacKey(8)];
      closed.forEach(beta.psa_close_key);
      for (const handle of [slot(0, 0), slot(0, 0, 7)]) {
        expect(call(handle)).toBe(6);
        expect(lastMessage()).toMatch(
          `${fn} returned PSA_ERROR_EMPTY_SLOT: handle 0x${handle.toString(16)} is an empty slot`,
        );
      }
      for (const handle of [...closed, 0, 0xffffffff]) {
        expect(call(handle)).toBe(19);
        expect(lastMessage()).toMatch(
          `${fn} returned PSA_ERROR_INVALID_HANDLE: handle 0x${handle.toString(16)} is not open`,
        );
      }
      expect(device.diagnostics).toHaveLength(6);
      expect(errorOf(() => call(ref(1) as never)).message).toMatch(
        new RegExp(`^${fn}: .*handle must be a 32-bit integer`),
      );
      device.reset();
      expect(call(8)).toBe(7);
    },
  );
});

describe('a persistent handle', () => {
  test('needs as many closes as opens, and does not outlive a reset', () => {
    const [first, second] = [hmacKey(7), open(7)];
    expect(beta.psa_close_key(first)).toBe(0);
    expect(betaMac(second)).toEqual(MAC);
    expect([beta.psa_close_key(second), beta.psa_close_key(second), beta.psa_destroy_key(second)]).toEqual([0, 19, 19]);
    const third = open(7);
    device.reset();
    beta.psa_crypto_init();
    expect(informationOf(third)).toEqual([19, 0, 0]);
    expect(betaMac(open(7))).toEqual(MAC);
  });

  test('ends when its key is destroyed through another, even if the id is used again', () => {
    const [first, second] = [hmacKey(7), open(7)];
    expect([beta.psa_destroy_key(first), beta.psa_open_key(PERSISTENT, 7, ref(0))]).toEqual([0, 6]);
    currentKey({ id: 7, lifetime: 1 });
    expect(beta.psa_close_key(second)).toBe(19);
  });

  test('aborts its own operations as it closes, and neither the current nor those that have moved on', () => {
    const handle = hmacKey(7);
    const [mine, reused, theirs] = [
      beta.psa_mac_operation_init(),
      beta.psa_mac_operation_init(),
      current.psa_mac_operation_init(),
    ];
    beta.psa_mac_sign_setup(mine, handle, HMAC);
    beta.psa_mac_sign_setup(reused, handle, HMAC);
    beta.psa_mac_abort(reused);
    beta.psa_mac_sign_setup(reused, hmacKey(), HMAC);
    current.psa_mac_sign_setup(theirs, 7, CURRENT_HMAC);
    beta.psa_close_key(handle);
    expect([mine, reused, theirs].map((operation) => beta.psa_mac_update(operation, ...sized(MESSAGE)))).toEqual([
      7, 0, 0,
    ]);
  });

  test.each([
    ['psa_close_key', undefined],
    ['psa_close_key', 7],
    ['psa_destroy_key', undefined],
    ['psa_destroy_key', 7],
  ] as const)('leaves its operations ready for a new setup after %s, with the id %s', (end, id) => {
    const [handle, next] = [hmacKey(id), hmacKey()];
    const [stepped, reused] = [beta.psa_mac_operation_init(), beta.psa_mac_operation_init()];
    for (const operation of [stepped, reused]) beta.psa_mac_sign_setup(operation, handle, HMAC);
    expect([beta[end](handle), beta.psa_mac_sign_setup(reused, next, HMAC)]).toEqual([0, 0]);
    expect(beta.psa_mac_update(stepped, ...sized(MESSAGE))).toBe(beta.PSA_ERROR_BAD_STATE);
    expect(device.diagnostics).toMatchObject([{ message: expect.stringContaining('Closing a key') }]);
  });

  test('opens a pre-provisioned key, which cannot be destroyed', () => {
    device = beta.createDevice();
    const attributes = {
      ...current.PSA_KEY_ATTRIBUTES_INIT,
      id: 9,
      type: current.PSA_KEY_TYPE_HMAC,
      usage: current.PSA_KEY_USAGE_SIGN_MESSAGE,
      alg: CURRENT_HMAC,
    };
    beta.Board_init({ KeyStore_config: { preProvisionedKeys: [{ attributes, data: SECRET }] } });
    beta.psa_crypto_init();
    const handle = open(9);
    expect([lifetimeOf(handle), beta.psa_destroy_key(handle), betaMac(handle)]).toEqual([1, 3, MAC]);
  });
});

describe('psa_copy_key', () => {
  const rsa = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey.export({ type: 'pkcs1', format: 'der' });
  const { PSA_ALG_RSA_PKCS1V15_SIGN: pkcs, PSA_ALG_RSA_PSS: pss, PSA_ALG_RSA_OAEP: oaep } = beta;
  const { PSA_ALG_ANY_HASH: ANY, PSA_ALG_SHA_256: SHA256, PSA_ALG_SHA_384: SHA384 } = beta;
  const policy = (usage: number, alg: number) => beta.psa_key_policy_t({ usage, alg });

  test.each([
    [ENCRYPT | EXPORT, ENCRYPT | EXPORT, null, ENCRYPT | EXPORT],
    [ENCRYPT | EXPORT, ENCRYPT, null, ENCRYPT],
    [ENCRYPT, ENCRYPT | EXPORT, null, ENCRYPT],
    [ENCRYPT | DECRYPT | EXPORT, ENCRYPT | DECRYPT | EXPORT, DECRYPT, DECRYPT],
    [ENCRYPT | DECRYPT, ENCRYPT | EXPORT, 0xffffffff, ENCRYPT],
  ])('of usage %i into %i under %p gives %i', (source, target, constraint, usage) => {
    const copy = slot(target, CTR);
    const limit = constraint === null ? null : policy(constraint, CTR);
    expect(beta.psa_copy_key(imported(AES, SECRET, source, CTR), copy, limit)).toBe(0);
    expect(policyOf(copy)).toEqual([usage, CTR]);
    expect(beta.psa_export_key(copy, ...room())).toBe(usage & EXPORT ? 0 : 3);
  });

  test.each([
    [pkcs(ANY), pkcs(ANY), null, pkcs(ANY)],
    [pkcs(ANY), pkcs(SHA256), null, pkcs(SHA256)],
    [pkcs(SHA256), pkcs(ANY), null, pkcs(SHA256)],
    [pkcs(ANY), pkcs(ANY), pkcs(SHA256), pkcs(SHA256)],
    [pkcs(SHA256), pkcs(ANY), pkcs(ANY), pkcs(SHA256)],
    [pkcs(SHA256), pkcs(SHA384), null, null],
    [pkcs(SHA256), pkcs(ANY), pkcs(SHA384), null],
    [pkcs(ANY), pkcs(ANY), pss(ANY), null],
    [oaep(ANY), oaep(SHA256), null, null],
  ])('of algorithm %i into %i under %p gives %p, or leaves the slot as it was', (source, target, constraint, alg) => {
    const copy = slot(SIGN | VERIFY | EXPORT, target);
    const limit = constraint === null ? null : policy(SIGN | EXPORT, constraint);
    const status = beta.psa_copy_key(imported(beta.PSA_KEY_TYPE_RSA_KEYPAIR, rsa, SIGN | EXPORT, source), copy, limit);
    expect([status, policyOf(copy), informationOf(copy)[0]]).toEqual(
      alg === null ? [8, [SIGN | VERIFY | EXPORT, target], 6] : [0, [SIGN | EXPORT, alg], 0],
    );
  });

  test("keeps the target's lifetime, and the copy outlives its source and can be copied again", () => {
    const [source, stored] = [hmacKey(), slot(SIGN, HMAC, 7)];
    expect(beta.psa_copy_key(source, stored, policy(SIGN, HMAC))).toBe(0);
    device.reset();
    beta.psa_crypto_init();
    const again = slot(SIGN, HMAC);
    expect(beta.psa_copy_key(open(7), again, null)).toBe(0);
    beta.psa_destroy_key(7);
    expect([lifetimeOf(again), betaMac(again)]).toEqual([0, MAC]);
  });

  test('honours the copy flag of a key of the current API', () => {
    const usage = current.PSA_KEY_USAGE_SIGN_MESSAGE | current.PSA_KEY_USAGE_COPY;
    const target = slot(SIGN, HMAC);
    expect(beta.psa_copy_key(currentKey({}), target, null)).toBe(3);
    expect(lastMessage()).toMatch('lacks PSA_KEY_USAGE_COPY');
    expect([beta.psa_copy_key(currentKey({ usage }), target, null), betaMac(target)]).toEqual([0, MAC]);
  });
});

describe('the two generations', () => {
  test('share a volatile key, whose handle is the current id', () => {
    const [old, now] = [hmacKey(), currentKey({})];
    expect([currentMac(old), betaMac(now), policyOf(now), informationOf(now)]).toEqual([
      MAC,
      MAC,
      [SIGN, HMAC],
      [0, HMAC_KEY, 128],
    ]);
    expect([current.psa_destroy_key(old), informationOf(old)[0]]).toEqual([0, 19]);
    expect([beta.psa_close_key(now), current.psa_purge_key(now)]).toEqual([0, current.PSA_ERROR_INVALID_HANDLE]);
  });

  test('share persistent keys, through a reset and through a flash file', () => {
    const folder = mkdtempSync(join(tmpdir(), 'legacy-'));
    const flash = join(folder, 'keys.flash');
    try {
      device = boot({ flash });
      hmacKey(1);
      currentKey({ id: 2, lifetime: current.PSA_KEY_LIFETIME_PERSISTENT });
      device.reset();
      current.psa_crypto_init();
      expect([currentMac(1), betaMac(open(2))]).toEqual([MAC, MAC]);
      device.close();
      device = boot({ flash });
      expect([currentMac(1), betaMac(open(2)), policyOf(open(1)), device.diagnostics]).toEqual([
        MAC,
        MAC,
        [SIGN | EXPORT, HMAC],
        [],
      ]);
    } finally {
      device.close();
      rmSync(folder, { recursive: true });
    }
  });

  test("see a beta key's attributes in the current values", () => {
    const type = beta.PSA_KEY_TYPE_ECC_KEYPAIR(beta.PSA_ECC_CURVE_SECP384R1);
    const attributes = current.psa_key_attributes_init();
    current.psa_get_key_attributes(
      imported(type, Buffer.alloc(48, 1), SIGN, beta.PSA_ALG_ECDSA(beta.PSA_ALG_SHA_384)),
      attributes,
    );
    expect(attributes).toMatchObject({ type: 0x7112, bits: 384, usage: 0x1402, alg: 0x0600060a });
  });

  test('pass a type or an algorithm that came later as a vendor value, which can be given back', () => {
    const edwards = current.PSA_KEY_TYPE_ECC_KEY_PAIR(current.PSA_ECC_FAMILY_TWISTED_EDWARDS);
    const key = currentKey({ type: edwards, alg: current.PSA_ALG_PURE_EDDSA }, Buffer.alloc(32, 1));
    const [[, type], [, alg]] = [informationOf(key), policyOf(key)];
    expect([type, alg]).toEqual([0x80007142, 0x86000800]);
    const twin = imported(type!, Buffer.alloc(32, 1), SIGN, alg!);
    const sign = (id: number) =>
      outputOf((...out) => current.psa_sign_message(id, current.PSA_ALG_PURE_EDDSA, ...sized(MESSAGE), ...out));
    expect(sign(twin)).toEqual(sign(key));
  });

  test("leave the current API's empty slots, and their statuses, as they were", () => {
    const handle = handleFrom(current.psa_allocate_key);
    const policy = current.psa_key_policy_t({ usage: current.PSA_KEY_USAGE_SIGN_MESSAGE, alg: CURRENT_HMAC });
    expect(current.psa_set_key_policy(handle, policy)).toBe(0);
    expect(beta.psa_import_key(handle, HMAC_KEY, ...sized(SECRET))).toBe(0);
    expect([currentMac(handle), current.psa_set_key_policy(handle, policy)]).toEqual([MAC, -139]);
    expect(lastMessage()).toMatch('PSA_ERROR_ALREADY_EXISTS');
  });
});

describe('a message', () => {
  test("names the beta's call, status, flags and fix", () => {
    const type = beta.PSA_KEY_TYPE_ECC_KEYPAIR(beta.PSA_ECC_CURVE_SECP256R1);
    const key = imported(type, Buffer.alloc(32, 1), VERIFY | EXPORT, beta.PSA_ALG_ECDSA_ANY);
    expect(beta.psa_asymmetric_sign(key, beta.PSA_ALG_ECDSA_ANY, ...sized(MAC), ...room())).toBe(3);
    expect(lastMessage()).toMatch(
      /^psa_asymmetric_sign returned PSA_ERROR_NOT_PERMITTED: .*lacks PSA_KEY_USAGE_SIGN\b/,
    );
    expect(lastMessage()).not.toMatch(/_HASH|_MESSAGE|_COPY|psa_set_key_usage_flags|VERIFY.*VERIFY/);
    expect(errorOf(() => beta.psa_asymmetric_sign(key, 0, MAC, 33, ...room())).message).toMatch(
      /^psa_asymmetric_sign: hash/,
    );
    expect(errorOf(() => beta.psa_generator_abort({} as never)).message).toMatch(
      /^psa_generator_abort: .*PSA_CRYPTO_GENERATOR_INIT/,
    );
  });

  test('says so when a constant is from the current API', () => {
    const [key, empty, length] = [hmacKey(), slot(0, 0), ref(9)];
    const statuses = [
      beta.psa_hash_compute(current.PSA_ALG_SHA_256, null, 0, new Uint8Array(32), 32, length),
      beta.psa_mac_compute(key, CURRENT_HMAC, null, 0, ...room()),
      beta.psa_set_key_policy(empty, { usage: SIGN, alg: CURRENT_HMAC }),
      beta.psa_set_key_policy(empty, { usage: current.PSA_KEY_USAGE_DERIVE, alg: 0 }),
      beta.psa_import_key(empty, current.PSA_KEY_TYPE_AES, ...sized(SECRET)),
    ];
    expect([statuses, length.value]).toEqual([[2, 2, 2, 8, 2], 0]);
    expect(device.diagnostics.map(({ message }) => message.endsWith('from simplelink-ts/legacy.'))).toEqual(
      Array(5).fill(true),
    );
    expect(device.diagnostics[0]!.message).toMatch('0x02000009 is no algorithm');
  });

  test("gives an algorithm with no name in the beta's value", () => {
    expect(beta.psa_hash_setup(beta.psa_hash_operation_init(), beta.PSA_ALG_MD2)).toBe(2);
    expect(lastMessage()).toMatch('0x01000001');
  });

  test('does not deny that DSA is a signature algorithm', () => {
    const alg = beta.PSA_ALG_DSA(beta.PSA_ALG_SHA_256);
    expect(beta.psa_asymmetric_sign(imported(AES, SECRET, SIGN, alg), alg, ...sized(MAC), ...room())).toBe(2);
    expect(lastMessage()).toMatch('no key here can do DSA');
  });

  test('has the beta names when it is thrown', () => {
    device = boot({ throwOnDiagnostic: true });
    expect(errorOf(() => beta.psa_export_key(slot(0, 0), ...room())).message).toMatch('PSA_ERROR_EMPTY_SLOT');
    expect(betaMac(hmacKey())).toEqual(MAC);
  });
});

test.each<[string, (handle: number) => unknown]>([
  ['a number for a pointer', () => beta.psa_allocate_key(0 as never)],
  ['the current two-argument open', () => (beta.psa_open_key as (...args: unknown[]) => number)(7, ref(0))],
  [
    'the current import',
    (handle) => beta.psa_import_key(current.psa_key_attributes_init() as never, SECRET as never, null, handle),
  ],
  ['a string for data', (handle) => beta.psa_import_key(handle, AES, 'secret' as never, 6)],
  ['an undefined constraint', (handle) => beta.psa_copy_key(hmacKey(), handle, undefined as never)],
  ['a constant to write to', (handle) => beta.psa_get_key_policy(handle, beta.PSA_KEY_POLICY_INIT)],
  ['NaN bits', (handle) => beta.psa_generate_key(handle, AES, NaN, null, 0)],
])('%s throws, and the slot stays usable', (_, mistake) => {
  const handle = slot(SIGN, HMAC);
  expect(errorOf(() => mistake(handle)).code).toBe('INVALID_ARGUMENT');
  expect([beta.psa_import_key(handle, HMAC_KEY, ...sized(SECRET)), betaMac(handle)]).toEqual([0, MAC]);
});
