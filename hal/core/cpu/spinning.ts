// C's loops that call nothing. In JavaScript they would move no virtual time, and so never end.
import { checkFunction } from '../arguments';
import { machine } from '../current';
import { toCycles, type Duration } from '../time/duration';
import { SimulatorError } from '../errors';

/**
 * C's `while (1) {}` after a failure. It never returns, so `if (handle === null) hang();` narrows the handle's type.
 * @throws `FIRMWARE_HALTED`, with the latest diagnostics.
 */
export function hang(): never {
  const { cpu, diagnostics } = machine();
  throw new SimulatorError('FIRMWARE_HALTED', `The firmware called hang() in ${cpu.where()}. ${diagnostics.quote()}`);
}

/**
 * C's `while (!flag) {}`: the CPU spins, awake, and interrupts run.
 * @param condition - What to wait for. It is tested after each event and, if it reads a running count or the time, in
 * between, to within 1/4096 of the time that has passed.
 * @throws `DEADLOCK` or `WAIT_LIMIT` where a board would spin for ever.
 */
export function busyUntil(condition: () => unknown): void {
  const fn = 'busyUntil';
  checkFunction(fn, 'condition', condition);
  const { waits } = machine();
  waits.probing(fn, condition, (holds) => waits.until(`${fn} waits for its condition`, holds));
}

/**
 * Stands for code that takes time: the CPU runs, awake, and so do interrupts.
 * @param duration - The code's own time. As on the chip, the time that handlers take is added.
 */
export function busyFor(duration: Duration): void {
  const { clock, cpu, chip } = machine();
  const cycles = toCycles('busyFor', 'duration', duration, chip.hz);
  clock.deadline('busyFor', cycles);
  cpu.spend(cycles);
}
