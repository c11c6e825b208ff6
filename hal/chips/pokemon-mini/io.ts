import type { Block, Register } from '../../core/bus/block';
import { IO_BASE, IO_LAYOUT, type IoRegister } from './layout';

/** The one block that holds all the console's registers. */
export type Io = Block<IoRegister>;

const NAMES = new Map(Object.entries(IO_LAYOUT).map(([name, { offset }]) => [IO_BASE + offset, name]));

export function registerAt(io: Io, address: number): Register {
  return io.registers[NAMES.get(address) as IoRegister];
}
