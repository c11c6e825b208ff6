import type { Block } from '../../../core/bus/block';
import { FlagWatch } from '../../../core/diagnostics/flag-watch';
import type { InterruptLine } from '../../../core/cpu/interrupts';
import { MatchWatch } from '../../../core/diagnostics/match-watch';
import { GPT_RIS_CAERIS, GPT_RIS_CAMRIS, GPT_RIS_TAMRIS, GPT_RIS_TATORIS } from '../hw/gpt.generated';
import type { Counter } from './counter';

const MATCH_FLAGS = GPT_RIS_TAMRIS | GPT_RIS_CAMRIS;
const EVENTS = [
  [GPT_RIS_TATORIS, 'timeout'],
  [GPT_RIS_TAMRIS, 'match'],
  [GPT_RIS_CAMRIS, 'capture match'],
  [GPT_RIS_CAERIS, 'edge'],
] as const;
const [MATCH, LOAD] = [0, 1];

/** Explains the mistakes that firmware makes with one half's count and flags. Nothing here changes what the timer does. */
export class HalfChecks {
  /** Its bits are in timer A's positions. */
  readonly flags: FlagWatch;
  readonly matches: MatchWatch;
  /** Whether it has been said that the count is past its limit, since it last was not. */
  private saidOvershot = false;

  constructor(
    private readonly block: Block,
    private readonly line: InterruptLine,
    private readonly letter: 'A' | 'B',
  ) {
    this.flags = new FlagWatch(block, line, { timer: `timer ${letter}`, timeout: GPT_RIS_TATORIS, events: EVENTS });
    this.matches = new MatchWatch(block, () => ({
      name: `timer ${letter}'s match value`,
      deferral: 'To change it between two periods, use GPTimerCC26XX_SET_MATCH_ON_TIMEOUT or TimerMatchUpdateMode.',
    }));
  }

  reset(): void {
    this.flags.reset();
    this.matches.forget();
  }

  /** After firmware has started or stopped it. */
  switched(counter: Counter): void {
    if (!counter.enabled) {
      this.flags.outdate(counter.flags);
      this.matches.forget();
      return;
    }
    this.flags.retime(~0, counter.flags);
    this.flags.reported = false;
    this.saidOvershot = counter.overshot;
    this.matches.start();
  }

  /** Around a write of the load value, its prescaler or the count. */
  move(counter: Counter, written: 'main' | 'prescale' | 'count', write: () => void): void {
    this.saidOvershot &&= counter.overshot;
    write();
    this.flags.retime(written === 'count' ? ~0 : GPT_RIS_TATORIS, counter.flags);
    this.matches.forget(written === 'count' || !counter.up ? undefined : LOAD);
    if (!counter.enabled || !counter.overshot || this.saidOvershot) return;
    const fix =
      written === 'count'
        ? 'Write a count below the load value.'
        : `Stop the timer and rewind it first, or have the new value wait for a timeout, with TimerIntervalLoadMode or T${this.letter}ILD.`;
    const message = `timer ${this.letter} has already counted past its new limit, the load value ${counter.period - 1}, and will wrap before it times out. ${fix}`;
    // The prescaler is often half of a new load value, whose other half comes next.
    if (written === 'prescale') this.matches.suspect(LOAD, message, true);
    else {
      this.saidOvershot = true;
      this.block.diagnose('HARDWARE_MISUSE', message);
    }
  }

  /** After a write of the match value or its prescaler. `from` is the place that it had. */
  matched(counter: Counter, from: number, divider: number): void {
    this.flags.retime(MATCH_FLAGS, counter.flags);
    if (!counter.compares || counter.overshot) return;
    const { mode } = counter;
    this.matches.written(MATCH, {
      value: counter.matchValue,
      kind: mode === 'oneShot' || mode === 'pwm' ? mode : counter.runsFree ? 'free' : 'periodic',
      running: counter.ticking,
      inHandler: this.line.active,
      period: counter.period,
      cyclesPerCount: divider,
      position: counter.progress,
      from,
      to: counter.matchProgress,
    });
  }

  /** After time or an edge in which events found their flags still set. */
  repeated(counter: Counter, divider: number, halted: boolean): void {
    // On a count that runs free, a match is an alarm, and its first is still flagged.
    const alarms = counter.runsFree && counter.mode !== 'edgeCount' ? MATCH_FLAGS : 0;
    this.flags.repeat(counter.repeated, halted ? 0 : ~alarms, counter.overruns, counter.period * divider);
    counter.repeated = counter.overruns = 0;
  }

  /** After an edge has been captured over one that is still flagged. */
  overwritten(): void {
    this.flags.renew(GPT_RIS_CAERIS);
    if (!(this.flags.mask & GPT_RIS_CAERIS)) return;
    this.block.diagnose(
      'EDGE_LOST',
      `timer ${this.letter} captured an edge over one that had not been handled. Shorten what delays its interrupt.`,
    );
  }
}
