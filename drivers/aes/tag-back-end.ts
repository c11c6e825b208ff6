// What the portable CCM, GCM and CMAC drivers ask of a chip.
import type { Accelerator, Steps } from '../framework';

export type AeadMode = 'CCM' | 'GCM';

/** The two halves of a job. However they end, they leave no key behind in the hardware. */
export interface Work {
  /** What the caller polls for. */
  readonly prelude: Steps;
  /** What follows the return behaviour. */
  readonly steps: Steps<number>;
}

/** A whole message. Everything in it has been checked, and each buffer has exactly its length, which may be 0. */
export interface AeadTask<K = Uint8Array> {
  readonly mode: AeadMode;
  readonly encrypt: boolean;
  readonly key: K;
  readonly nonce: Uint8Array;
  readonly aad: Uint8Array;
  readonly input: Uint8Array;
  readonly output: Uint8Array;
  readonly macLength: number;
  /** 16 bytes of zeros, which become the tag in either direction. */
  readonly tag: Uint8Array;
}

export interface AeadBackEnd<K = Uint8Array> {
  /** The current device's engine. */
  readonly accelerator: () => Accelerator;
  transform(fn: string, task: AeadTask<K>): Work;
}

/** One call's worth of a message. Everything in it has been checked, and each buffer has exactly its length. */
export interface MacTask<K = Uint8Array> {
  readonly key: K;
  /** Empty only if it ends a CMAC. */
  readonly input: Uint8Array;
  /** Whether its last block needs CMAC's padding and subkey. If not, a short block is padded with zeros. */
  readonly endsCmac: boolean;
  /** The 16 bytes of the chaining value, which are updated. After the last part they are the MAC. */
  readonly tag: Uint8Array;
}

export interface MacBackEnd<K = Uint8Array> {
  /** The current device's engine. */
  readonly accelerator: () => Accelerator;
  absorb(fn: string, task: MacTask<K>): Work;
}
