import type { Register } from '../../core/bus/block';
import type { InterruptLine } from '../../core/cpu/interrupts';
import { lostInterrupts } from '../../core/diagnostics/lost-interrupts';
import { INTERRUPT_SOURCES, KERNEL_SWI, KERNEL_TICK, type InterruptSource } from './hw/interrupts';
import { registerAt, type Io } from './io';

/** The core takes the lowest number for the most urgent, where the console takes the highest. */
const urgencyOf = (level: number): number => (3 - level) << 6;

/** One interrupt's factor flag, with the enable bit and the priority that let it through. */
export class Factor {
  /** Has its timer catch up and set its alarm. A flag that is raised needs no events, so the timer may lag behind. */
  refresh: (() => void) | null = null;
  raised = false;
  readonly flags: Register;
  readonly enables: Register;
  readonly priorities: Register;
  readonly mask: number;
  readonly line: InterruptLine;
  /** Whether the registers last let it through. */
  private open = false;
  /** The events that found the flag still set, their period, and whether any have been reported since the last start. */
  private missed = 0;
  private periodMicros = 0;
  private reported = false;

  constructor(
    private readonly io: Io,
    private readonly source: InterruptSource,
  ) {
    this.flags = registerAt(io, source.factor);
    this.enables = registerAt(io, source.enable);
    this.priorities = registerAt(io, source.priority);
    this.mask = source.mask;
    this.line = io.machine.interrupts.line('IRQ', source.number);
  }

  get enabled(): boolean {
    return (this.enables.value & this.mask) !== 0;
  }

  get level(): number {
    return (this.priorities.value >> this.source.shift) & 3;
  }

  raise(): void {
    this.raised = true;
    this.flags.value |= this.mask;
    this.line.set(true);
  }

  /** Takes the events of a timer that has caught up. The flag can hold only one. */
  signal(events: number, periodMicros: number): void {
    if (events === 0) return;
    const missed = this.raised ? events : events - 1;
    if (missed > 0) this.periodMicros = periodMicros;
    this.missed += missed;
    if (!this.raised) this.raise();
  }

  /** Its timer has been stopped, so what it missed no longer matters. */
  rest(): void {
    this.missed = 0;
    this.reported = false;
  }

  /** Nothing but the flag remembers a request, so clearing it withdraws the interrupt. */
  lower(): void {
    this.awaitAnew();
    this.raised = false;
    this.line.set(false);
    this.io.machine.interrupts.unpend(this.line);
    this.refresh?.();
  }

  route(): void {
    const { level, line, open: wasOpen } = this;
    this.open = level > 0 && this.enabled;
    // A handler that is running keeps its level when its group is switched off.
    if (level > 0) line.priority = urgencyOf(level);
    this.io.machine.interrupts.setEnabled(line, this.open);
    if (this.open && !wasOpen) this.awaitAnew();
  }

  /** The core stops an interrupt that has no handler or runs away. That shows as a cleared enable bit. */
  noteSilence(): void {
    if (!this.open || this.line.enabled) return;
    this.open = false;
    this.enables.value &= ~this.mask;
  }

  reset(): void {
    this.open = this.raised = false;
    this.rest();
  }

  /** Firmware waits for the next event. Those that piled up matter if its handler was meant to see each. */
  private awaitAnew(): void {
    this.refresh?.();
    const { missed, line } = this;
    this.missed = 0;
    if (missed === 0 || this.reported || !line.active) return;
    this.reported = true;
    this.io.diagnose(...lostInterrupts(line.name, missed, this.periodMicros));
  }
}

/** Gives the priority, enable and factor registers their behaviour. Returns each interrupt's flag by its number. */
export function attachIrq(io: Io): (number: number) => Factor {
  const { interrupts, stallHints } = io.machine;
  const factors = new Map([...INTERRUPT_SOURCES].map(([number, source]) => [number, new Factor(io, source)]));
  const all = [...factors.values()];
  const groupsBy = (key: 'flags' | 'enables' | 'priorities'): [Register, Factor[]][] =>
    [...new Set(all.map((factor) => factor[key]))].map((register) => [
      register,
      all.filter((factor) => factor[key] === register),
    ]);

  for (const [register, members] of groupsBy('enables')) {
    register.read = () => {
      for (const factor of members) factor.noteSilence();
      return register.value;
    };
    register.write = () => {
      for (const factor of members) factor.route();
    };
  }
  for (const [register, members] of groupsBy('priorities')) {
    register.write = () => {
      for (const factor of members) {
        factor.noteSilence();
        factor.route();
      }
    };
  }
  for (const [register, members] of groupsBy('flags')) {
    register.write = (written, previous) => {
      const cleared = written & previous;
      const { current } = interrupts;
      const byOwnHandler = members.some(({ line, mask }) => line === current && cleared & mask);
      for (const factor of members) {
        if (!(cleared & factor.mask)) continue;
        const { line } = factor;
        if (byOwnHandler && line.enabled && !line.active) {
          io.diagnose(
            'INTERRUPT_LOST',
            `a handler cleared ${line.name} with its own flag. Write ${register.rules.name} with =, as |= clears every flag that is set.`,
          );
        }
        factor.lower();
      }
    };
  }

  stallHints.push(() =>
    all
      .filter(({ enabled, level }) => enabled && level === 0)
      .map(({ line, priorities }) => `${line.name} has priority 0 in ${priorities.rules.name}, which switches it off.`),
  );

  const powerUp = (): void => {
    interrupts.reset();
    for (const factor of all) factor.reset();
    for (const [number, level] of [
      [KERNEL_TICK, 1],
      [KERNEL_SWI, 0],
    ] as const) {
      const line = interrupts.line('IRQ', number);
      line.priority = urgencyOf(level);
      line.switchable = false;
      interrupts.setEnabled(line, true);
    }
  };
  io.onReset(powerUp);
  powerUp();
  return (number) => factors.get(number) as Factor;
}
