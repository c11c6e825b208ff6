import fc from 'fast-check';
import * as ti from 'simplelink-ts';
import { Timer_close, Timer_getCount, Timer_setPeriod, Timer_start, Timer_stop } from 'simplelink-ts';
import * as pm from 'simplelink-ts/pokemon-mini';
import { codesOf, errorOf } from '../../../support/fixture';
import { gapsOf, HZ, mini, peek } from '../../../hal/chips/pokemon-mini/fixture';

const { Timer_PERIOD_US: US, Timer_PERIOD_HZ: PER_SECOND, Timer_PERIOD_COUNTS: COUNTS } = ti;
const { Timer_CONTINUOUS_CALLBACK: CONTINUOUS, Timer_ONESHOT_CALLBACK: ONESHOT } = ti;

let device: ti.Device;
let times: number[];
function fresh(options?: ti.DeviceOptions) {
  device = mini(options);
  times = [];
}
beforeEach(() => fresh());

const record = () => void times.push(device.cycles);
const open = (timerMode: ti.Timer_Mode, period: number, more: Partial<ti.Timer_Params> = {}, index = 0) =>
  ti.Timer_open(index, ti.Timer_Params({ timerMode, period, periodUnits: US, timerCallback: record, ...more }))!;

/** The driver's own register accesses take up to ten microseconds. */
function expectAbout(micros: number, wanted: number, step = 0) {
  expect(micros).toBeGreaterThanOrEqual(wanted - step);
  expect(micros).toBeLessThanOrEqual(wanted + step + 10);
}

describe('the period', () => {
  test.each([
    [US, 1000, 4000],
    [US, 1_000_000, HZ],
    [US, 256_000_000, 256 * HZ],
    [PER_SECOND, 1, HZ],
    [PER_SECOND, 256, HZ / 256],
    [PER_SECOND, 440, 9090],
    [COUNTS, 65_535, 131_070],
    [COUNTS, 200_000_000, 100 * HZ],
  ] as const)('in unit %i of %i is %i cycles, on each instance', (periodUnits, period, cycles) => {
    for (const index of [0, 1, 2]) {
      fresh();
      Timer_start(open(CONTINUOUS, period, { periodUnits }, index));
      device.runUntil(() => times.length === 4);
      expect([...gapsOf(times), ...codesOf(device)]).toEqual([cycles, cycles, cycles]);
    }
  });

  test('is the closest that any source, prescale and preset give', () => {
    const steps = [
      [2, 8, 32, 64, 128, 256, 1024, 4096].map((divider) => divider / 4e6),
      [1, 2, 4, 8, 16, 32, 64, 128].map((divider) => divider / 32_768),
    ];
    const request = fc.oneof(
      fc.tuple(fc.constant(US), fc.oneof(fc.integer({ min: 1, max: 3e6 }), fc.integer({ min: 1, max: 256e6 }))),
      fc.tuple(
        fc.constant(PER_SECOND),
        fc.oneof(fc.integer({ min: 1, max: 40_000 }), fc.integer({ min: 1, max: 2e6 })),
      ),
    );
    const closest = ([periodUnits, period]: [ti.Timer_PeriodUnits, number]) => {
      Timer_close(open(CONTINUOUS, period, { periodUnits }));
      const wanted = periodUnits === US ? period / 1e6 : 1 / period;
      const chosen = steps[peek(pm.TMR1_OSC) & 1]![peek(pm.TMR1_SCALE) & 7]! * (ti.HWREGH(pm.TMR1_PRE).value + 1);
      const error = Math.abs(chosen - wanted) - 1e-12;
      // The miss grows either side of the wanted period, so only the two presets around it can beat the choice.
      const misses = steps
        .flat()
        .flatMap((step) =>
          [Math.floor, Math.ceil].map((round) => Math.abs(Math.min(round(wanted / step) || 1, 65_536) * step - wanted)),
        );
      return Math.min(...misses) >= error;
    };
    fc.assert(fc.property(request, closest), { numRuns: 150 });
  });

  test.each([
    [US, 0, /is 0/],
    [US, 256_000_001, /256 s/],
    [COUNTS, 512_000_001, /256 s/],
    [PER_SECOND, 2_000_001, /2000000 Hz/],
  ] as const)('in unit %i of %i is rejected, and the old one kept', (periodUnits, period, reason) => {
    expect(open(CONTINUOUS, period, { periodUnits })).toBeNull();
    const timer = open(CONTINUOUS, 1000);
    expect(Timer_setPeriod(timer, periodUnits, period)).toBe(ti.Timer_STATUS_ERROR);
    expect(device.diagnostics.map(({ message }) => message)).toEqual(Array(2).fill(expect.stringMatching(reason)));
    Timer_start(timer);
    device.runFor({ us: 2500 });
    expect(gapsOf(times)).toEqual([4000]);
  });

  test('changes for the period under way, even from one oscillator to the other', () => {
    const timer = open(CONTINUOUS, 30_000);
    Timer_start(timer);
    device.runFor({ ms: 20 });
    Timer_setPeriod(timer, US, 2_000_000);
    device.runUntil(() => times.length === 2);
    expectAbout(times[0]! / 4, 2_000_030, 62);
    expect([...gapsOf(times), ...codesOf(device)]).toEqual([2 * HZ]);
  });

  test('starts again if more than the new one has passed', () => {
    const timer = open(CONTINUOUS, 30_000);
    Timer_start(timer);
    device.runFor({ ms: 20 });
    Timer_setPeriod(timer, US, 5000);
    device.runUntil(() => times.length === 1);
    expectAbout(device.micros, 25_005, 5);
  });

  test('does not drift when the callback sets it to what it is', () => {
    const timerCallback = (timer: ti.Timer_Handle) => {
      record();
      Timer_setPeriod(timer, US, 1000);
    };
    Timer_start(open(CONTINUOUS, 1000, { timerCallback }));
    device.runFor({ us: 3500 });
    expect(gapsOf(times)).toEqual([4000, 4000]);
  });
});

describe('the modes', () => {
  test.each([1, 3, 5000, 1_000_000])('a one-shot of %i us calls back once for each start', (period) => {
    const timer = open(ONESHOT, period);
    for (const calls of [1, 2]) {
      const began = device.micros;
      Timer_start(timer);
      device.runFor({ us: 5 * period + 50 });
      expectAbout(times.at(-1)! / 4 - began, period);
      expect([times.length, Timer_getCount(timer), ...codesOf(device)]).toEqual([calls, 0]);
    }
  });

  test('a one-shot can restart itself', () => {
    const timerCallback = (timer: ti.Timer_Handle) => {
      if (times.push(device.cycles) < 3) Timer_start(timer);
    };
    Timer_start(open(ONESHOT, 1000, { timerCallback }));
    device.runFor({ ms: 10 });
    expect(times.map((cycle) => Math.floor(cycle / 4000))).toEqual([1, 2, 3]);
  });

  test('a blocking timer returns after its period, however many other events come', () => {
    fresh({ maxWaitEvents: 50 });
    Timer_start(open(CONTINUOUS, 500_000, {}, 1));
    const timer = open(ti.Timer_ONESHOT_BLOCKING, 200_250_000);
    const began = device.micros;
    expect(Timer_start(timer)).toBe(ti.Timer_STATUS_SUCCESS);
    expectAbout(device.micros - began, 200_250_000, 31);
    expect(times).toHaveLength(400);
  });

  test('a free-running timer counts 2 MHz to 32 bits, without a jump at any underflow', () => {
    const timer = open(ti.Timer_FREE_RUNNING, 1);
    Timer_start(timer);
    const lag = () => device.cycles / 2 - Timer_getCount(timer);
    const first = lag();
    for (let wrap = 1; wrap <= 24; wrap++) {
      device.runFor({ cycles: wrap * 131_072 + 2 * first + 12 - wrap - device.cycles });
      expect(Math.abs(lag() - first)).toBeLessThanOrEqual(2);
    }
    device.runFor({ seconds: 2200 });
    expect(Math.abs(lag() - first - 2 ** 32)).toBeLessThanOrEqual(2);
    expect([...times, ...codesOf(device)]).toEqual([]);
  });

  test('a stopped timer keeps its count, with no last step, and resumes', () => {
    const timer = open(CONTINUOUS, 1_000_000);
    Timer_start(timer);
    device.runFor({ us: 400_008 });
    Timer_stop(timer);
    device.runFor({ seconds: 5 });
    expect(Timer_getCount(timer)).toBe(800_000);
    const resumed = device.micros;
    Timer_start(timer);
    device.runUntil(() => times.length === 1);
    expectAbout(device.micros - resumed, 599_992, 2);
  });

  test('a timeout that a stop overtakes does not call back', () => {
    const timer = open(ONESHOT, 50);
    const key = ti.HwiP_disable();
    Timer_start(timer);
    ti.usleep(120);
    expect(Timer_getCount(timer)).toBe(0);
    Timer_stop(timer);
    ti.HwiP_restore(key);
    expect([...times, Timer_getCount(timer)]).toEqual([0]);
  });

  test('a callback that outlasts its period is reported once', () => {
    Timer_start(open(CONTINUOUS, 40, { timerCallback: () => void ti.usleep(100) }));
    device.runFor({ ms: 1 });
    expect(codesOf(device)).toEqual(['INTERRUPT_LOST']);
  });

  test('a loss is reported with the period that it had, though the callback then changes it', () => {
    const timerCallback = (timer: ti.Timer_Handle) => {
      if (times.push(device.cycles) === 1) ti.usleep(140);
      Timer_setPeriod(timer, US, 5000);
    };
    Timer_start(open(CONTINUOUS, 40, { timerCallback }));
    device.runFor({ ms: 1 });
    expect(device.diagnostics).toMatchObject([{ message: expect.stringMatching(/2 interrupts were lost.* 40 us/) }]);
  });

  test('a one-shot that is held off for many periods has lost nothing', () => {
    const key = ti.HwiP_disable();
    Timer_start(open(ONESHOT, 40));
    device.runFor({ ms: 1 });
    ti.HwiP_restore(key);
    expect([times.length, ...codesOf(device)]).toEqual([1]);
  });
});

describe('instances', () => {
  test('a closed timer is silent, and opens again as new', () => {
    const timer = open(CONTINUOUS, 1000);
    Timer_start(timer);
    device.runFor({ us: 1500 });
    Timer_close(timer);
    device.runFor({ ms: 5 });
    expect([times.length, Timer_getCount(open(ONESHOT, 7000)), ...codesOf(device)]).toEqual([1, 0]);
  });

  test('there are three, and a pair serves one entry at a time', () => {
    expect(open(ONESHOT, 1, {}, 3)).toBeNull();
    const entry = { hwAttrs: { timer: pm.PTM_C, intPriority: 0 } };
    ti.Board_init({ Timer_config: [entry, entry, { hwAttrs: { timer: pm.PTM_1 } }] });
    expect(open(ONESHOT, 1)).not.toBeNull();
    expect(pm.IntPriorityGet(pm.INT_TIM3_HI_UF)).toBe(3);
    expect(open(ONESHOT, 1, {}, 1)).toBeNull();
    expect(device.diagnostics.at(-1)!.message).toMatch(/PTM4-5 is in use/);
    expect(errorOf(() => open(ONESHOT, 1, {}, 2)).code).toBe('INVALID_ARGUMENT');
  });

  test('the back end does not open on another chip', () => {
    device = ti.createDevice();
    ti.Board_init({ Timer_config: [{ fxnTablePtr: ti.TimerPokemonMini_fxnTable, hwAttrs: { timer: pm.PTM_A } }] });
    expect([open(ONESHOT, 1), ...codesOf(device)]).toEqual([null, 'OPEN_FAILED']);
  });
});

describe('the kernel', () => {
  test('sleeps with HALT, so that timers run on', () => {
    ti.sleep(3);
    expectAbout(device.micros, 3_000_000);
    expect(pm.SecondsTimerGet()).toBe(3);
  });

  test('Power_sleep is SLP, which a key ends', () => {
    ti.HwiP_create(pm.INT_KEYA, () => pm.IntPendClear(pm.INT_KEYA), null);
    device.pin(pm.PIN_KEY_A).play([{ at: { seconds: 3 }, level: 0 }]);
    expect(ti.Power_sleep(ti.PowerCC26XX_STANDBY)).toBe(ti.Power_SOK);
    expectAbout(device.micros, 3_000_000);
    expect(pm.SecondsTimerGet()).toBe(0);
  });

  test('a semaphore times out, and is posted from a timer', () => {
    const semaphore = ti.SemaphoreP_createBinary(0);
    Timer_start(open(ONESHOT, 5000, { timerCallback: () => ti.SemaphoreP_post(semaphore) }));
    expect(ti.SemaphoreP_pend(semaphore, 100)).toBe(ti.SemaphoreP_TIMEOUT);
    expect(ti.SemaphoreP_pend(semaphore, ti.SemaphoreP_WAIT_FOREVER)).toBe(ti.SemaphoreP_OK);
    expectAbout(device.micros, 5005, 5);
  });

  test('a clock runs as a software interrupt', () => {
    const tick = () => {
      if (ti.SwiP_inISR()) record();
    };
    ti.ClockP_create(tick, 100, ti.ClockP_Params({ period: 100, startFlag: true }));
    device.runFor({ us: 3500 });
    expect(gapsOf(times)).toEqual([4000, 4000]);
  });

  test("HwiP takes the console's interrupts, of which number 14 is no software interrupt", () => {
    const seen: boolean[] = [];
    const swi = ti.SwiP_create(() => seen.push(ti.SwiP_inISR()), null)!;
    const onSecond = () => {
      ti.HwiP_clearInterrupt(pm.INT_1HZ);
      ti.SwiP_post(swi);
      seen.push(ti.SwiP_inISR());
    };
    const hwi = ti.HwiP_create(pm.INT_1HZ, onSecond, null)!;
    ti.HWREGB(pm.TMR256_CTRL).value = pm.TMRUN;
    device.runFor({ seconds: 1.5 });
    ti.HwiP_delete(hwi);
    device.runFor({ seconds: 2 });
    expect(seen).toEqual([false, true]);
  });

  test.each([
    [0x00, 3],
    [0x20, 3],
    [0x40, 2],
    [0x80, 1],
    [~0, 1],
  ])('the HwiP priority %i is level %i', (priority, level) => {
    ti.HwiP_create(pm.INT_KEYA, record, ti.HwiP_Params({ priority }));
    expect([pm.IntPriorityGet(pm.INT_KEYA), ...codesOf(device)]).toEqual([level]);
  });

  test('a level given to HwiP as a priority is reported, and a post rejected', () => {
    ti.HwiP_setPriority(pm.INT_KEYA, 1);
    expect(codesOf(device)).toEqual(['VALUE_TRUNCATED']);
    expect(errorOf(() => ti.HwiP_post(pm.INT_KEYA)).code).toBe('NOT_SIMULATED');
  });
});
