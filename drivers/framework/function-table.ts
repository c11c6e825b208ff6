// Timer, Capture and PWM: each entry of the board names its back end with a function table, as in TI's drivers.
import { checkFunction, checkStruct } from '../../hal/core/arguments';
import { deviceLocal } from '../../hal/core/current';
import { critical, withCleanup } from './call';
import { forChip, type PerChip } from './chip';
import { Driver } from './driver';
import { port } from './port';

interface Table<H, P> {
  readonly initFxn: (handle: H) => void;
  readonly openFxn: (handle: H, params: P) => H | null;
  readonly closeFxn: (handle: H) => void;
}

/**
 * Makes the driver, whose state is a handle's table, and the body of its init.
 * @param chipTables - The back end of an entry that names none.
 */
export function withFunctionTable<H extends { readonly fxnTablePtr?: T }, P, T extends Table<H, P>>(
  name: string,
  chipTables: PerChip<T>,
): { driver: Driver<H, P, { readonly handle: H; readonly table: T }>; init: () => void } {
  const prepared = deviceLocal(() => new WeakSet<H>());

  /** Runs an entry's `initFxn` once. A table that was installed after the driver's init still needs that. */
  function prepare(entry: H): T {
    const chipTable = forChip(chipTables);
    const table = entry.fxnTablePtr ?? chipTable;
    if (prepared().has(entry)) return table;
    for (const member of Object.keys(chipTable)) {
      checkFunction(`${name}_init`, `fxnTablePtr.${member}`, table[member as keyof T]);
    }
    prepared().add(entry);
    withCleanup(
      () => table.initFxn(entry),
      (failed) => failed && prepared().delete(entry),
    );
    return table;
  }

  const driver = new Driver<H, P, { handle: H; table: T }>({
    name,
    open(fn, entry, params) {
      const table = prepare(entry);
      const handle = table.openFxn(entry, params);
      return handle === null ? null : { handle: checkStruct(fn, "openFxn's result", handle), table };
    },
    close: ({ handle, table }) => table.closeFxn(handle),
    handleOf: ({ handle }) => handle,
    isCustom: ({ fxnTablePtr }) => (fxnTablePtr ?? forChip(chipTables)) !== forChip(chipTables),
  });
  const init = (): void =>
    critical(() => {
      driver.init();
      for (const entry of port.table(`${name}_config`) as readonly H[]) prepare(entry);
    });
  return { driver, init };
}
