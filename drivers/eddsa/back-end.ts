// What the portable EDDSA driver asks of a chip. A number as a result is the status that the operation fails with.
import type { Engine, Steps } from '../cryptoutils/sharedresources/engine';

/** The length of either key, and of each half of a signature. */
export const KEY_BYTES = 32;

/** The call that steps are part of. */
export interface Caller {
  readonly fn: string;
  /** How many ticks it may wait for a lock: 0 unless it is blocking. */
  readonly timeout: number;
}

export interface Signature {
  readonly R: Uint8Array;
  readonly S: Uint8Array;
}

export interface SignedMessage extends Signature {
  readonly publicKey: Uint8Array;
  readonly message: Uint8Array;
}

/** A verification's status, and for a key that is refused, why: as in "encodes no point". */
export interface Verdict {
  readonly status: number;
  readonly keyFault?: string;
}

export interface EddsaBackEnd {
  /** The current device's engine. */
  readonly engine: () => Engine;
  publicKey(caller: Caller, privateKey: Uint8Array): Steps<Uint8Array | number>;
  sign(caller: Caller, privateKey: Uint8Array, publicKey: Uint8Array, message: Uint8Array): Steps<Signature | number>;
  verify(caller: Caller, signed: SignedMessage): Steps<Verdict>;
}
