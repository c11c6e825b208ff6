import fc from 'fast-check';
import * as ti from 'simplelink-ts';
import { toHex } from '../../support/fixture';
import { seededBytes } from '../../support/entropy';

const { TRNG_generateEntropyLessThan: lessThan, TRNG_generateEntropyNonZeroLessThan: nonZeroLessThan } = ti;

const toBytes = (value: bigint, length: number) =>
  Uint8Array.from({ length }, (_, i) => Number((value >> BigInt(8 * i)) & 0xffn));
const toNumber = (bytes: Uint8Array) => BigInt(`0x${toHex(bytes.toReversed())}`);

let device: ti.Device;
let handle: ti.TRNG_Handle;
beforeEach(() => {
  device = ti.createDevice({ seed: 'bounded' });
  ti.TRNG_init();
  handle = ti.TRNG_open(0, ti.TRNG_Params({ returnBehavior: ti.TRNG_RETURN_BEHAVIOR_POLLING }))!;
});

function draw(generate: typeof lessThan, bound: bigint, length: number) {
  const key = ti.CryptoKey();
  const bytes = new Uint8Array(length).fill(0xee);
  ti.CryptoKeyPlaintext_initBlankKey(key, bytes, length);
  if (generate(handle, key, toBytes(bound, length)) !== ti.TRNG_STATUS_SUCCESS) throw new Error('The draw failed.');
  return toNumber(bytes);
}

/** Pearson's statistic of values that should spread evenly over six equal parts of the range from `least` to `bound`. */
function chiSquared(values: bigint[], least: bigint, bound: bigint) {
  const parts = values.map((value) => Number((6n * (value - least)) / (bound - least)));
  const expected = values.length / 6;
  const counts = [0, 1, 2, 3, 4, 5].map((part) => parts.filter((other) => other === part).length);
  return counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
}
/** With five degrees of freedom, chance exceeds this once in a thousand. */
const CRITICAL = 20.52;

// Each range is about three quarters of a power of two, where a remainder makes the lowest third twice as likely.
test.each([
  [lessThan, 0n, 6n, 4],
  [lessThan, 0n, 192n, 1],
  [lessThan, 0n, 384n, 2],
  [lessThan, 0n, 3n << 70n, 9],
  [nonZeroLessThan, 1n, 7n, 1],
  [nonZeroLessThan, 1n, 193n, 1],
  [nonZeroLessThan, 1n, 49_153n, 2],
])('%p is even from %p up to %p', (generate, least, bound, length) => {
  const values = Array.from({ length: 1200 }, () => draw(generate, bound, length));
  expect(values.filter((value) => value < least || value >= bound)).toEqual([]);
  expect(chiSquared(values, least, bound)).toBeLessThan(CRITICAL);
});

test('the same statistic catches a remainder taken of the same generator', () => {
  const bytes = new Uint8Array(1200);
  ti.TRNG_getRandomBytes(handle, bytes, bytes.length);
  const remainders = Array.from(bytes, (byte) => BigInt(byte % 192));
  expect(chiSquared(remainders, 0n, 192n)).toBeGreaterThan(CRITICAL);
});

test.each([
  [lessThan, 1n, [0n]],
  [lessThan, 2n, [0n, 1n]],
  [lessThan, 5n, [0n, 1n, 2n, 3n, 4n]],
  [nonZeroLessThan, 2n, [1n]],
  [nonZeroLessThan, 4n, [1n, 2n, 3n]],
])('%p of %p gives every value in range, at one number a draw however long the key', (generate, bound, expected) => {
  const values = Array.from({ length: 100 }, () => draw(generate, bound, 32));
  expect(new Set(values)).toEqual(new Set(expected));
  expect(device.micros).toBeLessThan(102 * 5000);
});

test('a power of two needs no second draw', () => {
  const values = Array.from({ length: 50 }, () => draw(lessThan, 1n << 64n, 16));
  expect(values.reduce((all, value) => all | value)).toBe((1n << 64n) - 1n);
  expect(values.at(-1)).toBe(toNumber(seededBytes('bounded', 400).subarray(-8)));
});

test('the result is in range for any bound', () => {
  fc.assert(
    fc.property(fc.bigInt(2n, (1n << 160n) - 1n), fc.nat(158), (wide, shift) => {
      const bound = (wide >> BigInt(shift)) + (wide >> BigInt(shift) < 2n ? 2n : 0n);
      const value = draw(nonZeroLessThan, bound, 20);
      return value > 0n && value < bound && draw(lessThan, bound, 21) < bound;
    }),
  );
});

test("the bound is read during the call, so it may even be the key's own buffer", () => {
  const callbackFxn = jest.fn();
  const other = ti.TRNG_open(1, ti.TRNG_Params({ returnBehavior: ti.TRNG_RETURN_BEHAVIOR_CALLBACK, callbackFxn }))!;
  const key = ti.CryptoKey();
  const bytes = Buffer.of(2, 0);
  ti.CryptoKeyPlaintext_initBlankKey(key, bytes, 2);
  nonZeroLessThan(other, key, bytes);
  bytes.fill(0);
  device.runFor({ ms: 50 });
  expect(callbackFxn.mock.calls).toEqual([[other, ti.TRNG_STATUS_SUCCESS, key]]);
  expect([...bytes]).toEqual([1, 0]);
});
