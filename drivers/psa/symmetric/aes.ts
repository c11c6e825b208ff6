// AES on the accelerator, for data of any length.
import type { CipherMode } from '../../aes/back-end';
import type { HsmKey } from '../../cryptoutils/encodings';
import { caller } from '../../keys/call';
import { backEnds, PIECE_BYTES, runJob } from './accelerator';

/** Transforms whole blocks in place. `chain` is the IV or counter, and ends up as the next block's. */
export function crypt(
  mode: CipherMode,
  encrypt: boolean,
  key: HsmKey,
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
export function chainMac(key: HsmKey, tag: Uint8Array, data: Uint8Array, endsCmac: boolean): Uint8Array {
  if (data.length === 0 && !endsCmac) return tag;
  let offset = 0;
  do {
    const input = data.subarray(offset, (offset += PIECE_BYTES));
    runJob(backEnds.mac.absorb(caller(), { key, input, tag, endsCmac: endsCmac && offset >= data.length }));
  } while (offset < data.length);
  return tag;
}
