import { checkLength, checkStruct } from '../../hal/core/arguments';
import { deviceLocal, machine } from '../../hal/core/current';
import { critical, driverCall, NO_OVERHEAD, spendCycle, withCleanup } from './call';
import { checkContext, type ReturnBehavior } from './return-behavior';
import { Handles } from './handles';
import { markClosed, markOpen } from './object-copy';
import { port } from './port';
import { openFailed } from './report';

/** What one driver does at open and close. `H` is its handle, `P` its params, and `S` an open instance's state. */
export interface DriverSpec<H, P, S> {
  /** The prefix of its functions and of its board table, such as `AESCTR`. */
  readonly name: string;
  /** Checks the params and attributes, and only then takes what the instance needs. Null after `openFailed`. */
  open(fn: string, config: H, params: P): S | null;
  /** Runs first in a close, with interrupts enabled, to cancel what is under way. Its callback may close the handle. */
  cancel?(fn: string, state: S): void;
  /** Gives back what `open` took. The handle is still open. */
  close(state: S): void;
  /** The handle, if it is not the config that was opened. */
  handleOf?(state: S): H;
  /** Whether `open` and `close` are the application's code. Only then do they run with interrupts enabled. */
  isCustom?(config: H): boolean;
  /** For {@link Driver.admit}: a handle's return behaviour, and whether each operation begins with a cycle. */
  behaviorOf?(state: S): ReturnBehavior;
  readonly spendsCycle?: boolean;
}

/** The entry that an index names in a board's table; null, with the reason recorded, if there is none. */
export function boardEntry(fn: string, name: string, index: number): unknown {
  const table = port.table(name) as readonly unknown[];
  const entry = table[checkLength(fn, 'index', index)];
  if (entry !== undefined) return entry;
  const where = table.length === 0 ? ` on this ${machine().chip.name}` : '';
  return openFailed(fn, `${name} has ${table.length} entries${where}, so no index ${index}`);
}

/** The one way to open and close: a driver's init, open, construct and close, and its open handles. */
export class Driver<H extends object, P, S> {
  private readonly handles: Handles<H, S>;
  private readonly state = deviceLocal(() => ({ initialized: false, opening: new Set<H>(), custom: new WeakSet<H>() }));

  constructor(private readonly spec: DriverSpec<H, P, S>) {
    this.handles = new Handles(`${spec.name}_Handle`);
  }

  /** Marks the driver as initialised. True the first time on each device. */
  init(): boolean {
    const state = this.state();
    const first = !state.initialized;
    state.initialized = true;
    return first;
  }

  open(index: number, params: P): H | null {
    const fn = `${this.spec.name}_open`;
    const config = boardEntry(fn, `${this.spec.name}_config`, index) as H | null;
    if (config !== null) return this.claim(fn, config, params);
    spendCycle(fn);
    return null;
  }

  construct(config: H, params: P): H | null {
    const fn = `${this.spec.name}_construct`;
    return this.claim(fn, checkStruct(fn, 'config', config), params);
  }

  close(handle: H): void {
    const { spec, handles } = this;
    const fn = `${spec.name}_close`;
    const state = handles.get(fn, handle);
    // A cancelled operation's callback may have closed the handle, and even opened it again.
    const isOpen = (): boolean => handles.find(handle) === state;
    const close = (): void =>
      withCleanup(
        () => spec.close(state),
        () => {
          if (!isOpen()) return;
          handles.remove(handle);
          markClosed(handle);
        },
      );
    const finish = (): unknown => isOpen() && (this.state().custom.delete(handle) ? close() : critical(close));
    driverCall(fn, () => withCleanup(() => spec.cancel?.(fn, state), finish), NO_OVERHEAD);
  }

  /** The state of a handle, which must be open on the current device. */
  get(fn: string, handle: H): S {
    return this.handles.get(fn, handle);
  }

  /** As {@link get}, for an operation that follows the handle's return behaviour. A blocking one needs a thread. */
  admit(fn: string, handle: H): S {
    const { spec } = this;
    if (spec.spendsCycle) spendCycle(fn);
    const state = this.handles.get(fn, handle);
    if (spec.behaviorOf) checkContext(fn, spec.behaviorOf(state));
    return state;
  }

  private claim(fn: string, config: H, params: P): H | null {
    const { spec, handles } = this;
    const { initialized, opening, custom } = this.state();
    const isCustom = spec.isCustom?.(config) ?? false;
    const open = (): H | null => {
      if (!initialized) return openFailed(fn, `${spec.name}_init has not been called`);
      if (handles.find(config) || opening.has(config)) return openFailed(fn, 'that instance is already open');
      opening.add(config);
      const state = withCleanup(
        () => spec.open(fn, config, params),
        () => opening.delete(config),
      );
      if (state === null) return null;
      const handle = handles.add(spec.handleOf?.(state) ?? config, state);
      if (isCustom) custom.add(handle);
      else markOpen(fn, spec.name, handle);
      return handle;
    };
    const { clock, cpu } = machine();
    const { now } = clock;
    // Firmware may repeat an open until it succeeds. A failure is noted before an interrupt can remove its cause.
    const attempt = (): H | null => {
      const opened = open();
      if (opened === null) cpu.noteIdleRead({ name: fn });
      return opened;
    };
    const handle = isCustom ? attempt() : handles.open(attempt, (opened) => this.close(opened));
    if (clock.now === now && (handle === null || isCustom)) spendCycle(fn);
    return handle;
  }
}
