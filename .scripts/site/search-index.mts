// Writes what assets/search.js looks through. Typedoc's own search cannot put an exact name, or one without its prefix, first.
import { briefOf } from './calls.mjs';
import { kindOf, membersOf } from './exports.mjs';
import { absences } from './render/lists.mjs';
import type { Page, Site } from './site.mjs';

/** Of two equal matches, the earlier kind is listed first. */
const KINDS = [
  'page',
  'function',
  'macro',
  'type',
  'constant',
  'code',
  'register',
  'member',
  'absent',
  'section',
] as const;

/** `anchor` is null where it is the name. `words` are searched, but not shown. */
type Row = [name: string, kind: number, page: number, anchor: string | null, brief: string, words?: string];

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' };
const plain = (html: string): string =>
  html.replace(/<[^>]*>/g, '').replace(/&(amp|lt|gt|quot);/g, (_, name: string) => ENTITIES[name] as string);

/** The written sections of a built page, each with the words that it uses. */
function sectionsOf(html: string): { anchor: string; title: string; words: string }[] {
  const sections = html.matchAll(
    /<h[1-3] id="([^"]+)" class="tsd-anchor-link">(.*?)<\/h\d>(.*?)(?=<h[1-3]|<\/main>)/gs,
  );
  return [...sections].map(([, anchor = '', title = '', body = '']) => {
    const words = new Set(
      plain(body.replace(/<pre>.*?<\/pre>/gs, ''))
        .toLowerCase()
        .match(/[\p{L}\d_-]{3,}/gu),
    );
    return { anchor, title: plain(title), words: [...words].join(' ') };
  });
}

/** The rows of the manual's tables of errors and diagnostics. */
function codesOf(html: string): { anchor: string; code: string; cause: string }[] {
  return [...html.matchAll(/<h2 id="([^"]+)"(.*?)(?=<h2|<\/main>)/gs)].flatMap(([, anchor = '', body = '']) => {
    const rows = body.matchAll(/<tr>\s*<td>(.*?)<\/td>\s*<td>(.*?)<\/td>/gs);
    return [...rows].map(([, code = '', cause = '']) => ({ anchor, code: plain(code), cause: plain(cause) }));
  });
}

function placeOf(page: Page): string {
  if (page.kind === 'module') return `${page.tier.title} › ${page.document.name}`;
  if (page.kind === 'block') return `${page.chip.document.name} › ${page.block.name}`;
  if (page.kind === 'manual') return `Manual › ${page.document.name}`;
  return page.kind === 'example' ? 'Examples' : page.document.name;
}

function rowsOf(page: Page, index: number, html: string): Row[] {
  const rows: Row[] = [];
  const add = (kind: (typeof KINDS)[number], name: string, anchor: string, brief = '', ...words: [string?]): void => {
    rows.push([name, KINDS.indexOf(kind), index, anchor === name ? null : anchor, brief, ...words]);
  };
  add('page', page.document.name, '', page.kind === 'module' ? page.matter.summary : '');

  if (page.kind === 'manual' || page.kind === 'module') {
    for (const { anchor, title, words } of sectionsOf(html)) add('section', title, anchor, '', words);
  }
  if (page.url === 'manual/errors.html') {
    for (const { anchor, code, cause } of codesOf(html)) add('code', code, anchor, cause);
  }
  if (page.kind === 'module') {
    for (const header of page.matter.headers) add('section', header, '', page.matter.summary);
    for (const item of page.exports) {
      add(kindOf(item), item.name, item.name, item.declarations.map(briefOf).find(Boolean));
      for (const member of item.declarations.flatMap(membersOf)) {
        add('member', `${item.name}.${member.name}`, `${item.name}.${member.name}`, briefOf(member));
      }
    }
  }
  if (page.kind === 'block') {
    for (const { name } of page.exports) add('register', name, name);
    for (const { name } of page.block.registers) {
      for (const instance of page.block.instances) add('register', `${instance.name}.${name}`, `register-${name}`);
    }
  }
  if (page.kind === 'absent') {
    for (const { name, anchor, reason } of absences()) add('absent', name, anchor, reason.replaceAll('`', ''));
  }
  return rows;
}

/** `built` is the HTML of each page, by its URL. */
export function searchIndex({ pages }: Site, built: ReadonlyMap<string, string>): string {
  const index = {
    kinds: KINDS,
    pages: pages.map((page) => [page.url, placeOf(page)]),
    rows: pages.flatMap((page, number) => rowsOf(page, number, built.get(page.url) ?? '')),
  };
  return `window.siteIndex = ${JSON.stringify(index)};\n`;
}
