// As with TI's porting layer, the framework only declares what it needs from the kernel, Power and the board.
import type { Wait } from './call';

export interface Port {
  /** Blocks the caller, and lets interrupts run, until the wait is over. */
  wait(wait: Wait): void;
  /** The current device's board table with this name, such as `Timer_config`. */
  table(name: string): unknown;
  /** Keeps the chip out of standby. `holder` says who does, for messages. */
  holdAwake(holder: string, kind: 'work'): void;
  releaseAwake(holder: string): void;
  /** Keeps a Power resource on. */
  holdResource(id: number): void;
  releaseResource(id: number): void;
}

/** Filled in once, by `drivers/link.ts`, which every entry point imports. */
export const port = {} as Port;
