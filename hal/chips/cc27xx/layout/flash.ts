import type { BlockLayout } from '../../../core/bus/registers';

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

/** The flash's protection, as the boot code leaves it, and the switches of a cache that is not modelled. */
export const VIMS_LAYOUT = {
  WEPRA: { offset: 0x410, reset: 0xffffffff },
  WEPRB0: { offset: 0x414, reset: 0xffffffff },
  WEPRB1: { offset: 0x418, reset: 0x03ffffff },
  CCHCTL: { offset: 0x424, reset: 0x11, fields: { CCHEN: 0x1, LINEN: 0x10 } },
} as const satisfies BlockLayout;
