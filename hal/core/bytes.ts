/** As `subarray`, but a view of the whole is the array itself. Making a view costs as much as several register accesses. */
export function partOf(bytes: Uint8Array, start: number, end = bytes.length): Uint8Array {
  return start === 0 && end >= bytes.length ? bytes : bytes.subarray(start, end);
}

/**
 * The first `length` bytes of a user's buffer, to hold while user code runs. The view is a plain one of fixed length:
 * an array may grow with its memory, and a Node Buffer's `slice` does not copy.
 */
export function heldBytes(view: ArrayBufferView, length = view.byteLength): Uint8Array {
  const { buffer } = view;
  const { resizable, growable } = buffer as { resizable?: boolean; growable?: boolean };
  const isSuchAView = view.byteLength === length && view.constructor === Uint8Array && !(resizable ?? growable);
  return isSuchAView ? (view as Uint8Array) : new Uint8Array(buffer, view.byteOffset, length);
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

/** The bytes behind a view, such as one of words, without a copy. */
export function bytesOf(view: ArrayBufferView): Uint8Array {
  return view instanceof Uint8Array ? view : new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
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

/** The bytes of a constant that is written as pairs of hexadecimal digits. */
export function fromHex(hex: string): Uint8Array {
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}
