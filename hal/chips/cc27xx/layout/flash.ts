import type { BlockLayout, FieldLayout } from '../../../core/bus/registers';

/** The part of the flash controller that driverlib needs, with only the fields that are modelled. */
export const FLASH_LAYOUT = {
  CMDEXEC: { offset: 0x100, fields: { VAL: { mask: 0x1, values: { NOEXECUTE: 0, EXECUTE: 1 } } } },
  CMDTYPE: {
    offset: 0x104,
    fields: {
      COMMAND: { mask: 0x7, values: { NOOP: 0, PROGRAM: 1, ERASE: 2, CLEARSTATUS: 5 } },
      SIZE: { mask: 0x70, values: { ONEWORD: 0, SECTOR: 4, BANK: 5 } },
    },
  },
  CMDADDR: { offset: 0x120 },
  CMDDATA0: { offset: 0x130, secret: true, reset: 0xffffffff },
  CMDDATA1: { offset: 0x134, secret: true, reset: 0xffffffff },
  CMDDATA2: { offset: 0x138, secret: true, reset: 0xffffffff },
  CMDDATA3: { offset: 0x13c, secret: true, reset: 0xffffffff },
  STATCMD: {
    offset: 0x3d0,
    reset: 0x3,
    access: 'RO',
    fields: {
      CMDDONE: 0x1,
      CMDPASS: 0x2,
      CMDINPROGRESS: 0x4,
      FAILWEPROT: 0x10,
      FAILVERIFY: 0x20,
      FAILILLADDR: 0x40,
      FAILMISC: 0x1000,
    },
  },
} as const satisfies BlockLayout;

const SWITCH = { DIS: 0, EN: 1 } as const;
const flush = (mask: number): FieldLayout => ({ mask, access: 'WO', values: { TRG: 1 } });

/** The flash's protection, as the boot code leaves it, and the switches of a cache that holds no data here. */
export const VIMS_LAYOUT = {
  WEPRA: { offset: 0x410, reset: 0xffffffff },
  WEPRB0: { offset: 0x414, reset: 0xffffffff },
  WEPRB1: { offset: 0x418, reset: 0x03ffffff },
  CCHCTL: {
    offset: 0x424,
    reset: 0x11,
    fields: {
      CCHEN: { mask: 0x1, values: SWITCH },
      CCHFLUSH: flush(0x8),
      LINEN: { mask: 0x10, values: SWITCH },
      LINFLUSH: flush(0x20),
      RPOLICY: { mask: 0x40, values: { RND: 0, SEQ: 1 } },
      HCHFLUSH: flush(0x10000),
    },
  },
  CCHSTA: {
    offset: 0x428,
    reset: 0x1,
    access: 'RO',
    fields: { EN: { mask: 0x1, values: SWITCH }, BUSY: { mask: 0x2, values: { NBUSY: 0, BUSY: 1 } } },
  },
} as const satisfies BlockLayout;
