import * as sdk from 'simplelink-ts';
import { ON_CC27XX } from '../../support/chip';
import { codesOf } from '../../support/fixture';
import { inHwi } from '../fixture';

const [DIO, OTHER] = [20, 21];
const FALLING = sdk.GPIO_CFG_IN_PU | sdk.GPIO_CFG_IN_INT_FALLING;
let device: sdk.Device;
let calls: number[];
beforeEach(() => {
  device = sdk.createDevice();
  calls = [];
});

function listen(then?: () => void, dio = DIO, config = FALLING) {
  sdk.GPIO_setConfig(dio, config);
  sdk.GPIO_setCallback(dio, () => {
    calls.push(dio);
    then?.();
  });
  sdk.GPIO_enableInt(dio);
}

/** Falling edges, 20 us apart. */
function fall(count: number, from = 20, dio = DIO) {
  device
    .pin(dio)
    .play(Array.from({ length: 2 * count }, (_, n) => ({ at: { us: from + 10 * n }, level: n % 2 ? 1 : 0 })));
}

const lost = (text: string) => [{ code: 'EDGE_LOST', message: expect.stringMatching(`DIO ${DIO} lost ${text}`) }];

describe('a lost edge is reported once, with its cause', () => {
  test('a slow callback', () => {
    listen(() => sdk.usleep(70));
    fall(20);
    device.runFor({ ms: 2 });
    expect(device.diagnostics).toMatchObject(lost('2 edges.*GPIO callback'));
  });

  test.each([
    [
      'interrupts were disabled',
      () => {
        sdk.HwiP_disable();
        sdk.usleep(100);
        sdk.HwiP_enable();
      },
    ],
    ['handler was running', () => inHwi(() => sdk.usleep(100))],
  ])('%s', (cause, delay) => {
    listen();
    fall(3);
    delay();
    expect([calls, device.diagnostics]).toMatchObject([[DIO], lost(`2 edges.*${cause}`)]);
  });

  test('waking from standby', () => {
    listen();
    fall(2, 5000);
    sdk.sleep(1);
    expect([calls, device.diagnostics]).toMatchObject([[DIO], lost('1 edge.*standby')]);
  });

  test('an input buffer that is off', () => {
    listen(undefined, DIO, sdk.GPIO_CFG_NO_DIR | sdk.GPIO_CFG_IN_INT_RISING);
    fall(3);
    device.runFor({ ms: 1 });
    expect([calls, device.diagnostics]).toMatchObject([[], lost('1 edge.*input buffer')]);
  });

  test('a second GPIO_enableInt, which clears the flag on the CC27xx', () => {
    listen();
    device.pin(DIO).drive(0);
    sdk.HwiP_disable();
    sdk.GPIO_enableInt(DIO);
    sdk.HwiP_enable();
    expect([calls, device.diagnostics]).toMatchObject(ON_CC27XX ? [[], lost('an edge')] : [[DIO], []]);
  });
});

describe('nothing is said', () => {
  test('of one edge that waits for a callback to end', () => {
    listen(() => sdk.usleep(70));
    fall(2);
    device.runFor({ ms: 1 });
    expect([calls, codesOf(device)]).toEqual([[DIO, DIO], []]);
  });

  test('of the bounces of a button whose callback disables its interrupt', () => {
    listen(() => sdk.GPIO_disableInt(DIO));
    fall(20, 5000);
    sdk.sleep(1);
    sdk.GPIO_clearInt(DIO);
    sdk.GPIO_enableInt(DIO);
    expect([calls, codesOf(device)]).toEqual([[DIO], []]);
  });

  test('of bounces while the chip wakes, if the callback restarts a clock', () => {
    const debounce = sdk.ClockP_create(() => undefined, 1000, null);
    listen(() => sdk.ClockP_start(debounce));
    fall(3, 5000);
    sdk.sleep(1);
    expect([calls, codesOf(device)]).toEqual([[DIO], []]);
  });

  test("of a second edge during another pin's callback: TI's handler has cleared all flags by then", () => {
    listen();
    listen(() => sdk.usleep(50), OTHER);
    fall(2);
    fall(1, 20, OTHER);
    device.runFor({ ms: 1 });
    expect([calls, codesOf(device)]).toEqual([[OTHER, DIO, DIO], []]);
  });
});

test('an edge from before GPIO_enableInt calls back on the CC2652R, and is explained', () => {
  listen(() => sdk.GPIO_disableInt(DIO));
  fall(2);
  device.runFor({ ms: 1 });
  sdk.GPIO_enableInt(DIO);
  const stale = { code: 'HARDWARE_MISUSE', message: expect.stringMatching(`stale flag.*GPIO_clearInt\\(${DIO}\\)`) };
  expect([calls, device.diagnostics]).toMatchObject(ON_CC27XX ? [[DIO], []] : [[DIO, DIO], [stale]]);
});

test.each([
  sdk.GPIO_CFG_IN_PU | sdk.GPIO_CFG_IN_INT_RISING,
  sdk.GPIO_CFG_IN_PU | sdk.GPIO_CFG_IN_INT_BOTH_EDGES | sdk.GPIO_CFG_INT_ENABLE,
  sdk.GPIO_CFG_IN_PD | sdk.GPIO_CFG_IN_INT_RISING | sdk.GPIO_CFG_INVERT_ON,
])('setting up an unused pin as %i makes no edge', (config) => {
  listen(undefined, DIO, config);
  device.runFor({ ms: 1 });
  expect([calls, codesOf(device)]).toEqual([[], []]);
});

test('GPIO_CFG_DO_NOT_CONFIG leaves a pin as it is', () => {
  sdk.GPIO_setConfig(DIO, sdk.GPIO_CFG_OUTPUT | sdk.GPIO_CFG_OUT_HIGH);
  expect(sdk.GPIO_setConfig(DIO, sdk.GPIO_CFG_IN_PD | sdk.GPIO_CFG_DO_NOT_CONFIG)).toBe(sdk.GPIO_STATUS_SUCCESS);
  expect([device.pin(DIO).level, codesOf(device)]).toEqual([1, ON_CC27XX ? [] : ['SDK_DIFFERENCE']]);
});
