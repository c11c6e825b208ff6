import {
  Capture_close,
  Capture_control,
  Capture_init,
  Capture_open,
  Capture_Params,
  Capture_start,
  Capture_stop,
  ClockP_create,
  ClockP_delete,
  ClockP_isActive,
  ClockP_setPeriod,
  ClockP_setTimeout,
  ClockP_start,
  ClockP_stop,
  createDevice,
  GPIO_getConfig,
  GPIO_read,
  GPIO_setConfig,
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
  HwiP_interruptsEnabled,
  HwiP_Params,
  HwiP_restore,
  Power_getConstraintMask,
  Power_setConstraint,
  Power_setDependency,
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
  SemaphoreP_pend,
  SemaphoreP_post,
  sleep,
  SwiP_create,
  SwiP_dec,
  SwiP_delete,
  SwiP_inc,
  SwiP_or,
  SwiP_post,
  Timer_close,
  Timer_control,
  Timer_getCount,
  Timer_open,
  Timer_Params,
  Timer_PERIOD_US,
  Timer_setPeriod,
  Timer_start,
  Timer_stop,
  usleep,
  type Capture_CallBackFxn,
  type Device,
} from 'simplelink-ts';
import { codesOf, errorOf } from '../../support/fixture';
import { inHwi, inSwi, openTimer, SPARE_INTERRUPT } from '../fixture';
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
      ...(ON_CC27XX
        ? {}
        : {
            GPTimerCC26XX_open: plain((bad) => GPTimerCC26XX_open(bad, null)),
            GPTimerCC26XX_setLoadValue: on(gptimer, GPTimerCC26XX_setLoadValue),
            GPTimerCC26XX_setMatchValue: on(gptimer, GPTimerCC26XX_setMatchValue),
            GPTimerCC26XX_setCaptureEdge: on(gptimer, GPTimerCC26XX_setCaptureEdge),
            GPTimerCC26XX_registerInterrupt: on(gptimer, (handle, bad) =>
              GPTimerCC26XX_registerInterrupt(handle, idle, bad),
            ),
          }),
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
  )('%s rejects what is no 32-bit integer', (_, prepare) => {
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
  ])('%s is rejected', (_, call) => expectRefused('INVALID_ARGUMENT', call));

  test('a negative period converts as in C, with a warning', () => {
    expect(openTimer(0, { periodUnits: Timer_PERIOD_US, period: -5 })).toBeNull();
    expect(codesOf(device)).toEqual(['NEGATIVE_QUANTITY', 'OPEN_FAILED']);
  });
});

type Use = (handle: never, first: never, second: never) => unknown;
type Driver = [string, () => unknown, Use, Use[]];
const GPTIMER: Driver = [
  'GPTimerCC26XX',
  () => GPTimerCC26XX_open(0, null),
  GPTimerCC26XX_close,
  [GPTimerCC26XX_start, GPTimerCC26XX_stop, GPTimerCC26XX_getValue, GPTimerCC26XX_setLoadValue],
];

describe.each<Driver>([
  ['Timer', () => openTimer(0), Timer_close, [Timer_start, Timer_stop, Timer_getCount, Timer_setPeriod, Timer_control]],
  ['Capture', () => openCapture(), Capture_close, [Capture_start, Capture_stop, Capture_control]],
  ['PWM', openPwm, PWM_close, [PWM_start, PWM_stop, PWM_setDuty, PWM_setPeriod, PWM_setDutyAndPeriod, PWM_control]],
  ...(ON_CC27XX ? [] : [GPTIMER]),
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

  test('rejects what is not a handle', () => {
    open();
    for (const handle of [null, undefined, 0, {}]) expectAllRefused('INVALID_HANDLE', handle);
  });

  test('rejects a closed handle', () => {
    const handle = open();
    close(handle as never, 0 as never, 0 as never);
    expectAllRefused('INVALID_HANDLE', handle);
  });

  test("rejects another device's handle", () => {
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
  ])('%s is rejected', (_, block) => {
    expect(errorOf(() => inside(block)).code).toBe('BLOCKING_IN_INTERRUPT');
    expect([Power_getConstraintMask(), sleep(1)]).toEqual([0, 0]);
  });
});
