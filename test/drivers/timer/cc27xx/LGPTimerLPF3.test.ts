// Expected values are from LGPTimerLPF3.h, LGPTimerLPF3.c and hw_lgpt.h of SDK 9.11.
import * as sdk from 'simplelink-ts';
import * as ti from 'simplelink-ts/cc27xx';
import { codesOf, errorOf } from '../../../support/fixture';
import { boom, gapsOf, openTimer, STANDBY_BARRED } from '../../fixture';
import { countsOf, inCounts, MS, timerDependencies, watchCounts } from '../fixture';
import { useLgpt1 } from './lgpt-board';

const { LGPTimerLPF3_CTL_MODE_UP_ONCE: ONCE, LGPTimerLPF3_CTL_MODE_UP_PER: PERIODIC } = ti;
const { LGPTimerLPF3_CTL_MODE_UPDWN_PER: UP_DOWN, LGPTimerLPF3_INT_TGT: TGT, LGPTimerLPF3_INT_CH0_CC: CH0 } = ti;
const { LGPTimerLPF3_CH_EDGE_RISE: RISE, LGPTimerLPF3_CH_EDGE_FALL: FALL } = ti;
// By default DIO 5 would reach channel 2, and function 3 would be LGPT2.
const [PIN, N_PIN] = [5, 9];
const PINS = { pin: PIN, pinMux: sdk.GPIO_MUX_PORTCFG_PFUNC3, nPin: N_PIN, nPinMux: sdk.GPIO_MUX_PORTCFG_PFUNC5 };

let device: sdk.Device;
let events: { at: number; causes: number }[];
beforeEach(() => {
  device = sdk.createDevice();
  events = [];
});

function open(
  overrides: Partial<ti.LGPTimerLPF3_Params> = {},
  channel: Partial<ti.LGPTimerLPF3_ChannelProp> = {},
  index = 0,
) {
  const hwiCallbackFxn = (_: unknown, causes: number) => void events.push({ at: countsOf(device), causes });
  const params = ti.LGPTimerLPF3_Params({ hwiCallbackFxn, ...overrides });
  Object.assign(params.channelProperty[0], channel);
  return ti.LGPTimerLPF3_open(index, params)!;
}

function start(timer: ti.LGPTimerLPF3_Handle, mode: ti.LGPTimerLPF3_Mode, target: number, causes = 0) {
  ti.LGPTimerLPF3_setInitialCounterTarget(timer, target, true);
  ti.LGPTimerLPF3_enableInterrupt(timer, causes);
  ti.LGPTimerLPF3_start(timer, mode);
}

const run = (counts: number) => device.runFor(inCounts(counts));
const eventGaps = () => gapsOf(events.map(({ at }) => at));
const awake = () => (sdk.Power_getConstraintMask() & STANDBY_BARRED) !== 0;

/** Drives a pin high and low in turn, for these counts. */
function drive(dio: number, ...counts: number[]) {
  for (const [n, length] of counts.entries()) {
    device.pin(dio).drive(n % 2 ? 0 : 1);
    run(length);
  }
}

test('the defaults are those of the header, and each struct has channels of its own', () => {
  const [params, other] = [ti.LGPTimerLPF3_Params({ prescalerDiv: 3 }), ti.LGPTimerLPF3_Params()];
  ti.LGPTimerLPF3_Params_init(params);
  other.channelProperty[0].action = ti.LGPTimerLPF3_CH_PULSE_WIDTH_MEASURE;
  expect(params).toEqual({
    hwiCallbackFxn: null,
    intPhaseLate: true,
    prescalerDiv: 0,
    debugStallMode: 0,
    counterDirChCompare: 0,
    channelProperty: Array(3).fill({ action: 0, inputEdge: 0 }),
  });
});

describe('counting', () => {
  test.each([
    ['up', PERIODIC, 0, [MS, MS]],
    ['up, divided by 3', PERIODIC, 2, [3 * MS, 3 * MS]],
    ['up and down', UP_DOWN, 0, [2 * (MS - 1), 2 * (MS - 1)]],
    ['once', ONCE, 0, []],
  ] as const)('%s calls back at each target', (_, mode, prescalerDiv, gaps) => {
    start(open({ prescalerDiv }), mode, MS - 1, TGT);
    run(10 * MS);
    expect([events[0]?.causes, eventGaps().slice(0, 2), codesOf(device)]).toEqual([TGT, gaps, []]);
  });

  test('LGPT3 has 32 bits, and the others 16', () => {
    const timers = [0, 1, 2, 3].map((index) => open({}, {}, index));
    expect(timers.map(ti.LGPTimerLPF3_getCounterWidth)).toEqual([16, 16, 16, 32]);
    start(timers[3]!, PERIODIC, 0xffffffff);
    device.runFor({ seconds: 80 });
    expect(Math.round(ti.LGPTimerLPF3_getCounter(timers[3]!) / MS)).toBe(80_000);
    device.runFor({ seconds: 10 });
    expect(Math.round((ti.LGPTimerLPF3_getCounter(timers[3]!) + 2 ** 32) / MS)).toBe(90_000);
  });

  test('a stop keeps the count, and a start begins at 0', () => {
    const timer = open();
    start(timer, PERIODIC, 9999);
    run(5000);
    ti.LGPTimerLPF3_stop(timer);
    run(1000);
    expect(ti.LGPTimerLPF3_getCounter(timer)).toBeCloseTo(5000, -1);
    ti.LGPTimerLPF3_start(timer, PERIODIC);
    expect(ti.LGPTimerLPF3_getCounter(timer)).toBeLessThan(2);
  });

  test('next values apply from the next period', () => {
    const timer = open({}, { action: ti.LGPTimerLPF3_CH_SET_ON_COMPARE_PERIODIC });
    ti.LGPTimerLPF3_setInitialChannelCompVal(timer, 0, 100, true);
    start(timer, PERIODIC, 999, CH0);
    ti.LGPTimerLPF3_setNextCounterTarget(timer, 499, false);
    ti.LGPTimerLPF3_setNextChannelCompVal(timer, 0, 300, false);
    expect([ti.LGPTimerLPF3_getChCompareVal(timer, 0), ti.LGPTimerLPF3_getNextChCompareVal(timer, 0)]).toEqual([
      100, 300,
    ]);
    run(2000);
    expect([eventGaps(), codesOf(device)]).toEqual([[1200, 500], []]);
  });

  test.each([
    [ti.LGPTimerLPF3_CH_COMPARE_COUNTER_DIR_BOTH, [1400, 600]],
    [ti.LGPTimerLPF3_CH_COMPARE_COUNTER_DIR_DOWN, [2000]],
  ] as const)('a compare direction of %i picks the compares that are flagged', (counterDirChCompare, gaps) => {
    const timer = open({ counterDirChCompare }, { action: ti.LGPTimerLPF3_CH_SET_ON_COMPARE_PERIODIC });
    ti.LGPTimerLPF3_setInitialChannelCompVal(timer, 0, 300, true);
    start(timer, UP_DOWN, 1000, CH0);
    run(3800);
    expect(eventGaps().slice(0, 2)).toEqual(gaps);
  });

  test.each([
    [ti.LGPTimerLPF3_DEBUG_STALL_OFF, 700],
    [ti.LGPTimerLPF3_DEBUG_STALL_IMMEDIATE, 200],
    [ti.LGPTimerLPF3_DEBUG_STALL_ON_ZERO, 0],
  ] as const)('debug stall mode %i leaves the count at %i after a halt', (debugStallMode, count) => {
    const timer = open({ debugStallMode });
    start(timer, PERIODIC, 999);
    run(200);
    device.haltFor(inCounts(2500));
    expect(ti.LGPTimerLPF3_getCounter(timer)).toBeCloseTo(count, -1);
  });

  test('the callback gets its handle, from which it can fetch its argument and close the timer', () => {
    const seen: unknown[] = [];
    const hwiCallbackFxn = (handle: ti.LGPTimerLPF3_Handle) => {
      seen.push(ti.LGPTimerLPF3_getArg(handle));
      ti.LGPTimerLPF3_stop(handle);
      ti.LGPTimerLPF3_close(handle);
    };
    const timer = open({ hwiCallbackFxn });
    ti.LGPTimerLPF3_setArg(timer, 42);
    start(timer, PERIODIC, 999, TGT);
    run(5000);
    expect([seen, timerDependencies(), codesOf(device)]).toEqual([[42], [0, 0, 0, 0], []]);
  });
});

describe('pins', () => {
  beforeEach(() => useLgpt1({ channelConfig: [PINS] }));

  test("the header's example gives 32 kHz, and its complement", () => {
    const timer = open({}, { action: ti.LGPTimerLPF3_CH_TOGGLE_ON_COMPARE_PERIODIC });
    const [edges, nEdges] = [watchCounts(device, PIN), watchCounts(device, N_PIN)];
    ti.LGPTimerLPF3_setInitialChannelCompVal(timer, 0, 375, false);
    start(timer, UP_DOWN, 750);
    run(3000);
    expect(gapsOf(edges.map(({ cycle }) => cycle))).toEqual([750, 750, 750]);
    expect(nEdges).toEqual(edges.map(({ level, cycle }) => ({ level: 1 - level, cycle })));
    expect(codesOf(device)).toEqual([]);
  });

  test('a level can be set by hand, and a close gives the pins back', () => {
    const timer = open();
    const levels = () => [device.pin(PIN).level, device.pin(N_PIN).level];
    expect(levels()).toEqual([0, 1]);
    ti.LGPTimerLPF3_setChannelOutputLevel(timer, 0, ti.LGPTimerLPF3_CH_LEVEL_HIGH);
    expect(levels()).toEqual([1, 0]);
    ti.LGPTimerLPF3_close(timer);
    expect([PIN, N_PIN].map(sdk.GPIO_getMux)).toEqual([0, 0]);
  });

  test.each([
    [ti.LGPTimerLPF3_CH_SET_ON_CAPTURE_PERIODIC, 2, 1300],
    [ti.LGPTimerLPF3_CH_SET_ON_CAPTURE_ONCE, 1, 300],
  ] as const)('capture action %i takes %i edges', (action, captures, count) => {
    const timer = open({}, { action, inputEdge: FALL });
    start(timer, PERIODIC, 0xffff, CH0);
    drive(PIN, 300, 700, 300, 700);
    expect([events.length, codesOf(device)]).toEqual([captures, []]);
    expect(ti.LGPTimerLPF3_getChCaptureVal(timer, 0)).toBeCloseTo(count, -1);
  });

  const measured = (timer: ti.LGPTimerLPF3_Handle, chNo: ti.LGPTimerLPF3_ChannelNo = 0) => [
    ti.LGPTimerLPF3_getChCaptureVal(timer, chNo),
    ti.LGPTimerLPF3_getNextChCaptureVal(timer, chNo),
  ];

  test.each([
    [RISE, 0, [1000, 300]],
    [FALL, 0, [1000, 700]],
    [RISE, 9, [100, 30]],
  ] as const)(
    'edge %i and prescaler %i measure the period and the pulse as %j',
    (inputEdge, prescalerDiv, expected) => {
      const timer = open({ prescalerDiv }, { action: ti.LGPTimerLPF3_CH_PULSE_WIDTH_MEASURE, inputEdge });
      start(timer, PERIODIC, 0xffff, CH0);
      run(123);
      drive(PIN, 300, 700, 300, 700, 300, 700);
      expect([measured(timer), eventGaps(), codesOf(device)]).toEqual([expected, [1000], []]);
    },
  );

  test('channels measure in turn, and one with no signal gives way at the target', () => {
    useLgpt1({ channelConfig: [PINS, { pin: 3, pinMux: 1 }] });
    const channel = { action: ti.LGPTimerLPF3_CH_PULSE_WIDTH_MEASURE, inputEdge: RISE } as const;
    const timer = open({ channelProperty: [{ ...channel }, channel, ti.LGPTimerLPF3_ChannelProp()] });
    start(timer, PERIODIC, 1999, ti.LGPTimerLPF3_INT_CH1_CC);
    drive(3, 100, 400, 100, 400, 100, 400, 100, 450);
    expect(events).toEqual([]);
    drive(3, 200, 400, 200);
    expect([events.length, measured(timer, 1)]).toEqual([1, [600, 200]]);
  });

  test('an open that a pin listener ends takes nothing', () => {
    const stop = device.pin(N_PIN).onChange(boom);
    expect(open).toThrow();
    stop();
    expect(timerDependencies()).toEqual([0, 0, 0, 0]);
    expect(open()).not.toBeNull();
  });
});

describe('sharing and power', () => {
  test('a timer has one owner, and the next finds it as after a reset', () => {
    sdk.PWM_init();
    const pwm = sdk.PWM_open(sdk.CONFIG_PWM_0, sdk.PWM_Params({ periodValue: 1000 }))!;
    sdk.PWM_start(pwm);
    expect(open({}, {}, sdk.CONFIG_LGPTIMER_3)).toBeNull();
    sdk.PWM_close(pwm);
    const timer = open({}, {}, sdk.CONFIG_LGPTIMER_3);
    expect([openTimer(sdk.CONFIG_TIMER_3), open({}, {}, 3), open({}, {}, 4)]).toEqual([null, null, null]);
    expect(device.diagnostics.map(({ message }) => /since \w+|no index 4/.exec(message)?.[0])).toEqual([
      'since PWM_open',
      'since LGPTimerLPF3_open',
      'since LGPTimerLPF3_open',
      'no index 4',
    ]);
    ti.LGPTimerLPF3_start(timer, PERIODIC);
    run(5 * MS);
    expect(ti.LGPTimerLPF3_getCounter(timer)).toBeCloseTo(5 * MS, -1);
  });

  test('the CC2652R has none', () => {
    device = sdk.createDevice({ chip: 'CC2652R' });
    expect([open(), codesOf(device)]).toEqual([null, ['OPEN_FAILED']]);
  });

  test('each start forbids standby until its own stop, also after a one-shot has ended', () => {
    const timer = open();
    start(timer, ONCE, 99);
    run(1000);
    start(timer, ONCE, 99);
    ti.LGPTimerLPF3_stop(timer);
    expect(awake()).toBe(true);
    ti.LGPTimerLPF3_stop(timer);
    expect([awake(), codesOf(device)]).toEqual([false, []]);
  });

  test('the params outlive a standby, and a timer that is set again after it is not reported', () => {
    const timer = open({ prescalerDiv: 1 });
    start(timer, PERIODIC, 499, TGT);
    ti.LGPTimerLPF3_stop(timer);
    sdk.sleep(1);
    start(timer, PERIODIC, 499, TGT);
    run(2500);
    expect([eventGaps(), codesOf(device)]).toEqual([[1000], []]);
  });

  test('a target and an interrupt that standby erased are named at the start', () => {
    const timer = open();
    ti.LGPTimerLPF3_setInitialCounterTarget(timer, 499, true);
    ti.LGPTimerLPF3_enableInterrupt(timer, TGT);
    sdk.sleep(1);
    ti.LGPTimerLPF3_start(timer, PERIODIC);
    run(2 * MS);
    expect(events).toEqual([]);
    expect(device.diagnostics).toMatchObject([
      { code: 'STATE_ERASED', message: expect.stringMatching(/counter target, .*LGPTimerLPF3_INT_TGT/) },
    ]);
  });
});

describe('mistakes', () => {
  const MEASURE = { action: ti.LGPTimerLPF3_CH_PULSE_WIDTH_MEASURE, inputEdge: RISE } as const;
  const after = (first: (timer: ti.LGPTimerLPF3_Handle) => void, next: typeof first) => () => {
    const timer = open();
    first(timer);
    next(timer);
  };

  test.each([
    ['NULL params', () => ti.LGPTimerLPF3_open(0, null), /^SDK_DIFFERENCE .*address 0/],
    ['a stop with no start', () => ti.LGPTimerLPF3_stop(open()), /^SDK_DIFFERENCE .*not started/],
    [
      'a close with no stop',
      after((timer) => start(timer, ONCE, 9), ti.LGPTimerLPF3_close),
      /^SDK_DIFFERENCE .*no stop/,
    ],
    [
      'a target of 17 bits',
      () => ti.LGPTimerLPF3_setInitialCounterTarget(open(), 95_999, true),
      /^VALUE_TRUNCATED .*: 30463\./,
    ],
    ['a capture with no edge', () => open({}, { action: MEASURE.action }, 2), /^HARDWARE_MISUSE .*inputEdge/],
    ['a capture with no pin', () => open({}, MEASURE), /^HARDWARE_MISUSE .*channelConfig\[0\]/],
    ['measuring up and down', () => start(open({}, MEASURE, 2), UP_DOWN, 99), /^HARDWARE_MISUSE .*up and down/],
    [
      'a next target before the start',
      after(
        (timer) => ti.LGPTimerLPF3_setNextCounterTarget(timer, 5, true),
        (timer) => start(timer, PERIODIC, 99),
      ),
      /^HARDWARE_MISUSE .*drops/,
    ],
    [
      'early flags with a large prescaler',
      () => {
        start(open({ intPhaseLate: false, prescalerDiv: 255 }), PERIODIC, 3, TGT);
        run(5000);
      },
      /^HARDWARE_MISUSE .*intPhaseLate/,
    ],
  ])('%s is explained', (_, mistake, expected) => {
    mistake();
    expect(device.diagnostics.map(({ code, message }) => `${code} ${message}`)).toEqual([
      expect.stringMatching(expected),
    ]);
  });

  test('a close with no stop still allows standby', () => {
    after((timer) => start(timer, PERIODIC, 9), ti.LGPTimerLPF3_close)();
    expect(awake()).toBe(false);
  });

  test.each([
    ['prescalerDiv', () => open({ prescalerDiv: 256 })],
    ['inputEdge', () => open({}, { inputEdge: 1 as never })],
    ['channelProperty', () => ti.LGPTimerLPF3_open(0, ti.LGPTimerLPF3_Params({ channelProperty: 3 as never }))],
    ['mode', () => ti.LGPTimerLPF3_start(open(), 4 as never)],
    ['chNo', () => ti.LGPTimerLPF3_getChCompareVal(open(), 3 as never)],
    ['level', () => ti.LGPTimerLPF3_setChannelOutputLevel(open(), 0, 0 as never)],
    ['value', () => ti.LGPTimerLPF3_setNextCounterTarget(open(), 1.5, true)],
    ['baseAddr', () => (useLgpt1({ baseAddr: 4 }), open())],
    ['intNum', () => (useLgpt1({ intNum: ti.INT_LGPT0_COMB }), open())],
    ['powerID', () => (useLgpt1({ powerID: 0 }), open())],
    ['nPinMux', () => (useLgpt1({ channelConfig: [{ ...PINS, nPinMux: 0 }] }), open())],
  ])('a bad %s is rejected by name', (name, call) => {
    expect(errorOf(call)).toMatchObject({ code: 'INVALID_ARGUMENT', message: expect.stringContaining(name) });
  });
});
