import { machine } from '../../hal/core/current';
import { CLKCHG, OSCC, SYS_CTRL3 } from '../../hal/chips/pokemon-mini/hw/io.generated';
import { modifyByte, requireConsole } from './bytes';

function stopCpu(fn: string, deep: boolean): void {
  requireConsole(fn);
  const { cpu, waits } = machine();
  cpu.sleepsDeep = deep;
  try {
    waits.sleep(`${fn} waits for an interrupt`);
  } finally {
    cpu.sleepsDeep = false;
  }
}

/** Stops the CPU until an enabled interrupt is pending, and runs it unless interrupts are disabled. Timers run on. */
export function HALT(): void {
  stopCpu('HALT', false);
}

/** As {@link HALT}, with both oscillators off. Every timer pauses, so enable a key's interrupt first. */
export function SLP(): void {
  stopCpu('SLP', true);
}

/** Starts the 4 MHz oscillator and runs the CPU from it, as the BIOS's `int [72h]` does. */
export function OSC3Enable(): void {
  requireConsole('OSC3Enable');
  modifyByte(SYS_CTRL3, 0, OSCC);
  modifyByte(SYS_CTRL3, 0, CLKCHG);
}

/** Moves the CPU to OSC1 and stops the 4 MHz oscillator, as the BIOS's `int [74h]` does. Timers on it pause. */
export function OSC3Disable(): void {
  requireConsole('OSC3Disable');
  modifyByte(SYS_CTRL3, CLKCHG, 0);
  modifyByte(SYS_CTRL3, OSCC, 0);
}
