import { checkEnum, checkInteger, checkListener, invalidArgument } from '../arguments';
import type { Alarm } from '../time/clock';
import { withMachine } from '../current';
import type { Duration } from '../time/duration';
import { SimulatorError } from '../errors';
import { Listeners } from '../listeners';
import type { Machine } from '../machine';
import { EdgeQueue, playEdges, playSquare } from './waveforms';

/** A logic level. */
export type Level = 0 | 1;

/** One step of a waveform. */
export interface Edge {
  /** When it happens, counted from the call to {@link Pin.play}. */
  readonly at: Duration;
  /** The level from then on. */
  readonly level: Level;
}

/** A square wave. */
export interface SquareWave {
  /** Its frequency. Edges fall on the nearest cycle, with no drift. */
  readonly hz: number;
  /** The part of each period that is high, from 0 to 1. Default: 0.5. */
  readonly duty?: number;
}

/**
 * A pin, seen from outside the chip. It has one outside source at a time: each of `drive`, `release`, `square`, `play` and
 * `connect` replaces the one before. Sources and listeners outlive `device.reset()`.
 */
export interface Pin {
  /** The level: the chip's output, else the outside source, else the pull resistor. A floating pin keeps its last. */
  readonly level: Level;
  /**
   * Holds the pin at a level. An interrupt that this raises is taken when time next moves.
   * @param level - 0 or 1. An output of the chip's wins over it, with a `PIN_CONTENTION` diagnostic if they differ.
   */
  drive(level: number): void;
  /** Stops driving the pin, which leaves it to the chip and its pull resistor. */
  release(): void;
  /**
   * Watches the pin, whoever moves it.
   * @param listener - Called at each change, with the new level and its cycle, and with this device current.
   * @returns The function that unsubscribes.
   */
  onChange(listener: (level: Level, cycle: number) => void): () => void;
  /**
   * Drives an endless square wave, whose first high phase starts now.
   * @param wave - Its frequency and duty. Each phase must last a CPU cycle or more; a duty of 0 or 1 is a steady level.
   */
  square(wave: SquareWave): void;
  /**
   * Drives a list of edges, then holds the last level.
   * @param edges - {@link Edge}s, in time order. Each is rounded to the nearest CPU cycle.
   */
  play(edges: readonly { readonly at: Duration; readonly level: number }[]): void;
  /**
   * Wires this pin to another, one way.
   * @param pin - The pin that follows this one's level, in place of its own source. If it is on another device, run
   * this one first: the edges wait for the other's clock.
   */
  connect(pin: Pin): void;
}

type Watcher = (level: Level, cycle: number) => void;

/** A pin with its inner side: the chip's driver and pull, and watchers that see each change as it happens. */
export class Pad implements Pin {
  level: Level = 0;
  /** For models. They run inside the change, so they must not move time. */
  readonly watchers = new Listeners<Watcher>();
  /** Whether a test or a user's model watches it. Until then, a waveform on it need not be followed edge by edge. */
  watched = false;
  onWatched: (() => void) | null = null;
  /** A row of the chip's pin table, from a board that names it: the signal that one mux value joins to this pin. */
  described: { readonly mux: number; readonly signal: string } | null = null;
  private outside: Level | null = null;
  private output: Level | null = null;
  private pull: Level | null = null;
  private contended = false;
  private stopSource: (() => void) | null = null;

  constructor(
    private readonly machine: Machine,
    readonly name: string,
  ) {}

  /** Sets what the chip does to the pin; null is high impedance, or no resistor. */
  setInside(output: Level | null, pull: Level | null): void {
    this.output = output;
    this.pull = pull;
    this.resolve();
  }

  drive(value: number): void {
    const level = checkEnum<Level>('pin.drive', 'level', value, 'level', [0, 1]);
    this.replaceSource(() => {
      this.setOutside(level);
      return null;
    });
  }

  release(): void {
    this.replaceSource(() => {
      this.setOutside(null);
      return null;
    });
  }

  onChange(listener: Watcher): () => void {
    checkListener('pin.onChange', 'listener', listener);
    this.checkOpen();
    let subscribed = true;
    const unwatch = this.watchers.add((level, cycle) => {
      this.machine.pins.notifyLater(() => {
        if (subscribed) listener(level, cycle);
      });
    });
    return () => {
      subscribed = false;
      unwatch();
    };
  }

  square(wave: SquareWave): void {
    this.replaceSource(playSquare(this.machine, wave, this.setOutside));
  }

  play(edges: readonly Edge[]): void {
    this.replaceSource(playEdges(this.machine, edges, this.setOutside));
  }

  connect(pin: Pin): void {
    if (!(pin instanceof Pad) || pin === this) throw invalidArgument('pin.connect', 'pin', 'another pin', pin);
    this.checkOpen();
    pin.replaceSource(() => {
      pin.setOutside(this.level);
      return pin.machine === this.machine ? this.watchers.add(pin.setOutside) : pin.followRemote(this);
    });
  }

  /** Replays another device's pin on this one's clock, the two clocks being lined up as of now. */
  private followRemote(source: Pad): () => void {
    const { machine } = this;
    const ratio = machine.chip.hz / source.machine.chip.hz;
    const [sourceStart, start] = [source.machine.clock.now, machine.clock.now];
    const queue = new EdgeQueue(machine.clock, this.setOutside);
    let lastLate = -1;
    const unwatch = source.watchers.add((level, cycle) => {
      if (machine.closed) return;
      const due = start + Math.round((cycle - sourceStart) * ratio);
      const { now } = machine.clock;
      if (due < now && lastLate === now) {
        machine.note(
          'EDGE_LOST',
          `${this.name}: edges from another device arrived together, as this one had already run past them. Run the driving device first.`,
        );
      }
      if (due < now) lastLate = now;
      queue.add(due, level);
    });
    return () => {
      unwatch();
      queue.cancel();
    };
  }

  private checkOpen(): void {
    if (this.machine.closed) throw new SimulatorError('DEVICE_CLOSED', `${this.name} is a pin of a closed device.`);
  }

  private replaceSource(start: () => (() => void) | null): void {
    this.checkOpen();
    this.stopSource?.();
    this.stopSource = start();
    this.machine.pins.notifyNow();
  }

  private readonly setOutside = (level: Level | null): void => {
    this.outside = level;
    this.resolve();
  };

  private resolve(): void {
    const level = this.output ?? this.outside ?? this.pull ?? this.level;
    const contended = this.outside !== null && this.outside !== level;
    if (contended && !this.contended) {
      this.machine.note(
        'PIN_CONTENTION',
        `${this.name}: the chip drives ${level} against an outside source, and wins. Make it an input, or release() it.`,
      );
    }
    this.contended = contended;
    if (level === this.level) return;
    this.level = level;
    for (const watcher of this.watchers.all) watcher(level, this.machine.clock.now);
  }
}

/** How many listener calls one cycle may hold before they count as a feedback loop. */
const FEEDBACK_LIMIT = 100_000;

/** A device's pins. It calls users' listeners between events, so that they may throw or use the device freely. */
export class Pins {
  private readonly pads: Pad[];
  private readonly calls: (() => void)[] = [];
  private readonly alarm: Alarm;
  private notifying = false;

  constructor(private readonly machine: Machine) {
    this.pads = Array.from({ length: machine.chip.pinCount }, (_, dio) => new Pad(machine, `DIO ${dio}`));
    this.alarm = machine.clock.alarm(() => this.notifyNow());
  }

  get(dio: number): Pad {
    return this.pads[checkInteger('pin', 'dio', dio, 0, this.pads.length - 1)] as Pad;
  }

  /** Gives a pin to a test or to a user's model. From now on, its level is always up to date. */
  watch(dio: number): Pad {
    const pad = this.get(dio);
    if (!pad.watched) {
      pad.watched = true;
      pad.onWatched?.();
    }
    return pad;
  }

  notifyLater(call: () => void): void {
    this.calls.push(call);
    if (!this.alarm.armed) this.alarm.after(0);
  }

  /** Lets the other listeners be told, after one that will never return. */
  abandon(): void {
    this.notifying = false;
    if (this.calls.length > 0) this.alarm.after(0);
  }

  notifyNow(): void {
    if (this.notifying) return;
    this.notifying = true;
    try {
      for (let count = 0; this.calls.length > 0; count++) {
        if (count === FEEDBACK_LIMIT) {
          this.calls.length = 0;
          throw new SimulatorError('INVALID_STATE', "Pin listeners keep changing each other's pins. Break the loop.");
        }
        const call = this.calls.shift() as () => void;
        this.machine.cpu.observe(() => withMachine(this.machine, call));
      }
    } finally {
      this.notifying = false;
      if (this.calls.length > 0) this.alarm.after(0);
      else this.alarm.cancel();
    }
  }
}
