import { checkEnum, checkStruct } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { critical, forbidInInterrupt, openAtomically, uninterrupted } from '../common/context';
import { Handles } from '../common/handles';
import { callFailed, openFailed } from '../common/report';
import { Power_idleFunc } from '../Power';
import * as gpt from './gptimer-types';
import { GptUnit, HALF_MAX } from './gptimer-unit';
import * as timer from './types';
import type { Timer_FxnTable, Timer_Handle, Timer_Params, Timer_PeriodUnits } from './types';

const SUB_TIMERS = [timer.TimerCC26XX_timer16A, timer.TimerCC26XX_timer16B, timer.TimerCC26XX_timer32];

interface Instance {
  readonly unit: GptUnit;
  readonly mode: timer.Timer_Mode;
  /** How many times it has stopped. A blocked caller waits for this to change. */
  stops: number;
}

const instances = new Handles<Timer_Handle, Instance>('Timer_Handle');

/** A period in counts, or the reason why there is none. */
function toCounts(wide: boolean, units: Timer_PeriodUnits, period: number): number | string {
  const { hz } = machine().chip;
  if (period === 0) return 'the period is 0';
  let counts = period;
  if (units === timer.Timer_PERIOD_US) {
    const limit = Math.floor(0xffffffff / (hz / 1e6));
    if (period >= limit) return `the period must be below ${limit} us`;
    counts = period * (hz / 1e6);
  } else if (units === timer.Timer_PERIOD_HZ) {
    if (period > hz) return `the timer's clock is only ${hz} Hz`;
    counts = Math.floor(hz / period);
  }
  return wide || counts <= HALF_MAX ? counts : `${counts} counts do not fit the 24 bits of a half timer`;
}

function halt(instance: Instance): void {
  if (!instance.unit.running) return;
  instance.unit.stop();
  // A timeout that came just before the stop must not call back after it.
  instance.unit.clearInterrupts();
  instance.stops++;
}

function open(handle: Timer_Handle, params: Timer_Params): Timer_Handle | null {
  const fn = 'Timer_open';
  const { gpTimerUnit, subTimer } = checkStruct(fn, 'hwAttrs', handle.hwAttrs as timer.TimerCC26XX_HWAttrs);
  const wide =
    checkEnum(fn, 'hwAttrs.subTimer', subTimer, 'TimerCC26XX_SubTimer', SUB_TIMERS) === timer.TimerCC26XX_timer32;
  const { timerMode: mode, timerCallback, periodUnits, period } = params;
  const oneShot = mode === timer.Timer_ONESHOT_CALLBACK || mode === timer.Timer_ONESHOT_BLOCKING;
  const callsBack = mode === timer.Timer_ONESHOT_CALLBACK || mode === timer.Timer_CONTINUOUS_CALLBACK;
  if (callsBack && timerCallback === null) return openFailed(fn, 'a callback mode needs params.timerCallback');
  // A free-running timer does not use its period, though 0 is still refused.
  const counts = mode === timer.Timer_FREE_RUNNING && period !== 0 ? null : toCounts(wide, periodUnits, period);
  if (typeof counts === 'string') return openFailed(fn, counts);

  const width = wide ? gpt.GPT_CONFIG_32BIT : gpt.GPT_CONFIG_16BIT;
  const gptMode = oneShot ? gpt.GPT_MODE_ONESHOT : gpt.GPT_MODE_PERIODIC;
  const unit = GptUnit.open(fn, gpTimerUnit, gpt.GPTimerCC26XX_Params({ width, mode: gptMode }));
  if (unit === null) return null;
  const instance: Instance = { unit, mode, stops: 0 };
  if (counts !== null) {
    unit.setLoad(counts - 1);
    unit.registerInterrupt(() => {
      if (oneShot) uninterrupted(() => halt(instance));
      if (callsBack) timerCallback?.(handle, timer.Timer_STATUS_SUCCESS);
    }, gpt.GPT_INT_TIMEOUT);
  }
  return instances.add(handle, instance);
}

function close(handle: Timer_Handle): void {
  const instance = instances.get('Timer_close', handle);
  critical(() => {
    halt(instance);
    instance.unit.close();
    instances.remove(handle);
  });
}

function setPeriod(handle: Timer_Handle, periodUnits: Timer_PeriodUnits, period: number): number {
  const fn = 'Timer_setPeriod';
  const { unit } = instances.get(fn, handle);
  const counts = toCounts(unit.wide, periodUnits, period);
  if (typeof counts === 'string') return callFailed(fn, timer.Timer_STATUS_ERROR, counts);
  critical(() => {
    if (unit.changeLimit(counts - 1)) return;
    machine().diagnose(
      'SDK_DIFFERENCE',
      `${fn}: the count was already past the new period, so it restarts from 0. With TI's driver it would first run to its maximum.`,
    );
  });
  return timer.Timer_STATUS_SUCCESS;
}

function start(handle: Timer_Handle): number {
  const fn = 'Timer_start';
  const instance = instances.get(fn, handle);
  const { unit, stops } = instance;
  if (unit.running) return callFailed(fn, timer.Timer_STATUS_ERROR, 'the timer is already running');
  if (instance.mode !== timer.Timer_ONESHOT_BLOCKING) {
    critical(() => unit.start());
    return timer.Timer_STATUS_SUCCESS;
  }

  forbidInInterrupt(fn, 'Use Timer_ONESHOT_CALLBACK.');
  const stopped = (): boolean => instance.stops !== stops;
  try {
    critical(() => unit.start());
    // However many other events come, the wait is not endless before the longest period has passed.
    const timeoutAt = machine().clock.now + 2 ** 32;
    machine().waits.until(`${fn} waits for the timeout`, stopped, { idle: () => critical(Power_idleFunc), timeoutAt });
  } finally {
    // An exception has ended the wait. Leave the timer ready for a full period.
    if (!stopped()) {
      critical(() => {
        halt(instance);
        unit.rewind();
      });
    }
  }
  return timer.Timer_STATUS_SUCCESS;
}

/** The CC26XX back end of the Timer driver, on the general-purpose timers. */
export const TimerCC26XX_fxnTable: Timer_FxnTable = Object.freeze({
  initFxn: () => undefined,
  openFxn: (handle: Timer_Handle, params: Timer_Params) => openAtomically(() => open(handle, params), close),
  closeFxn: close,
  controlFxn: () => timer.Timer_STATUS_UNDEFINEDCMD,
  getCountFxn: (handle: Timer_Handle) => instances.get('Timer_getCount', handle).unit.value,
  setPeriodFxn: setPeriod,
  startFxn: start,
  stopFxn: (handle: Timer_Handle) => {
    const instance = instances.get('Timer_stop', handle);
    critical(() => halt(instance));
  },
});
