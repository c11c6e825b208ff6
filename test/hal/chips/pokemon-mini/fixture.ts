import { createDevice, HWREGB, type DeviceOptions } from 'simplelink-ts';
import { IntEnable, IntPendClear, IntPrioritySet, IntRegister } from 'simplelink-ts/pokemon-mini';

export const HZ = 4_000_000;

export const mini = (options?: DeviceOptions) => createDevice({ chip: 'PokemonMini', ...options });

export const peek = (address: number) => HWREGB(address).value;

export function poke(address: number, value: number) {
  HWREGB(address).value = value;
}

/** Lets an interrupt through to a handler that clears its flag after `body`. */
export function serve(interrupt: number, body: () => void, priority = 1) {
  IntRegister(interrupt, () => {
    body();
    IntPendClear(interrupt);
  });
  IntPrioritySet(interrupt, priority);
  IntEnable(interrupt);
}

export const gapsOf = (times: number[]) => times.slice(1).map((time, index) => time - times[index]!);
