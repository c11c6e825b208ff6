import { SimulatorError, type SimulatorErrorCode } from '../core/errors';
import { heapHasRoom } from '../host/heap';
import type { RecordingOptions } from './options';

export interface Limits {
  readonly bytes: number;
  readonly edges: number;
  readonly signals: number;
  /** Whether the heap can take this many more bytes. */
  readonly hasRoom: (bytes: number) => boolean;
}

/** The bytes are under the length of the longest string that V8 can hold. */
export const LIMITS: Limits = { bytes: 500_000_000, edges: 10_000_000, signals: 1_000_000, hasRoom: heapHasRoom };

const LF = 0x0a;
const CR = 0x0d;

/** Quotes a piece of a file for a message: short, and with its control characters escaped. */
export function quote(text: string, length = 60): string {
  return JSON.stringify(text.length > length ? `${text.slice(0, length)}…` : text);
}

/** A recording's text, with what its errors need. Places in it are offsets; lines are counted only for an error. */
export class Recording {
  constructor(
    /** How a message starts: the function, and the file if there is one. */
    private readonly origin: string,
    readonly text: string,
    readonly options: RecordingOptions,
    readonly limits: Limits,
  ) {}

  /** The file is damaged, or is not a recording of logic levels. */
  invalid(offset: number, message: string): SimulatorError {
    return this.error('RECORDING_INVALID', offset, message);
  }

  /** The file and the options together do not decide what to play. */
  ambiguous(offset: number, message: string): SimulatorError {
    return this.error('RECORDING_AMBIGUOUS', offset, message);
  }

  tooLarge(offset: number, message: string): SimulatorError {
    return this.error('RECORDING_TOO_LARGE', offset, message);
  }

  /** Throws if the heap has no room for `what`, as Node would end the process. */
  reserve(offset: number, bytes: number, what: string, fix: string): void {
    if (this.limits.hasRoom(bytes)) return;
    throw this.tooLarge(
      offset,
      `${what} need ${Math.ceil(bytes / 2 ** 20)} MB, and Node's heap has less free. ${fix}, or raise --max-old-space-size`,
    );
  }

  truncated(offset: number, where: string): SimulatorError {
    return this.invalid(offset, `the file is truncated ${where}. Export it again, or delete the unfinished part`);
  }

  private error(code: SimulatorErrorCode, offset: number, message: string): SimulatorError {
    let line = 1;
    for (let at = 0; at < offset; at++) {
      const char = this.text.charCodeAt(at);
      if (char === CR || (char === LF && this.text.charCodeAt(at - 1) !== CR)) line++;
    }
    return new SimulatorError(code, `${this.origin}, line ${line}: ${message}.`);
  }
}
