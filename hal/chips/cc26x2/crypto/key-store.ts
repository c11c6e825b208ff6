import type { Register } from '../../../core/bus/block';
import { RetentionCheck } from '../../../core/diagnostics/retention';
import * as hw from '../hw/crypto.generated';
import type { AesEngine } from './aes-engine';
import type { Flags } from './flags';
import { NO_BYTES, rejectWrite, type CryptoBlock, type DmaControl, type DmaTarget } from './parts';
import type { Activity } from './activities';
import { KEY_READ_CYCLES, KEY_WRITE_CYCLES_PER_WORD, KEY_WRITE_SET_UP_CYCLES } from './timing';

const AREAS = 8;
const AREA_BYTES = 16;
const ALL_AREAS = 0xff;
const EVEN_AREAS = 0x55;

const lowestArea = (areas: number): number => 31 - Math.clz32(areas & -areas);

/** Eight areas that DMA fills and only the AES engine reads. All its keys have one size, and a long one takes two. */
export class KeyStore implements DmaTarget {
  readonly work = 'key write';
  readonly finishCycles = 0;
  readonly output = NO_BYTES;
  complete = false;
  private readonly ram = new Uint8Array(AREAS * AREA_BYTES);
  /** The engine's copy of a key. It is used again, as the engine drops one key before it asks for the next. */
  private loaded = NO_BYTES;
  /** A bit for each area that holds a key. */
  private valid = 0;
  /** Why each of the others holds none. */
  private readonly emptyReasons = new Array<string>(AREAS).fill('none was written there');
  private readonly retention: readonly RetentionCheck[];

  constructor(
    private readonly block: CryptoBlock,
    private readonly reading: Activity,
    private readonly flags: Flags,
    private readonly aes: AesEngine,
    dma: DmaControl,
  ) {
    this.retention = this.emptyReasons.map(
      (_, area) => new RetentionCheck(block, `the key in area ${area}`, 'Write it again'),
    );
    const { KEYREADAREA, KEYSIZE, KEYWRITEAREA, KEYWRITTENAREA } = block.registers;
    const acceptsWrite = (register: Register, previous: number): boolean => {
      if (dma.serving(this)) rejectWrite(register, previous, 'key store');
      return !dma.serving(this);
    };
    block.onMissingBits = (register, areas) => {
      if (register === KEYWRITTENAREA) this.reportRead(lowestArea(areas), this.whyEmpty(lowestArea(areas)));
    };
    block.hook({
      KEYWRITTENAREA: {
        read: () => this.valid,
        write: (written, previous) => {
          if (acceptsWrite(KEYWRITTENAREA, previous)) this.forget(written, 'it was invalidated');
        },
      },
      KEYWRITEAREA: { write: (_written, previous) => void acceptsWrite(KEYWRITEAREA, previous) },
      KEYSIZE: {
        write: (_written, previous) => {
          if (acceptsWrite(KEYSIZE, previous))
            this.forget(ALL_AREAS, 'it was lost when KEYSIZE was written, for a key of another size');
        },
      },
      KEYREADAREA: {
        read: () => KEYREADAREA.value | (this.working ? hw.CRYPTO_KEYREADAREA_BUSY : 0),
        write: (_written, previous) => {
          const area = KEYREADAREA.value;
          if (area === hw.CRYPTO_KEYREADAREA_RAM_AREA_NO_RAM || !aes.expectKey(KEYREADAREA, previous)) return;
          this.reading.start('key load', KEY_READ_CYCLES, () => this.read(area));
        },
      },
    });
  }

  get working(): boolean {
    return this.reading.running;
  }

  /** Stops, and forgets every key. `reason` finishes the sentence "area 6 holds no key: …". */
  reset(reason: string): void {
    this.reading.cancel();
    this.forget(ALL_AREAS, reason);
  }

  /** Notes which keys the reset that follows will take. */
  losePower(): void {
    for (const [area, key] of this.retention.entries()) key.lose((this.valid & (1 << area)) !== 0);
  }

  stallReason(): null {
    return null;
  }

  setUpCycles(): number {
    return KEY_WRITE_SET_UP_CYCLES;
  }

  chunkSize(offered: number): number {
    return offered;
  }

  cyclesFor(length: number): number {
    return Math.ceil(length / 4) * KEY_WRITE_CYCLES_PER_WORD;
  }

  consume(keys: Uint8Array): void {
    this.complete = true;
    const selected = this.block.registers.KEYWRITEAREA.value;
    // Selecting the first area of a long key is enough.
    const areas = this.keyBytes > AREA_BYTES ? selected | ((selected & EVEN_AREAS) << 1) : selected;
    const fault = this.writeFault(areas, keys.length);
    if (fault !== null) this.block.diagnose('KEY_STORE_ERROR', `no key was stored, as ${fault}.`);
    if (fault !== null || this.block.machine.faults?.triggers('key write', this.block, 'the key is not stored')) {
      this.flags.raise(hw.CRYPTO_IRQSTAT_KEY_ST_WR_ERR);
      return;
    }
    this.ram.set(keys, lowestArea(areas) * AREA_BYTES);
    this.valid |= areas;
    for (let rest = areas; rest !== 0; rest &= rest - 1) this.retention[lowestArea(rest)]?.renew();
  }

  delivered(): void {
    // Keys never leave by DMA.
  }

  finish(): void {
    this.complete = false;
  }

  private get keyBytes(): number {
    return 8 + 8 * this.block.registers.KEYSIZE.value;
  }

  private forget(areas: number, reason: string): void {
    for (let lost = areas & this.valid; lost !== 0; lost &= lost - 1) this.emptyReasons[lowestArea(lost)] = reason;
    this.valid &= ~areas;
  }

  private writeFault(areas: number, length: number): string | null {
    if (this.keyBytes < AREA_BYTES) return 'KEYSIZE is 0, which is reserved';
    if (areas === 0) return 'KEYWRITEAREA selects no area';
    const first = lowestArea(areas);
    const count = 32 - Math.clz32(areas) - first;
    if (areas !== ((1 << count) - 1) << first) return 'the areas in KEYWRITEAREA are not next to each other';
    if (this.keyBytes > AREA_BYTES && first % 2 !== 0) {
      return `a 192-bit or 256-bit key cannot start at area ${first}. Use an even one`;
    }
    if (length !== count * AREA_BYTES) {
      return `${length} bytes were sent for areas that hold ${count * AREA_BYTES}. A 192-bit key is sent padded to 32`;
    }
    if (areas & this.valid) {
      const taken = lowestArea(areas & this.valid);
      return `area ${taken} still holds a key, or half of a long one. Call AESInvalidateKey(${taken}) first`;
    }
    return null;
  }

  private readFault(area: number): string | null {
    if (area >= AREAS) return `there is no area ${area}`;
    const long = this.keyBytes > AREA_BYTES;
    const missing = ~this.valid & ((long && area % 2 === 0 ? 3 : 1) << area);
    if (missing !== 0) return this.whyEmpty(lowestArea(missing));
    return long && area % 2 !== 0 ? `area ${area} is the second half of a long key. Read area ${area - 1}` : null;
  }

  private whyEmpty(area: number): string {
    return `area ${area} holds no key: ${this.emptyReasons[area] as string}. Write the key again`;
  }

  private reportRead(area: number, fault: string): void {
    this.block.diagnose('KEY_STORE_ERROR', `no key was loaded, as ${fault}.`);
    this.retention[area]?.use();
  }

  private read(area: number): void {
    const fault = this.readFault(area);
    if (fault !== null) this.reportRead(area, `${fault}, and clear KEY_ST_RD_ERR`);
    const failed =
      fault !== null || this.block.machine.faults?.triggers('key load', this.block, 'the key is not loaded');
    if (failed) this.flags.raise(hw.CRYPTO_IRQSTAT_KEY_ST_RD_ERR);
    this.aes.receiveKey(failed ? null : this.copyOut(area));
  }

  private copyOut(area: number): Uint8Array {
    if (this.loaded.length !== this.keyBytes) this.loaded = new Uint8Array(this.keyBytes);
    const { loaded, ram } = this;
    for (let index = 0; index < loaded.length; index++) loaded[index] = ram[area * AREA_BYTES + index] as number;
    return loaded;
  }
}
