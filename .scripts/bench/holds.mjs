// What must hold besides the ratios. `node --expose-gc holds.mjs NAME` prints that one's rows as JSON.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { compare, formatTime, median } from './measure.mjs';
import { aes, HOT_PATHS, timer } from './workloads.cjs';

const require = createRequire(import.meta.url);
const sdk = require('simplelink-ts');
const CHIPS = ['CC2652R', 'CC2745R10'];

/** A row: what was measured, the figure, the limit, and whether it is within that. */
const atMost = (name, value, limit, format) => ({
  name,
  figure: format(value),
  limit: format(limit),
  met: value <= limit,
});
const times = (ratio) => `${ratio.toFixed(2)} x`;
const kilobytes = (bytes) => `${Math.round(bytes / 1000)} KB`;

function heldBytes() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function year() {
  const MINUTES = 365 * 24 * 60;
  const run = (chip) => {
    const device = sdk.createDevice({ chip });
    const { sleep } = sdk;
    const began = performance.now();
    for (let minute = 0; minute < MINUTES; minute++) sleep(60);
    const ms = performance.now() - began;
    assert.equal(Math.floor(device.micros / 60e6), MINUTES);
    return ms;
  };
  return CHIPS.map((chip) =>
    atMost(`A year of sleep(60), ${chip}`, median([run(chip), run(chip), run(chip)]), 2000, formatTime),
  );
}

function scaling() {
  const tenfold = (name, once, tenTimes) => atMost(`Ten times the ${name}`, compare(once, tenTimes).ratio, 11, times);
  const { device } = timer();
  const events = (ms) => () => device.runFor({ ms });
  const bytes = (length) => {
    const work = aes('CTR', length);
    return () => work.device.use(work.ours);
  };
  // Each device lives until all have run, and has a timer going.
  const devices = (count) => () => {
    const all = Array.from({ length: count }, () => {
      const one = sdk.createDevice();
      sdk.Timer_init();
      const params = { timerMode: sdk.Timer_CONTINUOUS_CALLBACK, periodUnits: sdk.Timer_PERIOD_HZ, period: 10_000 };
      sdk.Timer_start(sdk.Timer_open(0, sdk.Timer_Params({ ...params, timerCallback() {} })));
      return one;
    });
    for (const one of all) one.runFor({ ms: 100 });
  };
  return [
    tenfold('events (10,000 to 100,000)', events(1000), events(10_000)),
    tenfold('bytes (6,000 to 60,000)', bytes(6000), bytes(60_000)),
    tenfold('devices (10 to 100)', devices(10), devices(100)),
    tenfold('devices (100 to 1,000)', devices(100), devices(1000)),
  ];
}

async function memory() {
  const rows = [];
  for (const chip of CHIPS) {
    const create = (length) => Array.from({ length }, () => sdk.createDevice({ chip }));
    create(200);
    const before = heldBytes();
    const devices = create(200);
    rows.push(atMost(`An idle ${chip}`, (heldBytes() - before) / devices.length, 200_000, kilobytes));
    devices.length = 0;
  }

  const [ticks, work] = [timer(), aes('GCM', 1024)];
  const run = (rounds) => {
    for (let round = 0; round < rounds; round++) {
      ticks.ours();
      for (let call = 0; call < 10; call++) work.ours();
    }
    return heldBytes();
  };
  const warm = run(2000);
  rows.push(atMost('Growth over 10 million callbacks and 100,000 AES calls', run(10_000) - warm, 500_000, kilobytes));

  // A pin leads to all of its device's insides.
  const dropped = Array.from({ length: 100 }, () => new WeakRef(timer().device.pin(0)));
  sdk.createDevice();
  await nextTurn();
  heldBytes();
  rows.push(atMost('Of 100 dropped devices, still held', dropped.filter((ref) => ref.deref()).length, 0, String));
  return rows;
}

function startUp() {
  const folder = mkdtempSync(join(tmpdir(), 'simplelink-ts-'));
  const load = `require(${JSON.stringify(require.resolve('simplelink-ts'))})`;
  const scripts = ['', load, `${load}.createDevice()`].map((code, index) => {
    writeFileSync(join(folder, `${index}.cjs`), code);
    return join(folder, `${index}.cjs`);
  });
  // Extra certificates would slow the bare start, and so flatter the ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: '', NODE_OPTIONS: '' };
  const time = (script) => {
    const began = performance.now();
    assert.equal(spawnSync(process.execPath, [script], { env }).status, 0);
    return performance.now() - began;
  };
  const runs = Array.from({ length: 31 }, () => scripts.map(time));
  rmSync(folder, { recursive: true });
  const [bare, loaded, created] = scripts.map((_, index) => median(runs.map((run) => run[index])));
  return [
    atMost("What require('simplelink-ts') adds to a bare start", loaded - bare, bare, formatTime),
    { name: 'What the first createDevice() adds to that', figure: formatTime(created - loaded), limit: '', met: true },
  ];
}

function jest() {
  const script = require.resolve('./hot-path.cjs');
  // Jest does not transform an installed package either. All else is its default.
  const config = JSON.stringify({ roots: [dirname(script)], testRegex: 'hot-path', transform: {} });
  const inJest = [require.resolve('jest/bin/jest'), '--config', config];
  return HOT_PATHS.map(([name]) => {
    const options = { env: { ...process.env, HOT_PATH: name }, stdio: 'pipe' };
    const time = (...args) => Number(execFileSync(process.execPath, args, options));
    // A shared host only ever adds time, and can double it for seconds. So each side counts with its best run.
    const pairs = Array.from({ length: 4 }, () => [time(...inJest), time(script)]);
    const best = (side) => Math.min(...pairs.map((pair) => pair[side]));
    return atMost(`In Jest over plain Node: ${name}`, best(0) / best(1), 1.3, times);
  });
}

console.log(JSON.stringify(await { year, scaling, memory, startUp, jest }[process.argv[2]]()));
