import { checkStruct } from '../../hal/core/arguments';
import { deviceLocal } from '../../hal/core/current';
import { boardEntry, type ListName } from '../boards/current';
import { chargePoll, critical, openAtomically } from './call';
import { Handles } from './handles';
import { openFailed } from './report';

/** What sets one crypto driver's instances apart from another's. Both functions run with interrupts disabled. */
export interface Lifecycle<H, P, S> {
  /** Checks the params and attributes, and only then takes what the instance needs. Null refuses, after `openFailed`. */
  create(fn: string, handle: H, params: P | null): S | null;
  /** Ends whatever is under way and gives back what `create` took. The handle is still open. */
  destroy(instance: S): void;
}

/** The init, open, construct and close that all crypto drivers share. `S` is an open instance's state. */
export class CryptoDriver<H extends object, P, S> {
  private readonly handles: Handles<H, S>;
  private readonly state = deviceLocal(() => ({ initialized: false }));

  constructor(
    private readonly name: string,
    private readonly table: ListName,
    private readonly lifecycle: Lifecycle<H, P, S>,
  ) {
    this.handles = new Handles(`${name}_Handle`);
  }

  /** Marks the driver as initialised. True the first time on each device. */
  init(): boolean {
    const state = this.state();
    const first = !state.initialized;
    state.initialized = true;
    return first;
  }

  open(index: number, params: P | null): H | null {
    const fn = `${this.name}_open`;
    const entry = boardEntry(fn, this.table, index) as H | null;
    if (entry !== null) return this.claim(fn, entry, params);
    chargePoll(fn);
    return null;
  }

  construct(config: H, params: P | null): H | null {
    const fn = `${this.name}_construct`;
    return this.claim(fn, checkStruct(fn, 'config', config), params);
  }

  close(handle: H): void {
    const instance = this.get(`${this.name}_close`, handle);
    critical(() => {
      try {
        this.lifecycle.destroy(instance);
      } finally {
        // A cancelled request's callback may have closed the handle and opened it anew.
        if (this.handles.find(handle) === instance) this.handles.remove(handle);
      }
    });
  }

  /** The state of a handle, which must be open on the current device. */
  get(fn: string, handle: H): S {
    return this.handles.get(fn, handle);
  }

  private claim(fn: string, handle: H, params: P | null): H | null {
    return openAtomically(
      () => {
        if (!this.state().initialized) return openFailed(fn, `${this.name}_init has not been called`);
        if (this.handles.find(handle)) return openFailed(fn, 'that instance is already open');
        const instance = this.lifecycle.create(fn, handle, params);
        return instance === null ? null : this.handles.add(handle, instance);
      },
      (opened) => this.close(opened),
    );
  }
}
