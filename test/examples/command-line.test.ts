import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { bundled } from '../support/program';

const root = join(__dirname, '../..');

describe('the command line', () => {
  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  const program = bundled(join(root, 'examples/run.ts'));
  const start = (...args: string[]) => node(program(), ...args);

  test('runs the sensor node by default', () => {
    expect(start()).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('reading 3   500 Hz'),
    });
  });

  test('lists every program in the folder', () => {
    const programs = readdirSync(join(root, 'examples')).map((file) => file.replace('.ts', ''));
    const listed = start('--list')
      .stdout.match(/^ +\S+/gm)!
      .map((name) => name.trim());
    expect([...listed, 'catalogue', 'example', 'run'].sort()).toEqual(programs.sort());
  });

  test('rejects a chip that an example is not for', () => {
    expect(start('bare-registers', 'CC2745R10')).toMatchObject({ status: 2, stderr: expect.stringMatching(/only on/) });
  });

  test('runs on the Pokémon mini only what is for it', () => {
    expect(start('timer-blink', 'PokemonMini')).toMatchObject({ status: 0, stdout: expect.stringContaining('off') });
    expect(start('blink', 'PokemonMini')).toMatchObject({ status: 2, stderr: expect.stringMatching(/only on/) });
  });

  test('rejects an unknown name, and shows the known ones', () => {
    expect(start('blinky')).toMatchObject({ status: 2, stderr: expect.stringMatching(/"blinky"[^]*sensor-node/) });
  });
});
