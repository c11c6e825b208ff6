// The blocks that CCM and GCM make of a message (NIST SP 800-38C, appendix A; SP 800-38D, section 7). No key is used.
import { padToBlocks } from '../core/bytes';

const BLOCK_BYTES = 16;

/** The shortest associated data whose length CCM cannot encode in two bytes. */
export const CCM_LONG_AAD = 0xff00;

/** What must be known of a message before any of it is processed. GCM's nonce has 12 bytes. */
export interface AeadShape {
  readonly mode: 'CCM' | 'GCM';
  readonly nonce: Uint8Array;
  readonly aadLength: number;
  readonly payloadLength: number;
  /** Only CCM reads it. */
  readonly macLength: number;
}

/** Counter block 0 encrypts the tag, and the payload's follow it. */
export function counterBlock({ mode, nonce }: Pick<AeadShape, 'mode' | 'nonce'>, index: number): Uint8Array {
  const block = new Uint8Array(BLOCK_BYTES);
  // A CCM nonce may overwrite the top of these four bytes, but the payload is then short enough.
  const count = mode === 'CCM' ? index : index + 1;
  for (let byte = 0; byte < 4; byte++) block[BLOCK_BYTES - 1 - byte] = count >>> (8 * byte);
  if (mode === 'CCM') block[0] = 14 - nonce.length;
  block.set(nonce, mode === 'CCM' ? 1 : 0);
  return block;
}

/** The counter for the payload that follows the first `offset` bytes of the associated data and payload together. */
export function payloadCounter(shape: AeadShape, offset: number): Uint8Array {
  return counterBlock(shape, 1 + Math.max(offset - shape.aadLength, 0) / BLOCK_BYTES);
}

/**
 * What CCM authenticates for the associated data from `offset`, a multiple of 16. The encoded length shifts that data
 * off the blocks' edges, so until its end some bytes are left over. XOR that `rest` into the running value once
 * `blocks` are in: the next part has zeros in its place.
 */
export function ccmHeaderPart(
  shape: AeadShape,
  offset: number,
  aad: Uint8Array,
): Record<'blocks' | 'rest', Uint8Array> {
  const { aadLength, payloadLength, macLength, nonce } = shape;
  const lengthBytes = aadLength === 0 ? 0 : aadLength < CCM_LONG_AAD ? 2 : 6;
  const start = (offset === 0 ? BLOCK_BYTES : 0) + lengthBytes;
  const bytes = new Uint8Array(start + aad.length);
  bytes.set(aad, start);
  if (offset === 0) {
    const view = new DataView(bytes.buffer);
    bytes.set(counterBlock(shape, payloadLength));
    bytes[0] = (aadLength > 0 ? 0x40 : 0) | (Math.max(macLength / 2 - 1, 0) << 3) | (14 - nonce.length);
    if (lengthBytes > 0) view.setUint16(BLOCK_BYTES, lengthBytes === 2 ? aadLength : 0xfffe);
    if (lengthBytes > 2) view.setUint32(BLOCK_BYTES + 2, aadLength);
  }
  if (offset + aad.length === aadLength) return { blocks: padToBlocks(bytes, BLOCK_BYTES), rest: new Uint8Array() };
  return { blocks: bytes.subarray(0, -lengthBytes), rest: bytes.subarray(-lengthBytes) };
}

/** The last block that GCM hashes: both lengths, in bits. */
export function gcmLengths({ aadLength, payloadLength }: AeadShape): Uint8Array {
  const view = new DataView(new ArrayBuffer(BLOCK_BYTES));
  view.setBigUint64(0, BigInt(aadLength * 8));
  view.setBigUint64(8, BigInt(payloadLength * 8));
  return new Uint8Array(view.buffer);
}

/** XORs at most a block into the start of `target`. */
export function xorInto(target: Uint8Array, bytes: Uint8Array): void {
  bytes.forEach((byte, index) => (target[index] = (target[index] as number) ^ byte));
}
