// These run on the CPU alone: they need no device and take no virtual time.
import { checkBytes, checkEnum, checkLength, checkU32, checkWords } from '../../hal/core/arguments';
import { bytesOf } from '../../hal/core/bytes';
import { noteCall } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';

/** The most significant byte comes first. */
export const CryptoUtils_ENDIANESS_BIG = 0;
/** The least significant byte comes first. */
export const CryptoUtils_ENDIANESS_LITTLE = 1;
/** The byte order of a number, in TI's spelling. */
export type CryptoUtils_Endianess = typeof CryptoUtils_ENDIANESS_BIG | typeof CryptoUtils_ENDIANESS_LITTLE;

/** Stands for 0, at any length, in {@link CryptoUtils_isNumberInRange}. It is a marker, with no bytes to read. */
export const CryptoUtils_limitZero: Uint8Array = Object.freeze(new Uint8Array(0));
/** Stands for 1, at any length, in {@link CryptoUtils_isNumberInRange}. It is a marker, with no bytes to read. */
export const CryptoUtils_limitOne: Uint8Array = Object.freeze(new Uint8Array(0));

const BYTE_ORDERS = [CryptoUtils_ENDIANESS_BIG, CryptoUtils_ENDIANESS_LITTLE];

/** The first `length` bytes of a `void *`. Words count too, as the padding copies produce them. */
function leadingBytes(fn: string, name: string, memory: Uint8Array | Uint32Array, length: number): Uint8Array {
  const words = ArrayBuffer.isView(memory) && memory[Symbol.toStringTag] === 'Uint32Array';
  const bytes = words ? bytesOf(memory) : memory;
  return checkBytes(fn, name, bytes, length).subarray(0, length);
}

function match(fn: string, buffer0: Uint8Array | Uint32Array, buffer1: typeof buffer0, length: number): boolean {
  const left = leadingBytes(fn, 'buffer0', buffer0, length);
  const right = leadingBytes(fn, 'buffer1', buffer1, length);
  let difference = 0;
  for (let i = 0; i < length; i++) difference |= (left[i] as number) ^ (right[i] as number);
  return difference === 0;
}

/**
 * Compares two buffers, without stopping at the first difference.
 * @returns Whether they start with the same `bufferByteLength` bytes.
 */
export function CryptoUtils_buffersMatch(
  buffer0: Uint8Array | Uint32Array,
  buffer1: Uint8Array | Uint32Array,
  bufferByteLength: number,
): boolean {
  const fn = 'CryptoUtils_buffersMatch';
  noteCall();
  return match(fn, buffer0, buffer1, checkLength(fn, 'bufferByteLength', bufferByteLength));
}

/**
 * As {@link CryptoUtils_buffersMatch}, for words.
 * @param bufferByteLength - How many **bytes** to compare: a multiple of 4.
 * @returns Whether they match; false for any other length.
 */
export function CryptoUtils_buffersMatchWordAligned(
  buffer0: Uint32Array,
  buffer1: Uint32Array,
  bufferByteLength: number,
): boolean {
  const fn = 'CryptoUtils_buffersMatchWordAligned';
  noteCall();
  checkWords(fn, 'buffer0', buffer0, 0);
  checkWords(fn, 'buffer1', buffer1, 0);
  return (
    checkLength(fn, 'bufferByteLength', bufferByteLength) % 4 === 0 && match(fn, buffer0, buffer1, bufferByteLength)
  );
}

/**
 * Looks for a byte that is not 0, without stopping at the first.
 * @param buffer - The bytes to test.
 * @returns Whether the first `bufferByteLength` are all 0.
 */
export function CryptoUtils_isBufferAllZeros(buffer: Uint8Array | Uint32Array, bufferByteLength: number): boolean {
  const fn = 'CryptoUtils_isBufferAllZeros';
  noteCall();
  const bytes = leadingBytes(fn, 'buffer', buffer, checkLength(fn, 'bufferByteLength', bufferByteLength));
  let bits = 0;
  for (let i = 0; i < bufferByteLength; i++) bits |= bytes[i] as number;
  return bits === 0;
}

/**
 * Fills the start of a buffer, as when wiping a key.
 * @param dest - The buffer.
 * @param destSize - Its size in bytes.
 * @param val - The value, of which the low byte is used.
 * @param count - How many bytes to set.
 * @throws `BUFFER_TOO_SHORT` if `count` is above `destSize`, or `destSize` above the bytes that `dest` holds.
 */
export function CryptoUtils_memset(dest: Uint8Array | Uint32Array, destSize: number, val: number, count: number): void {
  const fn = 'CryptoUtils_memset';
  const bytes = leadingBytes(fn, 'dest', dest, checkLength(fn, 'destSize', destSize));
  if (checkLength(fn, 'count', count) > destSize) {
    throw new SimulatorError(
      'BUFFER_TOO_SHORT',
      `${fn}: count is ${count}, but must be at most destSize, ${destSize}.`,
    );
  }
  bytes.fill(checkU32(fn, 'val', val) & 0xff, 0, count);
}

/**
 * Reverses bytes in place, which changes a number's byte order.
 * @param buffer - The bytes to reverse.
 */
export function CryptoUtils_reverseBufferBytewise(buffer: Uint8Array | Uint32Array, bufferByteLength: number): void {
  const fn = 'CryptoUtils_reverseBufferBytewise';
  leadingBytes(fn, 'buffer', buffer, checkLength(fn, 'bufferByteLength', bufferByteLength)).reverse();
}

/** Copies bytes into whole words, and returns the copy without its padding. */
function copyPadded(
  fn: string,
  source: Uint8Array | Uint32Array,
  destination: Uint32Array,
  length: number,
): Uint8Array {
  const from = leadingBytes(fn, 'source', source, checkLength(fn, 'sourceLength', length));
  const words = Math.ceil(length / 4);
  const to = leadingBytes(fn, 'destination', checkWords(fn, 'destination', destination, words), 4 * words);
  to.set(from);
  return to.fill(0, length).subarray(0, length);
}

/** Copies bytes into words, lowest byte first, and fills the rest of the last word with zeros. */
export function CryptoUtils_copyPad(
  source: Uint8Array | Uint32Array,
  destination: Uint32Array,
  sourceLength: number,
): void {
  copyPadded('CryptoUtils_copyPad', source, destination, sourceLength);
}

/** As {@link CryptoUtils_copyPad}, last byte first: a big-endian number becomes little-endian words. */
export function CryptoUtils_reverseCopyPad(
  source: Uint8Array | Uint32Array,
  destination: Uint32Array,
  sourceLength: number,
): void {
  copyPadded('CryptoUtils_reverseCopyPad', source, destination, sourceLength).reverse();
}

/**
 * Copies bytes, last byte first, with no padding.
 * @param destination - Room for `sourceLength` bytes. It may overlap `source`.
 */
export function CryptoUtils_reverseCopy(
  source: Uint8Array | Uint32Array,
  destination: Uint8Array | Uint32Array,
  sourceLength: number,
): void {
  const fn = 'CryptoUtils_reverseCopy';
  const from = leadingBytes(fn, 'source', source, checkLength(fn, 'sourceLength', sourceLength));
  const to = leadingBytes(fn, 'destination', destination, sourceLength);
  to.set(from);
  to.reverse();
}

/** A number, as a function from a place (0 for the least significant) to its byte there. */
type Digits = (place: number) => number;

/** Whether `left < right`: the borrow out of their difference, which visits every byte. */
function isBelow(left: Digits, right: Digits, places: number): boolean {
  let borrow = 0;
  for (let place = 0; place < places; place++) borrow = (left(place) - right(place) - borrow) >>> 31;
  return borrow === 1;
}

/**
 * @param number - The number to test.
 * @param bitLength - The length of all three, in bits. It is rounded up to whole bytes, and the spare bits count.
 * @param endianess - The byte order of all three.
 * @param lowerLimit - The least value in range, such as {@link CryptoUtils_limitOne}; null for no limit.
 * @param upperLimit - The least value above the range; null for no limit.
 * @returns Whether `lowerLimit <= number < upperLimit`.
 */
export function CryptoUtils_isNumberInRange(
  number: Uint8Array | Uint32Array,
  bitLength: number,
  endianess: CryptoUtils_Endianess,
  lowerLimit: Uint8Array | Uint32Array | null,
  upperLimit: Uint8Array | Uint32Array | null,
): boolean {
  const fn = 'CryptoUtils_isNumberInRange';
  const length = Math.ceil(checkLength(fn, 'bitLength', bitLength) / 8);
  const big = checkEnum(fn, 'endianess', endianess, 'CryptoUtils_Endianess', BYTE_ORDERS) === CryptoUtils_ENDIANESS_BIG;
  const digitsOf = (name: string, memory: Uint8Array | Uint32Array): Digits => {
    if (memory === CryptoUtils_limitZero) return () => 0;
    if (memory === CryptoUtils_limitOne) return (place) => Number(place === 0);
    const bytes = leadingBytes(fn, name, memory, length);
    return (place) => bytes[big ? length - 1 - place : place] ?? 0;
  };
  const value = digitsOf('number', number);
  // A number of no bytes is 0, which is still below the marker for 1.
  const places = Math.max(length, 1);
  const tooLow = lowerLimit !== null && isBelow(value, digitsOf('lowerLimit', lowerLimit), places);
  const tooHigh = upperLimit !== null && !isBelow(value, digitsOf('upperLimit', upperLimit), places);
  return !tooLow && !tooHigh;
}
