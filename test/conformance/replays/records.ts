import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';

/** The records of a file in `replays`, which has one JSON value on each line. */
export function readRecords<T>(root: string, file: string) {
  const lines = readFileSync(join(root, 'replays', file), 'utf8').split('\n');
  return lines.filter((line) => line !== '').map((line) => JSON.parse(line) as T);
}

/** Calls an export that a record names. */
export function callExport(entryPoint: object, name: string, ...args: unknown[]): unknown {
  const exported: unknown = Reflect.get(entryPoint, name);
  if (typeof exported !== 'function') throw new Error(`${name} is not an exported function`);
  return exported(...args);
}

/** Runs the steps in order. An error gains the place where it happened. */
export function eachStep<T>(steps: readonly T[], titleOf: (step: T) => string, run: (step: T) => void) {
  for (const [index, step] of steps.entries()) {
    try {
      run(step);
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Error(`step ${index + 1}, ${titleOf(step)}: ${reason}`, { cause });
    }
  }
}

export function expectSame(what: string, actual: unknown, expected: unknown) {
  if (isDeepStrictEqual(actual, expected)) return;
  throw new Error(`${what} is ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`);
}
