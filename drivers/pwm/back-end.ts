// The rules of the PWM driver that do not depend on the timer beneath it.
import { checkEnum, checkInteger, checkRef, checkStruct } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import type { Ref } from '../../hal/core/ref';
import { callFailed, critical, Handles, openFailed, withCleanup } from '../framework';
import * as gpio from '../gpio/GPIO';
import { TIMER_HZ } from '../timer/back-end';
import * as gpt from '../timer/cc26x2/gptimer-types';
import * as pwm from './types';
import type { PWM_FxnTable, PWM_Handle, PWM_Params } from './types';

const CLOCKS_PER_US = TIMER_HZ / 1e6;

/** A waveform in counts. */
export interface Waveform {
  readonly period: number;
  readonly high: number;
}

/** A claimed timer that makes a waveform. Its methods run with interrupts disabled. */
export interface WaveformTimer {
  readonly running: boolean;
  /** Sets the waveform: from the next period on, if it is running. */
  setWaveform(waveform: Waveform): void;
  /** Starts a period, and joins the pin, which rests at `idleLevel`, to the output without a glitch. */
  start(idleLevel: pwm.PWM_IdleLevel): void;
  stop(): void;
  setStall(stall: boolean): void;
  close(): void;
}

/** The timer that a board's entry names. */
export interface PwmHardware {
  /** Timer clocks in one count. */
  readonly division: number;
  /** The longest period, in counts. */
  readonly longest: number;
  /** The DIO of the output, and that of its complement. Either may be `GPIO_INVALID_INDEX`. */
  readonly pin: number;
  readonly nPin?: number;
  /** Null, with the reason, if it cannot be had. */
  claim(waveform: Waveform): WaveformTimer | null;
}

/** Null, with the reason, if the board has no such timer. */
type HardwareOf = (fn: string, hwAttrs: unknown) => PwmHardware | null;

interface Instance {
  readonly unit: WaveformTimer;
  readonly hardware: PwmHardware;
  readonly pins: readonly number[];
  params: PWM_Params;
}

const instances = new Handles<PWM_Handle, Instance>('PWM_Handle');

export function checkPwmPin(fn: string, pwmPin: unknown): number {
  return checkInteger(fn, 'hwAttrs.pwmPin', pwmPin, 0, machine().chip.pinCount - 1);
}

/** The waveform that settings ask for, or the reason why there is none. */
function toWaveform(
  { periodUnits, periodValue, dutyUnits, dutyValue }: PWM_Params,
  { division, longest }: PwmHardware,
): Waveform | string {
  let period = periodValue;
  if (periodUnits === pwm.PWM_PERIOD_US) period = Math.floor((period * CLOCKS_PER_US) / division);
  else if (periodUnits === pwm.PWM_PERIOD_HZ) period = Math.floor(TIMER_HZ / (periodValue * division));
  if (period < 2 || period > longest) return `the period is ${period} counts, and must be from 2 to ${longest}`;

  let high = dutyValue;
  if (dutyUnits === pwm.PWM_DUTY_US) high = Math.floor((high * CLOCKS_PER_US) / division);
  else if (dutyUnits === pwm.PWM_DUTY_FRACTION) high = Math.round((dutyValue / pwm.PWM_DUTY_FRACTION_MAX) * period);
  return high <= period ? { period, high } : `the duty of ${high} counts is longer than the period of ${period}`;
}

function update(fn: string, handle: PWM_Handle, changes: Partial<PWM_Params>, failure: number): number {
  const instance = instances.get(fn, handle);
  const params = { ...instance.params, ...changes };
  const waveform = toWaveform(params, instance.hardware);
  if (typeof waveform === 'string') return callFailed(fn, failure, waveform);
  instance.params = params;
  critical(() => instance.unit.setWaveform(waveform));
  return pwm.PWM_STATUS_SUCCESS;
}

function open(handle: PWM_Handle, params: PWM_Params, hardwareOf: HardwareOf): PWM_Handle | null {
  const fn = 'PWM_open';
  const hardware = hardwareOf(fn, checkStruct(fn, 'hwAttrs', handle.hwAttrs));
  if (hardware === null) return null;
  const waveform = toWaveform(params, hardware);
  if (typeof waveform === 'string') return openFailed(fn, waveform);
  gpio.GPIO_init();
  const unit = hardware.claim(waveform);
  if (unit === null) return null;

  const { pin, nPin = gpio.GPIO_INVALID_INDEX } = hardware;
  const pins = [pin, nPin].filter((dio) => dio !== gpio.GPIO_INVALID_INDEX);
  withCleanup(
    () => {
      for (const dio of pins) {
        const high = (params.idleLevel === pwm.PWM_IDLE_HIGH) === (dio === pin);
        const idle = high ? gpio.GPIO_CFG_OUT_HIGH : gpio.GPIO_CFG_OUT_LOW;
        gpio.GPIO_setConfig(dio, gpio.GPIO_CFG_OUTPUT | gpio.GPIO_CFG_OUT_STR_HIGH | idle);
      }
    },
    // A listener on the pin has thrown.
    (failed) => failed && unit.close(),
  );
  return instances.add(handle, { unit, hardware, pins, params });
}

function start({ unit, params }: Instance): void {
  if (!unit.running) unit.start(params.idleLevel);
}

function stop({ unit, pins }: Instance): void {
  withCleanup(
    () => {
      for (const pin of pins) gpio.GPIO_setMux(pin, gpio.GPIO_MUX_GPIO);
    },
    () => unit.stop(),
  );
}

function change(fn: string, handle: PWM_Handle, body: (instance: Instance) => void): void {
  const instance = instances.get(fn, handle);
  critical(() => body(instance));
}

function close(handle: PWM_Handle): void {
  change('PWM_close', handle, (instance) => {
    stop(instance);
    for (const pin of instance.pins) gpio.GPIO_resetConfig(pin);
    instance.unit.close();
    instances.remove(handle);
  });
}

function control(handle: PWM_Handle, cmd: number, arg: unknown): number {
  const fn = 'PWM_control';
  if (cmd !== pwm.PWMTimerCC26XX_CMD_DEBUG_STALL) return pwm.PWM_STATUS_UNDEFINEDCMD;
  const modes = [gpt.GPTimerCC26XX_DEBUG_STALL_OFF, gpt.GPTimerCC26XX_DEBUG_STALL_ON];
  const mode = checkEnum(
    fn,
    'arg.value',
    checkRef(fn, 'arg', arg as Ref<unknown>).value,
    'GPTimerCC26XX_DebugMode',
    modes,
  );
  change(fn, handle, ({ unit }) => unit.setStall(mode === gpt.GPTimerCC26XX_DEBUG_STALL_ON));
  return pwm.PWM_STATUS_SUCCESS;
}

/** Makes a function table. `hardwareOf` checks an entry's `hwAttrs`. */
export function pwmBackEnd(hardwareOf: HardwareOf): PWM_FxnTable {
  return Object.freeze<PWM_FxnTable>({
    initFxn: () => undefined,
    openFxn: (handle, params) => instances.open(() => open(handle, params, hardwareOf), close),
    closeFxn: close,
    controlFxn: control,
    setDutyFxn: (handle, dutyValue) => update('PWM_setDuty', handle, { dutyValue }, pwm.PWM_STATUS_INVALID_DUTY),
    setPeriodFxn: (handle, periodValue) =>
      update('PWM_setPeriod', handle, { periodValue }, pwm.PWM_STATUS_INVALID_PERIOD),
    setDutyAndPeriodFxn: (handle, dutyValue, periodValue) =>
      update('PWM_setDutyAndPeriod', handle, { dutyValue, periodValue }, pwm.PWM_STATUS_INVALID_PERIOD),
    startFxn: (handle) => change('PWM_start', handle, start),
    stopFxn: (handle) => change('PWM_stop', handle, stop),
  });
}
