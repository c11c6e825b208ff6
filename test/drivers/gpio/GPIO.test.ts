import fc from 'fast-check';
import {
  CONFIG_GPIO_BUTTON_0,
  CONFIG_GPIO_LED_0,
  CONFIG_GPIO_LED_ON,
  createDevice,
  GPIO_CFG_HYSTERESIS_ON,
  GPIO_CFG_IN_INT_BOTH_EDGES,
  GPIO_CFG_IN_INT_FALLING,
  GPIO_CFG_IN_INT_NONE,
  GPIO_CFG_IN_INT_RISING,
  GPIO_CFG_IN_NOPULL,
  GPIO_CFG_IN_PD,
  GPIO_CFG_IN_PU,
  GPIO_CFG_INPUT_INTERNAL,
  GPIO_CFG_INT_ENABLE,
  GPIO_CFG_INVERT_ON,
  GPIO_CFG_NO_DIR,
  GPIO_CFG_OUT_HIGH,
  GPIO_CFG_OUT_LOW,
  GPIO_CFG_OUT_OD_NOPULL,
  GPIO_CFG_OUT_OD_PD,
  GPIO_CFG_OUT_OD_PU,
  GPIO_CFG_OUT_STD,
  GPIO_CFG_OUT_STR_HIGH,
  GPIO_CFG_OUTPUT_INTERNAL,
  GPIO_CFG_OUTPUT_OPEN_DRAIN_INTERNAL,
  GPIO_CFG_PULL_DOWN_INTERNAL,
  GPIO_CFG_PULL_NONE_INTERNAL,
  GPIO_CFG_PULL_UP_INTERNAL,
  GPIO_CFG_SHUTDOWN_WAKE_LOW,
  GPIO_CFG_SLEW_REDUCED,
  GPIO_clearInt,
  GPIO_disableInt,
  GPIO_enableInt,
  GPIO_getCallback,
  GPIO_getConfig,
  GPIO_getUserArg,
  GPIO_init,
  GPIO_INVALID_INDEX,
  GPIO_read,
  GPIO_resetConfig,
  GPIO_setCallback,
  GPIO_setConfig,
  GPIO_setInterruptConfig,
  GPIO_setUserArg,
  GPIO_STATUS_ERROR,
  GPIO_toggle,
  GPIO_write,
  Power_getDependencyCount,
  PowerCC26XX_AWAKE_STANDBY,
  PowerCC26XX_PERIPH_GPIO,
  PowerLPF3_PERIPH_GPIO,
  ref,
  SemaphoreP_createBinary,
  SemaphoreP_OK,
  SemaphoreP_pend,
  SemaphoreP_post,
  SemaphoreP_WAIT_FOREVER,
  type Device,
  type GPIO_CallbackFxn,
  type Level,
} from 'simplelink-ts';
import { codesOf } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { boom, MS, watch, watchPower } from '../fixture';

const [LED, BUTTON, FREE] = [CONFIG_GPIO_LED_0, CONFIG_GPIO_BUTTON_0, 5];
let device: Device;
beforeEach(() => {
  device = createDevice();
  GPIO_init();
});

function listen(dio: number, edge: number, callback: GPIO_CallbackFxn = jest.fn()) {
  GPIO_setConfig(dio, GPIO_CFG_IN_PU | edge);
  GPIO_setCallback(dio, callback);
  GPIO_enableInt(dio);
  return callback;
}
function drive(dio: number, level: Level) {
  device.pin(dio).drive(level);
  device.runFor({ us: 10 });
}

test('the board starts with its LEDs off and its buttons pulled up', () => {
  expect([6, 7, 13, 14].map((dio) => device.pin(dio).level)).toEqual([0, 0, 1, 1]);
});

test('writes and toggles reach their pin alone, and read back', () => {
  const [edges, neighbour] = [watch(device, LED), watch(device, LED + 1)];
  GPIO_write(LED, CONFIG_GPIO_LED_ON);
  expect(GPIO_read(LED)).toBe(1);
  GPIO_toggle(LED);
  GPIO_write(LED, true);
  GPIO_write(LED, 0);
  expect(edges.map(({ level }) => level)).toEqual([1, 0, 1, 0]);
  expect(neighbour).toEqual([]);
});

test('only bit 0 of a value is written, with a diagnostic', () => {
  GPIO_write(LED, 2);
  expect([device.pin(LED).level, codesOf(device)]).toEqual([0, ['VALUE_TRUNCATED']]);
});

test.each([
  [GPIO_CFG_IN_PU, 1],
  [GPIO_CFG_IN_PD, 0],
] as const)('input %i follows its source, and without one is pulled to %i', (config, rest) => {
  GPIO_setConfig(FREE, config);
  drive(FREE, rest ? 0 : 1);
  expect(GPIO_read(FREE)).toBe(1 - rest);
  device.pin(FREE).release();
  expect(GPIO_read(FREE)).toBe(rest);
});

test('an open-drain output pulls low, and at 1 leaves the line to others', () => {
  GPIO_setConfig(FREE, GPIO_CFG_OUT_OD_PU | GPIO_CFG_OUT_LOW);
  expect(GPIO_read(FREE)).toBe(0);
  GPIO_write(FREE, 1);
  expect(GPIO_read(FREE)).toBe(1);
  drive(FREE, 0);
  expect(GPIO_read(FREE)).toBe(0);
  expect(device.diagnostics).toEqual([]);
});

test('inversion applies to the output and to the input', () => {
  GPIO_setConfig(FREE, GPIO_CFG_OUT_STD | GPIO_CFG_INVERT_ON | GPIO_CFG_OUT_LOW);
  expect([device.pin(FREE).level, GPIO_read(FREE)]).toEqual([1, 0]);
});

test('a pulled-up input becomes a high output, and goes back, with no glitch', () => {
  const edges = watch(device, BUTTON);
  GPIO_setConfig(BUTTON, GPIO_CFG_OUT_STD | GPIO_CFG_OUT_HIGH);
  GPIO_setConfig(BUTTON, GPIO_CFG_IN_PU);
  expect(edges).toEqual([]);
});

test('GPIO_getConfig gives back any configuration', () => {
  const outputs = [GPIO_CFG_OUT_STD, GPIO_CFG_OUT_OD_NOPULL, GPIO_CFG_OUT_OD_PU, GPIO_CFG_OUT_OD_PD].flatMap(
    (config) => [config, config | GPIO_CFG_OUT_HIGH],
  );
  const options = [
    GPIO_CFG_OUT_STR_HIGH,
    GPIO_CFG_INVERT_ON,
    GPIO_CFG_HYSTERESIS_ON,
    GPIO_CFG_SLEW_REDUCED,
    GPIO_CFG_IN_INT_RISING,
    GPIO_CFG_IN_INT_FALLING,
    GPIO_CFG_INT_ENABLE,
    GPIO_CFG_SHUTDOWN_WAKE_LOW,
  ];
  const directions = fc.constantFrom(...outputs, GPIO_CFG_IN_NOPULL, GPIO_CFG_IN_PU, GPIO_CFG_IN_PD, GPIO_CFG_NO_DIR);
  // DIO 16 and 17 serve JTAG, and their registers show a reserved bit.
  const pins = fc.nat(30).filter((dio) => dio !== 16 && dio !== 17);
  fc.assert(
    fc.property(pins, directions, fc.subarray(options), (dio, direction, extras) => {
      const config = extras.reduce((all, bits) => all | bits, direction);
      const result = ref(0);
      GPIO_setConfig(dio, config);
      GPIO_getConfig(dio, result);
      expect(result.value).toBe(config);
    }),
  );
});

test("SysConfig's names add up to the public ones", () => {
  expect(GPIO_CFG_OUTPUT_INTERNAL | GPIO_CFG_PULL_NONE_INTERNAL).toBe(GPIO_CFG_OUT_STD);
  expect(GPIO_CFG_INPUT_INTERNAL | GPIO_CFG_PULL_UP_INTERNAL).toBe(GPIO_CFG_IN_PU);
  expect(GPIO_CFG_OUTPUT_OPEN_DRAIN_INTERNAL | GPIO_CFG_PULL_DOWN_INTERNAL).toBe(GPIO_CFG_OUT_OD_PD);
});

test.each([
  ['no', GPIO_CFG_IN_INT_NONE, []],
  ['falling', GPIO_CFG_IN_INT_FALLING, [0]],
  ['rising', GPIO_CFG_IN_INT_RISING, [1]],
  ['both', GPIO_CFG_IN_INT_BOTH_EDGES, [0, 1]],
])('it calls back on %s edges, with the pin', (_, edge, levels) => {
  const seen: number[] = [];
  listen(BUTTON, edge, (dio) => seen.push(GPIO_read(dio)));
  drive(BUTTON, 0);
  drive(BUTTON, 1);
  expect(seen).toEqual(levels);
});

test.each([
  // The CC27xx's GPIO_enableInt clears the flag itself.
  [false, ON_CC27XX ? 0 : 1],
  [true, 0],
])('an edge while disabled, if cleared is %s, calls back %i times when enabled', (clear, calls) => {
  const callback = listen(BUTTON, GPIO_CFG_IN_INT_FALLING);
  GPIO_disableInt(BUTTON);
  drive(BUTTON, 0);
  if (clear) GPIO_clearInt(BUTTON);
  GPIO_enableInt(BUTTON);
  expect(callback).toHaveBeenCalledTimes(calls);
});

test('GPIO_setInterruptConfig changes the edge and keeps the pull', () => {
  const callback = listen(BUTTON, GPIO_CFG_IN_INT_FALLING);
  GPIO_setInterruptConfig(BUTTON, GPIO_CFG_IN_INT_RISING | GPIO_CFG_INT_ENABLE);
  drive(BUTTON, 0);
  expect(callback).not.toHaveBeenCalled();
  device.pin(BUTTON).release();
  device.runFor({ us: 1 });
  expect(callback).toHaveBeenCalledTimes(1);
});

test('edges that come together are served from the highest pin, and a callback that throws loses no other', () => {
  const seen: number[] = [];
  listen(13, GPIO_CFG_IN_INT_FALLING, (dio) => seen.push(dio));
  listen(14, GPIO_CFG_IN_INT_FALLING, (dio) => (seen.push(dio), boom()));
  device.pin(13).drive(0);
  expect(() => drive(14, 0)).toThrow('boom');
  device.runFor({ us: 10 });
  expect(seen).toEqual([14, 13]);
});

test('a button wakes the chip from standby, through which outputs hold', () => {
  const pressed = SemaphoreP_createBinary(0);
  const standbys = watchPower(PowerCC26XX_AWAKE_STANDBY);
  listen(BUTTON, GPIO_CFG_IN_INT_FALLING, () => SemaphoreP_post(pressed));
  GPIO_write(LED, 1);
  const edges = watch(device, LED);
  device.pin(BUTTON).play([{ at: { seconds: 60 }, level: 0 }]);
  expect(SemaphoreP_pend(pressed, SemaphoreP_WAIT_FOREVER)).toBe(SemaphoreP_OK);
  expect([Math.round(device.cycles / MS), standbys.length, edges]).toEqual([60_000, 1, []]);
});

test("GPIO_resetConfig restores the board's setting, and drops the callback and its argument", () => {
  const callback = listen(LED, GPIO_CFG_IN_INT_BOTH_EDGES);
  GPIO_setUserArg(LED, 'arg');
  expect([GPIO_getCallback(LED), GPIO_getUserArg(LED)]).toEqual([callback, 'arg']);
  GPIO_resetConfig(LED);
  expect([GPIO_getCallback(LED), GPIO_getUserArg(LED), device.pin(LED).level]).toEqual([null, null, 0]);
});

test('calls that write ignore GPIO_INVALID_INDEX', () => {
  const writes = jest.fn();
  device.onRegisterWrite(writes);
  for (const call of [GPIO_toggle, GPIO_enableInt, GPIO_disableInt, GPIO_clearInt, GPIO_resetConfig])
    call(GPIO_INVALID_INDEX);
  GPIO_write(GPIO_INVALID_INDEX, 1);
  expect(GPIO_setConfig(GPIO_INVALID_INDEX, GPIO_CFG_OUT_STD)).toBe(GPIO_STATUS_ERROR);
  expect(writes).not.toHaveBeenCalled();
});

test('a second GPIO_init changes nothing', () => {
  GPIO_write(LED, 1);
  GPIO_init();
  expect([
    device.pin(LED).level,
    Power_getDependencyCount(ON_CC27XX ? PowerLPF3_PERIPH_GPIO : PowerCC26XX_PERIPH_GPIO),
  ]).toEqual([1, 1]);
});
