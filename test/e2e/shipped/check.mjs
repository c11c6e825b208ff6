// Runs the manual's code and the examples in a user's project, against the packed package.
// Usage: check.mjs [PART...], where a part is the start of a page's path, or `examples`.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { root, usersProject } from './install.mjs';
import { BLOCKS } from './manual.mjs';

const NOT_RUN = ['c', 'json', 'sh', 'text'];
const TIME_LIMIT_MS = 300_000;

const STRICT = {
  compilerOptions: {
    target: 'ES2022',
    lib: ['ES2023'],
    module: 'Node16',
    types: ['node', 'jest'],
    strict: true,
    noImplicitReturns: true,
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    isolatedModules: true,
    skipLibCheck: true,
    rootDir: '.',
    outDir: '../compiled',
  },
};

const parts = process.argv.slice(2);
const isChosen = (title) => parts.length === 0 || parts.some((part) => title.startsWith(part));
const blocks = BLOCKS.filter(({ language, title }) => language === 'ts' && isChosen(title));
assert(blocks.length > 0 || isChosen('examples'), `There is no code in ${parts.join(' or ')}.`);

const project = usersProject();
const sources = join(project, 'sources');

function write(path, text) {
  mkdirSync(dirname(join(sources, path)), { recursive: true });
  writeFileSync(join(sources, path), text);
}

/** Gives what a program prints. It must end by itself, and with success. */
function node(...args) {
  const options = { cwd: sources, timeout: TIME_LIMIT_MS, env: { ...process.env, FORCE_COLOR: '0' } };
  return new Promise((resolve, reject) => {
    execFile(process.execPath, args, options, (error, stdout) => {
      if (error === null) resolve(stdout);
      else reject(new Error(`${error.killed ? 'It did not end. ' : ''}${error.message}${stdout}`));
    });
  });
}

for (const stale of [sources, join(project, 'compiled')]) rmSync(stale, { recursive: true, force: true });
write('strict.json', JSON.stringify(STRICT));
// Jest is set up just as the manual says.
for (const { setsUp, code } of BLOCKS) if (setsUp) write(setsUp, code);
for (const { file, code } of blocks) write(`${file}.ts`, code);

const specs = isChosen('examples')
  ? readdirSync(join(root, 'test/e2e/shipped')).filter((file) => /\.spec\.ts$/.test(file))
  : [];
if (specs.length > 0) {
  // The examples' tests compare their output with these two pages.
  for (const path of ['examples', 'README.md', 'docs/energy.md', ...specs.map((file) => `test/e2e/shipped/${file}`)]) {
    cpSync(join(root, path), join(sources, path), { recursive: true });
  }
}

test('no block of code is left out for its language', () => {
  const others = BLOCKS.filter(({ language, setsUp }) => !setsUp && !['ts', ...NOT_RUN].includes(language));
  assert.deepEqual(
    others.map(({ title }) => title),
    [],
  );
});

test('the code compiles under strict, against the shipped declarations', async () => {
  await node('../node_modules/typescript/bin/tsc', '-p', 'strict.json');
});

describe('the packed package', { concurrency: availableParallelism() }, () => {
  if (specs.length > 0 || blocks.some(({ isTest }) => isTest)) {
    test("passes the manual's and the examples' tests in stock Jest", async () => {
      const report = JSON.parse(await node('../node_modules/jest/bin/jest.js', '--runInBand', '--json'));
      assert.equal(report.numPassedTestSuites, specs.length + blocks.filter(({ isTest }) => isTest).length);
    });
  }

  // Each has a process of its own, as an earlier program could load a part of the package that this one fails to.
  for (const { title, file, output } of blocks.filter(({ isTest }) => !isTest)) {
    test(`prints what ${title} says`, async () => {
      assert(output.length > 0, 'The block is no test, and has no "// →" comment.');
      assert.equal(await node(`../compiled/${file}.js`), `${output.join('\n')}\n`);
    });
  }
});
