// Checks the product against data that is not part of the project. Usage: run.ts FOLDER [SUITE...] [--packed] [--write]
// The counts must be those in totals/, which the manual quotes. With --write, they are recorded there instead.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { INTERNAL_SUITES } from './internal/suites';
import { RUN_ONCE } from './run-suites';
import { SUITES } from './suites';

const NAMES = Object.keys({ ...SUITES, ...INTERNAL_SUITES });
const FLAGS = ['--packed', '--write'];
const CHIPS = ['CC2652R', 'CC2745R10'];

function reject(message: string): never {
  console.error(`${message}\nUsage: npm run conformance -- FOLDER [${NAMES.join('|')}]... [--packed] [--write]`);
  process.exit(2);
}

const args = process.argv.slice(2);
const [folder = '../shared', ...asked] = args.filter((argument) => !FLAGS.includes(argument));
const root = resolve(folder);
if (!existsSync(root)) reject(`There is no conformance data: ${root} is missing.`);
for (const name of asked) if (!NAMES.includes(name)) reject(`There is no suite "${name}".`);

const chips = process.env['TEST_CHIP'] === undefined ? CHIPS : [process.env['TEST_CHIP']];
for (const chip of chips) if (!CHIPS.includes(chip)) reject(`TEST_CHIP must be ${CHIPS.join(' or ')}.`);
const suitesOf = (chip: string) =>
  (asked.length > 0 ? asked : NAMES).filter((name) => chip === CHIPS[0] || !RUN_ONCE.includes(name));
if (chips.flatMap(suitesOf).length === 0) reject(`These suites do not run on the ${chips.join()}.`);

// The bundler's own temporary folder would be gone before the suites start.
if (args.includes('--packed') && !process.env['SHIPPED_FOLDER']) {
  const scratch = (process.env['SHIPPED_FOLDER'] = mkdtempSync(join(tmpdir(), 'simplelink-ts-')));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
}
const bundler = join(__dirname, '../e2e/shipped/bundle-conformance.mjs');
const bundle = args.includes('--packed')
  ? execFileSync(process.execPath, [bundler], { encoding: 'utf8' }).trim()
  : null;

async function start(program: string[], chip: string, suites: string[]) {
  if (suites.length === 0) return;
  const write = args.filter((argument) => argument === '--write');
  const env = { ...process.env, TEST_CHIP: chip };
  // The second chip's report is held back, so that the lines of the two do not mix.
  const output = chip === chips[0] ? 'inherit' : 'pipe';
  const child = spawn(process.execPath, [...program, root, ...suites, ...write], { env, stdio: [0, output, 2] });
  const [report, [status]] = await Promise.all([child.stdout ? text(child.stdout) : '', once(child, 'close')]);
  process.stdout.write(report);
  if (status !== 0) process.exitCode = 1;
}

/** The package and the source each have a current device, so they never share a process. */
async function runOn(chip: string) {
  const packed = suitesOf(chip).filter((name) => bundle !== null && name in SUITES);
  const rest = suitesOf(chip).filter((name) => !packed.includes(name));
  if (bundle !== null) await start([bundle], chip, packed);
  await start([...process.execArgv, join(__dirname, 'on-source.ts')], chip, rest);
}

for (const chip of chips) void runOn(chip);
