import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as sdk from 'simplelink-ts';
import { HSMLPF3_provisionHUK } from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import { algorithmName, typeName } from '../../../drivers/keys/names';
import { ON_CC27XX } from '../../support/chip';
import { boot, HMAC, importKey, restart, secret, start, tryImport, upTo } from './fixture';

const lastOf = (device: sdk.Device) => device.diagnostics.at(-1)?.message;
const AES = { type: psa.PSA_KEY_TYPE_AES };
const PAIR = { type: psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1) };
const ECDSA = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);

/** The value of a C expression made of PSA's macros. */
function valueOf(expression: string): number {
  const [, name, args] = /^(\w+)(?:\((.*)\))?$/.exec(expression)!;
  const found = Reflect.get(psa, name!) ?? Number(name);
  return args === undefined ? found : found(...args.split(/, (?![^(]*\))/).map(valueOf));
}

test.each([
  'PSA_ALG_NONE',
  'PSA_ALG_GCM',
  'PSA_ALG_CCM_STAR_NO_TAG',
  'PSA_ALG_ECDSA_ANY',
  'PSA_ALG_ECDH',
  'PSA_ALG_ECDSA(PSA_ALG_SHA_256)',
  'PSA_ALG_DETERMINISTIC_ECDSA(PSA_ALG_ANY_HASH)',
  'PSA_ALG_RSA_PSS_ANY_SALT(PSA_ALG_SHA_384)',
  'PSA_ALG_PBKDF2_HMAC(PSA_ALG_SHA_512)',
  'PSA_ALG_TRUNCATED_MAC(PSA_ALG_HMAC(PSA_ALG_SHA_224), 10)',
  'PSA_ALG_AT_LEAST_THIS_LENGTH_MAC(PSA_ALG_CMAC, 8)',
  'PSA_ALG_AEAD_WITH_SHORTENED_TAG(PSA_ALG_CCM, 8)',
  'PSA_ALG_AEAD_WITH_AT_LEAST_THIS_LENGTH_TAG(PSA_ALG_GCM, 12)',
  'PSA_ALG_KEY_AGREEMENT(PSA_ALG_ECDH, PSA_ALG_HKDF(PSA_ALG_SHA_256))',
  '0x12345678',
  'PSA_KEY_TYPE_RSA_KEY_PAIR',
  'PSA_KEY_TYPE_ECC_PUBLIC_KEY(PSA_ECC_FAMILY_MONTGOMERY)',
  'PSA_KEY_TYPE_DH_KEY_PAIR(PSA_DH_FAMILY_RFC7919)',
])('%s is named as it is written', (expression) => {
  start();
  expect((expression.startsWith('PSA_KEY_TYPE') ? typeName : algorithmName)(valueOf(expression))).toBe(expression);
});

test('every value of an algorithm category has some name', () => {
  start();
  for (let category = 0; category < 16; category++) {
    for (const rest of [0, 9, 0x8000, 0x10000, 0x20000, 0x3f0100, 0xffffff]) {
      expect(algorithmName((category << 24) | rest)).toMatch(/^(PSA_ALG_|0x)/);
    }
  }
});

describe('NOT_PERMITTED', () => {
  const { PSA_KEY_USAGE_SIGN_HASH: SIGN, PSA_KEY_USAGE_VERIFY_HASH: VERIFY } = psa;

  test.each([
    [
      { usage: VERIFY, alg: ECDSA },
      /lacks PSA_KEY_USAGE_SIGN_HASH\. The policy of key 0x40000000 has the usage PSA_KEY_USAGE_VERIFY_MESSAGE \| PSA_KEY_USAGE_VERIFY_HASH and .*in psa_set_key_usage_flags\.$/,
    ],
    [
      { usage: SIGN, alg: psa.PSA_ALG_ECDH },
      /lacks the algorithm PSA_ALG_ECDSA\(PSA_ALG_SHA_256\)\. .* the algorithm PSA_ALG_ECDH, .* with that algorithm in psa_set_key_algorithm\.$/,
    ],
    [
      { usage: 0 },
      /lacks PSA_KEY_USAGE_SIGN_HASH and the algorithm PSA_ALG_ECDSA.* usage 0 and the algorithm PSA_ALG_NONE/,
    ],
  ])('names what the policy %j lacks, what it has, and the fix', (policy, message) => {
    const device = start();
    const key = importKey({ ...PAIR, ...policy });
    expect(psa.psa_sign_hash(key, ECDSA, secret(1), 32, new Uint8Array(64), 64, sdk.ref(0))).toBe(
      psa.PSA_ERROR_NOT_PERMITTED,
    );
    expect(lastOf(device)).toMatch(message);
  });

  test("gives the key store's own setter as the fix for its calls", () => {
    const device = start();
    sdk.KeyStore_PSA_exportKey(importKey({ usage: 0 }), new Uint8Array(32), 32, sdk.ref(0));
    expect(lastOf(device)).toMatch(/lacks PSA_KEY_USAGE_EXPORT.*KeyStore_PSA_setKeyUsageFlags/);
  });

  test("names the input key that does not allow a derivation's output", () => {
    const [device, alg, operation] = [
      start(),
      psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256),
      psa.psa_key_derivation_operation_init(),
    ];
    const key = importKey({ type: psa.PSA_KEY_TYPE_DERIVE, usage: psa.PSA_KEY_USAGE_VERIFY_DERIVATION, alg, id: 9 });
    psa.psa_key_derivation_setup(operation, alg);
    psa.psa_key_derivation_input_key(operation, psa.PSA_KEY_DERIVATION_INPUT_SECRET, key);
    psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_INFO, null, 0);
    expect(psa.psa_key_derivation_output_bytes(operation, new Uint8Array(8), 8)).toBe(psa.PSA_ERROR_NOT_PERMITTED);
    expect(lastOf(device)).toMatch(
      /lacks PSA_KEY_USAGE_DERIVE\. The policy of key 0x9 has the usage PSA_KEY_USAGE_VERIFY_DERIVATION/,
    );
  });
});

describe('a full store', () => {
  test('lists its volatile keys by kind, with the oldest and the newest of many', () => {
    const device = start({ volatileSlots: 12 });
    importKey({ type: psa.PSA_KEY_TYPE_HMAC, alg: HMAC });
    psa.psa_allocate_key(sdk.ref(0));
    for (const n of upTo(10)) {
      device.runFor({ seconds: 1 });
      importKey(AES, secret(n, 16));
    }
    expect(tryImport()).toBe(psa.PSA_ERROR_INSUFFICIENT_MEMORY);
    const made = (id: string, second: string) => `key 0x4000000${id} made at ${second}\\.\\d+ ms \\(cycle \\d+\\)`;
    const aes = [made('2', '10..'), made('3', '20..'), '7 more', made('b', '100..')].join(', ');
    expect(lastOf(device)).toMatch(
      new RegExp(
        `hold 10 x PSA_KEY_TYPE_AES of 128 bits, PSA_KEY_LIFETIME_VOLATILE: ${aes}; 1 x PSA_KEY_TYPE_HMAC of 256 bits.*; 1 x empty slot: key 0x40000001`,
      ),
    );
  });

  test('names at most eight kinds', () => {
    const device = start();
    for (const n of upTo(65)) tryImport({}, secret(n, n));
    expect(lastOf(device)).toMatch(/; 56 of other kinds\.$/);
  });

  test('takes no time to list its keys: the call that fails costs one cycle', () => {
    const device = start();
    for (const n of upTo(64)) importKey({}, secret(n, n));
    const before = device.cycles;
    expect(tryImport()).toBe(psa.PSA_ERROR_INSUFFICIENT_MEMORY);
    expect(device.cycles - before).toBe(1);
  });

  test('lists the keys in flash, from before a reset or from an earlier run', () => {
    const folder = mkdtempSync(join(tmpdir(), 'key-list-'));
    const open = () => {
      const device = sdk.createDevice({ flash: join(folder, 'keys.flash') });
      boot({ flashKB: 4 });
      return device;
    };
    try {
      const earlier = open();
      for (const id of upTo(9)) importKey({ ...AES, id });
      earlier.close();
      const device = open();
      importKey({ ...PAIR, id: 10 });
      restart(device, { flashKB: 4 });
      expect(tryImport({ id: 11 })).toBe(psa.PSA_ERROR_INSUFFICIENT_STORAGE);
      device.close();
      expect(lastOf(device)).toMatch(
        /9 x PSA_KEY_TYPE_AES of 256 bits, PSA_KEY_LIFETIME_PERSISTENT: key 0x1 made in an earlier run.*1 x PSA_KEY_TYPE_ECC_KEY_PAIR\(PSA_ECC_FAMILY_SECP_R1\) of 256 bits.*key 0xa made at .*before a reset/,
      );
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  (ON_CC27XX ? test : test.skip)("lists the keys in the HSM's asset store", () => {
    const device = start();
    HSMLPF3_provisionHUK();
    const lifetime = psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(
      psa.PSA_KEY_PERSISTENCE_HSM_ASSET_STORE,
      psa.PSA_KEY_LOCATION_HSM_ASSET_STORE,
    );
    expect(
      upTo(33)
        .map((id) => tryImport({ ...AES, id, lifetime }))
        .at(-1),
    ).toBe(psa.PSA_ERROR_ASSET_STORE_FULL);
    expect(lastOf(device)).toMatch(
      /32 x PSA_KEY_TYPE_AES of 256 bits, PSA_KEY_PERSISTENCE_HSM_ASSET_STORE in PSA_KEY_LOCATION_HSM_ASSET_STORE: key 0x1 made at .*29 more, key 0x20 made/,
    );
  });
});
