// Gives each page its file, and each export and member an anchor of its own name on its module's page.
import { posix } from 'node:path';
import { PageKind, Slugger, type PageDefinition, type Router, type RouterTarget } from 'typedoc';
import { membersOf } from './exports.mjs';
import type { Site } from './site.mjs';

export class SiteRouter implements Router {
  private readonly urls = new Map<RouterTarget, string>();
  private readonly sluggers = new Map<RouterTarget, Slugger>();

  constructor(private readonly site: Site) {
    const { project, pages, homes, moduleList } = site;
    this.urls.set(project, 'index.html');
    for (const { document, url } of pages) this.urls.set(document, url);
    for (const [{ name, declarations }, { url }] of homes) {
      for (const declaration of declarations) {
        this.urls.set(declaration, `${url}#${name}`);
        for (const member of membersOf(declaration)) this.urls.set(member, `${url}#${name}.${member.name}`);
      }
    }
    for (const entry of project.children ?? []) {
      this.urls.set(entry, moduleList.url);
      for (const child of entry.children ?? []) {
        if (child.isReference()) this.urls.set(child, this.getFullUrl(child.getTargetReflectionDeep()));
      }
    }
  }

  buildPages(): PageDefinition[] {
    return [
      { kind: PageKind.Index, model: this.site.project, url: 'index.html' },
      ...this.site.pages.map(({ document, url }) => ({ kind: PageKind.Document, model: document, url })),
    ];
  }

  hasUrl(target: RouterTarget): boolean {
    return this.urls.has(target);
  }

  /** None, for typedoc would only index them, and the site has a search of its own. */
  getLinkTargets(): RouterTarget[] {
    return [];
  }

  getAnchor(target: RouterTarget): string | undefined {
    return this.urls.get(target)?.split('#')[1];
  }

  hasOwnDocument(target: RouterTarget): boolean {
    return this.hasUrl(target) && this.getAnchor(target) === undefined;
  }

  relativeUrl(from: RouterTarget, to: RouterTarget): string {
    const [here, there] = [this.getFullUrl(from), this.getFullUrl(to)];
    return there.startsWith(`${here}#`) ? there.slice(here.length) : posix.relative(posix.dirname(here), there);
  }

  baseRelativeUrl(from: RouterTarget, target: string): string {
    return '../'.repeat(this.getFullUrl(from).split('/').length - 1) + target;
  }

  getFullUrl(target: RouterTarget): string {
    const url = this.urls.get(target);
    if (url === undefined) throw new Error(`${target.name} is on no page.`);
    return url;
  }

  getSlugger(page: RouterTarget): Slugger {
    const slugger = this.sluggers.get(page) ?? new Slugger({ lowercase: true });
    this.sluggers.set(page, slugger);
    return slugger;
  }
}
