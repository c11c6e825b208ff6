import { checkFunction, checkListener, invalidArgument, rejectAsync } from './core/arguments';
import type { RegisterListener } from './core/bus/bus';
import { withMachine } from './core/current';
import { checkDeclaration } from './core/bus/declarations';
import type { Device } from './device';
import type { Diagnostic } from './core/diagnostics/log';
import { reportMergedRequests } from './core/diagnostics/merged-requests';
import { exactCycles, toCycles, type Duration } from './core/time/duration';
import { SimulatorError } from './core/errors';
import type { Machine } from './core/machine';
import type { Peripheral, PeripheralDeclaration } from './core/bus/peripheral';
import type { Pin } from './core/io/pins';
import type { Fault, InjectedFault } from './faults/types';
import type { EnergyMeter, EnergyMeterOptions } from './inspect/energy/types';
import type { Trace, TraceOptions } from './inspect/trace';
import { faults, meter, tracing } from './on-demand';
import { pace, type RealTimeOptions, type RealTimeResult, type RunSlice } from './real-time';
import { entries, watched, type Entry } from './watchdog';

/** The host's side of a machine: the implementation of {@link Device}. */
export class SimulatedDevice implements Device {
  readonly #machine: Machine;
  /** Where the last run left the clock, and by how much its handlers and rounding took it past the time asked for. */
  #lastRun = { end: 0, late: 0 };
  #pacing = false;
  readonly #running: Entry;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#running = { machine, runs: true };
  }

  /** The inside of a device, for the host's calls that only one chip has. */
  static machineOf(fn: string, device: unknown, state: 'open' | 'idle'): Machine {
    if (!(device instanceof SimulatedDevice)) throw invalidArgument(fn, 'device', 'a device from createDevice', device);
    return state === 'idle' ? device.#idleMachine(fn) : device.#openMachine(fn);
  }

  get cycles(): number {
    const { clock, cpu } = this.#machine;
    clock.liveReads++;
    cpu.noteProgress();
    return clock.now;
  }

  get micros(): number {
    return this.cycles / (this.#machine.chip.hz / 1e6);
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.#machine.diagnostics.entries;
  }

  runFor(duration: Duration): void {
    this.#runTo('runFor', 'duration', duration);
  }

  runUntil(condition: () => boolean, limit?: Duration): boolean {
    checkFunction('runUntil', 'condition', condition);
    if (limit !== undefined) toCycles('runUntil', 'limit', limit, this.#machine.chip.hz);
    return this.#machine.waits.probing('runUntil', condition, (holds) => {
      if (this.#run('runUntil', holds)) return true;
      if (limit !== undefined) return this.#runTo('runUntil', 'limit', limit, holds);
      this.#run('runUntil', ({ waits }) =>
        waits.until('runUntil waits for its condition', holds, { betweenInterrupts: true }),
      );
      return true;
    });
  }

  runMain(main: () => unknown, limit: Duration): boolean {
    checkFunction('runMain', 'main', main);
    const { clock, cpu, waits, chip, interrupts } = this.#idleMachine('runMain');
    const deadline = clock.deadline('runMain', toCycles('runMain', 'limit', limit, chip.hz));
    const stop = new Error('runMain is stopping the firmware, as its time is up. Do not catch this.');
    // The first call asks to stop outside critical sections. Firmware that stays in one is stopped a second later.
    const alarm = clock.alarm(() => {
      alarm.after(chip.hz);
      if (cpu.stop !== null) cpu.throwStop(stop);
      cpu.stop = stop;
    });
    const { masked, threshold } = interrupts;
    alarm.at(deadline);
    waits.mainEndsAt = deadline;
    try {
      rejectAsync(
        'runMain',
        this.#run('runMain', (machine) => watched(machine, main)),
      );
      return true;
    } catch (error) {
      if (error !== stop) throw error;
    } finally {
      alarm.cancel();
      cpu.stop = null;
      waits.mainEndsAt = 0;
    }
    interrupts.masked = masked;
    interrupts.threshold = threshold;
    this.#run('runMain', () => cpu.runTo(deadline));
    return false;
  }

  async runRealTime(duration: Duration, options: RealTimeOptions = {}): Promise<RealTimeResult> {
    const fn = 'runRealTime';
    const machine = this.#idleMachine(fn);
    if (this.#pacing) throw new SimulatorError('INVALID_STATE', `${fn}: one is already running. Await that first.`);
    const slice: RunSlice = (cycle, stop) => this.#run(fn, ({ cpu }) => cpu.runTo(cycle, stop));
    this.#pacing = true;
    try {
      return await pace(machine, duration, options, slice, (until) => Boolean(rejectAsync<unknown>(fn, until())));
    } finally {
      this.#pacing = false;
    }
  }

  haltFor(duration: Duration): void {
    this.#run('haltFor', ({ clock, cpu, chip }) => {
      const deadline = clock.deadline('haltFor', toCycles('haltFor', 'duration', duration, chip.hz));
      const { state } = cpu;
      cpu.setState('halted');
      try {
        clock.advanceTo(deadline);
      } finally {
        cpu.setState(state);
        this.#machine.haltedUntil = clock.now;
      }
    });
  }

  use<T>(fn: () => T): T {
    const machine = this.#openMachine('use');
    checkFunction('use', 'fn', fn);
    entries.push({ machine, runs: false });
    try {
      return rejectAsync(
        'use',
        machine.guard.during(() => withMachine(machine, fn)),
      );
    } finally {
      entries.pop();
    }
  }

  reset(): void {
    this.#idleMachine('reset').restart();
  }

  close(): void {
    if (this.#machine.closed) return;
    const machine = this.#idleMachine('close');
    for (const listener of machine.signals.close.all) listener();
    try {
      machine.powerCycle();
    } finally {
      machine.closed = true;
      machine.flash.close();
    }
    machine.cpu.throwHeld();
  }

  pin(dio: number): Pin {
    return this.#openMachine('pin').pins.watch(dio);
  }

  onRegisterWrite(listener: RegisterListener): () => void {
    const fn = 'onRegisterWrite';
    return this.#openMachine(fn).bus.writeListeners.add(checkListener(fn, 'listener', listener));
  }

  onRegisterRead(listener: RegisterListener): () => void {
    const fn = 'onRegisterRead';
    return this.#openMachine(fn).bus.readListeners.add(checkListener(fn, 'listener', listener));
  }

  attach<R extends string>(declaration: PeripheralDeclaration<R>): Peripheral<R> {
    checkDeclaration(declaration, this.#machine.chip.registerBytes);
    const block = this.#openMachine('attach').attach(declaration);
    // The chip's own models explain their losses themselves.
    block.onWire = (line) => reportMergedRequests(block, line);
    return block;
  }

  trace(options?: TraceOptions): Trace {
    return tracing().startTrace(this.#openMachine('trace'), options);
  }

  meter(options?: EnergyMeterOptions): EnergyMeter {
    return meter().startMeter(this.#openMachine('meter'), options);
  }

  inject(fault: Fault): InjectedFault {
    return faults().inject(this.#openMachine('inject'), fault);
  }

  #runTo(fn: string, name: string, duration: Duration, done?: () => boolean): boolean {
    return this.#run(fn, ({ clock, cpu, chip }) => {
      // Making up for the last run's excess makes many short runs equal one long one.
      const wanted =
        exactCycles(fn, name, duration, chip.hz) - (clock.now === this.#lastRun.end ? this.#lastRun.late : 0);
      const start = clock.now;
      const held = cpu.runTo(clock.deadline(fn, Math.round(wanted)), done);
      this.#lastRun = { end: clock.now, late: held ? 0 : clock.now - start - wanted };
      return held;
    });
  }

  #run<T>(fn: string, body: (machine: Machine) => T): T {
    const machine = this.#openMachine(fn);
    machine.guard.enter();
    entries.push(this.#running);
    try {
      const result = withMachine(machine, () => body(machine));
      machine.cpu.throwHeld();
      return result;
    } finally {
      entries.pop();
      machine.guard.leave();
    }
  }

  #openMachine(fn: string): Machine {
    if (!this.#machine.closed) return this.#machine;
    throw new SimulatorError('DEVICE_CLOSED', `${fn}: the device is closed. Create another.`);
  }

  /** For calls that would pull the ground from under firmware that is still on the call stack. */
  #idleMachine(fn: string): Machine {
    const machine = this.#openMachine(fn);
    const running = entries.some((entry) => entry.runs && entry.machine === machine);
    if (!running && machine.interrupts.active.length === 0 && !machine.waits.waiting) return machine;
    throw new SimulatorError('INVALID_STATE', `${fn}: the device is running. Call this once the run has returned.`);
  }
}
