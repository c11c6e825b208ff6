import {
  Capture_init,
  Capture_open,
  Capture_Params,
  Capture_start,
  Capture_STATUS_ERROR,
  Capture_stop,
  ClockP_getSystemTicks,
  ClockP_getTicksUntilInterrupt,
  ClockP_isActive,
  createDevice,
  GPIO_read,
  GPIO_toggle,
  HwiP_disable,
  HwiP_interruptsEnabled,
  HwiP_restore,
  Power_ACTIVE,
  Power_getConstraintMask,
  Power_getDependencyCount,
  Power_getTransitionState,
  Power_idleFunc,
  Power_setPolicy,
  Power_sleep,
  PowerCC26XX_PERIPH_GPT0,
  PowerCC26XX_STANDBY,
  PWM_close,
  PWM_init,
  PWM_open,
  PWM_Params,
  SemaphoreP_createBinary,
  SemaphoreP_NO_WAIT,
  SemaphoreP_pend,
  SemaphoreP_post,
  SemaphoreP_WAIT_FOREVER,
  SHA2_open,
  sleep,
  Timer_close,
  Timer_FREE_RUNNING,
  Timer_getCount,
  Timer_ONESHOT_CALLBACK,
  Timer_start,
  Timer_STATUS_ERROR,
  Timer_STATUS_SUCCESS,
  Timer_stop,
  usleep,
  type Capture_CallBackFxn,
  type Device,
  type SemaphoreP_Handle,
} from 'simplelink-ts';
import { CPUdelay } from 'simplelink-ts/driverlib';
import { errorOf } from '../../support/fixture';
import { LONGEST_SKIP, afterTicks, MS, openTimer, startTicking, TICK_US } from '../fixture';
import { PowerLPF3_PERIPH_LGPT0 } from '../../../drivers/power/cc27xx/constants';
import { ON_CC27XX } from '../../support/chip';

let device: Device;
beforeEach(() => {
  device = createDevice({ maxWaitEvents: 5000 });
});

const openCapture = (callbackFxn: Capture_CallBackFxn = () => undefined) => (
  Capture_init(),
  Capture_open(0, Capture_Params({ callbackFxn }))!
);
const openPwm = () => (PWM_init(), PWM_open(0, PWM_Params({ periodValue: 1000, dutyValue: 2 ** 31 }))!);
const idle = () => undefined;

describe('a callback that outlasts its period', () => {
  test('runs back to back, and runFor still returns', () => {
    const callback = jest.fn(() => CPUdelay(MS / 2));
    const timer = startTicking(0, MS, callback);
    device.runFor({ ms: 20 });
    expect(Math.round(device.cycles / MS)).toBeLessThanOrEqual(23);
    expect(callback.mock.calls.length).toBeGreaterThanOrEqual(10);
    expect(device.runMain(() => Timer_stop(timer), { ms: 10 })).toBe(true);
  });

  test('starves a sleeping main thread, which is reported', () => {
    const timer = startTicking(0, MS, () => CPUdelay(MS / 2));
    expect(errorOf(() => sleep(1)).code).toBe('INTERRUPT_STORM');
    Timer_close(timer);
    expect(Timer_start(openTimer(0))).toBe(Timer_STATUS_SUCCESS);
  });
});

describe('endless loops', () => {
  const withSemaphore = (turn: (semaphore: SemaphoreP_Handle) => unknown) => () => {
    const semaphore = SemaphoreP_createBinary(0);
    return () => turn(semaphore);
  };

  test.each(
    Object.entries<() => () => unknown>({
      sleep: () => () => sleep(1),
      'usleep(200)': () => () => usleep(200),
      'usleep(0)': () => () => usleep(0),
      'a pend for ever': withSemaphore((semaphore) => SemaphoreP_pend(semaphore, SemaphoreP_WAIT_FOREVER)),
      'a pend with a timeout': withSemaphore((semaphore) => SemaphoreP_pend(semaphore, 3)),
      'a post and a pend': withSemaphore((semaphore) => {
        SemaphoreP_post(semaphore);
        SemaphoreP_pend(semaphore, SemaphoreP_WAIT_FOREVER);
      }),
      'a blocking timer': () => {
        const timer = openTimer(0, { period: 7777 });
        return () => Timer_start(timer);
      },
      Power_idleFunc: () => Power_idleFunc,
      'a policy that does not sleep': () => (Power_setPolicy(idle), Power_idleFunc),
      Power_sleep: () => () => Power_sleep(PowerCC26XX_STANDBY),
      GPIO_toggle: () => () => GPIO_toggle(6),
      'a critical section': () => () => HwiP_restore(HwiP_disable()),
    }),
  )('runMain ends a loop of %s, and leaves nothing held', (_, prepare) => {
    device = createDevice();
    const turn = prepare();
    let turns = 0;
    expect(
      device.runMain(
        () => {
          while (turns++ < 2 * MS) turn();
        },
        { ms: 1 },
      ),
    ).toBe(false);
    expect(Math.floor(device.micros / 10)).toBe(100);
    expect([
      Power_getConstraintMask(),
      Power_getTransitionState(),
      HwiP_interruptsEnabled(),
      ClockP_getTicksUntilInterrupt(),
    ]).toEqual([0, Power_ACTIVE, true, LONGEST_SKIP]);
    expect(sleep(1)).toBe(0);
  });

  /** 100 us. */
  const TICKS = 100 / TICK_US;
  const oneShot = () => {
    const timer = openTimer(0, { timerMode: Timer_ONESHOT_CALLBACK, period: 4800, timerCallback: idle });
    Timer_start(timer);
    return timer;
  };

  test.each(
    Object.entries<() => () => unknown>({
      Timer_getCount: () => {
        const timer = openTimer(0, { timerMode: Timer_FREE_RUNNING });
        Timer_start(timer);
        return () => Timer_getCount(timer) < 4800;
      },
      Timer_start: () => {
        const timer = oneShot();
        return () => Timer_start(timer) === Timer_STATUS_ERROR;
      },
      Capture_start: () => {
        const capture = openCapture();
        Capture_start(capture);
        afterTicks(TICKS, () => Capture_stop(capture));
        return () => Capture_start(capture) === Capture_STATUS_ERROR;
      },
      PWM_open: () => {
        const pwm = openPwm();
        afterTicks(TICKS, () => PWM_close(pwm));
        return () => PWM_open(0, null) === null;
      },
      Power_getConstraintMask: () => (oneShot(), Power_getConstraintMask),
      Power_getDependencyCount: () => {
        const timer = openTimer(0);
        afterTicks(TICKS, () => Timer_close(timer));
        return () => Power_getDependencyCount(ON_CC27XX ? PowerLPF3_PERIPH_LGPT0 : PowerCC26XX_PERIPH_GPT0);
      },
      ClockP_getSystemTicks: () => () => ClockP_getSystemTicks() < TICKS,
      ClockP_getTicksUntilInterrupt: () => (afterTicks(2 * TICKS, idle), () => ClockP_getTicksUntilInterrupt() > TICKS),
      ClockP_isActive: () => {
        const clock = afterTicks(TICKS, idle);
        return () => ClockP_isActive(clock);
      },
      SemaphoreP_pend: () => {
        const semaphore = SemaphoreP_createBinary(0);
        afterTicks(TICKS, () => SemaphoreP_post(semaphore));
        return () => SemaphoreP_pend(semaphore, SemaphoreP_NO_WAIT);
      },
      GPIO_read: () => (device.pin(13).play([{ at: { us: 100 }, level: 0 }]), () => GPIO_read(13)),
    }),
  )('a spin on %s moves time until what it waits for comes', (_, prepare) => {
    const waiting = prepare();
    for (let turns = 0; turns < 20_000 && waiting();) turns++;
    expect(Math.floor(device.micros / 10)).toBe(10);
  });

  test.each([
    ['a button', () => () => GPIO_read(13)],
    [
      'a timer that was never started',
      () => {
        const timer = openTimer(0);
        return () => Timer_getCount(timer) === 0;
      },
    ],
    ['an instance that stays open', () => (openPwm(), () => PWM_open(0, null) === null)],
    ['an open with interrupts disabled', () => (openPwm(), HwiP_disable(), () => PWM_open(0, null) === null)],
    ['the open of a driver that was not initialised', () => () => SHA2_open(0, null) === null],
    ['a semaphore', withSemaphore((semaphore) => SemaphoreP_pend(semaphore, SemaphoreP_NO_WAIT))],
  ])('a hopeless spin on %s is a deadlock', (_, prepare) => {
    const waiting = prepare();
    expect(
      errorOf(() => {
        for (let turns = 0; turns < 10_000 && waiting();) turns++;
      }).code,
    ).toBe('DEADLOCK');
  });
});
