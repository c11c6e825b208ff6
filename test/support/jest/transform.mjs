// Jest's transformer. It strips types with esbuild, and does not move `jest.mock` above the imports.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync, version } from 'esbuild';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

export const isLibrary = (file) => /^(index\.ts|(hal|driverlib|drivers)[\\/])/.test(relative(ROOT, file));

const LIBRARY = fileURLToPath(new URL('library.cjs', import.meta.url));
const SELF = readFileSync(new URL(import.meta.url), 'utf8');

function strip(source, file) {
  const { code, map } = transformSync(source, {
    loader: 'ts',
    format: 'cjs',
    target: 'es2022',
    supported: { 'dynamic-import': false },
    banner: "'use strict';",
    sourcefile: file,
    sourcemap: true,
  });
  // For `import * as`, esbuild would put a getter in front of each of thousands of names.
  return { code: code.replace(/^var __toESM = .*? => /m, '$&mod.__esModule ? mod : '), map };
}

export default {
  createTransformer({ bundled = true } = {}) {
    const isBundled = (file) => bundled && process.env.TEST_LIBRARY !== undefined && isLibrary(file);
    return {
      getCacheKey: (source, file, { instrument }) =>
        createHash('sha1')
          .update(JSON.stringify([SELF, version, source, file, instrument, isBundled(file)]))
          .digest('hex'),
      process: (source, file) =>
        isBundled(file)
          ? { code: `module.exports = require(${JSON.stringify(LIBRARY)})(${JSON.stringify(file)});` }
          : strip(source, file),
    };
  },
};
