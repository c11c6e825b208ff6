import { createHash } from 'node:crypto';
import { sha256, sha512 } from '@noble/hashes/sha2';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { codesOf, errorOf, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { BEHAVIORS, CALLBACK, Caller, cryptoDevice, HASHES, pattern } from '../../support/crypto';

const { SHA2_STATUS_SUCCESS: SUCCESS, SHA2_STATUS_ERROR: ERROR } = sdk;

let device: sdk.Device;
beforeEach(() => {
  device = cryptoDevice();
});

describe("the programs in TI's documentation", () => {
  test('the empty message gives the printed digest', () => {
    const digest = new Uint8Array(32);
    const handle = sdk.SHA2_open(0, null)!;
    const operationOneStepHash = sdk.SHA2_OperationOneStepHash();
    sdk.SHA2_OperationOneStepHash_init(operationOneStepHash);
    operationOneStepHash.hashSize = sdk.SHA2_HASH_SIZE_256;
    operationOneStepHash.message = new Uint8Array(1);
    operationOneStepHash.digest = digest;
    operationOneStepHash.totalLength = 0;
    expect(sdk.SHA2_oneStepHash(handle, operationOneStepHash)).toBe(SUCCESS);
    expect(toHex(digest)).toBe('e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855');
    sdk.SHA2_close(handle);
  });

  function partialHash(split: number) {
    const digest = new Uint8Array(32);
    const message = Buffer.from(
      'abcdefghbcdefghicdefghijdefghijkefghijklfghijklmghijklmnhijklmnoijklmnopjklmnopqklmnopqrlmnopqrsmnopqrstnopqrstu',
    );
    const handle = sdk.SHA2_open(0, null)!;
    const operationStartHash = sdk.SHA2_OperationStartHash();
    sdk.SHA2_OperationStartHash_init(operationStartHash);
    operationStartHash.hashSize = sdk.SHA2_HASH_SIZE_256;
    operationStartHash.length = split;
    operationStartHash.message = message;
    operationStartHash.intermediateDigest = digest;
    const started = sdk.SHA2_startHash(handle, operationStartHash);
    const operationFinishHash = sdk.SHA2_OperationFinishHash();
    sdk.SHA2_OperationFinishHash_init(operationFinishHash);
    operationFinishHash.hashSize = sdk.SHA2_HASH_SIZE_256;
    operationFinishHash.segmentLength = 112 - split;
    operationFinishHash.message = message.subarray(split);
    operationFinishHash.intermediateDigest = digest;
    operationFinishHash.finalDigest = digest;
    operationFinishHash.totalLength = 112;
    const finished = sdk.SHA2_finishHash(handle, operationFinishHash);
    sdk.SHA2_close(handle);
    return [started, finished, toHex(digest)];
  }

  test('the partial hash, split at a digest length as printed, is rejected with the reason', () => {
    expect(partialHash(sdk.SHA2_DIGEST_LENGTH_BYTES_256)).toEqual([ERROR, ERROR, '00'.repeat(32)]);
    expect(device.diagnostics[0]?.message).toContain('whole blocks of 64 bytes');
  });

  test('the partial hash, split at a block, gives the printed digest', () => {
    const printed = 'cf5b16a778af8380036ce59e7b0492370b249b11e8f07a51afac45037afee9d1';
    expect(partialHash(sdk.SHA2_BLOCK_SIZE_BYTES_256)).toEqual([SUCCESS, SUCCESS, printed]);
  });
});

describe.each(HASHES)('$name', ({ name, hashType: hashSize, size, block }) => {
  test.each(BEHAVIORS)('any split at blocks equals one step and node:crypto, $style', ({ returnBehavior }) => {
    const caller = new Caller(device, returnBehavior);
    const handle = sdk.SHA2_open(0, sdk.SHA2_Params(caller.params))!;
    const splits = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: 3 });
    const property = fc.property(splits, fc.nat(2 * block), (counts, segmentLength) => {
      const totalLength = counts.reduce((sum, count) => sum + count * block, segmentLength);
      const whole = pattern(totalLength);
      const intermediateDigest = new Uint8Array(block / 2 + 1).subarray(1);
      const [finalDigest, digest] = [new Uint8Array(size), new Uint8Array(size)];
      let message = whole;
      for (const count of counts) {
        const call = message === whole ? sdk.SHA2_startHash : sdk.SHA2_processHash;
        caller.complete(() => call(handle, { hashSize, length: count * block, message, intermediateDigest }));
        message = message.subarray(count * block);
      }
      const last = { hashSize, segmentLength, totalLength, message, intermediateDigest, finalDigest };
      caller.complete(() => sdk.SHA2_finishHash(handle, last));
      caller.complete(() => sdk.SHA2_oneStepHash(handle, { hashSize, totalLength, message: whole, digest }));
      const expected = createHash(name).update(whole).digest('hex');
      expect([toHex(finalDigest), toHex(digest)]).toEqual([expected, expected]);
    });
    fc.assert(property, { numRuns: 8, examples: [[[1], 0]] });
    expect(device.diagnostics).toEqual([]);
  });
});

test.each([
  [sdk.SHA2_HASH_SIZE_256, 5, sha256],
  [sdk.SHA2_HASH_SIZE_256, 0, sha256],
  [sdk.SHA2_HASH_SIZE_512, 5, sha512],
  [sdk.SHA2_HASH_SIZE_512, 0, sha512],
] as const)(
  'a length past 2^32 bits is padded in full: size %i, %i last bytes',
  (hashSize, segmentLength, algorithm) => {
    const handle = sdk.SHA2_open(0, null)!;
    const [message, state] = [pattern(128), new Uint8Array(algorithm.outputLen)];
    const before = 3 * 2 ** 29 + 128;
    sdk.SHA2_startHash(handle, { hashSize, length: 128, message, intermediateDigest: state });
    const totalLength = before + segmentLength;
    sdk.SHA2_finishHash(handle, {
      hashSize,
      segmentLength,
      totalLength,
      message,
      intermediateDigest: state,
      finalDigest: state,
    });
    // The same state, told that it has taken in that much.
    const expected = Object.assign(algorithm.create().update(message), { length: before } as object);
    expect(toHex(state)).toBe(toHex(expected.update(message.subarray(0, segmentLength)).digest()));
    expect(codesOf(device)).toEqual(ON_CC27XX ? [] : ['SDK_DIFFERENCE']);
  },
);

test("the older calls leave the handle's own message and hash type alone", () => {
  const handle = sdk.SHA2_open(0, null)!;
  const [message, digest] = [pattern(100), new Uint8Array(64)];
  sdk.SHA2_addData(handle, message, 100);
  sdk.SHA2_oneStepHash(handle, { hashSize: sdk.SHA2_HASH_SIZE_512, totalLength: 3, message, digest });
  sdk.SHA2_finalize(handle, digest);
  expect(toHex(digest.subarray(0, 32))).toBe(createHash('sha256').update(message).digest('hex'));
});

test('a callback is given the arguments of both generations', () => {
  const callbackFxn = jest.fn();
  const handle = sdk.SHA2_open(0, sdk.SHA2_Params({ returnBehavior: CALLBACK, callbackFxn }))!;
  const operation = sdk.SHA2_OperationStartHash({ length: 64, message: pattern(64), intermediateDigest: pattern(32) });
  sdk.SHA2_startHash(handle, operation);
  device.runFor({ ms: 1 });
  sdk.SHA2_finalize(handle, new Uint8Array(32));
  device.runFor({ ms: 1 });
  expect(callbackFxn.mock.calls).toEqual([
    [handle, SUCCESS, expect.anything(), sdk.SHA2_OPERATION_TYPE_START_HASH],
    [handle, SUCCESS, expect.objectContaining({ finishHash: null }), sdk.SHA2_OPERATION_TYPE_FINISH_HASH],
  ]);
  expect(callbackFxn.mock.calls[0][2].startHash).toBe(operation);
});

test("a cancel leaves the caller's state as it was", () => {
  const handle = sdk.SHA2_open(0, sdk.SHA2_Params(new Caller(device, CALLBACK).params))!;
  const intermediateDigest = pattern(32);
  sdk.SHA2_processHash(
    handle,
    sdk.SHA2_OperationProcessHash({ length: 131_072, message: pattern(131_072), intermediateDigest }),
  );
  device.runFor({ cycles: 100_000 });
  sdk.SHA2_cancelOperation(handle);
  expect(intermediateDigest).toEqual(pattern(32));
});

test.each([HASHES[0], HASHES[2]])(
  'a digest-sized state is too short for $name',
  ({ hashType: hashSize, size, block }) => {
    const operation = { hashSize, length: block, message: pattern(block), intermediateDigest: new Uint8Array(size) };
    expect(errorOf(() => sdk.SHA2_startHash(sdk.SHA2_open(0, null)!, operation)).code).toBe('BUFFER_TOO_SHORT');
  },
);

test.each([10, 5, 0])('a total of %i bytes with a last segment of 10 gives ERROR', (totalLength) => {
  const buffers = { message: pattern(10), intermediateDigest: pattern(32), finalDigest: pattern(32) };
  const operation = sdk.SHA2_OperationFinishHash({ ...buffers, segmentLength: 10, totalLength });
  expect(sdk.SHA2_finishHash(sdk.SHA2_open(0, null)!, operation)).toBe(ERROR);
});

test.each([null, { hashSize: 256 }, { totalLength: -1 }, { message: 'a' }, { digest: null }])(
  'an operation of %j throws',
  (fault) => {
    const operation = fault && { hashSize: 1, totalLength: 1, message: pattern(1), digest: pattern(32), ...fault };
    expect(errorOf(() => sdk.SHA2_oneStepHash(sdk.SHA2_open(0, null)!, operation as never)).code).toBe(
      'INVALID_ARGUMENT',
    );
  },
);

test('control knows no command', () => {
  expect(sdk.SHA2_control(sdk.SHA2_open(0, null)!, sdk.SHA2_CMD_RESERVED, null)).toBe(sdk.SHA2_STATUS_UNDEFINEDCMD);
});
