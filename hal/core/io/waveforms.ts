// Outside sources for a pin. Each checks its arguments first, and returns a function that starts it.
import { checkEnum, checkMembers, checkStruct, invalidArgument } from '../arguments';
import type { Alarm, Clock } from '../time/clock';
import { exactCycles, plainCycles } from '../time/duration';
import { SimulatorError } from '../errors';
import type { Machine } from '../machine';
import type { Edge, Level, SquareWave } from './pins';

type Output = (level: Level) => void;
/** Starts a source, and returns the function that stops it. */
type Source = () => () => void;

/** Levels that wait for their cycles, on a single alarm. They are added in time order. */
export class EdgeQueue {
  /** Pairs of a cycle and a level. A typed array lies outside the heap, which a long recording may have filled. */
  private pairs = new Float64Array(8);
  private head = 0;
  private tail = 0;
  private readonly alarm: Alarm;

  constructor(
    private readonly clock: Clock,
    private readonly output: Output,
  ) {
    this.alarm = clock.alarm(() => this.deliver());
  }

  add(cycle: number, level: Level): void {
    if (this.tail === this.pairs.length) {
      // Dropping what is delivered keeps a queue that never empties from growing.
      const waiting = this.pairs.subarray(this.head);
      this.pairs = new Float64Array(Math.max(64, 2 * waiting.length));
      this.pairs.set(waiting);
      [this.head, this.tail] = [0, waiting.length];
    }
    this.pairs[this.tail++] = cycle;
    this.pairs[this.tail++] = level;
    if (!this.alarm.armed) this.deliver();
  }

  cancel(): void {
    this.alarm.cancel();
  }

  private deliver(): void {
    while (this.head < this.tail) {
      const cycle = this.pairs[this.head] as number;
      if (cycle > this.clock.now) {
        this.alarm.at(cycle);
        return;
      }
      const level = this.pairs[this.head + 1] === 0 ? 0 : 1;
      this.head += 2;
      if (this.head === this.tail) this.head = this.tail = 0;
      this.output(level);
    }
  }
}

const PLAY = 'pin.play';
const LEVELS: readonly Level[] = [0, 1];

/** An edge's time in cycles, with its fraction. Names for a message are built only for an edge that looks wrong. */
function checkEdge(edge: Edge, index: number, hz: number): number {
  const given: unknown = edge;
  if (typeof given === 'object' && given !== null) {
    const [first, second, third] = Object.keys(given);
    const members = first === 'at' ? second === 'level' : first === 'level' && second === 'at';
    const cycles = members && third === undefined && LEVELS.includes(edge.level) ? plainCycles(edge.at, hz) : NaN;
    if (cycles < Infinity) return cycles;
  }
  const name = `edges[${index}]`;
  checkMembers(PLAY, checkStruct(PLAY, name, edge), ['at', 'level']);
  const cycles = exactCycles(PLAY, `${name}.at`, edge.at, hz);
  checkEnum(PLAY, `${name}.level`, edge.level, 'level', LEVELS);
  return cycles;
}

export function playEdges(machine: Machine, edges: readonly Edge[], output: Output): Source {
  const { clock, chip } = machine;
  const given: unknown = edges;
  if (!Array.isArray(given)) throw invalidArgument(PLAY, 'edges', 'an array of { at, level }', edges);
  const cycles = new Float64Array(edges.length);
  const levels = new Uint8Array(edges.length);
  let lastChange = NaN;
  let flattened = 0;
  let firstFlattened = 0;
  for (let index = 0; index < cycles.length; index++) {
    const edge = edges[index] as Edge;
    const exact = checkEdge(edge, index, chip.hz);
    const cycle = clock.deadline(PLAY, Math.round(exact));
    if (index > 0 && cycle < (cycles[index - 1] as number)) {
      throw new SimulatorError(
        'INVALID_ARGUMENT',
        `${PLAY}: edges[${index}] is earlier than the edge before it. Sort by time.`,
      );
    }
    cycles[index] = cycle;
    levels[index] = edge.level;
    if (index > 0 && edge.level === levels[index - 1]) continue;
    // Two edges that were given the same time have lost nothing to rounding.
    if (exact !== lastChange && Math.round(exact) === Math.round(lastChange) && flattened++ === 0)
      firstFlattened = index;
    lastChange = exact;
  }
  if (flattened > 0 && !machine.closed) {
    const pulses = flattened === 1 ? 'the pulse that ends' : `${flattened} pulses, of which the first ends`;
    machine.note(
      'EDGE_LOST',
      `${PLAY}: rounding to the ${(1e9 / chip.hz).toFixed(1)} ns CPU cycle leaves no width to ${pulses} at edges[${firstFlattened}]. Filter glitches out, or slow the signal down.`,
    );
  }

  return () => {
    let next = 0;
    const deliver = (): void => {
      while (next < cycles.length) {
        const cycle = cycles[next] as number;
        if (cycle > clock.now) {
          alarm.at(cycle);
          return;
        }
        output(levels[next++] as Level);
      }
    };
    const alarm = clock.alarm(deliver);
    deliver();
    return () => {
      next = cycles.length;
      alarm.cancel();
    };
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
