import { checkCallback, checkEnum, checkU32 } from '../hal/core/arguments';
import { CaptureCC26XX_fxnTable } from './capture/cc26x2/CaptureCC26XX';
import { CaptureLPF3_fxnTable } from './capture/cc27xx/CaptureLPF3';
import * as capture from './capture/types';
import { Capture_Params, type Capture_FxnTable, type Capture_Handle } from './capture/types';
import { driverCall, readParams, withFunctionTable } from './framework';

export * from './capture/types';
export { CaptureCC26XX_fxnTable };

const MODES = [
  capture.Capture_RISING_EDGE,
  capture.Capture_FALLING_EDGE,
  capture.Capture_ANY_EDGE,
  capture.Capture_RISING_EDGE_FALLING_EDGE,
  capture.Capture_FALLING_EDGE_RISING_EDGE,
];
const UNITS = [
  capture.Capture_PERIOD_US,
  capture.Capture_PERIOD_HZ,
  capture.Capture_PERIOD_COUNTS,
  capture.Capture_PERIOD_NS,
];

const { driver, init } = withFunctionTable<Capture_Handle, Capture_Params, Capture_FxnTable>('Capture', {
  CC2652R: CaptureCC26XX_fxnTable,
  CC2745R10: CaptureLPF3_fxnTable,
});

/** Prepares the board's capture instances. Call it before {@link Capture_open}. */
export function Capture_init(): void {
  init();
}

/**
 * Claims a timer and a pin, to measure the time between edges. It does not start measuring.
 * @param index - An index into the board's `Capture_config`, such as {@link CONFIG_CAPTURE_0}.
 * @param params - Its settings. Null fails, as the defaults have no callback.
 * @returns The handle; null before {@link Capture_init}, without a callback, or if the index is out of range or open or
 * the timer is taken. `device.diagnostics` says which.
 */
export function Capture_open(index: number, params: Capture_Params | null): Capture_Handle | null {
  const fn = 'Capture_open';
  const settings = readParams(fn, params, Capture_Params());
  checkEnum(fn, 'params.mode', settings.mode, 'Capture_Mode', MODES);
  checkEnum(fn, 'params.periodUnit', settings.periodUnit, 'Capture_PeriodUnits', UNITS);
  checkCallback(fn, 'params.callbackFxn', settings.callbackFxn);
  return driver.open(index, settings);
}

/** Stops measuring, frees the timer, and resets the pin as {@link GPIO_resetConfig} does. */
export function Capture_close(handle: Capture_Handle): void {
  driver.close(handle);
}

/**
 * Starts measuring, from now. There is no standby until it stops.
 * @returns {@link Capture_STATUS_SUCCESS}; {@link Capture_STATUS_ERROR} if it is already running.
 */
export function Capture_start(handle: Capture_Handle): number {
  const fn = 'Capture_start';
  return driverCall(fn, () => driver.get(fn, handle).table.startFxn(handle));
}

/** Stops measuring, and forgets an edge that has not been reported. Harmless if it is not running. */
export function Capture_stop(handle: Capture_Handle): void {
  const fn = 'Capture_stop';
  driverCall(fn, () => driver.get(fn, handle).table.stopFxn(handle));
}

/**
 * Passes a command to the back end.
 * @param cmd - A command that the back end defines, from {@link Capture_CMD_RESERVED} up.
 * @param arg - Whatever that command takes.
 * @returns The back end's status. The chips' own know no command, and give {@link Capture_STATUS_UNDEFINEDCMD}.
 */
export function Capture_control(handle: Capture_Handle, cmd: number, arg: unknown): number {
  const fn = 'Capture_control';
  return driverCall(fn, () => driver.get(fn, handle).table.controlFxn(handle, checkU32(fn, 'cmd', cmd), arg));
}
