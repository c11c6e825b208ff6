import * as sdk from 'simplelink-ts';
import { codesOf } from '../../../support/fixture';
import { CHIP } from '../../../support/chip';

/** A 1 ms timer whose first callback takes this long. */
function startTimer(firstMicros: number) {
  const device = sdk.createDevice({ chip: CHIP });
  const seen = { calls: 0 };
  const timerCallback = () => {
    if (seen.calls++ === 0) for (let left = firstMicros; left > 0; left -= 100) sdk.usleep(100);
  };
  sdk.Timer_init();
  const params = { timerMode: sdk.Timer_CONTINUOUS_CALLBACK, periodUnits: sdk.Timer_PERIOD_US, period: 1000 } as const;
  const timer = sdk.Timer_open(0, sdk.Timer_Params({ ...params, timerCallback }))!;
  sdk.Timer_start(timer);
  return { device, seen, timer };
}

test.each([900, 1500])('a callback of %i us makes at most one interrupt late, and loses none', (micros) => {
  const { device, seen } = startTimer(micros);
  device.runFor({ us: 20_500 });
  expect([seen.calls, device.diagnostics]).toEqual([20, []]);
});

test.each([
  [2500, '1 interrupt was lost', 19],
  [9500, '8 interrupts were lost', 12],
])('a callback of %i us is told that %s', (micros, words, calls) => {
  const { device, seen } = startTimer(micros);
  device.runFor({ us: 20_500 });
  expect([seen.calls, codesOf(device)]).toEqual([calls, ['INTERRUPT_LOST']]);
  expect(device.diagnostics[0]!.message).toMatch(new RegExp(`${words}.*period of 1000 us`));
});

test('a long critical section is reported once for each start', () => {
  const { device, timer } = startTimer(0);
  const holdOff = () => {
    const key = sdk.HwiP_disable();
    device.runFor({ us: 3500 });
    sdk.HwiP_restore(key);
  };
  holdOff();
  holdOff();
  expect(codesOf(device)).toEqual(['INTERRUPT_LOST']);
  sdk.Timer_stop(timer);
  sdk.Timer_start(timer);
  holdOff();
  expect(codesOf(device)).toEqual(['INTERRUPT_LOST', 'INTERRUPT_LOST']);
});

test("a debugger's halt is not reported, though what follows it is", () => {
  const { device } = startTimer(0);
  device.haltFor({ ms: 10 });
  device.runFor({ ms: 5 });
  expect(device.diagnostics).toEqual([]);
  const key = sdk.HwiP_disable();
  device.runFor({ us: 3500 });
  sdk.HwiP_restore(key);
  expect(codesOf(device)).toEqual(['INTERRUPT_LOST']);
});
