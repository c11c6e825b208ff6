import type { Clock } from '../time/clock';
import type { Cpu } from './cpu';
import type { Context } from './context';

/** The clock is looked at once in this many lookups. */
const SAMPLE = 64;
/** After this many lookups in a row that are all deeper than the loop, the loop is taken to be in a callback. */
const DEEPER_LIMIT = 10_000;
/** After this many cycles the loop is taken to be a wait, which the CPU ends as it ends any other polling loop. */
const PATIENCE = 20_000_000;
const POLLED = { name: 'A call that touches no register' };

interface Loop {
  /** The fewest frames of the power cut guard seen. Deeper lookups come from the middle of a call, which must not be interrupted. */
  depth: number;
  deeper: number;
  turns: number;
}

/**
 * Keeps any loop of calls from being free. Each call that depends on the device looks it up with `machine()`. When many
 * lookups fall in one cycle, each further one takes a cycle, until something else moves time.
 */
export class CallMeter {
  /** How many more lookups may pass before `check` is due. */
  left = SAMPLE;
  /** How often `check` has run. With `left`, it tells whether any call has been made. */
  checks = 0;
  private cycle = -1;
  private loop: Loop | null = null;

  constructor(
    private readonly clock: Clock,
    private readonly cpu: Cpu,
    private readonly context: Context,
  ) {}

  check(): void {
    const { clock, cpu } = this;
    this.checks++;
    if (clock.now !== this.cycle) {
      this.cycle = clock.now;
      this.loop = null;
      this.left = SAMPLE;
      return;
    }
    this.left = 0;
    const { frames } = this.context;
    const loop = (this.loop ??= { depth: frames, deeper: 0, turns: 0 });
    if (frames > loop.depth && ++loop.deeper < DEEPER_LIMIT) return;
    loop.depth = frames;
    loop.deeper = 0;
    // The first turns only find the depth. An error that is being kept has its own place to be thrown.
    if (++loop.turns <= SAMPLE || this.context.held !== null) return;
    if (loop.turns > PATIENCE) cpu.noteIdleRead(POLLED);
    cpu.step();
    // A handler's lookups may have changed these.
    this.cycle = clock.now;
    this.loop = loop;
    this.left = 0;
  }
}
