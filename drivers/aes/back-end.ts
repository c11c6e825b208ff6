// What the portable ECB, CBC and CTR drivers ask of a chip.
import type { Accelerator, Steps } from '../framework';

export const BLOCK_BYTES = 16;

export type CipherMode = 'ECB' | 'CBC' | 'CTR';

/** One call's worth of data. Everything in it has been checked. */
export interface CipherTask<K = Uint8Array> {
  readonly mode: CipherMode;
  readonly encrypt: boolean;
  /** Exactly the key's bytes; or, for the HSM, an asset. */
  readonly key: K;
  /** The IV or counter, its bytes read as little-endian words; null for ECB. The back end may change it. */
  readonly chain: Uint32Array | null;
  /** Whether more data may follow, so that `chain` must end up as the next block's. */
  readonly continues: boolean;
  readonly input: Uint8Array;
  readonly output: Uint8Array;
  /** Never 0. */
  readonly length: number;
}

export interface CipherBackEnd<K = Uint8Array> {
  /** The current device's engine. */
  readonly accelerator: () => Accelerator;
  /** Encrypts or decrypts, and leaves no key behind in the hardware. */
  transform(fn: string, task: CipherTask<K>): Steps<number>;
}

/** A task's chain as bytes, in the same memory. */
export const chainBytes = (chain: Uint32Array): Uint8Array =>
  new Uint8Array(chain.buffer, chain.byteOffset, BLOCK_BYTES);

/** The prelude of work that has nothing to poll for. */
export function* noSteps(): Steps {
  yield* [];
}
