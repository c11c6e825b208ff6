// The typedoc plugin that makes one site of the manual and the API, grouped by tier and module as TI's doxygen is.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Application, Converter, PageEvent, RendererEvent, type Renderer } from 'typedoc';
import { checkModule } from './checks.mjs';
import { resolveLinks } from './links.mjs';
import { SiteRouter } from './router.mjs';
import { searchIndex } from './search-index.mjs';
import { keepWrittenSignatures } from './signatures.mjs';
import { Site } from './site.mjs';
import { SiteTheme } from './theme.mjs';

/** Typedoc resolves the links that it can at priority -300. */
const AFTER_LINKS = -400;

export function load(app: Application): void {
  const { converter, renderer } = app;
  const built = new Map<string, string>();
  let site: Site;

  keepWrittenSignatures(converter);
  converter.on(
    Converter.EVENT_RESOLVE_END,
    ({ project }) => {
      site = new Site(app, project);
      resolveLinks(site);
    },
    AFTER_LINKS,
  );
  app.on(Application.EVENT_VALIDATE_PROJECT, () => {
    for (const page of site.modules) checkModule(page, app.logger);
  });

  renderer.defineRouter(
    'site',
    class extends SiteRouter {
      constructor() {
        super(site);
      }
    },
  );
  renderer.defineTheme(
    'site',
    class extends SiteTheme {
      constructor(owner: Renderer) {
        super(owner, site);
      }
    },
  );
  renderer.on(PageEvent.END, ({ url, contents = '' }) => built.set(url, contents));
  renderer.on(RendererEvent.END, ({ outputDirectory }) => {
    writeFileSync(join(outputDirectory, 'assets/search.js'), searchIndex(site, built));
  });
}
