import type { Diagnostic } from './diagnostics/log';

/** The stable codes of {@link SimulatorError}. Later releases may add to them. */
export type SimulatorErrorCode =
  | 'ASSERT_FAILED'
  | 'BLOCKING_IN_INTERRUPT'
  | 'BUFFER_TOO_SHORT'
  | 'BUS_FAULT'
  | 'DEADLOCK'
  | 'DEVICE_CLOSED'
  | 'DIAGNOSTIC'
  | 'FIRMWARE_HALTED'
  | 'FLASH_FILE_INVALID'
  | 'FLASH_FILE_IN_USE'
  | 'FLASH_FILE_UNAVAILABLE'
  | 'INTERRUPT_STORM'
  | 'INVALID_ARGUMENT'
  | 'INVALID_HANDLE'
  | 'INVALID_STATE'
  | 'NOT_SIMULATED'
  | 'NO_DEVICE'
  | 'NO_PROGRESS'
  | 'RECORDING_AMBIGUOUS'
  | 'RECORDING_INVALID'
  | 'RECORDING_TOO_LARGE'
  | 'RECORDING_UNAVAILABLE'
  | 'POWER_CUT'
  | 'UNCLOCKED_ACCESS'
  | 'UNHANDLED_INTERRUPT'
  | 'WAIT_LIMIT'
  | 'WRONG_DEVICE';

/** More than the library ever has on the stack between a throw and the code that called it. */
const LIBRARY_FRAMES = 64;

/** A mistake that a board would answer with a hang, a fault or undefined behaviour. The device stays usable. */
export class SimulatorError extends Error {
  /** Always `'SimulatorError'`. */
  override readonly name = 'SimulatorError';

  /**
   * @param code - The kind of mistake. Match on this, not on the message.
   * @param message - What was wrong, and how to fix it.
   * @param diagnostic - The finding behind it, if any.
   */
  constructor(
    /** The kind of mistake. Match on this, not on the message. */
    readonly code: SimulatorErrorCode,
    message: string,
    /** With the code `DIAGNOSTIC`, the finding that `throwOnDiagnostic` has thrown. */
    readonly diagnostic?: Diagnostic,
  ) {
    // Node keeps 10 frames, and all could be the library's. `Reflect.set` does not throw if `Error` is frozen.
    const limit = Error.stackTraceLimit;
    if (limit > 0) Reflect.set(Error, 'stackTraceLimit', limit + LIBRARY_FRAMES);
    super(message);
    if (limit > 0) Reflect.set(Error, 'stackTraceLimit', limit);
  }
}

// After Jest's `resetModules`, a part that is loaded on demand brings a second copy of the class with it.
const BRAND = Symbol.for('simplelink-ts.SimulatorError');
Object.defineProperty(SimulatorError.prototype, BRAND, { value: true });
Object.defineProperty(SimulatorError, Symbol.hasInstance, {
  value(this: unknown, value: unknown): boolean {
    if (this !== SimulatorError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && BRAND in value;
  },
});

/** Formats a word for a message, as `0x40010000`. */
export function hex(value: number): string {
  return `0x${(value >>> 0).toString(16).toUpperCase().padStart(8, '0')}`;
}

/** The result of `action`, or null if it throws. For a library that reports bad input only by throwing. */
export function orNull<T>(action: () => T): T | null {
  try {
    return action();
  } catch {
    return null;
  }
}
