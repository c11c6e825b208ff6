import { partOf } from '../../hal/core/bytes';
import type { HsmKey } from '../cryptoutils/encodings';
import type { Steps } from '../framework';
import { Hash, HashFailure, type Algorithm, type HashBackEnd, type HashSteps } from './back-end';

const MAX_BLOCK_BYTES = 128;
/** HMAC's two pads (RFC 2104). */
const INNER_PAD = 0x36;
const OUTER_PAD = 0x5c;

/** The message that a handle is hashing or authenticating. It lives in RAM, so it survives standby and other jobs. */
export class Message {
  private readonly inner: Hash;
  /** For an HMAC, the outer hash after its key block. */
  private readonly outer: Hash;
  /** The bytes that do not yet fill a block. */
  private readonly buffer = new Uint8Array(MAX_BLOCK_BYTES);
  private buffered = 0;
  /** For an HMAC that the back end pads: its steps, and the copy of the key that they use. */
  private keyed: { readonly steps: HashSteps; readonly key: HsmKey } | null = null;

  constructor(
    private readonly backEnd: HashBackEnd,
    algorithm: Algorithm,
  ) {
    this.inner = new Hash(algorithm);
    this.outer = new Hash(algorithm);
  }

  get algorithm(): Algorithm {
    return this.inner.algorithm;
  }

  get isHmac(): boolean {
    return this.outer.length > 0 || this.keyed !== null;
  }

  /** How many of the caller's bytes it has taken. */
  get added(): number {
    return this.inner.length + this.buffered - this.outer.length;
  }

  private get steps(): HashSteps {
    return this.keyed?.steps ?? this.backEnd;
  }

  clear(): void {
    this.inner.clear();
    this.outer.clear();
    this.buffer.fill(0);
    this.buffered = 0;
    if (this.keyed !== null && !('asset' in this.keyed.key)) this.keyed.key.fill(0);
    this.keyed = null;
  }

  /** Changes the algorithm, unless the message has been partly hashed with the current one. */
  switchTo(algorithm: Algorithm): boolean {
    if (algorithm === this.algorithm) return true;
    if (this.isHmac || this.inner.length > 0 || this.buffered >= algorithm.blockBytes) return false;
    this.inner.algorithm = this.outer.algorithm = algorithm;
    return true;
  }

  /** Whether this many more bytes would only go into the buffer. */
  buffers(length: number): boolean {
    return this.buffered + length < this.algorithm.blockBytes;
  }

  /** How many bytes would be in whole blocks, with this many more. */
  wholeBytes(length: number): number {
    const total = this.buffered + length;
    return total - (total % this.algorithm.blockBytes);
  }

  /** Hashes what makes whole blocks, and keeps the rest. It always takes at least one step. */
  *add(data: Uint8Array): Steps {
    const { backEnd, steps, buffer, inner } = this;
    const { blockBytes } = this.algorithm;
    if (this.buffers(data.length)) {
      buffer.set(data, this.buffered);
      this.buffered += data.length;
      yield* backEnd.signal();
      return;
    }
    const start = (blockBytes - this.buffered) % blockBytes;
    const end = data.length - ((data.length - start) % blockBytes);
    if (start > 0) {
      buffer.set(data.subarray(0, start), this.buffered);
      yield* steps.absorb(inner, buffer.subarray(0, blockBytes));
    }
    if (end > start) yield* steps.absorb(inner, partOf(data, start, end));
    if (end < data.length) buffer.set(data.subarray(end));
    this.buffered = data.length - end;
  }

  finish(fn: string, digest: Uint8Array): Steps {
    return this.steps.finish(fn, this.inner, this.buffer.subarray(0, this.buffered), digest);
  }

  /** Hashes a whole message in place of any that was begun. */
  *hashWhole(fn: string, data: Uint8Array, digest: Uint8Array): Steps {
    this.clear();
    yield* this.backEnd.finish(fn, this.inner, data, digest);
  }

  /** Begins an HMAC in place of any message that was begun. */
  *beginHmac(fn: string, key: HsmKey): Steps {
    const block = this.buffer.subarray(0, this.algorithm.blockBytes);
    this.clear();
    if (this.backEnd.hmac) {
      const copy = 'asset' in key ? key : new Uint8Array(key);
      this.keyed = { steps: this.backEnd.hmac(copy), key: copy };
      return;
    }
    if ('asset' in key) throw new HashFailure('this chip has no asset store');
    if (key.length > block.length) {
      yield* this.backEnd.finish(fn, this.inner, key, block);
      this.inner.clear();
    } else block.set(key);
    block.forEach((byte, index) => (block[index] = byte ^ INNER_PAD));
    yield* this.backEnd.absorb(this.inner, block);
    block.forEach((byte, index) => (block[index] = byte ^ INNER_PAD ^ OUTER_PAD));
    yield* this.backEnd.absorb(this.outer, block);
    block.fill(0);
  }

  /** Ends an HMAC's inner hash, whose digest is left in the buffer; or the HMAC itself, if the back end pads. */
  finishInner(fn: string): Steps {
    return this.finish(fn, this.buffer);
  }

  /** An HMAC of a whole message, as far as the end of its inner hash. */
  *hmacWhole(fn: string, key: HsmKey, data: Uint8Array): Steps {
    yield* this.beginHmac(fn, key);
    if (this.keyed !== null) return yield* this.steps.finish(fn, this.inner, data, this.buffer);
    yield* this.add(data);
    yield* this.finishInner(fn);
  }

  *finishOuter(fn: string, hmac: Uint8Array): Steps {
    const digest = this.buffer.subarray(0, this.algorithm.digestBytes);
    if (this.keyed === null) return yield* this.backEnd.finish(fn, this.outer, digest, hmac);
    yield* this.backEnd.signal();
    hmac.set(digest);
  }
}
