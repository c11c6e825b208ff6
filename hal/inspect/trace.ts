import { checkBool, checkInteger, checkMembers, checkStruct, invalidArgument } from '../core/arguments';
import type { Machine } from '../core/machine';
import { toChromeJson } from './chrome';
import type { TraceEvent } from './events';
import { Filter } from './filter';
import { Recorder } from './recorder';
import { toText } from './text';
import { timelinePage } from './timeline/page';
import { toVcd } from './vcd';

/** Options of {@link Device.trace}. */
export interface TraceOptions {
  /** The kinds of event to record. Default: all. */
  readonly kinds?: readonly TraceEvent['kind'][];
  /**
   * Records only these: blocks (`'GPT0'`), registers (`'GPT0.CTL'`), interrupts (`'INT_GPT0A'`), pins (`'DIO 6'` or
   * `'DIO6'`) and `'power'`. A `*` stands for any text, and a name that matches nothing is an error. Diagnostics and
   * resets are chosen by `kinds` alone. Default: all.
   */
  readonly include?: readonly string[];
  /** Leaves these out, even if `include` has them. Names are as for `include`. */
  readonly exclude?: readonly string[];
  /** How many events to keep, up to a million. Each further one drops the oldest. Default: 100,000. */
  readonly capacity?: number;
  /** Records the values of registers that may hold keys, plaintext or random numbers too. Default: false. */
  readonly revealSecrets?: boolean;
}

/** Options of {@link Trace.toVcd}. */
export interface TraceVcdOptions {
  /** Adds the words read from and written to each register, which GTKWave shows but PulseView cannot. Default: false. */
  readonly registers?: boolean;
}

/** Options of {@link Trace.toHtml}. */
export interface TraceHtmlOptions {
  /** The page's heading. Default: the chip's name. */
  readonly title?: string;
}

/** A record of what a device did. It can be read while it runs, and after the device has been closed. */
export interface Trace {
  /** The events that are kept, oldest first, as of now. */
  readonly events: readonly TraceEvent[];
  /** How many older events have been dropped because the trace was full. */
  readonly dropped: number;
  /** Ends the recording, and keeps what it has. Closing the device does so too. Stopping twice is harmless. */
  stop(): void;
  /** Forgets all events, and the count of dropped ones. A trace that is running goes on from now. */
  clear(): void;
  /** @returns A line for each event, with its cycle and its time. */
  toText(): string;
  /**
   * @param options - Whether to add the registers.
   * @returns A value change dump for GTKWave and PulseView, whose time 0 is the start of the trace, or the oldest event
   * that is kept once some have been dropped.
   */
  toVcd(options?: TraceVcdOptions): string;
  /** @returns JSON in Chrome's trace format, for Perfetto. */
  toChromeJson(): string;
  /**
   * @param options - The page's heading.
   * @returns A timeline, as one HTML page that needs no network.
   */
  toHtml(options?: TraceHtmlOptions): string;
}

/** Each export is one string, and V8's longest holds the JSON of only two or three million events. */
const MAX_CAPACITY = 1_000_000;

function checkOptions<T extends object>(fn: string, options: T, known: readonly (keyof T & string)[]): T {
  checkMembers(fn, checkStruct(fn, 'options', options), known);
  return options;
}

export function startTrace(machine: Machine, options: TraceOptions = {}): Trace {
  const fn = 'trace';
  checkOptions(fn, options, ['kinds', 'include', 'exclude', 'capacity', 'revealSecrets']);
  const { capacity = 100_000, revealSecrets = false } = options;
  const recorder = new Recorder(
    machine,
    new Filter(machine, options),
    checkInteger(fn, 'capacity', capacity, 1, MAX_CAPACITY),
    checkBool(fn, 'revealSecrets', revealSecrets),
  );
  return {
    get events() {
      return recorder.current.events;
    },
    get dropped() {
      return recorder.current.dropped;
    },
    stop: () => recorder.stop(),
    clear: () => recorder.clear(),
    toText: () => toText(recorder.snapshot()),
    toChromeJson: () => toChromeJson(recorder.snapshot()),
    toVcd(vcdOptions = {}) {
      const { registers = false } = checkOptions('toVcd', vcdOptions, ['registers']);
      return toVcd(recorder.snapshot(), checkBool('toVcd', 'registers', registers));
    },
    toHtml(htmlOptions = {}) {
      const { title = machine.chip.name } = checkOptions('toHtml', htmlOptions, ['title']);
      if (typeof title !== 'string') throw invalidArgument('toHtml', 'title', 'a string', title);
      return timelinePage(recorder.snapshot(), title);
    },
  };
}
