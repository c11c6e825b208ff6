// The register sequences of the CC27xx's LAES engine. The CPU moves each block, so a step is one block.
import {
  AESAbort,
  AESReadBUF,
  AESReadTXT,
  AESSetAUTOCFG,
  AESSetTrigger,
  AESWriteBUF,
  AESWriteKEY,
  AESWriteTXT,
  AESWriteTXTXOR,
} from '../../../driverlib/cc27xx/aes';
import * as hw from '../../../hal/chips/cc27xx/hw/aes.generated';
import type { HsmKey } from '../../cryptoutils/encodings';
import { SUCCESS, type Steps } from '../../framework';
import { BLOCK_BYTES } from '../back-end';

const UNCHAINED = hw.AES_AUTOCFG_AESSRC_BUF | hw.AES_AUTOCFG_TRGAES_WRBUF3;
const CHAINED = hw.AES_AUTOCFG_AESSRC_TXTXBUF | hw.AES_AUTOCFG_TRGAES_WRBUF3;
const COUNTING = hw.AES_AUTOCFG_CTRSIZE_CTR128 | hw.AES_AUTOCFG_CTRENDN_BIGENDIAN;

/** Runs steps under a key of 16 bytes. However they end, neither it nor any data stays in the engine. */
export function* withLaesKey(key: HsmKey, steps: Steps): Steps<number> {
  try {
    AESWriteKEY(key as Uint8Array); // The key store gives assets only to the HSM.
    yield* steps;
    return SUCCESS;
  } finally {
    AESAbort();
    AESWriteKEY(new Uint8Array(BLOCK_BYTES));
  }
}

/** The block at an offset; a copy padded with zeros, if the data ends inside it. */
function blockAt(data: Uint8Array, offset: number): Uint8Array {
  const block = data.subarray(offset, offset + BLOCK_BYTES);
  if (block.length === BLOCK_BYTES) return block;
  const padded = new Uint8Array(BLOCK_BYTES);
  padded.set(block);
  return padded;
}

/** Encrypts all of `input`, which is whole blocks: in ECB, or in CBC if there is a `chain`, which is updated. */
export function* encryptBlocks(chain: Uint8Array | null, input: Uint8Array, output: Uint8Array): Steps {
  AESSetAUTOCFG(chain === null ? UNCHAINED : CHAINED);
  if (chain !== null) AESWriteTXT(chain);
  for (let offset = 0; offset < input.length; offset += BLOCK_BYTES) {
    AESWriteBUF(input.subarray(offset));
    yield;
    AESReadTXT(output.subarray(offset));
  }
  if (chain !== null) AESReadTXT(chain);
}

/** XORs all of `input` with the key stream, and leaves the next unused value in `counter`, whose 128 bits all count. */
export function* counterMode(counter: Uint8Array, input: Uint8Array, output: Uint8Array): Steps {
  const block = new Uint8Array(BLOCK_BYTES);
  AESSetAUTOCFG(COUNTING);
  AESWriteBUF(counter);
  for (let offset = 0; offset < input.length; offset += BLOCK_BYTES) {
    AESSetTrigger(hw.AES_TRG_AESOP_BUF);
    yield;
    AESWriteTXTXOR(blockAt(input, offset));
    AESReadTXT(block);
    const left = input.length - offset;
    output.set(left < BLOCK_BYTES ? block.subarray(0, left) : block, offset);
  }
  AESReadBUF(counter);
}

/** Carries the CBC-MAC in `tag` on over `data`, which may be empty. A short last block is padded with zeros. */
export function* cbcMac(tag: Uint8Array, data: Uint8Array): Steps {
  AESSetAUTOCFG(CHAINED);
  AESWriteTXT(tag);
  for (let offset = 0; offset < data.length; offset += BLOCK_BYTES) {
    AESWriteBUF(blockAt(data, offset));
    yield;
  }
  AESReadTXT(tag);
}
