// The portable form of a suspended hash: its algorithm, its length in bytes, its state and the bytes not yet hashed.
import { SHA2_VARIANTS, sha2Update } from '../../../hal/crypto/sha2';
import { invalid, unsupported } from '../../keys/errors';
import * as psa from '../../keys/values';
import { bigEndian, joined } from './bytes';
import { Digest } from './digest';

const ALGORITHM_BYTES = 4;
const VARIANTS = [SHA2_VARIANTS.sha224, SHA2_VARIANTS.sha256, SHA2_VARIANTS.sha384, SHA2_VARIANTS.sha512] as const;

const numberOf = (bytes: Uint8Array): number => bytes.reduce((sum, byte) => sum * 256 + byte, 0);

/** Until its first block, a hash's state is the standard's initial value, which the accelerator never gives out. */
function stateOf({ hash }: Digest): Uint8Array {
  const { type, stateBytes } = hash.algorithm;
  return hash.length > 0 ? hash.bytes.subarray(0, stateBytes) : sha2Update(VARIANTS[type], null, new Uint8Array());
}

export function suspend(digest: Digest): Uint8Array {
  const { alg, hash, queue } = digest;
  const length = bigEndian(hash.length + queue.rest.length, psa.PSA_HASH_SUSPEND_INPUT_LENGTH_FIELD_LENGTH(alg));
  return joined(bigEndian(alg, ALGORITHM_BYTES), length, stateOf(digest), queue.rest);
}

export function resume(suspended: Uint8Array): Digest {
  const malformed = (): Error => invalid('hash_state must be exactly what psa_hash_suspend gave');
  const alg = numberOf(suspended.subarray(0, ALGORITHM_BYTES));
  if (!psa.PSA_ALG_IS_HASH(alg)) throw malformed();
  const digest = new Digest(alg);
  const { blockBytes, stateBytes } = digest.hash.algorithm;
  const stateAt = ALGORITHM_BYTES + psa.PSA_HASH_SUSPEND_INPUT_LENGTH_FIELD_LENGTH(alg);
  const length = numberOf(suspended.subarray(ALGORITHM_BYTES, stateAt));
  if (length > 2 ** 52) throw unsupported('hash_state is of a message of over 2^52 bytes');
  if (suspended.length !== stateAt + stateBytes + (length % blockBytes)) throw malformed();
  const state = suspended.subarray(stateAt, stateAt + stateBytes);
  if (length < blockBytes && stateOf(digest).some((byte, index) => byte !== state[index])) throw malformed();
  digest.hash.bytes.set(state);
  digest.hash.length = length - (length % blockBytes);
  digest.queue.push(suspended.subarray(stateAt + stateBytes));
  return digest;
}
