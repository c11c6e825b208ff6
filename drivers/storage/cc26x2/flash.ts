import * as flash from '../../../driverlib/cc26x2/flash';
import { FAPI_STATUS_SUCCESS, FLASH_WRITE_PROTECT } from '../../../driverlib/cc26x2/flash-constants';
import * as vims from '../../../driverlib/cc26x2/vims';
import { FLASHMEM_BASE, VIMS_BASE } from '../../../hal/chips/cc26x2/hw/memmap.generated';
import { withCleanup } from '../../framework';
import type { FlashBackEnd } from '../flash';

function uncached(change: () => boolean): boolean {
  const mode = vims.VIMSModeGet(VIMS_BASE);
  return withCleanup(
    () => {
      vims.VIMSLineBufDisable(VIMS_BASE);
      vims.VIMSModeSafeSet(VIMS_BASE, vims.VIMS_MODE_DISABLED, true);
      return change();
    },
    () => {
      // As in TI's NVS, every other mode comes back as the cache.
      if (mode !== vims.VIMS_MODE_DISABLED) vims.VIMSModeSafeSet(VIMS_BASE, vims.VIMS_MODE_ENABLED, false);
      vims.VIMSLineBufEnable(VIMS_BASE);
    },
  );
}

export const flashCC26X2: FlashBackEnd = {
  sectorSize: flash.FlashSectorSizeGet,
  // The last sector holds the customer configuration.
  end: () => FLASHMEM_BASE + flash.FlashSizeGet() - flash.FlashSectorSizeGet(),
  program: (bytes, address) => flash.FlashProgram(bytes, address, bytes.length) === FAPI_STATUS_SUCCESS,
  erase: (address) => flash.FlashSectorErase(address) === FAPI_STATUS_SUCCESS,
  isProtected: (address) => flash.FlashProtectionGet(address) === FLASH_WRITE_PROTECT,
  uncached,
};
