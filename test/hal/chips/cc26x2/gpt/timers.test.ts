import { HWREG, HWREGB, readReg, writeReg, type Device } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../../../support/fixture';
import { poweredDevice, start, tickEvery } from '../../../fixture';

const { GPT0_BASE: GPT, GPT1_BASE, GPT2_BASE, GPT3_BASE, TIMER_A, TIMER_B, TIMER_BOTH } = lib;
const { TIMER_CFG_ONE_SHOT: ONCE, TIMER_CFG_ONE_SHOT_UP: ONCE_UP } = lib;
const { TIMER_CFG_PERIODIC: DOWN, TIMER_CFG_PERIODIC_UP: UP } = lib;
const { TIMER_TIMA_TIMEOUT: TIMEOUT, TIMER_TIMA_MATCH: MATCH } = lib;
const split = (mode: number) => lib.TIMER_CFG_SPLIT_PAIR | mode | (mode << 8);

let device: Device;
beforeEach(() => {
  device = poweredDevice();
});

const runTo = (cycle: number) => device.runFor({ cycles: cycle - device.cycles });

function setUp(config: number, load: number, { base = GPT, half = TIMER_A, prescale = 0 } = {}) {
  lib.TimerConfigure(base, config);
  lib.TimerLoadSet(base, half, load);
  lib.TimerPrescaleSet(base, half, prescale);
}

/** Records the cycles at which one flag interrupts. */
function watch(flag: number, base = GPT) {
  const cycles: number[] = [];
  lib.TimerIntRegister(base, flag > 0xff ? TIMER_B : TIMER_A, () => {
    cycles.push(device.cycles);
    lib.TimerIntClear(base, flag);
  });
  lib.TimerIntEnable(base, flag);
  return (origin: number) => cycles.map((cycle) => cycle - origin);
}

describe.each([GPT, GPT1_BASE, GPT2_BASE, GPT3_BASE].map((base, n) => [n, base]))('GPT%i', (_, base) => {
  test.each([
    ['a 32-bit down count', DOWN, TIMER_A, 99_999, 0, 100_000],
    ['a 32-bit up count', UP, TIMER_A, 99_999, 0, 100_000],
    ['a 32-bit count of the whole range', DOWN, TIMER_A, 0xffffffff, 0, 2 ** 32],
    ['half A, whose prescaler divides a down count', split(DOWN), TIMER_A, 99, 4, 500],
    ['half B at its longest', split(DOWN), TIMER_B, 0xffff, 255, 2 ** 24],
    ['half A with a load of 0', split(DOWN), TIMER_A, 0, 9, 10],
    ['half B, whose prescaler extends an up count', split(UP), TIMER_B, 99, 4, 0x40000 + 100],
  ])('%s times out each period, or once as a one-shot', (_, periodic, half, load, prescale, period) => {
    const timeouts = watch(half & 0x101, base);
    setUp(periodic, load, { base, half, prescale });
    const first = start(device, base, half);
    runTo(first + 3 * period);
    expect(timeouts(first)).toEqual([period, 2 * period, 3 * period]);

    setUp(periodic ^ (periodic > 0xff ? 0x303 : 3), load, { base, half, prescale });
    const second = start(device, base, half);
    runTo(second + 3 * period);
    expect([timeouts(second).slice(3), readReg(base + lib.GPT_O_CTL), codesOf(device)]).toEqual([[period], 0, []]);
  });
});

describe('the count', () => {
  test.each([
    ['down', DOWN, 3, 0, [2, 1, 0, 3, 2]],
    ['up', UP, 3, 0, [1, 2, 3, 0, 1]],
    ['one-shot down', ONCE, 3, 0, [2, 1, 0, 3, 3]],
    ['one-shot up', ONCE_UP, 3, 0, [1, 2, 3, 0, 0]],
    ['divided', split(DOWN), 1, 1, [0x00001, 0x10000, 0x00000, 0x10001, 0x00001]],
  ])('TAV steps through a %s count', (_, config, load, prescale, values) => {
    setUp(config, load, { prescale });
    start(device, GPT);
    expect(values.map(() => readReg(GPT + lib.GPT_O_TAV))).toEqual(values);
  });

  test('TnR leaves out a dividing prescaler, which TnPV shows', () => {
    setUp(split(DOWN), 100, { prescale: 9 });
    runTo(start(device, GPT) + 32);
    expect([lib.TimerValueGet(GPT, TIMER_A), readReg(GPT + lib.GPT_O_TAPV)]).toEqual([97, 6]);
  });

  test('TnR holds all 24 bits of an up count', () => {
    setUp(split(UP), 0xffff, { prescale: 9 });
    runTo(start(device, GPT) + 0x23456);
    expect(lib.TimerValueGet(GPT, TIMER_A)).toBe(0x23456);
  });

  test("in 32-bit mode B's registers show the upper half, and writing them changes no count", () => {
    setUp(DOWN, 0x12345678);
    expect([lib.TimerLoadGet(GPT, TIMER_B), lib.TimerValueGet(GPT, TIMER_B)]).toEqual([0x1234, 0x1234]);
    lib.TimerLoadSet(GPT, TIMER_B, 1);
    writeReg(GPT + lib.GPT_O_TBV, 1);
    expect([lib.TimerLoadGet(GPT, TIMER_B), lib.TimerValueGet(GPT, TIMER_A)]).toEqual([1, 0x12345678]);
  });

  test('a write to TnV sets the count, but not the prescaler', () => {
    setUp(split(DOWN), 100, { prescale: 3 });
    writeReg(GPT + lib.GPT_O_TAV, 0xff0007);
    expect(readReg(GPT + lib.GPT_O_TAV)).toBe(0x030007);
  });

  test('a stopped count resumes, even after the same mode is set again; another mode rewinds it', () => {
    setUp(DOWN, 999);
    runTo(start(device, GPT) + 99);
    lib.TimerDisable(GPT, TIMER_A);
    device.runFor({ ms: 1 });
    lib.TimerConfigure(GPT, DOWN);
    start(device, GPT);
    expect(lib.TimerValueGet(GPT, TIMER_A)).toBe(999 - 101);
    lib.TimerConfigure(GPT, ONCE);
    expect(lib.TimerValueGet(GPT, TIMER_A)).toBe(999);
  });

  test("a byte write to B's half of CTL does not restart A's spent one-shot", () => {
    setUp(split(ONCE), 9);
    runTo(start(device, GPT) + 20);
    HWREGB(GPT + lib.GPT_O_CTL + 1).value = 1;
    expect(readReg(GPT + lib.GPT_O_CTL)).toBe(0x100);
  });

  test('in snapshot mode TnR holds the count of the last timeout, while TnV runs on', () => {
    setUp(DOWN, 99);
    HWREG(GPT + lib.GPT_O_TAMR).value |= lib.GPT_TAMR_TASNAPS;
    runTo(start(device, GPT) + 130);
    expect([readReg(GPT + lib.GPT_O_TAV), readReg(GPT + lib.GPT_O_TAR)]).toEqual([69, 99]);
  });
});

describe('flags', () => {
  test.each([
    ['the cycle before a timeout comes back', -1, TIMEOUT],
    ["a timeout's own cycle stays clear", 0, 0],
    ['the cycle after a timeout stays clear', 1, 0],
  ])('a flag that is cleared in %s', (_, offset, flags) => {
    setUp(DOWN, 999);
    lib.TimerIntEnable(GPT, TIMEOUT);
    runTo(start(device, GPT) + 2000 + offset);
    lib.TimerIntClear(GPT, TIMEOUT);
    device.runFor({ cycles: 10 });
    expect(lib.TimerIntStatus(GPT, false) & TIMEOUT).toBe(flags);
  });

  test('latch whatever the mask, interrupt once unmasked, and clear one by one', () => {
    setUp(split(ONCE), 9, { half: TIMER_BOTH });
    lib.TimerMatchSet(GPT, TIMER_BOTH, 5);
    runTo(start(device, GPT, TIMER_BOTH) + 20);
    const status = () => [lib.TimerIntStatus(GPT, false), lib.TimerIntStatus(GPT, true)];
    expect(status()).toEqual([0x911, 0]);
    lib.TimerIntEnable(GPT, lib.TIMER_TIMB_MATCH);
    expect([...status(), lib.IntPendGet(lib.INT_GPT0A), lib.IntPendGet(lib.INT_GPT0B)]).toEqual([
      0x911,
      0x800,
      false,
      true,
    ]);
    lib.TimerIntClear(GPT, lib.TIMER_TIMB_MATCH | TIMEOUT);
    expect(status()).toEqual([0x110, 0]);
  });

  test.each([
    ['a down count', DOWN, 99, 0, 30, 0, [69, 169]],
    ['an up count', UP, 99, 0, 30, 0, [30, 130]],
    ['a divided count', split(DOWN), 24, 3, 10, 3, [56, 156]],
    ['an extended count', split(UP), 99, 2, 30, 1, [0x10000 + 30, 0x30000 + 130]],
  ])('%s flags its match once a period', (_, config, load, prescale, match, prescaleMatch, expected) => {
    const matches = watch(MATCH);
    setUp(config, load, { prescale });
    lib.TimerMatchSet(GPT, TIMER_A, match);
    lib.TimerPrescaleMatchSet(GPT, TIMER_A, prescaleMatch);
    const started = start(device, GPT);
    runTo(started + expected[1]! + 10);
    expect(matches(started)).toEqual(expected);
  });

  test.each([
    ['no match is flagged without TnMIE', lib.GPT_TAMR_TAMIE, TIMEOUT],
    ['no timeout is flagged with TnCINTD', lib.GPT_TAMR_TACINTD, MATCH],
  ])('%s', (_, bit, flags) => {
    setUp(DOWN, 99);
    lib.TimerMatchSet(GPT, TIMER_A, 50);
    HWREG(GPT + lib.GPT_O_TAMR).value ^= bit;
    runTo(start(device, GPT) + 500);
    expect(lib.TimerIntStatus(GPT, false)).toBe(flags);
  });
});

describe('new values', () => {
  test.each([
    ['at once on a down count', DOWN, lib.TIMER_INTERVALLOAD_NEXTCYCLE, [90, 140, 190]],
    ['at once on an up count', UP, lib.TIMER_INTERVALLOAD_NEXTCYCLE, [50, 100, 150, 200]],
    ['at the timeout, with TnILD', DOWN, lib.TIMER_INTERVALLOAD_TIMEOUT, [100, 150, 200]],
  ])('a load value acts %s', (_, config, mode, expected) => {
    const timeouts = watch(TIMEOUT);
    setUp(config, 99);
    lib.TimerIntervalLoadMode(GPT, TIMER_A, mode);
    const started = start(device, GPT);
    runTo(started + 40);
    lib.TimerLoadSet(GPT, TIMER_A, 49);
    expect(lib.TimerLoadGet(GPT, TIMER_A)).toBe(49);
    runTo(started + 210);
    expect(timeouts(started)).toEqual(expected);
  });

  test.each([
    ['at once', lib.TIMER_MATCHUPDATE_NEXTCYCLE, [60, 160]],
    ['at the timeout, with TnMRSU', lib.TIMER_MATCHUPDATE_TIMEOUT, [80, 160]],
  ])('a match value acts %s', (_, mode, expected) => {
    const matches = watch(MATCH);
    setUp(UP, 99);
    lib.TimerMatchUpdateMode(GPT, TIMER_A, mode);
    lib.TimerMatchSet(GPT, TIMER_A, 80);
    const started = start(device, GPT);
    lib.TimerMatchSet(GPT, TIMER_A, 60);
    runTo(started + 200);
    expect(matches(started)).toEqual(expected);
  });

  test.each([
    ['32-bit', UP, 2 ** 32],
    ['24-bit', split(UP), 2 ** 24],
  ])('a %s up count that is past its new limit runs round its range first, with a warning', (_, config, range) => {
    const timeouts = watch(TIMEOUT);
    setUp(config, 999);
    const started = start(device, GPT);
    runTo(started + 500);
    lib.TimerLoadSet(GPT, TIMER_A, 99);
    runTo(started + range + 150);
    expect([timeouts(started), codesOf(device)]).toEqual([[range + 100], ['HARDWARE_MISUSE']]);
  });
});

describe('timers together', () => {
  test('SYNC rewinds the chosen running timers with no flag, and passes over one-shots', () => {
    const timers = [DOWN, UP, ONCE_UP, UP].map((config, n) => {
      const base = GPT + 0x1000 * n;
      setUp(config, 9999, { base });
      return { base, started: start(device, base) };
    });
    runTo(1000);
    lib.TimerSynchronize(GPT, lib.TIMER_0A_SYNC | lib.TIMER_1A_SYNC | lib.TIMER_2A_SYNC);
    const counts = timers.map(({ base }) => lib.TimerValueGet(base, TIMER_A));
    expect(counts).toEqual([9998, 2, 1003 - timers[2]!.started, 1004 - timers[3]!.started]);
    expect(timers.map(({ base }) => lib.TimerIntStatus(base, false))).toEqual([0, 0, 0, 0]);
  });

  test('the daisy chain runs through all blocks, and skips the B of a 32-bit one', () => {
    setUp(split(ONCE), 99, { half: TIMER_BOTH });
    setUp(ONCE, 199, { base: GPT1_BASE });
    setUp(split(ONCE), 49, { base: GPT2_BASE, half: TIMER_BOTH });
    setUp(DOWN, 399, { base: GPT3_BASE });
    const chain = [
      [GPT, TIMER_B],
      [GPT1_BASE, TIMER_A],
      [GPT2_BASE, TIMER_A],
      [GPT2_BASE, TIMER_B],
      [GPT3_BASE, TIMER_A],
    ] as const;
    const watches = chain.map(([base, half]) => {
      lib.TimerWaitOnTriggerControl(base, half, true);
      lib.TimerEnable(base, half);
      return watch(half & 0x101, base);
    });
    device.runFor({ ms: 1 });
    const started = start(device, GPT);
    runTo(started + 1400);
    expect(watches.map((timeouts) => timeouts(started))).toEqual([[200], [400], [450], [500], [900, 1300]]);
  });

  test('a timer that begins to wait is started by the next timeout, not an earlier one', () => {
    setUp(DOWN, 999);
    const started = start(device, GPT);
    setUp(UP, 0xffffffff, { base: GPT1_BASE });
    lib.TimerWaitOnTriggerControl(GPT1_BASE, TIMER_A, true);
    runTo(started + 5500);
    start(device, GPT1_BASE);
    runTo(started + 6010);
    expect(lib.TimerValueGet(GPT1_BASE, TIMER_A)).toBe(10);
  });

  test("A's old timeouts do not start the next block when the width changes", () => {
    setUp(UP, 0xffffffff, { base: GPT1_BASE });
    lib.TimerWaitOnTriggerControl(GPT1_BASE, TIMER_A, true);
    start(device, GPT1_BASE);
    setUp(split(DOWN), 99);
    runTo(start(device, GPT) + 550);
    writeReg(GPT + lib.GPT_O_CFG, 0);
    expect(lib.TimerValueGet(GPT1_BASE, TIMER_A)).toBe(0);
  });

  test('under a debug halt only a half with its stall bit freezes', () => {
    setUp(split(UP), 0xffff, { half: TIMER_BOTH });
    lib.TimerStallControl(GPT, TIMER_A, true);
    runTo(start(device, GPT, TIMER_BOTH) + 100);
    device.haltFor({ cycles: 1000 });
    expect([lib.TimerValueGet(GPT, TIMER_A), lib.TimerValueGet(GPT, TIMER_B)]).toEqual([100, 1101]);
  });
});

describe('long runs', () => {
  test('100,000 timeouts all fall on their own cycle', () => {
    let [ticks, late] = [0, 0];
    const started = tickEvery(device, 47_999, () => (late += Math.abs(device.cycles - 1 - started - ++ticks * 47_999)));
    runTo(started + 100_000 * 47_999);
    expect([ticks, late]).toEqual([100_000, 0]);
  });

  test.each([
    ['a periodic timer', split(DOWN), 3],
    ['a PWM', split(lib.TIMER_CFG_A_PWM), 3],
    ['a PWM at 0 %', split(lib.TIMER_CFG_A_PWM), 6],
    ['a PWM at 100 %', split(lib.TIMER_CFG_A_PWM), 7],
    ['an edge timer', split(lib.TIMER_CFG_A_CAP_TIME), 3],
  ])('%s that nothing watches runs out of events, and still counts true a year on', (_, config, match) => {
    device = poweredDevice({ maxWaitEvents: 20 });
    setUp(config, 6);
    lib.TimerMatchSet(GPT, TIMER_A, match);
    const started = start(device, GPT);
    expect(errorOf(() => device.runUntil(() => false)).code).toBe('DEADLOCK');
    device.runFor({ seconds: 365 * 86_400 });
    const expected = 6 - ((device.cycles - started) % 7);
    expect(readReg(GPT + lib.GPT_O_TAV)).toBe(expected);
  });
});

describe('mistakes that a board would keep to itself', () => {
  test.each<[string, () => void, RegExp]>([
    ['no mode', () => undefined, /no valid mode/],
    ['PWM at 32 bits', () => writeReg(GPT + lib.GPT_O_TAMR, 0xa), /TIMER_CFG_SPLIT_PAIR/],
    ['a reserved width', () => writeReg(GPT + lib.GPT_O_CFG, 1), /reserved value in CFG/],
    ['a prescaler at 32 bits', () => setUp(DOWN, 9, { prescale: 1 }), /ignores its prescaler/],
    ['17 bits in a half', () => setUp(split(DOWN), 0x10005), /GPT0.TAILR is 65541.*16 bits: 5/],
    ['0A waiting', () => writeReg(GPT + lib.GPT_O_TAMR, DOWN | lib.GPT_TAMR_TAWOT), /first in the daisy chain/],
    [
      'a count left past its limit',
      () => {
        setUp(UP, 9);
        writeReg(GPT + lib.GPT_O_TAV, 50);
      },
      /past its limit/,
    ],
  ])('starting with %s gives one diagnostic', (_, prepare, message) => {
    prepare();
    start(device, GPT);
    expect(device.diagnostics).toEqual([expect.objectContaining({ message: expect.stringMatching(message) })]);
  });

  test('SYNC does nothing outside GPT0, and says so', () => {
    setUp(UP, 999, { base: GPT1_BASE });
    start(device, GPT1_BASE);
    writeReg(GPT1_BASE + lib.GPT_O_SYNC, 0xff);
    expect([lib.TimerValueGet(GPT1_BASE, TIMER_A), codesOf(device)]).toEqual([2, ['HARDWARE_MISUSE']]);
  });
});

test('TAMRSU holds a new prescaler back until the timeout', () => {
  const timeouts = watch(TIMEOUT);
  setUp(split(DOWN), 99, { prescale: 1 });
  lib.TimerMatchUpdateMode(GPT, TIMER_A, lib.TIMER_MATCHUPDATE_TIMEOUT);
  const began = start(device, GPT);
  lib.TimerPrescaleSet(GPT, TIMER_A, 4);
  runTo(began + 700);
  expect(timeouts(began)).toEqual([200, 700]);
});

test('in edge-time mode, the capture match flag is set as the count reaches the match value', () => {
  const matches = watch(lib.TIMER_CAPA_MATCH);
  setUp(split(lib.TIMER_CFG_A_CAP_TIME_UP), 999);
  lib.TimerMatchSet(GPT, TIMER_A, 300);
  const began = start(device, GPT);
  runTo(began + 1500);
  expect(matches(began)).toEqual([300, 1300]);
});
