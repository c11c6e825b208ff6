import { createHash } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import {
  aead,
  bytesOf,
  cipher,
  CRYPT,
  hash,
  importKey,
  mac,
  NONE,
  SIGN_VERIFY,
} from '../../conformance/psa/symmetric-calls';
import { aesKey } from '../../support/aes-keys';
import { codesOf, errorOf, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { CALLBACK, CTR, IV, KEY, operationOn, pattern, reference } from '../../support/crypto';

const { PSA_ALG_SHA_256: SHA_256, PSA_ERROR_BAD_STATE: BAD_STATE } = psa;
const DIGEST = createHash('sha256').update(IV).digest('hex');

let device: sdk.Device;
beforeEach(() => {
  device = sdk.createDevice({ seed: 1 });
  psa.psa_crypto_init();
});

/** Starts an application's job, which holds the accelerator until its callback. */
function startJob() {
  const [operation, statuses] = [operationOn(pattern(60000), { key: aesKey(KEY, true) }), [] as number[]];
  sdk.AESCTR_init();
  const params = sdk.AESCTR_Params({
    returnBehavior: CALLBACK,
    callbackFxn: (_, status) => void statuses.push(status),
  });
  sdk.AESCTR_oneStepEncrypt(sdk.AESCTR_open(0, params)!, operation);
  return { operation, statuses };
}

function soon(handler: () => void) {
  sdk.Timer_init();
  const params = sdk.Timer_Params({
    timerMode: sdk.Timer_ONESHOT_CALLBACK,
    periodUnits: sdk.Timer_PERIOD_US,
    period: 100,
    timerCallback: handler,
  });
  sdk.Timer_start(sdk.Timer_open(sdk.CONFIG_TIMER_0, params)!);
}

describe('sharing the accelerator', () => {
  test("the main thread waits for an application's job, and both are right", () => {
    const { operation, statuses } = startJob();
    expect(statuses).toEqual([]);
    expect(toHex(bytesOf(hash.compute(SHA_256, IV)))).toBe(DIGEST);
    expect([statuses, toHex(operation.output)]).toEqual([[0], toHex(reference(CTR, pattern(60000)))]);
    expect(device.diagnostics).toEqual([]);
  });

  test.each([
    ['works while it is free', () => undefined, psa.PSA_SUCCESS, []],
    ['is rejected while a job holds it', startJob, BAD_STATE, ['CALL_FAILED']],
  ])('a call from an interrupt %s', (_, prepare, expected, codes) => {
    let status: number | undefined;
    soon(() => (status = hash.compute(SHA_256, IV).status));
    prepare();
    device.runFor({ ms: 1 });
    expect([status, codesOf(device)]).toEqual([expected, codes]);
  });

  test('a call with interrupts disabled is rejected while a job holds it', () => {
    startJob();
    sdk.HwiP_disable();
    expect(hash.compute(SHA_256, IV).status).toBe(BAD_STATE);
  });

  test("an interrupt's exception ends the operation, and leaves the accelerator free and off", () => {
    const [operation, data] = [hash.begin(SHA_256), pattern(60000)];
    soon(() => {
      throw new Error('from the handler');
    });
    expect(() => psa.psa_hash_update(operation, data, data.length)).toThrow('from the handler');
    expect(hash.finish(operation).status).toBe(BAD_STATE);
    expect(toHex(bytesOf(hash.compute(SHA_256, IV)))).toBe(DIGEST);
    expect(sdk.Power_getDependencyCount(ON_CC27XX ? sdk.PowerLPF3_PERIPH_HSM : sdk.PowerCC26XX_PERIPH_CRYPTO)).toBe(0);
  });
});

describe.each([
  ['MAC', psa.PSA_ALG_CMAC, (key: number, alg: number) => mac.begin(true, key, alg, IV), mac.finish],
  ['cipher', psa.PSA_ALG_CTR, (key: number, alg: number) => cipher.begin(true, key, alg, IV), cipher.finish],
  ['AEAD', psa.PSA_ALG_GCM, (key: number, alg: number) => aead.begin(true, key, alg, IV, NONE, 0), aead.finish],
])('an active %s operation', (_, alg, begin, end) => {
  const finish = (operation: unknown) => end(operation as never);
  const newKey = () => importKey(psa.PSA_KEY_TYPE_AES, KEY, alg, CRYPT | SIGN_VERIFY);

  test('fails once its key is destroyed, while one on another key goes on', () => {
    const key = newKey();
    const operations = [begin(key, alg), begin(newKey(), alg)];
    psa.psa_destroy_key(key);
    expect(operations.map((operation) => finish(operation).status)).toEqual([BAD_STATE, psa.PSA_SUCCESS]);
    expect(device.diagnostics[0]?.message).toMatch('destroyed');
  });

  test('does not survive a reset', () => {
    const operation = begin(newKey(), alg);
    device.reset();
    expect(finish(operation).status).toBe(BAD_STATE);
  });
});

/** Every typed array that can be reached from a value. */
function buffersIn(value: unknown, seen = new Set<unknown>()): Uint8Array[] {
  if (typeof value !== 'object' || value === null || seen.has(value)) return [];
  seen.add(value);
  if (ArrayBuffer.isView(value)) return [new Uint8Array(value.buffer)];
  return Object.values(value).flatMap((member) => buffersIn(member, seen));
}

test.each([
  ['HMAC', psa.PSA_KEY_TYPE_HMAC, psa.PSA_ALG_HMAC(SHA_256)],
  ['CMAC', psa.PSA_KEY_TYPE_AES, psa.PSA_ALG_CMAC],
  ['CCM', psa.PSA_KEY_TYPE_AES, psa.PSA_ALG_CCM],
])('destroying a key at once wipes what its %s operation holds', (_, type, alg) => {
  const [key, data] = [importKey(type, KEY, alg, CRYPT | SIGN_VERIFY), pattern(100)];
  const operation =
    alg === psa.PSA_ALG_CCM ? aead.begin(true, key, alg, new Uint8Array(13), data, 1) : mac.begin(true, key, alg, data);
  const filled = () => buffersIn(operation).filter((buffer) => buffer.some(Boolean)).length;
  expect(filled()).toBeGreaterThan(2);
  psa.psa_destroy_key(key);
  expect(filled()).toBe(0);
});

test.each([
  ['a string', 'abc', 3],
  ['a plain array', [1, 2, 3], 3],
  ['a short buffer', IV, 17],
  ['null with a length', null, 1],
  ['a fractional length', IV, 1.5],
])('%s as input throws, and leaves the operation as it was', (_, input, length) => {
  const operation = hash.begin(SHA_256, IV);
  expect(errorOf(() => psa.psa_hash_update(operation, input as Uint8Array, length))).toBeInstanceOf(sdk.SimulatorError);
  expect(toHex(bytesOf(hash.finish(operation)))).toBe(DIGEST);
});

describe('psa_generate_random', () => {
  function draw(length: number, seed?: number) {
    if (seed !== undefined) {
      device = sdk.createDevice({ seed });
      psa.psa_crypto_init();
    }
    const output = new Uint8Array(length);
    expect(psa.psa_generate_random(output, length)).toBe(psa.PSA_SUCCESS);
    return toHex(output);
  }

  test('needs psa_crypto_init', () => {
    sdk.createDevice();
    expect(psa.psa_generate_random(new Uint8Array(1), 1)).toBe(BAD_STATE);
  });

  test('repeats only for the same seed', () => {
    expect(draw(32, 7)).toBe(draw(32, 7));
    expect(new Set([draw(32, 7), draw(32), draw(32, 8)]).size).toBe(3);
  });

  test('gives 256 kB with no repeated block, in under a tenth of a second', () => {
    expect(new Set(draw(0x40000).match(/.{32}/g)).size).toBe(0x4000);
    expect(device.micros).toBeLessThan(100_000);
    expect(device.diagnostics).toEqual([]);
  });
});
