import type { Duration } from '../core/time/duration';

/** At which of its opportunities a fault triggers. By default it triggers only at the next one. */
export interface FaultChances {
  /** How many opportunities it skips first. Default: 0. */
  readonly skip?: number;
  /** How often it triggers at most; `Infinity` for no limit. Default: once, or with a `probability` no limit. */
  readonly times?: number;
  /** Its probability at each opportunity, from 0 to 1. The device's `seed` makes the result repeatable. Default: 1. */
  readonly probability?: number;
}

/**
 * A DMA transfer meets a bus error, and moves nothing. On the CC2652R it can trigger at each start of one of CRYPTO's
 * channels, a key's transfer included. On the CC2745R10 it can trigger at each token that gives the HSM a buffer.
 */
export interface DmaBusFault extends FaultChances {
  /** The kind of fault. */
  readonly kind: 'dmaBusError';
}

/** The CC2652R's key store fails to take a key, or to pass one to the AES engine. */
export interface KeyStoreFault extends FaultChances {
  /** The kind of fault. */
  readonly kind: 'keyStoreError';
  /** At which of the two it can trigger. Default: both. */
  readonly operation?: 'write' | 'read';
}

/**
 * The noise source fails its health test. On the CC2652R it can trigger at each number: all the oscillators then
 * shut down. On the CC2745R10 it can trigger at each token that asks the HSM for random bytes.
 */
export interface TrngAlarmFault extends FaultChances {
  /** The kind of fault. */
  readonly kind: 'trngAlarm';
}

/** An engine begins a piece of work, and stays busy until it is reset or the fault is cleared. */
export interface StuckEngineFault extends FaultChances {
  /** The kind of fault. */
  readonly kind: 'stuckEngine';
  /** `CRYPTO`, `PKA` or `TRNG` on the CC2652R; `AES` or `HSM` on the CC2745R10; `FLASH` on both. */
  readonly engine: 'CRYPTO' | 'PKA' | 'TRNG' | 'AES' | 'HSM' | 'FLASH';
}

/**
 * A flash command changes only some of its bits, and fails to verify. It can trigger at each erase, and at each 16
 * bytes that are programmed.
 */
export interface FlashFault extends FaultChances {
  /** The kind of fault. */
  readonly kind: 'flashError';
  /** At which of the two it can trigger. Default: both. */
  readonly operation?: 'program' | 'erase';
}

/** The power fails and comes back. The call that is running throws `POWER_CUT`. Give either `at` or `after`. */
export interface PowerCutFault {
  /** The kind of fault. */
  readonly kind: 'powerCut';
  /** The cycle, as `device.cycles` counts. */
  readonly at?: number;
  /** How long from now. */
  readonly after?: Duration;
}

/** An interrupt whose handler is about to run stays pending for longer, while other code goes on. */
export interface InterruptLatencyFault extends FaultChances {
  /** The kind of fault. */
  readonly kind: 'interruptLatency';
  /** How much longer: a fixed time, or one drawn evenly from a range each time. */
  readonly delay: Duration | Readonly<Record<'min' | 'max', Duration>>;
  /** An `INT_` number. Default: all but the processor's own exceptions, so that a Swi still runs when it is posted. */
  readonly interrupt?: number;
}

/** What `device.inject` can make go wrong. Tell them apart by `kind`. */
export type Fault =
  DmaBusFault | KeyStoreFault | TrngAlarmFault | StuckEngineFault | FlashFault | PowerCutFault | InterruptLatencyFault;

/** A fault that has been injected. It belongs to the test, so a reset does not clear it. */
export interface InjectedFault {
  /** How often it has triggered. */
  readonly strikes: number;
  /** Whether it may trigger again. */
  readonly armed: boolean;
  /** Disarms it, and lets a stuck engine continue. Clearing twice is harmless. */
  clear(): void;
}
