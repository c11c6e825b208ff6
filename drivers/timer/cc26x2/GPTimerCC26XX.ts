import { checkCallback, checkEnum, checkInteger } from '../../../hal/core/arguments';
import { machine } from '../../../hal/core/current';
import { checkQuantity, critical, Handles, readParams } from '../../framework';
import * as gpt from './gptimer-types';
import type { GPTimerCC26XX_Handle, GPTimerCC26XX_IntMask, GPTimerCC26XX_Value } from './gptimer-types';
import { GptUnit, HALF_MAX } from './gptimer-unit';

export * from './gptimer-types';

const WIDTHS = [gpt.GPT_CONFIG_32BIT, gpt.GPT_CONFIG_16BIT];
const MODES = [
  gpt.GPT_MODE_ONESHOT,
  gpt.GPT_MODE_PERIODIC,
  gpt.GPT_MODE_EDGE_COUNT,
  gpt.GPT_MODE_EDGE_TIME,
  gpt.GPT_MODE_PWM,
];
const EDGES = [gpt.GPTimerCC26XX_POS_EDGE, gpt.GPTimerCC26XX_NEG_EDGE, gpt.GPTimerCC26XX_BOTH_EDGES];
const OFF_OR_ON = [0, 1];

const timers = new Handles<GPTimerCC26XX_Handle, { readonly unit: GptUnit; arg: unknown }>('GPTimerCC26XX_Handle');

function change(fn: string, handle: GPTimerCC26XX_Handle, body: (unit: GptUnit) => void): void {
  const { unit } = timers.get(fn, handle);
  critical(() => body(unit));
}

function checkCount(fn: string, name: string, unit: GptUnit, value: number): number {
  const count = checkQuantity(fn, name, value);
  if (!unit.wide && count > HALF_MAX) {
    machine().diagnose(
      'VALUE_TRUNCATED',
      `${fn}: a half timer keeps 24 bits of ${count}: ${count & HALF_MAX}. Open it with GPT_CONFIG_32BIT.`,
    );
  }
  return count;
}

function checkCauses(fn: string, mask: number): number {
  return checkInteger(fn, 'the mask of GPT_INT_ values', mask, 0, 2 ** gpt.GPT_NUM_INTS - 1);
}

/**
 * Claims a timer, powers it and sets its mode. It does not start it.
 * @param index - An index into the board's `GPTimerCC26XX_config`, such as {@link CONFIG_GPTIMER_0A}.
 * @param params - Its settings, or null for a periodic 32-bit timer that counts up.
 * @returns The handle; null on any chip but the CC2652R, or if the index is out of range, the hardware is taken, or a
 * 32-bit timer is asked for on half B or in a mode other than one-shot and periodic. `device.diagnostics` says which.
 */
export function GPTimerCC26XX_open(
  index: number,
  params: gpt.GPTimerCC26XX_Params | null,
): GPTimerCC26XX_Handle | null {
  const fn = 'GPTimerCC26XX_open';
  const settings = readParams(fn, params, gpt.GPTimerCC26XX_Params());
  checkEnum(fn, 'params.width', settings.width, 'GPTimerCC26XX_Width', WIDTHS);
  checkEnum(fn, 'params.mode', settings.mode, 'GPTimerCC26XX_Mode', MODES);
  checkEnum(fn, 'params.matchTiming', settings.matchTiming, 'GPTimerCC26XX_SetMatchTiming', OFF_OR_ON);
  checkEnum(fn, 'params.direction', settings.direction, 'GPTimerCC26XX_Direction', OFF_OR_ON);
  checkEnum(fn, 'params.debugStallMode', settings.debugStallMode, 'GPTimerCC26XX_DebugMode', OFF_OR_ON);
  return timers.open(() => {
    const unit = GptUnit.open(fn, index, settings);
    return unit && timers.add(unit.config, { unit, arg: 0 });
  }, GPTimerCC26XX_close);
}

/** Stops a timer, removes its callback, and frees its hardware and its power. */
export function GPTimerCC26XX_close(handle: GPTimerCC26XX_Handle): void {
  change('GPTimerCC26XX_close', handle, (unit) => {
    unit.close();
    timers.remove(handle);
  });
}

/** Starts or resumes the count. There is no standby until {@link GPTimerCC26XX_stop}, even after a one-shot has ended. */
export function GPTimerCC26XX_start(handle: GPTimerCC26XX_Handle): void {
  change('GPTimerCC26XX_start', handle, (unit) => unit.start());
}

/** Stops the count where it is. */
export function GPTimerCC26XX_stop(handle: GPTimerCC26XX_Handle): void {
  change('GPTimerCC26XX_stop', handle, (unit) => unit.stop());
}

/**
 * Sets the value that the count runs up to, or down from. The period is one count more. Until it is set, it is
 * 0xFFFFFFFF, or 0xFFFF on a half.
 * @param loadValue - Up to 32 bits, or 24 on a half, where more are dropped with a diagnostic. Bits 23:16 of a half go
 * to the prescaler, which a one-shot or periodic down count uses as a divider.
 */
export function GPTimerCC26XX_setLoadValue(handle: GPTimerCC26XX_Handle, loadValue: GPTimerCC26XX_Value): void {
  const fn = 'GPTimerCC26XX_setLoadValue';
  change(fn, handle, (unit) => unit.setLoad(checkCount(fn, 'loadValue', unit, loadValue)));
}

/**
 * Sets the match value: at once or from the next period, as `params.matchTiming` said.
 * @param matchValue - Up to 32 bits, or 24 on a half, where more are dropped with a diagnostic. Bits 23:16 of a half go
 * to the prescaler's match register.
 */
export function GPTimerCC26XX_setMatchValue(handle: GPTimerCC26XX_Handle, matchValue: GPTimerCC26XX_Value): void {
  const fn = 'GPTimerCC26XX_setMatchValue';
  change(fn, handle, (unit) => unit.setMatch(checkCount(fn, 'matchValue', unit, matchValue)));
}

/**
 * Picks the edges that are counted or timed.
 * @param edge - {@link GPTimerCC26XX_POS_EDGE}, which a timer starts with, {@link GPTimerCC26XX_NEG_EDGE} or
 * {@link GPTimerCC26XX_BOTH_EDGES}.
 */
export function GPTimerCC26XX_setCaptureEdge(handle: GPTimerCC26XX_Handle, edge: gpt.GPTimerCC26XX_Edge): void {
  const fn = 'GPTimerCC26XX_setCaptureEdge';
  checkEnum(fn, 'edge', edge, 'GPTimerCC26XX_Edge', EDGES);
  change(fn, handle, (unit) => unit.setEdge(edge));
}

/** @returns The live count, even in edge-time mode. */
export function GPTimerCC26XX_getFreeRunValue(handle: GPTimerCC26XX_Handle): GPTimerCC26XX_Value {
  return timers.get('GPTimerCC26XX_getFreeRunValue', handle).unit.freeRunningValue;
}

/** @returns The count; in edge-time mode, the count at the last edge. */
export function GPTimerCC26XX_getValue(handle: GPTimerCC26XX_Handle): GPTimerCC26XX_Value {
  return timers.get('GPTimerCC26XX_getValue', handle).unit.value;
}

/**
 * Sets the function that the timer's interrupt calls, and enables some of its causes.
 * @param callback - Replaces any earlier one. With null, the causes are only cleared.
 * @param intMask - The causes to enable, as `GPT_INT_` values joined with `|`. Those that are enabled already stay so.
 */
export function GPTimerCC26XX_registerInterrupt(
  handle: GPTimerCC26XX_Handle,
  callback: gpt.GPTimerCC26XX_HwiFxn | null,
  intMask: GPTimerCC26XX_IntMask,
): void {
  const fn = 'GPTimerCC26XX_registerInterrupt';
  const checked = checkCallback(fn, 'callback', callback);
  checkCauses(fn, intMask);
  change(fn, handle, (unit) => unit.registerInterrupt((causes) => checked?.(handle, causes), intMask));
}

/** Disables all causes and removes the callback. */
export function GPTimerCC26XX_unregisterInterrupt(handle: GPTimerCC26XX_Handle): void {
  change('GPTimerCC26XX_unregisterInterrupt', handle, (unit) => unit.unregisterInterrupt());
}

/** Lets these causes interrupt. One that has already happened does so at once. */
export function GPTimerCC26XX_enableInterrupt(
  handle: GPTimerCC26XX_Handle,
  interruptMask: GPTimerCC26XX_IntMask,
): void {
  const fn = 'GPTimerCC26XX_enableInterrupt';
  change(fn, handle, (unit) => unit.enableInterrupts(checkCauses(fn, interruptMask)));
}

/** Stops these causes from interrupting. */
export function GPTimerCC26XX_disableInterrupt(
  handle: GPTimerCC26XX_Handle,
  interruptMask: GPTimerCC26XX_IntMask,
): void {
  const fn = 'GPTimerCC26XX_disableInterrupt';
  change(fn, handle, (unit) => unit.disableInterrupts(checkCauses(fn, interruptMask)));
}

/**
 * Sets whether the timer pauses while a debugger halts the CPU, as {@link Device.haltFor} does.
 * @param mode - {@link GPTimerCC26XX_DEBUG_STALL_ON} or {@link GPTimerCC26XX_DEBUG_STALL_OFF}.
 */
export function GPTimerCC26XX_configureDebugStall(
  handle: GPTimerCC26XX_Handle,
  mode: gpt.GPTimerCC26XX_DebugMode,
): void {
  const fn = 'GPTimerCC26XX_configureDebugStall';
  checkEnum(fn, 'mode', mode, 'GPTimerCC26XX_DebugMode', OFF_OR_ON);
  change(fn, handle, (unit) => unit.setStall(mode === gpt.GPTimerCC26XX_DEBUG_STALL_ON));
}

/**
 * Keeps a value with the timer, for its callback to fetch. Each half has its own.
 * @param arg - Any value.
 */
export function GPTimerCC26XX_setArg(handle: GPTimerCC26XX_Handle, arg: unknown): void {
  timers.get('GPTimerCC26XX_setArg', handle).arg = arg;
}

/** @returns What {@link GPTimerCC26XX_setArg} set; 0 if nothing was. */
export function GPTimerCC26XX_getArg(handle: GPTimerCC26XX_Handle): unknown {
  return timers.get('GPTimerCC26XX_getArg', handle).arg;
}

/** @returns The `GPT_PIN_` value with which {@link GPIO_setMux} joins a pin to this timer. */
export function GPTimerCC26XX_getPinMux(handle: GPTimerCC26XX_Handle): gpt.GPTimerCC26XX_PinMux {
  return timers.get('GPTimerCC26XX_getPinMux', handle).unit.config.hwAttrs.pinMux;
}
