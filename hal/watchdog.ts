// Ends a `runMain` whose firmware spins without calling the library. It is no part of the chip.
import { currentMachine, withMachine } from './core/current';
import { SimulatorError } from './core/errors';
import type { Machine } from './core/machine';
import { interruptedFrames, isUserCode, type Borders } from './host/frames';
import { isDebugging, isPaused, runStoppable } from './host/stoppable';

/** A call of a `Device` that is on the call stack. Each holds one frame of its machine's power cut guard. */
export interface Entry {
  readonly machine: Machine;
  /** False for `use`, which lets no time pass by itself. */
  readonly runs: boolean;
}

/** Outermost first. */
export const entries: Entry[] = [];

/** The firmware is looked at this many times within the limit, and at least every `LONGEST_TICK_MS`. */
const TICKS = 20;
const LONGEST_TICK_MS = 250;

/** What changes whenever time moves or a call is made, on any device that the firmware can reach. */
function progress(): unknown[] {
  return [currentMachine(), ...entries.map(({ machine }) => machine)].flatMap((machine) =>
    machine === null ? [] : [machine, machine.clock.now, machine.calls.checks, machine.calls.left],
  );
}

const framesOf = (machine: Machine): number => entries.filter((entry) => entry.machine === machine).length;

/** Whether a driver's call is in progress. */
const inDriver = (machine: Machine): boolean => machine.context.frames > framesOf(machine);

const bordersOf = ({ bus, clock, cpu }: Machine): Borders => ({
  toUser: [
    [cpu, 'take'],
    [cpu, 'observe'],
  ],
  toModel: [
    [clock, 'fireNext'],
    [bus, 'writeWord'],
    [bus, 'store'],
  ],
});

/** What firmware that had to be stopped has done, and how to fix it. */
function explain({ cpu, guard, options }: Machine, caughtStop: boolean): string {
  const time = `${options.maxStallMs / 1000} s of host time in ${cpu.where()}, and has been stopped`;
  if (caughtStop || guard.error !== null) {
    const exception = caughtStop ? 'ends it when its time is up' : 'ends it at a power cut';
    return `caught the exception that ${exception}. It ran on for ${time}. A catch block must rethrow what it does not know.`;
  }
  return (
    `made no progress for ${time}. ` +
    'A loop that calls no driver moves no virtual time: write hang() for "while (1) {}", and busyUntil(() => flag) ' +
    'for "while (!flag) {}". If it is a long calculation, raise the option maxStallMs.'
  );
}

/** Does the work of the `finally` blocks that did not run. True if a device had to be reset. */
function recover(depth: number): boolean {
  const machines = new Set(entries.slice(depth - 1).map(({ machine }) => machine));
  const current = currentMachine();
  if (current?.closed === false) machines.add(current);
  entries.length = depth;
  return [...machines].map((machine) => withMachine(machine, () => machine.abandon(framesOf(machine)))).includes(true);
}

/** Runs `main`, inside a run of `machine`. It throws `NO_PROGRESS` if that makes none for `maxStallMs`. */
export function watched<T>(machine: Machine, main: () => T): T {
  const limit = machine.options.maxStallMs;
  const depth = entries.length;
  // Inside another device's run, a disabled limit must still take the place of that one's.
  if (limit === Infinity && depth === 1) return main();

  const { interrupts, cpu, diagnostics } = machine;
  const { stopsThrown } = cpu;
  /** Once it has caught the end of its time, nothing that the firmware does is progress. */
  const caughtStop = (): boolean => cpu.stopsThrown > stopsThrown;
  let seen: unknown[] = [];
  /** For how long there has been no progress, counted from the first look that found the user's code. */
  let stalled: number | null = null;
  let wasIdle = false;
  let stack = '';
  const shouldStop = (ms: number, idle: boolean): boolean => {
    const before = seen;
    seen = progress();
    const moved = seen.length !== before.length || seen.some((value, index) => value !== before[index]);
    if (caughtStop()) stalled = (stalled ?? 0) + ms;
    else if (moved) stalled = null;
    else if (stalled !== null) stalled += ms;
    // One long call of the library shows no change, and is progress all the same.
    if (!isUserCode(inDriver(currentMachine() ?? machine), moved, bordersOf(machine))) return false;
    stalled ??= 0;
    const debugging = isDebugging();
    if (idle && debugging) stalled = 0;
    wasIdle ||= idle;
    if (stalled < limit) return false;
    // A debugger can also be inside the process, with no port. Asking is slow, and a paused thread is idle.
    if ((debugging || wasIdle) && isPaused()) {
      stalled = 0;
      return false;
    }
    stack = new SimulatorError('NO_PROGRESS', '').stack ?? '';
    return true;
  };

  const { masked, threshold } = interrupts;
  const result = runStoppable(main, Math.min(limit / TICKS, LONGEST_TICK_MS), shouldStop);
  if (result !== null) return result.value;

  const cause = explain(machine, caughtStop());
  Object.assign(interrupts, { masked, threshold });
  const quoted = diagnostics.quote();
  const error = new SimulatorError(
    'NO_PROGRESS',
    `runMain: the firmware ${cause} ` +
      (recover(depth) ? 'The device has been reset, as a driver was in the middle of a call. ' : '') +
      quoted,
  );
  error.stack = [`${error.name}: ${error.message}`, ...interruptedFrames(stack)].join('\n');
  throw error;
}
