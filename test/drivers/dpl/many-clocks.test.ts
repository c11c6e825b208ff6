import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { LONGEST_SKIP } from '../fixture';

const clocks = fc.array(
  fc.record({
    timeout: fc.integer({ min: 1, max: 9 }),
    period: fc.nat(6),
    stopped: fc.boolean(),
    restarted: fc.boolean(),
  }),
  { maxLength: 25 },
);

test('any number of clocks run at their ticks, and in the order they were made within one', () => {
  const [STEP, END] = [1000, 30];
  fc.assert(
    fc.property(clocks, (plans) => {
      const device = sdk.createDevice();
      const ran: [number, number][] = [];
      const handles = plans.map(({ timeout, period }, index) => {
        const run = () => ran.push([Math.floor(sdk.ClockP_getSystemTicks() / STEP), index]);
        return sdk.ClockP_create(run, timeout * STEP, sdk.ClockP_Params({ period: period * STEP }));
      });
      // All within the first tick, and not in the order of their making.
      for (const handle of handles.toReversed()) sdk.ClockP_start(handle);
      plans.forEach(({ stopped, restarted }, index) => {
        if (restarted) sdk.ClockP_start(handles[index]!);
        if (stopped) sdk.ClockP_stop(handles[index]!);
      });
      expect(sdk.ClockP_getSystemTicks()).toBe(0);
      device.runFor({ us: (END + 0.5) * STEP * sdk.ClockP_getSystemTickPeriod() });

      const expected = Array.from({ length: END + 1 }, (_, step) =>
        plans.flatMap(({ timeout, period, stopped }, index) => {
          const due = step === timeout || (period > 0 && step > timeout && (step - timeout) % period === 0);
          return due && !stopped ? [[step, index]] : [];
        }),
      );
      expect(ran).toEqual(expected.flat());
    }),
    { numRuns: 40 },
  );
});

test('a sleep that ends with another device current leaves the clocks of that one alone', () => {
  const sleeper = sdk.createDevice();
  let other = sleeper;
  let runs = 0;
  const switchDevice = () => {
    other = sdk.createDevice();
    sdk.ClockP_create(() => runs++, 10, sdk.ClockP_Params({ startFlag: true, period: 10 }));
    throw new Error('Woken');
  };
  sdk.ClockP_create(switchDevice, 5, sdk.ClockP_Params({ startFlag: true }));
  expect(() => sdk.usleep(50_000)).toThrow('Woken');
  other.runFor({ us: 105 * sdk.ClockP_getSystemTickPeriod() });
  expect(runs).toBe(10);
  expect(sleeper.use(sdk.ClockP_getTicksUntilInterrupt)).toBe(LONGEST_SKIP);
});
