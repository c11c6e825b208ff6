// Prints the least CPU time, in microseconds, of the workload that $HOT_PATH names. It runs as a script or as a Jest test.
/* global process, test */
const { HOT_PATHS } = require('./workloads.cjs');

const WARM_UP_US = 1_000_000;
const BATCHES = 25;
const BATCH_US = 30_000;

function cpuTime() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

function timeOf(work, calls) {
  const began = cpuTime();
  for (let call = 0; call < calls; call++) work();
  return (cpuTime() - began) / calls;
}

function measure() {
  const [, make] = HOT_PATHS.find(([name]) => name === process.env.HOT_PATH);
  const { ours, per = 1 } = make();
  let calls = 1;
  for (const end = cpuTime() + WARM_UP_US; cpuTime() < end;) {
    calls = Math.min(4 * calls, Math.ceil(BATCH_US / timeOf(ours, calls)));
  }
  const times = Array.from({ length: BATCHES }, () => timeOf(ours, calls));
  process.stdout.write(`${Math.min(...times) / per}\n`);
}

if (typeof test === 'function') test('the workload runs', measure);
else measure();
