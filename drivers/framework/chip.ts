import { machine } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';

/** One thing for each chip that has the drivers. The Pokémon mini has only Timer and the kernel. */
export type PerChip<T> = Readonly<Record<'CC2652R' | 'CC2745R10', T> & { PokemonMini?: T }>;

/** The current device's choice. This is where a portable driver meets its back end. */
export function forChip<T>(choices: PerChip<T>): T {
  const { name } = machine().chip;
  const choice = choices[name as keyof PerChip<T>];
  if (choice !== undefined) return choice;
  throw new SimulatorError(
    'NOT_SIMULATED',
    `The ${name} has no hardware for this call: only Timer, the kernel and part of Power run on it. For this one, give createDevice the chip '${Object.keys(choices).join("' or '")}'.`,
  );
}
