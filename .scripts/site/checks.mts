// What the reference must say, beyond what typedoc checks itself.
import type { Logger } from 'typedoc';
import { callsOf } from './calls.mjs';
import { kindOf, membersOf } from './exports.mjs';
import { missingSections } from './commonjs.mjs';
import type { ModulePage } from './site.mjs';

function checkCalls({ exports, glossary, path }: ModulePage, logger: Logger): void {
  for (const item of exports) {
    // A struct's function takes overrides and gives the struct, which needs no telling.
    const declarations = kindOf(item) === 'type' ? item.declarations.flatMap(membersOf) : item.declarations;
    for (const declaration of declarations) {
      const where = `${item.file}: ${kindOf(item) === 'type' ? `${item.name}.${declaration.name}` : item.name}`;
      for (const { parameters, returns, needsReturns } of callsOf(declaration, glossary)) {
        for (const { name } of parameters.filter(({ meaning }) => meaning === undefined)) {
          logger.warn(`${where} does not describe ${name}. Add a @param, or add it to the params of ${path}.`);
        }
        if (needsReturns && returns === undefined)
          logger.warn(`${where} does not describe its result. Add a @returns.`);
      }
    }
  }
}

function checkSections({ exports, glossary, markdown, path, tier }: ModulePage, logger: Logger): void {
  // The simulator's own calls are the host's, and have no calling context.
  const functions = tier.folder === 'simulator' ? [] : exports.filter((item) => kindOf(item) !== 'type');
  const results = functions
    .flatMap(({ declarations }) => declarations.filter(({ signatures }) => signatures !== undefined))
    .flatMap((declaration) => callsOf(declaration, glossary))
    .map(({ signature }) => String(signature.type));
  const names = exports.map(({ name }) => name);
  for (const title of missingSections(markdown, { names, results })) {
    logger.error(`${path} needs a section "## ${title}".`);
  }
}

export function checkModule(page: ModulePage, logger: Logger): void {
  if (page.exports.length === 0) logger.error(`${page.path} has no exports. Mend its globs, or delete it.`);
  checkSections(page, logger);
  checkCalls(page, logger);
  for (const part of [...page.glossary.values()].flat()) {
    if (part.kind === 'inline-tag' && part.target === undefined) {
      logger.warn(`${page.path}: its params link to ${part.text}, which is not exported.`);
    }
  }
}
