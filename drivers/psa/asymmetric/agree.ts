import { curveOf } from '../../keys/curves';
import { unsupported } from '../../keys/errors';
import type { Key } from '../../keys/key';
import { algorithmName } from '../../keys/names';
import * as psa from '../../keys/values';
import { sharedSecretOf } from './ecdh';
import { mismatch, requireKeyPair } from './errors';
import { ffdhSecretOf } from './ffdh';

/**
 * The secret that a key pair shares with a peer, which the caller should wipe. The caller also enforces the policy.
 * @param alg - A key agreement. Any derivation in it is ignored.
 */
export function agree(key: Key, alg: number, peerKey: Uint8Array): Uint8Array {
  const base = psa.PSA_ALG_KEY_AGREEMENT_GET_BASE(alg);
  if (base !== psa.PSA_ALG_ECDH && base !== psa.PSA_ALG_FFDH) {
    throw unsupported(`the key agreement ${algorithmName(alg)} is not supported. Use ECDH or FFDH`);
  }
  requireKeyPair(key);
  const { attributes } = key;
  if (base === psa.PSA_ALG_FFDH && psa.PSA_KEY_TYPE_IS_DH(attributes.type))
    return ffdhSecretOf(attributes.bits, key.operand, peerKey);
  const curve = base === psa.PSA_ALG_ECDH ? curveOf(attributes) : null;
  if (curve === null || psa.PSA_KEY_TYPE_ECC_GET_FAMILY(attributes.type) === psa.PSA_ECC_FAMILY_TWISTED_EDWARDS) {
    throw mismatch(key, alg);
  }
  return sharedSecretOf(curve, key.operand, peerKey);
}
