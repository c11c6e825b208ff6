// The ranges of key stream that have encrypted something, in bounded memory.
import { RangeSet, type Range } from './ranges';

/** How many of a key's uses count as its first ones. */
const FIRST_USES = 16;
const MAX_FIRST_USES = 4096;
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

/** A counter that restarts repeats a key's first uses, so those have a queue that later uses cannot fill. */
export class UseLog {
  private readonly ranges = new RangeSet<Use>();
  /** By key, how many of its uses are in `first`. */
  private readonly firstCounts = new Map<bigint, number>();
  private readonly later = new Queue(MAX_LATER_USES, (use) => this.ranges.delete(use));
  private readonly first = new Queue(MAX_FIRST_USES, (use) => {
    this.ranges.delete(use);
    this.count(use.key, -1);
  });

  firstIn(start: bigint, end: bigint): Use | null {
    return this.ranges.firstIn(start, end);
  }

  /** The use must overlap none that is in the log. */
  add(use: Use): void {
    const isFirst = (this.firstCounts.get(use.key) ?? 0) < FIRST_USES;
    if (isFirst) this.count(use.key, 1);
    this.ranges.add(use);
    (isFirst ? this.first : this.later).push(use);
  }

  private count(key: bigint, change: number): void {
    const count = (this.firstCounts.get(key) ?? 0) + change;
    if (count === 0) this.firstCounts.delete(key);
    else this.firstCounts.set(key, count);
  }
}
