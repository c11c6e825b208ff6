import {
  LGPT_INSTANCES,
  lgptChannelOf,
  lgptSignalName,
  type LgptInstance,
} from '../../../hal/chips/cc27xx/hw/lgpt-instances';
import * as hw from '../../../hal/chips/cc27xx/hw/lgpt.generated';
import { checkInteger } from '../../../hal/core/arguments';
import { deviceLocal, machine } from '../../../hal/core/current';
import { readReg, writeReg } from '../../../hal/core/bus/hwreg';
import { HwiP_clearInterrupt, HwiP_create, HwiP_delete, HwiP_Params, type HwiP_Handle } from '../../dpl/HwiP';
import { isr, nameHandler, openFailed } from '../../framework';
import { PowerLPF3_PERIPH_LGPT0 } from '../../power/cc27xx/constants';
import { holdAwake, releaseAwake } from '../../power/constraints';
import { holdResource, releaseResource } from '../../power/dependencies';

export const RESET_CHANNELS = hw.LGPT_CTL_C0RST | hw.LGPT_CTL_C1RST | hw.LGPT_CTL_C2RST;

/** The timers that are taken, each with the function that opened it. */
const owners = deviceLocal(() => new Map<LgptInstance, string>());

/** The timer that a board's `lgpTimerInstance` names. */
export function lgptOf(fn: string, index: number): LgptInstance {
  return LGPT_INSTANCES[
    checkInteger(fn, 'hwAttrs.lgpTimerInstance', index, 0, LGPT_INSTANCES.length - 1)
  ] as LgptInstance;
}

export const resourceOf = (timer: LgptInstance): number => PowerLPF3_PERIPH_LGPT0 + LGPT_INSTANCES.indexOf(timer);

/** A pin of a channel, and the mux value that joins the two. */
export interface LgptPin {
  readonly dio: number;
  readonly mux: number;
  readonly channel: number;
  readonly complementary: boolean;
}

/** How a pin reaches a timer when the board does not say. */
export function defaultPin(timer: LgptInstance, dio: number): LgptPin {
  return { dio, mux: timer.portCfg, channel: lgptChannelOf(dio), complementary: false };
}

/**
 * A claimed LGPT. LGPTimerLPF3, Timer, Capture and PWM all work through this, and so share one allocation. Standby
 * resets the registers, so each start sets them all. Methods that change it must run with interrupts disabled.
 */
export class LgptUnit {
  private hwi: HwiP_Handle | null = null;
  /** The standby constraints that it holds. */
  private starts = 0;
  private readonly described: number[] = [];

  private constructor(
    readonly timer: LgptInstance,
    /** Its name as the holder of a constraint. */
    private readonly holder: string,
  ) {}

  /** Claims a timer and gives it a clock. Null, with the reason, if it cannot. */
  static open(fn: string, timer: LgptInstance): LgptUnit | null {
    const { name } = machine().chip;
    if (name !== 'CC2745R10') return openFailed(fn, `the ${name} has no LGPT timers. Use the chip's own back end`);
    const owner = owners().get(timer);
    if (owner !== undefined) return openFailed(fn, `${timer.name} is in use, since ${owner}`);
    owners().set(timer, fn);
    holdResource(resourceOf(timer));
    return new LgptUnit(timer, `the running ${timer.name}, from ${fn}`);
  }

  get running(): boolean {
    return this.starts > 0;
  }

  read(offset: number): number {
    return readReg(this.timer.base + offset);
  }

  write(offset: number, value: number): void {
    writeReg(this.timer.base + offset, value);
  }

  /** Tells the chip what the board knows of its wiring: that this mux value joins the pin to the channel. */
  describe({ dio, mux, channel, complementary }: LgptPin): void {
    machine().pins.get(dio).described = { mux, signal: lgptSignalName(this.timer, channel, complementary) };
    this.described.push(dio);
  }

  holdAwake(): void {
    holdAwake(this.holder, 'timer');
    this.starts++;
  }

  /** Undoes one {@link holdAwake}. False if there is none. */
  releaseAwake(): boolean {
    if (this.starts === 0) return false;
    this.starts--;
    releaseAwake(this.holder);
    return true;
  }

  /** Counts from 0 to `target` over and over, and keeps the chip out of standby. Set the channels up first. */
  start(target: number, interrupts: number, division = 1): void {
    this.write(hw.LGPT_O_PRECFG, (division - 1) << hw.LGPT_PRECFG_TICKDIV_S);
    this.write(hw.LGPT_O_TGT, target);
    this.write(hw.LGPT_O_IMASK, interrupts);
    this.holdAwake();
    this.write(hw.LGPT_O_CTL, hw.LGPT_CTL_MODE_UP_PER);
  }

  /** Stops the count, resets the channels, and forgets events that have not been handled. */
  stop(): void {
    this.write(hw.LGPT_O_CTL, hw.LGPT_CTL_MODE_DIS | RESET_CHANNELS);
    this.write(hw.LGPT_O_ICLR, 0xffffffff);
    HwiP_clearInterrupt(this.timer.interrupt);
    while (this.running) this.releaseAwake();
  }

  /**
   * Takes the timer's interrupt.
   * @param acknowledge - Runs with interrupts disabled, clears the cause, and says whether `handler` is to run.
   */
  registerInterrupt(priority: number, acknowledge: () => boolean, handler: () => void): void {
    const onInterrupt = (): void => {
      if (isr(acknowledge)) handler();
    };
    this.hwi = HwiP_create(this.timer.interrupt, onInterrupt, HwiP_Params({ priority }));
    nameHandler(this.timer.interrupt, "the timer's callback");
  }

  close(): void {
    this.stop();
    this.write(hw.LGPT_O_IMASK, 0);
    this.write(hw.LGPT_O_EMU, 0);
    this.write(hw.LGPT_O_CNTR, 0);
    this.write(hw.LGPT_O_TGT, this.timer.max);
    if (this.hwi) HwiP_delete(this.hwi);
    for (const dio of this.described) machine().pins.get(dio).described = null;
    releaseResource(resourceOf(this.timer));
    owners().delete(this.timer);
  }
}
