import * as sdk from 'simplelink-ts';
import { ON_CC27XX } from '../../support/chip';
import { codesOf } from '../../support/fixture';
import { afterTicks, TICK_US } from '../fixture';

/** The CC1312R7's data sheet, 7.14.2; TI's PowerCC27XX_WAKEDELAYSTANDBY. */
const WAKE_US = ON_CC27XX ? 150 : 165;
const EARLY_US = ON_CC27XX ? 150 : 240;
const DIO = 20;
let device: sdk.Device;
beforeEach(() => (device = sdk.createDevice()));

function onAwake(listener: () => unknown) {
  const notify = () => (listener(), sdk.Power_NOTIFYDONE);
  sdk.Power_registerNotify(sdk.Power_NotifyObj(), sdk.PowerCC26XX_AWAKE_STANDBY, notify, 0);
}

/** Plays a low pulse of 20 us at a time, and gives when the callback ran and what it read. */
function pulseAt(us: number) {
  const seen: number[] = [];
  device.pin(DIO).play([
    { at: { us }, level: 0 },
    { at: { us: us + 20 }, level: 1 },
  ]);
  sdk.GPIO_setConfig(DIO, sdk.GPIO_CFG_IN_PU | sdk.GPIO_CFG_IN_INT_FALLING | sdk.GPIO_CFG_INT_ENABLE);
  sdk.GPIO_setCallback(DIO, () => seen.push(Math.floor(device.micros), sdk.GPIO_read(DIO)));
  return seen;
}

test('a callback after a standby runs late, and finds a short pulse over', () => {
  const seen = pulseAt(5000);
  sdk.sleep(1);
  expect([seen, codesOf(device)]).toEqual([[5000 + WAKE_US, 1], []]);
});

test('with standby disallowed it sees the pulse', () => {
  const seen = pulseAt(5000);
  sdk.Power_setConstraint(sdk.PowerCC26XX_DISALLOW_STANDBY);
  sdk.sleep(1);
  expect(seen).toEqual([5000, 0]);
});

test('the policy wakes early, so that clocks, timeouts and sleeps are on time', () => {
  const times: number[] = [];
  const note = () => times.push(Math.floor(device.micros));
  onAwake(note);
  afterTicks(5000 / TICK_US, note);
  sdk.SemaphoreP_pend(sdk.SemaphoreP_createBinary(0), 9000 / TICK_US);
  note();
  expect(times).toEqual([5000 - EARLY_US + WAKE_US, 5000, 9000 - EARLY_US + WAKE_US, 9000]);
  const start = device.micros;
  sdk.sleep(1);
  expect(device.micros - start).toBeCloseTo(1e6, 3);
});

test.each([-200, -160, -100, -10])('a pin that wakes the chip %i us from a clock does not delay it', (us) => {
  pulseAt(5000 + us);
  const times: number[] = [];
  afterTicks(5000 / TICK_US, () => times.push(Math.floor(device.micros)));
  sdk.sleep(1);
  expect(times).toEqual([5000]);
});

test("a policy of one's own makes a clock late, unless it wakes early too", () => {
  const times: number[] = [];
  afterTicks(5000 / TICK_US, () => times.push(Math.floor(device.micros)));
  sdk.Power_sleep(sdk.PowerCC26XX_STANDBY);
  afterTicks(5000 / TICK_US, () => times.push(Math.floor(device.micros)));
  const due = (sdk.ClockP_getSystemTicks() + sdk.ClockP_getTicksUntilInterrupt()) * TICK_US;
  const clock = sdk.PowerCC26XX_getClockHandle();
  sdk.ClockP_setTimeout(clock, sdk.ClockP_getTicksUntilInterrupt() - sdk.PowerCC26XX_WAKEDELAYSTANDBY / TICK_US);
  sdk.ClockP_start(clock);
  sdk.Power_sleep(sdk.PowerCC26XX_STANDBY);
  sdk.PowerCC26XX_doWFI();
  expect(times).toEqual([5000 + WAKE_US, due]);
});

test('a main whose time is up while the chip wakes stops on time, and its clock still runs', () => {
  const clockFxn = jest.fn();
  afterTicks(5000 / TICK_US, clockFxn);
  device.runMain(() => sdk.sleep(1), { us: 4900 });
  expect([Math.floor(device.micros), clockFxn.mock.calls.length]).toEqual([4900, 0]);
  device.runFor({ us: 101 });
  expect(clockFxn).toHaveBeenCalledTimes(1);
});

describe('a wait with interrupts disabled', () => {
  test.each([
    ['sleep', () => sdk.sleep(1)],
    ['SemaphoreP_pend', () => sdk.SemaphoreP_pend(sdk.SemaphoreP_createBinary(0), 5000)],
  ])('%s says that its standby has ended the critical section', (fn, wait) => {
    sdk.HwiP_disable();
    wait();
    expect(sdk.HwiP_interruptsEnabled()).toBe(true);
    const message = expect.stringMatching(`^${fn} .* critical section is over`);
    expect(device.diagnostics).toMatchObject([{ code: ON_CC27XX ? 'SDK_DIFFERENCE' : 'HARDWARE_MISUSE', message }]);
  });

  test("nothing is said of a short spin, or of a main loop's last test before it idles", () => {
    afterTicks(5000, () => undefined);
    const key = sdk.HwiP_disable();
    sdk.usleep(50);
    sdk.Power_idleFunc();
    sdk.HwiP_restore(key);
    expect(codesOf(device)).toEqual([]);
  });
});

test('Power_getConstraintCount counts the sets, and gives a status for a constraint that the chip lacks', () => {
  const id = sdk.PowerCC26XX_DISALLOW_STANDBY;
  sdk.Power_setConstraint(id);
  sdk.Power_setConstraint(id);
  expect([id, 0, 7].map((each) => sdk.Power_getConstraintCount(each))).toEqual([2, 0, sdk.Power_EINVALIDINPUT]);
});
