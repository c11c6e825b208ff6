import * as sdk from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { INT_LGPT0_COMB } from 'simplelink-ts/cc27xx';
import { MS } from '../../drivers/fixture';
import { ON_CC27XX } from '../../support/chip';

const [FIRST, SECOND] = [dl.INT_SWEV0, dl.INT_AUX_SWEV0];

let device: sdk.Device;
let ranAt: number | null;
beforeEach(() => {
  device = sdk.createDevice({ seed: 1 });
  for (const number of [FIRST, SECOND]) sdk.HwiP_create(number, () => (ranAt = device.cycles), null);
});

function post(number: number) {
  ranAt = null;
  dl.IntPendSet(number);
}

/** The cycles from an interrupt's request to its handler. */
function latency(number: number) {
  const start = device.cycles;
  post(number);
  device.runFor({ ms: 1 });
  return ranAt! - start;
}

test('a fixed delay is added to the next interrupt, or to the one that is named', () => {
  const usual = latency(FIRST);
  device.inject({ kind: 'interruptLatency', delay: { us: 10 } });
  expect([latency(FIRST), latency(FIRST)]).toEqual([usual + MS / 100, usual]);
  device.inject({ kind: 'interruptLatency', delay: { cycles: 77 }, interrupt: SECOND, times: Infinity });
  expect([FIRST, SECOND, SECOND].map(latency)).toEqual([usual, usual + 77, usual + 77]);
});

test('a range is covered from end to end', () => {
  const usual = latency(FIRST);
  device.inject({ kind: 'interruptLatency', delay: { min: { cycles: 20 }, max: { cycles: 23 } }, times: Infinity });
  expect(new Set(Array.from({ length: 80 }, () => latency(FIRST) - usual))).toEqual(new Set([20, 21, 22, 23]));
});

describe('a delayed interrupt', () => {
  beforeEach(() => {
    device.inject({ kind: 'interruptLatency', delay: { us: 100 } });
    post(FIRST);
  });

  test('shows as pending, while the main thread and other interrupts run', () => {
    expect([dl.IntPendGet(FIRST), ranAt]).toEqual([true, null]);
    post(SECOND);
    expect(ranAt).not.toBeNull();
  });

  test.each([
    ['is cleared', () => dl.IntPendClear(FIRST)],
    ['is disabled', () => dl.IntDisable(FIRST)],
    ['meets a reset', () => device.reset()],
  ])('does not run if it %s', (_, act) => {
    act();
    device.runFor({ ms: 1 });
    expect(ranAt).toBeNull();
  });

  test('keeps its delay through a disable and an enable, and ends a sleep', () => {
    dl.IntDisable(FIRST);
    dl.IntEnable(FIRST);
    dl.CPUwfi();
    expect(ranAt).toBeGreaterThan(MS / 10);
  });
});

test('a Swi still runs as it is posted', () => {
  const fault = device.inject({ kind: 'interruptLatency', delay: { ms: 1 } });
  const swi = jest.fn();
  sdk.SwiP_post(sdk.SwiP_create(swi, null)!);
  expect([swi.mock.calls.length, fault.strikes]).toEqual([1, 0]);
});

test("a delay beyond a timer's period loses interrupts", () => {
  const timerCallback = jest.fn();
  sdk.Timer_init();
  const params = {
    timerMode: sdk.Timer_CONTINUOUS_CALLBACK,
    period: 100,
    periodUnits: sdk.Timer_PERIOD_US,
    timerCallback,
  } as const;
  sdk.Timer_start(sdk.Timer_open(0, sdk.Timer_Params(params))!);
  device.inject({ kind: 'interruptLatency', delay: { us: 250 }, interrupt: ON_CC27XX ? INT_LGPT0_COMB : dl.INT_GPT0A });
  device.runFor({ us: 1050 });
  expect(timerCallback).toHaveBeenCalledTimes(8);
});
