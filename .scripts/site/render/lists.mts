// The pages that list things: the modules, and the C names that are absent.
import { TIERS, HEADERS } from '../commonjs.mjs';
import type { Tier } from '../modules.js';
import { entryOf } from '../site.mjs';
import { breakable, code, facts, table, type Writer } from './writer.mjs';

/** The ways in, at the top of the front page. */
export function shortcuts(out: Writer): string {
  const { manual, moduleList } = out.site;
  const pages = [manual[0], moduleList, manual.find(({ url }) => url.endsWith('/compatibility.html'))];
  return `<nav class="shortcuts">${pages.flatMap((page) => (page ? [out.link(page)] : [])).join('')}</nav>`;
}

/** What a tier's entry point exports from the modules of other tiers. */
function passedOn(out: Writer, { entry }: Tier): string {
  const links = [...out.site.homes]
    .filter(([{ entries }, page]) => entries.includes(entry) && entries.length > 1 && entryOf(page) !== entry)
    .filter(([{ entries }]) => entries[0] !== entry)
    .map(([{ name }, page]) => out.link(page, code(name), name));
  if (links.length === 0) return '';
  const summary = `${out.importPath(entry)} also passes on ${links.length} names from other modules`;
  return `<details class="passed-on"><summary>${summary}</summary><p>${links.join(', ')}</p></details>`;
}

export function moduleList(out: Writer): string {
  const { modules, moduleList, absentList } = out.site;
  const lead =
    'Every export, by tier and module. To find one by its C name, press `/` and type it, with or without its prefix.';
  return [
    out.title(moduleList.document.name, lead),
    `<p>A name of these modules’ headers that has not been ported is among the ${out.link(absentList, 'absent names')},`,
    'with the reason. TI’s other drivers, such as those of the radio and the serial ports, are not here.</p>',
    ...TIERS.flatMap((tier) => {
      const pages = modules.filter((page) => page.tier === tier);
      const rows = pages.map((page) => ({ cells: [out.link(page), out.inline(page.matter.summary)] }));
      const hasOneEntry = pages.every((page) => entryOf(page) === tier.entry);
      return [
        out.heading(2, tier.folder, tier.title),
        `<p>${tier.summary}${hasOneEntry ? ` Import from ${out.importPath(tier.entry)}.` : ''}</p>`,
        table('summaries', [], rows),
        hasOneEntry ? passedOn(out, tier) : '',
      ];
    }),
  ].join('\n');
}

interface Absence {
  readonly name: string;
  readonly reason: string;
  readonly anchor: string;
}

/** Each header that has absent names. One name may be absent from several, for several reasons. */
function absencesByHeader(): { id: string; header: string; entry: string; names: Absence[] }[] {
  return HEADERS.map(({ header, entry, names }) => {
    const id = `${entry}-${header.replace(/^.*\/|\.h$/g, '').replace(/\W+/g, '-')}`;
    const absent = [...names.values()].flatMap(({ name, absent: reason }) =>
      reason === undefined ? [] : [{ name, reason, anchor: `${id}.${name}` }],
    );
    return { id, header, entry, names: absent };
  }).filter(({ names }) => names.length > 0);
}

export const absences = (): Absence[] => absencesByHeader().flatMap(({ names }) => names);

export function absentList(out: Writer): string {
  const lead = 'The names that are missing from the ported headers, and why.';
  return [
    out.title(out.site.absentList.document.name, lead),
    ...absencesByHeader().flatMap(({ id, header, entry, names }) => {
      const rows = [...new Set(names.map(({ reason }) => reason))].map((reason) => {
        const listed = names.filter((absence) => absence.reason === reason);
        const cell = listed.map(
          ({ name, anchor }) => `<code class="constant" id="${anchor}">${breakable(name)}</code>`,
        );
        return { cells: [cell.join(''), out.inline(reason)] };
      });
      return [
        out.heading(2, id, `${header.replace(/^.*\//, '')} (${entry})`),
        facts({ 'C header': code(header), 'Absent from': out.importPath(entry) }),
        table('absent', ['Names', 'Reason'], rows),
      ];
    }),
  ].join('\n');
}
