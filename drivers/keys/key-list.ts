// Lists the keys that fill a store, for a message. It takes no virtual time.
import { machine } from '../../hal/core/current';
import { describeTime } from '../../hal/core/diagnostics/time';
import { lasting } from '../monitors/history';
import type { psa_key_attributes_t } from './attributes';
import { describeId, uidOf, type KeyId } from './ids';
import { lifetimeName, typeName } from './names';

type Attributes = Readonly<psa_key_attributes_t>;

/** How many kinds of key are named, and how many keys of each. */
const [MAX_KINDS, MAX_KEYS] = [8, 4];

/** By uid, the cycle at which each key that exists was made. A reset's volatile ids are issued again, and replace theirs. */
const createdAt = lasting(() => new Map<bigint, number>());

export function noteCreated(id: KeyId): void {
  createdAt().set(uidOf(id), machine().clock.now);
}

export function noteDestroyed(id: KeyId): void {
  createdAt().delete(uidOf(id));
}

/** What takes a slot: a key, by its attributes; or something else, in words. */
export interface KeyEntry {
  readonly id: KeyId;
  readonly kind: Attributes | string;
}

export const entryOf = (attributes: Attributes): KeyEntry => ({
  id: { key_id: attributes.id, owner: attributes.owner },
  kind: attributes,
});

function describeKind(kind: KeyEntry['kind']): string {
  return typeof kind === 'string'
    ? kind
    : `${typeName(kind.type)} of ${kind.bits} bits, ${lifetimeName(kind.lifetime)}`;
}

/** Lists keys by kind, the most numerous first, and within a kind from the oldest to the newest. */
export function describeKeys(entries: readonly KeyEntry[]): string {
  const kinds = new Map<string, { id: KeyId; made: number }[]>();
  for (const { id, kind } of entries) {
    const name = describeKind(kind);
    if (!kinds.has(name)) kinds.set(name, []);
    kinds.get(name)?.push({ id, made: createdAt().get(uidOf(id)) ?? -1 });
  }
  const groups = [...kinds].sort(([, first], [, second]) => second.length - first.length);
  const listed = groups.slice(0, MAX_KINDS).map(([name, keys]) => {
    const each = keys
      .sort((first, second) => first.made - second.made)
      .map(({ id, made }) => `${describeId(id)} made ${made < 0 ? 'in an earlier run' : `at ${describeTime(made)}`}`);
    if (each.length > MAX_KEYS)
      each.splice(MAX_KEYS - 2, each.length - MAX_KEYS + 1, `${each.length - MAX_KEYS + 1} more`);
    return `${keys.length} x ${name}: ${each.join(', ')}`;
  });
  const others = groups.slice(MAX_KINDS).reduce((sum, [, keys]) => sum + keys.length, 0);
  return [...listed, ...(others > 0 ? [`${others} of other kinds`] : [])].join('; ') || 'no key';
}
