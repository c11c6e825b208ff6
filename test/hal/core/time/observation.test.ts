// What the test and firmware can see of things that change with no event.
import * as sl from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../../support/fixture';

let device: sl.Device;
beforeEach(() => (device = sl.createDevice({ maxWaitEvents: 1000 })));

function startTimer(overrides: Partial<sl.Timer_Params>) {
  const timer = sl.Timer_open(0, sl.Timer_Params({ timerCallback: () => undefined, ...overrides }))!;
  sl.Timer_start(timer);
  return timer;
}

function startByHand(config: number, load: number) {
  sl.Power_setDependency(sl.PowerCC26XX_PERIPH_GPT0);
  lib.TimerConfigure(lib.GPT0_BASE, config);
  lib.TimerLoadSet(lib.GPT0_BASE, lib.TIMER_A, load);
  lib.TimerEnable(lib.GPT0_BASE, lib.TIMER_A);
}

describe('runUntil', () => {
  beforeEach(() => (device = sl.createDevice()));

  test('sees a count pass a value in the middle of a period', () => {
    const timer = startTimer({ timerMode: sl.Timer_CONTINUOUS_CALLBACK, period: 48_000 });
    expect(device.runUntil(() => sl.Timer_getCount(timer) > 24_000, { seconds: 1 })).toBe(true);
    expect(device.micros).toBeLessThan(502);
  });

  test.each([100, 3_600_000_000])('sees the time reach %i us, to within a thousandth', (us) => {
    expect(device.runUntil(() => device.micros >= us)).toBe(true);
    expect(device.micros).toBeLessThan(us * 1.001);
  });

  test("sees the kernel's tick count", () => {
    device.runUntil(() => sl.ClockP_getSystemTicks() >= 50, { seconds: 1 });
    expect(device.micros).toBeCloseTo(500, 0);
  });

  test('gives up on a condition on the time that never holds, and leaves no event behind', () => {
    expect(errorOf(() => device.runUntil(() => device.cycles < 0)).code).toBe('DEADLOCK');
    expect(device.runUntil(() => device.cycles < 0, { ms: 1 })).toBe(false);
    const { cycles } = device;
    expect(errorOf(lib.CPUwfi).code).toBe('DEADLOCK');
    expect(device.cycles).toBe(cycles);
  });
});

test.each([0.1, 0.001])('runs of %f us, a fraction of cycles, add up', (us) => {
  for (let i = 0; i < 1000; i++) device.runFor({ us });
  expect(device.cycles).toBe(us * 48_000);
});

describe('a PWM on a pin that nothing watches', () => {
  beforeEach(() => {
    sl.PWM_init();
    const params = { periodUnits: sl.PWM_PERIOD_US, periodValue: 10, dutyUnits: sl.PWM_DUTY_US, dutyValue: 5 } as const;
    sl.PWM_start(sl.PWM_open(0, sl.PWM_Params(params))!);
  });

  test('costs no events', () => {
    const pressed = sl.SemaphoreP_createBinary(0);
    sl.ClockP_create(() => sl.SemaphoreP_post(pressed), 600_000, sl.ClockP_Params({ startFlag: true }));
    expect(sl.SemaphoreP_pend(pressed, sl.SemaphoreP_WAIT_FOREVER)).toBe(sl.SemaphoreP_OK);
  });

  test('is up to date whenever firmware reads it, or the test first looks', () => {
    device.runFor({ us: 1_000_007 });
    expect(sl.GPIO_read(22)).toBe(0);
    device.runFor({ us: 5 });
    expect(sl.GPIO_read(22)).toBe(1);
    device.runFor({ us: 5 });
    const levels = [device.pin(22).level];
    device.pin(22).onChange((level) => levels.push(level));
    device.runFor({ us: 10 });
    expect(levels).toEqual([0, 1, 0]);
  });

  test('interrupts at each edge once its edge detector is on, and not for those before', () => {
    device.runFor({ us: 1_000_002 });
    const onEdge = jest.fn();
    sl.GPIO_setCallback(22, onEdge);
    sl.GPIO_setInterruptConfig(22, sl.GPIO_CFG_IN_INT_BOTH_EDGES | sl.GPIO_CFG_INT_ENABLE);
    device.runFor({ us: 100 });
    expect(onEdge).toHaveBeenCalledTimes(20);
  });
});

test('a polling loop ends when its flag comes, however long that takes', () => {
  const started = device.cycles;
  startByHand(lib.TIMER_CFG_ONE_SHOT, 60 * 48_000_000);
  while (!(lib.TimerIntStatus(lib.GPT0_BASE, false) & lib.TIMER_TIMA_TIMEOUT));
  expect((device.cycles - started) / 48_000).toBeCloseTo(60_000, 2);
});

describe('a timer that was started by hand, under standby', () => {
  beforeEach(() => startByHand(lib.TIMER_CFG_PERIODIC, 48_000));

  test('is reported once, with the constraint that would keep it running', () => {
    sl.sleep(1);
    sl.sleep(1);
    expect(codesOf(device)).toEqual(['HARDWARE_MISUSE']);
    expect(device.diagnostics[0]!.message).toMatch(/GPT0.*DISALLOW_STANDBY/);
  });

  test('is named, with that constraint, by a wait that it was to end', () => {
    expect(errorOf(() => sl.SemaphoreP_pend(sl.SemaphoreP_createBinary(0), ~0)).message).toMatch(
      /GPT0A.*DISALLOW_STANDBY/,
    );
  });
});

test('a wait that runs into its limit does not blame interrupts that only its idle hook disabled', () => {
  startTimer({ timerMode: sl.Timer_CONTINUOUS_CALLBACK, period: 48_000 });
  const { code, message } = errorOf(() => sl.SemaphoreP_pend(sl.SemaphoreP_createBinary(0), ~0));
  expect(code).toBe('WAIT_LIMIT');
  expect(message).not.toMatch(/disabled/);
});

test("an async function is rejected as firmware's callback, and taken as the test's listener", () => {
  const later: () => unknown = async () => Promise.resolve();
  expect(errorOf(() => sl.Timer_open(0, sl.Timer_Params({ timerCallback: later }))).message).toMatch(/async/);
  expect(device.pin(6).onChange(later)).toBeInstanceOf(Function);
});
