import type { BlockLayout, RegisterLayout } from '../../core/bus/registers';

// Registers have the names of the homebrew header pm.h, and fields those of Epson's S1C88 family.
// Reset values are what the BIOS leaves for a cartridge.

const byte = (offset: number, field: string, reset = 0): RegisterLayout => ({
  offset,
  reset,
  fields: { [field]: 0xff },
});
const count = (offset: number, field: string): RegisterLayout => ({ ...byte(offset, field), access: 'RO' });
const strobe = { mask: 0x02, access: 'WO' } as const;

const scale = (offset: number, n: number): RegisterLayout => ({
  offset,
  fields: { [`PST${n}`]: 0x07, [`PRPRT${n}`]: 0x08, [`PST${n + 1}`]: 0x70, [`PRPRT${n + 1}`]: 0x80 },
});

const control = (offset: number, n: number, more = {}): RegisterLayout => ({
  offset,
  fields: { [`CKSEL${n}`]: 0x01, [`PSET${n}`]: strobe, [`PTRUN${n}`]: 0x04, [`PTOUT${n}`]: 0x08, ...more },
});

/** Each bank of interrupts, from bit 0 up. An enable bit's name has an E before it, and a factor flag's an F. */
const BANKS = {
  1: ['TC5', 'TU5', 'TU0', 'TU1', 'TU2', 'TU3', 'LCFR', 'LCD'],
  2: ['K10', 'K11', 'CTM1', 'CTM2', 'CTM8', 'CTM32'],
  3: ['K00', 'K01', 'K02', 'K03', 'K04', 'K05', 'K06', 'K07'],
  4: ['X0', 'X1', 'X2', null, 'X4', 'X5', 'P6', 'P0'],
};

const bank = (prefix: string, n: keyof typeof BANKS): Record<string, number> =>
  Object.fromEntries(BANKS[n].flatMap((name, bit) => (name === null ? [] : [[prefix + name, 1 << bit]])));

/** The address that the offsets count from. */
export const IO_BASE = 0x2000;

/** The console's timer, interrupt and key registers, each one byte wide. */
export const IO_LAYOUT = {
  SYS_CTRL3: { offset: 0x02, reset: 0x0c, fields: { VDC: 0x03, OSCC: 0x04, CLKCHG: 0x08, X: 0x70, EBR: 0x80 } },
  SEC_CTRL: { offset: 0x08, reset: 0x01, fields: { STRUN: 0x01, STRST: strobe } },
  SEC_CNT_LO: count(0x09, 'STD'),
  SEC_CNT_MID: count(0x0a, 'STD'),
  SEC_CNT_HI: count(0x0b, 'STD'),
  TMR1_SCALE: scale(0x18, 0),
  TMR1_OSC: { offset: 0x19, fields: { PRTF0: 0x01, PRTF1: 0x02, TMR_OSC1_ENA: 0x10, TMR_OSC3_ENA: 0x20 } },
  TMR2_SCALE: scale(0x1a, 2),
  TMR2_OSC: { offset: 0x1b, fields: { PRTF2: 0x01, PRTF3: 0x02 } },
  TMR3_SCALE: scale(0x1c, 4),
  TMR3_OSC: { offset: 0x1d, fields: { PRTF4: 0x01, PRTF5: 0x02 } },
  IRQ_PRI1: { offset: 0x20, fields: { PPTC: 0x03, PPTA: 0x0c, PPTB: 0x30, PLCD: 0xc0 } },
  IRQ_PRI2: { offset: 0x21, reset: 0x30, fields: { X: 0x03, PK0: 0x0c, PK1: 0x30, PCTM: 0xc0 } },
  IRQ_PRI3: { offset: 0x22, reset: 0x02, fields: { PP0: 0x03 } },
  IRQ_ENA1: { offset: 0x23, fields: bank('E', 1) },
  IRQ_ENA2: { offset: 0x24, reset: 0x02, fields: bank('E', 2) },
  IRQ_ENA3: { offset: 0x25, fields: bank('E', 3) },
  IRQ_ENA4: { offset: 0x26, fields: bank('E', 4) },
  IRQ_ACT1: { offset: 0x27, access: 'W1C', fields: bank('F', 1) },
  IRQ_ACT2: { offset: 0x28, access: 'W1C', fields: bank('F', 2) },
  IRQ_ACT3: { offset: 0x29, access: 'W1C', fields: bank('F', 3) },
  IRQ_ACT4: { offset: 0x2a, access: 'W1C', fields: bank('F', 4) },
  TMR1_CTRL_L: control(0x30, 0, { MODE16_A: 0x80 }),
  TMR1_CTRL_H: control(0x31, 1),
  TMR1_PRE_L: byte(0x32, 'RDR0', 0xff),
  TMR1_PRE_H: byte(0x33, 'RDR1', 0xff),
  TMR1_PVT_L: byte(0x34, 'CDR0'),
  TMR1_PVT_H: byte(0x35, 'CDR1'),
  TMR1_CNT_L: count(0x36, 'PTM0'),
  TMR1_CNT_H: count(0x37, 'PTM1'),
  TMR2_CTRL_L: control(0x38, 2, { MODE16_B: 0x80 }),
  TMR2_CTRL_H: control(0x39, 3),
  TMR2_PRE_L: byte(0x3a, 'RDR2', 0xff),
  TMR2_PRE_H: byte(0x3b, 'RDR3', 0xff),
  TMR2_PVT_L: byte(0x3c, 'CDR2'),
  TMR2_PVT_H: byte(0x3d, 'CDR3'),
  TMR2_CNT_L: count(0x3e, 'PTM2'),
  TMR2_CNT_H: count(0x3f, 'PTM3'),
  TMR256_CTRL: { offset: 0x40, fields: { TMRUN: 0x01, TMRST: strobe } },
  TMR256_CNT: count(0x41, 'TMD'),
  TMR3_CTRL_L: control(0x48, 4, { MODE16_C: 0x80 }),
  TMR3_CTRL_H: control(0x49, 5),
  TMR3_PRE_L: byte(0x4a, 'RDR4', 0xff),
  TMR3_PRE_H: byte(0x4b, 'RDR5', 0xff),
  TMR3_PVT_L: byte(0x4c, 'CDR4'),
  TMR3_PVT_H: byte(0x4d, 'CDR5'),
  TMR3_CNT_L: count(0x4e, 'PTM4'),
  TMR3_CNT_H: count(0x4f, 'PTM5'),
  KEY_PAD: count(0x52, 'K0D'),
} as const satisfies BlockLayout;

export type IoRegister = keyof typeof IO_LAYOUT;
