// Checks of the places that a call writes to, made before it writes to any.
import { SimulatorError } from '../../hal/core/errors';

/** Whether two views share a byte. */
export function overlap(first: Uint8Array, second: Uint8Array): boolean {
  const start = Math.max(first.byteOffset, second.byteOffset);
  const end = Math.min(first.byteOffset + first.length, second.byteOffset + second.length);
  return start < end && first.buffer === second.buffer;
}

/** Rejects two outputs that share a byte. Pass exactly the bytes that will be written. */
export function checkApart(fn: string, names: string, first: Uint8Array, second: Uint8Array): void {
  if (!overlap(first, second)) return;
  const length = Math.max(first.length, second.length);
  throw new SimulatorError('INVALID_ARGUMENT', `${fn}: ${names} overlap. Give each its own ${length} bytes.`);
}

/** Rejects a frozen key, whose encoding could not be set once its bytes had been written. */
export function checkWritable(fn: string, name: string, key: object): void {
  if (!Object.isFrozen(key)) return;
  throw new SimulatorError('INVALID_ARGUMENT', `${fn}: ${name} is a constant. Pass a key that can be written.`);
}
