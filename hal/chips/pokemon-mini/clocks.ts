// The two timers that count up from OSC1: the seconds timer and the 256 Hz clock timer.
import type { Register } from '../../core/bus/block';
import type { Alarm } from '../../core/time/clock';
import { STRST, STRUN, TMRUN } from './hw/io.generated';
import { INT_1HZ, INT_2HZ, INT_32HZ, INT_8HZ } from './hw/names';
import { OSC1_HZ } from './hw/timers';
import type { Io } from './io';
import type { Factor } from './irq';
import type { Oscillator } from './oscillators';

/** An interrupt that comes each time so many ticks of OSC1 have been counted. */
interface Tap {
  readonly factor: Factor;
  readonly ticks: number;
}

class UpTimer {
  /** The ticks of OSC1 that it has counted, as of `syncedAt`. */
  private total = 0;
  private syncedAt = 0;
  private running = false;
  /** Whether firmware has read the count since it last changed, and so may be waiting for the next change. */
  private polled = false;
  private readonly alarm: Alarm;

  /** Both timers' control registers have the run bit and the reset bit in the same places. */
  constructor(
    io: Io,
    private readonly osc: Oscillator,
    private readonly control: Register,
    private readonly divider: number,
    private readonly taps: readonly Tap[],
  ) {
    const refresh = (): void => {
      this.sync();
      this.arm();
    };
    this.alarm = io.alarm(refresh);
    osc.onChange(refresh);
    for (const { factor } of taps) factor.refresh = refresh;
    control.write = (written) => {
      this.sync();
      if (written & STRST) this.total = 0;
      this.running = (written & STRUN) !== 0;
      if (!this.running) for (const { factor } of taps) factor.rest();
      this.arm();
    };
    io.onReset(() => this.powerUp());
    this.powerUp();
  }

  read(): number {
    this.sync();
    if (!this.polled) {
      this.polled = true;
      this.arm();
    }
    return Math.floor(this.total / this.divider);
  }

  private powerUp(): void {
    this.total = this.syncedAt = 0;
    this.polled = false;
    this.running = (this.control.value & STRUN) !== 0;
  }

  private ticksUntil(period: number): number {
    return period - (this.total % period);
  }

  private sync(): void {
    const { ticks } = this.osc;
    const elapsed = this.running ? ticks - this.syncedAt : 0;
    this.syncedAt = ticks;
    if (elapsed >= this.ticksUntil(this.divider)) this.polled = false;
    for (const { factor, ticks: period } of this.taps) {
      factor.signal(Math.floor(((this.total % period) + elapsed) / period), (period * 1e6) / OSC1_HZ);
    }
    this.total += elapsed;
  }

  private arm(): void {
    let ticks = this.polled ? this.ticksUntil(this.divider) : Infinity;
    for (const tap of this.taps) if (!tap.factor.raised) ticks = Math.min(ticks, this.ticksUntil(tap.ticks));
    const cycle = this.running ? this.osc.cycleOf(this.syncedAt + ticks) : Infinity;
    if (cycle === Infinity) this.alarm.cancel();
    else this.alarm.at(cycle);
  }
}

export function attachClocks(io: Io, osc1: Oscillator, factorOf: (number: number) => Factor): void {
  const { SEC_CTRL, SEC_CNT_LO, SEC_CNT_MID, SEC_CNT_HI, TMR256_CTRL, TMR256_CNT } = io.registers;
  const seconds = new UpTimer(io, osc1, SEC_CTRL, OSC1_HZ, []);
  for (const [byte, register] of [SEC_CNT_LO, SEC_CNT_MID, SEC_CNT_HI].entries()) {
    register.read = () => (seconds.read() >>> (8 * byte)) & 0xff;
  }

  const tap = (number: number, hz: number): Tap => ({ factor: factorOf(number), ticks: OSC1_HZ / hz });
  const taps = [tap(INT_32HZ, 32), tap(INT_8HZ, 8), tap(INT_2HZ, 2), tap(INT_1HZ, 1)];
  const clock = new UpTimer(io, osc1, TMR256_CTRL, OSC1_HZ / 256, taps);
  TMR256_CNT.read = () => clock.read() & 0xff;
  io.machine.stallHints.push(() =>
    TMR256_CTRL.value & TMRUN || !taps.some(({ factor }) => factor.enabled)
      ? []
      : ['The clock timer is paused, as it is at power-up. Set TMRUN in TMR256_CTRL.'],
  );
}
