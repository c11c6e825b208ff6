// The accelerator's curve operations. Numbers are little-endian, and all of one length in bytes.
import { PKA_BASE } from '../../hal/chips/cc26x2/hw/memmap.generated';
import * as hw from '../../hal/chips/cc26x2/hw/pka.generated';
import { checkBytes, checkLength } from '../../hal/core/arguments';
import { readReg } from '../../hal/core/bus/hwreg';
import { ref, type Ref } from '../../hal/core/ref';
import { spinUntil } from '../spin';
import * as pka from './pka';
import * as ram from './pka-ram';
import { operand, start, strideOf, wordsIn, type Slot } from './pka-ram';
import * as status from './pka-status';

const [MONTGOMERY_MULTIPLY, ADD, MULTIPLY] = [2, 3, 5];

/** Numbers that follow each other, with one vector pointing at the first. */
function group(fn: string, vector: 'A' | 'B' | 'C', length: number, numbers: Record<string, Uint8Array>): Slot[] {
  return Object.entries(numbers).map(([name, bytes], index) => ({
    ...operand(fn, name, bytes, length),
    spaced: true,
    vector: index === 0 ? vector : undefined,
    nonZero: name === 'prime' ? name : undefined,
  }));
}

function pointResult(fn: string, length: number, address: Ref<number>): Slot {
  return ram.result(fn, 'D', strideOf(wordsIn(length)) + wordsIn(length), address);
}

function getPoint(fn: string, x: Uint8Array, y: Uint8Array | null, address: number, length: number): number {
  checkBytes(fn, 'curvePointX', x, checkLength(fn, 'length', length));
  if (y !== null) checkBytes(fn, 'curvePointY', y, length);
  const rightAddress = ram.isResultAddress(fn, address, hw.PKA_O_DPTR);
  if (ram.isBusy()) return status.PKA_STATUS_OPERATION_BUSY;
  if (!rightAddress) return status.PKA_STATUS_RESULT_ADDRESS_INCORRECT;
  // With another length, y would be read from the wrong place.
  if (wordsIn(length) !== readReg(PKA_BASE + hw.PKA_O_BLENGTH)) {
    return ram.invalidParam(fn, 'the length is not the one that the operation was started with');
  }
  if (!ram.succeeded()) return status.PKA_STATUS_FAILURE;
  if (readReg(PKA_BASE + hw.PKA_O_MSW) & hw.PKA_MSW_RESULT_IS_ZERO) return status.PKA_STATUS_POINT_AT_INFINITY;
  ram.readInto(x, length, address);
  if (y !== null) ram.readInto(y, length, address + 4 * strideOf(wordsIn(length)));
  return status.PKA_STATUS_SUCCESS;
}

/**
 * Starts multiplying a point on the curve `y^2 = x^3 + a * x + b`, for {@link PKAEccMultiplyGetResult}.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} while another operation runs; or
 * {@link PKA_STATUS_INVALID_PARAM} if the length or the prime is 0, or the numbers overflow the RAM.
 */
export function PKAEccMultiplyStart(
  scalar: Uint8Array,
  curvePointX: Uint8Array,
  curvePointY: Uint8Array,
  prime: Uint8Array,
  a: Uint8Array,
  b: Uint8Array,
  length: number,
  resultPKAMemAddr: Ref<number>,
): number {
  const fn = 'PKAEccMultiplyStart';
  return start(fn, ram.sequence(MULTIPLY), [
    { ...operand(fn, 'scalar', scalar, length), vector: 'A' },
    ...group(fn, 'B', length, { prime, a, b }),
    ...group(fn, 'C', length, { curvePointX, curvePointY }),
    pointResult(fn, length, resultPKAMemAddr),
  ]);
}

/**
 * Starts multiplying a point on a Montgomery curve, for {@link PKAEccMultiplyGetResult}. Only x is needed.
 * @param scalar - The number to multiply by, little-endian. It is not clamped, so do that first for X25519.
 * @param prime - The curve's prime, little-endian, such as `Curve25519_prime.byte`.
 * @param a - The coefficient of x^2, little-endian, such as `Curve25519_a.byte`.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} while another operation runs; or
 * {@link PKA_STATUS_INVALID_PARAM} if the length or the prime is 0, or the numbers overflow the RAM.
 */
export function PKAEccMontgomeryMultiplyStart(
  scalar: Uint8Array,
  curvePointX: Uint8Array,
  prime: Uint8Array,
  a: Uint8Array,
  length: number,
  resultPKAMemAddr: Ref<number>,
): number {
  const fn = 'PKAEccMontgomeryMultiplyStart';
  return start(fn, ram.sequence(MONTGOMERY_MULTIPLY), [
    { ...operand(fn, 'scalar', scalar, length), vector: 'A' },
    ...group(fn, 'B', length, { prime, a }),
    ...group(fn, 'C', length, { curvePointX }),
    pointResult(fn, length, resultPKAMemAddr),
  ]);
}

/**
 * Reads a product. Nothing is written unless it succeeds.
 * @param curvePointX - Gets the product's x, little-endian.
 * @param curvePointY - Gets its y; null if that is not wanted, as on a Montgomery curve.
 * @param length - The bytes in each coordinate, as given to the start call.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY}; {@link PKA_STATUS_FAILURE} for the point at
 * infinity, a bad prime or an input off the curve; {@link PKA_STATUS_POINT_AT_INFINITY} if x is 0;
 * {@link PKA_STATUS_RESULT_ADDRESS_INCORRECT} or {@link PKA_STATUS_INVALID_PARAM} if the address or the length is not
 * the start call's.
 */
export function PKAEccMultiplyGetResult(
  curvePointX: Uint8Array,
  curvePointY: Uint8Array | null,
  resultPKAMemAddr: number,
  length: number,
): number {
  return getPoint('PKAEccMultiplyGetResult', curvePointX, curvePointY, resultPKAMemAddr, length);
}

/**
 * Starts adding two points, for {@link PKAEccAddGetResult}. Equal points are doubled.
 * @param curvePoint1X - The first point's x, little-endian.
 * @param curvePoint1Y - Its y.
 * @param curvePoint2X - The second point's x, little-endian.
 * @param curvePoint2Y - Its y.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} while another operation runs; or
 * {@link PKA_STATUS_INVALID_PARAM} if the length or the prime is 0, or the numbers overflow the RAM.
 */
export function PKAEccAddStart(
  curvePoint1X: Uint8Array,
  curvePoint1Y: Uint8Array,
  curvePoint2X: Uint8Array,
  curvePoint2Y: Uint8Array,
  prime: Uint8Array,
  a: Uint8Array,
  length: number,
  resultPKAMemAddr: Ref<number>,
): number {
  const fn = 'PKAEccAddStart';
  return start(fn, ram.sequence(ADD), [
    ...group(fn, 'A', length, { curvePoint1X, curvePoint1Y }),
    ...group(fn, 'B', length, { prime, a }),
    ...group(fn, 'C', length, { curvePoint2X, curvePoint2Y }),
    pointResult(fn, length, resultPKAMemAddr),
  ]);
}

/**
 * Reads a sum of points. Nothing is written unless it succeeds.
 * @param curvePointX - Gets the sum's x, little-endian.
 * @param curvePointY - Gets its y; null if that is not wanted.
 * @param length - The bytes in each coordinate, as given to the start call.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY}; {@link PKA_STATUS_FAILURE} for the point at
 * infinity, a bad prime or points that share no curve; {@link PKA_STATUS_POINT_AT_INFINITY} if x is 0;
 * {@link PKA_STATUS_RESULT_ADDRESS_INCORRECT} or {@link PKA_STATUS_INVALID_PARAM} if the address or the length is not
 * the start call's.
 */
export function PKAEccAddGetResult(
  curvePointX: Uint8Array,
  curvePointY: Uint8Array | null,
  resultPKAMemAddr: number,
  length: number,
): number {
  return getPoint('PKAEccAddGetResult', curvePointX, curvePointY, resultPKAMemAddr, length);
}

/** The longest numbers whose cubes fit in the RAM beside a prime and a remainder. */
const MAX_VERIFY_LENGTH = 248;

/**
 * Checks that a point is on the curve `y^2 = x^3 + a * x + b`. Despite its name it waits, and returns the result.
 * @param order - Not used, and may be null. So on a curve with a cofactor, the point may still lie outside the main
 * subgroup.
 * @param length - The bytes in each number, from 1 to 248.
 * @returns {@link PKA_STATUS_SUCCESS} if it is; {@link PKA_STATUS_X_LARGER_THAN_PRIME},
 * {@link PKA_STATUS_Y_LARGER_THAN_PRIME} or {@link PKA_STATUS_POINT_NOT_ON_CURVE} if not;
 * {@link PKA_STATUS_OPERATION_BUSY} while another operation runs; or {@link PKA_STATUS_INVALID_PARAM} for a length out
 * of range.
 */
export function PKAEccVerifyPublicKeyWeierstrassStart(
  curvePointX: Uint8Array,
  curvePointY: Uint8Array,
  prime: Uint8Array,
  a: Uint8Array,
  b: Uint8Array,
  order: Uint8Array | null,
  length: number,
): number {
  const fn = 'PKAEccVerifyPublicKeyWeierstrassStart';
  const cut = (name: string, bytes: Uint8Array): Uint8Array => checkBytes(fn, name, bytes, length).subarray(0, length);
  checkLength(fn, 'length', length);
  const [x, y, p] = [cut('curvePointX', curvePointX), cut('curvePointY', curvePointY), cut('prime', prime)];
  const [linear, constant] = [cut('a', a), cut('b', b)];
  if (order !== null) checkBytes(fn, 'order', order, 0);
  if (length === 0 || length > MAX_VERIFY_LENGTH) {
    return ram.invalidParam(fn, `the length must be from 1 to ${MAX_VERIFY_LENGTH}`);
  }
  if (ram.isBusy()) return status.PKA_STATUS_OPERATION_BUSY;

  const wait = (): void => spinUntil(`${fn} waits for the accelerator`, () => !ram.isBusy());
  const compare = (left: Uint8Array, right: Uint8Array): number => {
    pka.PKABigNumCmpStart(left, right, length);
    wait();
    return pka.PKABigNumCmpGetResult();
  };
  const address = ref(0);
  const combine =
    (begin: typeof pka.PKABigNumAddStart, get: typeof pka.PKABigNumAddGetResult) =>
    (left: Uint8Array, right: Uint8Array): Uint8Array => {
      const size = ref(left.length + right.length + 8);
      const buffer = new Uint8Array(size.value);
      begin(left, left.length, right, right.length, address);
      wait();
      get(buffer, size, address.value);
      return buffer.subarray(0, size.value);
    };
  const times = combine(pka.PKABigNumMultiplyStart, pka.PKABigNumMultGetResult);
  const plus = combine(pka.PKABigNumAddStart, pka.PKABigNumAddGetResult);
  const reduce = (value: Uint8Array): Uint8Array => {
    // The engine cannot reduce a number that is shorter than the modulus.
    const padded = new Uint8Array(Math.max(value.length, 4 * wordsIn(length)));
    padded.set(value);
    pka.PKABigNumModStart(padded, padded.length, p, length, address);
    wait();
    pka.PKABigNumModGetResult(padded, padded.length, address.value);
    return padded;
  };

  if (compare(x, p) !== status.PKA_STATUS_A_LESS_THAN_B) return status.PKA_STATUS_X_LARGER_THAN_PRIME;
  if (compare(y, p) !== status.PKA_STATUS_A_LESS_THAN_B) return status.PKA_STATUS_Y_LARGER_THAN_PRIME;
  const right = reduce(plus(times(plus(times(x, x), linear), x), constant));
  const left = reduce(times(y, y));
  return compare(left, right) === status.PKA_STATUS_EQUAL
    ? status.PKA_STATUS_SUCCESS
    : status.PKA_STATUS_POINT_NOT_ON_CURVE;
}
