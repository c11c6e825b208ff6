// A module's page: what its Markdown says, and then all that it exports.
import { briefOf } from '../calls.mjs';
import { kindOf, type Export, type Kind } from '../exports.mjs';
import { entryOf, type ModulePage } from '../site.mjs';
import { Declarations } from './declarations.mjs';
import { blockList } from './registers.mjs';
import { breakable, code, escape, facts, table, type Writer } from './writer.mjs';

const TITLES: Readonly<Record<Kind, string>> = {
  function: 'Functions',
  macro: 'Macros',
  type: 'Types',
  constant: 'Constants',
};

function summaries(items: readonly Export[]): string {
  const rows = items.map(({ name, declarations }) => ({
    cells: [
      `<a href="#${name}"><code>${breakable(name)}</code></a>`,
      escape(declarations.map(briefOf).find(Boolean) ?? ''),
    ],
  }));
  return items.length < 3 ? '' : table('summaries', [], rows);
}

export function modulePage(out: Writer, page: ModulePage): string {
  const { document, matter, tier, exports, glossary } = page;
  const entry = entryOf(page);
  const declarations = new Declarations(out, glossary, entry);
  const groups = Object.entries(TITLES)
    .map(([kind, title]) => ({ kind, title, items: exports.filter((item) => kindOf(item) === kind) }))
    .filter(({ items }) => items.length > 0);

  return [
    out.title(document.name, matter.summary, tier),
    facts({
      'Import from': out.importPath(entry),
      [matter.headers.length > 1 ? 'C headers' : 'C header']: matter.headers.map(code).join(', '),
      Exports: groups
        .map(({ kind, title, items }) => `<a href="#all-${kind}s">${title}</a> (${items.length})`)
        .join(', '),
    }),
    out.markdown(document.content),
    blockList(out, page),
    ...groups.flatMap(({ kind, title, items }) => {
      const heading = out.heading(2, `all-${kind}s`, title);
      if (kind === 'constant') return [heading, declarations.constants(items)];
      if (kind === 'type') return [heading, ...items.map((item) => declarations.type(item))];
      return [heading, summaries(items), ...items.map((item) => declarations.function(item))];
    }),
  ].join('\n');
}
