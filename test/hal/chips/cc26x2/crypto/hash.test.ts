import fc from 'fast-check';
import type { Device } from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../../../support/fixture';
import { cryptoDevice, cyclePower, get, HASHES, join, nodeHash, pattern, put, split } from './fixture';

const { CRYPTO_HASHIOBUFCTRL_OUTPUT_FULL: OUTPUT_FULL, CRYPTO_HASHIOBUFCTRL_RFD_IN: RFD_IN } = dl;
const { CRYPTO_HASHIOBUFCTRL_DATA_IN_AV: DATA_IN_AV, CRYPTO_HASHIOBUFCTRL_PAD_MESSAGE: PAD } = dl;
const { SHA2_MODE_SELECT_SHA256: SHA256, SHA2_MODE_SELECT_NEW_HASH: NEW_HASH } = dl;

let device: Device;
beforeEach(() => (device = cryptoDevice()));

const wait = () => dl.SHA2WaitForIRQFlags(dl.SHA2_RESULT_RDY);
const status = () => get(dl.CRYPTO_O_HASHIOBUFCTRL);
const anyMessage = (minLength: number) => fc.uint8Array({ minLength, maxLength: 520, size: 'max' });
const anyCuts = fc.array(fc.integer({ min: 1, max: 3 }), { maxLength: 3 });

function readDigest(length: number) {
  const words = Uint32Array.from({ length: length / 4 }, (_, index) => get(dl.CRYPTO_O_HASHDIGESTA + 4 * index));
  return new Uint8Array(words.buffer);
}

function begin(mode: number, engine = dl.SHA2_ALGSEL_SHA256) {
  dl.SHA2SelectAlgorithm(engine);
  put(dl.CRYPTO_O_HASHMODE, mode);
}

function send(data: Uint8Array, bits?: number) {
  if (bits !== undefined) {
    dl.SHA2SetMessageLength(bits);
    put(dl.CRYPTO_O_HASHIOBUFCTRL, dl.CRYPTO_HASHIOBUFCTRL_PAD_DMA_MESSAGE);
  }
  dl.SHA2StartDMAOperation(data, data.length, null, 0);
  wait();
}

/** Hands a block to the engine through its data registers. */
function submit(data: Uint8Array, request: number) {
  const words = new Uint32Array(join([data, new Uint8Array(-data.length & 3)]).buffer);
  for (const [index, word] of words.entries()) put(dl.CRYPTO_O_HASHDATAIN1 + 4 * (index - 1), word);
  put(dl.CRYPTO_O_HASHIOBUFCTRL, request);
  expect(device.runUntil(() => (status() & RFD_IN) !== 0, { us: 10 })).toBe(true);
}

describe.each(HASHES)('$name', ({ name, mode, engine, block, state, size }) => {
  afterEach(() => expect(device.diagnostics).toEqual([]));

  test('agrees with Node for any split, with the state carried through losses of power', () => {
    fc.assert(
      fc.property(anyMessage(1), anyCuts, (message, cuts) => {
        const pieces = split(message, cuts, block);
        let saved: Uint8Array | null = null;
        for (const piece of pieces) {
          cyclePower();
          begin(mode | (saved ? 0 : NEW_HASH), engine);
          if (saved) dl.SHA2SetDigest(saved, state);
          send(piece, piece === pieces.at(-1) ? message.length * 8 : undefined);
          saved = readDigest(state);
        }
        expect(saved!.subarray(0, size)).toEqual(nodeHash(name, message));
      }),
      { numRuns: 20 },
    );
  });

  test.each([0, 1, block - block / 8 - 1, block - block / 8, block, 2 * block + 3])(
    'hashes %i bytes through the data registers',
    (length) => {
      const message = pattern(length);
      const pieces = split(message, [1, 1], block);
      const last = pieces.pop() ?? message;
      put(dl.CRYPTO_O_HASHMODE, mode | NEW_HASH);
      dl.SHA2SetMessageLength(length * 8);
      for (const piece of pieces) submit(piece, DATA_IN_AV);
      expect(status()).toBe(RFD_IN);
      submit(last, DATA_IN_AV | PAD);
      expect([status(), dl.SHA2IntStatusRaw()]).toEqual([RFD_IN | OUTPUT_FULL, 0]);
      expect(readDigest(size)).toEqual(nodeHash(name, message));
    },
  );

  test('gives the digest of a message that firmware has padded itself', () => {
    const padded = new Uint8Array(block);
    padded.set([1, 2, 3, 0x80]);
    padded[block - 1] = 24;
    begin(mode | NEW_HASH, engine);
    send(padded);
    expect(readDigest(size)).toEqual(nodeHash(name, Uint8Array.of(1, 2, 3)));
  });
});

test('the digest registers read its bytes little-endian', () => {
  const message = Buffer.from('abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq');
  begin(SHA256 | NEW_HASH);
  send(message, message.length * 8);
  expect(get(dl.CRYPTO_O_HASHDIGESTA)).toBe(0x616a8d24);
});

test('padding may be asked for after the last whole block', () => {
  begin(SHA256 | NEW_HASH);
  dl.SHA2SetMessageLength(512);
  submit(pattern(64), DATA_IN_AV);
  submit(new Uint8Array(0), PAD);
  expect(readDigest(32)).toEqual(nodeHash('sha256', pattern(64)));
});

test('GET_DIGEST gives a state from which DMA can go on', () => {
  const message = pattern(70);
  begin(SHA256 | NEW_HASH);
  submit(message.subarray(0, 64), DATA_IN_AV | dl.CRYPTO_HASHIOBUFCTRL_GET_DIGEST);
  expect(status()).toBe(RFD_IN | OUTPUT_FULL);
  dl.SHA2ClearDigestAvailableFlag();
  send(message.subarray(64), 560);
  expect([readDigest(32), codesOf(device)]).toEqual([nodeHash('sha256', message), []]);
});

test.each([
  ['is part of the padding', true, 1],
  ['is cleared by a write to the low word', false, 0],
])('the high word of the length %s', (_, highLast, high) => {
  const resume = () => {
    begin(SHA256);
    dl.SHA2ClearDigestAvailableFlag();
    dl.SHA2SetDigest(pattern(32), 32);
  };
  const padded = new Uint8Array(64);
  padded.set([7, 0x80]);
  padded.set([high, 0, 0, 0, 8], 59);
  resume();
  send(padded);
  const expected = readDigest(32);

  resume();
  if (highLast) dl.SHA2SetMessageLength(8);
  put(dl.CRYPTO_O_HASHINLENH, 1);
  if (!highLast) dl.SHA2SetMessageLength(8);
  put(dl.CRYPTO_O_HASHIOBUFCTRL, dl.CRYPTO_HASHIOBUFCTRL_PAD_DMA_MESSAGE);
  send(Uint8Array.of(7));
  expect(readDigest(32)).toEqual(expected);
});

test('a digest that leaves by DMA does not set OUTPUT_FULL, and the padding request clears itself', () => {
  dl.SHA2ComputeHash(pattern(3), new Uint8Array(32), 3, SHA256);
  expect(status()).toBe(dl.CRYPTO_HASHIOBUFCTRL_PAD_DMA_MESSAGE);
  wait();
  expect(status()).toBe(RFD_IN);
});

test('an unread digest holds the next operation until OUTPUT_FULL is cleared', () => {
  begin(SHA256 | NEW_HASH);
  send(pattern(64));
  expect(errorOf(() => send(pattern(64))).message).toMatch(/unread digest/);
  put(dl.CRYPTO_O_HASHIOBUFCTRL, OUTPUT_FULL);
  expect(wait() & dl.SHA2_RESULT_RDY).toBe(dl.SHA2_RESULT_RDY);
});

test.each([
  ['TAG is selected and channel 1 is not started', SHA256, dl.SHA2_ALGSEL_TAG, /channel 1 is not running/],
  ['no algorithm is selected', 0, 0, /HASHMODE does not select/],
  ['two algorithms are selected', SHA256 | dl.SHA2_MODE_SELECT_SHA224, 0, /HASHMODE does not select/],
])('a wait is explained when %s', (_, mode, tag, reason) => {
  begin(mode | NEW_HASH, dl.SHA2_ALGSEL_SHA256 | tag);
  expect(errorOf(() => send(pattern(64))).message).toMatch(reason);
});

test.each([
  [
    'a length in bytes',
    /in bits/,
    () => {
      begin(SHA256 | NEW_HASH);
      send(pattern(16), 16);
    },
  ],
  [
    'a short part that is not the last',
    /not whole blocks of 64/,
    () => {
      begin(SHA256 | NEW_HASH);
      send(pattern(32));
    },
  ],
  [
    'resuming with no state',
    /lost in standby/,
    () => {
      begin(SHA256);
      send(pattern(64));
    },
  ],
  [
    'resuming from 28 bytes',
    /all 32 bytes/,
    () => {
      begin(dl.SHA2_MODE_SELECT_SHA224);
      dl.SHA2SetDigest(pattern(28), 28);
      send(pattern(64));
    },
  ],
  [
    'the wrong engine',
    /Select SHA2_ALGSEL_SHA256/,
    () => {
      begin(SHA256 | NEW_HASH, dl.SHA2_ALGSEL_SHA512);
      send(pattern(64));
    },
  ],
])('%s is reported', (_, message, run) => {
  run();
  expect(device.diagnostics).toMatchObject([{ code: 'HARDWARE_MISUSE', message: expect.stringMatching(message) }]);
});

test.each([
  ['a write to HASHMODE', () => put(dl.CRYPTO_O_HASHMODE, dl.SHA2_MODE_SELECT_SHA512)],
  ['a write to the length', () => dl.SHA2SetMessageLength(8)],
  ['a write to the digest', () => put(dl.CRYPTO_O_HASHDIGESTB, 1)],
  ['a write to HASHIOBUFCTRL', () => put(dl.CRYPTO_O_HASHIOBUFCTRL, 0)],
  ['a read of the digest', () => readDigest(32)],
])('a busy engine reports %s, and goes on', (_, disturb) => {
  const digest = new Uint8Array(32);
  dl.SHA2ComputeHash(pattern(100), digest, 100, SHA256);
  disturb();
  wait();
  expect([digest, codesOf(device)]).toEqual([nodeHash('sha256', pattern(100)), ['ENGINE_BUSY']]);
});

test('a soft reset alone stops a hash, and the next one is right', () => {
  const [first, second] = [new Uint8Array(32), new Uint8Array(32)];
  dl.SHA2ComputeHash(pattern(100), first, 100, SHA256);
  put(dl.CRYPTO_O_SWRESET, 1);
  dl.SHA2ComputeInitialHash(pattern(64), second, SHA256, 64);
  wait();
  dl.SHA2ComputeFinalHash(pattern(70).subarray(64), second, second, 70, 6, SHA256);
  wait();
  expect([first, second, codesOf(device)]).toEqual([new Uint8Array(32), nodeHash('sha256', pattern(70)), []]);
});
