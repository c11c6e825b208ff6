// The CC27xx has no power domains to switch. A resource's high byte picks a CLKCTL register, and its low byte a bit.
import { CPUwfi } from '../../../driverlib/arm/cpu';
import { spinUntil } from '../../../driverlib/spin';
import { SCS_BASE } from '../../../hal/chips/arm/hw/cortex-m';
import { CPU_SCS_O_SCR, CPU_SCS_SCR_SLEEPDEEP } from '../../../hal/chips/arm/hw/cpu-scs.generated';
import * as clkctl from '../../../hal/chips/cc27xx/hw/clkctl.generated';
import { CLKCTL_BASE } from '../../../hal/chips/cc27xx/hw/memmap.generated';
import { invalidArgument } from '../../../hal/core/arguments';
import { modifyReg, readReg, writeReg } from '../../../hal/core/bus/hwreg';
import { withCleanup } from '../../framework';
import { dependencyCount, dependencyCounts, type PowerBackEnd } from '../back-end';
import * as power from './constants';

const RESOURCES = new Set<number>(
  Object.entries(power).flatMap(([name, id]) => (name.startsWith('PowerLPF3_PERIPH_') ? [id] : [])),
);

const addressOf = (first: number, id: number): number => CLKCTL_BASE + first + 4 * (id >>> 8);
const maskOf = (id: number): number => 1 << (id & 0xff);

function checkResource(fn: string, id: number): number {
  if (RESOURCES.has(id)) return id;
  throw invalidArgument(fn, 'resourceId', 'a PowerLPF3_PERIPH_ value on this chip', id);
}

function addDependency(id: number): void {
  if ((dependencyCounts()[id] = dependencyCount(id) + 1) > 1) return;
  writeReg(addressOf(clkctl.CLKCTL_O_CLKENSET0, id), maskOf(id));
  spinUntil('Power waits for a clock', () => (readReg(addressOf(clkctl.CLKCTL_O_CLKCFG0, id)) & maskOf(id)) !== 0);
}

function removeDependency(id: number): void {
  if ((dependencyCounts()[id] = dependencyCount(id) - 1) > 0) return;
  writeReg(addressOf(clkctl.CLKCTL_O_CLKENCLR0, id), maskOf(id));
}

function standby(): void {
  modifyReg(SCS_BASE + CPU_SCS_O_SCR, CPU_SCS_SCR_SLEEPDEEP, CPU_SCS_SCR_SLEEPDEEP);
  withCleanup(CPUwfi, () => modifyReg(SCS_BASE + CPU_SCS_O_SCR, CPU_SCS_SCR_SLEEPDEEP, 0));
}

export const POWER_CC27XX: PowerBackEnd = {
  constraintCount: power.PowerCC27XX_NUMCONSTRAINTS,
  disallowStandby: power.PowerLPF3_DISALLOW_STANDBY,
  disallowIdle: power.PowerLPF3_DISALLOW_IDLE,
  standbyNeedsIdle: true,
  resumeMicros: power.PowerCC27XX_RESUMETIMESTANDBY,
  totalMicros: power.PowerCC27XX_TOTALTIMESTANDBY,
  wakeDelayMicros: power.PowerCC27XX_WAKEDELAYSTANDBY,
  checkResource,
  addDependency,
  removeDependency,
  standby,
  idle: CPUwfi,
};
