// What keeps the package fast in Jest, whose sandbox makes each read of a global slow. A count does not depend on the
// host's load, as the times in `npm run bench` do.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { compileFunction, createContext } from 'node:vm';
import { root } from '../shipped/install.mjs';
import { installed } from './project.mjs';

/** Loads a module, with the package's files in a sandbox that notes each global that is read. */
function loadWatched(path, reads) {
  const watcher = { get: (_, name) => (reads.add(name), globalThis[name]) };
  const sandbox = createContext(new Proxy({}, watcher));
  const modules = new Map();
  const resolveOwn = createRequire(join(installed, 'package.json')).resolve;

  function load(file, options) {
    if (modules.has(file)) return modules.get(file).exports;
    const module = { exports: {} };
    modules.set(file, module);
    const outside = createRequire(file);
    const require = (name) => {
      if (name.startsWith('simplelink-ts')) return load(resolveOwn(name), { parsingContext: sandbox });
      return name.startsWith('.') ? load(outside.resolve(name), options) : outside(name);
    };
    const body = compileFunction(readFileSync(file, 'utf8'), ['module', 'exports', 'require'], options);
    body(module, module.exports, require);
    return module.exports;
  }
  return load(path, {});
}

export function globals() {
  test('reads no global on a hot path', () => {
    const reads = new Set();
    const { HOT_PATHS } = loadWatched(join(root, '.scripts/bench/workloads.cjs'), reads);
    assert(reads.size > 0, 'The sandbox sees no reads.');
    for (const [name, make] of HOT_PATHS) {
      const { ours } = make();
      ours();
      reads.clear();
      ours();
      assert.deepEqual([name, ...reads], [name]);
    }
  });
}
