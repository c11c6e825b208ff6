import type { BlockLayout } from '../../../core/bus/registers';

const MODE = { mask: 0x3, values: { GPRAM: 0, CACHE: 1, OFF: 3 } } as const;
const LINE_BUFFERS = { SYSBUS_LB_DIS: 0x10, IDCODE_LB_DIS: 0x20 } as const;

/** The flash's cache, as TI's start-up code leaves it: on, with prefetch and dynamic clock gating. */
export const VIMS_LAYOUT = {
  STAT: { offset: 0x0, reset: 0x1, access: 'RO', fields: { MODE, INV: 0x4, MODE_CHANGING: 0x8, ...LINE_BUFFERS } },
  CTL: {
    offset: 0x4,
    reset: 0x20000005,
    fields: {
      MODE,
      PREF_EN: 0x4,
      ARB_CFG: 0x8,
      ...LINE_BUFFERS,
      DYN_CG_EN: 0x20000000,
      STATS_EN: 0x40000000,
      STATS_CLR: 0x80000000,
    },
  },
} as const satisfies BlockLayout;
