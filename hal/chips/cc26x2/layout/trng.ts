import type { BlockLayout } from '../../../core/bus/registers';

/** The registers of the random number generator. */
export const TRNG_LAYOUT = {
  OUT0: { offset: 0x0, secret: true, access: 'RO', fields: { VALUE_31_0: 0xffffffff } },
  OUT1: { offset: 0x4, secret: true, access: 'RO', fields: { VALUE_63_32: 0xffffffff } },
  IRQFLAGSTAT: { offset: 0x8, access: 'RO', fields: { RDY: 0x1, SHUTDOWN_OVF: 0x2, NEED_CLOCK: 0x80000000 } },
  IRQFLAGMASK: { offset: 0xc, fields: { RDY: 0x1, SHUTDOWN_OVF: 0x2 } },
  IRQFLAGCLR: { offset: 0x10, access: 'WO', fields: { RDY: 0x1, SHUTDOWN_OVF: 0x2 } },
  CTL: { offset: 0x14, fields: { TEST_MODE: 0x2, NO_LFSR_FB: 0x4, TRNG_EN: 0x400, STARTUP_CYCLES: 0xffff0000 } },
  CFG0: { offset: 0x18, fields: { MIN_REFILL_CYCLES: 0xff, SMPL_DIV: 0xf00, MAX_REFILL_CYCLES: 0xffff0000 } },
  ALARMCNT: {
    offset: 0x1c,
    reset: 0xff,
    fields: { ALARM_THR: 0xff, SHUTDOWN_THR: 0x1f0000, SHUTDOWN_CNT: 0x3f000000 },
  },
  FROEN: { offset: 0x20, reset: 0xffffff, fields: { FRO_MASK: 0xffffff } },
  FRODETUNE: { offset: 0x24, fields: { FRO_MASK: 0xffffff } },
  ALARMMASK: { offset: 0x28, fields: { FRO_MASK: 0xffffff } },
  ALARMSTOP: { offset: 0x2c, fields: { FRO_FLAGS: 0xffffff } },
  LFSR0: { offset: 0x30, secret: true, fields: { LFSR_31_0: 0xffffffff } },
  LFSR1: { offset: 0x34, secret: true, fields: { LFSR_63_32: 0xffffffff } },
  LFSR2: { offset: 0x38, secret: true, fields: { LFSR_80_64: 0x1ffff } },
  HWOPT: { offset: 0x78, reset: 0x600, access: 'RO', fields: { NR_OF_FROS: 0xfc0 } },
  HWVER0: {
    offset: 0x7c,
    reset: 0x200b44b,
    access: 'RO',
    fields: {
      EIP_NUM: 0xff,
      EIP_NUM_COMPL: 0xff00,
      HW_PATCH_LVL: 0xf0000,
      HW_MINOR_VER: 0xf00000,
      HW_MAJOR_VER: 0xf000000,
    },
  },
  IRQSTATMASK: { offset: 0x1fd8, access: 'RO', fields: { RDY: 0x1, SHUTDOWN_OVF: 0x2 } },
  HWVER1: { offset: 0x1fe0, reset: 0x20, access: 'RO', fields: { REV: 0xff } },
  IRQSET: { offset: 0x1fec },
  SWRESET: { offset: 0x1ff0, fields: { RESET: 0x1 } },
  IRQSTAT: { offset: 0x1ff8, access: 'RO', fields: { STAT: 0x1 } },
} as const satisfies BlockLayout;
