import * as io from './io.generated';
import * as names from './names';

export const OSC1_HZ = 32_768;
export const OSC3_HZ = 4_000_000;

/** What each prescale value divides a source by. */
export const OSC1_DIVIDERS: readonly number[] = [1, 2, 4, 8, 16, 32, 64, 128];
export const OSC3_DIVIDERS: readonly number[] = [2, 8, 32, 64, 128, 256, 1024, 4096];

/** The addresses of a pair of programmable timers. From `control` on, the high half's byte follows the low half's. */
export interface TimerPair {
  /** The number of its low half. */
  readonly first: number;
  readonly scale: number;
  readonly source: number;
  readonly control: number;
  readonly preset: number;
  readonly pivot: number;
  readonly count: number;
  /** Its interrupts. The pair as one timer has the high half's. */
  readonly lowUnderflow: number | null;
  readonly highUnderflow: number;
  readonly highMatch: number | null;
}

const addresses = (n: 1 | 2 | 3): Omit<TimerPair, 'lowUnderflow' | 'highUnderflow' | 'highMatch'> => ({
  first: 2 * (n - 1),
  scale: io[`TMR${n}_SCALE`],
  source: io[`TMR${n}_OSC`],
  control: io[`TMR${n}_CTRL`],
  preset: io[`TMR${n}_PRE`],
  pivot: io[`TMR${n}_PVT`],
  count: io[`TMR${n}_CNT`],
});

export const TIMER_PAIRS: readonly TimerPair[] = [
  { ...addresses(1), lowUnderflow: names.INT_TIM1_LO_UF, highUnderflow: names.INT_TIM1_HI_UF, highMatch: null },
  { ...addresses(2), lowUnderflow: names.INT_TIM2_LO_UF, highUnderflow: names.INT_TIM2_HI_UF, highMatch: null },
  { ...addresses(3), lowUnderflow: null, highUnderflow: names.INT_TIM3_HI_UF, highMatch: names.INT_TIM3_PIVOT },
];

/** The pair that a `PTM_` constant is, or is half of. */
export function pairOf(timer: number): TimerPair {
  return TIMER_PAIRS[(timer & 7) >> 1] as TimerPair;
}
