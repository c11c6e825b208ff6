// The checks of IVs and buffers that AES drivers share.
import { checkBytes, checkLength, checkStruct } from '../../hal/core/arguments';
import { wordAt } from '../../hal/core/bytes';
import { SimulatorError } from '../../hal/core/errors';
import { callFailed, SUCCESS } from '../framework';
import { BLOCK_BYTES, type AesBackEnd, type BufferKind } from './back-end';
import { AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED } from './types';

/** A buffer that a call does not have, or a key that is not loaded yet. */
export const EMPTY = new Uint8Array(0);

/** What every operation struct with a payload has. */
export interface Operation {
  readonly input: Uint8Array | null;
  readonly output: Uint8Array | null;
  readonly inputLength: number;
}

export function inputLengthOf(fn: string, operation: Pick<Operation, 'inputLength'>): number {
  return checkLength(fn, 'operation.inputLength', checkStruct(fn, 'operation', operation).inputLength);
}

/** Copies an IV or a counter into words. */
export function readBlock(fn: string, name: string, value: unknown): Uint32Array {
  const bytes = checkBytes(fn, name, value, BLOCK_BYTES);
  const words = new Uint32Array(BLOCK_BYTES / 4);
  for (let index = 0; index < words.length; index++) words[index] = wordAt(bytes, 4 * index);
  return words;
}

/** Rejects an output that begins inside the input, where it would overwrite bytes that have not been read yet. */
export function checkOverlap(fn: string, input: Uint8Array, output: Uint8Array, length: number): void {
  const lead = output.byteOffset - input.byteOffset;
  if (lead <= 0 || lead >= length || input.buffer !== output.buffer) return;
  throw new SimulatorError(
    'INVALID_ARGUMENT',
    `${fn}: the output begins ${lead} bytes into the input, and would overwrite it before it is read. Work exactly in place, or use separate buffers.`,
  );
}

/** SUCCESS, or the status for a buffer that TI's driver would find unaligned. */
export function checkAligned(
  fn: string,
  backEnd: AesBackEnd,
  name: string,
  bytes: Uint8Array,
  kind?: BufferKind,
): number {
  if (!backEnd.needsAlignment?.(kind ?? 'data') || bytes.byteOffset % 4 === 0) return SUCCESS;
  const reason = `${name} has a byteOffset of ${bytes.byteOffset}, and ${backEnd.name} needs a multiple of 4`;
  return callFailed(fn, AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED, `${reason}. Use a buffer of its own`);
}
