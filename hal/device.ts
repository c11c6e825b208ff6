import type { RegisterListener } from './core/bus/bus';
import type { Diagnostic } from './core/diagnostics/log';
import type { Duration } from './core/time/duration';
import type { Peripheral, PeripheralDeclaration } from './core/bus/peripheral';
import type { Pin } from './core/io/pins';
import type { Fault, InjectedFault } from './faults/types';
import type { EnergyMeter, EnergyMeterOptions } from './inspect/energy/types';
import type { Trace, TraceOptions } from './inspect/trace';
import type { RealTimeOptions, RealTimeResult } from './real-time';

/** A simulated chip. TI's functions act on the current device: the newest, or the one in {@link use}. */
export interface Device {
  /** Virtual time since creation, in CPU cycles. */
  readonly cycles: number;
  /** Virtual time since creation, in microseconds, with its fraction. */
  readonly micros: number;
  /** The latest 1,000 findings, oldest first. Nothing is printed unasked. */
  readonly diagnostics: readonly Diagnostic[];

  /**
   * Lets time pass while the main thread spins, awake, and interrupts run. Events due at the last cycle are handled; if
   * their handlers end late, a run that follows directly is shorter by as much.
   * @param duration - How much virtual time.
   */
  runFor(duration: Duration): void;
  /**
   * Runs as {@link runFor} does until `condition` holds. It is tested after each event and each interrupt and, if it
   * reads a running count or the time, in between, to within 1/4096 of the time that has passed.
   * @param condition - What to wait for. If it holds already, the run ends there.
   * @param limit - The longest to run. Without it, a wait that cannot end throws `DEADLOCK` or `WAIT_LIMIT`.
   * @returns True if it held, false if `limit` passed first.
   */
  runUntil(condition: () => boolean, limit?: Duration): boolean;
  /**
   * Runs a firmware `main` that may never return, and stops it once `limit` has passed, by unwinding its stack from its
   * next register access or wait. Timers that it started keep running.
   * @param main - The firmware. It must be synchronous, and rethrow any exception that it does not know.
   * @param limit - The longest to run.
   * @returns True if `main` returned by itself.
   * @throws `INVALID_STATE` inside another run, a wait or a handler; `NO_PROGRESS` if the firmware spins for
   * {@link DeviceOptions.maxStallMs} without calling the library.
   */
  runMain(main: () => unknown, limit: Duration): boolean;
  /**
   * Runs as {@link runFor} does, but no faster than the host's clock, and lets Node's event loop turn about every
   * millisecond. Sockets and timers may drive pins and call drivers during the run, inside {@link use}.
   * @param duration - How much virtual time, at most.
   * @param options - Its speed, and a condition that ends it early.
   * @returns A promise of how it went. An exception from firmware rejects it, as does a second run at the same time.
   */
  runRealTime(duration: Duration, options?: RealTimeOptions): Promise<RealTimeResult>;
  /**
   * Lets time pass with the CPU halted by a debugger: no interrupt runs, and timers that are set to stall do so.
   * @param duration - How much virtual time.
   */
  haltFor(duration: Duration): void;
  /**
   * Makes this device current for the length of a call.
   * @param fn - What to call. It must be synchronous.
   * @returns Its result.
   */
  use<T>(fn: () => T): T;

  /** Cycles the power: registers, drivers and handles are lost. Flash, time, diagnostics and wiring remain. */
  reset(): void;
  /**
   * Ends the device's life and releases its flash file. Only its time and diagnostics can still be read. Closing twice
   * is harmless.
   */
  close(): void;

  /**
   * Takes hold of a pin from outside the chip.
   * @param dio - Its DIO number, from 0 to 30; on the Pokémon mini, a `PIN_` constant.
   * @returns The pin, which is the same object each time.
   */
  pin(dio: number): Pin;
  /**
   * Watches every register write.
   * @param listener - Called after each, with its address and value.
   * @returns The function that unsubscribes.
   */
  onRegisterWrite(listener: RegisterListener): () => void;
  /**
   * Watches every register read.
   * @param listener - Called after each, with its address and value.
   * @returns The function that unsubscribes.
   */
  onRegisterRead(listener: RegisterListener): () => void;
  /**
   * Maps a peripheral of your own into memory. It stays through a reset.
   * @param declaration - Its name, its base address and its registers, none of which may overlap a mapped one.
   * @returns What its model needs to give it behaviour.
   */
  attach<R extends string>(declaration: PeripheralDeclaration<R>): Peripheral<R>;

  /**
   * Starts to record what the chip does: register accesses, interrupts, engines, pins, power states and diagnostics.
   * @param options - What to keep. By default: the latest 100,000 events of every kind, with secrets masked.
   * @returns The trace, already running.
   */
  trace(options?: TraceOptions): Trace;
  /**
   * Starts to add up the time and charge that each power state and peripheral takes.
   * @param options - A battery, and figures of your own.
   * @returns The meter, already running.
   */
  meter(options?: EnergyMeterOptions): EnergyMeter;
  /**
   * Makes the hardware go wrong, in a way that firmware sees through the registers.
   * @param fault - What goes wrong, and when. One that this chip cannot have is an `INVALID_ARGUMENT`.
   * @returns Its handle, which counts how often it triggers and can clear it.
   */
  inject(fault: Fault): InjectedFault;
}
