import type { Block } from '../../../core/bus/block';
import { FlagWatch, type FlagNames } from '../../../core/diagnostics/flag-watch';
import type { InterruptLine } from '../../../core/cpu/interrupts';
import { MatchWatch, type MatchWords } from '../../../core/diagnostics/match-watch';
import { LGPT_CYCLES_PER_CLOCK } from '../hw/lgpt-instances';
import * as hw from '../hw/lgpt.generated';
import { CHANNELS, TARGET, type Channel, type Counter } from './counter';

const CHANNEL_FLAGS = hw.LGPT_RIS_C0CC | hw.LGPT_RIS_C1CC | hw.LGPT_RIS_C2CC;
const NAMES: FlagNames = {
  timer: 'the timer',
  timeout: hw.LGPT_RIS_TGT,
  events: [
    [hw.LGPT_RIS_TGT, 'target event'],
    ...CHANNELS.map((channel) => [hw.LGPT_RIS_C0CC << channel, `match or capture on channel ${channel}`] as const),
    [hw.LGPT_RIS_ZERO, 'zero event'],
    [hw.LGPT_RIS_DIRCHNG, 'change of direction'],
    [hw.LGPT_RIS_CNTRCHNG, 'change of the count'],
  ],
};

const wordsOf = (channel: number): MatchWords => ({
  name: `channel ${channel}'s compare value`,
  deferral: `To change it between two periods, use LGPTimerLPF3_setNextChannelCompVal, or PC${channel}CC.`,
});

/** An estimate of the timer clocks that a board takes to enter a handler and clear a flag. */
const HANDLER_CLOCKS = 32;

/** Explains the mistakes that firmware makes with an LGPT. Nothing here changes what the timer does. */
export class LgptChecks {
  readonly flags: FlagWatch;
  readonly matches: MatchWatch;
  /** Whether an early flag has been reported since the last start. */
  private saidEarly = false;

  constructor(
    private readonly block: Block,
    private readonly line: InterruptLine,
  ) {
    this.flags = new FlagWatch(block, line, NAMES);
    this.matches = new MatchWatch(block, wordsOf);
  }

  reset(): void {
    this.flags.reset();
    this.matches.forget();
  }

  /** Before a write of the mode. */
  setMode(counter: Counter, mode: number): void {
    this.matches.forget();
    if (mode === hw.LGPT_CTL_MODE_DIS) {
      this.flags.outdate(counter.flags);
      return;
    }
    this.flags.retime(~0, counter.flags);
    this.matches.start();
    this.flags.reported = this.saidEarly = false;
    if (!counter.running && counter.updateDue) {
      this.misuse(
        'a start drops the values that were set for the next period. Before a start, use the LGPTimerLPF3_setInitial calls, or TGT and CnCC.',
      );
    }
    if (mode === hw.LGPT_CTL_MODE_UPDWN_PER && counter.measures) {
      this.misuse(
        'a channel cannot measure pulses while the timer counts up and down. Start it in a mode that counts up.',
      );
    }
  }

  /** Before firmware clears flags. */
  clear(counter: Counter, flags: number): void {
    this.flags.settle(flags);
    if (counter.division <= HANDLER_CLOCKS || this.saidEarly || !this.line.active) return;
    if (!(counter.heldFlags(HANDLER_CLOCKS) & flags & this.flags.mask)) return;
    this.saidEarly = true;
    this.misuse(
      'with the early interrupt phase and this prescaler, a board sets the flag again until the count moves on, so one event interrupts several times. Set params.intPhaseLate, or CTL.INTP.',
    );
  }

  /** After a write of the target or the count has put the count past the target. */
  overshot({ count, values }: Counter): void {
    this.misuse(
      `the count of ${count} is already past its target of ${values[TARGET]}, and will wrap before it gets there. To change the target of a running timer, use LGPTimerLPF3_setNextCounterTarget, or PTGT.`,
    );
  }

  /** After a write of a compare value. */
  compared(counter: Counter, channel: Channel, from: number): void {
    const { mode, count, values } = counter;
    // An up-and-down count meets the value on its way back.
    if (!counter.running || mode === hw.LGPT_CTL_MODE_UPDWN_PER || counter.overshot || !counter.compares(channel))
      return;
    const periodic = counter.runsFree ? 'free' : 'periodic';
    this.matches.written(channel, {
      value: values[channel],
      kind: mode === hw.LGPT_CTL_MODE_UP_ONCE ? 'oneShot' : counter.actsAtZero(channel) ? 'pwm' : periodic,
      running: true,
      inHandler: this.line.active,
      period: counter.period,
      cyclesPerCount: counter.division * LGPT_CYCLES_PER_CLOCK,
      position: count - 1,
      from,
      to: values[channel],
    });
  }

  /** After time has passed in which events found their flags still set. */
  repeated(counter: Counter, halted: boolean): void {
    // On a count that runs free, a compare is an alarm, and its first match is still flagged.
    const counted = halted ? 0 : counter.runsFree ? ~CHANNEL_FLAGS : ~0;
    const cycles = counter.period * counter.division * LGPT_CYCLES_PER_CLOCK;
    this.flags.repeat(counter.repeated, counted, counter.overruns, cycles);
    counter.repeated = counter.overruns = 0;
  }

  /** After an edge has been captured over one that is still flagged. */
  overwritten(channel: Channel): void {
    const flag = hw.LGPT_RIS_C0CC << channel;
    this.flags.renew(flag);
    if (!(this.flags.mask & flag)) return;
    this.block.diagnose(
      'EDGE_LOST',
      `channel ${channel} captured an edge over one that had not been handled. Shorten what delays its interrupt.`,
    );
  }

  private misuse(message: string): void {
    this.block.diagnose('HARDWARE_MISUSE', message);
  }
}
