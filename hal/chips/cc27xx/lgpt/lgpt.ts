import type { Block, Register } from '../../../core/bus/block';
import type { Alarm } from '../../../core/time/clock';
import type { Machine } from '../../../core/machine';
import type { InterruptOutput } from '../../../core/bus/peripheral';
import type { Level } from '../../../core/io/pins';
import type { RegisterHooks } from '../../../core/bus/registers';
import { LGPT_CYCLES_PER_CLOCK, lgptChannelOf, type LgptInstance } from '../hw/lgpt-instances';
import * as hw from '../hw/lgpt.generated';
import type { Io, Route } from '../io';
import { DIO_COUNT } from '../layout/io';
import { lgptLayoutOf, type LgptRegister } from '../layout/lgpt';
import { CHANNELS, Counter, TARGET, type Channel, type Slot } from './counter';

/** The registers whose bits turn on something that is not modelled: which bits, and what. */
const UNMODELLED: Readonly<Record<string, readonly [number, string]>> = {
  PRECFG: [hw.LGPT_PRECFG_TICKSRC_M, 'counting the edges of TICKEN'],
  PREEVENT: [~0, "the prescaler's event"],
  CHFILT: [hw.LGPT_CHFILT_MODE_M, 'the input filter'],
  IRGEN: [~0, 'infrared modulation'],
  DMA: [~0, 'DMA'],
  DMARW: [~0, 'DMA'],
  ADCTRG: [~0, 'triggering the ADC'],
  IOCTL: [hw.LGPT_IOCTL_COUT0_M | hw.LGPT_IOCTL_COUT1_M | hw.LGPT_IOCTL_COUT2_M, 'a complementary output'],
  EMU: [hw.LGPT_EMU_CTL_ZERCOND, 'halting at zero'],
  FAULT: [~0, 'the fault input'],
  PARK: [~0, 'parking'],
  DBCTL: [~0, 'dead-band insertion'],
};

/**
 * A low-power general-purpose timer: registers, clock, interrupt and pins around a counter.
 * The counter is brought up to date when touched, and by one alarm at the next thing that could be seen.
 */
export class Lgpt {
  readonly block: Block<LgptRegister>;
  private readonly routes: readonly [Route, Route, Route];
  private counter: Counter;
  private readonly line: InterruptOutput;
  private readonly alarm: Alarm;
  private readonly outputs: [Level | null, Level | null, Level | null] = [null, null, null];
  /** The outputs that drive their pins, as a mask: those that firmware has used, and not since made inputs. */
  private driving = 0;
  /** The timer clock up to which the counter has run. */
  private syncedAt = 0;
  private clocked = true;
  private halted = false;
  /** EMU.HALT as it is in force. It lags the register, so that the time before a write passes under the old setting. */
  private haltsWithCpu = false;

  constructor(machine: Machine, io: Io, { name, base, interrupt, max, portCfg }: LgptInstance) {
    const block = (this.block = machine.attach({ name, base, registers: lgptLayoutOf(name) }));
    this.counter = new Counter(max);
    this.line = block.interrupt(interrupt);
    this.alarm = block.alarm(() => this.refresh());
    const route = (channel: Channel): Route =>
      io.route(
        { refresh: () => this.refresh(), input: (level) => this.input(channel, level) },
        Array.from({ length: DIO_COUNT }, (_, dio) => [dio, portCfg] as const).filter(
          ([dio]) => lgptChannelOf(dio) === channel,
        ),
      );
    this.routes = [route(0), route(1), route(2)];
    block.hookLater(() => this.hookRegisters());
    block.onReset(() => {
      this.counter = new Counter(max);
      this.haltsWithCpu = false;
      this.driving = 0;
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
    machine.stallHints.push(() => this.stallHints());
  }

  /** A new level on a channel's pin. */
  private input(channel: Channel, level: Level): void {
    if (!this.runs || !(this.counter.configs[channel] & hw.LGPT_C0CFG_EDGE_M)) return;
    this.change(() => {
      const overrun = this.counter.edge(channel, level);
      if (!overrun || !(this.block.registers.IMASK.value & (hw.LGPT_RIS_C0CC << channel))) return;
      this.block.diagnose(
        'EDGE_LOST',
        `channel ${channel} captured an edge over one that had not been handled. Shorten what delays its interrupt.`,
      );
    });
  }

  /** Catches up with the clock, and plans the next alarm. */
  private refresh(): void {
    this.sync();
    this.publish();
  }

  private get runs(): boolean {
    return this.counter.running && this.clocked && !(this.halted && this.haltsWithCpu);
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
    this.hookUnmodelled();
  }

  private hookControl(): void {
    const { registers } = this.block;
    const { IMASK: mask } = registers;
    const flags = (): number => this.counter.flags;
    this.block.hook({
      CTL: {
        ...this.onRead(() => this.counter.control),
        ...this.onWrite((written, lanes) => this.writeControl(written, lanes)),
      },
      OUTCTL: this.onWrite((written) => {
        for (const channel of CHANNELS) {
          if ((written >>> (2 * channel)) & (hw.LGPT_OUTCTL_SETOUT0 | hw.LGPT_OUTCTL_CLROUT0))
            this.driving |= 1 << channel;
          if (written & (hw.LGPT_OUTCTL_SETOUT0 << (2 * channel))) this.counter.outputs |= 1 << channel;
          if (written & (hw.LGPT_OUTCTL_CLROUT0 << (2 * channel))) this.counter.outputs &= ~(1 << channel);
        }
      }),
      CNTR: this.live(
        () => this.counter.count,
        (count) => (this.counter.count = count),
        registers.CNTR,
      ),
      PRECFG: this.onWrite(() => (this.counter.division = (registers.PRECFG.value >>> hw.LGPT_PRECFG_TICKDIV_S) + 1)),
      EMU: this.onWrite(() => (this.haltsWithCpu = (registers.EMU.value & hw.LGPT_EMU_HALT) !== 0)),
      IOCTL: { write: () => this.refresh() },
      IMASK: { write: () => this.refresh() },
      IMSET: this.onWrite((written) => (mask.value |= written & mask.rules.stored)),
      IMCLR: this.onWrite((written) => (mask.value &= ~written)),
      RIS: this.onRead(flags),
      MIS: this.onRead(() => flags() & mask.value),
      ISET: this.onWrite((written) => (this.counter.flags |= written & mask.rules.stored)),
      ICLR: this.onWrite((written) => (this.counter.flags &= ~written)),
    });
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
          if (this.counter.flags & cleared) this.change(() => (this.counter.flags &= ~cleared));
          return value;
        };
        const write = (value: number): void => {
          const { counter } = this;
          const { overshot } = counter;
          counter[bank][slot] = value;
          counter.flags &= ~cleared;
          if (bank === 'pipeline') counter.queued |= 1 << slot;
          if (overshot || !counter.overshot) return;
          this.block.diagnose(
            'HARDWARE_MISUSE',
            'the count is already past its new target, and will wrap before it gets there. Write PTGT to change it at zero.',
          );
        };
        register.read = this.onRead(read).read ?? null;
        register.write = this.live(() => this.counter[bank][slot], write, register).write ?? null;
      }
    }
  }

  private hookUnmodelled(): void {
    for (const register of this.block.all) {
      const entry = UNMODELLED[register.rules.name];
      if (entry === undefined) continue;
      const { write } = register;
      register.write = (written, previous, lanes) => {
        if (written & entry[0]) this.notSimulated(`${entry[1]} (${register.rules.name})`);
        write?.(written, previous, lanes);
      };
    }
  }

  private notSimulated(what: string): void {
    this.block.diagnose('NOT_SIMULATED', `${what} is not simulated, so the setting does nothing.`);
  }

  private writeControl(written: number, lanes: number): void {
    const { counter } = this;
    for (const channel of CHANNELS) {
      if (!(written & (hw.LGPT_CTL_C0RST << channel))) continue;
      counter.configs[channel] = counter.values[channel] = counter.pipeline[channel] = 0;
    }
    if (!(lanes & hw.LGPT_CTL_MODE_M)) return;
    counter.setControl(written & (hw.LGPT_CTL_MODE_M | hw.LGPT_CTL_CMPDIR_M | hw.LGPT_CTL_INTP));
    if (counter.mode === hw.LGPT_CTL_MODE_QDEC) this.notSimulated('quadrature decoding');
    else if (counter.mode > hw.LGPT_CTL_MODE_QDEC) this.notSimulated('a synchronised start');
  }

  private configure(channel: Channel, config: number): void {
    this.counter.configs[channel] = config;
    this.driving |= config >>> hw.LGPT_C0CFG_OUT0_S;
    if (config & hw.LGPT_C0CFG_INPUT_IO) this.driving &= ~(1 << channel);
    if ((config & hw.LGPT_C0CFG_CCACT_M) === hw.LGPT_C0CFG_CCACT_PER_PULSE_WIDTH_MEAS) {
      this.notSimulated('period and pulse width measurement');
    } else if (config & hw.LGPT_C0CFG_EDGE_M && !(config & hw.LGPT_C0CFG_INPUT_IO)) {
      this.notSimulated('input from the event fabric');
    }
  }

  /** A register whose value the counter keeps. A narrow write leaves the rest as it is now, not as it was written. */
  private live(get: () => number, set: (value: number) => void, { rules }: Register): RegisterHooks {
    return {
      ...this.onRead(get),
      ...this.onWrite((written, lanes) => set(((get() & ~lanes) | written) & rules.stored)),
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
    if (this.runs) this.counter.advance(now - this.syncedAt);
    this.syncedAt = now;
  }

  /** Shows the counter's state on the interrupt line and the pins, and sets the alarm. */
  private publish(): void {
    const { counter } = this;
    const { IMASK, IOCTL } = this.block.registers;
    this.line.set((counter.flags & IMASK.value) !== 0);

    let watched = 0;
    for (const channel of CHANNELS) if (this.routes[channel].watched) watched |= 1 << channel;
    const clocks = this.runs ? counter.clocksToChange(IMASK.value, watched) : Infinity;
    if (clocks === Infinity) this.alarm.cancel();
    else this.alarm.at((this.syncedAt + clocks) * LGPT_CYCLES_PER_CLOCK);

    // Last, as a pin may be wired back to one of this timer's inputs.
    for (const channel of CHANNELS) {
      const override = (IOCTL.value >>> (4 * channel)) & hw.LGPT_IOCTL_OUT0_M;
      // Bit 0 of an override turns a high output low, and bit 1 a low one high.
      const shown = ((counter.outputs >>> channel) & 1 ? ~override & 1 : override >>> 1) as Level;
      const level = override !== 0 || this.driving & (1 << channel) ? shown : null;
      if (level === this.outputs[channel]) continue;
      this.outputs[channel] = level;
      this.routes[channel].drive(level);
    }
  }

  private stallHints(): string[] {
    const { block } = this;
    if (!this.counter.running) return [];
    if (!this.clocked) return [`${block.name} is enabled but frozen: ${block.whyUnclocked()}.`];
    return block.registers.IMASK.value ? [] : [`${block.name} is running with all its interrupts masked.`];
  }
}
