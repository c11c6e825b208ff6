import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const root = join(__dirname, '../../../..');
const CHIPS = ['CC2745R10', 'CC2652R'];
// Both runs share a process, as starting one takes seconds.
const SCRIPT = `
  function start(chip) {
    process.argv = ['node', 'run', 'blink', chip];
    delete require.cache[require.resolve('./examples/run.ts')];
    require('./examples/run.ts');
  }
  start('${CHIPS[0]}');
  setImmediate(() => {
    require('./examples/blink.ts').blink.mainThread = () => { throw new Error('a bug'); };
    start('${CHIPS[1]}');
  });`;

test('an example leaves a timeline whether it ends or throws, and its path is printed', () => {
  const paths = CHIPS.map((chip) => join(root, '.timelines', `blink-${chip}.html`));
  for (const path of paths) rmSync(path, { force: true });
  const run = spawnSync(process.execPath, ['--import', 'tsx', '-e', SCRIPT], { cwd: root, encoding: 'utf8' });
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('Error: a bug') });
  expect(run.stdout.match(/(?<=^Timeline: ).*/gm)).toEqual(paths);
  paths.forEach((path, n) => expect(readFileSync(path, 'utf8')).toContain(`{"title":"blink","chip":"${CHIPS[n]}"`));
});
