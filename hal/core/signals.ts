import type { Block, Register } from './bus/block';
import type { Diagnostic } from './diagnostics/log';
import type { InterruptLine } from './cpu/interrupts';
import { Listeners } from './listeners';

/** How deeply the chip sleeps: the CPU runs, the CPU is stopped, or nearly all is switched off. */
export type PowerState = 'active' | 'idle' | 'standby';

/**
 * What happens inside a device, for instruments such as a trace. Listeners run in the middle of a change, so they only
 * take notes. With none, a signal costs one test of a length.
 */
export class Signals {
  /** A write is told before it takes effect. `value` has its bytes in place, and `lanes` masks them. */
  readonly access = new Listeners<
    (register: Register, write: boolean, value: number, lanes: number, address: number) => void
  >();
  readonly handler = new Listeners<(line: InterruptLine, running: boolean) => void>();
  /** A block's `activity` has changed. */
  readonly activity = new Listeners<(block: Block) => void>();
  /** A block has been attached, or its `clocked` has changed. */
  readonly clock = new Listeners<(block: Block) => void>();
  /** The machine's `powerState` or `domains` may have changed. */
  readonly power = new Listeners<() => void>();
  readonly diagnostic = new Listeners<(diagnostic: Diagnostic) => void>();
  /** The power is about to be cycled. */
  readonly reset = new Listeners<() => void>();
  /** The device is about to be closed, which cycles the power once more. */
  readonly close = new Listeners<() => void>();
}
