// The ends of the range in `engines`, and the first Node 21, which lacks some of what the last Node 20 has.
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { assertTour, folderWith, manifest, project, run } from './project.mjs';

const OLDEST = `${/^>=(\d+\.\d+)$/.exec(manifest.engines.node)[1]}.0`;
const VERSIONS = [OLDEST, '21.0.0', '26.15.1'];

export function nodes() {
  const skip = process.platform !== 'linux' && 'The binaries that it installs are for Linux.';
  const name = `node-linux-${process.arch}`;
  for (const version of VERSIONS) {
    test(`runs on Node ${version}`, { skip }, async () => {
      const home = folderWith(`node ${version}`, { 'package.json': { private: true } }, dirname(project));
      await run(home, 'npm', 'install', '--prefer-offline', '--ignore-scripts', '--no-audit', `${name}@${version}`);
      const [binary, folder] = [join(home, 'node_modules', name, 'bin/node'), folderWith(`on ${version}`)];
      await assertTour(folder, 'run-tour.cjs', binary);
      await run(folder, binary, 'entries.mjs');
    });
  }
}
