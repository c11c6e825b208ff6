// The `buffers` check. A change to a watched buffer is firmware's, unless its driver or a DMA engine made it.
import { sameBytes } from '../bytes';
import type { Block, Register } from './block';

/** How many bytes one buffer may have compared while in flight, so that a job of many steps does not take quadratic time. */
const BUDGET_BYTES = 32 * 2 ** 20;

/** A buffer, and what it should hold. */
export class WatchedBuffer {
  /** The offset of the first change that was seen; null while there is none. */
  private changedAt: number | null = null;
  private readonly expected: Uint8Array;
  private budget = BUDGET_BYTES;
  /** How many turns are in progress: an alarm may go off in the middle of a driver's step. */
  private turns = 0;

  /** @param written - Whether the operation itself may write to it. */
  constructor(
    readonly bytes: Uint8Array,
    private readonly written: boolean,
  ) {
    this.expected = new Uint8Array(bytes);
  }

  /** Whether a view begins inside it. */
  holds({ buffer, byteOffset }: Uint8Array): boolean {
    const at = byteOffset - this.bytes.byteOffset;
    return buffer === this.bytes.buffer && at >= 0 && at < this.bytes.length;
  }

  /** The offset of the first byte, from `start` on, that is not as it should be; null if all are. */
  difference(start = 0): number | null {
    const { bytes, expected } = this;
    if (sameBytes(bytes.subarray(start), expected.subarray(start))) return null;
    return expected.findIndex((byte, at) => at >= start && byte !== bytes[at]);
  }

  /** Looks for a change, before the driver or an engine takes its turn. */
  inspect(): void {
    if (this.turns++ > 0 || this.budget <= 0) return;
    this.changedAt ??= this.difference();
    this.budget -= this.bytes.length;
  }

  /** Accepts what was written in that turn. */
  accept(): void {
    if (--this.turns === 0 && this.written && this.budget > 0) this.expected.set(this.bytes);
  }

  /** Looks for a change one last time. */
  finish(): number | null {
    if (!this.written || this.budget > 0) this.changedAt ??= this.difference();
    return this.changedAt;
  }

  /** The copy may be of a key. */
  wipe(): void {
    this.expected.fill(0);
  }
}

/** A transfer that belongs to no driver. Its channel's address register shows its progress. */
interface Transfer {
  readonly register: Register;
  readonly start: number;
  readonly buffer: WatchedBuffer;
}

/** The buffers that are in flight on one device. */
export class BufferWatch {
  /** Those of the drivers' jobs. */
  readonly buffers = new Set<WatchedBuffer>();
  /** By each block that has reached into memory, and then by the address of the channel's register. */
  private readonly transfers = new Map<Block, Map<number, Transfer>>();
  private latest: { readonly block: Block; readonly address: number; readonly bytes: Uint8Array } | null = null;

  /** A block has been given a view of memory. */
  viewed(block: Block, address: number, bytes: Uint8Array): void {
    if (!this.transfers.has(block)) this.transfers.set(block, new Map());
    this.latest = { block, address, bytes };
  }

  /** The view that was given last is a channel's. */
  started(channel: number): void {
    if (this.latest === null) return;
    const { block, address, bytes } = this.latest;
    this.latest = null;
    const transfers = this.transfers.get(block);
    transfers?.delete(channel);
    const register = block.all.find((each) => each.address === channel);
    if (register?.value !== address || [...this.buffers].some((buffer) => buffer.holds(bytes))) return;
    transfers?.set(channel, { register, start: address, buffer: new WatchedBuffer(bytes, false) });
  }

  /** Runs one of a block's alarms. Any block's may be when DMA writes, as one engine can be several blocks. */
  turnOf(block: Block, fire: () => void): void {
    const transfers = this.transfers.get(block);
    const changes = [...(transfers ?? [])].map(([channel, transfer]) => {
      const { register, start, buffer } = transfer;
      return { channel, ...transfer, at: buffer.difference(register.value - start) };
    });
    const buffers = [...this.buffers];
    for (const buffer of buffers) buffer.inspect();
    try {
      fire();
    } finally {
      for (const buffer of buffers) buffer.accept();
    }

    for (const { channel, register, start, buffer, at } of changes) {
      const moved = register.value - start;
      const corrupted = at !== null && at < moved;
      if (corrupted || moved >= buffer.bytes.length || block.activity === null) transfers?.delete(channel);
      if (!corrupted) continue;
      block.diagnose(
        'BUFFER_CHANGED',
        `the ${buffer.bytes.length}-byte buffer that was given to DMA (in ${register.rules.name}) was changed, at byte ${at}, after its transfer had started and before DMA had got that far. Leave it alone until the transfer is done.`,
      );
    }
  }

  clear(): void {
    this.buffers.clear();
    this.transfers.clear();
    this.latest = null;
  }
}
