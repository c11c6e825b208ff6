import type { Block } from '../core/block';
import type { Machine } from '../core/machine';

/** The clock gates. */
export class Clkctl {
  constructor(private readonly machine: Machine) {}

  /** Puts a block behind the gate of its name, such as `LAES`. One that is not `retained` is reset in standby. */
  gate(block: Block, name: string, retained: boolean): void {}
}
