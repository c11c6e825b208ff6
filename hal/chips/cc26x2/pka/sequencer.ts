// The operations that the engine's firmware runs as a sequence, by their number in FUNCTION.
import * as maths from '../../../crypto/curves';
import type { Operation } from './basic';
import { bitLength, reject, type Operands, type Outcome, type Vectors } from './operands';
import * as timing from './timing';

/** Completion codes. */
const [DONE, NO_RESULT, BAD_MODULUS] = [0, 7, 31];

const isOddModulus = (modulus: bigint): boolean => modulus > 1n && modulus % 2n === 1n;
const badModulus = (cycles: number): Outcome => ({
  cycles,
  code: BAD_MODULUS,
  warning: 'there is no result, as the modulus must be odd and above 1. Numbers are little-endian',
});
const degenerate = (cycles: number): Outcome => ({
  cycles,
  code: NO_RESULT,
  warning: 'there is no result, as the curve is singular, its modulus is not prime, or a point has a small even order',
});

/** A curve's numbers follow each other, each on an even word and with two spare words after it. */
const strideOf = (length: number): number => length + (length % 2) + 2;

function readAll(ram: Operands, names: string[], pointer: number, length: number): bigint[] {
  return names.map((name, index) => ram.read(name, pointer + index * strideOf(length), length));
}

function readPoint(ram: Operands, name: string, pointer: number, length: number, p: bigint): maths.Point {
  const [x = 0n, y = 0n] = readAll(ram, [`${name}'s x`, `${name}'s y`], pointer, length);
  return { x: x % p, y: y % p };
}

function pointOutcome(ram: Operands, { d, bLength }: Vectors, cycles: number, point: maths.PointResult): Outcome {
  if (point === 'degenerate') return degenerate(cycles);
  if (point === 'infinity') return { cycles, code: NO_RESULT };
  return {
    cycles,
    code: DONE,
    result: ram.output("the result's x", d, bLength, point.x),
    second: ram.output("the result's y", d + strideOf(bLength), bLength, point.y),
  };
}

/** Silicon still computes, and gives a point of some other curve. */
const offCurve = (cycles: number): Outcome => ({
  cycles,
  code: NO_RESULT,
  warning: 'there is no result, as a point is not on the curve. Numbers are little-endian',
});

const invert: Operation = (ram, { a, b, d, aLength, bLength }) => {
  const [value, modulus] = [ram.read('A', a, aLength), ram.read('the modulus B', b, bLength)];
  const cycles = timing.inverseCycles(bLength);
  if (!isOddModulus(modulus)) return badModulus(cycles);
  const inverse = maths.inverse(value % modulus, modulus);
  if (inverse === null) return { cycles, code: NO_RESULT };
  return { cycles, code: DONE, result: ram.output('the inverse D', d, bLength, inverse) };
};

const exponentiate: Operation = (ram, { a, b, c, d, aLength, bLength }) => {
  const [exponent, modulus] = [ram.read('the exponent A', a, aLength), ram.read('the modulus B', b, bLength)];
  const base = ram.read('the base C', c, bLength);
  if (modulus === 0n) throw reject('the modulus B is 0');
  const proper = isOddModulus(modulus) && base < modulus;
  return {
    cycles: timing.powerCycles(bitLength(exponent), bLength),
    result: ram.output('the power D', d, bLength, maths.power(base, exponent, modulus)),
    warning: proper ? undefined : 'the result is right here, but silicon needs an odd modulus that is above the base',
  };
};

const addPoints: Operation = (ram, vectors) => {
  const { bLength } = vectors;
  const cycles = timing.pointAddCycles(bLength);
  const [p = 0n, a = 0n] = readAll(ram, ['p', 'a'], vectors.b, bLength);
  if (!isOddModulus(p)) return badModulus(cycles);
  const [first, second] = [readPoint(ram, 'A', vectors.a, bLength, p), readPoint(ram, 'C', vectors.c, bLength, p)];
  // This operation is not given b, so all that can be checked is that the two points share a curve.
  const b = maths.coefficientThrough(first, p, a);
  if (b !== maths.coefficientThrough(second, p, a)) return offCurve(cycles);
  return pointOutcome(ram, vectors, cycles, maths.addPoints({ p, a: a % p, b }, first, second));
};

const multiplyPoint: Operation = (ram, vectors) => {
  const { aLength, bLength } = vectors;
  const scalar = ram.read('the scalar A', vectors.a, aLength);
  const cycles = timing.pointMultiplyCycles(bitLength(scalar), bLength);
  const [p = 0n, a = 0n, b = 0n] = readAll(ram, ['p', 'a', 'b'], vectors.b, bLength);
  if (!isOddModulus(p)) return badModulus(cycles);
  const curve = { p, a: a % p, b: b % p };
  const point = readPoint(ram, 'C', vectors.c, bLength, p);
  if (maths.coefficientThrough(point, p, a) !== curve.b) return offCurve(cycles);
  return pointOutcome(ram, vectors, cycles, maths.multiplyPoint(curve, point, scalar));
};

const multiplyMontgomery: Operation = (ram, vectors) => {
  const { aLength, bLength } = vectors;
  const scalar = ram.read('the scalar A', vectors.a, aLength);
  const cycles = timing.ladderCycles(bitLength(scalar), bLength);
  const [p = 0n, a = 0n] = readAll(ram, ['p', 'a'], vectors.b, bLength);
  if (!isOddModulus(p)) return badModulus(cycles);
  const x = maths.multiplyMontgomery(p, a % p, ram.read("C's x", vectors.c, bLength) % p, scalar);
  return x === 'degenerate' ? degenerate(cycles) : pointOutcome(ram, vectors, cycles, { x, y: 0n });
};

/** Number 1, exponentiation by the Chinese remainder theorem, is not simulated. 4 and 6 differ only in their speed. */
export const SEQUENCER_OPERATIONS: Readonly<Partial<Record<number, Operation>>> = {
  2: multiplyMontgomery,
  3: addPoints,
  4: exponentiate,
  5: multiplyPoint,
  6: exponentiate,
  7: invert,
};
