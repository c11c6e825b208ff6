import { Bench } from 'tinybench';

const ROUNDS = 5;
const ROUND_MS = 150;
const WARM_UP_MS = 700;
/** Calls are timed in batches about this long, so that reading the clock costs nothing and garbage is paid for. */
const BATCH_MS = 2;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function batched(work) {
  let calls = 0;
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end; calls++) work();
  const size = Math.ceil((calls * BATCH_MS) / WARM_UP_MS);
  const run = () => {
    for (let n = 0; n < size; n++) work();
  };
  return { size, run };
}

/**
 * Times two functions in turn, round after round, so that a change in the host's load falls on both.
 * Gives the median milliseconds of a call of each, and the median of the rounds' ratios of the first's rate to the second's.
 */
export function compare(first, second) {
  const batches = [batched(first), batched(second)];
  const rounds = Array.from({ length: ROUNDS }, () => {
    const bench = new Bench({ time: ROUND_MS, iterations: 3, warmup: false, throws: true });
    for (const [index, { run }] of batches.entries()) bench.add(String(index), run);
    return bench.runSync().map(({ result }, index) => result.latency.mean / batches[index].size);
  });
  return {
    first: median(rounds.map(([ms]) => ms)),
    second: median(rounds.map(([, ms]) => ms)),
    ratio: median(rounds.map(([a, b]) => b / a)),
  };
}

export function formatTime(ms) {
  const [amount, unit] = ms >= 1 ? [ms, 'ms'] : ms >= 1e-3 ? [ms * 1e3, 'us'] : [ms * 1e6, 'ns'];
  return `${Number(amount.toPrecision(3))} ${unit}`;
}
