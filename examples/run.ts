// The command behind `npm start`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Trace } from 'simplelink-ts';
import { EXAMPLES } from './catalogue';
import { CHIPS, chipsOf, runWithHost, type Example } from './example';

const TIMELINES = join(__dirname, '..', '.timelines');

const list = [...EXAMPLES].map(([name, { summary }]) => `  ${name.padEnd(20)}${summary}`).join('\n');
const usage = `Usage: npm start -- [NAME [${CHIPS.join(' | ')}] | --list]\n\n${list}`;

function reject(reason: string): void {
  console.error(`${reason}.\n${usage}`);
  process.exitCode = 2;
}

function saveTimeline(trace: Trace, title: string, file: string): void {
  const [path, html] = [join(TIMELINES, file), trace.toHtml({ title })];
  try {
    mkdirSync(TIMELINES, { recursive: true });
    writeFileSync(path, html);
    console.log(`\nTimeline: ${path}`);
  } catch (error) {
    console.error(`\nThe timeline was not saved. ${String(error)}`);
  }
}

/** Traces an example. Its timeline is saved as the process ends, so a run that throws leaves one too. */
function withTimeline(example: Example, title: string, file: string): Example {
  return {
    ...example,
    wire(device, print) {
      const trace = device.trace();
      process.once('exit', () => saveTimeline(trace, title, file));
      return example.wire?.(device, print);
    },
  };
}

const [name = 'sensor-node', chipName = 'CC2652R', ...extra] = process.argv.slice(2);
const example = EXAMPLES.get(name);
const chip = CHIPS.find((candidate) => candidate === chipName);

if (name === '--list') console.log(list);
else if (name === '--help' || name === '-h') console.log(usage);
else if (example === undefined) reject(`There is no example called "${name}"`);
else if (chip === undefined || extra.length > 0) reject('Name one example, and at most one chip');
else if (!chipsOf(example).includes(chip)) reject(`${name} runs only on the ${chipsOf(example).join(' and the ')}`);
else void runWithHost(withTimeline(example, name, `${name}-${chip}.html`), console.log, chip);
