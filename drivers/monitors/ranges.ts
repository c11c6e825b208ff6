/** The numbers from `start` up to, but without, `end`. */
export interface Range {
  readonly start: bigint;
  readonly end: bigint;
}

interface Node<R> {
  readonly range: R;
  readonly priority: number;
  left: Node<R> | null;
  right: Node<R> | null;
}

/** The nodes that start before `at`, and the rest. */
function split<R extends Range>(node: Node<R> | null, at: bigint): [Node<R> | null, Node<R> | null] {
  if (node === null) return [null, null];
  if (node.range.start < at) {
    const [before, rest] = split(node.right, at);
    node.right = before;
    return [node, rest];
  }
  const [before, rest] = split(node.left, at);
  node.left = rest;
  return [before, node];
}

function join<R>(first: Node<R> | null, second: Node<R> | null): Node<R> | null {
  if (first === null || second === null) return first ?? second;
  if (first.priority > second.priority) {
    first.right = join(first.right, second);
    return first;
  }
  second.left = join(first, second.left);
  return second;
}

/** Ranges that do not overlap, in a treap: each method takes logarithmic time, in whatever order they come. */
export class RangeSet<R extends Range> {
  private root: Node<R> | null = null;
  /** A xorshift generator of its own, because using the device's would change the firmware's random numbers. */
  private random = 1;

  add(range: R): void {
    this.random ^= this.random << 13;
    this.random ^= this.random >>> 17;
    this.random ^= this.random << 5;
    const [before, after] = split(this.root, range.start);
    this.root = join(join(before, { range, priority: this.random, left: null, right: null }), after);
  }

  delete(range: R): void {
    const [before, rest] = split(this.root, range.start);
    this.root = join(before, split(rest, range.end)[1]);
  }

  /** The lowest range that shares a number with this one. */
  firstIn(start: bigint, end: bigint): R | null {
    let found: R | null = null;
    for (let node = this.root; node !== null;) {
      if (node.range.end > start) [found, node] = [node.range, node.left];
      else node = node.right;
    }
    return found !== null && found.start < end ? found : null;
  }
}
