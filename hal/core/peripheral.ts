// The public face of a block: what a model, ours or a user's, is written against.
import type { Alarm } from './clock';
import type { DiagnosticCode } from './diagnostics';
import type { Pin } from './pins';
import type { BlockLayout, RegisterCell, RegisterHooks } from './registers';

/** Where a peripheral sits and which registers it has. */
export interface PeripheralDeclaration<R extends string> {
  /** Its name in messages, such as `'WDT'`. */
  readonly name: string;
  /** The address that its register offsets count from. */
  readonly base: number;
  /** Its registers. */
  readonly registers: BlockLayout<R>;
}

/** A peripheral's wire to the interrupt controller. */
export interface InterruptOutput {
  /** Raises or lowers it. While it is high, the interrupt becomes pending again each time its handler returns. */
  set(asserted: boolean): void;
}

/** What a peripheral's model may use. `R` is the names of its registers. */
export interface Peripheral<R extends string> {
  /** The storage behind each register. */
  readonly registers: Readonly<Record<R, RegisterCell>>;
  /** The present cycle. */
  readonly now: number;
  /** Gives registers their behaviour. */
  hook(hooks: Partial<Record<R, RegisterHooks>>): void;
  /** Makes an alarm. A reset cancels it. */
  alarm(fire: () => void): Alarm;
  /** Takes the wire of an interrupt number. A reset lowers it. */
  interrupt(number: number): InterruptOutput;
  /** One of the device's pins. */
  pin(dio: number): Pin;
  /** The firmware's buffer behind a DMA address, without a copy; null if those bytes are not lent. */
  memory(address: number, length: number): Uint8Array | null;
  /** Runs `listener` after each reset, once the registers hold their reset values. */
  onReset(listener: () => void): void;
  /** Adds to `device.diagnostics`, with the peripheral's name before the message. */
  diagnose(code: DiagnosticCode, message: string): void;
}
