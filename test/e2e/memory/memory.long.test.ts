import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { bundled } from '../../support/program';

// Less than one byte for each callback or call.
const ALLOWED_GROWTH = 512 * 1024;

const workloads = bundled(join(__dirname, 'workloads.ts'));

test.each([
  ['a 1 kHz timer over a virtual hour', 'timer', 3_600_000],
  ['an energy meter over a virtual year', 'meter', 105_120],
  ['a million AES calls', 'aes', 1_000_000],
])('%s runs in constant memory', (_title, workload, count) => {
  const args = ['--expose-gc', workloads(), workload];
  const result = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  expect(result).toMatchObject({ count, diagnostics: 0 });
  expect(result.growth).toBeLessThan(ALLOWED_GROWTH);
});
