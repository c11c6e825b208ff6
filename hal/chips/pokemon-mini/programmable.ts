import type { Register } from '../../core/bus/block';
import type { Alarm } from '../../core/time/clock';
import type { Pad } from '../../core/io/pins';
import { DownCounter, UNUSED, type CounterSettings } from './down-counter';
import * as hw from './hw/io.generated';
import { PIN_SPEAKER } from './hw/names';
import { OSC1_DIVIDERS, OSC3_DIVIDERS, TIMER_PAIRS, type TimerPair } from './hw/timers';
import { registerAt, type Io } from './io';
import type { Factor } from './irq';
import type { Oscillators } from './oscillators';

/** The low timer of a pair, or the high one. */
type Half = 0 | 1;
type Both<T> = readonly [low: T, high: T];
const HALVES = [0, 1] as const;

/** How long after a start firmware may take to give a timer its clock, before that is taken to be forgotten. */
const GRACE_CYCLES = 256;

/** Two 8-bit timers, or one of 16 bits. The low counter is then all of it, and the high one rests. */
class Pair {
  private wide = false;
  private readonly counters: Both<DownCounter>;
  private readonly scale: Register;
  private readonly source: Register;
  private readonly controls: Both<Register>;
  private readonly presets: Both<Register>;
  private readonly pivots: Both<Register>;
  private readonly underflows: Both<Factor | null>;
  private readonly match: Factor | null;
  private readonly output: Pad | null;
  /** For each half, the check that it has been given a clock since it was started. */
  private readonly clockChecks: Both<Alarm>;

  constructor(
    private readonly io: Io,
    private readonly oscillators: Oscillators,
    factorOf: (number: number) => Factor,
    private readonly pair: TimerPair,
  ) {
    const both = (address: number): Both<Register> => [registerAt(io, address), registerAt(io, address + 1)];
    const factor = (number: number | null): Factor | null => (number === null ? null : factorOf(number));
    this.counters = [new DownCounter(io), new DownCounter(io)];
    this.scale = registerAt(io, pair.scale);
    this.source = registerAt(io, pair.source);
    this.controls = both(pair.control);
    this.presets = both(pair.preset);
    this.pivots = both(pair.pivot);
    this.underflows = [factor(pair.lowUnderflow), factor(pair.highUnderflow)];
    this.match = factor(pair.highMatch);
    this.output = this.match && io.machine.pins.get(PIN_SPEAKER);
    this.clockChecks = [io.alarm(() => this.checkClock(0)), io.alarm(() => this.checkClock(1))];

    const refresh = (): void => {
      for (const counter of this.counters) counter.refresh();
    };
    oscillators.osc1.onChange(refresh);
    oscillators.osc3.onChange(refresh);
    for (const flag of [...this.underflows, this.match]) if (flag) flag.refresh = refresh;
    if (this.output) this.output.onWatched = refresh;

    for (const register of [this.scale, this.source, ...this.presets, ...this.pivots]) {
      register.write = () => this.update();
    }
    for (const half of HALVES) {
      const control = this.controls[half];
      // The bits that do nothing in 16-bit mode read as 0 then.
      const liveWhenWide = half === 0 ? ~hw.PTOUT0 : hw.PTOUT1;
      control.read = () => control.value & (this.wide ? liveWhenWide : 0xff);
      control.write = (written, previous) => {
        this.update(written & hw.PSET0 ? half : null);
        if (written & ~previous & hw.PTRUN0 && this.whyFrozen(half)) this.clockChecks[half].after(GRACE_CYCLES);
      };
      both(pair.count)[half].read = () => this.readCount(half);
    }
    io.machine.stallHints.push(() => HALVES.flatMap((half) => this.whyFrozen(half) ?? []));
    io.onReset(() => {
      for (const counter of this.counters) counter.reset();
      this.wide = false;
      this.update();
    });
    this.update();
  }

  /** Takes the registers' new values, and loads one half's preset if asked to. */
  update(load: Half | null = null): void {
    const [low, high] = this.counters;
    low.sync();
    high.sync();
    const wide = (this.controls[0].value & hw.MODE16_A) !== 0;
    if (wide && !this.wide) low.count |= high.count << 8;
    if (this.wide && !wide) [low.count, high.count] = [low.count & 0xff, low.count >> 8];
    this.wide = wide;
    low.configure(this.settingsOf(0));
    high.configure(wide ? UNUSED : this.settingsOf(1));
    if (load === 0 || (load === 1 && !wide)) this.counters[load].load();
    low.arm();
    high.arm();
  }

  private usesOsc1(half: Half): boolean {
    return (this.source.value & (hw.PRTF0 << half)) !== 0;
  }

  private settingsOf(half: Half): CounterSettings {
    const { wide, oscillators } = this;
    const osc1 = this.usesOsc1(half);
    const valueOf = (bytes: Both<Register>): number =>
      wide ? bytes[0].value | (bytes[1].value << 8) : bytes[half].value;
    const top = wide || half === 1;
    return {
      source: this.whyUnclocked(half) === null ? oscillators[osc1 ? 'osc1' : 'osc3'] : null,
      divider: (osc1 ? OSC1_DIVIDERS : OSC3_DIVIDERS)[(this.scale.value >> (4 * half)) & hw.PST0] as number,
      run: (this.controls[half].value & hw.PTRUN0) !== 0,
      preset: valueOf(this.presets),
      pivot: valueOf(this.pivots),
      underflow: this.underflows[top ? 1 : 0],
      match: top ? this.match : null,
      output: top ? this.output : null,
    };
  }

  private readCount(half: Half): number {
    const counter = this.counters[this.wide ? 0 : half];
    counter.sync();
    if (counter.counting) this.io.machine.clock.liveReads++;
    return (this.wide ? counter.count >> (8 * half) : counter.count) & 0xff;
  }

  private whyUnclocked(half: Half): string | null {
    if (this.controls[half].value & hw.CKSEL0)
      return 'its CKSEL bit picks an external clock, and none is wired. Clear it';
    if (!((this.scale.value >> (4 * half)) & hw.PRPRT0)) return 'its prescaler is off. Set its PRPRT bit';
    const gates = this.io.registers.TMR1_OSC.value;
    if (this.usesOsc1(half)) {
      return gates & hw.TMR_OSC1_ENA ? null : 'OSC1 does not reach the timers. Set TMR_OSC1_ENA (0x10) in TMR1_OSC';
    }
    return gates & hw.TMR_OSC3_ENA ? null : 'OSC3 does not reach the timers. Set TMR_OSC3_ENA (0x20) in TMR1_OSC';
  }

  /** Why a timer that has been started does not count; null if it does, or has not been started. */
  private whyFrozen(half: Half): string | null {
    if (!(this.controls[half].value & hw.PTRUN0)) return null;
    const { first } = this.pair;
    if (this.wide && half === 1) {
      if (this.controls[0].value & hw.PTRUN0) return null;
      return `PTM${first}-${first + 1} does not count, as in 16-bit mode PTRUN${first + 1} does nothing. Set PTRUN${first}.`;
    }
    const stopped = !this.usesOsc1(half) && !(this.io.registers.SYS_CTRL3.value & hw.OSCC);
    const why = this.whyUnclocked(half) ?? (stopped ? 'OSC3 is off. Call OSC3Enable, or use OSC1' : null);
    return why && `PTM${this.wide ? `${first}-${first + 1}` : first + half} does not count, as ${why}.`;
  }

  private checkClock(half: Half): void {
    const why = this.whyFrozen(half);
    if (why !== null) this.io.diagnose('HARDWARE_MISUSE', why);
  }
}

export function attachProgrammableTimers(io: Io, oscillators: Oscillators, factorOf: (number: number) => Factor): void {
  const pairs = TIMER_PAIRS.map((pair) => new Pair(io, oscillators, factorOf, pair));
  // Besides the first pair's sources, this register holds the gates of all three.
  io.registers.TMR1_OSC.write = () => {
    for (const pair of pairs) pair.update();
  };
}
