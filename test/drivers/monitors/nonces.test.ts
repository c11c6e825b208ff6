import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import * as hsm from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import { UseLog } from '../../../drivers/monitors/use-log';
import { aeadOperation, CCM, GCM, inSegments, segmentedCalls } from '../../support/aead';
import { aesKey } from '../../support/aes-keys';
import { errorOf, fromHex, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { CALLBACK, pattern, POLLING } from '../../support/crypto';
import { keyWithId } from '../keys/crypto-key/fixture';
import { call, openFor } from './calls';

type Mode = 'CTR' | 'CCM' | 'GCM';
const KEY = fromHex('2b7e151628aed2a6abf7158809cf4f3c');
const MODES: Mode[] = ['CTR', 'CCM', 'GCM'];
const algOf = (mode: Mode) => psa[`PSA_ALG_${mode}`];
const nonceFor = (mode: Mode, n: number) => pattern(mode === 'CTR' ? 16 : 12, n);
const counter = (value: bigint) => fromHex(BigInt.asUintN(128, value).toString(16).padStart(32, '0'));

let device: sdk.Device;
let salt = 0;
/** Differs in every byte from the texts just before it. */
const text = (length = 40) => pattern(length, ++salt);
const said = () => device.diagnostics.filter(({ code }) => code === 'NONCE_REUSED').map(({ message }) => message);

function boot() {
  psa.psa_crypto_init();
  if (!ON_CC27XX) return;
  hsm.HSMLPF3_provisionHUK();
  hsm.HSMBareMetal_init();
}

function start(options: sdk.DeviceOptions = { checks: ['nonces'] }) {
  device = sdk.createDevice({ seed: 1, ...options });
  boot();
}
beforeEach(() => start());

const USAGE = psa.PSA_KEY_USAGE_ENCRYPT | psa.PSA_KEY_USAGE_DECRYPT | psa.PSA_KEY_USAGE_COPY;
const attributesFor = (alg: number, more = {}) =>
  psa.psa_key_attributes_t({ type: psa.PSA_KEY_TYPE_AES, bits: 128, usage: USAGE, alg, ...more });
const inHsm = (persistence: number) =>
  psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(persistence, psa.PSA_KEY_LOCATION_HSM_ASSET_STORE);

function imported(alg: number, key = KEY, more = {}) {
  const id = sdk.ref(0);
  expect(psa.psa_import_key(attributesFor(alg, more), key, 16, id)).toBe(0);
  return id.value;
}

function withHandle<T>(driver: string, body: (handle: sdk.AESCommon_Config) => T) {
  const handle = openFor(driver, POLLING) as sdk.AESCommon_Config;
  try {
    return body(handle);
  } finally {
    call(`${driver}_close`, handle);
  }
}

function byDriver(mode: Mode, key: sdk.CryptoKey, nonce: Uint8Array, input = text(), direction = 'Encrypt') {
  const operation = { ...aeadOperation({ nonce, input }), key, initialCounter: nonce };
  const status = withHandle(`AES${mode}`, (handle) => call(`AES${mode}_oneStep${direction}`, handle, operation));
  if (direction === 'Encrypt') expect(status).toBe(0);
  return operation.output;
}
const ctr = (from: bigint, input: Uint8Array) => byDriver('CTR', aesKey(KEY), counter(from), input);

function ctrInParts(key: sdk.CryptoKey, first: Uint8Array, input: Uint8Array) {
  const output = new Uint8Array(input.length);
  withHandle('AESCTR', (handle) => {
    sdk.AESCTR_setupEncrypt(handle, key, first);
    for (let at = 0; at < input.length; at += 16) {
      const part = {
        input: input.subarray(at, at + 16),
        output: output.subarray(at),
        inputLength: Math.min(16, input.length - at),
      };
      expect((at + 16 < input.length ? sdk.AESCTR_addData : sdk.AESCTR_finalize)(handle, part)).toBe(0);
    }
  });
  return output;
}

function byPsaInParts(mode: Mode, id: number, nonce: Uint8Array, alg: number = algOf(mode)) {
  const [input, output, length] = [text(), new Uint8Array(64), sdk.ref(0)];
  const [cipher, aead] = [psa.psa_cipher_operation_init(), psa.psa_aead_operation_init()];
  const statuses =
    mode === 'CTR'
      ? [
          psa.psa_cipher_encrypt_setup(cipher, id, alg),
          psa.psa_cipher_set_iv(cipher, nonce, nonce.length),
          psa.psa_cipher_update(cipher, input, 7, output, 64, length),
          psa.psa_cipher_update(cipher, input.subarray(7), 33, output, 64, length),
          psa.psa_cipher_finish(cipher, output, 64, length),
        ]
      : [
          psa.psa_aead_encrypt_setup(aead, id, alg),
          psa.psa_aead_set_lengths(aead, 0, 40),
          psa.psa_aead_set_nonce(aead, nonce, nonce.length),
          psa.psa_aead_update(aead, input, 7, output, 64, length),
          psa.psa_aead_update(aead, input.subarray(7), 33, output, 64, length),
          psa.psa_aead_finish(aead, null, 0, length, output, 64, length),
        ];
  expect(statuses.filter(Boolean)).toEqual([]);
}

const psaAead = (id: number, alg: number, nonce: Uint8Array, room = 64) =>
  psa.psa_aead_encrypt(id, alg, nonce, nonce.length, null, 0, text(), 40, new Uint8Array(room), room, sdk.ref(0));

function byBareMetal(mode: Mode, key: Uint8Array, nonce: Uint8Array, asAsset: boolean) {
  const operationMode = hsm[`HSMBareMetal_AES_MODE_${mode}`];
  const keyAssetIDs = { encGenKeyAssetID: sdk.ref(0), decVrfyKeyAssetID: sdk.ref(0) };
  const loading = {
    key,
    keyLength: 16,
    keyAssetIDs,
    algorithm: hsm.HSMBareMetal_OPERATION_ALGO_AES,
    aesOperationMode: operationMode,
    operationType: hsm.HSMBareMetal_ASSET_OPERATION_TYPE_LOAD_PLAINTEXT,
  } as const;
  if (asAsset) expect(hsm.HSMBareMetal_AssetOperation(hsm.HSMBareMetal_AssetOperationStruct(loading))).toBe(0);
  const operation = hsm.HSMBareMetal_AESOperationStruct({
    ...{ key, keyLength: 16, keyAssetID: keyAssetIDs.encGenKeyAssetID.value, operationMode },
    ...{ input: text(), inputLength: 40, output: new Uint8Array(40), mac: new Uint8Array(16), macLength: 16 },
    ...{ nonce, nonceLength: nonce.length, iv: nonce.slice(), ivLength: nonce.length },
    isKeyInAssetStore: asAsset ? hsm.HSMBareMetal_KEY_INPUT_ASSETSTORE : hsm.HSMBareMetal_KEY_INPUT_PLAINTEXT,
    operationDirection: hsm.HSMBareMetal_OPERATION_DIR_ENC_GEN,
  });
  expect(hsm.HSMBareMetal_AESOperation(operation)).toBe(0);
}

type Route = (mode: Mode, key: Uint8Array, nonce: Uint8Array) => unknown;
const ROUTES: Record<string, Route> = {
  'a plaintext key': (mode, key, nonce) => byDriver(mode, aesKey(key), nonce),
  'a stored key': (mode, key, nonce) => byDriver(mode, keyWithId(imported(algOf(mode), key), 16), nonce),
  segments: (mode, key, nonce) => {
    if (mode === 'CTR') return ctrInParts(aesKey(key), nonce, text());
    if (!ON_CC27XX) return byDriver(mode, aesKey(key), nonce);
    const message = aeadOperation({ key, nonce });
    return withHandle(`AES${mode}`, (handle) =>
      inSegments(segmentedCalls({ CCM, GCM }[mode], handle), 'Encrypt', message, (part) => part()),
    );
  },
  'PSA in parts': (mode, key, nonce) => byPsaInParts(mode, imported(algOf(mode), key), nonce),
  ...(ON_CC27XX &&
    ({
      'a plaintext key for the HSM': (mode, key, nonce) => byDriver(mode, aesKey(key, true), nonce),
      'an asset and a driver': (mode, key, nonce) =>
        byDriver(mode, keyWithId(imported(algOf(mode), key, { lifetime: inHsm(0) }), 16), nonce),
      'a resident asset and PSA': (mode, key, nonce) =>
        byPsaInParts(mode, imported(algOf(mode), key, { lifetime: inHsm(128), id: ++salt }), nonce),
      'bare metal': (mode, key, nonce) => byBareMetal(mode, key, nonce, false),
      'a bare-metal asset': (mode, key, nonce) => byBareMetal(mode, key, nonce, true),
    } satisfies Record<string, Route>)),
};

describe.each(MODES)('%s', (mode) => {
  test.each(Object.entries(ROUTES))('through %s shares one record with the other ways', (_, route) => {
    const scenario = () => {
      route(mode, KEY, nonceFor(mode, 1));
      route(mode, KEY, nonceFor(mode, 2));
      route(mode, pattern(16, 77), nonceFor(mode, 1));
      expect(said()).toEqual([]);
      byDriver(mode, aesKey(KEY), nonceFor(mode, 1));
      byDriver(mode, aesKey(KEY), nonceFor(mode, 3));
      route(mode, KEY, nonceFor(mode, 3));
      return device.cycles;
    };
    const cycles = scenario();
    expect(said()).toEqual([1, 3].map((n) => expect.stringContaining(`${toHex(nonceFor(mode, n))} has already`)));
    expect(said().join()).not.toContain(toHex(KEY));
    start({});
    expect([scenario(), said()]).toEqual([cycles, []]);
  });

  test('decrypting is no use', () => {
    const once = (direction: string) => byDriver(mode, aesKey(KEY), nonceFor(mode, 1), text(), direction);
    ['Decrypt', 'Encrypt', 'Decrypt'].forEach(once);
    expect(said()).toEqual([]);
  });

  test('a call that is rejected or cancelled uses nothing', () => {
    const fn = `AES${mode}_oneStepEncrypt`;
    const operation = (n: number) => ({
      ...aeadOperation({ nonce: nonceFor(mode, n) }),
      initialCounter: nonceFor(mode, n),
    });
    const handle = openFor(fn, CALLBACK);
    expect(call(fn, handle, operation(1))).toBe(0);
    expect(call(fn, handle, operation(2))).not.toBe(0);
    call(`AES${mode}_cancelOperation`, handle);
    call(`AES${mode}_close`, handle);
    for (const n of [1, 2]) byDriver(mode, aesKey(KEY), nonceFor(mode, n), pattern(40, 200));
    expect(said()).toEqual([]);
  });

  test('the record survives a reset, and says when the first use was', () => {
    device.runFor({ ms: 250 });
    const before = device.cycles;
    byDriver(mode, aesKey(KEY), nonceFor(mode, 1));
    const after = device.cycles;
    device.reset();
    byDriver(mode, aesKey(KEY), nonceFor(mode, 1));
    const [, cycle] = /_oneStepEncrypt at 2\d\d\.\d+ ms \(cycle (\d+), before a reset\).*in flash/.exec(said().join())!;
    expect(Number(cycle)).toBeGreaterThan(before);
    expect(Number(cycle)).toBeLessThanOrEqual(after);
  });

  test.each(ON_CC27XX ? [1, inHsm(1)] : [1])(
    'a generated key (lifetime %i) is known after a reset, and as a copy',
    (lifetime) => {
      const [id, copy, other] = [sdk.ref(0), sdk.ref(0), sdk.ref(0)];
      psa.psa_generate_key(attributesFor(algOf(mode), { lifetime, id: 5 }), id);
      byPsaInParts(mode, 5, nonceFor(mode, 1));
      device.reset();
      boot();
      psa.psa_generate_key(attributesFor(algOf(mode), { lifetime, id: 7 }), other);
      byPsaInParts(mode, 7, nonceFor(mode, 1));
      expect(said()).toEqual([]);
      psa.psa_copy_key(5, attributesFor(algOf(mode), { lifetime, id: 6 }), copy);
      byPsaInParts(mode, 6, nonceFor(mode, 1));
      expect(said()).toHaveLength(1);
    },
  );
});

describe('counters', () => {
  test('are reported exactly when two messages share a block, round the wrap too', () => {
    const messages = fc.array(fc.tuple(fc.integer({ min: -12, max: 12 }), fc.constantFrom(4, 16, 20, 32, 47, 70)), {
      maxLength: 8,
    });
    let round = 0;
    fc.assert(
      fc.property(messages, (list) => {
        const [key, used] = [aesKey(counter(BigInt(++round))), new Set<number>()];
        list.forEach(([first, length], index) => {
          const blocks = Array.from({ length: Math.ceil(length / 16) }, (_, block) => first + block);
          const before = said().length;
          byDriver('CTR', key, counter(BigInt(first)), new Uint8Array(length).fill(index));
          const shared = blocks.find((block) => used.has(block));
          expect(said().slice(before)).toEqual(
            shared === undefined ? [] : [expect.stringContaining(toHex(counter(BigInt(shared))))],
          );
          blocks.forEach((block) => used.add(block));
        });
      }),
      { numRuns: 40 },
    );
  });

  test('an encrypt call that decrypts or repeats a message is no reuse, however it is cut', () => {
    const message = text(100);
    const sealed = ctr(5n, message);
    expect(ctrInParts(aesKey(KEY), counter(5n), sealed)).toEqual(message);
    ctr(7n, sealed.slice(32, 50));
    ctr(5n, message);
    expect(ctr(50n, ctrInParts(aesKey(KEY), counter(50n), message))).toEqual(message);
    expect(said()).toEqual([]);
    ctr(5n, message.with(99, message[99]! ^ 1));
    expect(said()).toHaveLength(1);
  });

  test('work in place is judged by what the input was', () => {
    const encrypt = (input: Uint8Array) =>
      withHandle('AESCTR', (handle) =>
        call('AESCTR_oneStepEncrypt', handle, {
          key: aesKey(KEY),
          initialCounter: null,
          input,
          output: input,
          inputLength: 40,
        }),
      );
    const buffer = text();
    [buffer, buffer].forEach(encrypt);
    expect(said()).toEqual([]);
    encrypt(text());
    expect(said()).toHaveLength(1);
  });

  test("CTR and CCM* meet CCM and GCM in a key's one stream", () => {
    byDriver('GCM', aesKey(KEY), pattern(12));
    byDriver('CTR', aesKey(KEY), Uint8Array.of(...pattern(12), 0, 0, 0, 2));
    byDriver('CCM', aesKey(KEY), pattern(13));
    byPsaInParts('CTR', imported(psa.PSA_ALG_CCM_STAR_NO_TAG), pattern(13), psa.PSA_ALG_CCM_STAR_NO_TAG);
    expect(said()).toEqual([
      expect.stringContaining('in AESGCM_oneStep'),
      expect.stringContaining('in AESCCM_oneStep'),
    ]);
  });
});

test.each([12, 8, 60])('psa_aead_encrypt uses a GCM nonce of %i bytes only when it succeeds', (length) => {
  const id = imported(psa.PSA_ALG_GCM);
  expect(psaAead(id, psa.PSA_ALG_GCM, pattern(length), 10)).toBe(psa.PSA_ERROR_BUFFER_TOO_SMALL);
  for (const n of [0, 1]) psaAead(id, psa.PSA_ALG_GCM, pattern(length, n));
  expect(said()).toEqual([]);
  expect(psaAead(id, psa.PSA_ALG_GCM, pattern(length))).toBe(0);
  expect(said()).toEqual([expect.stringMatching(/^psa_aead_encrypt: the nonce .*forged/)]);
});

test('a CCM or GCM nonce is reported even for the same message', () => {
  for (let turn = 0; turn < 2; turn++) byDriver('CCM', aesKey(KEY), pattern(13), pattern(40));
  expect(said()).toHaveLength(1);
});

test('generators with one seed, and IVs that PSA makes, are not reported', () => {
  const id = imported(psa.PSA_ALG_CTR);
  for (const length of [16, 64]) {
    withHandle('AESCTRDRBG', (handle) =>
      expect(call('AESCTRDRBG_getRandomBytes', handle, text(length), length)).toBe(0),
    );
    expect(psa.psa_cipher_encrypt(id, psa.PSA_ALG_CTR, text(), 40, new Uint8Array(56), 56, sdk.ref(0))).toBe(0);
  }
  expect(device.diagnostics).toEqual([]);
});

test('a finding that throws leaves the device usable', () => {
  start({ checks: ['nonces'], throwOnDiagnostic: true });
  const id = imported(psa.PSA_ALG_GCM);
  psaAead(id, psa.PSA_ALG_GCM, pattern(12));
  expect(errorOf(() => psaAead(id, psa.PSA_ALG_GCM, pattern(12))).message).toMatch(/^NONCE_REUSED/);
  expect(errorOf(() => byDriver('GCM', aesKey(KEY, true), pattern(12))).message).toMatch(/^NONCE_REUSED/);
  byDriver('GCM', aesKey(KEY, true), pattern(12, 1));
  expect(sdk.Power_getConstraintMask()).toBe(0);
});

describe('the record', () => {
  function remembered(count: number, keyOf: (n: number) => number, textBytes = 0) {
    const [log, kept] = [new UseLog(), new Uint8Array(textBytes)];
    const all = Array.from({ length: count }, (_, n) => n);
    for (const n of all)
      log.add({ start: BigInt(n), end: BigInt(n + 1), key: BigInt(keyOf(n)), fn: '', cycle: n, text: kept });
    return all.filter((n) => log.firstIn(BigInt(n), BigInt(n + 1)) !== null);
  }
  const span = (from: number, to: number) => Array.from({ length: to - from }, (_, n) => from + n);

  test("keeps a key's first 16 uses and the latest 16,384", () => {
    expect(remembered(30_000, () => 1)).toEqual([...span(0, 16), ...span(30_000 - 16_384, 30_000)]);
  });

  test('keeps the first uses of the latest keys', () => {
    expect(remembered(5000, (n) => n)).toEqual(span(5000 - 4096, 5000));
  });

  test('forgets sooner when the ciphertext passes 4 MiB', () => {
    expect(remembered(200, () => 1, 64 * 1024)).toEqual([...span(0, 16), ...span(200 - 64, 200)]);
  });
});
