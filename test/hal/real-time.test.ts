import * as sdk from 'simplelink-ts';

/** A device whose timer records the cycle of each callback. */
function ticking(hz: number, onTick: () => void = () => undefined) {
  const device = sdk.createDevice();
  const ticks: number[] = [];
  const timerCallback = () => {
    ticks.push(device.cycles);
    onTick();
  };
  sdk.Timer_init();
  const params = { timerMode: sdk.Timer_CONTINUOUS_CALLBACK, periodUnits: sdk.Timer_PERIOD_HZ, period: hz } as const;
  sdk.Timer_start(sdk.Timer_open(0, sdk.Timer_Params({ ...params, timerCallback }))!);
  return { device, ticks };
}

describe("on a host's clock that the test moves", () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  test.each([1, 0.25, 60])('at speed %d, virtual time keeps pace', async (speed) => {
    const device = sdk.createDevice();
    const run = device.runRealTime({ seconds: speed }, { speed });
    await jest.advanceTimersByTimeAsync(400);
    expect(device.micros).toBe(400_000 * speed);
    await jest.advanceTimersByTimeAsync(600);
    expect([await run, device.micros]).toEqual([{ held: false, maxLagMs: 0 }, 1e6 * speed]);
  });

  test('firmware does at each cycle what it does under runFor', async () => {
    const [paced, plain] = [ticking(7001), ticking(7001)];
    const run = paced.device.runRealTime({ ms: 50 });
    await jest.advanceTimersByTimeAsync(50);
    await run;
    plain.device.runFor({ ms: 50 });
    expect([paced.ticks, paced.device.cycles]).toEqual([plain.ticks, plain.device.cycles]);
    expect(paced.ticks).toHaveLength(350);
  });

  test("what the host does meanwhile reaches the device at the host's time, and until ends the run", async () => {
    const device = sdk.createDevice();
    const pin = device.pin(3);
    setTimeout(() => pin.drive(1), 30);
    const run = device.runRealTime({ seconds: 10 }, { until: () => pin.level === 1 });
    await jest.advanceTimersByTimeAsync(40);
    expect((await run).held).toBe(true);
    expect(Math.abs(device.micros - 30_000)).toBeLessThanOrEqual(1000);
  });

  test('a blocking call from outside moves virtual time ahead, and the host catches up', async () => {
    const device = sdk.createDevice();
    setTimeout(() => device.use(() => sdk.usleep(50_000)), 10);
    const run = device.runRealTime({ ms: 100 });
    await jest.advanceTimersByTimeAsync(30);
    expect(device.micros).toBeGreaterThanOrEqual(59_000);
    await jest.advanceTimersByTimeAsync(70);
    await run;
    expect(device.micros).toBe(100_000);
  });

  test('a run ends by itself when the test stops moving the clock', async () => {
    const device = sdk.createDevice();
    const run = device.runRealTime({ seconds: 1 });
    await jest.advanceTimersByTimeAsync(990);
    expect(device.micros).toBe(990_000);
    await run;
    expect(device.micros).toBe(1e6);
  });

  test('a second run is rejected, and closing the device ends the first', async () => {
    const device = sdk.createDevice();
    const first = expect(device.runRealTime({ seconds: 1 })).rejects.toMatchObject({ code: 'DEVICE_CLOSED' });
    await expect(device.runRealTime({ ms: 1 })).rejects.toMatchObject({ code: 'INVALID_STATE' });
    device.close();
    await jest.advanceTimersByTimeAsync(2);
    await first;
  });
});

describe.each([false, true])('with fake timers that nobody moves (legacy: %s)', (legacyFakeTimers) => {
  const now = performance.now.bind(performance);
  const fake = () => jest.useFakeTimers(legacyFakeTimers ? { legacyFakeTimers } : {});
  afterEach(() => jest.useRealTimers());

  test('the run keeps real time, and leaves no timer behind', async () => {
    fake();
    const { device, ticks } = ticking(1000);
    const began = now();
    await device.runRealTime({ us: 300_500 });
    expect(now() - began).toBeGreaterThanOrEqual(300);
    expect([ticks.length, jest.getTimerCount()]).toEqual([300, 0]);
  });

  test.each([
    ['installed', () => jest.useRealTimers(), fake],
    ['removed', fake, () => jest.useRealTimers()],
  ])('timers that are %s during the run neither stop it nor cut it short', async (_, before, during) => {
    before();
    const began = now();
    const run = sdk.createDevice().runRealTime({ ms: 100 });
    during();
    await run;
    expect(now() - began).toBeGreaterThanOrEqual(100);
  });

  test('a busy device at infinite speed lets the event loop turn', async () => {
    let turned = false;
    setImmediate(() => (turned = true));
    fake();
    const run = ticking(100_000).device.runRealTime({ seconds: 100 }, { speed: Infinity, until: () => turned });
    expect((await run).held).toBe(true);
  });
});

test("it takes at least its duration on the host's own clock", async () => {
  const began = performance.now();
  await sdk.createDevice().runRealTime({ ms: 120 }, { speed: 2 });
  expect(performance.now() - began).toBeGreaterThanOrEqual(60);
});

test('a device that cannot keep up loses nothing, says how late it was, and lets the event loop turn', async () => {
  const { device, ticks } = ticking(10_000, () => {
    for (const until = performance.now() + 0.5; performance.now() < until;);
  });
  let turns = 0;
  const interval = setInterval(() => turns++, 1);
  const { maxLagMs } = await device.runRealTime({ ms: 20 }).finally(() => clearInterval(interval));
  // 200 callbacks take 100 ms, in a run of 20.
  expect(ticks).toHaveLength(200);
  expect(maxLagMs).toBeGreaterThanOrEqual(80);
  expect(turns).toBeGreaterThanOrEqual(5);
});

test.each([1, Infinity])('at speed %d, work between events lets the event loop turn too', async (speed) => {
  const device = sdk.createDevice();
  sdk.PWM_init();
  sdk.PWM_start(sdk.PWM_open(0, sdk.PWM_Params({ periodValue: 1e6, dutyValue: 2 ** 31 }))!);
  const trace = device.trace({ kinds: ['pin'], capacity: 1 });
  // The host seems to take 10 us over each of the 20,000 edges that the trace follows, and so 4 ms over 400.
  const seen = [0];
  const now = jest.spyOn(performance, 'now').mockImplementation(() => seen.length / 100 + trace.dropped / 100);
  let look = setImmediate(function again() {
    seen.push(trace.dropped);
    look = setImmediate(again);
  });
  await device.runRealTime({ ms: 10 }, { speed }).finally(() => {
    clearImmediate(look);
    now.mockRestore();
  });
  expect(trace.dropped).toBeGreaterThan(19_990);
  expect(Math.max(...[...seen.slice(1), trace.dropped].map((edges, n) => edges - seen[n]!))).toBeLessThan(1200);
});

test('an infinite speed runs a virtual day at once', async () => {
  const device = sdk.createDevice();
  await device.runRealTime({ seconds: 86_400 }, { speed: Infinity });
  expect(device.micros).toBe(86_400e6);
});

test("a callback's exception rejects the run, and another can follow", async () => {
  const failure = new Error('once');
  const { device, ticks } = ticking(1000, () => {
    if (ticks.length === 1) throw failure;
  });
  await expect(device.runRealTime({ ms: 5 })).rejects.toBe(failure);
  await device.runRealTime({ us: 2500 });
  expect(ticks).toHaveLength(3);
});

test.each([[{ ms: -1 }], [5], [{ ms: 1 }, { speed: 0 }], [{ ms: 1 }, { speed: NaN }], [{ ms: 1 }, { sped: 2 }]])(
  'bad arguments reject: %j',
  async (...args) => {
    const run = sdk.createDevice().runRealTime(...(args as [never, never]));
    await expect(run).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  },
);
