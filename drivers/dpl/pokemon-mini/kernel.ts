import * as mini from '../../../driverlib/pokemon-mini/interrupt';
import { sourceOf } from '../../../driverlib/pokemon-mini/source';
import { KERNEL_SWI, KERNEL_TICK } from '../../../hal/chips/pokemon-mini/hw/interrupts';
import { machine } from '../../../hal/core/current';
import { SimulatorError } from '../../../hal/core/errors';
import type { KernelHardware } from '../back-end';

/** The kernel's two interrupts are always enabled, at fixed priorities. */
const isKernel = (number: number): boolean => number === KERNEL_SWI || number === KERNEL_TICK;

function unlessKernel(act: (number: number) => void): typeof act {
  return (number) => {
    if (!isKernel(number)) act(number);
  };
}

export const KERNEL_POKEMON_MINI: KernelHardware = {
  tickMicros: 10,
  tickInterrupt: KERNEL_TICK,
  longestSkip: () => 0xffffffff,
  swi: KERNEL_SWI,
  enable: unlessKernel(mini.IntEnable),
  disable: unlessKernel(mini.IntDisable),
  clear: unlessKernel(mini.IntPendClear),
  setPriority(fn, number, priority) {
    if (isKernel(number)) return;
    sourceOf(fn, number);
    if (priority & ~0xe0) {
      machine().diagnose(
        'VALUE_TRUNCATED',
        `${fn}: only bits 7:5 of the priority ${priority} count. Pass 0x00, 0x40 or 0x80 for the console's 3, 2 or 1.`,
      );
    }
    mini.IntPrioritySet(number, Math.max(3 - ((priority & 0xff) >> 6), 1));
  },
  post(number) {
    if (number !== KERNEL_SWI) {
      throw new SimulatorError('NOT_SIMULATED', "HwiP_post: software cannot set the PokemonMini's flags. Use a SwiP.");
    }
    const { interrupts, cpu } = machine();
    interrupts.pend(interrupts.line('SwiP', number));
    cpu.step();
  },
};
