import type { InterruptEvent, Snapshot, TraceEvent } from '../events';
import type { Access, LaneData, LaneKind, Spans, TimelineData } from './data';

const ORDER: readonly LaneKind[] = ['diagnostic', 'power', 'reset', 'interrupt', 'engine', 'pin', 'register'];
const LEVELS = ['low', 'high'] as const;

/** Turns a run of changes into spans. */
class SpanWriter {
  readonly spans: Spans = { steps: [], labels: [] };
  /** The label of the span that is open. */
  label: number | null = null;
  private since: number;
  private lastEnd: number;

  constructor(start: number) {
    this.since = this.lastEnd = start;
  }

  /** Ends the open span, and opens another unless `label` is null. */
  change(cycle: number, label: number | null): void {
    if (this.label !== null) {
      this.spans.steps.push(this.since - this.lastEnd, cycle - this.since);
      this.spans.labels.push(this.label);
      this.lastEnd = cycle;
    }
    this.label = label;
    this.since = cycle;
  }

  instant(cycle: number, label: number): void {
    this.change(cycle, label);
    this.change(cycle, null);
  }
}

class Lane {
  readonly main: SpanWriter;
  readonly pauses: SpanWriter;
  readonly accesses: Access[] = [];
  readonly messages: number[] = [];
  cutAtStart = false;

  constructor(
    readonly kind: LaneKind,
    readonly name: string,
    start: number,
  ) {
    this.main = new SpanWriter(start);
    this.pauses = new SpanWriter(start);
  }

  finish(end: number): LaneData {
    const { kind, name, main, pauses, cutAtStart, accesses, messages } = this;
    const cutAtEnd = main.label !== null;
    main.change(end, null);
    pauses.change(end, null);
    return { kind, name, spans: main.spans, cutAtStart, cutAtEnd, pauses: pauses.spans, accesses, messages };
  }
}

class Sorter {
  readonly lanes = new Map<string, Lane>();
  readonly texts = new Map<string, number>();
  /** The handlers that have begun and not returned, outermost first. */
  private readonly nest: Lane[] = [];

  constructor(private readonly start: number) {}

  /** Returns the lane that the event went to. */
  add(event: TraceEvent): Lane {
    const { cycle, name } = event;
    switch (event.kind) {
      case 'interrupt':
        return this.addInterrupt(event);
      case 'engine': {
        const lane = this.lane('engine', name);
        lane.main.change(cycle, event.work === null ? null : this.text(event.work));
        return lane;
      }
      case 'power':
        return this.hold(this.lane('power', 'State'), cycle, event.state);
      case 'reset': {
        const lane = this.lane('reset', 'Resets');
        lane.main.instant(cycle, this.text(name));
        return lane;
      }
      case 'pin':
        return this.hold(this.lane('pin', name), cycle, LEVELS[event.level]);
      case 'diagnostic': {
        const lane = this.lane('diagnostic', 'Diagnostics');
        lane.main.instant(cycle, this.text(name));
        lane.messages.push(this.text(event.message));
        return lane;
      }
      case 'read':
      case 'write': {
        const lane = this.lane('register', name.replace(/(?!^)[.[][^]*/, ''));
        lane.main.instant(cycle, this.text(name));
        lane.accesses.push([event.kind === 'write' ? 1 : 0, event.address, event.value, this.text(event.fields)]);
        return lane;
      }
    }
  }

  private addInterrupt({ cycle, name, running }: InterruptEvent): Lane {
    const lane = this.lane('interrupt', name);
    const depth = this.nest.indexOf(lane);
    if (depth >= 0) {
      lane.main.change(cycle, null);
      lane.pauses.change(cycle, null);
      this.nest.splice(depth, 1);
      if (depth === this.nest.length) this.nest.at(-1)?.pauses.change(cycle, null);
    }
    if (running) {
      lane.main.change(cycle, this.text(name));
      this.nest.at(-1)?.pauses.change(cycle, this.text(name));
      this.nest.push(lane);
    }
    return lane;
  }

  private hold(lane: Lane, cycle: number, state: string): Lane {
    const label = this.text(state);
    if (lane.main.label !== label) lane.main.change(cycle, label);
    return lane;
  }

  private lane(kind: LaneKind, name: string): Lane {
    const key = `${kind} ${name}`;
    let lane = this.lanes.get(key);
    if (lane === undefined) this.lanes.set(key, (lane = new Lane(kind, name, this.start)));
    return lane;
  }

  private text(text: string): number {
    let place = this.texts.get(text);
    if (place === undefined) this.texts.set(text, (place = this.texts.size));
    return place;
  }
}

/** Puts `DIO 6` before `DIO 21`, alike in every locale. */
function sortKey({ kind, name }: LaneData): string {
  return `${ORDER.indexOf(kind)}${name.replace(/\d+/g, (digits) => digits.padStart(16, '0'))}`;
}

/** Sorts a trace's events into the lanes that the viewer draws. */
export function timelineData(snapshot: Snapshot, title: string): TimelineData {
  const { chip, hz, start, end, initial, events, dropped } = snapshot;
  const sorter = new Sorter(start);
  const changed = new Set(events.filter(({ kind }) => kind === 'pin').map(({ name }) => name));
  for (const event of initial) {
    // Most pins never change, and would hide the few that matter.
    if (event.kind === 'pin' && !changed.has(event.name)) continue;
    const lane = sorter.add(event);
    lane.cutAtStart = lane.main.label !== null;
  }
  for (const event of events) sorter.add(event);

  const lanes = [...sorter.lanes.values()]
    .map((lane) => lane.finish(end))
    .filter(({ spans }) => spans.labels.length > 0)
    .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
  return { title, chip, hz, start, end, events: events.length, dropped, texts: [...sorter.texts.keys()], lanes };
}
