// The accelerator's big-number operations. Numbers are little-endian, and lengths count bytes.
import { PKA_BASE, PKA_RAM_BASE, PRCM_BASE } from '../../hal/chips/cc26x2/hw/memmap.generated';
import * as hw from '../../hal/chips/cc26x2/hw/pka.generated';
import { PRCM_O_SECDMACLKGR, PRCM_SECDMACLKGR_PKA_ZERIOZE_RESET_N } from '../../hal/chips/cc26x2/hw/prcm.generated';
import { checkBytes, checkLength, checkRef } from '../../hal/core/arguments';
import { deferDiagnostics, machine, noteCall, withCleanup } from '../../hal/core/current';
import { readReg, writeReg } from '../../hal/core/bus/hwreg';
import { ref, type Ref } from '../../hal/core/ref';
import { CPUdelay } from './cpu';
import * as ram from './pka-ram';
import { operand, result, start, wordsIn } from './pka-ram';
import * as status from './pka-status';

/** Where an operation leaves a number: the register that points at it, and the one that has its top word. */
interface Source {
  readonly pointer: number;
  readonly top: number;
  readonly hasCode?: boolean;
}
const IN_C: Source = { pointer: hw.PKA_O_CPTR, top: hw.PKA_O_MSW };
const IN_D: Source = { pointer: hw.PKA_O_DPTR, top: hw.PKA_O_MSW };
const REMAINDER: Source = { pointer: hw.PKA_O_CPTR, top: hw.PKA_O_DIVMSW };
const WIPE_CYCLES = 256;

function getNumber(fn: string, source: Source, buffer: Uint8Array, length: Ref<number>, address: number): number {
  const room = checkLength(fn, 'the length', checkRef(fn, 'the length', length).value);
  checkBytes(fn, 'resultBuf', buffer, room);
  const rightAddress = ram.isResultAddress(fn, address, source.pointer);
  if (ram.isBusy()) return status.PKA_STATUS_OPERATION_BUSY;
  if (!rightAddress) return status.PKA_STATUS_RESULT_ADDRESS_INCORRECT;
  if (source.hasCode && !ram.succeeded()) {
    machine().diagnose('SDK_DIFFERENCE', `${fn}: there is no inverse. TI's driverlib would report success regardless.`);
    return status.PKA_STATUS_FAILURE;
  }

  const top = readReg(PKA_BASE + source.top);
  const zero = (top & hw.PKA_MSW_RESULT_IS_ZERO) !== 0;
  const size = zero ? 1 : PKA_RAM_BASE + 4 * (top + 1) - address;
  if (size <= 0) return status.PKA_STATUS_RESULT_ADDRESS_INCORRECT;
  if (size > room) {
    machine().diagnose(
      'CALL_FAILED',
      `${fn}: the result takes ${size} bytes, in whole words, but the length is ${room}.`,
    );
    return status.PKA_STATUS_BUF_UNDERFLOW;
  }
  if (zero) buffer[0] = 0;
  else ram.readInto(buffer, size, address);
  length.value = size;
  return status.PKA_STATUS_SUCCESS;
}

/** For the results that come with no length: the rest of the buffer is zeros. */
function getPadded(fn: string, source: Source, buffer: Uint8Array, length: number, address: number): number {
  const size = ref(length);
  const outcome = getNumber(fn, source, buffer, size, address);
  buffer.fill(0, outcome === status.PKA_STATUS_SUCCESS ? size.value : 0, length);
  return outcome;
}

/** Wipes the accelerator's RAM, which takes 256 cycles. No other driverlib call does. */
export function PKAClearPkaRam(): void {
  const address = PRCM_BASE + PRCM_O_SECDMACLKGR;
  const gates = readReg(address);
  writeReg(address, gates | PRCM_SECDMACLKGR_PKA_ZERIOZE_RESET_N);
  withCleanup(
    () => CPUdelay(WIPE_CYCLES / 4),
    () => writeReg(address, gates & ~PRCM_SECDMACLKGR_PKA_ZERIOZE_RESET_N),
  );
}

/** @returns {@link PKA_STATUS_OPERATION_BUSY} while an operation runs, else {@link PKA_STATUS_OPERATION_RDY}. */
export function PKAGetOpsStatus(): number {
  return ram.isBusy() ? status.PKA_STATUS_OPERATION_BUSY : status.PKA_STATUS_OPERATION_RDY;
}

/** @returns Whether the bytes are all 0. True for a length of 0. */
export function PKAArrayAllZeros(array: Uint8Array, arrayLength: number): boolean {
  const fn = 'PKAArrayAllZeros';
  noteCall();
  checkBytes(fn, 'array', array, checkLength(fn, 'arrayLength', arrayLength));
  return array.subarray(0, arrayLength).every((byte) => byte === 0);
}

/** Sets bytes to 0. */
export function PKAZeroOutArray(array: Uint8Array, arrayLength: number): void {
  const fn = 'PKAZeroOutArray';
  checkBytes(fn, 'array', array, checkLength(fn, 'arrayLength', arrayLength)).fill(0, 0, arrayLength);
}

/**
 * Starts an addition, for {@link PKABigNumAddGetResult}.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} while another operation runs; or
 * {@link PKA_STATUS_INVALID_PARAM} if a length is 0, or the numbers overflow the RAM.
 */
export function PKABigNumAddStart(
  bigNum1: Uint8Array,
  bigNum1Length: number,
  bigNum2: Uint8Array,
  bigNum2Length: number,
  resultPKAMemAddr: Ref<number>,
): number {
  const fn = 'PKABigNumAddStart';
  return start(fn, hw.PKA_FUNCTION_ADD, [
    { ...operand(fn, 'bigNum1', bigNum1, bigNum1Length), vector: 'A' },
    { ...operand(fn, 'bigNum2', bigNum2, bigNum2Length), vector: 'B' },
    result(fn, 'C', wordsIn(Math.max(bigNum1Length, bigNum2Length)) + 1, resultPKAMemAddr),
  ]);
}

/**
 * Reads a sum, which may be a word longer than the longer operand.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} until it is done;
 * {@link PKA_STATUS_BUF_UNDERFLOW} if the room is too small; or {@link PKA_STATUS_RESULT_ADDRESS_INCORRECT} if the
 * address is not the start call's.
 */
export function PKABigNumAddGetResult(
  resultBuf: Uint8Array,
  resultLength: Ref<number>,
  resultPKAMemAddr: number,
): number {
  return getNumber('PKABigNumAddGetResult', IN_C, resultBuf, resultLength, resultPKAMemAddr);
}

/**
 * Starts a subtraction, for {@link PKABigNumSubGetResult}.
 * @param minuend - The number to subtract from, little-endian.
 * @param subtrahend - The number to take away, little-endian. If it is the greater, the result wraps, with a
 * diagnostic.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} while another operation runs; or
 * {@link PKA_STATUS_INVALID_PARAM} if a length is 0, or the numbers overflow the RAM.
 */
export function PKABigNumSubStart(
  minuend: Uint8Array,
  minuendLength: number,
  subtrahend: Uint8Array,
  subtrahendLength: number,
  resultPKAMemAddr: Ref<number>,
): number {
  const fn = 'PKABigNumSubStart';
  return start(fn, hw.PKA_FUNCTION_SUBTRACT, [
    { ...operand(fn, 'minuend', minuend, minuendLength), vector: 'A' },
    { ...operand(fn, 'subtrahend', subtrahend, subtrahendLength), vector: 'B' },
    result(fn, 'C', wordsIn(Math.max(minuendLength, subtrahendLength)), resultPKAMemAddr),
  ]);
}

/**
 * Reads a difference.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} until it is done;
 * {@link PKA_STATUS_BUF_UNDERFLOW} if the room is too small; or {@link PKA_STATUS_RESULT_ADDRESS_INCORRECT} if the
 * address is not the start call's.
 */
export function PKABigNumSubGetResult(
  resultBuf: Uint8Array,
  resultLength: Ref<number>,
  resultPKAMemAddr: number,
): number {
  return getNumber('PKABigNumSubGetResult', IN_C, resultBuf, resultLength, resultPKAMemAddr);
}

/**
 * Starts a multiplication, for {@link PKABigNumMultGetResult}.
 * @param multiplicand - One factor, little-endian.
 * @param multiplier - The other, little-endian.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} while another operation runs; or
 * {@link PKA_STATUS_INVALID_PARAM} if a length is 0, or the numbers overflow the RAM.
 */
export function PKABigNumMultiplyStart(
  multiplicand: Uint8Array,
  multiplicandLength: number,
  multiplier: Uint8Array,
  multiplierLength: number,
  resultPKAMemAddr: Ref<number>,
): number {
  const fn = 'PKABigNumMultiplyStart';
  return start(fn, hw.PKA_FUNCTION_MULTIPLY, [
    { ...operand(fn, 'multiplicand', multiplicand, multiplicandLength), vector: 'A' },
    { ...operand(fn, 'multiplier', multiplier, multiplierLength), vector: 'B' },
    result(fn, 'C', wordsIn(multiplicandLength) + wordsIn(multiplierLength), resultPKAMemAddr),
  ]);
}

/**
 * Reads a product, which may have as many words as both factors together.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} until it is done;
 * {@link PKA_STATUS_BUF_UNDERFLOW} if the room is too small; or {@link PKA_STATUS_RESULT_ADDRESS_INCORRECT} if the
 * address is not the start call's.
 */
export function PKABigNumMultGetResult(
  resultBuf: Uint8Array,
  resultLength: Ref<number>,
  resultPKAMemAddr: number,
): number {
  return getNumber('PKABigNumMultGetResult', IN_C, resultBuf, resultLength, resultPKAMemAddr);
}

/**
 * Starts a reduction, for {@link PKABigNumModGetResult}.
 * @param modulus - Little-endian. On silicon it must be longer than a word, no longer than the number, and have a top
 * word that is not 0; here, breaking that gives a diagnostic.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} while another operation runs; or
 * {@link PKA_STATUS_INVALID_PARAM} if a length or the modulus is 0, or the numbers overflow the RAM.
 */
export function PKABigNumModStart(
  bigNum: Uint8Array,
  bigNumLength: number,
  modulus: Uint8Array,
  modulusLength: number,
  resultPKAMemAddr: Ref<number>,
): number {
  const fn = 'PKABigNumModStart';
  return start(fn, hw.PKA_FUNCTION_MODULO, [
    { ...operand(fn, 'bigNum', bigNum, bigNumLength), vector: 'A' },
    { ...ram.modulus(fn, 'modulus', modulus, modulusLength), spaced: true },
    result(fn, 'C', wordsIn(modulusLength), resultPKAMemAddr),
  ]);
}

/**
 * Reads a remainder.
 * @param length - The bytes to write: the result and then zeros, or all zeros on failure. Round the modulus's length up
 * to whole words, as 68 for P-521.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} until it is done;
 * {@link PKA_STATUS_BUF_UNDERFLOW} if the room is too small; or {@link PKA_STATUS_RESULT_ADDRESS_INCORRECT} if the
 * address is not the start call's.
 */
export function PKABigNumModGetResult(resultBuf: Uint8Array, length: number, resultPKAMemAddr: number): number {
  return getPadded('PKABigNumModGetResult', REMAINDER, resultBuf, length, resultPKAMemAddr);
}

/**
 * Starts a division, which has two results.
 * @param dividend - The number to divide, little-endian.
 * @param divisor - Little-endian, under the rules for the modulus of {@link PKABigNumModStart}.
 * @param resultQuotientMemAddr - Gets the address for {@link PKABigNumDivideGetQuotient}.
 * @param resultRemainderMemAddr - Gets the address for {@link PKABigNumDivideGetRemainder}.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} while another operation runs; or
 * {@link PKA_STATUS_INVALID_PARAM} if a length or the divisor is 0, or the numbers overflow the RAM.
 */
export function PKABigNumDivideStart(
  dividend: Uint8Array,
  dividendLength: number,
  divisor: Uint8Array,
  divisorLength: number,
  resultQuotientMemAddr: Ref<number>,
  resultRemainderMemAddr: Ref<number>,
): number {
  const fn = 'PKABigNumDivideStart';
  const operands: ram.Slot[] = [
    { ...operand(fn, 'dividend', dividend, dividendLength), vector: 'A' },
    { ...ram.modulus(fn, 'divisor', divisor, divisorLength), spaced: true },
  ];
  const divisorWords = wordsIn(divisor.subarray(0, divisorLength).findLastIndex((byte) => byte !== 0) + 1);
  return start(fn, hw.PKA_FUNCTION_DIVIDE, [
    ...operands,
    // TI rounds this length down. The spare words make up for it.
    { ...result(fn, 'C', Math.floor(divisorLength / 4), resultRemainderMemAddr), spaced: true },
    result(fn, 'D', Math.max(wordsIn(dividendLength) - divisorWords + 1, 1), resultQuotientMemAddr),
  ]);
}

/**
 * Reads a division's quotient.
 * @param length - Holds the room in `resultBuf`, in bytes. It gets the result's length: whole words, or 1 for a result
 * of 0.
 * @param resultQuotientMemAddr - The quotient's address, from {@link PKABigNumDivideStart}.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} until it is done;
 * {@link PKA_STATUS_BUF_UNDERFLOW} if the room is too small; or {@link PKA_STATUS_RESULT_ADDRESS_INCORRECT} if the
 * address is not the start call's.
 */
export function PKABigNumDivideGetQuotient(
  resultBuf: Uint8Array,
  length: Ref<number>,
  resultQuotientMemAddr: number,
): number {
  return getNumber('PKABigNumDivideGetQuotient', IN_D, resultBuf, length, resultQuotientMemAddr);
}

/**
 * Reads a division's remainder.
 * @param length - Holds the room in `resultBuf`, in bytes. It gets the result's length: whole words, or 1 for a result
 * of 0.
 * @param resultRemainderMemAddr - The remainder's address, from {@link PKABigNumDivideStart}.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} until it is done;
 * {@link PKA_STATUS_BUF_UNDERFLOW} if the room is too small; or {@link PKA_STATUS_RESULT_ADDRESS_INCORRECT} if the
 * address is not the start call's.
 */
export function PKABigNumDivideGetRemainder(
  resultBuf: Uint8Array,
  length: Ref<number>,
  resultRemainderMemAddr: number,
): number {
  return getNumber('PKABigNumDivideGetRemainder', REMAINDER, resultBuf, length, resultRemainderMemAddr);
}

/**
 * Starts a comparison, for {@link PKABigNumCmpGetResult}.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} while another operation runs; or
 * {@link PKA_STATUS_INVALID_PARAM} if the length is 0, or the numbers overflow the RAM.
 */
export function PKABigNumCmpStart(bigNum1: Uint8Array, bigNum2: Uint8Array, length: number): number {
  const fn = 'PKABigNumCmpStart';
  return start(fn, hw.PKA_FUNCTION_COMPARE, [
    { ...operand(fn, 'bigNum1', bigNum1, length), vector: 'A' },
    { ...operand(fn, 'bigNum2', bigNum2, length), vector: 'B' },
  ]);
}

/**
 * Reads a comparison.
 * @returns {@link PKA_STATUS_EQUAL}, {@link PKA_STATUS_A_GREATER_THAN_B} or {@link PKA_STATUS_A_LESS_THAN_B}, where A
 * is `bigNum1`; or {@link PKA_STATUS_OPERATION_BUSY} until it is done.
 */
export function PKABigNumCmpGetResult(): number {
  if (ram.isBusy()) return status.PKA_STATUS_OPERATION_BUSY;
  const order = readReg(PKA_BASE + hw.PKA_O_COMPARE);
  if (order === hw.PKA_COMPARE_A_EQUALS_B) return status.PKA_STATUS_EQUAL;
  return order === hw.PKA_COMPARE_A_GREATER_THAN_B
    ? status.PKA_STATUS_A_GREATER_THAN_B
    : status.PKA_STATUS_A_LESS_THAN_B;
}

/**
 * Starts a modular inverse, for {@link PKABigNumInvModGetResult}.
 * @param modulus - Little-endian, odd and above 1.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} while another operation runs; or
 * {@link PKA_STATUS_INVALID_PARAM} if a length or the modulus is 0, or the numbers overflow the RAM.
 */
export function PKABigNumInvModStart(
  bigNum: Uint8Array,
  bigNumLength: number,
  modulus: Uint8Array,
  modulusLength: number,
  resultPKAMemAddr: Ref<number>,
): number {
  const fn = 'PKABigNumInvModStart';
  return start(fn, ram.sequence(7), [
    { ...operand(fn, 'bigNum', bigNum, bigNumLength), vector: 'A' },
    ram.modulus(fn, 'modulus', modulus, modulusLength),
    result(fn, 'D', wordsIn(modulusLength), resultPKAMemAddr),
  ]);
}

/**
 * Reads an inverse.
 * @param length - The bytes to write: the result and then zeros, or all zeros on failure. Round the modulus's length up
 * to whole words, as 68 for P-521.
 * @returns {@link PKA_STATUS_FAILURE} if there is no inverse, or the modulus was even or 1. Otherwise
 * {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} until it is done; {@link PKA_STATUS_BUF_UNDERFLOW} if
 * the room is too small; or {@link PKA_STATUS_RESULT_ADDRESS_INCORRECT} if the address is not the start call's.
 */
export function PKABigNumInvModGetResult(resultBuf: Uint8Array, length: number, resultPKAMemAddr: number): number {
  return getPadded('PKABigNumInvModGetResult', { ...IN_D, hasCode: true }, resultBuf, length, resultPKAMemAddr);
}

/**
 * Starts a modular exponentiation, for {@link PKABigNumExpModGetResult}. On silicon the modulus must be odd, and the
 * base below it and of its length; here, breaking that gives a diagnostic.
 * @param base - The number to raise, little-endian.
 * @param exponent - The power to raise it to, little-endian.
 * @param modulus - The number to reduce by, little-endian.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} while another operation runs; or
 * {@link PKA_STATUS_INVALID_PARAM} if a length or the modulus is 0, the base's value takes more words than the modulus
 * has, or the numbers overflow the RAM.
 */
export function PKABigNumExpModStart(
  base: Uint8Array,
  baseLength: number,
  exponent: Uint8Array,
  exponentLength: number,
  modulus: Uint8Array,
  modulusLength: number,
  resultPKAMemAddr: Ref<number>,
): number {
  const fn = 'PKABigNumExpModStart';
  const words = wordsIn(modulusLength);
  const slots: ram.Slot[] = [
    { ...operand(fn, 'exponent', exponent, exponentLength), vector: 'A' },
    { ...ram.modulus(fn, 'modulus', modulus, modulusLength), spaced: true },
    // The engine reads as many words of the base as the modulus has.
    { ...operand(fn, 'base', base, baseLength), vector: 'C', reach: words },
    result(fn, 'D', words, resultPKAMemAddr),
  ];
  if (base.subarray(4 * words, baseLength).some((byte) => byte !== 0)) {
    return ram.invalidParam(fn, 'the base is longer than the modulus. Reduce it first');
  }
  return deferDiagnostics(() => {
    if (wordsIn(baseLength) < words) {
      machine().diagnose(
        'SDK_DIFFERENCE',
        `${fn}: TI's driverlib does not pad the base. Give it the modulus's length.`,
      );
    }
    return start(fn, ram.sequence(4), slots);
  });
}

/**
 * Reads a power.
 * @param length - The bytes to write: the result and then zeros, or all zeros on failure. Round the modulus's length up
 * to whole words, as 68 for P-521.
 * @returns {@link PKA_STATUS_SUCCESS}; {@link PKA_STATUS_OPERATION_BUSY} until it is done;
 * {@link PKA_STATUS_BUF_UNDERFLOW} if the room is too small; or {@link PKA_STATUS_RESULT_ADDRESS_INCORRECT} if the
 * address is not the start call's.
 */
export function PKABigNumExpModGetResult(resultBuf: Uint8Array, length: number, resultPKAMemAddr: number): number {
  return getPadded('PKABigNumExpModGetResult', IN_D, resultBuf, length, resultPKAMemAddr);
}
