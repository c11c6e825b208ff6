// Arithmetic as steps of a job on the accelerator: `const product = yield* multiply(a, b)`. Numbers are little-endian.
import * as pka from '../../../driverlib/cc26x2/pka';
import * as ecc from '../../../driverlib/cc26x2/pka-ecc';
import { readInto, strideOf, wordsIn } from '../../../driverlib/cc26x2/pka-ram';
import {
  PKA_STATUS_A_LESS_THAN_B,
  PKA_STATUS_EQUAL,
  PKA_STATUS_POINT_AT_INFINITY,
  PKA_STATUS_SUCCESS,
} from '../../../driverlib/cc26x2/pka-status';
import { SimulatorError } from '../../../hal/core/errors';
import { ref } from '../../../hal/core/ref';
import type { ECCParams_CurveParams } from '../../cryptoutils/ecc/ECCParams';
import type { Point } from '../../cryptoutils/ecc/points';
import type { Steps } from '../../framework';

/** Callers check their operands, so this fails only if other code used the accelerator without its lock. */
function expectSuccess(status: number): void {
  if (status === PKA_STATUS_SUCCESS) return;
  throw new SimulatorError(
    'INVALID_STATE',
    `The PKA gave status ${status} in the middle of a driver's operation. Do not use it through driverlib meanwhile.`,
  );
}

/** A copy that is cut or padded with zeros to a length. */
function resized(number: Uint8Array, length: number): Uint8Array {
  const copy = new Uint8Array(length);
  copy.set(number.subarray(0, length));
  return copy;
}

/** The PKA cannot take a modulus whose top word is 0. */
function trimmed(number: Uint8Array): Uint8Array {
  return number.subarray(0, number.findLastIndex((byte) => byte !== 0) + 1);
}

function* combine(
  start: typeof pka.PKABigNumAddStart,
  get: typeof pka.PKABigNumAddGetResult,
  a: Uint8Array,
  b: Uint8Array,
): Steps<Uint8Array> {
  const [address, length] = [ref(0), ref(a.length + b.length + 8)];
  const result = new Uint8Array(length.value);
  expectSuccess(start(a, a.length, b, b.length, address));
  yield;
  expectSuccess(get(result, length, address.value));
  return result.subarray(0, length.value);
}

export function add(a: Uint8Array, b: Uint8Array): Steps<Uint8Array> {
  return combine(pka.PKABigNumAddStart, pka.PKABigNumAddGetResult, a, b);
}

/** `a` must not be below `b`. */
export function subtract(a: Uint8Array, b: Uint8Array): Steps<Uint8Array> {
  return combine(pka.PKABigNumSubStart, pka.PKABigNumSubGetResult, a, b);
}

export function multiply(a: Uint8Array, b: Uint8Array): Steps<Uint8Array> {
  return combine(pka.PKABigNumMultiplyStart, pka.PKABigNumMultGetResult, a, b);
}

/** The sign of `a - b`. */
export function* compare(a: Uint8Array, b: Uint8Array): Steps<-1 | 0 | 1> {
  const length = Math.max(a.length, b.length);
  expectSuccess(pka.PKABigNumCmpStart(resized(a, length), resized(b, length), length));
  yield;
  const order = pka.PKABigNumCmpGetResult();
  if (order === PKA_STATUS_EQUAL) return 0;
  return order === PKA_STATUS_A_LESS_THAN_B ? -1 : 1;
}

/** Reads a result that is below a modulus, in the modulus's length. */
function residue(get: typeof pka.PKABigNumModGetResult, modulus: Uint8Array, address: number): Uint8Array {
  const result = new Uint8Array(modulus.length + 3);
  expectSuccess(get(result, result.length, address));
  return result.subarray(0, modulus.length);
}

/** Like all the modular steps, it gives a result of the modulus's length. */
export function* reduce(number: Uint8Array, modulus: Uint8Array): Steps<Uint8Array> {
  const [address, divisor] = [ref(0), trimmed(modulus)];
  const dividend = resized(number, Math.max(number.length, divisor.length));
  expectSuccess(pka.PKABigNumModStart(dividend, dividend.length, divisor, divisor.length, address));
  yield;
  return residue(pka.PKABigNumModGetResult, modulus, address.value);
}

export function* addMod(a: Uint8Array, b: Uint8Array, modulus: Uint8Array): Steps<Uint8Array> {
  return yield* reduce(yield* add(a, b), modulus);
}

/** `b` must not be above the modulus. */
export function* subtractMod(a: Uint8Array, b: Uint8Array, modulus: Uint8Array): Steps<Uint8Array> {
  return yield* addMod(a, yield* subtract(modulus, b), modulus);
}

export function* multiplyMod(a: Uint8Array, b: Uint8Array, modulus: Uint8Array): Steps<Uint8Array> {
  return yield* reduce(yield* multiply(a, b), modulus);
}

/** The modulus must be prime, and the number no multiple of it. */
export function* invertMod(number: Uint8Array, modulus: Uint8Array): Steps<Uint8Array> {
  const [address, divisor] = [ref(0), trimmed(modulus)];
  expectSuccess(pka.PKABigNumInvModStart(number, number.length, divisor, divisor.length, address));
  yield;
  return residue(pka.PKABigNumInvModGetResult, modulus, address.value);
}

/** The base must be below the modulus, which must be odd. */
export function* powerMod(base: Uint8Array, exponent: Uint8Array, modulus: Uint8Array): Steps<Uint8Array> {
  const [address, divisor] = [ref(0), trimmed(modulus)];
  const { length } = divisor;
  expectSuccess(
    pka.PKABigNumExpModStart(resized(base, length), length, exponent, exponent.length, divisor, length, address),
  );
  yield;
  return residue(pka.PKABigNumExpModGetResult, modulus, address.value);
}

/** Null for the point at infinity. */
function readPoint(length: number, address: number): Point | null {
  const point = { x: new Uint8Array(length), y: new Uint8Array(length) };
  const status = ecc.PKAEccMultiplyGetResult(point.x, point.y, address, length);
  if (status !== PKA_STATUS_POINT_AT_INFINITY) return status === PKA_STATUS_SUCCESS ? point : null;
  // driverlib says this of any point whose x is 0, and most curves have two. Infinity itself is a failure.
  readInto(point.y, length, address + 4 * strideOf(wordsIn(length)));
  return point;
}

/** The point must be on the curve, and the scalar no longer than its numbers. Null for infinity. */
export function* multiplyPoint(curve: ECCParams_CurveParams, scalar: Uint8Array, { x, y }: Point): Steps<Point | null> {
  const { prime, a, b, length } = curve;
  const address = ref(0);
  expectSuccess(ecc.PKAEccMultiplyStart(resized(scalar, length), x, y, prime, a, b, length, address));
  yield;
  return readPoint(length, address.value);
}

/** Null is infinity, as an operand and as the result. */
export function* addPoints(
  curve: ECCParams_CurveParams,
  first: Point | null,
  second: Point | null,
): Steps<Point | null> {
  if (first === null || second === null) return first ?? second;
  const { prime, a, length } = curve;
  const address = ref(0);
  expectSuccess(ecc.PKAEccAddStart(first.x, first.y, second.x, second.y, prime, a, length, address));
  yield;
  return readPoint(length, address.value);
}

/** The x of a product on a Montgomery curve; null for infinity. */
export function* multiplyMontgomery(
  curve: ECCParams_CurveParams,
  scalar: Uint8Array,
  x: Uint8Array,
): Steps<Uint8Array | null> {
  const { prime, a, length } = curve;
  const address = ref(0);
  expectSuccess(ecc.PKAEccMontgomeryMultiplyStart(scalar, x, prime, a, length, address));
  yield;
  const product = new Uint8Array(length);
  return ecc.PKAEccMultiplyGetResult(product, null, address.value, length) === PKA_STATUS_SUCCESS ? product : null;
}

/** driverlib's result on a public key, as a `PKA_STATUS_`. It is short, so it spins and is no step. */
export function checkPoint({ prime, a, b, order, length }: ECCParams_CurveParams, { x, y }: Point): number {
  return ecc.PKAEccVerifyPublicKeyWeierstrassStart(x, y, prime, a, b, order, length);
}

/** As {@link checkPoint}, in steps, so that interrupts are not held up meanwhile. */
export function* validatePoint(
  { prime, a, b }: ECCParams_CurveParams,
  { x, y }: Point,
): Steps<'valid' | 'notBelowPrime' | 'offCurve'> {
  if ((yield* compare(x, prime)) >= 0 || (yield* compare(y, prime)) >= 0) return 'notBelowPrime';
  const factor = yield* add(yield* multiply(x, x), a);
  const right = yield* addMod(yield* multiply(factor, x), b, prime);
  return (yield* compare(yield* multiplyMod(y, y, prime), right)) === 0 ? 'valid' : 'offCurve';
}
