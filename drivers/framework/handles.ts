import { invalidArgument } from '../../hal/core/arguments';
import { deviceLocal, machine } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';
import { critical, withCleanup } from './call';

/** What a copy of a handle shares with the original. */
function sharedPartOf(handle: unknown): object | null {
  const { object, hwAttrs } = (handle ?? {}) as { object?: unknown; hwAttrs?: unknown };
  const part = object ?? hwAttrs;
  return typeof part === 'object' ? part : null;
}

/**
 * The open handles of one type, each with its driver's state. The state is kept here and not in the handle, so that it
 * belongs to a device: a static struct can be constructed anew on each test's device.
 */
export class Handles<H extends object, S> {
  private readonly states = deviceLocal(() => new WeakMap<H, S>());
  /** The device that each handle was last opened on, only to word an error. */
  private readonly owners = new WeakMap<H, symbol>();
  /** The latest handle with each `object` or `hwAttrs`, only to recognise a copy. */
  private readonly originals = new WeakMap<object, H>();

  /** @param type - The handle's C type, such as `Timer_Handle`. */
  constructor(private readonly type: string) {}

  add(handle: H, state: S): H {
    this.states().set(handle, state);
    this.owners.set(handle, machine().id);
    const shared = sharedPartOf(handle);
    if (shared !== null) this.originals.set(shared, handle);
    return handle;
  }

  /** Runs `open` in a critical section. If an interrupt throws before the caller has the handle, it is closed again. */
  open(open: () => H | null, close: (handle: H) => void): H | null {
    let handle: H | null = null;
    return withCleanup(
      () => critical(() => (handle = open())),
      (failed) => failed && handle !== null && close(handle),
    );
  }

  remove(handle: H): void {
    this.states().delete(handle);
  }

  /** The state of a handle if it is open on the current device. */
  find(handle: H): S | undefined {
    return this.states().get(handle);
  }

  /** The state of a handle, which must be open on the current device. */
  get(fn: string, handle: H): S {
    const state = this.find(handle);
    if (state !== undefined) return state;

    const owner = this.owners.get(handle);
    if (owner === undefined) {
      const { message } = invalidArgument(fn, 'handle', `an open ${this.type}`, handle);
      const hint = this.isCopy(handle)
        ? 'It has the members of an open handle, but is another struct. Keep the handle itself, and do not copy it.'
        : 'Check what open or construct returned.';
      throw new SimulatorError('INVALID_HANDLE', `${message} ${hint}`);
    }
    throw owner === machine().id
      ? new SimulatorError('INVALID_HANDLE', `${fn}: the handle was closed, or lost in a reset. Open it again.`)
      : new SimulatorError('WRONG_DEVICE', `${fn}: the handle belongs to another device. Call this inside its use().`);
  }

  private isCopy(handle: H): boolean {
    const shared = sharedPartOf(handle);
    return shared !== null && this.find(this.originals.get(shared) as H) !== undefined;
  }
}
