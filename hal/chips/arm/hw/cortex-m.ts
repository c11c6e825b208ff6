// What is the same on every Cortex-M.
export const SCS_BASE = 0xe000e000;

export const INT_NMI_FAULT = 2;
export const INT_MEMMANAGE_FAULT = 4;
export const INT_BUS_FAULT = 5;
export const INT_USAGE_FAULT = 6;
export const INT_PENDSV = 14;
export const INT_SYSTICK = 15;

/** The bits of a priority byte that exist. */
export const priorityMask = (bits: number): number => (0xff00 >>> bits) & 0xff;
