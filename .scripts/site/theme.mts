// Typedoc's own frame, around the site's pages.
import {
  DefaultTheme,
  JSX,
  type DefaultThemeRenderContext,
  type NavigationElement,
  type PageEvent,
  type Reflection,
  type Renderer,
} from 'typedoc';
import { TIERS } from './commonjs.mjs';
import { Writer } from './render/writer.mjs';
import { absentList, moduleList, shortcuts } from './render/lists.mjs';
import { modulePage } from './render/module.mjs';
import { blockPage } from './render/registers.mjs';
import { entryOf, type Page, type Site } from './site.mjs';

function contentOf(out: Writer, page: Page | undefined): string {
  switch (page?.kind) {
    case undefined:
      return shortcuts(out) + out.markdown(out.site.project.readme);
    case 'manual':
    case 'example':
      return out.markdown(page.document.content);
    case 'module':
      return modulePage(out, page);
    case 'block':
      return blockPage(out, page);
    case 'modules':
      return moduleList(out);
    case 'absent':
      return absentList(out);
  }
}

export class SiteTheme extends DefaultTheme {
  constructor(
    renderer: Renderer,
    private readonly site: Site,
  ) {
    super(renderer);
  }

  override getRenderContext(event: PageEvent<Reflection>): DefaultThemeRenderContext {
    // Each page writes its own title.
    return Object.assign(super.getRenderContext(event), { header: () => JSX.createElement(JSX.Fragment, null) });
  }

  override render(event: PageEvent<Reflection>): string {
    const context = this.getRenderContext(event);
    const page = this.site.pages.find(({ document }) => document === event.model);
    const content = contentOf(new Writer(this.site, context, page?.kind === 'module' ? entryOf(page) : undefined), page)
      // Typedoc links to the README by its folder, which is no page without a server.
      .replace(/href="((?:\.\.\/)*)\.\/(?=["#])/g, 'href="$1index.html')
      .replaceAll('<table', '<div class="scrolls"><table')
      .replaceAll('</table>', '</table></div>');
    const html = `<main class="tsd-typography">${content}</main>`;
    return `<!DOCTYPE html>${JSX.renderElement(context.defaultLayout(() => JSX.createElement(JSX.Raw, { html }), event))}\n`;
  }

  override buildNavigation(): NavigationElement[] {
    const { manual, examples, modules, moduleList, absentList } = this.site;
    const item = (page: Page): NavigationElement => ({
      text: page.kind === 'block' ? page.block.name : page.document.name,
      path: page.url,
      children: page.kind === 'module' && page.blocks.length > 0 ? page.blocks.map(item) : undefined,
    });
    return [
      { text: 'Manual', children: manual.map(item) },
      { text: 'Examples', children: examples.map(item) },
      item(moduleList),
      ...TIERS.map((tier) => ({ text: tier.title, children: modules.filter((m) => m.tier === tier).map(item) })),
      item(absentList),
    ];
  }
}
