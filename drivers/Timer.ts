import { checkCallback, checkEnum, checkLength, checkU32 } from '../hal/core/arguments';
import { checkQuantity, driverCall, readParams, withFunctionTable } from './framework';
import { startWith } from './timer/back-end';
import { TimerCC26XX_fxnTable } from './timer/cc26x2/TimerCC26XX';
import { TimerLPF3_fxnTable } from './timer/cc27xx/TimerLPF3';
import { TimerPokemonMini_fxnTable, type TimerPokemonMini_HWAttrs } from './timer/pokemon-mini/TimerPokemonMini';
import * as timer from './timer/types';
import { Timer_Params, type Timer_FxnTable, type Timer_Handle, type Timer_PeriodUnits } from './timer/types';

export * from './timer/types';
export { TimerCC26XX_fxnTable, TimerPokemonMini_fxnTable, type TimerPokemonMini_HWAttrs };

const MODES = [
  timer.Timer_ONESHOT_CALLBACK,
  timer.Timer_ONESHOT_BLOCKING,
  timer.Timer_CONTINUOUS_CALLBACK,
  timer.Timer_FREE_RUNNING,
];
const UNITS = [timer.Timer_PERIOD_US, timer.Timer_PERIOD_HZ, timer.Timer_PERIOD_COUNTS];

const { driver, init } = withFunctionTable<Timer_Handle, Timer_Params, Timer_FxnTable>('Timer', {
  CC2652R: TimerCC26XX_fxnTable,
  CC2745R10: TimerLPF3_fxnTable,
  PokemonMini: TimerPokemonMini_fxnTable,
});

/** Prepares the board's timers. {@link Timer_open} does so too if need be. Timers that are open stay so. */
export function Timer_init(): void {
  init();
}

/**
 * Claims one of the board's timers and sets it up. It does not start it.
 * @param index - An index into the board's `Timer_config`, such as {@link CONFIG_TIMER_0}.
 * @param params - Its settings, or null for the defaults.
 * @returns The handle; null if the index is out of range or open, the hardware is taken, a callback mode has no
 * callback, or the period is 0 or one that {@link Timer_setPeriod} rejects. `device.diagnostics` says which.
 */
export function Timer_open(index: number, params: Timer_Params | null): Timer_Handle | null {
  const fn = 'Timer_open';
  const settings = readParams(fn, params, Timer_Params());
  checkEnum(fn, 'params.timerMode', settings.timerMode, 'Timer_Mode', MODES);
  checkEnum(fn, 'params.periodUnits', settings.periodUnits, 'Timer_PeriodUnits', UNITS);
  checkCallback(fn, 'params.timerCallback', settings.timerCallback);
  settings.period = checkQuantity(fn, 'params.period', settings.period);
  checkLength(fn, 'index', index);
  Timer_init();
  return driver.open(index, settings);
}

/** Stops a timer, wakes a caller that is blocked on it, and frees its hardware. */
export function Timer_close(handle: Timer_Handle): void {
  driver.close(handle);
}

/**
 * Starts a timer, or resumes one from where {@link Timer_stop} left it. There is no standby until it stops.
 * A {@link Timer_ONESHOT_BLOCKING} timer returns only then, and may not be started from an interrupt.
 * @returns {@link Timer_STATUS_SUCCESS}; {@link Timer_STATUS_ERROR} if it is already running.
 */
export function Timer_start(handle: Timer_Handle): number {
  const fn = 'Timer_start';
  return driverCall(fn, () => startWith(driver.get(fn, handle).table, handle));
}

/** Stops a timer, which keeps its count, and wakes a caller that is blocked on it. Harmless if it is not running. */
export function Timer_stop(handle: Timer_Handle): void {
  const fn = 'Timer_stop';
  driverCall(fn, () => driver.get(fn, handle).table.stopFxn(handle));
}

/**
 * @returns The counts since the period began, at 48 MHz, or 2 MHz on the Pokémon mini. A free-running timer that
 * {@link Timer_setPeriod} has not been called on wraps at 2^32, or at 2^16 on a half of a CC2652R's timer.
 */
export function Timer_getCount(handle: Timer_Handle): number {
  const fn = 'Timer_getCount';
  return driverCall(fn, () => driver.get(fn, handle).table.getCountFxn(handle));
}

/**
 * Changes the period, the one under way included. If more than that has already passed, a new period starts now.
 * @returns {@link Timer_STATUS_SUCCESS}; {@link Timer_STATUS_ERROR}, with the old period kept, for 0, more than 48 MHz,
 * 89,478,485 us or more, or, on a half of a CC2652R's timer, 2^24 counts or more. The Pokémon mini's limits are 2 MHz
 * and 256 s.
 */
export function Timer_setPeriod(handle: Timer_Handle, periodUnits: Timer_PeriodUnits, period: number): number {
  const fn = 'Timer_setPeriod';
  checkEnum(fn, 'periodUnits', periodUnits, 'Timer_PeriodUnits', UNITS);
  return driverCall(fn, () =>
    driver.get(fn, handle).table.setPeriodFxn(handle, periodUnits, checkQuantity(fn, 'period', period)),
  );
}

/**
 * Passes a command to the back end.
 * @returns The back end's status. The chips' own know no command, and give {@link Timer_STATUS_UNDEFINEDCMD}.
 */
export function Timer_control(handle: Timer_Handle, cmd: number, arg: unknown): number {
  const fn = 'Timer_control';
  return driverCall(fn, () => driver.get(fn, handle).table.controlFxn(handle, checkU32(fn, 'cmd', cmd), arg));
}
