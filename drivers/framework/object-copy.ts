// In C, a driver's object holds its state, so a copy of the object is a copy of the state. Here the object is empty.
import { currentMachine, machine } from '../../hal/core/current';

const MARK = 'isOpen';

/** A config's object, if one of the library's `_Object` functions made it. */
function objectOf({ object }: { readonly object?: unknown }): object | null {
  return typeof object === 'object' && object !== null && 'kind' in object && Object.isExtensible(object)
    ? object
    : null;
}

/** Gives the object of a handle that is opened a member which every copy takes along, and which notices one. */
export function markOpen(fn: string, driver: string, config: object): void {
  const object = objectOf(config);
  if (object === null) return;
  const device = machine();
  if (Object.getOwnPropertyDescriptor(object, MARK)?.value === true) {
    device.note(
      'SDK_DIFFERENCE',
      `${fn}: config.object is a copy of an open handle's object. TI's driver would find it open, and return NULL. Here the handle has none of the original's state. Use a new object.`,
    );
  }
  const { id } = device;
  const set = (): void => {
    const current = currentMachine();
    if (current?.id !== id) return;
    current.diagnose(
      'SDK_DIFFERENCE',
      `An open handle's object was copied over the object of a handle from ${fn}. On a board that copies ${driver}'s state, such as an unfinished message. Here it changes nothing. Repeat the calls on each handle, or use psa_hash_clone for a hash.`,
    );
  };
  Object.defineProperty(object, MARK, { get: () => true, set, enumerable: true, configurable: true });
}

export function markClosed(config: object): void {
  const object = objectOf(config);
  if (object !== null) Reflect.deleteProperty(object, MARK);
}
