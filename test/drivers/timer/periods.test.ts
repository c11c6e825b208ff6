import fc from 'fast-check';
import {
  CONFIG_TIMER_0,
  CONFIG_TIMER_1,
  CONFIG_TIMER_2,
  CONFIG_TIMER_3,
  createDevice,
  Timer_CONTINUOUS_CALLBACK,
  Timer_getCount,
  Timer_PERIOD_COUNTS,
  Timer_PERIOD_HZ,
  Timer_PERIOD_US,
  Timer_setPeriod,
  Timer_start,
  Timer_STATUS_ERROR,
  Timer_STATUS_SUCCESS,
  Timer_stop,
  type Device,
} from 'simplelink-ts';
import { codesOf } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { gapsOf, openTimer, startTicking } from '../fixture';
import { countsOf, inCounts, MS, timerDependencies } from './fixture';

let device: Device;
beforeEach(() => {
  device = createDevice();
});

const ALL = [CONFIG_TIMER_0, CONFIG_TIMER_1, CONFIG_TIMER_2, CONFIG_TIMER_3];
const stamp = (times: number[]) => () => void times.push(countsOf(device));

describe('periods', () => {
  describe.each(ALL)('timer %i', (index) => {
    test.each([
      ['2,500 us', Timer_PERIOD_US, 2500, 120_000],
      ['7 Hz, rounded down', Timer_PERIOD_HZ, 7, 6_857_142],
      ['65,536 counts', Timer_PERIOD_COUNTS, 65_536, 65_536],
      ['65,537 counts', Timer_PERIOD_COUNTS, 65_537, 65_537],
      ['1 us', Timer_PERIOD_US, 1, 48],
    ] as const)('a period of %s is exact, not a tick longer, over 1000 periods', (_, periodUnits, period, counts) => {
      const times: number[] = [];
      Timer_start(
        openTimer(index, { timerMode: Timer_CONTINUOUS_CALLBACK, periodUnits, period, timerCallback: stamp(times) }),
      );
      device.runFor(inCounts(1000 * counts));
      expect(times).toHaveLength(1000);
      expect(new Set(gapsOf(times))).toEqual(new Set([counts]));
      expect(device.diagnostics).toEqual([]);
    });
  });

  const halfLimits = [
    [CONFIG_TIMER_2, Timer_PERIOD_COUNTS, 2 ** 24 - 1, 2 ** 24],
    [CONFIG_TIMER_3, Timer_PERIOD_US, 349_525, 349_526],
    [CONFIG_TIMER_3, Timer_PERIOD_HZ, 3, 2],
  ] as const;
  const limits = [
    [CONFIG_TIMER_0, Timer_PERIOD_US, 89_478_484, 89_478_485],
    [CONFIG_TIMER_0, Timer_PERIOD_HZ, 48_000_000, 48_000_001],
    [CONFIG_TIMER_0, Timer_PERIOD_HZ, 1, 0],
    [CONFIG_TIMER_0, Timer_PERIOD_COUNTS, 0xffffffff, 0],
    ...(ON_CC27XX ? ([[CONFIG_TIMER_3, Timer_PERIOD_US, 89_478_484, 89_478_485]] as const) : halfLimits),
  ] as const;

  test.each(limits)('timer %i in unit %i opens with %i but not with %i', (index, periodUnits, good, bad) => {
    expect(openTimer(index, { periodUnits, period: bad })).toBeNull();
    expect(codesOf(device)).toEqual(['OPEN_FAILED']);
    expect(timerDependencies()).toEqual([0, 0, 0, 0]);
    const timer = openTimer(index, { periodUnits, period: good });
    const counts = [good * 48, Math.floor(48e6 / good), good][periodUnits]!;
    const before = countsOf(device);
    Timer_start(timer);
    expect(countsOf(device) - before - counts).toBeGreaterThanOrEqual(0);
    expect(countsOf(device) - before - counts).toBeLessThan(48);
  });

  test.each(limits)(
    'timer %i in unit %i can be set to %i, and keeps its period when rejected %i',
    (index, units, good, bad) => {
      const times: number[] = [];
      const timer = startTicking(index, 1000, stamp(times));
      expect(Timer_setPeriod(timer, units, bad)).toBe(Timer_STATUS_ERROR);
      expect(codesOf(device)).toEqual(['CALL_FAILED']);
      device.runFor(inCounts(3000));
      expect(gapsOf(times)).toEqual([1000, 1000]);
      Timer_stop(timer);
      expect(Timer_setPeriod(timer, units, good)).toBe(Timer_STATUS_SUCCESS);
    },
  );
});

describe.each([CONFIG_TIMER_0, CONFIG_TIMER_3])('Timer_setPeriod on timer %i', (index) => {
  test('before the start, it replaces the period of open', () => {
    const times: number[] = [];
    const timer = openTimer(index, { timerMode: Timer_CONTINUOUS_CALLBACK, timerCallback: stamp(times) });
    Timer_setPeriod(timer, Timer_PERIOD_US, 2000);
    Timer_start(timer);
    device.runFor({ ms: 6 });
    expect(gapsOf(times)).toEqual([2 * MS, 2 * MS]);
  });

  test.each([200_000, 60_000])('while running, %i applies to the period under way', (period) => {
    const times: number[] = [];
    const timer = startTicking(index, 100_000, stamp(times));
    device.runFor(inCounts(150_000));
    Timer_setPeriod(timer, Timer_PERIOD_COUNTS, period);
    device.runUntil(() => times.length === 3);
    expect(gapsOf(times)).toEqual([period, period]);
    expect(device.diagnostics).toEqual([]);
  });

  test('a period that has already passed starts anew, with a warning that the board would wrap', () => {
    const times: number[] = [];
    const timer = startTicking(index, 100_000, stamp(times));
    device.runFor(inCounts(50_000));
    Timer_setPeriod(timer, Timer_PERIOD_COUNTS, 1000);
    device.runFor(inCounts(2000));
    expect(gapsOf(times)).toEqual([1000]);
    expect(codesOf(device)).toEqual(['SDK_DIFFERENCE']);
  });

  test.each([
    ['is the last of the new period is kept', 1, true],
    ['is one past the new period restarts', 0, false],
  ])('while stopped, a count that %s', (_, beyond, kept) => {
    const timer = startTicking(index, 100_000, jest.fn());
    device.runFor(inCounts(50_000));
    Timer_stop(timer);
    const count = Timer_getCount(timer);
    Timer_setPeriod(timer, Timer_PERIOD_COUNTS, count + beyond);
    expect(Timer_getCount(timer)).toBe(kept ? count : 0);
    expect(codesOf(device)).toEqual(kept ? [] : ['SDK_DIFFERENCE']);
  });

  test('setting the same period over and over loses no tick', () => {
    const callback = jest.fn();
    const timer = startTicking(index, 500, callback);
    const end = countsOf(device) + 10_250;
    while (countsOf(device) < end) Timer_setPeriod(timer, Timer_PERIOD_COUNTS, 500);
    expect(callback).toHaveBeenCalledTimes(20);
    expect(device.diagnostics).toEqual([]);
  });

  // Low halves near 0 are where a half timer's two writes pass through a tiny limit.
  const periods = fc.oneof(
    fc.integer({ min: 30, max: 2 ** 24 - 1 }),
    fc.integer({ min: 30, max: 300 }),
    fc.tuple(fc.integer({ min: 1, max: 3 }), fc.nat(12)).map(([high, low]) => high * 65_536 + low),
  );

  test('from the callback, it gives every period exactly', () => {
    fc.assert(
      fc.property(fc.array(periods, { minLength: 1, maxLength: 20 }), (list) => {
        device = createDevice();
        const times: number[] = [];
        startTicking(index, 100, (timer) => {
          const period = list[times.push(countsOf(device)) - 1];
          if (period !== undefined) Timer_setPeriod(timer, Timer_PERIOD_COUNTS, period);
        });
        device.runUntil(() => times.length > list.length);
        expect(gapsOf(times)).toEqual(list);
        expect(device.diagnostics).toEqual([]);
      }),
    );
  });

  test('at any phase, the period under way is no shorter than both periods and no longer than their sum', () => {
    fc.assert(
      fc.property(
        periods,
        periods,
        fc.constantFrom(0, 1, 2),
        fc.integer({ min: -12, max: 12 }),
        (old, next, anchor, offset) => {
          device = createDevice();
          const times: number[] = [];
          const timer = startTicking(index, old, stamp(times));
          device.runUntil(() => times.length === 1);
          const phase = [next % old, old, old % 65_536][anchor]! + offset;
          device.runFor(inCounts(Math.max(phase, 0)));
          Timer_setPeriod(timer, Timer_PERIOD_COUNTS, next);
          device.runUntil(() => times.length === 5);
          const gaps = gapsOf(times);
          // The call may hold a callback back by a few cycles.
          expect(Math.min(...gaps)).toBeGreaterThan(Math.min(old, next) - 10);
          expect(Math.max(...gaps)).toBeLessThan(old + next + 10);
          expect(gaps.at(-1)).toBe(next);
        },
      ),
      { numRuns: 80 },
    );
  });
});
