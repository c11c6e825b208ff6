import type { Level } from '../../../core/io/pins';
import * as hw from '../hw/lgpt.generated';

export type Channel = 0 | 1 | 2;
export const CHANNELS = [0, 1, 2] as const;

/** The bit of CCACT that makes an action repeat. The other three say what it does. */
const REPEATS = 0x8;
const KIND = 0x7;
const CAPTURE = hw.LGPT_C0CFG_CCACT_SET_ON_CAPT_DIS;
const CLEAR_ON_ZERO = hw.LGPT_C0CFG_CCACT_CLR_ON_0_TGL_ON_CMP_DIS;
const SET_ON_ZERO = hw.LGPT_C0CFG_CCACT_SET_ON_0_TGL_ON_CMP_DIS;
const CLEAR = hw.LGPT_C0CFG_CCACT_CLR_ON_CMP_DIS;
const SET = hw.LGPT_C0CFG_CCACT_SET_ON_CMP_DIS;
const PULSE = hw.LGPT_C0CFG_CCACT_PULSE_ON_CMP_DIS;
const OUTPUTS = hw.LGPT_C0CFG_OUT0 | hw.LGPT_C0CFG_OUT1 | hw.LGPT_C0CFG_OUT2;

const isMeasure = (config: number): boolean =>
  (config & hw.LGPT_C0CFG_CCACT_M) === hw.LGPT_C0CFG_CCACT_PER_PULSE_WIDTH_MEAS;

/** After this many returns to zero, pipelines, one-off actions and pulses are spent, and all repeats every two periods. */
const SETTLED = 6;

/** Where the target sits in `values` and `pipeline`, after the three channels. */
export const TARGET = 3;
export type Slot = Channel | typeof TARGET;
const SLOTS = [...CHANNELS, TARGET] as const;

/**
 * The counter of an LGPT, with its prescaler and channels. It knows nothing of time but clocks handed to it, and jumps
 * from one count that matters to the next. A count acts on the outputs as the counter leaves it.
 */
export class Counter {
  count = 0;
  /** CTL, whose mode a one-shot clears. */
  control = 0;
  /** Clocks in one count. */
  division = 1;
  flags = 0;
  /** The flags whose events found them still set, and how many of those were targets, for the block to see and clear. */
  repeated = 0;
  overruns = 0;
  /** One bit for each output. */
  outputs = 0;
  configs: [number, number, number] = [0, 0, 0];
  values: [number, number, number, number];
  pipeline: [number, number, number, number] = [0, 0, 0, 0];
  /** The slots whose pipeline value moves on at the next zero, as a mask. */
  queued = 0;
  private down = false;
  /** Clocks spent on the present count. */
  private phase = 0;
  /** The outputs whose pulse ends with this count, and three bits higher those whose pulse ends with the next. */
  private pulses = 0;
  private laps = 0;
  /** Channels measure in turn. This is the lowest that may be next. */
  private turn = 0;
  /** The level of the pulse that began the period being measured; null until one has. */
  private pulseLevel: Level | null = null;

  constructor(private readonly max: number) {
    this.values = [0, 0, 0, max];
  }

  get mode(): number {
    return this.control & hw.LGPT_CTL_MODE_M;
  }

  get running(): boolean {
    return this.mode !== hw.LGPT_CTL_MODE_DIS && this.mode < hw.LGPT_CTL_MODE_QDEC;
  }

  /** Whether it must wrap at its width before it can meet its target. */
  get overshot(): boolean {
    return this.running && !this.down && this.count > this.values[TARGET];
  }

  /** The counts in one period. */
  get period(): number {
    const target = this.values[TARGET];
    return this.mode === hw.LGPT_CTL_MODE_UPDWN_PER ? Math.max(2 * target, 1) : target + 1;
  }

  /** Whether it counts over its whole range. */
  get runsFree(): boolean {
    return this.values[TARGET] === this.max;
  }

  /** Whether a value waits to take the place of a different one. */
  get updateDue(): boolean {
    return SLOTS.some((slot) => this.queued & (1 << slot) && this.pipeline[slot] !== this.values[slot]);
  }

  get measures(): boolean {
    const { configs } = this;
    return isMeasure(configs[0]) || isMeasure(configs[1]) || isMeasure(configs[2]);
  }

  compares(channel: Channel): boolean {
    return (this.configs[channel] & KIND) > CAPTURE;
  }

  actsAtZero(channel: Channel): boolean {
    const kind = this.configs[channel] & KIND;
    return kind === CLEAR_ON_ZERO || kind === SET_ON_ZERO;
  }

  /** The early flags whose count stays for at least this many more clocks. */
  heldFlags(clocks: number): number {
    return this.running && !(this.control & hw.LGPT_CTL_INTP_LATE) && this.clocksToTick >= clocks ? this.ends : 0;
  }

  /** A write of the mode, which drops queued updates, and restarts the count unless it stops it. */
  setControl(control: number): void {
    this.control = control;
    this.queued = 0;
    if (!this.running) return;
    this.count = this.phase = this.turn = 0;
    this.down = false;
    this.pulseLevel = null;
  }

  /** An edge on a channel's pin. True if it was captured over one whose flag is still set. */
  edge(channel: Channel, level: Level): boolean {
    const config = this.configs[channel];
    const wanted = hw.LGPT_C0CFG_INPUT_IO | (level ? hw.LGPT_C0CFG_EDGE_RISE : hw.LGPT_C0CFG_EDGE_FALL);
    const chosen = (config & wanted) === wanted;
    if (!this.running) return false;
    if (isMeasure(config) && channel === this.measuring) return this.measure(channel, level, chosen);
    return chosen && (config & KIND) === CAPTURE && this.capture(channel);
  }

  /** The channel whose turn it is to measure. */
  private get measuring(): Channel | undefined {
    const all = CHANNELS.filter((channel) => isMeasure(this.configs[channel]));
    return all.find((channel) => channel >= this.turn) ?? all[0];
  }

  /** An edge that begins a period, ends its pulse, or ends it and so begins the next. */
  private measure(channel: Channel, level: Level, chosen: boolean): boolean {
    const { pulseLevel } = this;
    if (pulseLevel === null ? !chosen : level !== pulseLevel) {
      if (pulseLevel !== null) this.pipeline[channel] = this.count;
      return false;
    }
    const overrun = pulseLevel !== null && this.capture(channel);
    if (pulseLevel !== null) this.turn = channel + 1;
    this.pulseLevel = this.measuring === channel ? level : null;
    this.count = this.phase = 0;
    this.down = false;
    this.takeQueued();
    return overrun;
  }

  private capture(channel: Channel): boolean {
    const flag = hw.LGPT_RIS_C0CC << channel;
    const overrun = (this.flags & flag) !== 0;
    this.flags |= flag;
    this.values[channel] = this.count;
    this.outputs |= this.configs[channel] >>> hw.LGPT_C0CFG_OUT0_S;
    this.retire(channel);
    return overrun;
  }

  /** @param untilZero - Whether it goes no further than a count of 0. */
  advance(clocks: number, untilZero = false): void {
    this.laps = 0;
    for (let left = clocks; left > 0 && this.running && !(untilZero && this.count === 0);) {
      left -= this.hop(left);
      if (this.laps < SETTLED) continue;
      // Up to three channels that measure take turns, one in each period.
      const period = this.period * this.division;
      const kept = left % ((this.measures ? 6 : 2) * period);
      if (this.flags & hw.LGPT_RIS_TGT) this.overruns += (left - kept) / period;
      left = kept;
      this.laps = 0;
    }
  }

  /** The clocks until one of these flags is newly set or one of these outputs changes; Infinity if none ever does. */
  clocksToChange(flags: number, outputs: number): number {
    const awaited = flags & ~this.flags;
    if (!this.running || (awaited | outputs) === 0) return Infinity;
    const future = this.copy();
    for (let clocks = 0; future.running && future.laps < SETTLED + 2;) {
      clocks += future.hop(awaited & hw.LGPT_RIS_CNTRCHNG ? future.clocksToTick : Infinity);
      if (future.flags & awaited || (future.outputs ^ this.outputs) & outputs) return clocks;
    }
    return Infinity;
  }

  private get clocksToTick(): number {
    return Math.max(this.division - this.phase, 1);
  }

  private copy(): Counter {
    const copy = new Counter(this.max);
    copy.count = this.count;
    copy.control = this.control;
    copy.division = this.division;
    copy.flags = this.flags;
    copy.outputs = this.outputs;
    copy.configs = this.configs.slice() as Counter['configs'];
    copy.values = this.values.slice() as Counter['values'];
    copy.pipeline = this.pipeline;
    copy.queued = this.queued;
    copy.down = this.down;
    copy.phase = this.phase;
    copy.pulses = this.pulses;
    return copy;
  }

  /** Runs for at most `limit` clocks, and no further than the next that does more than count. Returns how many. */
  private hop(limit: number): number {
    const quiet = this.quietCounts();
    if (quiet > 0 && limit >= this.clocksToTick) {
      const first = this.clocksToTick;
      const counts = Math.min(quiet, 1 + Math.floor((limit - first) / this.division));
      this.count += this.down ? -counts : counts;
      this.raise(hw.LGPT_RIS_CNTRCHNG);
      if (counts > 1) this.repeated |= hw.LGPT_RIS_CNTRCHNG;
      this.phase = 0;
      return first + (counts - 1) * this.division;
    }
    const early = this.phase === 0 && !(this.control & hw.LGPT_CTL_INTP_LATE);
    if (early) this.raise(this.ends);
    const clocks = early ? 1 : Math.min(limit, this.clocksToTick);
    this.phase += clocks;
    if (this.phase >= this.division) this.tick();
    return clocks;
  }

  /** How many counts, from this one on, can be left with nothing happening. */
  private quietCounts(): number {
    const { count, down, values } = this;
    if (count === 0 || this.pulses !== 0) return 0;
    let quiet = down ? count - 1 : this.max - count;
    for (const slot of SLOTS) {
      const distance = down ? count - values[slot] : values[slot] - count;
      if (distance >= 0 && distance < quiet && (slot === TARGET || this.compares(slot))) quiet = distance;
    }
    return quiet;
  }

  /** The flags of zero and of the target, if the count is there. */
  private get ends(): number {
    return (this.count === 0 ? hw.LGPT_RIS_ZERO : 0) | (this.count === this.values[TARGET] ? hw.LGPT_RIS_TGT : 0);
  }

  private raise(flags: number): void {
    const repeated = this.flags & flags;
    this.repeated |= repeated;
    if (repeated & hw.LGPT_RIS_TGT) this.overruns++;
    this.flags |= flags;
  }

  private takeQueued(): void {
    for (const slot of SLOTS) if (this.queued & (1 << slot)) this.values[slot] = this.pipeline[slot];
    this.queued = 0;
  }

  private tick(): void {
    const { count, mode, down } = this;
    const atTarget = count === this.values[TARGET];
    this.phase = 0;
    if (this.control & hw.LGPT_CTL_INTP_LATE) this.raise(this.ends);
    if (atTarget && this.measures) this.abandonMeasurement();
    const turns = mode === hw.LGPT_CTL_MODE_UPDWN_PER && (down ? count === 0 : atTarget && count > 0);
    this.act(turns && !down);
    if (atTarget && mode === hw.LGPT_CTL_MODE_UP_ONCE) {
      this.control &= ~hw.LGPT_CTL_MODE_M;
      return;
    }
    if (turns) {
      this.down = !down;
      this.raise(hw.LGPT_RIS_DIRCHNG);
    }
    if (this.down) this.count--;
    else this.count = atTarget || count === this.max ? 0 : count + 1;
    if (this.count !== count) this.raise(hw.LGPT_RIS_CNTRCHNG);
    if (this.count !== 0) return;
    this.laps++;
    this.takeQueued();
  }

  /** The count has reached the target before the period ended. */
  private abandonMeasurement(): void {
    this.turn = (this.measuring ?? 0) + 1;
    this.pulseLevel = null;
  }

  /** Does what the channels do at this count. Where two want one output, the lower channel has it. */
  private act(atPeak: boolean): void {
    const before = this.outputs;
    this.outputs &= ~(this.pulses & ~(this.pulses >>> 3));
    this.pulses >>>= 3;
    const otherWay = this.down ? hw.LGPT_CTL_CMPDIR_UP : hw.LGPT_CTL_CMPDIR_DOWN;
    let taken = 0;
    for (const channel of CHANNELS) {
      const kind = this.configs[channel] & KIND;
      const fromZero = kind === CLEAR_ON_ZERO || kind === SET_ON_ZERO;
      const matches = kind > CAPTURE && this.count === this.values[channel];
      if (!matches && !(fromZero && this.count === 0)) continue;

      let levels = fromZero && this.count === 0 ? (kind === SET_ON_ZERO ? ~0 : 0) : before;
      if (kind === CLEAR) levels = 0;
      else if (kind === SET || kind === PULSE) levels = ~0;
      // A centred pulse that begins at the peak also ends there.
      else if (matches && !(fromZero && atPeak)) levels = ~levels;
      const driven = (this.configs[channel] >>> hw.LGPT_C0CFG_OUT0_S) & ~taken;
      taken |= driven;
      this.outputs = (this.outputs & ~driven) | (levels & driven);
      if (kind === PULSE) this.pulses |= driven << 3;
      if (!matches) continue;
      if (!(this.control & otherWay)) this.raise(hw.LGPT_RIS_C0CC << channel);
      this.retire(channel);
    }
  }

  private retire(channel: Channel): void {
    if (!(this.configs[channel] & REPEATS)) this.configs[channel] &= ~(hw.LGPT_C0CFG_CCACT_M | OUTPUTS);
  }
}
