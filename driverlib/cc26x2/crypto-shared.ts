// What the AES and SHA2 functions have in common: they drive the same DMA channels and the same interrupt.
import * as hw from '../../hal/chips/cc26x2/hw/crypto.generated';
import { CRYPTO_BASE } from '../../hal/chips/cc26x2/hw/memmap.generated';
import { checkBytes, checkU32, checkWords } from '../../hal/core/arguments';
import { bytesOf, setWordAt, wordAt } from '../../hal/core/bytes';
import { machine } from '../../hal/core/current';
import { clearBits, readReg, setBits, writeReg } from '../../hal/core/bus/hwreg';
import { assertThat } from '../debug';
import { spinUntil } from '../spin';

/** The two flags that can be interrupt sources. */
export const DONE_FLAGS = hw.CRYPTO_IRQSTAT_RESULT_AVAIL | hw.CRYPTO_IRQSTAT_DMA_IN_DONE;

export const read = (offset: number): number => readReg(CRYPTO_BASE + offset);
export const write = (offset: number, value: number): void => writeReg(CRYPTO_BASE + offset, value);

/** Checks a buffer of at least `length` bytes. C casts freely between byte and word pointers here, so both are taken. */
export function checkBuffer(fn: string, name: string, value: unknown, length: number): Uint8Array {
  const holdsWords = ArrayBuffer.isView(value) && (value as Partial<Uint32Array>).BYTES_PER_ELEMENT === 4;
  return checkBytes(fn, name, holdsWords ? bytesOf(checkWords(fn, name, value, 0)) : value, length);
}

/** As {@link checkBuffer}, for a pointer that may be NULL. */
export function checkOptionalBuffer(fn: string, name: string, value: unknown, length: number): Uint8Array | null {
  return value === null ? null : checkBuffer(fn, name, value, length);
}

/** Copies the first `length` bytes of a buffer to a row of registers, in whole words. */
export function writeWords(offset: number, bytes: Uint8Array, length: number): void {
  for (let at = 0; at + 4 <= length; at += 4) write(offset + at, wordAt(bytes, at));
}

export function readWords(offset: number, bytes: Uint8Array, length: number): void {
  for (let at = 0; at + 4 <= length; at += 4) setWordAt(bytes, at, read(offset + at));
}

/** Clears flags, and waits until those of them that are interrupt sources read as clear. */
export function clearFlags(what: string, flags: number): void {
  write(hw.CRYPTO_O_IRQCLR, flags);
  if (!areClear(flags)) spinUntil(what, () => areClear(flags));
}

const areClear = (flags: number): boolean => (read(hw.CRYPTO_O_IRQSTAT) & flags & DONE_FLAGS) === 0;

export function startChannel(channel: 0 | 1, buffer: Uint8Array, length: number): void {
  const base = CRYPTO_BASE + channel * (hw.CRYPTO_O_DMACH1CTL - hw.CRYPTO_O_DMACH0CTL);
  const addressRegister = base + hw.CRYPTO_O_DMACH0EXTADDR;
  setBits(base + hw.CRYPTO_O_DMACH0CTL, hw.CRYPTO_DMACH0CTL_EN);
  writeReg(addressRegister, machine().dmaMap.map(addressRegister, buffer));
  writeReg(base + hw.CRYPTO_O_DMACH0LEN, length);
}

function checkSources(fn: string, intFlags: number): number {
  const flags = checkU32(fn, 'intFlags', intFlags);
  assertThat(fn, (flags & DONE_FLAGS) !== 0, 'intFlags must include the RESULT_RDY or the DMA_IN_DONE flag');
  return flags;
}

export function enableSources(fn: string, intFlags: number): void {
  const flags = checkSources(fn, intFlags);
  write(hw.CRYPTO_O_IRQTYPE, hw.CRYPTO_IRQTYPE_LEVEL);
  setBits(CRYPTO_BASE + hw.CRYPTO_O_IRQEN, flags);
}

export function disableSources(fn: string, intFlags: number): void {
  clearBits(CRYPTO_BASE + hw.CRYPTO_O_IRQEN, checkSources(fn, intFlags));
}

export function clearSources(fn: string, intFlags: number): void {
  write(hw.CRYPTO_O_IRQCLR, checkSources(fn, intFlags));
}

export function maskedStatus(): number {
  return (read(hw.CRYPTO_O_IRQEN) & read(hw.CRYPTO_O_IRQSTAT)) >>> 0;
}
