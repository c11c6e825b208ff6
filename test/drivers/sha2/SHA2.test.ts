import { createHash, createHmac } from 'node:crypto';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { aesKey } from '../../support/aes-keys';
import { codesOf, errorOf, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import {
  BEHAVIORS,
  CALLBACK,
  Caller,
  cryptoDevice,
  ECB,
  HASHES,
  KEY,
  keyOf,
  operationOn,
  pattern,
} from '../../support/crypto';

const { SHA2_STATUS_SUCCESS: SUCCESS, SHA2_STATUS_ERROR: ERROR, SHA2_STATUS_CANCELED: CANCELED } = sdk;
const DATA = pattern(200);
const hashOf = (data: Uint8Array, name = 'sha256') => createHash(name).update(data).digest('hex');
const hmacOf = (key: Uint8Array, data: Uint8Array, name = 'sha256') => createHmac(name, key).update(data).digest('hex');
const open = (params?: Partial<sdk.SHA2_Params>, index = 0) => sdk.SHA2_open(index, sdk.SHA2_Params(params))!;

let device: sdk.Device;
let digest: Uint8Array;
beforeEach(() => {
  device = cryptoDevice();
  digest = new Uint8Array(32);
});

/** What a call leaves in a buffer of `size` bytes. It must not write past them. */
function written(size: number, call: (output: Uint8Array) => unknown) {
  const output = new Uint8Array(size + 41).fill(0xaa).subarray(1);
  call(output);
  expect(toHex(output.subarray(size))).toBe('aa'.repeat(40));
  return toHex(output.subarray(0, size));
}
const finalized = (handle: sdk.SHA2_Handle, size = 32) => written(size, (output) => sdk.SHA2_finalize(handle, output));

describe.each(HASHES)('$name', ({ name, hashType, size, block }) => {
  const edges = [0, 1, block - 17, block - 9, block - 1, block, block + 1, 2 * block];
  const length = fc.oneof(fc.constantFrom(...edges), fc.nat(3 * block));

  test.each(BEHAVIORS)('any split of a message equals one step and node:crypto, $style', ({ returnBehavior }) => {
    const caller = new Caller(device, returnBehavior);
    const handle = open({ ...caller.params, hashType });
    const result = (call: (output: Uint8Array) => number) =>
      written(size, (output) => caller.complete(() => call(output)));
    const property = fc.property(fc.array(length, { maxLength: 4 }), length, (lengths, keyLength) => {
      const parts = lengths.map(pattern);
      const [message, key] = [Buffer.concat(parts), pattern(keyLength, 5)];
      const addAll = () => parts.forEach((part) => caller.complete(() => sdk.SHA2_addData(handle, part, part.length)));

      expect(result((output) => sdk.SHA2_hashData(handle, message, message.length, output))).toBe(
        hashOf(message, name),
      );
      addAll();
      expect(result((output) => sdk.SHA2_finalize(handle, output))).toBe(hashOf(message, name));

      const hmac = hmacOf(key, message, name);
      expect(result((output) => sdk.SHA2_hmac(handle, aesKey(key, true), message, message.length, output))).toBe(hmac);
      caller.complete(() => sdk.SHA2_setupHmac(handle, aesKey(key, true)));
      addAll();
      expect(result((output) => sdk.SHA2_finalizeHmac(handle, output))).toBe(hmac);
    });
    fc.assert(property, {
      numRuns: 15,
      examples: [
        [[], 0],
        [[block], block],
        [[1, block - 1], block + 1],
      ],
    });
    expect(device.diagnostics).toEqual([]);
  });

  const LONG = pattern(140_000);
  test.each([
    [65_535, []],
    [65_536, []],
    [2 * (65_536 - block), ['SDK_DIFFERENCE']],
    [131_072, ['SDK_DIFFERENCE']],
    [139_999, []],
  ])("%i bytes in one call give the right digest, and a warning where TI's driver gives none", (count, codes) => {
    const caller = new Caller(device, CALLBACK);
    const handle = open({ ...caller.params, hashType });
    const [whole, added] = [new Uint8Array(size), new Uint8Array(size)];
    caller.complete(() => sdk.SHA2_hashData(handle, LONG, count, whole));
    caller.complete(() => sdk.SHA2_addData(handle, LONG, count));
    caller.complete(() => sdk.SHA2_finalize(handle, added));
    const expected = hashOf(LONG.subarray(0, count), name);
    expect([toHex(whole), toHex(added), codesOf(device)]).toEqual([expected, expected, ON_CC27XX ? [] : codes]);
  });

  test("a message survives standby and other handles' work", () => {
    const handle = open({ hashType });
    sdk.SHA2_addData(handle, DATA, 150);
    sdk.sleep(1);
    sdk.SHA2_hashData(open({}, 1), DATA, 200, digest);
    ECB.encrypt(ECB.open(), operationOn(pattern(16)));
    sdk.SHA2_addData(handle, DATA.subarray(150), 50);
    expect([finalized(handle, size), device.diagnostics]).toEqual([hashOf(DATA, name), []]);
  });
});

test('the default is SHA-256, and the empty message may be null', () => {
  expect(sdk.SHA2_hashData(sdk.SHA2_open(0, null)!, null, 0, digest)).toBe(SUCCESS);
  expect(toHex(digest)).toBe(hashOf(new Uint8Array(0)));
});

test('a digest may overwrite its own message', () => {
  const data = DATA.slice();
  sdk.SHA2_hashData(open(), data, 200, data);
  expect(toHex(data.subarray(0, 32))).toBe(hashOf(DATA));
});

test.each([
  ['hashData', (handle: sdk.SHA2_Handle) => sdk.SHA2_hashData(handle, DATA, 3, digest)],
  ['hmac', (handle: sdk.SHA2_Handle) => sdk.SHA2_hmac(handle, keyOf(KEY), DATA, 3, digest)],
  ['reset', sdk.SHA2_reset],
])('%s discards a message that was begun', (_, call) => {
  const handle = open();
  sdk.SHA2_addData(handle, DATA, 100);
  call(handle);
  sdk.SHA2_addData(handle, DATA, 200);
  expect(finalized(handle)).toBe(hashOf(DATA));
});

test('an idle cancel keeps a message that was begun', () => {
  const handle = open();
  sdk.SHA2_addData(handle, DATA, 200);
  expect(sdk.SHA2_cancelOperation(handle)).toBe(SUCCESS);
  expect(finalized(handle)).toBe(hashOf(DATA));
});

test.each([
  ['cancel', sdk.SHA2_cancelOperation],
  ['reset', sdk.SHA2_reset],
])('%s stops a running call and drops its message, and the callback can begin the next', (_, stop) => {
  const statuses: number[] = [];
  const handle = open({
    returnBehavior: CALLBACK,
    callbackFxn: (self, status) => {
      statuses.push(status);
      if (status === CANCELED) sdk.SHA2_addData(self, DATA, 200);
    },
  });
  sdk.SHA2_addData(handle, pattern(1000, 3), 1000);
  stop(handle);
  device.runFor({ ms: 1 });
  sdk.SHA2_finalize(handle, digest);
  device.runFor({ ms: 1 });
  expect([statuses, toHex(digest), device.diagnostics]).toEqual([[CANCELED, SUCCESS, SUCCESS], hashOf(DATA), []]);
});

test('an addData that only buffers still needs the lock, and calls back from the interrupt', () => {
  const contexts: boolean[] = [];
  const handle = open({ returnBehavior: CALLBACK, callbackFxn: () => contexts.push(sdk.HwiP_inISR()) });
  sdk.SHA2_hashData(open(new Caller(device, CALLBACK).params, 1), DATA, 200, digest);
  expect(sdk.SHA2_addData(handle, DATA, 1)).toBe(sdk.SHA2_STATUS_RESOURCE_UNAVAILABLE);
  device.runFor({ ms: 1 });
  expect(sdk.SHA2_addData(handle, DATA, 1)).toBe(SUCCESS);
  device.runFor({ ms: 1 });
  expect(contexts).toEqual([true]);
});

test("a call that finds the handle's own call running is rejected, and does the message no harm", () => {
  const caller = new Caller(device, CALLBACK);
  const handle = open(caller.params);
  caller.complete(() => {
    const status = sdk.SHA2_addData(handle, DATA, 200);
    expect(sdk.SHA2_hashData(handle, DATA, 1, digest)).toBe(sdk.SHA2_STATUS_RESOURCE_UNAVAILABLE);
    expect(sdk.SHA2_setHashType(handle, sdk.SHA2_HASH_TYPE_512)).toBe(ERROR);
    return status;
  });
  caller.complete(() => sdk.SHA2_finalize(handle, digest));
  expect(toHex(digest)).toBe(hashOf(DATA));
});

test('a loop that retries setHashType lets the running call end', () => {
  const caller = new Caller(device, CALLBACK);
  const handle = open(caller.params);
  sdk.SHA2_hashData(handle, DATA, 200, digest);
  while (sdk.SHA2_setHashType(handle, sdk.SHA2_HASH_TYPE_512) === ERROR);
  expect([caller.statuses, toHex(digest)]).toEqual([[SUCCESS], hashOf(DATA)]);
});

test('setHashType keeps bytes that were only buffered', () => {
  const handle = open();
  sdk.SHA2_addData(handle, DATA, 40);
  expect(sdk.SHA2_setHashType(handle, sdk.SHA2_HASH_TYPE_384)).toBe(SUCCESS);
  sdk.SHA2_addData(handle, DATA.subarray(40), 160);
  expect(finalized(handle, 48)).toBe(hashOf(DATA, 'sha384'));
});

test.each([HASHES[0], HASHES[3]])(
  'setHashType rejects to leave $name with a block of message',
  ({ name, hashType, size }) => {
    const handle = open({ hashType });
    sdk.SHA2_addData(handle, DATA, 64);
    expect(sdk.SHA2_setHashType(handle, hashType)).toBe(SUCCESS);
    expect(sdk.SHA2_setHashType(handle, sdk.SHA2_HASH_TYPE_256)).toBe(ERROR);
    expect(finalized(handle, size)).toBe(hashOf(DATA.subarray(0, 64), name));
  },
);

describe('HMAC', () => {
  test('setupHmac calls back before it returns', () => {
    const caller = new Caller(device, CALLBACK);
    expect(sdk.SHA2_setupHmac(open(caller.params), keyOf(KEY))).toBe(SUCCESS);
    expect(caller.statuses).toEqual([SUCCESS]);
  });

  test('hmac has finished with the key and the data when it returns, and calls back later, once', () => {
    const caller = new Caller(device, CALLBACK);
    const [key, data] = [KEY.slice(), DATA.slice()];
    sdk.SHA2_hmac(open(caller.params), keyOf(key), data, 200, digest);
    key.fill(0);
    data.fill(0);
    expect(caller.statuses).toEqual([]);
    device.runFor({ ms: 1 });
    expect([caller.statuses, toHex(digest)]).toEqual([[SUCCESS], hmacOf(KEY, DATA)]);
  });

  test('a key that is not plaintext gives UNSUPPORTED, and leaves the accelerator free', () => {
    const handle = open({ timeout: 0 });
    expect(sdk.SHA2_setupHmac(handle, sdk.CryptoKey())).toBe(sdk.SHA2_STATUS_UNSUPPORTED);
    expect(sdk.SHA2_hmac(handle, sdk.CryptoKey(), DATA, 1, digest)).toBe(sdk.SHA2_STATUS_UNSUPPORTED);
    expect(sdk.SHA2_hashData(handle, DATA, 1, digest)).toBe(SUCCESS);
    expect(codesOf(device)).toEqual(['CALL_FAILED', 'CALL_FAILED']);
  });

  test('the wrong kind of finalize gives ERROR, and not a wrong result', () => {
    const handle = open();
    sdk.SHA2_setupHmac(handle, keyOf(KEY));
    sdk.SHA2_addData(handle, DATA, 200);
    expect(sdk.SHA2_finalize(handle, digest)).toBe(ERROR);
    expect(sdk.SHA2_finalizeHmac(handle, digest)).toBe(SUCCESS);
    expect(sdk.SHA2_finalizeHmac(handle, digest)).toBe(ERROR);
    expect(toHex(digest)).toBe(hmacOf(KEY, DATA));
  });
});

test.each<[string, (handle: sdk.SHA2_Handle) => unknown, string]>([
  ['a string for the data', (handle) => sdk.SHA2_hashData(handle, 'abc' as never, 3, digest), 'INVALID_ARGUMENT'],
  ['a plain array for the data', (handle) => sdk.SHA2_addData(handle, [1] as never, 1), 'INVALID_ARGUMENT'],
  ['null data with a length', (handle) => sdk.SHA2_addData(handle, null, 1), 'INVALID_ARGUMENT'],
  ['short data', (handle) => sdk.SHA2_addData(handle, DATA, 201), 'BUFFER_TOO_SHORT'],
  ['a negative length', (handle) => sdk.SHA2_addData(handle, DATA, -1), 'INVALID_ARGUMENT'],
  ['a fractional length', (handle) => sdk.SHA2_hashData(handle, DATA, 1.5, digest), 'INVALID_ARGUMENT'],
  ['a length of NaN', (handle) => sdk.SHA2_hmac(handle, keyOf(KEY), DATA, NaN, digest), 'INVALID_ARGUMENT'],
  ['no length', (handle) => sdk.SHA2_addData(handle, DATA, undefined as never), 'INVALID_ARGUMENT'],
  ['a short digest', (handle) => sdk.SHA2_finalize(handle, new Uint8Array(31)), 'BUFFER_TOO_SHORT'],
  [
    'a short digest in one step',
    (handle) => sdk.SHA2_hashData(handle, DATA, 1, new Uint8Array(31)),
    'BUFFER_TOO_SHORT',
  ],
  ['a short HMAC', (handle) => sdk.SHA2_hmac(handle, keyOf(KEY), DATA, 1, new Uint8Array(16)), 'BUFFER_TOO_SHORT'],
  ['a null HMAC', (handle) => sdk.SHA2_finalizeHmac(handle, null as never), 'INVALID_ARGUMENT'],
  ['bare bytes for the key', (handle) => sdk.SHA2_setupHmac(handle, KEY as never), 'INVALID_ARGUMENT'],
  ['256 for a hash type', (handle) => sdk.SHA2_setHashType(handle, 256 as never), 'INVALID_ARGUMENT'],
  ['256 for a hash type at open', () => open({ hashType: 256 as never }, 1), 'INVALID_ARGUMENT'],
])('%s throws, writes no register, and leaves the message as it was', (_, call, code) => {
  const handle = open();
  sdk.SHA2_addData(handle, DATA, 200);
  const onWrite = jest.fn();
  device.onRegisterWrite(onWrite);
  expect(errorOf(() => call(handle)).code).toBe(code);
  expect(onWrite).not.toHaveBeenCalled();
  expect(finalized(handle)).toBe(hashOf(DATA));
});
