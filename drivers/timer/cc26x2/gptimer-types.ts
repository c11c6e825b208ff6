import { initStruct, makeStruct } from '../../framework';

/** One 32-bit timer, which takes both halves. Only one-shot and periodic. */
export const GPT_CONFIG_32BIT = 0;
/** One half: 16 bits, or 24 with its prescaler. */
export const GPT_CONFIG_16BIT = 4;
/** How much of a timer block an instance takes. */
export type GPTimerCC26XX_Width = typeof GPT_CONFIG_32BIT | typeof GPT_CONFIG_16BIT;

/** Counts one period and stops. */
export const GPT_MODE_ONESHOT = 0x21;
/** Counts period after period. */
export const GPT_MODE_PERIODIC = 0x22;
/** Counts edges on its pin. */
export const GPT_MODE_EDGE_COUNT = 0x3;
/** Notes the count at each edge on its pin. */
export const GPT_MODE_EDGE_TIME = 0x7;
/** Drives its pin high at the load value and low at the match value, counting down. */
export const GPT_MODE_PWM = 0xa0a;
/** What a timer does. */
export type GPTimerCC26XX_Mode =
  | typeof GPT_MODE_ONESHOT
  | typeof GPT_MODE_PERIODIC
  | typeof GPT_MODE_EDGE_COUNT
  | typeof GPT_MODE_EDGE_TIME
  | typeof GPT_MODE_PWM;
/** The older name of {@link GPT_MODE_ONESHOT}. */
export const GPT_MODE_ONESHOT_UP = GPT_MODE_ONESHOT;
/** The older name of {@link GPT_MODE_PERIODIC}. */
export const GPT_MODE_PERIODIC_UP = GPT_MODE_PERIODIC;
/** The older name of {@link GPT_MODE_EDGE_COUNT}. */
export const GPT_MODE_EDGE_COUNT_UP = GPT_MODE_EDGE_COUNT;
/** The older name of {@link GPT_MODE_EDGE_TIME}. */
export const GPT_MODE_EDGE_TIME_UP = GPT_MODE_EDGE_TIME;

/** A period has ended. */
export const GPT_INT_TIMEOUT = 1;
/** The set number of edges has been counted, or an edge-time count has reached the match value. */
export const GPT_INT_CAPTURE_MATCH = 2;
/** An edge has been timed. */
export const GPT_INT_CAPTURE = 4;
/** The count has reached the match value. */
export const GPT_INT_MATCH = 8;
/** One cause of a timer's interrupt. */
export type GPTimerCC26XX_Interrupt =
  typeof GPT_INT_TIMEOUT | typeof GPT_INT_CAPTURE_MATCH | typeof GPT_INT_CAPTURE | typeof GPT_INT_MATCH;
/** How many causes there are. */
export const GPT_NUM_INTS = 4;
/** A combination of `GPT_INT_` values. */
export type GPTimerCC26XX_IntMask = number;
/** A count: 32 bits, or 24 on a half. */
export type GPTimerCC26XX_Value = number;

/** Half A of a block. */
export const GPT_A = 0;
/** Half B of a block. */
export const GPT_B = 1;
/** One half of a block. */
export type GPTimerCC26XX_Part = typeof GPT_A | typeof GPT_B;
/** How many halves a block has. */
export const GPT_PARTS_COUNT = 2;

/** Joins a pin to GPT0A. */
export const GPT_PIN_0A = 23;
/** Joins a pin to GPT0B. */
export const GPT_PIN_0B = 24;
/** Joins a pin to GPT1A. */
export const GPT_PIN_1A = 25;
/** Joins a pin to GPT1B. */
export const GPT_PIN_1B = 26;
/** Joins a pin to GPT2A. */
export const GPT_PIN_2A = 27;
/** Joins a pin to GPT2B. */
export const GPT_PIN_2B = 28;
/** Joins a pin to GPT3A. */
export const GPT_PIN_3A = 29;
/** Joins a pin to GPT3B. */
export const GPT_PIN_3B = 30;
/** The value for {@link GPIO_setMux} that joins a pin to a timer half. */
export type GPTimerCC26XX_PinMux =
  | typeof GPT_PIN_0A
  | typeof GPT_PIN_0B
  | typeof GPT_PIN_1A
  | typeof GPT_PIN_1B
  | typeof GPT_PIN_2A
  | typeof GPT_PIN_2B
  | typeof GPT_PIN_3A
  | typeof GPT_PIN_3B;

/** The timer runs on while a debugger halts the CPU. */
export const GPTimerCC26XX_DEBUG_STALL_OFF = 0;
/** The timer pauses while a debugger halts the CPU. */
export const GPTimerCC26XX_DEBUG_STALL_ON = 1;
/** What a timer does under a debugger's halt. */
export type GPTimerCC26XX_DebugMode = typeof GPTimerCC26XX_DEBUG_STALL_OFF | typeof GPTimerCC26XX_DEBUG_STALL_ON;

/** From the load value to 0. */
export const GPTimerCC26XX_DIRECTION_DOWN = 0;
/** From 0 to the load value. */
export const GPTimerCC26XX_DIRECTION_UP = 1;
/** Which way a timer counts. */
export type GPTimerCC26XX_Direction = typeof GPTimerCC26XX_DIRECTION_DOWN | typeof GPTimerCC26XX_DIRECTION_UP;

/** A new match value acts at once. */
export const GPTimerCC26XX_SET_MATCH_NEXT_CLOCK = 0;
/** A new match value acts from the next period, and so do bits 23:16 of a half's load value. */
export const GPTimerCC26XX_SET_MATCH_ON_TIMEOUT = 1;
/** When a new match value acts. */
export type GPTimerCC26XX_SetMatchTiming =
  typeof GPTimerCC26XX_SET_MATCH_NEXT_CLOCK | typeof GPTimerCC26XX_SET_MATCH_ON_TIMEOUT;

/** Rising edges. */
export const GPTimerCC26XX_POS_EDGE = 0;
/** Falling edges. */
export const GPTimerCC26XX_NEG_EDGE = 4;
/** Rising and falling edges. */
export const GPTimerCC26XX_BOTH_EDGES = 12;
/** The edges that a timer counts or times. */
export type GPTimerCC26XX_Edge =
  typeof GPTimerCC26XX_POS_EDGE | typeof GPTimerCC26XX_NEG_EDGE | typeof GPTimerCC26XX_BOTH_EDGES;

/** Where a timer half is. */
export interface GPTimerCC26XX_HWAttrs {
  /** The block's base address. */
  readonly baseAddr: number;
  /** The half's interrupt number. */
  readonly intNum: number;
  /** Its priority; `~0` means level 6. */
  readonly intPriority: number;
  /** The block's power resource. */
  readonly powerMngrId: number;
  /** The half. The driver goes by {@link GPTimerCC26XX_Config.timerPart}. */
  readonly timer?: GPTimerCC26XX_Part;
  /** What joins a pin to the half. */
  readonly pinMux: GPTimerCC26XX_PinMux;
}

/** What the two `GPTimerCC26XX_config` entries of a block point at. It is opaque. */
export interface GPTimerCC26XX_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'GPTimerCC26XX';
}
/** Makes the `object` of a ported board's entries, which may also be left out. */
export function GPTimerCC26XX_Object(): GPTimerCC26XX_Object {
  return { kind: 'GPTimerCC26XX' };
}

/** An entry of a board's `GPTimerCC26XX_config`. */
export interface GPTimerCC26XX_Config {
  /** Unused: the device keeps the driver's state. */
  readonly object?: unknown;
  /** Where the half is. */
  readonly hwAttrs: GPTimerCC26XX_HWAttrs;
  /** Which half it is. */
  readonly timerPart: GPTimerCC26XX_Part;
}
/** An open timer. */
export type GPTimerCC26XX_Handle = GPTimerCC26XX_Config;

/** Called from the hardware interrupt, with its causes, which have been cleared. */
export type GPTimerCC26XX_HwiFxn = (handle: GPTimerCC26XX_Handle, interruptMask: GPTimerCC26XX_IntMask) => void;

/** The settings of {@link GPTimerCC26XX_open}. */
export interface GPTimerCC26XX_Params {
  /** Default: {@link GPT_CONFIG_32BIT}. */
  width: GPTimerCC26XX_Width;
  /** Default: {@link GPT_MODE_PERIODIC}. */
  mode: GPTimerCC26XX_Mode;
  /** Default: {@link GPTimerCC26XX_SET_MATCH_NEXT_CLOCK}. */
  matchTiming: GPTimerCC26XX_SetMatchTiming;
  /** Default: {@link GPTimerCC26XX_DIRECTION_UP}. */
  direction: GPTimerCC26XX_Direction;
  /** Default: {@link GPTimerCC26XX_DEBUG_STALL_OFF}. */
  debugStallMode: GPTimerCC26XX_DebugMode;
}

const DEFAULTS: GPTimerCC26XX_Params = {
  width: GPT_CONFIG_32BIT,
  mode: GPT_MODE_PERIODIC,
  matchTiming: GPTimerCC26XX_SET_MATCH_NEXT_CLOCK,
  direction: GPTimerCC26XX_DIRECTION_UP,
  debugStallMode: GPTimerCC26XX_DEBUG_STALL_OFF,
};

/** Makes the default settings, with any overrides. */
export function GPTimerCC26XX_Params(overrides?: Partial<GPTimerCC26XX_Params>): GPTimerCC26XX_Params {
  return makeStruct('GPTimerCC26XX_Params', DEFAULTS, overrides);
}

/**
 * Resets settings to their defaults.
 * @param params - The settings to overwrite.
 */
export function GPTimerCC26XX_Params_init(params: GPTimerCC26XX_Params): void {
  initStruct('GPTimerCC26XX_Params_init', params, DEFAULTS);
}
