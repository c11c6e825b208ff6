import type { Context, Deferral } from '../cpu/context';
import type { Cpu } from '../cpu/cpu';
import type { Diagnostic } from './log';
import { SimulatorError } from '../errors';
import type { InterruptController } from '../cpu/interrupts';
import type { Signals } from '../signals';

/** Chooses the moment for `throwOnDiagnostic`, so that a driver is left as it would be without the option. */
export class DeferredDiagnostics {
  constructor(
    private readonly context: Context,
    private readonly cpu: Cpu,
    private readonly interrupts: InterruptController,
    signals: Signals,
  ) {
    signals.handler.add((_, running) => {
      if (running) return;
      const depth = interrupts.active.length + 1;
      const error = this.context.deferredByHandler.get(depth);
      this.context.deferredByHandler.delete(depth);
      // The handler may have been working for a call that waits.
      if (error) this.keep(error, this.context.deferral);
    });
  }

  /** Keeps a diagnostic for the end of the scope in progress or, with none (true), for the CPU to throw. */
  add(diagnostic: Diagnostic): boolean {
    const error = new SimulatorError('DIAGNOSTIC', `${diagnostic.code}: ${diagnostic.message}`, diagnostic);
    const { own } = this;
    this.keep(error, own);
    return own === null;
  }

  /** Runs a call, and then throws its first diagnostic. That takes the place of any later error but a power cut. */
  deferDiagnostics<T>(body: () => T): T {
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
  deferInHandler<T>(body: () => T): T {
    const depth = this.interrupts.active.length;
    if (depth === 0 || this.own !== null) return this.deferDiagnostics(body);
    return this.collect(body, (error) =>
      this.context.deferredByHandler.set(depth, this.context.deferredByHandler.get(depth) ?? error),
    );
  }

  /** Whether the running code is inside {@link deferDiagnostics} or {@link deferInHandler}. */
  get deferring(): boolean {
    return this.own !== null;
  }

  private get own(): Deferral | null {
    return this.context.deferral?.depth === this.interrupts.active.length ? this.context.deferral : null;
  }

  private keep(error: SimulatorError, scope: Deferral | null): void {
    if (scope === null) this.cpu.hold(error);
    else scope.first ??= error;
  }

  private collect<T>(body: () => T, pass: (first: SimulatorError) => void): T {
    const outer = this.context.deferral;
    const scope: Deferral = { depth: this.interrupts.active.length, first: null };
    this.context.deferral = scope;
    try {
      return body();
    } finally {
      this.context.deferral = outer;
      if (scope.first !== null) pass(scope.first);
    }
  }
}
