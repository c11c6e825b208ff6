// No device is made here: none of these calls needs one.
import fc from 'fast-check';
import * as ti from 'simplelink-ts';
import { errorOf, fromHex, toHex } from '../../support/fixture';

const { CryptoUtils_ENDIANESS_BIG: BIG, CryptoUtils_ENDIANESS_LITTLE: LITTLE } = ti;
const { CryptoUtils_limitZero: ZERO, CryptoUtils_limitOne: ONE, CryptoUtils_isNumberInRange: inRange } = ti;

test('a difference in any bit within the length spoils a match or all zeros, and none beyond it does', () => {
  for (let bit = 0; bit < 96; bit++) {
    const words = new Uint32Array(3);
    const bytes = new Uint8Array(words.buffer);
    bytes[bit >> 3] = 1 << (bit & 7);
    expect(ti.CryptoUtils_buffersMatch(bytes, Buffer.alloc(12), 7)).toBe(bit >= 56);
    expect(ti.CryptoUtils_buffersMatchWordAligned(words, new Uint32Array(3), 8)).toBe(bit >= 64);
    expect(ti.CryptoUtils_isBufferAllZeros(bytes, 7)).toBe(bit >= 56);
    expect(ti.CryptoUtils_isBufferAllZeros(words.subarray(1), 5)).toBe(bit < 32 || bit >= 72);
  }
});

test('words never match over a length that is not a multiple of 4', () => {
  expect(ti.CryptoUtils_buffersMatchWordAligned(new Uint32Array(2), new Uint32Array(2), 7)).toBe(false);
});

test('memset fills count bytes with the low byte of the value', () => {
  const bytes = fromHex('0102030405');
  ti.CryptoUtils_memset(bytes, 4, ~0, 3);
  expect(toHex(bytes)).toBe('ffffff0405');
});

test('reversing in place stops at the length', () => {
  const bytes = fromHex('0102030405');
  ti.CryptoUtils_reverseBufferBytewise(bytes, 4);
  expect(toHex(bytes)).toBe('0403020105');
});

test.each([
  [0, [], []],
  [1, [0x01], [0x01]],
  [4, [0x04030201], [0x01020304]],
  [5, [0x04030201, 0x05], [0x02030405, 0x01]],
  [6, [0x04030201, 0x0605], [0x03040506, 0x0102]],
  [7, [0x04030201, 0x070605], [0x04050607, 0x010203]],
])('the padding copies of %d bytes zero the rest of the last word and go no further', (length, plain, reversed) => {
  for (const [copy, expected] of [
    [ti.CryptoUtils_copyPad, plain],
    [ti.CryptoUtils_reverseCopyPad, reversed],
  ] as const) {
    const words = new Uint32Array(expected.length + 1).fill(0xeeeeeeee);
    copy(fromHex('0102030405060708'), words, length);
    expect([...words]).toEqual([...expected, 0xeeeeeeee]);
  }
});

test('a reversed copy does not pad, and may overlap its source', () => {
  const bytes = fromHex('010203040506');
  ti.CryptoUtils_reverseCopy(bytes, bytes.subarray(2), 3);
  expect(toHex(bytes)).toBe('010203020106');
});

test('the range test agrees with BigInt for every kind of limit, in both byte orders', () => {
  const number = fc.array(fc.constantFrom(0, 0, 1, 2, 0x80, 0xff), { minLength: 3, maxLength: 3 });
  const operand = fc.oneof({ arbitrary: number.map((a) => Uint8Array.from(a)), weight: 4 }, fc.constantFrom(ZERO, ONE));
  const limit = fc.option(operand);
  const bits = fc.integer({ min: 17, max: 24 });
  fc.assert(
    fc.property(operand, bits, fc.constantFrom(BIG, LITTLE), limit, limit, (value, bitLength, order, lower, upper) => {
      const big = (bytes: Uint8Array) => {
        if (bytes.length === 0) return bytes === ONE ? 1n : 0n;
        return BigInt(`0x${toHex(order === BIG ? bytes : bytes.toReversed())}`);
      };
      const expected = (lower === null || big(value) >= big(lower)) && (upper === null || big(value) < big(upper));
      expect(inRange(value, bitLength, order, lower, upper)).toBe(expected);
    }),
    { numRuns: 500 },
  );
});

test('the lower limit is in the range and the upper one is not', () => {
  const [low, high] = [fromHex('01ff'), fromHex('0201')];
  const results = ['01fe', '01ff', '0200', '0201'].map((text) => inRange(fromHex(text), 16, BIG, low, high));
  expect(results).toEqual([false, true, true, false]);
});

test.each<[string, string, (out: Uint32Array) => unknown]>([
  ['a string', 'INVALID_ARGUMENT', (out) => ti.CryptoUtils_buffersMatch(out, 'abcd' as never, 4)],
  ['a plain array', 'INVALID_ARGUMENT', (out) => ti.CryptoUtils_copyPad([1] as never, out, 1)],
  ['null', 'INVALID_ARGUMENT', () => ti.CryptoUtils_isBufferAllZeros(null as never, 0)],
  ['bytes for words', 'INVALID_ARGUMENT', (out) => ti.CryptoUtils_copyPad(out, new Uint8Array(4) as never, 4)],
  ['a length of NaN', 'INVALID_ARGUMENT', (out) => ti.CryptoUtils_buffersMatchWordAligned(out, out, NaN)],
  ['a negative length', 'INVALID_ARGUMENT', (out) => ti.CryptoUtils_reverseBufferBytewise(out, -1)],
  ['a fractional count', 'INVALID_ARGUMENT', (out) => ti.CryptoUtils_memset(out, 4, 0, 1.5)],
  ['no fill value', 'INVALID_ARGUMENT', (out) => ti.CryptoUtils_memset(out, 4, undefined as never, 4)],
  ['an unknown byte order', 'INVALID_ARGUMENT', (out) => inRange(out, 8, 2 as never, null, null)],
  ['an undefined limit', 'INVALID_ARGUMENT', (out) => inRange(out, 8, BIG, undefined as never, null)],
  ['a count above the size', 'BUFFER_TOO_SHORT', (out) => ti.CryptoUtils_memset(out, 2, 0, 3)],
  ['a size above the buffer', 'BUFFER_TOO_SHORT', (out) => ti.CryptoUtils_memset(out, 5, 0, 1)],
  ['a short comparison', 'BUFFER_TOO_SHORT', (out) => ti.CryptoUtils_buffersMatch(out, out, 5)],
  ['a short source', 'BUFFER_TOO_SHORT', (out) => ti.CryptoUtils_reverseCopy(new Uint8Array(2), out, 3)],
  ['a short destination', 'BUFFER_TOO_SHORT', (out) => ti.CryptoUtils_reverseCopyPad(new Uint8Array(5), out, 5)],
  ['a short limit', 'BUFFER_TOO_SHORT', (out) => inRange(out, 9, BIG, null, new Uint8Array(1))],
  ['a marker for a buffer', 'BUFFER_TOO_SHORT', (out) => ti.CryptoUtils_reverseCopy(ONE, out, 1)],
])('%s throws %s and writes nothing', (_, code, call) => {
  const out = Uint32Array.of(0x11223344);
  expect(errorOf(() => call(out)).code).toBe(code);
  expect(out[0]).toBe(0x11223344);
});
