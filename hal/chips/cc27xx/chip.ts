import { attachNvic } from '../arm/nvic';
import type { Chip } from '../../core/chip';
import type { Machine } from '../../core/machine';
import type * as Addresses from './addresses';
import { Clkctl } from './clkctl';
import { FlashController } from './flash';
import { Hsm } from './hsm/hsm';
import { FLASH_GEOMETRY } from './hw/flash-map';
import { NUM_INTERRUPTS, NUM_PRIORITY_BITS } from './hw/ints.generated';
import { Io } from './io';
import { Laes } from './laes';
import { INTERRUPTS } from './layout/ints';
import { LGPT_INSTANCES } from './hw/lgpt-instances';
import { MEMORY_MAP } from './layout/memmap';
import { Lgpt } from './lgpt/lgpt';

function build(machine: Machine): void {
  attachNvic(machine);
  const clkctl = new Clkctl(machine);
  const hsm = new Hsm(machine);
  clkctl.gate(new Laes(machine).block, 'LAES', false);
  clkctl.gate(hsm.block, 'HSM', true);
  clkctl.gate(hsm.control, 'HSM', true);
  new FlashController(machine);
  const io = new Io(machine);
  clkctl.gate(io.gpio, 'GPIO', true);
  for (const timer of LGPT_INSTANCES) clkctl.gate(new Lgpt(machine, io, timer).block, timer.name, false);
}

/** TI's CC2745R10: a 96 MHz Cortex-M33 of the CC27xx family. */
export const CC2745R10: Chip = {
  name: 'CC2745R10',
  hz: 96_000_000,
  standbyWakeCycles: 150 * 96,
  pinCount: 31,
  interruptCount: NUM_INTERRUPTS,
  priorityBits: NUM_PRIORITY_BITS,
  interruptNames: new Map(Object.entries(INTERRUPTS).map(([name, number]) => [number, name])),
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only a bus fault needs it
  addressMap: () => (require('./addresses') as typeof Addresses).ADDRESS_MAP,
  // Wider than the real SRAM, as host buffers may be.
  dmaWindow: { start: MEMORY_MAP.SRAM_BASE, end: 0x4000_0000 },
  flash: FLASH_GEOMETRY,
  resolveAlias: (address) => address,
  build,
};
