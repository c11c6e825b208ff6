import type { Block, Register } from '../core/bus/block';
import type { InterruptLine } from '../core/cpu/interrupts';
import type { Machine } from '../core/machine';
import type { Pad } from '../core/io/pins';
import { EdgeFollower } from './edge-follower';
import type { Snapshot } from './events';
import { spellerOf, type Speller } from './fields';
import { padsOf, pinNames, registerNames, type Filter } from './filter';
import { Recording, type Entry } from './recording';

/** What is computed once for each register that a trace keeps. */
interface Source {
  readonly name: string;
  readonly masked: boolean;
  /** Whether it stands for a whole memory. */
  readonly window: boolean;
  readonly spell: Speller;
}

/** Remembers what a function gave for each of a device's parts. */
function once<K, V extends object | boolean>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}

/** Listens to a device, and notes what a filter lets through. */
export class Recorder {
  private recording: Recording;
  private stoppedAt: number | null = null;
  private readonly subscriptions: (() => void)[] = [];
  private readonly pads: readonly Pad[];
  private readonly follower: EdgeFollower | null = null;
  private readonly keeps = once(({ name }: Block | InterruptLine) => this.filter.keepsName([name]));

  constructor(
    private readonly machine: Machine,
    private readonly filter: Filter,
    private readonly capacity: number,
    private readonly revealSecrets: boolean,
  ) {
    this.pads = filter.keepsKind('pin') ? padsOf(machine).filter((pad) => filter.keepsName(pinNames(pad))) : [];
    if (this.pads.length > 0) {
      this.follower = EdgeFollower.of(machine);
      this.subscriptions.push(this.follower.follow({ pads: this.pads, onGiveUp: () => this.noteLostEdges() }));
    }
    this.recording = this.begin();
    this.listenToBus();
    this.listenToChip();
  }

  /** The recording, up to date. */
  get current(): Recording {
    if (this.stoppedAt === null) this.follower?.catchUp();
    return this.recording;
  }

  snapshot(): Snapshot {
    const { chip, clock } = this.machine;
    return { chip: chip.name, hz: chip.hz, ...this.current.view(), end: this.stoppedAt ?? clock.now };
  }

  stop(): void {
    if (this.stoppedAt !== null) return;
    this.follower?.catchUp();
    this.stoppedAt = this.machine.clock.now;
    for (const unsubscribe of this.subscriptions.splice(0)) unsubscribe();
  }

  clear(): void {
    if (this.stoppedAt === null) this.follower?.catchUp();
    this.recording = this.stoppedAt === null ? this.begin() : new Recording(this.capacity, this.stoppedAt, []);
  }

  private get keepsPower(): boolean {
    return this.filter.keepsKind('power') && this.filter.keepsName(['power']);
  }

  /** Starts a recording from how things stand. */
  private begin(): Recording {
    const { machine, filter } = this;
    const cycle = machine.clock.now;
    const state: Entry[] = this.pads.map(({ name, level }) => ({ kind: 'pin', cycle, name, level }));
    if (this.keepsPower) state.push({ kind: 'power', cycle, name: 'power', state: machine.powerState });
    for (const { name, activity } of filter.keepsKind('engine') ? machine.bus.blocks.filter(this.keeps) : []) {
      state.push({ kind: 'engine', cycle, name, work: activity });
    }
    for (const { name } of filter.keepsKind('interrupt') ? machine.interrupts.active.filter(this.keeps) : []) {
      state.push({ kind: 'interrupt', cycle, name, running: true });
    }
    return new Recording(this.capacity, cycle, state);
  }

  private listenToBus(): void {
    const { clock, signals, bus, chip } = this.machine;
    const [reads, writes] = [this.filter.keepsKind('read'), this.filter.keepsKind('write')];
    if (!reads && !writes) return;
    const sourceOf = once(
      (register: Register): Source | false =>
        this.filter.keepsName(registerNames(register)) && {
          name: register.name,
          masked: register.rules.secret === true && !this.revealSecrets,
          window: bus.memories.some(({ window }) => window === register),
          spell: spellerOf(register),
        },
    );
    this.subscriptions.push(
      signals.access.add((register, write, value, lanes, address) => {
        const source = (write ? writes : reads) && sourceOf(register);
        if (!source) return;
        this.recording.add({
          kind: write ? 'write' : 'read',
          cycle: clock.now,
          name: source.name,
          address: source.window ? (chip.resolveAlias(address) & -(chip.registerBytes ?? 4)) >>> 0 : register.address,
          // What is masked is never stored, so no export can let it out.
          value: source.masked ? null : value,
          lanes,
          spell: source.spell,
        });
      }),
    );
  }

  private listenToChip(): void {
    const { machine, filter, subscriptions, keeps } = this;
    const { clock, signals } = machine;
    const note = (entry: Entry): void => this.recording.add(entry);
    const listen = (wanted: boolean, subscribe: () => () => void): void => {
      if (wanted) subscriptions.push(subscribe());
    };

    for (const { name, watchers } of this.pads) {
      subscriptions.push(watchers.add((level, cycle) => note({ kind: 'pin', cycle, name, level })));
    }
    listen(filter.keepsKind('interrupt'), () =>
      signals.handler.add((line, running) => {
        if (keeps(line)) note({ kind: 'interrupt', cycle: clock.now, name: line.name, running });
      }),
    );
    listen(filter.keepsKind('engine'), () =>
      signals.activity.add((block) => {
        if (keeps(block)) note({ kind: 'engine', cycle: clock.now, name: block.name, work: block.activity });
      }),
    );
    let state = machine.powerState;
    listen(this.keepsPower, () =>
      signals.power.add(() => {
        if (machine.powerState === state) return;
        state = machine.powerState;
        note({ kind: 'power', cycle: clock.now, name: 'power', state });
      }),
    );
    listen(filter.keepsKind('diagnostic'), () =>
      signals.diagnostic.add(({ code, message, cycle }) => note({ kind: 'diagnostic', cycle, name: code, message })),
    );
    listen(filter.keepsKind('reset'), () =>
      signals.reset.add(() => note({ kind: 'reset', cycle: clock.now, name: 'reset' })),
    );
    subscriptions.push(signals.close.add(() => this.stop()));
  }

  /** The filter does not apply, as the pins' events mislead without it. The device's own diagnostics stay as they were. */
  private noteLostEdges(): void {
    const { clock, options } = this.machine;
    this.recording.add({
      kind: 'diagnostic',
      cycle: clock.now,
      name: 'EDGE_LOST',
      message: `trace: a wait with no timeout has lasted for more than ${options.maxWaitEvents} edges of timers' outputs, and the rest of them are not recorded. Raise maxWaitEvents.`,
    });
  }
}
