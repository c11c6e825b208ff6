// The plan of the site: its pages, each of which is a typedoc document, and the exports that each shows.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import {
  DocumentReflection,
  MinimalSourceFile,
  normalizePath,
  type Application,
  type CommentDisplayPart,
  type ProjectReflection,
} from 'typedoc';
import type { ChipName } from '../../hal/create-device.js';
import type { Glossary } from './calls.mjs';
import { gatherExports, type Export } from './exports.mjs';
import { parse as parseYaml } from 'yaml';
import { claimants, readFrontMatter, TIERS, surveyChip } from './commonjs.mjs';
import type { FrontMatter, Tier } from './modules.js';
import type { BlockFacts } from './registers.js';

interface PageBase {
  readonly document: DocumentReflection;
  readonly url: string;
}

/** A page of the manual, or the source of an example. */
export interface TextPage extends PageBase {
  readonly kind: 'manual' | 'example';
}

/** The list of the modules, or of the names that are absent. */
export interface ListPage extends PageBase {
  readonly kind: 'modules' | 'absent';
}

export interface ModulePage extends PageBase {
  readonly kind: 'module';
  /** Its Markdown file, from the project's root. */
  readonly path: string;
  readonly markdown: string;
  readonly tier: Tier;
  readonly matter: FrontMatter;
  readonly glossary: Glossary;
  readonly blocks: BlockPage[];
  exports: Export[];
}

export interface BlockPage extends PageBase {
  readonly kind: 'block';
  readonly chip: ModulePage;
  readonly block: BlockFacts;
  readonly exports: Export[];
}

export type Page = TextPage | ListPage | ModulePage | BlockPage;

const ROOT = join(import.meta.dirname, '../..');
const read = (path: string): string => readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n');

export class Site {
  readonly manual: TextPage[];
  readonly examples: TextPage[];
  readonly modules: ModulePage[];
  readonly moduleList: ListPage;
  readonly absentList: ListPage;
  readonly pages: Page[];
  /** The one page that shows each export. */
  readonly homes = new Map<Export, ModulePage | BlockPage>();
  private readonly byName = new Map<string, Export[]>();

  constructor(
    private readonly app: Application,
    readonly project: ProjectReflection,
  ) {
    const documents = (project.documents ?? []).map((document) => {
      return { document, path: normalizePath(relative(ROOT, project.files.getReflectionPath(document) ?? '')) };
    });
    this.manual = inReadmeOrder(documents).map(manualPage);
    this.examples = readdirSync(join(ROOT, 'examples')).map((file) => this.examplePage(file));
    this.modules = readdirSync(join(ROOT, 'docs/modules'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.md'))
      .map((file) => this.modulePage(normalizePath(file)))
      .sort((a, b) => TIERS.indexOf(a.tier) - TIERS.indexOf(b.tier) || a.matter.order - b.matter.order);
    this.moduleList = { kind: 'modules', document: this.addDocument('API reference'), url: 'modules.html' };
    this.absentList = { kind: 'absent', document: this.addDocument('Absent names'), url: 'absent.html' };

    this.shareOut(gatherExports(app, project));
    for (const page of this.modules) this.addBlocks(page);
    const reference = this.modules.flatMap((page) => [page, ...page.blocks]);
    for (const page of reference) for (const item of page.exports) this.homes.set(item, page);
    for (const item of this.homes.keys()) this.byName.set(item.name, [...this.named(item.name), item]);
    this.pages = [...this.manual, ...this.examples, this.moduleList, ...reference, this.absentList];
  }

  /** The exports of a name, or just the one that `entry` has. */
  named(name: string, entry?: string): Export[] {
    const all = this.byName.get(name) ?? [];
    const own = all.filter(({ entries }) => entry !== undefined && entries.includes(entry));
    return own.length > 0 ? own : all;
  }

  /** Links to the file at `path`, if one is given, lead to the document. */
  private addDocument(title: string, content: CommentDisplayPart[] = [], path?: string): DocumentReflection {
    const document = new DocumentReflection(title, this.project, content, {});
    this.project.addChild(document);
    this.project.registerReflection(document, undefined, path === undefined ? path : normalizePath(join(ROOT, path)));
    return document;
  }

  private parse(markdown: string, path: string): CommentDisplayPart[] {
    const source = new MinimalSourceFile(markdown, normalizePath(join(ROOT, path)));
    return this.app.converter.parseRawComment(source, this.project.files).content;
  }

  /** A browser would download a link to a `.ts` file, so each has a page. */
  private examplePage(file: string): TextPage {
    const [path, name] = [`examples/${file}`, basename(file, '.ts')];
    const document = this.addDocument(name, [{ kind: 'text', text: `# ${path}\n\n~~~ts\n${read(path)}~~~` }], path);
    return { kind: 'example', document, url: `examples/${name}.html` };
  }

  private modulePage(file: string): ModulePage {
    const path = `docs/modules/${file}`;
    const tier = TIERS.find(({ folder }) => file.startsWith(`${folder}/`));
    if (tier === undefined) throw new Error(`${path} is in no tier. Add its folder to .scripts/site/modules.ts.`);
    const [, head = '', markdown = ''] = /^---\n(.*?)\n---\n(.*)$/s.exec(read(path)) ?? [];
    // Typedoc's own reader misses front matter that holds code or a link.
    const matter = readFrontMatter(path, parseYaml(head) as object | null);
    const document = this.addDocument(matter.title, this.parse(markdown, path), path);
    const glossary = new Map(Object.entries(matter.params).map(([name, text]) => [name, this.parse(text, path)]));
    const url = file.replace(/md$/, 'html');
    return { kind: 'module', document, url, path, markdown, tier, matter, glossary, blocks: [], exports: [] };
  }

  private shareOut(items: readonly Export[]): void {
    const claimantsOf = claimants(this.modules);
    const claims = items.flatMap((item) => {
      const found = claimantsOf(item.file, item.name);
      if (found.length === 1) return found.map((claim) => ({ ...claim, item }));
      const where = found.map(({ page }) => page.path).join(' and ') || 'no module';
      this.app.logger.error(`${item.file}: ${item.name} is in ${where}. List it in the exports of one module page.`);
      return [];
    });
    // A module's own names, such as `Timer_Params`, come before those of its back ends.
    const isOwn = ({ page, item }: (typeof claims)[number]): number =>
      Number(item.name.startsWith(`${page.matter.title}_`));
    claims.sort((a, b) => isOwn(b) - isOwn(a) || a.rank - b.rank);
    for (const { page, item } of claims) page.exports.push(item);
  }

  /** Gives each block of a page's chip a page, which takes the constants that its registers spell. */
  private addBlocks(chip: ModulePage): void {
    if (chip.matter.chip === undefined) return;
    const unclaimed = new Map(chip.exports.map((item) => [item.name, item]));
    for (const block of surveyChip(chip.matter.chip as ChipName)) {
      const names = block.registers.flatMap(({ constants, fields }) => [
        ...constants,
        ...fields.flatMap((field) => field.constants),
      ]);
      const exports = [...new Set(names)].flatMap((name) => unclaimed.get(name) ?? []);
      for (const { name } of exports) unclaimed.delete(name);
      const url = chip.url.replace('.html', `/${block.name.replaceAll(' ', '-')}.html`);
      const document = this.addDocument(`${block.name} (${chip.document.name})`);
      chip.blocks.push({ kind: 'block', document, url, chip, block, exports });
    }
    chip.exports = [...unclaimed.values()];
  }
}

/** The manual is in the order of the README's table of it, and then of the alphabet. */
function inReadmeOrder<T extends { path: string }>(pages: T[]): T[] {
  const rows = read('README.md').match(/^\|.*/gm) ?? [];
  const listed = rows.flatMap((row) => [...row.matchAll(/\]\(([^)#]+)\)/g)].map((link) => link[1]));
  const place = ({ path }: T): number => (listed.includes(path) ? listed.indexOf(path) : listed.length);
  return pages.toSorted((a, b) => place(a) - place(b) || a.path.localeCompare(b.path, 'en'));
}

function manualPage({ document, path }: { document: DocumentReflection; path: string }): TextPage {
  const title = /^# (.+)$/m.exec(read(path))?.[1];
  if (title === undefined) throw new Error(`${path} has no title. Begin it with a heading.`);
  document.name = title.replaceAll('`', '');
  return { kind: 'manual', document, url: `manual/${basename(path, '.md').toLowerCase()}.html` };
}

/** The entry point that has most of a page's exports; its tier's, of those that have as many. */
export function entryOf(page: ModulePage | BlockPage): string {
  const { tier, exports } = page.kind === 'block' ? page.chip : page;
  const count = (entry: string): number => exports.filter(({ entries }) => entries.includes(entry)).length;
  const entries = new Set([tier.entry, ...exports.flatMap((item) => item.entries)]);
  return [...entries].reduce((best, entry) => (count(entry) > count(best) ? entry : best));
}
