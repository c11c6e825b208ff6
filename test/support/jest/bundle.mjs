// Jest's global set-up: bundles the library once for the run. Jest loads every module again for each test file, and
// one file loads many times faster than 500. A source map keeps the lines of the source in stack traces.
import { mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode } from '@jridgewell/sourcemap-codec';
import { build } from 'esbuild';
import { isLibrary, ROOT } from './transform.mjs';

const sourcesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => join(ROOT, folder, file));

/** library.cjs copies each module's exports, so esbuild's code need not. */
const withoutCopies = (code) => code.replace(/^var __toCommonJS = .*/m, 'var __toCommonJS = (exports) => exports;');

/** Jest parses the source map again in each test file that reads a stack. Without columns, the map is much smaller. */
function linesOnly(json) {
  const map = JSON.parse(json);
  const lines = decode(map.mappings).map((segments) =>
    segments.filter(([, , line], n) => line !== segments[n - 1]?.[2]),
  );
  return JSON.stringify({ ...map, mappings: encode(lines) });
}

export default async function bundle({ collectCoverage }, { cacheDirectory, id }) {
  // Jest measures coverage file by file.
  if (collectCoverage) return;
  const files = [join(ROOT, 'index.ts'), ...['hal', 'driverlib', 'drivers'].flatMap(sourcesIn)].filter(isLibrary);
  const loaders = files.map((file) => `${JSON.stringify(file)}: () => require(${JSON.stringify(file)})`);
  const outfile = join(cacheDirectory, `library-${id}.cjs`);
  const { outputFiles } = await build({
    stdin: { contents: `module.exports = { ${loaders.join()} };`, resolveDir: ROOT },
    outfile,
    write: false,
    bundle: true,
    packages: 'external',
    platform: 'node',
    banner: { js: "(function (module, require) { 'use strict';" },
    footer: { js: '})' },
    sourcemap: true,
    sourcesContent: false,
  });
  mkdirSync(cacheDirectory, { recursive: true });
  for (const { path, text } of outputFiles) {
    const contents = path === outfile ? withoutCopies(text) : linesOnly(text);
    // Another run may be reading it.
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
  process.env.TEST_LIBRARY = outfile;
}
