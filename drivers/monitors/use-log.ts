// The stretches of key stream that have encrypted something, in bounded memory.
import { RangeSet, type Range } from './ranges';

/** How many of a key's uses count as its first ones. */
const OPENING_USES = 16;
const MAX_OPENING_USES = 4096;
const MAX_LATER_USES = 16_384;
/** The ciphertext that each of the two lists may hold. */
const MAX_TEXT_BYTES = 4 * 2 ** 20;

export interface Use extends Range {
  readonly key: bigint;
  readonly fn: string;
  readonly cycle: number;
  /** As much as is kept of the ciphertext, from `start` on. */
  readonly text: Uint8Array;
}

/** Uses, oldest first. */
class Queue {
  /** A ring. */
  private readonly uses: (Use | undefined)[] = [];
  private head = 0;
  private size = 0;
  private textBytes = 0;

  constructor(
    private readonly capacity: number,
    private readonly forget: (use: Use) => void,
  ) {}

  push(use: Use): void {
    const { uses, capacity } = this;
    this.textBytes += use.text.length;
    while (this.size === capacity || (this.size > 0 && this.textBytes > MAX_TEXT_BYTES)) {
      const oldest = uses[this.head] as Use;
      uses[this.head] = undefined;
      this.head = (this.head + 1) % capacity;
      this.size--;
      this.textBytes -= oldest.text.length;
      this.forget(oldest);
    }
    uses[(this.head + this.size++) % capacity] = use;
  }
}

/** A counter that restarts repeats a key's first uses, so those are kept apart, where later ones cannot push them out. */
export class Ledger {
  private readonly ranges = new RangeSet<Use>();
  /** By key, how many of its uses are in `opening`. */
  private readonly opened = new Map<bigint, number>();
  private readonly later = new Queue(MAX_LATER_USES, (use) => this.ranges.delete(use));
  private readonly opening = new Queue(MAX_OPENING_USES, (use) => {
    this.ranges.delete(use);
    this.count(use.key, -1);
  });

  firstIn(start: bigint, end: bigint): Use | null {
    return this.ranges.firstIn(start, end);
  }

  /** The use must overlap none that is on record. */
  add(use: Use): void {
    const opens = (this.opened.get(use.key) ?? 0) < OPENING_USES;
    if (opens) this.count(use.key, 1);
    this.ranges.add(use);
    (opens ? this.opening : this.later).push(use);
  }

  private count(key: bigint, change: number): void {
    const count = (this.opened.get(key) ?? 0) + change;
    if (count === 0) this.opened.delete(key);
    else this.opened.set(key, count);
  }
}
