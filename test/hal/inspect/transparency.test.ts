// A trace follows each edge of a PWM output, which otherwise costs no events. Firmware must not be able to tell.
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { SimulatedDevice } from '../../../hal/simulated-device';
import { errorOf } from '../../support/fixture';

const PIN = 22;

function startPwm(periodValue: number, dutyValue: number) {
  sdk.PWM_init();
  const units = { periodUnits: sdk.PWM_PERIOD_COUNTS, dutyUnits: sdk.PWM_DUTY_COUNTS } as const;
  const pwm = sdk.PWM_open(sdk.CONFIG_PWM_0, sdk.PWM_Params({ ...units, periodValue, dutyValue }))!;
  sdk.PWM_start(pwm);
  return pwm;
}

const edgesOf = (trace: sdk.Trace) =>
  trace.events.flatMap((event) =>
    event.kind === 'pin' && event.name === `DIO ${PIN}` ? [[event.level, event.cycle]] : [],
  );

const steps = fc.array(fc.tuple(fc.nat(7), fc.integer({ min: 1, max: 90 })), { maxLength: 12 });
const programs = fc.record({ period: fc.integer({ min: 100, max: 3000 }), steps });

/** Runs a program of waits, polls and changes, and returns all that it could observe. */
function run(device: sdk.Device, { period, steps }: { period: number; steps: [number, number][] }) {
  const seen: unknown[] = [];
  device.onRegisterRead((address, value) => seen.push([device.cycles, address, value]));
  sdk.Board_init();
  sdk.Timer_init();
  const timerCallback = () => void seen.push(device.cycles);
  const timer = { period: 70, periodUnits: sdk.Timer_PERIOD_US, timerMode: sdk.Timer_CONTINUOUS_CALLBACK } as const;
  const ticker = sdk.Timer_open(sdk.CONFIG_TIMER_0, sdk.Timer_Params({ ...timer, timerCallback }))!;
  sdk.Timer_start(ticker);
  const pwm = startPwm(period, 40);
  for (const [action, n] of steps) {
    [
      () => sdk.usleep(n),
      () => device.runFor({ cycles: n * 31 }),
      () => device.haltFor({ us: n }),
      () => sdk.PWM_setDuty(pwm, n),
      () => Array.from({ length: n }, () => sdk.Timer_getCount(ticker)),
      () => device.runUntil(() => sdk.Timer_getCount(ticker) < 0, { cycles: 3 * n }),
      () => sdk.PWM_stop(pwm),
      () => sdk.PWM_start(pwm),
    ][action]!();
  }
  return { seen, cycles: device.cycles, diagnostics: device.diagnostics, level: device.pin(PIN).level };
}

function expectSameDeadlock(options: sdk.DeviceOptions, wait: (device: sdk.Device) => unknown) {
  const [plain, traced] = [false, true].map((tracing) => {
    const device = sdk.createDevice(options);
    sdk.Board_init();
    if (tracing) device.trace({ capacity: 10, include: [`DIO${PIN}`] });
    startPwm(1000, 250);
    const { code, message } = errorOf(() => wait(device));
    return { code, message, cycles: device.cycles };
  });
  expect(traced).toEqual({ ...plain, code: 'DEADLOCK' });
}

test('a hopeless wait that reads the time is the same DEADLOCK at the same cycle', () => {
  // It takes over 100,000 looks to reach the end of time.
  expectSameDeadlock({ chip: 'CC2745R10', maxWaitEvents: 130_000 }, (device) =>
    device.runUntil(() => device.cycles < 0),
  );
});

describe.each(['CC2652R', 'CC2745R10'] as const)('on the %s', (chip) => {
  const CYCLES_PER_COUNT = chip === 'CC2652R' ? 1 : 2;

  test('firmware reads the same values at the same cycles, traced or not', () => {
    const property = fc.property(programs, (program) => {
      const plain = run(sdk.createDevice({ chip }), program);
      const device = sdk.createDevice({ chip });
      const trace = device.trace();
      expect(run(device, program)).toEqual(plain);
      const cycles = trace.events.map(({ cycle }) => cycle);
      expect(cycles).toEqual(cycles.toSorted((a, b) => a - b));
    });
    fc.assert(property, { numRuns: 12 });
  });

  test('a trace has the edges that a listener on the pin is told of', () => {
    const property = fc.property(programs, ({ period, steps }) => {
      // A listener's edges are events, at each of which runUntil would read the count again.
      const program = { period, steps: steps.filter(([action]) => action !== 5) };
      const listened = sdk.createDevice({ chip });
      const edges: number[][] = [];
      listened.pin(PIN).onChange((level, cycle) => edges.push([level, cycle]));
      run(listened, program);
      listened.runFor({ cycles: 0 });
      const device = sdk.createDevice({ chip });
      const trace = device.trace({ kinds: ['pin'] });
      run(device, program);
      expect(edgesOf(trace)).toEqual(edges);
    });
    fc.assert(property, { numRuns: 12 });
  });

  test('traces that start and stop in the middle of a waveform each have their part of it', () => {
    const device = sdk.createDevice({ chip });
    startPwm(1000, 250);
    device.runFor({ cycles: 12_345 });
    const [first, second] = [device.trace(), device.trace({ include: [`DIO${PIN}`] })];
    device.runFor({ cycles: 3000 * CYCLES_PER_COUNT });
    first.stop();
    device.runFor({ cycles: 2000 * CYCLES_PER_COUNT });
    const edges = edgesOf(second);
    expect([edges.length, edgesOf(first)]).toEqual([10, edges.slice(0, 6)]);
    const widths = edges
      .slice(1)
      .map(([level, cycle], n) => `${level} after ${(cycle! - edges[n]![1]!) / CYCLES_PER_COUNT}`);
    expect(new Set(widths)).toEqual(new Set(['0 after 250', '1 after 750']));
  });

  test.each([
    ['a semaphore', () => sdk.SemaphoreP_pend(sdk.SemaphoreP_createBinary(0), sdk.SemaphoreP_WAIT_FOREVER)],
    ['a condition', (device: sdk.Device) => device.runUntil(() => false)],
  ])('a hopeless wait for %s is the same DEADLOCK at the same cycle', (_, wait) => {
    expectSameDeadlock({ chip, maxWaitEvents: 2000 }, wait);
  });

  test('a wait with no timeout ends as usual after more than maxWaitEvents edges, and the trace owns up', () => {
    const device = sdk.createDevice({ chip, maxWaitEvents: 100 });
    const button = device.pin(5);
    button.drive(0);
    startPwm(480, 100);
    const trace = device.trace({ kinds: ['pin'], include: [`DIO${PIN}`] });
    button.play([{ at: { ms: 5 }, level: 1 }]);
    device.runUntil(() => button.level === 1);
    expect(trace.events.filter(({ kind }) => kind === 'diagnostic')).toMatchObject([{ name: 'EDGE_LOST' }]);
    expect(device.diagnostics).toEqual([]);
    trace.clear();
    sdk.usleep(5000);
    expect(edgesOf(trace).length).toBeGreaterThanOrEqual(1000);
  });

  test.each<sdk.TraceOptions>([{ kinds: ['write'] }, { exclude: [`DIO${PIN}`] }, { include: ['power'] }])(
    'with %j, a year of PWM takes no work',
    (options) => {
      const device = sdk.createDevice({ chip });
      startPwm(48, 24);
      const trace = device.trace(options);
      const follow = jest.fn();
      SimulatedDevice.machineOf('test', device, 'open').pins.get(PIN).watchers.add(follow);
      device.runFor({ ms: 10 });
      expect(follow.mock.calls.length).toBeLessThan(3);
      device.runFor({ seconds: 365 * 86_400 });
      expect(trace.events).toEqual([]);
    },
  );

  test('a stopped trace leaves nothing behind', () => {
    const device = sdk.createDevice({ chip });
    const { signals, clock, pins } = SimulatedDevice.machineOf('test', device, 'open');
    const state = () => [Object.values(signals).map(({ all }) => all.length), pins.get(PIN).watchers.all.length];
    const before = state();
    device.trace().stop();
    expect([state(), clock.advanceHook, pins.get(PIN).watched]).toEqual([before, null, false]);
  });
});
