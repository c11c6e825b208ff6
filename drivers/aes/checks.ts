// The checks of keys, IVs and buffers that AES drivers share.
import { checkBytes, invalidArgument } from '../../hal/core/arguments';
import { heldBytes, partOf, wordAt } from '../../hal/core/bytes';
import { SimulatorError } from '../../hal/core/errors';
import type { CryptoKey } from '../cryptoutils/CryptoKey';
import { BLOCK_BYTES } from './back-end';
import { LAES_KEY_BYTES, unitOf } from './units';

/** The bytes of a plaintext key, which must be of a length that AES has, and that its accelerator takes. */
export function checkKeyBytes(fn: string, key: CryptoKey): Uint8Array {
  const { keyMaterial, keyLength } = key.u.plaintext;
  if (keyLength !== 16 && keyLength !== 24 && keyLength !== 32) {
    throw invalidArgument(fn, "the key's length", '16, 24 or 32 bytes', keyLength);
  }
  if (keyLength !== LAES_KEY_BYTES && unitOf(key) === 'LAES') {
    throw new SimulatorError(
      'INVALID_ARGUMENT',
      `${fn}: the key has ${keyLength} bytes, but its encoding chooses the LAES engine, which would use only the first 16. Set it up with CryptoKeyPlaintextHSM_initKey.`,
    );
  }
  return partOf(checkBytes(fn, "the key's material", keyMaterial, keyLength), 0, keyLength);
}

/** Copies a key's struct, but not its bytes. */
export function copyKey({ encoding, u }: CryptoKey): CryptoKey {
  return { encoding, u: { plaintext: { ...u.plaintext }, keyStore: { ...u.keyStore } } };
}

/** The first `length` bytes of a buffer, which may be NULL if that is 0. */
export function exactBytes(fn: string, name: string, value: unknown, length: number): Uint8Array {
  return value === null && length === 0 ? new Uint8Array(0) : heldBytes(checkBytes(fn, name, value, length), length);
}

/** Copies an IV or a counter into words. */
export function readBlock(fn: string, name: string, value: unknown): Uint32Array {
  const bytes = checkBytes(fn, name, value, BLOCK_BYTES);
  const words = new Uint32Array(BLOCK_BYTES / 4);
  for (let index = 0; index < words.length; index++) words[index] = wordAt(bytes, 4 * index);
  return words;
}

/** Refuses an output that begins inside the input, where it would overwrite bytes that have not been read yet. */
export function checkOverlap(fn: string, input: Uint8Array, output: Uint8Array, length: number): void {
  const lead = output.byteOffset - input.byteOffset;
  if (lead <= 0 || lead >= length || input.buffer !== output.buffer) return;
  throw new SimulatorError(
    'INVALID_ARGUMENT',
    `${fn}: the output begins ${lead} bytes into the input, and would overwrite it before it is read. Work exactly in place, or use separate buffers.`,
  );
}
