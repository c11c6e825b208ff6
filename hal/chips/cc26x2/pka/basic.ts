// The operations that the engine does in one pass, by their bit in FUNCTION.
import * as hw from '../hw/pka.generated';
import { bitLength, reject, type Operands, type Outcome, type Vectors } from './operands';
import * as timing from './timing';

export type Operation = (ram: Operands, vectors: Vectors) => Outcome;

function divide(ram: Operands, { a, b, c, d, aLength, bLength }: Vectors, withQuotient: boolean): Outcome {
  const [dividend, divisor] = [ram.read('A', a, aLength), ram.read('B', b, bLength)];
  if (divisor === 0n) throw reject('the divisor B is 0');
  let broken: string | undefined;
  if (bLength < 2) broken = 'be longer than one word';
  else if (divisor >> BigInt(32 * (bLength - 1)) === 0n) broken = 'have a top word that is not 0';
  else if (aLength < bLength) broken = 'be no longer than the dividend';
  const quotientLength = Math.max(aLength - Math.ceil(bitLength(divisor) / 32) + 1, 1);
  return {
    cycles: timing.divideCycles(aLength, bLength),
    remainder: ram.output('the remainder C', c, bLength, dividend % divisor),
    result: withQuotient ? ram.output('the quotient D', d, quotientLength, dividend / divisor) : undefined,
    warning: broken && `the result is right here, but on silicon the divisor must ${broken}`,
  };
}

export const BASIC_OPERATIONS: Readonly<Partial<Record<number, Operation>>> = {
  [hw.PKA_FUNCTION_MULTIPLY]: (ram, { a, b, c, aLength, bLength }) => ({
    cycles: timing.multiplyCycles(aLength, bLength),
    result: ram.output('the product C', c, aLength + bLength, ram.read('A', a, aLength) * ram.read('B', b, bLength)),
  }),
  [hw.PKA_FUNCTION_ADD]: (ram, { a, b, c, aLength, bLength }) => {
    const length = Math.max(aLength, bLength);
    const sum = ram.read('A', a, aLength) + ram.read('B', b, bLength);
    return { cycles: timing.addCycles(length), result: ram.output('the sum C', c, length + 1, sum) };
  },
  [hw.PKA_FUNCTION_SUBTRACT]: (ram, { a, b, c, aLength, bLength }) => {
    const length = Math.max(aLength, bLength);
    const difference = ram.read('A', a, aLength) - ram.read('B', b, bLength);
    return {
      cycles: timing.subtractCycles(length),
      result: ram.output('the difference C', c, length, difference),
      warning: difference < 0n ? 'a larger number was subtracted from a smaller, so the result has wrapped' : undefined,
    };
  },
  [hw.PKA_FUNCTION_ADDSUB]: (ram, { a, b, c, d, aLength }) => {
    const value = ram.read('A', a, aLength) + ram.read('C', c, aLength) - ram.read('B', b, aLength);
    return {
      cycles: timing.addSubtractCycles(aLength),
      result: ram.output('the result D', d, aLength + 1, value),
      warning: value < 0n ? 'B is larger than A + C, so the result has wrapped' : undefined,
    };
  },
  [hw.PKA_FUNCTION_RSHIFT]: (ram, { a, c, aLength, shift }) => ({
    cycles: timing.shiftCycles(aLength),
    result: ram.output('the result C', c, aLength, ram.read('A', a, aLength) >> BigInt(shift)),
  }),
  [hw.PKA_FUNCTION_LSHIFT]: (ram, { a, c, aLength, shift }) => ({
    cycles: timing.shiftCycles(aLength),
    result: ram.output('the result C', c, aLength + (shift > 0 ? 1 : 0), ram.read('A', a, aLength) << BigInt(shift)),
  }),
  [hw.PKA_FUNCTION_COPY]: (ram, { a, c, aLength }) => ({
    cycles: timing.copyCycles(aLength),
    result: ram.output('the copy C', c, aLength, ram.read('A', a, aLength)),
  }),
  [hw.PKA_FUNCTION_DIVIDE]: (ram, vectors) => divide(ram, vectors, true),
  [hw.PKA_FUNCTION_MODULO]: (ram, vectors) => divide(ram, vectors, false),
  [hw.PKA_FUNCTION_COMPARE]: (ram, { a, b, aLength }) => {
    const difference = ram.read('A', a, aLength) - ram.read('B', b, aLength);
    const unequal = difference > 0n ? hw.PKA_COMPARE_A_GREATER_THAN_B : hw.PKA_COMPARE_A_LESS_THAN_B;
    return { cycles: timing.compareCycles(aLength), compare: difference === 0n ? hw.PKA_COMPARE_A_EQUALS_B : unequal };
  },
};
