// The CC27xx's aes.h. Its LAES engine has one key of 128 bits, and only encrypts.
import * as hw from '../../hal/chips/cc27xx/hw/aes.generated';
import { AES_BASE } from '../../hal/chips/cc27xx/hw/memmap.generated';
import { checkBytes, checkLength, checkU32, checkWords, invalidArgument } from '../../hal/core/arguments';
import { bytesOf } from '../../hal/core/bytes';
import { machine } from '../../hal/core/current';
import { clearBits, readReg, writeReg } from '../../hal/core/bus/hwreg';

/** The bytes in a block. */
export const AES_BLOCK_SIZE = 16;
/** The words in a block. */
export const AES_BLOCK_SIZE_WORDS = 4;
/** Keeps the part of a length that is whole blocks. */
export const AES_BLOCK_SIZE_MULTIPLE_MASK = 0xfffffff0;
/** Keeps the part of a length that is left after its whole blocks. */
export const AES_NON_BLOCK_SIZE_MULTIPLE_MASK = 0xf;
/** Keeps the part of a length that is whole pairs of blocks. */
export const AES_DOUBLE_BLOCK_SIZE_MULTIPLE_MASK = 0xffffffe0;
/** The bytes in an IV. */
export const AES_IV_LENGTH_BYTES = 16;
/** The bytes in a full tag. */
export const AES_TAG_LENGTH_BYTES = 16;
/** The bytes in the only size of key that the engine takes. */
export const AES_128_KEY_LENGTH_BYTES = 16;
/** All four flags, for {@link AESClearInterrupt}. */
export const AES_ICLR_ALL = 0xf;

/** @returns The length, rounded down to whole blocks. */
export function AES_BLOCK_SIZE_MULTIPLE_LENGTH(len: number): number {
  return (checkU32('AES_BLOCK_SIZE_MULTIPLE_LENGTH', 'len', len) & AES_BLOCK_SIZE_MULTIPLE_MASK) >>> 0;
}

/** @returns The bytes that are left of the length after its whole blocks, from 0 to 15. */
export function AES_NON_BLOCK_SIZE_MULTIPLE_LENGTH(len: number): number {
  return checkU32('AES_NON_BLOCK_SIZE_MULTIPLE_LENGTH', 'len', len) & AES_NON_BLOCK_SIZE_MULTIPLE_MASK;
}

/** @returns How many whole blocks the length holds. */
export function AES_GET_NUM_BLOCKS(len: number): number {
  return checkU32('AES_GET_NUM_BLOCKS', 'len', len) >>> 4;
}

/** @returns The bytes in that many blocks. */
export function AES_BLOCKS_TO_BYTES(numBlocks: number): number {
  return (checkU32('AES_BLOCKS_TO_BYTES', 'numBlocks', numBlocks) << 4) >>> 0;
}

/**
 * @param ptr - An address; a typed array, whose `byteOffset` stands for one; or null, which is address 0.
 * @returns Whether the address is a multiple of 4.
 */
export function IS_WORD_ALIGNED(ptr: ArrayBufferView | number | null): boolean {
  return (ArrayBuffer.isView(ptr) ? ptr.byteOffset : checkU32('IS_WORD_ALIGNED', 'ptr', ptr ?? 0)) % 4 === 0;
}

/** C's union: one block, seen two ways. */
export interface AES_BlockWordAligned {
  /** Its four words. */
  readonly words: Uint32Array;
  /** The same memory, as 16 bytes. */
  readonly bytes: Uint8Array;
}

/** Makes a block of zeros. */
export function AES_BlockWordAligned(): AES_BlockWordAligned {
  const words = new Uint32Array(AES_BLOCK_SIZE_WORDS);
  return { words, bytes: new Uint8Array(words.buffer) };
}

/** Moves a block in words if both ends are aligned, and otherwise in bytes. A number is the address of registers. */
function copy(to: Uint8Array | number, from: Uint8Array | number): void {
  const { bus } = machine();
  const width = IS_WORD_ALIGNED(to) && IS_WORD_ALIGNED(from) ? 4 : 1;
  for (let at = 0; at < AES_BLOCK_SIZE; at += width) {
    let value = 0;
    if (typeof from === 'number') value = bus.read(from + at, width);
    else for (let lane = 0; lane < width; lane++) value |= (from[at + lane] as number) << (8 * lane);
    if (typeof to === 'number') bus.write(to + at, value >>> 0, width);
    else for (let lane = 0; lane < width; lane++) to[at + lane] = value >>> (8 * lane);
  }
}

function writeWords(offset: number, words: Uint32Array, first = 0): void {
  for (let word = 0; word < 4; word++) writeReg(AES_BASE + offset + 4 * word, words[first + word] as number);
}

function readWords(offset: number, words: Uint32Array, first = 0): void {
  for (let word = 0; word < 4; word++) words[first + word] = readReg(AES_BASE + offset + 4 * word);
}

function checkEnd(name: string, end: unknown): Uint8Array | number {
  const fn = 'AESCopyBlock';
  if (typeof end === 'number') return checkU32(fn, name, end);
  if (!ArrayBuffer.isView(end)) throw invalidArgument(fn, name, "a typed array or a register's address", end);
  return checkBytes(fn, name, bytesOf(end), AES_BLOCK_SIZE);
}

/**
 * Copies 16 bytes: in words if both ends are aligned, and otherwise byte by byte.
 * @param dst - Where to: a buffer, or the address of the first of four registers.
 * @param src - Where from, in the same way.
 */
export function AESCopyBlock(dst: Uint8Array | Uint32Array | number, src: Uint8Array | Uint32Array | number): void {
  copy(checkEnd('dst', dst), checkEnd('src', src));
}

/** Checks the buffers, and gives how many words each must hold. */
function wordCount(fn: string, numBlocks: number, buffers: Readonly<Record<string, Uint32Array>>): number {
  const count = AES_BLOCK_SIZE_WORDS * checkLength(fn, 'numBlocks', numBlocks);
  for (const [name, buffer] of Object.entries(buffers)) checkWords(fn, name, buffer, count);
  return count;
}

/** Writes each block to BUF. AUTOCFG must have BUSHALT, the source TXTXBUF and the trigger WRBUF3. */
export function AESProcessAlignedBlocksCMAC(input: Uint32Array, numBlocks: number): void {
  const count = wordCount('AESProcessAlignedBlocksCMAC', numBlocks, { input });
  for (let at = 0; at < count; at += 4) writeWords(hw.AES_O_BUF0, input, at);
}

/**
 * XORs each block with the key stream. AUTOCFG must have BUSHALT, a counter, the source BUF and the trigger RDTXT3,
 * and the first block of key stream must have been started.
 */
export function AESProcessAlignedBlocksCTR(input: Uint32Array, output: Uint32Array, numBlocks: number): void {
  const count = wordCount('AESProcessAlignedBlocksCTR', numBlocks, { input, output });
  for (let at = 0; at < count; at += 4) {
    writeWords(hw.AES_O_TXTX0, input, at);
    readWords(hw.AES_O_TXT0, output, at);
  }
}

/**
 * Encrypts blocks, loading each while the one before is worked on. AUTOCFG must have BUSHALT, the source BUF (for CBC,
 * TXTXBUF) and the triggers WRBUF3S and RDTXT3, which this clears.
 */
export function AESProcessAlignedBlocksECB(input: Uint32Array, output: Uint32Array, numBlocks: number): void {
  const count = wordCount('AESProcessAlignedBlocksECB', numBlocks, { input, output });
  if (count > 0) writeWords(hw.AES_O_BUF0, input);
  for (let at = 0; at < count; at += 4) {
    if (at + 4 < count) writeWords(hw.AES_O_BUF0, input, at + 4);
    else AESClearAUTOCFGTrigger();
    readWords(hw.AES_O_TXT0, output, at);
  }
}

/** Loads the key. It cannot be read back. */
export function AESWriteKEY(key: Uint8Array): void {
  copy(AES_BASE + hw.AES_O_KEY0, checkBytes('AESWriteKEY', 'key', key, AES_BLOCK_SIZE));
}

/** Writes a block to BUF, which may trigger an operation. */
export function AESWriteBUF(buf: Uint8Array): void {
  copy(AES_BASE + hw.AES_O_BUF0, checkBytes('AESWriteBUF', 'buf', buf, AES_BLOCK_SIZE));
}

/** As {@link AESWriteBUF}, in four words. */
export function AESWriteBUF32(buf: Uint32Array): void {
  writeWords(hw.AES_O_BUF0, checkWords('AESWriteBUF32', 'buf', buf, AES_BLOCK_SIZE_WORDS));
}

/** Reads BUF: in counter mode, the next counter. */
export function AESReadBUF(buf: Uint8Array): void {
  copy(checkBytes('AESReadBUF', 'buf', buf, AES_BLOCK_SIZE), AES_BASE + hw.AES_O_BUF0);
}

/** As {@link AESReadBUF}, in four words. */
export function AESReadBUF32(buf: Uint32Array): void {
  readWords(hw.AES_O_BUF0, checkWords('AESReadBUF32', 'buf', buf, AES_BLOCK_SIZE_WORDS));
}

/** XORs a block into TXT, which may trigger an operation. */
export function AESWriteTXTXOR(txtxor: Uint8Array): void {
  copy(AES_BASE + hw.AES_O_TXTX0, checkBytes('AESWriteTXTXOR', 'txtxor', txtxor, AES_BLOCK_SIZE));
}

/** As {@link AESWriteTXTXOR}, in four words. */
export function AESWriteTXTXOR32(txtxor: Uint32Array): void {
  writeWords(hw.AES_O_TXTX0, checkWords('AESWriteTXTXOR32', 'txtxor', txtxor, AES_BLOCK_SIZE_WORDS));
}

/** Reads TXT XORed with BUF, which may trigger an operation. */
export function AESReadTXTXBUF(txtxbuf: Uint8Array): void {
  copy(checkBytes('AESReadTXTXBUF', 'txtxbuf', txtxbuf, AES_BLOCK_SIZE), AES_BASE + hw.AES_O_TXTXBUF0);
}

/** Writes a block to TXT, which may trigger an operation. */
export function AESWriteTXT(txt: Uint8Array): void {
  copy(AES_BASE + hw.AES_O_TXT0, checkBytes('AESWriteTXT', 'txt', txt, AES_BLOCK_SIZE));
}

/** As {@link AESWriteTXT}, in four words. */
export function AESWriteTXT32(txt: Uint32Array): void {
  writeWords(hw.AES_O_TXT0, checkWords('AESWriteTXT32', 'txt', txt, AES_BLOCK_SIZE_WORDS));
}

/** Reads the result in TXT, which may trigger an operation. */
export function AESReadTXT(txt: Uint8Array): void {
  copy(checkBytes('AESReadTXT', 'txt', txt, AES_BLOCK_SIZE), AES_BASE + hw.AES_O_TXT0);
}

/** As {@link AESReadTXT}, in four words. */
export function AESReadTXT32(txt: Uint32Array): void {
  readWords(hw.AES_O_TXT0, checkWords('AESReadTXT32', 'txt', txt, AES_BLOCK_SIZE_WORDS));
}

/** Puts an intermediate tag in TXT, to carry a MAC on. */
export function AESWriteTag(tag: Uint8Array): void {
  copy(AES_BASE + hw.AES_O_TXT0, checkBytes('AESWriteTag', 'tag', tag, AES_BLOCK_SIZE));
}

/** As {@link AESWriteTag}, in four words. */
export function AESWriteTag32(tag: Uint32Array): void {
  writeWords(hw.AES_O_TXT0, checkWords('AESWriteTag32', 'tag', tag, AES_BLOCK_SIZE_WORDS));
}

/** Reads the tag from TXT. */
export function AESReadTag(tag: Uint8Array): void {
  copy(checkBytes('AESReadTag', 'tag', tag, AES_BLOCK_SIZE), AES_BASE + hw.AES_O_TXT0);
}

/** As {@link AESReadTag}, in four words. */
export function AESReadTag32(tag: Uint32Array): void {
  readWords(hw.AES_O_TXT0, checkWords('AESReadTag32', 'tag', tag, AES_BLOCK_SIZE_WORDS));
}

/** Puts an IV in TXT. */
export function AESWriteIV(iv: Uint8Array): void {
  copy(AES_BASE + hw.AES_O_TXT0, checkBytes('AESWriteIV', 'iv', iv, AES_BLOCK_SIZE));
}

/** As {@link AESWriteIV}, in four words. */
export function AESWriteIV32(iv: Uint32Array): void {
  writeWords(hw.AES_O_TXT0, checkWords('AESWriteIV32', 'iv', iv, AES_BLOCK_SIZE_WORDS));
}

/** Reads the IV for the next block from TXT. */
export function AESReadIV(iv: Uint8Array): void {
  copy(checkBytes('AESReadIV', 'iv', iv, AES_BLOCK_SIZE), AES_BASE + hw.AES_O_TXT0);
}

/** As {@link AESReadIV}, in four words. */
export function AESReadIV32(iv: Uint32Array): void {
  readWords(hw.AES_O_TXT0, checkWords('AESReadIV32', 'iv', iv, AES_BLOCK_SIZE_WORDS));
}

/**
 * Sets the triggers, their source, the counter and the bus halt.
 * @param autoCfg - `AES_AUTOCFG_*` values, ORed, such as `AES_AUTOCFG_AESSRC_BUF | AES_AUTOCFG_TRGAES_WRBUF3`. A field
 * that is left out becomes 0.
 */
export function AESSetAUTOCFG(autoCfg: number): void {
  writeReg(AES_BASE + hw.AES_O_AUTOCFG, checkU32('AESSetAUTOCFG', 'autoCfg', autoCfg));
}

/**
 * Starts an operation. While one is running, it is ignored, with a diagnostic.
 * @param triggerMask - What to encrypt: `AES_TRG_AESOP_TXT`, `AES_TRG_AESOP_BUF`, or `AES_TRG_AESOP_TXTXBUF` for their
 * XOR.
 */
export function AESSetTrigger(triggerMask: number): void {
  writeReg(AES_BASE + hw.AES_O_TRG, checkU32('AESSetTrigger', 'triggerMask', triggerMask));
}

/**
 * Raises flags, as the engine would.
 * @param intFlags - `AES_ISET_*` bits, such as `AES_ISET_AESDONE`.
 */
export function AESSetInterrupt(intFlags: number): void {
  writeReg(AES_BASE + hw.AES_O_ISET, checkU32('AESSetInterrupt', 'intFlags', intFlags));
}

/**
 * Clears flags.
 * @param intFlags - `AES_ICLR_*` bits, such as `AES_ICLR_AESDONE`, or {@link AES_ICLR_ALL}.
 */
export function AESClearInterrupt(intFlags: number): void {
  writeReg(AES_BASE + hw.AES_O_ICLR, checkU32('AESClearInterrupt', 'intFlags', intFlags));
}

/**
 * Chooses the flags that raise `INT_AES_COMB`.
 * @param intFlags - `AES_IMASK_*` bits, such as `AES_IMASK_AESDONE`. A flag that is left out is masked.
 */
export function AESSetIMASK(intFlags: number): void {
  writeReg(AES_BASE + hw.AES_O_IMASK, checkU32('AESSetIMASK', 'intFlags', intFlags));
}

/**
 * Writes the DMA register. No uDMA is simulated, so enabling a request gives a diagnostic.
 * @param dmaConfig - `AES_DMA_*` values, ORed.
 */
export function AESSetupDMA(dmaConfig: number): void {
  writeReg(AES_BASE + hw.AES_O_DMA, checkU32('AESSetupDMA', 'dmaConfig', dmaConfig));
}

/** Turns every automatic trigger off. */
export function AESClearAUTOCFGTrigger(): void {
  clearBits(AES_BASE + hw.AES_O_AUTOCFG, hw.AES_AUTOCFG_TRGAES_M);
}

/** Stops accesses from stalling while the engine is busy. Writes are then lost, and reads give 0. */
export function AESClearAUTOCFGBusHalt(): void {
  clearBits(AES_BASE + hw.AES_O_AUTOCFG, hw.AES_AUTOCFG_BUSHALT_M);
}

/** @returns {@link AES_STA_STATE_BUSY} while a block is being encrypted, else {@link AES_STA_STATE_IDLE}. */
export function AESGetStatus(): number {
  return readReg(AES_BASE + hw.AES_O_STA) & hw.AES_STA_STATE_M;
}

/** @returns The flags that are raised, as `AES_RIS_*` bits. */
export function AESGetRawInterruptStatus(): number {
  return readReg(AES_BASE + hw.AES_O_RIS);
}

/** @returns The flags that are raised and may interrupt, as `AES_MIS_*` bits. */
export function AESGetMaskedInterruptStatus(): number {
  return readReg(AES_BASE + hw.AES_O_MIS);
}

/** Stops any operation, and clears TXT, BUF, DMA and AUTOCFG. The key stays. */
export function AESAbort(): void {
  writeReg(AES_BASE + hw.AES_O_ABORT, hw.AES_ABORT_ABORTAES_SET);
}

/** Zeroes TXT. */
export function AESClearTXT(): void {
  writeReg(AES_BASE + hw.AES_O_CLR, hw.AES_CLR_TXT_M);
}

/** Zeroes BUF. */
export function AESClearBUF(): void {
  writeReg(AES_BASE + hw.AES_O_CLR, hw.AES_CLR_BUF_M);
}

/** Zeroes TXT and BUF. */
export function AESClearTXTAndBUF(): void {
  writeReg(AES_BASE + hw.AES_O_CLR, hw.AES_CLR_TXT_M | hw.AES_CLR_BUF_M);
}

/** Zeroes the IV in TXT. */
export function AESClearIV(): void {
  writeReg(AES_BASE + hw.AES_O_CLR, hw.AES_CLR_TXT_M);
}

/** Turns both channels' requests off. */
export function AESDisableDMA(): void {
  writeReg(AES_BASE + hw.AES_O_DMA, hw.AES_DMA_DONEACT_DIS | hw.AES_DMA_TRGCHB_DIS | hw.AES_DMA_TRGCHA_DIS);
}
