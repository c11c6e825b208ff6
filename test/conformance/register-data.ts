// TI's register descriptions.
import { ok } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

interface Field {
  name: string;
  mask: number;
  shift: number;
  access: string;
  values?: Record<string, number>;
}

interface Register {
  name: string;
  offset: number;
  reset: number;
  fields: Field[];
}

interface Description {
  instances: Record<string, number>;
  registers: Register[];
  /** Those of its registers too. */
  constants: Map<string, number>;
}

/** TI's header puts this at bit 32, outside the word. Its driverlib uses bit 3, and so do we. */
const CORRECTIONS: Record<string, Partial<Field>> = { CRYPTO_ALGSEL_HASH_SHA_512: { mask: 8, shift: 3 } };

/** Every constant that TI's header makes of a register. */
function* constantsOf({ name, offset, fields }: Register): Generator<[string, number]> {
  yield [name, offset];
  for (const { name: field, mask, shift, values = {} } of fields) {
    const width = mask.toString(2).length - shift;
    yield [`${field}_M`, mask];
    yield [`${field}_S`, shift];
    if (width > 1) yield [`${field}_W`, width];
    else yield* Object.entries({ [field]: mask, [`${field}_BITN`]: shift });
    yield* Object.entries(values);
  }
}

export function described(root: string, name: string, family = 'cc26x2'): Description {
  const text = readFileSync(join(root, 'reference', 'registers', family, `${name}.json`), 'utf8');
  const {
    instances = {},
    registers = [],
    constants = [],
  } = JSON.parse(text) as Partial<Omit<Description, 'constants'>> & { constants?: { name: string; value: number }[] };
  for (const field of registers.flatMap(({ fields }) => fields)) Object.assign(field, CORRECTIONS[field.name]);
  const listed = constants.map(({ name, value }) => [name, value] as const);
  return { instances, registers, constants: new Map([...listed, ...registers.flatMap((it) => [...constantsOf(it)])]) };
}

/** All of the CC27xx's blocks. Their descriptions have no reset values. */
export function describedCC27xx(root: string) {
  const files = readdirSync(join(root, 'reference', 'registers', 'cc27xx'));
  const blocks = files.map((file) => described(root, file.replace('.json', ''), 'cc27xx'));
  return {
    registers: blocks.flatMap(({ registers }) => registers),
    constants: new Map(blocks.flatMap(({ constants }) => [...constants])),
  };
}

export function same(what: string, actual: unknown, expected: number | undefined) {
  ok(expected !== undefined, `TI has no such ${what}`);
  const shown = typeof actual === 'number' ? `0x${actual.toString(16)}` : String(actual);
  ok(actual === expected, `the ${what} is ${shown}, not 0x${expected.toString(16)}`);
}
