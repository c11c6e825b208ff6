import {
  Capture_close,
  Capture_control,
  Capture_init,
  Capture_open,
  Capture_Params,
  Capture_start,
  Capture_STATUS_ERROR,
  Capture_STATUS_SUCCESS,
  Capture_stop,
  ClockP_create,
  ClockP_delete,
  ClockP_getSystemTicks,
  ClockP_getTicksUntilInterrupt,
  ClockP_isActive,
  ClockP_setPeriod,
  ClockP_setTimeout,
  ClockP_start,
  ClockP_stop,
  createDevice,
  GPIO_CFG_IN_INT_FALLING,
  GPIO_CFG_INT_ENABLE,
  GPIO_getConfig,
  GPIO_init,
  GPIO_read,
  GPIO_setCallback,
  GPIO_setConfig,
  GPIO_setInterruptConfig,
  GPIO_setMux,
  GPIO_toggle,
  GPIO_write,
  GPTimerCC26XX_close,
  GPTimerCC26XX_getValue,
  GPTimerCC26XX_open,
  GPTimerCC26XX_registerInterrupt,
  GPTimerCC26XX_setCaptureEdge,
  GPTimerCC26XX_setLoadValue,
  GPTimerCC26XX_setMatchValue,
  GPTimerCC26XX_start,
  GPTimerCC26XX_stop,
  HwiP_create,
  HwiP_delete,
  HwiP_disable,
  HwiP_interruptsEnabled,
  HwiP_Params,
  HwiP_restore,
  Power_ACTIVE,
  Power_getConstraintMask,
  Power_getDependencyCount,
  Power_getTransitionState,
  Power_idleFunc,
  Power_setConstraint,
  Power_setDependency,
  Power_setPolicy,
  Power_sleep,
  PowerCC26XX_PERIPH_GPT0,
  PowerCC26XX_STANDBY,
  PWM_close,
  PWM_control,
  PWM_defaultParams,
  PWM_init,
  PWM_open,
  PWM_Params,
  PWM_Params_init,
  PWM_setDuty,
  PWM_setDutyAndPeriod,
  PWM_setPeriod,
  PWM_start,
  PWM_stop,
  PWMTimerCC26XX_CMD_DEBUG_STALL,
  SemaphoreP_create,
  SemaphoreP_createBinary,
  SemaphoreP_delete,
  SemaphoreP_NO_WAIT,
  SemaphoreP_pend,
  SemaphoreP_post,
  SemaphoreP_WAIT_FOREVER,
  sleep,
  SwiP_create,
  SwiP_dec,
  SwiP_delete,
  SwiP_inc,
  SwiP_or,
  SwiP_post,
  Timer_close,
  Timer_control,
  Timer_FREE_RUNNING,
  Timer_getCount,
  Timer_ONESHOT_CALLBACK,
  Timer_open,
  Timer_Params,
  Timer_PERIOD_US,
  Timer_setPeriod,
  Timer_start,
  Timer_STATUS_ERROR,
  Timer_STATUS_SUCCESS,
  Timer_stop,
  usleep,
  type Capture_CallBackFxn,
  type Device,
  type SemaphoreP_Handle,
} from 'simplelink-ts';
import { CPUdelay, INT_PRI_LEVEL1 } from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../support/bench';
import {
  afterTicks,
  attachInterrupter,
  boom,
  inHwi,
  inSwi,
  MS,
  openTimer,
  SPARE_INTERRUPT,
  startTicking,
  timerDependencies,
} from '../firmware-bench';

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

/** Runs a call that must be refused with this code before it writes a register. */
function expectRefused(code: string, call: () => unknown) {
  const writes = jest.fn();
  const unsubscribe = device.onRegisterWrite(writes);
  expect(errorOf(call).code).toBe(code);
  unsubscribe();
  expect(writes).not.toHaveBeenCalled();
  expect(HwiP_interruptsEnabled()).toBe(true);
}

describe('bad arguments', () => {
  type Call = (bad: never) => unknown;
  const on =
    <H>(open: () => H, call: (handle: H, bad: never) => unknown) =>
    () => {
      const handle = open();
      return (bad: never) => call(handle, bad);
    };
  const plain = (call: Call) => () => {
    Capture_init();
    PWM_init();
    return call;
  };
  const timer = () => openTimer(0);
  const gptimer = () => GPTimerCC26XX_open(0, null)!;
  const swi = () => SwiP_create(idle, null)!;
  const clock = () => ClockP_create(idle, 1, null);

  test.each(
    Object.entries<() => Call>({
      "Timer_open's index": plain((bad) => Timer_open(bad, null)),
      "Timer_open's period": plain((bad) => openTimer(0, { period: bad })),
      "Timer_open's mode": plain((bad) => openTimer(0, { timerMode: bad })),
      "Timer_open's units": plain((bad) => openTimer(0, { periodUnits: bad })),
      "Timer_setPeriod's period": on(timer, (handle, bad) => Timer_setPeriod(handle, Timer_PERIOD_US, bad)),
      "Timer_setPeriod's units": on(timer, (handle, bad) => Timer_setPeriod(handle, bad, 1)),
      Timer_control: on(timer, (handle, bad) => Timer_control(handle, bad, null)),
      "Capture_open's mode": plain((bad) => Capture_open(0, Capture_Params({ mode: bad, callbackFxn: idle }))),
      "Capture_open's unit": plain((bad) => Capture_open(0, Capture_Params({ periodUnit: bad, callbackFxn: idle }))),
      "PWM_open's period": plain((bad) => PWM_open(0, PWM_Params({ periodValue: bad }))),
      "PWM_open's duty": plain((bad) => PWM_open(0, PWM_Params({ dutyValue: bad }))),
      "PWM_open's idle level": plain((bad) => PWM_open(0, PWM_Params({ idleLevel: bad }))),
      PWM_setDuty: on(openPwm, PWM_setDuty),
      PWM_setPeriod: on(openPwm, PWM_setPeriod),
      PWM_setDutyAndPeriod: on(openPwm, (handle, bad) => PWM_setDutyAndPeriod(handle, 0, bad)),
      PWM_control: on(openPwm, (handle, bad) => PWM_control(handle, PWMTimerCC26XX_CMD_DEBUG_STALL, bad)),
      GPTimerCC26XX_open: plain((bad) => GPTimerCC26XX_open(bad, null)),
      GPTimerCC26XX_setLoadValue: on(gptimer, GPTimerCC26XX_setLoadValue),
      GPTimerCC26XX_setMatchValue: on(gptimer, GPTimerCC26XX_setMatchValue),
      GPTimerCC26XX_setCaptureEdge: on(gptimer, GPTimerCC26XX_setCaptureEdge),
      GPTimerCC26XX_registerInterrupt: on(gptimer, (handle, bad) => GPTimerCC26XX_registerInterrupt(handle, idle, bad)),
      GPIO_read: plain(GPIO_read),
      "GPIO_write's pin": plain((bad) => GPIO_write(bad, 1)),
      "GPIO_write's value": plain((bad) => GPIO_write(6, bad)),
      GPIO_setConfig: plain((bad) => GPIO_setConfig(6, bad)),
      GPIO_getConfig: plain((bad) => GPIO_getConfig(6, bad)),
      GPIO_setMux: plain((bad) => GPIO_setMux(6, bad)),
      "HwiP_create's number": plain((bad) => HwiP_create(bad, idle, null)),
      "HwiP_create's function": plain((bad) => HwiP_create(SPARE_INTERRUPT, bad, null)),
      "HwiP_create's priority": plain((bad) => HwiP_create(SPARE_INTERRUPT, idle, HwiP_Params({ priority: bad }))),
      HwiP_restore: plain(HwiP_restore),
      SwiP_create: plain((bad) => SwiP_create(bad, null)),
      SwiP_or: on(swi, SwiP_or),
      SemaphoreP_create: plain((bad) => SemaphoreP_create(bad, null)),
      SemaphoreP_pend: on(() => SemaphoreP_createBinary(1), SemaphoreP_pend),
      "ClockP_create's function": plain((bad) => ClockP_create(bad, 1, null)),
      "ClockP_create's timeout": plain((bad) => ClockP_create(idle, bad, null)),
      ClockP_setPeriod: on(clock, ClockP_setPeriod),
      sleep: plain(sleep),
      usleep: plain(usleep),
      Power_setDependency: plain(Power_setDependency),
      Power_setConstraint: plain(Power_setConstraint),
    }),
  )('%s refuses what is no 32-bit integer', (_, prepare) => {
    const call = prepare();
    for (const bad of [NaN, 1.5, Infinity, 2 ** 32, '1', [1], null, 1n])
      expectRefused('INVALID_ARGUMENT', () => call(bad as never));
  });

  test.each([
    ['a misspelt member', () => Timer_open(0, { ...Timer_Params(), peroid: 5 } as never)],
    ['params of another driver', () => Timer_open(0, PWM_Params() as never)],
    ['an array for params', () => PWM_open(0, [] as never)],
    ['a string for a callback', () => openTimer(0, { timerCallback: 'tick' as never })],
    ['a negative index', () => Timer_open(-1, null)],
    ['an undefined pin', () => GPIO_toggle(undefined as never)],
    ['an undefined timeout', () => usleep(undefined as never)],
    ['a pin beyond the package', () => GPIO_write(31, 1)],
    ['a constant for a struct to fill', () => PWM_Params_init(PWM_defaultParams)],
  ])('%s is refused', (_, call) => expectRefused('INVALID_ARGUMENT', call));

  test('a negative period converts as in C, with a warning', () => {
    expect(openTimer(0, { periodUnits: Timer_PERIOD_US, period: -5 })).toBeNull();
    expect(codesOf(device)).toEqual(['NEGATIVE_QUANTITY', 'OPEN_FAILED']);
  });
});

type Use = (handle: never, first: never, second: never) => unknown;
describe.each<[string, () => unknown, Use, Use[]]>([
  ['Timer', () => openTimer(0), Timer_close, [Timer_start, Timer_stop, Timer_getCount, Timer_setPeriod, Timer_control]],
  ['Capture', () => openCapture(), Capture_close, [Capture_start, Capture_stop, Capture_control]],
  ['PWM', openPwm, PWM_close, [PWM_start, PWM_stop, PWM_setDuty, PWM_setPeriod, PWM_setDutyAndPeriod, PWM_control]],
  [
    'GPTimerCC26XX',
    () => GPTimerCC26XX_open(0, null),
    GPTimerCC26XX_close,
    [GPTimerCC26XX_start, GPTimerCC26XX_stop, GPTimerCC26XX_getValue, GPTimerCC26XX_setLoadValue],
  ],
  ['HwiP', () => HwiP_create(SPARE_INTERRUPT, idle, null), HwiP_delete, []],
  ['SwiP', () => SwiP_create(idle, null), SwiP_delete, [SwiP_post, SwiP_inc, SwiP_dec, SwiP_or]],
  ['SemaphoreP', () => SemaphoreP_createBinary(1), SemaphoreP_delete, [SemaphoreP_post, SemaphoreP_pend]],
  [
    'ClockP',
    () => ClockP_create(idle, 1, null),
    ClockP_delete,
    [ClockP_start, ClockP_stop, ClockP_isActive, ClockP_setTimeout],
  ],
])('%s', (_, open, close, calls) => {
  const expectAllRefused = (code: string, handle: unknown) => {
    for (const call of [close, ...calls]) expectRefused(code, () => call(handle as never, 1 as never, 1 as never));
  };

  test('refuses what is not a handle', () => {
    open();
    for (const handle of [null, undefined, 0, {}]) expectAllRefused('INVALID_HANDLE', handle);
  });

  test('refuses a closed handle', () => {
    const handle = open();
    close(handle as never, 0 as never, 0 as never);
    expectAllRefused('INVALID_HANDLE', handle);
  });

  test("refuses another device's handle", () => {
    const handle = open();
    device = createDevice();
    open();
    expectAllRefused('WRONG_DEVICE', handle);
  });
});

describe.each([
  ['Hwi', inHwi],
  ['Swi', inSwi],
])('in a %s', (_, inside) => {
  test.each([
    ['a blocking timer', () => Timer_start(openTimer(0))],
    ['sleep', () => sleep(1)],
    ['a usleep of 150', () => usleep(150)],
  ])('%s is refused', (_, block) => {
    expect(errorOf(() => inside(block)).code).toBe('BLOCKING_IN_INTERRUPT');
    expect([Power_getConstraintMask(), sleep(1)]).toEqual([0, 0]);
  });
});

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
    afterTicks(400, boom);
    expect(() => Timer_start(timer)).toThrow('boom');
    expect(Power_getConstraintMask()).toBe(0);
    Timer_start(timer);
    expect(Math.round(device.cycles / MS)).toBe(14);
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

  test.each<[string, () => unknown, (handle: never) => unknown, (handle: never) => void]>([
    ['a blocking Timer', () => openTimer(2, { period: 20 }), Timer_start, Timer_close],
    ['Capture', () => openCapture(), Capture_start, Capture_close],
    ['PWM', openPwm, PWM_start, PWM_close],
    ['GPTimerCC26XX', () => GPTimerCC26XX_open(0, null), GPTimerCC26XX_start, GPTimerCC26XX_close],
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
    ]).toEqual([0, Power_ACTIVE, true, 0xffffffff]);
    expect(sleep(1)).toBe(0);
  });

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
        afterTicks(10, () => Capture_stop(capture));
        return () => Capture_start(capture) === Capture_STATUS_ERROR;
      },
      PWM_open: () => {
        const pwm = openPwm();
        afterTicks(10, () => PWM_close(pwm));
        return () => PWM_open(0, null) === null;
      },
      Power_getConstraintMask: () => (oneShot(), Power_getConstraintMask),
      Power_getDependencyCount: () => {
        const timer = openTimer(0);
        afterTicks(10, () => Timer_close(timer));
        return () => Power_getDependencyCount(PowerCC26XX_PERIPH_GPT0);
      },
      ClockP_getSystemTicks: () => () => ClockP_getSystemTicks() < 10,
      ClockP_getTicksUntilInterrupt: () => (afterTicks(20, idle), () => ClockP_getTicksUntilInterrupt() > 10),
      ClockP_isActive: () => {
        const clock = afterTicks(10, idle);
        return () => ClockP_isActive(clock);
      },
      SemaphoreP_pend: () => {
        const semaphore = SemaphoreP_createBinary(0);
        afterTicks(10, () => SemaphoreP_post(semaphore));
        return () => SemaphoreP_pend(semaphore, SemaphoreP_NO_WAIT);
      },
      GPIO_read: () => (device.pin(13).play([{ at: { us: 100 }, level: 0 }]), () => GPIO_read(13)),
    }),
  )('a spin on %s moves time until what it waits for comes', (_, prepare) => {
    const waiting = prepare();
    for (let turns = 0; turns < 10_000 && waiting();) turns++;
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
