// What the page carries for its viewer. Both sides import this, so it holds only types.

export type LaneKind = 'diagnostic' | 'power' | 'reset' | 'interrupt' | 'engine' | 'pin' | 'register';

/** Spans in time order, none overlapping the next. An instant is a span of no length. */
export interface Spans {
  /** Two numbers a span, in cycles: the gap since the last span or the start of the trace, then its length. */
  readonly steps: number[];
  /** One number a span: its label's place in `texts`. */
  readonly labels: number[];
}

/** A register access: whether it wrote, the address, the value unless masked, and its fields' place in `texts`. */
export type Access = readonly [write: 0 | 1, address: number, value: number | null, fields: number];

export interface LaneData {
  readonly kind: LaneKind;
  readonly name: string;
  readonly spans: Spans;
  /** Whether the first span began before the trace, and the last ended after it. */
  readonly cutAtStart: boolean;
  readonly cutAtEnd: boolean;
  /** For an interrupt: when its handler was pre-empted, labelled with the handler that ran instead. */
  readonly pauses: Spans;
  /** For a block of registers: one a span. */
  readonly accesses: readonly Access[];
  /** For the diagnostics: each one's message, as a place in `texts`. */
  readonly messages: readonly number[];
}

export interface TimelineData {
  readonly title: string;
  readonly chip: string;
  readonly hz: number;
  readonly start: number;
  readonly end: number;
  readonly events: number;
  readonly dropped: number;
  readonly texts: readonly string[];
  readonly lanes: readonly LaneData[];
}
