import { LGPT_CYCLES_PER_CLOCK, lgptChannelOf } from '../../../hal/chips/cc27xx/hw/lgpt-instances';
import * as hw from '../../../hal/chips/cc27xx/hw/lgpt.generated';
import { checkInteger } from '../../../hal/core/arguments';
import { machine } from '../../../hal/core/current';
import { GPIO_setMux } from '../../gpio/GPIO';
import { lgptOf, LgptUnit } from '../../timer/cc27xx/lgpt-unit';
import { pwmBackEnd, type Waveform, type WaveformTimer } from '../back-end';
import { PWM_IDLE_HIGH, type PWM_FxnTable, type PWM_IdleLevel } from '../types';

/** Which hardware a PWM instance runs on. */
export interface PWMTimerLPF3_HwAttrs {
  /** The DIO to drive. TI keeps this in the timer's own attributes. */
  readonly pwmPin: number;
  /** Which LGPT, from 0 to 3. A period may have up to 2^16 - 1 counts, or 2^24 - 1 on LGPT3. */
  readonly lgpTimerInstance: number;
  /** The cycles of the 48 MHz timer clock in one count, from 1 to 256. Default: 1. */
  readonly preScalerDivision?: number;
}

/** A channel that goes high at zero and low at its compare value. One above the target is never reached. */
class LgptOutput implements WaveformTimer {
  private readonly channel: number;
  private stalls = false;

  constructor(
    private readonly unit: LgptUnit,
    private readonly pin: number,
    private readonly division: number,
    private waveform: Waveform,
  ) {
    this.channel = lgptChannelOf(pin);
  }

  get running(): boolean {
    return this.unit.running;
  }

  /** The timer takes over the pipeline registers at zero, which therefore must not fall between the writes. */
  setWaveform(waveform: Waveform): void {
    const { unit } = this;
    this.waveform = waveform;
    if (!unit.running) return;
    const target = unit.read(hw.LGPT_O_TGTNC);
    if (unit.read(hw.LGPT_O_CNTR) === target) machine().cpu.spend(this.division * LGPT_CYCLES_PER_CLOCK);
    unit.write(hw.LGPT_O_PTGT, waveform.period - 1);
    unit.write(hw.LGPT_O_PC0CC + 4 * this.channel, waveform.high);
  }

  start(idleLevel: PWM_IdleLevel): void {
    const { unit, channel, waveform } = this;
    const rest = idleLevel === PWM_IDLE_HIGH ? hw.LGPT_OUTCTL_SETOUT0 : hw.LGPT_OUTCTL_CLROUT0;
    this.setStall(this.stalls);
    unit.write(hw.LGPT_O_OUTCTL, rest << (2 * channel));
    unit.write(
      hw.LGPT_O_C0CFG + 4 * channel,
      hw.LGPT_C0CFG_CCACT_SET_ON_0_TGL_ON_CMP | (hw.LGPT_C0CFG_OUT0 << channel),
    );
    unit.write(hw.LGPT_O_C0CC + 4 * channel, waveform.high);
    GPIO_setMux(this.pin, unit.timer.portCfg);
    unit.start(waveform.period - 1, 0, this.division);
    // The output moves as the counter leaves zero, and the caller expects the period to have begun.
    machine().cpu.spend(this.division * LGPT_CYCLES_PER_CLOCK);
  }

  stop(): void {
    this.unit.stop();
  }

  setStall(stall: boolean): void {
    this.stalls = stall;
    this.unit.write(hw.LGPT_O_EMU, stall ? hw.LGPT_EMU_HALT : 0);
  }

  close(): void {
    this.unit.close();
  }
}

/** The CC27xx back end of the PWM driver, on one channel of an LGPT. */
export const PWMTimerLPF3_fxnTable: PWM_FxnTable = pwmBackEnd((fn, hwAttrs) => {
  const { lgpTimerInstance, preScalerDivision = 1 } = hwAttrs as PWMTimerLPF3_HwAttrs;
  const timer = lgptOf(fn, lgpTimerInstance);
  const division = checkInteger(fn, 'hwAttrs.preScalerDivision', preScalerDivision, 1, 256);
  return {
    division,
    longest: timer.max,
    claim(pin, waveform) {
      const unit = LgptUnit.open(fn, timer);
      return unit && new LgptOutput(unit, pin, division, waveform);
    },
  };
});
