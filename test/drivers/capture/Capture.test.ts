import fc from 'fast-check';
import {
  Capture_ANY_EDGE,
  Capture_close,
  CAPTURE_CMD_RESERVED,
  Capture_control,
  Capture_FALLING_EDGE,
  Capture_FALLING_EDGE_RISING_EDGE,
  Capture_init,
  CAPTURE_MODE_ANY_EDGE,
  CAPTURE_MODE_FALLING_FALLING,
  CAPTURE_MODE_RISING_RISING,
  Capture_open,
  Capture_Params,
  Capture_Params_init,
  Capture_PERIOD_COUNTS,
  CAPTURE_PERIOD_COUNTS,
  Capture_PERIOD_HZ,
  CAPTURE_PERIOD_HZ,
  Capture_PERIOD_NS,
  Capture_PERIOD_US,
  CAPTURE_PERIOD_US,
  Capture_RISING_EDGE,
  Capture_RISING_EDGE_FALLING_EDGE,
  Capture_start,
  Capture_STATUS_ERROR,
  Capture_STATUS_SUCCESS,
  CAPTURE_STATUS_UNDEFINEDCMD,
  Capture_stop,
  CONFIG_CAPTURE_0,
  CONFIG_PWM_0,
  createDevice,
  GPIO_getMux,
  GPIO_MUX_GPIO,
  GPT_PIN_3A,
  HwiP_create,
  HwiP_disable,
  HwiP_Params,
  HwiP_restore,
  Power_getConstraintMask,
  PWM_DUTY_US,
  PWM_init,
  PWM_open,
  PWM_Params,
  PWM_start,
  sleep,
  type Capture_CallBackFxn,
  type Capture_Mode,
  type Device,
} from 'simplelink-ts';
import { CPUdelay, INT_PRI_LEVEL1 } from 'simplelink-ts/driverlib';
import { codesOf } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { attachInterrupter, boom, gapsOf, SPARE_INTERRUPT, STANDBY_BARRED } from '../fixture';
import { countsOf, inCounts, timerDependencies, watchTimerStarts } from '../timer/fixture';

const PIN = 21;
const WRAP = ON_CC27XX ? 2 ** 16 : 2 ** 24;
const MODES = [
  Capture_RISING_EDGE,
  Capture_FALLING_EDGE,
  Capture_ANY_EDGE,
  Capture_RISING_EDGE_FALLING_EDGE,
  Capture_FALLING_EDGE_RISING_EDGE,
] as const;

let device: Device;
beforeEach(() => {
  device = createDevice();
});

function startCapture(overrides: Partial<Capture_Params> = {}) {
  const intervals: number[] = [];
  const statuses: number[] = [];
  const starts = watchTimerStarts(device, 'capture');
  Capture_init();
  const callbackFxn: Capture_CallBackFxn = (_, interval, status) => {
    intervals.push(interval);
    statuses.push(status);
  };
  const handle = Capture_open(CONFIG_CAPTURE_0, Capture_Params({ callbackFxn, ...overrides }))!;
  Capture_start(handle);

  /** Toggles the pin at these counts since the timer was last started, and runs past the last of them. */
  const toggleAt = (times: number[]) => {
    const offset = starts.at(-1)! - countsOf(device);
    const { level } = device.pin(PIN);
    device.pin(PIN).play(times.map((time, n) => ({ at: inCounts(time + offset), level: (level + n) % 2 ? 0 : 1 })));
    device.runFor(inCounts(times.at(-1)! + offset + 1000));
  };
  return { handle, intervals, statuses, toggleAt };
}

/** What a mode should report for a pin that starts at `level` and toggles at `times`. */
function expected(mode: Capture_Mode, level: number, times: number[]) {
  const endsAt = (to: number) => (_: number, n: number) => (level + n + 1) % 2 === to;
  if (mode === Capture_ANY_EDGE) return gapsOf([0, ...times]);
  if (mode === Capture_RISING_EDGE) return gapsOf([0, ...times.filter(endsAt(1))]);
  if (mode === Capture_FALLING_EDGE) return gapsOf([0, ...times.filter(endsAt(0))]);
  return gapsOf(times).filter(endsAt(mode === Capture_RISING_EDGE_FALLING_EDGE ? 1 : 0));
}

test('the example of Capture.h reports falling edges in microseconds while the main thread sleeps', () => {
  const callback = jest.fn();
  device.pin(PIN).square({ hz: 4 });
  Capture_init();
  const params = Capture_Params();
  Capture_Params_init(params);
  params.mode = Capture_FALLING_EDGE;
  params.callbackFxn = callback;
  params.periodUnit = Capture_PERIOD_US;
  const handle = Capture_open(CONFIG_CAPTURE_0, params)!;
  expect(Capture_start(handle)).toBe(Capture_STATUS_SUCCESS);
  sleep(10);
  Capture_stop(handle);
  sleep(10);
  expect(callback.mock.calls.slice(1)).toEqual(Array(39).fill([handle, 250_000, Capture_STATUS_SUCCESS]));
  expect(device.diagnostics).toEqual([]);
});

test('the defaults are rising edges, in counts, with no callback', () => {
  expect(Capture_Params()).toEqual({ mode: Capture_RISING_EDGE, periodUnit: Capture_PERIOD_COUNTS, callbackFxn: null });
});

test.each([
  ['rising edges, the first since the start', Capture_RISING_EDGE, 0, [100, 600, 2400]],
  ['falling edges, the first since the start', Capture_FALLING_EDGE, 0, [300, 1200]],
  ['any edge', Capture_ANY_EDGE, 0, [100, 200, 400, 800, 1600]],
  ['high pulses', Capture_RISING_EDGE_FALLING_EDGE, 0, [200, 800]],
  ['low pulses', Capture_FALLING_EDGE_RISING_EDGE, 1, [200, 800]],
  ['high pulses, less the one it started in', Capture_RISING_EDGE_FALLING_EDGE, 1, [400, 1600]],
  ['low pulses, less the one it started in', Capture_FALLING_EDGE_RISING_EDGE, 0, [400, 1600]],
] as const)('it measures %s', (_, mode, level, results) => {
  device.pin(PIN).drive(level);
  const { intervals, toggleAt } = startCapture({ mode });
  toggleAt([100, 300, 700, 1500, 3100]);
  expect(intervals).toEqual(results);
});

test.each([
  ['counts', Capture_PERIOD_COUNTS, [1000, 96_000_047]],
  ['microseconds', Capture_PERIOD_US, [20, 2_000_000]],
  ['nanoseconds', Capture_PERIOD_NS, [20_833, 2_000_000_979]],
  ['hertz', Capture_PERIOD_HZ, [48_000, 0]],
] as const)('%s are rounded down', (_, periodUnit, results) => {
  const { intervals, toggleAt } = startCapture({ mode: Capture_ANY_EDGE, periodUnit });
  toggleAt([1000, 96_001_047]);
  expect(intervals).toEqual(results);
});

test.each([1, 2, 200])('an edge at any cycle around wrap %i is timed exactly', (wraps) => {
  for (let time = wraps * WRAP - 10; time <= wraps * WRAP + 3; time++) {
    device = createDevice();
    const { intervals, toggleAt } = startCapture({ mode: Capture_ANY_EDGE });
    toggleAt([time, time + WRAP, time + WRAP + 30]);
    expect(intervals).toEqual([time, WRAP, 30]);
  }
});

/** Times at least `min` apart, many of them within a few cycles of a wrap. */
const edgeTimes = (min: number) =>
  fc
    .array(
      fc.tuple(
        fc.oneof(fc.nat(100), fc.nat(200_000), fc.nat(20 * 48e6)),
        fc.option(fc.integer({ min: -12, max: 12 }), { freq: 2 }),
      ),
      { minLength: 1, maxLength: 12 },
    )
    .map((steps) => {
      let time = 0;
      return steps.map(([gap, nearWrap]) => {
        time += min + gap;
        return nearWrap === null ? time : (time = Math.ceil((time + 12) / WRAP) * WRAP + nearWrap);
      });
    });

test('every mode is exact for any edges from 20 cycles to many seconds apart', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...MODES),
      fc.constantFrom(0, 1),
      edgeTimes(20),
      fc.nat(1000),
      (mode, level, times, idle) => {
        device = createDevice();
        device.pin(PIN).drive(level);
        device.runFor(inCounts(idle));
        const { intervals, toggleAt } = startCapture({ mode });
        toggleAt(times);
        expect(intervals).toEqual(expected(mode, level, times));
        expect(device.diagnostics).toEqual([]);
      },
    ),
    { numRuns: 80 },
  );
});

test('a more urgent interrupt that delays the handler changes no result', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...MODES),
      edgeTimes(600),
      fc.nat(12),
      fc.integer({ min: 1, max: 100 }),
      (mode, times, lag, loops) => {
        device = createDevice();
        HwiP_create(SPARE_INTERRUPT, () => CPUdelay(loops), HwiP_Params({ priority: INT_PRI_LEVEL1 }));
        const { intervals, toggleAt } = startCapture({ mode });
        const interruptIn = attachInterrupter(device);
        device.pin(PIN).onChange(() => interruptIn(lag));
        toggleAt(times);
        expect(intervals).toEqual(expected(mode, 0, times));
        expect(device.diagnostics).toEqual([]);
      },
    ),
  );
});

test.each(MODES)('in mode %i, edges too close for the handler are either right or reported as lost', (mode) => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 2, max: 14 }), { minLength: 1, maxLength: 4 }), (gaps) => {
      device = createDevice();
      const times = gaps.reduce((list, gap) => [...list, list.at(-1)! + gap], [100]);
      const { intervals, toggleAt } = startCapture({ mode });
      toggleAt(times);
      if (!codesOf(device).includes('EDGE_LOST')) expect(intervals).toEqual(expected(mode, 0, times));
    }),
  );
});

test('edges that come while interrupts are disabled are reported as lost, and later ones are right', () => {
  const { intervals, toggleAt } = startCapture({ mode: Capture_ANY_EDGE });
  const key = HwiP_disable();
  toggleAt([100, 300]);
  HwiP_restore(key);
  toggleAt([5000]);
  expect(intervals).toEqual([300, 4700]);
  expect(codesOf(device)).toEqual(['EDGE_LOST']);
});

test.each([
  [WRAP - 2000, []],
  [WRAP, ['VALUE_TRUNCATED']],
])('an edge that waits %i cycles for its interrupt gives the diagnostics %j', (cycles, codes) => {
  const { intervals, toggleAt } = startCapture();
  const key = HwiP_disable();
  toggleAt([100]);
  device.runFor(inCounts(cycles));
  HwiP_restore(key);
  expect(codesOf(device)).toEqual(codes);
  expect(intervals[0]! % WRAP).toBe(100);
});

test.each([
  ['counts', Capture_PERIOD_COUNTS, 0xffffffff, 0xffffffff],
  ['nanoseconds', Capture_PERIOD_NS, 206_158_430, 4_294_967_291],
] as const)('an interval beyond 32 bits of %s gives an error status', (_, periodUnit, longest, reported) => {
  const { intervals, statuses, toggleAt } = startCapture({ mode: Capture_ANY_EDGE, periodUnit });
  toggleAt([longest, 2 * longest + 1]);
  expect(intervals).toEqual([reported, 0xffffffff]);
  expect(statuses).toEqual([Capture_STATUS_SUCCESS, Capture_STATUS_ERROR]);
  expect(codesOf(device)).toEqual(['VALUE_TRUNCATED']);
});

test.each([
  [Capture_ANY_EDGE, [100, 700, 300, 500]],
  [Capture_RISING_EDGE_FALLING_EDGE, []],
] as const)('mode %i starts afresh after a stop', (mode, results) => {
  const { handle, intervals, toggleAt } = startCapture({ mode });
  toggleAt([100]);
  Capture_stop(handle);
  Capture_stop(handle);
  toggleAt([5000, 6000]);
  sleep(3);
  Capture_start(handle);
  toggleAt([700, 1000]);
  if (mode === Capture_ANY_EDGE) {
    Capture_stop(handle);
    Capture_start(handle);
    toggleAt([500]);
  }
  expect(intervals).toEqual(results);
});

test('a second start is an error that does not restart the measurement', () => {
  const { handle, intervals, toggleAt } = startCapture();
  device.runFor(inCounts(500));
  expect(Capture_start(handle)).toBe(Capture_STATUS_ERROR);
  toggleAt([1000]);
  expect(intervals).toEqual([1000]);
});

test('closing from the callback stops it, and gives back the power and the pin', () => {
  const callbackFxn = jest.fn(Capture_close);
  const { toggleAt } = startCapture({ callbackFxn });
  expect([Power_getConstraintMask(), timerDependencies(), GPIO_getMux(PIN)]).toEqual([
    STANDBY_BARRED,
    ON_CC27XX ? [0, 0, 1, 0] : [0, 0, 0, 1],
    ON_CC27XX ? 3 : GPT_PIN_3A,
  ]);
  toggleAt([100, 200, 300]);
  expect(callbackFxn).toHaveBeenCalledTimes(1);
  expect([Power_getConstraintMask(), timerDependencies(), GPIO_getMux(PIN)]).toEqual([0, [0, 0, 0, 0], GPIO_MUX_GPIO]);
});

test.each([
  [Capture_RISING_EDGE, 2000],
  [Capture_RISING_EDGE_FALLING_EDGE, 500],
  [Capture_FALLING_EDGE_RISING_EDGE, 1500],
] as const)('mode %i measures a PWM output as %i us', (mode, micros) => {
  device.pin(22).connect(device.pin(PIN));
  const { intervals } = startCapture({ mode, periodUnit: Capture_PERIOD_US });
  PWM_init();
  PWM_start(PWM_open(CONFIG_PWM_0, PWM_Params({ periodValue: 500, dutyUnits: PWM_DUTY_US, dutyValue: 500 }))!);
  sleep(1);
  expect(intervals.slice(1, 490)).toEqual(Array(489).fill(micros));
  expect(device.diagnostics).toEqual([]);
});

test.each([
  ['no Capture_init', false, 0, Capture_Params({ callbackFxn: boom }), /Capture_init/],
  ['no callback', true, 0, Capture_Params(), /callbackFxn/],
  ['null params', true, 0, null, /callbackFxn/],
  ['an index out of range', true, 1, Capture_Params({ callbackFxn: boom }), /no index 1/],
])('open gives null for %s, and says why', (_, init, index, params, reason) => {
  if (init) Capture_init();
  expect(Capture_open(index, params)).toBeNull();
  expect(device.diagnostics).toMatchObject([{ code: 'OPEN_FAILED', message: expect.stringMatching(reason) }]);
  expect(timerDependencies()).toEqual([0, 0, 0, 0]);
});

test('Capture_control knows no command', () => {
  expect(Capture_control(startCapture().handle, CAPTURE_CMD_RESERVED, null)).toBe(CAPTURE_STATUS_UNDEFINEDCMD);
});

test.each([
  [CAPTURE_MODE_RISING_RISING, CAPTURE_PERIOD_US, [10, 30]],
  [CAPTURE_MODE_FALLING_FALLING, CAPTURE_PERIOD_HZ, [50_000]],
  [CAPTURE_MODE_ANY_EDGE, CAPTURE_PERIOD_COUNTS, [480, 480, 960]],
] as const)('the older names for mode %i and unit %i work', (mode, periodUnit, results) => {
  const { intervals, toggleAt } = startCapture({ mode, periodUnit });
  toggleAt([480, 960, 1920]);
  expect(intervals).toEqual(results);
});
