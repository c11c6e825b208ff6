// The ways to install and load the package, and its declarations.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { root } from '../shipped/install.mjs';
import { assertTour, entries, folderWith, node, project, run, tool } from './project.mjs';

const CONSUMER = `
  ${entries.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n')}
  import { createDevice, Timer_open } from 'simplelink-ts';
  export const cycles: number = createDevice().cycles;
  // @ts-expect-error The declarations are found, and are not \`any\`.
  Timer_open('0', null);`;

// The declarations must stand alone: no types of Node's or the DOM's, and no errors hidden by skipLibCheck.
const STRICTEST = { strict: true, exactOptionalPropertyTypes: true, skipLibCheck: false, types: [], lib: ['ES2022'] };
const tsconfig = (options, files) => ({ compilerOptions: { ...STRICTEST, ...options, noEmit: true }, files });

const FILES = {
  'package.json': { private: true },
  'consumer.cts': CONSUMER,
  'consumer.mts': CONSUMER,
  'node16.json': tsconfig({ module: 'Node16' }, ['consumer.cts', 'consumer.mts']),
  'bundler.json': tsconfig({ module: 'ESNext', moduleResolution: 'Bundler' }, ['consumer.mts']),
};

export function installs() {
  test('builds itself when installed from a git URL, and compiles with no other types', async () => {
    // Beside the project, so that nothing installed there is found.
    const folder = folderWith('git', FILES, dirname(project));
    await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', `git+${pathToFileURL(root).href}`);
    await assertTour(folder);
    assert(!existsSync(join(folder, 'node_modules/@types')), 'The package must not bring any @types with it.');
    for (const config of ['node16.json', 'bundler.json']) await tool('tsc', '-p', join(folder, config));
  });

  test('is one package under import and require', () => node(folderWith('entries'), 'entries.mjs'));

  test('has source maps that Node follows', () => node(folderWith('maps'), '--enable-source-maps', 'source-map.cjs'));
}
