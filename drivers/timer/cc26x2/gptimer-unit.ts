import * as driverlib from '../../../driverlib/cc26x2/timer';
import { TIMER_A, TIMER_B, TIMER_INTERVALLOAD_TIMEOUT } from '../../../driverlib/cc26x2/timer-constants';
import * as hw from '../../../hal/chips/cc26x2/hw/gpt.generated';
import { INT_GPT0A } from '../../../hal/chips/cc26x2/hw/ints.generated';
import { GPT0_BASE, GPT1_BASE, GPT2_BASE, GPT3_BASE } from '../../../hal/chips/cc26x2/hw/memmap.generated';
import { checkEnum, checkInteger, checkStruct } from '../../../hal/core/arguments';
import { deviceLocal, machine } from '../../../hal/core/current';
import { clearBits, readReg, writeReg } from '../../../hal/core/bus/hwreg';
import { HwiP_clearInterrupt, HwiP_create, HwiP_delete, HwiP_Params, type HwiP_Handle } from '../../dpl/HwiP';
import { boardEntry, checkPriority, isr, nameHandler, openFailed } from '../../framework';
import { holdAwake, releaseAwake } from '../../power/constraints';
import { holdResource, releaseResource } from '../../power/dependencies';
import * as gpt from './gptimer-types';

const BASES = [GPT0_BASE, GPT1_BASE, GPT2_BASE, GPT3_BASE];
/** The largest count of a half with its prescaler. */
export const HALF_MAX = 0xffffff;

/** Each half's bits, and where its match flag is. Its other three flags are the `GPT_INT_` bits, shifted. */
const PARTS = [
  { half: TIMER_A, shift: 0, offset: 0, matchFlag: hw.GPT_MIS_TAMMIS },
  { half: TIMER_B, shift: 8, offset: 4, matchFlag: hw.GPT_MIS_TBMMIS },
] as const;
const SHIFTED_CAUSES = gpt.GPT_INT_TIMEOUT | gpt.GPT_INT_CAPTURE_MATCH | gpt.GPT_INT_CAPTURE;
const ALL_CAUSES = SHIFTED_CAUSES | gpt.GPT_INT_MATCH;

/** The halves that are taken, as "GPT2A", each with the function that opened it. */
const owners = deviceLocal(() => new Map<string, string>());

/**
 * A claimed timer: a half, or a whole block. GPTimerCC26XX, Timer, Capture and PWM all work through this, and so share
 * one allocation. Methods that change it must run with interrupts disabled.
 */
export class GptUnit {
  private readonly base: number;
  private readonly part: (typeof PARTS)[number];
  private hwi: HwiP_Handle | null = null;
  private started = false;
  /** The last load value that was set, or the reset value. */
  private load = 0;

  private constructor(
    readonly config: gpt.GPTimerCC26XX_Config,
    private readonly claims: readonly string[],
    readonly wide: boolean,
    private readonly mode: number,
    /** Its name as the holder of a constraint. */
    private readonly holder: string,
  ) {
    this.base = config.hwAttrs.baseAddr;
    this.part = PARTS[config.timerPart];
  }

  /** Claims entry `index` of the board's timers, powers it and sets its mode. Null, with the reason, if it cannot. */
  static open(fn: string, index: number, params: gpt.GPTimerCC26XX_Params): GptUnit | null {
    const { name } = machine().chip;
    if (name !== 'CC2652R') {
      return openFailed(fn, `the ${name} has no GPT timers. Use Timer, Capture or PWM with the chip's own back end`);
    }
    const config = boardEntry(fn, 'GPTimerCC26XX_config', index) as gpt.GPTimerCC26XX_Config | null;
    if (config === null) return null;
    const { baseAddr, intNum, intPriority, powerMngrId, pinMux } = checkStruct(fn, 'hwAttrs', config.hwAttrs);
    const block = BASES.indexOf(checkEnum(fn, 'hwAttrs.baseAddr', baseAddr, 'GPT base address', BASES));
    checkEnum(fn, 'timerPart', config.timerPart, 'GPTimerCC26XX_Part', [gpt.GPT_A, gpt.GPT_B]);
    checkInteger(fn, 'hwAttrs.pinMux', pinMux, gpt.GPT_PIN_0A, gpt.GPT_PIN_3B);
    checkEnum(fn, 'hwAttrs.powerMngrId', powerMngrId, `resource of GPT${block}`, [block]);
    const ownInterrupt = INT_GPT0A + 2 * block + config.timerPart;
    checkEnum(fn, 'hwAttrs.intNum', intNum, 'number of that half', [ownInterrupt]);
    checkPriority(fn, intPriority);

    const wide = params.width === gpt.GPT_CONFIG_32BIT;
    if (wide && params.mode !== gpt.GPT_MODE_ONESHOT && params.mode !== gpt.GPT_MODE_PERIODIC) {
      return openFailed(fn, 'a 32-bit timer can only be one-shot or periodic');
    }
    if (wide && config.timerPart !== gpt.GPT_A) return openFailed(fn, 'a 32-bit timer must be opened on half A');
    const claims = (wide ? ['A', 'B'] : ['AB'.charAt(config.timerPart)]).map((letter) => `GPT${block}${letter}`);
    for (const claim of claims) {
      const owner = owners().get(claim);
      if (owner !== undefined) return openFailed(fn, `${claim} is in use, since ${owner}`);
    }
    for (const claim of claims) owners().set(claim, fn);

    const onTimeout = params.matchTiming === gpt.GPTimerCC26XX_SET_MATCH_ON_TIMEOUT ? hw.GPT_TAMR_TAMRSU : 0;
    const up = params.direction === gpt.GPTimerCC26XX_DIRECTION_UP ? hw.GPT_TAMR_TACDIR : 0;
    const unit = new GptUnit(
      config,
      claims,
      wide,
      params.mode | onTimeout | up,
      `the running ${claims.join(' and ')}, from ${fn}`,
    );
    holdResource(powerMngrId);
    writeReg(baseAddr + hw.GPT_O_CFG, params.width);
    // What an earlier owner of the block, or of its other half, left behind must not shorten a free-running count.
    unit.resetValues();
    unit.rewind();
    unit.setStall(params.debugStallMode === gpt.GPTimerCC26XX_DEBUG_STALL_ON);
    return unit;
  }

  /** Whether it has been started and not stopped. A one-shot that has timed out still counts as started. */
  get running(): boolean {
    return this.started;
  }

  /** The count; in edge-time mode, the count at the last edge. */
  get value(): number {
    return this.readCount(hw.GPT_O_TAR);
  }

  get freeRunningValue(): number {
    return this.readCount(hw.GPT_O_TAV);
  }

  close(): void {
    this.stop();
    this.unregisterInterrupt();
    const settings = hw.GPT_CTL_TASTALL_M | hw.GPT_CTL_TAEVENT_M | hw.GPT_CTL_TAPWML_M;
    clearBits(this.base + hw.GPT_O_CTL, settings << this.part.shift);
    this.clearInterrupts();
    this.write(hw.GPT_O_TAMR, 0);
    this.resetValues();
    releaseResource(this.config.hwAttrs.powerMngrId);
    for (const claim of this.claims) owners().delete(claim);
  }

  /** Starts or resumes the count, and keeps the chip out of standby, where the timer has no clock. */
  start(): void {
    if (!this.started) holdAwake(this.holder, 'timer');
    this.started = true;
    driverlib.TimerEnable(this.base, this.part.half);
  }

  stop(): void {
    driverlib.TimerDisable(this.base, this.part.half);
    if (!this.started) return;
    this.started = false;
    releaseAwake(this.holder);
  }

  /** Puts the count at its start. A change of mode does that; a write to TnV would leave bits 23:16 as they are. */
  rewind(): void {
    this.write(hw.GPT_O_TAMR, 0);
    this.write(hw.GPT_O_TAMR, this.mode);
  }

  setLoad(value: number): void {
    this.load = value;
    this.writeCount(hw.GPT_O_TAPR, hw.GPT_O_TAILR, value);
  }

  /** Sets the load value of an up count that may be running. False if the count was past it, and so starts again. */
  changeLimit(limit: number): boolean {
    // The count cannot be past a limit that grows. On a half, the value between the two writes is no lower either.
    if (limit >= this.load) {
      this.setLoad(limit);
      return true;
    }
    // The count moves on until the last write. Rewinding before that keeps it from ever being past its limit.
    const writes = this.wide ? 1 : 2;
    const drift = this.started ? writes : 0;
    const fits = this.value + drift <= limit;
    if (!fits) this.rewind();
    // With the prescaler first, the limit would dip below the new one for a cycle, and could end the period there.
    this.load = limit;
    this.write(hw.GPT_O_TAILR, this.wide ? limit : limit & 0xffff);
    if (!this.wide) this.write(hw.GPT_O_TAPR, limit >>> 16);
    if (limit < drift) this.rewind();
    return fits;
  }

  setMatch(value: number): void {
    this.writeCount(hw.GPT_O_TAPMR, hw.GPT_O_TAMATCHR, value);
  }

  /** Makes a new load value wait for the end of the period, until the next {@link rewind}. */
  deferLoads(): void {
    driverlib.TimerIntervalLoadMode(this.base, this.part.half, TIMER_INTERVALLOAD_TIMEOUT);
  }

  setEdge(edge: gpt.GPTimerCC26XX_Edge): void {
    driverlib.TimerEventControl(this.base, this.part.half, edge << this.part.shift);
  }

  setStall(stall: boolean): void {
    driverlib.TimerStallControl(this.base, this.part.half, stall);
  }

  /**
   * Takes the half's interrupt. The handler gets the causes, as `GPT_INT_` bits, after they have been cleared.
   * @param sample - Runs just before they are cleared, with interrupts disabled.
   */
  registerInterrupt(handler: (causes: number) => void, causes: number, sample?: () => void): void {
    const { intNum, intPriority } = this.config.hwAttrs;
    const { base } = this;
    const { half, shift, matchFlag } = this.part;
    const acknowledge = (): number => {
      const flags = readReg(base + hw.GPT_O_MIS) & half;
      if (flags === 0) return 0;
      sample?.();
      writeReg(base + hw.GPT_O_ICLR, flags);
      return flags;
    };
    const onInterrupt = (): void => {
      const flags = isr(acknowledge);
      if (flags !== 0) handler(((flags >>> shift) & SHIFTED_CAUSES) | (flags & matchFlag ? gpt.GPT_INT_MATCH : 0));
    };
    this.hwi = HwiP_create(intNum, onInterrupt, HwiP_Params({ priority: intPriority }));
    nameHandler(intNum, "the timer's callback");
    this.enableInterrupts(causes);
  }

  unregisterInterrupt(): void {
    this.disableInterrupts(ALL_CAUSES);
    if (this.hwi) HwiP_delete(this.hwi);
    this.hwi = null;
  }

  enableInterrupts(causes: number): void {
    driverlib.TimerIntEnable(this.base, this.flagsOf(causes));
  }

  disableInterrupts(causes: number): void {
    driverlib.TimerIntDisable(this.base, this.flagsOf(causes));
  }

  /** Forgets events that have not been handled. */
  clearInterrupts(): void {
    driverlib.TimerIntClear(this.base, this.flagsOf(ALL_CAUSES));
    HwiP_clearInterrupt(this.config.hwAttrs.intNum);
  }

  private flagsOf(causes: number): number {
    return ((causes & SHIFTED_CAUSES) << this.part.shift) | (causes & gpt.GPT_INT_MATCH ? this.part.matchFlag : 0);
  }

  private resetValues(): void {
    this.write(hw.GPT_O_TAPR, 0);
    this.write(hw.GPT_O_TAPMR, 0);
    this.load = this.wide ? 0xffffffff : 0xffff;
    this.write(hw.GPT_O_TAILR, this.load);
    this.write(hw.GPT_O_TAMATCHR, this.load);
  }

  private write(offset: number, value: number): void {
    writeReg(this.base + this.part.offset + offset, value);
  }

  private writeCount(prescaleOffset: number, offset: number, value: number): void {
    if (!this.wide) this.write(prescaleOffset, (value >>> 16) & 0xff);
    this.write(offset, this.wide ? value : value & 0xffff);
  }

  private readCount(offset: number): number {
    const value = readReg(this.base + this.part.offset + offset);
    return this.wide ? value : value & HALF_MAX;
  }
}
