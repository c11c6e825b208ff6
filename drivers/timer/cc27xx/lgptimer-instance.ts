import * as hw from '../../../hal/chips/cc27xx/hw/lgpt.generated';
import { machine } from '../../../hal/core/current';
import { critical } from '../../framework';
import { GPIO_CFG_INPUT, GPIO_CFG_NO_DIR, GPIO_resetConfig, GPIO_setConfigAndMux } from '../../gpio/GPIO';
import { PowerLPF3_AWAKE_STANDBY } from '../../power/cc27xx/constants';
import { Power_NOTIFYDONE } from '../../power/constants';
import { Power_registerNotify, Power_unregisterNotify } from '../../power/Power';
import { Power_NotifyObj } from '../../power/types';
import { RESET_CHANNELS, type LgptUnit } from './lgpt-unit';
import type { LgptEntry } from './lgptimer-board';
import * as lgpt from './lgptimer-types';

const INPUT_ACTIONS: readonly number[] = [
  lgpt.LGPTimerLPF3_CH_SET_ON_CAPTURE_PERIODIC,
  lgpt.LGPTimerLPF3_CH_SET_ON_CAPTURE_ONCE,
  lgpt.LGPTimerLPF3_CH_PULSE_WIDTH_MEASURE,
];

/** An open LGPTimerLPF3. Methods that change it must run with interrupts disabled. */
export class OpenTimer {
  arg: unknown = 0;
  /** What firmware has set that standby does not keep, and what standby has erased of that since. */
  private readonly settings = new Set<string>();
  private readonly erased = new Set<string>();
  private readonly wakeNotice = Power_NotifyObj();

  constructor(
    readonly unit: LgptUnit,
    private readonly entry: LgptEntry,
    readonly params: lgpt.LGPTimerLPF3_Params,
  ) {}

  open(fn: string): void {
    const { unit, entry, params } = this;
    this.configure();
    for (const pin of entry.pins) {
      unit.describe(pin);
      const input = !pin.complementary && this.isInput(pin.channel);
      GPIO_setConfigAndMux(pin.dio, input ? GPIO_CFG_INPUT : GPIO_CFG_NO_DIR, pin.mux);
    }
    Power_registerNotify(this.wakeNotice, PowerLPF3_AWAKE_STANDBY, () => this.onWake(), 0);
    let causes = 0;
    const acknowledge = (): boolean => {
      causes = unit.read(hw.LGPT_O_MIS);
      unit.write(hw.LGPT_O_ICLR, causes);
      return causes !== 0;
    };
    unit.registerInterrupt(entry.priority, acknowledge, () => params.hwiCallbackFxn?.(entry.config, causes));
    this.checkInputs(fn);
  }

  close(): void {
    Power_unregisterNotify(this.wakeNotice);
    this.unit.close();
  }

  releasePins(): void {
    for (const { dio } of this.entry.pins) GPIO_resetConfig(dio);
  }

  /** A write of the mode restarts the count, unless it stops it. */
  setMode(mode: lgpt.LGPTimerLPF3_Mode, resets = 0): void {
    const { counterDirChCompare, intPhaseLate } = this.params;
    this.unit.write(hw.LGPT_O_CTL, resets | mode | counterDirChCompare | (intPhaseLate ? hw.LGPT_CTL_INTP_LATE : 0));
  }

  /** Notes that firmware has made, or withdrawn, a setting that standby does not keep. */
  track(setting: string, made = true): void {
    this.erased.delete(setting);
    if (made) this.settings.add(setting);
    else this.settings.delete(setting);
  }

  checkErased(fn: string): void {
    if (this.erased.size === 0) return;
    const names = [...this.erased].join(', ');
    this.erased.clear();
    machine().diagnose(
      'STATE_ERASED',
      `${fn}: the chip was in standby while ${this.unit.timer.name} was stopped, which erased: ${names}. Set each again just before the start.`,
    );
  }

  private isInput(channel: number): boolean {
    return INPUT_ACTIONS.includes(this.params.channelProperty[channel as lgpt.LGPTimerLPF3_ChannelNo].action);
  }

  /** Writes all that the params say, which is all that comes back after a standby. */
  private configure(): void {
    const { unit, params } = this;
    this.setMode(lgpt.LGPTimerLPF3_CTL_MODE_DIS, RESET_CHANNELS);
    unit.write(hw.LGPT_O_PRECFG, params.prescalerDiv << hw.LGPT_PRECFG_TICKDIV_S);
    unit.write(hw.LGPT_O_EMU, params.debugStallMode);
    for (const [channel, { action, inputEdge }] of params.channelProperty.entries()) {
      const input = this.isInput(channel) ? hw.LGPT_C0CFG_INPUT_IO | inputEdge : 0;
      unit.write(hw.LGPT_O_C0CFG + 4 * channel, action | input | (hw.LGPT_C0CFG_OUT0 << channel));
    }
  }

  private onWake(): number {
    critical(() => this.configure());
    for (const setting of this.settings) this.erased.add(setting);
    this.settings.clear();
    return Power_NOTIFYDONE;
  }

  private checkInputs(fn: string): void {
    for (const [channel, { inputEdge }] of this.params.channelProperty.entries()) {
      if (!this.isInput(channel)) continue;
      let fix: string | undefined;
      if (inputEdge === lgpt.LGPTimerLPF3_CH_EDGE_NONE) fix = `Set params.channelProperty[${channel}].inputEdge`;
      else if (!this.entry.pins.some((pin) => pin.channel === channel && !pin.complementary)) {
        fix = `Give it a pin in the board's LGPTimerLPF3_config, in hwAttrs.channelConfig[${channel}]`;
      }
      if (fix) machine().diagnose('HARDWARE_MISUSE', `${fn}: channel ${channel} can never capture an edge. ${fix}.`);
    }
  }
}
