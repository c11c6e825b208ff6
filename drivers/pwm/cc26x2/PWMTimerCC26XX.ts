import { machine } from '../../../hal/core/current';
import { GPIO_setMux } from '../../gpio/GPIO';
import * as gpt from '../../timer/cc26x2/gptimer-types';
import { GptUnit, HALF_MAX } from '../../timer/cc26x2/gptimer-unit';
import { checkPwmPin, pwmBackEnd, type Waveform, type WaveformTimer } from '../back-end';
import {
  PWM_IDLE_HIGH,
  PWM_IDLE_LOW,
  type PWM_FxnTable,
  type PWM_IdleLevel,
  type PWMTimerCC26XX_HwAttrs,
} from '../types';

/** The cycles that writing the four registers of a waveform takes. */
const UPDATE_CYCLES = 4;

class GptOutput implements WaveformTimer {
  constructor(
    private readonly unit: GptUnit,
    private readonly pin: number,
    private waveform: Waveform,
  ) {
    this.program();
  }

  get running(): boolean {
    return this.unit.running;
  }

  /** The timer takes over a new waveform at the end of a period, which therefore must not fall between the writes. */
  setWaveform(waveform: Waveform): void {
    const { unit } = this;
    const left = unit.running ? unit.value : Infinity;
    // The writes go at the start of the next period if they do not fit into this one. The very shortest has no room.
    const pause = left < UPDATE_CYCLES && this.waveform.period < UPDATE_CYCLES;
    if (pause) unit.stop();
    else if (left < UPDATE_CYCLES) machine().cpu.spend(left);
    this.waveform = waveform;
    this.program();
    if (pause) unit.start();
  }

  start(idleLevel: PWM_IdleLevel): void {
    const { unit, pin } = this;
    unit.rewind();
    unit.deferLoads();
    // The timer's output rests low. It gets the pin when it agrees with the idle level, so that no glitch shows.
    const route = (): void => GPIO_setMux(pin, unit.config.hwAttrs.pinMux);
    if (idleLevel === PWM_IDLE_LOW) route();
    unit.start();
    if (idleLevel === PWM_IDLE_HIGH) route();
  }

  stop(): void {
    this.unit.stop();
  }

  setStall(stall: boolean): void {
    this.unit.setStall(stall);
  }

  close(): void {
    this.unit.close();
  }

  /** The output falls when the down count reaches the match value. One above the load value is never reached. */
  private program(): void {
    const { period, high } = this.waveform;
    this.unit.setLoad(period - 1);
    this.unit.setMatch(high === period ? period : period - 1 - high);
  }
}

/** The CC26XX back end of the PWM driver, on a half of a general-purpose timer. */
export const PWMTimerCC26XX_fxnTable: PWM_FxnTable = pwmBackEnd((fn, hwAttrs) => {
  const { pwmPin, gpTimerUnit } = hwAttrs as PWMTimerCC26XX_HwAttrs;
  return {
    division: 1,
    longest: HALF_MAX,
    pin: checkPwmPin(fn, pwmPin),
    claim(waveform) {
      const settings = gpt.GPTimerCC26XX_Params({
        width: gpt.GPT_CONFIG_16BIT,
        mode: gpt.GPT_MODE_PWM,
        matchTiming: gpt.GPTimerCC26XX_SET_MATCH_ON_TIMEOUT,
      });
      const unit = GptUnit.open(fn, gpTimerUnit, settings);
      return unit && new GptOutput(unit, pwmPin, waveform);
    },
  };
});
