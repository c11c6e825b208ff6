import fc from 'fast-check';
import type { Device } from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { cryptoDevice, cyclePower, DONE, HASHES, nodeHash, pattern } from '../../hal/chips/cc26x2/crypto/fixture';
import { codesOf, errorOf, toHex } from '../../support/fixture';

const { SHA2_MODE_SELECT_SHA256: SHA256 } = dl;

let device: Device;
beforeEach(() => (device = cryptoDevice()));

const wait = () => dl.SHA2WaitForIRQFlags(dl.SHA2_RESULT_RDY | dl.SHA2_DMA_BUS_ERR);

function hash(message: Uint8Array, mode = SHA256, size = 32) {
  const digest = new Uint8Array(size);
  expect(dl.SHA2ComputeHash(message, digest, message.length, mode)).toBe(dl.SHA2_SUCCESS);
  wait();
  return digest;
}

test('SHA-256 of "abc" is the example of FIPS 180-4', () => {
  expect(toHex(hash(Buffer.from('abc')))).toBe('ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad');
});

describe.each(HASHES)('$name', ({ name, mode, block, state, size }) => {
  const message = pattern(3 * block + 5);

  /** Hashes the message in three parts, and calls `between` after each of the first two. */
  function inParts(words: Uint32Array | null, between: () => void = () => undefined) {
    const digest = new Uint8Array(size);
    dl.SHA2ComputeInitialHash(message, words, mode, block);
    wait();
    between();
    dl.SHA2ComputeIntermediateHash(message.subarray(block), words, mode, 2 * block);
    wait();
    between();
    dl.SHA2ComputeFinalHash(message.subarray(3 * block), digest, words, message.length, 5, mode);
    wait();
    return digest;
  }

  test('one call agrees with Node, from the empty message to the longest', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 300, size: 'max' }), (data) => {
        expect(hash(data, mode, size)).toEqual(nodeHash(name, data));
      }),
      { numRuns: 30, examples: [[new Uint8Array(0)], [pattern(1)], [pattern(0xffff)]] },
    );
    expect(device.diagnostics).toEqual([]);
  });

  test('parts that follow one another need a state only as long as the digest', () => {
    expect([inParts(new Uint32Array(size / 4)), codesOf(device)]).toEqual([nodeHash(name, message), []]);
  });

  test('parts survive standby if the whole state is carried over', () => {
    const words = new Uint32Array(state / 4);
    const digest = inParts(words, () => {
      expect(dl.SHA2GetDigest(words, state)).toBe(dl.SHA2_SUCCESS);
      cyclePower();
      dl.SHA2SetDigest(words, state);
    });
    expect([digest, codesOf(device)]).toEqual([nodeHash(name, message), []]);
  });

  test('a digest-sized state across standby is either right or reported', () => {
    const right = toHex(inParts(new Uint32Array(size / 4), cyclePower)) === toHex(nodeHash(name, message));
    expect([right, codesOf(device).includes('HARDWARE_MISUSE')]).toEqual([size === state, size < state]);
  });

  test('past the ASSERT, a null state stays in the registers', () => {
    device = cryptoDevice({ driverlibDebug: false });
    expect([inParts(null), codesOf(device)]).toEqual([nodeHash(name, message), []]);
  });
});

test('a hash only starts in the call, and its handler finds the digest', () => {
  const digest = new Uint8Array(32);
  const seen: unknown[] = [];
  dl.SHA2IntRegister(() => {
    seen.push(dl.SHA2IntStatusMasked(), digest.slice());
    dl.SHA2IntClear(DONE);
    dl.SHA2IntUnregister();
  });
  dl.IntMasterEnable();
  dl.SHA2ComputeHash(pattern(9), digest, 9, SHA256);
  expect(digest).toEqual(new Uint8Array(32));
  dl.CPUwfi();
  expect(seen).toEqual([DONE, nodeHash('sha256', pattern(9))]);
});

test('SHA2WaitForIRQFlags returns every flag, and clears those that were asked for', () => {
  dl.SHA2ComputeHash(pattern(9), new Uint8Array(32), 9, SHA256);
  expect([wait(), dl.SHA2IntStatusRaw()]).toEqual([DONE, dl.SHA2_DMA_IN_DONE]);
});

test('SHA2GetDigest rejects, and says why, until OUTPUT_FULL is cleared', () => {
  device = cryptoDevice({ onError: () => undefined });
  const digest = new Uint8Array(32);
  dl.SHA2ComputeHash(pattern(9), null as never, 9, SHA256);
  wait();
  expect([dl.SHA2GetDigest(digest, 32), codesOf(device)]).toEqual([dl.SHA2_OLD_DIGEST_NOT_READ, ['CALL_FAILED']]);
  dl.SHA2ClearDigestAvailableFlag();
  expect([dl.SHA2GetDigest(digest, 32), digest]).toEqual([dl.SHA2_SUCCESS, nodeHash('sha256', pattern(9))]);
});

test('a message beyond the 16 bits of the DMA length is reported', () => {
  hash(pattern(0x10001));
  expect(codesOf(device)).toEqual(['VALUE_TRUNCATED', 'HARDWARE_MISUSE']);
});

test('a total beyond the 32 bits of the length register is reported', () => {
  dl.SHA2ComputeFinalHash(pattern(1), new Uint8Array(32), new Uint32Array(8), 2 ** 29 + 1, 1, SHA256);
  expect(codesOf(device)).toEqual(['VALUE_TRUNCATED']);
});

test('an empty last part never starts, and the wait says so', () => {
  dl.SHA2ComputeFinalHash(pattern(1), new Uint8Array(32), new Uint32Array(8), 64, 0, SHA256);
  expect(errorOf(wait)).toMatchObject({ code: 'DEADLOCK', message: expect.stringMatching(/length above 0/) });
});

test('past the ASSERT, an unknown algorithm gives its status', () => {
  cryptoDevice({ driverlibDebug: false });
  expect(dl.SHA2ComputeHash(pattern(1), new Uint8Array(64), 1, 3)).toBe(dl.SHA2_INVALID_ALGORITHM);
});

const [DATA, DIGEST, STATE] = [pattern(64), new Uint8Array(32), new Uint32Array(8)];

test.each<[keyof typeof dl, string, unknown[]]>([
  ['SHA2ComputeHash', 'ASSERT_FAILED', [null, DIGEST, 1, SHA256]],
  ['SHA2ComputeHash', 'ASSERT_FAILED', [DATA, null, 1, SHA256]],
  ['SHA2ComputeHash', 'ASSERT_FAILED', [DATA, DIGEST, 1, 0]],
  ['SHA2ComputeHash', 'INVALID_ARGUMENT', ['abc', DIGEST, 3, SHA256]],
  ['SHA2ComputeHash', 'INVALID_ARGUMENT', [DATA, DIGEST, NaN, SHA256]],
  ['SHA2ComputeHash', 'BUFFER_TOO_SHORT', [DATA, DIGEST, 65, SHA256]],
  ['SHA2ComputeHash', 'BUFFER_TOO_SHORT', [DATA, DIGEST, 1, dl.SHA2_MODE_SELECT_SHA384]],
  ['SHA2ComputeInitialHash', 'ASSERT_FAILED', [DATA, null, SHA256, 64]],
  ['SHA2ComputeInitialHash', 'ASSERT_FAILED', [DATA, pattern(33).subarray(1), SHA256, 64]],
  ['SHA2ComputeInitialHash', 'INVALID_ARGUMENT', [DATA, undefined, SHA256, 64]],
  ['SHA2ComputeIntermediateHash', 'BUFFER_TOO_SHORT', [DATA, STATE.subarray(1), SHA256, 64]],
  ['SHA2ComputeIntermediateHash', 'INVALID_ARGUMENT', [DATA, STATE, SHA256, -64]],
  ['SHA2ComputeFinalHash', 'ASSERT_FAILED', [DATA, DIGEST, STATE, 0, 1, SHA256]],
  ['SHA2ComputeFinalHash', 'INVALID_ARGUMENT', [DATA, DIGEST, [...STATE], 65, 1, SHA256]],
  ['SHA2StartDMAOperation', 'BUFFER_TOO_SHORT', [DATA, 64, DIGEST, 64]],
  ['SHA2SelectAlgorithm', 'ASSERT_FAILED', [dl.SHA2_ALGSEL_SHA256 | dl.SHA2_ALGSEL_SHA512]],
  ['SHA2SetMessageLength', 'INVALID_ARGUMENT', [2 ** 32]],
  ['SHA2SetDigest', 'ASSERT_FAILED', [STATE, 16]],
  ['SHA2SetDigest', 'BUFFER_TOO_SHORT', [STATE, 64]],
  ['SHA2GetDigest', 'ASSERT_FAILED', [null, 32]],
  ['SHA2WaitForIRQFlags', 'DEADLOCK', [dl.SHA2_DMA_BUS_ERR]],
  ['SHA2IntEnable', 'ASSERT_FAILED', [0]],
  ['SHA2IntDisable', 'INVALID_ARGUMENT', ['1']],
])('%s throws %s and writes nothing (case %#)', (fn, code, args) => {
  const writes = jest.fn();
  device.onRegisterWrite(writes);
  const error = errorOf(() => (dl[fn] as (...values: unknown[]) => unknown)(...args));
  expect(error).toMatchObject({ code, message: expect.stringContaining(fn) });
  expect(writes).not.toHaveBeenCalled();
});
