// The customer configuration: the last words of the flash, which the boot code reads. Offsets are in the last sector.

/** Offset of its first word. */
export const CCFG_O_EXT_LF_CLK = 0x1fa8;
/** Offset of the first of four words that may replace the radio's factory addresses. */
export const CCFG_O_IEEE_MAC_0 = 0x1fc8;
/** The five security words from `CCFG_O_BL_CONFIG` on, with the boot loader and every debug port enabled. */
export const SECURITY_DEFAULTS: readonly number[] = [0xc5ffffff, 0xffffffff, 0xffffffc5, 0xffc5c5c5, 0xffc5c5c5];
