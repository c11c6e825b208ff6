// What the portable EDDSA driver asks of a chip. A number as a result is the status that the operation fails with.
import type { HsmKey } from '../cryptoutils/encodings';
import type { Caller } from '../ecc/driver';
import type { Steps } from '../framework';

/** The length of either key, and of each half of a signature. */
export const KEY_BYTES = 32;

/** Why 32 bytes are no public key. */
export const KEY_FAULTS = {
  notBelowPrime: 'has a y that is not below the prime',
  offCurve: 'encodes no point of Ed25519',
  smallOrder: 'is a point of small order, for which anyone could sign',
} as const;

export interface Signature {
  readonly R: Uint8Array;
  readonly S: Uint8Array;
}

export interface SignedMessage extends Signature {
  readonly publicKey: Uint8Array;
  readonly message: Uint8Array;
}

/** A verification's status, and for a key that is rejected, why: as in "encodes no point". */
export interface VerifyResult {
  readonly status: number;
  readonly keyFault?: string;
}

/** `K` is a private key, which only on a chip with an HSM can be an asset. */
export interface EddsaBackEnd<K extends HsmKey = HsmKey> {
  publicKey(caller: Caller, privateKey: K): Steps<Uint8Array | number>;
  /** It may reject keys that are no pair, with EDDSA_STATUS_KEY_ID_PARAM_MISMATCH. */
  sign(caller: Caller, privateKey: K, publicKey: Uint8Array, message: Uint8Array): Steps<Signature | number>;
  verify(caller: Caller, signed: SignedMessage): Steps<VerifyResult>;
  /** One of {@link KEY_FAULTS}; null for a valid public key. */
  keyFault(key: Uint8Array): Steps<string | null>;
}
