import { statusError } from '../../keys/errors';
import { sameBytes } from '../../keys/secrets';
import { PSA_ERROR_INVALID_SIGNATURE } from '../../keys/values';

/** The parts end to end, always in a new buffer. */
export function joined(...parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** A number in `length` bytes. Any higher bytes are dropped. */
export function bigEndian(value: number | bigint, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(length, 8));
  new DataView(bytes.buffer).setBigUint64(bytes.length - 8, BigInt(value));
  return bytes.subarray(-length);
}

/** Rejects a digest or tag that is not the computed one, which is then wiped. A forgery gives no diagnostic. */
export function requireMatch(computed: Uint8Array, given: Uint8Array): void {
  const matches = sameBytes(computed, given);
  computed.fill(0);
  if (!matches) throw statusError(PSA_ERROR_INVALID_SIGNATURE);
}

/** Turns data that arrives in pieces of any length into whole blocks. */
export class BlockQueue {
  private readonly buffer: Uint8Array;
  private count = 0;

  /** @param keepsLast - Whether a full block waits for more data, because the last one needs other treatment. */
  constructor(
    private readonly blockBytes: number,
    private readonly keepsLast = false,
  ) {
    this.buffer = new Uint8Array(blockBytes);
  }

  /** The bytes that are waiting. */
  get rest(): Uint8Array {
    return this.buffer.subarray(0, this.count);
  }

  /** How many bytes `push` would give for this many. */
  outputLength(length: number): number {
    const available = Math.max(this.count + length - (this.keepsLast ? 1 : 0), 0);
    return available - (available % this.blockBytes);
  }

  /** Gives the blocks that are now ready, perhaps as a view of `data`. */
  push(data: Uint8Array): Uint8Array {
    const ready = this.outputLength(data.length);
    const all = this.count === 0 ? data : joined(this.rest, data);
    this.buffer.set(all.subarray(ready));
    this.count = all.length - ready;
    return all.subarray(0, ready);
  }

  clear(): void {
    this.buffer.fill(0);
    this.count = 0;
  }
}
