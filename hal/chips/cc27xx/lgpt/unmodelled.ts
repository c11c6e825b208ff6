import type { Block } from '../../../core/bus/block';
import * as hw from '../hw/lgpt.generated';

/** The registers whose bits turn on something that is not modelled: which bits, and what. */
const UNMODELLED: Readonly<Record<string, readonly [number, string]>> = {
  PRECFG: [hw.LGPT_PRECFG_TICKSRC_M, 'counting the edges of TICKEN'],
  PREEVENT: [~0, "the prescaler's event"],
  IRGEN: [~0, 'infrared modulation'],
  DMA: [~0, 'DMA'],
  DMARW: [~0, 'DMA'],
  ADCTRG: [~0, 'triggering the ADC'],
  FAULT: [~0, 'the fault input'],
  PARK: [~0, 'parking'],
  DBCTL: [~0, 'dead-band insertion'],
};

export function notSimulated(block: Block, what: string): void {
  block.diagnose('NOT_SIMULATED', `${what} is not simulated, so the setting does nothing.`);
}

/** Wraps the hooks that are in place, so it comes last. */
export function hookUnmodelled(block: Block): void {
  for (const register of block.all) {
    const entry = UNMODELLED[register.rules.name];
    if (entry === undefined) continue;
    const { write } = register;
    register.write = (written, previous, lanes) => {
      if (written & entry[0]) notSimulated(block, `${entry[1]} (${register.rules.name})`);
      write?.(written, previous, lanes);
    };
  }
}
