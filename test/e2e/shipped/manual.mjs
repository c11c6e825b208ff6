// The code blocks of the manual.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './install.mjs';

function pagesIn(folder, recursive) {
  const files = readdirSync(join(root, folder), { recursive }).filter((file) => file.endsWith('.md'));
  return files.map((file) => join(folder, file).replaceAll('\\', '/'));
}

/** A block may be indented, as in a list. */
const FENCED = /^( *)```(.*)\n([^]*?)^\1```$/gm;

export const BLOCKS = [...pagesIn('.', false), ...pagesIn('docs', false), ...pagesIn('docs/modules', true)].flatMap(
  (page) => {
    const text = readFileSync(join(root, page), 'utf8');
    return [...text.matchAll(FENCED)].map(({ 2: language, 3: code, index }) => {
      const line = text.slice(0, index).split('\n').length;
      const isTest = /^(test|it|describe)[.(]/m.test(code);
      return {
        title: `${page}:${line}`,
        language,
        code,
        isTest,
        /** The file that the sentence before it tells the user to put it in. */
        setsUp: /In `([\w.]+)`:\s*$/.exec(text.slice(0, index))?.[1],
        /** Its file in the user's project, without the extension. */
        file: `manual/${page}.${line}${isTest ? '.test' : ''}`,
        /** The lines that it says it prints. */
        output: [...code.matchAll(/\/\/ → (.*)$/gm)].map(([, printed]) => printed),
      };
    });
  },
);
