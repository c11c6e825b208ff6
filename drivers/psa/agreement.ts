import { checkU32 } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import type { psa_key_attributes_t } from '../keys/attributes';
import { bytesArgument, Output, psaCall, requireInit } from '../keys/call';
import { checkAttributes } from '../keys/checks';
import { invalid, unsupported } from '../keys/errors';
import { checkKeyId, idOutput, type KeyId } from '../keys/ids';
import type { AnyKeyId } from '../keys/key-ids';
import { algorithmName } from '../keys/names';
import { withSecret } from '../keys/secrets';
import { keyStore } from '../keys/store';
import * as psa from '../keys/values';
import type { psa_algorithm_t, psa_status_t } from '../keys/values';
import { calledAs, vocabulary } from '../keys/vocabulary';
import { agree } from './asymmetric/agree';

/** The types that a secret can be as it is. It is too biased for a cipher's key. */
const SECRET_TYPES = [
  psa.PSA_KEY_TYPE_DERIVE,
  psa.PSA_KEY_TYPE_RAW_DATA,
  psa.PSA_KEY_TYPE_HMAC,
  psa.PSA_KEY_TYPE_PASSWORD,
];

/** Gives `use` the shared secret, and wipes it afterwards. */
function withSharedSecret(id: KeyId, alg: number, peerKey: Uint8Array, use: (secret: Uint8Array) => void): void {
  requireInit();
  if (!psa.PSA_ALG_IS_KEY_AGREEMENT(alg)) throw invalid(`${algorithmName(alg)} is not a key agreement`);
  const key = keyStore().use(id, psa.PSA_KEY_USAGE_DERIVE, alg);
  if (!psa.PSA_ALG_IS_RAW_KEY_AGREEMENT(alg)) {
    throw unsupported(`the algorithm includes a derivation. Use ${vocabulary().agreeAndDerive}`);
  }
  withSecret(agree(key, alg, peerKey), use);
}

/**
 * Works out the secret that a key pair shares with a peer. Derive keys from it, and do not use its bytes as they are.
 * @param output - Gets a number of the private key's length: little-endian for X25519, and otherwise big-endian.
 * @param output_size - The room there, which must be at least {@link PSA_RAW_KEY_AGREEMENT_OUTPUT_SIZE} bytes.
 * @param output_length - Gets the number of bytes written; 0 on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if `alg` is no agreement, the private key does not
 * suit it, or the peer's key is malformed, off the curve or of small order; {@link PSA_ERROR_NOT_SUPPORTED} for an
 * algorithm that includes a derivation, or a key in a secure element; {@link PSA_ERROR_BUFFER_TOO_SMALL}; or
 * {@link psa_status_t | a common status}.
 */
export function psa_raw_key_agreement(
  alg: psa_algorithm_t,
  private_key: AnyKeyId,
  peer_key: Uint8Array | null,
  peer_key_length: number,
  output: Uint8Array | null,
  output_size: number,
  output_length: Ref<number>,
): psa_status_t {
  const fn = calledAs('psa_raw_key_agreement');
  checkU32(fn, 'alg', alg);
  const [id, peerKey] = [checkKeyId(fn, private_key), bytesArgument(fn, 'peer_key', peer_key, peer_key_length)];
  const result = new Output(fn, 'output', output, output_size, output_length);
  return psaCall(fn, () => withSharedSecret(id, alg, peerKey, (secret) => result.put(secret)));
}

/**
 * As {@link psa_raw_key_agreement}, but the secret becomes a key. This call is from version 1.2 of the API, and TI's
 * SDK does not have it.
 * @param attributes - The new key's policy, lifetime and type: {@link PSA_KEY_TYPE_DERIVE},
 * {@link PSA_KEY_TYPE_RAW_DATA}, {@link PSA_KEY_TYPE_HMAC} or {@link PSA_KEY_TYPE_PASSWORD}. Its size must be 0, or 8
 * times the secret's length.
 * @param key - Gets its id; 0 on failure.
 * @returns What {@link psa_import_key} does; an error for the algorithm or keys, as from {@link psa_raw_key_agreement};
 * {@link PSA_ERROR_INVALID_ARGUMENT} for another type.
 */
export function psa_key_agreement(
  private_key: AnyKeyId,
  peer_key: Uint8Array | null,
  peer_key_length: number,
  alg: psa_algorithm_t,
  attributes: Readonly<psa_key_attributes_t>,
  key: Ref<AnyKeyId>,
): psa_status_t {
  const fn = 'psa_key_agreement';
  checkU32(fn, 'alg', alg);
  const [id, peerKey] = [checkKeyId(fn, private_key), bytesArgument(fn, 'peer_key', peer_key, peer_key_length)];
  const [wanted, put] = [checkAttributes(fn, attributes), idOutput(fn, key)];
  return psaCall(fn, () => {
    keyStore().checkCreatable(wanted);
    if (!SECRET_TYPES.includes(wanted.type)) {
      throw invalid(
        'a shared secret cannot be a key of this type. Make it a PSA_KEY_TYPE_DERIVE, and derive from that',
      );
    }
    withSharedSecret(id, alg, peerKey, (data) => put(keyStore().create(wanted, { kind: 'import', data })));
  });
}
