import type { Machine } from '../../../core/machine';
import * as hw from '../hw/crypto.generated';
import { CRYPTO_BASE } from '../hw/memmap.generated';
import { CRYPTO_REGISTERS } from '../layout/crypto';
import { AesEngine } from './aes-engine';
import { Flags } from './flags';
import { HashEngine } from './hash-engine';
import { KeyStore } from './key-store';
import type { CryptoBlock, DmaTarget } from './parts';
import { Sequencer } from './sequencer';
import { tagPort } from './tag-port';
import { Activities } from './activities';

const SOFT_RESET = 'it was lost in a soft reset';
const POWER_LOSS = 'it was lost when CRYPTO lost power, as in standby';

/** The AES and hash accelerator. This is its master control: it routes DMA to one engine, and resets the parts. */
export class Crypto {
  readonly block: CryptoBlock;
  private readonly flags: Flags;
  private readonly sequencer: Sequencer;
  private readonly aes: AesEngine;
  private readonly tag: DmaTarget;
  private readonly hash: HashEngine;
  private readonly keyStore: KeyStore;

  constructor(machine: Machine) {
    const block = (this.block = machine.attach({ name: 'CRYPTO', base: CRYPTO_BASE, registers: CRYPTO_REGISTERS }));
    const activities = new Activities(block);
    this.flags = new Flags(block);
    this.sequencer = new Sequencer(block, activities.create(), this.flags);
    this.aes = new AesEngine(block, activities.create(), this.sequencer);
    this.tag = tagPort(this.aes);
    this.hash = new HashEngine(block, activities.create(), this.sequencer);
    this.keyStore = new KeyStore(block, activities.create(), this.flags, this.aes, this.sequencer);

    block.hook({
      ALGSEL: { write: () => this.sequencer.select(this.selected()) },
      SWRESET: {
        write: (written) => {
          block.registers.SWRESET.value = 0;
          if (!(written & hw.CRYPTO_SWRESET_SW_RESET)) return;
          this.stop(SOFT_RESET);
          this.flags.clear(~0);
        },
      },
      DMASWRESET: {
        write: (written) => {
          if (!(written & hw.CRYPTO_DMASWRESET_SWRES)) return;
          this.stop(SOFT_RESET);
          this.sequencer.dma.reset();
        },
      },
    });
    block.onReset(() => {
      this.keyStore.losePower();
      this.stop(POWER_LOSS);
      this.aes.losePower();
      this.hash.losePower();
      this.sequencer.select(null);
    });
    machine.stallHints.push(() => {
      const reason = this.explain();
      return reason === null ? [] : [`CRYPTO: ${reason}.`];
    });
  }

  private get working(): boolean {
    return this.sequencer.working || this.aes.working || this.hash.working || this.keyStore.working;
  }

  private selected(): DmaTarget | null {
    const { value } = this.block.registers.ALGSEL;
    const withTag = (value & hw.CRYPTO_ALGSEL_TAG) !== 0;
    switch (value & ~hw.CRYPTO_ALGSEL_TAG) {
      case hw.CRYPTO_ALGSEL_KEY_STORE:
        return withTag ? null : this.keyStore;
      case hw.CRYPTO_ALGSEL_AES:
        return withTag ? this.tag : this.aes;
      case hw.CRYPTO_ALGSEL_HASH_SHA_256:
      case hw.CRYPTO_ALGSEL_HASH_SHA_512:
        return this.hash;
      case 0:
        return withTag ? this.tag : null;
      default:
        return null;
    }
  }

  private stop(whyKeysAreLost: string): void {
    this.sequencer.stop();
    this.keyStore.reset(whyKeysAreLost);
    this.aes.stop();
    this.hash.stop();
  }

  /** Why the block will not finish what it was given; null if it has nothing to finish. */
  private explain(): string | null {
    if (this.working) return null;
    return this.sequencer.explain() ?? this.hash.explain() ?? this.aes.explain();
  }
}
