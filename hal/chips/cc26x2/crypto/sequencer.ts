import { partOf } from '../../../core/bytes';
import {
  CRYPTO_IRQSTAT_DMA_BUS_ERR,
  CRYPTO_IRQSTAT_DMA_IN_DONE,
  CRYPTO_IRQSTAT_RESULT_AVAIL,
} from '../hw/crypto.generated';
import { Dma, type Channel } from './dma';
import { DONE_FLAGS, type Flags } from './flags';
import type { CryptoBlock, DmaControl, DmaTarget } from './parts';
import type { Activity } from './activities';

/**
 * Moves data between the DMA channels and the selected engine. A transfer is three steps however long it is: the set-up,
 * the input, which raises DMA_IN_DONE, and the output, which raises RESULT_AVAIL. Each takes effect as it ends.
 */
export class Sequencer implements DmaControl {
  readonly dma: Dma;
  private target: DmaTarget | null = null;
  /** Whether channel 0's transfer has had its set-up time. */
  private primed = false;
  /** How many bytes the step in progress takes. */
  private portion = 0;

  constructor(
    private readonly block: CryptoBlock,
    private readonly step: Activity,
    private readonly flags: Flags,
  ) {
    this.dma = new Dma(block, {
      started: (channel) => this.started(channel),
      interrupted: () => {
        this.step.cancel();
        this.resume();
      },
      failed: () => {
        this.step.cancel();
        flags.raise(CRYPTO_IRQSTAT_DMA_BUS_ERR | DONE_FLAGS);
      },
    });
  }

  get working(): boolean {
    return this.step.running;
  }

  serving(target: DmaTarget): boolean {
    return this.step.running && this.target === target;
  }

  select(target: DmaTarget | null): void {
    if (this.working && target !== this.target) {
      this.block.diagnose(
        'ENGINE_BUSY',
        'ALGSEL was changed during a transfer, which is lost. Wait for the result first.',
      );
      this.stop();
      this.target?.abandon?.();
    }
    this.target = target;
    this.resume();
  }

  stop(): void {
    this.step.cancel();
    this.dma.stop();
  }

  resume(): void {
    const { target, step } = this;
    const { input, output } = this.dma;
    if (target === null || step.running) return;

    const hasOutput = target.output.length > 0;
    if (hasOutput ? output.active : target.complete) {
      if (target.finishCycles === 0) this.deliver(target);
      else step.start(target.work, target.finishCycles, this.onFinished);
    } else if (hasOutput || !input.active || target.stallReason() !== null) {
      return;
    } else if (this.primed) {
      this.portion = target.chunkSize(input.window.length, output.window.length);
      step.start(target.work, target.cyclesFor(this.portion), this.onFed, target.computes);
    } else {
      step.start(target.work, target.setUpCycles(), this.onSetUp);
    }
  }

  /** Why a transfer is stalled; null if it is not. */
  explain(): string | null {
    const { target } = this;
    const { input, output } = this.dma;
    if (this.working) return null;
    if (target === null) {
      const started = input.active || output.active;
      return started ? 'a DMA channel is started, but ALGSEL does not select one engine. Standby clears ALGSEL' : null;
    }
    if (input.active && target.output.length === 0) return target.stallReason();
    if (input.active || target.complete) {
      return 'the engine has output, but DMA channel 1 is not running. Start it, with room for all the output';
    }
    return output.active
      ? `DMA channel 1 waits for ${output.window.length} bytes, but the engine has none. Start channel 0, with a length above 0`
      : null;
  }

  // The ends of the three steps. The target stays the same throughout one, as a change cancels it.
  private readonly onSetUp = (): void => {
    this.primed = true;
    this.resume();
  };
  private readonly onFed = (): void => this.feed(this.target as DmaTarget, this.portion);
  private readonly onFinished = (): void => this.deliver(this.target as DmaTarget);

  private started(channel: Channel): void {
    this.flags.expect();
    if (channel === this.dma.input) {
      this.primed = false;
      this.target?.inspect?.();
    }
    this.resume();
  }

  private feed(target: DmaTarget, length: number): void {
    const { input, output } = this.dma;
    target.consume(partOf(input.window, 0, length), output.window.length);
    input.advance(length);
    if (!input.active) this.flags.raise(CRYPTO_IRQSTAT_DMA_IN_DONE);
    this.resume();
  }

  private deliver(target: DmaTarget): void {
    const { input, output } = this.dma;
    const length = Math.min(target.output.length, output.window.length);
    if (length > 0) {
      output.window.set(partOf(target.output, 0, length));
      output.advance(length);
      target.delivered(length);
    }
    if (target.output.length === 0) {
      if (target.complete) {
        target.finish();
        this.dropSurplus(input);
        this.dropSurplus(output);
      }
      // Also between the transfers of a longer message, as nothing else would tell that the output has arrived.
      if (!input.active && !output.active) this.flags.raise(CRYPTO_IRQSTAT_RESULT_AVAIL);
    }
    this.resume();
  }

  private dropSurplus(channel: Channel): void {
    if (!channel.active) return;
    this.block.diagnose(
      'HARDWARE_MISUSE',
      `the operation ended with ${channel.window.length} bytes left on DMA channel ${channel.index}. Give the channel the length that the engine expects.`,
    );
    channel.stop();
  }
}
