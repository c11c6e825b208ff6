// How driverlib packs operands into the accelerator's RAM, starts it, and reads results back.
import { PKA_BASE, PKA_RAM_BASE } from '../../hal/chips/cc26x2/hw/memmap.generated';
import * as hw from '../../hal/chips/cc26x2/hw/pka.generated';
import { checkBytes, checkLength, checkRef, checkU32 } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { readReg, writeReg } from '../../hal/core/bus/hwreg';
import type { Ref } from '../../hal/core/ref';
import { assertThat } from '../debug';
import * as status from './pka-status';

const VECTORS = {
  A: { pointer: hw.PKA_O_APTR, length: hw.PKA_O_ALENGTH },
  B: { pointer: hw.PKA_O_BPTR, length: hw.PKA_O_BLENGTH },
  C: { pointer: hw.PKA_O_CPTR, length: null },
  D: { pointer: hw.PKA_O_DPTR, length: null },
};

/** One place in the RAM: an operand, or room for a result. */
export interface Slot {
  /** The operand, checked and cut to its length. */
  readonly bytes?: Uint8Array;
  /** The words that it takes. */
  readonly words: number;
  /** The words that must exist from its start, if that is more. An operand is padded to them with zeros. */
  readonly reach?: number;
  /** The registers that point at it. */
  readonly vector?: keyof typeof VECTORS;
  /** Whether two spare words follow it. */
  readonly spaced?: boolean;
  /** Gets its address. */
  readonly address?: Ref<number>;
  /** For a modulus or divisor, which must not be 0: its name. */
  readonly nonZero?: string;
}

export const wordsIn = (byteLength: number): number => Math.ceil(byteLength / 4);
/** The words from one of a curve's numbers to the next. */
export const strideOf = (words: number): number => words + (words % 2) + 2;

export function operand(fn: string, name: string, bytes: Uint8Array, length: number): Slot {
  checkBytes(fn, name, bytes, checkLength(fn, `the length of ${name}`, length));
  return { bytes: bytes.subarray(0, length), words: wordsIn(length) };
}

export function modulus(fn: string, name: string, bytes: Uint8Array, length: number): Slot {
  return { ...operand(fn, name, bytes, length), vector: 'B', nonZero: name };
}

export function result(fn: string, vector: 'C' | 'D', words: number, address: Ref<number>): Slot {
  return { vector, words, address: checkRef(fn, 'the result address', address) };
}

export function isBusy(): boolean {
  return (readReg(PKA_BASE + hw.PKA_O_FUNCTION) & hw.PKA_FUNCTION_RUN) !== 0;
}

export function invalidParam(fn: string, reason: string): number {
  machine().diagnose('CALL_FAILED', `${fn} returned PKA_STATUS_INVALID_PARAM: ${reason}.`);
  return status.PKA_STATUS_INVALID_PARAM;
}

function writeOperand(address: number, bytes: Uint8Array, words: number): void {
  for (let offset = 0; offset < 4 * words; offset += 4) {
    let word = 0;
    for (let lane = 0; lane < 4; lane++) word |= (bytes[offset + lane] ?? 0) << (8 * lane);
    writeReg(address + offset, word);
  }
}

/** Packs the slots from the start of the RAM, each on an even word, and starts an operation. */
export function start(fn: string, operation: number, slots: readonly Slot[]): number {
  let next = 0;
  const placed = slots.map((slot) => {
    const pointer = next;
    next += slot.words + (slot.words % 2) + (slot.spaced ? 2 : 0);
    return { ...slot, pointer, reach: Math.max(slot.words, slot.reach ?? 0) };
  });
  for (const { bytes, nonZero, pointer, reach } of placed) {
    if (bytes?.length === 0) return invalidParam(fn, 'an operand has a length of 0');
    if (nonZero !== undefined && bytes?.every((byte) => byte === 0)) return invalidParam(fn, `${nonZero} is 0`);
    if (4 * (pointer + reach) > hw.PKA_RAM_TOT_BYTE_SIZE) {
      return invalidParam(fn, `the operands and the result do not fit in ${hw.PKA_RAM_TOT_BYTE_SIZE} bytes of RAM`);
    }
  }
  if (isBusy()) return status.PKA_STATUS_OPERATION_BUSY;

  for (const { bytes, vector, address, words, pointer, reach } of placed) {
    if (bytes) writeOperand(PKA_RAM_BASE + 4 * pointer, bytes, reach);
    if (address) address.value = PKA_RAM_BASE + 4 * pointer;
    if (vector === undefined) continue;
    const registers = VECTORS[vector];
    writeReg(PKA_BASE + registers.pointer, pointer);
    if (registers.length !== null) writeReg(PKA_BASE + registers.length, words);
  }
  writeReg(PKA_BASE + hw.PKA_O_FUNCTION, hw.PKA_FUNCTION_RUN | operation);
  return status.PKA_STATUS_SUCCESS;
}

/** One of the sequencer's operations, as a value for FUNCTION. */
export const sequence = (number: number): number => number << hw.PKA_FUNCTION_SEQUENCER_OPERATIONS_S;

/** Checks a result's address. False if it is not the one that `pointerRegister` holds, as reading there is wrong. */
export function isResultAddress(fn: string, address: number, pointerRegister: number): boolean {
  const offset = checkU32(fn, 'the result address', address) - PKA_RAM_BASE;
  assertThat(fn, offset > 0 && offset < hw.PKA_RAM_TOT_BYTE_SIZE, 'the result address must be the one that start gave');
  return offset === 4 * readReg(PKA_BASE + pointerRegister);
}

/** Whether the last inverse or curve operation left a result. */
export function succeeded(): boolean {
  return readReg(PKA_BASE + hw.PKA_O_SHIFT) === 0;
}

export function readInto(target: Uint8Array, length: number, address: number): void {
  for (let offset = 0; offset < length; offset += 4) {
    const word = readReg(address + offset);
    for (let lane = 0; lane < Math.min(4, length - offset); lane++) target[offset + lane] = word >>> (8 * lane);
  }
}
