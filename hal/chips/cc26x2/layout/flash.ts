import type { BlockLayout } from '../../../core/bus/registers';
import { MEMORY_MAP } from './memmap';

/** The CC2652R's flash: 44 sectors of 8 KB. */
export const FLASH_GEOMETRY = { base: MEMORY_MAP.FLASHMEM_BASE, size: 44 * 8192, sectorSize: 8192 } as const;

/** The part of the flash controller that driverlib needs, with only the fields that are modelled. */
export const FLASH_LAYOUT = {
  STAT: { offset: 0x1c, access: 'RO', fields: { BUSY: 0x2 } },
  FLASH_SIZE: { offset: 0x2c, reset: 44, access: 'RO', fields: { SECTORS: 0xff } },
  FWLOCK: { offset: 0x3c, fields: { FWLOCK: 0x7 } },
  FWFLAG: { offset: 0x40, fields: { FWFLAG: 0x7 } },
  FEDACSTAT: { offset: 0x201c, access: 'W1C', fields: { FSM_DONE: 0x1000000, RVF_INT: 0x2000000 } },
  FBAC: { offset: 0x203c, fields: { BAGP: 0xff00 } },
  FBFALLBACK: { offset: 0x2040, reset: 0x3, fields: { BANKPWR0: 0x3 } },
  FPAC1: { offset: 0x2048, reset: 0x1, fields: { PUMPPWR: 0x3 } },
  FPAC2: { offset: 0x204c, fields: { PAGP: 0xffff } },
  FMSTAT: {
    offset: 0x2054,
    access: 'RO',
    fields: { SLOCK: 0x1, CSTAT: 0x10, PGM: 0x40, ERS: 0x80, BUSY: 0x100, EV: 0x400, PGV: 0x1000, ILA: 0x4000 },
  },
  FADDR: { offset: 0x2110 },
  FWPWRITE0: { offset: 0x2120, secret: true, reset: 0xffffffff },
  FWPWRITE1: { offset: 0x2124, secret: true, reset: 0xffffffff },
  FWPWRITE2: { offset: 0x2128, secret: true, reset: 0xffffffff },
  FWPWRITE3: { offset: 0x212c, secret: true, reset: 0xffffffff },
  FSM_CMD: { offset: 0x220c, fields: { FSMCMD: 0x3f } },
  FSM_ST_MACHINE: { offset: 0x227c, fields: { RV_INT_EN: 0x10000, FSM_INT_EN: 0x400000 } },
  FSM_WR_ENA: { offset: 0x2288, reset: 0x2, fields: { WR_ENA: 0x7 } },
  FSM_EXECUTE: { offset: 0x22b4, reset: 0xa, fields: { FSMEXECUTE: 0x1f } },
  FSM_BSLE0: { offset: 0x22e0 },
  FSM_BSLE1: { offset: 0x22e4 },
  FSM_BSLP0: { offset: 0x22f0 },
  FSM_BSLP1: { offset: 0x22f4 },
  FCFG_B0_SSIZE0: {
    offset: 0x2430,
    reset: 0x2c0008,
    access: 'RO',
    fields: { B0_SECT_SIZE: 0xf, B0_NUM_SECTORS: 0xfff0000 },
  },
} as const satisfies BlockLayout;
