import type { DiagnosticCode } from '../core/diagnostics/log';
import type { Level } from '../core/io/pins';
import type { PowerState } from '../core/signals';

/** What every event of a trace has. */
export interface TraceEventBase {
  /** When it happened, in CPU cycles since the device was created. */
  readonly cycle: number;
  /** What it happened to: a register, an interrupt, an engine, a pin, `'power'`, `'reset'` or a diagnostic's code. */
  readonly name: string;
}

/** Firmware read or wrote a register, such as `GPT0.CTL`. */
export interface RegisterEvent<K extends 'read' | 'write' = 'read' | 'write'> extends TraceEventBase {
  /** The kind of event. */
  readonly kind: K;
  /** The register's address. */
  readonly address: number;
  /** The word, with a narrow access's bytes in place. Null if it is key material, and masked. */
  readonly value: number | null;
  /** The value spelt in the register's fields, such as `TAEN`. */
  readonly fields: string;
}

/** An interrupt's handler began or returned. */
export interface InterruptEvent extends TraceEventBase {
  /** The kind of event. */
  readonly kind: 'interrupt';
  /** True as it begins. */
  readonly running: boolean;
}

/** An engine, such as `CRYPTO`, began, changed or ended its work. */
export interface EngineEvent extends TraceEventBase {
  /** The kind of event. */
  readonly kind: 'engine';
  /** What it does from now on, such as `AES-CTR`; null for nothing. */
  readonly work: string | null;
}

/** A pin, such as `DIO 6`, changed its level. */
export interface PinEvent extends TraceEventBase {
  /** The kind of event. */
  readonly kind: 'pin';
  /** Its level from now on. */
  readonly level: Level;
}

/** The chip went to sleep or woke. */
export interface PowerEvent extends TraceEventBase {
  /** The kind of event. */
  readonly kind: 'power';
  /** Its state from now on. */
  readonly state: PowerState;
}

/** A diagnostic was recorded. */
export interface DiagnosticEvent extends TraceEventBase {
  /** The kind of event. */
  readonly kind: 'diagnostic';
  /** Its code. */
  readonly name: DiagnosticCode;
  /** Its message. */
  readonly message: string;
}

/** The power was cycled. */
export interface ResetEvent extends TraceEventBase {
  /** The kind of event. */
  readonly kind: 'reset';
}

/** One entry of a trace. Tell them apart by `kind`. */
export type TraceEvent =
  | RegisterEvent<'read'>
  | RegisterEvent<'write'>
  | InterruptEvent
  | EngineEvent
  | PinEvent
  | PowerEvent
  | DiagnosticEvent
  | ResetEvent;

/** A trace as the exporters take it. */
export interface Snapshot {
  readonly chip: string;
  readonly hz: number;
  /** The cycles that it covers. Once events have been dropped, it starts at the oldest that is kept. */
  readonly start: number;
  readonly end: number;
  /** How pins, engines, running handlers and the power stood at `start`, as events of that cycle. */
  readonly initial: readonly TraceEvent[];
  /** In time order. */
  readonly events: readonly TraceEvent[];
  readonly dropped: number;
}
