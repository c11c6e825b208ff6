// The command behind `npm start`.
import { EXAMPLES } from './catalogue';
import { runExample } from './example';

const list = [...EXAMPLES].map(([name, { summary }]) => `  ${name.padEnd(20)}${summary}`).join('\n');
const usage = `Usage: npm start -- [NAME | --list]\n\n${list}`;

const [name = 'sensor-node', ...extra] = process.argv.slice(2);
const example = EXAMPLES.get(name);

if (name === '--list') console.log(list);
else if (name === '--help' || name === '-h') console.log(usage);
else if (example !== undefined && extra.length === 0) runExample(example, console.log);
else {
  console.error(`${example ? 'Name one example at a time' : `There is no example called "${name}"`}.\n${usage}`);
  process.exitCode = 2;
}
