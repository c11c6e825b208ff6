import { initStruct, makeStruct } from '../framework';

/** Where a back end's own {@link Timer_control} commands begin. */
export const Timer_CMD_RESERVED = 32;
/** Where a back end's own status codes begin, counting down. */
export const Timer_STATUS_RESERVED = -32;
/** The call succeeded. */
export const Timer_STATUS_SUCCESS = 0;
/** The call failed. */
export const Timer_STATUS_ERROR = -1;
/** {@link Timer_control} does not know the command. */
export const Timer_STATUS_UNDEFINEDCMD = -2;

/** Calls back once, a period after each start. */
export const Timer_ONESHOT_CALLBACK = 0;
/** {@link Timer_start} returns after one period. */
export const Timer_ONESHOT_BLOCKING = 1;
/** Calls back after every period. */
export const Timer_CONTINUOUS_CALLBACK = 2;
/** Only counts, for {@link Timer_getCount}. The period given to open is not used. */
export const Timer_FREE_RUNNING = 3;
/** What a timer does once it is started. */
export type Timer_Mode =
  | typeof Timer_ONESHOT_CALLBACK
  | typeof Timer_ONESHOT_BLOCKING
  | typeof Timer_CONTINUOUS_CALLBACK
  | typeof Timer_FREE_RUNNING;

/** Microseconds. */
export const Timer_PERIOD_US = 0;
/** Periods a second. The period is rounded down to whole counts. */
export const Timer_PERIOD_HZ = 1;
/** Counts of the timer's clock. */
export const Timer_PERIOD_COUNTS = 2;
/** The unit of a period. */
export type Timer_PeriodUnits = typeof Timer_PERIOD_US | typeof Timer_PERIOD_HZ | typeof Timer_PERIOD_COUNTS;

/** Called from the hardware interrupt, always with {@link Timer_STATUS_SUCCESS}. A one-shot may restart itself. */
export type Timer_CallBackFxn = (handle: Timer_Handle, status: number) => void;

/** The settings of {@link Timer_open}. */
export interface Timer_Params {
  /** Default: {@link Timer_ONESHOT_BLOCKING}. */
  timerMode: Timer_Mode;
  /** Default: {@link Timer_PERIOD_COUNTS}. */
  periodUnits: Timer_PeriodUnits;
  /** Needed by the two callback modes. Default: null. */
  timerCallback: Timer_CallBackFxn | null;
  /** In `periodUnits`. Default: 65,535. */
  period: number;
}

const DEFAULTS: Timer_Params = {
  timerMode: Timer_ONESHOT_BLOCKING,
  periodUnits: Timer_PERIOD_COUNTS,
  timerCallback: null,
  period: 0xffff,
};

/** Makes the default settings, with any overrides. */
export function Timer_Params(overrides?: Partial<Timer_Params>): Timer_Params {
  return makeStruct('Timer_Params', DEFAULTS, overrides);
}

/** Resets settings to their defaults. */
export function Timer_Params_init(params: Timer_Params): void {
  initStruct('Timer_Params_init', params, DEFAULTS);
}

/** A back end's {@link Timer_close}. */
export type Timer_CloseFxn = (handle: Timer_Handle) => void;
/** A back end's {@link Timer_control}. */
export type Timer_ControlFxn = (handle: Timer_Handle, cmd: number, arg: unknown) => number;
/** A back end's {@link Timer_getCount}. */
export type Timer_GetCountFxn = (handle: Timer_Handle) => number;
/** Prepares one entry of the board's table. {@link Timer_init} calls it once for each. */
export type Timer_InitFxn = (handle: Timer_Handle) => void;
/** A back end's {@link Timer_open}. It gets the board's entry, and returns it or null. */
export type Timer_OpenFxn = (handle: Timer_Handle, params: Timer_Params) => Timer_Handle | null;
/** A back end's {@link Timer_setPeriod}. */
export type Timer_SetPeriodFxn = (handle: Timer_Handle, periodUnits: Timer_PeriodUnits, period: number) => number;
/** A back end's {@link Timer_start}. */
export type Timer_StartFxn = (handle: Timer_Handle) => number;
/** A back end's {@link Timer_stop}. */
export type Timer_StopFxn = (handle: Timer_Handle) => void;

/** A back end of the Timer driver. The portable calls check their arguments, then pass them on. */
export interface Timer_FxnTable {
  /** Serves {@link Timer_close}. */
  readonly closeFxn: Timer_CloseFxn;
  /** Serves {@link Timer_control}. */
  readonly controlFxn: Timer_ControlFxn;
  /** Serves {@link Timer_getCount}. */
  readonly getCountFxn: Timer_GetCountFxn;
  /** Serves {@link Timer_init}. */
  readonly initFxn: Timer_InitFxn;
  /** Serves {@link Timer_open}. */
  readonly openFxn: Timer_OpenFxn;
  /** Serves {@link Timer_setPeriod}. */
  readonly setPeriodFxn: Timer_SetPeriodFxn;
  /** Serves {@link Timer_start}. */
  readonly startFxn: Timer_StartFxn;
  /** Serves {@link Timer_stop}. */
  readonly stopFxn: Timer_StopFxn;
}

/** An entry of a board's `Timer_config`. */
export interface Timer_Config {
  /** The back end. Default: the chip's own. */
  readonly fxnTablePtr?: Timer_FxnTable;
  /** For a back end of your own to keep its state in. */
  readonly object?: unknown;
  /**
   * What the back end needs to know. The chips' own take a {@link TimerCC26XX_HWAttrs}, a {@link TimerLPF3_HWAttrs} or
   * a {@link TimerPokemonMini_HWAttrs}.
   */
  readonly hwAttrs: unknown;
}
/** Makes an entry for a board's table, with any overrides. It needs `hwAttrs`. */
export function Timer_Config(overrides?: Partial<Timer_Config>): Timer_Config {
  return makeStruct<Timer_Config>('Timer_Config', { fxnTablePtr: undefined, object: null, hwAttrs: null }, overrides);
}
/** An open timer. */
export type Timer_Handle = Timer_Config;

/** The attributes that TI's timer back ends start with. The CC26XX one takes them from its GPTimer entry instead. */
export interface Timer_HWAttrs {
  /** The timer's base address. */
  readonly baseAddress?: number;
  /** Its interrupt number. */
  readonly intNum?: number;
  /** Its interrupt's priority. */
  readonly intPriority?: number;
}

/** Half A: periods of up to 2^24 - 1 counts. */
export const TimerCC26XX_timer16A = 1;
/** Half B: periods of up to 2^24 - 1 counts. */
export const TimerCC26XX_timer16B = 2;
/** Both halves, as one 32-bit timer. */
export const TimerCC26XX_timer32 = 3;
/** How much of a timer block an instance takes. */
export type TimerCC26XX_SubTimer =
  typeof TimerCC26XX_timer16A | typeof TimerCC26XX_timer16B | typeof TimerCC26XX_timer32;

/** Which hardware a Timer instance runs on. */
export interface TimerCC26XX_HWAttrs extends Timer_HWAttrs {
  /** An index into the board's `GPTimerCC26XX_config`. */
  readonly gpTimerUnit: number;
  /** Whether it takes that half alone, or the whole block. */
  readonly subTimer: TimerCC26XX_SubTimer;
}
/** Makes the attributes, with any overrides. By default: unit 0, as one 32-bit timer. */
export function TimerCC26XX_HWAttrs(overrides?: Partial<TimerCC26XX_HWAttrs>): TimerCC26XX_HWAttrs {
  return makeStruct<TimerCC26XX_HWAttrs>(
    'TimerCC26XX_HWAttrs',
    {
      baseAddress: undefined,
      intNum: undefined,
      intPriority: undefined,
      gpTimerUnit: 0,
      subTimer: TimerCC26XX_timer32,
    },
    overrides,
  );
}

/** What a board's `Timer_config` entry points at. It is opaque: the device keeps the driver's state. */
export interface TimerCC26XX_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'TimerCC26XX';
}
/** Makes the `object` of a ported board's entry, which may also be left out. */
export function TimerCC26XX_Object(): TimerCC26XX_Object {
  return { kind: 'TimerCC26XX' };
}
