import {
  Capture_close,
  Capture_init,
  Capture_open,
  Capture_Params,
  Capture_start,
  Capture_STATUS_SUCCESS,
  createDevice,
  GPIO_CFG_IN_INT_FALLING,
  GPIO_CFG_INT_ENABLE,
  GPIO_init,
  GPIO_setCallback,
  GPIO_setInterruptConfig,
  GPTimerCC26XX_close,
  GPTimerCC26XX_open,
  GPTimerCC26XX_start,
  HwiP_create,
  HwiP_interruptsEnabled,
  HwiP_Params,
  Power_getConstraintMask,
  PWM_close,
  PWM_init,
  PWM_open,
  PWM_Params,
  PWM_start,
  sleep,
  Timer_close,
  Timer_ONESHOT_CALLBACK,
  Timer_start,
  type Capture_CallBackFxn,
  type Device,
} from 'simplelink-ts';
import { INT_PRI_LEVEL1 } from 'simplelink-ts/driverlib';
import { afterTicks, attachInterrupter, boom, openTimer, SPARE_INTERRUPT, startTicking, TICK_US } from '../fixture';
import { countsOf, MS, timerDependencies } from '../timer/fixture';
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

describe('exceptions from interrupts', () => {
  test('a continuous timer goes on after its callback has thrown', () => {
    const callback = jest.fn().mockImplementationOnce(boom);
    startTicking(0, MS, callback);
    expect(() => sleep(1)).toThrow('boom');
    device.runFor({ us: 2500 });
    expect(callback).toHaveBeenCalledTimes(3);
  });

  test('Capture stays exact after its callback has thrown', () => {
    const callback = jest.fn().mockImplementationOnce(boom);
    Capture_start(openCapture(callback));
    device.pin(21).square({ hz: 1000 });
    expect(() => sleep(1)).toThrow('boom');
    device.runFor({ us: 1500 });
    expect(callback).toHaveBeenLastCalledWith(expect.anything(), MS, Capture_STATUS_SUCCESS);
  });

  test('a blocking timer whose wait is broken runs a whole period next time', () => {
    const timer = openTimer(0, { period: 10 * MS });
    afterTicks(4000 / TICK_US, boom);
    expect(() => Timer_start(timer)).toThrow('boom');
    expect(Power_getConstraintMask()).toBe(0);
    Timer_start(timer);
    expect(Math.round(countsOf(device) / MS)).toBe(14);
  });

  /** Runs `scenario` once for each of its first cycles, with a more urgent interrupt coming at that cycle. */
  function atEveryCycle(cycles: number, scenario: (arm: (handler: () => void) => void) => void) {
    for (let cycle = 1; cycle <= cycles; cycle++) {
      device = createDevice();
      scenario((handler) => {
        HwiP_create(SPARE_INTERRUPT, handler, HwiP_Params({ priority: INT_PRI_LEVEL1 }));
        attachInterrupter(device)(cycle);
      });
    }
  }
  /** Repeats a call if the one exception that is expected breaks it. */
  function insist<T>(call: () => T): T {
    try {
      return call();
    } catch (error) {
      if ((error as Error).message !== 'boom') throw error;
      return call();
    }
  }

  type Life = [string, () => unknown, (handle: never) => unknown, (handle: never) => void];
  const gptimer: Life = ['GPTimerCC26XX', () => GPTimerCC26XX_open(0, null), GPTimerCC26XX_start, GPTimerCC26XX_close];

  test.each<Life>([
    ['a blocking Timer', () => openTimer(2, { period: 20 }), Timer_start, Timer_close],
    ['Capture', () => openCapture(), Capture_start, Capture_close],
    ['PWM', openPwm, PWM_start, PWM_close],
    ...(ON_CC27XX ? [] : [gptimer]),
  ])('%s leaks nothing, at whichever cycle of open, start and close one comes', (_, open, start, close) => {
    atEveryCycle(190, (arm) => {
      const thrower = jest.fn(boom);
      GPIO_init();
      arm(thrower);
      const handle = insist(open) as never;
      insist(() => start(handle));
      insist(() => {
        if (timerDependencies().includes(1)) close(handle);
      });
      insist(() => device.runFor({ cycles: 200 }));
      expect([
        thrower.mock.calls.length,
        Power_getConstraintMask(),
        timerDependencies(),
        HwiP_interruptsEnabled(),
      ]).toEqual([1, 0, [0, 0, 0, 0], true]);
    });
  });

  test("one that breaks into a one-shot's handler loses neither the callback nor the stop", () => {
    atEveryCycle(40, (arm) => {
      const callback = jest.fn();
      Timer_start(openTimer(0, { timerMode: Timer_ONESHOT_CALLBACK, period: 40, timerCallback: callback }));
      device.runFor({ cycles: 10 });
      arm(boom);
      insist(() => device.runFor({ cycles: 100 }));
      expect([callback.mock.calls.length, Power_getConstraintMask()]).toEqual([1, 0]);
    });
  });

  test('one that breaks into the GPIO handler loses no edge', () => {
    atEveryCycle(20, (arm) => {
      const callback = jest.fn();
      GPIO_setCallback(13, callback);
      GPIO_setInterruptConfig(13, GPIO_CFG_IN_INT_FALLING | GPIO_CFG_INT_ENABLE);
      arm(boom);
      device.pin(13).play([{ at: { cycles: 5 }, level: 0 }]);
      insist(() => device.runFor({ cycles: 100 }));
      expect(callback).toHaveBeenCalledTimes(1);
    });
  });

  test.each<[string, (callback: () => void) => () => void]>([
    [
      'Timer',
      (callback) => {
        const timer = startTicking(0, 20, callback);
        return () => Timer_close(timer);
      },
    ],
    [
      'Capture',
      (callback) => {
        const capture = openCapture(callback);
        Capture_start(capture);
        device.pin(21).square({ hz: 2e6 });
        return () => Capture_close(capture);
      },
    ],
  ])('a more urgent interrupt may close a %s at any cycle, and no callback follows', (_, start) => {
    atEveryCycle(50, (arm) => {
      const log: string[] = [];
      const close = start(() => log.push('callback'));
      arm(() => {
        close();
        log.push('closed');
      });
      device.runFor({ cycles: 200 });
      expect(log.at(-1)).toBe('closed');
    });
  });
});
