import {
  checkBool,
  checkCallback,
  checkInteger,
  checkMembers,
  checkRef,
  checkStruct,
  checkU32,
} from '../../hal/core/arguments';
import { deviceLocal, machine } from '../../hal/core/current';
import type { Ref } from '../../hal/core/ref';
import { HwiP_create, HwiP_Params, HwiP_post } from '../dpl/HwiP';
import { checkPriority, critical, driverCall, forChip, isr, nameHandler, port, withCleanup } from '../framework';
import { holdResource } from '../power/dependencies';
import type { GpioBackEnd } from './back-end';
import { GPIO_CC26XX } from './cc26x2/GPIOCC26XX';
import { GPIO_LPF3 } from './cc27xx/GPIOLPF3';
import {
  GPIO_CFG_DO_NOT_CONFIG,
  GPIO_CFG_NO_DIR,
  GPIO_INVALID_INDEX,
  GPIO_MUX_GPIO,
  GPIO_STATUS_ERROR,
  GPIO_STATUS_SUCCESS,
  type GPIO_CallbackFxn,
  type GPIO_Config,
  type GPIO_PinConfig,
} from './types';

export * from './cc27xx/constants';
export * from './types';

const state = deviceLocal(() => ({
  /** The board's table that the pins were set up from. */
  config: null as GPIO_Config | null,
  configs: new Map<number, GPIO_PinConfig>(),
  callbacks: new Map<number, GPIO_CallbackFxn | null>(),
  userArgs: new Map<number, unknown>(),
  /** The pins whose flags the handler has cleared, and whose callbacks are still to run. */
  unserved: 0,
}));

const BACK_ENDS = { CC2652R: GPIO_CC26XX, CC2745R10: GPIO_LPF3 };
const pins = (): GpioBackEnd => forChip(BACK_ENDS);

function checkDio(fn: string, index: number): number {
  return checkInteger(fn, 'index (a DIO number)', index, 0, machine().chip.pinCount - 1);
}

function checkMux(fn: string, mux: number): number {
  return checkInteger(fn, 'mux', mux, 0, pins().maxMux);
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

/** Whether a configuration says to leave the pin alone. */
function skipsPin(fn: string, pinConfig: GPIO_PinConfig): boolean {
  if (!(pinConfig & GPIO_CFG_DO_NOT_CONFIG)) return false;
  if (!pins().canSkipPins) {
    machine().diagnose(
      'SDK_DIFFERENCE',
      `${fn}: GPIO_CFG_DO_NOT_CONFIG works here, but does not compile for TI's CC2652R. Give the pin a configuration.`,
    );
  }
  return true;
}

/** Clears the flags of the enabled pins, and gives them as a mask. */
function takeFlags(): number {
  let taken = 0;
  for (let flags = pins().flags(); flags !== 0;) {
    const dio = GPIO_MASK_TO_PIN(flags);
    flags &= ~(1 << dio);
    if (pins().acknowledge(dio)) taken |= 1 << dio;
  }
  return taken;
}

/** Serves the pins, highest first. As in TI's handler all flags are cleared first, so each can hold a new edge. */
function onEdge(): void {
  const current = state();
  const taken = isr(takeFlags);
  current.unserved |= taken;
  const serve = (): void => {
    // A callback may disable a pin that is still to be served.
    for (let enabled = taken; current.unserved !== 0; enabled = 0) {
      const dio = GPIO_MASK_TO_PIN(current.unserved);
      const calls = enabled & (1 << dio) || isr(() => pins().isEnabled(dio));
      current.unserved &= ~(1 << dio);
      if (calls) current.callbacks.get(dio)?.(dio);
    }
  };
  // A callback that throws loses no other pin's edge.
  withCleanup(serve, () => current.unserved !== 0 && HwiP_post(pins().interrupt));
}

/**
 * @param pin - A DIO number, from 0 to 31.
 * @returns The mask that has only that pin's bit set.
 */
export function GPIO_PIN_TO_MASK(pin: number): number {
  return 2 ** checkInteger('GPIO_PIN_TO_MASK', 'pin', pin, 0, 31);
}

/**
 * @param pinmask - Pins, with bit n for DIO n.
 * @returns The highest pin in the mask; -1 for an empty one.
 */
export function GPIO_MASK_TO_PIN(pinmask: number): number {
  return 31 - Math.clz32(checkU32('GPIO_MASK_TO_PIN', 'pinmask', pinmask));
}

/** Powers the GPIO block, sets up the board's pins and takes their interrupt. The other calls do so too if need be. */
export function GPIO_init(): void {
  const fn = 'GPIO_init';
  const current = state();
  const config = port.table('GPIO_config') as GPIO_Config;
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
    HwiP_create(pins().interrupt, onEdge, HwiP_Params({ priority }));
    nameHandler(pins().interrupt, 'the GPIO callback');
    if (current.config === null) holdResource(pins().resource);
    Object.assign(current, {
      config,
      configs: new Map(configs),
      callbacks: new Map(callbacks),
      userArgs: new Map(userArgs),
    });
    for (const [dio, pinConfig] of configs) {
      if (skipsPin(fn, pinConfig)) continue;
      pins().configure(dio, pinConfig, GPIO_MUX_GPIO);
      // A pull resistor that takes hold is no edge to report.
      pins().clearInt(dio);
    }
  });
}

/**
 * Reads a pin, which may be an output.
 * @param index - A DIO number, from 0 to 30.
 * @returns 0 or 1, inverted under {@link GPIO_CFG_INVERT_ON}. A pin that has not been set up reads as 0.
 */
export function GPIO_read(index: number): number {
  return pins().read(usePin('GPIO_read', index));
}

/**
 * Sets an output's level.
 * @param value - 0 or 1; a boolean will do. Of any other number only bit 0 counts, with a diagnostic.
 */
export function GPIO_write(index: number, value: number | boolean): void {
  const fn = 'GPIO_write';
  const level = typeof value === 'number' ? checkU32(fn, 'value', value) : Number(checkBool(fn, 'value', value));
  if (!isPin(fn, index)) return;
  if (level <= 1) pins().write(index, level);
  else {
    driverCall(fn, () => {
      machine().diagnose('VALUE_TRUNCATED', `${fn}: only bit 0 of the value ${level} reaches the pin. Pass 0 or 1.`);
      pins().write(index, level & 1);
    });
  }
}

/** Inverts an output. */
export function GPIO_toggle(index: number): void {
  if (isPin('GPIO_toggle', index)) pins().toggle(index);
}

/**
 * Sets all of a pin's configuration, and joins it to a peripheral.
 * @returns {@link GPIO_STATUS_SUCCESS}; {@link GPIO_STATUS_ERROR} for {@link GPIO_INVALID_INDEX}.
 */
export function GPIO_setConfigAndMux(index: number, pinConfig: GPIO_PinConfig, mux: number): number {
  return setConfig('GPIO_setConfigAndMux', index, pinConfig, mux);
}

function setConfig(fn: string, index: number, pinConfig: GPIO_PinConfig, mux: number): number {
  checkU32(fn, 'pinConfig', pinConfig);
  checkMux(fn, mux);
  if (!isPin(fn, index)) return GPIO_STATUS_ERROR;
  if (!skipsPin(fn, pinConfig)) critical(() => pins().configure(index, pinConfig, mux));
  return GPIO_STATUS_SUCCESS;
}

/**
 * As {@link GPIO_setConfigAndMux}, for a plain GPIO. It takes the pin back from any peripheral.
 * @returns {@link GPIO_STATUS_SUCCESS}; {@link GPIO_STATUS_ERROR} for {@link GPIO_INVALID_INDEX}.
 */
export function GPIO_setConfig(index: number, pinConfig: GPIO_PinConfig): number {
  return setConfig('GPIO_setConfig', index, pinConfig, GPIO_MUX_GPIO);
}

/**
 * Reads a pin's configuration, in the form that {@link GPIO_setConfig} takes.
 * @param index - A DIO number, from 0 to 30.
 * @param pinConfig - A {@link ref} that receives it. An output's has its present level.
 */
export function GPIO_getConfig(index: number, pinConfig: Ref<GPIO_PinConfig>): void {
  const fn = 'GPIO_getConfig';
  checkRef(fn, 'pinConfig', pinConfig);
  pinConfig.value = pins().getConfig(usePin(fn, index));
}

/**
 * Puts a pin back to the board's configuration, or to {@link GPIO_CFG_NO_DIR} if that has none, with no callback and no
 * user argument.
 */
export function GPIO_resetConfig(index: number): void {
  if (!isPin('GPIO_resetConfig', index)) return;
  const { callbacks, userArgs, configs } = state();
  callbacks.delete(index);
  userArgs.delete(index);
  const pinConfig = configs.get(index) ?? GPIO_CFG_NO_DIR;
  if (pinConfig & GPIO_CFG_DO_NOT_CONFIG) GPIO_disableInt(index);
  else critical(() => pins().configure(index, pinConfig, GPIO_MUX_GPIO));
}

/** Joins a pin to a peripheral, or back to {@link GPIO_MUX_GPIO}, and keeps its configuration. */
export function GPIO_setMux(index: number, mux: number): void {
  checkMux('GPIO_setMux', mux);
  if (isPin('GPIO_setMux', index)) critical(() => pins().setMux(index, mux));
}

/**
 * @param index - A DIO number, from 0 to 30.
 * @returns The peripheral that the pin is joined to, as {@link GPIO_setMux} takes it.
 */
export function GPIO_getMux(index: number): number {
  return pins().getMux(usePin('GPIO_getMux', index));
}

/**
 * Sets a pin's interrupt, and keeps the rest of its configuration.
 * @param config - A `GPIO_CFG_IN_INT_` edge, with {@link GPIO_CFG_INT_ENABLE} or else the interrupt is disabled. Other
 * bits are ignored.
 */
export function GPIO_setInterruptConfig(index: number, config: GPIO_PinConfig): void {
  const fn = 'GPIO_setInterruptConfig';
  const bits = checkU32(fn, 'config', config);
  if (isPin(fn, index)) critical(() => pins().setInterruptConfig(index, bits));
}

/**
 * Enables a pin's interrupt. On the CC2652R, an edge that came while it was disabled calls back now, with a
 * diagnostic, unless {@link GPIO_clearInt} has cleared it. The CC27xx forgets it.
 */
export function GPIO_enableInt(index: number): void {
  if (isPin('GPIO_enableInt', index)) critical(() => pins().enableInt(index));
}

/** Disables a pin's interrupt. */
export function GPIO_disableInt(index: number): void {
  if (isPin('GPIO_disableInt', index)) critical(() => pins().disableInt(index));
}

/** Forgets an edge that has not been served. */
export function GPIO_clearInt(index: number): void {
  if (isPin('GPIO_clearInt', index)) pins().clearInt(index);
}

/**
 * Sets what a pin's interrupt calls. It does not enable the interrupt.
 * @param callback - The function, or null for none.
 */
export function GPIO_setCallback(index: number, callback: GPIO_CallbackFxn | null): void {
  const checked = checkCallback('GPIO_setCallback', 'callback', callback);
  if (isPin('GPIO_setCallback', index)) state().callbacks.set(index, checked);
}

/**
 * @param index - A DIO number, from 0 to 30.
 * @returns The pin's callback, from {@link GPIO_setCallback} or the board; null if it has none.
 */
export function GPIO_getCallback(index: number): GPIO_CallbackFxn | null {
  usePin('GPIO_getCallback', index);
  return state().callbacks.get(index) ?? null;
}

/**
 * Keeps a value with a pin, for its callback to fetch.
 * @param arg - Any value.
 */
export function GPIO_setUserArg(index: number, arg: unknown): void {
  if (isPin('GPIO_setUserArg', index)) state().userArgs.set(index, arg);
}

/**
 * @param index - A DIO number, from 0 to 30.
 * @returns The pin's value, from {@link GPIO_setUserArg} or the board; null if it has none.
 */
export function GPIO_getUserArg(index: number): unknown {
  usePin('GPIO_getUserArg', index);
  return state().userArgs.get(index) ?? null;
}
