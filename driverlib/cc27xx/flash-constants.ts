import { FLASH_GEOMETRY } from '../../hal/chips/cc27xx/hw/flash-map';

export * from '../flash-constants';

/** The address lies outside the flash. */
export const FAPI_STATUS_ADDRESS_ERROR = 5;
/** The ROM was given the wrong key, which driverlib never does. */
export const FAPI_STATUS_INVALID_KEY = 0x10;

/** The size of the flash in bytes, with the HSM's part. */
export const FLASH_MAIN_SIZE: number = FLASH_GEOMETRY.size;
/** The size of a sector in bytes. */
export const FLASH_MAIN_SECTOR_SIZE: number = FLASH_GEOMETRY.sectorSize;
/** How many bytes at the start of the flash firmware can reach. */
export const FLASH_MAIN_SW_SIZE: number = FLASH_GEOMETRY.reservedFrom;
/** How many bytes at the end of the flash are reserved for the HSM. */
export const HSM_FW_SIZE: number = FLASH_MAIN_SIZE - FLASH_MAIN_SW_SIZE;
