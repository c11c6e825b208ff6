import { protectionBitOf, whyConfiguration } from '../../hal/chips/cc27xx/hw/flash-map';
import * as hw from '../../hal/chips/cc27xx/hw/flash.generated';
import { FLASH_BASE, VIMS_BASE } from '../../hal/chips/cc27xx/hw/memmap.generated';
import { checkBytes, checkLength, checkU32 } from '../../hal/core/arguments';
import { deferDiagnostics, machine, requireChip } from '../../hal/core/current';
import { hex } from '../../hal/core/errors';
import { readReg, writeReg } from '../../hal/core/bus/hwreg';
import { programLines } from '../flash-lines';
import { spinUntil } from '../spin';
import * as c from './flash-constants';

const STATUS = FLASH_BASE + hw.FLASH_O_STATCMD;
const CACHE = VIMS_BASE + hw.VIMS_O_CCHCTL;

const requireCC27xx = (fn: string): void => requireChip(fn, 'CC2745R10');

const isReady = (): boolean => (readReg(STATUS) & hw.FLASH_STATCMD_CMDDONE) !== 0;

/** Runs one command to its end, as the ROM does. `load` fills the data registers. */
function run(what: string, type: number, address: number, load?: () => void): number {
  // An exception may have ended the last caller's wait.
  spinUntil(what, isReady);
  writeReg(FLASH_BASE + hw.FLASH_O_CMDTYPE, type);
  writeReg(FLASH_BASE + hw.FLASH_O_CMDADDR, address);
  if (load) load();
  writeReg(FLASH_BASE + hw.FLASH_O_CMDEXEC, hw.FLASH_CMDEXEC_VAL_EXECUTE);
  spinUntil(what, isReady);
  return FlashCheckFsmForError();
}

function uncached(body: () => number): number {
  return deferDiagnostics(() => {
    const setting = readReg(CACHE);
    writeReg(CACHE, 0);
    const status = body();
    writeReg(CACHE, setting);
    return status;
  });
}

function addressError(fn: string, why: string): number {
  machine().diagnose('CALL_FAILED', `${fn}: ${why}.`);
  return c.FAPI_STATUS_INCORRECT_DATABUFFER_LENGTH;
}

/** @returns The bytes in a sector, the least that can be erased: 2,048. */
export function FlashGetSectorSize(): number {
  requireCC27xx('FlashGetSectorSize');
  return c.FLASH_MAIN_SECTOR_SIZE;
}

/** @returns The bytes in the flash: 1,048,576, of which firmware can reach {@link FLASH_MAIN_SW_SIZE}. */
export function FlashGetSize(): number {
  requireCC27xx('FlashGetSize');
  return c.FLASH_MAIN_SIZE;
}

/**
 * Whether an address can be changed. Clearing its bit in VIMS's WEPRA, WEPRB0 or WEPRB1 protects it until a reset.
 * @param address - Any address in the sector.
 * @returns {@link FLASH_WRITE_PROTECT} or {@link FLASH_NO_PROTECT}; or {@link FAPI_STATUS_ADDRESS_ERROR} outside the
 * flash.
 */
export function FlashGetProtection(address: number): number {
  const fn = 'FlashGetProtection';
  requireCC27xx(fn);
  if (checkU32(fn, 'address', address) >= c.FLASH_MAIN_SIZE) return c.FAPI_STATUS_ADDRESS_ERROR;
  const { register, mask } = protectionBitOf(address);
  return readReg(VIMS_BASE + hw[`VIMS_O_${register}`]) & mask ? c.FLASH_NO_PROTECT : c.FLASH_WRITE_PROTECT;
}

/**
 * @returns {@link FAPI_STATUS_SUCCESS} if the last command has ended well; {@link FAPI_STATUS_FSM_ERROR} if it failed
 * or is still running.
 */
export function FlashCheckFsmForError(): number {
  requireCC27xx('FlashCheckFsmForError');
  return readReg(STATUS) & hw.FLASH_STATCMD_CMDPASS ? c.FAPI_STATUS_SUCCESS : c.FAPI_STATUS_FSM_ERROR;
}

/** @returns {@link FAPI_STATUS_FSM_BUSY} while a command runs, else {@link FAPI_STATUS_FSM_READY}. */
export function FlashCheckFsmForReady(): number {
  requireCC27xx('FlashCheckFsmForReady');
  return isReady() ? c.FAPI_STATUS_FSM_READY : c.FAPI_STATUS_FSM_BUSY;
}

/**
 * Sets every bit of a sector. Disable interrupts first, as no code can run from the flash meanwhile.
 * @param sectorAddress - The address of the sector's first byte, which is a multiple of 2,048.
 * @returns {@link FAPI_STATUS_SUCCESS}; {@link FAPI_STATUS_FSM_ERROR} if the sector is protected or the HSM's, or the
 * erase failed; or {@link FAPI_STATUS_INCORRECT_DATABUFFER_LENGTH} if no sector starts there.
 */
export function FlashEraseSector(sectorAddress: number): number {
  const fn = 'FlashEraseSector';
  requireCC27xx(fn);
  const address = checkU32(fn, 'sectorAddress', sectorAddress);
  if (address >= c.FLASH_MAIN_SIZE || address % c.FLASH_MAIN_SECTOR_SIZE !== 0) {
    return addressError(
      fn,
      whyConfiguration(address) ??
        `no sector starts at ${hex(address)}. Give a multiple of FLASH_MAIN_SECTOR_SIZE in the flash`,
    );
  }
  const type = hw.FLASH_CMDTYPE_COMMAND_ERASE | hw.FLASH_CMDTYPE_SIZE_SECTOR;
  return uncached(() => run('FlashEraseSector waits for the flash', type, address));
}

/**
 * Erases the unprotected sectors of one half of the flash. Bank 1 holds the persistent keys.
 * @param bankSelect - 0 for the lower half, or 1 for the upper.
 * @returns {@link FAPI_STATUS_SUCCESS}, even if protected sectors were passed over; {@link FAPI_STATUS_FSM_ERROR} if
 * the erase failed; or {@link FAPI_STATUS_INCORRECT_DATABUFFER_LENGTH} for another bank.
 */
export function FlashEraseBank(bankSelect: number): number {
  const fn = 'FlashEraseBank';
  requireCC27xx(fn);
  if (checkU32(fn, 'bankSelect', bankSelect) > 1)
    return addressError(fn, `there is no bank ${bankSelect}. Give 0 or 1`);
  const type = hw.FLASH_CMDTYPE_COMMAND_ERASE | hw.FLASH_CMDTYPE_SIZE_BANK;
  return uncached(() => run('FlashEraseBank waits for the flash', type, (bankSelect * c.FLASH_MAIN_SIZE) / 2));
}

/**
 * Programs bytes. Bits only go from 1 to 0, so the flash ends up with the AND of the old and the new.
 * @param dataBuffer - The bytes. 0xFF leaves a byte of the flash as it is.
 * @param address - Where the first goes, at any alignment.
 * @param count - How many to program. They may run on into the next sector.
 * @returns {@link FAPI_STATUS_SUCCESS}; {@link FAPI_STATUS_FSM_ERROR} if a step failed or, with nothing programmed, if
 * any of the bytes is protected; or {@link FAPI_STATUS_INCORRECT_DATABUFFER_LENGTH} if they pass the end of the flash.
 */
export function FlashProgram(dataBuffer: Uint8Array, address: number, count: number): number {
  const fn = 'FlashProgram';
  requireCC27xx(fn);
  const length = checkLength(fn, 'count', count);
  const data = checkBytes(fn, 'dataBuffer', dataBuffer, length).subarray(0, length);
  const start = checkU32(fn, 'address', address);
  const end = start + length;
  if (end > c.FLASH_MAIN_SIZE) {
    return addressError(
      fn,
      whyConfiguration(start) ??
        `${length} bytes at ${hex(start)} pass the end of the flash. Keep below FLASH_MAIN_SW_SIZE`,
    );
  }
  if (length === 0) return c.FAPI_STATUS_SUCCESS;

  const program = (at: number, load?: () => void): number =>
    run('FlashProgram waits for the flash', hw.FLASH_CMDTYPE_COMMAND_PROGRAM, at, load);
  return uncached(() => {
    for (let at = start - (start % c.FLASH_MAIN_SECTOR_SIZE); at < end; at += c.FLASH_MAIN_SECTOR_SIZE) {
      // The controller rejects this, and so says why.
      if (FlashGetProtection(at) === c.FLASH_WRITE_PROTECT) return program(at);
    }
    return programLines(data, start, 'FlashEraseSector', FLASH_BASE + hw.FLASH_O_CMDDATA0, program);
  });
}
