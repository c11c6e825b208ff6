import type { Block } from '../bus/block';

/** Explains a block that has work, but no clock to do it with. */
export class FrozenCheck {
  /** What it was doing when its clock stopped; null while it has a clock, or if it had no work. */
  private stopped: string | null = null;
  /** Why the last work will never end, until there is new work. */
  private loss: string | null = null;
  private told = false;

  constructor(private readonly block: Block) {}

  /** Call it when the clock has stopped or started, before the model learns of that. */
  clockChanged(): void {
    const { block } = this;
    this.stopped = block.clocked ? null : block.work();
    // With the CPU awake, the next access or wait says why. A sleep with a timeout would say nothing.
    if (this.stopped === null || this.told || block.machine.powerState === 'active' || !block.isAwaited()) return;
    this.told = true;
    block.diagnose(
      'HARDWARE_MISUSE',
      `its work (${this.stopped}) stops while the CPU sleeps: ${block.whyUnclocked()}.`,
    );
  }

  /** Call it at each reset of the block, which a loss of power also causes. */
  reset(): void {
    const { block, stopped } = this;
    const { machine } = block;
    const restarted = block.now === machine.poweredUpAt;
    const cutOff = !restarted && (block.unpowered() || machine.powerState === 'standby');
    if (!cutOff) this.loss = null;
    else if (stopped !== null) {
      this.loss = `${block.name} lost power in the middle of its work (${stopped}), as at that time ${block.whyUnclocked()}. Start the work again.`;
    }
    this.stopped = null;
    this.told &&= !restarted;
  }

  workBegan(): void {
    this.loss = null;
  }

  /** For the error of a wait that cannot end. */
  hints(): string[] {
    const { block } = this;
    const work = block.clocked ? null : block.work();
    if (work !== null) return [`${block.name} has work (${work}) but is frozen: ${block.whyUnclocked()}.`];
    return this.loss === null || block.work() !== null ? [] : [this.loss];
  }
}
