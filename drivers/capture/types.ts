import { initStruct, makeStruct } from '../framework';

/** Where a back end's own {@link Capture_control} commands begin. */
export const Capture_CMD_RESERVED = 32;
/** Where a back end's own status codes begin, counting down. */
export const Capture_STATUS_RESERVED = -32;
/** The call succeeded. */
export const Capture_STATUS_SUCCESS = 0;
/** The call failed; in a callback, the interval did not fit in 32 bits. */
export const Capture_STATUS_ERROR = -1;
/** {@link Capture_control} does not know the command. */
export const Capture_STATUS_UNDEFINEDCMD = -2;

/** Reports the time from each rising edge to the next. */
export const Capture_RISING_EDGE = 0;
/** Reports the time from each falling edge to the next. */
export const Capture_FALLING_EDGE = 1;
/** Reports the time from each edge to the next. */
export const Capture_ANY_EDGE = 2;
/** Reports the width of each high pulse. */
export const Capture_RISING_EDGE_FALLING_EDGE = 3;
/** Reports the width of each low pulse. */
export const Capture_FALLING_EDGE_RISING_EDGE = 4;
/** What is measured. In the first three modes, the first edge reports the time since {@link Capture_start}. */
export type Capture_Mode =
  | typeof Capture_RISING_EDGE
  | typeof Capture_FALLING_EDGE
  | typeof Capture_ANY_EDGE
  | typeof Capture_RISING_EDGE_FALLING_EDGE
  | typeof Capture_FALLING_EDGE_RISING_EDGE;

/** Microseconds. */
export const Capture_PERIOD_US = 0;
/** Hertz: one second divided by the interval. */
export const Capture_PERIOD_HZ = 1;
/** Counts of the timer's clock. */
export const Capture_PERIOD_COUNTS = 2;
/** Nanoseconds. */
export const Capture_PERIOD_NS = 3;
/** The unit of an interval. Results are rounded down. */
export type Capture_PeriodUnits =
  typeof Capture_PERIOD_US | typeof Capture_PERIOD_HZ | typeof Capture_PERIOD_COUNTS | typeof Capture_PERIOD_NS;

/** The older name of {@link Capture_CMD_RESERVED}. */
export const CAPTURE_CMD_RESERVED = Capture_CMD_RESERVED;
/** The older name of {@link Capture_STATUS_RESERVED}. */
export const CAPTURE_STATUS_RESERVED = Capture_STATUS_RESERVED;
/** The older name of {@link Capture_STATUS_SUCCESS}. */
export const CAPTURE_STATUS_SUCCESS = Capture_STATUS_SUCCESS;
/** The older name of {@link Capture_STATUS_ERROR}. */
export const CAPTURE_STATUS_ERROR = Capture_STATUS_ERROR;
/** The older name of {@link Capture_STATUS_UNDEFINEDCMD}. */
export const CAPTURE_STATUS_UNDEFINEDCMD = Capture_STATUS_UNDEFINEDCMD;
/** The older name of {@link Capture_RISING_EDGE}. */
export const CAPTURE_MODE_RISING_RISING = Capture_RISING_EDGE;
/** The older name of {@link Capture_FALLING_EDGE}. */
export const CAPTURE_MODE_FALLING_FALLING = Capture_FALLING_EDGE;
/** The older name of {@link Capture_ANY_EDGE}. */
export const CAPTURE_MODE_ANY_EDGE = Capture_ANY_EDGE;
/** The older name of {@link Capture_PERIOD_US}. */
export const CAPTURE_PERIOD_US = Capture_PERIOD_US;
/** The older name of {@link Capture_PERIOD_HZ}. */
export const CAPTURE_PERIOD_HZ = Capture_PERIOD_HZ;
/** The older name of {@link Capture_PERIOD_COUNTS}. */
export const CAPTURE_PERIOD_COUNTS = Capture_PERIOD_COUNTS;
/** The older name of {@link Capture_PeriodUnits}. */
export type Capture_Period_Unit = Capture_PeriodUnits;

/**
 * Called from the hardware interrupt with each measurement. `status` is {@link Capture_STATUS_SUCCESS}, unless the
 * interval was too long for 32 bits: then it is {@link Capture_STATUS_ERROR}, and `interval` is 0xFFFFFFFF.
 */
export type Capture_CallBackFxn = (handle: Capture_Handle, interval: number, status: number) => void;

/** The settings of {@link Capture_open}. */
export interface Capture_Params {
  /** Default: {@link Capture_RISING_EDGE}. */
  mode: Capture_Mode;
  /** Required. Default: null. */
  callbackFxn: Capture_CallBackFxn | null;
  /** Default: {@link Capture_PERIOD_COUNTS}. */
  periodUnit: Capture_PeriodUnits;
}

const DEFAULTS: Capture_Params = { mode: Capture_RISING_EDGE, callbackFxn: null, periodUnit: Capture_PERIOD_COUNTS };

/** Makes the default settings, with any overrides. */
export function Capture_Params(overrides?: Partial<Capture_Params>): Capture_Params {
  return makeStruct('Capture_Params', DEFAULTS, overrides);
}

/** Resets settings to their defaults. */
export function Capture_Params_init(params: Capture_Params): void {
  initStruct('Capture_Params_init', params, DEFAULTS);
}

/** A back end's {@link Capture_close}. */
export type Capture_CloseFxn = (handle: Capture_Handle) => void;
/** A back end's {@link Capture_control}. */
export type Capture_ControlFxn = (handle: Capture_Handle, cmd: number, arg: unknown) => number;
/** Prepares one entry of the board's table. {@link Capture_init} calls it once for each. */
export type Capture_InitFxn = (handle: Capture_Handle) => void;
/** A back end's {@link Capture_open}. It gets the board's entry, and returns it or null. */
export type Capture_OpenFxn = (handle: Capture_Handle, params: Capture_Params) => Capture_Handle | null;
/** A back end's {@link Capture_start}. */
export type Capture_StartFxn = (handle: Capture_Handle) => number;
/** A back end's {@link Capture_stop}. */
export type Capture_StopFxn = (handle: Capture_Handle) => void;

/** A back end of the Capture driver. The portable calls check their arguments, then pass them on. */
export interface Capture_FxnTable {
  /** Serves {@link Capture_close}. */
  readonly closeFxn: Capture_CloseFxn;
  /** Serves {@link Capture_control}. */
  readonly controlFxn: Capture_ControlFxn;
  /** Serves {@link Capture_init}. */
  readonly initFxn: Capture_InitFxn;
  /** Serves {@link Capture_open}. */
  readonly openFxn: Capture_OpenFxn;
  /** Serves {@link Capture_start}. */
  readonly startFxn: Capture_StartFxn;
  /** Serves {@link Capture_stop}. */
  readonly stopFxn: Capture_StopFxn;
}

/** An entry of a board's `Capture_config`. */
export interface Capture_Config {
  /** The back end. Default: the chip's own. */
  readonly fxnTablePtr?: Capture_FxnTable;
  /** For a back end of your own to keep its state in. */
  readonly object?: unknown;
  /**
   * What the back end needs to know. The chips' own take a {@link CaptureCC26XX_HWAttrs} or a
   * {@link CaptureLPF3_HWAttrs}.
   */
  readonly hwAttrs: unknown;
}
/** Makes an entry for a board's table, with any overrides. It needs `hwAttrs`. */
export function Capture_Config(overrides?: Partial<Capture_Config>): Capture_Config {
  return makeStruct<Capture_Config>(
    'Capture_Config',
    { fxnTablePtr: undefined, object: null, hwAttrs: null },
    overrides,
  );
}
/** An open capture instance. */
export type Capture_Handle = Capture_Config;

/** Which hardware a Capture instance runs on. TI has no Capture driver for this chip, so the name is ours. */
export interface CaptureCC26XX_HWAttrs {
  /** The DIO to watch. It gets a pull-down. */
  readonly capturePin: number;
  /** An index into the board's `GPTimerCC26XX_config`. */
  readonly gpTimerUnit: number;
}
/** Makes the attributes, with any overrides. By default: DIO0 and unit 0. */
export function CaptureCC26XX_HWAttrs(overrides?: Partial<CaptureCC26XX_HWAttrs>): CaptureCC26XX_HWAttrs {
  return makeStruct<CaptureCC26XX_HWAttrs>('CaptureCC26XX_HWAttrs', { capturePin: 0, gpTimerUnit: 0 }, overrides);
}
