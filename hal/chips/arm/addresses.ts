import type { Region } from '../../core/bus/address-map';

/** The range that every Cortex-M keeps for its own blocks. A chip's regions name those that it has. */
export const PRIVATE_BUS: Region = {
  name: "the Cortex-M's private peripheral bus",
  base: 0xe000_0000,
  size: 0x10_0000,
  note: 'No block of the CPU is there. Check the address',
};
