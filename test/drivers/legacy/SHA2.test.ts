import { createHash } from 'node:crypto';
import * as current from 'simplelink-ts';
import * as beta from 'simplelink-ts/legacy';
import { codesOf, errorOf, toHex } from '../../support/fixture';

const LONG = Buffer.alloc(4096, 'beta');
const digestOf = (name: string, message: Uint8Array) => createHash(name).update(message).digest('hex');
const whole = (message: Uint8Array) =>
  beta.SHA2_OperationOneStepHash({
    hashSize: beta.SHA2_HASH_SIZE_256,
    message,
    totalLength: message.length,
    digest: new Uint8Array(32),
  });
const withCallback = (callbackFxn: beta.SHA2_CallbackFxn) =>
  beta.SHA2_open(
    beta.CONFIG_SHA2_0,
    beta.SHA2_Params({ returnBehavior: beta.SHA2_RETURN_BEHAVIOR_CALLBACK, callbackFxn }),
  )!;

let device: beta.Device;
beforeEach(() => {
  device = beta.createDevice({ seed: 1 });
  beta.SHA2_init();
});

test('the statuses have the values of the beta', () => {
  expect([
    beta.SHA2_STATUS_SUCCESS,
    beta.SHA2_STATUS_ERROR,
    beta.SHA2_STATUS_UNDEFINEDCMD,
    beta.SHA2_STATUS_RESOURCE_UNAVAILABLE,
    beta.SHA2_STATUS_RESERVED,
  ]).toEqual([0, -1, -2, -3, -32]);
});

test('the empty message is hashed in one blocking call', () => {
  const handle = beta.SHA2_open(0, null)!;
  const operation = beta.SHA2_OperationOneStepHash();
  beta.SHA2_OperationOneStepHash_init(operation);
  Object.assign(operation, {
    hashSize: beta.SHA2_HASH_SIZE_256,
    message: new Uint8Array(1),
    digest: new Uint8Array(32),
  });
  expect(beta.SHA2_oneStepHash(handle, operation)).toBe(0);
  beta.SHA2_close(handle);
  expect(toHex(operation.digest!)).toBe(digestOf('sha256', new Uint8Array()));
  expect(device.diagnostics).toEqual([]);
});

describe("the two-block message of FIPS 180's examples", () => {
  const message = Buffer.from(
    Array.from({ length: 14 }, (_, at) => 'abcdefghijklmnopqrstu'.slice(at, at + 8)).join(''),
  );

  function hashSplitAt(length: number) {
    const handle = beta.SHA2_open(0, null)!;
    const digest = new Uint8Array(32);
    const shared = { hashSize: beta.SHA2_HASH_SIZE_256, intermediateDigest: digest } as const;
    const first = beta.SHA2_OperationStartHash({ ...shared, message, length });
    const last = beta.SHA2_OperationFinishHash({
      ...shared,
      message: message.subarray(length),
      segmentLength: 112 - length,
      totalLength: 112,
      finalDigest: digest,
    });
    return { statuses: [beta.SHA2_startHash(handle, first), beta.SHA2_finishHash(handle, last)], digest };
  }

  test('is hashed in two calls, with the state and the digest in one buffer', () => {
    const { statuses, digest } = hashSplitAt(beta.SHA2_BLOCK_SIZE_BYTES_256);
    expect([statuses, toHex(digest)]).toEqual([[0, 0], digestOf('sha256', message)]);
  });

  test('cannot be split after the length of a digest, which is half a block', () => {
    expect(hashSplitAt(beta.SHA2_DIGEST_LENGTH_BYTES_256).statuses).toEqual([-1, -1]);
    expect(device.diagnostics[0]!.message).toMatch(/^SHA2_startHash returned -1: .*whole blocks of 64/);
  });
});

test("each callback gets the handle, the status, the caller's struct and its type", () => {
  const callback = jest.fn();
  const handle = withCallback(callback);
  const shared = { hashSize: beta.SHA2_HASH_SIZE_512, intermediateDigest: new Uint8Array(64) } as const;
  const start = beta.SHA2_OperationStartHash({ ...shared, message: LONG, length: 128 });
  const next = beta.SHA2_OperationProcessHash({ ...shared, message: LONG.subarray(128), length: 256 });
  const finish = beta.SHA2_OperationFinishHash({
    ...shared,
    message: LONG.subarray(384),
    segmentLength: 5,
    totalLength: 389,
    finalDigest: new Uint8Array(64),
  });
  const single = whole(LONG);
  for (const call of [
    () => beta.SHA2_startHash(handle, start),
    () => beta.SHA2_processHash(handle, next),
    () => beta.SHA2_finishHash(handle, finish),
    () => beta.SHA2_oneStepHash(handle, single),
  ]) {
    expect(call()).toBe(0);
    device.runFor({ ms: 10 });
  }
  expect(callback.mock.calls).toHaveLength(4);
  (['startHash', 'processHash', 'finishHash', 'oneStepHash'] as const).forEach((member, index) => {
    const [given, status, operation, type] = callback.mock.calls[index];
    expect([given === handle, status, type]).toEqual([true, 0, index + 1]);
    expect(operation[member]).toBe([start, next, finish, single][index]);
  });
  expect(toHex(finish.finalDigest!)).toBe(digestOf('sha512', LONG.subarray(0, 389)));
});

test('a busy accelerator gives -3 from each call, while the current calls still give -2', () => {
  const done = beta.SemaphoreP_createBinary(0);
  const first = withCallback(() => beta.SemaphoreP_post(done));
  const second = beta.SHA2_open(
    beta.CONFIG_SHA2_1,
    beta.SHA2_Params({ returnBehavior: beta.SHA2_RETURN_BEHAVIOR_POLLING }),
  )!;
  const shared = { message: LONG, intermediateDigest: new Uint8Array(32) };
  const finish = beta.SHA2_OperationFinishHash({ ...shared, totalLength: 64, finalDigest: new Uint8Array(32) });
  beta.SHA2_oneStepHash(first, whole(LONG));
  expect([
    beta.SHA2_oneStepHash(second, whole(LONG)),
    beta.SHA2_startHash(second, beta.SHA2_OperationStartHash({ ...shared, length: 64 })),
    beta.SHA2_processHash(second, beta.SHA2_OperationProcessHash({ ...shared, length: 64 })),
    beta.SHA2_finishHash(second, finish),
    current.SHA2_oneStepHash(second, whole(LONG)),
  ]).toEqual([-3, -3, -3, -3, -2]);
  beta.SemaphoreP_pend(done, beta.SemaphoreP_WAIT_FOREVER);
  expect(beta.SHA2_oneStepHash(second, whole(LONG))).toBe(0);
});

test('closing under an operation calls back with -1, as the current -3 would mean busy', () => {
  const callback = jest.fn();
  const handle = withCallback(callback);
  beta.SHA2_oneStepHash(handle, whole(LONG));
  beta.SHA2_close(handle);
  expect(callback.mock.calls.map(([, status]) => status)).toEqual([-1]);
});

test('an unknown command gives -2', () => {
  expect(beta.SHA2_control(beta.SHA2_open(0, null)!, beta.SHA2_CMD_RESERVED, null)).toBe(-2);
});

test('the params have a custom member and no hash type', () => {
  const params = beta.SHA2_Params({ custom: 'mine', timeout: 5 });
  expect(beta.SHA2_open(0, params)).not.toBeNull();
  beta.SHA2_Params_init(params);
  expect(params).toEqual({ returnBehavior: 2, callbackFxn: null, timeout: beta.SemaphoreP_WAIT_FOREVER, custom: null });
  expect(errorOf(() => beta.SHA2_open(1, current.SHA2_Params() as never)).message).toMatch(/no member "hashType"/);
});

test.each([null, 7])('the callback behaviour rejects a callback of %p', (callback) => {
  expect(errorOf(() => withCallback(callback as never)).code).toBe('INVALID_ARGUMENT');
  expect(beta.SHA2_open(0, null)).not.toBeNull();
  expect(codesOf(device)).toEqual([]);
});
