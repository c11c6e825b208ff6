// Counter mode, CBC-MAC and GHASH over data that arrives in pieces of any length.
import { padToBlocks } from '../../../hal/core/bytes';
import { createGhash, type Ghash } from '../../../hal/crypto/ghash';
import { BLOCK_BYTES } from '../../aes/back-end';
import { readBlock } from '../../aes/checks';
import type { HsmKey } from '../../cryptoutils/encodings';
import { caller } from '../../keys/call';
import { chainMac, crypt } from './aes';
import { BlockQueue } from './bytes';

/** Where the last word of a counter block begins. */
const LAST_WORD = BLOCK_BYTES - 4;

export class KeyStream {
  private readonly counter: Uint32Array;
  /** What is left of the last block of key stream. */
  private readonly spare = new Uint8Array(BLOCK_BYTES);
  private used = BLOCK_BYTES;

  /** @param lastWordOnly - Whether the counter wraps in its last 32 bits, as GCM's does. */
  constructor(
    private readonly key: HsmKey,
    counter: Uint8Array,
    private readonly lastWordOnly = false,
  ) {
    this.counter = readBlock(caller(), 'the counter', counter);
  }

  /** Encrypts or decrypts into a new buffer. */
  apply(data: Uint8Array): Uint8Array {
    const head = this.spare.subarray(this.used, this.used + data.length);
    const output = new Uint8Array(head.length + Math.ceil((data.length - head.length) / BLOCK_BYTES) * BLOCK_BYTES);
    output.set(data);
    head.forEach((byte, index) => (output[index] = byte ^ (data[index] as number)));
    this.used += head.length;
    if (output.length > head.length) {
      this.encrypt(output.subarray(head.length));
      // The zeros that filled the last block have become key stream.
      this.used = BLOCK_BYTES - (output.length - data.length);
      this.spare.set(output.subarray(data.length), this.used);
      output.fill(0, data.length);
    }
    return output.subarray(0, data.length);
  }

  dispose(): void {
    this.spare.fill(0);
    this.counter.fill(0);
  }

  private encrypt(blocks: Uint8Array): void {
    const { key, counter } = this;
    const nonce = counter.slice(0, -1);
    const blocksToWrap = this.lastWordOnly ? 2 ** 32 - new DataView(counter.buffer).getUint32(LAST_WORD) : Infinity;
    crypt('CTR', true, key, counter, blocks.subarray(0, blocksToWrap * BLOCK_BYTES));
    if (!this.lastWordOnly) return;
    counter.set(nonce);
    crypt('CTR', true, key, counter, blocks.subarray(blocksToWrap * BLOCK_BYTES));
  }
}

/** What authenticates the data of CCM or GCM. */
export interface BlockAuthenticator {
  update(data: Uint8Array): void;
  /** Fills the block that has been begun with zeros. */
  pad(): void;
  finish(): Uint8Array;
  dispose(): void;
}

/** CBC-MAC, or with `cmac` CMAC. */
export class ChainedMac implements BlockAuthenticator {
  private readonly tag = new Uint8Array(BLOCK_BYTES);
  private readonly queue = new BlockQueue(BLOCK_BYTES, true);

  constructor(
    private readonly key: HsmKey,
    private readonly cmac: boolean,
  ) {}

  update(data: Uint8Array): void {
    chainMac(this.key, this.tag, this.queue.push(data), false);
  }

  pad(): void {
    chainMac(this.key, this.tag, this.queue.rest, false);
    this.queue.clear();
  }

  finish(): Uint8Array {
    return chainMac(this.key, this.tag, this.queue.rest, this.cmac);
  }

  dispose(): void {
    this.tag.fill(0);
    this.queue.clear();
  }
}

/** GHASH in software: the accelerator's cannot be resumed, nor be used on a nonce. */
export class GaloisHash implements BlockAuthenticator {
  private readonly hash: Ghash;
  private readonly queue = new BlockQueue(BLOCK_BYTES);

  constructor(key: HsmKey) {
    const subkey = crypt('ECB', true, key, null, new Uint8Array(BLOCK_BYTES));
    this.hash = createGhash(subkey);
    subkey.fill(0);
  }

  update(data: Uint8Array): void {
    this.hash.update(this.queue.push(data));
  }

  pad(): void {
    this.hash.update(this.queue.rest);
    this.queue.clear();
  }

  finish(): Uint8Array {
    this.pad();
    return this.hash.digest();
  }

  dispose(): void {
    this.hash.destroy();
    this.queue.clear();
  }
}

/** CCM's counter block A0, which encrypts the tag (NIST SP 800-38C, appendix A.3). */
export function ccmCounter(nonce: Uint8Array): Uint8Array {
  return padToBlocks(Uint8Array.of(14 - nonce.length, ...nonce), BLOCK_BYTES);
}

/** The longest payload whose length fits beside a CCM nonce. */
export const ccmCapacity = (nonce: Uint8Array): number => 256 ** (15 - nonce.length) - 1;
