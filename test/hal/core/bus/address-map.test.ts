import { addressOf, createDevice, readFlash, readReg } from 'simplelink-ts';
import * as cc27xx from 'simplelink-ts/cc27xx';
import * as driverlib from 'simplelink-ts/driverlib';
import { errorOf } from '../../../support/fixture';

const UNMAPPED = 'nothing is mapped';

// The addresses are those of TI's hw_memmap.h and register headers.
const PLACES = {
  CC2652R: [
    [0x5000_4fb4, 'CCFG.MODE_CONF'],
    [0x5000_12f0, 'FCFG1.MAC_15_4_0'],
    [0x1003_fffc, 'the ROM'],
    [0x1100_1ffc, 'GPRAM'],
    [0x2001_3ffc, 'SRAM'],
    [0x2100_5000, 'RFC_ULLRAM'],
    [0x4000_b018, 'UART1.FR'],
    [0x6000_1018, 'UART0.FR'],
    [0x4003_2000, 'FLASH.FRDCTL'],
    [0x4009_2008, 'AON_RTC.SEC'],
    [0x400e_0100, 'AUX_RAM'],
    [0x4202_0300, 'the bit-band alias of UART0.FR'],
    [0xa000_0010, 'of the flash'],
    [0xe000_1004, 'CPU_DWT.CYCCNT'],
    [0xe000_ed88, 'CPU_SCS.CPACR'],
    [0x5_8000, UNMAPPED],
    [0x1100_2000, UNMAPPED],
    [0x2001_4000, UNMAPPED],
    [0x4000_3000, UNMAPPED],
  ],
  CC2745R10: [
    [0x4e02_07fc, 'CCFG'],
    [0x4e04_0000, 'SCFG'],
    [0x0f00_7ffc, 'the ROM'],
    [0x2002_87fc, 'SRAM'],
    [0x4003_4018, 'UART0.FR'],
    [0x5003_4018, 'the non-secure alias of UART0.FR'],
    [0x3000_0000, 'the non-secure alias of offset 0x0 of SRAM'],
    [0x4002_4420, 'VIMS.FLBSTA'],
    [0x400e_3ffc, 'APURAM_DATA1'],
    [0xe000_ed94, 'MPU.MPU_CTRL'],
    [0xe000_1004, 'DWT'],
    [0x10_0000, UNMAPPED],
    [0x2002_8800, UNMAPPED],
    [0x4e00_0400, UNMAPPED],
    [0x5002_1000, UNMAPPED],
  ],
} as const;

describe.each([
  ['CC2652R', driverlib],
  ['CC2745R10', cc27xx],
] as const)('on the %s', (chip, exports) => {
  beforeAll(() => void createDevice({ chip }));

  test.each<readonly [number, string]>(PLACES[chip])('%d is called "%s"', (address, name) => {
    expect(errorOf(() => readReg(address))).toMatchObject({
      code: 'BUS_FAULT',
      message: expect.stringContaining(name),
    });
  });

  test('no base address is called unmapped', () => {
    const bases = Object.entries(exports).filter(
      ([name, value]) => name.endsWith('_BASE') && typeof value === 'number',
    );
    const unmapped = bases.filter(([, base]) => {
      try {
        readReg(base as number);
        return false;
      } catch (error) {
        return (error as Error).message.includes(UNMAPPED);
      }
    });
    expect([bases.length > 50, unmapped]).toEqual([true, []]);
  });

  test("a buffer's DMA address is explained", () => {
    expect(errorOf(() => readReg(addressOf(new Uint8Array(4)))).message).toMatch(/addressOf gives is only for DMA/);
  });

  test('readFlash names what is there instead', () => {
    expect(errorOf(() => readFlash(exports.CCFG_BASE, 4)).message).toContain('CCFG');
  });
});
