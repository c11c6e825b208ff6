// The rules of the pages in docs/modules: their tiers, their front matter, which exports each owns, and their sections.

export interface Tier {
  /** Its folder in docs/modules. */
  readonly folder: string;
  readonly title: string;
  readonly summary: string;
  /** The entry point that its pages import from, unless their exports say otherwise. */
  readonly entry: string;
}

const tier = (folder: string, entry: string, title: string, summary: string): Tier => ({
  folder,
  entry,
  title,
  summary,
});

export const TIERS: readonly Tier[] = [
  tier('simulator', 'hal', 'Simulator', 'The chip on your bench. These names are not TI’s.'),
  tier('drivers', 'drivers', 'Drivers', 'TI’s drivers, which most firmware is written against.'),
  tier('kernel', 'drivers', 'Kernel (DPL)', 'Interrupts, semaphores and clocks, as TI’s NoRTOS has them.'),
  tier('psa', 'psa', 'PSA Crypto', 'Arm’s cryptography and storage interfaces.'),
  tier('driverlib', 'driverlib', 'driverlib', 'Thin functions over the registers of the CC2652R.'),
  tier('cc27xx', 'cc27xx', 'CC27xx', 'The driverlib of the CC2745R10, and its security module.'),
  tier('pokemon-mini', 'pokemon-mini', 'Pokémon mini', 'A driverlib for the console’s timers and interrupts.'),
  tier('legacy', 'legacy', 'Legacy', 'Older generations, whose names conflict with the current ones.'),
  tier('registers', 'driverlib', 'Registers', 'Each chip’s blocks, as its models declare them.'),
];

export interface FrontMatter {
  readonly title: string;
  readonly summary: string;
  /** Its place in its tier. */
  readonly order: number;
  /** The C headers that it stands for. */
  readonly headers: readonly string[];
  /** Globs of source files, each with an optional `#` and a glob of names. */
  readonly exports: readonly string[];
  /** What a parameter of each name means, where a function does not say. */
  readonly params: Readonly<Record<string, string>>;
  /** The chip whose blocks get register pages under this one. */
  readonly chip?: string;
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isList = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

const KEYS: Record<keyof FrontMatter, [test: (value: unknown) => boolean, expected: string]> = {
  title: [isText, 'a line of text'],
  summary: [isText, 'a line of text'],
  order: [Number.isFinite, 'a number'],
  headers: [isList, 'a list of text'],
  exports: [isList, 'a list of text'],
  params: [(value) => value instanceof Object && isList(Object.values(value)), 'a map of names to text'],
  chip: [(value) => value === undefined || isText(value), 'the name of a chip'],
};

export function readFrontMatter(path: string, given: object | null): FrontMatter {
  const matter: Record<string, unknown> = { headers: [], params: {}, ...given };
  const stranger = Object.keys(matter).find((key) => !Object.hasOwn(KEYS, key));
  if (stranger !== undefined) throw new Error(`${path}: "${stranger}" is no key of the front matter.`);
  for (const [key, [test, expected]] of Object.entries(KEYS)) {
    if (!test(matter[key])) throw new Error(`${path}: "${key}" must be ${expected}.`);
  }
  return matter as unknown as FrontMatter;
}

const WILDCARDS: Record<string, string> = { '**': '.*', '*': '[^/]*', '{': '(?:', ',': '|', '}': ')', '.': '\\.' };

/** Makes the test of one rule of `exports`. */
function matcher(rule: string): (file: string, name: string) => boolean {
  const source = rule.replace(/\*\*|[*{,}.]/g, (wildcard) => WILDCARDS[wildcard] as string);
  const pattern = new RegExp(`^${source}${rule.includes('#') ? '$' : '#'}`);
  return (file, name) => pattern.test(`${file}#${name}`);
}

/** Gives the function that finds the pages that claim an export. A rule with names beats those without. */
export function claimants<P extends { readonly matter: Pick<FrontMatter, 'exports'> }>(
  pages: readonly P[],
): (file: string, name: string) => { page: P; rank: number }[] {
  const rules = pages.flatMap((page) =>
    page.matter.exports.map((rule, rank) => ({ page, rank, named: rule.includes('#'), test: matcher(rule) })),
  );
  return (file, name) => {
    const hits = rules.filter(({ test }) => test(file, name));
    const best = hits.some(({ named }) => named) ? hits.filter(({ named }) => named) : hits;
    return best.filter((hit, index) => best.findIndex(({ page }) => page === hit.page) === index);
  };
}

export interface Contents {
  readonly names: readonly string[];
  /** The result type of each function that firmware calls. */
  readonly results: readonly string[];
}

const SECTIONS: Record<string, (contents: Contents) => boolean> = {
  Overview: () => true,
  Example: () => true,
  'Return behaviours': ({ names }) => names.some((name) => name.includes('RETURN_BEHAVIOR')),
  'Calling contexts': ({ results }) => results.length > 0,
  'Status codes': ({ names, results }) =>
    names.some((name) => /_STATUS_(SUCCESS|ERROR)$|^PSA_SUCCESS$|P_OK$|^Power_SOK$/.test(name)) ||
    results.includes('psa_status_t'),
};

/** The sections that a page with these contents needs, and lacks or leaves empty. */
export function missingSections(markdown: string, contents: Contents): string[] {
  const sections = new Map(
    markdown
      .split(/^## /m)
      .slice(1)
      .map((section) => [section.split('\n', 1)[0]?.trim(), section.replace(/.*/, '').trim()]),
  );
  const has = (title: string): boolean =>
    title === 'Example' ? /^```ts$/m.test(sections.get(title) ?? '') : Boolean(sections.get(title));
  return Object.entries(SECTIONS).flatMap(([title, applies]) => (applies(contents) && !has(title) ? [title] : []));
}
