import type { Block, Register } from '../../core/bus/block';
import type { Machine } from '../../core/machine';
import { CLKCTL_BASE } from './hw/memmap.generated';
import { CLKCTL_LAYOUT, CLOCKS } from './layout/clkctl';

interface Gate {
  readonly block: Block;
  readonly status: Register;
  readonly mask: number;
  readonly retained: boolean;
}

/** The clock gates, and standby: a deep sleep of the CPU stops every gated clock. */
export class Clkctl {
  private readonly block: Block<keyof typeof CLKCTL_LAYOUT>;
  private readonly gates: Gate[] = [];
  private inStandby = false;

  constructor(machine: Machine) {
    const block = (this.block = machine.attach({ name: 'CLKCTL', base: CLKCTL_BASE, registers: CLKCTL_LAYOUT }));
    for (const group of [0, 1] as const) {
      const status = block.registers[`CLKCFG${group}`];
      const set = (clocks: number): void => {
        status.value = clocks & block.registers[`DESCEX${group}`].value;
        this.distribute();
      };
      block.registers[`CLKENSET${group}`].write = (bits) => set(status.value | bits);
      block.registers[`CLKENCLR${group}`].write = (bits) => set(status.value & ~bits);
    }
    block.onReset(() => this.distribute());
    machine.cpu.onState((state) => {
      if (this.inStandby === (state === 'deepSleep')) return;
      this.inStandby = !this.inStandby;
      this.distribute();
      if (this.inStandby) for (const gate of this.gates) if (!gate.retained && gate.block.accessed) gate.block.reset();
    });
  }

  /** Puts a block behind the gate of its name, such as `LAES`. One that is not `retained` is reset in standby. */
  gate(block: Block, name: string, retained: boolean): void {
    const group = name in CLOCKS[0] ? 0 : 1;
    const mask = (CLOCKS[group] as Readonly<Record<string, number>>)[name];
    if (mask === undefined) throw new RangeError(`CLKCTL has no gate named ${name}.`);
    this.gates.push({ block, status: this.block.registers[`CLKCFG${group}`], mask, retained });
    block.whyUnclocked = () =>
      this.inStandby
        ? 'the chip is in standby. Call Power_setConstraint(PowerLPF3_DISALLOW_STANDBY)'
        : `its clock gate is closed. Call Power_setDependency(PowerLPF3_PERIPH_${name === 'LAES' ? 'AES' : name}), or set its bit in CLKCTL.CLKENSET${group}`;
    block.setClocked(false);
  }

  private distribute(): void {
    for (const { block, status, mask } of this.gates) block.setClocked(!this.inStandby && (status.value & mask) !== 0);
  }
}
