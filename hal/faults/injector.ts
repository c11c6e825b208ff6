import type { Block } from '../core/bus/block';
import { SimulatorError } from '../core/errors';
import type { FaultPoint, Faults } from '../core/faults';
import type { InterruptLine } from '../core/cpu/interrupts';
import type { Machine } from '../core/machine';
import { createEntropy } from '../host/entropy';
import { Injection } from './injection';
import type { Plan, Target } from './plan';

interface Armed {
  readonly injection: Injection;
  readonly plan: Plan;
}

interface Stuck {
  readonly injection: Injection;
  readonly since: number;
  readonly resume: () => void;
}

/** The faults of one device. */
export class Injector implements Faults {
  /** The faults that can still trigger, oldest first. */
  private armed: readonly Armed[] = [];
  private readonly stuck = new Map<Block, Stuck>();
  private injected = 0;

  constructor(private readonly machine: Machine) {
    machine.signals.activity.add((block) => {
      if (block.activity === null) this.stuck.delete(block);
    });
    machine.stallHints.push(() => this.explainStall());
  }

  add(plan: Plan): Injection {
    if (plan.cutAt !== undefined) return this.scheduleCut(plan, plan.cutAt);
    const injection = this.create(plan, (cleared) => this.clear(cleared));
    this.setArmed([...this.armed, { injection, plan }]);
    return injection;
  }

  triggers(point: FaultPoint, block: Block, effect: string): boolean {
    const triggered = this.findTriggered(point);
    if (triggered !== undefined) this.report(triggered.injection, block.name, effect);
    return triggered !== undefined;
  }

  sticks(engine: Block, resume: () => void): boolean {
    const triggered = this.findTriggered(`stuck ${engine.name}`);
    if (triggered === undefined) return false;
    this.stuck.set(engine, { injection: triggered.injection, since: engine.now, resume });
    this.report(triggered.injection, engine.name, `its work (${engine.activity ?? 'none'}) will never end`);
    return true;
  }

  /** Each has a stream of its own, so that it changes neither the chip's random numbers nor another fault's. */
  private create({ kind, opportunities }: Plan, onClear: (injection: Injection) => void): Injection {
    const { seed } = this.machine.options;
    const entropy = createEntropy(seed === undefined ? undefined : `Injected fault ${this.injected++}: ${seed}`);
    return new Injection(kind, opportunities, entropy, onClear);
  }

  /** Every fault on the target counts the opportunity. Of those that would trigger, only the oldest does. */
  private findTriggered(target: Target): Armed | undefined {
    let triggered: Armed | undefined;
    for (const each of this.armed) {
      if (each.plan.targets.includes(target) && each.injection.shouldTrigger()) triggered ??= each;
    }
    triggered?.injection.trigger();
    if (triggered?.injection.armed === false) this.dropSpent();
    return triggered;
  }

  private readonly latencyOf = (line: InterruptLine): number => {
    const triggered = this.findTriggered(line);
    if (triggered?.plan.delay === undefined) return 0;
    const { min, max } = triggered.plan.delay;
    const cycles = min + Math.floor(triggered.injection.random() * (max - min + 1));
    this.report(triggered.injection, line.name, `its handler is held back for ${cycles} cycles`);
    return cycles;
  };

  private scheduleCut(plan: Plan, cycle: number): Injection {
    const { clock, interrupts, cpu, guard } = this.machine;
    const injection = this.create(plan, () => alarm.cancel());
    const alarm = clock.alarm(() => {
      const busy = this.machine.bus.blocks.filter(({ activity }) => activity !== null);
      const during = [cpu.where(), ...busy.map(({ name, activity }) => `${name}'s ${activity as string}`)].join(', ');
      injection.trigger();
      this.report(injection, 'Power', `the chip is reset. That aborts ${during}`);
      // No handler may run while the stack unwinds.
      interrupts.reset();
      guard.cut(
        new SimulatorError(
          'POWER_CUT',
          `The injected fault powerCut triggered at cycle ${cycle}, and aborted ${during}. The device is as after reset(): start the firmware again.`,
        ),
      );
    });
    alarm.at(cycle);
    return injection;
  }

  private report({ kind }: Injection, where: string, effect: string): void {
    this.machine.note('FAULT_INJECTED', `${where}: the injected fault ${kind} triggers, and ${effect}.`);
  }

  private clear(injection: Injection): void {
    this.dropSpent();
    for (const [engine, stuck] of this.stuck) {
      if (stuck.injection !== injection) continue;
      this.stuck.delete(engine);
      stuck.resume();
    }
  }

  private dropSpent(): void {
    this.setArmed(this.armed.filter(({ injection }) => injection.armed));
  }

  private setArmed(armed: readonly Armed[]): void {
    this.armed = armed;
    this.machine.interrupts.latencyOf = armed.some(({ plan }) => plan.delay !== undefined) ? this.latencyOf : null;
  }

  private explainStall(): string[] {
    const hints = [...this.stuck].map(([{ name, activity }, { since }]) => {
      const fix = name === 'FLASH' ? 'Reset the device' : 'Cancel the operation, close the handle or reset the engine';
      return `${name} has been stuck in its work (${activity ?? 'none'}) since cycle ${since}, by the injected fault stuckEngine. ${fix}, or clear() the fault.`;
    });
    for (const { injection } of this.armed) {
      if (injection.kind !== 'trngAlarm' || injection.strikes === 0) continue;
      hints.push(
        `The injected fault trngAlarm has triggered ${injection.strikes} times, and is still armed. clear() it.`,
      );
    }
    return hints;
  }
}
