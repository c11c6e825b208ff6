// Finds the source's modules for Rollup, and has esbuild strip their types.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { transform } from 'esbuild';

/**
 * Marks the library's own copy of a generated file. It is shaken down to the few register constants that the library
 * uses, so only a program that imports them all has to load them all.
 */
const OWN_COPY = '?own';

/**
 * One character beyond Latin-1 makes V8 keep the whole file in two-byte form, which takes twice as long to load.
 * esbuild leaves them in regular expressions and comments.
 */
const toAscii = (code) => code.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const typescript = (entries) => ({
  name: 'typescript',
  resolveId(source, importer) {
    if (isAbsolute(source)) return source;
    if (!source.startsWith('.')) return false;
    const path = join(dirname(importer), source);
    const file = [`${path}.ts`, join(path, 'index.ts')].find((candidate) => existsSync(candidate));
    if (file === undefined) return null;
    return path.endsWith('.generated') && !entries.includes(importer) ? file + OWN_COPY : file;
  },
  async load(id) {
    const sourcefile = id.replace(OWN_COPY, '');
    const options = { loader: 'ts', target: 'es2022', sourcefile, sourcemap: true, sourcesContent: false };
    const { code, map } = await transform(readFileSync(sourcefile, 'utf8'), options);
    return { code: toAscii(code), map };
  },
});
