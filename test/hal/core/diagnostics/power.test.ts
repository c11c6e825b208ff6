import * as sdk from 'simplelink-ts';
import { INT_HSM_SEC_IRQ } from 'simplelink-ts/cc27xx';
import { INT_CRYPTO_RESULT_AVAIL_IRQ } from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../../support/fixture';
import { CHIP, ON_CC27XX } from '../../../support/chip';

const NO_STANDBY = ON_CC27XX ? sdk.PowerLPF3_DISALLOW_STANDBY : sdk.PowerCC26XX_DISALLOW_STANDBY;
const watched = () => sdk.createDevice({ chip: CHIP, checks: ['standby'] });
const messagesOf = (device: sdk.Device) => device.diagnostics.map(({ message }) => message);

function startTimer() {
  sdk.Timer_init();
  const timer = sdk.Timer_open(0, sdk.Timer_Params({ timerMode: sdk.Timer_FREE_RUNNING }))!;
  sdk.Timer_start(timer);
  return timer;
}

describe('the standby check', () => {
  test('is silent while the chip reaches standby, or sleeps too briefly for it', () => {
    const device = watched();
    sdk.usleep(10_000);
    sdk.usleep(300);
    expect(device.diagnostics).toEqual([]);
  });

  test('is off unless asked for', () => {
    const device = sdk.createDevice({ chip: CHIP });
    startTimer();
    sdk.usleep(10_000);
    expect(device.diagnostics).toEqual([]);
  });

  test('names a running timer and the call that opened it, once however often the chip idles', () => {
    const device = watched();
    startTimer();
    for (let n = 0; n < 5; n++) sdk.usleep(10_000);
    expect(codesOf(device)).toEqual(['STANDBY_BLOCKED']);
    expect(messagesOf(device)[0]).toMatch(/by the running L?GPT\d.*, from Timer_open/);
  });

  test("names the application's function that set a constraint", () => {
    const device = watched();
    (function openRadio() {
      sdk.Power_setConstraint(NO_STANDBY);
    })();
    sdk.usleep(10_000);
    expect(messagesOf(device)).toEqual([expect.stringMatching(/Power_setConstraint at openRadio .*power\.test\.ts/)]);
  });

  test('forgets those who have let go', () => {
    const device = watched();
    sdk.Power_setConstraint(NO_STANDBY);
    const timer = startTimer();
    sdk.Power_releaseConstraint(NO_STANDBY);
    sdk.usleep(10_000);
    sdk.Timer_stop(timer);
    sdk.usleep(10_000);
    expect(messagesOf(device)).toEqual([expect.stringContaining('from Timer_open')]);
  });

  test.each([
    [10_000, []],
    [0, [expect.stringContaining('for over a second, now by SHA2_hashData')]],
  ])('names slow crypto calls only if they leave no pause (%i us)', (pause, expected) => {
    const device = watched();
    sdk.SHA2_init();
    const sha = sdk.SHA2_open(0, null)!;
    const interrupt = ON_CC27XX ? INT_HSM_SEC_IRQ : INT_CRYPTO_RESULT_AVAIL_IRQ;
    device.inject({ kind: 'interruptLatency', interrupt, delay: { ms: 300 }, times: Infinity });
    for (let n = 0; n < 6; n++) {
      sdk.SHA2_hashData(sha, new Uint8Array(4096), 4096, new Uint8Array(32));
      if (pause > 0) sdk.usleep(pause);
    }
    expect(messagesOf(device).filter((message) => message.includes('standby'))).toEqual(expected);
  });

  test('is silent while the TRNG fills its pool', () => {
    const device = watched();
    sdk.TRNG_init();
    sdk.sleep(2);
    expect(device.diagnostics).toEqual([]);
  });

  test('names a clock whose period leaves no room', () => {
    const device = watched();
    const ticks = 400 / sdk.ClockP_getSystemTickPeriod();
    sdk.ClockP_create(() => undefined, ticks, sdk.ClockP_Params({ period: ticks, startFlag: true }));
    sdk.usleep(10_000);
    expect(messagesOf(device)).toEqual([expect.stringContaining('a ClockP runs every 400 us')]);
  });

  test.each([
    ['disabled', () => sdk.Power_disablePolicy()],
    ['only waits for an interrupt', () => sdk.Power_setPolicy(sdk.PowerCC26XX_doWFI)],
  ])('says when the policy is %s', (words, arrange) => {
    const device = watched();
    arrange();
    sdk.usleep(10_000);
    expect(messagesOf(device)).toEqual([expect.stringContaining(words)]);
  });

  test('changes no time', () => {
    const [plain, checked] = [[], ['standby'] as const].map((checks) => {
      const device = sdk.createDevice({ chip: CHIP, checks });
      startTimer();
      sdk.usleep(10_000);
      return device.cycles;
    });
    expect(checked).toBe(plain);
  });
});

describe('a release with no matching set', () => {
  test('throws when nobody holds the constraint', () => {
    sdk.createDevice({ chip: CHIP });
    expect(errorOf(() => sdk.Power_releaseConstraint(NO_STANDBY)).code).toBe('INVALID_STATE');
  });

  test("is reported when it takes a driver's, and the driver can still stop", () => {
    const device = sdk.createDevice({ chip: CHIP });
    const timer = startTimer();
    sdk.Power_releaseConstraint(NO_STANDBY);
    expect([codesOf(device), sdk.Power_getConstraintMask()]).toEqual([['UNMATCHED_RELEASE'], 0]);
    sdk.Timer_close(timer);
    expect(sdk.Power_getConstraintMask()).toBe(0);
  });

  test("is reported when it takes a driver's dependency, but not for a matched pair", () => {
    const device = sdk.createDevice({ chip: CHIP });
    const resource = ON_CC27XX ? sdk.PowerLPF3_PERIPH_AES : sdk.PowerCC26XX_PERIPH_CRYPTO;
    sdk.AESCTR_init();
    const handle = sdk.AESCTR_open(0, null)!;
    sdk.Power_setDependency(resource);
    sdk.Power_releaseDependency(resource);
    expect(device.diagnostics).toEqual([]);
    sdk.Power_releaseDependency(resource);
    sdk.AESCTR_close(handle);
    expect([codesOf(device), sdk.Power_getDependencyCount(resource)]).toEqual([['UNMATCHED_RELEASE'], 0]);
  });

  test('is not reported for a matched pair beside a running timer', () => {
    const device = sdk.createDevice({ chip: CHIP });
    startTimer();
    sdk.Power_setConstraint(NO_STANDBY);
    sdk.Power_releaseConstraint(NO_STANDBY);
    expect([codesOf(device), sdk.Power_getConstraintMask()]).toEqual([[], 1 << NO_STANDBY]);
  });
});

test('a running timer that standby stops is reported, with the fix', () => {
  const device = sdk.createDevice({ chip: CHIP });
  startTimer();
  sdk.Power_releaseConstraint(NO_STANDBY);
  sdk.usleep(10_000);
  expect(codesOf(device)).toEqual(['UNMATCHED_RELEASE', 'HARDWARE_MISUSE']);
  expect(messagesOf(device)[1]).toMatch(/a running timer .* standby.*Power_setConstraint/);
});
