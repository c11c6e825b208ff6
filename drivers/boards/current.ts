import { checkMembers, checkStruct, invalidArgument } from '../../hal/core/arguments';
import { deviceLocal } from '../../hal/core/current';
import { forChip } from '../framework';
import { CC2652R_BOARD } from './cc26x2/CC2652R';
import { CC2745R10_BOARD } from './cc27xx/CC2745R10';
import { POKEMON_MINI_BOARD } from './pokemon-mini/PokemonMini';
import type { Board } from './types';

type Tables = Required<Board>;

/** Checks tables and copies their entries. An entry is a handle, so each device needs its own. */
function copyOf(tables: Board): Board {
  const fn = 'Board_init';
  checkMembers(fn, checkStruct(fn, 'board', tables), Object.keys(CC2652R_BOARD));
  const given = Object.entries<unknown>({ ...tables }).filter(([, table]) => table !== undefined);
  return Object.fromEntries(
    given.map(([name, table]) => {
      if (!Array.isArray(CC2652R_BOARD[name as keyof Tables])) return [name, { ...checkStruct(fn, name, table) }];
      if (!Array.isArray(table)) throw invalidArgument(fn, name, 'an array', table);
      return [name, Array.from(table, (entry: unknown, index) => ({ ...checkStruct(fn, `${name}[${index}]`, entry) }))];
    }),
  );
}

/** The current device's tables. */
export const board = deviceLocal(
  () =>
    copyOf(forChip({ CC2652R: CC2652R_BOARD, CC2745R10: CC2745R10_BOARD, PokemonMini: POKEMON_MINI_BOARD })) as Tables,
);

export function installTables(tables: Board): void {
  Object.assign(board(), copyOf(tables));
}
