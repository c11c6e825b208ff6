// What lets one test serve both chips. Their timers count at the same 48 MHz, so tests keep time in counts.
import { Power_getDependencyCount, type Device } from 'simplelink-ts';
import { LGPT_CTL_MODE_M, LGPT_O_CTL, LGPT0_BASE } from 'simplelink-ts/cc27xx';
import { GPT3_BASE } from 'simplelink-ts/driverlib';
import { PowerLPF3_PERIPH_LGPT0 } from '../../../drivers/power/cc27xx/constants';
import { ON_CC27XX } from '../../support/chip';
import { timerDependencies as gptDependencies, watch, watchStarts } from '../fixture';

const CYCLES_PER_COUNT = ON_CC27XX ? 2 : 1;

/** A millisecond, in counts. */
export const MS = 48_000;

export const inCounts = (counts: number) => ({ cycles: counts * CYCLES_PER_COUNT });
export const countsOf = (device: Device) => Math.floor(device.cycles / CYCLES_PER_COUNT);

export const timerDependencies = () =>
  ON_CC27XX ? [0, 1, 2, 3].map((timer) => Power_getDependencyCount(PowerLPF3_PERIPH_LGPT0 + timer)) : gptDependencies();

/** Records a pin's changes, with their times in counts. */
export function watchCounts(device: Device, dio: number) {
  if (!ON_CC27XX) return watch(device, dio);
  const edges: { level: number; cycle: number }[] = [];
  device.pin(dio).onChange((level, cycle) => edges.push({ level, cycle: cycle / CYCLES_PER_COUNT }));
  return edges;
}

/** Records the counts at which the default board's capture or PWM begins. An LGPT's output trails its count by one. */
export function watchTimerStarts(device: Device, user: 'capture' | 'pwm') {
  if (!ON_CC27XX) return watchStarts(device, GPT3_BASE, user === 'pwm' ? 1 << 8 : 1);
  const starts: number[] = [];
  device.onRegisterWrite((address, value) => {
    if (address !== LGPT0_BASE + (user === 'pwm' ? 0x3000 : 0x2000) + LGPT_O_CTL) return;
    if (value & LGPT_CTL_MODE_M) starts.push(countsOf(device) + Number(user === 'pwm'));
  });
  return starts;
}
