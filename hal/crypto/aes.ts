// AES over whole transfers. Chaining values and counters are updated in place, as an engine's IV register is.
import { fromHex, toHex } from '../core/bytes';
import { createAes } from '../host/ciphers';

export const AES_BLOCK_BYTES = 16;

export function ecb(key: Uint8Array, encrypt: boolean, blocks: Uint8Array): Uint8Array {
  return createAes('ecb', key, encrypt, null).update(blocks);
}

/** Encrypts under one key again and again, without expanding it each time. */
export function blockEncryptor(key: Uint8Array): (blocks: Uint8Array) => Uint8Array {
  const cipher = createAes('ecb', key, true, null);
  return (blocks) => cipher.update(blocks);
}

/** Leaves the last block of ciphertext in `chain`. */
export function cbc(key: Uint8Array, encrypt: boolean, chain: Uint8Array, blocks: Uint8Array): Uint8Array {
  const output = createAes('cbc', key, encrypt, chain).update(blocks);
  const ciphertext = encrypt ? output : blocks;
  const last = ciphertext.length - AES_BLOCK_BYTES;
  for (let index = 0; last >= 0 && index < AES_BLOCK_BYTES; index++) chain[index] = ciphertext[last + index] as number;
  return output;
}

/** Adds to the big-endian number in a block's last `width` bytes, and says whether it wrapped. */
export function advanceCounter(counter: Uint8Array, width: number, blocks: number): boolean {
  let carry = blocks;
  for (let index = AES_BLOCK_BYTES - 1; carry > 0 && index >= AES_BLOCK_BYTES - width; index--) {
    carry += counter[index] as number;
    counter[index] = carry;
    carry >>>= 8;
  }
  return carry > 0;
}

/** Counts in the last `width` bytes of `counter` (4 or more), and leaves the next unused value there. */
export function ctr(key: Uint8Array, counter: Uint8Array, width: number, data: Uint8Array): Uint8Array {
  const blocks = Math.ceil(data.length / AES_BLOCK_BYTES);
  const output = createAes('ctr', key, true, counter).update(data);
  if (!advanceCounter(counter, width, blocks) || width === AES_BLOCK_BYTES) return output;

  // The host carried into the nonce, so the blocks after the wrap are done again.
  const wrapped = new DataView(counter.buffer, counter.byteOffset).getUint32(AES_BLOCK_BYTES - 4);
  if (wrapped > 0) {
    const offset = (blocks - wrapped) * AES_BLOCK_BYTES;
    output.set(createAes('ctr', key, true, Uint8Array.from(counter).fill(0, -4)).update(data.subarray(offset)), offset);
  }
  return output;
}

/** A message's last 0 to 16 bytes, padded and masked so that a CBC-MAC which ends with them is its CMAC. */
export function cmacLastBlock(key: Uint8Array, tail: Uint8Array): Uint8Array {
  const toNumber = (bytes: Uint8Array): bigint => BigInt(`0x${toHex(bytes)}`);
  const double = (value: bigint): bigint => BigInt.asUintN(128, value << 1n) ^ (value >> 127n ? 0x87n : 0n);
  const block = new Uint8Array(AES_BLOCK_BYTES);
  let subkey = double(toNumber(ecb(key, true, block)));
  block.set(tail);
  if (tail.length < AES_BLOCK_BYTES) {
    block[tail.length] = 0x80;
    subkey = double(subkey);
  }
  return fromHex((toNumber(block) ^ subkey).toString(16).padStart(2 * AES_BLOCK_BYTES, '0'));
}
