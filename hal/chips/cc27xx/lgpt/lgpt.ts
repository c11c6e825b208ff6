import type { Block, Register } from '../../../core/bus/block';
import type { Alarm } from '../../../core/time/clock';
import type { InterruptLine } from '../../../core/cpu/interrupts';
import type { Machine } from '../../../core/machine';
import type { Level } from '../../../core/io/pins';
import type { RegisterHooks } from '../../../core/bus/registers';
import { LGPT_CYCLES_PER_CLOCK, lgptChannelOf, lgptSignalName, type LgptInstance } from '../hw/lgpt-instances';
import * as hw from '../hw/lgpt.generated';
import type { Io, Route } from '../io';
import { DIO_COUNT } from '../layout/io';
import { lgptLayoutOf, type LgptRegister } from '../layout/lgpt';
import { LgptChecks } from './checks';
import { CHANNELS, Counter, TARGET, type Channel, type Slot } from './counter';
import { InputFilter } from './input';
import { hookUnmodelled, notSimulated } from './unmodelled';

/** The pins that reach each channel by default. */
const CHANNEL_PINS = CHANNELS.map((channel) =>
  [...Array(DIO_COUNT).keys()].filter((dio) => lgptChannelOf(dio) === channel),
);

/** A channel's output, or its complement, with the level that it last drove. */
interface Output {
  readonly channel: Channel;
  readonly complementary: boolean;
  readonly route: Route;
  level: Level | null;
}

/**
 * A low-power general-purpose timer: registers, clock, interrupt and pins around a counter.
 * The counter is brought up to date when touched, and by one alarm at the next thing that could be seen.
 */
export class Lgpt {
  readonly block: Block<LgptRegister>;
  private counter: Counter;
  private readonly line: InterruptLine;
  private readonly checks: LgptChecks;
  private readonly alarm: Alarm;
  private readonly outputs: Output[] = [];
  /** The outputs that drive their pins, as a mask: those that firmware has used, and not since made inputs. */
  private driving = 0;
  /** Whether any output has a level. A timer with none skips them. */
  private drove = false;
  /** The timer clock up to which the counter has run. */
  private syncedAt = 0;
  private clocked = true;
  private halted = false;
  /** EMU as it is in force. It lags the register, so that the time before a write passes under the old setting. */
  private emulation = 0;
  /** CHFILT, which all three inputs share. */
  private filter = 0;

  constructor(machine: Machine, io: Io, timer: LgptInstance) {
    const { name, base, interrupt, max, portCfg } = timer;
    const block = (this.block = machine.attach({ name, base, registers: lgptLayoutOf(name) }));
    this.counter = new Counter(max);
    this.line = block.interrupt(interrupt);
    this.alarm = block.alarm(() => this.refresh());
    this.checks = new LgptChecks(block, this.line);
    const refresh = (): void => this.refresh();
    const filters = CHANNELS.map((channel) => {
      const filter = new InputFilter(block, (level) => this.input(channel, level));
      const pins = (CHANNEL_PINS[channel] ?? []).map((dio) => [dio, portCfg] as const);
      for (const complementary of [false, true]) {
        const input = (level: Level): unknown => complementary || filter.change(level, this.filterCycles);
        const signal = { name: lgptSignalName(timer, channel, complementary), refresh, input };
        this.outputs.push({ channel, complementary, route: io.route(signal, complementary ? [] : pins), level: null });
      }
      return filter;
    });
    block.hookLater(() => this.hookRegisters());
    block.onReset(() => {
      this.counter = new Counter(max);
      this.emulation = this.filter = this.driving = 0;
      this.checks.reset();
      for (const filter of filters) filter.reset();
      this.refresh();
    });
    block.onClock((clocked) => {
      this.change(() => (this.clocked = clocked));
      if (clocked || !this.counter.running || machine.powerState !== 'standby') return;
      block.diagnose('HARDWARE_MISUSE', `a running timer is stopped and reset: ${block.whyUnclocked()}.`);
    });
    machine.cpu.onState((state) => {
      if (this.halted !== (state === 'halted')) this.change(() => (this.halted = !this.halted));
    });
    block.work = () => (this.counter.running ? 'counting' : null);
    // Standby, the only sleep that stops it, is reported above.
    block.isAwaited = () => false;
    machine.stallHints.push(() => this.stallHints());
  }

  /** A new level on a channel's pin. */
  private input(channel: Channel, level: Level): void {
    if (!this.runs || !(this.counter.configs[channel] & hw.LGPT_C0CFG_EDGE_M)) return;
    this.change(() => {
      if (this.counter.edge(channel, level)) this.checks.overwritten(channel);
    });
  }

  /** How long a level must last on an input to be seen. */
  private get filterCycles(): number {
    const mode = this.filter & hw.LGPT_CHFILT_MODE_M;
    if (mode === hw.LGPT_CHFILT_MODE_BYPASS) return 0;
    const clocks = mode === hw.LGPT_CHFILT_MODE_TIMERCLK ? this.counter.division : 1;
    return ((this.filter >>> hw.LGPT_CHFILT_LOAD_S) + 1) * clocks * LGPT_CYCLES_PER_CLOCK;
  }

  /** Catches up with the clock, and plans the next alarm. */
  private refresh(): void {
    this.sync();
    this.publish();
  }

  private get runs(): boolean {
    const { counter } = this;
    if (!counter.running || !this.clocked) return false;
    return !this.stalls || ((this.emulation & hw.LGPT_EMU_CTL_ZERCOND) !== 0 && counter.count !== 0);
  }

  /** Whether a debugger's halt stops it: at once, or at zero. */
  private get stalls(): boolean {
    return this.halted && (this.emulation & hw.LGPT_EMU_HALT) !== 0;
  }

  private hookRegisters(): void {
    const { block } = this;
    this.hookControl();
    for (const channel of CHANNELS) {
      block.hook({
        [`C${channel}CFG`]: this.live(
          () => this.counter.configs[channel],
          (config) => this.configure(channel, config),
          block.registers[`C${channel}CFG`],
        ),
      });
      this.hookValue(`C${channel}CC`, channel, hw.LGPT_RIS_C0CC << channel);
    }
    this.hookValue('TGT', TARGET, hw.LGPT_RIS_TGT | hw.LGPT_RIS_ZERO);
    hookUnmodelled(block);
  }

  private hookControl(): void {
    const { registers } = this.block;
    const { IMASK: mask } = registers;
    const flags = (): number => this.counter.flags;
    const setMask = (value: number): void => this.checks.flags.setMask((mask.value = value), flags());
    this.block.hook({
      CTL: {
        ...this.onRead(() => this.counter.control),
        ...this.onWrite((written, lanes) => this.writeControl(written, lanes)),
      },
      OUTCTL: this.onWrite((written) => {
        for (const channel of CHANNELS) {
          const used = (written >>> (2 * channel)) & (hw.LGPT_OUTCTL_SETOUT0 | hw.LGPT_OUTCTL_CLROUT0);
          if (used && !(this.counter.configs[channel] & hw.LGPT_C0CFG_INPUT_IO)) this.driving |= 1 << channel;
          if (written & (hw.LGPT_OUTCTL_SETOUT0 << (2 * channel))) this.counter.outputs |= 1 << channel;
          if (written & (hw.LGPT_OUTCTL_CLROUT0 << (2 * channel))) this.counter.outputs &= ~(1 << channel);
        }
      }),
      CNTR: {
        ...this.live(
          () => this.counter.count,
          (count) => this.move(() => (this.counter.count = count)),
          registers.CNTR,
        ),
        ...this.onRead(() => {
          this.checks.matches.read();
          return this.counter.count;
        }),
      },
      PRECFG: this.onWrite(() => (this.counter.division = (registers.PRECFG.value >>> hw.LGPT_PRECFG_TICKDIV_S) + 1)),
      CHFILT: { write: () => (this.filter = registers.CHFILT.value) },
      EMU: this.onWrite(() => (this.emulation = registers.EMU.value)),
      IOCTL: { write: () => this.refresh() },
      IMASK: this.onWrite(() => setMask(mask.value)),
      IMSET: this.onWrite((written) => setMask(mask.value | (written & mask.rules.stored))),
      IMCLR: this.onWrite((written) => setMask(mask.value & ~written)),
      RIS: this.onRead(flags),
      MIS: this.onRead(() => flags() & mask.value),
      ISET: this.onWrite((written) => {
        this.checks.flags.settle(written);
        this.checks.matches.forget();
        this.counter.flags |= written & mask.rules.stored;
      }),
      ICLR: this.onWrite((written) => this.clearFlags(written)),
    });
  }

  private clearFlags(flags: number): void {
    this.checks.clear(this.counter, flags);
    this.counter.flags &= ~flags;
  }

  /** Applies a write of the count or the target. */
  private move(write: () => void): void {
    const { counter } = this;
    const { overshot } = counter;
    write();
    this.checks.matches.forget();
    if (counter.overshot && !overshot) this.checks.overshot(counter);
  }

  /** A value and its pipeline. Each has one address where any access clears `flags`, and one where none does. */
  private hookValue(name: 'TGT' | `C${Channel}CC`, slot: Slot, flags: number): void {
    for (const suffix of ['', 'NC'] as const) {
      for (const prefix of ['', 'P'] as const) {
        const register = this.block.registers[`${prefix}${name}${suffix}`];
        const bank = prefix === 'P' ? 'pipeline' : 'values';
        const cleared = suffix === 'NC' ? 0 : flags;
        const read = (): number => {
          const value = this.counter[bank][slot];
          if (this.counter.flags & cleared) this.change(() => this.clearFlags(cleared));
          return value;
        };
        const write = (value: number): void => {
          const { counter } = this;
          if (counter.flags & cleared) this.clearFlags(cleared);
          this.checks.flags.retime(flags, counter.flags);
          if (bank === 'pipeline') {
            counter.pipeline[slot] = value;
            counter.queued |= 1 << slot;
          } else if (slot === TARGET) this.move(() => (counter.values[slot] = value));
          else {
            const from = counter.values[slot];
            counter.values[slot] = value;
            this.checks.compared(counter, slot, from);
          }
        };
        register.read = this.onRead(read).read ?? null;
        register.write = this.live(() => this.counter[bank][slot], write, register).write ?? null;
      }
    }
  }

  private writeControl(written: number, lanes: number): void {
    const { counter } = this;
    for (const channel of CHANNELS) {
      if (!(written & (hw.LGPT_CTL_C0RST << channel))) continue;
      counter.configs[channel] = counter.values[channel] = counter.pipeline[channel] = 0;
      this.checks.matches.forget(channel);
    }
    if (!(lanes & hw.LGPT_CTL_MODE_M)) return;
    this.checks.setMode(counter, written & hw.LGPT_CTL_MODE_M);
    counter.setControl(written & (hw.LGPT_CTL_MODE_M | hw.LGPT_CTL_CMPDIR_M | hw.LGPT_CTL_INTP));
    if (counter.mode === hw.LGPT_CTL_MODE_QDEC) notSimulated(this.block, 'quadrature decoding');
    else if (counter.mode > hw.LGPT_CTL_MODE_QDEC) notSimulated(this.block, 'a synchronised start');
  }

  private configure(channel: Channel, config: number): void {
    this.counter.configs[channel] = config;
    if (!this.counter.compares(channel)) this.checks.matches.forget(channel);
    this.driving |= config >>> hw.LGPT_C0CFG_OUT0_S;
    if (config & hw.LGPT_C0CFG_INPUT_IO) this.driving &= ~(1 << channel);
    if (config & hw.LGPT_C0CFG_EDGE_M && !(config & hw.LGPT_C0CFG_INPUT_IO)) {
      notSimulated(this.block, 'input from the event fabric');
    }
  }

  /** A register whose value the counter keeps. A narrow write leaves the rest as it is now, not as it was written. */
  private live(get: () => number, set: (value: number) => void, { rules }: Register): RegisterHooks {
    return {
      ...this.onRead(get),
      ...this.onWrite((written, lanes) => set((((get() & ~lanes) | written) & rules.stored) >>> 0)),
    };
  }

  private onRead(read: () => number): RegisterHooks {
    return {
      read: () => {
        this.sync();
        // Flags that are masked, like the count, change with no event.
        if (this.runs) this.block.machine.clock.liveReads++;
        return read();
      },
    };
  }

  private onWrite(apply: (written: number, lanes: number) => void): RegisterHooks {
    return { write: (written, _previous, lanes) => this.change(() => apply(written, lanes)) };
  }

  private change(apply: () => void): void {
    this.sync();
    apply();
    this.publish();
  }

  private sync(): void {
    const now = Math.floor(this.block.now / LGPT_CYCLES_PER_CLOCK);
    const { counter } = this;
    if (this.runs) counter.advance(now - this.syncedAt, this.stalls);
    this.syncedAt = now;
    if (counter.repeated !== 0) this.checks.repeated(counter, this.halted);
  }

  /** Shows the counter's state on the interrupt line and the pins, and sets the alarm. */
  private publish(): void {
    const { counter } = this;
    const { IMASK, IOCTL } = this.block.registers;
    this.line.set((counter.flags & IMASK.value) !== 0);

    const drives = this.driving !== 0 || IOCTL.value !== 0;
    let watched = 0;
    if (drives) for (const { channel, route } of this.outputs) if (route.watched) watched |= 1 << channel;
    const clocks = this.runs ? counter.clocksToChange(IMASK.value, watched) : Infinity;
    if (clocks === Infinity) this.alarm.cancel();
    else this.alarm.at((this.syncedAt + clocks) * LGPT_CYCLES_PER_CLOCK);

    // Last, as a pin may be wired back to one of this timer's inputs.
    if (!drives && !this.drove) return;
    this.drove = drives;
    for (const output of this.outputs) {
      const { channel, complementary } = output;
      const override = (IOCTL.value >>> (4 * channel + (complementary ? 2 : 0))) & hw.LGPT_IOCTL_OUT0_M;
      const high = ((counter.outputs >>> channel) & 1) !== Number(complementary);
      // Bit 0 of an override turns a high output low, and bit 1 a low one high.
      const shown = (high ? ~override & 1 : override >>> 1) as Level;
      const level = override !== 0 || this.driving & (1 << channel) ? shown : null;
      if (level !== output.level) output.route.drive((output.level = level));
    }
  }

  private stallHints(): string[] {
    const { block } = this;
    if (!this.counter.running || !this.clocked) return [];
    return block.registers.IMASK.value ? [] : [`${block.name} is running with all its interrupts masked.`];
  }
}
