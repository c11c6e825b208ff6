// The rules of the Timer driver that do not depend on the timer beneath it.
import { machine } from '../../hal/core/current';
import {
  block,
  callFailed,
  critical,
  forbidInInterrupt,
  Handles,
  isr,
  openFailed,
  pend,
  type Blocking,
  type MayBlock,
} from '../framework';
import * as timer from './types';
import type { Timer_FxnTable, Timer_Handle, Timer_Params, Timer_PeriodUnits } from './types';

/** The rate of the timers' clock, which is the same on both of TI's chips. */
export const TIMER_HZ = 48_000_000;

/** A claimed timer that counts up from 0 to a limit. Methods that change it run with interrupts disabled. */
export interface UpCounter {
  readonly running: boolean;
  readonly value: number;
  start(): void;
  stop(): void;
  rewind(): void;
  /** False if the count was past the new limit, and so starts again. */
  changeLimit(limit: number): boolean;
  clearInterrupts(): void;
  close(): void;
}

/** The timer that a board's entry names. */
export interface TimerHardware {
  /** The longest period, in counts. */
  readonly longest: number;
  /** For hardware that does not count at {@link TIMER_HZ}: its rate, and its own rule for a period. */
  readonly clock?: {
    readonly hz: number;
    toCounts(units: Timer_PeriodUnits, period: number): number | string;
  };
  /** Null, with the reason, if it cannot be had. A timer with no `timeout` runs free. */
  claim(oneShot: boolean, timeout: { readonly counts: number; readonly handler: () => void } | null): UpCounter | null;
}

interface Instance {
  readonly unit: UpCounter;
  readonly hardware: TimerHardware;
  readonly mode: timer.Timer_Mode;
  /** How many times it has stopped. A blocked caller waits for this to change. */
  stops: number;
}

const instances = new Handles<Timer_Handle, Instance>('Timer_Handle');

/** A period in counts, or the reason why there is none. */
function toCounts({ longest, clock }: TimerHardware, units: Timer_PeriodUnits, period: number): number | string {
  if (period === 0) return 'the period is 0';
  if (clock) return clock.toCounts(units, period);
  let counts = period;
  if (units === timer.Timer_PERIOD_US) {
    const limit = Math.floor(0xffffffff / (TIMER_HZ / 1e6));
    if (period >= limit) return `the period must be below ${limit} us`;
    counts = period * (TIMER_HZ / 1e6);
  } else if (units === timer.Timer_PERIOD_HZ) {
    if (period > TIMER_HZ) return `the timer's clock is only ${TIMER_HZ} Hz`;
    counts = Math.floor(TIMER_HZ / period);
  }
  return counts <= longest ? counts : `${counts} counts do not fit the 24 bits of a half timer`;
}

function halt(instance: Instance): void {
  if (!instance.unit.running) return;
  instance.unit.stop();
  // A timeout that came just before the stop must not call back after it.
  instance.unit.clearInterrupts();
  instance.stops++;
}

function open(handle: Timer_Handle, params: Timer_Params, hardware: TimerHardware): Timer_Handle | null {
  const fn = 'Timer_open';
  const { timerMode: mode, timerCallback, periodUnits, period } = params;
  const oneShot = mode === timer.Timer_ONESHOT_CALLBACK || mode === timer.Timer_ONESHOT_BLOCKING;
  const callsBack = mode === timer.Timer_ONESHOT_CALLBACK || mode === timer.Timer_CONTINUOUS_CALLBACK;
  if (callsBack && timerCallback === null) return openFailed(fn, 'a callback mode needs params.timerCallback');
  // A free-running timer does not use its period, though 0 is still rejected.
  const counts = mode === timer.Timer_FREE_RUNNING && period !== 0 ? null : toCounts(hardware, periodUnits, period);
  if (typeof counts === 'string') return openFailed(fn, counts);

  const handler = (): void => {
    if (oneShot) isr(() => halt(instance));
    if (callsBack) timerCallback?.(handle, timer.Timer_STATUS_SUCCESS);
  };
  const unit = hardware.claim(oneShot, counts === null ? null : { counts, handler });
  if (unit === null) return null;
  const instance: Instance = { unit, hardware, mode, stops: 0 };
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
  const { unit, hardware } = instances.get(fn, handle);
  const counts = toCounts(hardware, periodUnits, period);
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

function* start(handle: Timer_Handle): Blocking<number> {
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
    const { longest, clock } = instance.hardware;
    const endsBy = machine().clock.now + Math.max(longest, 2 ** 32) * (machine().chip.hz / (clock?.hz ?? TIMER_HZ));
    yield pend(`${fn} waits for the timeout`, stopped, Infinity, { endsBy });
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

const startFxn = (handle: Timer_Handle): number => block(start(handle));

/** Calls a table's `startFxn`. The chips' own gives its wait to the caller, and an application's blocks by itself. */
export function startWith(table: Timer_FxnTable, handle: Timer_Handle): MayBlock<number> {
  return table.startFxn === startFxn ? start(handle) : table.startFxn(handle);
}

/** Makes a function table. `hardwareOf` checks an entry's `hwAttrs`. */
export function timerBackEnd(hardwareOf: (fn: string, hwAttrs: unknown) => TimerHardware): Timer_FxnTable {
  return Object.freeze({
    initFxn: () => undefined,
    openFxn: (handle: Timer_Handle, params: Timer_Params) =>
      instances.open(() => open(handle, params, hardwareOf('Timer_open', handle.hwAttrs)), close),
    closeFxn: close,
    controlFxn: () => timer.Timer_STATUS_UNDEFINEDCMD,
    getCountFxn: (handle: Timer_Handle) => instances.get('Timer_getCount', handle).unit.value,
    setPeriodFxn: setPeriod,
    startFxn,
    stopFxn: (handle: Timer_Handle) => {
      const instance = instances.get('Timer_stop', handle);
      critical(() => halt(instance));
    },
  });
}
