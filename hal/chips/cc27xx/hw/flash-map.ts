import { hex } from '../../../core/errors';
import * as map from './memmap.generated';

/** The CC2745R10's flash: 512 sectors of 2 KB, of which the last 48 are the HSM's. */
export const FLASH_GEOMETRY = {
  base: map.FLASH_MAIN_BASE,
  size: 0x10_0000,
  sectorSize: 0x800,
  reservedFrom: 0xe_8000,
} as const;

/** The sectors outside the main flash, which the boot code and the HSM read. None has cells here. */
export const CONFIGURATION_SECTORS = [
  { name: 'FCFG', base: map.FCFG_BASE, size: 0x400, what: 'the factory configuration' },
  { name: 'CCFG', base: map.CCFG_BASE, size: 0x800, what: 'the customer configuration' },
  { name: 'OTP', base: map.OTP_BASE, size: 0x800, what: "the HSM's one-time data" },
  { name: 'SCFG', base: map.SCFG_BASE, size: 0x400, what: 'the security configuration' },
  { name: 'VLOG', base: map.VLOG_BASE, size: 0x800, what: "secure boot's version log" },
  { name: 'OTP_BKP', base: map.OTP_BKP_BASE, size: 0x800, what: "the copy of the HSM's one-time data" },
] as const;

/** Why an address in one of those sectors cannot be changed, and the fix; null for any other address. */
export function whyConfiguration(address: number): string | null {
  const sector = CONFIGURATION_SECTORS.find(({ base, size }) => address >= base && address < base + size);
  if (sector === undefined) return null;
  return `${hex(address)} is in the ${sector.name}, ${sector.what}, which a board needs in order to boot. It is not simulated, and nothing was changed. Keep your data in the main flash`;
}

/** The bit that is clear while an address is protected: one for each of the first 32 sectors, then one for eight. */
export function protectionBitOf(address: number): { register: 'WEPRA' | 'WEPRB0' | 'WEPRB1'; mask: number } {
  const sector = Math.floor(address / FLASH_GEOMETRY.sectorSize);
  if (sector < 32) return { register: 'WEPRA', mask: 1 << sector };
  return { register: sector < 256 ? 'WEPRB0' : 'WEPRB1', mask: 1 << ((sector >>> 3) % 32) };
}
