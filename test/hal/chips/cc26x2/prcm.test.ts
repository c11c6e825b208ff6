import { ClockP_create, ClockP_Params, createDevice, readReg, writeReg } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../../support/fixture';
import { poweredDevice, start, tickEvery } from '../../fixture';

const { GPT0_BASE, GPT1_BASE, TIMER_A, PRCM_BASE, PRCM_DOMAIN_PERIPH: PERIPH, PRCM_PERIPH_TIMER1: TIMER1 } = lib;
const { PRCM_DOMAIN_POWER_ON: ON, PRCM_DOMAIN_POWER_OFF: OFF } = lib;
const count = () => lib.TimerValueGet(GPT1_BASE, TIMER_A);

function countUp() {
  lib.TimerConfigure(GPT1_BASE, lib.TIMER_CFG_PERIODIC_UP);
  lib.TimerEnable(GPT1_BASE, TIMER_A);
}

describe('domains', () => {
  test.each([lib.PRCM_DOMAIN_RFCORE, lib.PRCM_DOMAIN_SERIAL, PERIPH])(
    'domain %i starts off, and switches alone',
    (domain) => {
      createDevice();
      const status = () => [lib.PRCMPowerDomainsAllOn(domain), lib.PRCMPowerDomainsAllOff(domain)];
      expect(status()).toEqual([OFF, OFF]);
      lib.PRCMPowerDomainOn(domain);
      expect([...status(), readReg(PRCM_BASE + lib.PRCM_O_PDSTAT0)]).toEqual([ON, ON, domain]);
      expect([lib.PRCMPowerDomainsAllOn(7), lib.PRCMPowerDomainsAllOff(7)]).toEqual([OFF, ON]);
      lib.PRCMPowerDomainOff(domain);
      expect(status()).toEqual([OFF, OFF]);
    },
  );

  test('PDCTL0 and its one-bit aliases are the same switches', () => {
    createDevice();
    writeReg(PRCM_BASE + lib.PRCM_O_PDCTL0, lib.PRCM_PDCTL0_PERIPH_ON);
    const offsets = [lib.PRCM_O_PDCTL0PERIPH, lib.PRCM_O_PDSTAT0PERIPH, lib.PRCM_O_PDCTL0SERIAL];
    expect(offsets.map((offset) => readReg(PRCM_BASE + offset))).toEqual([1, 1, 0]);
  });

  test('a timer is frozen while its domain is off, and keeps its state', () => {
    const device = poweredDevice();
    countUp();
    lib.PRCMPowerDomainOff(PERIPH);
    device.runFor({ ms: 1 });
    lib.PRCMPowerDomainOn(PERIPH);
    expect(count()).toBe(2);
  });
});

describe('clock gates', () => {
  test('the fault of an unclocked block names the step that is missing', () => {
    createDevice();
    const expectFault = (message: RegExp) =>
      expect(errorOf(count)).toMatchObject({ code: 'UNCLOCKED_ACCESS', message: expect.stringMatching(message) });
    expectFault(/^Read of GPT1.TAR: .*PRCMPowerDomainOn\(PRCM_DOMAIN_PERIPH\)/);
    lib.PRCMPowerDomainOn(PERIPH);
    expectFault(/PRCMPeripheralRunEnable\(PRCM_PERIPH_TIMER1\)/);
    lib.PRCMPeripheralRunEnable(TIMER1);
    expectFault(/not loaded. Call PRCMLoadSet/);
    lib.PRCMLoadSet();
    expect(count()).toBe(0xffffffff);
  });

  const blocks = [
    ...[0, 1, 2, 3].map((n) => [lib.PRCM_PERIPH_TIMER0 + n, GPT0_BASE + 0x1000 * n] as const),
    [lib.PRCM_PERIPH_GPIO, lib.GPIO_BASE] as const,
  ];
  test.each(blocks)('gate %i closes its own block only, and only once loaded', (peripheral, base) => {
    poweredDevice();
    lib.PRCMPeripheralRunDisable(peripheral);
    expect(readReg(base)).toBe(0);
    lib.PRCMLoadSet();
    expect(errorOf(() => writeReg(base, 0)).code).toBe('UNCLOCKED_ACCESS');
    expect(blocks.filter(([, other]) => other !== base).map(([, other]) => readReg(other))).toEqual([0, 0, 0, 0]);
  });

  test.each(['GPTCLKGR', 'GPTCLKGS', 'GPIOCLKGDS', 'GPTCLKDIV', 'I2SBCLKSEL', 'I2SCLKCTL', 'I2SWCLKDIV'] as const)(
    'LOAD_DONE is clear from a write to %s, even of no change, until the load',
    (name) => {
      createDevice();
      writeReg(PRCM_BASE + lib[`PRCM_O_${name}`], 0);
      expect(lib.PRCMLoadGet()).toBe(false);
      lib.PRCMLoadSet();
      expect(lib.PRCMLoadGet()).toBe(true);
    },
  );

  test.each([
    ['sleep', lib.PRCMSleep, 'Sleep', false],
    ['sleep', lib.PRCMSleep, 'DeepSleep', true],
    ['deep sleep', lib.PRCMDeepSleep, 'Sleep', true],
    ['deep sleep', lib.PRCMDeepSleep, 'DeepSleep', false],
  ] as const)('in %s (%p) with the %s gate closed, a timer counts: %p', (_, sleep, gate, counts) => {
    const device = poweredDevice();
    lib[`PRCMPeripheral${gate}Disable`](TIMER1);
    lib.PRCMLoadSet();
    countUp();
    tickEvery(device, 10_000);
    sleep();
    expect(Math.floor(count() / 1000)).toBe(counts ? 10 : 0);
  });

  test('the all-modes bit overrides the three gates', () => {
    const device = createDevice();
    lib.PRCMPowerDomainOn(PERIPH);
    writeReg(PRCM_BASE + lib.PRCM_O_GPTCLKGR, lib.PRCM_GPTCLKGR_AM_CLK_EN_AM_GPT0);
    lib.PRCMLoadSet();
    let ticks = 0;
    tickEvery(device, 1000, () => ticks++);
    lib.PRCMSleep();
    lib.PRCMDeepSleep();
    expect(ticks).toBe(2);
  });

  test('sleeping on a timer whose sleep gate is closed names the gate', () => {
    tickEvery(poweredDevice(), 1000);
    lib.PRCMPeripheralSleepDisable(lib.PRCM_PERIPH_TIMER0);
    lib.PRCMLoadSet();
    expect(errorOf(lib.CPUwfi).message).toMatch(/counting in GPT0A.* is frozen.*PRCMPeripheralSleepEnable/);
    expect(lib.TimerLoadGet(GPT0_BASE, TIMER_A)).toBe(999);
  });
});

describe('the timer divider', () => {
  test.each([0, 1, 4, 8])('ratio %i stretches the period by that power of two', (ratio) => {
    const device = poweredDevice();
    lib.PRCMGPTimerClockDivisionSet(ratio);
    lib.PRCMLoadSet();
    const times: number[] = [];
    tickEvery(device, 100, () => times.push(device.cycles));
    device.runUntil(() => times.length === 2);
    expect([times[1]! - times[0]!, lib.PRCMGPTimerClockDivisionGet()]).toEqual([100 * 2 ** ratio, ratio]);
  });

  test('acts from the load on, and leaves the count so far as it was', () => {
    const device = poweredDevice();
    lib.TimerConfigure(GPT1_BASE, lib.TIMER_CFG_PERIODIC_UP);
    const started = start(device, GPT1_BASE);
    lib.PRCMGPTimerClockDivisionSet(lib.PRCM_CLOCK_DIV_4);
    device.runFor({ cycles: 1000 - device.cycles });
    lib.PRCMLoadSet();
    device.runFor({ cycles: 399 });
    expect(count()).toBe(1000 - started + 100);
  });
});

describe('resets', () => {
  test('RESETGPT resets and stops all the timers, but not GPIO', () => {
    const device = poweredDevice();
    let ticks = 0;
    tickEvery(device, 1000, () => ticks++);
    countUp();
    lib.GPIO_setOutputEnableDio(1, 1);
    writeReg(PRCM_BASE + lib.PRCM_O_RESETGPT, 1);
    device.runFor({ ms: 1 });
    expect([ticks, count(), lib.GPIO_getOutputEnableDio(1)]).toEqual([0, 0xffffffff, 1]);
  });

  test('RESETGPIO lets go of the pins, and the inputs still read true', () => {
    const device = poweredDevice();
    lib.IOCPortConfigureSet(1, lib.IOC_PORT_GPIO, lib.IOC_INPUT_ENABLE | lib.IOC_IOPULL_UP);
    lib.GPIO_setOutputEnableDio(1, 1);
    expect(device.pin(1).level).toBe(0);
    writeReg(PRCM_BASE + lib.PRCM_O_RESETGPIO, 1);
    expect([device.pin(1).level, lib.GPIO_readDio(1)]).toEqual([1, 1]);
  });

  test('a reset has no effect while the domain is off, and says so', () => {
    const device = poweredDevice();
    lib.TimerLoadSet(GPT1_BASE, TIMER_A, 5);
    lib.PRCMPowerDomainOff(PERIPH);
    writeReg(PRCM_BASE + lib.PRCM_O_RESETGPT, 1);
    lib.PRCMPowerDomainOn(PERIPH);
    expect([lib.TimerLoadGet(GPT1_BASE, TIMER_A), codesOf(device)]).toEqual([5, ['HARDWARE_MISUSE']]);
  });
});

test.each([
  ['standby', lib.PRCM_DOMAIN_CPU],
  ['idle', lib.PRCM_DOMAIN_SERIAL],
])('a deep sleep on the uLDO is %s with domain %i off: it needs PDCTL1.CPU_ON to be 0', (state, domain) => {
  const device = createDevice();
  ClockP_create(() => undefined, 500, ClockP_Params({ startFlag: true }));
  const meter = device.meter();
  lib.PRCMPowerDomainOff(domain);
  lib.PRCMMcuUldoConfigure(1);
  lib.PRCMDeepSleep();
  const slept = meter.report().lines.filter(({ kind, seconds }) => kind === 'state' && seconds > 0.004);
  expect(slept.map(({ name }) => name)).toEqual([state]);
});

test.each(['CPUCLKDIV', 'SYSBUSCLKDIV', 'PERBUSCPUCLKDIV', 'PERDMACLKDIV'] as const)(
  '%s says that it does not divide',
  (name) => {
    const device = createDevice();
    writeReg(PRCM_BASE + lib[`PRCM_O_${name}`], 0);
    expect(codesOf(device)).toEqual([]);
    writeReg(PRCM_BASE + lib[`PRCM_O_${name}`], 1);
    expect(device.diagnostics).toMatchObject([{ code: 'NOT_SIMULATED', message: expect.stringContaining(name) }]);
  },
);
