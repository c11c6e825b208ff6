// The command behind `npm run bench`. It reports, and never fails for a figure. Arguments pick rows by part of a name.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { formatTime } from './measure.mjs';
import { RATIOS } from './workloads.cjs';

const HOLDS = ['year', 'scaling', 'memory', 'startUp', 'jest'];
const PROCESSES = 5;
const POLLING_LIMIT = 1.5;

const words = process.argv.slice(2).map((word) => word.toLowerCase());
const wanted = (name) => words.length === 0 || words.some((word) => name.toLowerCase().includes(word));

/** Each workload has a process of its own, which it shares with its peer, so that no row depends on those before it. */
function measure(script, argument) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', path, argument], { cwd, encoding: 'utf8' }));
}

/** V8's choices of what to inline differ from process to process, and move a ratio by a tenth or more. */
function medianRun(index) {
  const runs = Array.from({ length: PROCESSES }, () => measure('ratios.mjs', String(index)));
  return runs.toSorted((a, b) => a.ratio - b.ratio)[PROCESSES >> 1];
}

function table(widths, heads) {
  const row = (...cells) => console.log(cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(' '));
  console.log();
  row(...heads);
  return row;
}

const judged = (figure, met) => (met ? figure : `${figure} MISSED`);
const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en');

const ratios = [...RATIOS.entries()].filter(([, [name]]) => wanted(name));
const holds = HOLDS.filter(wanted);
if (ratios.length + holds.length === 0) {
  console.error(`Nothing is called that. Choose from: ${[...RATIOS.map(([name]) => name), ...HOLDS].join('; ')}.`);
  process.exit(2);
}
console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0]?.model}`);

if (ratios.length > 0) {
  const row = table([26, 9, 23, 12, 7, 12], ['Work', 'Ours', 'Peer', 'Rate/peer', 'Target', 'Poll/block', 'Rate/chip']);
  for (const [index, [name, peerName, target]] of ratios) {
    const { ours, peer, ratio, polling, chipMs } = medianRun(index);
    row(
      name,
      formatTime(ours),
      `${formatTime(peer)} ${peerName}`,
      judged(ratio.toFixed(2), ratio >= target),
      String(target),
      polling === undefined ? '' : judged(polling.toFixed(2), polling <= POLLING_LIMIT),
      chipMs === undefined ? '' : rounded(chipMs / ours),
    );
  }
}
if (holds.length > 0) {
  const row = table([56, 16], ['Measure', 'Figure', 'At most']);
  for (const hold of holds) {
    for (const { name, figure, limit, met } of measure('holds.mjs', hold)) row(name, judged(figure, met), limit);
  }
}
