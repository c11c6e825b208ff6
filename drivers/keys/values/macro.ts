import { checkU32 } from '../../../hal/core/arguments';

/** Makes a macro that gives an unsigned value. It rejects arguments that bit operators would quietly take for 0. */
export function macro<A extends number[]>(name: string, body: (...args: A) => number): (...args: A) => number {
  const count = body.length;
  return (...args) => {
    for (let index = 0; index < count; index++) args[index] = checkU32(name, 'each argument', args[index]);
    return body(...args) >>> 0;
  };
}

/** Makes a macro that gives 1 or 0, as C's do. */
export function predicate<A extends number[]>(name: string, body: (...args: A) => unknown): (...args: A) => number {
  const test = (...args: A): number => (body(...args) ? 1 : 0);
  return macro(name, Object.defineProperty(test, 'length', { value: body.length }));
}
