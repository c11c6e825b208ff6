import type { BlockLayout, FieldLayout } from '../../../core/bus/registers';

/** Every interrupt register has the same bits, and its own names for their values. */
const interruptSources = (values: Readonly<Record<string, number>>): Record<string, FieldLayout> => ({
  AESDONE: { mask: 0x1, values },
  AESSTART: { mask: 0x2, values },
  CHADONE: { mask: 0x4, values },
  CHBDONE: { mask: 0x8, values },
});

/** The registers of the LAES engine. */
export const AES_LAYOUT = {
  DESC: {
    offset: 0x0,
    access: 'RO',
    fields: { MINREV: 0xf, MAJREV: 0xf0, INSTIDX: 0xf00, STDIPOFF: 0xf000, MODID: 0xffff0000 },
  },
  TRG: {
    offset: 0x10,
    access: 'WO',
    fields: {
      AESOP: { mask: 0x3, values: { TXT: 1, BUF: 2, TXTXBUF: 3 } },
      DMACHB: { mask: 0x4, values: { NOEFF: 0, SET: 1 } },
      DMACHA: { mask: 0x8, values: { NOEFF: 0, SET: 1 } },
    },
  },
  ABORT: { offset: 0x14, access: 'WO', fields: { ABORTAES: { mask: 0x1, values: { NOEFF: 0, SET: 1 } } } },
  CLR: {
    offset: 0x18,
    access: 'WO',
    fields: { BUF: { mask: 0x1, values: { NOEFF: 0, CLR: 1 } }, TXT: { mask: 0x2, values: { NOEFF: 0, CLR: 1 } } },
  },
  STA: {
    offset: 0x1c,
    access: 'RO',
    fields: {
      STATE: { mask: 0x1, values: { IDLE: 0, BUSY: 1 } },
      BUFSTA: { mask: 0x2, values: { EMPTY: 0, FULL: 1 } },
      KEYSTATE: { mask: 0x4, values: { INVALID: 0, VALID: 1 } },
      KEYINTID: { mask: 0x18, values: { CORE: 0, HSM: 3 } },
    },
  },
  DMA: {
    offset: 0x20,
    fields: {
      TRGCHA: { mask: 0x7, values: { DIS: 0, AESSTART: 1, AESDONE: 2, WRTXT3: 3, RDTXT3: 4 } },
      ADRCHA: { mask: 0x30, values: { TXT0: 0, TXTX0: 1, BUF0: 2, TXTXBUF0: 3 } },
      TRGCHB: { mask: 0x700, values: { DIS: 0, AESSTART: 1, AESDONE: 2, WRTXT3: 3, RDTXT3: 4 } },
      ADRCHB: { mask: 0x3000, values: { TXT0: 0, TXTX0: 1, BUF0: 2, TXTXBUF0: 3 } },
      DONEACT: {
        mask: 0xf0000,
        values: { DIS: 0, GATE_TRGAES_ON_CHA: 1, GATE_TRGAES_ON_CHA_DEL: 2, CLR_TXT_ON_CHA: 4, CLR_TXT_ON_CHB: 8 },
      },
    },
  },
  DMACHA: { offset: 0x24, secret: true, fields: { VAL: 0xffffffff } },
  DMACHB: { offset: 0x28, secret: true, fields: { VAL: 0xffffffff } },
  AUTOCFG: {
    offset: 0x2c,
    fields: {
      TRGAES: { mask: 0xf, values: { DIS: 0, WRTXT3: 1, RDTXT3: 2, WRBUF3: 4, WRBUF3S: 8 } },
      AESSRC: { mask: 0x30, values: { TXT: 1, BUF: 2, TXTXBUF: 3 } },
      TRGTXT: { mask: 0x300, values: { DIS: 0, RDTXT3: 1, RDTXTXBUF3: 2 } },
      CTRENDN: { mask: 0x20000, values: { LITTLEENDIAN: 0, BIGENDIAN: 1 } },
      CTRALIGN: { mask: 0x40000, values: { LEFTALIGN: 0, RIGHTALIGN: 1 } },
      CTRSIZE: { mask: 0x380000, values: { DIS: 0, CTR8: 1, CTR16: 2, CTR32: 3, CTR64: 4, CTR128: 5 } },
      BUSHALT: { mask: 0x1000000, values: { DIS: 0, EN: 1 } },
      CLRAESDN: { mask: 0x2000000, values: { DIS: 0, EN: 1 } },
      CLRAESST: { mask: 0x4000000, values: { DIS: 0, EN: 1 } },
      CHADNCLR: { mask: 0x8000000, values: { DIS: 0, EN: 1 } },
      CHBDNCLR: { mask: 0x10000000, values: { DIS: 0, EN: 1 } },
    },
  },
  KEY0: { offset: 0x50, secret: true, access: 'WO', fields: { VAL: 0xffffffff } },
  KEY1: { offset: 0x54, secret: true, access: 'WO', fields: { VAL: 0xffffffff } },
  KEY2: { offset: 0x58, secret: true, access: 'WO', fields: { VAL: 0xffffffff } },
  KEY3: { offset: 0x5c, secret: true, access: 'WO', fields: { VAL: 0xffffffff } },
  TXT0: { offset: 0x70, secret: true, fields: { VAL: 0xffffffff } },
  TXT1: { offset: 0x74, secret: true, fields: { VAL: 0xffffffff } },
  TXT2: { offset: 0x78, secret: true, fields: { VAL: 0xffffffff } },
  TXT3: { offset: 0x7c, secret: true, fields: { VAL: 0xffffffff } },
  TXTX0: { offset: 0x80, secret: true, access: 'WO', fields: { VAL: 0xffffffff } },
  TXTX1: { offset: 0x84, secret: true, access: 'WO', fields: { VAL: 0xffffffff } },
  TXTX2: { offset: 0x88, secret: true, access: 'WO', fields: { VAL: 0xffffffff } },
  TXTX3: { offset: 0x8c, secret: true, access: 'WO', fields: { VAL: 0xffffffff } },
  BUF0: { offset: 0x90, secret: true, fields: { VAL: 0xffffffff } },
  BUF1: { offset: 0x94, secret: true, fields: { VAL: 0xffffffff } },
  BUF2: { offset: 0x98, secret: true, fields: { VAL: 0xffffffff } },
  BUF3: { offset: 0x9c, secret: true, fields: { VAL: 0xffffffff } },
  TXTXBUF0: { offset: 0xa0, secret: true, access: 'RO', fields: { VAL: 0xffffffff } },
  TXTXBUF1: { offset: 0xa4, secret: true, access: 'RO', fields: { VAL: 0xffffffff } },
  TXTXBUF2: { offset: 0xa8, secret: true, access: 'RO', fields: { VAL: 0xffffffff } },
  TXTXBUF3: { offset: 0xac, secret: true, access: 'RO', fields: { VAL: 0xffffffff } },
  IMASK: {
    offset: 0x104,
    fields: interruptSources({ DIS: 0, EN: 1 }),
  },
  RIS: {
    offset: 0x108,
    access: 'RO',
    fields: interruptSources({ CLR: 0, SET: 1 }),
  },
  MIS: {
    offset: 0x10c,
    access: 'RO',
    fields: interruptSources({ CLR: 0, SET: 1 }),
  },
  ISET: {
    offset: 0x110,
    access: 'WO',
    fields: interruptSources({ NOEFF: 0, SET: 1 }),
  },
  ICLR: {
    offset: 0x114,
    access: 'WO',
    fields: interruptSources({ NOEFF: 0, CLR: 1 }),
  },
  IMSET: {
    offset: 0x118,
    access: 'WO',
    fields: interruptSources({ NOEFF: 0, SET: 1 }),
  },
  IMCLR: {
    offset: 0x11c,
    access: 'WO',
    fields: interruptSources({ NOEFF: 0, CLR: 1 }),
  },
} as const satisfies BlockLayout;
