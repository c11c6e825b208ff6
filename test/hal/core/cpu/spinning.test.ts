import * as sdk from 'simplelink-ts';
import { busyFor, busyUntil, createDevice, hang } from 'simplelink-ts';
import { errorOf } from '../../../support/fixture';

/** A flag that a kernel clock sets after this many ticks. */
function flagAfter(ticks: number) {
  const flag = { set: false };
  sdk.ClockP_start(sdk.ClockP_create(() => (flag.set = true), ticks, null));
  return flag;
}

describe.each(['CC2652R', 'CC2745R10', 'PokemonMini'] as const)('on the %s', (chip) => {
  let device: sdk.Device;
  let tickMicros: number;
  beforeEach(() => {
    device = createDevice({ chip });
    tickMicros = sdk.ClockP_getSystemTickPeriod();
  });

  test('hang quotes the latest diagnostics, each once', () => {
    for (const index of [71, 72, 73, 74, 75, 76, 76, 76]) sdk.Timer_open(index, null);
    const { code, message } = errorOf(hang);
    expect(code).toBe('FIRMWARE_HALTED');
    expect(message.match(/(?<=OPEN_FAILED: Timer_open .* no index )\d+/g)).toEqual(['72', '73', '74', '75', '76']);
  });

  test('hang names the handler, and passes through runMain', () => {
    sdk.ClockP_start(sdk.ClockP_create(hang, 1, null));
    const { message } = errorOf(() => device.runMain(() => busyFor({ seconds: 1 }), { seconds: 2 }));
    expect(message).toMatch(/hang\(\) in the ClockP function\. There are no diagnostics\./);
  });

  test('busyUntil ends with the interrupt that sets the flag, and stays awake', () => {
    const flag = flagAfter(1000);
    const trace = device.trace();
    busyUntil(() => flag.set);
    expect(Math.round(device.micros / tickMicros / 100)).toBe(10);
    expect(trace.events.filter((event) => event.kind === 'power' && event.state !== 'active')).toEqual([]);
  });

  test('busyUntil follows a condition on the time, with no event', () => {
    busyUntil(() => device.cycles >= 409_600);
    expect(device.cycles).toBeGreaterThanOrEqual(409_600);
    expect(device.cycles).toBeLessThanOrEqual(409_700);
  });

  test('busyUntil throws if nothing can end it, but runMain stops it', () => {
    const never = () => busyUntil(() => false);
    expect(errorOf(never).code).toBe('DEADLOCK');
    expect(device.runMain(never, { ms: 5 })).toBe(false);
    expect(Math.round(device.micros)).toBe(5000);
  });

  test('busyFor takes its time, and the time of handlers is added', () => {
    busyFor({ us: 200 });
    expect(device.micros).toBe(200);

    sdk.ClockP_start(sdk.ClockP_create(() => busyFor({ ms: 30 }), 1, null));
    const start = device.micros;
    busyFor({ ms: 100 });
    expect(Math.floor((device.micros - start) / 1000)).toBe(130);
  });

  test.each([
    () => busyUntil(true as never),
    () => busyUntil(() => Promise.resolve(true)),
    () => busyFor(200 as never),
    () => busyFor({ us: -1 }),
    () => busyFor({ seconds: 1e12 }),
  ])('%s is rejected', (call) => {
    expect(errorOf(call).code).toBe('INVALID_ARGUMENT');
  });

  describe('a loop of a call that touches no register', () => {
    test('lets interrupts run', () => {
      const flag = flagAfter(10);
      for (let turns = 0; !flag.set && turns < 1e6; turns++) sdk.HwiP_inISR();
      expect(flag.set).toBe(true);
    });

    test('is stopped by runMain', () => {
      const main = () => {
        for (let turns = 0; turns < 1e6; turns++) sdk.SwiP_getTrigger();
      };
      expect(device.runMain(main, { ms: 1 })).toBe(false);
    });

    test('moves time inside a handler too', () => {
      let cycles = 0;
      const spin = () => {
        const start = device.cycles;
        for (let turns = 0; turns < 1000; turns++) sdk.HwiP_inISR();
        cycles = device.cycles - start;
      };
      sdk.SwiP_post(sdk.SwiP_create(spin, null)!);
      expect(cycles).toBeGreaterThan(0);
      expect(cycles).toBeLessThanOrEqual(1000);
    });

    test('is free while it is short', () => {
      for (let turns = 0; turns < 100; turns++) sdk.HwiP_inISR();
      expect(device.cycles).toBe(0);
    });
  });
});

test('a loop of a getter that nothing can end is a DEADLOCK', () => {
  createDevice({ maxWaitEvents: 100 });
  const { HwiP_inISR } = sdk;
  const { code } = errorOf(() => {
    for (let turns = 0; turns < 1e8; turns++) HwiP_inISR();
  });
  expect(code).toBe('DEADLOCK');
});
