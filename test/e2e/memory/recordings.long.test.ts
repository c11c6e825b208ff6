// Each case has a process and a heap of its own. If Node aborts, the case fails.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { bundled } from '../../support/program';

const program = bundled(join(__dirname, 'large-recordings.ts'));
const played = (edges: number) => ({ edges, played: edges });
const tooLarge = (cause: string) => ({ code: 'RECORDING_TOO_LARGE', message: expect.stringContaining(cause) });

test.each<[string, number, string, object]>([
  ['ten million edges in a CSV file', 1024, 'csv 1e7', played(1e7)],
  ['ten million edges on one line of VCD, as bytes', 1024, 'vcd 1e7 bytes', played(1e7)],
  ['one edge more', 64, 'glitches 10000', tooLarge('limit of 10000000 edges')],
  ['more edges than the heap holds', 128, 'csv 1.5e6', tooLarge('heap')],
  ['edges that fit', 128, 'vcd 1e6 text', played(1e6)],
  ['edges that do not fit beside their text', 128, 'vcd 1.15e6 text', tooLarge('heap')],
  ['edges that fit only after a collection', 128, 'vcd 1e6 twice', played(1e6)],
  ['a million signals', 1024, 'signals 999999', played(1)],
  ['more signals than the heap holds', 128, 'signals 999999', tooLarge('heap')],
  ['longer names than the heap holds', 128, 'names 50000', tooLarge('heap')],
  ['a comment of 499 MB that is not ASCII', 64, 'comment 499', played(1)],
  ['a CSV line of 499 MB', 64, 'line 499', { code: 'RECORDING_INVALID' }],
  ['over 500 MB', 64, 'line 500', tooLarge('the limit is 500000000')],
  ['40,000 columns', 64, 'columns 200', { edges: 199 }],
])('%s, with a heap of %d MB', (_title, heap, args, outcome) => {
  const command = [`--max-old-space-size=${heap}`, program(), ...args.split(' ')];
  expect(JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }))).toMatchObject(outcome);
});
