// Outside sources for a pin. Each checks its arguments first, and returns a function that starts it.
import { checkEnum, checkMembers, checkStruct, invalidArgument } from './arguments';
import type { Alarm, Clock } from './clock';
import { toCycles } from './duration';
import { SimulatorError } from './errors';
import type { Machine } from './machine';
import type { Edge, Level, SquareWave } from './pins';

type Output = (level: Level) => void;
/** Starts a source, and returns the function that stops it. */
type Source = () => () => void;

/** Levels that wait for their cycles, on a single alarm. They are added in time order. */
export class EdgeQueue {
  private edges: { cycle: number; level: Level }[] = [];
  private head = 0;
  private readonly alarm: Alarm;

  constructor(
    private readonly clock: Clock,
    private readonly output: Output,
  ) {
    this.alarm = clock.alarm(() => this.deliver());
  }

  add(cycle: number, level: Level): void {
    this.edges.push({ cycle, level });
    if (!this.alarm.armed) this.deliver();
  }

  cancel(): void {
    this.alarm.cancel();
  }

  private deliver(): void {
    for (let edge = this.edges[this.head]; edge !== undefined; edge = this.edges[this.head]) {
      if (edge.cycle > this.clock.now) {
        this.alarm.at(edge.cycle);
        return;
      }
      // Dropping the delivered half keeps a queue that never empties from growing.
      if (++this.head * 2 > this.edges.length) [this.edges, this.head] = [this.edges.slice(this.head), 0];
      this.output(edge.level);
    }
  }
}

export function playEdges({ clock, chip }: Machine, edges: readonly Edge[], output: Output): Source {
  const fn = 'pin.play';
  const given: unknown = edges;
  if (!Array.isArray(given)) throw invalidArgument(fn, 'edges', 'an array of { at, level }', edges);
  let previous = 0;
  const timed = Array.from(edges, (edge, index) => {
    const name = `edges[${index}]`;
    checkMembers(fn, checkStruct(fn, name, edge), ['at', 'level']);
    const cycle = clock.deadline(fn, toCycles(fn, `${name}.at`, edge.at, chip.hz));
    if (cycle < previous) {
      throw new SimulatorError('INVALID_ARGUMENT', `${fn}: ${name} is earlier than the edge before it. Sort by time.`);
    }
    previous = cycle;
    return { cycle, level: checkEnum<Level>(fn, `${name}.level`, edge.level, 'level', [0, 1]) };
  });
  return () => {
    const queue = new EdgeQueue(clock, output);
    for (const { cycle, level } of timed) queue.add(cycle, level);
    return () => queue.cancel();
  };
}

export function playSquare({ clock, chip }: Machine, wave: SquareWave, output: Output): Source {
  const fn = 'pin.square';
  checkMembers(fn, checkStruct(fn, 'wave', wave), ['hz', 'duty']);
  const { hz, duty = 0.5 } = wave;
  if (!Number.isFinite(hz) || hz <= 0 || hz > chip.hz / 2) {
    throw invalidArgument(fn, 'hz', `above 0 and at most ${chip.hz / 2}`, hz);
  }
  if (!Number.isFinite(duty) || duty < 0 || duty > 1) throw invalidArgument(fn, 'duty', 'from 0 to 1', duty);
  const period = chip.hz / hz;
  clock.deadline(fn, Math.ceil(period));
  const constant = duty === 0 || duty === 1;
  // The slack is for binary fractions: 1 - 0.9 is a little under a tenth.
  if (!constant && Math.min(duty, 1 - duty) * period < 1 - 1e-6) {
    throw invalidArgument(fn, 'duty', 'such that each phase lasts at least one CPU cycle', duty);
  }

  return () => {
    const start = clock.now;
    let edges = 0;
    // Each edge is placed from the start, not from the last, so that rounding never adds up.
    const emit = (): void => {
      const rising = edges % 2 === 0;
      const periods = Math.floor(edges++ / 2) + (rising ? duty : 1);
      alarm.at(start + Math.round(periods * period));
      output(rising ? 1 : 0);
    };
    const alarm = clock.alarm(emit);
    if (constant) output(duty);
    else emit();
    return () => alarm.cancel();
  };
}
