// Writes the public API of the package in the current folder to .api/. With --check, it fails instead on a difference.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { compareReports } from './compare';
import { reportOf } from './report';

const folder = resolve('.api');
mkdirSync(folder, { recursive: true });
const files = readdirSync(folder).filter((file) => file.endsWith('.txt'));
const recorded = new Map(files.map((file) => [basename(file, '.txt'), readFileSync(join(folder, file), 'utf8')]));
const report = reportOf(resolve(), createRequire(__filename));

const changes = compareReports(recorded, report);
for (const { kind, what, before = '', after = '' } of changes) {
  console.log(`${kind} ${what}${kind === 'changed' ? `\n  was ${before}\n  now ${after}` : ''}`);
}
const breaking = changes.filter(({ kind }) => kind !== 'added').length;
if (breaking > 0) console.log(`\n${breaking} removed or changed, which can break released programs.`);

if (!process.argv.includes('--check')) {
  for (const file of files) rmSync(join(folder, file));
  for (const [entry, text] of report) writeFileSync(join(folder, `${entry}.txt`), text);
} else if (changes.length > 0) {
  console.log('The public API differs from its report in .api/. If that is meant, run: npm run api');
  process.exitCode = 1;
}
