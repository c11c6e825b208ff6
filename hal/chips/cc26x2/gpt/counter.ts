import type { Level } from '../../../core/io/pins';
import {
  GPT_RIS_CAERIS,
  GPT_RIS_CAMRIS,
  GPT_RIS_TAMRIS,
  GPT_RIS_TATORIS,
  GPT_TAMR_TAAMS,
  GPT_TAMR_TACDIR,
  GPT_TAMR_TACINTD,
  GPT_TAMR_TACM,
  GPT_TAMR_TAILD,
  GPT_TAMR_TAMIE,
  GPT_TAMR_TAMR_CAPTURE,
  GPT_TAMR_TAMR_M,
  GPT_TAMR_TAMR_ONE_SHOT,
  GPT_TAMR_TAMR_PERIODIC,
  GPT_TAMR_TAMRSU,
  GPT_TAMR_TAPWMIE,
  GPT_TAMR_TASNAPS,
  GPT_TAMR_TAWOT,
  GPT_TAMR_TCACT_M,
  GPT_TAMR_TCACT_S,
  GPT_CTL_TAEVENT_BOTH,
  GPT_CTL_TAEVENT_M,
  GPT_CTL_TAEVENT_NEG,
  GPT_CTL_TAEVENT_POS,
  GPT_CTL_TAPWML,
} from '../hw/gpt.generated';

/** `none` is a reserved or impossible setting, in which nothing counts. */
export type Mode = 'none' | 'oneShot' | 'periodic' | 'edgeCount' | 'edgeTime' | 'pwm';

/** A load or match register with its prescaler. */
export interface Value {
  readonly main: number;
  readonly prescale: number;
}

/** The output's level on starting, and after a timeout. */
interface CompareAction {
  readonly start?: Level;
  readonly timeout?: Level | 'toggle';
}

const NO_ACTION: CompareAction = {};
const COMPARE_ACTIONS: readonly CompareAction[] = [
  NO_ACTION,
  { timeout: 'toggle' },
  { timeout: 0 },
  { timeout: 1 },
  { start: 1, timeout: 'toggle' },
  { start: 0, timeout: 'toggle' },
  { start: 1, timeout: 0 },
  { start: 0, timeout: 1 },
];

function modeOf(settings: number, wide: boolean): Mode {
  switch (settings & GPT_TAMR_TAMR_M) {
    case GPT_TAMR_TAMR_ONE_SHOT:
      return 'oneShot';
    case GPT_TAMR_TAMR_PERIODIC:
      if (!(settings & GPT_TAMR_TAAMS)) return 'periodic';
      return wide || settings & GPT_TAMR_TACM ? 'none' : 'pwm';
    case GPT_TAMR_TAMR_CAPTURE:
      if (wide) return 'none';
      return settings & GPT_TAMR_TACM ? 'edgeTime' : 'edgeCount';
    default:
      return 'none';
  }
}

/**
 * The counting logic of one timer half, or of a whole 32-bit timer. It knows clock ticks, not cycles, and jumps over
 * any number of them at once. Bits are in timer A's positions.
 *
 * The count and its prescaler are folded into one `position`, so that every mode counts the same way: by one a tick,
 * between 0 and `limit`.
 */
export class Counter {
  mode: Mode = 'none';
  enabled = false;
  /** Enabled, but held until the timer before it in the daisy chain times out. */
  waiting = false;
  /** The raw interrupt flags. */
  flags = 0;
  /** This half's bits of CTL. */
  control = 0;
  /** Set by a timeout, for the daisy chain to see and clear. */
  timedOut = false;
  /** The flags whose events found them still set, and how many of those were timeouts, for the block to see and clear. */
  repeated = 0;
  overruns = 0;

  /** Whether its settings make its pin an output. */
  drivesPin = false;
  up = false;

  private settings = 0;
  /** Whether it is one-shot or periodic. */
  private isTimer = false;
  /** What such a timer does to its output. */
  private compareAction: CompareAction = NO_ACTION;
  private wide = true;
  /** Whether the prescaler divides the clock. Otherwise it is bits 23:16 of the count. */
  private divides = false;
  private position = 0;
  private limit = 0;
  private target = 0;
  /** The values in force, and the ones in the registers, which may be waiting for a timeout. */
  private load: Value = { main: 0, prescale: 0 };
  private match = this.load;
  private nextLoad = this.load;
  private nextMatch = this.load;
  /** The free-running value at the last capture or snapshot. */
  private latched = 0;
  /** The output before inversion. */
  private level: Level = 0;

  /** Whether clock ticks move it. */
  get ticking(): boolean {
    return this.enabled && !this.waiting && this.mode !== 'none' && this.mode !== 'edgeCount';
  }

  /** What it drives on its pin; null when the pin is its input. */
  get output(): Level | null {
    if (!this.drivesPin) return null;
    return this.mode === 'pwm' && this.control & GPT_CTL_TAPWML ? (this.level ? 0 : 1) : this.level;
  }

  /** TnV: the live count, with the prescaler in bits 23:16. */
  get freeRunning(): number {
    if (!this.divides) return this.position;
    const ratio = this.load.prescale + 1;
    return Math.floor(this.position / ratio) | ((this.position % ratio) << 16);
  }

  /** The count as TnR and TnPS show it: frozen at the last capture or snapshot, in the modes that take them. */
  get shown(): number {
    const snapshot = this.mode === 'periodic' && this.settings & GPT_TAMR_TASNAPS;
    return snapshot || this.mode === 'edgeTime' ? this.latched : this.freeRunning;
  }

  /** TnR, which leaves out a prescaler that divides. */
  get value(): number {
    return this.divides ? this.shown & 0xffff : this.shown;
  }

  /** The ticks from one timeout to the next. */
  get period(): number {
    return this.limit + 1;
  }

  /** Whether its load value leaves the count its whole range. */
  get runsFree(): boolean {
    return this.wide ? this.load.main === 0xffffffff : (this.load.main & 0xffff) === 0xffff;
  }

  /** Whether clock ticks bring it to a match that does something. */
  get compares(): boolean {
    return this.mode === 'pwm' || (this.isTimer && (this.settings & GPT_TAMR_TAMIE) !== 0);
  }

  /** The match value in force, with its prescaler in bits 23:16. */
  get matchValue(): number {
    const { main, prescale } = this.match;
    return this.wide ? main : (prescale << 16) | (main & 0xffff);
  }

  /** The ticks from the start of the period to the count. */
  get progress(): number {
    return this.up ? this.position : this.limit - this.position;
  }

  /** The ticks from the start of the period to the match; Infinity if that lies outside it. */
  get matchProgress(): number {
    if (this.target > this.limit) return Infinity;
    return this.up ? this.target : this.limit - this.target;
  }

  /** Whether an up count is past its limit, and so must run to the end of its range before it can time out. */
  get overshot(): boolean {
    return this.up && this.position > this.limit;
  }

  /** Whether all that it will ever do is raise its timeout flag, once a period. */
  get steady(): boolean {
    const { settings, limit } = this;
    if (this.mode !== 'periodic' || !this.ticking || this.drivesPin || this.updateDue || this.position > limit)
      return false;
    return !(settings & GPT_TAMR_TACINTD) && !(settings & GPT_TAMR_TAMIE && this.target <= limit);
  }

  /** Takes a steady counter straight to its next timeout. */
  lap(): void {
    this.position = this.up ? 0 : this.limit;
    this.latched = this.freeRunning;
    this.flags |= GPT_RIS_TATORIS;
  }

  /** Applies TnMR and the width. A new mode, direction or width puts the count at its start, and gives true. */
  configure(settings: number, wide: boolean): boolean {
    const mode = modeOf(settings, wide);
    const up = (settings & GPT_TAMR_TACDIR) !== 0 && mode !== 'pwm';
    const changed = mode !== this.mode || up !== this.up || wide !== this.wide;
    const newAction = ((settings ^ this.settings) & GPT_TAMR_TCACT_M) !== 0;
    [this.settings, this.mode, this.up, this.wide] = [settings, mode, up, wide];
    const isTimer = (this.isTimer = mode === 'oneShot' || mode === 'periodic');
    this.compareAction = COMPARE_ACTIONS[isTimer ? (settings & GPT_TAMR_TCACT_M) >>> GPT_TAMR_TCACT_S : 0] ?? NO_ACTION;
    this.drivesPin = mode === 'pwm' || this.compareAction !== NO_ACTION;
    this.divides = !wide && !up && isTimer;
    if (changed) {
      this.level = 0;
      this.rewind();
      this.latched = this.freeRunning;
      if (this.enabled && !this.waiting) this.begin();
    } else if (newAction && this.ticking) this.level = this.compareAction.start ?? this.level;
    if (!this.waitsForTrigger) this.trigger();
    return changed;
  }

  /** Applies TnILR and TnPR. A down count takes over whichever of the two was written. */
  setLoad(load: Value, written: keyof Value): void {
    this.nextLoad = load;
    if (this.enabled && this.settings & GPT_TAMR_TAILD) return;
    // TnMRSU holds the prescaler back with the match value.
    const held = this.enabled && !this.wide && (this.settings & GPT_TAMR_TAMRSU) !== 0;
    if (held && written === 'prescale') return;
    const main = this.wide ? this.position : this.freeRunning & 0xffff;
    const { prescale } = this.load;
    this.load = held && load.prescale !== prescale ? { main: load.main, prescale } : load;
    this.fold();
    if (this.up) return;
    this.position = written === 'main' ? this.limit : this.positionOf({ main, prescale: load.prescale });
    this.raisePwmAtLoad();
  }

  /** Applies TnMATCHR and TnPMR. */
  setMatch(match: Value): void {
    this.nextMatch = match;
    if (this.enabled && this.settings & GPT_TAMR_TAMRSU) return;
    this.match = match;
    this.fold();
  }

  /** Applies a write to TnV, which cannot reach the prescaler. */
  setCount(main: number): void {
    this.position = this.positionOf({ main, prescale: this.freeRunning >>> 16 });
    this.raisePwmAtLoad();
  }

  /** A stopped count resumes where it was. */
  setEnabled(enabled: boolean): void {
    if (enabled === this.enabled) return;
    this.enabled = enabled;
    this.waiting = enabled && this.waitsForTrigger;
    if (!enabled) return;
    if (this.nextLoad !== this.load) {
      this.enabled = false;
      this.setLoad(this.nextLoad, 'main');
      this.enabled = true;
    }
    this.match = this.nextMatch;
    this.fold();
    if (!this.waiting) this.begin();
  }

  /** The timer before it in the daisy chain has timed out. */
  trigger(): void {
    if (!this.waiting) return;
    this.waiting = false;
    this.begin();
  }

  /** GPT0's SYNC register: back to the start, with no timeout. */
  synchronize(): void {
    if (!this.enabled || this.waiting || this.mode === 'oneShot') return;
    this.rewind();
    this.raisePwmAtLoad();
  }

  /** An edge on the input, with what the count was when it came. True if it overwrote a capture still flagged. */
  edge(level: Level, freeRunning: number): boolean {
    if (!this.enabled || !this.selects(level)) return false;
    if (this.mode === 'edgeCount') this.countEdge();
    if (this.mode !== 'edgeTime') return false;
    const overrun = (this.flags & GPT_RIS_CAERIS) !== 0;
    this.latched = freeRunning;
    this.flags |= GPT_RIS_CAERIS;
    return overrun;
  }

  /** Lets clock ticks pass. */
  advance(ticks: number): void {
    while (ticks > 0 && this.ticking) {
      const toWrap = this.ticksToWrap();
      const step = Math.min(ticks, toWrap, this.ticksToCompare());
      ticks -= step;
      if (step < toWrap) this.position += this.up ? step : -step;
      else if (this.overshot) this.position = 0;
      else {
        this.timeout();
        // From here on the periods are alike: one sets every flag, and two restore a toggling output.
        const { period } = this;
        if (ticks > 3 * period) {
          const kept = period + ((ticks - period) % (2 * period));
          if (this.flags & GPT_RIS_TATORIS && !(this.settings & GPT_TAMR_TACINTD))
            this.overruns += (ticks - kept) / period;
          ticks = kept;
        }
      }
      if (this.position === this.target && this.enabled) this.matched();
      else this.raisePwmAtLoad();
    }
  }

  /** The ticks until it next does something that could be seen without reading its count; Infinity for never. */
  ticksToEvent(outputSeen: boolean, timeoutSeen: boolean): number {
    if (!this.ticking) return Infinity;
    const { flags, settings, mode } = this;
    let atMatch: boolean;
    let atWrap = timeoutSeen;
    if (mode === 'pwm') {
      const edgesSeen = outputSeen || ((settings & GPT_TAMR_TAPWMIE) !== 0 && !(flags & GPT_RIS_CAERIS));
      atMatch = edgesSeen && !this.pwmIsFlat;
      atWrap ||= atMatch;
    } else if (this.isTimer) {
      atMatch = (settings & GPT_TAMR_TAMIE) !== 0 && !(flags & GPT_RIS_TAMRIS);
      atWrap ||=
        mode === 'oneShot' ||
        !(flags & GPT_RIS_TATORIS || settings & GPT_TAMR_TACINTD) ||
        (outputSeen && (this.compareAction.timeout ?? this.level) !== this.level) ||
        (atMatch && (this.target <= this.limit || this.updateDue));
    } else {
      atMatch = !(flags & GPT_RIS_CAMRIS);
      atWrap ||= atMatch && (this.target <= this.limit || this.updateDue);
    }
    return Math.min(atMatch ? this.ticksToCompare() : Infinity, atWrap ? this.ticksToWrap() : Infinity);
  }

  private get waitsForTrigger(): boolean {
    return (this.settings & GPT_TAMR_TAWOT) !== 0 && (this.isTimer || this.mode === 'pwm');
  }

  /** Whether a new load or match value waits for the timeout. */
  private get updateDue(): boolean {
    return this.nextMatch !== this.match || this.nextLoad !== this.load;
  }

  /** Whether a PWM output has settled at 0 or 100 %. */
  private get pwmIsFlat(): boolean {
    if (this.updateDue || this.position > this.limit) return false;
    return this.level ? this.target > this.limit : this.target === this.limit;
  }

  private positionOf({ main, prescale }: Value): number {
    if (this.wide) return main;
    return this.divides ? (main & 0xffff) * (this.load.prescale + 1) + prescale : (prescale << 16) | (main & 0xffff);
  }

  /** Works out the limit and the match position from the values in force. */
  private fold(): void {
    this.limit = this.positionOf(this.load);
    // A dividing prescaler never holds more than its own load value.
    this.target = this.divides && this.match.prescale > this.load.prescale ? Infinity : this.positionOf(this.match);
  }

  private rewind(): void {
    this.load = this.nextLoad;
    this.match = this.nextMatch;
    this.fold();
    this.position = this.up ? 0 : this.limit;
  }

  ticksToWrap(): number {
    if (!this.up) return this.position + 1;
    return (this.overshot ? 2 ** (this.wide ? 32 : 24) : this.limit + 1) - this.position;
  }

  /** The ticks to the match value, or to the load value of a PWM count that was set above it, if that comes first. */
  private ticksToCompare(): number {
    return Math.min(this.ticksTo(this.target), this.mode === 'pwm' ? this.ticksTo(this.limit) : Infinity);
  }

  /** Infinity if the position does not lie ahead in this period. */
  private ticksTo(position: number): number {
    const ticks = this.up ? position - this.position : this.position - position;
    return ticks > 0 && ticks < this.ticksToWrap() ? ticks : Infinity;
  }

  private countEdge(): void {
    if (this.ticksToWrap() === 1) this.rewind();
    else this.position += this.up ? 1 : -1;
    if (this.position !== this.target) return;
    this.raise(GPT_RIS_CAMRIS);
    this.rewind();
    this.enabled = this.up;
  }

  private begin(): void {
    this.level = this.compareAction.start ?? this.level;
    this.raisePwmAtLoad();
  }

  private timeout(): void {
    this.rewind();
    if (this.mode === 'edgeTime') return;
    this.timedOut = true;
    if (!this.isTimer) return;
    if (!(this.settings & GPT_TAMR_TACINTD)) this.raise(GPT_RIS_TATORIS);
    const action = this.compareAction.timeout ?? this.level;
    this.level = action === 'toggle' ? (this.level ? 0 : 1) : action;
    this.latched = this.freeRunning;
    this.enabled = this.mode === 'periodic';
  }

  private matched(): void {
    if (this.mode === 'pwm') this.setPwmLevel(0);
    else if (this.mode === 'edgeTime') this.raise(GPT_RIS_CAMRIS);
    else if (this.isTimer && this.settings & GPT_TAMR_TAMIE) this.raise(GPT_RIS_TAMRIS);
  }

  private raise(flag: number): void {
    this.repeated |= this.flags & flag;
    if (this.flags & flag & GPT_RIS_TATORIS) this.overruns++;
    this.flags |= flag;
  }

  /** A PWM output rises whenever the running count is at the load value, however it got there. */
  private raisePwmAtLoad(): void {
    if (this.mode !== 'pwm' || !this.ticking || this.position !== this.limit) return;
    this.setPwmLevel(this.target === this.limit ? 0 : 1);
  }

  private setPwmLevel(level: Level): void {
    if (level === this.level) return;
    this.level = level;
    // The edge is picked before TnPWML inverts it.
    if (this.settings & GPT_TAMR_TAPWMIE && this.selects(level)) this.raise(GPT_RIS_CAERIS);
  }

  /** Whether TnEVENT picks the edge that ends at this level. */
  private selects(level: Level): boolean {
    const event = this.control & GPT_CTL_TAEVENT_M;
    return event === GPT_CTL_TAEVENT_BOTH || event === (level ? GPT_CTL_TAEVENT_POS : GPT_CTL_TAEVENT_NEG);
  }
}
