import { CPU_SCS_SCR_SLEEPDEEP_BITN } from '../../hal/chips/arm/hw/cpu-scs.generated';
import { NVIC_SYS_CTRL, NVIC_SYS_CTRL_SLEEPDEEP } from '../../hal/chips/arm/hw/nvic';
import { PRCM_BASE, PRCM_NONBUF_BASE } from '../../hal/chips/cc26x2/hw/memmap.generated';
import * as hw from '../../hal/chips/cc26x2/hw/prcm.generated';
import { checkU32, invalidArgument } from '../../hal/core/arguments';
import { machine, withCleanup } from '../../hal/core/current';
import { HWREGBITW, modifyReg, readReg, setBits, writeReg } from '../../hal/core/bus/hwreg';
import { assertThat } from '../debug';
import * as prcm from './prcm-constants';

/** A peripheral's id holds an index into this list in bits 11:8, and the number of its bit below that. */
const RUN_GATES = [
  hw.PRCM_O_GPTCLKGR,
  hw.PRCM_O_SSICLKGR,
  hw.PRCM_O_UARTCLKGR,
  hw.PRCM_O_I2CCLKGR,
  hw.PRCM_O_SECDMACLKGR,
  hw.PRCM_O_GPIOCLKGR,
  hw.PRCM_O_I2SCLKGR,
];
/** How far the sleep and deep-sleep gates lie after the run gates. */
const [RUN, SLEEP, DEEP_SLEEP] = [0, 4, 8];
const PERIPHERALS = Object.entries<number>(prcm).flatMap(([name, id]) => (name.startsWith('PRCM_PERIPH_') ? [id] : []));

const DOMAIN_SWITCHES = [
  { domain: prcm.PRCM_DOMAIN_RFCORE, offset: hw.PRCM_O_PDCTL0RFC },
  { domain: prcm.PRCM_DOMAIN_SERIAL, offset: hw.PRCM_O_PDCTL0SERIAL },
  { domain: prcm.PRCM_DOMAIN_PERIPH, offset: hw.PRCM_O_PDCTL0PERIPH },
  { domain: prcm.PRCM_DOMAIN_VIMS, offset: hw.PRCM_O_PDCTL1VIMS },
  { domain: prcm.PRCM_DOMAIN_CPU, offset: hw.PRCM_O_PDCTL1CPU },
] as const;
/** The domains that have a status. Their constants are also their bits in PDSTAT0. */
const REPORTED = prcm.PRCM_DOMAIN_RFCORE | prcm.PRCM_DOMAIN_SERIAL | prcm.PRCM_DOMAIN_PERIPH;

function setGate(fn: string, peripheral: number, mode: number, open: boolean): void {
  const expected = 'one PRCM_PERIPH_ constant';
  const id = checkU32(fn, 'ui32Peripheral', peripheral);
  assertThat(fn, PERIPHERALS.includes(id), `ui32Peripheral must be ${expected}`);
  const gates = RUN_GATES[(id >>> 8) & 0xf];
  if (gates === undefined) throw invalidArgument(fn, 'ui32Peripheral', expected, id);
  const bit = 1 << (id & 0x1f);
  modifyReg(PRCM_BASE + gates + mode, bit, open ? bit : 0);
}

function switchDomains(fn: string, domains: number, on: boolean): void {
  const known = checkU32(fn, 'ui32Domains', domains) & (REPORTED | prcm.PRCM_DOMAIN_VIMS | prcm.PRCM_DOMAIN_CPU);
  assertThat(fn, known !== 0, 'ui32Domains must name a PRCM_DOMAIN_ that can be switched');
  for (const { domain, offset } of DOMAIN_SWITCHES) {
    // The flash domain has two ways of being off, told apart in the upper half of the argument.
    const off = domain === prcm.PRCM_DOMAIN_VIMS ? (domains >>> 16) & 3 : 0;
    if (domains & domain) writeReg(PRCM_BASE + offset, on ? 1 : off);
  }
}

/** Those of the domains that are on. */
function poweredAmong(fn: string, domains: number): number {
  const asked = checkU32(fn, 'ui32Domains', domains) & REPORTED;
  assertThat(fn, asked !== 0, 'ui32Domains must include PRCM_DOMAIN_RFCORE, _SERIAL or _PERIPH');
  const powered = readReg(PRCM_BASE + hw.PRCM_O_PDSTAT0);
  const radio = readReg(PRCM_BASE + hw.PRCM_O_PDSTAT1) & hw.PRCM_PDSTAT1_RFC_ON ? prcm.PRCM_DOMAIN_RFCORE : 0;
  return (powered | radio) & asked;
}

/**
 * Powers up domains. Timers, GPIO and the crypto engines need {@link PRCM_DOMAIN_PERIPH}.
 * @param ui32Domains - `PRCM_DOMAIN_` constants, ORed. {@link PRCM_DOMAIN_SYSBUS} cannot be switched.
 */
export function PRCMPowerDomainOn(ui32Domains: number): void {
  switchDomains('PRCMPowerDomainOn', ui32Domains, true);
}

/**
 * Powers down domains. With {@link PRCM_DOMAIN_PERIPH}, CRYPTO and the PKA lose their keys and state; the timers, GPIO
 * and the TRNG keep theirs.
 * @param ui32Domains - `PRCM_DOMAIN_` constants, ORed. {@link PRCM_DOMAIN_SYSBUS} cannot be switched.
 */
export function PRCMPowerDomainOff(ui32Domains: number): void {
  switchDomains('PRCMPowerDomainOff', ui32Domains, false);
}

/** @returns {@link PRCM_DOMAIN_POWER_ON} if all these domains are on, else {@link PRCM_DOMAIN_POWER_OFF}. */
export function PRCMPowerDomainsAllOn(ui32Domains: number): number {
  return allOn('PRCMPowerDomainsAllOn', ui32Domains);
}

function allOn(fn: string, domains: number): number {
  return poweredAmong(fn, domains) === (domains & REPORTED) ? prcm.PRCM_DOMAIN_POWER_ON : prcm.PRCM_DOMAIN_POWER_OFF;
}

/**
 * The older name of {@link PRCMPowerDomainsAllOn}.
 * @returns {@link PRCM_DOMAIN_POWER_ON} if all these domains are on, else {@link PRCM_DOMAIN_POWER_OFF}.
 */
export function PRCMPowerDomainStatus(ui32Domains: number): number {
  return allOn('PRCMPowerDomainStatus', ui32Domains);
}

/** @returns {@link PRCM_DOMAIN_POWER_OFF} if all these domains are off, else {@link PRCM_DOMAIN_POWER_ON}. */
export function PRCMPowerDomainsAllOff(ui32Domains: number): number {
  return poweredAmong('PRCMPowerDomainsAllOff', ui32Domains) ? prcm.PRCM_DOMAIN_POWER_ON : prcm.PRCM_DOMAIN_POWER_OFF;
}

/** Clocks a peripheral while the CPU runs, from the next {@link PRCMLoadSet} on. */
export function PRCMPeripheralRunEnable(ui32Peripheral: number): void {
  setGate('PRCMPeripheralRunEnable', ui32Peripheral, RUN, true);
}

/** Undoes {@link PRCMPeripheralRunEnable}, from the next {@link PRCMLoadSet} on. */
export function PRCMPeripheralRunDisable(ui32Peripheral: number): void {
  setGate('PRCMPeripheralRunDisable', ui32Peripheral, RUN, false);
}

/** Clocks a peripheral while the CPU sleeps, from the next {@link PRCMLoadSet} on. */
export function PRCMPeripheralSleepEnable(ui32Peripheral: number): void {
  setGate('PRCMPeripheralSleepEnable', ui32Peripheral, SLEEP, true);
}

/** Undoes {@link PRCMPeripheralSleepEnable}, from the next {@link PRCMLoadSet} on. */
export function PRCMPeripheralSleepDisable(ui32Peripheral: number): void {
  setGate('PRCMPeripheralSleepDisable', ui32Peripheral, SLEEP, false);
}

/** Clocks a peripheral while the CPU is in deep sleep, from the next {@link PRCMLoadSet} on. */
export function PRCMPeripheralDeepSleepEnable(ui32Peripheral: number): void {
  setGate('PRCMPeripheralDeepSleepEnable', ui32Peripheral, DEEP_SLEEP, true);
}

/** Undoes {@link PRCMPeripheralDeepSleepEnable}, from the next {@link PRCMLoadSet} on. */
export function PRCMPeripheralDeepSleepDisable(ui32Peripheral: number): void {
  setGate('PRCMPeripheralDeepSleepDisable', ui32Peripheral, DEEP_SLEEP, false);
}

/** Puts the clock gates and dividers that were written into force. */
export function PRCMLoadSet(): void {
  writeReg(PRCM_NONBUF_BASE + hw.PRCM_O_CLKLOADCTL, hw.PRCM_CLKLOADCTL_LOAD);
}

/** @returns Whether every clock setting that was written is in force. */
export function PRCMLoadGet(): boolean {
  return (readReg(PRCM_BASE + hw.PRCM_O_CLKLOADCTL) & hw.PRCM_CLKLOADCTL_LOAD_DONE) !== 0;
}

/**
 * Divides the 48 MHz clock of all four timers, from the next {@link PRCMLoadSet} on.
 * @param clkDiv - One of {@link PRCM_CLOCK_DIV_1} to {@link PRCM_CLOCK_DIV_256}, not the divisor itself.
 */
export function PRCMGPTimerClockDivisionSet(clkDiv: number): void {
  const fn = 'PRCMGPTimerClockDivisionSet';
  assertThat(fn, checkU32(fn, 'clkDiv', clkDiv) <= prcm.PRCM_CLOCK_DIV_256, 'clkDiv must be a PRCM_CLOCK_DIV_ value');
  writeReg(PRCM_BASE + hw.PRCM_O_GPTCLKDIV, clkDiv);
}

/** @returns The `PRCM_CLOCK_DIV_` value that was last set, loaded or not. */
export function PRCMGPTimerClockDivisionGet(): number {
  return readReg(PRCM_BASE + hw.PRCM_O_GPTCLKDIV);
}

/**
 * Asks for the low-power regulator in deep sleep, which is part of entering standby.
 * @param ui32Enable - 1 to ask for it, or 0 to withdraw that.
 */
export function PRCMMcuUldoConfigure(ui32Enable: number): void {
  writeReg(PRCM_BASE + hw.PRCM_O_VDCTL, checkU32('PRCMMcuUldoConfigure', 'ui32Enable', ui32Enable));
}

/** Sleeps until an interrupt, with the sleep clock gates in force. */
export function PRCMSleep(): void {
  machine().waits.sleep('PRCMSleep waits for an interrupt');
}

/** Sleeps until an interrupt, with the deep-sleep clock gates in force. */
export function PRCMDeepSleep(): void {
  withCleanup(enterDeepSleep, leaveDeepSleep);
}

function enterDeepSleep(): void {
  setBits(NVIC_SYS_CTRL, NVIC_SYS_CTRL_SLEEPDEEP);
  machine().waits.sleep('PRCMDeepSleep waits for an interrupt');
}

const SLEEPDEEP = HWREGBITW(NVIC_SYS_CTRL, CPU_SCS_SCR_SLEEPDEEP_BITN);

/** A bit-band write cannot be interrupted. A handler that ended the sleep with an exception could throw again. */
function leaveDeepSleep(): void {
  SLEEPDEEP.value = 0;
}
