// Compares the list of C names with what the entry points export.
import type { Header } from '../site/names';

/** Each way in which the list is untrue. `exported` has the names of values and types, by entry point. */
export function disagreements(
  headers: readonly Header[],
  exported: ReadonlyMap<string, ReadonlySet<string>>,
): string[] {
  return headers.flatMap(({ header, entry, names }) => {
    const exports = exported.get(entry);
    if (exports === undefined) return [`${header} is listed under ${entry}, which is no entry point.`];
    return [...names.values()].flatMap(({ name, absent }) => {
      if (exports.has(name) === (absent === undefined)) return [];
      const fault =
        absent === undefined ? `ported, but ${entry} does not export it` : `absent, but ${entry} exports it`;
      return [`${name} of ${header} is listed as ${fault}.`];
    });
  });
}
