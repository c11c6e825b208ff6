import type { Duration } from '../../core/time/duration';

/** A battery whose life a meter computes. */
export interface Battery {
  /** The capacity that can be drawn, in milliamp-hours. */
  readonly mAh: number;
  /** The share of that capacity which leaks away in a year: 0.01 for 1 %. Default: 0. */
  readonly selfDischargePerYear?: number | undefined;
}

/** Options of {@link Device.meter}. */
export interface EnergyMeterOptions {
  /** The battery whose life the report gives. */
  readonly battery?: Battery | undefined;
  /**
   * Your own figures in microamps, by the name of their line: `{ standby: 1.3, 'PKA busy': 900 }`. A power state's is
   * the whole chip's; any other comes on top. A block of your own must be attached before it is named here.
   */
  readonly microamps?: Readonly<Record<string, number>> | undefined;
  /** How much of each sleep, by its kind, is spent going to sleep and waking, and so draws the active current. */
  readonly wakeUp?:
    | {
        /** For each idle. */
        readonly idle?: Duration | undefined;
        /** For each standby. */
        readonly standby?: Duration | undefined;
      }
    | undefined;
}

/** One thing that draws current, and what it has drawn. */
export interface EnergyLine {
  /** Such as `standby`, `standby wake-up`, `PERIPH domain`, `PKA`, `PKA busy` or `FLASH erase`. */
  readonly name: string;
  /**
   * What is timed: a power state, the waking from one, a domain's being on, a block's having a clock, or its being at
   * work. The states add up to the whole time, and the rest overlap them.
   */
  readonly kind: 'state' | 'wake-up' | 'domain' | 'clocked' | 'busy';
  /** How many times it began. */
  readonly count: number;
  /** How long it lasted in all, in CPU cycles. */
  readonly cycles: number;
  /** The same in seconds. */
  readonly seconds: number;
  /** What it draws during that time. Null if there is no figure. */
  readonly microamps: number | null;
  /** The charge that it took. Null if there is no figure. */
  readonly microcoulombs: number | null;
  /** Whose figure that is: this chip's, a sibling chip's, an estimate, one from the options, or nobody's. */
  readonly basis: 'chip' | 'sibling' | 'estimate' | 'user' | 'none';
  /** The same in words, such as `CC1312R7 data sheet`. */
  readonly source: string;
}

/** What a meter has added up. It is plain data, and does not change afterwards. */
export interface EnergyReport {
  /** The chip's name. */
  readonly chip: string;
  /** How long the meter has run, in CPU cycles. */
  readonly cycles: number;
  /** The same in seconds. */
  readonly seconds: number;
  /** The three power states, and then everything else that took any time. */
  readonly lines: readonly EnergyLine[];
  /** The names of the lines that were in use and have no figure. The total leaves them out. */
  readonly missing: readonly string[];
  /** The total charge. Null if a power state is among the missing, as the rest would mean nothing. */
  readonly microcoulombs: number | null;
  /** The average current. Null with no total, or before any time has passed. */
  readonly averageMicroamps: number | null;
  /** How long the battery lasts at that average, in days. Null with no average, or no battery. */
  readonly batteryDays: number | null;
}

/** Adds up time and charge from {@link Device.meter} on. It runs through resets, and can be read after a close. */
export interface EnergyMeter {
  /** @returns The figures so far, or up to the stop. */
  report(): EnergyReport;
  /** @returns The report as a table for people. Its layout may change. */
  toText(): string;
  /** Stops adding up. Stopping twice is harmless. */
  stop(): void;
}
