import type { Block } from '../../../core/bus/block';
import type { Alarm, Clock } from '../../../core/time/clock';
import type { CpuState } from '../../../core/cpu/cpu';
import type { Machine } from '../../../core/machine';
import type { InterruptLine } from '../../../core/cpu/interrupts';
import type { Level } from '../../../core/io/pins';
import type { RegisterHooks } from '../../../core/bus/registers';
import {
  GPT_ANDCCP_CCP_AND_EN,
  GPT_CFG_CFG_16BIT_TIMER,
  GPT_CFG_CFG_32BIT_TIMER,
  GPT_CTL_TAEN,
  GPT_CTL_TASTALL,
  GPT_RIS_TAMRIS,
  GPT_RIS_TATORIS,
  GPT_RIS_TBMRIS,
} from '../hw/gpt.generated';
import { GPT_LAYOUT } from '../layout/gpt';
import { HalfChecks } from './checks';
import { Counter, type Value } from './counter';
import { InputFilter } from './input';

type Name = keyof typeof GPT_LAYOUT;
/** Half A or half B. */
export type Half = 0 | 1;

const HALVES = [0, 1] as const;
const LETTERS = ['A', 'B'] as const;

/** B's flags sit 8 bits above A's, but for its match flag, which is 7 above. */
const toB = (flags: number): number => ((flags & ~GPT_RIS_TAMRIS) << 8) | (flags & GPT_RIS_TAMRIS ? GPT_RIS_TBMRIS : 0);
const fromB = (bits: number): number => ((bits >>> 8) & 0x7) | (bits & GPT_RIS_TBMRIS ? GPT_RIS_TAMRIS : 0);

/** Where a timer's outputs go. */
export interface GptPins {
  /** Whether anything sees this output's edges. One that nothing sees costs no events. */
  isWatched(half: Half): boolean;
  drive(half: Half, level: Level | null): void;
}

/**
 * A general-purpose timer block: its registers, clock, interrupts and pins around two counters.
 * The counters are brought up to date when touched, and by one alarm at the next thing that could be seen.
 */
export class Gpt {
  readonly block: Block<Name>;
  pins: GptPins | null = null;
  private next: Gpt | null = null;
  private counters: readonly [Counter, Counter] = [new Counter(), new Counter()];
  private readonly inputs: readonly [InputFilter, InputFilter];
  private readonly lines: readonly [InterruptLine, InterruptLine];
  private readonly checks: readonly [HalfChecks, HalfChecks];
  private readonly outputs: [Level | null, Level | null] = [null, null];
  private readonly clock: Clock;
  private readonly alarm: Alarm;
  private syncedAt = 0;
  /** The one counter that runs, if it is steady and nothing waits for it. A timer's usual life takes short cuts by it. */
  private steady: Counter | null = null;
  /** Its timeout flag in the block's registers, its line, and its unmasked flags in its own positions. */
  private steadyFlag = 0;
  private steadyLine: InterruptLine;
  private steadyMask = 0;
  /** The cycle of its next timeout. */
  private lapsAt = 0;
  /** CPU cycles in one timer clock. */
  private divider = 1;
  /** The width in force. It lags CFG, so that the time before a write is counted at the old width. */
  private wide = true;
  private clocked = true;
  private halted = false;
  /** Whether it has been said, since the last start, that the timer stands still while the CPU sleeps. */
  private warned = false;

  /** @param previous - The block before it in the daisy chain. */
  constructor(
    machine: Machine,
    instance: { readonly name: string; readonly base: number; readonly interrupt: number },
    private readonly previous: Gpt | null,
  ) {
    const block = (this.block = machine.attach({ name: instance.name, base: instance.base, registers: GPT_LAYOUT }));
    this.clock = machine.clock;
    if (previous) previous.next = this;
    this.lines = [block.interrupt(instance.interrupt), block.interrupt(instance.interrupt + 1)];
    this.steadyLine = this.lines[0];
    this.checks = [new HalfChecks(block, this.lines[0], 'A'), new HalfChecks(block, this.lines[1], 'B')];
    this.inputs = [this.createInput(0), this.createInput(1)];
    this.alarm = block.alarm(() => this.onAlarm());

    block.hookLater(() => {
      this.hookRegisters();
      // Not before the first access, as each listener adds to the cost of every sleep.
      this.halted = machine.cpu.state === 'halted';
      machine.cpu.onState((state) => this.onCpuState(state));
    });
    block.onReset(() => this.powerUp());
    block.onClock((clocked) => this.change(() => (this.clocked = clocked)));
    block.work = () => this.counting();
    // `warnIfFrozen` reports a sleep.
    block.isAwaited = () => false;
    machine.stallHints.push(() => this.stallHints());
    this.powerUp();
  }

  setDivider(divider: number): void {
    if (divider !== this.divider) this.change(() => (this.divider = divider));
  }

  /** A new level on a half's capture input. */
  input(half: Half, level: Level): void {
    const sample = (): number | null => {
      const counter = this.counters[half];
      if (!counter.enabled || !this.runs(counter) || (counter.mode !== 'edgeTime' && counter.mode !== 'edgeCount')) {
        return null;
      }
      this.refresh();
      return counter.freeRunning;
    };
    if (!this.inputs[half].change(level, this.divider, sample)) {
      this.block.diagnose(
        'EDGE_LOST',
        `timer ${LETTERS[half]} missed a pulse shorter than two timer clocks. Let time pass between edges.`,
      );
    }
  }

  /** Catches up with the clock, and plans the next alarm. */
  refresh(): void {
    this.sync();
    this.publish();
  }

  private get rawFlags(): number {
    return this.counters[0].flags | toB(this.counters[1].flags);
  }

  private hookRegisters(): void {
    const { block } = this;
    block.hook({
      CFG: this.onWrite(() => this.configure()),
      CTL: { ...this.onRead(() => this.readControl()), ...this.onWrite((_, lanes) => this.writeControl(lanes)) },
      SYNC: { write: (written) => this.writeSync(written) },
      IMR: this.onWrite(() => {
        const unmasked = block.registers.IMR.value;
        this.checks[0].flags.setMask(unmasked & 0xff, this.counters[0].flags);
        this.checks[1].flags.setMask(fromB(unmasked), this.counters[1].flags);
      }),
      RIS: { read: () => this.rawFlags },
      MIS: { read: () => this.rawFlags & block.registers.IMR.value },
      ICLR: { write: (written) => this.clearFlags(written) },
      ANDCCP: { write: () => this.refresh() },
    });
    for (const half of HALVES) this.hookHalf(half);
  }

  private clearFlags(flags: number): void {
    const { steady } = this;
    if (steady !== null && flags === this.steadyFlag && this.clock.now < this.lapsAt) {
      steady.flags &= ~GPT_RIS_TATORIS;
      this.showSteadyFlags(steady);
      this.alarm.at(this.lapsAt);
      return;
    }
    this.sync();
    this.checks[0].flags.settle(flags);
    this.checks[1].flags.settle(fromB(flags));
    this.counters[0].flags &= ~flags;
    this.counters[1].flags &= ~fromB(flags);
    this.publish();
  }

  private onAlarm(): void {
    const { steady } = this;
    if (steady === null) {
      this.refresh();
      return;
    }
    steady.lap();
    this.syncedAt = this.lapsAt;
    this.lapsAt += steady.period * this.divider;
    this.showSteadyFlags(steady);
  }

  private showSteadyFlags({ flags }: Counter): void {
    this.steadyLine.set((flags & this.steadyMask) !== 0);
  }

  private hookHalf(half: Half): void {
    const { registers } = this.block;
    const n = LETTERS[half];
    const counter = (): Counter => this.counters[half];
    // In 32-bit mode the B registers show the upper half of A's. Writing them does nothing to the count.
    const mirrored = (): boolean => half === 1 && this.wide;
    const count = (of: (counter: Counter) => number): RegisterHooks =>
      this.onRead(() => {
        const source = mirrored() ? this.counters[0] : counter();
        if (source.ticking) this.block.machine.clock.liveReads++;
        this.checks[mirrored() ? 0 : half].matches.read();
        return mirrored() ? of(source) >>> 16 : of(source);
      });
    const prescaler = (of: (counter: Counter) => number): RegisterHooks =>
      this.onRead(() => (this.wide ? 0 : (of(counter()) >>> 16) & 0xff));
    const word = (suffix: 'ILR' | 'MATCHR', apply: () => void): RegisterHooks =>
      this.onWrite(() => {
        const register = registers[`T${n}${suffix}`];
        apply();
        if (!this.wide) this.checkFits(register);
        else if (half === 0) {
          registers[`TB${suffix}`].value = register.value >>> 16;
          this.applyLoad(1, 'main');
          this.applyMatch(1);
        }
      });

    this.block.hook({
      [`T${n}MR`]: this.onWrite(() => this.configure()),
      [`T${n}ILR`]: word('ILR', () => this.applyLoad(half, 'main')),
      [`T${n}MATCHR`]: word('MATCHR', () => this.applyMatch(half)),
      [`T${n}PR`]: this.onWrite(() => this.applyLoad(half, 'prescale')),
      [`T${n}PMR`]: this.onWrite(() => this.applyMatch(half)),
      [`T${n}R`]: count((source) => source.value),
      [`T${n}V`]: {
        ...count((source) => source.freeRunning),
        ...this.onWrite((written, lanes) => {
          const value = ((counter().freeRunning & ~lanes) | written) >>> 0;
          this.checks[half].move(counter(), 'count', () => counter().setCount(value));
        }),
      },
      [`T${n}PS`]: prescaler((source) => source.shown),
      [`T${n}PV`]: prescaler((source) => source.freeRunning),
    });
  }

  private onRead(read: () => number): RegisterHooks {
    return {
      read: () => {
        this.sync();
        return read();
      },
    };
  }

  private onWrite(apply: (written: number, lanes: number) => void): RegisterHooks {
    return {
      write: (written, _previous, lanes) => {
        this.sync();
        apply(written, lanes);
        this.publish();
      },
    };
  }

  private change(apply: () => void): void {
    this.sync();
    apply();
    this.publish();
  }

  private createInput(half: Half): InputFilter {
    return new InputFilter(this.block, (level, count) => {
      this.change(() => {
        const counter = this.counters[half];
        if (counter.edge(level, count)) this.checks[half].overwritten();
        if (counter.repeated !== 0) this.checks[half].repeated(counter, this.divider, this.halted);
      });
    });
  }

  private powerUp(): void {
    this.counters = [new Counter(), new Counter()];
    this.wide = true;
    for (const half of HALVES) {
      this.checks[half].reset();
      this.counters[half].setLoad(this.pairOf(half, 'ILR', 'PR'), 'main');
      this.counters[half].setMatch(this.pairOf(half, 'MATCHR', 'PMR'));
    }
    this.refresh();
  }

  private configure(): void {
    const { registers } = this.block;
    const wide = (this.wide = (registers.CFG.value & GPT_CFG_CFG_16BIT_TIMER) === 0);
    for (const half of HALVES) {
      // A 32-bit timer is half A alone.
      const settings = wide && half === 1 ? 0 : registers[`T${LETTERS[half]}MR`].value;
      if (this.counters[half].configure(settings, wide)) this.checks[half].matches.forget();
    }
  }

  /** A register of a half, with its prescaler. */
  private pairOf(half: Half, main: 'ILR' | 'MATCHR', prescale: 'PR' | 'PMR'): Value {
    const { registers } = this.block;
    const n = LETTERS[half];
    return { main: registers[`T${n}${main}`].value, prescale: registers[`T${n}${prescale}`].value };
  }

  private applyLoad(half: Half, written: keyof Value): void {
    const counter = this.counters[half];
    this.checks[half].move(counter, written, () => counter.setLoad(this.pairOf(half, 'ILR', 'PR'), written));
  }

  private applyMatch(half: Half): void {
    const counter = this.counters[half];
    const from = counter.matchProgress;
    counter.setMatch(this.pairOf(half, 'MATCHR', 'PMR'));
    this.checks[half].matched(counter, from, this.divider);
  }

  private checkFits({ name, value }: { readonly name: string; readonly value: number }): void {
    // All ones is how drivers restore the reset value.
    if (value <= 0xffff || value === 0xffffffff) return;
    this.block.machine.note(
      'VALUE_TRUNCATED',
      `${name} is ${value}, but a half timer uses only 16 bits: ${value & 0xffff}. Use the prescaler, or 32-bit mode.`,
    );
  }

  private readControl(): number {
    const [a, b] = this.counters;
    const stored = this.block.registers.CTL.value & ~(GPT_CTL_TAEN | (GPT_CTL_TAEN << 8));
    return stored | Number(a.enabled) | (Number(b.enabled) << 8);
  }

  private writeControl(lanes: number): void {
    // A timeout that lies in the past must not start a timer that begins to wait only now.
    this.previous?.sync();
    for (const half of HALVES) {
      if (((lanes >>> (8 * half)) & 0xff) === 0) continue;
      const counter = this.counters[half];
      const starting = !counter.enabled;
      counter.control = (this.block.registers.CTL.value >>> (8 * half)) & 0xff;
      counter.setEnabled((counter.control & GPT_CTL_TAEN) !== 0);
      if (starting === counter.enabled) this.checks[half].switched(counter);
      if (starting && counter.enabled) this.checkStart(half);
    }
    this.previous?.publish();
  }

  private onCpuState(state: CpuState): void {
    if (this.halted !== (state === 'halted')) this.change(() => (this.halted = !this.halted));
    if (!this.clocked && (state === 'sleep' || state === 'deepSleep')) this.warnIfFrozen();
  }

  private warnIfFrozen(): void {
    if (this.warned || !(this.counters[0].ticking || this.counters[1].ticking)) return;
    this.warned = true;
    this.block.diagnose(
      'HARDWARE_MISUSE',
      `a running timer stands still while the CPU sleeps: ${this.block.whyUnclocked()}.`,
    );
  }

  private checkStart(half: Half): void {
    this.warned = false;
    const { registers } = this.block;
    const counter = this.counters[half];
    let complaint: string | undefined;
    if (registers.CFG.value !== GPT_CFG_CFG_32BIT_TIMER && registers.CFG.value !== GPT_CFG_CFG_16BIT_TIMER) {
      complaint = 'was enabled with a reserved value in CFG. Call TimerConfigure first';
    } else if (counter.mode === 'none' && !(half === 1 && this.wide && this.counters[0].enabled)) {
      complaint =
        'was enabled in no valid mode, and will not count. Capture, PWM and timer B need TIMER_CFG_SPLIT_PAIR';
    } else if (counter.waiting && half === 0 && this.previous === null) {
      complaint = 'is first in the daisy chain, so the trigger that it waits for never comes. Clear TAWOT';
    } else if (counter.overshot) {
      complaint = `was enabled with its count past its limit, and will wrap before it times out. Write 0 to T${LETTERS[half]}V`;
    } else if (this.wide && half === 0 && registers.TAPR.value !== 0) {
      complaint = 'ignores its prescaler in 32-bit mode. Put the whole period in the load value';
    }
    if (complaint !== undefined) this.block.diagnose('HARDWARE_MISUSE', `timer ${LETTERS[half]} ${complaint}.`);
  }

  private writeSync(bits: number): void {
    if (this.previous === null) this.synchronize(bits);
    else if (bits !== 0) this.block.diagnose('HARDWARE_MISUSE', "SYNC has no effect here. Write GPT0's.");
  }

  /** Takes this block's two bits of SYNC, and hands the rest down the chain. */
  private synchronize(bits: number): void {
    this.change(() => {
      for (const half of HALVES) {
        if (!(bits & (1 << half)) || !this.clocked) continue;
        this.counters[half].synchronize();
        this.checks[half].matches.forget();
      }
    });
    this.next?.synchronize(bits >>> 2);
  }

  private runs(counter: Counter): boolean {
    return this.clocked && !(this.halted && counter.control & GPT_CTL_TASTALL);
  }

  private sync(): void {
    const { now } = this.clock;
    const { divider, syncedAt } = this;
    const ticks = divider === 1 ? now - syncedAt : Math.floor(now / divider) - Math.floor(syncedAt / divider);
    this.syncedAt = now;
    if (ticks === 0) return;
    const a = this.counters[0];
    const b = this.counters[1];
    if (a.enabled && this.runs(a)) a.advance(ticks);
    if (b.enabled && this.runs(b)) b.advance(ticks);
    if (a.repeated !== 0) this.checks[0].repeated(a, divider, this.halted);
    if (b.repeated !== 0) this.checks[1].repeated(b, divider, this.halted);
    if (a.timedOut) this.passTimeoutOn(0);
    if (b.timedOut) this.passTimeoutOn(1);
  }

  /** A counter with a waiting successor sets the alarm for its timeout, so one that matters here happened just now. */
  private passTimeoutOn(half: Half): void {
    this.counters[half].timedOut = false;
    if (this.successorOf(half)?.waiting) this.triggerSuccessor(half);
  }

  private triggerSuccessor(half: Half): void {
    const successor = this.successorOf(half);
    const owner = successor === this.counters[1] ? this : this.next;
    owner?.change(() => successor?.trigger());
  }

  private successorOf(half: Half): Counter | undefined {
    return half === 0 && !this.wide ? this.counters[1] : this.next?.counters[0];
  }

  /** Shows the counters' state on the interrupt lines and pins, and sets the alarm. */
  private publish(): void {
    const a = this.counters[0];
    const b = this.counters[1];
    const unmasked = this.block.registers.IMR.value;
    this.lines[0].set((a.flags & unmasked) !== 0);
    this.lines[1].set((toB(b.flags) & unmasked) !== 0);
    const ticks = Math.min(this.ticksToEvent(0), this.ticksToEvent(1));
    if (ticks === Infinity) this.alarm.cancel();
    else this.alarm.at(this.cycleAfter(ticks));

    this.findSteady();

    // Last, as a pin may be wired back to one of this block's inputs.
    this.drive(0, a.output === 1 && this.combinesOutputs ? (b.output ?? 0) : a.output);
    this.drive(1, b.output);
  }

  private findSteady(): void {
    const a = this.counters[0];
    const b = this.counters[1];
    const half = a.enabled ? 0 : 1;
    const counter = this.counters[half];
    const alone = a.enabled !== b.enabled && this.runs(counter) && !this.successorOf(half)?.waiting;
    this.steady = alone && counter.steady && !this.checks[half].flags.watching ? counter : null;
    if (this.steady === null) return;
    const unmasked = this.block.registers.IMR.value;
    this.steadyFlag = half === 0 ? GPT_RIS_TATORIS : toB(GPT_RIS_TATORIS);
    this.steadyMask = half === 0 ? unmasked : fromB(unmasked);
    this.steadyLine = this.lines[half];
    this.lapsAt = this.cycleAfter(counter.ticksToWrap());
  }

  private cycleAfter(ticks: number): number {
    return (Math.floor(this.syncedAt / this.divider) + ticks) * this.divider;
  }

  private get combinesOutputs(): boolean {
    return (this.block.registers.ANDCCP.value & GPT_ANDCCP_CCP_AND_EN) !== 0;
  }

  private ticksToEvent(half: Half): number {
    const counter = this.counters[half];
    if (!counter.enabled || !this.runs(counter)) return Infinity;
    return counter.ticksToEvent(counter.drivesPin && this.isWatched(half), this.successorOf(half)?.waiting ?? false);
  }

  private isWatched(half: Half): boolean {
    const { pins } = this;
    return pins !== null && (pins.isWatched(half) || (half === 1 && this.combinesOutputs && pins.isWatched(0)));
  }

  private drive(half: Half, level: Level | null): void {
    if (level === this.outputs[half]) return;
    this.outputs[half] = level;
    this.pins?.drive(half, level);
  }

  private counting(): string | null {
    const halves = HALVES.filter((half) => this.counters[half].enabled && this.counters[half].mode !== 'none');
    if (halves.length === 0) return null;
    return `counting in ${halves.map((half) => this.block.name + LETTERS[half]).join(' and ')}`;
  }

  private stallHints(): string[] {
    const { block } = this;
    return HALVES.flatMap((half) => {
      const counter = this.counters[half];
      const name = `${block.name}${LETTERS[half]}`;
      if (!counter.enabled || counter.mode === 'none' || !this.clocked) return [];
      if (counter.waiting) return [`${name} is waiting for the timer before it to time out.`];
      const unmasked = (block.registers.IMR.value >>> (8 * half)) & 0xff;
      return unmasked ? [] : [`${name} is running with all its interrupts masked.`];
    });
  }
}
