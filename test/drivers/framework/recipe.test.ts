import * as sdk from 'simplelink-ts';
import { block, driverCall, withCleanup } from '../../../drivers/framework';
import { codesOf, errorOf } from '../../support/fixture';
import * as sensor from './Sensor';

const FOREVER = sdk.SemaphoreP_WAIT_FOREVER;
let device: sdk.Device;

/** A sensor that gives its interrupt's number as the result, 96,000 cycles after it is started. */
function open(intNum: number) {
  const baseAddr = 0x4f000000 + 0x1000 * intNum;
  const registers = { CTL: { offset: sensor.SENSOR_O_CTL }, DATA: { offset: sensor.SENSOR_O_DATA } };
  const model = device.attach({ name: `SENSOR${intNum}`, base: baseAddr, registers });
  const wire = model.interrupt(intNum);
  const done = model.alarm(() => wire.set(true));
  model.hook({
    CTL: { write: (value) => (value === 1 ? done.after(96_000) : done.cancel()) },
    DATA: { read: () => (wire.set(false), intNum) },
  });
  sensor.Sensor_init();
  return sensor.Sensor_construct({ hwAttrs: { baseAddr, intNum } })!;
}

beforeEach(() => (device = sdk.createDevice()));

test("the recipe's driver sleeps until its result, and then lets the chip enter standby again", () => {
  const [handle, value] = [open(17), sdk.ref(0)];
  expect(sensor.Sensor_read(handle, value, FOREVER)).toBe(sensor.Sensor_STATUS_SUCCESS);
  expect(value.value).toBe(17);
  expect(device.cycles).toBeCloseTo(96_000, -3);
  expect(sdk.Power_getConstraintMask()).toBe(0);
  sensor.Sensor_close(handle);
  expect(errorOf(() => sensor.Sensor_read(handle, value, 0)).code).toBe('INVALID_HANDLE');
  expect(codesOf(device)).toEqual([]);
});

test('a timeout, or an exception from a handler, ends the wait and runs the clean-up', () => {
  const [handle, value] = [open(17), sdk.ref(0)];
  expect(sensor.Sensor_read(handle, value, 10)).toBe(sensor.Sensor_STATUS_TIMEOUT);
  sdk.ClockP_start(sdk.ClockP_create(() => sdk.hang(), 10, null));
  expect(errorOf(() => sensor.Sensor_read(handle, value, FOREVER)).code).toBe('FIRMWARE_HALTED');
  expect(sdk.Power_getConstraintMask()).toBe(0);
  expect(sensor.Sensor_read(handle, value, FOREVER)).toBe(sensor.Sensor_STATUS_SUCCESS);
});

test('the same body can give its wait to a scheduler, so that two calls wait at the same time', () => {
  const values = [sdk.ref(0), sdk.ref(0)];
  const calls = [open(17), open(18)].map((handle, index) =>
    sensor.read('read', sensor.driver.get('read', handle), values[index]!, FOREVER),
  );
  const waits = calls.map((call) => call.next().value as { done(): boolean });
  device.runUntil(() => waits.every((wait) => wait.done()));
  expect(calls.map((call) => call.next().value)).toEqual([0, 0]);
  expect(values.map(({ value }) => value)).toEqual([17, 18]);
  expect(device.cycles).toBeCloseTo(96_000, -3);
});

describe('at a power cut', () => {
  const STANDBY = sdk.PowerCC26XX_DISALLOW_STANDBY;
  function plainFinally() {
    sdk.Power_setConstraint(STANDBY);
    try {
      sdk.usleep(5000);
    } finally {
      sdk.Power_releaseConstraint(STANDBY);
    }
  }
  function* inGenerator() {
    plainFinally();
    yield* [];
  }
  beforeEach(() => device.inject({ kind: 'powerCut', after: { us: 500 } }));

  test.each([
    ['a driver call', () => driverCall('call', plainFinally)],
    ['blocking work', () => block(inGenerator())],
    ["the recipe's driver", () => sensor.Sensor_read(open(17), sdk.ref(0), FOREVER)],
  ])('a plain finally in %s does not reach the restarted chip', (_, call) => {
    expect(errorOf(call).code).toBe('POWER_CUT');
    expect(sdk.Power_getConstraintMask()).toBe(0);
  });

  test('withCleanup skips its clean-up', () => {
    const cleanup = jest.fn();
    expect(errorOf(() => withCleanup(() => sdk.usleep(5000), cleanup)).code).toBe('POWER_CUT');
    expect(cleanup).not.toHaveBeenCalled();
  });
});
