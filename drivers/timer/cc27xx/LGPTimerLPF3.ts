import * as hw from '../../../hal/chips/cc27xx/hw/lgpt.generated';
import {
  checkBool,
  checkCallback,
  checkEnum,
  checkInteger,
  checkU32,
  invalidArgument,
} from '../../../hal/core/arguments';
import { machine } from '../../../hal/core/current';
import { checkQuantity, critical, driverCall, Handles, readParams, withCleanup } from '../../framework';
import { GPIO_init } from '../../gpio/GPIO';
import { LgptUnit } from './lgpt-unit';
import { lgptEntry } from './lgptimer-board';
import { OpenTimer } from './lgptimer-instance';
import * as lgpt from './lgptimer-types';
import type { LGPTimerLPF3_ChannelNo, LGPTimerLPF3_Handle, LGPTimerLPF3_IntMask } from './lgptimer-types';

export * from './lgptimer-types';

/** The constants whose names match, each with its name. */
const constants = (pattern: RegExp): [string, number][] =>
  Object.entries(lgpt).filter(([name]) => pattern.test(name)) as [string, number][];
const valuesOf = (pattern: RegExp): number[] => constants(pattern).map(([, value]) => value);

const CAUSES = constants(/_INT_/);
const CHANNELS = valuesOf(/_CH_NO_/);
const DEBUG_MODES = valuesOf(/_DEBUG_STALL_/);
const DIRECTIONS = valuesOf(/_COUNTER_DIR_/);
const EDGES = valuesOf(/_CH_EDGE_/);
const LEVELS = valuesOf(/_CH_LEVEL_/);
const MODES = valuesOf(/_CTL_MODE_/);

const timers = new Handles<LGPTimerLPF3_Handle, OpenTimer>('LGPTimerLPF3_Handle');

function change(fn: string, handle: LGPTimerLPF3_Handle, body: (timer: OpenTimer) => void): void {
  const timer = timers.get(fn, handle);
  driverCall(fn, () => critical(() => body(timer)));
}

function checkParams(fn: string, params: lgpt.LGPTimerLPF3_Params | null): lgpt.LGPTimerLPF3_Params {
  const settings = readParams(fn, params, lgpt.LGPTimerLPF3_Params());
  const { channelProperty: channels, counterDirChCompare: direction } = settings;
  checkCallback(fn, 'params.hwiCallbackFxn', settings.hwiCallbackFxn);
  checkBool(fn, 'params.intPhaseLate', settings.intPhaseLate);
  checkInteger(fn, 'params.prescalerDiv', settings.prescalerDiv, 0, 0xff);
  checkEnum(fn, 'params.debugStallMode', settings.debugStallMode, 'LGPTimerLPF3_DebugMode', DEBUG_MODES);
  checkEnum(fn, 'params.counterDirChCompare', direction, 'LGPTimerLPF3_ChannelCmpDir', DIRECTIONS);
  if (!Array.isArray(channels) || (channels.length as number) > lgpt.NO_OF_LGPT_CHANNELS) {
    throw invalidArgument(fn, 'params.channelProperty', `an array of ${lgpt.NO_OF_LGPT_CHANNELS} channels`, channels);
  }
  const channel = (chNo: LGPTimerLPF3_ChannelNo): lgpt.LGPTimerLPF3_ChannelProp => {
    const name = `params.channelProperty[${chNo}]`;
    const property = lgpt.LGPTimerLPF3_ChannelProp(channels[chNo]);
    checkInteger(fn, `${name}.action`, property.action, 0, hw.LGPT_C0CFG_CCACT_M);
    checkEnum(fn, `${name}.inputEdge`, property.inputEdge, 'LGPTimerLPF3_ChannelInputEdge', EDGES);
    return property;
  };
  return { ...settings, channelProperty: [channel(0), channel(1), channel(2)] };
}

function checkChannel(fn: string, chNo: number): number {
  return checkEnum(fn, 'chNo', chNo, 'LGPTimerLPF3_ChannelNo', CHANNELS);
}

/** Writes a target or a compare value, at the address that clears its flags or at the one that does not. */
function setValue(fn: string, handle: LGPTimerLPF3_Handle, offset: number, value: number, intFlagClr: boolean): void {
  const address = checkBool(fn, 'intFlagClr', intFlagClr) ? offset : offset + hw.LGPT_O_TGTNC - hw.LGPT_O_TGT;
  change(fn, handle, (timer) => {
    const { name, max } = timer.unit.timer;
    const count = checkQuantity(fn, 'value', value);
    const kept = count % (max + 1);
    // All ones asks for the largest count of any width.
    if (kept !== count && count !== 0xffffffff) {
      machine().diagnose(
        'VALUE_TRUNCATED',
        `${fn}: ${name} keeps 16 bits of ${count}: ${kept}. Raise params.prescalerDiv, or use LGPT3, which has 32.`,
      );
    }
    timer.unit.write(address, kept);
    if (offset === hw.LGPT_O_TGT) timer.track('the counter target', kept !== max);
    else if (offset >= hw.LGPT_O_C0CC) {
      timer.track(`the compare value of channel ${(offset - hw.LGPT_O_C0CC) / 4}`, kept !== 0);
    }
  });
}

function getValue(fn: string, handle: LGPTimerLPF3_Handle, offset: number, chNo: number): number {
  return timers.get(fn, handle).unit.read(offset + 4 * checkChannel(fn, chNo));
}

function switchInterrupts(fn: string, handle: LGPTimerLPF3_Handle, intMask: number, enable: boolean): void {
  const causes = checkU32(fn, 'intMask', intMask) & 0xffff;
  change(fn, handle, (timer) => {
    timer.unit.write(enable ? hw.LGPT_O_IMSET : hw.LGPT_O_IMCLR, causes);
    for (const [name, cause] of CAUSES) if (causes & cause) timer.track(`the enable of ${name}`, enable);
  });
}

/**
 * Claims a timer, powers it, joins its pins and sets its channels up. It does not start it.
 * @param index - An index into the board's `LGPTimerLPF3_config`, such as {@link CONFIG_LGPTIMER_0}.
 * @param params - Its settings. Null gives the defaults, with a diagnostic, as TI's driver does not check for it.
 * @returns The handle; null if the index is out of range, or if this driver, Timer, Capture or PWM has the timer.
 * `device.diagnostics` says which.
 */
export function LGPTimerLPF3_open(index: number, params: lgpt.LGPTimerLPF3_Params | null): LGPTimerLPF3_Handle | null {
  const fn = 'LGPTimerLPF3_open';
  const settings = checkParams(fn, params);
  const open = (): LGPTimerLPF3_Handle | null => {
    const entry = lgptEntry(fn, index);
    if (entry === null) return null;
    if (entry.pins.length > 0) GPIO_init();
    const unit = LgptUnit.open(fn, entry.timer);
    if (unit === null) return null;
    const timer = new OpenTimer(unit, entry, settings);
    withCleanup(
      () => {
        timer.open(fn);
        if (params) return;
        machine().diagnose(
          'SDK_DIFFERENCE',
          `${fn}: params is NULL, so the defaults apply. TI's driver would read its settings from address 0. Pass a struct from LGPTimerLPF3_Params_init.`,
        );
      },
      (failed) =>
        failed &&
        withCleanup(
          () => timer.releasePins(),
          () => timer.close(),
        ),
    );
    return timers.add(entry.config, timer);
  };
  return timers.open(open, LGPTimerLPF3_close);
}

/** Stops a timer, gives its pins their board settings back, and frees it. Call {@link LGPTimerLPF3_stop} first. */
export function LGPTimerLPF3_close(handle: LGPTimerLPF3_Handle): void {
  const fn = 'LGPTimerLPF3_close';
  change(fn, handle, (timer) => {
    const { running } = timer.unit;
    // The pins come first: if a listener on one throws, the handle is still whole and can be closed again.
    timer.releasePins();
    timer.close();
    timers.remove(handle);
    if (!running) return;
    machine().diagnose(
      'SDK_DIFFERENCE',
      `${fn}: a start of ${timer.unit.timer.name} had no stop. With TI's driver the chip would never enter standby again. Call LGPTimerLPF3_stop once for each LGPTimerLPF3_start, also after a one-shot has ended.`,
    );
  });
}

/**
 * Starts the count from 0, even if it is running. Each start keeps the chip out of standby until a
 * {@link LGPTimerLPF3_stop} of its own, also after a one-shot has ended.
 * @param mode - How it counts: a `LGPTimerLPF3_CTL_MODE_` value.
 */
export function LGPTimerLPF3_start(handle: LGPTimerLPF3_Handle, mode: lgpt.LGPTimerLPF3_Mode): void {
  const fn = 'LGPTimerLPF3_start';
  checkEnum(fn, 'mode', mode, 'LGPTimerLPF3_Mode', MODES);
  change(fn, handle, (timer) => {
    timer.checkErased(fn);
    timer.unit.holdAwake();
    timer.setMode(mode);
  });
}

/** Stops the count where it is, and allows the standby that one start forbade. Outputs and flags stay as they are. */
export function LGPTimerLPF3_stop(handle: LGPTimerLPF3_Handle): void {
  const fn = 'LGPTimerLPF3_stop';
  change(fn, handle, (timer) => {
    timer.setMode(lgpt.LGPTimerLPF3_CTL_MODE_DIS);
    if (timer.unit.releaseAwake()) return;
    machine().diagnose(
      'SDK_DIFFERENCE',
      `${fn}: ${timer.unit.timer.name} is not started. TI's driver would release a standby constraint that it has not set. Stop only once for each LGPTimerLPF3_start.`,
    );
  });
}

/**
 * Sets the value that the count runs up to, at once. Call it before the start. Until then it is the largest count.
 * @param intFlagClr - Whether to clear the flags of {@link LGPTimerLPF3_INT_TGT} and {@link LGPTimerLPF3_INT_ZERO}.
 */
export function LGPTimerLPF3_setInitialCounterTarget(
  handle: LGPTimerLPF3_Handle,
  value: number,
  intFlagClr: boolean,
): void {
  setValue('LGPTimerLPF3_setInitialCounterTarget', handle, hw.LGPT_O_TGT, value, intFlagClr);
}

/**
 * Sets the target of a running timer, from its next count of 0 on. A start or a stop before then drops it.
 * @param intFlagClr - Whether to clear the flags of {@link LGPTimerLPF3_INT_TGT} and {@link LGPTimerLPF3_INT_ZERO}.
 */
export function LGPTimerLPF3_setNextCounterTarget(
  handle: LGPTimerLPF3_Handle,
  value: number,
  intFlagClr: boolean,
): void {
  setValue('LGPTimerLPF3_setNextCounterTarget', handle, hw.LGPT_O_PTGT, value, intFlagClr);
}

/**
 * Sets a channel's compare value, at once.
 * @param intFlagClr - Whether to clear the channel's flag.
 */
export function LGPTimerLPF3_setInitialChannelCompVal(
  handle: LGPTimerLPF3_Handle,
  chNo: LGPTimerLPF3_ChannelNo,
  value: number,
  intFlagClr: boolean,
): void {
  const fn = 'LGPTimerLPF3_setInitialChannelCompVal';
  setValue(fn, handle, hw.LGPT_O_C0CC + 4 * checkChannel(fn, chNo), value, intFlagClr);
}

/**
 * Sets a channel's compare value on a running timer, from its next count of 0 on. A start or a stop before then drops it.
 * @param intFlagClr - Whether to clear the channel's flag.
 */
export function LGPTimerLPF3_setNextChannelCompVal(
  handle: LGPTimerLPF3_Handle,
  chNo: LGPTimerLPF3_ChannelNo,
  value: number,
  intFlagClr: boolean,
): void {
  const fn = 'LGPTimerLPF3_setNextChannelCompVal';
  setValue(fn, handle, hw.LGPT_O_PC0CC + 4 * checkChannel(fn, chNo), value, intFlagClr);
}

/**
 * Sets a channel's output, until its action next changes it. The complementary output gets the other level.
 * @param level - {@link LGPTimerLPF3_CH_LEVEL_LOW} or {@link LGPTimerLPF3_CH_LEVEL_HIGH}.
 */
export function LGPTimerLPF3_setChannelOutputLevel(
  handle: LGPTimerLPF3_Handle,
  chNo: LGPTimerLPF3_ChannelNo,
  level: lgpt.LGPTimerLPF3_ChannelLevel,
): void {
  const fn = 'LGPTimerLPF3_setChannelOutputLevel';
  const bits = checkEnum(fn, 'level', level, 'LGPTimerLPF3_ChannelLevel', LEVELS) << (2 * checkChannel(fn, chNo));
  change(fn, handle, ({ unit }) => unit.write(hw.LGPT_O_OUTCTL, bits));
}

/** @returns The live count. */
export function LGPTimerLPF3_getCounter(handle: LGPTimerLPF3_Handle): number {
  return timers.get('LGPTimerLPF3_getCounter', handle).unit.read(hw.LGPT_O_CNTR);
}

/** @returns The bits of the count: 16, or 32 on LGPT3. */
export function LGPTimerLPF3_getCounterWidth(handle: LGPTimerLPF3_Handle): number {
  const description = timers.get('LGPTimerLPF3_getCounterWidth', handle).unit.read(hw.LGPT_O_DESCEX);
  return 16 + 8 * ((description & hw.LGPT_DESCEX_CNTRW_M) >>> hw.LGPT_DESCEX_CNTRW_S);
}

/** @returns The channel's compare value, the count that it captured, or the period that it measured. No flag is cleared. */
export function LGPTimerLPF3_getChCompareVal(handle: LGPTimerLPF3_Handle, chNo: LGPTimerLPF3_ChannelNo): number {
  return getValue('LGPTimerLPF3_getChCompareVal', handle, hw.LGPT_O_C0CCNC, chNo);
}

/** @returns The same as {@link LGPTimerLPF3_getChCompareVal}. */
export function LGPTimerLPF3_getChCaptureVal(handle: LGPTimerLPF3_Handle, chNo: LGPTimerLPF3_ChannelNo): number {
  return getValue('LGPTimerLPF3_getChCaptureVal', handle, hw.LGPT_O_C0CCNC, chNo);
}

/** @returns What {@link LGPTimerLPF3_setNextChannelCompVal} set, or the pulse width that the channel measured. */
export function LGPTimerLPF3_getNextChCompareVal(handle: LGPTimerLPF3_Handle, chNo: LGPTimerLPF3_ChannelNo): number {
  return getValue('LGPTimerLPF3_getNextChCompareVal', handle, hw.LGPT_O_PC0CCNC, chNo);
}

/** @returns The same as {@link LGPTimerLPF3_getNextChCompareVal}. */
export function LGPTimerLPF3_getNextChCaptureVal(handle: LGPTimerLPF3_Handle, chNo: LGPTimerLPF3_ChannelNo): number {
  return getValue('LGPTimerLPF3_getNextChCaptureVal', handle, hw.LGPT_O_PC0CCNC, chNo);
}

/** Lets these causes interrupt. One that has already happened does so at once. */
export function LGPTimerLPF3_enableInterrupt(handle: LGPTimerLPF3_Handle, intMask: LGPTimerLPF3_IntMask): void {
  switchInterrupts('LGPTimerLPF3_enableInterrupt', handle, intMask, true);
}

/** Stops these causes from interrupting. They still set their flags. */
export function LGPTimerLPF3_disableInterrupt(handle: LGPTimerLPF3_Handle, intMask: LGPTimerLPF3_IntMask): void {
  switchInterrupts('LGPTimerLPF3_disableInterrupt', handle, intMask, false);
}

/**
 * Keeps a value with the timer, for its callback to fetch.
 * @param arg - Any value.
 */
export function LGPTimerLPF3_setArg(handle: LGPTimerLPF3_Handle, arg: unknown): void {
  timers.get('LGPTimerLPF3_setArg', handle).arg = arg;
}

/** @returns What {@link LGPTimerLPF3_setArg} set; 0 if nothing was. */
export function LGPTimerLPF3_getArg(handle: LGPTimerLPF3_Handle): unknown {
  return timers.get('LGPTimerLPF3_getArg', handle).arg;
}
