import { machine } from '../../hal/core/current';
import { kernelSettings } from '../dpl/settings';
import { block, checkQuantity, forbidInInterrupt, pend, type Blocking } from '../framework';

/** A delay shorter than this is not worth going to sleep for. */
const SLEEP_OVERHEAD_US = 150;
/** So is one of fewer ticks than this. */
const SLEEP_OVERHEAD_TICKS = 15;

function* delay(fn: string, micros: number): Blocking<void> {
  const { clock, cpu, chip } = machine();
  const end = clock.deadline(fn, micros * (chip.hz / 1e6));
  const { tickMicros } = kernelSettings();
  const overhead = Math.max(SLEEP_OVERHEAD_US, SLEEP_OVERHEAD_TICKS * tickMicros);
  if (micros >= overhead) {
    forbidInInterrupt(fn, `Spin with CPUdelay, or keep the delay under ${overhead} us.`);
    const ticks = Math.floor((micros - overhead) / tickMicros) + 1;
    yield pend(`${fn} waits for its time to pass`, () => false, ticks);
  }
  // Even a delay of nothing takes a cycle, so that a loop around it moves time.
  cpu.runTo(Math.max(end, clock.now + 1));
}

/**
 * Waits for a number of microseconds, while interrupts run. From 150 on it sleeps for most of the time, in standby if
 * nothing forbids that, and may not be called from an interrupt.
 */
export function ClockP_usleep(usec: number): void {
  block(delay('ClockP_usleep', checkQuantity('ClockP_usleep', 'usec', usec)));
}

/** Waits for a whole number of seconds, as {@link ClockP_usleep} does. */
export function ClockP_sleep(sec: number): void {
  block(delay('ClockP_sleep', checkQuantity('ClockP_sleep', 'sec', sec) * 1e6));
}

/**
 * POSIX's name for {@link ClockP_usleep}.
 * @returns Always 0.
 */
export function usleep(usec: number): number {
  block(delay('usleep', checkQuantity('usleep', 'usec', usec)));
  return 0;
}

/**
 * POSIX's name for {@link ClockP_sleep}.
 * @returns Always 0.
 */
export function sleep(sec: number): number {
  block(delay('sleep', checkQuantity('sleep', 'sec', sec) * 1e6));
  return 0;
}
