// C's `psa_get_key_id` gives a number with its owner, but its type here is `number`. This object serves as both.
import { PSA_CRYPTO_KEY_ID_DEFAULT_OWNER, PSA_KEY_ID_NULL } from './values';

/** The id of another owner's key. It computes and prints as its number, and every call reads it as the struct. */
export class OwnedId extends Number {
  constructor(
    readonly key_id: number,
    readonly owner: number,
  ) {
    super(key_id);
    Object.freeze(this);
  }

  [Symbol.for('nodejs.util.inspect.custom')](): number {
    return this.key_id;
  }
}

/** One object for each id in use, so that `===` and `Map` work between them. */
const inUse = new Map<string, WeakRef<OwnedId>>();
const unused = new FinalizationRegistry<string>((name) => inUse.get(name)?.deref() ?? inUse.delete(name));

/** An id for a call that returns a number. It is a plain one, unless that would name another owner's key. */
export function asNumber(key_id: number, owner: number): number {
  if (owner === PSA_CRYPTO_KEY_ID_DEFAULT_OWNER || key_id === PSA_KEY_ID_NULL) return key_id;
  const name = `${owner}:${key_id}`;
  let id = inUse.get(name)?.deref();
  if (id === undefined) {
    id = new OwnedId(key_id, owner);
    inUse.set(name, new WeakRef(id));
    unused.register(id, name);
  }
  return id as unknown as number;
}

/** The owner of a struct's id. If the struct names no other owner, an {@link OwnedId} in its number gives its own. */
export function ownerOf(number: unknown, owner: number): number {
  return number instanceof OwnedId && owner === PSA_CRYPTO_KEY_ID_DEFAULT_OWNER ? number.owner : owner;
}
