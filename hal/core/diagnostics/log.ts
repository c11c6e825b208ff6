/** The stable codes of the library's own diagnostics. Later releases may add to them. */
export type DiagnosticCode =
  | 'BUFFER_CHANGED'
  | 'CALL_FAILED'
  | 'CLOSED_WHILE_BUSY'
  | 'DMA_BUS_ERROR'
  | 'EDGE_LOST'
  | 'ENGINE_BUSY'
  | 'FAULT_INJECTED'
  | 'HARDWARE_MISUSE'
  | 'INTERRUPT_LOST'
  | 'KEY_STORE_ERROR'
  | 'NEGATIVE_QUANTITY'
  | 'NONCE_REUSED'
  | 'NOT_SIMULATED'
  | 'OPEN_FAILED'
  | 'PIN_CONTENTION'
  | 'READ_ONLY_WRITE'
  | 'RESOURCE_UNAVAILABLE'
  | 'SDK_DIFFERENCE'
  | 'STANDBY_BLOCKED'
  | 'STATE_ERASED'
  | 'UNMATCHED_RELEASE'
  | 'VALUE_TRUNCATED'
  | 'WAIT_IN_INTERRUPT';

/** Which codes `throwOnDiagnostic: true` throws: all but those that correct firmware can get. */
export const THROWN_BY_DEFAULT: Readonly<Record<DiagnosticCode, boolean>> = {
  BUFFER_CHANGED: true,
  CALL_FAILED: true,
  CLOSED_WHILE_BUSY: true,
  DMA_BUS_ERROR: true,
  EDGE_LOST: true,
  ENGINE_BUSY: true,
  FAULT_INJECTED: false,
  HARDWARE_MISUSE: true,
  INTERRUPT_LOST: true,
  KEY_STORE_ERROR: true,
  NEGATIVE_QUANTITY: true,
  NONCE_REUSED: true,
  NOT_SIMULATED: true,
  OPEN_FAILED: true,
  PIN_CONTENTION: true,
  READ_ONLY_WRITE: true,
  RESOURCE_UNAVAILABLE: false,
  SDK_DIFFERENCE: true,
  STANDBY_BLOCKED: true,
  STATE_ERASED: true,
  UNMATCHED_RELEASE: true,
  VALUE_TRUNCATED: true,
  WAIT_IN_INTERRUPT: true,
};

/**
 * A check that costs time or may be unwanted, and so runs only if asked for: that no buffer at all changes under an operation,
 * that no nonce or counter encrypts twice under one key, and who keeps the chip out of standby.
 */
export type OptionalCheck = 'buffers' | 'nonces' | 'standby';

/** A problem that a real board would not report. It never holds key material. */
export interface Diagnostic {
  /** The kind of finding. */
  readonly code: DiagnosticCode;
  /** The cause and, where there is one, the fix. */
  readonly message: string;
  /** The virtual time of the finding. */
  readonly cycle: number;
}

const CAPACITY = 1000;
/** How many different diagnostics an error quotes. */
const QUOTED = 5;

/** The latest diagnostics of a device, oldest first. */
export class DiagnosticLog {
  readonly entries: Diagnostic[] = [];

  add(diagnostic: Diagnostic): void {
    if (this.entries.length === CAPACITY) this.entries.shift();
    this.entries.push(diagnostic);
  }

  withdraw(diagnostic: Diagnostic): void {
    const index = this.entries.lastIndexOf(diagnostic);
    if (index >= 0) this.entries.splice(index, 1);
  }

  /** The end of an error's message. A diagnostic that a retry has repeated is given once. */
  quote(): string {
    if (this.entries.length === 0) return 'There are no diagnostics.';
    const newestFirst = new Set(this.entries.map(({ code, message }) => `\n  ${code}: ${message}`).reverse());
    return `The latest diagnostics, oldest first:${[...newestFirst].slice(0, QUOTED).reverse().join('')}`;
  }
}
