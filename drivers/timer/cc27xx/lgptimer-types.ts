import { initStruct, makeStruct } from '../../framework';

/** The channels of each timer. */
export const NO_OF_LGPT_CHANNELS = 3;

/** Channel 0. */
export const LGPTimerLPF3_CH_NO_0 = 0;
/** Channel 1. */
export const LGPTimerLPF3_CH_NO_1 = 1;
/** Channel 2. */
export const LGPTimerLPF3_CH_NO_2 = 2;
/** A channel of a timer. */
export type LGPTimerLPF3_ChannelNo =
  typeof LGPTimerLPF3_CH_NO_0 | typeof LGPTimerLPF3_CH_NO_1 | typeof LGPTimerLPF3_CH_NO_2;

/** The channel has no pin. */
export const LGPTimerLPF3_CH_DIR_NONE = 0;
/** The channel reads its pin. */
export const LGPTimerLPF3_CH_DIR_INPUT = 1;
/** The channel drives its pin. */
export const LGPTimerLPF3_CH_DIR_OUTPUT = 2;
/** A channel's direction. No call takes it: the channel's action decides. */
export type LGPTimerLPF3_ChannelDir =
  typeof LGPTimerLPF3_CH_DIR_NONE | typeof LGPTimerLPF3_CH_DIR_INPUT | typeof LGPTimerLPF3_CH_DIR_OUTPUT;

/** A low output. The value is not 0. */
export const LGPTimerLPF3_CH_LEVEL_LOW = 1;
/** A high output. The value is not 1. */
export const LGPTimerLPF3_CH_LEVEL_HIGH = 2;
/** The level of a channel's output. */
export type LGPTimerLPF3_ChannelLevel = typeof LGPTimerLPF3_CH_LEVEL_LOW | typeof LGPTimerLPF3_CH_LEVEL_HIGH;

/** No edge: the input is off. */
export const LGPTimerLPF3_CH_EDGE_NONE = 0x00;
/** Rising edges. */
export const LGPTimerLPF3_CH_EDGE_RISE = 0x10;
/** Falling edges. */
export const LGPTimerLPF3_CH_EDGE_FALL = 0x20;
/** Rising and falling edges. */
export const LGPTimerLPF3_CH_EDGE_BOTH = 0x30;
/** The edges that a channel captures. */
export type LGPTimerLPF3_ChannelInputEdge =
  | typeof LGPTimerLPF3_CH_EDGE_NONE
  | typeof LGPTimerLPF3_CH_EDGE_RISE
  | typeof LGPTimerLPF3_CH_EDGE_FALL
  | typeof LGPTimerLPF3_CH_EDGE_BOTH;

/** The timer does not count. */
export const LGPTimerLPF3_CTL_MODE_DIS = 0;
/** From 0 to the target, and then it stops. */
export const LGPTimerLPF3_CTL_MODE_UP_ONCE = 1;
/** From 0 to the target, again and again. The period is the target + 1. */
export const LGPTimerLPF3_CTL_MODE_UP_PER = 2;
/** From 0 to the target and back, again and again. The period is twice the target. */
export const LGPTimerLPF3_CTL_MODE_UPDWN_PER = 3;
/** How a timer counts. */
export type LGPTimerLPF3_Mode =
  | typeof LGPTimerLPF3_CTL_MODE_DIS
  | typeof LGPTimerLPF3_CTL_MODE_UP_ONCE
  | typeof LGPTimerLPF3_CTL_MODE_UP_PER
  | typeof LGPTimerLPF3_CTL_MODE_UPDWN_PER;

/** The count has reached the target. */
export const LGPTimerLPF3_INT_TGT = 0x1;
/** The count is 0, as it also is at the start. */
export const LGPTimerLPF3_INT_ZERO = 0x2;
/** The count has changed. */
export const LGPTimerLPF3_INT_COUNTER_CHANGE = 0x8;
/** An up-and-down count has turned. */
export const LGPTimerLPF3_INT_DIR_CHANGE = 0x10;
/** Channel 0 has captured an edge, or met its compare value. */
export const LGPTimerLPF3_INT_CH0_CC = 0x100;
/** Channel 1 has captured an edge, or met its compare value. */
export const LGPTimerLPF3_INT_CH1_CC = 0x200;
/** Channel 2 has captured an edge, or met its compare value. */
export const LGPTimerLPF3_INT_CH2_CC = 0x400;
/** A cause of the interrupt. */
export type LGPTimerLPF3_Interrupt =
  | typeof LGPTimerLPF3_INT_TGT
  | typeof LGPTimerLPF3_INT_ZERO
  | typeof LGPTimerLPF3_INT_COUNTER_CHANGE
  | typeof LGPTimerLPF3_INT_DIR_CHANGE
  | typeof LGPTimerLPF3_INT_CH0_CC
  | typeof LGPTimerLPF3_INT_CH1_CC
  | typeof LGPTimerLPF3_INT_CH2_CC;
/** {@link LGPTimerLPF3_Interrupt} values, joined with `|`. */
export type LGPTimerLPF3_IntMask = number;

/** The timer runs on during a halt. */
export const LGPTimerLPF3_DEBUG_STALL_OFF = 0;
/** The timer pauses as the halt begins. */
export const LGPTimerLPF3_DEBUG_STALL_IMMEDIATE = 1;
/** The timer runs on to a count of 0, and pauses there. */
export const LGPTimerLPF3_DEBUG_STALL_ON_ZERO = 3;
/** What a timer does while a debugger halts the CPU, as {@link Device.haltFor} does. */
export type LGPTimerLPF3_DebugMode =
  | typeof LGPTimerLPF3_DEBUG_STALL_OFF
  | typeof LGPTimerLPF3_DEBUG_STALL_IMMEDIATE
  | typeof LGPTimerLPF3_DEBUG_STALL_ON_ZERO;

/** Compares are flagged on the way up and on the way down. */
export const LGPTimerLPF3_CH_COMPARE_COUNTER_DIR_BOTH = 0x00;
/** Compares are flagged only on the way up. */
export const LGPTimerLPF3_CH_COMPARE_COUNTER_DIR_UP = 0x08;
/** Compares are flagged only on the way down. */
export const LGPTimerLPF3_CH_COMPARE_COUNTER_DIR_DOWN = 0x10;
/** The direction in which a compare sets its channel's flag. The output acts in both. */
export type LGPTimerLPF3_ChannelCmpDir =
  | typeof LGPTimerLPF3_CH_COMPARE_COUNTER_DIR_BOTH
  | typeof LGPTimerLPF3_CH_COMPARE_COUNTER_DIR_UP
  | typeof LGPTimerLPF3_CH_COMPARE_COUNTER_DIR_DOWN;

/** The channel does nothing, and sets no flag. */
export const LGPTimerLPF3_CH_DISABLE = 0;
/** The output toggles at the compare value. */
export const LGPTimerLPF3_CH_TOGGLE_ON_COMPARE_PERIODIC = 14;
/** As {@link LGPTimerLPF3_CH_TOGGLE_ON_COMPARE_PERIODIC}, one time only. */
export const LGPTimerLPF3_CH_TOGGLE_ON_COMPARE_ONCE = 6;
/** The output goes high at the compare value. */
export const LGPTimerLPF3_CH_SET_ON_COMPARE_PERIODIC = 13;
/** As {@link LGPTimerLPF3_CH_SET_ON_COMPARE_PERIODIC}, one time only. */
export const LGPTimerLPF3_CH_SET_ON_COMPARE_ONCE = 5;
/** The output goes low at the compare value. */
export const LGPTimerLPF3_CH_CLEAR_ON_COMPARE_PERIODIC = 12;
/** As {@link LGPTimerLPF3_CH_CLEAR_ON_COMPARE_PERIODIC}, one time only. */
export const LGPTimerLPF3_CH_CLEAR_ON_COMPARE_ONCE = 4;
/** The output goes high at 0 and toggles at the compare value: edge-aligned PWM, on an up count. */
export const LGPTimerLPF3_CH_SET_ON_0_TOGGLE_ON_CMP_PERIODIC = 11;
/** As {@link LGPTimerLPF3_CH_SET_ON_0_TOGGLE_ON_CMP_PERIODIC}, one time only. */
export const LGPTimerLPF3_CH_SET_ON_0_TOGGLE_ON_COMPARE_ONCE = 3;
/** The output goes low at 0 and toggles at the compare value: centred PWM, on an up-and-down count. */
export const LGPTimerLPF3_CH_CLR_ON_0_TOGGLE_ON_COMPARE_PERIODIC = 10;
/** As {@link LGPTimerLPF3_CH_CLR_ON_0_TOGGLE_ON_COMPARE_PERIODIC}, one time only. */
export const LGPTimerLPF3_CH_CLR_ON_0_TOGGLE_ON_COMPARE_ONCE = 2;
/** The output is high for two counts from the compare value. */
export const LGPTimerLPF3_CH_PULSE_ON_COMPARE_PERIODIC = 15;
/** As {@link LGPTimerLPF3_CH_PULSE_ON_COMPARE_PERIODIC}, one time only. */
export const LGPTimerLPF3_CH_PULSE_ON_COMPARE_ONCE = 7;
/** The channel captures the count at its input edge. */
export const LGPTimerLPF3_CH_SET_ON_CAPTURE_PERIODIC = 9;
/** As {@link LGPTimerLPF3_CH_SET_ON_CAPTURE_PERIODIC}, one time only. */
export const LGPTimerLPF3_CH_SET_ON_CAPTURE_ONCE = 1;
/** The channel measures its input's period and pulse width, from its input edge. Each period restarts the count. */
export const LGPTimerLPF3_CH_PULSE_WIDTH_MEASURE = 8;
/** What a channel does. After an action that is for one time only, the channel is off until the next open. */
export type LGPTimerLPF3_ChannelAction =
  | typeof LGPTimerLPF3_CH_DISABLE
  | typeof LGPTimerLPF3_CH_TOGGLE_ON_COMPARE_PERIODIC
  | typeof LGPTimerLPF3_CH_TOGGLE_ON_COMPARE_ONCE
  | typeof LGPTimerLPF3_CH_SET_ON_COMPARE_PERIODIC
  | typeof LGPTimerLPF3_CH_SET_ON_COMPARE_ONCE
  | typeof LGPTimerLPF3_CH_CLEAR_ON_COMPARE_PERIODIC
  | typeof LGPTimerLPF3_CH_CLEAR_ON_COMPARE_ONCE
  | typeof LGPTimerLPF3_CH_SET_ON_0_TOGGLE_ON_CMP_PERIODIC
  | typeof LGPTimerLPF3_CH_SET_ON_0_TOGGLE_ON_COMPARE_ONCE
  | typeof LGPTimerLPF3_CH_CLR_ON_0_TOGGLE_ON_COMPARE_PERIODIC
  | typeof LGPTimerLPF3_CH_CLR_ON_0_TOGGLE_ON_COMPARE_ONCE
  | typeof LGPTimerLPF3_CH_PULSE_ON_COMPARE_PERIODIC
  | typeof LGPTimerLPF3_CH_PULSE_ON_COMPARE_ONCE
  | typeof LGPTimerLPF3_CH_SET_ON_CAPTURE_PERIODIC
  | typeof LGPTimerLPF3_CH_SET_ON_CAPTURE_ONCE
  | typeof LGPTimerLPF3_CH_PULSE_WIDTH_MEASURE;

/** The pins of one channel. */
export interface LGPTimerLPF3_ChannelConf {
  /** The channel's DIO, or {@link GPIO_INVALID_INDEX}. */
  readonly pin: number;
  /** What joins that pin to the channel: {@link GPIO_MUX_PORTCFG_PFUNC1} to {@link GPIO_MUX_PORTCFG_PFUNC5}. */
  readonly pinMux: number;
  /** The DIO of the complementary output, or {@link GPIO_INVALID_INDEX}, which is the default. */
  readonly nPin?: number;
  /** What joins that pin to the complementary output. */
  readonly nPinMux?: number;
}

/** Where a timer is. */
export interface LGPTimerLPF3_HWAttrs {
  /** From `LGPT0_BASE` to `LGPT3_BASE`. */
  readonly baseAddr: number;
  /** The timer's power resource. */
  readonly powerID: number;
  /** The pins of channels 0 to 2. A channel that is left out has none. */
  readonly channelConfig: readonly (LGPTimerLPF3_ChannelConf | undefined)[];
  /** The timer's interrupt number. */
  readonly intNum: number;
  /** Its priority, or `~0` for the default. */
  readonly intPriority: number;
}

/** What an `LGPTimerLPF3_config` entry points at. It is opaque. */
export interface LGPTimerLPF3_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'LGPTimerLPF3';
}
/** Makes the `object` of a ported board's entry, which may also be left out. */
export function LGPTimerLPF3_Object(): LGPTimerLPF3_Object {
  return { kind: 'LGPTimerLPF3' };
}

/** An entry of a board's `LGPTimerLPF3_config`. */
export interface LGPTimerLPF3_Config {
  /** Unused: the device keeps the driver's state. */
  readonly object?: unknown;
  /** Where the timer is. */
  readonly hwAttrs: LGPTimerLPF3_HWAttrs;
}
/** An open timer. */
export type LGPTimerLPF3_Handle = LGPTimerLPF3_Config;

/** Called from the hardware interrupt, with its causes, which have been cleared. */
export type LGPTimerLPF3_HwiFxn = (handle: LGPTimerLPF3_Handle, interruptMask: LGPTimerLPF3_IntMask) => void;

/** The settings of one channel. */
export interface LGPTimerLPF3_ChannelProp {
  /** Default: {@link LGPTimerLPF3_CH_DISABLE}. */
  action: LGPTimerLPF3_ChannelAction;
  /** For the actions that capture or measure. Default: {@link LGPTimerLPF3_CH_EDGE_NONE}. */
  inputEdge: LGPTimerLPF3_ChannelInputEdge;
}
/** Makes the default settings of a channel, with any overrides. */
export function LGPTimerLPF3_ChannelProp(overrides?: Partial<LGPTimerLPF3_ChannelProp>): LGPTimerLPF3_ChannelProp {
  const defaults: LGPTimerLPF3_ChannelProp = { action: LGPTimerLPF3_CH_DISABLE, inputEdge: LGPTimerLPF3_CH_EDGE_NONE };
  return makeStruct('LGPTimerLPF3_ChannelProp', defaults, overrides);
}

/** The settings of {@link LGPTimerLPF3_open}. */
export interface LGPTimerLPF3_Params {
  /** What the interrupt calls. Default: null, with which its causes are only cleared. */
  hwiCallbackFxn: LGPTimerLPF3_HwiFxn | null;
  /** Whether the target and 0 are flagged as the count leaves them, and not as it arrives. Default: true. */
  intPhaseLate: boolean;
  /** One less than the cycles of 48 MHz in a count, from 0 to 255. Default: 0. */
  prescalerDiv: number;
  /** Default: {@link LGPTimerLPF3_DEBUG_STALL_OFF}. */
  debugStallMode: LGPTimerLPF3_DebugMode;
  /** For all channels. Default: {@link LGPTimerLPF3_CH_COMPARE_COUNTER_DIR_BOTH}. */
  counterDirChCompare: LGPTimerLPF3_ChannelCmpDir;
  /** The settings of channels 0 to 2. */
  channelProperty: [LGPTimerLPF3_ChannelProp, LGPTimerLPF3_ChannelProp, LGPTimerLPF3_ChannelProp];
}

/** A function, as each struct needs channels of its own. */
const defaults = (): LGPTimerLPF3_Params => ({
  hwiCallbackFxn: null,
  intPhaseLate: true,
  prescalerDiv: 0,
  debugStallMode: LGPTimerLPF3_DEBUG_STALL_OFF,
  counterDirChCompare: LGPTimerLPF3_CH_COMPARE_COUNTER_DIR_BOTH,
  channelProperty: [LGPTimerLPF3_ChannelProp(), LGPTimerLPF3_ChannelProp(), LGPTimerLPF3_ChannelProp()],
});

/** Makes the default settings, with any overrides. */
export function LGPTimerLPF3_Params(overrides?: Partial<LGPTimerLPF3_Params>): LGPTimerLPF3_Params {
  return makeStruct('LGPTimerLPF3_Params', defaults(), overrides);
}

/**
 * Resets settings to their defaults.
 * @param params - The settings to overwrite.
 */
export function LGPTimerLPF3_Params_init(params: LGPTimerLPF3_Params): void {
  initStruct('LGPTimerLPF3_Params_init', params, defaults());
}
