import { LGPT_CYCLES_PER_CLOCK, type LgptInstance } from '../../../hal/chips/cc27xx/hw/lgpt-instances';
import * as hw from '../../../hal/chips/cc27xx/hw/lgpt.generated';
import { checkInteger } from '../../../hal/core/arguments';
import { machine } from '../../../hal/core/current';
import { withCleanup } from '../../framework';
import { GPIO_INVALID_INDEX, GPIO_setMux } from '../../gpio/GPIO';
import { defaultPin, lgptOf, LgptUnit, type LgptPin } from '../../timer/cc27xx/lgpt-unit';
import { lgptEntry } from '../../timer/cc27xx/lgptimer-board';
import { checkPwmPin, pwmBackEnd, type Waveform, type WaveformTimer } from '../back-end';
import { PWM_IDLE_HIGH, type PWM_FxnTable, type PWM_IdleLevel } from '../types';

/**
 * Which hardware a PWM instance runs on. It may also have `pwmPin`, the number of a DIO to drive, which TI's struct does
 * not have. Then `lgpTimerInstance` is the number of an LGPT, from 0 to 3, and `LGPTimerLPF3_config` is not used.
 */
export interface PWMTimerLPF3_HwAttrs {
  /**
   * An index into the board's `LGPTimerLPF3_config`. The output is that timer's first channel with a pin. A period may
   * have up to 2^16 - 1 counts, or 2^32 - 1 on LGPT3.
   */
  readonly lgpTimerInstance: number;
  /** Declares `pwmPin` so that it may be left out, and still has the type `number` when it is read. */
  readonly [pwmPin: `pwmPin${string}`]: number;
  /** The cycles of the 48 MHz timer clock in one count, from 1 to 256. Default: 1. */
  readonly preScalerDivision?: number;
}

/** A channel that goes high at zero and low at its compare value. One above the target is never reached. */
class LgptOutput implements WaveformTimer {
  private stalls = false;

  constructor(
    private readonly unit: LgptUnit,
    private readonly channel: number,
    private readonly pins: readonly LgptPin[],
    private readonly division: number,
    private waveform: Waveform,
  ) {
    for (const pin of pins) unit.describe(pin);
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
    this.writeStall();
    unit.write(hw.LGPT_O_OUTCTL, rest << (2 * channel));
    unit.write(
      hw.LGPT_O_C0CFG + 4 * channel,
      hw.LGPT_C0CFG_CCACT_SET_ON_0_TGL_ON_CMP | (hw.LGPT_C0CFG_OUT0 << channel),
    );
    unit.write(hw.LGPT_O_C0CC + 4 * channel, waveform.high);
    for (const { dio, mux } of this.pins) GPIO_setMux(dio, mux);
    unit.start(waveform.period - 1, 0, this.division);
    // The output moves as the counter leaves zero, and the caller expects the period to have begun.
    machine().cpu.spend(this.division * LGPT_CYCLES_PER_CLOCK);
  }

  stop(): void {
    this.unit.stop();
  }

  setStall(stall: boolean): void {
    this.stalls = stall;
    this.writeStall();
    machine().diagnose(
      'SDK_DIFFERENCE',
      "PWM_control: TI's driver for the CC27xx knows no command. It would return PWM_STATUS_UNDEFINEDCMD, and the output would run on during a debug halt.",
    );
  }

  close(): void {
    this.unit.write(hw.LGPT_O_OUTCTL, hw.LGPT_OUTCTL_CLROUT0 << (2 * this.channel));
    this.unit.close();
  }

  private writeStall(): void {
    this.unit.write(hw.LGPT_O_EMU, this.stalls ? hw.LGPT_EMU_HALT : 0);
  }
}

/** The timer that the attributes name, and its pins. Null, with the reason, if the board has none. */
function wiringOf(
  fn: string,
  { lgpTimerInstance, pwmPin }: PWMTimerLPF3_HwAttrs,
): { readonly timer: LgptInstance; readonly pins: readonly LgptPin[] } | null {
  if (pwmPin === undefined)
    return lgptEntry(fn, checkInteger(fn, 'hwAttrs.lgpTimerInstance', lgpTimerInstance, 0, 0xff));
  const dio = checkPwmPin(fn, pwmPin);
  const timer = lgptOf(fn, lgpTimerInstance);
  return { timer, pins: [defaultPin(timer, dio)] };
}

/** The CC27xx back end of the PWM driver, on one channel of an LGPT. */
export const PWMTimerLPF3_fxnTable: PWM_FxnTable = pwmBackEnd((fn, hwAttrs) => {
  const { lgpTimerInstance, preScalerDivision = 1 } = hwAttrs as PWMTimerLPF3_HwAttrs;
  const division = checkInteger(fn, 'hwAttrs.preScalerDivision', preScalerDivision, 1, 256);
  const wiring = wiringOf(fn, hwAttrs as PWMTimerLPF3_HwAttrs);
  if (wiring === null) return null;
  const output = wiring.pins.find(({ complementary }) => !complementary);
  // As in TI's driver, a timer with no pin works on its last channel.
  const channel = output?.channel ?? 2;
  const pins = wiring.pins.filter((pin) => pin.channel === channel);
  const checkPins = (): void => {
    if (pins.length > 0) return;
    machine().diagnose(
      'HARDWARE_MISUSE',
      `${fn}: the output reaches no pin. Give LGPTimerLPF3_config[${lgpTimerInstance}] one, in hwAttrs.channelConfig.`,
    );
  };
  return {
    division,
    longest: wiring.timer.max,
    pin: output?.dio ?? GPIO_INVALID_INDEX,
    nPin: pins.find(({ complementary }) => complementary)?.dio,
    claim(waveform) {
      const unit = LgptUnit.open(fn, wiring.timer);
      if (unit === null) return null;
      withCleanup(checkPins, (failed) => failed && unit.close());
      return new LgptOutput(unit, channel, pins, division, waveform);
    },
  };
});
