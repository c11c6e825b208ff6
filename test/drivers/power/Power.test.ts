import {
  ClockP_create,
  ClockP_Params,
  CONFIG_GPIO_BUTTON_0,
  createDevice,
  GPIO_init,
  GPIO_read,
  HwiP_create,
  HwiP_interruptsEnabled,
  Power_ACTIVE,
  Power_disablePolicy,
  Power_EBUSY,
  Power_EFAIL,
  Power_EINVALIDINPUT,
  Power_EINVALIDPOINTER,
  Power_enablePolicy,
  Power_ENTERING_SLEEP,
  Power_EXITING_SLEEP,
  Power_getConstraintMask,
  Power_getTransitionLatency,
  Power_getTransitionState,
  Power_NOTIFYDONE,
  Power_NOTIFYERROR,
  Power_NotifyObj,
  Power_registerNotify,
  Power_releaseConstraint,
  Power_RESUME,
  Power_setConstraint,
  Power_setPolicy,
  Power_sleep,
  Power_SOK,
  Power_TOTAL,
  Power_unregisterNotify,
  PowerCC26XX_AWAKE_STANDBY,
  PowerCC26XX_AWAKE_STANDBY_LATE,
  PowerCC26XX_DISALLOW_IDLE,
  PowerCC26XX_DISALLOW_STANDBY,
  PowerCC26XX_doWFI,
  PowerCC26XX_ENTERING_STANDBY,
  PowerCC26XX_SB_DISALLOW,
  PowerCC26XX_STANDBY,
  PowerCC26XX_standbyPolicy,
  PowerLPF3_DISALLOW_IDLE,
  PowerLPF3_DISALLOW_STANDBY,
  SemaphoreP_createBinary,
  SemaphoreP_pend,
  SemaphoreP_WAIT_FOREVER,
  sleep,
  type Device,
} from 'simplelink-ts';
import { errorOf } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { attachInterrupter, boom, MS, SPARE_INTERRUPT, TICK_US, watchPower } from '../fixture';

const EVENTS = [PowerCC26XX_ENTERING_STANDBY, PowerCC26XX_AWAKE_STANDBY, PowerCC26XX_AWAKE_STANDBY_LATE];
const ALL_EVENTS = PowerCC26XX_ENTERING_STANDBY | PowerCC26XX_AWAKE_STANDBY | PowerCC26XX_AWAKE_STANDBY_LATE;
const [DISALLOW_STANDBY, DISALLOW_IDLE] = ON_CC27XX
  ? [PowerLPF3_DISALLOW_STANDBY, PowerLPF3_DISALLOW_IDLE]
  : [PowerCC26XX_SB_DISALLOW, PowerCC26XX_DISALLOW_IDLE];
/** The longest wait, in ticks, that is not worth a standby. */
const SHORT = ON_CC27XX ? 500 : 100;
let device: Device;
beforeEach(() => {
  device = createDevice();
});

function register(eventTypes: number, listener: (event: number) => unknown, result = Power_NOTIFYDONE) {
  const storage = Power_NotifyObj();
  Power_registerNotify(storage, eventTypes, (event) => (listener(event), result), 0);
  return storage;
}

describe('constraints and the policy', () => {
  test('constraints add up, and cannot be released below zero', () => {
    for (const id of [DISALLOW_STANDBY, DISALLOW_STANDBY, DISALLOW_IDLE]) Power_setConstraint(id);
    Power_releaseConstraint(DISALLOW_STANDBY);
    expect(Power_getConstraintMask()).toBe(ON_CC27XX ? 0b110 : 0b1100);
    Power_releaseConstraint(DISALLOW_STANDBY);
    expect(errorOf(() => Power_releaseConstraint(DISALLOW_STANDBY)).code).toBe('INVALID_STATE');
    expect(Power_getConstraintMask()).toBe(ON_CC27XX ? 0b100 : 0b1000);
  });

  test.each([
    ['a long wait enters', () => undefined, SHORT + 10, 1],
    ['a shorter wait does not enter', () => undefined, SHORT, 0],
    [
      'a clock that is due soon prevents',
      () => ClockP_create(() => undefined, 90, ClockP_Params({ period: 90, startFlag: true })),
      1000,
      0,
    ],
    ['a constraint prevents', () => Power_setConstraint(PowerCC26XX_DISALLOW_STANDBY), 1000, 0],
    ["the chip's own name for it prevents", () => Power_setConstraint(DISALLOW_STANDBY), 1000, 0],
    [
      `barring idle alone ${ON_CC27XX ? 'prevents' : 'does not prevent'}`,
      () => Power_setConstraint(DISALLOW_IDLE),
      1000,
      ON_CC27XX ? 0 : 1,
    ],
    ['a disabled policy prevents', Power_disablePolicy, 1000, 0],
    [
      'a policy enabled again enters',
      () => {
        Power_disablePolicy();
        Power_enablePolicy();
      },
      1000,
      1,
    ],
    ['the WFI policy does not enter', () => Power_setPolicy(PowerCC26XX_doWFI), 1000, 0],
  ])('%s standby', (_, prepare, ticks, count) => {
    const standbys = watchPower(PowerCC26XX_ENTERING_STANDBY);
    prepare();
    SemaphoreP_pend(SemaphoreP_createBinary(0), ticks);
    expect([standbys.length, Math.floor(device.micros / TICK_US)]).toEqual([count, ticks]);
  });

  test('the standby policy, called directly, does nothing while disabled', () => {
    expect([Power_disablePolicy(), Power_disablePolicy()]).toEqual([true, false]);
    PowerCC26XX_standbyPolicy();
    expect(device.micros).toBeLessThan(1);
  });

  test('the latencies are 750 us to resume and 1000 us in all, or 400 and 500 on the CC27xx', () => {
    expect([Power_RESUME, Power_TOTAL].map((type) => Power_getTransitionLatency(PowerCC26XX_STANDBY, type))).toEqual(
      ON_CC27XX ? [400, 500] : [750, 1000],
    );
  });
});

describe('standby', () => {
  test('listeners hear of it in order, and the waking interrupt runs between the two awake events', () => {
    const log: unknown[] = [];
    register(ALL_EVENTS, (event) => log.push([event, Power_getTransitionState(), HwiP_interruptsEnabled()]));
    HwiP_create(SPARE_INTERRUPT, () => log.push('hwi'), null);
    attachInterrupter(device)(MS);
    expect(Power_sleep(PowerCC26XX_STANDBY)).toBe(Power_SOK);
    expect(log).toEqual([
      [PowerCC26XX_ENTERING_STANDBY, Power_ENTERING_SLEEP, false],
      [PowerCC26XX_AWAKE_STANDBY, Power_EXITING_SLEEP, false],
      'hwi',
      [PowerCC26XX_AWAKE_STANDBY_LATE, Power_EXITING_SLEEP, true],
    ]);
    expect(Power_getTransitionState()).toBe(Power_ACTIVE);
  });

  test('a listener can reject it, and a sleep still takes its time', () => {
    const awake = watchPower(PowerCC26XX_AWAKE_STANDBY);
    register(PowerCC26XX_ENTERING_STANDBY, () => undefined, Power_NOTIFYERROR);
    expect(Power_sleep(PowerCC26XX_STANDBY)).toBe(Power_EFAIL);
    sleep(1);
    expect([awake, Math.round(device.cycles / MS), HwiP_interruptsEnabled()]).toEqual([[], 1000, true]);
  });

  test('Power_sleep rejects another state, and a call during a transition', () => {
    const results = [Power_sleep(2)];
    register(PowerCC26XX_ENTERING_STANDBY, () => results.push(Power_sleep(PowerCC26XX_STANDBY)));
    sleep(1);
    expect(results).toEqual([Power_EINVALIDINPUT, Power_EBUSY]);
  });

  test('a listener is not called once unregistered, even within the same event', () => {
    register(PowerCC26XX_ENTERING_STANDBY, () => Power_unregisterNotify(second));
    const second = register(ALL_EVENTS, boom);
    expect(sleep(1)).toBe(0);
  });

  test('registering takes no null pointer', () => {
    expect([Power_registerNotify(null, 1, boom, 0), Power_registerNotify(Power_NotifyObj(), 1, null, 0)]).toEqual([
      Power_EINVALIDPOINTER,
      Power_EINVALIDPOINTER,
    ]);
  });

  test('a listener that returns nothing is an error', () => {
    Power_registerNotify(Power_NotifyObj(), ALL_EVENTS, (() => undefined) as never, 0);
    expect(errorOf(() => sleep(1)).code).toBe('INVALID_ARGUMENT');
  });

  test.each(EVENTS)('a listener that throws at event %i leaves the chip awake and working', (event) => {
    GPIO_init();
    const storage = register(event, boom);
    expect(() => sleep(1)).toThrow('boom');
    Power_unregisterNotify(storage);
    expect([Power_getTransitionState(), HwiP_interruptsEnabled(), GPIO_read(CONFIG_GPIO_BUTTON_0), sleep(1)]).toEqual([
      Power_ACTIVE,
      true,
      1,
      0,
    ]);
  });

  test.each([
    ['a deadlock', () => errorOf(() => SemaphoreP_pend(SemaphoreP_createBinary(0), SemaphoreP_WAIT_FOREVER))],
    ['the end of runMain', () => device.runMain(() => sleep(10), { seconds: 1 })],
  ])('listeners hear of its end when that is %s', (_, run) => {
    const events = watchPower(ALL_EVENTS);
    run();
    expect(events).toEqual(EVENTS);
  });
});
