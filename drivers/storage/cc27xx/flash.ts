import * as flash from '../../../driverlib/cc27xx/flash';
import {
  FAPI_STATUS_SUCCESS,
  FLASH_MAIN_SW_SIZE,
  FLASH_WRITE_PROTECT,
} from '../../../driverlib/cc27xx/flash-constants';
import { FLASH_MAIN_BASE } from '../../../hal/chips/cc27xx/hw/memmap.generated';
import type { FlashBackEnd } from '../flash';

export const flashLPF3: FlashBackEnd = {
  sectorSize: flash.FlashGetSectorSize,
  end: () => FLASH_MAIN_BASE + FLASH_MAIN_SW_SIZE,
  program: (bytes, address) => flash.FlashProgram(bytes, address, bytes.length) === FAPI_STATUS_SUCCESS,
  erase: (address) => flash.FlashEraseSector(address) === FAPI_STATUS_SUCCESS,
  isProtected: (address) => flash.FlashGetProtection(address) === FLASH_WRITE_PROTECT,
};
