// A message about code that runs in an interrupt names the user's function, not only the line that carries it.
import * as sdk from 'simplelink-ts';
import { INT_GPIO_COMB } from 'simplelink-ts/cc27xx';
import { INT_AON_GPIO_EDGE } from 'simplelink-ts/driverlib';
import { ON_CC27XX } from '../../support/chip';
import { errorOf } from '../../support/fixture';

let device: sdk.Device;
beforeEach(() => {
  device = sdk.createDevice({ maxWaitEvents: 100 });
});

const STARTS: Record<string, (callback: () => void) => unknown> = {
  'the SwiP function.': (callback) => sdk.SwiP_post(sdk.SwiP_create(callback, null)!),
  'the ClockP function.': (callback) => sdk.ClockP_create(callback, 1, sdk.ClockP_Params({ startFlag: true })),
  "the timer's callback (INT_": (timerCallback) => {
    sdk.Timer_init();
    const params = sdk.Timer_Params({ timerMode: sdk.Timer_ONESHOT_CALLBACK, period: 100, timerCallback });
    sdk.Timer_start(sdk.Timer_open(0, params)!);
  },
  'the GPIO callback (INT_': (callback) => {
    sdk.GPIO_init();
    sdk.GPIO_setCallback(3, callback);
    sdk.GPIO_setConfig(3, sdk.GPIO_CFG_IN_PD | sdk.GPIO_CFG_IN_INT_RISING | sdk.GPIO_CFG_INT_ENABLE);
    device.pin(3).drive(1);
  },
  'the callback of SHA2_hashData (INT_': (callbackFxn) => {
    sdk.SHA2_init();
    const handle = sdk.SHA2_open(
      0,
      sdk.SHA2_Params({ returnBehavior: sdk.SHA2_RETURN_BEHAVIOR_CALLBACK, callbackFxn }),
    );
    sdk.SHA2_hashData(handle!, new Uint8Array(256), 256, new Uint8Array(32));
  },
};

test.each(Object.entries(STARTS))('hang() in %s', (name, start) => {
  const { message } = errorOf(() => {
    start(sdk.hang);
    device.runFor({ ms: 10 });
  });
  expect(message).toContain(`hang() in ${name}`);
});

test("a handler of the user's own does not keep a driver's name", () => {
  sdk.GPIO_init();
  STARTS['the GPIO callback (INT_']!(() => undefined);
  const interrupt = ON_CC27XX ? INT_GPIO_COMB : INT_AON_GPIO_EDGE;
  sdk.HwiP_plug(interrupt, sdk.hang);
  expect(errorOf(() => sdk.HwiP_post(interrupt)).message).toMatch(/hang\(\) in the INT_\w*GPIO\w* handler/);
});

test('a Swi that never lets the main thread run is named', () => {
  const swi: sdk.SwiP_Handle = sdk.SwiP_create(() => sdk.SwiP_post(swi), null)!;
  expect(errorOf(() => sdk.SwiP_post(swi)).message).toMatch(/^The SwiP function has kept the main thread/);
});
