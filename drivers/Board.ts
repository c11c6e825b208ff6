import { board as tables, installTables } from './boards/current';
import type { Board } from './boards/types';
import { forChip, withCleanup } from './framework';
import { GPIO_init } from './gpio/GPIO';
import { Power_init } from './power/Power';

export * from './boards/names';
export type { Board };

const HAS_GPIO = { CC2652R: true, CC2745R10: true, PokemonMini: false };

/**
 * Sets up the power policy and the pins, as the first line of a C `main` does. A device starts with its chip's default
 * board, so the call is needed only to have the pins set up before their first use, or to install other tables.
 * @param board - Tables to use in place of the present ones. They are copied. Handles that are open stay open.
 */
export function Board_init(board?: Board): void {
  const previous = { ...tables() };
  if (board !== undefined) installTables(board);
  const start = (): void => {
    Power_init();
    // Pins that are asked of a chip with none are rejected, not ignored.
    if (forChip(HAS_GPIO) || board?.GPIO_config !== undefined) GPIO_init();
  };
  // Tables that were rejected must not fail every later call too.
  withCleanup(start, (failed) => failed && Object.assign(tables(), previous));
}

/** The older name of {@link Board_init}. */
export function Board_initGeneral(): void {
  Board_init();
}
