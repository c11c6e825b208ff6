import { FlashEraseSector, FlashProgram as FlashProgramCC27xx } from 'simplelink-ts/cc27xx';
import { FlashProgram, FlashSectorErase } from 'simplelink-ts/driverlib';
import { ON_CC27XX } from './chip';

/** Where the record store lies in the flash. */
export const STORE = {
  ...(ON_CC27XX ? { start: 0xc8000, end: 0xe8000 } : { start: 0x36000, end: 0x56000 }),
  page: 0x2000,
};

export const SECTOR = ON_CC27XX ? 0x800 : 0x2000;

export const programFlash = ON_CC27XX ? FlashProgramCC27xx : FlashProgram;
export const eraseSector = ON_CC27XX ? FlashEraseSector : FlashSectorErase;
