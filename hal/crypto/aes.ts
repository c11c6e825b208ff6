// AES over whole transfers. Chaining values and counters are updated in place, as an engine's IV register is.
import { crypto } from './libraries';

export const AES_BLOCK_BYTES = 16;

type Mode = 'ecb' | 'cbc' | 'ctr' | 'gcm';

const namesOf = (bits: number): Record<Mode, string> => ({
  ecb: `aes-${bits}-ecb`,
  cbc: `aes-${bits}-cbc`,
  ctr: `aes-${bits}-ctr`,
  gcm: `aes-${bits}-gcm`,
});
const NAMES = new Map([16, 24, 32].map((bytes) => [bytes, namesOf(8 * bytes)]));

/** OpenSSL's names for the modes under a key. */
export function cipherNames(key: Uint8Array): Record<Mode, string> {
  return NAMES.get(key.length) ?? namesOf(8 * key.length);
}

function run(name: string, key: Uint8Array, encrypt: boolean, iv: Uint8Array | null, data: Uint8Array): Uint8Array {
  // With padding on, a decipher would hold its last block back.
  return (
    encrypt ? crypto().createCipheriv(name, key, iv) : crypto().createDecipheriv(name, key, iv).setAutoPadding(false)
  ).update(data);
}

export function ecb(key: Uint8Array, encrypt: boolean, blocks: Uint8Array): Uint8Array {
  return run(cipherNames(key).ecb, key, encrypt, null, blocks);
}

/** Encrypts under one key again and again, without expanding it each time. */
export function blockEncryptor(key: Uint8Array): (blocks: Uint8Array) => Uint8Array {
  const cipher = crypto().createCipheriv(cipherNames(key).ecb, key, null);
  return (blocks) => cipher.update(blocks);
}

/** Leaves the last block of ciphertext in `chain`. */
export function cbc(key: Uint8Array, encrypt: boolean, chain: Uint8Array, blocks: Uint8Array): Uint8Array {
  const output = run(cipherNames(key).cbc, key, encrypt, chain, blocks);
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
  const output = run(cipherNames(key).ctr, key, true, counter, data);
  if (!advanceCounter(counter, width, blocks) || width === AES_BLOCK_BYTES) return output;

  // Node carried into the nonce, so the blocks after the wrap are done again.
  const wrapped = new DataView(counter.buffer, counter.byteOffset).getUint32(AES_BLOCK_BYTES - 4);
  if (wrapped > 0) {
    const offset = (blocks - wrapped) * AES_BLOCK_BYTES;
    output.set(
      run(cipherNames(key).ctr, key, true, Uint8Array.from(counter).fill(0, -4), data.subarray(offset)),
      offset,
    );
  }
  return output;
}

/** A message's last 0 to 16 bytes, padded and masked so that a CBC-MAC which ends with them is its CMAC. */
export function cmacLastBlock(key: Uint8Array, tail: Uint8Array): Uint8Array {
  const toNumber = (bytes: Uint8Array): bigint => BigInt(`0x${Buffer.from(bytes).toString('hex')}`);
  const double = (value: bigint): bigint => BigInt.asUintN(128, value << 1n) ^ (value >> 127n ? 0x87n : 0n);
  const block = new Uint8Array(AES_BLOCK_BYTES);
  let subkey = double(toNumber(ecb(key, true, block)));
  block.set(tail);
  if (tail.length < AES_BLOCK_BYTES) {
    block[tail.length] = 0x80;
    subkey = double(subkey);
  }
  return Buffer.from((toNumber(block) ^ subkey).toString(16).padStart(2 * AES_BLOCK_BYTES, '0'), 'hex');
}
