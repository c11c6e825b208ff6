import type { Block } from '../../core/bus/block';
import type { CpuState } from '../../core/cpu/cpu';
import type { Machine } from '../../core/machine';
import { PRCM_BASE } from './hw/memmap.generated';
import {
  PRCM_CLKLOADCTL_LOAD,
  PRCM_CLKLOADCTL_LOAD_DONE,
  PRCM_GPTCLKDIV_RATIO_DIV256,
  PRCM_PDCTL0_PERIPH_ON,
  PRCM_PDCTL0_RFC_ON,
  PRCM_PDCTL0_SERIAL_ON,
  PRCM_PDCTL1_CPU_ON,
  PRCM_PDCTL1_RFC_ON,
  PRCM_PDCTL1_VIMS_MODE_M,
  PRCM_PDSTAT1_RFC_ON,
  PRCM_SECDMACLKGR_PKA_ZERIOZE_RESET_N,
} from './hw/prcm.generated';
import { PRCM_LAYOUT } from './layout/prcm';

type Name = keyof typeof PRCM_LAYOUT;

/** The families of clock gates that have a simulated block. Each has a run, a sleep and a deep-sleep register. */
type Family = 'GPT' | 'SECDMA' | 'GPIO';

/** How far above its run bit a block has the bit that keeps its clock on in all modes. */
const ALL_MODES_SHIFT: Readonly<Record<Family, number>> = { GPT: 8, SECDMA: 16, GPIO: 8 };

/** The registers whose settings wait for CLKLOADCTL.LOAD. */
const NEEDS_LOAD = /CLKG|CLKDIV$|^I2S/;

/** The dividers that would slow the CPU or a bus. */
const UNMODELLED_DIVIDERS: readonly string[] = ['CPUCLKDIV', 'SYSBUSCLKDIV', 'PERBUSCPUCLKDIV', 'PERDMACLKDIV'];

const DOMAINS = Object.entries({
  PERIPH: PRCM_PDCTL0_PERIPH_ON,
  SERIAL: PRCM_PDCTL0_SERIAL_ON,
  RFC: PRCM_PDCTL0_RFC_ON,
});

/** The names of the domains that each value of PDCTL0 switches on. */
const DOMAINS_ON = Array.from({ length: 2 ** DOMAINS.length }, (_, value) =>
  DOMAINS.filter(([, bit]) => value & bit).map(([name]) => name),
);

/** A block in the PERIPH power domain. */
export interface Gate {
  readonly block: Block;
  readonly family: Family;
  /** Its bit in the family's gate registers. */
  readonly bit: number;
  /** Its name in driverlib, less `PRCM_PERIPH_`. */
  readonly peripheral: string;
  /** Whether it keeps its state while the domain is off. */
  readonly retained: boolean;
}

/** The states of the CPU in which a block has a clock, as a mask of `MODES`. */
type Clocks = number;
const MODES: Readonly<Record<CpuState, Clocks>> = { run: 1, halted: 1, sleep: 2, deepSleep: 4 };
const STOPPED: Clocks = 0;
const ALWAYS: Clocks = MODES.run | MODES.sleep | MODES.deepSleep;

/** The power, reset and clock manager: it decides which blocks have a clock in the CPU's current state. */
export class Prcm {
  private readonly block: Block<Name>;
  /** Each gate with the settings that were last loaded for it. */
  private readonly gates: { readonly gate: Gate; loaded: Clocks }[] = [];
  /** Whether a loaded gate is open in only some states of the CPU. The drivers open all three gates or none. */
  private gatesFollowCpu = false;
  private periphOn = false;
  /** PDCTL0 as it is in force. */
  private domainsOn = 0;
  private readonly dividerListeners: ((divider: number) => void)[] = [];

  constructor(private readonly machine: Machine) {
    const block = (this.block = machine.attach({ name: 'PRCM', base: PRCM_BASE, registers: PRCM_LAYOUT }));
    const { registers } = block;

    for (const name of Object.keys(PRCM_LAYOUT).filter((register) => NEEDS_LOAD.test(register))) {
      const write = (written: number): void => {
        registers.CLKLOADCTL.value = 0;
        if (!UNMODELLED_DIVIDERS.includes(name) || (written & registers[name as Name].rules.stored) === 0) return;
        block.diagnose('NOT_SIMULATED', `${name} is stored, but does not divide the clock here. A board runs slower.`);
      };
      block.hook({ [name]: { write } });
    }
    this.alias('PDCTL0RFC', 'PDCTL0', PRCM_PDCTL0_RFC_ON);
    this.alias('PDCTL0SERIAL', 'PDCTL0', PRCM_PDCTL0_SERIAL_ON);
    this.alias('PDCTL0PERIPH', 'PDCTL0', PRCM_PDCTL0_PERIPH_ON);
    this.alias('PDCTL1CPU', 'PDCTL1', PRCM_PDCTL1_CPU_ON);
    this.alias('PDCTL1RFC', 'PDCTL1', PRCM_PDCTL1_RFC_ON);
    this.alias('PDCTL1VIMS', 'PDCTL1', PRCM_PDCTL1_VIMS_MODE_M);

    // Domains switch at once, so each status is its request. The radio is on if either of its two requests is.
    const radioOn = (): boolean =>
      ((registers.PDCTL0.value & PRCM_PDCTL0_RFC_ON) | (registers.PDCTL1.value & PRCM_PDCTL1_RFC_ON)) !== 0;
    block.hook({
      CLKLOADCTL: {
        write: (written) => {
          if (written & PRCM_CLKLOADCTL_LOAD) this.load();
        },
      },
      PDCTL0: { write: () => this.switchDomain() },
      PDSTAT0: { read: () => registers.PDCTL0.value | (radioOn() ? PRCM_PDCTL0_RFC_ON : 0) },
      PDSTAT0RFC: { read: () => Number(radioOn()) },
      PDSTAT0SERIAL: { read: () => (registers.PDCTL0.value & PRCM_PDCTL0_SERIAL_ON ? 1 : 0) },
      PDSTAT0PERIPH: { read: () => Number(this.periphOn) },
      PDSTAT1: { read: () => registers.PDSTAT1.value | (radioOn() ? PRCM_PDSTAT1_RFC_ON : 0) },
      PDSTAT1RFC: { read: () => Number(radioOn()) },
      // One bit resets all four timers.
      RESETGPT: { write: (written) => this.resetBlocks('GPT', written & 1 ? -1 : 0) },
      RESETGPIO: { write: (written) => this.resetBlocks('GPIO', written) },
      RESETSECDMA: { write: (written) => this.resetBlocks('SECDMA', written) },
    });

    block.onReset(() => {
      this.periphOn = false;
      this.domainsOn = 0;
      machine.setDomains([]);
      this.load();
    });
    machine.standsBy = () =>
      registers.PDCTL0.value === 0 && registers.VDCTL.value !== 0 && !(registers.PDCTL1.value & PRCM_PDCTL1_CPU_ON);
    machine.cpu.onState((state) => {
      // Waking up cancels the request to switch the CPU's domain off.
      if (state === 'run') registers.PDCTL1.value |= PRCM_PDCTL1_CPU_ON;
      if (this.gatesFollowCpu) this.distribute();
    });
  }

  /** Puts a block behind its clock gate, which starts closed. */
  gate(gate: Gate): void {
    this.gates.push({ gate, loaded: STOPPED });
    gate.block.whyUnclocked = () => this.explain(gate);
    gate.block.unpowered = () => !this.periphOn;
    gate.block.setClocked(false);
  }

  /** Reports the number of CPU cycles in one timer clock, each time the settings are loaded. */
  onTimerDivider(listener: (divider: number) => void): void {
    this.dividerListeners.push(listener);
  }

  /** Calls `listener` when firmware raises the line that wipes the PKA's RAM. It needs no load. */
  onPkaZeroize(listener: () => void): void {
    const gates = this.block.registers.SECDMACLKGR;
    const { write } = gates;
    gates.write = (...args) => {
      write?.(...args);
      if (gates.value & PRCM_SECDMACLKGR_PKA_ZERIOZE_RESET_N) listener();
    };
  }

  /** Makes a register a window onto one field of another. */
  private alias(name: Name, of: Name, mask: number): void {
    const { registers } = this.block;
    const [own, target] = [registers[name], registers[of]];
    const shift = 31 - Math.clz32(mask & -mask);
    const write = (): void => {
      target.value = (target.value & ~mask) | (own.value << shift);
      this.switchDomain();
    };
    this.block.hook({ [name]: { read: () => (target.value & mask) >>> shift, write } });
  }

  private requested({ family, bit }: Gate): Clocks {
    const { registers } = this.block;
    const runGates = registers[`${family}CLKGR`].value;
    const always = (runGates & (bit << ALL_MODES_SHIFT[family])) !== 0;
    const open = (gates: number, mode: Clocks): Clocks => (always || gates & bit ? mode : STOPPED);
    return (
      open(runGates, MODES.run) |
      open(registers[`${family}CLKGS`].value, MODES.sleep) |
      open(registers[`${family}CLKGDS`].value, MODES.deepSleep)
    );
  }

  private load(): void {
    const { registers } = this.block;
    registers.CLKLOADCTL.value = PRCM_CLKLOADCTL_LOAD_DONE;
    const divider = 1 << Math.min(registers.GPTCLKDIV.value, PRCM_GPTCLKDIV_RATIO_DIV256);
    for (const listener of this.dividerListeners) listener(divider);
    for (const entry of this.gates) entry.loaded = this.requested(entry.gate);
    this.gatesFollowCpu = this.gates.some(({ loaded }) => loaded !== STOPPED && loaded !== ALWAYS);
    this.distribute();
  }

  private switchDomain(): void {
    const { value } = this.block.registers.PDCTL0;
    if (value === this.domainsOn) return;
    this.domainsOn = value;
    this.machine.setDomains(DOMAINS_ON[value] ?? []);
    const on = (value & PRCM_PDCTL0_PERIPH_ON) !== 0;
    if (on === this.periphOn) return;
    this.periphOn = on;
    this.distribute();
    if (!on) for (const { gate } of this.gates) if (!gate.retained) gate.block.reset();
  }

  private distribute(): void {
    const { state } = this.machine.cpu;
    const mode = this.periphOn ? MODES[state] : 0;
    for (const { gate, loaded } of this.gates) gate.block.setClocked((loaded & mode) !== 0);
  }

  private resetBlocks(family: Family, bits: number): void {
    if (!this.periphOn) {
      if (bits !== 0)
        this.block.diagnose('HARDWARE_MISUSE', `RESET${family} has no effect while the PERIPH domain is off.`);
      return;
    }
    for (const { gate } of this.gates) if (gate.family === family && gate.bit & bits) gate.block.reset();
  }

  private explain(gate: Gate): string {
    const { state } = this.machine.cpu;
    const resource = `Power_setDependency(PowerCC26XX_PERIPH_${gate.block.name})`;
    if (!this.periphOn && state === 'deepSleep') {
      return 'the chip is in standby, with the PERIPH power domain off. Call Power_setConstraint(PowerCC26XX_DISALLOW_STANDBY)';
    }
    if (!this.periphOn) {
      return `the PERIPH power domain is off. Call ${resource}, or PRCMPowerDomainOn(PRCM_DOMAIN_PERIPH)`;
    }
    if (this.requested(gate) & MODES[state]) return 'its clock gate was opened, but not loaded. Call PRCMLoadSet()';
    const mode = { run: 'Run', halted: 'Run', sleep: 'Sleep', deepSleep: 'DeepSleep' }[state];
    const enable = `PRCMPeripheral${mode}Enable(PRCM_PERIPH_${gate.peripheral})`;
    return `its ${mode} clock gate is closed. Call ${resource}, or ${enable} and PRCMLoadSet()`;
  }
}
