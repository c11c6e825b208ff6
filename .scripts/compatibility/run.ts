// Writes docs/compatibility.md. With --check, it fails instead if the page is out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HEADERS } from '../site/names';
import { exportedNames } from '../api/entry-points';
import { disagreements } from './exports';
import { page } from './page';

const root = join(__dirname, '../..');
const path = join(root, 'docs/compatibility.md');

const faults = disagreements(HEADERS, exportedNames(root));
if (faults.length > 0) faults.push('Fix the list in .scripts/site/names.');
else if (!process.argv.includes('--check')) writeFileSync(path, page(HEADERS));
else if (!existsSync(path) || readFileSync(path, 'utf8') !== page(HEADERS)) {
  faults.push('docs/compatibility.md is out of date. Run: npm run compatibility');
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
