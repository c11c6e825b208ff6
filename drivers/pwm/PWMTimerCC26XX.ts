import { checkEnum, checkInteger, checkRef, checkStruct } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import type { Ref } from '../../hal/core/ref';
import { critical, openAtomically } from '../common/context';
import { Handles } from '../common/handles';
import { callFailed, openFailed } from '../common/report';
import * as gpio from '../GPIO';
import * as gpt from '../timer/gptimer-types';
import { GptUnit, HALF_MAX } from '../timer/gptimer-unit';
import * as pwm from './types';
import type { PWM_FxnTable, PWM_Handle, PWM_Params } from './types';

/** The cycles that writing the four registers of a waveform takes. */
const UPDATE_CYCLES = 4;

/** A waveform in counts. */
interface Waveform {
  readonly period: number;
  readonly high: number;
}

interface Instance {
  readonly unit: GptUnit;
  readonly pin: number;
  params: PWM_Params;
  waveform: Waveform;
}

const instances = new Handles<PWM_Handle, Instance>('PWM_Handle');

/** The waveform that settings ask for, or the reason why there is none. */
function toWaveform({ periodUnits, periodValue, dutyUnits, dutyValue }: PWM_Params): Waveform | string {
  const { hz } = machine().chip;
  let period = periodValue;
  if (periodUnits === pwm.PWM_PERIOD_US) period *= hz / 1e6;
  else if (periodUnits === pwm.PWM_PERIOD_HZ) period = Math.floor(hz / periodValue);
  if (period < 2 || period > HALF_MAX) return `the period is ${period} counts, and must be from 2 to ${HALF_MAX}`;

  let high = dutyValue;
  if (dutyUnits === pwm.PWM_DUTY_US) high *= hz / 1e6;
  else if (dutyUnits === pwm.PWM_DUTY_FRACTION) high = Math.round((dutyValue / pwm.PWM_DUTY_FRACTION_MAX) * period);
  return high <= period ? { period, high } : `the duty of ${high} counts is longer than the period of ${period}`;
}

/** The output falls when the down count reaches the match value. One above the load value is never reached. */
function program({ unit, waveform: { period, high } }: Instance): void {
  unit.setLoad(period - 1);
  unit.setMatch(high === period ? period : period - 1 - high);
}

/** The timer takes over a new waveform at the end of a period, which therefore must not fall between the writes. */
function reprogram(instance: Instance, waveform: Waveform): void {
  const { unit } = instance;
  const left = unit.running ? unit.value : Infinity;
  // The writes go at the start of the next period if they do not fit into this one. The very shortest has no room.
  const pause = left < UPDATE_CYCLES && instance.waveform.period < UPDATE_CYCLES;
  if (pause) unit.stop();
  else if (left < UPDATE_CYCLES) machine().cpu.spend(left);
  instance.waveform = waveform;
  program(instance);
  if (pause) unit.start();
}

function update(fn: string, handle: PWM_Handle, changes: Partial<PWM_Params>, failure: number): number {
  const instance = instances.get(fn, handle);
  const params = { ...instance.params, ...changes };
  const waveform = toWaveform(params);
  if (typeof waveform === 'string') return callFailed(fn, failure, waveform);
  instance.params = params;
  critical(() => reprogram(instance, waveform));
  return pwm.PWM_STATUS_SUCCESS;
}

function open(handle: PWM_Handle, params: PWM_Params): PWM_Handle | null {
  const fn = 'PWM_open';
  const { pwmPin, gpTimerUnit } = checkStruct(fn, 'hwAttrs', handle.hwAttrs as pwm.PWMTimerCC26XX_HwAttrs);
  checkInteger(fn, 'hwAttrs.pwmPin', pwmPin, 0, machine().chip.pinCount - 1);
  const waveform = toWaveform(params);
  if (typeof waveform === 'string') return openFailed(fn, waveform);
  gpio.GPIO_init();
  const settings = gpt.GPTimerCC26XX_Params({
    width: gpt.GPT_CONFIG_16BIT,
    mode: gpt.GPT_MODE_PWM,
    matchTiming: gpt.GPTimerCC26XX_SET_MATCH_ON_TIMEOUT,
  });
  const unit = GptUnit.open(fn, gpTimerUnit, settings);
  if (unit === null) return null;

  const idle = params.idleLevel === pwm.PWM_IDLE_HIGH ? gpio.GPIO_CFG_OUT_HIGH : gpio.GPIO_CFG_OUT_LOW;
  unit.closeIfThrown(() => gpio.GPIO_setConfig(pwmPin, gpio.GPIO_CFG_OUTPUT | gpio.GPIO_CFG_OUT_STR_HIGH | idle));
  const instance = { unit, pin: pwmPin, params, waveform };
  program(instance);
  return instances.add(handle, instance);
}

function start({ unit, pin, params }: Instance): void {
  if (unit.running) return;
  unit.rewind();
  unit.deferLoads();
  // The timer's output rests low. It gets the pin when it agrees with the idle level, so that no glitch shows.
  const route = (): void => gpio.GPIO_setMux(pin, unit.config.hwAttrs.pinMux);
  if (params.idleLevel === pwm.PWM_IDLE_LOW) route();
  unit.start();
  if (params.idleLevel === pwm.PWM_IDLE_HIGH) route();
}

function stop({ unit, pin }: Instance): void {
  try {
    gpio.GPIO_setMux(pin, gpio.GPIO_MUX_GPIO);
  } finally {
    unit.stop();
  }
}

function change(fn: string, handle: PWM_Handle, body: (instance: Instance) => void): void {
  const instance = instances.get(fn, handle);
  critical(() => body(instance));
}

function close(handle: PWM_Handle): void {
  change('PWM_close', handle, (instance) => {
    stop(instance);
    gpio.GPIO_resetConfig(instance.pin);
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

/** The CC26XX back end of the PWM driver, on a half of a general-purpose timer. */
export const PWMTimerCC26XX_fxnTable: PWM_FxnTable = Object.freeze<PWM_FxnTable>({
  initFxn: () => undefined,
  openFxn: (handle, params) => openAtomically(() => open(handle, params), close),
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
