import type { BlockLayout, RegisterLayout } from '../../../core/bus/registers';

const EACH_DIO = Object.fromEntries(Array.from({ length: 32 }, (_, dio) => [`DIO${dio}`, 2 ** dio]));

/** Four outputs, a byte each, so that a byte write changes one pin alone. */
function fourOutputs(first: number): RegisterLayout {
  const fields = Object.fromEntries([0, 1, 2, 3].map((lane) => [`DIO${first + lane}`, 1 << (8 * lane)]));
  return { offset: first, access: 'WO', fields };
}

/** The registers of the GPIO block. */
export const GPIO_LAYOUT = {
  DOUT3_0: fourOutputs(0),
  DOUT7_4: fourOutputs(4),
  DOUT11_8: fourOutputs(8),
  DOUT15_12: fourOutputs(12),
  DOUT19_16: fourOutputs(16),
  DOUT23_20: fourOutputs(20),
  DOUT27_24: fourOutputs(24),
  DOUT31_28: fourOutputs(28),
  DOUT31_0: { offset: 0x80, fields: EACH_DIO },
  DOUTSET31_0: { offset: 0x90, access: 'WO', fields: EACH_DIO },
  DOUTCLR31_0: { offset: 0xa0, access: 'WO', fields: EACH_DIO },
  DOUTTGL31_0: { offset: 0xb0, access: 'WO', fields: EACH_DIO },
  DIN31_0: { offset: 0xc0, access: 'RO', fields: EACH_DIO },
  DOE31_0: { offset: 0xd0, fields: EACH_DIO },
  EVFLAGS31_0: { offset: 0xe0, access: 'W1C', fields: EACH_DIO },
} as const satisfies BlockLayout;
