import {
  Board_init,
  Capture_init,
  Capture_open,
  Capture_Params,
  Capture_PERIOD_US,
  Capture_start,
  CONFIG_CAPTURE_0,
  CONFIG_PWM_0,
  CONFIG_TIMER_0,
  CONFIG_TIMER_2,
  CONFIG_TIMER_3,
  createDevice,
  GPTimerCC26XX_open,
  HwiP_disable,
  HwiP_restore,
  PWM_DUTY_US,
  PWM_init,
  PWM_open,
  PWM_Params,
  PWM_start,
  sleep,
  Timer_getCount,
  type Device,
} from 'simplelink-ts';
import { TimerLPF3_fxnTable } from 'simplelink-ts/cc27xx';
import { boom, gapsOf, openTimer, startTicking } from '../../fixture';
import { countsOf, inCounts, MS, watchCounts } from '../fixture';

let device: Device;
beforeEach(() => {
  device = createDevice();
  Capture_init();
  PWM_init();
});

const SERVO = PWM_Params({ periodValue: 50, dutyUnits: PWM_DUTY_US, dutyValue: 1500 });

test("the board's first timer, capture and PWM work together, even after a standby", () => {
  const intervals: number[] = [];
  const tick = jest.fn();
  device.pin(22).connect(device.pin(21));
  const callbackFxn = (_: unknown, interval: number) => void intervals.push(interval);
  const capture = Capture_open(CONFIG_CAPTURE_0, Capture_Params({ callbackFxn, periodUnit: Capture_PERIOD_US }))!;
  const pwm = PWM_open(CONFIG_PWM_0, SERVO)!;
  sleep(1);
  Capture_start(capture);
  PWM_start(pwm);
  startTicking(CONFIG_TIMER_0, 100 * MS, tick);
  device.runFor({ ms: 1010 });
  expect(tick).toHaveBeenCalledTimes(10);
  expect(intervals.slice(1)).toEqual(Array(50).fill(20_000));
  expect(device.diagnostics).toEqual([]);
});

test('a period stays exact when interrupts are held off for many wraps of the counter', () => {
  const times: number[] = [];
  const timer = startTicking(CONFIG_TIMER_0, 1_000_003, () => void times.push(countsOf(device)));
  device.runUntil(() => times.length === 1);
  const key = HwiP_disable();
  device.runFor(inCounts(700_000));
  expect(Math.floor(Timer_getCount(timer) / 100)).toBe(7000);
  HwiP_restore(key);
  device.runUntil(() => times.length === 3);
  expect(gapsOf(times)).toEqual([1_000_003, 1_000_003]);
});

test('a PWM on a 16-bit timer needs its prescaler for a long period', () => {
  const hwAttrs = { pwmPin: 5, lgpTimerInstance: 1 };
  Board_init({ PWM_config: [{ hwAttrs }, { hwAttrs: { ...hwAttrs, preScalerDivision: 48 } }] });
  const edges = watchCounts(device, 5);
  expect(PWM_open(0, SERVO)).toBeNull();
  PWM_start(PWM_open(1, SERVO)!);
  device.runFor({ ms: 25 });
  expect(gapsOf(edges.map(({ cycle }) => cycle))).toEqual([1.5 * MS, 18.5 * MS, 1.5 * MS]);
});

test.each([
  [
    'a timer that Capture has',
    () => (Capture_open(0, Capture_Params({ callbackFxn: boom })), openTimer(CONFIG_TIMER_2)),
    /LGPT2.*Capture_open/,
  ],
  ['a PWM whose timer is open', () => (openTimer(CONFIG_TIMER_3), PWM_open(0, null)), /LGPT3.*Timer_open/],
  ['GPTimerCC26XX', () => GPTimerCC26XX_open(0, null), /CC2745R10 has no GPT/],
  [
    'this back end on a CC2652R',
    () => {
      device = createDevice({ chip: 'CC2652R' });
      Board_init({ Timer_config: [{ fxnTablePtr: TimerLPF3_fxnTable, hwAttrs: { lgpTimerInstance: 0 } }] });
      return openTimer(0);
    },
    /CC2652R has no LGPT/,
  ],
])('open gives null for %s, and says why', (_, open, reason) => {
  expect(open()).toBeNull();
  expect(device.diagnostics).toMatchObject([{ code: 'OPEN_FAILED', message: expect.stringMatching(reason) }]);
});
