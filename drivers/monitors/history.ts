// What the simulator remembers about firmware, and how it says when something happened.
import { machine } from '../../hal/core/current';

/** As `deviceLocal`, for notes that are not part of the firmware, and so survive a reset. */
export function lasting<T extends object>(create: () => T): () => T {
  const notes = new WeakMap<object, T>();
  return () => {
    const device = machine();
    if (!notes.has(device)) notes.set(device, create());
    return notes.get(device) as T;
  };
}

/** Such as `1.250 ms (cycle 60000)`. */
export function describeTime(cycle: number): string {
  const { chip, poweredUpAt } = machine();
  const earlier = poweredUpAt > 0 && cycle <= poweredUpAt ? ', before a reset' : '';
  return `${((1000 * cycle) / chip.hz).toFixed(3)} ms (cycle ${cycle}${earlier})`;
}
