// Installs the package as users do, from a tarball and from a git URL, and runs the README's first program with it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const { devDependencies, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const tools = ['jest', 'ts-jest', 'typescript'].map((name) => `${name}@${devDependencies[name]}`);
const entries = Object.keys(exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => `simplelink-ts${path.slice(1)}`);

const program = /^```ts\n([^]*?)^```$/m.exec(readFileSync(join(root, 'README.md'), 'utf8'))[1];
const [, imports, body] = /^import (\{[^}]*\}) from 'simplelink-ts';\n([^]*)$/.exec(program);

const FILES = {
  'package.json': JSON.stringify({ private: true, jest: { preset: 'ts-jest' } }),
  'import.mjs': program,
  'require.cjs': `const ${imports} = require('simplelink-ts');\n${body}`,
  // However it is loaded, there is one current device.
  'entries.mjs': `
    import { createRequire } from 'node:module';
    import { createDevice } from 'simplelink-ts/hal';
    import { CPUdelay, GPT0_BASE } from 'simplelink-ts/driverlib';
    const require = createRequire(import.meta.url);
    for (const entry of ${JSON.stringify(entries)}) {
      const names = Object.keys(await import(entry));
      const missing = Object.keys(require(entry)).filter((name) => !names.includes(name));
      if (missing.length > 0) throw new Error(entry + ' cannot import ' + missing);
    }
    const device = createDevice();
    CPUdelay(12);
    require('simplelink-ts/drivers').usleep(1);
    console.log(GPT0_BASE.toString(16), device.cycles);`,
  'timer.test.ts': `
    import { expect, test } from '@jest/globals';
    ${entries.map((entry, index) => `import * as entry${index} from '${entry}';`).join('\n')}
    import ${imports} from 'simplelink-ts';
    test('ticks', () => {
      ${body.replace('console.log(ticks)', 'expect(ticks).toBe(1000)')}
      expect.assertions(2);
      expect([${entries.map((_, index) => `entry${index}`)}]).not.toContain(undefined);
    });`,
};

const scratch = mkdtempSync(join(tmpdir(), 'simplelink-ts-'));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
try {
  run(root, 'npm', 'pack', '--pack-destination', scratch);
  const sources = { tarball: join(scratch, readdirSync(scratch)[0]), git: `git+${pathToFileURL(root).href}` };
  for (const [kind, source] of Object.entries(sources)) {
    const folder = join(scratch, kind);
    mkdirSync(folder);
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
    run(folder, 'npm', 'install', '--prefer-offline', source);
    assert.equal(run(folder, 'node', 'import.mjs'), '1000');
    assert.equal(run(folder, 'node', 'require.cjs'), '1000');
    assert.equal(run(folder, 'node', 'entries.mjs'), '40010000 96');
    run(folder, 'npm', 'install', '--prefer-offline', '--save-dev', ...tools);
    run(folder, 'npx', 'jest');
    console.log(`From a ${kind} install: import, require and ts-jest work.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
