import type { AddressMap } from '../../core/bus/address-map';
import type { Chip } from '../../core/chip';
import { hex, SimulatorError } from '../../core/errors';
import type { Machine } from '../../core/machine';
import { attachClocks } from './clocks';
import { INTERRUPT_SOURCES, KERNEL_SWI, KERNEL_TICK } from './hw/interrupts';
import { INT_KEYA, PIN_KEY_POWER, PIN_SPEAKER } from './hw/names';
import { OSC3_HZ } from './hw/timers';
import type { Io } from './io';
import { attachIrq, type Factor } from './irq';
import { IO_BASE, IO_LAYOUT } from './layout';
import { attachOscillators } from './oscillators';
import { attachProgrammableTimers } from './programmable';

const ADDRESS_SPACE = 2 ** 24;

const ADDRESS_MAP: AddressMap = {
  regions: [
    { name: 'the BIOS', base: 0, size: 0x1000, note: 'It is not simulated. If a register was meant, add REG_BASE' },
    { name: 'the RAM', base: 0x1000, size: 0x1000, note: 'RAM has no addresses here. Use a variable or a typed array' },
    { name: 'IO', base: IO_BASE, size: 0x100 },
    { name: 'the cartridge', base: 0x2100, size: 0x20_0000 - 0x2100, note: 'It is not simulated. Use a typed array' },
  ],
  mirrors: [],
};

/** The keys need no oscillator, so they are what ends an SLP. */
function attachKeys(io: Io, factorOf: (number: number) => Factor): void {
  const keys = Array.from({ length: PIN_KEY_POWER + 1 }, (_, pin) => io.machine.pins.get(pin));
  for (const [pin, key] of keys.entries()) {
    key.setInside(null, 1);
    key.watchers.add((level) => {
      if (level === 0) factorOf(INT_KEYA - pin).raise();
    });
  }
  io.registers.KEY_PAD.read = () => keys.reduce((bits, { level }, pin) => bits | (level << pin), 0);
}

function build(machine: Machine): void {
  const io = machine.attach({ name: 'IO', base: IO_BASE, registers: IO_LAYOUT });
  const factorOf = attachIrq(io);
  const oscillators = attachOscillators(io);
  attachClocks(io, oscillators.osc1, factorOf);
  attachProgrammableTimers(io, oscillators, factorOf);
  attachKeys(io, factorOf);
  // An instrument that watches several pins tells only the first.
  const { onWatched } = machine.pins.get(PIN_SPEAKER);
  for (let pin = 0; pin < PIN_SPEAKER; pin++) machine.pins.get(pin).onWatched = onWatched;
}

/** There are no mirrors. An address that the CPU could not even form comes from another chip's code. */
function resolveAlias(address: number): number {
  if (address < ADDRESS_SPACE) return address;
  throw new SimulatorError(
    'NOT_SIMULATED',
    `${hex(address)} is beyond the PokemonMini's 24-bit addresses. Use the driverlib of simplelink-ts/pokemon-mini.`,
  );
}

/** The timers of Nintendo's Pokémon mini, a console with a 4 MHz Epson S1C88. */
export const POKEMON_MINI: Chip = {
  name: 'PokemonMini',
  hz: OSC3_HZ,
  registerBytes: 1,
  pinCount: PIN_SPEAKER + 1,
  interruptCount: KERNEL_SWI + 1,
  // The drivers take TI's priority bytes here too, and map them on to the console's three levels.
  priorityBits: 3,
  interruptNames: new Map([
    ...[...INTERRUPT_SOURCES.values()].map(({ number, name }) => [number, name] as const),
    [KERNEL_TICK, 'ClockP'],
    [KERNEL_SWI, 'SwiP'],
  ]),
  addressMap: () => ADDRESS_MAP,
  // It has no DMA, but a user's own peripheral may.
  dmaWindow: { start: 0x20_0000, end: ADDRESS_SPACE },
  flash: { base: 0, size: 0, sectorSize: 1 },
  resolveAlias,
  build,
};
