import { PTM_A, PTM_B, PTM_C } from '../../../hal/chips/pokemon-mini/hw/names';
import type { TimerPokemonMini_HWAttrs } from '../../timer/pokemon-mini/TimerPokemonMini';
import { CC2652R_BOARD, entries } from '../cc26x2/CC2652R';
import type { Board } from '../types';

const noInstances = Object.fromEntries(
  Object.entries(CC2652R_BOARD).flatMap(([name, table]) => (Array.isArray(table) ? [[name, []]] : [])),
);

/** The Pokémon mini's default board: its three 16-bit timers, and nothing else. */
export const POKEMON_MINI_BOARD: Required<Board> = {
  ...CC2652R_BOARD,
  ...noInstances,
  GPIO_config: { configs: {} },
  Timer_config: entries<TimerPokemonMini_HWAttrs>({ timer: PTM_A }, { timer: PTM_B }, { timer: PTM_C }),
};
