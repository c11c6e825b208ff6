// The project's list of C names, against the reference's headers and its record of what differs between generations.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { HEADERS, type CName, type Generation } from '../../.scripts/site/names';
import { CaseSet, type Suite } from './report';

interface Item {
  name: string;
  returns?: string;
  params?: (string | string[])[];
  origin?: string;
}

const KINDS = {
  functions: 'function',
  macros: 'macro',
  constants: 'constant',
  variables: 'constant',
  callbacks: 'type',
  structs: 'type',
  types: 'type',
} as const;

type Module = { module: string; entry: string; source: string } & Partial<Record<keyof typeof KINDS, Item[]>>;

interface Conflict {
  name: string;
  module: string;
  kind: string;
  variants: { where: string; value?: number; signature?: string }[];
}

/** The first that fits counts. Null is for a second copy of today's header, and for a page that mixes generations. */
const SOURCES: [RegExp, Generation | null][] = [
  [/mbedcrypto|Mbed TLS 2/, 'mbed2'],
  [/Mbed TLS 3/, 'mbed3'],
  [/beta 2|seed 02[58]/, 'beta2'],
  [/^F3.*hsmddk$|seed 0(1[2359]|2[69])/, null],
  [/MSP432/, 'msp432'],
  [/F3/, 'f3'],
  [/F2|SDK 7\.10/, 'f2'],
  [/seed|earlier|CC32xx/, 'early'],
];

function generationOf(source: string) {
  const found = SOURCES.find(([pattern]) => pattern.test(source));
  assert(found, `"${source}" is of no known generation`);
  return found[1];
}

const read = (...path: string[]): unknown => JSON.parse(readFileSync(join(...path), 'utf8'));
const load = createRequire(__filename);

const listings = (name: string) =>
  HEADERS.flatMap(({ entry, names }) => (names.has(name) ? [{ entry, ...names.get(name)! }] : []));

/** Where C puts a parameter's name among its brackets does not matter, nor does space. */
const wordsOf = (prototype = '') => prototype.replace(/^typedef |^#define |\(void\)$/g, '').match(/\w+|\*/g) ?? [];

function checkItem({ entry, source }: Module, kind: keyof typeof KINDS, item: Item) {
  const listed = listings(item.name).find((listing) => listing.entry === entry);
  assert(listed, `it is not listed under ${entry}`);
  assert.equal(listed.kind, KINDS[kind]);
  const generation = generationOf(item.origin ?? source);
  assert(generation === null || listed.generations.includes(generation), `it is not listed in ${generation}`);
  if (item.params === undefined) return;

  const params = item.params.map((param) => (typeof param === 'string' ? param : declarator(param[0]!, param[1]!)));
  const name = kind === 'callbacks' ? `(*${item.name})` : item.name;
  assert.deepEqual(wordsOf(listed.prototype), wordsOf(`${item.returns ?? ''} ${name}(${params.join() || 'void'})`));
}

const declarator = (type: string, name: string) => type.replace(/(?<=\(\*)(?=\))|(?=\[)|$/, ` ${name}`);

const isNoted = ({ absent, differences }: CName, generation: Generation) =>
  absent !== undefined || differences.some(({ generations }) => generations.includes(generation));

/** Qualifiers and the names of parameters are nothing to a caller. */
const shapeOf = (signature: string) =>
  signature
    .replace(/\bconst /g, '')
    .replace(/(?<=[\w\]][ *]+)\w+(?=(\[\d+\])?[,)])/g, '')
    .replace(/\s/g, '');

function checkConflict({ name, kind, variants }: Conflict) {
  const listed = listings(name);
  assert(listed.length > 0, 'it is not listed');
  if (kind === 'qualifier') return;
  if (kind === 'struct' || kind === 'type') {
    assert(
      listed.some(({ differences }) => differences.length > 0),
      'no difference is noted',
    );
    return;
  }
  for (const { where, value, signature = '' } of variants) {
    const generation = generationOf(where);
    const candidates = listed.filter(({ generations }) => generation !== null && generations.includes(generation));
    const agrees = ({ entry, prototype = '' }: (typeof listed)[number]) =>
      value === undefined
        ? shapeOf(
            prototype
              .replace(/^typedef |^#define /, '')
              .replace(`(*${name})`, '')
              .replace(name, ''),
          ) === shapeOf(signature)
        : load(`simplelink-ts/${entry}`)[name] >>> 0 === value >>> 0;
    for (const candidate of candidates) {
      assert(
        isNoted(candidate, generation!) || agrees(candidate),
        `in ${candidate.entry}, it differs from ${where} with no note`,
      );
    }
  }
}

export const names: Suite = (root) => {
  const headers = new CaseSet('names in headers');
  for (const file of readdirSync(join(root, 'reference/api'))) {
    const module = read(root, 'reference/api', file) as Module;
    for (const kind of Object.keys(KINDS) as (keyof typeof KINDS)[]) {
      for (const item of module[kind] ?? []) headers.check(item.name, () => checkItem(module, kind, item));
    }
  }

  const conflicts = new CaseSet('names that changed');
  for (const conflict of read(root, 'reference/generation-conflicts.json') as Conflict[]) {
    if (conflict.module.startsWith('registers/'))
      conflicts.skip('register constants, which each chip has in its own entry point');
    else conflicts.check(conflict.name, () => checkConflict(conflict));
  }
  return [headers, conflicts];
};
