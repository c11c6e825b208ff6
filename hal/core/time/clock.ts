import { SimulatorError } from '../errors';

/** A reusable timed event in virtual time. Alarms due at the same cycle fire in the order they were set. */
export interface Alarm {
  /** Whether it is waiting to fire. */
  readonly armed: boolean;
  /**
   * Sets it to fire once, replacing any earlier setting.
   * @param cycle - When, as {@link Peripheral.now} counts: a whole number. One that has passed stands for the present.
   */
  at(cycle: number): void;
  /**
   * Sets it to fire once, replacing any earlier setting.
   * @param cycles - How long from now, in whole CPU cycles.
   */
  after(cycles: number): void;
  /** Stops it from firing. Harmless when it is not armed. */
  cancel(): void;
}

class Entry implements Alarm {
  due = 0;
  order = 0;
  /** Position in the heap; -1 while not armed. */
  slot = -1;

  constructor(
    private readonly clock: Clock,
    readonly fire: () => void,
  ) {}

  get armed(): boolean {
    return this.slot >= 0;
  }

  at(cycle: number): void {
    this.clock.schedule(this, cycle);
  }

  after(cycles: number): void {
    this.clock.schedule(this, this.clock.now + cycles);
  }

  cancel(): void {
    if (this.slot >= 0) this.clock.remove(this);
  }

  precedes(other: Entry): boolean {
    return this.due < other.due || (this.due === other.due && this.order < other.order);
  }
}

/** How many events one cycle may hold before they count as a loop. */
const CYCLE_CAPACITY = 1_000_000;

// Built out of line, as V8 inlines only short functions.
const endlessCycle = (): SimulatorError =>
  new SimulatorError(
    'INVALID_STATE',
    'An alarm keeps setting itself for the current cycle, and is now cancelled. Set it at least one cycle ahead.',
  );
const badCycle = (cycle: number): SimulatorError =>
  new SimulatorError('INVALID_ARGUMENT', `An alarm needs a whole number of cycles below 2^53, not ${cycle}.`);

/** Virtual time in whole CPU cycles, and the queue of events that drives it. */
export class Clock {
  now = 0;
  /** When the next event is due; Infinity if there is none. */
  next = Infinity;
  /** How many events have fired. Waits measure their progress by it. */
  fired = 0;
  /** How often something has been read that changes with time alone, and so with no event. */
  liveReads = 0;
  /** An instrument's hook, which runs before time advances to a cycle. No event is due before that cycle. */
  advanceHook: { beforeAdvance(cycle: number): void } | null = null;
  private scheduled = 0;
  private readonly heap: Entry[] = [];

  alarm(fire: () => void): Alarm {
    return new Entry(this, fire);
  }

  /** The cycle that is `cycles` ahead. It throws if a number cannot hold that cycle exactly. */
  deadline(fn: string, cycles: number): number {
    if (Number.isSafeInteger(this.now + cycles)) return this.now + cycles;
    throw new SimulatorError('INVALID_ARGUMENT', `${fn}: virtual time ends at 2^53 cycles. Use a shorter duration.`);
  }

  /** Moves to the next event and fires everything that is due in that cycle. There must be one. */
  fireNext(): void {
    const cycle = this.next;
    this.advanceHook?.beforeAdvance(cycle);
    this.now = cycle;
    const limit = this.fired + CYCLE_CAPACITY;
    while (this.next <= cycle) {
      const entry = this.heap[0] as Entry;
      this.remove(entry);
      if (this.fired >= limit) throw endlessCycle();
      this.fired++;
      entry.fire();
    }
  }

  /** Moves to `cycle`, and fires the events that are due until then. An event may itself move time further. */
  advanceTo(cycle: number): void {
    while (this.next <= cycle) this.fireNext();
    this.advanceHook?.beforeAdvance(cycle);
    if (this.now < cycle) this.now = cycle;
  }

  schedule(entry: Entry, cycle: number): void {
    if (!Number.isSafeInteger(cycle)) throw badCycle(cycle);
    entry.due = cycle > this.now ? cycle : this.now;
    entry.order = this.scheduled++;
    if (entry.slot < 0) entry.slot = this.heap.push(entry) - 1;
    if (this.heap.length === 1) this.next = entry.due;
    else this.sift(entry, entry.slot);
  }

  remove(entry: Entry): void {
    const { slot } = entry;
    const last = this.heap.pop();
    entry.slot = -1;
    if (last !== undefined && last !== entry) this.sift(last, slot);
    else if (slot === 0) this.next = Infinity;
  }

  /** Restores the heap's order, starting with `entry` at `slot`. */
  private sift(entry: Entry, slot: number): void {
    const { heap } = this;
    while (slot > 0) {
      const parent = heap[(slot - 1) >> 1] as Entry;
      if (!entry.precedes(parent)) break;
      slot = this.move(parent, slot);
    }
    for (let left = 2 * slot + 1; left < heap.length; left = 2 * slot + 1) {
      let child = heap[left] as Entry;
      const right = heap[left + 1];
      if (right?.precedes(child)) child = right;
      if (!child.precedes(entry)) break;
      slot = this.move(child, slot);
    }
    this.move(entry, slot);
    this.next = (heap[0] as Entry).due;
  }

  /** Puts an entry into a slot and returns the slot that it left. */
  private move(entry: Entry, slot: number): number {
    const from = entry.slot;
    this.heap[slot] = entry;
    entry.slot = slot;
    return from;
  }
}
