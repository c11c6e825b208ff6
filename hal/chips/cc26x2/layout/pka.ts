import type { BlockLayout } from '../../../core/bus/registers';

/** The registers of the public-key accelerator. */
export const PKA_LAYOUT = {
  APTR: { offset: 0x0, fields: { APTR: 0x7ff } },
  BPTR: { offset: 0x4, fields: { BPTR: 0x7ff } },
  CPTR: { offset: 0x8, fields: { CPTR: 0x7ff } },
  DPTR: { offset: 0xc, fields: { DPTR: 0x7ff } },
  ALENGTH: { offset: 0x10, fields: { ALENGTH: 0x1ff } },
  BLENGTH: { offset: 0x14, fields: { BLENGTH: 0x1ff } },
  SHIFT: { offset: 0x18, fields: { NUM_BITS_TO_SHIFT: 0x1f } },
  FUNCTION: {
    offset: 0x1c,
    reset: 0x8000,
    fields: {
      MULTIPLY: 0x1,
      ADDSUB: 0x2,
      MS_ONE: 0x8,
      ADD: 0x10,
      SUBTRACT: 0x20,
      RSHIFT: 0x40,
      LSHIFT: 0x80,
      DIVIDE: 0x100,
      MODULO: 0x200,
      COMPARE: 0x400,
      COPY: 0x800,
      SEQUENCER_OPERATIONS: 0x7000,
      RUN: 0x8000,
      STALL_RESULT: 0x1000000,
    },
  },
  COMPARE: {
    offset: 0x20,
    secret: true,
    reset: 0x1,
    access: 'RO',
    fields: { A_EQUALS_B: 0x1, A_LESS_THAN_B: 0x2, A_GREATER_THAN_B: 0x4 },
  },
  MSW: {
    offset: 0x24,
    secret: true,
    reset: 0x8000,
    access: 'RO',
    fields: { MSW_ADDRESS: 0x7ff, RESULT_IS_ZERO: 0x8000 },
  },
  DIVMSW: {
    offset: 0x28,
    secret: true,
    reset: 0x8000,
    access: 'RO',
    fields: { MSW_ADDRESS: 0x7ff, RESULT_IS_ZERO: 0x8000 },
  },
  SEQCTRL: {
    offset: 0xc8,
    reset: 0x100,
    fields: { SW_CONTROL_STAT: 0xff, SEQUENCER_STAT: { mask: 0xff00, access: 'RO' }, RESET: 0x80000000 },
  },
  OPTIONS: {
    offset: 0xf4,
    reset: 0x20,
    access: 'RO',
    fields: {
      PKCP_CONFIGURATION: 0x3,
      SEQUENCER_CONFIGURATION: 0x60,
      PROGRAM_RAM: 0x80,
      PROTECTION_OPTION: 0x700,
      INT_MASKING: 0x800,
    },
  },
  FWREV: {
    offset: 0xf8,
    reset: 0x21500000,
    access: 'RO',
    fields: {
      FW_PATCH_LEVEL: 0xf0000,
      MINOR_FW_REVISION: 0xf00000,
      MAJOR_FW_REVISION: 0xf000000,
      FW_CAPABILITIES: 0xf0000000,
    },
  },
  HWREV: {
    offset: 0xfc,
    reset: 0x151e31c,
    access: 'RO',
    fields: {
      BASIC_EIP_NUMBER: 0xff,
      COMPLEMENT_OF_BASIC_EIP_NUMBER: 0xff00,
      HW_PATCH_LEVEL: 0xf0000,
      MINOR_HW_REVISION: 0xf00000,
      MAJOR_HW_REVISION: 0xf000000,
    },
  },
} as const satisfies BlockLayout;

/** The size of the accelerator's RAM. */
export const PKA_RAM_BYTES = 2048;
