import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { ON_CC27XX } from '../../support/chip';
import { BLOCKING, CALLBACK, pattern, POLLING } from '../../support/crypto';
import { codesOf, errorOf } from '../../support/fixture';

const ENGINE = ON_CC27XX ? 'the HSM' : 'the CRYPTO engine';
const HOLDER = `SHA2_hashData, on the handle from SHA2_open(1), has held ${ENGINE} since `;
const hash = (handle: sdk.SHA2_Handle, length = 16) =>
  sdk.SHA2_hashData(handle, pattern(length), length, new Uint8Array(32));

/** Starts a hash that calls back, and gives a second handle. */
function occupy(returnBehavior: sdk.SHA2_ReturnBehavior, options: sdk.DeviceOptions = {}, endless = false) {
  const device = sdk.createDevice({ maxWaitEvents: 50, ...options });
  sdk.SHA2_init();
  const other = sdk.SHA2_open(0, sdk.SHA2_Params({ returnBehavior }))!;
  const callbackFxn = (handle: sdk.SHA2_Handle) => endless && hash(handle, 256);
  const holder = sdk.SHA2_open(1, sdk.SHA2_Params({ returnBehavior: CALLBACK, callbackFxn }))!;
  const before = device.cycles;
  hash(holder, 256);
  return { device, other, before };
}

test('a rejection names the call that holds the engine, its handle and its start, once for all retries', () => {
  const { device, other, before } = occupy(POLLING);
  const after = device.cycles;
  expect([hash(other), hash(other)]).toEqual([-2, -2]);
  expect(device.diagnostics).toMatchObject([
    { code: 'RESOURCE_UNAVAILABLE', message: expect.stringContaining(HOLDER) },
  ]);
  const since = Number(/cycle (\d+)/.exec(device.diagnostics[0]!.message)![1]);
  expect(since).toBeGreaterThanOrEqual(before);
  expect(since).toBeLessThan(after);
});

test('a call that is retried until it runs throws nothing, and leaves no diagnostic', () => {
  const { device, other } = occupy(POLLING, { throwOnDiagnostic: true, maxWaitEvents: 1e6 });
  let retries = 0;
  while (hash(other) === sdk.SHA2_STATUS_RESOURCE_UNAVAILABLE) retries++;
  expect(retries).toBeGreaterThan(0);
  expect(device.diagnostics).toEqual([]);
});

test('a rejection leaves the log when the holder has ended, unless its callback keeps the engine', () => {
  for (const endless of [false, true]) {
    const { device, other } = occupy(POLLING, {}, endless);
    hash(other);
    device.runFor({ us: 200 });
    expect(codesOf(device)).toEqual(endless ? ['RESOURCE_UNAVAILABLE'] : []);
  }
});

test('a test can ask for rejections to be thrown', () => {
  const { other } = occupy(POLLING, { throwOnDiagnostic: ['RESOURCE_UNAVAILABLE'] });
  expect(errorOf(() => hash(other)).diagnostic?.code).toBe('RESOURCE_UNAVAILABLE');
});

test('an endless wait names the holder, and the callback that leaves no gap', () => {
  const { other } = occupy(BLOCKING, {}, true);
  const { code, message } = errorOf(() => hash(other));
  expect(code).toBe('WAIT_LIMIT');
  expect(message).toContain(HOLDER);
  expect(message).toContain('each callback has started the next operation');
});

test('PSA names the holder where it cannot wait', () => {
  const { device } = occupy(POLLING);
  sdk.HwiP_disable();
  const status = psa.psa_hash_compute(psa.PSA_ALG_SHA_256, pattern(3), 3, new Uint8Array(32), 32, sdk.ref(0));
  expect([status, codesOf(device)]).toEqual([psa.PSA_ERROR_BAD_STATE, ['CALL_FAILED']]);
  expect(device.diagnostics[0]!.message).toContain(HOLDER);
});

test('RNG names the request that holds its lock', () => {
  const device = sdk.createDevice();
  sdk.RNG_init();
  const holder = sdk.RNG_open(0, sdk.RNG_Params({ returnBehavior: CALLBACK, randomBitsCallbackFxn: () => undefined }))!;
  const other = sdk.RNG_open(1, sdk.RNG_Params({ returnBehavior: POLLING, timeout: 0 }))!;
  sdk.RNG_getRandomBits(holder, new Uint8Array(128), 1024);
  expect(sdk.RNG_getRandomBits(other, new Uint8Array(1), 8)).toBe(sdk.RNG_STATUS_RESOURCE_UNAVAILABLE);
  expect(device.diagnostics.at(-1)!.message).toContain(
    "RNG_getRandomBits, on the handle from RNG_open(0), has held RNG's lock",
  );
});
