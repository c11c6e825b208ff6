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
  Power_getDependencyCount,
  Power_getTransitionLatency,
  Power_getTransitionState,
  Power_NOTIFYDONE,
  Power_NOTIFYERROR,
  Power_NotifyObj,
  Power_registerNotify,
  Power_releaseConstraint,
  Power_releaseDependency,
  Power_RESUME,
  Power_setConstraint,
  Power_setDependency,
  Power_setPolicy,
  Power_sleep,
  Power_SOK,
  Power_TOTAL,
  Power_unregisterNotify,
  PowerCC26X2_NUMRESOURCES,
  PowerCC26XX_AWAKE_STANDBY,
  PowerCC26XX_AWAKE_STANDBY_LATE,
  PowerCC26XX_DISALLOW_IDLE,
  PowerCC26XX_DISALLOW_STANDBY,
  PowerCC26XX_doWFI,
  PowerCC26XX_ENTERING_STANDBY,
  PowerCC26XX_PERIPH_CRYPTO,
  PowerCC26XX_PERIPH_GPT0,
  PowerCC26XX_PERIPH_GPT2,
  PowerCC26XX_PERIPH_TRNG,
  PowerCC26XX_SB_DISALLOW,
  PowerCC26XX_STANDBY,
  PowerCC26XX_standbyPolicy,
  readReg,
  SemaphoreP_createBinary,
  SemaphoreP_pend,
  SemaphoreP_WAIT_FOREVER,
  sleep,
  writeReg,
  type Device,
} from 'simplelink-ts';
import {
  CRYPTO_BASE,
  CRYPTO_O_IRQEN,
  GPT0_BASE,
  GPT2_BASE,
  PRCM_DOMAIN_PERIPH,
  PRCM_DOMAIN_POWER_OFF,
  PRCM_DOMAIN_POWER_ON,
  PRCM_PERIPH_TIMER0,
  PRCMPowerDomainsAllOn,
  TIMER_A,
  TIMER_CFG_PERIODIC_UP,
  TimerConfigure,
  TimerEnable,
  TimerValueGet,
  TRNG_BASE,
} from 'simplelink-ts/driverlib';
import { errorOf, powerUp } from '../../support/bench';
import { attachInterrupter, boom, MS, SPARE_INTERRUPT, watchPower } from '../firmware-bench';

const EVENTS = [PowerCC26XX_ENTERING_STANDBY, PowerCC26XX_AWAKE_STANDBY, PowerCC26XX_AWAKE_STANDBY_LATE];
const ALL_EVENTS = PowerCC26XX_ENTERING_STANDBY | PowerCC26XX_AWAKE_STANDBY | PowerCC26XX_AWAKE_STANDBY_LATE;
let device: Device;
beforeEach(() => {
  device = createDevice();
});

function register(eventTypes: number, listener: (event: number) => unknown, result = Power_NOTIFYDONE) {
  const storage = Power_NotifyObj();
  Power_registerNotify(storage, eventTypes, (event) => (listener(event), result), 0);
  return storage;
}

describe('dependencies', () => {
  test.each([
    ['GPT2', PowerCC26XX_PERIPH_GPT2, GPT2_BASE],
    ['CRYPTO', PowerCC26XX_PERIPH_CRYPTO, CRYPTO_BASE],
    ['TRNG', PowerCC26XX_PERIPH_TRNG, TRNG_BASE],
  ])('%s has a clock from its first dependency to its last', (_, resource, base) => {
    Power_setDependency(resource);
    Power_setDependency(resource);
    Power_releaseDependency(resource);
    expect([Power_getDependencyCount(resource), readReg(base)]).toEqual([1, 0]);
    Power_releaseDependency(resource);
    expect(errorOf(() => readReg(base)).code).toBe('UNCLOCKED_ACCESS');
  });

  test('a domain is on while any of its blocks is needed', () => {
    Power_setDependency(PowerCC26XX_PERIPH_GPT0);
    Power_setDependency(PowerCC26XX_PERIPH_TRNG);
    Power_releaseDependency(PowerCC26XX_PERIPH_GPT0);
    expect(PRCMPowerDomainsAllOn(PRCM_DOMAIN_PERIPH)).toBe(PRCM_DOMAIN_POWER_ON);
    Power_releaseDependency(PowerCC26XX_PERIPH_TRNG);
    expect(PRCMPowerDomainsAllOn(PRCM_DOMAIN_PERIPH)).toBe(PRCM_DOMAIN_POWER_OFF);
  });

  test('every resource can be taken and given back, once', () => {
    for (let id = 0; id < PowerCC26X2_NUMRESOURCES; id++) {
      expect([Power_setDependency(id), Power_releaseDependency(id)]).toEqual([Power_SOK, Power_SOK]);
      expect(errorOf(() => Power_releaseDependency(id)).code).toBe('INVALID_STATE');
    }
  });
});

describe('constraints and the policy', () => {
  test('constraints add up, and cannot be released below zero', () => {
    for (const id of [PowerCC26XX_DISALLOW_STANDBY, PowerCC26XX_SB_DISALLOW, PowerCC26XX_DISALLOW_IDLE])
      Power_setConstraint(id);
    Power_releaseConstraint(PowerCC26XX_DISALLOW_STANDBY);
    expect(Power_getConstraintMask()).toBe(0b1100);
    Power_releaseConstraint(PowerCC26XX_DISALLOW_STANDBY);
    expect(errorOf(() => Power_releaseConstraint(PowerCC26XX_DISALLOW_STANDBY)).code).toBe('INVALID_STATE');
    expect(Power_getConstraintMask()).toBe(0b1000);
  });

  test.each([
    ['a wait of over a millisecond enters', () => undefined, 110, 1],
    ['a shorter wait does not enter', () => undefined, 100, 0],
    [
      'a clock that is due soon prevents',
      () => ClockP_create(() => undefined, 90, ClockP_Params({ period: 90, startFlag: true })),
      1000,
      0,
    ],
    ['a constraint prevents', () => Power_setConstraint(PowerCC26XX_DISALLOW_STANDBY), 1000, 0],
    ['barring idle alone does not prevent', () => Power_setConstraint(PowerCC26XX_DISALLOW_IDLE), 1000, 1],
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
    expect([standbys.length, Math.floor(device.micros / 10)]).toEqual([count, ticks]);
  });

  test('the standby policy, called directly, does nothing while disabled', () => {
    expect([Power_disablePolicy(), Power_disablePolicy()]).toEqual([true, false]);
    PowerCC26XX_standbyPolicy();
    expect(device.micros).toBeLessThan(1);
  });

  test('the latencies are 750 us to resume and 1000 us in all', () => {
    expect([Power_RESUME, Power_TOTAL].map((type) => Power_getTransitionLatency(PowerCC26XX_STANDBY, type))).toEqual([
      750, 1000,
    ]);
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

  test('a timer that holds no constraint pauses in it, and CRYPTO loses its registers', () => {
    Power_setDependency(PowerCC26XX_PERIPH_GPT0);
    Power_setDependency(PowerCC26XX_PERIPH_CRYPTO);
    TimerConfigure(GPT0_BASE, TIMER_CFG_PERIODIC_UP);
    TimerEnable(GPT0_BASE, TIMER_A);
    writeReg(CRYPTO_BASE + CRYPTO_O_IRQEN, 1);
    sleep(1);
    expect(TimerValueGet(GPT0_BASE, TIMER_A)).toBeGreaterThan(100 * 48);
    expect(TimerValueGet(GPT0_BASE, TIMER_A)).toBeLessThan(200 * 48);
    expect(readReg(CRYPTO_BASE + CRYPTO_O_IRQEN)).toBe(0);
  });

  test('a domain that was switched on behind the driver stays off after it', () => {
    powerUp(PRCM_PERIPH_TIMER0);
    sleep(1);
    expect(errorOf(() => readReg(GPT0_BASE)).code).toBe('UNCLOCKED_ACCESS');
  });

  test('a listener can refuse it, and a sleep still takes its time', () => {
    const awake = watchPower(PowerCC26XX_AWAKE_STANDBY);
    register(PowerCC26XX_ENTERING_STANDBY, () => undefined, Power_NOTIFYERROR);
    expect(Power_sleep(PowerCC26XX_STANDBY)).toBe(Power_EFAIL);
    sleep(1);
    expect([awake, Math.round(device.cycles / MS), HwiP_interruptsEnabled()]).toEqual([[], 1000, true]);
  });

  test('Power_sleep refuses another state, and a call during a transition', () => {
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
