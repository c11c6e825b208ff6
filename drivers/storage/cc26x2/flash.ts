import * as flash from '../../../driverlib/cc26x2/flash';
import { FAPI_STATUS_SUCCESS, FLASH_WRITE_PROTECT } from '../../../driverlib/cc26x2/flash-constants';
import { FLASHMEM_BASE } from '../../../hal/chips/cc26x2/hw/memmap.generated';
import type { FlashBackEnd } from '../flash';

export const flashCC26X2: FlashBackEnd = {
  sectorSize: flash.FlashSectorSizeGet,
  // The last sector holds the customer configuration.
  end: () => FLASHMEM_BASE + flash.FlashSizeGet() - flash.FlashSectorSizeGet(),
  program: (bytes, address) => flash.FlashProgram(bytes, address, bytes.length) === FAPI_STATUS_SUCCESS,
  erase: (address) => flash.FlashSectorErase(address) === FAPI_STATUS_SUCCESS,
  isProtected: (address) => flash.FlashProtectionGet(address) === FLASH_WRITE_PROTECT,
};
