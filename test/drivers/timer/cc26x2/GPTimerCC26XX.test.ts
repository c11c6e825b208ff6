import {
  CONFIG_GPTIMER_0A,
  CONFIG_GPTIMER_0B,
  CONFIG_GPTIMER_1A,
  CONFIG_GPTIMER_1B,
  createDevice,
  GPIO_CFG_IN_PD,
  GPIO_setConfigAndMux,
  GPT_CONFIG_16BIT,
  GPT_INT_CAPTURE_MATCH,
  GPT_INT_MATCH,
  GPT_INT_TIMEOUT,
  GPT_MODE_EDGE_COUNT,
  GPT_MODE_EDGE_TIME,
  GPT_MODE_ONESHOT_UP,
  GPT_MODE_PWM,
  GPTimerCC26XX_close,
  GPTimerCC26XX_configureDebugStall,
  GPTimerCC26XX_DEBUG_STALL_OFF,
  GPTimerCC26XX_DEBUG_STALL_ON,
  GPTimerCC26XX_DIRECTION_DOWN,
  GPTimerCC26XX_disableInterrupt,
  GPTimerCC26XX_enableInterrupt,
  GPTimerCC26XX_getArg,
  GPTimerCC26XX_getFreeRunValue,
  GPTimerCC26XX_getPinMux,
  GPTimerCC26XX_getValue,
  GPTimerCC26XX_NEG_EDGE,
  GPTimerCC26XX_open,
  GPTimerCC26XX_Params,
  GPTimerCC26XX_registerInterrupt,
  GPTimerCC26XX_setArg,
  GPTimerCC26XX_setCaptureEdge,
  GPTimerCC26XX_setLoadValue,
  GPTimerCC26XX_setMatchValue,
  GPTimerCC26XX_start,
  GPTimerCC26XX_stop,
  GPTimerCC26XX_unregisterInterrupt,
  Power_getConstraintMask,
  readReg,
  type Device,
} from 'simplelink-ts';
import { GPT_O_TAILR, GPT_O_TAPR, GPT0_BASE, GPT1_BASE } from 'simplelink-ts/driverlib';
import { codesOf } from '../../../support/fixture';
import { gapsOf, MS, STANDBY_BARRED, timerDependencies, watchStarts } from '../../fixture';

let device: Device;
beforeEach(() => {
  device = createDevice();
});

const open = (index: number, overrides: Partial<GPTimerCC26XX_Params> = {}) =>
  GPTimerCC26XX_open(index, GPTimerCC26XX_Params(overrides))!;
const openHalf = (index: number, overrides: Partial<GPTimerCC26XX_Params> = {}) =>
  open(index, { width: GPT_CONFIG_16BIT, ...overrides });

test.each([0, 1, 2, 3, 4, 5, 6, 7])(
  'half %i reports its match and its timeout, a count after the load value',
  (index) => {
    const seen: [number, number][] = [];
    const timer = openHalf(index);
    GPTimerCC26XX_setLoadValue(timer, 99_999);
    GPTimerCC26XX_setMatchValue(timer, 70_000);
    GPTimerCC26XX_registerInterrupt(
      timer,
      (_, mask) => seen.push([mask, device.cycles]),
      GPT_INT_TIMEOUT | GPT_INT_MATCH,
    );
    GPTimerCC26XX_start(timer);
    device.runFor({ cycles: 200_000 });
    expect(seen.map(([mask]) => mask)).toEqual([GPT_INT_MATCH, GPT_INT_TIMEOUT, GPT_INT_MATCH, GPT_INT_TIMEOUT]);
    expect(gapsOf(seen.map(([, cycle]) => cycle))).toEqual([30_000, 70_000, 30_000]);
    expect(device.diagnostics).toEqual([]);
  },
);

test('a down count starts from the load value', () => {
  const timer = open(CONFIG_GPTIMER_0A, { direction: GPTimerCC26XX_DIRECTION_DOWN });
  const starts = watchStarts(device, GPT0_BASE);
  GPTimerCC26XX_setLoadValue(timer, 1e6);
  GPTimerCC26XX_start(timer);
  device.runFor({ cycles: starts[0]! + 1000 - device.cycles });
  expect(GPTimerCC26XX_getValue(timer)).toBe(999_000);
});

test('a one-shot bars standby until it is stopped, and can be started again before that', () => {
  const callback = jest.fn();
  const timer = open(CONFIG_GPTIMER_0A, { mode: GPT_MODE_ONESHOT_UP });
  GPTimerCC26XX_setLoadValue(timer, 1000);
  GPTimerCC26XX_registerInterrupt(timer, callback, GPT_INT_TIMEOUT);
  for (const count of [1, 2]) {
    GPTimerCC26XX_start(timer);
    device.runFor({ ms: 1 });
    expect(callback).toHaveBeenCalledTimes(count);
  }
  expect(Power_getConstraintMask()).toBe(STANDBY_BARRED);
  GPTimerCC26XX_stop(timer);
  expect(Power_getConstraintMask()).toBe(0);
});

test('edge count calls back at the match value', () => {
  const callback = jest.fn();
  const timer = openHalf(CONFIG_GPTIMER_1B, { mode: GPT_MODE_EDGE_COUNT });
  GPIO_setConfigAndMux(5, GPIO_CFG_IN_PD, GPTimerCC26XX_getPinMux(timer));
  GPTimerCC26XX_setCaptureEdge(timer, GPTimerCC26XX_NEG_EDGE);
  GPTimerCC26XX_setMatchValue(timer, 10);
  GPTimerCC26XX_registerInterrupt(timer, callback, GPT_INT_CAPTURE_MATCH);
  GPTimerCC26XX_start(timer);
  device.pin(5).square({ hz: 1000 });
  device.runFor({ ms: 9 });
  expect(GPTimerCC26XX_getValue(timer)).toBe(9);
  expect(callback).not.toHaveBeenCalled();
  device.runFor({ ms: 1 });
  expect(callback.mock.calls).toEqual([[timer, GPT_INT_CAPTURE_MATCH]]);
});

test('edge time holds the count of the last edge, while the free-running count goes on', () => {
  const timer = openHalf(CONFIG_GPTIMER_1A, { mode: GPT_MODE_EDGE_TIME });
  const starts = watchStarts(device, GPT1_BASE);
  GPIO_setConfigAndMux(5, GPIO_CFG_IN_PD, GPTimerCC26XX_getPinMux(timer));
  GPTimerCC26XX_setLoadValue(timer, 0xffffff);
  GPTimerCC26XX_start(timer);
  device.runFor({ cycles: starts[0]! + 100_000 - device.cycles });
  device.pin(5).drive(1);
  device.runFor({ cycles: 500 });
  expect([GPTimerCC26XX_getFreeRunValue(timer), GPTimerCC26XX_getValue(timer)]).toEqual([100_500, 100_000]);
});

test('a cause that came while disabled calls back when enabled, and none does once unregistered', () => {
  const callback = jest.fn();
  const timer = open(CONFIG_GPTIMER_0A);
  GPTimerCC26XX_setLoadValue(timer, 999);
  GPTimerCC26XX_registerInterrupt(timer, callback, GPT_INT_TIMEOUT);
  GPTimerCC26XX_disableInterrupt(timer, GPT_INT_TIMEOUT);
  GPTimerCC26XX_start(timer);
  device.runFor({ cycles: 5500 });
  expect(callback).not.toHaveBeenCalled();
  GPTimerCC26XX_enableInterrupt(timer, GPT_INT_TIMEOUT);
  GPTimerCC26XX_unregisterInterrupt(timer);
  device.runFor({ cycles: 5500 });
  expect(callback).toHaveBeenCalledTimes(1);
});

test.each([
  [GPTimerCC26XX_DEBUG_STALL_OFF, 1],
  [GPTimerCC26XX_DEBUG_STALL_ON, 0],
] as const)('stall mode %i counts %i ms of a 1 ms halt', (mode, ms) => {
  const timer = open(CONFIG_GPTIMER_0A);
  GPTimerCC26XX_configureDebugStall(timer, mode);
  GPTimerCC26XX_start(timer);
  device.haltFor({ ms: 1 });
  expect(Math.round(GPTimerCC26XX_getValue(timer) / MS)).toBe(ms);
});

test('each half has an argument of its own', () => {
  const [a, b] = [openHalf(CONFIG_GPTIMER_0A), openHalf(CONFIG_GPTIMER_0B)];
  GPTimerCC26XX_setArg(a, 'a');
  GPTimerCC26XX_setArg(b, 'b');
  expect([GPTimerCC26XX_getArg(a), GPTimerCC26XX_getArg(b)]).toEqual(['a', 'b']);
});

test('a half keeps 24 bits of a load value, and reports the rest', () => {
  GPTimerCC26XX_setLoadValue(openHalf(CONFIG_GPTIMER_0A), 0x1234567);
  expect([readReg(GPT0_BASE + GPT_O_TAPR), readReg(GPT0_BASE + GPT_O_TAILR)]).toEqual([0x23, 0x4567]);
  expect(codesOf(device)).toEqual(['VALUE_TRUNCATED']);
});

test.each([
  ['32 bits on half B', () => open(CONFIG_GPTIMER_0B)],
  ['32-bit PWM', () => open(CONFIG_GPTIMER_0A, { mode: GPT_MODE_PWM })],
  ['32-bit capture', () => open(CONFIG_GPTIMER_0A, { mode: GPT_MODE_EDGE_TIME })],
  ['an index out of range', () => open(8)],
])('open gives null for %s, and takes nothing', (_, attempt) => {
  expect(attempt()).toBeNull();
  expect(codesOf(device)).toEqual(['OPEN_FAILED']);
  expect(timerDependencies()).toEqual([0, 0, 0, 0]);
});

test('closing a running timer gives back its constraint and its power', () => {
  const timer = open(CONFIG_GPTIMER_0A);
  GPTimerCC26XX_start(timer);
  GPTimerCC26XX_close(timer);
  expect([Power_getConstraintMask(), ...timerDependencies()]).toEqual([0, 0, 0, 0, 0]);
});
