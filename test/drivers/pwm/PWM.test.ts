import fc from 'fast-check';
import {
  CONFIG_PWM_0,
  createDevice,
  GPTimerCC26XX_DEBUG_STALL_ON,
  Power_getConstraintMask,
  PWM_close,
  PWM_CMD_RESERVED,
  PWM_control,
  PWM_defaultParams,
  PWM_DUTY_COUNTS,
  PWM_DUTY_FRACTION,
  PWM_DUTY_FRACTION_MAX,
  PWM_DUTY_US,
  PWM_IDLE_HIGH,
  PWM_IDLE_LOW,
  PWM_init,
  PWM_open,
  PWM_Params,
  PWM_PERIOD_COUNTS,
  PWM_PERIOD_HZ,
  PWM_PERIOD_US,
  PWM_setDuty,
  PWM_setDutyAndPeriod,
  PWM_setPeriod,
  PWM_start,
  PWM_STATUS_INVALID_DUTY,
  PWM_STATUS_INVALID_PERIOD,
  PWM_STATUS_SUCCESS,
  PWM_STATUS_UNDEFINEDCMD,
  PWM_stop,
  PWMTimerCC26XX_CMD_DEBUG_STALL,
  ref,
  type Device,
  type PWM_Handle,
  type PWM_IdleLevel,
} from 'simplelink-ts';
import { ON_CC27XX } from '../../support/chip';
import { codesOf } from '../../support/fixture';
import { boom, STANDBY_BARRED } from '../fixture';
import { inCounts, timerDependencies, watchCounts, watchTimerStarts } from '../timer/fixture';

const PIN = 22;
let device: Device;
beforeEach(() => {
  device = createDevice();
});

function open(overrides: Partial<PWM_Params> = {}) {
  PWM_init();
  return PWM_open(CONFIG_PWM_0, PWM_Params(overrides))!;
}
const openCounts = (periodValue: number, dutyValue: number, idleLevel: PWM_IdleLevel = PWM_IDLE_LOW) =>
  open({ periodUnits: PWM_PERIOD_COUNTS, periodValue, dutyUnits: PWM_DUTY_COUNTS, dutyValue, idleLevel });

/** The whole periods in a record that starts with a rising edge, as "high/period", with repeats left out. */
function shapes(edges: { cycle: number }[]) {
  const all = [];
  for (let n = 0; n + 2 < edges.length; n += 2) {
    all.push(`${edges[n + 1]!.cycle - edges[n]!.cycle}/${edges[n + 2]!.cycle - edges[n]!.cycle}`);
  }
  return all.filter((shape, n, list) => shape !== list[n - 1]);
}

test('the defaults are 1 MHz at 0 %, idle low', () => {
  expect(PWM_Params()).toEqual({
    periodUnits: PWM_PERIOD_HZ,
    periodValue: 1e6,
    dutyUnits: PWM_DUTY_FRACTION,
    dutyValue: 0,
    idleLevel: PWM_IDLE_LOW,
    custom: null,
  });
  expect(PWM_defaultParams).toEqual(PWM_Params());
});

test.each([
  [PWM_PERIOD_US, 3000, PWM_DUTY_US, 100, 4800, 144_000],
  [PWM_PERIOD_HZ, 50, PWM_DUTY_US, 1500, 72_000, 960_000],
  [PWM_PERIOD_HZ, 7, PWM_DUTY_COUNTS, 65_536, 65_536, 6_857_142],
  [PWM_PERIOD_HZ, 1000, PWM_DUTY_FRACTION, Math.floor((PWM_DUTY_FRACTION_MAX * 37) / 100), 17_760, 48_000],
  [PWM_PERIOD_COUNTS, 2, PWM_DUTY_COUNTS, 1, 1, 2],
  [PWM_PERIOD_COUNTS, 65_537, PWM_DUTY_COUNTS, 65_536, 65_536, 65_537],
  [PWM_PERIOD_COUNTS, 2 ** 24 - 1, PWM_DUTY_COUNTS, 1, 1, 2 ** 24 - 1],
] as const)(
  'period unit %i of %i with duty unit %i of %i is high for %i of %i cycles from the first period on',
  (periodUnits, periodValue, dutyUnits, dutyValue, high, period) => {
    const edges = watchCounts(device, PIN);
    PWM_start(open({ periodUnits, periodValue, dutyUnits, dutyValue }));
    device.runFor(inCounts(20 * period));
    expect(shapes(edges)).toEqual([`${high}/${period}`]);
    expect(edges.length).toBeGreaterThanOrEqual(40);
    expect(device.diagnostics).toEqual([]);
  },
);

describe.each([1000, 65_536, 2 ** 24 - 1])('with a period of %i', (period) => {
  test.each([
    [0, PWM_IDLE_LOW, []],
    [0, PWM_IDLE_HIGH, [0, 1]],
    [1, PWM_IDLE_LOW, [1, 0]],
    [1, PWM_IDLE_HIGH, []],
  ] as const)(
    'a duty of %i at idle level %i changes the pin only to %j from start to stop',
    (duty, idleLevel, levels) => {
      const pwm = open({
        periodUnits: PWM_PERIOD_COUNTS,
        periodValue: period,
        dutyValue: duty * PWM_DUTY_FRACTION_MAX,
        idleLevel,
      });
      expect(device.pin(PIN).level).toBe(idleLevel);
      const edges = watchCounts(device, PIN);
      PWM_start(pwm);
      device.runFor(inCounts(3.5 * (period + (period % 2))));
      PWM_stop(pwm);
      expect(edges.map(({ level }) => level)).toEqual(levels);
    },
  );
});

test.each([PWM_IDLE_LOW, PWM_IDLE_HIGH] as const)(
  'at idle level %i, a restart after a stop in either phase shows no glitch',
  (idleLevel) => {
    const pwm = openCounts(1000, 400, idleLevel);
    const starts = watchTimerStarts(device, 'pwm');
    const edges = watchCounts(device, PIN);
    for (const cycles of [1200, 1700, 1200]) {
      edges.length = 0;
      PWM_start(pwm);
      device.runFor(inCounts(cycles));
      const times = edges.map(({ cycle }) => cycle - starts.at(-1)!);
      expect(times).toEqual([0, 400, 1000, 1400].filter((time) => time < cycles).slice(idleLevel));
      PWM_stop(pwm);
      device.runFor({ ms: 1 });
      expect(device.pin(PIN).level).toBe(idleLevel);
    }
  },
);

test('a second start does not disturb the output', () => {
  const edges = watchCounts(device, PIN);
  const pwm = openCounts(1000, 400);
  PWM_start(pwm);
  device.runFor(inCounts(1200));
  PWM_start(pwm);
  device.runFor(inCounts(3000));
  PWM_stop(pwm);
  expect(shapes(edges)).toEqual(['400/1000']);
  expect(Power_getConstraintMask()).toBe(0);
});

test('a change at any phase goes from whole old periods to whole new ones', () => {
  const waveform = fc
    .oneof(fc.integer({ min: 4, max: 24 }), fc.integer({ min: 4, max: 300_000 }))
    .chain((period) => fc.tuple(fc.integer({ min: 1, max: period - 1 }), fc.constant(period)));
  fc.assert(
    fc.property(
      waveform,
      waveform,
      fc.nat(14),
      fc.boolean(),
      ([high, period], [nextHigh, nextPeriod], early, nearMatch) => {
        device = createDevice();
        const edges = watchCounts(device, PIN);
        const pwm = openCounts(period, high);
        PWM_start(pwm);
        device.runFor(inCounts(Math.max(2 * period + (nearMatch ? high : 0) - early, period)));
        expect(PWM_setDutyAndPeriod(pwm, nextHigh, nextPeriod)).toBe(PWM_STATUS_SUCCESS);
        const wanted = edges.length + 8;
        device.runUntil(() => edges.length > wanted);
        expect(shapes(edges)).toEqual([...new Set([`${high}/${period}`, `${nextHigh}/${nextPeriod}`])]);
      },
    ),
    { numRuns: 100 },
  );
});

test('a change that is replaced before it acts does not cut the period under way', () => {
  const edges = watchCounts(device, PIN);
  const pwm = openCounts(1000, 400);
  PWM_start(pwm);
  PWM_setDutyAndPeriod(pwm, 1, 2);
  PWM_setDutyAndPeriod(pwm, 100, 500);
  device.runFor(inCounts(3000));
  expect(shapes(edges)).toEqual(['400/1000', '100/500']);
});

test('even the shortest period can be changed while it runs', () => {
  const pwm = openCounts(2, 1);
  PWM_start(pwm);
  PWM_setDutyAndPeriod(pwm, 70_000, 100_000);
  device.runUntil(() => device.pin(PIN).level === 0);
  const edges = watchCounts(device, PIN);
  device.runFor(inCounts(300_000));
  expect(shapes(edges)).toEqual(['70000/100000']);
});

test('the duty goes to 100 % and to 0 % at the ends of periods', () => {
  const edges = watchCounts(device, PIN);
  const pwm = openCounts(1000, 400);
  PWM_start(pwm);
  for (const duty of [1000, 0, 400]) {
    PWM_setDuty(pwm, duty);
    device.runFor(inCounts(2000));
  }
  expect(edges.map(({ cycle }) => cycle - edges[0]!.cycle)).toEqual([0, 400, 1000, 3000, 5000, 5400, 6000]);
});

test.each([
  ['a fraction scales', PWM_DUTY_FRACTION, 2 ** 30, '1200/4800'],
  ['a time stays', PWM_DUTY_US, 10, '480/4800'],
] as const)('with a new period, %s', (_, dutyUnits, dutyValue, shape) => {
  const edges = watchCounts(device, PIN);
  const pwm = open({ periodUnits: PWM_PERIOD_US, periodValue: 40, dutyUnits, dutyValue });
  PWM_setPeriod(pwm, 100);
  PWM_start(pwm);
  device.runFor({ ms: 1 });
  expect(shapes(edges)).toEqual([shape]);
});

test.each<[string, (pwm: PWM_Handle) => number, number]>([
  ['a duty beyond the period', (pwm) => PWM_setDuty(pwm, 1001), PWM_STATUS_INVALID_DUTY],
  ['a period below the duty', (pwm) => PWM_setPeriod(pwm, 399), PWM_STATUS_INVALID_PERIOD],
  ['a period of 0', (pwm) => PWM_setDutyAndPeriod(pwm, 0, 0), PWM_STATUS_INVALID_PERIOD],
  ['a pair that does not fit', (pwm) => PWM_setDutyAndPeriod(pwm, 600, 500), PWM_STATUS_INVALID_PERIOD],
])('%s is rejected, and changes nothing', (_, change, status) => {
  const edges = watchCounts(device, PIN);
  const pwm = openCounts(1000, 400);
  PWM_start(pwm);
  expect(change(pwm)).toBe(status);
  device.runFor(inCounts(2000));
  PWM_setDuty(pwm, 500);
  device.runFor(inCounts(3000));
  expect(shapes(edges)).toEqual(['400/1000', '500/1000']);
  expect(codesOf(device)).toEqual(['CALL_FAILED']);
});

test('a period of 2^24 counts fits LGPT3, but no GPT', () => {
  expect(PWM_setPeriod(openCounts(1000, 400), 2 ** 24)).toBe(ON_CC27XX ? 0 : PWM_STATUS_INVALID_PERIOD);
});

test.each([
  ['no PWM_init', () => PWM_open(CONFIG_PWM_0, null)],
  ['0 Hz', () => open({ periodValue: 0 })],
  [
    'a period beyond the timer',
    () => open({ periodUnits: PWM_PERIOD_US, periodValue: ON_CC27XX ? 89_478_486 : 349_526 }),
  ],
  ['48 MHz', () => open({ periodValue: 48e6 })],
  ['a duty beyond the period', () => openCounts(10, 11)],
])('open gives null for %s, and takes nothing', (_, attempt) => {
  expect(attempt()).toBeNull();
  expect(codesOf(device)).toEqual(['OPEN_FAILED']);
  expect(timerDependencies()).toEqual([0, 0, 0, 0]);
});

test('closing a running output gives back the constraint, the power and the pin', () => {
  const pwm = openCounts(1000, 400);
  PWM_start(pwm);
  expect(Power_getConstraintMask()).toBe(STANDBY_BARRED);
  PWM_close(pwm);
  device.pin(PIN).drive(1);
  expect([Power_getConstraintMask(), timerDependencies(), device.pin(PIN).level]).toEqual([0, [0, 0, 0, 0], 1]);
  expect(device.diagnostics).toEqual([]);
});

test('the one command makes the output stall under a debugger', () => {
  const pwm = openCounts(1000, 400);
  expect(PWM_control(pwm, PWM_CMD_RESERVED + 1, null)).toBe(PWM_STATUS_UNDEFINEDCMD);
  expect(PWM_control(pwm, PWMTimerCC26XX_CMD_DEBUG_STALL, ref(GPTimerCC26XX_DEBUG_STALL_ON))).toBe(PWM_STATUS_SUCCESS);
  PWM_start(pwm);
  const edges = watchCounts(device, PIN);
  device.haltFor({ ms: 1 });
  expect(edges).toEqual([]);
});

test('a pin listener that throws during open leaves the timer free', () => {
  const unsubscribe = device.pin(PIN).onChange(boom);
  expect(() => open({ idleLevel: PWM_IDLE_HIGH })).toThrow('boom');
  unsubscribe();
  expect(timerDependencies()).toEqual([0, 0, 0, 0]);
  expect(open()).not.toBeNull();
});

test('a pin listener that throws during a stop does not keep the timer running', () => {
  const pwm = openCounts(1000, 400);
  PWM_start(pwm);
  device.pin(PIN).onChange(boom);
  expect(() => PWM_stop(pwm)).toThrow('boom');
  expect(Power_getConstraintMask()).toBe(0);
});
