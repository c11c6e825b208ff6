import { SECURITY_DEFAULTS } from '../../hal/chips/cc26x2/hw/ccfg';
import * as fsm from '../../hal/chips/cc26x2/hw/flash-commands';
import * as hw from '../../hal/chips/cc26x2/hw/flash.generated';
import { INT_FLASH } from '../../hal/chips/cc26x2/hw/ints.generated';
import { FLASH_BASE, FLASHMEM_BASE } from '../../hal/chips/cc26x2/hw/memmap.generated';
import { checkBytes, checkEnum, checkLength, checkU32 } from '../../hal/core/arguments';
import { clearBits, modifyReg, readReg, setBits, writeReg } from '../../hal/core/bus/hwreg';
import { deferDiagnostics } from '../../hal/core/current';
import { assertThat } from '../debug';
import { programLines } from '../flash-lines';
import { spinUntil } from '../spin';
import * as c from './flash-constants';
import { installHandler, removeHandler } from './vectors';

const FLAGS = FLASH_BASE + hw.FLASH_O_FEDACSTAT;
const ENABLES = FLASH_BASE + hw.FLASH_O_FSM_ST_MACHINE;
const FWLOCK_OPEN = 5;
const FWFLAG_DEEP_STANDBY = 0x2;

function bytesOf(words: readonly number[]): Uint8Array {
  return Uint8Array.from(words.flatMap((word) => [word, word >>> 8, word >>> 16, word >>> 24]));
}

function unlocked(body: () => void): void {
  writeReg(FLASH_BASE + hw.FLASH_O_FSM_WR_ENA, fsm.FSM_REG_WRT_ENABLE);
  body();
  writeReg(FLASH_BASE + hw.FLASH_O_FSM_WR_ENA, fsm.FSM_REG_WRT_DISABLE);
}

function issue(command: number): void {
  unlocked(() => {
    writeReg(FLASH_BASE + hw.FLASH_O_FSM_CMD, command);
    writeReg(FLASH_BASE + hw.FLASH_O_FSM_EXECUTE, fsm.FLASH_CMD_EXEC);
  });
}

const isReady = (): boolean => FlashCheckFsmForReady() === c.FAPI_STATUS_FSM_READY;

/** Runs one command to its end. `load` fills the data registers. */
function run(what: string, command: number, address: number, load?: () => void): number {
  // An exception may have ended the last caller's wait.
  spinUntil(what, isReady);
  issue(fsm.FAPI_CLEAR_STATUS);
  writeReg(FLASH_BASE + hw.FLASH_O_FADDR, address + fsm.ADDR_OFFSET);
  if (load) load();
  issue(command);
  spinUntil(what, isReady);
  return FlashCheckFsmForError();
}

/** The number of the sector that starts at an address; null, after a failed `ASSERT`, if none does. */
function sectorAt(fn: string, address: number): number | null {
  const offset = checkU32(fn, 'ui32SectorAddress', address) - FLASHMEM_BASE;
  const sectorSize = FlashSectorSizeGet();
  const valid = offset < FlashSizeGet() && offset % sectorSize === 0;
  assertThat(fn, valid, 'ui32SectorAddress must be the start of a sector of the flash');
  return valid ? offset / sectorSize : null;
}

/** The two registers that lock a sector, against erasing and against programming. */
function locksOf(sector: number): number[] {
  const offsets =
    sector < 32 ? [hw.FLASH_O_FSM_BSLE0, hw.FLASH_O_FSM_BSLP0] : [hw.FLASH_O_FSM_BSLE1, hw.FLASH_O_FSM_BSLP1];
  return offsets.map((offset) => FLASH_BASE + offset);
}

function isLocked(sector: number): boolean {
  return locksOf(sector).every((register) => readReg(register) & (1 << (sector % 32)));
}

function lastSector(): number {
  return FLASHMEM_BASE + FlashSizeGet() - FlashSectorSizeGet();
}

/** @returns The bytes in a sector, the least that can be erased: 8,192. */
export function FlashSectorSizeGet(): number {
  return (readReg(FLASH_BASE + hw.FLASH_O_FCFG_B0_SSIZE0) & hw.FLASH_FCFG_B0_SSIZE0_B0_SECT_SIZE_M) * 1024;
}

/** @returns The bytes in the flash: 360,448. */
export function FlashSizeGet(): number {
  return (readReg(FLASH_BASE + hw.FLASH_O_FLASH_SIZE) & hw.FLASH_FLASH_SIZE_SECTORS_M) * FlashSectorSizeGet();
}

/** @returns {@link FAPI_STATUS_FSM_ERROR} if the last command failed, else {@link FAPI_STATUS_SUCCESS}. */
export function FlashCheckFsmForError(): number {
  const failed = readReg(FLASH_BASE + hw.FLASH_O_FMSTAT) & hw.FLASH_FMSTAT_CSTAT;
  return failed ? c.FAPI_STATUS_FSM_ERROR : c.FAPI_STATUS_SUCCESS;
}

/** @returns {@link FAPI_STATUS_FSM_BUSY} while a command runs, else {@link FAPI_STATUS_FSM_READY}. */
export function FlashCheckFsmForReady(): number {
  const busy = readReg(FLASH_BASE + hw.FLASH_O_STAT) & hw.FLASH_STAT_BUSY;
  return busy ? c.FAPI_STATUS_FSM_BUSY : c.FAPI_STATUS_FSM_READY;
}

/**
 * Sets every bit of a sector, which takes 10 ms. The last sector then gets its default security words back. Disable
 * interrupts first, as no code can run from the flash meanwhile, and switch the cache off with {@link VIMSModeSafeSet}.
 * @returns {@link FAPI_STATUS_SUCCESS}; {@link FAPI_STATUS_FSM_ERROR} if the sector is protected or the erase failed;
 * or, past the `ASSERT`, {@link FAPI_STATUS_INCORRECT_DATABUFFER_LENGTH} if no sector starts there.
 */
export function FlashSectorErase(ui32SectorAddress: number): number {
  if (sectorAt('FlashSectorErase', ui32SectorAddress) === null) return c.FAPI_STATUS_INCORRECT_DATABUFFER_LENGTH;
  return deferDiagnostics(() => {
    const status = run('FlashSectorErase waits for the flash', fsm.FAPI_ERASE_SECTOR, ui32SectorAddress);
    if (status !== c.FAPI_STATUS_SUCCESS || ui32SectorAddress !== lastSector()) return status;
    const defaults = bytesOf(SECURITY_DEFAULTS);
    return FlashProgram(defaults, ui32SectorAddress + fsm.CCFG_O_BL_CONFIG, defaults.length);
  });
}

/**
 * Programs bytes, in 21.6 us for each word. Bits only go from 1 to 0, so the flash ends up with the AND of the old and
 * the new. Disable interrupts and the cache first, as for {@link FlashSectorErase}.
 * @param pui8DataBuffer - The bytes. 0xFF leaves a byte of the flash as it is.
 * @param ui32Address - Where the first goes, at any alignment.
 * @param ui32Count - How many to program. They may run on into the next sector.
 * @returns {@link FAPI_STATUS_SUCCESS}; {@link FAPI_STATUS_FSM_ERROR} on reaching a protected sector or a step that
 * fails, with what came before programmed; or, past the `ASSERT`, {@link FAPI_STATUS_INCORRECT_DATABUFFER_LENGTH} if
 * the bytes pass the end of the flash.
 */
export function FlashProgram(pui8DataBuffer: Uint8Array, ui32Address: number, ui32Count: number): number {
  const fn = 'FlashProgram';
  const count = checkLength(fn, 'ui32Count', ui32Count);
  const data = checkBytes(fn, 'pui8DataBuffer', pui8DataBuffer, count).subarray(0, count);
  const address = checkU32(fn, 'ui32Address', ui32Address);
  const fits = address + count <= FLASHMEM_BASE + FlashSizeGet();
  assertThat(fn, fits, 'ui32Address + ui32Count must not pass the end of the flash');
  if (!fits) return c.FAPI_STATUS_INCORRECT_DATABUFFER_LENGTH;
  if (count === 0) return c.FAPI_STATUS_SUCCESS;

  return programLines(data, address, 'FlashSectorErase', FLASH_BASE + hw.FLASH_O_FWPWRITE0, (at, load) =>
    run('FlashProgram waits for the flash', fsm.FAPI_PROGRAM_DATA, at, load),
  );
}

/**
 * Protects a sector against programming and erasing, until the next reset.
 * @param ui32ProtectMode - {@link FLASH_WRITE_PROTECT}. {@link FLASH_NO_PROTECT} is accepted, but lifts no protection.
 */
export function FlashProtectionSet(ui32SectorAddress: number, ui32ProtectMode: number): void {
  const fn = 'FlashProtectionSet';
  checkEnum(fn, 'ui32ProtectMode', ui32ProtectMode, 'protection', [c.FLASH_NO_PROTECT, c.FLASH_WRITE_PROTECT]);
  const sector = sectorAt(fn, ui32SectorAddress);
  if (sector === null || ui32ProtectMode !== c.FLASH_WRITE_PROTECT) return;
  unlocked(() => {
    for (const register of locksOf(sector)) setBits(register, 1 << (sector % 32));
  });
}

/** @returns The sector's protection: {@link FLASH_WRITE_PROTECT} or {@link FLASH_NO_PROTECT}. */
export function FlashProtectionGet(ui32SectorAddress: number): number {
  const sector = sectorAt('FlashProtectionGet', ui32SectorAddress);
  return sector !== null && isLocked(sector) ? c.FLASH_WRITE_PROTECT : c.FLASH_NO_PROTECT;
}

/**
 * Makes a sector's current protection survive resets, by noting it in the last sector. Only erasing that undoes it.
 * @returns {@link FAPI_STATUS_SUCCESS}, also for an unprotected sector, of which nothing is noted;
 * {@link FAPI_STATUS_FSM_ERROR} if the last sector is protected or the write failed; or, past the `ASSERT`,
 * {@link FAPI_STATUS_INCORRECT_DATABUFFER_LENGTH} if no sector starts there.
 */
export function FlashProtectionSave(ui32SectorAddress: number): number {
  const sector = sectorAt('FlashProtectionSave', ui32SectorAddress);
  if (sector === null) return c.FAPI_STATUS_INCORRECT_DATABUFFER_LENGTH;
  if (!isLocked(sector)) return c.FAPI_STATUS_SUCCESS;
  const address = lastSector() + (sector < 32 ? fsm.CCFG_O_CCFG_PROT_31_0 : fsm.CCFG_O_CCFG_PROT_63_32);
  return FlashProgram(bytesOf([readReg(address) & ~(1 << (sector % 32))]), address, 4);
}

/**
 * Chooses what the flash does between accesses. The setting is kept, but changes no timing here.
 * @param ui32PowerMode - {@link FLASH_PWR_ACTIVE_MODE}, {@link FLASH_PWR_OFF_MODE} or {@link FLASH_PWR_DEEP_STDBY_MODE}.
 * @param ui32BankGracePeriod - How long the bank stays on after an access: 0 to 255.
 * @param ui32PumpGracePeriod - How long the pump stays on after that: 0 to 65,535.
 */
export function FlashPowerModeSet(
  ui32PowerMode: number,
  ui32BankGracePeriod: number,
  ui32PumpGracePeriod: number,
): void {
  const fn = 'FlashPowerModeSet';
  const mode = checkU32(fn, 'ui32PowerMode', ui32PowerMode);
  const bank = checkU32(fn, 'ui32BankGracePeriod', ui32BankGracePeriod);
  const pump = checkU32(fn, 'ui32PumpGracePeriod', ui32PumpGracePeriod);
  assertThat(fn, mode <= c.FLASH_PWR_DEEP_STDBY_MODE, 'ui32PowerMode must be one of the FLASH_PWR_ modes');
  assertThat(fn, bank <= 0xff, 'ui32BankGracePeriod must be at most 0xFF');
  assertThat(fn, pump <= 0xffff, 'ui32PumpGracePeriod must be at most 0xFFFF');

  const noteDeepStandby = (flag: number): void => {
    writeReg(FLASH_BASE + hw.FLASH_O_FWLOCK, FWLOCK_OPEN);
    modifyReg(FLASH_BASE + hw.FLASH_O_FWFLAG, FWFLAG_DEEP_STANDBY, flag);
    writeReg(FLASH_BASE + hw.FLASH_O_FWLOCK, 0);
  };
  noteDeepStandby(0);
  if (mode > c.FLASH_PWR_DEEP_STDBY_MODE) return;
  if (mode === c.FLASH_PWR_DEEP_STDBY_MODE) noteDeepStandby(FWFLAG_DEEP_STANDBY);
  const active = mode === c.FLASH_PWR_ACTIVE_MODE;
  if (!active) {
    const grace = (bank << hw.FLASH_FBAC_BAGP_S) & hw.FLASH_FBAC_BAGP_M;
    modifyReg(FLASH_BASE + hw.FLASH_O_FBAC, hw.FLASH_FBAC_BAGP_M, grace);
    modifyReg(FLASH_BASE + hw.FLASH_O_FPAC2, hw.FLASH_FPAC2_PAGP_M, pump & hw.FLASH_FPAC2_PAGP_M);
  }
  modifyReg(FLASH_BASE + hw.FLASH_O_FBFALLBACK, hw.FLASH_FBFALLBACK_BANKPWR0_M, active ? 3 : 0);
  modifyReg(FLASH_BASE + hw.FLASH_O_FPAC1, hw.FLASH_FPAC1_PUMPPWR_M, active ? 1 : 0);
}

/** @returns The `FLASH_PWR_` mode that {@link FlashPowerModeSet} last chose. */
export function FlashPowerModeGet(): number {
  if (readReg(FLASH_BASE + hw.FLASH_O_FBFALLBACK) & hw.FLASH_FBFALLBACK_BANKPWR0_M) return c.FLASH_PWR_ACTIVE_MODE;
  const deep = readReg(FLASH_BASE + hw.FLASH_O_FWFLAG) & FWFLAG_DEEP_STANDBY;
  return deep ? c.FLASH_PWR_DEEP_STDBY_MODE : c.FLASH_PWR_OFF_MODE;
}

/** Lets flags raise the interrupt. */
export function FlashIntEnable(ui32IntFlags: number): void {
  checkU32('FlashIntEnable', 'ui32IntFlags', ui32IntFlags);
  unlocked(() => setBits(ENABLES, ui32IntFlags));
}

/** Stops flags from raising the interrupt. They are still set. */
export function FlashIntDisable(ui32IntFlags: number): void {
  checkU32('FlashIntDisable', 'ui32IntFlags', ui32IntFlags);
  unlocked(() => clearBits(ENABLES, ui32IntFlags));
}

/** @returns The `FLASH_INT_` flags that are set, enabled or not. */
export function FlashIntStatus(): number {
  const done = readReg(FLAGS) & hw.FLASH_FEDACSTAT_FSM_DONE ? c.FLASH_INT_FSM_DONE : 0;
  return done | (readReg(FLAGS) & hw.FLASH_FEDACSTAT_RVF_INT ? c.FLASH_INT_RV : 0);
}

/** Clears flags. */
export function FlashIntClear(ui32IntFlags: number): void {
  const flags = checkU32('FlashIntClear', 'ui32IntFlags', ui32IntFlags);
  const done = flags & c.FLASH_INT_FSM_DONE ? hw.FLASH_FEDACSTAT_FSM_DONE : 0;
  writeReg(FLAGS, done | (flags & c.FLASH_INT_RV ? hw.FLASH_FEDACSTAT_RVF_INT : 0));
}

/** Installs the handler of `INT_FLASH`, and enables it in the NVIC. */
export function FlashIntRegister(pfnHandler: () => void): void {
  installHandler('FlashIntRegister', INT_FLASH, pfnHandler);
}

/** Undoes {@link FlashIntRegister}. */
export function FlashIntUnregister(): void {
  removeHandler(INT_FLASH);
}
