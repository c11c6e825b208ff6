// The part of the chip's flash that records are kept in.
import { machine } from '../../hal/core/current';
import { hex } from '../../hal/core/errors';
import { readFlash } from '../../hal/core/bus/hwreg';
import { forChip } from '../framework';
import { flashCC26X2 } from './cc26x2/flash';
import { flashLPF3 } from './cc27xx/flash';
import { PAGE_BYTES } from './format';

const PAGE_COUNT = 16;

/** Ends a call with PSA_ERROR_STORAGE_FAILURE. The message gives the cause and the fix. */
export class StorageFailure extends Error {}

/** Numbered pages, at the top of the flash that applications may use. */
export class Region {
  readonly pageCount = PAGE_COUNT;
  private readonly flash = forChip({ CC2652R: flashCC26X2, CC2745R10: flashLPF3 });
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
    this.change(page, () => this.flash.program(bytes, this.addressOf(page) + at));
  }

  erase(page: number): void {
    for (let at = 0; at < PAGE_BYTES; at += this.sectorSize) {
      this.change(page, () => this.flash.erase(this.addressOf(page) + at));
    }
  }

  reportForeignData(page: number): void {
    const range = `${hex(this.start)} to ${hex(this.addressOf(PAGE_COUNT) - 1)}`;
    machine().diagnose(
      'HARDWARE_MISUSE',
      `The record store erases the page at ${hex(this.addressOf(page))}, which holds no records but is not blank. Unless a power cut left it so, move your own data out of ${range}.`,
    );
  }

  /** Throws if a sector is protected, as that could stop a change half way. */
  requireWritable(): void {
    for (let address = this.start; address < this.addressOf(PAGE_COUNT); address += this.sectorSize) {
      if (!this.flash.isProtected(address)) continue;
      throw new StorageFailure(
        `the sector at ${hex(address)} is write-protected. Leave the store's sectors unprotected`,
      );
    }
  }

  private addressOf(page: number): number {
    return this.start + page * PAGE_BYTES;
  }

  private change(page: number, step: () => boolean): void {
    if (this.flash.uncached?.(step) ?? step()) return;
    throw new StorageFailure(
      `the flash at ${hex(this.addressOf(page))} could not be changed. See the diagnostic before`,
    );
  }
}
