import { checkInteger } from '../arguments';
import type { Alarm, Clock } from '../time/clock';
import type { InterruptOutput } from '../bus/peripheral';

/** One interrupt: its wire from a peripheral, and its state in the controller. */
export class InterruptLine implements InterruptOutput {
  enabled = false;
  /** Whether firmware has an enable bit for it. The processor's own exceptions have none. */
  switchable = true;
  pending = false;
  asserted = false;
  active = false;
  /** Lower is more urgent; below 0 cannot be masked. */
  priority = 0;
  handler: (() => void) | null = null;
  /** What the user knows its handler as, if that is a driver's or the kernel's: "the SwiP function". */
  title: string | null = null;
  /** The cycle of the event that made it pending. What a handler pends by software inherits the handler's. */
  cause = 0;
  /** How many times its handler has run since the wire was last low. */
  unanswered = 0;
  /** Whether added latency keeps it pending but not ready, or has done so since it became pending. */
  latency: 'none' | 'waiting' | 'served' = 'none';
  /** Ends that wait. */
  release: Alarm | null = null;
  /** Told when the wire rises while the interrupt is still pending. */
  onMerged: (() => void) | null = null;

  constructor(
    private readonly controller: InterruptController,
    readonly number: number,
    readonly name: string,
  ) {}

  /** Its name at the start of a sentence. */
  get subject(): string {
    return this.title?.replace(/^the/, 'The') ?? this.name;
  }

  /** Its handler's name inside a sentence. */
  get handlerName(): string {
    return this.title ?? `the ${this.name} handler`;
  }

  set(asserted: boolean): void {
    if (asserted === this.asserted) return;
    this.asserted = asserted;
    this.unanswered = 0;
    if (!asserted) return;
    if (this.pending) this.onMerged?.();
    else this.controller.pend(this, this.controller.clock.now);
  }
}

/** Decides which interrupt runs next: priorities, pre-emption and masks. It has no registers and runs no code. */
export class InterruptController {
  readonly lines: readonly InterruptLine[];
  /** The lines that are both pending and enabled. */
  readonly ready: InterruptLine[] = [];
  /** The handlers that are running, outermost first. */
  readonly active: InterruptLine[] = [];
  /** Whether all maskable interrupts are held off. */
  masked = false;
  /** Interrupts of this priority or a less urgent one are held off. Infinity holds none. */
  threshold = Infinity;
  /** The priority bits that count for pre-emption. The others only order what is pending. */
  preemptionBits = -1;
  /** The one-bit event register, which ends a wait for an event. Entering or leaving a handler sets it. */
  event = false;
  /** Whether a line that becomes pending sets the event register too, even a disabled one. */
  signalsOnPend = false;
  /** The cycles by which a fault delays a handler that is about to run. Null unless there is such a fault. */
  latencyOf: ((line: InterruptLine) => number) | null = null;

  constructor(
    readonly clock: Clock,
    count: number,
    names: ReadonlyMap<number, string>,
  ) {
    this.lines = Array.from({ length: count }, (_, n) => new InterruptLine(this, n, names.get(n) ?? `interrupt ${n}`));
  }

  /** The innermost running handler; undefined in the main thread. */
  get current(): InterruptLine | undefined {
    return this.active.at(-1);
  }

  line(fn: string, number: number): InterruptLine {
    return this.lines[checkInteger(fn, 'the interrupt number', number, 0, this.lines.length - 1)] as InterruptLine;
  }

  pend(line: InterruptLine, cause = this.current?.cause ?? this.clock.now): void {
    if (line.pending) return;
    line.pending = true;
    line.cause = cause;
    if (this.signalsOnPend) this.event = true;
    if (line.enabled) this.ready.push(line);
  }

  /** Clears the pending state, unless a wire that is still high would set it again at once. */
  unpend(line: InterruptLine): void {
    if (!line.pending || (line.asserted && !line.active)) return;
    line.pending = false;
    if (line.latency === 'waiting') line.release?.cancel();
    else if (line.enabled) this.removeFromReady(line);
    line.latency = 'none';
  }

  setEnabled(line: InterruptLine, enabled: boolean): void {
    if (enabled === line.enabled) return;
    line.enabled = enabled;
    if (!line.pending || line.latency === 'waiting') return;
    if (enabled) this.ready.push(line);
    else this.removeFromReady(line);
  }

  /** Disables a line. If firmware has no way to enable it again, the line is only made not pending. */
  silence(line: InterruptLine): void {
    if (line.switchable) this.setEnabled(line, false);
    else this.unpend(line);
  }

  /** The most urgent ready line, masked or not. */
  mostUrgent(): InterruptLine | undefined {
    const { ready } = this;
    if (ready.length === 0) return undefined;
    let best = ready[0] as InterruptLine;
    for (let index = 1; index < ready.length; index++) {
      const line = ready[index] as InterruptLine;
      if ((line.priority - best.priority || line.number - best.number) < 0) best = line;
    }
    return best;
  }

  /** The line that would run now if the master mask were clear. This line ends a sleep. */
  wakeSource(): InterruptLine | undefined {
    const line = this.mostUrgent();
    if (line === undefined || line.active) return undefined;
    if (this.active.length === 0 && this.threshold === Infinity) return line;
    return this.isBlockedByPriority(line) ? undefined : line;
  }

  /** The line to run now. */
  next(): InterruptLine | undefined {
    const line = this.wakeSource();
    return line !== undefined && this.masked && line.priority >= 0 ? undefined : line;
  }

  /** Delays the line that would run now, if a fault says so (true). It stays pending. */
  delay(line: InterruptLine): boolean {
    const cycles = line.latency === 'none' ? (this.latencyOf?.(line) ?? 0) : 0;
    if (cycles === 0) return false;
    line.latency = 'waiting';
    this.removeFromReady(line);
    line.release ??= this.clock.alarm(() => {
      line.latency = 'served';
      line.cause = this.clock.now;
      if (line.enabled) this.ready.push(line);
    });
    line.release.after(cycles);
    return true;
  }

  /** The line must be the one that `next` gave. */
  enter(line: InterruptLine): void {
    line.active = this.event = true;
    line.pending = false;
    line.latency = 'none';
    this.removeFromReady(line);
    this.active.push(line);
    line.unanswered++;
  }

  leave(line: InterruptLine): void {
    this.active.pop();
    line.active = false;
    this.event = true;
    if (line.asserted) this.pend(line, line.cause);
    else line.unanswered = 0;
  }

  reset(): void {
    for (const line of this.lines) {
      line.enabled = line.pending = line.asserted = false;
      line.priority = line.unanswered = 0;
      line.handler = line.title = null;
      line.latency = 'none';
      line.release?.cancel();
    }
    this.ready.length = 0;
    this.masked = this.event = this.signalsOnPend = false;
    this.threshold = Infinity;
    this.preemptionBits = -1;
  }

  private isBlockedByPriority(line: InterruptLine): boolean {
    const level = this.levelOf(line.priority);
    return level >= this.levelOf(this.threshold) || this.active.some(({ priority }) => this.levelOf(priority) <= level);
  }

  private levelOf(priority: number): number {
    return priority < 0 || priority === Infinity ? priority : priority & this.preemptionBits;
  }

  private removeFromReady(line: InterruptLine): void {
    const last = this.ready.pop() as InterruptLine;
    if (last !== line) this.ready[this.ready.indexOf(line)] = last;
  }
}
