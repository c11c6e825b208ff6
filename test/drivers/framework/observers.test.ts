import * as sl from 'simplelink-ts';
import { inCounts, timerDependencies } from '../timer/fixture';

const fault = new Error('from the test');

/** Opens, runs, changes and closes a PWM, with a listener that throws at its `n`th call. True if that was reached. */
function survives(n: number, listen: (device: sl.Device, listener: () => void) => () => void) {
  const device = sl.createDevice();
  sl.Board_init();
  sl.PWM_init();
  let calls = 0;
  const unsubscribe = listen(device, () => {
    if (++calls === n) throw fault;
  });
  const caught: unknown[] = [];
  const attempt = <T>(step: () => T) => {
    try {
      return step();
    } catch (error) {
      caught.push(error);
      return null;
    }
  };
  const open = () => sl.PWM_open(0, sl.PWM_Params({ periodUnits: sl.PWM_PERIOD_COUNTS, periodValue: 40 }));

  const pwm = attempt(open) ?? open()!;
  attempt(() => sl.PWM_start(pwm));
  attempt(() => sl.PWM_setDuty(pwm, 2 ** 31));
  attempt(() => device.runFor(inCounts(100)));
  attempt(() => sl.PWM_setPeriod(pwm, 30));
  attempt(() => sl.PWM_close(pwm));
  unsubscribe();

  expect(caught).toEqual(calls >= n ? [fault] : []);
  expect([sl.Power_getConstraintMask(), timerDependencies()]).toEqual([0, [0, 0, 0, 0]]);
  expect(open()).not.toBeNull();
  return calls >= n;
}

test.each<[string, Parameters<typeof survives>[1]]>([
  ['a pin', (device, listener) => device.pin(22).onChange(listener)],
  ['a write', (device, listener) => device.onRegisterWrite(listener)],
  ['a read', (device, listener) => device.onRegisterRead(listener)],
])('whenever %s listener throws, the exception comes out and the driver is left whole', (_kind, listen) => {
  let n = 1;
  while (survives(n, listen)) n++;
  expect(n).toBeGreaterThan(4);
});
