// What the simulator remembers about firmware.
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
