// AES on the accelerator, for data of any length.
import { BLOCK_BYTES, type CipherMode } from '../../aes/back-end';
import { backEnds, caller, PIECE_BYTES, runJob } from './accelerator';

/** Transforms whole blocks in place. `chain` is the IV or counter, and ends up as the next block's. */
export function crypt(
  mode: CipherMode,
  encrypt: boolean,
  key: Uint8Array,
  chain: Uint32Array | null,
  blocks: Uint8Array,
): Uint8Array {
  for (let offset = 0; offset < blocks.length; offset += PIECE_BYTES) {
    const piece = blocks.subarray(offset, offset + PIECE_BYTES);
    const task = { mode, encrypt, key, chain, continues: true, input: piece, output: piece, length: piece.length };
    runJob({ steps: backEnds.cipher.transform(caller(), task) });
  }
  return blocks;
}

/** Carries the CBC-MAC in `tag` on over `data`. A short last block gets CMAC's padding with `endsCmac`, or else zeros. */
export function chainMac(key: Uint8Array, tag: Uint8Array, data: Uint8Array, endsCmac: boolean): Uint8Array {
  const blocks = new Uint8Array(Math.max(Math.ceil(data.length / BLOCK_BYTES), endsCmac ? 1 : 0) * BLOCK_BYTES);
  blocks.set(data);
  if (endsCmac) {
    const double = (block: Uint8Array): Uint8Array =>
      block.map(
        (byte, index) =>
          (byte << 1) ^ (index < 15 ? (block[index + 1] as number) >> 7 : ((block[0] as number) >> 7) * 0x87),
      );
    let subkey = double(crypt('ECB', true, key, null, new Uint8Array(BLOCK_BYTES)));
    if (data.length < blocks.length) [subkey, blocks[data.length]] = [double(subkey), 0x80];
    const last = blocks.subarray(-BLOCK_BYTES);
    last.set(last.map((byte, index) => byte ^ (subkey[index] as number)));
  }
  tag.set(crypt('CBC', true, key, new Uint32Array(tag.slice().buffer), blocks).subarray(-BLOCK_BYTES));
  return tag;
}
