import {
  Board_init,
  Capture_close,
  Capture_init,
  Capture_open,
  Capture_Params,
  ClockP_create,
  ClockP_getSystemTickPeriod,
  ClockP_Params,
  CONFIG_GPTIMER_0B,
  CONFIG_GPTIMER_1A,
  CONFIG_GPTIMER_2A,
  CONFIG_GPTIMER_3A,
  CONFIG_TIMER_0,
  CONFIG_TIMER_1,
  CONFIG_TIMER_2,
  CONFIG_TIMER_3,
  createDevice,
  GPT_CONFIG_16BIT,
  GPTimerCC26XX_open,
  GPTimerCC26XX_Params,
  HwiP_disable,
  HwiP_inISR,
  HwiP_restore,
  Power_getConstraintMask,
  PowerCC26XX_AWAKE_STANDBY,
  PWM_close,
  PWM_init,
  PWM_open,
  sleep,
  SwiP_inISR,
  Timer_close,
  Timer_CMD_RESERVED,
  Timer_CONTINUOUS_CALLBACK,
  Timer_control,
  Timer_FREE_RUNNING,
  Timer_getCount,
  Timer_init,
  Timer_ONESHOT_BLOCKING,
  Timer_ONESHOT_CALLBACK,
  Timer_open,
  Timer_Params,
  Timer_Params_init,
  Timer_PERIOD_COUNTS,
  Timer_PERIOD_HZ,
  Timer_PERIOD_US,
  Timer_setPeriod,
  Timer_start,
  Timer_STATUS_ERROR,
  Timer_STATUS_RESERVED,
  Timer_STATUS_SUCCESS,
  Timer_STATUS_UNDEFINEDCMD,
  Timer_stop,
  TimerCC26XX_fxnTable,
  TimerCC26XX_timer32,
  usleep,
  type Device,
  type Timer_FxnTable,
  type Timer_Handle,
} from 'simplelink-ts';
import { TimerLPF3_fxnTable } from 'simplelink-ts/cc27xx';
import { CPUdelay } from 'simplelink-ts/driverlib';
import { errorOf } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { afterTicks, boom, gapsOf, openTimer, STANDBY_BARRED, startTicking, watchPower } from '../fixture';
import { countsOf, inCounts, MS, timerDependencies } from './fixture';

let device: Device;
beforeEach(() => {
  device = createDevice();
});

const ALL = [CONFIG_TIMER_0, CONFIG_TIMER_1, CONFIG_TIMER_2, CONFIG_TIMER_3];
const stamp = (times: number[]) => () => void times.push(countsOf(device));

describe('the examples of Timer.h', () => {
  test('a timer in continuous callback mode at 1000 Hz calls back 1000 times in a second of sleep', () => {
    const callback = jest.fn();
    Timer_init();
    const params = Timer_Params();
    Timer_Params_init(params);
    params.periodUnits = Timer_PERIOD_HZ;
    params.period = 1000;
    params.timerMode = Timer_CONTINUOUS_CALLBACK;
    params.timerCallback = callback;
    const handle = Timer_open(CONFIG_TIMER_0, params)!;
    expect(Timer_start(handle)).toBe(Timer_STATUS_SUCCESS);
    sleep(1);
    Timer_stop(handle);
    sleep(1);
    expect(callback).toHaveBeenCalledTimes(1000);
    expect(callback).toHaveBeenLastCalledWith(handle, Timer_STATUS_SUCCESS);
    expect(device.diagnostics).toEqual([]);
  });

  test('Timer_Params_init gives the documented defaults', () => {
    const params = Timer_Params({
      period: 1,
      timerMode: Timer_FREE_RUNNING,
      periodUnits: Timer_PERIOD_HZ,
      timerCallback: boom,
    });
    Timer_Params_init(params);
    expect(params).toEqual({
      timerMode: Timer_ONESHOT_BLOCKING,
      periodUnits: Timer_PERIOD_COUNTS,
      timerCallback: null,
      period: 0xffff,
    });
  });

  test('null params open a blocking one-shot of 65,535 counts', () => {
    const timer = Timer_open(CONFIG_TIMER_0, null)!;
    const before = countsOf(device);
    Timer_start(timer);
    expect(countsOf(device) - before).toBeGreaterThanOrEqual(0xffff);
    expect(countsOf(device) - before).toBeLessThan(0xffff + 48);
  });
});

describe.each(ALL)('the modes on timer %i', (index) => {
  test('a one-shot calls back once, in the interrupt, for each start', () => {
    const contexts: boolean[] = [];
    const timer = openTimer(index, {
      timerMode: Timer_ONESHOT_CALLBACK,
      period: 100_000,
      timerCallback: () => contexts.push(HwiP_inISR() && !SwiP_inISR()),
    });
    for (const expected of [[true], [true, true]]) {
      expect(Timer_start(timer)).toBe(Timer_STATUS_SUCCESS);
      device.runFor(inCounts(99_990));
      expect(contexts).toHaveLength(expected.length - 1);
      device.runFor({ seconds: 200 });
      expect(contexts).toEqual(expected);
    }
  });

  test('a one-shot can restart itself, for a whole period each time', () => {
    const times: number[] = [];
    Timer_start(
      openTimer(index, {
        timerMode: Timer_ONESHOT_CALLBACK,
        period: 70_000,
        timerCallback: (timer) => {
          if (times.push(countsOf(device)) < 5) Timer_start(timer);
        },
      }),
    );
    device.runFor({ seconds: 1 });
    expect(gapsOf(times).map((gap) => Math.floor(gap / 20) * 20)).toEqual([70_000, 70_000, 70_000, 70_000]);
    expect(Power_getConstraintMask()).toBe(0);
    expect(device.diagnostics).toEqual([]);
  });

  test('a blocking one-shot returns after its period each time, while other interrupts run', () => {
    const other = jest.fn();
    const period = 100 / ClockP_getSystemTickPeriod();
    ClockP_create(other, period, ClockP_Params({ period, startFlag: true }));
    const timer = openTimer(index, { periodUnits: Timer_PERIOD_US, period: 2000 });
    const before = device.micros;
    expect([Timer_start(timer), Timer_start(timer)]).toEqual([Timer_STATUS_SUCCESS, Timer_STATUS_SUCCESS]);
    expect(Math.floor((device.micros - before) / 2)).toBe(2000);
    expect(other).toHaveBeenCalledTimes(40);
  });

  test('a free-running timer ignores its period, raises no interrupt and wraps at its width', () => {
    const range = ON_CC27XX || index < CONFIG_TIMER_2 ? 2 ** 32 : 2 ** 16;
    const timer = openTimer(index, { timerMode: Timer_FREE_RUNNING, period: 10, timerCallback: boom });
    expect(Timer_getCount(timer)).toBe(0);
    Timer_start(timer);
    const start = countsOf(device) - Timer_getCount(timer);
    for (const elapsed of [5000, range - 1, range, 3 * range + 7]) {
      device.runFor(inCounts(start + elapsed - countsOf(device)));
      expect(Timer_getCount(timer)).toBe(elapsed % range);
    }
  });
});

describe('starting, stopping and closing', () => {
  test('starting a running timer is an error that does not disturb it', () => {
    const times: number[] = [];
    const timer = startTicking(CONFIG_TIMER_0, 1000, stamp(times));
    device.runFor(inCounts(1500));
    expect(Timer_start(timer)).toBe(Timer_STATUS_ERROR);
    device.runFor(inCounts(1000));
    expect(gapsOf(times)).toEqual([1000]);
  });

  test('a stop keeps the count, a second stop does nothing, and a start resumes', () => {
    const callback = jest.fn();
    const timer = startTicking(CONFIG_TIMER_2, 100_000, callback);
    device.runFor(inCounts(70_000));
    Timer_stop(timer);
    Timer_stop(timer);
    device.runFor({ seconds: 1 });
    expect(Math.floor(Timer_getCount(timer) / 10)).toBe(7000);
    Timer_start(timer);
    device.runFor(inCounts(30_000));
    expect(callback).toHaveBeenCalledTimes(1);
  });

  describe.each([
    ['Timer_stop', Timer_stop],
    ['Timer_close', Timer_close],
  ])('%s', (_, end) => {
    test('wakes a blocked caller at once, who sees success', () => {
      const timer = openTimer(CONFIG_TIMER_0, { period: 1000 * MS });
      afterTicks(1000 / ClockP_getSystemTickPeriod(), () => end(timer));
      expect(Timer_start(timer)).toBe(Timer_STATUS_SUCCESS);
      expect(Math.round(countsOf(device) / MS)).toBe(1);
      expect(Power_getConstraintMask()).toBe(0);
    });

    test('drops a timeout that is pending but not yet served', () => {
      const timer = startTicking(CONFIG_TIMER_0, 1000, boom);
      const key = HwiP_disable();
      CPUdelay(500);
      end(timer);
      expect(() => HwiP_restore(key)).not.toThrow();
    });

    test('may be called from the callback', () => {
      const callback = jest.fn(end);
      startTicking(CONFIG_TIMER_0, 1000, callback);
      device.runFor({ ms: 1 });
      expect(callback).toHaveBeenCalledTimes(1);
      expect(Power_getConstraintMask()).toBe(0);
    });
  });

  test('the block is powered from open to close, and standby is forbidden from start to stop', () => {
    const power = () => [timerDependencies()[1], Power_getConstraintMask()];
    const timer = openTimer(CONFIG_TIMER_1, { timerMode: Timer_FREE_RUNNING });
    expect(power()).toEqual([1, 0]);
    Timer_start(timer);
    expect(power()).toEqual([1, STANDBY_BARRED]);
    Timer_stop(timer);
    expect(power()).toEqual([1, 0]);
    Timer_start(timer);
    Timer_close(timer);
    expect(power()).toEqual([0, 0]);
  });

  test('an open timer keeps its settings through a standby', () => {
    const times: number[] = [];
    const standbys = watchPower(PowerCC26XX_AWAKE_STANDBY);
    const timer = openTimer(CONFIG_TIMER_2, {
      timerMode: Timer_CONTINUOUS_CALLBACK,
      period: 2 * MS,
      timerCallback: stamp(times),
    });
    sleep(1);
    Timer_start(timer);
    usleep(5000);
    expect(standbys).toHaveLength(1);
    expect(gapsOf(times)).toEqual([2 * MS]);
  });

  test('Timer_control knows no command', () => {
    expect(Timer_control(openTimer(CONFIG_TIMER_0), Timer_CMD_RESERVED, null)).toBe(Timer_STATUS_UNDEFINEDCMD);
  });

  test('params are read at open, so that one struct can serve several timers', () => {
    const callback = jest.fn();
    const params = Timer_Params({ timerMode: Timer_ONESHOT_CALLBACK, timerCallback: callback });
    const timer = Timer_open(CONFIG_TIMER_0, params)!;
    params.timerCallback = boom;
    Timer_start(timer);
    device.runFor({ ms: 2 });
    expect(callback).toHaveBeenCalledTimes(1);
  });
});

describe('allocation', () => {
  test.each<readonly [string, () => unknown, RegExp]>([
    ['an index out of range', () => openTimer(4), /no index 4/],
    ['an open instance', () => (openTimer(0), openTimer(0)), /already open/],
    ['a one-shot with no callback', () => openTimer(0, { timerMode: Timer_ONESHOT_CALLBACK }), /timerCallback/],
    [
      'a continuous timer with no callback',
      () => openTimer(0, { timerMode: Timer_CONTINUOUS_CALLBACK }),
      /timerCallback/,
    ],
    [
      'a period of 0, even when free running',
      () => openTimer(0, { timerMode: Timer_FREE_RUNNING, period: 0 }),
      /period is 0/,
    ],
    ...(ON_CC27XX
      ? []
      : ([
          [
            'a block whose half B is taken',
            () => (
              GPTimerCC26XX_open(CONFIG_GPTIMER_0B, GPTimerCC26XX_Params({ width: GPT_CONFIG_16BIT })),
              openTimer(0)
            ),
            /GPT0B.*GPTimerCC26XX_open/,
          ],
          [
            'a half of a 32-bit timer',
            () => (GPTimerCC26XX_open(CONFIG_GPTIMER_2A, null), openTimer(CONFIG_TIMER_3)),
            /GPT2B/,
          ],
        ] as const)),
  ])('open gives null for %s, and says why', (_, open, reason) => {
    expect(open()).toBeNull();
    expect(device.diagnostics).toMatchObject([{ code: 'OPEN_FAILED', message: expect.stringMatching(reason) }]);
  });

  test.each([
    ['Capture', () => Capture_open(0, Capture_Params({ callbackFxn: boom })), Capture_close],
    ['PWM', () => PWM_open(0, null), PWM_close],
  ] as const)('Timer and %s exclude each other until a close', (name, open, close) => {
    const hwAttrs = ON_CC27XX
      ? { lgpTimerInstance: name === 'PWM' ? 3 : 2 }
      : { gpTimerUnit: CONFIG_GPTIMER_3A, subTimer: TimerCC26XX_timer32 };
    Board_init({ Timer_config: [{ hwAttrs }] });
    Capture_init();
    PWM_init();
    const timer = openTimer(0);
    expect(open()).toBeNull();
    Timer_close(timer);
    const other = open();
    expect(openTimer(0)).toBeNull();
    close(other as never);
    expect(openTimer(0)).not.toBeNull();
  });

  test('two timers call back each with its own handle, and one outlives the other', () => {
    const [a, b] = [jest.fn(), jest.fn()];
    const first = startTicking(CONFIG_TIMER_2, MS, a);
    const second = startTicking(CONFIG_TIMER_3, 2 * MS, b);
    device.runFor({ ms: 10 });
    Timer_close(first);
    device.runFor({ ms: 10 });
    expect(a.mock.calls.map(([handle]) => handle === first)).toEqual(Array(10).fill(true));
    expect(b.mock.calls.map(([handle]) => handle === second)).toEqual(Array(10).fill(true));
  });

  test('opening and closing one timer does not shift the other', () => {
    const times: number[] = [];
    startTicking(CONFIG_TIMER_3, 100_000, stamp(times));
    device.runFor(inCounts(150_000));
    Timer_close(startTicking(CONFIG_TIMER_2, 777, boom));
    device.runFor(inCounts(200_000));
    expect(gapsOf(times)).toEqual([100_000, 100_000]);
  });

  test('a reopened timer keeps nothing of its last use', () => {
    const first = startTicking(CONFIG_TIMER_0, 1000, () => undefined);
    device.runFor(inCounts(1500));
    Timer_close(first);
    const timer = openTimer(CONFIG_TIMER_0, { timerMode: Timer_FREE_RUNNING });
    Timer_start(timer);
    device.runFor({ ms: 1 });
    expect(Math.floor(Timer_getCount(timer) / 10)).toBe(MS / 10);
  });
});

describe("a back end of one's own", () => {
  function install(overrides: Partial<Timer_FxnTable> = {}) {
    const table = {
      initFxn: jest.fn(),
      openFxn: jest.fn((handle: Timer_Handle) => handle),
      closeFxn: jest.fn(),
      controlFxn: jest.fn(() => Timer_STATUS_RESERVED),
      getCountFxn: jest.fn(() => 42),
      setPeriodFxn: jest.fn(() => Timer_STATUS_ERROR),
      startFxn: jest.fn(() => Timer_STATUS_SUCCESS),
      stopFxn: jest.fn(),
      ...overrides,
    };
    Board_init({ Timer_config: [{ fxnTablePtr: table, object: 'mine', hwAttrs: null }] });
    return table;
  }

  test('gets every call with its arguments, and gives every result', () => {
    const table = install();
    Timer_init();
    Timer_init();
    const timer = Timer_open(0, null)!;
    expect(timer.object).toBe('mine');
    expect([
      Timer_start(timer),
      Timer_getCount(timer),
      Timer_setPeriod(timer, Timer_PERIOD_HZ, 5),
      Timer_control(timer, 33, 'arg'),
    ]).toEqual([0, 42, -1, -32]);
    Timer_stop(timer);
    Timer_close(timer);
    expect(table.initFxn).toHaveBeenCalledTimes(1);
    expect(table.openFxn).toHaveBeenCalledWith(timer, Timer_Params());
    expect(table.setPeriodFxn).toHaveBeenCalledWith(timer, Timer_PERIOD_HZ, 5);
    expect(table.controlFxn).toHaveBeenCalledWith(timer, 33, 'arg');
    expect(table.stopFxn).toHaveBeenCalledWith(timer);
    expect(table.closeFxn).toHaveBeenCalledWith(timer);
  });

  test('may block in open and close, and cannot be opened again meanwhile', () => {
    install({ openFxn: (handle) => (usleep(500), handle), closeFxn: () => void usleep(500) });
    let rival: Timer_Handle | null | undefined;
    afterTicks(10, () => (rival = Timer_open(0, null)));
    Timer_close(openTimer(0));
    expect(rival).toBeNull();
    expect(Math.round(countsOf(device) / MS)).toBe(1);
  });

  test('can be spun on although it touches no register', () => {
    install({ getCountFxn: () => device.cycles });
    const timer = openTimer(0);
    for (let turns = 0; Timer_getCount(timer) < 1000; turns++) expect(turns).toBeLessThan(1000);
  });

  test("can wrap the chip's own", () => {
    const own = ON_CC27XX ? TimerLPF3_fxnTable : TimerCC26XX_fxnTable;
    const startFxn = jest.fn(own.startFxn);
    Board_init({
      Timer_config: [
        {
          fxnTablePtr: { ...own, startFxn },
          hwAttrs: ON_CC27XX
            ? { lgpTimerInstance: 1 }
            : { gpTimerUnit: CONFIG_GPTIMER_1A, subTimer: TimerCC26XX_timer32 },
        },
      ],
    });
    const timer = openTimer(0, { period: MS });
    Timer_start(timer);
    Timer_close(timer);
    expect(startFxn).toHaveBeenCalledTimes(1);
    expect(Math.round(countsOf(device) / MS)).toBe(1);
    expect(timerDependencies()).toEqual([0, 0, 0, 0]);
  });

  test.each([
    ['lacks a function', { stopFxn: undefined }, /stopFxn/],
    ['forgets to return from open', { openFxn: () => undefined }, /openFxn/],
  ])('is rejected if it %s', (_, overrides, message) => {
    install(overrides as never);
    expect(errorOf(() => openTimer(0))).toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringMatching(message),
    });
  });

  test('is initialised again if its init threw', () => {
    const table = install({ initFxn: jest.fn().mockImplementationOnce(boom) });
    expect(Timer_init).toThrow('boom');
    expect(openTimer(0)).not.toBeNull();
    expect(table.initFxn).toHaveBeenCalledTimes(2);
  });
});
