// The last block of a CMAC, for engines that have only CBC-MAC.
import { BLOCK_BYTES } from '../back-end';

const PADDING = 0x80;
const REDUCTION = 0x87;

/** One step of the subkey generation in NIST SP 800-38B, section 6.1. */
function nextSubkey(block: Uint8Array): Uint8Array {
  const reduction = (block[0] as number) & 0x80 ? REDUCTION : 0;
  return block.map((byte, index) => {
    const below = block[index + 1];
    return (byte << 1) ^ (below === undefined ? reduction : below >> 7);
  });
}

/** How many of a message's bytes are in its last block. */
export const tailLength = (length: number): number => Math.min(length, length % BLOCK_BYTES || BLOCK_BYTES);

/** Turns `block`, the encryption of zeros, into the message's last 0 to 16 bytes, padded and masked with their subkey. */
export function maskLastBlock(block: Uint8Array, tail: Uint8Array): void {
  const subkey = tail.length === BLOCK_BYTES ? nextSubkey(block) : nextSubkey(nextSubkey(block));
  block.set(subkey.map((byte, index) => byte ^ (tail[index] ?? (index === tail.length ? PADDING : 0))));
}
