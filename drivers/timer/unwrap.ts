import { machine } from '../../hal/core/current';
import { ticker } from '../dpl/ticker';
import { TIMER_HZ } from './back-end';

/**
 * The counts since `startTick` of a timer that began at 0 then, wraps after `max` and now shows `count`. The kernel's
 * tick says roughly how far it has counted, which gives the number of wraps and costs no interrupts.
 */
export function unwrapCount(count: number, max: number, startTick: number): number {
  const ticks = ticker();
  const roughly = (ticks.cycleOf(ticks.now) - ticks.cycleOf(startTick)) / (machine().chip.hz / TIMER_HZ);
  return count + Math.round((roughly - count) / (max + 1)) * (max + 1);
}
