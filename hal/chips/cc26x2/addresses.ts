import { regionsOf, ROM_NOTE, SRAM_NOTE, type AddressMap } from '../../core/bus/address-map';
import { PRIVATE_BUS } from '../arm/addresses';
import { FLASH_GEOMETRY } from './layout/flash';
import { MEMORY_MAP } from './layout/memmap';
import { PKA_RAM_BYTES } from './layout/pka';
import { REGISTER_NAMES } from './layout/register-names';

const RADIO_RAM = 'That RAM belongs to the RF core, which is not simulated';
const FACTORY = 'The factory configuration is not simulated. Use a constant, or add the words with device.attach()';

const regions = regionsOf(MEMORY_MAP, REGISTER_NAMES, {
  FLASHMEM: { name: 'the flash', size: FLASH_GEOMETRY.size },
  BROM: { name: 'the ROM (BROM)', size: 0x4_0000, note: ROM_NOTE },
  GPRAM: { size: 0x2000, note: "The cache's RAM has no addresses here. Use a typed array" },
  SRAM: { size: 0x1_4000, note: SRAM_NOTE },
  RFC_RAM: { size: 0x4000, note: RADIO_RAM },
  RFC_ULLRAM: { size: 0x2000, note: RADIO_RAM },
  PKA_RAM: { size: PKA_RAM_BYTES },
  TRNG: { size: 0x2000 },
  FLASH: { size: 0x4000 },
  ADI2: { size: 0x200 },
  ADI3: { size: 0x200 },
  AUX_RAM: { note: 'That RAM belongs to the sensor controller, which is not simulated' },
  FLASH_CFG: { note: FACTORY },
  FCFG1: { note: FACTORY },
  FCFG2: { note: FACTORY },
  CCFG: {
    size: FLASH_GEOMETRY.sectorSize,
    note: 'No ccfg.c is linked here, so the customer configuration has no values. Use a constant, or add the words with device.attach()',
  },
}).filter(({ name }) => !/_NONBUF$|_ALIAS$/.test(name));

const within = (address: number, base: number, size: number): boolean => address >= base && address < base + size;

/** Every address of the CC2652R. */
export const ADDRESS_MAP: AddressMap = {
  regions: [PRIVATE_BUS, ...regions],
  mirrors: [
    {
      name: 'the bit-band alias',
      fix: 'For a register, use HWREGBITW',
      // Each bit of the first megabyte of SRAM and of the peripherals has a word of its own.
      target: (address) =>
        within(address, 0x2200_0000, 0x200_0000) || within(address, 0x4200_0000, 0x200_0000)
          ? (address & 0xf000_0000) + ((address & 0x1ff_ffff) >>> 5)
          : null,
    },
    {
      name: 'the FLASHMEM_ALIAS',
      fix: 'Use that address',
      target: (address) =>
        within(address, MEMORY_MAP.FLASHMEM_ALIAS_BASE, FLASH_GEOMETRY.size)
          ? address - MEMORY_MAP.FLASHMEM_ALIAS_BASE
          : null,
    },
  ],
};
