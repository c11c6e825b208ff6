import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { energy } from '../../../examples/energy';
import { runExample } from '../../../examples/example';

const lines: string[] = [];
const device = runExample(energy, (line) => lines.push(line.replace(/^\[.*? ms\] /, '')));
const tables = lines
  .join('\n')
  .split(/^(?:Polling|Blocking).*\n/m)
  .slice(1)
  .map((table) => table.replace(/^ {2}/gm, '').trimEnd());

test('blocking for a key takes a third of the charge that polling does', () => {
  // 107.2 ms at 2630 or 590 uA, with 39 + 59 uA for the PKA; 60 s at 0.8 uA; and about 1 uC for waking.
  const [polling, blocking] = tables.map((table) => Number(/in all.* (\d+) uC/.exec(table)![1]));
  expect(Math.abs(polling! - (292.4 + 48 + 1))).toBeLessThan(1.5);
  expect(Math.abs(blocking! - (73.8 + 48 + 1))).toBeLessThan(1.5);
  expect(device.diagnostics).toEqual([]);
});

test("the manual shows the example's tables as they are", () => {
  const page = readFileSync(join(__dirname, '../../../docs/energy.md'), 'utf8');
  expect([...page.matchAll(/^```text\n([^]*?)\n```$/gm)].map((match) => match[1])).toEqual(tables);
});
