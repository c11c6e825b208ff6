// The part of the chip's flash that records are kept in. Nothing else in the store knows the chip.
import * as cc26x2 from '../../driverlib/cc26x2/flash';
import { FAPI_STATUS_SUCCESS, FLASH_WRITE_PROTECT } from '../../driverlib/cc26x2/flash-constants';
import * as cc27xx from '../../driverlib/cc27xx/flash';
import { FLASH_MAIN_SW_SIZE } from '../../driverlib/cc27xx/flash-constants';
import { FLASHMEM_BASE } from '../../hal/cc26x2/hw/memmap.generated';
import { FLASH_MAIN_BASE } from '../../hal/cc27xx/hw/memmap.generated';
import { machine } from '../../hal/core/current';
import { hex } from '../../hal/core/errors';
import { readFlash } from '../../hal/core/hwreg';
import { forChip, type PerChip } from '../framework';
import { PAGE_BYTES } from './format';

const PAGE_COUNT = 16;

interface FlashCalls {
  readonly sectorSize: () => number;
  /** The address after the store's last. */
  readonly end: () => number;
  readonly program: (bytes: Uint8Array, address: number, count: number) => number;
  readonly erase: (address: number) => number;
  readonly protection: (address: number) => number;
}

const FLASH: PerChip<FlashCalls> = {
  CC2652R: {
    sectorSize: cc26x2.FlashSectorSizeGet,
    // The last sector holds the customer configuration.
    end: () => FLASHMEM_BASE + cc26x2.FlashSizeGet() - cc26x2.FlashSectorSizeGet(),
    program: cc26x2.FlashProgram,
    erase: cc26x2.FlashSectorErase,
    protection: cc26x2.FlashProtectionGet,
  },
  CC2745R10: {
    sectorSize: cc27xx.FlashGetSectorSize,
    end: () => FLASH_MAIN_BASE + FLASH_MAIN_SW_SIZE,
    program: cc27xx.FlashProgram,
    erase: cc27xx.FlashEraseSector,
    protection: cc27xx.FlashGetProtection,
  },
};

/** Ends a call with PSA_ERROR_STORAGE_FAILURE. The message gives the cause and the mend. */
export class StorageFailure extends Error {}

/** Numbered pages, at the top of the flash that applications may use. */
export class Region {
  readonly pageCount = PAGE_COUNT;
  private readonly flash = forChip(FLASH);
  private readonly sectorSize = this.flash.sectorSize();
  private readonly start = this.flash.end() - PAGE_COUNT * PAGE_BYTES;

  read(page: number, at: number, length: number): Uint8Array {
    return readFlash(this.addressOf(page) + at, length);
  }

  /** As `read`, for a message: it takes no time. */
  peek(page: number, at: number, length: number): Uint8Array {
    const { flash } = machine();
    return flash.read(this.addressOf(page) + at - flash.geometry.base, length);
  }

  program(page: number, at: number, bytes: Uint8Array): void {
    this.check(page, this.flash.program(bytes, this.addressOf(page) + at, bytes.length));
  }

  erase(page: number): void {
    for (let at = 0; at < PAGE_BYTES; at += this.sectorSize) {
      this.check(page, this.flash.erase(this.addressOf(page) + at));
    }
  }

  reportForeignData(page: number): void {
    const range = `${hex(this.start)} to ${hex(this.addressOf(PAGE_COUNT) - 1)}`;
    machine().diagnose(
      'HARDWARE_MISUSE',
      `The record store erases the page at ${hex(this.addressOf(page))}, which holds no records but is not blank. Unless a power cut left it so, move your own data out of ${range}.`,
    );
  }

  /** Refuses to begin a change that a protected sector could stop half way. */
  requireWritable(): void {
    for (let address = this.start; address < this.addressOf(PAGE_COUNT); address += this.sectorSize) {
      if (this.flash.protection(address) !== FLASH_WRITE_PROTECT) continue;
      throw new StorageFailure(
        `the sector at ${hex(address)} is write-protected. Leave the store's sectors unprotected`,
      );
    }
  }

  private addressOf(page: number): number {
    return this.start + page * PAGE_BYTES;
  }

  private check(page: number, status: number): void {
    if (status === FAPI_STATUS_SUCCESS) return;
    throw new StorageFailure(
      `the flash at ${hex(this.addressOf(page))} could not be changed. See the diagnostic before`,
    );
  }
}
