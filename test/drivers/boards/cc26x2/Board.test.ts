import {
  Board_init,
  createDevice,
  GPIO_CFG_IN_INT_FALLING,
  GPIO_CFG_INPUT_INTERNAL,
  GPIO_CFG_NO_DIR,
  GPIO_CFG_OUT_HIGH,
  GPIO_CFG_OUT_STR_MED,
  GPIO_CFG_OUTPUT_INTERNAL,
  GPIO_CFG_PULL_UP_INTERNAL,
  GPIO_enableInt,
  PowerCC26XX_calibrate,
  PowerCC26XX_standbyPolicy,
  PWM_init,
  PWM_open,
  PWM_Params,
  PWM_start,
  PWMTimerCC26XX_fxnTable,
  PWMTimerCC26XX_Object,
  TimerCC26XX_Object,
  TimerCC26XX_timer16A,
  usleep,
  type Device,
} from 'simplelink-ts';
import { INT_GPT1A, INT_PRI_LEVEL7 } from 'simplelink-ts/driverlib';
import { errorOf } from '../../../support/fixture';
import { MS, openTimer, startTicking, timerDependencies, timerHalves, watch } from '../../fixture';

let device: Device;
beforeEach(() => {
  device = createDevice();
});

test('a ported ti_drivers_config.c runs', () => {
  const [policyInitFxn, pressed, ticked] = [jest.fn(), jest.fn(), jest.fn()];
  const configs = Array<number>(31).fill(GPIO_CFG_NO_DIR);
  configs[1] = GPIO_CFG_OUTPUT_INTERNAL | GPIO_CFG_OUT_STR_MED | GPIO_CFG_OUT_HIGH;
  configs[2] = GPIO_CFG_INPUT_INTERNAL | GPIO_CFG_IN_INT_FALLING | GPIO_CFG_PULL_UP_INTERNAL;
  Board_init({
    PowerCC26X2_config: {
      enablePolicy: true,
      policyInitFxn,
      policyFxn: PowerCC26XX_standbyPolicy,
      calibrateFxn: PowerCC26XX_calibrate,
      calibrateRCOSC_LF: true,
      calibrateRCOSC_HF: true,
      enableTCXOFxn: null,
    },
    GPIO_config: { configs, callbacks: [null, null, pressed], userArgs: [], intPriority: ~0 },
    GPTimerCC26XX_config: timerHalves().slice(2, 4),
    Timer_config: [{ object: TimerCC26XX_Object(), hwAttrs: { gpTimerUnit: 0, subTimer: TimerCC26XX_timer16A } }],
    PWM_config: [
      {
        fxnTablePtr: PWMTimerCC26XX_fxnTable,
        object: PWMTimerCC26XX_Object(),
        hwAttrs: { pwmPin: 3, gpTimerUnit: 1 },
      },
    ],
  });
  const edges = watch(device, 3);
  PWM_init();
  PWM_start(PWM_open(0, PWM_Params({ periodValue: 1000, dutyValue: 2 ** 31 }))!);
  startTicking(0, MS, ticked);
  GPIO_enableInt(2);
  device.pin(2).drive(0);
  usleep(10_100);
  expect([device.pin(1).level, edges.length, timerDependencies()]).toEqual([1, 21, [0, 2, 0, 0]]);
  expect([policyInitFxn, pressed, ticked].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 10]);
  expect(device.diagnostics).toEqual([]);
});

test.each([
  ['baseAddr', 0],
  ['intNum', INT_GPT1A],
  ['powerMngrId', 1],
  ['intPriority', INT_PRI_LEVEL7],
  ['pinMux', 0],
])('a timer entry with a wrong %s is rejected at open, with nothing taken', (member, value) => {
  const [entry] = timerHalves();
  Board_init({ GPTimerCC26XX_config: [{ ...entry!, hwAttrs: { ...entry!.hwAttrs, [member]: value } }] });
  expect(errorOf(() => openTimer(0)).message).toContain(member);
  expect(timerDependencies()).toEqual([0, 0, 0, 0]);
});
