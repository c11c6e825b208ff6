// Evaluates the C integer expressions of the data files, over the names that we export.
import { Script } from 'node:vm';
import * as psa from 'simplelink-ts/psa';

/** The test suite's own constants. */
const LOCAL: Record<string, unknown> = {
  INPUT_INTEGER: 0x10000,
  UNUSED: 0xdeadbeef,
  DO_NOT_SET_LENGTHS: 0,
  SET_LENGTHS_BEFORE_NONCE: 1,
  SET_LENGTHS_AFTER_NONCE: 2,
  MBEDTLS_CTR_DRBG_MAX_REQUEST: 1024,
  TEST_DRIVER_LOCATION: 0x7fffff,
};

export class UnknownName extends Error {}

/** `names` adds constants that only one function's cases use. */
export function evaluate(expression: string, names: Record<string, unknown> = {}): number {
  const source = expression.replace(/\b(0x[\da-f]+|\d+)[ul]+\b/gi, '$1');
  if (/^-?(0x[\da-f]+|\d+)$/i.test(source)) return source.startsWith('-') ? -Number(source.slice(1)) : Number(source);
  const used = [...new Set(source.match(/\b[A-Za-z_]\w*/g))];
  const values = used.map((name) => {
    const value = names[name] ?? LOCAL[name] ?? (psa as Record<string, unknown>)[name];
    if (value === undefined) throw new UnknownName(name);
    return value;
  });
  return Number(new Script(`(${used.join()}) => ${source}`).runInThisContext()(...values));
}
