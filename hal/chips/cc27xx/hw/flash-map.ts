import { FLASH_MAIN_BASE } from './memmap.generated';

/** The CC2745R10's flash: 512 sectors of 2 KB, of which the last 48 are the HSM's. */
export const FLASH_GEOMETRY = {
  base: FLASH_MAIN_BASE,
  size: 0x10_0000,
  sectorSize: 0x800,
  reservedFrom: 0xe_8000,
} as const;

/** The bit that is clear while an address is protected: one for each of the first 32 sectors, then one for eight. */
export function protectionBitOf(address: number): { register: 'WEPRA' | 'WEPRB0' | 'WEPRB1'; mask: number } {
  const sector = Math.floor(address / FLASH_GEOMETRY.sectorSize);
  if (sector < 32) return { register: 'WEPRA', mask: 1 << sector };
  return { register: sector < 256 ? 'WEPRB0' : 'WEPRB1', mask: 1 << ((sector >>> 3) % 32) };
}
