// Paces a machine against the host's clock. Only how far it runs depends on that clock; what happens does not.
import { checkCallback, checkMembers, checkStruct, invalidArgument } from './core/arguments';
import { toCycles, type Duration } from './core/time/duration';
import type { Machine } from './core/machine';
import { HostClock } from './host/host-clock';

/** Options of {@link Device.runRealTime}. */
export interface RealTimeOptions {
  /** Virtual seconds in one of the host's. Infinity runs at full speed, but still lets Node work. Default: 1. */
  readonly speed?: number;
  /** Ends the run early. It is tested after each event and interrupt, and each time Node has had its turn. */
  readonly until?: () => boolean;
}

/** How a {@link Device.runRealTime} went. */
export interface RealTimeResult {
  /** Whether `until` ended it. */
  readonly held: boolean;
  /** The most that the device was behind the host's clock, in the host's milliseconds. Nothing is skipped to catch up. */
  readonly maxLagMs: number;
}

/** Runs the device to a cycle, or until `stop` holds (true). */
export type RunSlice = (cycle: number, stop: () => boolean) => boolean;

const fn = 'runRealTime';
/** How long a busy device may keep the event loop. */
const TURN_MS = 4;
/** In cycles. */
const FIRST_STRIDE = 1024;
/** Reading the host's clock costs as much as an event does. */
const EVENTS_PER_LOOK = 16;
/** How long a run waits for a test to move its fake timers, in sleeps of a millisecond. */
const FAKE_CLOCK_TIMEOUT_MS = 200;

function readOptions(options: RealTimeOptions): { speed: number; until: (() => boolean) | null } {
  checkMembers(fn, checkStruct(fn, 'options', options), ['speed', 'until']);
  const { speed = 1, until } = options;
  if (typeof speed !== 'number' || !(speed > 0)) throw invalidArgument(fn, 'speed', 'a number above 0', speed);
  return { speed, until: checkCallback(fn, 'until', until) };
}

export async function pace(
  { clock, chip }: Machine,
  duration: Duration,
  options: RealTimeOptions,
  runSlice: RunSlice,
  evaluate: (until: () => boolean) => boolean,
): Promise<RealTimeResult> {
  const { speed, until } = readOptions(options);
  const start = clock.now;
  const end = clock.deadline(fn, toCycles(fn, 'duration', duration, chip.hz));
  const cyclesPerMs = (chip.hz / 1000) * speed;
  const host = new HostClock(speed === Infinity ? 0 : FAKE_CLOCK_TIMEOUT_MS);
  const began = host.now();
  const progress = { held: false, events: 0 };
  let maxLagMs = 0;
  // Not all work is events: a trace follows a PWM output between them. So a turn goes in strides that fit its time.
  let stride = FIRST_STRIDE;

  for (;;) {
    const turn = host.now();
    const spent = (): boolean => host.now() - turn > TURN_MS;
    const due = speed === Infinity ? end : Math.min(end, start + Math.floor((turn - began) * cyclesPerMs));
    let arrived: boolean;
    do {
      const to = Math.min(due, clock.now + stride);
      const stopped = runSlice(to, () => {
        progress.held = until !== null && evaluate(until);
        return progress.held || (++progress.events % EVENTS_PER_LOOK === 0 && spent());
      });
      arrived = to === due && !stopped;
      if (spent()) stride = Math.max(stride / 2, FIRST_STRIDE);
      else if (to < due) stride *= 2;
    } while (!arrived && !progress.held && !spent());

    const { held } = progress;
    if (speed < Infinity && !held) {
      maxLagMs = Math.max(maxLagMs, host.now() - began - (clock.now - start) / cyclesPerMs);
    }
    if (held || (arrived && due === end)) return { held, maxLagMs };
    // Short sleeps keep virtual time near the host's, for input that arrives from outside.
    await (arrived ? host.sleep() : host.turn());
  }
}
