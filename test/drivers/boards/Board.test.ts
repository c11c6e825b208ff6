import {
  Board_init,
  Capture_init,
  Capture_open,
  Capture_Params,
  Capture_PERIOD_US,
  Capture_RISING_EDGE_FALLING_EDGE,
  Capture_start,
  ClockP_construct,
  ClockP_getSystemTicks,
  ClockP_Params,
  ClockP_Struct,
  CONFIG_GPIO_BUTTON_0,
  CONFIG_TIMER_0,
  createDevice,
  GPIO_CFG_IN_PD,
  GPIO_CFG_IN_PU,
  GPIO_read,
  GPIO_resetConfig,
  HwiP_construct,
  HwiP_post,
  HwiP_Struct,
  Power_getConstraintMask,
  Power_NOTIFYDONE,
  Power_NotifyObj,
  Power_registerNotify,
  PowerCC26XX_AWAKE_STANDBY,
  PWM_DUTY_US,
  PWM_init,
  PWM_open,
  PWM_Params,
  PWM_start,
  SemaphoreP_constructBinary,
  SemaphoreP_OK,
  SemaphoreP_pend,
  SemaphoreP_post,
  SemaphoreP_Struct,
  SwiP_construct,
  SwiP_post,
  SwiP_Struct,
  Timer_close,
  Timer_start,
  Timer_STATUS_SUCCESS,
  Timer_stop,
  usleep,
  type Device,
} from 'simplelink-ts';
import { errorOf } from '../../support/fixture';
import { afterTicks, boom, openTimer, SPARE_INTERRUPT, TICK_US, startTicking } from '../fixture';
import { MS, timerDependencies } from '../timer/fixture';

let device: Device;
beforeEach(() => {
  device = createDevice();
});

describe('Board_init', () => {
  test('open handles and tables that are left out stay as they are', () => {
    const callback = jest.fn();
    const timer = startTicking(CONFIG_TIMER_0, MS, callback);
    Board_init({ Timer_config: [] });
    device.runFor({ ms: 2 });
    Timer_close(timer);
    PWM_init();
    expect([callback.mock.calls.length, openTimer(0), PWM_open(0, null) === null]).toEqual([2, null, false]);
  });

  test("later changes to the caller's pin table have no effect", () => {
    const configs = { 1: GPIO_CFG_IN_PU };
    Board_init({ GPIO_config: { configs } });
    configs[1] = GPIO_CFG_IN_PD;
    GPIO_resetConfig(1);
    expect(GPIO_read(1)).toBe(1);
  });

  test.each([
    ['a misspelt table', { Timer_Config: [] }],
    ['a table that is no array', { Timer_config: {} }],
    ['a null entry', { Timer_config: [null] }],
    ['a pin that does not exist', { Timer_config: [], GPIO_config: { configs: { 31: GPIO_CFG_IN_PU } } }],
    ['a misspelt pin table', { GPIO_config: { configs: {}, callback: {} } }],
    ['a function for the table of callbacks', { GPIO_config: { configs: {}, callbacks: boom } }],
    ['a misspelt policy', { PowerCC26X2_config: { policy: null } }],
    ['a bad flag beside a good policy', { PowerCC26X2_config: { policyFxn: boom, enablePolicy: 'yes' } }],
  ])('%s is rejected, and the board stays as it was', (_, board) => {
    Board_init();
    expect(errorOf(() => Board_init(board as never)).code).toBe('INVALID_ARGUMENT');
    expect([Timer_start(openTimer(0)), GPIO_read(CONFIG_GPIO_BUTTON_0)]).toEqual([Timer_STATUS_SUCCESS, 1]);
  });
});

describe('devices', () => {
  test('a reset loses handles, clocks, constraints and tables, and the firmware can start again', () => {
    const timer = startTicking(CONFIG_TIMER_0, MS, boom);
    afterTicks(100, boom);
    Board_init({ Timer_config: [] });
    device.reset();
    device.runFor({ ms: 5 });
    expect(errorOf(() => Timer_stop(timer)).code).toBe('INVALID_HANDLE');
    expect([Power_getConstraintMask(), timerDependencies(), ClockP_getSystemTicks()]).toEqual([
      0,
      [0, 0, 0, 0],
      5000 / TICK_US,
    ]);
    const callback = jest.fn();
    startTicking(CONFIG_TIMER_0, MS, callback);
    usleep(3500);
    expect(callback).toHaveBeenCalledTimes(3);
  });

  test('two devices share nothing, even when they use the same static structs', () => {
    const [semaphore, clock, swi, hwi, notify] = [
      SemaphoreP_Struct(),
      ClockP_Struct(),
      SwiP_Struct(),
      HwiP_Struct(),
      Power_NotifyObj(),
    ];
    const boot = (name: string) => {
      const log: string[] = [];
      const board = createDevice();
      SemaphoreP_constructBinary(semaphore, 0);
      SwiP_construct(
        swi,
        () => {
          log.push(`swi ${name}`);
          SemaphoreP_post(semaphore);
        },
        null,
      );
      HwiP_construct(hwi, SPARE_INTERRUPT, () => SwiP_post(swi), null);
      ClockP_construct(clock, () => HwiP_post(SPARE_INTERRUPT), 5000 / TICK_US, ClockP_Params({ startFlag: true }));
      Power_registerNotify(
        notify,
        PowerCC26XX_AWAKE_STANDBY,
        (_event, _arg, who) => (log.push(`awake ${who}`), Power_NOTIFYDONE),
        name,
      );
      return () => board.use(() => [SemaphoreP_pend(semaphore, 10_000 / TICK_US), ...log]);
    };
    const [runA, runB] = [boot('a'), boot('b')];
    expect(runA()).toEqual([SemaphoreP_OK, 'awake a', 'swi a']);
    expect(runB()).toEqual([SemaphoreP_OK, 'awake b', 'swi b']);
  });

  test("one device's PWM is measured by another's Capture", () => {
    PWM_init();
    const pwm = PWM_open(0, PWM_Params({ periodValue: 1000, dutyUnits: PWM_DUTY_US, dutyValue: 300 }))!;
    const meter = createDevice();
    const widths: number[] = [];
    Capture_init();
    Capture_start(
      Capture_open(
        0,
        Capture_Params({
          mode: Capture_RISING_EDGE_FALLING_EDGE,
          periodUnit: Capture_PERIOD_US,
          callbackFxn: (_, width) => widths.push(width),
        }),
      )!,
    );
    device.pin(22).connect(meter.pin(21));
    device.use(() => PWM_start(pwm));
    device.runFor({ ms: 3 });
    meter.runFor({ ms: 3 });
    expect(widths).toEqual([300, 300, 300]);
  });
});
