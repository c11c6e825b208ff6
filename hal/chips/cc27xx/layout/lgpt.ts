import type { BlockLayout, RegisterLayout } from '../../../core/bus/registers';

const EVENTS = {
  TGT: 0x1,
  ZERO: 0x2,
  DBLTRANS: 0x4,
  CNTRCHNG: 0x8,
  DIRCHNG: 0x10,
  IDX: 0x20,
  FAULT: 0x40,
  C0CC: 0x100,
  C1CC: 0x200,
  C2CC: 0x400,
};
const OVERRIDES = { NRM: 0, LOW: 1, HIGH: 2, INV: 3 };
const CHANNEL = {
  CCACT: {
    mask: 0xf,
    values: {
      DIS: 0,
      SET_ON_CAPT_DIS: 1,
      CLR_ON_0_TGL_ON_CMP_DIS: 2,
      SET_ON_0_TGL_ON_CMP_DIS: 3,
      CLR_ON_CMP_DIS: 4,
      SET_ON_CMP_DIS: 5,
      TGL_ON_CMP_DIS: 6,
      PULSE_ON_CMP_DIS: 7,
      PER_PULSE_WIDTH_MEAS: 8,
      SET_ON_CAPT: 9,
      CLR_ON_0_TGL_ON_CMP: 10,
      SET_ON_0_TGL_ON_CMP: 11,
      CLR_ON_CMP: 12,
      SET_ON_CMP: 13,
      TGL_ON_CMP: 14,
      PULSE_ON_CMP: 15,
    },
  },
  EDGE: { mask: 0x30, values: { NONE: 0, RISE: 1, FALL: 2, BOTH: 3 } },
  INPUT: { mask: 0x40, values: { EV: 0, IO: 1 } },
  OUT0: 0x100,
  OUT1: 0x200,
  OUT2: 0x400,
};

/** The registers of LGPT0 and LGPT2, which have 16-bit counters. */
export const LGPT_LAYOUT = {
  DESC: { offset: 0x0, access: 'RO' },
  DESCEX: {
    offset: 0x4,
    access: 'RO',
    // Only what is modelled is announced: three channels, interrupts, and a filter and a prescaler of 8 bits.
    reset: 0x21843,
    fields: {
      NCH: 0xf,
      CNTRW: { mask: 0x30, values: { CNTR16: 0, CNTR24: 1, CNTR32: 2 } },
      HINT: 0x40,
      CIFS: 0xf00,
      HCIF: 0x1000,
      PREW: 0x3c000,
    },
  },
  STARTCFG: { offset: 0x8, fields: { LGPT: 0x3 } },
  CTL: {
    offset: 0xc,
    fields: {
      MODE: {
        mask: 0x7,
        values: {
          DIS: 0,
          UP_ONCE: 1,
          UP_PER: 2,
          UPDWN_PER: 3,
          QDEC: 4,
          SYNC_UP_ONCE: 5,
          SYNC_UP_PER: 6,
          SYNC_UPDWN_PER: 7,
        },
      },
      CMPDIR: { mask: 0x18, values: { BOTH: 0, UP: 1, DOWN: 2 } },
      INTP: { mask: 0x20, values: { EARLY: 0, LATE: 1 } },
      C0RST: { mask: 0x100, access: 'WO' },
      C1RST: { mask: 0x200, access: 'WO' },
      C2RST: { mask: 0x400, access: 'WO' },
    },
  },
  OUTCTL: {
    offset: 0x10,
    access: 'WO',
    fields: { CLROUT0: 0x1, SETOUT0: 0x2, CLROUT1: 0x4, SETOUT1: 0x8, CLROUT2: 0x10, SETOUT2: 0x20 },
  },
  CNTR: { offset: 0x14, fields: { VAL: 0xffff } },
  PRECFG: {
    offset: 0x18,
    fields: { TICKSRC: { mask: 0x3, values: { CLK: 0, RISE_TICK: 1, FALL_TICK: 2, BOTH_TICK: 3 } }, TICKDIV: 0xff00 },
  },
  PREEVENT: { offset: 0x1c, fields: { VAL: 0xff } },
  CHFILT: {
    offset: 0x20,
    fields: { MODE: { mask: 0x3, values: { BYPASS: 0, CLK: 1, TICKSRC: 2, TIMERCLK: 3 } }, LOAD: 0xff00 },
  },
  QDECSTAT: { offset: 0x34, access: 'RO' },
  IRGEN: { offset: 0x38 },
  DMA: { offset: 0x3c },
  DMARW: { offset: 0x40, fields: { VAL: 0xffff } },
  ADCTRG: { offset: 0x44, fields: { SRC: 0xf } },
  IOCTL: {
    offset: 0x48,
    fields: {
      OUT0: { mask: 0x3, values: OVERRIDES },
      COUT0: { mask: 0xc, values: OVERRIDES },
      OUT1: { mask: 0x30, values: OVERRIDES },
      COUT1: { mask: 0xc0, values: OVERRIDES },
      OUT2: { mask: 0x300, values: OVERRIDES },
      COUT2: { mask: 0xc00, values: OVERRIDES },
    },
  },
  IMASK: { offset: 0x68, fields: EVENTS },
  RIS: { offset: 0x6c, access: 'RO', fields: EVENTS },
  MIS: { offset: 0x70, access: 'RO', fields: EVENTS },
  ISET: { offset: 0x74, access: 'WO', fields: EVENTS },
  ICLR: { offset: 0x78, access: 'WO', fields: EVENTS },
  IMSET: { offset: 0x7c, access: 'WO', fields: EVENTS },
  IMCLR: { offset: 0x80, access: 'WO', fields: EVENTS },
  EMU: { offset: 0x84, fields: { HALT: 0x1, CTL: { mask: 0x2, values: { IMMEDIATE: 0, ZERCOND: 1 } } } },
  C0CFG: { offset: 0xc0, fields: CHANNEL },
  C1CFG: { offset: 0xc4, fields: CHANNEL },
  C2CFG: { offset: 0xc8, fields: CHANNEL },
  PTGT: { offset: 0xfc, fields: { VAL: 0xffff } },
  PC0CC: { offset: 0x100, fields: { VAL: 0xffff } },
  PC1CC: { offset: 0x104, fields: { VAL: 0xffff } },
  PC2CC: { offset: 0x108, fields: { VAL: 0xffff } },
  TGT: { offset: 0x13c, fields: { VAL: 0xffff } },
  C0CC: { offset: 0x140, fields: { VAL: 0xffff } },
  C1CC: { offset: 0x144, fields: { VAL: 0xffff } },
  C2CC: { offset: 0x148, fields: { VAL: 0xffff } },
  PTGTNC: { offset: 0x17c, fields: { VAL: 0xffff } },
  PC0CCNC: { offset: 0x180, fields: { VAL: 0xffff } },
  PC1CCNC: { offset: 0x184, fields: { VAL: 0xffff } },
  PC2CCNC: { offset: 0x188, fields: { VAL: 0xffff } },
  TGTNC: { offset: 0x1bc, fields: { VAL: 0xffff } },
  C0CCNC: { offset: 0x1c0, fields: { VAL: 0xffff } },
  C1CCNC: { offset: 0x1c4, fields: { VAL: 0xffff } },
  C2CCNC: { offset: 0x1c8, fields: { VAL: 0xffff } },
} as const satisfies BlockLayout;

export type LgptRegister = keyof typeof LGPT_LAYOUT;

/** LGPT1 adds fault, park and dead-band logic. */
const LGPT1_LAYOUT = {
  ...LGPT_LAYOUT,
  FAULT: { offset: 0x24 },
  PARK: { offset: 0x28 },
  DBDLY: { offset: 0x2c },
  DBCTL: { offset: 0x30 },
};

/**
 * LGPT3 has 32 bits wherever the others have a count of 16, as LGPTimerLPF3.h says. The 24 bits in this chip's
 * hw_lgpt3.h are the CC2340R5's, whose file it repeats.
 */
const LGPT3_LAYOUT = {
  ...(Object.fromEntries(
    Object.entries<RegisterLayout>(LGPT_LAYOUT).map(([name, register]) => [
      name,
      register.fields?.['VAL'] === 0xffff ? { ...register, fields: { VAL: 0xffffffff } } : register,
    ]),
  ) as BlockLayout<LgptRegister>),
  DESCEX: { ...LGPT_LAYOUT.DESCEX, reset: LGPT_LAYOUT.DESCEX.reset | 0x20 },
};

/** The registers of the timer of this name. */
export function lgptLayoutOf(name: string): BlockLayout<LgptRegister> {
  if (name === 'LGPT1') return LGPT1_LAYOUT;
  return name === 'LGPT3' ? LGPT3_LAYOUT : LGPT_LAYOUT;
}
