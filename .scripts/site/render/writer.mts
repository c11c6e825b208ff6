// The pieces of HTML that all kinds of page use.
import { JSX, type DefaultThemeRenderContext, type SomeType } from 'typedoc';
import type { Text } from '../calls.mjs';
import type { Tier } from '../modules.js';
import type { Page, Site } from '../site.mjs';

export const escape = (text: string): string => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
export const code = (text: string): string => `<code>${escape(text)}</code>`;
export const hex = (value: number, digits = 1): string => `0x${(value >>> 0).toString(16).padStart(digits, '0')}`;

/** A name that may break after an underscore. */
export const breakable = (name: string): string => escape(name).replaceAll('_', '_<wbr>');

export interface Row {
  readonly id?: string;
  readonly cells: readonly string[];
}

export function table(style: string, heads: readonly string[], rows: readonly Row[]): string {
  if (rows.length === 0) return '';
  const head = heads.length === 0 ? '' : `<thead><tr>${heads.map((text) => `<th>${text}</th>`).join('')}</tr></thead>`;
  const body = rows.map(({ id, cells }) => {
    return `<tr${id === undefined ? '' : ` id="${id}"`}>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;
  });
  return `<table class="${style}">${head}<tbody>${body.join('\n')}</tbody></table>`;
}

/** A list of labelled facts, less those that are empty. */
export function facts(entries: Readonly<Record<string, string>>): string {
  const rows = Object.entries(entries).filter(([, value]) => value !== '');
  if (rows.length === 0) return '';
  return `<dl class="facts">${rows.map(([label, value]) => `<dt>${label}</dt><dd>${value}</dd>`).join('')}</dl>`;
}

/** A name of one word is left out, as it is more likely a parameter's or a field's. */
const NAME_OUTSIDE_LINKS = /<(a|pre|h\d)\b.*?<\/\1>|<code>(\w+(?:_|[a-z][A-Z])\w+)<\/code>/gs;

/** Writes the parts of one page that depend on where it is. */
export class Writer {
  constructor(
    readonly site: Site,
    private readonly context: DefaultThemeRenderContext,
    /** The entry point whose names the page means, where several have one. */
    private readonly entry?: string,
  ) {}

  /** Code that is just the name of one export becomes a link to it. */
  markdown(text: Text | string | undefined): string {
    return this.context.markdown(text).replace(NAME_OUTSIDE_LINKS, (html, _skipped, name?: string) => {
      const [item, rival] = name === undefined ? [] : this.site.named(name, this.entry);
      const target = rival === undefined ? item?.declarations[0] : undefined;
      return target === undefined ? html : `<a href="${this.context.urlTo(target)}">${html}</a>`;
    });
  }

  /** Markdown for a table's cell, where one paragraph needs no element. */
  inline(text: Text | string | undefined): string {
    return this.markdown(text).replace(/^<p>((?:(?!<p>).)*)<\/p>\s*$/s, '$1');
  }

  type(type: SomeType | undefined): string {
    return JSX.renderElement(this.context.type(type));
  }

  link(page: Page, html = escape(page.document.name), anchor?: string): string {
    return `<a href="${this.context.urlTo(page.document)}${anchor === undefined ? '' : `#${anchor}`}">${html}</a>`;
  }

  /** A heading, which is also listed under "On this page". */
  heading(level: 2 | 3 | 4, id: string, text: string): string {
    this.context.page.pageHeadings.push({ link: `#${id}`, text, level });
    return `<h${level} id="${id}" class="entry"><a href="#${id}">${breakable(text)}</a></h${level}>`;
  }

  title(text: string, summary: string, tier?: Tier, parent?: Page): string {
    const { moduleList } = this.site;
    const trail = tier === undefined ? [] : [this.link(moduleList), this.link(moduleList, tier.title, tier.folder)];
    if (parent !== undefined) trail.push(this.link(parent));
    const above = trail.length === 0 ? '' : `<nav class="trail" aria-label="Breadcrumb">${trail.join(' › ')}</nav>`;
    return `${above}<h1>${escape(text)}</h1><p class="lead">${this.inline(summary)}</p>`;
  }

  /** How to import from an entry point. The package's root passes on two of them. */
  importPath(entry: string): string {
    const { name } = this.site.project;
    const own = code(`${name}/${entry}`);
    return entry === 'hal' || entry === 'drivers' ? `${code(name)} or ${own}` : own;
  }
}
