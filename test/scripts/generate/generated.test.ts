import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

test('the generated register constants agree with the layouts', () => {
  const args = ['--import', 'tsx', '.scripts/generate/constants.ts', '--check'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: join(__dirname, '../../..'), encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
