import * as sdk from 'simplelink-ts';
import { CPUwfi } from 'simplelink-ts/driverlib';
import { ON_CC27XX } from '../support/chip';
import { codesOf, errorOf } from '../support/fixture';
import { afterTicks, boom, inSwi, SPARE_INTERRUPT, TICK_US } from './fixture';

let device: sdk.Device;
beforeEach(() => (device = sdk.createDevice()));

function settings() {
  const cfg = sdk.NoRTOS_Config();
  sdk.NoRTOS_getConfig(cfg);
  return cfg;
}

function configure(changes: Partial<sdk.NoRTOS_Config>) {
  sdk.NoRTOS_setConfig({ ...settings(), ...changes });
  sdk.NoRTOS_start();
}

test("the settings start as TI's, and setting them disables interrupts until the start", () => {
  expect(settings()).toEqual({ idleCallback: sdk.Power_idleFunc, clockTickPeriod: TICK_US, swiIntNum: 14 });
  sdk.NoRTOS_setConfig(settings());
  expect(sdk.HwiP_interruptsEnabled()).toBe(false);
  sdk.NoRTOS_start();
  expect([sdk.HwiP_interruptsEnabled(), codesOf(device)]).toEqual([true, []]);
});

test('the idle function serves sleeps and new semaphores, on that device alone', () => {
  const idleCallback = jest.fn(CPUwfi);
  configure({ idleCallback });
  sdk.sleep(1);
  sdk.SemaphoreP_pend(sdk.SemaphoreP_createBinary(0), 500);
  expect(idleCallback).toHaveBeenCalledTimes(2);
  sdk.createDevice();
  expect(sdk.SemaphoreP_Params().callback).toBe(sdk.Power_idleFunc);
});

test('a new tick scales clocks and not sleeps; the CC27xx keeps its own', () => {
  configure({ clockTickPeriod: 100 });
  const tick = ON_CC27XX ? 1 : 100;
  let ranAt = 0;
  afterTicks(30, () => (ranAt = device.micros));
  sdk.usleep(10_050);
  expect([sdk.ClockP_getSystemTickPeriod(), Math.floor(ranAt), Math.floor(device.micros)]).toEqual([
    tick,
    30 * tick,
    10_050,
  ]);
  expect(codesOf(device)).toEqual(ON_CC27XX ? ['CALL_FAILED'] : []);
});

test.each([
  [SPARE_INTERRUPT, SPARE_INTERRUPT, []],
  [11, 14, ['SDK_DIFFERENCE']],
])('with swiIntNum %i, Swis run from interrupt %i', (swiIntNum, used, codes) => {
  configure({ swiIntNum });
  const seen: unknown[] = [];
  inSwi(() => seen.push(sdk.readReg(0xe000ed04) & 0xff, sdk.SwiP_inISR()));
  expect([seen, codesOf(device)]).toEqual([[used, true], codes]);
});

test('bad settings, or new ones that come too late, change nothing', () => {
  expect(errorOf(() => configure({ clockTickPeriod: 0 })).code).toBe('INVALID_ARGUMENT');
  sdk.SwiP_create(boom, null);
  expect(errorOf(() => configure({ swiIntNum: SPARE_INTERRUPT })).code).toBe('INVALID_STATE');
  expect([settings().swiIntNum, sdk.HwiP_interruptsEnabled()]).toEqual([14, true]);
});
