import { placeOf, regionsOf, ROM_NOTE, SRAM_NOTE, type AddressMap, type Region } from '../../core/bus/address-map';
import { PRIVATE_BUS } from '../arm/addresses';
import { CONFIGURATION_SECTORS, FLASH_GEOMETRY } from './hw/flash-map';
import { MEMORY_MAP } from './layout/memmap';
import { REGISTER_NAMES } from './layout/register-names';

const radioRam = (size: number): Partial<Region> => ({
  size,
  note: 'That RAM belongs to the radio, which is not simulated',
});
const ram = (size: number): Partial<Region> => ({ size, note: 'That RAM belongs to a block that is not simulated' });
const configuration = CONFIGURATION_SECTORS.map(({ name, size, what }): [string, Partial<Region>] => [
  name,
  { size, note: `It holds ${what}, and is not simulated. Use a constant, or add the words with device.attach()` },
]);

// A block that starts inside the 4 KB of the one before it takes over from there.
const regions = regionsOf({ ITM_BASE: 0xe000_0000, DWT_BASE: 0xe000_1000, ...MEMORY_MAP }, REGISTER_NAMES, {
  FLASH_MAIN: { name: 'the flash', size: FLASH_GEOMETRY.size },
  ROM: { name: 'the ROM', size: 0x8000, note: ROM_NOTE },
  SRAM: { size: 0x2_8800, note: SRAM_NOTE },
  LRFDRXF: { size: 0x400 },
  LRFDPBE32: { size: 0x400 },
  LRFDTXF: { size: 0x400 },
  LRFDMDM32: { size: 0xc00 },
  LRFDRFE32: { size: 0xc00 },
  LRFD_PBERAM: radioRam(0x1000),
  LRFD_BUFRAM: radioRam(0x600),
  LRFD_MCERAM: radioRam(0x800),
  LRFD_RFERAM: radioRam(0x1000),
  LRFD_S2RRAM: radioRam(0x1000),
  CANFD_SRAM: ram(0x1000),
  APU_TOPSMRAM: ram(0x1000),
  APURAM_DATA0: ram(0x2000),
  APURAM_DATA1: ram(0x2000),
  HSMCRYPTO: { size: 0x4000 },
  ...Object.fromEntries(configuration),
  ...Object.fromEntries(
    (['SYSTICK', 'NVIC', 'SCB', 'MPU', 'SAU', 'DCB', 'FPE', 'DIB'] as const).map((name) => [
      name,
      { size: 0xe000_f000 - MEMORY_MAP[`${name}_BASE`] },
    ]),
  ),
});

const NON_SECURE = 0x1000_0000;
const SECURE_ONLY = ['the ROM', 'TCM', 'FLASH', 'SRAMCTRL', ...CONFIGURATION_SECTORS.map(({ name }) => name)];

/** Every address of the CC2745R10. */
export const ADDRESS_MAP: AddressMap = {
  regions: [PRIVATE_BUS, ...regions],
  mirrors: [
    {
      name: 'the non-secure alias',
      fix: 'Use that address, as there is no TrustZone here',
      target: (address) => {
        const place = address & NON_SECURE && address < 0x6000_0000 ? placeOf(ADDRESS_MAP, address - NON_SECURE) : null;
        return place === null || SECURE_ONLY.includes(place.region.name) ? null : address - NON_SECURE;
      },
    },
  ],
};
