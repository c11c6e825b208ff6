import { attachNvic } from '../arm/nvic';
import type { Chip } from '../core/chip';
import type { Machine } from '../core/machine';
import { Clkctl } from './clkctl';
import { NUM_INTERRUPTS } from './hw/ints.generated';
import { Io } from './io';
import { INTERRUPTS } from './layout/ints';
import { MEMORY_MAP } from './layout/memmap';

function build(machine: Machine): void {
  attachNvic(machine);
  const clkctl = new Clkctl(machine);
  const io = new Io(machine);
  clkctl.gate(io.gpio, 'GPIO', true);
}

/** TI's CC2745R10: a 96 MHz Cortex-M33 of the CC27xx family. */
export const CC2745R10: Chip = {
  name: 'CC2745R10',
  hz: 96_000_000,
  pinCount: 31,
  interruptCount: NUM_INTERRUPTS,
  interruptNames: new Map(Object.entries(INTERRUPTS).map(([name, number]) => [number, name])),
  memoryMap: MEMORY_MAP,
  // Wider than the real SRAM, as host buffers may be.
  dmaWindow: { start: MEMORY_MAP.SRAM_BASE, end: 0x4000_0000 },
  flash: { base: MEMORY_MAP.FLASH_MAIN_BASE, size: 0x10_0000, sectorSize: 0x800 },
  resolveAlias: (address) => address,
  build,
};
