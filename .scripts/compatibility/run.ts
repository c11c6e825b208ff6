// Writes docs/compatibility.md. The tests fail if the page is out of date.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HEADERS } from '../site/names';
import { exportedNames } from '../api/entry-points';
import { disagreements } from './exports';
import { page } from './page';

const root = join(__dirname, '../..');
const path = join(root, 'docs/compatibility.md');

const faults = disagreements(HEADERS, exportedNames(root));
if (faults.length > 0) faults.push('Fix the list in .scripts/site/names.');
else writeFileSync(path, page(HEADERS));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
