// Typedoc is an ES module, and so is the plugin, but the project is CommonJS, which tsx loads soundly only by `require`.
import { createRequire } from 'node:module';

export const require = createRequire(import.meta.url);

export const { claimants, missingSections, readFrontMatter, TIERS } =
  require('./modules') as typeof import('./modules.js');
export const { GENERATIONS, HEADERS, prototypeOf } = require('./names') as typeof import('./names.js');
export const { surveyChip } = require('./registers') as typeof import('./registers.js');
