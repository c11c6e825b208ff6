import fc from 'fast-check';
import { readReg, ref, type Device, type Ref } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../support/fixture';
import { finish, pkaFixture, toBig, toBytes } from '../../support/pka';

let device: Device;
let address: Ref<number>;
beforeEach(() => ({ device, address } = pkaFixture()));

const number = (maxLength = 200) => fc.uint8Array({ minLength: 1, maxLength, size: 'max' });
const nonZero = (maxLength?: number) => number(maxLength).filter((bytes) => toBig(bytes) > 0n);
const odd = (maxLength: number) => number(maxLength).map((bytes) => toBytes(toBig(bytes) | 3n, bytes.length));
const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

/** Reads a result that comes with its length, into a buffer of rubbish. */
function sized(get: typeof lib.PKABigNumAddGetResult, from = address) {
  finish(device);
  const [buffer, length] = [new Uint8Array(512).fill(0xee), ref(512)];
  expect(get(buffer, length, from.value)).toBe(lib.PKA_STATUS_SUCCESS);
  return toBig(buffer.subarray(0, length.value));
}

function padded(get: typeof lib.PKABigNumModGetResult) {
  finish(device);
  const buffer = new Uint8Array(301).fill(0xee);
  expect(get(buffer, buffer.length, address.value)).toBe(lib.PKA_STATUS_SUCCESS);
  return toBig(buffer);
}

describe('against BigInt', () => {
  test('add and multiply', () => {
    fc.assert(
      fc.property(number(), number(), (a, b) => {
        lib.PKABigNumAddStart(a, a.length, b, b.length, address);
        expect(sized(lib.PKABigNumAddGetResult)).toBe(toBig(a) + toBig(b));
        lib.PKABigNumMultiplyStart(a, a.length, b, b.length, address);
        expect(sized(lib.PKABigNumMultGetResult)).toBe(toBig(a) * toBig(b));
      }),
    );
    expect(device.diagnostics).toEqual([]);
  });

  test('subtract', () => {
    fc.assert(
      fc.property(number(), number(), (one, other) => {
        const [a, b] = toBig(one) >= toBig(other) ? [one, other] : [other, one];
        lib.PKABigNumSubStart(a, a.length, b, b.length, address);
        expect(sized(lib.PKABigNumSubGetResult)).toBe(toBig(a) - toBig(b));
      }),
    );
    expect(device.diagnostics).toEqual([]);
  });

  test('divide and modulo', () => {
    fc.assert(
      fc.property(number(), nonZero(), (a, b) => {
        const remainder = ref(0);
        lib.PKABigNumDivideStart(a, a.length, b, b.length, address, remainder);
        expect(sized(lib.PKABigNumDivideGetQuotient)).toBe(toBig(a) / toBig(b));
        expect(sized(lib.PKABigNumDivideGetRemainder, remainder)).toBe(toBig(a) % toBig(b));
        lib.PKABigNumModStart(a, a.length, b, b.length, address);
        expect(padded(lib.PKABigNumModGetResult)).toBe(toBig(a) % toBig(b));
      }),
    );
  });

  test('compare', () => {
    fc.assert(
      fc.property(number(), fc.nat(), fc.integer({ min: 0, max: 255 }), fc.boolean(), (a, at, byte, same) => {
        const b = same ? a : a.with(at % a.length, byte);
        lib.PKABigNumCmpStart(a, b, a.length);
        finish(device);
        const sign = Math.sign(Number(toBig(a) - toBig(b)));
        expect(lib.PKABigNumCmpGetResult()).toBe(
          [lib.PKA_STATUS_A_LT_B, lib.PKA_STATUS_EQUAL, lib.PKA_STATUS_A_GR_B][sign + 1],
        );
      }),
    );
  });

  test('an inverse times its number is 1, and a number with a common factor has none', () => {
    fc.assert(
      fc.property(number(80), odd(80), (a, m) => {
        lib.PKABigNumInvModStart(a, a.length, m, m.length, address);
        if (gcd(toBig(a), toBig(m)) === 1n)
          expect((padded(lib.PKABigNumInvModGetResult) * toBig(a)) % toBig(m)).toBe(1n);
        else {
          finish(device);
          expect(lib.PKABigNumInvModGetResult(new Uint8Array(80), 80, address.value)).toBe(lib.PKA_STATUS_FAILURE);
        }
      }),
    );
  });

  test('exponentiate, with a base of any length up to that of the modulus', () => {
    fc.assert(
      fc.property(number(64), fc.nat(600), nonZero(64), (longBase, exponent, m) => {
        const base = longBase.subarray(0, m.length);
        lib.PKABigNumExpModStart(base, base.length, toBytes(BigInt(exponent), 2), 2, m, m.length, address);
        expect(padded(lib.PKABigNumExpModGetResult)).toBe(toBig(base) ** BigInt(exponent) % toBig(m));
      }),
    );
  });
});

test("a large exponentiation obeys Fermat's little theorem", () => {
  const p = 2n ** 2203n - 1n;
  const [base, exponent, modulus] = [toBytes(3n, 276), toBytes(p, 276), toBytes(p, 276)];
  lib.PKABigNumExpModStart(base, 276, exponent, 276, modulus, 276, address);
  expect(padded(lib.PKABigNumExpModGetResult)).toBe(3n);
  expect(device.diagnostics).toEqual([]);
});

describe('results', () => {
  const ones = new Uint8Array(8).fill(0xff);

  test('while busy, a start changes nothing and a get has nothing to give', () => {
    lib.PKABigNumMultiplyStart(new Uint8Array(64).fill(1), 64, ones, 8, address);
    expect(lib.PKABigNumAddStart(ones, 8, ones, 8, ref(0))).toBe(lib.PKA_STATUS_OPERATION_BUSY);
    expect(lib.PKABigNumMultGetResult(new Uint8Array(72), ref(72), address.value)).toBe(lib.PKA_STATUS_OPERATION_BUSY);
    expect(lib.PKABigNumCmpGetResult()).toBe(lib.PKA_STATUS_OPERATION_BUSY);
    expect(sized(lib.PKABigNumMultGetResult)).toBe(toBig(new Uint8Array(64).fill(1)) * toBig(ones));
  });

  test('come in whole words, so a buffer that ends inside one is too short and is left alone', () => {
    lib.PKABigNumAddStart(ones, 8, ones, 8, address);
    finish(device);
    const [buffer, length] = [new Uint8Array(11), ref(11)];
    expect(lib.PKABigNumAddGetResult(buffer, length, address.value)).toBe(lib.PKA_STATUS_BUF_UNDERFLOW);
    expect([toBig(buffer), length.value]).toEqual([0n, 11]);
  });

  test('zero is a success of length 1', () => {
    lib.PKABigNumSubStart(ones, 8, ones, 8, address);
    finish(device);
    const [buffer, length] = [Uint8Array.of(9, 9), ref(2)];
    expect(lib.PKABigNumSubGetResult(buffer, length, address.value)).toBe(lib.PKA_STATUS_SUCCESS);
    expect([...buffer, length.value]).toEqual([0, 9, 1]);
  });

  test("another address than the start call's is rejected", () => {
    lib.PKABigNumAddStart(ones, 8, ones, 8, address);
    finish(device);
    const get = (from: number) => lib.PKABigNumAddGetResult(new Uint8Array(64), ref(64), from);
    expect(get(address.value - 8)).toBe(lib.PKA_STATUS_RESULT_ADDRESS_INCORRECT);
    expect(errorOf(() => get(0)).code).toBe('ASSERT_FAILED');
  });

  test('a negative difference wraps, and is reported', () => {
    lib.PKABigNumSubStart(toBytes(1n, 8), 8, toBytes(2n, 8), 8, address);
    expect(sized(lib.PKABigNumSubGetResult)).toBe(2n ** 64n - 1n);
    expect(codesOf(device)).toEqual(['HARDWARE_MISUSE']);
  });

  test.each([
    ['one word long', 8, toBytes(7n, 4)],
    ['padded with a zero word', 8, toBytes(7n, 8)],
    ['longer than the number', 4, toBytes(2n ** 40n, 8)],
  ])('a modulus that is %s, which silicon cannot take, is reported', (_title, length, modulus) => {
    lib.PKABigNumModStart(ones, length, modulus, modulus.length, address);
    expect(codesOf(device)).toEqual(['HARDWARE_MISUSE']);
  });
});

describe('bad input', () => {
  const [one, zero, big] = [toBytes(1n, 8), new Uint8Array(8), new Uint8Array(1024).fill(1)];

  test.each([
    ['a zero modulus', () => lib.PKABigNumModStart(one, 8, zero, 8, address)],
    ['a zero divisor', () => lib.PKABigNumDivideStart(one, 8, zero, 8, address, ref(0))],
    ['an inverse modulo zero', () => lib.PKABigNumInvModStart(one, 8, zero, 8, address)],
    ['a power modulo zero', () => lib.PKABigNumExpModStart(one, 8, one, 8, zero, 8, address)],
    ['a base longer than the modulus', () => lib.PKABigNumExpModStart(big, 12, one, 8, big, 8, address)],
    ['an empty operand', () => lib.PKABigNumAddStart(one, 0, one, 8, address)],
    ['operands that leave no room for the result', () => lib.PKABigNumAddStart(big, 1024, big, 1024, address)],
    ['a product one word too long', () => lib.PKABigNumMultiplyStart(big, 512, big, 516, address)],
  ])('%s gives INVALID_PARAM, with a reason and no write', (_title, call) => {
    const onWrite = jest.fn();
    device.onRegisterWrite(onWrite);
    expect(call()).toBe(lib.PKA_STATUS_INVALID_PARAM);
    expect(onWrite).not.toHaveBeenCalled();
    expect(codesOf(device)).toEqual(['CALL_FAILED']);
  });

  test('operands and a product that fill the RAM exactly are taken', () => {
    expect(lib.PKABigNumMultiplyStart(big, 512, big, 512, address)).toBe(lib.PKA_STATUS_SUCCESS);
  });

  test.each([
    ['INVALID_ARGUMENT', () => lib.PKABigNumAddStart([1] as never, 1, one, 8, address)],
    ['INVALID_ARGUMENT', () => lib.PKABigNumAddStart(one, NaN, one, 8, address)],
    ['INVALID_ARGUMENT', () => lib.PKABigNumAddStart(one, 8, one, 8, 0 as never)],
    ['BUFFER_TOO_SHORT', () => lib.PKABigNumCmpStart(one, big, 9)],
    ['INVALID_ARGUMENT', () => lib.PKABigNumAddGetResult(one, 8 as never, address.value)],
    ['BUFFER_TOO_SHORT', () => lib.PKABigNumModGetResult(one, 12, address.value)],
  ])('%s for %#', (code, call) => {
    expect(errorOf(call).code).toBe(code);
  });
});

test('PKAClearPkaRam wipes all of the RAM, in 256 cycles', () => {
  const big = new Uint8Array(512).fill(0xa5);
  lib.PKABigNumMultiplyStart(big, 512, big, 512, address);
  finish(device);
  const words = () => Array.from({ length: 512 }, (_, index) => readReg(lib.PKA_RAM_BASE + 4 * index));
  expect(words()).not.toContain(0);
  const before = device.cycles;
  lib.PKAClearPkaRam();
  expect(device.cycles - before).toBeGreaterThanOrEqual(256);
  expect(new Set(words())).toEqual(new Set([0]));
});

test('the array helpers go by the length, a tail of less than a word included', () => {
  const array = new Uint8Array(8).fill(1);
  lib.PKAZeroOutArray(array, 7);
  expect([lib.PKAArrayAllZeros(array, 7), lib.PKAArrayAllZeros(array, 8)]).toEqual([true, false]);
});
