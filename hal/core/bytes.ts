export { sameBytes } from '../host/compare';

/** As `subarray`, but a view of the whole is the array itself. Making a view costs as much as several register accesses. */
export function partOf(bytes: Uint8Array, start: number, end = bytes.length): Uint8Array {
  return start === 0 && end >= bytes.length ? bytes : bytes.subarray(start, end);
}

/**
 * The bytes behind a view, as a plain Uint8Array and without a copy. A Node Buffer is not plain: its `slice` does not
 * copy, and under Jest @noble rejects it.
 * @param length - Takes only the first bytes, and keeps this length even if the memory behind the view grows.
 */
export function bytesOf(view: ArrayBufferView, length?: number): Uint8Array {
  const fits = length === undefined || (length === view.byteLength && !canGrow(view.buffer));
  if (fits && view.constructor === Uint8Array) return view as Uint8Array;
  // Memory that was transferred away has no bytes, and no new view can be made of it.
  if (view.byteLength === 0) return new Uint8Array(0);
  return new Uint8Array(view.buffer, view.byteOffset, length ?? view.byteLength);
}

function canGrow(buffer: object): boolean {
  const { resizable, growable } = buffer as { resizable?: boolean; growable?: boolean };
  return resizable ?? growable ?? false;
}

/** The little-endian word at a byte offset. A DataView would move a small array's bytes off V8's heap, which is slow. */
export function wordAt(bytes: Uint8Array, at: number): number {
  const low = (bytes[at] ?? 0) | ((bytes[at + 1] ?? 0) << 8);
  return (low | ((bytes[at + 2] ?? 0) << 16) | ((bytes[at + 3] ?? 0) << 24)) >>> 0;
}

export function setWordAt(bytes: Uint8Array, at: number, word: number): void {
  bytes[at] = word;
  bytes[at + 1] = word >>> 8;
  bytes[at + 2] = word >>> 16;
  bytes[at + 3] = word >>> 24;
}

/** Fills a short last block with zeros. Whole blocks are not copied. */
export function padToBlocks(data: Uint8Array, blockBytes: number): Uint8Array {
  if (data.length % blockBytes === 0) return data;
  const padded = new Uint8Array(Math.ceil(data.length / blockBytes) * blockBytes);
  padded.set(data);
  return padded;
}

/** A new array with the bytes of each part in turn. */
export function concat(...parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The bytes that are written as pairs of hexadecimal digits. */
export function fromHex(hex: string): Uint8Array {
  const bytes = new Uint8Array(hex.length >> 1);
  for (let at = 0; at < bytes.length; at++) bytes[at] = parseInt(hex.slice(2 * at, 2 * at + 2), 16);
  return bytes;
}

const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** The reverse of {@link fromHex}, in lower case. */
export function toHex(bytes: Uint8Array): string {
  let hex = '';
  for (const byte of bytes) hex += HEX_PAIRS[byte] as string;
  return hex;
}
