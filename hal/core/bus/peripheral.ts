// The public face of a block: what a model, ours or a user's, is written against.
import type { Alarm } from '../time/clock';
import type { DiagnosticCode } from '../diagnostics/log';
import type { Pin } from '../io/pins';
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
  /**
   * Raises or lowers the wire. While it is high, the interrupt becomes pending again each time its handler returns.
   * @param asserted - True for high. Lowering it does not withdraw an interrupt that is already pending.
   */
  set(asserted: boolean): void;
}

/** What a peripheral's model may use. `R` is the names of its registers. */
export interface Peripheral<R extends string> {
  /** The storage behind each register. */
  readonly registers: Readonly<Record<R, RegisterCell>>;
  /** The present cycle. */
  readonly now: number;
  /**
   * Gives registers their behaviour.
   * @param hooks - By the register's name. A hook replaces that register's earlier one of its kind.
   */
  hook(hooks: Partial<Record<R, RegisterHooks>>): void;
  /**
   * Makes an alarm. A reset cancels it.
   * @param fire - What it runs. That may set it again, at least a cycle ahead.
   * @returns The alarm, not yet set.
   */
  alarm(fire: () => void): Alarm;
  /**
   * Takes the wire of an interrupt. A reset lowers it.
   * @param number - One of the chip's `INT_` numbers. Pick one that no simulated block drives.
   * @returns The wire.
   */
  interrupt(number: number): InterruptOutput;
  /**
   * Connects to a pin from outside, as {@link Device.pin} does.
   * @param dio - Its DIO number.
   * @returns The pin.
   */
  pin(dio: number): Pin;
  /**
   * Reaches a buffer of the firmware's, as DMA does.
   * @param address - One that {@link addressOf} gave, plus any offset.
   * @param length - In bytes.
   * @returns A view of those bytes, not a copy; null unless they all lie in one buffer that is mapped for DMA.
   */
  memory(address: number, length: number): Uint8Array | null;
  /**
   * Lets the model clear its own state.
   * @param listener - Runs after each reset, once the registers hold their reset values.
   */
  onReset(listener: () => void): void;
  /**
   * Adds to {@link Device.diagnostics}.
   * @param code - The kind of finding, such as `'HARDWARE_MISUSE'`.
   * @param message - The cause and the fix. The peripheral's name is put before it.
   */
  diagnose(code: DiagnosticCode, message: string): void;
}
