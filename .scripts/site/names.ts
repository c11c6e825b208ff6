// Reads the list of C names in names/, which has a folder for each entry point and a file for each header.
//
//   header ti/drivers/Timer.h
//
//   in f2 msp432                              The generations that have the names below.
//     void Timer_stop(Timer_Handle handle)    A function, a callback's typedef or a macro's #define, one a line.
//     const Timer_PERIOD_US Timer_PERIOD_HZ   Constants and variables.
//     type Timer_Handle Timer_Params          Other types.
//
//   differs in msp432: How.                   Notes on names that the file has listed. Any other is ported as it is.
//     Timer_Config
//   absent: Why.
//     Timer_config
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The generations of the SDKs, by the word that the list uses for each. */
export const GENERATIONS = {
  f2: { tag: 'F2', title: 'SimpleLink CC13xx/CC26xx SDK 7.10' },
  f3: { tag: 'F3', title: 'SimpleLink Low Power F3 SDK 9.11' },
  msp432: { tag: 'MSP432', title: 'Timer and Capture of the MSP432P4 SDK 3.40' },
  early: { tag: 'Early TI', title: "The names on TI's older pages, such as the beta drivers'" },
  psa12: { tag: 'PSA 1.2', title: "One call of PSA Crypto 1.2 that TI's SDKs lack" },
  mbed3: { tag: 'Mbed 3', title: "Mbed TLS 3.6's interface for secure elements" },
  mbed2: { tag: 'Mbed 2', title: "The Mbed Crypto in SDK 7.10, and Mbed TLS 2.28's older names" },
  beta2: { tag: 'Beta 2', title: 'PSA Crypto 1.0 beta 2' },
  mini: { tag: 'Mini', title: "The Pokémon mini's timers, by their homebrew and Epson names" },
} as const;

export type Generation = keyof typeof GENERATIONS;

export interface Difference {
  readonly generations: readonly Generation[];
  readonly how: string;
}

export interface CName {
  readonly name: string;
  readonly kind: 'function' | 'macro' | 'constant' | 'type';
  readonly prototype?: string;
  readonly generations: readonly Generation[];
  readonly differences: Difference[];
  /** Why the entry point does not export it. */
  absent?: string;
}

export interface Header {
  readonly header: string;
  /** The entry point that serves it, such as `drivers`. */
  readonly entry: string;
  readonly names: ReadonlyMap<string, CName>;
}

type Declaration = Pick<CName, 'name' | 'kind' | 'prototype'>;

const PROTOTYPES = [
  ['macro', /^#define (\w+)\(.*\)$/],
  ['type', /^typedef .*?\(\*(\w+)\)\(.*\)$/],
  ['function', /^[\w *]+?(\w+)\(.*\)$/],
] as const;

function parseDeclarations(line: string): Declaration[] {
  for (const [kind, pattern] of PROTOTYPES) {
    const name = pattern.exec(line)?.[1];
    if (name !== undefined) return [{ name, kind, prototype: line }];
  }
  if (!/^(const|type)( \w+)+$/.test(line)) throw new Error('this is no declaration');
  const [keyword, ...names] = line.split(' ');
  return names.map((name) => ({ name, kind: keyword === 'type' ? 'type' : 'constant' }));
}

function parseGenerations(words: string): Generation[] {
  return words.split(' ').map((word) => {
    if (!Object.hasOwn(GENERATIONS, word)) throw new Error(`there is no generation "${word}"`);
    return word as Generation;
  });
}

/** Gives the function that takes the indented lines under a heading. */
function parseHeading(heading: string, names: Map<string, CName>): (line: string) => void {
  const [, keyword, words = '', text = ''] = /^(in|differs in|absent)(?: ([\w ]+))?(?:: (.+))?$/.exec(heading) ?? [];
  if (keyword === undefined || (keyword === 'in') !== (text === '')) throw new Error('this is no heading');
  const generations = keyword === 'absent' ? [] : parseGenerations(words);

  const declare = (declaration: Declaration): void => {
    if (names.has(declaration.name)) throw new Error(`${declaration.name} is listed twice`);
    names.set(declaration.name, { ...declaration, generations, differences: [] });
  };
  const annotate = (name: string): void => {
    const listed = names.get(name);
    if (listed === undefined) throw new Error(`${name} is not listed above`);
    const stranger = generations.find((generation) => !listed.generations.includes(generation));
    if (stranger !== undefined) throw new Error(`${name} is not in ${stranger}`);
    if (keyword === 'absent') listed.absent = text;
    else listed.differences.push({ generations, how: text });
  };
  return (line) => (keyword === 'in' ? parseDeclarations(line).forEach(declare) : line.split(' ').forEach(annotate));
}

/** Parses one file of the list. `path` is relative to names/. */
export function parseHeader(path: string, text: string): Header {
  const [first = '', ...lines] = text.split(/\r?\n/);
  const header = /^header (.+)$/.exec(first)?.[1];
  if (header === undefined) throw new Error(`${path}:1: the first line must name the header`);

  const names = new Map<string, CName>();
  let take: (line: string) => void = () => {
    throw new Error('this line has no heading');
  };
  lines.forEach((line, index) => {
    try {
      if (line.startsWith(' ')) take(line.trim());
      else if (line !== '') take = parseHeading(line, names);
    } catch (error) {
      throw new Error(`${path}:${index + 2}: ${(error as Error).message}`, { cause: error });
    }
  });
  return { header, entry: dirname(path), names };
}

const FOLDER = join(__dirname, 'names');

/** Every header of the list. */
export const HEADERS: readonly Header[] = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.txt'))
  .sort()
  .map((path) => parseHeader(path, readFileSync(join(FOLDER, path), 'utf8')));

/** The entry points that pass on names of others. */
const PASSES_ON: Record<string, readonly string[]> = { 'simplelink-ts': ['hal', 'drivers'], legacy: ['drivers'] };

/** The C prototype of a function, a macro with parameters or a callback type, as an entry point exports it. */
export function prototypeOf(name: string, entry: string): string | undefined {
  for (const source of [entry, ...(PASSES_ON[entry] ?? [])]) {
    const header = HEADERS.find((candidate) => candidate.entry === source && candidate.names.has(name));
    if (header !== undefined) return header.names.get(name)?.prototype;
  }
  return undefined;
}

/** The names of each header that its entry point does not export. */
export function absentNames(): { name: string; header: string; reason: string }[] {
  return HEADERS.flatMap(({ header, names }) =>
    [...names.values()].flatMap(({ name, absent }) => (absent === undefined ? [] : [{ name, header, reason: absent }])),
  );
}
