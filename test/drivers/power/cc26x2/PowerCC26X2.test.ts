import {
  createDevice,
  Power_getDependencyCount,
  Power_releaseDependency,
  Power_setDependency,
  Power_SOK,
  PowerCC26X2_NUMRESOURCES,
  PowerCC26XX_PERIPH_CRYPTO,
  PowerCC26XX_PERIPH_GPT0,
  PowerCC26XX_PERIPH_GPT2,
  PowerCC26XX_PERIPH_TRNG,
  readReg,
  sleep,
  writeReg,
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
import { errorOf, powerUp } from '../../../support/fixture';

beforeEach(() => void createDevice());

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

describe('standby', () => {
  test('a timer that holds no constraint pauses in it, and CRYPTO loses its registers', () => {
    Power_setDependency(PowerCC26XX_PERIPH_GPT0);
    Power_setDependency(PowerCC26XX_PERIPH_CRYPTO);
    TimerConfigure(GPT0_BASE, TIMER_CFG_PERIODIC_UP);
    TimerEnable(GPT0_BASE, TIMER_A);
    writeReg(CRYPTO_BASE + CRYPTO_O_IRQEN, 1);
    sleep(1);
    // The chip is awake 240 - 165 us early, and the sleep spins for its last 140 us.
    expect(Math.floor(TimerValueGet(GPT0_BASE, TIMER_A) / 48)).toBe(75 + 140);
    expect(readReg(CRYPTO_BASE + CRYPTO_O_IRQEN)).toBe(0);
  });

  test('a domain that was switched on behind the driver stays off after it', () => {
    powerUp(PRCM_PERIPH_TIMER0);
    sleep(1);
    expect(errorOf(() => readReg(GPT0_BASE)).code).toBe('UNCLOCKED_ACCESS');
  });
});
