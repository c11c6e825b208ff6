import type { Clock } from '../../core/time/clock';
import { CLKCHG, OSCC } from './hw/io.generated';
import { OSC3_HZ } from './hw/timers';
import type { Io } from './io';

/** `floor(value * times / over)` or its ceiling, with no product that could pass 2^53. */
function scale(value: number, times: number, over: number, round: (x: number) => number): number {
  const rest = value % over;
  return ((value - rest) / over) * times + round((rest * times) / over);
}

/** An oscillator that makes exactly `ticksPerBeat` ticks in `cyclesPerBeat` cycles, and keeps its phase while stopped. */
export class Oscillator {
  /** The cycle of its tick 0, moved on by the time that it has spent stopped. */
  private origin = 0;
  private stoppedAt: number | null = null;
  private readonly listeners: (() => void)[] = [];

  constructor(
    private readonly clock: Clock,
    private readonly ticksPerBeat: number,
    private readonly cyclesPerBeat: number,
  ) {}

  get hz(): number {
    return (OSC3_HZ * this.ticksPerBeat) / this.cyclesPerBeat;
  }

  get running(): boolean {
    return this.stoppedAt === null;
  }

  /** How many ticks it has made since power-up. */
  get ticks(): number {
    return scale((this.stoppedAt ?? this.clock.now) - this.origin, this.ticksPerBeat, this.cyclesPerBeat, Math.floor);
  }

  /** The first cycle at which it will have made a tick; Infinity if it is stopped, or virtual time ends first. */
  cycleOf(tick: number): number {
    if (!this.running || tick === Infinity) return Infinity;
    const cycle = this.origin + scale(tick, this.cyclesPerBeat, this.ticksPerBeat, Math.ceil);
    return Number.isSafeInteger(cycle) ? cycle : Infinity;
  }

  /** Runs `listener` after it stops or starts. */
  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  setRunning(running: boolean): void {
    if (running === this.running) return;
    if (this.stoppedAt !== null) this.origin += this.clock.now - this.stoppedAt;
    this.stoppedAt = running ? null : this.clock.now;
    for (const listener of this.listeners) listener();
  }

  reset(): void {
    this.origin = this.clock.now;
    this.stoppedAt = null;
  }
}

export interface Oscillators {
  readonly osc1: Oscillator;
  readonly osc3: Oscillator;
}

/** SLP stops both oscillators, and OSCC the fast one. */
export function attachOscillators(io: Io): Oscillators {
  const { clock, cpu, stallHints } = io.machine;
  // 32,768 / 4,000,000 in its lowest terms.
  const osc1 = new Oscillator(clock, 128, 15_625);
  const osc3 = new Oscillator(clock, 1, 1);
  const { SYS_CTRL3 } = io.registers;

  const update = (): void => {
    const awake = cpu.state !== 'deepSleep';
    osc1.setRunning(awake);
    osc3.setRunning(awake && (SYS_CTRL3.value & OSCC) !== 0);
  };
  cpu.onState(update);
  SYS_CTRL3.write = () => {
    update();
    if ((SYS_CTRL3.value & (CLKCHG | OSCC)) !== CLKCHG) return;
    io.diagnose(
      'HARDWARE_MISUSE',
      'OSC3 is off while CLKCHG runs the CPU from it. Clear CLKCHG first, as OSC3Disable does.',
    );
  };
  io.onReset(() => {
    osc1.reset();
    osc3.reset();
  });
  stallHints.push(() =>
    osc1.running
      ? []
      : ['SLP stops every timer, so only a key can end it. Use HALT, or enable a key and drive its pin.'],
  );
  return { osc1, osc3 };
}
