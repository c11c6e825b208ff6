import type { Alarm } from '../../core/time/clock';
import type { Pad } from '../../core/io/pins';
import type { Io } from './io';
import type { Factor } from './irq';
import type { Oscillator } from './oscillators';

/** What the registers ask of a counter, and what it is wired to. */
export interface CounterSettings {
  /** Null while no clock reaches it. */
  readonly source: Oscillator | null;
  readonly divider: number;
  readonly run: boolean;
  readonly preset: number;
  readonly pivot: number;
  readonly underflow: Factor | null;
  readonly match: Factor | null;
  readonly output: Pad | null;
}

export const UNUSED: CounterSettings = {
  source: null,
  divider: 1,
  run: false,
  preset: 0,
  pivot: 0,
  underflow: null,
  match: null,
  output: null,
};

/** A programmable timer of either width. To change it, call {@link sync}, make the change, then call {@link arm}. */
export class DownCounter {
  /** As of the last {@link sync}. */
  count = 0;
  private settings = UNUSED;
  /** The source's ticks since the last step. */
  private phase = 0;
  private syncedAt = 0;
  /** Whether it has been paused, and has its last step still to make. */
  private pausing = false;
  private readonly alarm: Alarm;

  constructor(io: Io) {
    this.alarm = io.alarm(() => this.refresh());
  }

  get counting(): boolean {
    return this.settings.source !== null && (this.settings.run || this.pausing);
  }

  /** Updates the count to the current cycle, and raises the flags for the steps that it passed. */
  sync(): void {
    const { source, divider, preset, pivot, underflow, match } = this.settings;
    if (source === null) return;
    const { ticks } = source;
    const elapsed = this.phase + ticks - this.syncedAt;
    this.syncedAt = ticks;
    if (!this.counting) return;
    this.phase = elapsed % divider;
    let steps = (elapsed - this.phase) / divider;
    if (steps === 0) return;
    if (this.pausing) {
      steps = 1;
      this.phase = 0;
      this.pausing = false;
    }
    const micros = ((preset + 1) * divider * 1e6) / source.hz;
    const timesPast = (first: number, period: number): number =>
      steps < first ? 0 : 1 + Math.floor((steps - first) / period);
    underflow?.signal(timesPast(this.count + 1, preset + 1), micros);
    match?.signal(timesPast(this.stepsToMatch(), pivot <= preset ? preset + 1 : Infinity), micros);
    this.count = steps <= this.count ? this.count - steps : preset - ((steps - this.count - 1) % (preset + 1));
    this.restFlags();
  }

  configure(settings: CounterSettings): void {
    this.pausing = this.counting && !settings.run && settings.source !== null;
    this.settings = settings;
    this.syncedAt = settings.source?.ticks ?? 0;
    this.phase %= settings.divider;
    this.restFlags();
  }

  /** Starts a whole period from the preset. */
  load(): void {
    this.count = this.settings.preset;
    this.phase = 0;
  }

  /** Updates the output, and sets the alarm for the next step that could be seen. */
  arm(): void {
    const { source, divider, run, pivot, underflow, match, output } = this.settings;
    const sounds = output?.watched === true;
    if (sounds) output.setInside((run || this.pausing) && this.count <= pivot ? 1 : 0, null);

    let steps = Math.min(
      sounds || underflow?.raised === false ? this.count + 1 : Infinity,
      sounds || match?.raised === false ? this.stepsToMatch() : Infinity,
    );
    if (this.pausing) steps = sounds || steps === 1 ? 1 : Infinity;
    const cycle = source && this.counting ? source.cycleOf(this.syncedAt + steps * divider - this.phase) : Infinity;
    if (cycle === Infinity) this.alarm.cancel();
    else this.alarm.at(cycle);
  }

  refresh(): void {
    this.sync();
    this.arm();
  }

  reset(): void {
    this.settings = UNUSED;
    this.count = this.phase = 0;
    this.pausing = false;
  }

  /** A paused timer loses nothing, not even by its last step. */
  private restFlags(): void {
    const { run, underflow, match } = this.settings;
    if (run) return;
    underflow?.rest();
    match?.rest();
  }

  /** How many steps until one lands on the pivot. */
  private stepsToMatch(): number {
    const { preset, pivot } = this.settings;
    if (this.count > pivot) return this.count - pivot;
    return pivot <= preset ? this.count + 1 + preset - pivot : Infinity;
  }
}
