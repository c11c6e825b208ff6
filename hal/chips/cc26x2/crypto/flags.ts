import type { InterruptOutput } from '../../../core/bus/peripheral';
import { ClearedFlag } from '../../../core/diagnostics/cleared-flag';
import { CRYPTO_IRQSTAT_DMA_IN_DONE, CRYPTO_IRQSTAT_RESULT_AVAIL, CRYPTO_IRQTYPE_LEVEL } from '../hw/crypto.generated';
import { INT_CRYPTO_RESULT_AVAIL_IRQ } from '../hw/ints.generated';
import type { CryptoBlock } from './parts';

/** The two flags that end a transfer. An error in one comes with both, so that no wait misses it. */
export const DONE_FLAGS = CRYPTO_IRQSTAT_RESULT_AVAIL | CRYPTO_IRQSTAT_DMA_IN_DONE;

/** The status flags and the interrupt. Disabled flags latch too. Only RESULT_AVAIL has a wire to the CPU. */
export class Flags {
  private readonly wire: InterruptOutput;
  private readonly result: ClearedFlag;

  constructor(private readonly block: CryptoBlock) {
    this.wire = block.interrupt(INT_CRYPTO_RESULT_AVAIL_IRQ);
    this.result = new ClearedFlag(
      block,
      'IRQSTAT.RESULT_AVAIL',
      'a write to IRQCLR, as in AESIntClear, SHA2IntClear and the WaitForIRQFlags functions',
    );
    const { IRQSTAT } = block.registers;
    const update = { write: () => this.drive(0) };
    block.hook({
      IRQTYPE: update,
      IRQEN: update,
      IRQSTAT: { read: () => this.read() },
      IRQCLR: {
        write: (written) => {
          if (written & IRQSTAT.value & CRYPTO_IRQSTAT_RESULT_AVAIL) this.result.cleared();
          this.clear(written);
        },
      },
      IRQSET: { write: (written) => this.raise(written & DONE_FLAGS) },
    });
  }

  raise(flags: number): void {
    const { IRQSTAT } = this.block.registers;
    IRQSTAT.value = (IRQSTAT.value | flags) >>> 0;
    if (flags & CRYPTO_IRQSTAT_RESULT_AVAIL) this.result.forget();
    this.drive(flags);
  }

  clear(flags: number): void {
    const { IRQSTAT } = this.block.registers;
    IRQSTAT.value = (IRQSTAT.value & ~flags) >>> 0;
    this.drive(0);
  }

  /** Firmware has started a transfer, so a wait is for that. */
  expect(): void {
    this.result.forget();
  }

  private read(): number {
    this.result.read();
    return this.block.registers.IRQSTAT.value;
  }

  private drive(raised: number): void {
    const { IRQTYPE, IRQEN, IRQSTAT } = this.block.registers;
    const enabled = IRQEN.value & CRYPTO_IRQSTAT_RESULT_AVAIL;
    const level = (IRQTYPE.value & CRYPTO_IRQTYPE_LEVEL) !== 0;
    if (raised & enabled) this.wire.set(true);
    this.wire.set(level && (IRQSTAT.value & enabled) !== 0);
  }
}
