import { VIMS_BASE } from '../../hal/chips/cc26x2/hw/memmap.generated';
import * as hw from '../../hal/chips/cc26x2/hw/vims.generated';
import { checkBool, checkU32 } from '../../hal/core/arguments';
import { clearBits, modifyReg, readReg, setBits } from '../../hal/core/bus/hwreg';
import { requireChip } from '../../hal/core/current';
import { assertThat } from '../debug';
import { spinUntil } from '../spin';

/** The cache is off, and its RAM is general-purpose RAM. */
export const VIMS_MODE_DISABLED = 0;
/** The cache is on. */
export const VIMS_MODE_ENABLED = 1;
/** The cache and its RAM are off. */
export const VIMS_MODE_OFF = 3;
/** From {@link VIMSModeGet}: a change is under way, and no other can start. */
export const VIMS_MODE_CHANGING = 4;

const LINE_BUFFERS_OFF = hw.VIMS_CTL_IDCODE_LB_DIS | hw.VIMS_CTL_SYSBUS_LB_DIS;

function checkBase(fn: string, base: number): number {
  requireChip(fn, 'CC2652R');
  assertThat(fn, checkU32(fn, 'ui32Base', base) === VIMS_BASE, 'ui32Base must be VIMS_BASE');
  return base >>> 0;
}

function checkMode(fn: string, name: string, mode: number): number {
  const known = [VIMS_MODE_DISABLED, VIMS_MODE_ENABLED, VIMS_MODE_OFF].includes(checkU32(fn, name, mode));
  assertThat(fn, known, `${name} must be VIMS_MODE_DISABLED, VIMS_MODE_ENABLED or VIMS_MODE_OFF`);
  return mode & hw.VIMS_CTL_MODE_M;
}

function modeAt(base: number): number {
  const status = readReg(base + hw.VIMS_O_STAT);
  return status & hw.VIMS_STAT_MODE_CHANGING ? VIMS_MODE_CHANGING : status & hw.VIMS_STAT_MODE_M;
}

/**
 * Chooses how the flash is shared and read ahead. The settings are kept, but change no timing here.
 * @param bRoundRobin - True lets the CPU and the system bus take turns; false puts the CPU first.
 * @param bPrefetch - Whether the cache looks up the next address in advance.
 */
export function VIMSConfigure(ui32Base: number, bRoundRobin: boolean, bPrefetch: boolean): void {
  const fn = 'VIMSConfigure';
  const base = checkBase(fn, ui32Base);
  const arbitration = checkBool(fn, 'bRoundRobin', bRoundRobin) ? hw.VIMS_CTL_ARB_CFG : 0;
  const prefetch = checkBool(fn, 'bPrefetch', bPrefetch) ? hw.VIMS_CTL_PREF_EN : 0;
  modifyReg(base + hw.VIMS_O_CTL, hw.VIMS_CTL_ARB_CFG | hw.VIMS_CTL_PREF_EN, arbitration | prefetch);
}

/**
 * Starts a change of mode, and does not wait for it. It is ignored while another change is under way.
 * @param ui32Mode - {@link VIMS_MODE_DISABLED}, {@link VIMS_MODE_ENABLED} or {@link VIMS_MODE_OFF}.
 */
export function VIMSModeSet(ui32Base: number, ui32Mode: number): void {
  const fn = 'VIMSModeSet';
  modifyReg(checkBase(fn, ui32Base) + hw.VIMS_O_CTL, hw.VIMS_CTL_MODE_M, checkMode(fn, 'ui32Mode', ui32Mode));
}

/** @returns The current `VIMS_MODE_`, which is {@link VIMS_MODE_CHANGING} until a change has ended. */
export function VIMSModeGet(ui32Base: number): number {
  return modeAt(checkBase('VIMSModeGet', ui32Base));
}

/**
 * Waits for any change that is under way, and then changes the mode if it differs.
 * @param ui32NewMode - {@link VIMS_MODE_DISABLED}, {@link VIMS_MODE_ENABLED} or {@link VIMS_MODE_OFF}.
 * @param blocking - Whether to wait for this change too.
 */
export function VIMSModeSafeSet(ui32Base: number, ui32NewMode: number, blocking: boolean): void {
  const fn = 'VIMSModeSafeSet';
  const base = checkBase(fn, ui32Base);
  const wanted = checkMode(fn, 'ui32NewMode', ui32NewMode);
  const waits = checkBool(fn, 'blocking', blocking);
  let mode = VIMS_MODE_CHANGING;
  const settle = (): void => spinUntil(`${fn} waits for the cache`, () => (mode = modeAt(base)) !== VIMS_MODE_CHANGING);
  settle();
  if (mode === wanted) return;
  modifyReg(base + hw.VIMS_O_CTL, hw.VIMS_CTL_MODE_M, wanted);
  if (waits) settle();
}

/** Empties the flash's two line buffers and switches them off, as a flash write needs. */
export function VIMSLineBufDisable(ui32Base: number): void {
  setBits(checkBase('VIMSLineBufDisable', ui32Base) + hw.VIMS_O_CTL, LINE_BUFFERS_OFF);
}

/** Switches the flash's two line buffers on again. */
export function VIMSLineBufEnable(ui32Base: number): void {
  clearBits(checkBase('VIMSLineBufEnable', ui32Base) + hw.VIMS_O_CTL, LINE_BUFFERS_OFF);
}
