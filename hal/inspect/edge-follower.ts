import type { Machine } from '../core/machine';
import type { Pad } from '../core/io/pins';

interface Client {
  readonly pads: readonly Pad[];
  /** Told when a wait has lasted for so many edges that the rest are not followed. */
  readonly onGiveUp: () => void;
}

/**
 * Makes timers drive each edge of a waveform that only traces watch. Watching the pins all the time would turn those edges
 * into events, and waits wake for events, count them, and go on while any is scheduled. So the pins are watched only
 * while the clock crosses the gap between two real events, and firmware cannot tell.
 */
export class EdgeFollower {
  private clients: readonly Client[] = [];
  private pads: readonly Pad[] = [];
  /** The wait with no timeout that is in progress, and how many edges it has lasted for. */
  private wait: object | null = null;
  private edges = 0;

  private constructor(private readonly machine: Machine) {}

  /** The device's one follower. */
  static of(machine: Machine): EdgeFollower {
    const { advanceHook } = machine.clock;
    return advanceHook instanceof EdgeFollower ? advanceHook : new EdgeFollower(machine);
  }

  /** Follows some pins, from their current levels, until the function that is returned is called. */
  follow(client: Client): () => void {
    this.serve([...this.clients, client]);
    this.catchUp();
    return () => this.serve(this.clients.filter((other) => other !== client));
  }

  /** Drives the edge that is due in the current cycle, if there is one. */
  catchUp(): void {
    this.cross(this.machine.clock.now);
  }

  /** Drives the edges that come before a cycle. */
  beforeAdvance(cycle: number): void {
    const { clock, waits, options } = this.machine;
    if (cycle <= clock.now) return;
    const wait = waits.openEnded;
    if (wait !== this.wait) [this.wait, this.edges] = [wait, 0];
    if (wait === null) this.cross(cycle);
    else if (this.edges <= options.maxWaitEvents) {
      // A wait that cannot end may skip years before it throws, and the host must not follow it all the way.
      this.edges += this.cross(cycle, options.maxWaitEvents + 1 - this.edges);
      if (this.edges > options.maxWaitEvents) for (const { onGiveUp } of this.clients) onGiveUp();
    }
  }

  private serve(clients: readonly Client[]): void {
    this.clients = clients;
    this.pads = [...new Set(clients.flatMap(({ pads }) => pads))];
    this.machine.clock.advanceHook = clients.length > 0 ? this : null;
  }

  /** Returns how many edges it drove. */
  private cross(cycle: number, limit = Infinity): number {
    const { clock } = this.machine;
    const unwatched = this.pads.filter(({ watched }) => !watched);
    const watch = (watched: boolean): void => {
      for (const pad of unwatched) pad.watched = watched;
      // A chip reviews all its pins, whichever one asks.
      unwatched[0]?.onWatched?.();
    };
    const { fired, advanceHook } = clock;
    let edges = 0;
    clock.advanceHook = null;
    try {
      watch(true);
      for (; clock.next < cycle && edges < limit; edges++) clock.fireNext();
    } finally {
      watch(false);
      clock.fired = fired;
      clock.advanceHook = advanceHook;
    }
    return edges;
  }
}
