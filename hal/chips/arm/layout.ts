import type { BlockLayout, RegisterLayout } from '../../core/bus/registers';
import { priorityMask } from './hw/cortex-m';

/** Four priorities, a byte each, of which only the top `bits` exist. */
function priorities(bits: number, offset: number, first: number, lanes = [0, 1, 2, 3]): RegisterLayout {
  return {
    offset,
    fields: Object.fromEntries(lanes.map((lane) => [`PRI_${first + lane}`, priorityMask(bits) * 256 ** lane])),
  };
}

const words = (
  name: string,
  offset: number,
  count: number,
  layout: (offset: number, n: number) => RegisterLayout,
): BlockLayout =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`${name}${n}`, layout(offset + 4 * n, n)]));

const named = (bits: number) =>
  ({
    ACTLR: { offset: 0x8, fields: { DISMCYCINT: 0x1, DISDEFWBUF: 0x2, DISFOLD: 0x4, DISFPCA: 0x100, DISOOFP: 0x200 } },
    STCSR: { offset: 0x10, reset: 0x4, fields: { ENABLE: 0x1, TICKINT: 0x2, CLKSOURCE: { mask: 0x4, access: 'RO' } } },
    ICSR: {
      offset: 0xd04,
      fields: {
        VECTACTIVE: { mask: 0x1ff, access: 'RO' },
        VECTPENDING: { mask: 0x3f000, access: 'RO' },
        ISRPENDING: { mask: 0x400000, access: 'RO' },
        PENDSTCLR: { mask: 0x2000000, access: 'WO' },
        PENDSTSET: 0x4000000,
        PENDSVCLR: { mask: 0x8000000, access: 'WO' },
        PENDSVSET: 0x10000000,
        NMIPENDSET: 0x80000000,
      },
    },
    AIRCR: {
      offset: 0xd0c,
      reset: 0xfa050000,
      fields: { SYSRESETREQ: { mask: 0x4, access: 'WO' }, PRIGROUP: 0x700, VECTKEY: 0xffff0000 },
    },
    SCR: { offset: 0xd10, fields: { SLEEPONEXIT: 0x2, SLEEPDEEP: 0x4, SEVONPEND: 0x10 } },
    SHPR1: priorities(bits, 0xd18, 4, [0, 1, 2]),
    SHPR2: priorities(bits, 0xd1c, 8, [3]),
    SHPR3: priorities(bits, 0xd20, 12, [0, 2, 3]),
    SHCSR: { offset: 0xd24, fields: { MEMFAULTENA: 0x10000, BUSFAULTENA: 0x20000, USGFAULTENA: 0x40000 } },
    STIR: { offset: 0xf00, access: 'WO', fields: { INTID: 0x1ff } },
  }) as const satisfies BlockLayout;

type ScsLayout = BlockLayout<keyof ReturnType<typeof named> | `NVIC_${string}`>;

const scsLayout = (bits: number): ScsLayout => ({
  ...named(bits),
  ...words('NVIC_ISER', 0x100, 2, (offset) => ({ offset })),
  ...words('NVIC_ICER', 0x180, 2, (offset) => ({ offset })),
  ...words('NVIC_ISPR', 0x200, 2, (offset) => ({ offset })),
  ...words('NVIC_ICPR', 0x280, 2, (offset) => ({ offset })),
  ...words('NVIC_IABR', 0x300, 2, (offset) => ({ offset, access: 'RO' })),
  ...words('NVIC_IPR', 0x400, 10, (offset, n) => priorities(bits, offset, 4 * n)),
});

/** The part of a Cortex-M's system control space that governs interrupts and sleep, with three priority bits. */
export const CPU_SCS_LAYOUT = scsLayout(3);
/** The same with four. */
export const WIDE_CPU_SCS_LAYOUT = scsLayout(4);
