import type { BlockLayout } from '../../../core/bus/registers';

/** Each peripheral's bit, in the registers whose names end in 0 and in those that end in 1. */
export const CLOCKS = [
  {
    GPIO: 0x1,
    LRFD: 0x2,
    UART0: 0x4,
    UART1: 0x8,
    I2C0: 0x40,
    SPI0: 0x400,
    SPI1: 0x800,
    ADC0: 0x4000,
    LAES: 0x1_0000,
    DMA: 0x2_0000,
    I2S: 0x10_0000,
    LGPT0: 0x800_0000,
    LGPT1: 0x1000_0000,
    LGPT2: 0x2000_0000,
    LGPT3: 0x4000_0000,
  },
  { HSM: 0x10, APU: 0x20, MCAN: 0x40 },
] as const;

const all = (clocks: Readonly<Record<string, number>>): number => Object.values(clocks).reduce((a, b) => a | b);

/** The registers of the clock controller. */
export const CLKCTL_LAYOUT = {
  DESCEX0: { offset: 0x4, access: 'RO', reset: all(CLOCKS[0]), fields: CLOCKS[0] },
  DESCEX1: { offset: 0x8, access: 'RO', reset: all(CLOCKS[1]), fields: CLOCKS[1] },
  CLKCFG0: { offset: 0xc, access: 'RO', fields: CLOCKS[0] },
  CLKCFG1: { offset: 0x10, access: 'RO', fields: CLOCKS[1] },
  CLKENSET0: { offset: 0x14, access: 'WO', fields: CLOCKS[0] },
  CLKENSET1: { offset: 0x18, access: 'WO', fields: CLOCKS[1] },
  CLKENCLR0: { offset: 0x20, access: 'WO', fields: CLOCKS[0] },
  CLKENCLR1: { offset: 0x24, access: 'WO', fields: CLOCKS[1] },
  IDLECFG: { offset: 0x48, fields: { MODE: { mask: 0x1, values: { LDO_ON: 0, LDO_OFF: 1 } } } },
} as const satisfies BlockLayout;
