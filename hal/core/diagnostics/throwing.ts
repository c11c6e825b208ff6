import type { Cpu } from '../cpu/cpu';
import type { Diagnostic } from './log';
import { SimulatorError } from '../errors';
import type { InterruptController } from '../cpu/interrupts';
import type { Signals } from '../signals';

/** Work that is to be finished before a diagnostic is thrown. */
interface Scope {
  /** How many handlers were running when it began. Those that interrupt it are no part of it. */
  readonly depth: number;
  first: SimulatorError | null;
}

/** Chooses the moment for `throwOnDiagnostic`, so that a driver is left as it would be without the option. */
export class Thrower {
  private scope: Scope | null = null;
  /** What drivers have found in the handlers that are running, by depth. */
  private readonly parked = new Map<number, SimulatorError>();

  constructor(
    private readonly cpu: Cpu,
    private readonly interrupts: InterruptController,
    signals: Signals,
  ) {
    signals.handler.add((_, running) => {
      if (running) return;
      const depth = interrupts.active.length + 1;
      const error = this.parked.get(depth);
      this.parked.delete(depth);
      // The handler may have been working for a call that waits.
      if (error) this.keep(error, this.scope);
    });
  }

  /** Keeps a diagnostic for the end of the scope under way or, with none (true), for the CPU to throw. */
  add(diagnostic: Diagnostic): boolean {
    const error = new SimulatorError('DIAGNOSTIC', `${diagnostic.code}: ${diagnostic.message}`, diagnostic);
    const { own } = this;
    this.keep(error, own);
    return own === null;
  }

  /** Runs a call, and then throws its first diagnostic. That takes the place of any later error but a power cut. */
  completing<T>(body: () => T): T {
    if (this.own !== null) return body();
    const { cpu } = this;
    let result: T;
    try {
      result = this.collect(body, (error) => cpu.hold(error));
    } catch (error) {
      if (!(error instanceof SimulatorError && error.code === 'POWER_CUT')) cpu.throwHeld();
      throw error;
    }
    cpu.throwHeld();
    return result;
  }

  /** Runs a driver's part of a handler. Its first diagnostic waits until the handler, callback and all, has returned. */
  serving<T>(body: () => T): T {
    const depth = this.interrupts.active.length;
    if (depth === 0 || this.own !== null) return this.completing(body);
    return this.collect(body, (error) => this.parked.set(depth, this.parked.get(depth) ?? error));
  }

  /** Whether the running code is inside {@link completing} or {@link serving}. */
  get deferring(): boolean {
    return this.own !== null;
  }

  abandon(): void {
    this.scope = null;
    this.parked.clear();
  }

  private get own(): Scope | null {
    return this.scope?.depth === this.interrupts.active.length ? this.scope : null;
  }

  private keep(error: SimulatorError, scope: Scope | null): void {
    if (scope === null) this.cpu.hold(error);
    else scope.first ??= error;
  }

  private collect<T>(body: () => T, pass: (first: SimulatorError) => void): T {
    const outer = this.scope;
    const scope: Scope = { depth: this.interrupts.active.length, first: null };
    this.scope = scope;
    try {
      return body();
    } finally {
      this.scope = outer;
      if (scope.first !== null) pass(scope.first);
    }
  }
}
