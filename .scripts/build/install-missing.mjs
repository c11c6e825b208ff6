// Installs the locked dependencies if any is absent or outdated, so that a fresh clone needs no set-up step.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('../..', import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

const { packages } = read('package-lock.json');
const { dependencies, devDependencies } = packages[''];

const installed = (name) => {
  const folder = `node_modules/${name}`;
  const manifest = `${folder}/package.json`;
  return existsSync(new URL(manifest, root)) && read(manifest).version === packages[folder].version;
};

if (!Object.keys({ ...dependencies, ...devDependencies }).every(installed)) {
  console.error('Installing dependencies...');
  execSync('npm ci --include=dev --ignore-scripts', { cwd: root, stdio: ['ignore', process.stderr, 'inherit'] });
}
