// What it takes to switch each of the CC26x2's resources, and the counts of who needs them.
import * as driverlib from '../../../driverlib/cc26x2/prcm';
import * as prcm from '../../../driverlib/cc26x2/prcm-constants';
import { spinUntil } from '../../../driverlib/spin';
import { checkInteger } from '../../../hal/core/arguments';
import { withCleanup } from '../../framework';
import { dependencyCount, dependencyCounts as counts, type PowerBackEnd } from '../back-end';
import * as power from '../constants';

interface Resource {
  /** The resource that must be on first. */
  readonly parent?: number;
  readonly peripheral?: number;
  readonly domain?: number;
}

const inPeriph = (peripheral: number): Resource => ({ parent: power.PowerCC26XX_DOMAIN_PERIPH, peripheral });
const inSerial = (peripheral: number): Resource => ({ parent: power.PowerCC26XX_DOMAIN_SERIAL, peripheral });

/** Resources that are left out have nothing to switch. */
const RESOURCES: Readonly<Partial<Record<number, Resource>>> = {
  [power.PowerCC26XX_PERIPH_GPT0]: inPeriph(prcm.PRCM_PERIPH_TIMER0),
  [power.PowerCC26XX_PERIPH_GPT1]: inPeriph(prcm.PRCM_PERIPH_TIMER1),
  [power.PowerCC26XX_PERIPH_GPT2]: inPeriph(prcm.PRCM_PERIPH_TIMER2),
  [power.PowerCC26XX_PERIPH_GPT3]: inPeriph(prcm.PRCM_PERIPH_TIMER3),
  [power.PowerCC26XX_PERIPH_SSI0]: inSerial(prcm.PRCM_PERIPH_SSI0),
  [power.PowerCC26XX_PERIPH_UART0]: inSerial(prcm.PRCM_PERIPH_UART0),
  [power.PowerCC26XX_PERIPH_I2C0]: inSerial(prcm.PRCM_PERIPH_I2C0),
  [power.PowerCC26XX_PERIPH_TRNG]: inPeriph(prcm.PRCM_PERIPH_TRNG),
  [power.PowerCC26XX_PERIPH_GPIO]: inPeriph(prcm.PRCM_PERIPH_GPIO),
  [power.PowerCC26XX_PERIPH_UDMA]: inPeriph(prcm.PRCM_PERIPH_UDMA),
  [power.PowerCC26XX_PERIPH_CRYPTO]: inPeriph(prcm.PRCM_PERIPH_CRYPTO),
  [power.PowerCC26XX_PERIPH_I2S]: { parent: power.PowerCC26XX_PERIPH_UDMA, peripheral: prcm.PRCM_PERIPH_I2S },
  [power.PowerCC26XX_PERIPH_RFCORE]: { parent: power.PowerCC26XX_DOMAIN_RFCORE },
  [power.PowerCC26XX_DOMAIN_PERIPH]: { domain: prcm.PRCM_DOMAIN_PERIPH },
  [power.PowerCC26XX_DOMAIN_SERIAL]: { domain: prcm.PRCM_DOMAIN_SERIAL },
  [power.PowerCC26XX_DOMAIN_RFCORE]: { domain: prcm.PRCM_DOMAIN_RFCORE },
  [power.PowerCC26XX_PERIPH_PKA]: inPeriph(prcm.PRCM_PERIPH_PKA),
  [power.PowerCC26XX_PERIPH_UART1]: inPeriph(prcm.PRCM_PERIPH_UART1),
  [power.PowerCC26XX_PERIPH_SSI1]: inPeriph(prcm.PRCM_PERIPH_SSI1),
};
const DOMAINS = [power.PowerCC26XX_DOMAIN_PERIPH, power.PowerCC26XX_DOMAIN_SERIAL, power.PowerCC26XX_DOMAIN_RFCORE];

function addDependency(id: number): void {
  if ((counts()[id] = dependencyCount(id) + 1) > 1) return;
  const { parent, peripheral, domain } = RESOURCES[id] ?? {};
  if (parent !== undefined) addDependency(parent);
  if (domain !== undefined) powerUp(domain);
  if (peripheral === undefined) return;
  driverlib.PRCMPeripheralRunEnable(peripheral);
  driverlib.PRCMPeripheralSleepEnable(peripheral);
  driverlib.PRCMPeripheralDeepSleepEnable(peripheral);
  loadClocks();
}

function removeDependency(id: number): void {
  if (dependencyCount(id) === 0 || (counts()[id] = dependencyCount(id) - 1) > 0) return;
  const { parent, peripheral, domain } = RESOURCES[id] ?? {};
  if (peripheral !== undefined) {
    driverlib.PRCMPeripheralRunDisable(peripheral);
    driverlib.PRCMPeripheralSleepDisable(peripheral);
    driverlib.PRCMPeripheralDeepSleepDisable(peripheral);
    loadClocks();
  }
  if (domain !== undefined) driverlib.PRCMPowerDomainOff(domain);
  if (parent !== undefined) removeDependency(parent);
}

/** Switches every domain off and sleeps until an interrupt. Only the domains that something depends on come back. */
function standby(): void {
  const { PRCM_DOMAIN_RFCORE, PRCM_DOMAIN_SERIAL, PRCM_DOMAIN_PERIPH, PRCM_DOMAIN_CPU } = prcm;
  driverlib.PRCMPowerDomainOff(PRCM_DOMAIN_RFCORE | PRCM_DOMAIN_SERIAL | PRCM_DOMAIN_PERIPH | PRCM_DOMAIN_CPU);
  driverlib.PRCMMcuUldoConfigure(1);
  withCleanup(driverlib.PRCMDeepSleep, wakeUp);
}

function wakeUp(): void {
  const used = counts();
  let needed = 0;
  for (const id of DOMAINS) if (used[id]) needed |= RESOURCES[id]?.domain ?? 0;
  driverlib.PRCMMcuUldoConfigure(0);
  if (needed !== 0) powerUp(needed);
}

/** Sleeps until an interrupt with only the CPU's domain off. */
function idle(): void {
  driverlib.PRCMPowerDomainOff(prcm.PRCM_DOMAIN_CPU);
  driverlib.PRCMDeepSleep();
}

function powerUp(domains: number): void {
  driverlib.PRCMPowerDomainOn(domains);
  spinUntil('Power waits for a domain', () => driverlib.PRCMPowerDomainsAllOn(domains) === prcm.PRCM_DOMAIN_POWER_ON);
}

function loadClocks(): void {
  driverlib.PRCMLoadSet();
  spinUntil('Power waits for the clock settings to load', driverlib.PRCMLoadGet);
}

export const POWER_CC26X2: PowerBackEnd = {
  constraintCount: power.PowerCC26XX_NUMCONSTRAINTS,
  disallowStandby: power.PowerCC26XX_DISALLOW_STANDBY,
  disallowIdle: power.PowerCC26XX_DISALLOW_IDLE,
  standbyNeedsIdle: false,
  resumeMicros: power.PowerCC26XX_RESUMETIMESTANDBY,
  totalMicros: power.PowerCC26XX_TOTALTIMESTANDBY,
  wakeDelayMicros: power.PowerCC26XX_WAKEDELAYSTANDBY,
  checkResource: (fn, id) => checkInteger(fn, 'resourceId', id, 0, power.PowerCC26XX_NUMRESOURCES - 1),
  addDependency,
  removeDependency,
  standby,
  idle,
};
