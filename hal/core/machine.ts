import { createEntropy, type Entropy, type Seed } from '../host/entropy';
import { Block } from './bus/block';
import { Bus } from './bus/bus';
import { CallMeter } from './cpu/call-meter';
import type { Chip } from './chip';
import { Clock, type Alarm } from './time/clock';
import { Context } from './cpu/context';
import { Cpu } from './cpu/cpu';
import { DiagnosticLog, type DiagnosticCode, type OptionalCheck } from './diagnostics/log';
import type { Faults } from './faults';
import { Flash } from './bus/flash';
import { InterruptController } from './cpu/interrupts';
import { DmaMap } from './bus/dma-map';
import type { PeripheralDeclaration } from './bus/peripheral';
import { Pins } from './io/pins';
import { Signals, type PowerState } from './signals';
import { Abandoned, PowerCutGuard } from './cpu/power-cut';
import { DeferredDiagnostics } from './diagnostics/deferred';
import { Waits } from './cpu/waits';

export interface MachineOptions {
  readonly seed: Seed | undefined;
  /** The path of the file that keeps the flash. */
  readonly flash?: string | undefined;
  readonly driverlibDebug: boolean;
  readonly onError: ((file: string, line: number) => void) | null;
  readonly maxWaitEvents: number;
  readonly maxStallMs: number;
  readonly throwsOn: readonly DiagnosticCode[];
  readonly checks: Readonly<Record<OptionalCheck, boolean>>;
}

/** The inside of a device: what models, driverlib and drivers work with. Users see it through `Device`. */
export class Machine {
  /** Tells devices apart without keeping one alive. */
  readonly id = Symbol('device');
  readonly clock = new Clock();
  readonly diagnostics = new DiagnosticLog();
  readonly signals = new Signals();
  readonly context = new Context();
  readonly guard = new PowerCutGuard(this.context, () => this.restart());
  readonly interrupts: InterruptController;
  readonly cpu: Cpu;
  readonly calls: CallMeter;
  /** Null unless diagnostics are thrown. */
  readonly deferredDiagnostics: DeferredDiagnostics | null;
  readonly waits: Waits;
  readonly bus: Bus;
  readonly pins: Pins;
  readonly dmaMap: DmaMap;
  readonly entropy: Entropy;
  readonly flash: Flash;
  /** Models' explanations of why nothing happens, added to the error of a wait that cannot end. */
  readonly stallHints: (() => string[])[] = [];
  /** Null until a fault has been injected. */
  faults: Faults | null = null;
  /** What would be static variables in C, one slot for each `deviceLocal`. */
  statics: unknown[] = [];
  /** The cycle of the last reset. */
  poweredUpAt = 0;
  /** The cycle at which the debugger's last halt ended. */
  haltedUntil = -Infinity;
  /** How often the kernel has started a timeout. A diagnostic tells by it that a callback debounces a pin. */
  timeoutsStarted = 0;
  closed = false;
  /** Whether a deep sleep is a standby. A power manager that asks for more than the CPU's wish replaces it. */
  standsBy: () => boolean = () => true;
  /** The switchable power domains that are on. */
  domains: readonly string[] = [];
  private readonly firmwareAlarms: Alarm[] = [];

  constructor(
    readonly chip: Chip,
    readonly options: MachineOptions,
  ) {
    this.interrupts = new InterruptController(this.clock, chip.interruptCount, chip.interruptNames);
    this.cpu = new Cpu(this.clock, this.interrupts, this.signals, this.context, this.guard, options.maxWaitEvents, () =>
      this.explainStall(),
    );
    this.calls = new CallMeter(this.clock, this.cpu, this.context);
    this.deferredDiagnostics =
      options.throwsOn.length > 0
        ? new DeferredDiagnostics(this.context, this.cpu, this.interrupts, this.signals)
        : null;
    this.waits = new Waits(this, this.context);
    this.bus = new Bus(this);
    this.pins = new Pins(this);
    this.dmaMap = new DmaMap(chip.dmaWindow, options.checks.buffers);
    this.entropy = createEntropy(options.seed);
    this.flash = new Flash(chip.flash);
    if (options.flash !== undefined) this.flash.open(options.flash, chip.name);
    chip.build(this);
  }

  get powerState(): PowerState {
    const { state } = this.cpu;
    if (state === 'run' || state === 'halted') return 'active';
    return state === 'deepSleep' && this.standsBy() ? 'standby' : 'idle';
  }

  setDomains(domains: readonly string[]): void {
    this.domains = domains;
    for (const listener of this.signals.power.all) listener();
  }

  attach<R extends string>(declaration: PeripheralDeclaration<R>): Block<R> {
    const block = new Block(this, declaration);
    this.bus.attach(block);
    for (const listener of this.signals.clock.all) listener(block);
    return block;
  }

  /** An alarm for the kernel's tick. Like the rest of firmware's state, it does not survive a power cycle. */
  firmwareAlarm(fire: () => void): Alarm {
    const alarm = this.clock.alarm(fire);
    this.firmwareAlarms.push(alarm);
    return alarm;
  }

  /** Reports a finding from firmware's side. It may throw at once, unless inside `deferDiagnostics` or a critical section. */
  diagnose(code: DiagnosticCode, message: string): void {
    if (this.note(code, message)) this.cpu.throwHeld();
  }

  /** Reports a finding from the middle of a change. It never throws; true if the next access will. */
  note(code: DiagnosticCode, message: string): boolean {
    const diagnostic = { code, message, cycle: this.clock.now };
    this.diagnostics.add(diagnostic);
    for (const listener of this.signals.diagnostic.all) listener(diagnostic);
    return (
      this.deferredDiagnostics !== null &&
      this.options.throwsOn.includes(code) &&
      this.deferredDiagnostics.add(diagnostic)
    );
  }

  explainStall(): string[] {
    return [...this.bus.blocks.flatMap(({ frozen }) => frozen.hints()), ...this.stallHints.flatMap((hint) => hint())];
  }

  /**
   * Does what an exception would have done, for firmware that was stopped without one. This machine must be current.
   * @param frames - How many of the guard's frames are still on the call stack.
   * @returns True if a driver was left half-way, so that the power had to be cycled.
   */
  abandon(frames: number): boolean {
    const { context, guard, interrupts, cpu } = this;
    let whole = context.criticalDepth === 0 && guard.error === null;
    whole &&= context.frames === frames + interrupts.active.length + context.cleanups.length;
    const cleanups = context.unwindTo(frames);
    guard.error = null;
    this.pins.abandon();
    cpu.abandon();

    // What is pending runs when time next moves, as it may spin too.
    const { masked } = interrupts;
    interrupts.masked = true;
    for (const cleanup of cleanups) {
      try {
        if (whole) cleanup(true);
      } catch (error) {
        whole = error instanceof Abandoned;
      }
    }
    interrupts.masked = masked;
    if (!whole) this.restart();
    return !whole;
  }

  /** Cycles the power, and tells the pins' listeners what that did. */
  restart(): void {
    this.powerCycle();
    this.pins.notifyNow();
  }

  powerCycle(): void {
    for (const listener of this.signals.reset.all) listener();
    this.statics = [];
    this.context.locals = [];
    this.context.sleeper = null;
    this.poweredUpAt = this.clock.now;
    for (const alarm of this.firmwareAlarms.splice(0)) alarm.cancel();
    this.dmaMap.clear();
    // Last attached first: a chip attaches its interrupt controller first, and so forgets what the others raise.
    const errors: unknown[] = [];
    for (const block of this.bus.blocks.toReversed()) {
      try {
        block.reset();
      } catch (error) {
        // A user's model must not leave the rest of the chip as it was.
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }
}
