// The parts of the compatibility page that are about C names.
import { basename } from 'node:path';
import { GENERATIONS, type CName, type Generation, type Header } from '../site/names';
import { count, folded, table, wrap } from './markdown';

const STATES = ['Ported', 'Differ', 'Absent'] as const;
const ENTRIES = ['drivers', 'driverlib', 'psa', 'cc27xx', 'legacy', 'pokemon-mini', 'hal'];
const ALL_GENERATIONS = Object.keys(GENERATIONS) as Generation[];
/** A note on more names than this has them folded away. */
const MOST_IN_LINE = 6;

/** An index of {@link STATES}: in one generation, or else the worst in any. */
function stateOf({ absent, differences }: CName, generation?: Generation): number {
  if (absent !== undefined) return 2;
  return Number(differences.some(({ generations }) => generation === undefined || generations.includes(generation)));
}

const tally = (states: readonly number[]): number[] =>
  STATES.map((_, state) => states.filter((each) => each === state).length);

const tagsOf = (generations: readonly Generation[]): string =>
  generations.map((generation) => GENERATIONS[generation].tag).join(', ');

const titleOf = ({ header, entry }: Header): string => `${basename(header)} in ${entry}`;
const anchorOf = (header: Header): string => titleOf(header).toLowerCase().replace('.', '').replaceAll(' ', '-');

const inOrder = (headers: readonly Header[]): Header[] =>
  headers.toSorted(
    (a, b) => ENTRIES.indexOf(a.entry) - ENTRIES.indexOf(b.entry) || titleOf(a).localeCompare(titleOf(b), 'en'),
  );

/** A name that two entry points could serve counts once, at its best. */
export function generationTable(headers: readonly Header[]): string {
  const rows = ALL_GENERATIONS.map((generation) => {
    const best = new Map<string, number>();
    for (const name of headers.flatMap(({ names }) => [...names.values()])) {
      if (!name.generations.includes(generation)) continue;
      best.set(name.name, Math.min(best.get(name.name) ?? Infinity, stateOf(name, generation)));
    }
    return [GENERATIONS[generation].tag, GENERATIONS[generation].title, ...tally([...best.values()])];
  });
  return table(['Generation', 'What it is', ...STATES], rows);
}

export function headerTable(headers: readonly Header[]): string {
  const rows = inOrder(headers).map((header) => {
    const names = [...header.names.values()];
    return [
      `[${basename(header.header)}](#${anchorOf(header)})`,
      `\`${header.entry}\``,
      tagsOf(ALL_GENERATIONS.filter((generation) => names.some(({ generations }) => generations.includes(generation)))),
      ...tally(names.map((name) => stateOf(name))).map((number) => number || ''),
    ];
  });
  return table(['Header', 'Entry point', 'Generations', ...STATES], rows);
}

function groupBy(names: readonly CName[], keysOf: (name: CName) => string[]): [string, string[]][] {
  const groups = new Map<string, string[]>();
  for (const name of names) for (const key of keysOf(name)) groups.set(key, [...(groups.get(key) ?? []), name.name]);
  return [...groups].map(([key, members]) => [key, members.sort()]);
}

const block = (lines: readonly string[]): string => ['```text', lines.join('\n\n'), '```'].join('\n');

function note([text, names]: [string, string[]]): string {
  if (names.length > MOST_IN_LINE)
    return `${wrap(text.split(' '))}\n\n${folded(`${names.length} names`, block([wrap(names)]))}`;
  const [, label = '', rest = ''] = /^(\*\*.*?\*\*) (.*)$/.exec(text) ?? [];
  const listed = names.map((name, index) => `\`${name}\`${index < names.length - 1 ? ',' : '.'}`);
  return wrap([label, ...listed, ...rest.split(' ')]);
}

function section(header: Header): string {
  const names = [...header.names.values()];
  const counts = ALL_GENERATIONS.flatMap((generation) => {
    const states = names
      .filter(({ generations }) => generations.includes(generation))
      .map((name) => stateOf(name, generation));
    return states.length > 0 ? [[GENERATIONS[generation].tag, ...tally(states)]] : [];
  });
  const differing = groupBy(names, ({ differences }) =>
    differences.map(({ generations, how }) => `**Different from ${tagsOf(generations)}:** ${how}`),
  );
  const absent = groupBy(names, ({ absent }) => (absent === undefined ? [] : [`**Absent:** ${absent}`]));
  const exported = names.filter(({ absent }) => absent === undefined);
  const lists = groupBy(exported, ({ generations }) => [tagsOf(generations)]).map(
    ([tags, list]) => `In ${tags}:\n${wrap(list)}`,
  );
  return [
    `### ${titleOf(header)}`,
    table([`\`${header.header}\``, ...STATES], counts),
    ...(exported.length > 0 ? [folded(`Exported: ${count(exported.length)}`, block(lists))] : []),
    ...[...differing, ...absent].map(note),
  ].join('\n\n');
}

export function headerSections(headers: readonly Header[]): string {
  return inOrder(headers).map(section).join('\n\n');
}
