import * as sdk from 'simplelink-ts';
import type { LGPTimerLPF3_HWAttrs, PWMTimerLPF3_HwAttrs } from 'simplelink-ts/cc27xx';
import { codesOf } from '../../../support/fixture';
import { gapsOf } from '../../fixture';
import { MS, timerDependencies, watchCounts } from '../../timer/fixture';
import { useLgpt1 } from '../../timer/cc27xx/lgpt-board';

const SERVO = sdk.PWM_Params({ periodValue: 50, dutyUnits: sdk.PWM_DUTY_US, dutyValue: 1500 });
const NO_PIN = { pin: sdk.GPIO_INVALID_INDEX, pinMux: sdk.GPIO_MUX_GPIO_INTERNAL };

let device: sdk.Device;
beforeEach(() => {
  device = sdk.createDevice();
  sdk.PWM_init();
});

/** Opens an entry as SysConfig writes it. */
function open(channelConfig: LGPTimerLPF3_HWAttrs['channelConfig'], lgpTimerInstance = 0) {
  const hwAttrs: PWMTimerLPF3_HwAttrs = { lgpTimerInstance, preScalerDivision: 48 };
  useLgpt1({ channelConfig }, { PWM_config: [{ hwAttrs }] });
  return sdk.PWM_open(0, SERVO)!;
}

test("TI's attributes drive the first channel that has a pin, and its complement", () => {
  const pwm = open([NO_PIN, { pin: 5, pinMux: 4, nPin: 8, nPinMux: 1 }, { pin: 2, pinMux: 2 }]);
  const levels = () => [5, 8].map((dio) => device.pin(dio).level);
  expect([levels(), timerDependencies()]).toEqual([
    [0, 1],
    [0, 1, 0, 0],
  ]);
  const [edges, nEdges] = [watchCounts(device, 5), watchCounts(device, 8)];
  sdk.PWM_start(pwm);
  device.runFor({ ms: 21 });
  expect(gapsOf(edges.map(({ cycle }) => cycle))).toEqual([1.5 * MS, 18.5 * MS]);
  expect(nEdges).toEqual(edges.map(({ level, cycle }) => ({ level: 1 - level, cycle })));
  sdk.PWM_stop(pwm);
  expect([levels(), codesOf(device)]).toEqual([[0, 1], []]);
});

test('a timer with no pin opens, as with TI, and is reported', () => {
  expect(open([NO_PIN, NO_PIN, NO_PIN])).not.toBeNull();
  expect(codesOf(device)).toEqual(['HARDWARE_MISUSE']);
});

test('an index that the timer table lacks gives null', () => {
  expect([open([], 1), codesOf(device)]).toEqual([null, ['OPEN_FAILED']]);
});

test('LGPT3 holds a period of a second', () => {
  const edges = watchCounts(device, 22);
  sdk.PWM_start(sdk.PWM_open(sdk.CONFIG_PWM_0, { ...SERVO, periodValue: 1 })!);
  device.runFor({ ms: 1001 });
  expect(gapsOf(edges.map(({ cycle }) => cycle))).toEqual([1.5 * MS, 998.5 * MS]);
});

test("the debug stall, which TI's driver lacks here, is reported", () => {
  const pwm = sdk.PWM_open(sdk.CONFIG_PWM_0, SERVO)!;
  expect(sdk.PWM_control(pwm, sdk.PWMTimerCC26XX_CMD_DEBUG_STALL, sdk.ref(1))).toBe(sdk.PWM_STATUS_SUCCESS);
  expect(codesOf(device)).toEqual(['SDK_DIFFERENCE']);
});
