import { createECDH } from 'node:crypto';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { RNG_getBERandomNumberInRange, RNG_getLERandomNumberInRange, RNG_getRandomBits } from 'simplelink-ts';
import { INT_TRNG_IRQ } from 'simplelink-ts/driverlib';
import { codesOf, errorOf, fromHex, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { BEHAVIORS, BLOCKING, CALLBACK, keyOf, POLLING } from '../../support/crypto';
import { seededBytes } from '../../support/entropy';
import { afterTicks, boom, inHwi, MS } from '../fixture';

const ORDERS = [
  { order: 'little', inRange: RNG_getLERandomNumberInRange, keyInRange: sdk.RNG_generateLEKeyInRange },
  { order: 'big', inRange: RNG_getBERandomNumberInRange, keyInRange: sdk.RNG_generateBEKeyInRange },
].map((entry) => {
  const arranged = (bytes: Uint8Array) => (entry.order === 'big' ? bytes : bytes.toReversed());
  return {
    ...entry,
    encode: (value: bigint | number, length: number) => arranged(fromHex(value.toString(16).padStart(2 * length, '0'))),
    decode: (bytes: Uint8Array) => BigInt(`0x${toHex(arranged(bytes))}`),
  };
});

/** What rests on the CC2652R's own generator and its timing. The HSM's counterparts are in ../cc27xx/random.test.ts. */
const describeOnCC26 = (title: string, body: () => void) => (ON_CC27XX ? undefined : describe(title, body));

let device: sdk.Device;
let heard: unknown[][];

beforeEach(() => {
  device = sdk.createDevice({ seed: 7 });
  heard = [];
  sdk.RNG_init();
});

/** TI's driver for the CC27xx has no callback behaviour. */
const CALLBACK_WARNING = ON_CC27XX ? ['SDK_DIFFERENCE'] : [];
const listen = (...args: unknown[]) => void heard.push(args);
const open = (overrides: Partial<sdk.RNG_Params> = {}, index = sdk.CONFIG_RNG_0) =>
  sdk.RNG_open(index, sdk.RNG_Params(overrides))!;
const openCallback = (randomBitsCallbackFxn: sdk.RNG_RandomBitsCallbackFxn = listen) =>
  open({ returnBehavior: CALLBACK, randomBitsCallbackFxn });
const openQuick = () =>
  sdk.RNG_construct(sdk.RNG_Config({ hwAttrs: sdk.TRNGCC26XX_HWAttrs({ samplesPerCycle: 256 }) }), null)!;
const marked = (length: number) => new Uint8Array(length).fill(0xaa);
const request = (handle: sdk.RNG_Handle, length = 16) => RNG_getRandomBits(handle, marked(length), 8 * length);

function blankKey(material: Uint8Array) {
  const key = sdk.CryptoKey();
  sdk.CryptoKeyPlaintext_initBlankKey(key, material, material.length);
  return key;
}

function msOf(action: () => unknown) {
  const began = device.cycles;
  action();
  return Math.round((device.cycles - began) / MS);
}

describe('bits', () => {
  test.each(BEHAVIORS)("a $style request gives the TRNG's bytes", ({ returnBehavior }) => {
    const [handle, bytes] = [open({ returnBehavior, randomBitsCallbackFxn: listen }), marked(42)];
    expect(RNG_getRandomBits(handle, bytes, 320)).toBe(0);
    if (returnBehavior === CALLBACK) {
      device.runFor(ON_CC27XX ? { us: 20 } : { ms: 24 });
      expect([bytes, heard]).toEqual([marked(42), []]);
      device.runFor({ ms: 2 });
    }
    expect(toHex(bytes)).toBe(`${toHex(seededBytes(7, 40))}aaaa`);
    expect(heard).toEqual(returnBehavior === CALLBACK ? [[handle, 0, bytes, 320]] : []);
    expect(codesOf(device)).toEqual(returnBehavior === CALLBACK ? CALLBACK_WARNING : []);
  });

  test.each([1, 7, 8, 9, 15, 16])('a request for %i bits sets each of them at times, and no other', (bits) => {
    const [handle, bytes] = [openQuick(), Buffer.alloc(4)];
    let seen = 0;
    for (let turn = 0; turn < 40; turn++) {
      RNG_getRandomBits(handle, bytes.fill(0xff, 0, Math.ceil(bits / 8)), bits);
      seen |= bytes.readUint32LE();
    }
    expect(seen).toBe(2 ** bits - 1);
  });

  test('the most bits that are documented can be had', () => {
    const bytes = new Uint8Array(sdk.RNG_MAX_BIT_LENGTH / 8);
    expect(RNG_getRandomBits(openQuick(), bytes, sdk.RNG_MAX_BIT_LENGTH)).toBe(0);
    expect(toHex(bytes.subarray(-16))).toBe(toHex(seededBytes(7, bytes.length).subarray(-16)));
  });
});

describeOnCC26('the pool', () => {
  const sorted = (bytes: Uint8Array) => toHex(bytes.toSorted());

  test('gives each byte once, at once, to any handle, and is not refilled unasked', () => {
    expect(msOf(() => sdk.RNG_fillPoolIfLessThan(sdk.RNG_POOL_BYTE_SIZE))).toBe(20);
    const [first, second, bytes] = [open(), open({}, sdk.CONFIG_RNG_1), marked(40)];
    expect(msOf(() => RNG_getRandomBits(first, bytes, 8 * 13))).toBe(0);
    sdk.RNG_close(first);
    expect(msOf(() => RNG_getRandomBits(second, bytes.subarray(13), 8 * 27))).toBe(5);
    expect(sorted(bytes)).toBe(sorted(seededBytes(7, 40)));
    // By then the TRNG's own pool holds 32 bytes, and ours none.
    device.runFor({ seconds: 1 });
    expect(msOf(() => request(second, 64))).toBe(20);
  });

  test('is topped up only when it is below the given level', () => {
    sdk.RNG_fillPoolIfLessThan(1);
    request(open(), 16);
    expect([16, 17, 1000].map((level) => msOf(() => sdk.RNG_fillPoolIfLessThan(level)))).toEqual([0, 10, 0]);
  });

  test('calls back before the return when it covers a request', () => {
    sdk.RNG_fillPoolIfLessThan(1);
    expect([request(openCallback()), heard.length]).toEqual([0, 1]);
  });

  test('is filled only once a request under way has ended', () => {
    request(openCallback());
    expect([msOf(() => sdk.RNG_fillPoolIfLessThan(1)), heard.length]).toEqual([30, 1]);
  });

  test('is lost in a reset, and cannot be filled before init', () => {
    sdk.RNG_fillPoolIfLessThan(1);
    device.reset();
    expect([sdk.RNG_fillPoolIfLessThan(1), open()]).toEqual([sdk.RNG_STATUS_ERROR, null]);
    expect([sdk.RNG_init(), msOf(() => request(open(), 8))]).toEqual([0, 5]);
  });
});

describe.each(ORDERS)('a $order-endian range', ({ inRange, keyInRange, encode, decode }) => {
  function sample(lower: Uint8Array | null, upper: Uint8Array | null, bits: number, count: number) {
    const [handle, bytes] = [openQuick(), new Uint8Array(Math.ceil(bits / 8))];
    return Array.from({ length: count }, (_, turn) => {
      if (turn % 100 === 0 && !ON_CC27XX) sdk.RNG_fillPoolIfLessThan(1);
      if (inRange(handle, lower, upper, bytes, bits) !== 0) throw new Error('refused');
      return decode(bytes);
    });
  }

  /** Pearson's statistic, against equal shares. */
  function chiSquared(values: number[], cells: number) {
    const expected = values.length / cells;
    const counts = Array.from({ length: cells }, (_, cell) => values.filter((value) => value === cell).length);
    return counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  }

  test('is uniform by a test that a remainder fails', () => {
    // 384 values in 9 bits: a remainder makes the first third twice as likely. With 11 degrees of freedom, chance
    // passes 31.3 one time in a thousand.
    const offsets = sample(encode(100, 2), encode(484, 2), 9, 3000).map((value) => Number(value) - 100);
    const remainders = Array.from(new Uint16Array(seededBytes(7, 6000).buffer), (word) => (word % 512) % 384);
    const [ours, biased] = [offsets, remainders].map((values) =>
      chiSquared(
        values.map((value) => value >> 5),
        12,
      ),
    );
    expect(ours).toBeLessThan(31.3);
    expect(biased).toBeGreaterThan(31.3);
    expect([Math.min(...offsets), Math.max(...offsets), device.diagnostics]).toEqual([0, 383, []]);
  });

  test.each([
    ['no limits', null, null, 2, [0, 1, 2, 3]],
    ['the marker for 1', sdk.CryptoUtils_limitOne, encode(4, 2), 16, [1, 2, 3]],
    ['the marker for 0', sdk.CryptoUtils_limitZero, sdk.CryptoUtils_limitOne, 8, [0]],
    ['a carry between bytes', encode(254, 2), encode(258, 2), 9, [254, 255, 256, 257]],
    ['no upper limit', encode(65_534, 2), null, 16, [65_534, 65_535]],
    ['an upper limit beyond the bits', encode(6, 1), encode(200, 1), 3, [6, 7]],
  ])('with %s gives just its own values', (_, lower, upper, bits, values) => {
    expect([...new Set(sample(lower, upper, bits, 60).map(Number))].sort((a, b) => a - b)).toEqual(values);
  });

  test('of any width holds its results', () => {
    const limit = fc.bigInt(0n, 2n ** 99n - 1n);
    fc.assert(
      fc.property(limit, limit, fc.integer({ min: 0, max: 99 }), (lower, width, shift) => {
        const upper = lower + 1n + (width >> BigInt(shift));
        const [value] = sample(encode(lower, 13), encode(upper, 13), 100, 1);
        return value! >= lower && value! < upper;
      }),
    );
  });

  test('that is narrow for its bits is quick, with a warning that a board would not be', () => {
    const [handle, bytes] = [open(), marked(4)];
    expect(msOf(() => inRange(handle, encode(1, 4), encode(7, 4), bytes, 32))).toBe(ON_CC27XX ? 0 : 5);
    expect([1n, 2n, 3n, 4n, 5n, 6n]).toContain(decode(bytes));
    expect(codesOf(device)).toEqual(['SDK_DIFFERENCE']);
  });

  test.each([
    [encode(5, 2), encode(5, 2), 16],
    [encode(256, 2), encode(255, 2), 16],
    [null, sdk.CryptoUtils_limitZero, 16],
    [encode(512, 2), null, 9],
  ])('that is empty is rejected (case %#)', (lower, upper, bits) => {
    const bytes = marked(2);
    expect([inRange(open(), lower, upper, bytes, bits), bytes]).toEqual([sdk.RNG_STATUS_INVALID_INPUTS, marked(2)]);
    expect(device.diagnostics[0]?.message).toMatch(/no number/);
  });

  test('is read before a callback request returns', () => {
    const [lower, upper, bytes] = [encode(300, 2), encode(301, 2), marked(2)];
    inRange(openCallback(), lower, upper, bytes, 9);
    [lower, upper].forEach((limit) => limit.fill(0));
    device.runUntil(() => heard.length > 0);
    expect(decode(bytes)).toBe(300n);
  });

  test('makes private keys that Node accepts, on a curve where a third of all numbers are too large', () => {
    const order = 0xa9fb57dba1eea9bc3e660a909d838d718c397aa3b561a6f7901e0e82974856a7n;
    const [handle, material] = [openQuick(), new Uint8Array(32)];
    for (let turn = 0; turn < 20; turn++) {
      const key = blankKey(material);
      expect(keyInRange(handle, sdk.CryptoUtils_limitOne, encode(order, 32), key, 256)).toBe(0);
      expect(key.encoding).toBe(sdk.CryptoKey_PLAINTEXT);
      createECDH('brainpoolP256r1').setPrivateKey(decode(material).toString(16).padStart(64, '0'), 'hex');
    }
    expect(device.diagnostics).toEqual([]);
  });

  test('rejects a key that is too short, and warns of one that is too long', () => {
    const [handle, material] = [open(), marked(4)];
    expect(keyInRange(handle, null, null, blankKey(material), 33)).toBe(sdk.RNG_STATUS_INVALID_INPUTS);
    expect(keyInRange(handle, null, null, blankKey(material), 4)).toBe(0);
    expect([material.subarray(1), codesOf(device)]).toEqual([marked(3), ['CALL_FAILED', 'VALUE_TRUNCATED']]);
  });
});

describe('keys', () => {
  test('a key is blank until it is filled, and goes to its own callback', () => {
    const handle = open({ returnBehavior: CALLBACK, cryptoKeyCallbackFxn: listen, randomBitsCallbackFxn: boom });
    const material = marked(16);
    const key = blankKey(material);
    expect([sdk.RNG_generateKey(handle, key), key.encoding]).toEqual([0, sdk.CryptoKey_BLANK_PLAINTEXT]);
    device.runFor({ ms: 11 });
    expect([heard, key.encoding, material]).toEqual([[[handle, 0, key]], sdk.CryptoKey_PLAINTEXT, seededBytes(7, 16)]);
  });

  test('without a callback of its own, a key goes to that for bits', () => {
    const [handle, material] = [openCallback(), marked(16)];
    sdk.RNG_generateKey(handle, blankKey(material));
    device.runFor({ ms: 11 });
    expect(heard).toEqual([[handle, 0, material, 128]]);
  });
});

describeOnCC26('the lock', () => {
  test.each(BEHAVIORS)('makes a $style call wait for an earlier request, up to its timeout', ({ returnBehavior }) => {
    request(openCallback());
    const second = open({ returnBehavior, timeout: 700, randomBitsCallbackFxn: () => undefined }, 1);
    expect([request(second), heard.length]).toEqual([sdk.RNG_STATUS_RESOURCE_UNAVAILABLE, 0]);
    expect(device.cycles / MS).toBeCloseTo(7, 1);
    expect([request(second), heard.length, device.diagnostics]).toEqual([0, 1, []]);
  });

  test("serves a handle's requests one after the other", () => {
    const [handle, bytes] = [openCallback(), marked(16)];
    RNG_getRandomBits(handle, bytes, 64);
    RNG_getRandomBits(handle, bytes.subarray(8), 64);
    device.runFor({ ms: 6 });
    expect([heard.length, bytes]).toEqual([2, seededBytes(7, 16)]);
  });

  test('is never waited for in an interrupt, where polling works once it is free', () => {
    const polling = open({ returnBehavior: POLLING }, 1);
    request(openCallback());
    inHwi(() => expect(request(polling)).toBe(sdk.RNG_STATUS_RESOURCE_UNAVAILABLE));
    device.runFor({ ms: 11 });
    inHwi(() => expect(request(polling)).toBe(0));
  });

  test('that can never be had is a named error, with the default timeout', () => {
    const polling = open({ returnBehavior: POLLING }, 1);
    request(openCallback());
    sdk.HwiP_disableInterrupt(INT_TRNG_IRQ);
    expect(errorOf(() => request(polling)).code).toBe('DEADLOCK');
  });

  test('lets a loop that spins on a rejection get its turn', () => {
    const impatient = open({ timeout: 0 }, 1);
    request(openCallback(), 8);
    device.runFor({ us: 4990 });
    let refusals = 0;
    while (request(impatient, 1) !== 0) refusals++;
    expect([refusals > 0, heard.length]).toEqual([true, 1]);
  });

  test('is free during a callback, with a warning that on a board it is not', () => {
    const askAgain = (handle: sdk.RNG_Handle) => {
      if (heard.push([]) < 2) request(handle);
    };
    request(openCallback(askAgain));
    device.runFor({ ms: 21 });
    expect([heard.length, codesOf(device)]).toEqual([2, ['SDK_DIFFERENCE']]);
  });

  test.each([BLOCKING, POLLING] as const)('is freed by an exception in a wait of behaviour %i', (returnBehavior) => {
    const [handle, bytes] = [open({ returnBehavior, timeout: 0 }), marked(16)];
    afterTicks(100, boom);
    expect(() => RNG_getRandomBits(handle, bytes, 128)).toThrow('boom');
    expect([request(handle), bytes]).toEqual([0, marked(16)]);
  });

  test("is freed by a callback's exception", () => {
    request(openCallback(boom));
    expect(() => device.runFor({ ms: 11 })).toThrow('boom');
    expect([request(open({ timeout: 0 }, 1)), device.diagnostics]).toEqual([0, []]);
  });
});

describeOnCC26('cancelling', () => {
  test('calls back once and at once, with the buffer zeroed and the key blank', () => {
    const [handle, material] = [open({ returnBehavior: CALLBACK, cryptoKeyCallbackFxn: listen }), marked(32)];
    const key = blankKey(material);
    sdk.RNG_generateKey(handle, key);
    device.runFor({ ms: 7 });
    expect([sdk.RNG_cancelOperation(handle), heard.length]).toEqual([0, 1]);
    expect(sdk.RNG_cancelOperation(handle)).toBe(0);
    device.runFor({ ms: 100 });
    expect(heard).toEqual([[handle, sdk.RNG_STATUS_CANCELED, key]]);
    expect([material, key.encoding]).toEqual([new Uint8Array(32), sdk.CryptoKey_BLANK_PLAINTEXT]);
  });

  test.each([BLOCKING, POLLING] as const)('wakes a caller of behaviour %i', (returnBehavior) => {
    const handle = open({ returnBehavior });
    afterTicks(100, () => sdk.RNG_cancelOperation(handle));
    expect([request(handle), request(handle)]).toEqual([sdk.RNG_STATUS_CANCELED, 0]);
  });

  test("wakes a caller that waits for the lock, and spares the other handle's request", () => {
    request(openCallback());
    const second = open({}, 1);
    afterTicks(100, () => sdk.RNG_cancelOperation(second));
    expect(request(second)).toBe(sdk.RNG_STATUS_CANCELED);
    device.runFor({ ms: 10 });
    expect(heard.map(([, status]) => status)).toEqual([0]);
  });

  test('is part of a close, during which no new request is taken', () => {
    const handle = openCallback((own, status) => listen(status, request(own)));
    request(handle);
    sdk.RNG_close(handle);
    expect([heard, codesOf(device)]).toEqual([[[-4, -1]], ['CLOSED_WHILE_BUSY', 'CALL_FAILED']]);
    expect(errorOf(() => request(handle)).code).toBe('INVALID_HANDLE');
    expect(request(open({ timeout: 0 }))).toBe(0);
  });
});

describe('mistakes', () => {
  test.each<[string, (handle: sdk.RNG_Handle) => number]>([
    ['no buffer', (handle) => RNG_getRandomBits(handle, null, 8)],
    ['no bits', (handle) => RNG_getRandomBits(handle, marked(1), 0)],
    ['too many bits', (handle) => RNG_getRandomBits(handle, marked(1), sdk.RNG_MAX_BIT_LENGTH + 1)],
    ['no key', (handle) => sdk.RNG_generateKey(handle, null)],
    ['a key that is not blank', (handle) => sdk.RNG_generateKey(handle, keyOf(marked(16)))],
    ['an empty key', (handle) => sdk.RNG_generateKey(handle, blankKey(marked(0)))],
  ])('%s is an invalid input, with no callback', (name, mistake) => {
    expect(mistake(openCallback())).toBe(ON_CC27XX && name.includes('not blank') ? -32 : sdk.RNG_STATUS_INVALID_INPUTS);
    device.runFor({ ms: 50 });
    expect([heard, codesOf(device)]).toEqual([[], [...CALLBACK_WARNING, 'CALL_FAILED']]);
  });

  test.each<[string, (handle: sdk.RNG_Handle) => unknown]>([
    ['BUFFER_TOO_SHORT', (handle) => RNG_getRandomBits(handle, marked(1), 9)],
    ['BUFFER_TOO_SHORT', (handle) => RNG_getLERandomNumberInRange(handle, null, marked(1), marked(2), 9)],
    ['INVALID_ARGUMENT', (handle) => RNG_getBERandomNumberInRange(handle, 1 as never, null, marked(1), 8)],
    ['INVALID_ARGUMENT', (handle) => RNG_getBERandomNumberInRange(handle, null, undefined as never, marked(1), 8)],
    ['INVALID_ARGUMENT', (handle) => RNG_getRandomBits(handle, [0] as never, 8)],
    ['INVALID_ARGUMENT', (handle) => RNG_getRandomBits(handle, marked(1), 0.5)],
    ['INVALID_ARGUMENT', (handle) => sdk.RNG_generateKey(handle, Object.freeze(blankKey(marked(1))))],
    ['INVALID_ARGUMENT', () => sdk.RNG_fillPoolIfLessThan(NaN)],
    ['INVALID_STATE', () => request(open({ returnBehavior: CALLBACK, cryptoKeyCallbackFxn: listen }, 1))],
    ['BLOCKING_IN_INTERRUPT', (handle) => inHwi(() => request(handle))],
    ['BLOCKING_IN_INTERRUPT', () => inHwi(() => sdk.RNG_fillPoolIfLessThan(1))],
  ])('number %# throws %s, and takes no entropy', (code, mistake) => {
    const [handle, bytes] = [open(), marked(8)];
    expect(errorOf(() => mistake(handle)).code).toBe(code);
    expect([RNG_getRandomBits(handle, bytes, 64), bytes]).toEqual([0, seededBytes(7, 8)]);
  });

  test('an open fails with no callback to call, or for an instance that is open', () => {
    expect([open({ returnBehavior: CALLBACK }), open(), open()]).toEqual([null, expect.anything(), null]);
    expect(codesOf(device)).toEqual(['OPEN_FAILED', 'OPEN_FAILED']);
  });

  test('as in a generated board file, a config needs no attributes', () => {
    const config = sdk.RNG_Config({ object: sdk.RNGCC26XX_Object() });
    expect(sdk.RNG_construct(config, null)).toBe(config);
    expect(request(config)).toBe(0);
  });
});
