// What the model and the drivers both know of the four timers.
import * as ints from './ints.generated';
import * as memmap from './memmap.generated';

/** The timers count at half the CPU's rate. */
export const LGPT_CYCLES_PER_CLOCK = 2;

/** The channel that a pin reaches, on whichever timer it is joined to, unless the board names another. */
export const lgptChannelOf = (dio: number): 0 | 1 | 2 => (dio % 3) as 0 | 1 | 2;

/** What sets one timer apart from the others. */
export interface LgptInstance {
  readonly name: string;
  readonly base: number;
  readonly interrupt: number;
  /** The largest count. */
  readonly max: number;
  /** The value of any pin's PORTCFG that joins it to this timer. The real chip has a table for each pin instead. */
  readonly portCfg: number;
}

/** TI's name for a channel's signal or its complement, such as `LGPT0C1N`. */
export function lgptSignalName({ name }: LgptInstance, channel: number, complementary: boolean): string {
  return `${name}C${channel}${complementary ? 'N' : ''}`;
}

export const LGPT_INSTANCES: readonly LgptInstance[] = ([0, 1, 2, 3] as const).map((n) => ({
  name: `LGPT${n}`,
  base: memmap[`LGPT${n}_BASE`],
  interrupt: ints[`INT_LGPT${n}_COMB`],
  portCfg: n + 1,
  max: n === 3 ? 0xffffffff : 0xffff,
}));
