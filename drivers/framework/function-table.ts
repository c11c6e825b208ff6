import { checkFunction, checkStruct } from '../../hal/core/arguments';
import { completing, deviceLocal } from '../../hal/core/current';
import { forChip, type PerChip } from './chip';
import { critical, openAtomically, polled } from './call';
import { Handles } from './handles';
import { openFailed } from './report';

/** What the function tables of Timer, Capture and PWM have in common. */
interface Table<H, P> {
  readonly initFxn: (handle: H) => void;
  readonly openFxn: (handle: H, params: P) => H | null;
  readonly closeFxn: (handle: H) => void;
}

/** The portable half of a driver whose instances each name their back end with a function table. */
export class TableDriver<H extends { readonly fxnTablePtr?: T }, P, T extends Table<H, P>> {
  private readonly handles: Handles<H, T>;
  private readonly state = deviceLocal(() => ({ initialized: false, seen: new WeakSet<H>(), opening: new Set<H>() }));

  /** @param chipTables - The back end of an entry that names none. */
  constructor(
    private readonly name: string,
    private readonly chipTables: PerChip<T>,
  ) {
    this.handles = new Handles(`${name}_Handle`);
  }

  init(entries: readonly H[]): void {
    critical(() => {
      this.state().initialized = true;
      for (const entry of entries) this.prepare(entry);
    });
  }

  open(entry: H | null, params: P): H | null {
    const fn = `${this.name}_open`;
    return polled(fn, () => {
      if (entry === null) return null;
      const { initialized, opening } = this.state();
      if (!initialized) return openFailed(fn, `${this.name}_init has not been called`);
      if (this.handles.find(entry) || opening.has(entry)) return openFailed(fn, 'that instance is already open');
      const table = this.prepare(entry);
      const open = (): H | null => {
        const handle = table.openFxn(entry, params);
        return handle === null ? null : this.handles.add(checkStruct(fn, "openFxn's result", handle), table);
      };
      if (table === this.chipTable) return openAtomically(open, (handle) => this.close(handle));

      // As in TI's drivers, another back end runs with interrupts enabled, and so may block.
      opening.add(entry);
      try {
        return open();
      } finally {
        opening.delete(entry);
      }
    });
  }

  close(handle: H): void {
    const table = this.tableOf(`${this.name}_close`, handle);
    if (table === this.chipTable) {
      critical(() => {
        table.closeFxn(handle);
        this.handles.remove(handle);
      });
      return;
    }
    try {
      table.closeFxn(handle);
    } finally {
      this.handles.remove(handle);
    }
  }

  /** Passes a call to a handle's back end. It takes time even if that touches no register, as firmware may spin on it. */
  call<R>(fn: string, handle: H, body: (table: T) => R): R {
    const table = this.tableOf(fn, handle);
    return completing(() => polled(fn, () => body(table)));
  }

  private get chipTable(): T {
    return forChip(this.chipTables);
  }

  /** The back end of a handle, which must be open. */
  private tableOf(fn: string, handle: H): T {
    return this.handles.get(fn, handle);
  }

  /** Runs an entry's `initFxn` once, which a table installed after the driver's init still needs. */
  private prepare(entry: H): T {
    const table = entry.fxnTablePtr ?? this.chipTable;
    const { seen } = this.state();
    if (seen.has(entry)) return table;
    for (const member of Object.keys(this.chipTable)) {
      checkFunction(`${this.name}_init`, `fxnTablePtr.${member}`, table[member as keyof T]);
    }
    seen.add(entry);
    try {
      table.initFxn(entry);
    } catch (error) {
      seen.delete(entry);
      throw error;
    }
    return table;
  }
}
