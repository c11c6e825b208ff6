import { INT_TRNG_IRQ } from '../../hal/chips/cc26x2/hw/ints.generated';
import { TRNG_BASE } from '../../hal/chips/cc26x2/hw/memmap.generated';
import * as hw from '../../hal/chips/cc26x2/hw/trng.generated';
import { checkBool, checkU32 } from '../../hal/core/arguments';
import { deferDiagnostics, machine } from '../../hal/core/current';
import { clearBits, HWREGBITW, readReg, setBits, writeReg } from '../../hal/core/bus/hwreg';
import { assertThat } from '../debug';
import { installHandler, removeHandler } from './vectors';

/** Flag: 64 new random bits can be read. */
export const TRNG_NUMBER_READY = 0x1;
/** Flag: more oscillators have been shut down than the alarm threshold allows. */
export const TRNG_FRO_SHUTDOWN = 0x2;
/** Status: the generator is still gathering entropy, so its clock must stay on. */
export const TRNG_NEED_CLOCK = 0x80000000;
/** Bits 63 to 32 of the number, for {@link TRNGNumberGet}. */
export const TRNG_HI_WORD = 0x1;
/** Bits 31 to 0 of the number, for {@link TRNGNumberGet}. */
export const TRNG_LOW_WORD = 0x2;

const FLAGS = TRNG_NUMBER_READY | TRNG_FRO_SHUTDOWN;
const CTL = TRNG_BASE + hw.TRNG_O_CTL;
const STATUS = TRNG_BASE + hw.TRNG_O_IRQFLAGSTAT;
const MASK = TRNG_BASE + hw.TRNG_O_IRQFLAGMASK;
const CLEAR = TRNG_BASE + hw.TRNG_O_IRQFLAGCLR;

function checkFlags(fn: string, flags: number): number {
  const valid = (checkU32(fn, 'ui32IntFlags', flags) & FLAGS) !== 0;
  assertThat(fn, valid, 'ui32IntFlags must include TRNG_NUMBER_READY or TRNG_FRO_SHUTDOWN');
  return flags;
}

/** Warns of a setting that its field cannot hold. 0 always has a meaning. */
function warnOutside(name: string, value: number, min: number, max: number): void {
  if (value === 0 || (value >= min && value <= max)) return;
  machine().diagnose(
    'VALUE_TRUNCATED',
    `TRNGConfigure: ${name} is ${value}, which its field cannot hold. Use a value from ${min} to ${max}.`,
  );
}

/**
 * Disables the generator and sets how long a number takes. Call {@link TRNGEnable} afterwards.
 * @param ui32MinSamplesPerCycle - The samples after which a later number may be taken: 64 to 2^14, rounded down to a
 * multiple of 64. 0 and 2^14 mean the same as the maximum, which gives all numbers the same entropy.
 * @param ui32MaxSamplesPerCycle - The samples for the first number, and the most for a later one: 256 to 2^24, rounded
 * down to a multiple of 256. 0 means 2^24; 240,000 take 5 ms.
 * @param ui32ClocksPerSample - One less than the cycles that a sample takes: 0 to 15.
 */
export function TRNGConfigure(
  ui32MinSamplesPerCycle: number,
  ui32MaxSamplesPerCycle: number,
  ui32ClocksPerSample: number,
): void {
  const fn = 'TRNGConfigure';
  const min = checkU32(fn, 'ui32MinSamplesPerCycle', ui32MinSamplesPerCycle);
  const max = checkU32(fn, 'ui32MaxSamplesPerCycle', ui32MaxSamplesPerCycle);
  const divider = checkU32(fn, 'ui32ClocksPerSample', ui32ClocksPerSample);
  deferDiagnostics(() => {
    warnOutside('ui32MinSamplesPerCycle', min, 64, 2 ** 14);
    warnOutside('ui32MaxSamplesPerCycle', max, 256, 2 ** 24);
    warnOutside('ui32ClocksPerSample', divider, 0, 15);

    // Two writes, as the start-up field takes no notice of the one that disables.
    const disabled = readReg(CTL) & ~hw.TRNG_CTL_TRNG_EN;
    writeReg(CTL, disabled);
    writeReg(CTL, (disabled & ~hw.TRNG_CTL_STARTUP_CYCLES_M) | ((max >>> 8) << hw.TRNG_CTL_STARTUP_CYCLES_S));
    writeReg(
      TRNG_BASE + hw.TRNG_O_CFG0,
      ((max >>> 8) << hw.TRNG_CFG0_MAX_REFILL_CYCLES_S) |
        ((divider << hw.TRNG_CFG0_SMPL_DIV_S) & hw.TRNG_CFG0_SMPL_DIV_M) |
        ((min >>> 6) & hw.TRNG_CFG0_MIN_REFILL_CYCLES_M),
    );
  });
}

/** Starts the generator. Unless it has been configured, the first number takes 2^24 cycles, or 350 ms. */
export function TRNGEnable(): void {
  HWREGBITW(CTL, hw.TRNG_CTL_TRNG_EN_BITN).value = 1;
}

/** Stops the generator and drops what it had gathered. A number that is already ready stays so. */
export function TRNGDisable(): void {
  HWREGBITW(CTL, hw.TRNG_CTL_TRNG_EN_BITN).value = 0;
}

/**
 * Reads half of the number and acknowledges it. It does not wait: test for {@link TRNG_NUMBER_READY} first, and then
 * read each half at most once.
 * @param ui32Word - {@link TRNG_LOW_WORD} or {@link TRNG_HI_WORD}.
 * @returns Those 32 bits, unsigned.
 */
export function TRNGNumberGet(ui32Word: number): number {
  const fn = 'TRNGNumberGet';
  const high = checkU32(fn, 'ui32Word', ui32Word) === TRNG_HI_WORD;
  assertThat(fn, high || ui32Word === TRNG_LOW_WORD, 'ui32Word must be TRNG_LOW_WORD or TRNG_HI_WORD');
  const word = readReg(TRNG_BASE + (high ? hw.TRNG_O_OUT1 : hw.TRNG_O_OUT0));
  writeReg(CLEAR, TRNG_NUMBER_READY);
  return word;
}

/** @returns Those of {@link TRNG_NUMBER_READY}, {@link TRNG_FRO_SHUTDOWN} and {@link TRNG_NEED_CLOCK} that hold. */
export function TRNGStatusGet(): number {
  return readReg(STATUS);
}

/** Stops the generator and gives every register its reset value. `SWRESET` reads 1 for five cycles. */
export function TRNGReset(): void {
  writeReg(TRNG_BASE + hw.TRNG_O_SWRESET, hw.TRNG_SWRESET_RESET);
}

/** Lets flags raise the interrupt. */
export function TRNGIntEnable(ui32IntFlags: number): void {
  setBits(MASK, checkFlags('TRNGIntEnable', ui32IntFlags));
}

/** Stops flags from raising the interrupt. They are still set. */
export function TRNGIntDisable(ui32IntFlags: number): void {
  clearBits(MASK, checkFlags('TRNGIntDisable', ui32IntFlags));
}

/**
 * @param bMasked - True to leave out the flags that are not enabled.
 * @returns Those of {@link TRNG_NUMBER_READY} and {@link TRNG_FRO_SHUTDOWN} that are set.
 */
export function TRNGIntStatus(bMasked: boolean): number {
  const mask = checkBool('TRNGIntStatus', 'bMasked', bMasked) ? readReg(MASK) : FLAGS;
  return readReg(STATUS) & mask;
}

/** Clears flags. Clearing {@link TRNG_NUMBER_READY} makes way for the next number. */
export function TRNGIntClear(ui32IntFlags: number): void {
  writeReg(CLEAR, checkFlags('TRNGIntClear', ui32IntFlags));
}

/**
 * Installs the handler of `INT_TRNG_IRQ`, and enables it in the NVIC.
 * @param pfnHandler - The handler. It must call {@link TRNGNumberGet} or {@link TRNGIntClear}.
 */
export function TRNGIntRegister(pfnHandler: () => void): void {
  installHandler('TRNGIntRegister', INT_TRNG_IRQ, pfnHandler);
}

/** Undoes {@link TRNGIntRegister}. */
export function TRNGIntUnregister(): void {
  removeHandler(INT_TRNG_IRQ);
}
