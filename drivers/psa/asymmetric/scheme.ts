import type { Key } from '../../keys/key';

/** A way to sign, for one key and algorithm. The input is a hash, or for pure EdDSA the message. */
export interface Scheme {
  readonly signatureBytes: number;
  sign(input: Uint8Array): Uint8Array;
  /** Rejects a signature that is not valid. */
  verify(input: Uint8Array, signature: Uint8Array): void;
}

/** Null if the key and the algorithm are not both of its kind. */
export type SchemeFinder = (key: Key, alg: number) => Scheme | null;
