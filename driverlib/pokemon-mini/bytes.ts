import { machine, requireChip } from '../../hal/core/current';
import { HWREGB } from '../../hal/core/bus/hwreg';

export const requireConsole = (fn: string): void => requireChip(fn, 'PokemonMini');

export const readByte = (address: number): number => HWREGB(address).value;

export function writeByte(address: number, value: number): void {
  HWREGB(address).value = value;
}

/** Changes some bits of a register that other timers or interrupts share, so no handler may come in between. */
export function modifyByte(address: number, mask: number, bits: number): void {
  const { interrupts, cpu } = machine();
  const { masked } = interrupts;
  interrupts.masked = true;
  try {
    writeByte(address, (readByte(address) & ~mask) | bits);
  } finally {
    interrupts.masked = masked;
  }
  cpu.dispatch();
}
