import { initStruct, makeStruct } from '../framework';

/** The {@link PWM_DUTY_FRACTION} that means 100 %. */
export const PWM_DUTY_FRACTION_MAX = 0xffffffff;
/** Where a back end's own {@link PWM_control} commands begin. */
export const PWM_CMD_RESERVED = 32;
/** Where a back end's own status codes begin, counting down. */
export const PWM_STATUS_RESERVED = -32;
/** The call succeeded. */
export const PWM_STATUS_SUCCESS = 0;
/** A failure, for a back end of your own. The chips' own never return it. */
export const PWM_STATUS_ERROR = -1;
/** {@link PWM_control} does not know the command. */
export const PWM_STATUS_UNDEFINEDCMD = -2;
/** The period is out of range, or shorter than the duty. */
export const PWM_STATUS_INVALID_PERIOD = -3;
/** The duty is longer than the period. */
export const PWM_STATUS_INVALID_DUTY = -4;

/** Microseconds. */
export const PWM_PERIOD_US = 0;
/** Periods a second. The period is rounded down to whole counts. */
export const PWM_PERIOD_HZ = 1;
/** Counts of the timer's clock. */
export const PWM_PERIOD_COUNTS = 2;
/** The unit of a period. */
export type PWM_Period_Units = typeof PWM_PERIOD_US | typeof PWM_PERIOD_HZ | typeof PWM_PERIOD_COUNTS;

/** Microseconds. */
export const PWM_DUTY_US = 0;
/** A part of the period, from 0 to {@link PWM_DUTY_FRACTION_MAX}, rounded to the nearest count. */
export const PWM_DUTY_FRACTION = 1;
/** Counts of the timer's clock. */
export const PWM_DUTY_COUNTS = 2;
/** The unit of the time that the output is high. */
export type PWM_Duty_Units = typeof PWM_DUTY_US | typeof PWM_DUTY_FRACTION | typeof PWM_DUTY_COUNTS;

/** The pin rests low. */
export const PWM_IDLE_LOW = 0;
/** The pin rests high. */
export const PWM_IDLE_HIGH = 1;
/** The pin's level while the PWM is open but not running. */
export type PWM_IdleLevel = typeof PWM_IDLE_LOW | typeof PWM_IDLE_HIGH;

/** The settings of {@link PWM_open}. */
export interface PWM_Params {
  /** Default: {@link PWM_PERIOD_HZ}. */
  periodUnits: PWM_Period_Units;
  /** In `periodUnits`. Default: 1,000,000. */
  periodValue: number;
  /** Default: {@link PWM_DUTY_FRACTION}. */
  dutyUnits: PWM_Duty_Units;
  /** In `dutyUnits`. Default: 0. */
  dutyValue: number;
  /** Default: {@link PWM_IDLE_LOW}. */
  idleLevel: PWM_IdleLevel;
  /** For a back end of your own. Default: null. */
  custom: unknown;
}

/** The default settings. Frozen, as all devices share them. */
export const PWM_defaultParams: Readonly<PWM_Params> = Object.freeze({
  periodUnits: PWM_PERIOD_HZ,
  periodValue: 1e6,
  dutyUnits: PWM_DUTY_FRACTION,
  dutyValue: 0,
  idleLevel: PWM_IDLE_LOW,
  custom: null,
});

/** Makes the default settings, with any overrides. */
export function PWM_Params(overrides?: Partial<PWM_Params>): PWM_Params {
  return makeStruct('PWM_Params', PWM_defaultParams, overrides);
}

/** Resets settings to their defaults. */
export function PWM_Params_init(params: PWM_Params): void {
  initStruct('PWM_Params_init', params, PWM_defaultParams);
}

/** A back end's {@link PWM_close}. */
export type PWM_CloseFxn = (handle: PWM_Handle) => void;
/** A back end's {@link PWM_control}. */
export type PWM_ControlFxn = (handle: PWM_Handle, cmd: number, arg: unknown) => number;
/** Prepares one entry of the board's table. {@link PWM_init} calls it once for each. */
export type PWM_InitFxn = (handle: PWM_Handle) => void;
/** A back end's {@link PWM_open}. It gets the board's entry, and returns it or null. */
export type PWM_OpenFxn = (handle: PWM_Handle, params: PWM_Params) => PWM_Handle | null;
/** A back end's {@link PWM_setDuty}. */
export type PWM_SetDutyFxn = (handle: PWM_Handle, duty: number) => number;
/** A back end's {@link PWM_setPeriod}. */
export type PWM_SetPeriodFxn = (handle: PWM_Handle, period: number) => number;
/** A back end's {@link PWM_setDutyAndPeriod}. */
export type PWM_SetDutyAndPeriodFxn = (handle: PWM_Handle, duty: number, period: number) => number;
/** A back end's {@link PWM_start}. */
export type PWM_StartFxn = (handle: PWM_Handle) => void;
/** A back end's {@link PWM_stop}. */
export type PWM_StopFxn = (handle: PWM_Handle) => void;

/** A back end of the PWM driver. The portable calls check their arguments, then pass them on. */
export interface PWM_FxnTable {
  /** Serves {@link PWM_close}. */
  readonly closeFxn: PWM_CloseFxn;
  /** Serves {@link PWM_control}. */
  readonly controlFxn: PWM_ControlFxn;
  /** Serves {@link PWM_init}. */
  readonly initFxn: PWM_InitFxn;
  /** Serves {@link PWM_open}. */
  readonly openFxn: PWM_OpenFxn;
  /** Serves {@link PWM_setDuty}. */
  readonly setDutyFxn: PWM_SetDutyFxn;
  /** Serves {@link PWM_setPeriod}. */
  readonly setPeriodFxn: PWM_SetPeriodFxn;
  /** Serves {@link PWM_setDutyAndPeriod}. */
  readonly setDutyAndPeriodFxn: PWM_SetDutyAndPeriodFxn;
  /** Serves {@link PWM_start}. */
  readonly startFxn: PWM_StartFxn;
  /** Serves {@link PWM_stop}. */
  readonly stopFxn: PWM_StopFxn;
}

/** An entry of a board's `PWM_config`. */
export interface PWM_Config {
  /** The back end. Default: the chip's own. */
  readonly fxnTablePtr?: PWM_FxnTable;
  /** For a back end of your own to keep its state in. */
  readonly object?: unknown;
  /**
   * What the back end needs to know. The chips' own take a {@link PWMTimerCC26XX_HwAttrs} or a
   * {@link PWMTimerLPF3_HwAttrs}.
   */
  readonly hwAttrs: unknown;
}
/** Makes an entry for a board's table, with any overrides. It needs `hwAttrs`. */
export function PWM_Config(overrides?: Partial<PWM_Config>): PWM_Config {
  return makeStruct<PWM_Config>('PWM_Config', { fxnTablePtr: undefined, object: null, hwAttrs: null }, overrides);
}
/** An open PWM output. */
export type PWM_Handle = PWM_Config;

/** A {@link PWM_control} command whose argument is a `ref` to a {@link GPTimerCC26XX_DebugMode}. */
export const PWMTimerCC26XX_CMD_DEBUG_STALL = PWM_CMD_RESERVED;

/** Which hardware a PWM instance runs on. */
export interface PWMTimerCC26XX_HwAttrs {
  /** The DIO to drive. */
  readonly pwmPin: number;
  /** An index into the board's `GPTimerCC26XX_config`. */
  readonly gpTimerUnit: number;
}
/** Makes the attributes, with any overrides. By default: DIO0 and unit 0. */
export function PWMTimerCC26XX_HwAttrs(overrides?: Partial<PWMTimerCC26XX_HwAttrs>): PWMTimerCC26XX_HwAttrs {
  return makeStruct<PWMTimerCC26XX_HwAttrs>('PWMTimerCC26XX_HwAttrs', { pwmPin: 0, gpTimerUnit: 0 }, overrides);
}

/** What a board's `PWM_config` entry points at. It is opaque: the device keeps the driver's state. */
export interface PWMTimerCC26XX_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'PWMTimerCC26XX';
}
/** Makes the `object` of a ported board's entry, which may also be left out. */
export function PWMTimerCC26XX_Object(): PWMTimerCC26XX_Object {
  return { kind: 'PWMTimerCC26XX' };
}
