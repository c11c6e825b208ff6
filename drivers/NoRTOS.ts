import { checkCallback, checkInteger, checkStruct } from '../hal/core/arguments';
import { machine } from '../hal/core/current';
import { SimulatorError } from '../hal/core/errors';
import { hardware } from './dpl/chip';
import { HwiP_disable, HwiP_enable, HwiP_swiPIntNum } from './dpl/HwiP';
import { kernelSettings } from './dpl/settings';
import { driverCall, initStruct, makeStruct, NO_OVERHEAD, readParams } from './framework';
import { Power_idleFunc } from './power/Power';

/** The kernel's settings. */
export interface NoRTOS_Config {
  /** Runs over and over, with interrupts disabled, while a driver or a sleep waits. Default: {@link Power_idleFunc}. Null spins. */
  idleCallback: (() => void) | null;
  /** The length of a tick in microseconds. Default: 10. On the CC27xx it is always 1. */
  clockTickPeriod: number;
  /** The interrupt from which software interrupts run. Default: PendSV. */
  swiIntNum: number;
}

const EMPTY: NoRTOS_Config = { idleCallback: null, clockTickPeriod: 0, swiIntNum: 0 };

/** Makes an empty struct for {@link NoRTOS_getConfig} to fill, with any overrides. */
export function NoRTOS_Config(overrides?: Partial<NoRTOS_Config>): NoRTOS_Config {
  return makeStruct('NoRTOS_Config', EMPTY, overrides);
}

/**
 * Reads the kernel's settings.
 * @param cfg - Receives them. Make it with `NoRTOS_Config()`.
 */
export function NoRTOS_getConfig(cfg: NoRTOS_Config): void {
  const { idle = Power_idleFunc, tickMicros, swi } = kernelSettings();
  initStruct('NoRTOS_getConfig', cfg, { idleCallback: idle, clockTickPeriod: tickMicros, swiIntNum: swi });
}

/**
 * Changes the kernel's settings, and disables interrupts until {@link NoRTOS_start}. Call it first in `main`.
 * @param cfg - What {@link NoRTOS_getConfig} gave, with your changes.
 * @throws `INVALID_STATE` for a new tick or interrupt once a clock, a Swi or a wait with a timeout has used the old one.
 */
export function NoRTOS_setConfig(cfg: NoRTOS_Config): void {
  const fn = 'NoRTOS_setConfig';
  const device = machine();
  const settings = kernelSettings();
  const { idleCallback, clockTickPeriod, swiIntNum } = readParams(fn, checkStruct(fn, 'cfg', cfg), EMPTY);
  const idle = checkCallback(fn, 'cfg.idleCallback', idleCallback);
  checkInteger(fn, 'cfg.clockTickPeriod', clockTickPeriod, 1, 0xffffffff);
  checkInteger(fn, 'cfg.swiIntNum', swiIntNum, 0, device.chip.interruptCount - 1);
  const tickMicros = hardware().tickIsFixed ? settings.tickMicros : clockTickPeriod;
  // Software can raise PendSV and the interrupts after it, but on the Pokémon mini only the kernel's own.
  const raisable = hardware().swi === HwiP_swiPIntNum ? swiIntNum >= HwiP_swiPIntNum : swiIntNum === hardware().swi;
  const usable = raisable && swiIntNum !== hardware().tickInterrupt;
  const swi = usable ? swiIntNum : settings.swi;
  if (settings.inUse && (tickMicros !== settings.tickMicros || swi !== settings.swi)) {
    throw new SimulatorError(
      'INVALID_STATE',
      `${fn}: a clock, a Swi or a timeout already uses the old tick and interrupt. Call it first in main.`,
    );
  }
  const apply = (): void => {
    HwiP_disable();
    Object.assign(settings, { tickMicros, swi, idle: idle === Power_idleFunc ? undefined : idle });
    if (tickMicros !== clockTickPeriod) {
      device.diagnose('CALL_FAILED', `${fn} ignored clockTickPeriod: on this chip a tick is always ${tickMicros} us.`);
    }
    if (usable) return;
    device.diagnose(
      'SDK_DIFFERENCE',
      `${fn}: the kernel cannot raise interrupt ${swiIntNum} for Swis, so on a board none would run. Here they stay on interrupt ${swi}. Choose a free peripheral interrupt.`,
    );
  };
  driverCall(fn, apply, NO_OVERHEAD);
}

/** Enables interrupts, which is all that starting takes without an RTOS. A new device has them enabled already. */
export function NoRTOS_start(): void {
  HwiP_enable();
}
