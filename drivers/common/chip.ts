import { machine } from '../../hal/core/current';

/** One thing for each chip that has the drivers. */
export type PerChip<T> = Readonly<Record<'CC2652R' | 'CC2745R10', T>>;

/** The current device's choice. This is where a portable driver meets its back end. */
export function forChip<T>(choices: PerChip<T>): T {
  return choices[machine().chip.name as keyof PerChip<T>];
}
