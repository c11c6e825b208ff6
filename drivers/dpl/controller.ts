// What the kernel needs of a chip's interrupt controller.
import * as arm from '../../driverlib/arm/interrupt';
import * as mini from '../../driverlib/pokemon-mini/interrupt';
import { sourceOf } from '../../driverlib/pokemon-mini/source';
import { INT_PENDSV } from '../../hal/arm/hw/cortex-m';
import { machine } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';
import { KERNEL_SWI, KERNEL_TICK } from '../../hal/pokemon-mini/hw/interrupts';
import { forChip } from '../framework';

interface Controller {
  /** The interrupt from which software interrupts run. */
  readonly swi: number;
  readonly enable: (number: number) => void;
  readonly disable: (number: number) => void;
  /** Takes an `INT_PRI_LEVEL` byte. */
  readonly setPriority: (number: number, priority: number) => void;
  readonly post: (number: number) => void;
  readonly clear: (number: number) => void;
}

const NVIC: Controller = {
  swi: INT_PENDSV,
  enable: arm.IntEnable,
  disable: arm.IntDisable,
  setPriority: (number, priority) => arm.setPriority('IntPrioritySet', number, priority),
  post: (number) => arm.setPending('HwiP_post', number),
  clear: (number) => arm.clearPending('HwiP_clearInterrupt', number),
};

/** The kernel's two interrupts are always enabled, at fixed priorities. */
function unlessKernel<A extends unknown[]>(act: (number: number, ...rest: A) => void): typeof act {
  return (number, ...rest) => {
    if (number !== KERNEL_SWI && number !== KERNEL_TICK) act(number, ...rest);
  };
}

const POKEMON_MINI: Controller = {
  swi: KERNEL_SWI,
  enable: unlessKernel(mini.IntEnable),
  disable: unlessKernel(mini.IntDisable),
  clear: unlessKernel(mini.IntPendClear),
  setPriority: unlessKernel((number, priority: number) => {
    sourceOf('HwiP', number);
    if (priority & ~0xe0) {
      machine().diagnose(
        'VALUE_TRUNCATED',
        `HwiP: only bits 7:5 of the priority ${priority} count. Pass 0x00, 0x40 or 0x80 for the console's 3, 2 or 1.`,
      );
    }
    mini.IntPrioritySet(number, Math.max(3 - ((priority & 0xff) >> 6), 1));
  }),
  post(number) {
    if (number !== KERNEL_SWI) {
      throw new SimulatorError('NOT_SIMULATED', "HwiP_post: software cannot set the PokemonMini's flags. Use a SwiP.");
    }
    const { interrupts, cpu } = machine();
    interrupts.pend(interrupts.line('SwiP', number));
    cpu.step();
  },
};

const CONTROLLERS = { CC2652R: NVIC, CC2745R10: NVIC, PokemonMini: POKEMON_MINI };

export function controller(): Controller {
  return forChip(CONTROLLERS);
}
