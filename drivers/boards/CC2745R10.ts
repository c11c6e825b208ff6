import { CC2652R_BOARD } from './CC2652R';
import type { Board } from './types';

/** The CC2745R10's default board. It has the CC2652R's instances and pins, so that one program runs on both. */
export const CC2745R10_BOARD: Required<Board> = {
  ...CC2652R_BOARD,
  GPTimerCC26XX_config: [],
};
