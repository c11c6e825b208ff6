import { checkMembers, checkStruct, invalidArgument } from '../arguments';
import { SimulatorError } from '../errors';

/** A span of virtual time, such as `{ ms: 5 }`. Fractions are rounded to the nearest CPU cycle. */
export type Duration =
  Record<'seconds', number> | Record<'ms', number> | Record<'us', number> | Record<'cycles', number>;

const PER_SECOND: Readonly<Record<string, number>> = { seconds: 1, ms: 1e3, us: 1e6 };
const UNITS = [...Object.keys(PER_SECOND), 'cycles'];

/** Converts a duration to whole cycles of a clock that runs at `hz`. */
export function toCycles(fn: string, name: string, duration: Duration, hz: number): number {
  return Math.round(exactCycles(fn, name, duration, hz));
}

/** The same, with its fraction. */
export function exactCycles(fn: string, name: string, duration: Duration, hz: number): number {
  checkMembers(fn, checkStruct(fn, name, duration), UNITS);
  const [entry, ...others] = Object.entries<unknown>(duration);
  if (entry === undefined || others.length > 0) {
    throw new SimulatorError('INVALID_ARGUMENT', `${fn}: ${name} must have exactly one of ${UNITS.join(', ')}.`);
  }
  const [unit, amount] = entry;
  if (typeof amount !== 'number' || !Number.isFinite(amount) || amount < 0) {
    throw invalidArgument(fn, `${name}.${unit}`, 'a finite number, 0 or more', amount);
  }
  if (unit === 'cycles' && !Number.isInteger(amount)) throw invalidArgument(fn, `${name}.cycles`, 'whole', amount);
  return amount * (hz / (PER_SECOND[unit] ?? hz));
}

/** The same for long lists: it builds no message, and gives NaN for any value that {@link exactCycles} should look at. */
export function plainCycles(duration: unknown, hz: number): number {
  if (typeof duration !== 'object' || duration === null) return NaN;
  const units = Object.keys(duration);
  const unit = units[0];
  if (unit === undefined || units.length > 1 || !UNITS.includes(unit)) return NaN;
  const amount = (duration as Record<string, unknown>)[unit];
  if (typeof amount !== 'number' || amount < 0 || (unit === 'cycles' && !Number.isInteger(amount))) return NaN;
  return amount * (hz / (PER_SECOND[unit] ?? hz));
}
