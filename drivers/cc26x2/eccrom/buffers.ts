// A caller's buffers. TI's code takes bare numbers, and its older manual puts a length word before each: both work.
import { checkBytes } from '../../../hal/core/arguments';
import { wordAt } from '../../../hal/core/bytes';
import type { StatusError } from '../../framework';
import { lengthError, WORD, type LengthCodes } from './errors';

/** A little-endian number in a caller's buffer. */
export interface Field {
  readonly name: string;
  /** The length word, if there is one, and the number. */
  readonly whole: Uint8Array;
  readonly number: Uint8Array;
}

export const hasLengthWord = ({ whole, number }: Field): boolean => whole.length > number.length;

function fieldOf(name: string, buffer: Uint8Array, length: number, counted: boolean): Field {
  const start = counted ? WORD : 0;
  return { name, whole: buffer.subarray(0, start + length), number: buffer.subarray(start, start + length) };
}

/** The ROM counts words. The manual names no unit, so bytes count too where the size leaves no doubt. */
function startsWithLength(buffer: Uint8Array, length: number): boolean {
  if (buffer.length < WORD + length) return false;
  const first = wordAt(buffer, 0);
  return first === Math.ceil(length / WORD) || (first === length && buffer.length === WORD + length);
}

/** Finds the number in an input. */
export function inputField(fn: string, name: string, value: unknown, length: number): Field {
  const buffer = checkBytes(fn, name, value, length);
  return fieldOf(name, buffer, length, startsWithLength(buffer, length));
}

/** Catches an input that is laid out for a length word, and filled to its end, but whose word is unset or too large. */
export function badLengthWord(field: Field, buffer: Uint8Array, codes: LengthCodes): StatusError | null {
  const { length } = field.number;
  if (hasLengthWord(field) || buffer.length !== WORD + length || wordAt(buffer, length) === 0) return null;
  const first = wordAt(buffer, 0);
  return first > 255 ? null : lengthError(field.name, first, Math.ceil(length / WORD), codes);
}

/**
 * Finds the place for a result. An output's first word is usually unset, so one with room follows the call's inputs.
 * The size alone is not enough: the last 36 bytes of a packet may be meant for a bare number, as they would be on a board.
 */
export function outputField(fn: string, name: string, value: unknown, length: number, likeInputs: boolean): Field {
  const buffer = checkBytes(fn, name, value, length);
  const preset = buffer.length === WORD + length && startsWithLength(buffer, length);
  return fieldOf(name, buffer, length, preset || (likeInputs && buffer.length >= WORD + length));
}

/** Stores a number, and its length word if the field has one. */
export function store(field: Field, number: Uint8Array): void {
  const { buffer, byteOffset } = field.whole;
  if (hasLengthWord(field)) new DataView(buffer, byteOffset).setUint32(0, Math.ceil(number.length / WORD), true);
  field.number.set(number);
}

/** The `index`th of the buffers that follow the work zone, which always have a length word. */
export function scratchField(buffers: Uint8Array, index: number, keyLen: number, length: number): Field {
  return fieldOf('scratch', buffers.subarray(index * (WORD + keyLen)), length, true);
}
