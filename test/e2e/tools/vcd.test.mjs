// Has two independent readers, sigrok-cli and GTKWave's converters, open the built package's VCD files.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import * as sdk from 'simplelink-ts';

const folder = mkdtempSync(join(tmpdir(), 'simplelink-vcd-'));
after(() => rmSync(folder, { recursive: true }));

/** A tool that is missing, or that fails, throws. */
const run = (tool, ...args) => execFileSync(tool, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });

const PER_SECOND = { s: 1, ms: 1e3, us: 1e6, ns: 1e9, ps: 1e12 };

/** Each wire of a VCD that a tool wrote, as its first value and its changes: `[cycle, value]`. */
function parse(vcd, hz) {
  const [head, body] = vcd.split(/\$enddefinitions\s+\$end/);
  const [, count, unit] = /\$timescale\s+(\d+)\s*(\w+)/.exec(head);
  const names = new Map([...head.matchAll(/\$var \w+ \d+ (\S+) (\S+)/g)].map(([, code, name]) => [code, name]));
  const wires = {};
  let cycle;
  for (const [, time, vector, bit, code] of body.matchAll(/(?<=\s)(?:#(\d+)|(?:b(\S+) |([01]))(\S+))/g)) {
    if (time) cycle = Math.round((time * count * hz) / PER_SECOND[unit]);
    else (wires[names.get(code)] ??= []).push([cycle, parseInt(vector ?? bit, 2)]);
  }
  return wires;
}

const READERS = {
  'sigrok-cli': () => run('sigrok-cli', '-I', 'vcd', '-i', 'trace.vcd', '-O', 'vcd'),
  GTKWave() {
    run('vcd2fst', 'trace.vcd', 'trace.fst');
    return run('fst2vcd', 'trace.fst');
  },
};

function readBack(reader, vcd, hz) {
  writeFileSync(join(folder, 'trace.vcd'), vcd);
  return parse(READERS[reader](), hz);
}

/** The changes of a wire that starts low and toggles at these cycles. */
const toggling = (cycles) => [[0, 0], ...cycles.map((cycle, n) => [cycle, 1 - (n % 2)])];

const CHIPS = { CC2652R: 48e6, CC2745R10: 96e6, PokemonMini: 4e6 };

for (const reader of Object.keys(READERS)) {
  for (const [chip, hz] of Object.entries(CHIPS)) {
    test(`${reader} gives back the cycle of each edge on the ${chip}`, () => {
      const device = sdk.createDevice({ chip });
      device.pin(6).drive(0);
      device.pin(7).drive(1);
      device.runFor({ cycles: 1001 });
      const trace = device.trace();
      // A run of single cycles meets every remainder that a cycle leaves in the timescale.
      const cycles = [...Array.from({ length: 50 }, (_, n) => n + 1), 997, 48_000, 1_000_003];
      device.pin(6).play(cycles.map((cycle, n) => ({ at: { cycles: cycle }, level: 1 - (n % 2) })));
      device.runFor({ cycles: cycles.at(-1) });
      const wires = readBack(reader, trace.toVcd(), hz);
      assert.deepEqual([wires.DIO6, wires.DIO7, wires.power_active], [toggling(cycles), [[0, 1]], [[0, 1]]]);
    });

    if (chip === 'PokemonMini') continue;
    test(`${reader} shows a PWM output and a timer's interrupts on the ${chip}`, () => {
      const device = sdk.createDevice({ chip });
      sdk.Board_init();
      sdk.PWM_init();
      sdk.Timer_init();
      const trace = device.trace();
      const wave = { periodValue: 10_000, dutyUnits: sdk.PWM_DUTY_US, dutyValue: 25 };
      sdk.PWM_start(sdk.PWM_open(sdk.CONFIG_PWM_0, sdk.PWM_Params(wave)));
      const ticks = { period: 300, periodUnits: sdk.Timer_PERIOD_US, timerMode: sdk.Timer_CONTINUOUS_CALLBACK };
      sdk.Timer_start(sdk.Timer_open(sdk.CONFIG_TIMER_0, sdk.Timer_Params({ ...ticks, timerCallback() {} })));
      device.runFor({ us: 1000 });
      const wires = readBack(reader, trace.toVcd(), hz);
      const gaps = (changes) => changes.slice(1).map(([cycle], n) => (cycle - changes[n][0]) / (hz / 1e6));
      const lastRise = wires.DIO22.findLastIndex(([, level]) => level === 1);
      assert.deepEqual(gaps(wires.DIO22.slice(lastRise - 6, lastRise + 1)), [25, 75, 25, 75, 25, 75]);
      const interrupt = wires[Object.keys(wires).find((name) => /^INT_L?GPT/.test(name))];
      assert.deepEqual(gaps(interrupt.filter(([, level]) => level === 1)), [300, 300]);
    });
  }

  test(`${reader} shows a pulse that begins and ends in one cycle`, () => {
    const device = sdk.createDevice();
    const trace = device.trace();
    device.runFor({ cycles: 48 });
    device.pin(6).drive(1);
    device.pin(6).drive(0);
    assert.deepEqual(readBack(reader, trace.toVcd(), 48e6).DIO6, toggling([48, 48]));
  });
}

test('GTKWave gives back the edges of a day-long run, and a register with an awkward name', () => {
  const device = sdk.createDevice({ chip: 'CC2745R10' });
  device.attach({ name: '7 $end', base: 0x7000_0000, registers: { 'é[0]': { offset: 0 } } });
  const trace = device.trace();
  const day = 86_400 * 96e6;
  device.pin(6).play([1, 0].map((level, n) => ({ at: { cycles: day + 11 + n }, level })));
  device.runFor({ cycles: day + 20 });
  sdk.HWREG(0x7000_0000).value = 0xdeadbeef;
  const wires = readBack('GTKWave', trace.toVcd({ registers: true }), 96e6);
  assert.deepEqual(wires.DIO6, toggling([day + 11, day + 12]));
  assert.deepEqual(wires._7_end_0__write.at(-1), [day + 20, 0xdeadbeef]);
});
