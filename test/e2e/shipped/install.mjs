// Packs the package, and installs it in a new project as a user does. Both are kept in $SHIPPED_FOLDER if that is set,
// so that several checks share them. A tarball that is already there is used as it is.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../..', import.meta.url));

const USERS_TOOLS = ['jest', 'ts-jest', 'typescript', '@types/jest', '@types/node'];

let folder = process.env.SHIPPED_FOLDER && resolve(process.env.SHIPPED_FOLDER);

function scratch() {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), 'simplelink-ts-'));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  mkdirSync(folder, { recursive: true });
  return folder;
}

function npm(cwd, ...args) {
  const { error, status, stdout, stderr } = spawnSync('npm', args, { cwd, encoding: 'utf8' });
  if (error !== undefined) throw error;
  assert(status === 0, `npm ${args.join(' ')} failed:\n${stdout}${stderr}`);
}

/** The path of the packed package. */
export function tarball() {
  const find = () => readdirSync(scratch()).find((file) => file.endsWith('.tgz'));
  if (find() === undefined) npm(root, 'pack', '--pack-destination', scratch());
  return join(scratch(), find());
}

/** The path of a project that has the packed package, TypeScript and Jest, and nothing of our configuration. */
export function usersProject() {
  const project = join(scratch(), 'project');
  // npm writes this file last.
  if (existsSync(join(project, 'package-lock.json'))) return project;
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  const tools = USERS_TOOLS.map((name) => `${name}@${packages[`node_modules/${name}`].version}`);
  mkdirSync(project, { recursive: true });
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true }));
  npm(project, 'install', '--prefer-offline', '--ignore-scripts', '--no-audit', tarball(), ...tools);
  return project;
}
