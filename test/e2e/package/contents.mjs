// What the tarball holds.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { tarball } from '../shipped/install.mjs';
import { folderWith, installed, manifest, node, tool } from './project.mjs';

const dist = join(installed, 'dist');
const built = readdirSync(dist, { recursive: true })
  .filter((file) => /\.m?js$/.test(file))
  .map((file) => join(dist, file));

export function contents() {
  test('passes publint', () => tool('publint', 'run', tarball(), '--strict'));
  test('passes arethetypeswrong', () => tool('attw', tarball()));

  test('pins @noble, whose private members it uses', () => {
    for (const name of ['ciphers', 'curves', 'hashes']) {
      assert.match(manifest.dependencies[`@noble/${name}`], /^\d+\.\d+\.\d+$/);
    }
  });

  test('holds each source file that a source map names', () => {
    for (const file of built) {
      const { sources } = JSON.parse(readFileSync(`${file}.map`, 'utf8'));
      for (const source of sources) assert(existsSync(join(dirname(file), source)), `${file} lacks ${source}.`);
    }
  });

  test('loads no chip or library at the start, and every chunk during the tour', async () => {
    const script = `
      require('simplelink-ts');
      const atStart = Object.keys(require.cache);
      require('./tour.cjs')().then(() => console.log(JSON.stringify([atStart, Object.keys(require.cache)])));`;
    const [atStart, atEnd] = JSON.parse((await node(folderWith('on demand'), '-e', script)).stdout);
    assert.doesNotMatch(atStart.join(), /@noble|chip\.js/);
    const chunks = built.filter((file) => /chunks.*\.js$/.test(file));
    const missed = chunks.filter((file) => !atEnd.some((loaded) => loaded.endsWith(file)));
    assert.deepEqual(missed, [], `Add a use of ${missed.join(', ')} to programs/tour.cjs.`);
  });
}
