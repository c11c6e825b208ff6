// Folders in a user's project, and the programs that the checks run there.
import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, usersProject } from '../shipped/install.mjs';

const TIME_LIMIT_MS = 600_000;

export const project = usersProject();
export const installed = join(project, 'node_modules/simplelink-ts');
export const manifest = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
export const entries = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => `simplelink-ts${path.slice(1)}`);

/** Gives what a command prints. It must end by itself, and with success. */
export function run(cwd, command, ...args) {
  const options = { cwd, timeout: TIME_LIMIT_MS, env: { ...process.env, FORCE_COLOR: '0' } };
  return new Promise((resolve, reject) => {
    execFile(command, args, options, (error, stdout, stderr) => {
      if (error === null) resolve({ stdout: stdout.trim(), stderr });
      else reject(new Error(`${error.message}${stdout}`));
    });
  });
}

export const node = (cwd, ...args) => run(cwd, process.execPath, ...args);
export const tool = (name, ...args) => run(root, 'npx', '--no', '--', name, ...args);

const template = join(project, 'toolchains/template');
rmSync(join(project, 'toolchains'), { recursive: true, force: true });
cpSync(join(root, 'test/e2e/package/programs'), template, { recursive: true });
writeFileSync(join(template, 'entries.json'), JSON.stringify(entries));
// This stores the keys that every other run of the tour reads.
execFileSync(process.execPath, ['run-tour.cjs'], { cwd: template, env: { ...process.env, FIRST_RUN: '1' } });

/** A new folder with the programs and these files. By default it is in the project, and so finds the package. */
export function folderWith(name, files = {}, parent = join(project, 'toolchains')) {
  const folder = join(parent, name.replace(/\W+/g, '-'));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  cpSync(template, folder, { recursive: true });
  for (const [file, content] of Object.entries(files)) {
    writeFileSync(join(folder, file), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

/** The tour must run to its end, with no warning. */
export async function assertTour(folder, file = 'run-tour.cjs', binary = process.execPath) {
  assert.deepEqual(await run(folder, binary, file), { stdout: 'The tour has ended.', stderr: '' });
}
