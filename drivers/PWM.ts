import { checkEnum, checkU32 } from '../hal/core/arguments';
import { checkQuantity, driverCall, readParams, withFunctionTable } from './framework';
import { PWMTimerCC26XX_fxnTable } from './pwm/cc26x2/PWMTimerCC26XX';
import { PWMTimerLPF3_fxnTable } from './pwm/cc27xx/PWMTimerLPF3';
import * as pwm from './pwm/types';
import { PWM_Params, type PWM_FxnTable, type PWM_Handle } from './pwm/types';

export * from './pwm/types';
export { PWMTimerCC26XX_fxnTable };

const PERIOD_UNITS = [pwm.PWM_PERIOD_US, pwm.PWM_PERIOD_HZ, pwm.PWM_PERIOD_COUNTS];
const DUTY_UNITS = [pwm.PWM_DUTY_US, pwm.PWM_DUTY_FRACTION, pwm.PWM_DUTY_COUNTS];

const { driver, init } = withFunctionTable<PWM_Handle, PWM_Params, PWM_FxnTable>('PWM', {
  CC2652R: PWMTimerCC26XX_fxnTable,
  CC2745R10: PWMTimerLPF3_fxnTable,
});

/** Prepares the board's PWM outputs. Call it before {@link PWM_open}. */
export function PWM_init(): void {
  init();
}

/**
 * Claims a timer and a pin, and drives the pin to its idle level.
 * @param index - An index into the board's `PWM_config`, such as {@link CONFIG_PWM_0}.
 * @param params - Its settings, or null for 1 MHz with a duty of 0.
 * @returns The handle; null before {@link PWM_init}, for a period that is out of range or shorter than the duty, or if
 * the index is out of range or open or the timer is taken. `device.diagnostics` says which.
 */
export function PWM_open(index: number, params: PWM_Params | null): PWM_Handle | null {
  const fn = 'PWM_open';
  const settings = readParams(fn, params, PWM_Params());
  checkEnum(fn, 'params.periodUnits', settings.periodUnits, 'PWM_Period_Units', PERIOD_UNITS);
  checkEnum(fn, 'params.dutyUnits', settings.dutyUnits, 'PWM_Duty_Units', DUTY_UNITS);
  checkEnum(fn, 'params.idleLevel', settings.idleLevel, 'PWM_IdleLevel', [pwm.PWM_IDLE_LOW, pwm.PWM_IDLE_HIGH]);
  settings.periodValue = checkQuantity(fn, 'params.periodValue', settings.periodValue);
  settings.dutyValue = checkQuantity(fn, 'params.dutyValue', settings.dutyValue);
  return driver.open(index, settings);
}

/** Stops the output, frees the timer, and resets the pin as {@link GPIO_resetConfig} does. */
export function PWM_close(handle: PWM_Handle): void {
  driver.close(handle);
}

/** Starts the output at the beginning of a period. There is no standby until it stops. Harmless if it is running. */
export function PWM_start(handle: PWM_Handle): void {
  const fn = 'PWM_start';
  driverCall(fn, () => driver.get(fn, handle).table.startFxn(handle));
}

/** Stops the output at once, and puts the pin at its idle level. */
export function PWM_stop(handle: PWM_Handle): void {
  const fn = 'PWM_stop';
  driverCall(fn, () => driver.get(fn, handle).table.stopFxn(handle));
}

/**
 * Changes the time that the output is high, from the next period on.
 * @returns {@link PWM_STATUS_SUCCESS}; {@link PWM_STATUS_INVALID_DUTY} if it is longer than the period.
 */
export function PWM_setDuty(handle: PWM_Handle, duty: number): number {
  const fn = 'PWM_setDuty';
  return driverCall(fn, () => driver.get(fn, handle).table.setDutyFxn(handle, checkQuantity(fn, 'duty', duty)));
}

/**
 * Changes the period, from the next one on. A duty that is a fraction scales with it.
 * @returns {@link PWM_STATUS_SUCCESS}; {@link PWM_STATUS_INVALID_PERIOD} if it is out of range or shorter than the
 * duty.
 */
export function PWM_setPeriod(handle: PWM_Handle, period: number): number {
  const fn = 'PWM_setPeriod';
  return driverCall(fn, () => driver.get(fn, handle).table.setPeriodFxn(handle, checkQuantity(fn, 'period', period)));
}

/**
 * Changes the duty and the period together, from the next period on.
 * @returns {@link PWM_STATUS_SUCCESS}; {@link PWM_STATUS_INVALID_PERIOD} if the period is out of range or shorter than
 * the duty.
 */
export function PWM_setDutyAndPeriod(handle: PWM_Handle, duty: number, period: number): number {
  const fn = 'PWM_setDutyAndPeriod';
  return driverCall(fn, () =>
    driver
      .get(fn, handle)
      .table.setDutyAndPeriodFxn(handle, checkQuantity(fn, 'duty', duty), checkQuantity(fn, 'period', period)),
  );
}

/**
 * Passes a command to the back end.
 * @param cmd - For either chip's own back end, {@link PWMTimerCC26XX_CMD_DEBUG_STALL}: whether the output pauses while
 * a debugger halts the CPU.
 * @param arg - For that command, a {@link ref} to a {@link GPTimerCC26XX_DebugMode}.
 * @returns {@link PWM_STATUS_SUCCESS}; {@link PWM_STATUS_UNDEFINEDCMD} for any other command.
 */
export function PWM_control(handle: PWM_Handle, cmd: number, arg: unknown): number {
  const fn = 'PWM_control';
  return driverCall(fn, () => driver.get(fn, handle).table.controlFxn(handle, checkU32(fn, 'cmd', cmd), arg));
}
