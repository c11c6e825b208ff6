// In Jest's sandbox each read of a global, even of `Infinity` or `Math`, is a call into Node that V8 cannot optimise.
// So each chunk reads the ones it uses once, into constants of the same names.
import { runInNewContext } from 'node:vm';

/** The language's own classes and values, and Buffer. A test may replace Date and Intl with fakes at any time. */
const GLOBALS = [...runInNewContext('Object.getOwnPropertyNames(globalThis)'), 'Buffer']
  .filter((name) => /^([A-Z]|is|parse)/.test(name) && !['Date', 'Intl'].includes(name))
  .sort();

export const bindGlobals = {
  name: 'bind-globals',
  intro({ modules }) {
    const code = Object.values(modules)
      .map((module) => module.code)
      .join('\n');
    const words = new Set(code.match(/[\w$]+/g));
    const declared = new Set(code.match(/(?<=^(?:class|const|let|function\*?) )[\w$]+/gm));
    const used = GLOBALS.filter((name) => words.has(name) && !declared.has(name));
    return used.length === 0 ? '' : `const { ${used.join(', ')} } = globalThis;`;
  },
};
