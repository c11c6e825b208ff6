import * as driverlib from '../driverlib/cc26x2/gpio';
import { IOCIntDisable, IOCIntEnable, IOCPortConfigureGet } from '../driverlib/cc26x2/ioc';
import { IOC_INT_ENABLE, IOC_INT_M } from '../driverlib/cc26x2/ioc-constants';
import { GPIO_O_DOUT31_0, GPIO_O_EVFLAGS31_0 } from '../hal/cc26x2/hw/gpio.generated';
import { INT_AON_GPIO_EDGE } from '../hal/cc26x2/hw/ints.generated';
import { IOC_IOCFG0_PORT_ID_M, IOC_O_IOCFG0 } from '../hal/cc26x2/hw/ioc.generated';
import { GPIO_BASE, IOC_BASE } from '../hal/cc26x2/hw/memmap.generated';
import {
  checkBool,
  checkCallback,
  checkInteger,
  checkMembers,
  checkRef,
  checkStruct,
  checkU32,
} from '../hal/core/arguments';
import { deviceLocal, machine } from '../hal/core/current';
import { modifyReg, readReg, writeReg } from '../hal/core/hwreg';
import type { Ref } from '../hal/core/ref';
import { board } from './boards/current';
import { critical, uninterrupted } from './common/context';
import { checkPriority } from './common/priority';
import { HwiP_create, HwiP_Params } from './dpl/HwiP';
import {
  GPIO_CFG_NO_DIR,
  GPIO_CFG_OUT_HIGH,
  GPIO_INVALID_INDEX,
  GPIO_MUX_GPIO,
  GPIO_STATUS_ERROR,
  GPIO_STATUS_SUCCESS,
  type GPIO_CallbackFxn,
  type GPIO_Config,
  type GPIO_PinConfig,
} from './gpio/types';
import { Power_setDependency, PowerCC26XX_PERIPH_GPIO } from './Power';

export * from './gpio/types';

/** The low byte of a pin's configuration is the driver's own: the output's level, and this flag. */
const IS_INPUT = 0x2;
const DRIVER_BITS = 0xff;

const state = deviceLocal(() => ({
  /** The board's table that the pins were set up from. */
  config: null as GPIO_Config | null,
  configs: new Map<number, GPIO_PinConfig>(),
  callbacks: new Map<number, GPIO_CallbackFxn | null>(),
  userArgs: new Map<number, unknown>(),
}));

const configAddress = (dio: number): number => IOC_BASE + IOC_O_IOCFG0 + 4 * dio;

function checkDio(fn: string, index: number): number {
  return checkInteger(fn, 'index (a DIO number)', index, 0, machine().chip.pinCount - 1);
}

function checkMux(fn: string, mux: number): number {
  return checkInteger(fn, 'mux', mux, 0, IOC_IOCFG0_PORT_ID_M);
}

/** Checks a pin, and sets the board's pins up if nothing has yet. */
function usePin(fn: string, index: number): number {
  checkDio(fn, index);
  GPIO_init();
  return index;
}

/** As {@link usePin}, for the calls that take `GPIO_INVALID_INDEX` to mean "do nothing". */
function isPin(fn: string, index: number): boolean {
  return index !== GPIO_INVALID_INDEX && usePin(fn, index) === index;
}

function configure(dio: number, pinConfig: GPIO_PinConfig, mux: number): void {
  // The driver is switched off first or on last, so that the pin shows no level in between.
  const output = !(pinConfig & IS_INPUT);
  if (output) driverlib.GPIO_writeDio(dio, pinConfig & GPIO_CFG_OUT_HIGH);
  else driverlib.GPIO_setOutputEnableDio(dio, driverlib.GPIO_OUTPUT_DISABLE);
  writeReg(configAddress(dio), (pinConfig & ~DRIVER_BITS) | mux);
  if (output) driverlib.GPIO_setOutputEnableDio(dio, driverlib.GPIO_OUTPUT_ENABLE);
}

function acknowledge(dio: number): boolean {
  if (!(IOCPortConfigureGet(dio) & IOC_INT_ENABLE)) return false;
  driverlib.GPIO_clearEventDio(dio);
  return true;
}

/** Serves the pins that are flagged and enabled, highest first. Each is cleared in its turn, so a throw loses none. */
function onEdge(): void {
  for (let flags = readReg(GPIO_BASE + GPIO_O_EVFLAGS31_0); flags !== 0;) {
    const dio = GPIO_MASK_TO_PIN(flags);
    flags &= ~(1 << dio);
    if (uninterrupted(() => acknowledge(dio))) state().callbacks.get(dio)?.(dio);
  }
}

/** The mask that has only this pin's bit set. */
export function GPIO_PIN_TO_MASK(pin: number): number {
  return 2 ** checkInteger('GPIO_PIN_TO_MASK', 'pin', pin, 0, 31);
}

/** The highest pin in a mask; -1 for an empty one. */
export function GPIO_MASK_TO_PIN(pinmask: number): number {
  return 31 - Math.clz32(checkU32('GPIO_MASK_TO_PIN', 'pinmask', pinmask));
}

/** Powers the GPIO block, sets up the board's pins and takes their interrupt. The other calls do so too if need be. */
export function GPIO_init(): void {
  const fn = 'GPIO_init';
  const current = state();
  const config = board().GPIO_config;
  if (current.config === config) return;

  checkMembers('GPIO_config', config, ['configs', 'callbacks', 'userArgs', 'intPriority']);
  const entries = <T>(name: string, table: object, check: (name: string, value: unknown) => T): [number, T][] =>
    Object.entries(Array.isArray(table) ? table : checkStruct(fn, `GPIO_config.${name}`, table)).map(([dio, value]) => [
      checkDio(fn, Number(dio)),
      check(`GPIO_config.${name}[${dio}]`, value),
    ]);
  const configs = entries('configs', config.configs, (name, value) => checkU32(fn, name, value));
  const callbacks = entries('callbacks', config.callbacks ?? {}, (name, value) =>
    checkCallback(fn, name, value as GPIO_CallbackFxn),
  );
  const userArgs = entries('userArgs', config.userArgs ?? {}, (_name, value) => value);
  const priority = checkPriority(fn, config.intPriority ?? ~0);

  critical(() => {
    HwiP_create(INT_AON_GPIO_EDGE, onEdge, HwiP_Params({ priority }));
    if (current.config === null) Power_setDependency(PowerCC26XX_PERIPH_GPIO);
    Object.assign(current, {
      config,
      configs: new Map(configs),
      callbacks: new Map(callbacks),
      userArgs: new Map(userArgs),
    });
    for (const [dio, pinConfig] of configs) {
      configure(dio, pinConfig, GPIO_MUX_GPIO);
      // A pull resistor that takes hold is no edge to report.
      driverlib.GPIO_clearEventDio(dio);
    }
  });
}

/** Reads a pin: 0 or 1. */
export function GPIO_read(index: number): number {
  return driverlib.GPIO_readDio(usePin('GPIO_read', index));
}

/** Sets an output to 0 or 1. A boolean will do. */
export function GPIO_write(index: number, value: number | boolean): void {
  const fn = 'GPIO_write';
  const level = typeof value === 'number' ? checkU32(fn, 'value', value) : Number(checkBool(fn, 'value', value));
  if (!isPin(fn, index)) return;
  if (level > 1) {
    machine().diagnose('VALUE_TRUNCATED', `${fn}: only bit 0 of the value ${level} reaches the pin. Pass 0 or 1.`);
  }
  driverlib.GPIO_writeDio(index, level & 1);
}

/** Inverts an output. */
export function GPIO_toggle(index: number): void {
  if (isPin('GPIO_toggle', index)) driverlib.GPIO_toggleDio(index);
}

/**
 * Sets all of a pin's configuration, and joins it to a peripheral.
 * @returns {@link GPIO_STATUS_SUCCESS}; {@link GPIO_STATUS_ERROR} for {@link GPIO_INVALID_INDEX}.
 */
export function GPIO_setConfigAndMux(index: number, pinConfig: GPIO_PinConfig, mux: number): number {
  const fn = 'GPIO_setConfigAndMux';
  checkU32(fn, 'pinConfig', pinConfig);
  checkMux(fn, mux);
  if (!isPin(fn, index)) return GPIO_STATUS_ERROR;
  critical(() => configure(index, pinConfig, mux));
  return GPIO_STATUS_SUCCESS;
}

/** As {@link GPIO_setConfigAndMux}, for a plain GPIO. It also sets or clears the interrupt's enable bit. */
export function GPIO_setConfig(index: number, pinConfig: GPIO_PinConfig): number {
  checkU32('GPIO_setConfig', 'pinConfig', pinConfig);
  return isPin('GPIO_setConfig', index) ? GPIO_setConfigAndMux(index, pinConfig, GPIO_MUX_GPIO) : GPIO_STATUS_ERROR;
}

/** Reads a pin's configuration, in the form that {@link GPIO_setConfig} takes. */
export function GPIO_getConfig(index: number, pinConfig: Ref<GPIO_PinConfig>): void {
  const fn = 'GPIO_getConfig';
  checkRef(fn, 'pinConfig', pinConfig);
  const settings = IOCPortConfigureGet(usePin(fn, index)) & ~DRIVER_BITS;
  const output = driverlib.GPIO_getOutputEnableDio(index);
  pinConfig.value = (settings | (output ? (readReg(GPIO_BASE + GPIO_O_DOUT31_0) >>> index) & 1 : IS_INPUT)) >>> 0;
}

/** Puts a pin back to the board's configuration, with no callback and no user argument. */
export function GPIO_resetConfig(index: number): void {
  if (!isPin('GPIO_resetConfig', index)) return;
  const { callbacks, userArgs, configs } = state();
  callbacks.delete(index);
  userArgs.delete(index);
  critical(() => configure(index, configs.get(index) ?? GPIO_CFG_NO_DIR, GPIO_MUX_GPIO));
}

/** Joins a pin to a peripheral, or back to {@link GPIO_MUX_GPIO}, and keeps its configuration. */
export function GPIO_setMux(index: number, mux: number): void {
  checkMux('GPIO_setMux', mux);
  if (isPin('GPIO_setMux', index)) critical(() => modifyReg(configAddress(index), IOC_IOCFG0_PORT_ID_M, mux));
}

/** The peripheral that a pin is joined to. */
export function GPIO_getMux(index: number): number {
  return IOCPortConfigureGet(usePin('GPIO_getMux', index)) & IOC_IOCFG0_PORT_ID_M;
}

/** Sets only a pin's edge (`GPIO_CFG_IN_INT_`) and whether its interrupt is enabled (`GPIO_CFG_INT_`). */
export function GPIO_setInterruptConfig(index: number, config: GPIO_PinConfig): void {
  const fn = 'GPIO_setInterruptConfig';
  const bits = checkU32(fn, 'config', config) & IOC_INT_M;
  if (isPin(fn, index)) critical(() => modifyReg(configAddress(index), IOC_INT_M, bits));
}

/** Enables a pin's interrupt. An edge that came while it was disabled calls back now, unless it was cleared. */
export function GPIO_enableInt(index: number): void {
  if (isPin('GPIO_enableInt', index)) critical(() => IOCIntEnable(index));
}

/** Disables a pin's interrupt. */
export function GPIO_disableInt(index: number): void {
  if (isPin('GPIO_disableInt', index)) critical(() => IOCIntDisable(index));
}

/** Forgets an edge that has not been served. */
export function GPIO_clearInt(index: number): void {
  if (isPin('GPIO_clearInt', index)) driverlib.GPIO_clearEventDio(index);
}

/** Sets what a pin's interrupt calls. */
export function GPIO_setCallback(index: number, callback: GPIO_CallbackFxn | null): void {
  const checked = checkCallback('GPIO_setCallback', 'callback', callback);
  if (isPin('GPIO_setCallback', index)) state().callbacks.set(index, checked);
}

/** Reads what {@link GPIO_setCallback} set. */
export function GPIO_getCallback(index: number): GPIO_CallbackFxn | null {
  usePin('GPIO_getCallback', index);
  return state().callbacks.get(index) ?? null;
}

/** Keeps a value with a pin, for its callback to fetch. */
export function GPIO_setUserArg(index: number, arg: unknown): void {
  if (isPin('GPIO_setUserArg', index)) state().userArgs.set(index, arg);
}

/** Reads what {@link GPIO_setUserArg} set; null if nothing was. */
export function GPIO_getUserArg(index: number): unknown {
  usePin('GPIO_getUserArg', index);
  return state().userArgs.get(index) ?? null;
}
